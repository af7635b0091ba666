"""The names, symbols and units of one panel: the model's own, with the spec's in their place."""

from collections.abc import Mapping

from chartgen import markup
from chartgen.errors import InputError, suggestion
from chartgen.markup import Markup
from chartgen.models.display import Display
from chartgen.models.model import Description
from chartgen.models.rows import Rows
from chartgen.models.variable import Value
from chartgen.scene.numbers import number
from chartgen.units import Unit


class Vocabulary:
    """Keeps note of the terms that it has printed, so that the footer explains those and no others."""

    def __init__(
        self, display: Display, description: Description, symbols: Mapping[str, str], names: Mapping[str, Markup]
    ) -> None:
        self.display, self.model, self.description, self.names = display, display.model, description, names
        self.symbols = {variable.name: variable.symbol for variable in self.model.variables}
        self.symbols |= {name: term.symbol for name, term in description.terms.items()}
        self.own_symbols = {name: symbol.replace("<", r"\<") for name, symbol in symbols.items()}
        self.printed: set[str] = set()

    def fill(self, text: Markup) -> Markup:
        return markup.fill(text, self._symbol)

    def symbol(self, name: str) -> Markup:
        return self.fill(f"$<{name}>$") if self.has_symbol(name) else self.title(name)

    def has_symbol(self, name: str) -> bool:
        return bool(self.symbols[name] or self.own_symbols.get(name))

    def title(self, name: str) -> Markup:
        return self.fill(self.names.get(name) or self.description.titles.get(name) or self.model.by_name[name].title)

    def defined(self, name: str) -> Markup:
        """The symbol, and what it stands for."""
        definition = self.model.by_name[name].definition
        return f"{self.symbol(name)}\xa0=\xa0{self.fill(f'${definition}$')}" if definition else self.symbol(name)

    def family_name(self, name: str) -> Markup:
        variable = self.model.by_name[name]
        if variable.dimension or not self.has_symbol(name):
            return self.title(name)
        defined = variable.definition and name not in self.names
        return self.defined(name) if defined else f"{self.title(name)}, {self.symbol(name)}"

    def axis_title(self, name: str, unit: Unit) -> Markup:
        symbol = f",  {self.defined(name)}" if self.has_symbol(name) else ""
        return f"{self.title(name)}{symbol}  ({unit.label or 'dimensionless'})"

    def word(self, name: str, value: Value) -> str | None:
        return self.model.by_name[name].word(value)

    def amount(self, name: str, value: Value, unit: Unit | None = None, digits: int | None = None) -> Markup:
        """A number with its unit. One that was typed in that unit is printed as typed, and any other to four digits."""
        if isinstance(value, Rows):
            return ", ".join(": ".join(self._cell(*cell) for cell in row.items()) for row in value.cells)
        if isinstance(value, str):
            return markup.plain(value)
        typed = getattr(value, "unit", None)
        unit = self.display.unit(name, unit or typed)
        is_temperature = self.model.by_name[name].dimension == "temperature"
        if digits:
            shown = number(unit.from_si(value), digits, is_temperature, zeros=True)
        elif unit.label and unit != typed:
            shown = number(round(unit.from_si(value), 2) if is_temperature else unit.from_si(value), 4)
        else:
            shown = number(unit.from_si(value), 10, is_temperature)
        return f"{shown} {unit.label}".strip().replace(" ", "\xa0")

    def equation(self, name: str, value: Value, unit: Unit | None = None, digits: int | None = None) -> Markup:
        return f"{self.symbol(name)}\xa0=\xa0{self.amount(name, value, unit, digits)}"

    def stated(self, name: str, value: Value, unit: Unit | None = None, digits: int | None = None) -> Markup:
        """A unit tells which variable is meant; a bare number needs its symbol."""
        return (self.amount if self.model.by_name[name].dimension else self.equation)(name, value, unit, digits)

    def condition(self, name: str, value: Value, defined: bool = False) -> Markup:
        if isinstance(value, Rows):
            return f"{lowered(self.title(name))} ({self.amount(name, value)})"
        if self.model.by_name[name].reader:
            return f"{lowered(self.title(name))}: {self.amount(name, value)}"
        if not self.model.by_name[name].dimension:
            left = self.defined if defined else self.symbol
            return self.word(name, value) or f"{left(name)}\xa0=\xa0{self.amount(name, value)}"
        return f"{lowered(self.title(name))} {self.amount(name, value)}"

    def conditions(self, given: Mapping[str, Value], defined: bool = False) -> Markup:
        text = "; ".join(self.condition(name, value, defined) for name, value in given.items())
        return text[:1].upper() + text[1:]

    def column(self, name: str, unit: Unit | None = None) -> str:
        """A variable's heading in a CSV."""
        label = self.display.unit(name, unit).label
        return f"{name} [{label}]" if label else name

    def cells(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """Values as a CSV gives them, by heading."""
        shown = {n: v if isinstance(v, str) else self.display.unit(n).from_si(v) for n, v in values.items()}
        return {self.column(name): value for name, value in shown.items()}

    def glossary(self) -> dict[Markup, str]:
        """The meaning of each symbol that has been printed."""
        terms = self.description.terms.items()
        return {self.symbol(name): term.meaning for name, term in terms if name in self.printed}

    def _cell(self, name: str, value: Value) -> Markup:
        return self.amount("time" if name == "duration" else name, value)

    def _symbol(self, name: str) -> str:
        if name not in self.symbols:
            raise InputError(f"there is no symbol <{name}>; {suggestion(name, self.symbols)}")
        self.printed.add(name)
        return self.own_symbols.get(name) or self.fill(self.symbols[name])


def lowered(title: Markup) -> Markup:
    """A title inside a sentence. Numbers such as Biot's are named after people."""
    return title if title.split()[1:2] == ["number"] else title[:1].lower() + title[1:]
