"""The results of a fit and of a verdict. Times are in s from time zero, and temperatures in °C."""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Self

from chartgen.errors import InputError
from chartgen.logs.log import Log
from chartgen.models.compounds.cooling_rules import CoolingRule, Limit
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.units import Unit


@dataclass(frozen=True)
class Estimate:
    """A value in SI, with its 95 % interval. An end that the data leave open is 0 or infinite."""

    value: float
    low: float
    high: float

    @classmethod
    def exact(cls, value: float) -> Self:
        return cls(value, value, value)

    @classmethod
    def around(cls, value: float, half_width: float) -> Self:
        return cls(value, value - half_width, value + half_width)

    @property
    def is_unbounded(self) -> bool:
        return math.isinf(self.high - self.low)


@dataclass(frozen=True)
class StraightPart:
    """T = medium + j·(initial − medium)·10^(−t/f), fitted to the readings from `start` to `end`."""

    f: Estimate
    j: Estimate
    start: float
    end: float


def without_its_stage(name: str) -> str:
    """
    >>> without_its_stage("blast.h"), without_its_stage("conductivity")
    ('h', 'conductivity')
    """
    return name.rpartition(".")[2]


@dataclass(frozen=True, eq=False)
class SeriesFit:
    """The product model's whole curve, fitted to the readings."""

    estimates: Mapping[str, Estimate]  # of "h" or "conductivity", or of each stage's h, as in "blast.h"
    shares: Mapping[str, float]  # each estimate's part of the resistance to heat, −d ln f / d ln value
    values: Mapping[str, Value]  # all that the product model needs for the curve but the time, the estimates included
    steady: Mapping[str, Value]  # such values for a simple body in one steady medium, which has a Bi and an f
    curve: Callable[[Floats], Floats]  # gives the temperatures at any times
    start: float  # of the readings that were used
    end: float

    @property
    def name(self) -> str:
        """The name of the fitted value. In stages, it is the last stage's."""
        return list(self.estimates)[-1]

    @property
    def estimate(self) -> Estimate:
        return self.estimates[self.name]

    @property
    def is_determined(self) -> bool:
        """Whether the data give more than a bound, which they do not for h at a high Bi."""
        return not self.estimate.is_unbounded


OUTCOMES = ("fails", "unjudged", "meets")  # the worst first


def worst_outcome(outcomes: Iterable[str]) -> str:
    return min(outcomes, key=OUTCOMES.index)


@dataclass(frozen=True)
class Leg:
    """One demand of a rule, applied to the log as it stands."""

    limit: Limit | None  # None for the demand that the cooling be continuous
    outcome: str  # one of OUTCOMES
    reason: str  # a clause
    began: float | None = None  # when its clock started, or when the probe warmed again
    ended: float | None = None  # when its clock stopped, if it did

    @property
    def share_used(self) -> float:
        """The share of the allowed time that the leg took; 0 for a leg that has no clock or is unfinished."""
        if self.limit is None or self.limit.within is None or self.began is None or self.ended is None:
            return 0.0
        return (self.ended - self.began) / self.limit.within

    @property
    def rank(self) -> tuple[int, float]:
        """A sort key that puts the worst outcome first, and within an outcome the leg that used most of its time."""
        return OUTCOMES.index(self.outcome), -self.share_used


@dataclass(frozen=True)
class Judgment:
    """A rule's verdict on one probe."""

    rule: CoolingRule
    outcome: str  # one of OUTCOMES
    reason: str  # a sentence or two, with the doubts and the times that were taken
    probe: str = ""
    legs: tuple[Leg, ...] = ()
    doubts: tuple[str, ...] = ()  # sentences: where another plausible reading of the file gives another outcome
    assumed: tuple[str, ...] = ()  # what was skipped, mended or taken on the user's word
    zero: float = 0.0  # s after the first reading, from which the legs' times count

    @property
    def deciding_leg(self) -> Leg:
        return min(self.legs, key=lambda leg: leg.rank)


@dataclass(frozen=True)
class Total:
    """A lethality in s, or a growth in log10."""

    name: str  # "lethality" or "growth"
    value: float
    worst: float  # under the least favorable reading of the file
    outcome: str | None  # None if nothing is required of it
    reason: str  # sentences, with the doubts

    @property
    def is_in_doubt(self) -> bool:
        if self.outcome is None:  # then the reason holds nothing but doubts
            return bool(self.reason)
        return self.outcome == "unjudged"

    @property
    def safety(self) -> float:
        """A number that is lower for a worse total: less lethality, or more growth."""
        return self.worst if self.name == "lethality" else -self.worst

    @property
    def rank(self) -> tuple[int, float]:
        """A sort key that puts the worst total first."""
        return OUTCOMES.index(self.outcome or "meets"), self.safety


@dataclass(frozen=True, eq=False)
class Calibration:
    """All that was fitted to one probe's log."""

    log: Log
    time: Floats  # of each of the log's readings; negative before time zero
    given: Mapping[str, Value]  # the user's values for the product model
    initial: float
    medium: Estimate
    medium_origin: str  # "given", "column" or "fitted"
    line: StraightPart | None  # None in stages, and where the medium is too unsteady
    series: SeriesFit | None
    judgment: Judgment | None
    warnings: tuple[str, ...]
    found: Mapping[str, Estimate] = field(default_factory=dict)  # f, j and all else that was asked for or fitted
    units: Mapping[str, Unit] = field(default_factory=dict)  # those that the user named for what is found
    weaknesses: tuple[str, ...] = ()  # why the fit is too poor or too loose to judge other batches by

    @property
    def straight_part(self) -> StraightPart:
        """The line of a fit that has no series, and so must have a line."""
        assert self.line
        return self.line


class NoFit(InputError):
    """The log gives no f and j. Its readings may still be judged."""

    judgment: Judgment | None = None
