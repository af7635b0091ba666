"""What a log shows of a batch, as measured by its probes or as predicted from its medium. A record prints this."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.fitting.demands import Growth, Kill
from chartgen.fitting.result import OUTCOMES, Judgment, Total, worst_outcome
from chartgen.logs.log import Log
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats


class Rank(NamedTuple):
    """A sort key that puts the worst finding first."""

    outcome: int  # its index in OUTCOMES
    margins: tuple[float, ...]  # each lower for a worse finding: by the rule's time, the lethality and the growth


@dataclass(frozen=True, eq=False)
class Finding:
    """The curve and the verdicts of one probe, or of one case of a prediction. Times are in s from time zero."""

    name: str
    time: Floats
    temperature: Floats  # °C
    judgment: Judgment | None  # None if no rule is given
    totals: tuple[Total, ...]
    assumed: tuple[str, ...] = ()
    cooling_from: float = 0.0  # from when the times of the rule's legs count

    @property
    def parts(self) -> list[Judgment | Total]:
        """The verdict on the rule, if there is one, and the totals."""
        return [self.judgment, *self.totals] if self.judgment else [*self.totals]

    @property
    def outcome(self) -> str | None:
        """The worst outcome of the parts, or None if nothing is required."""
        outcomes = [part.outcome for part in self.parts if part.outcome]
        return worst_outcome(outcomes) if outcomes else None

    @property
    def rank(self) -> Rank:
        margins = []
        if self.judgment:
            leg = self.judgment.deciding_leg
            margins += [-leg.share_used, -(leg.ended or 0.0)]
        margins += [total.safety for total in self.totals]
        return Rank(OUTCOMES.index(self.outcome or "meets"), tuple(margins))


class Medium(NamedTuple):
    name: str
    time: Floats
    temperature: Floats  # °C, with NaN where there is no reading


@dataclass(frozen=True, eq=False)
class Findings:
    """The findings of all the probes or cases of one batch, and what was required of it."""

    findings: tuple[Finding, ...]
    medium: Medium | None
    rule: CoolingRule | None
    kill: Kill | None
    growth: Growth | None
    log: Log  # for its name, unit and date
    start: float  # time zero, in s after the first reading
    end: float  # s from time zero
    given: Mapping[str, Value]
    is_predicted: bool = False

    @property
    def worst(self) -> Finding:
        return min(self.findings, key=lambda finding: finding.rank)
