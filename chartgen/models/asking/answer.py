"""The answer to a typed question, in the user's units."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.markup import unmarked
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.asking.question import read_question
from chartgen.models.model import Model
from chartgen.models.solving.solve import Solution, Wanted, refuse_two_units, solve, workings
from chartgen.models.value import Value
from chartgen.units import Unit


class Result(NamedTuple):
    name: str
    number: float
    unit: str


@dataclass(frozen=True)
class Answer:
    wanted: Sequence[Wanted]
    solution: Solution
    display: Display

    def in_si(self) -> Iterator[Result]:
        """Return the wanted values in SI, except where a unit was asked for."""
        variables = self.display.model.by_name
        units = [(item.name, item.unit or variables[item.name].si) for item in self.wanted]
        refuse_two_units(Wanted(name, unit) for name, unit in units)
        return (self._result(name, unit) for name, unit in units)

    def as_typed(self) -> Iterator[Result]:
        """Return the wanted values in the units that were asked for, or else in units like those that were typed."""
        return (self._result(item.name, self.display.unit(item.name, item.unit)) for item in self.wanted)

    def workings(self) -> Iterator[Result]:
        """Yield the intermediate values, each named by its symbol if that can be written as plain text."""
        model = self.display.model
        for name, value in workings(model, self.solution).items():
            symbol = model.by_name[name].symbol
            is_plain = symbol and "<" not in symbol
            unit = self.display.unit(name)
            yield Result(unmarked(f"${symbol}$") if is_plain else name, unit.from_si(value), unit.label)

    def notes(self) -> Sequence[str]:
        """Return what the model concludes, such as a verdict."""
        # What follows from the rest is left out, since the model would take it for the user's own measurements.
        following = self.solution.plan.following
        stated = {name: value for name, value in self.solution.values.items() if name not in following}
        return self.display.model.conclude(stated, self.display.show)

    def _result(self, name: str, unit: Unit) -> Result:
        return Result(name, unit.from_si(self.solution.number(name)), unit.label)


def answer(
    model: Model, typed: Iterable[tuple[str, object]], find: Sequence[object], fixed: Mapping[str, Value] | None = None
) -> Answer:
    """Read a question and solve it. `fixed` are a spec's values, which give way to those typed or asked for."""
    given, wanted = read_question(model, typed, find, fixed)
    asked_units = {item.name: item.unit for item in wanted if item.unit}
    display = Display(model, typed_units(model, given.items()) | asked_units)
    solution = solve(model, given, [item.name for item in wanted], display)
    return Answer(wanted, solution, display)
