"""What a nomogram's scene holds."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch
from chartgen.units import ONE, Unit

Pair = tuple[float, float]


def has_a_true_zero(unit: Unit) -> bool:
    """Tell whether zero means "none of it" in this unit, as it does not in degrees."""
    return not unit.label.startswith("°")


@dataclass(frozen=True, eq=False)
class Back:
    """The other side of a scale: a second unit, or a variable that follows from the scale's own."""

    name: str  # in a CSV
    heading: Markup  # above its numbers
    title: Markup  # of another variable; empty for a second unit
    unit: Unit
    from_front: Callable[[Floats], Floats]
    to_front: Callable[[Floats], Floats]


class Choice(NamedTuple):
    """One value of a scale that has only listed values."""

    place: float  # the value, or the number that stands for a word
    label: Markup
    word: str = ""  # for a CSV


@dataclass(frozen=True, eq=False)
class NomogramScale:
    """A scale, or a turning line. The values of a turning line are the results that follow if all else is held."""

    name: str  # of its variable; empty for a turning line
    stretch: Stretch  # of values in `unit`
    range: Pair  # the values between which it is drawn
    title: Markup = ""
    short_title: Markup = ""  # for a sentence
    symbol: Markup = ""  # with its definition, if it has one
    unit: Unit = ONE
    unit_name: Markup = ""
    runs_on: tuple[bool, bool] = (False, False)  # an end that the spec does not set may reach out to a round value
    back: Back | None = None
    choices: tuple[Choice, ...] = ()
    repeats: int | None = None  # the number of an earlier scale of the same variable

    @property
    def is_turning_line(self) -> bool:
        return not self.name

    @property
    def has_words(self) -> bool:
        return any(choice.word for choice in self.choices)

    @property
    def has_a_variable_on_its_back(self) -> bool:
        return bool(self.back and self.back.title)

    @property
    def bare_symbol(self) -> Markup:
        """The symbol without its definition."""
        return self.symbol.partition("\xa0")[0]

    @property
    def longest_label(self) -> int:
        """The number of characters in the longest label of a listed value."""
        return max((len(choice.label) for choice in self.choices), default=0)

    @cached_property
    def ends(self) -> Pair:
        """The s at the ends of its range. It is exactly −1 or 1 at an end that is not clipped."""
        low, high = self.stretch.coordinate(self.range).tolist()
        if self.range[0] == self.stretch.scale.low:
            low = -1.0
        if self.range[1] == self.stretch.scale.high:
            high = 1.0
        return low, high


class Laying(NamedTuple):
    """One step, by the numbers of its scales. Of three that are known, two must share a grid."""

    known: tuple[int, ...]
    found: int
    grid: tuple[int, ...] = ()  # the two that the spec puts on a grid

    @property
    def members(self) -> tuple[int, ...]:
        return (*self.known, self.found)


@dataclass(frozen=True, eq=False)
class Samples:
    """Samples of the relation. Each array is the s as (scales, samples)."""

    fitted: Floats  # for fitting the geometry
    even: Floats  # at even steps of the inputs' values, as a reader's cases might be
    trials: Floats  # for measuring the geometry's error; no fit sees them
    not_monotonic: str  # the message that says where the answer turns back; empty if it never does


class Zone(NamedTuple):
    """A part of the answer's scale on which a rule has one verdict."""

    kind: str  # "meets", "fails" or "unjudged"
    ends: Pair  # in s
    limit: Markup = ""  # the value at which a zone that meets the rule ends


@dataclass(frozen=True, eq=False)
class Nomogram:
    scales: tuple[NomogramScale, ...]  # in the order of reading, so the answer's is last
    layings: tuple[Laying, ...]
    listed: tuple[int, ...]  # the scales that the spec lists, in its order
    samples: Samples
    worked: Floats  # (scales, answers): the s of the worked example, which may have two answers
    stated: tuple[tuple[Markup, ...], ...]  # the example's values in words, likewise
    may_have_two_answers: bool = False
    zones: tuple[Zone, ...] = ()

    @property
    def is_conversion(self) -> bool:
        """Whether it is one line with a variable on each side, and needs no straightedge."""
        return not self.layings

    @property
    def computed(self) -> set[int]:
        """The scales that a step finds."""
        return {laying.found for laying in self.layings}
