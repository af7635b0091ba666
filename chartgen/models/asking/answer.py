"""The answer to a typed question, in the user's units."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from chartgen.markup import unmarked
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.asking.question import read_question
from chartgen.models.model import Model
from chartgen.models.solving.solve import Solution, Wanted, refuse_two_units, solve, workings
from chartgen.models.value import Value
from chartgen.units import Unit

Result = tuple[str, float, str]
"""A name, a number and its unit."""


@dataclass(frozen=True)
class Answer:
    wanted: Sequence[Wanted]
    solution: Solution
    display: Display

    def in_si(self) -> Iterator[Result]:
        """Except where a unit was asked for."""
        variables = self.display.model.by_name
        units = [(item.name, item.unit or variables[item.name].si) for item in self.wanted]
        refuse_two_units(Wanted(name, unit) for name, unit in units)
        return (self._result(name, unit) for name, unit in units)

    def as_typed(self) -> Iterator[Result]:
        return (self._result(w.name, self.display.unit(w.name, w.unit)) for w in self.wanted)

    def workings(self) -> Iterator[Result]:
        """By their symbols."""
        model = self.display.model
        for name, value in workings(model, self.solution).items():
            symbol, unit = model.by_name[name].symbol, self.display.unit(name)
            plain = name if "<" in symbol or not symbol else unmarked(f"${symbol}$")
            yield plain, unit.from_si(value), unit.label

    def notes(self) -> Sequence[str]:
        """What the model concludes, such as a verdict."""
        # Without what follows from the rest, which the model would take for the user's own measurements.
        following = self.solution.plan.following
        stated = {name: value for name, value in self.solution.values.items() if name not in following}
        return self.display.model.conclude(stated, self.display.show)

    def _result(self, name: str, unit: Unit) -> Result:
        return name, unit.from_si(self.solution.number(name)), unit.label


def answer(
    model: Model, typed: Iterable[tuple[str, object]], find: Sequence[object], fixed: Mapping[str, Value] | None = None
) -> Answer:
    """`fixed` are a spec's values, which give way to those that are typed or asked for."""
    given, wanted = read_question(model, typed, find, fixed or {})
    names = [item.name for item in wanted]
    display = Display(model, typed_units(model, given.items()) | {w.name: w.unit for w in wanted if w.unit})
    return Answer(wanted, solve(model, given, names, display), display)
