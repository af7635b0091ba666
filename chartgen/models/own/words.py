"""What a sheet says of a user's own model."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from chartgen.language import in_a_sentence, phrase, printed
from chartgen.markup import Markup, capitalized, plain
from chartgen.models.model import Description, Model, Usage
from chartgen.models.own.declared import Statement
from chartgen.models.own.expression import Equation
from chartgen.models.own.typesetting import number_in_mathematics, symbol_for, typeset, upright
from chartgen.models.variable import Variable

_MOST_LETTERS = 700  # of the equations that a footer prints


def amount(value: float, digits: int) -> Markup:
    """Set a number as mathematics, rounded to significant digits."""
    if math.isinf(value):
        return "∞"
    rounded = float(f"{value:.{digits}g}")
    return f"${number_in_mathematics(rounded)}$"


def name_in_mathematics(variable: Variable) -> str:
    """Return a variable's symbol, which a spec may replace, or else its name."""
    if variable.symbol:
        return f"<{variable.name}>"
    if variable.title.startswith("$") and symbol_for(variable.name):
        return variable.title.strip("$")
    return upright(variable.name.replace("_", "\xa0"))


def _as_one_term(variable: Variable) -> str:
    """Put a symbol such as `r/R` in brackets, without which it would change what an equation says."""
    outside_braces = re.sub(r"\{[^{}]*\}", "", variable.symbol)
    has_an_operator = re.search(r"[\s+\-−/·×*^]", outside_braces)
    name = name_in_mathematics(variable)
    return f"({name})" if has_an_operator else name


@dataclass(frozen=True)
class Words:
    """Writes the description of a user's model."""

    statement: Statement
    variables: Mapping[str, Variable]  # those that the user has named
    equations: Sequence[Equation] = ()
    subtitle: Markup = ""
    notes: Mapping[str, Markup] = field(default_factory=dict)
    ranged: Collection[str] = ()  # the variables whose valid range is worth stating

    def describe(self, usage: Usage) -> Description:
        notes = {"Equations": self._note_on_equations(usage), **self.notes}
        description = Description(
            subtitle=printed(self.subtitle),
            source=_with_a_full_stop(self.statement.source),
            assumptions=_with_a_full_stop(self.statement.assumptions),
            valid_range=self._valid_ranges(usage),
            notes={heading: printed(text) for heading, text in notes.items() if text},
            is_recomputed=self.statement.table is None,
        )
        if self.statement.base is None:
            return description
        return self._merged_with_the_base(description, self.statement.base, usage)

    def _merged_with_the_base(self, addition: Description, base: Model, usage: Usage) -> Description:
        description = base.describe(self._usage_of_the_base(base, usage))
        retitled = [name for name, declared in self.statement.variables.items() if declared.title]
        return replace(
            description,
            source=f"{addition.source} {description.source}".strip(),
            assumptions=f"{addition.assumptions} {description.assumptions}".strip(),
            valid_range=f"{addition.valid_range} {description.valid_range}".strip(),
            titles={name: title for name, title in description.titles.items() if name not in retitled},
            notes={**addition.notes, **description.notes},
        )

    def _usage_of_the_base(self, base: Model, usage: Usage) -> Usage:
        """Return the usage as the base sees it. What the equations give to it or take from it counts as shown."""
        varying = usage.shown.union(name for name in self.variables if not usage.values(name))
        cases = []
        for case in usage.cases:
            cases.append({name: value for name, value in case.items() if name in base.by_name})
        return replace(
            usage,
            shown=frozenset(name for name in varying if name in base.by_name),
            cases=cases,
            spans={name: span for name, span in usage.spans.items() if name in base.by_name},
        )

    def _note_on_equations(self, usage: Usage) -> Markup:
        """Print the equations, what their symbols mean, and the defaults that the sheet has used."""
        sentences = []
        in_print = self._equations_that_fit()
        if in_print:
            symbols = {name: _as_one_term(variable) for name, variable in self.variables.items()}
            sentences.append("; ".join(typeset(equation, symbols) for equation in in_print) + ".")
        if left_out := len(self.equations) - len(in_print):
            sentences.append(phrase("own.more_equations", count=left_out))
        if meanings := list(self._meanings(in_print)):
            sentences.append(phrase("own.meanings", meanings="; ".join(meanings)))
        if defaults := list(self._defaults_used(usage)):
            sentences.append(phrase("own.defaults", values="; ".join(defaults)))
        return " ".join(sentences)

    def _equations_that_fit(self) -> list[Equation]:
        fitting = []
        letters = 0
        for equation in self.equations:
            letters += len(equation.text)
            if letters > _MOST_LETTERS:
                break
            fitting.append(equation)
        return fitting

    def _meanings(self, equations: Sequence[Equation]) -> Iterator[Markup]:
        """Yield what each symbol stands for, with its unit, since an equation holds only in its own units."""
        for name, variable in self.variables.items():
            if not any(name in equation.names for equation in equations):
                continue
            symbol = f"${name_in_mathematics(variable)}$"
            unit = _unbreakable((variable.unit or variable.si).label)
            if variable.symbol and name not in self.statement.fit:
                title = in_a_sentence(variable.printed_title)
                if unit:
                    yield phrase("own.meaning.name_unit", symbol=symbol, name=title, unit=unit)
                else:
                    yield phrase("own.meaning.name", symbol=symbol, name=title)
            elif unit:
                yield phrase("own.meaning.unit", symbol=symbol, unit=unit)

    def _defaults_used(self, usage: Usage) -> Iterator[Markup]:
        """Yield each default that the sheet relies on, which is a condition that no other part of it states."""
        for name, variable in self.variables.items():
            if variable.default is not None and any(value is variable.default for value in usage.values(name)):
                yield f"${name_in_mathematics(variable)}$\xa0=\xa0{plain(usage.show(name, variable.default))}"

    def _valid_ranges(self, usage: Usage) -> Markup:
        ranges: list[Markup] = []
        for name in self.ranged:
            variable = self.variables[name]
            title = in_a_sentence(variable.printed_title) if ranges else _starting_a_sentence(variable.printed_title)
            if in_words := _range_in_words(variable, title, usage):
                ranges.append(in_words)
        return _with_a_full_stop("; ".join(ranges))


def _starting_a_sentence(title: Markup) -> Markup:
    """Give a title a capital, unless its first word has capitals of its own, as "pH" does."""
    first_word, _, _ = title.partition(" ")
    return capitalized(title) if first_word.islower() else title


def _range_in_words(variable: Variable, title: Markup, usage: Usage) -> Markup:
    """State the finite ends of a variable's valid range. The text is empty if it has none."""
    assert variable.bounds
    low, high = variable.bounds.low, variable.bounds.high

    def shown(end: float) -> Markup:
        return _unbreakable(usage.show(variable.name, end)) if variable.dimension else amount(end, 4)

    if low == high:
        return phrase("own.range.only", name=title, low=shown(low))
    if math.isfinite(low) and math.isfinite(high):
        return phrase("own.range.low_high", name=title, low=shown(low), high=shown(high))
    if math.isfinite(low):
        return phrase("own.range.low", name=title, low=shown(low))
    if math.isfinite(high):
        return phrase("own.range.high", name=title, high=shown(high))
    return ""


def _unbreakable(text: str) -> Markup:
    return plain(text).replace(" ", "\xa0")


def _with_a_full_stop(text: Markup) -> Markup:
    return text if not text or text.endswith((".", "!", "?")) else f"{text}."
