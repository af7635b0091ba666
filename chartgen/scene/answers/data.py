"""What a sheet can be asked. Numbers are in the sheet's units, except in `given` and `rule`."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from chartgen.markup import Markup
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.solve import safe_rounding
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.units import Unit


@dataclass(frozen=True)
class Span:
    """A variable, and its range on the sheet."""

    name: str
    title: Markup
    unit: Unit
    low: float
    high: float
    shift: float | None = None  # its grid is even in log(value + shift); with None, in the value itself
    start: float | None = None  # the value of the sheet's example

    def at(self, shares: Floats) -> Floats:
        """Return the values at shares of the way from `low` to `high`.

        >>> Span("bi", "", Unit(""), 1, 100, shift=0).at(np.array([0, 0.5, 1])).tolist()
        [1.0, 10.0, 100.0]
        """
        if self.shift is None:
            values = self.low + shares * (self.high - self.low)
        else:
            ratio = (self.high + self.shift) / (self.low + self.shift)
            values = (self.low + self.shift) * ratio**shares - self.shift
        return np.where(shares == 1, self.high, np.clip(values, self.low, self.high))


@dataclass(frozen=True, eq=False)
class Question:
    """One variable, the `answer`, as a function of the numbers that a reader types in."""

    words: Vocabulary
    plan: Plan
    given: Mapping[str, Value]
    inputs: tuple[Span, ...]
    answer: Span
    is_logarithmic: bool  # whether the answer's scale is
    rule: Mapping[str, Value]  # that each reading is judged by, if any
    picks: tuple[int, ...] = ()  # its option in each choice of its part
    places: Mapping[str, float] = field(default_factory=dict)  # of those options on a nomogram's scales
    starts_on_y: bool = False  # on a chart, its first input is on the y axis

    @cached_property
    def toward(self) -> int:
        """The safe way to round the answer: −1 down, 1 up, or 0 if neither is."""
        names = [*self.given, *(span.name for span in self.inputs)]
        return safe_rounding(self.plan, names).get(self.answer.name, 0)

    @property
    def is_judged(self) -> bool:
        """Whether each answer comes with a verdict."""
        limit = self.words.model.limit
        return limit is not None and (bool(self.rule) or self.answer.name == limit.use)


@dataclass(frozen=True)
class Choice:
    """A list from which the reader picks one option, such as a shape."""

    title: Markup
    options: tuple[Markup, ...]
    start: int = 0  # the option of the sheet's example


@dataclass(frozen=True, eq=False)
class Part:
    """A panel or a nomogram. It has a question for each combination of its choices."""

    heading: Markup
    choices: tuple[Choice, ...]
    questions: tuple[Question, ...]
    panel: int | None = None  # its index in the scene
    conditions: Markup = ""  # that hold for it alone, whatever is typed in for another part


def input_span(
    words: Vocabulary, name: str, unit: Unit, values: list[float], start: float | None = None, title: Markup = ""
) -> Span:
    """Return the span from the least to the greatest of `values`.

    Its grid is logarithmic where it can be, since most answers are near a power of their inputs.
    """
    ordered = sorted(set(values))
    low, high = ordered[0], ordered[-1]
    shift = None
    if words.model.by_name[name].dimension != "temperature":
        if low > 0:
            shift = 0.0
        elif low == 0 and len(ordered) > 2:
            shift = ordered[1]
    return Span(name, title or words.title(name), unit, low, high, shift, start)
