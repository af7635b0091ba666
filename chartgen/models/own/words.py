"""What a sheet says of a user's own model."""

import math
import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import accumulate

from chartgen.language import in_a_sentence, phrase, printed
from chartgen.markup import Markup, plain
from chartgen.models.model import Description, Model, Usage
from chartgen.models.own.declared import Statement
from chartgen.models.own.expression import Equation
from chartgen.models.own.typesetting import number_in_mathematics, symbol_for, typeset, upright
from chartgen.models.variable import Variable

_MOST_LETTERS = 700  # of the equations that a footer prints


def amount(value: float, digits: int) -> Markup:
    return "∞" if math.isinf(value) else f"${number_in_mathematics(float(f'{value:.{digits}g}'))}$"


def name_in_mathematics(variable: Variable) -> str:
    """Its symbol, which a spec may replace, or else its name."""
    if variable.symbol:
        return f"<{variable.name}>"
    if variable.title.startswith("$") and symbol_for(variable.name):
        return variable.title.strip("$")
    return upright(variable.name.replace("_", "\xa0"))


def _as_one_term(variable: Variable) -> str:
    """Without brackets, a symbol such as `r/R` would change what an equation says."""
    is_compound = re.search(r"[\s+\-−/·×*^]", re.sub(r"\{[^{}]*\}", "", variable.symbol))
    return f"({name_in_mathematics(variable)})" if is_compound else name_in_mathematics(variable)


@dataclass(frozen=True)
class Words:
    statement: Statement
    variables: Mapping[str, Variable]  # those that the user has named
    equations: Sequence[Equation] = ()
    subtitle: Markup = ""
    notes: Mapping[str, Markup] = field(default_factory=dict)
    ranged: Collection[str] = ()  # the variables whose valid range is worth stating

    def describe(self, usage: Usage) -> Description:
        statement = self.statement
        notes = {"Equations": " ".join([*self._equations(), *self._meanings(usage)]), **self.notes}
        notes = {heading: printed(text) for heading, text in notes.items() if text}
        own = Description(
            printed(self.subtitle), _sentence(statement.source), _sentence(statement.assumptions), self._valid(usage)
        )
        if statement.base is None:
            return replace(own, notes=notes, is_recomputed=statement.table is None)
        base = statement.base.describe(self._of_the_base(statement.base, usage))
        retitled = [name for name, declared in statement.variables.items() if declared.title]
        return replace(
            base,
            source=f"{own.source} {base.source}".strip(),
            assumptions=f"{own.assumptions} {base.assumptions}".strip(),
            valid_range=f"{own.valid_range} {base.valid_range}".strip(),
            titles={name: title for name, title in base.titles.items() if name not in retitled},
            notes={**notes, **base.notes},
        )

    def _of_the_base(self, base: Model, usage: Usage) -> Usage:
        """What the equations give to the base, or take from it, varies over the sheet as far as the base can tell."""
        varying = (name for name in (*usage.shown, *self.variables) if name in usage.shown or not usage.values(name))
        return replace(
            usage,
            shown=frozenset(name for name in varying if name in base.by_name),
            cases=[{name: value for name, value in case.items() if name in base.by_name} for case in usage.cases],
            spans={name: span for name, span in usage.spans.items() if name in base.by_name},
        )

    def _printed_equations(self) -> Sequence[Equation]:
        letters = accumulate(len(equation.text) for equation in self.equations)
        return self.equations[: sum(total <= _MOST_LETTERS for total in letters)]

    def _equations(self) -> Iterator[Markup]:
        symbols = {name: _as_one_term(variable) for name, variable in self.variables.items()}
        printed = self._printed_equations()
        if printed:
            yield "; ".join(typeset(equation, symbols) for equation in printed) + "."
        if len(printed) < len(self.equations):
            yield phrase("own.more_equations", count=len(self.equations) - len(printed))

    def _meanings(self, usage: Usage) -> Iterator[Markup]:
        """An equation holds only in its own units. A default is a condition that no other part of the sheet states."""
        in_print = {name for equation in self._printed_equations() for name in equation.names}
        meanings, defaults = [], []
        for name, variable in self.variables.items():
            symbol, unit = f"${name_in_mathematics(variable)}$", variable.unit or variable.si
            told = {}
            if variable.symbol and name not in self.statement.fit:
                told["name"] = in_a_sentence(variable.printed_title)
            if unit.label:
                told["unit"] = plain(unit.label).replace(" ", "\xa0")
            if told and name in in_print:
                meanings.append(phrase(f"own.meaning.{'_'.join(told)}", symbol=symbol, **told))
            if variable.default is not None and any(value is variable.default for value in usage.values(name)):
                defaults.append(f"{symbol}\xa0=\xa0{plain(usage.show(name, variable.default))}")
        if meanings:
            yield phrase("own.meanings", meanings="; ".join(meanings))
        if defaults:
            yield phrase("own.defaults", values="; ".join(defaults))

    def _valid(self, usage: Usage) -> Markup:
        ranges = []
        for variable in (self.variables[name] for name in self.ranged):
            assert variable.bounds
            ends = {"low": variable.bounds.low, "high": variable.bounds.high}
            shown = {key: _shown(variable, end, usage) for key, end in ends.items() if math.isfinite(end)}
            kind = "only" if ends["low"] == ends["high"] else "_".join(shown)
            if shown:
                ranges.append(phrase(f"own.range.{kind}", name=in_a_sentence(variable.printed_title), **shown))
        text = "; ".join(ranges)
        return _sentence(text[:1].upper() + text[1:])


def _shown(variable: Variable, value: float, usage: Usage) -> Markup:
    return plain(usage.show(variable.name, value)).replace(" ", "\xa0") if variable.dimension else amount(value, 4)


def _sentence(text: Markup) -> Markup:
    return text if not text or text.endswith((".", "!", "?")) else f"{text}."
