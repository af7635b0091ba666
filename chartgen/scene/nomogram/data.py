"""What a nomogram's scene holds."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.stretch import Stretch
from chartgen.units import ONE, Unit

Pair = tuple[float, float]


@dataclass(frozen=True, eq=False)
class Back:
    """The other side of a scale: a second unit, or a variable that follows from the scale's own."""

    name: str  # in a CSV
    heading: Markup  # above its numbers
    title: Markup  # of another variable
    unit: Unit
    from_front: Callable[[Floats], Floats]
    to_front: Callable[[Floats], Floats]


class Choice(NamedTuple):
    """One value of a discrete scale."""

    place: float  # the value, or the number that stands for a word
    label: Markup
    word: str = ""  # for a CSV


@dataclass(frozen=True, eq=False)
class NomogramScale:
    """One that has no name is a turning line. Its values are the answers that follow if all else is held."""

    name: str
    stretch: Stretch  # of values in `unit`
    range: Pair  # the values between which it is drawn
    title: Markup = ""
    short_title: Markup = ""  # for a sentence
    symbol: Markup = ""
    unit: Unit = ONE
    unit_name: Markup = ""
    runs_on: tuple[bool, bool] = (False, False)  # an end that the spec does not set may reach out to a round value
    back: Back | None = None
    choices: tuple[Choice, ...] = ()
    repeats: int | None = None  # the number of an earlier scale of the same variable

    @property
    def has_words(self) -> bool:
        return any(choice.word for choice in self.choices)

    @property
    def ends(self) -> Pair:
        """The s of its range."""
        low, high = self.stretch.coordinate(self.range).tolist()
        whole = self.stretch.scale
        return -1.0 if self.range[0] == whole.low else low, 1.0 if self.range[1] == whole.high else high


class Laying(NamedTuple):
    """One step, by the numbers of its scales. Of three that are known, two must share a grid."""

    known: tuple[int, ...]
    found: int
    grid: tuple[int, ...] = ()  # the two that the spec puts on one

    @property
    def members(self) -> tuple[int, ...]:
        return (*self.known, self.found)


@dataclass(frozen=True, eq=False)
class Samples:
    """Each array has a row of s for each scale. The fit never sees `trials`."""

    fitted: Floats
    even: Floats  # at even steps of the inputs' values
    trials: Floats
    not_monotonic: str  # the message that says where, if the answer turns back


class Zone(NamedTuple):
    kind: str  # "meets", "fails" or "unjudged"
    ends: Pair  # of s, on the answer's scale
    limit: Markup = ""  # where a zone that meets the rule ends


@dataclass(frozen=True, eq=False)
class Nomogram:
    scales: tuple[NomogramScale, ...]  # in the order of reading, so the answer's is last
    layings: tuple[Laying, ...]
    listed: tuple[int, ...]  # the scales that the spec lists, in its order
    samples: Samples
    worked: Floats  # the example's s: a row for each scale, and a column for each of its answers
    stated: tuple[tuple[Markup, ...], ...]  # and its values in words, likewise
    may_have_two_answers: bool = False
    zones: tuple[Zone, ...] = ()

    @property
    def computed(self) -> set[int]:
        return {laying.found for laying in self.layings}
