"""The names and symbols of one panel: the model's own, with the spec's in their place."""

from collections.abc import Mapping

from chartgen import markup
from chartgen.errors import InputError, suggestion
from chartgen.markup import Markup
from chartgen.models.model import Description, Model
from chartgen.models.variable import Value
from chartgen.scene.numbers import number


class Vocabulary:
    """Keeps note of the terms that it has printed, so that the footer explains those and no others."""

    def __init__(
        self, model: Model, description: Description, symbols: Mapping[str, str], names: Mapping[str, Markup]
    ) -> None:
        self.model, self.description, self.names = model, description, names
        self.symbols = {variable.name: variable.symbol for variable in model.variables}
        self.symbols |= {name: term.symbol for name, term in description.terms.items()}
        self.own_symbols = {name: symbol.replace("<", r"\<") for name, symbol in symbols.items()}
        self.printed: set[str] = set()

    def fill(self, text: Markup) -> Markup:
        return markup.fill(text, self._symbol)

    def symbol(self, name: str) -> Markup:
        return self.fill(f"$<{name}>$") if self.symbols[name] else self.title(name)

    def title(self, name: str) -> Markup:
        return self.fill(self.names.get(name) or self.description.titles.get(name) or self.model.by_name[name].title)

    def defined(self, name: str) -> Markup:
        """The symbol, and what it stands for."""
        definition = self.model.by_name[name].definition
        return f"{self.symbol(name)}\xa0=\xa0{self.fill(f'${definition}$')}" if definition else self.symbol(name)

    def family_name(self, name: str) -> Markup:
        defined = self.model.by_name[name].definition and name not in self.names
        return self.defined(name) if defined else f"{self.title(name)}, {self.symbol(name)}"

    def axis_title(self, name: str) -> Markup:
        return f"{self.title(name)},  {self.defined(name)}  (dimensionless)"

    def word(self, name: str, value: Value) -> str | None:
        return next((word for word, meant in self.model.by_name[name].words.items() if meant == value), None)

    def condition(self, name: str, value: Value) -> Markup:
        return self.word(name, value) or f"{self.symbol(name)}\xa0=\xa0{number(float(value))}"

    def conditions(self, given: Mapping[str, Value]) -> Markup:
        text = "; ".join(self.condition(name, value) for name, value in given.items())
        return text[:1].upper() + text[1:]

    def glossary(self) -> dict[Markup, str]:
        """The meaning of each symbol that has been printed."""
        terms = self.description.terms.items()
        return {self.symbol(name): term.meaning for name, term in terms if name in self.printed}

    def _symbol(self, name: str) -> str:
        if name not in self.symbols:
            raise InputError(f"there is no symbol <{name}>; {suggestion(name, self.symbols)}")
        self.printed.add(name)
        return self.own_symbols.get(name) or self.fill(self.symbols[name])
