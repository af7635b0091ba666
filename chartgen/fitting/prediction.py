"""Judge a batch that had no probe, from the log of its medium and a description of the product."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from chartgen.errors import InputError, keyword, listing
from chartgen.fitting.curve.medium import logged_medium
from chartgen.fitting.demands import MICROBE_NAMES, Growth, Kill, read_growth, read_kill
from chartgen.fitting.findings import Finding, Findings, Medium
from chartgen.fitting.judging.trial import Trial, what_is_assumed
from chartgen.fitting.moments import read_end, read_start
from chartgen.fitting.request import MOMENTS, PARTICULARS, Typed
from chartgen.fitting.result import OUTCOMES, Judgment, Leg, Total
from chartgen.fitting.wording import degrees, log_cycles, minutes
from chartgen.language import joined, numeral, say, translated_later
from chartgen.logs.log import Log
from chartgen.models.asking.display import Display
from chartgen.models.compounds.cooling_rules import REWARMING_ALLOWANCE, CoolingRule, Limit
from chartgen.models.library.product import MODEL
from chartgen.models.library.product.cases import case_of
from chartgen.models.library.product.checks import refusals
from chartgen.models.library.product.formulas import microbes, verdict
from chartgen.models.library.product.formulas.answers import ENDS
from chartgen.models.library.product.positions import SLOWEST, temperature_at
from chartgen.models.library.product.process.legs import legs_of
from chartgen.models.library.product.process.log_doubts import first_doubt
from chartgen.models.library.product.process.medium_log import ReadMediumLog
from chartgen.models.library.product.questions import CASES
from chartgen.models.library.product.run import case_values, natural_end, read_values
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import Outcome
from chartgen.models.solving.solve import read_given
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.simulation.clocks import Clocks, rewarming
from chartgen.simulation.history import History
from chartgen.simulation.simulate import simulate
from chartgen.units import parse_unit

# The log and the verdict settle these.
_NOT_FOR_A_PREDICTION = ("medium", "medium_log", "medium_column", "time", "window", "position", "rule_use", *CASES)
_LONGEST_STEP = 3600.0  # s; a chiller could fail and recover unseen in a longer one
_POINTS = 600  # of a curve, besides the simulation's own steps


def predict(log: Log, typed: Typed, asked: Sequence[str]) -> Findings:
    """`log` is the medium's. The first finding is the worst case, and the second, if it differs, the expected one."""
    pairs = [(keyword(name), value) for name, value in typed if keyword(name) not in PARTICULARS]
    idle = [name for name, _ in pairs if name in (*_NOT_FOR_A_PREDICTION, *ENDS) and name not in MICROBE_NAMES]
    if idle:
        raise InputError(say("prediction.idle", names=listing(idle)))
    demanded = read_given(MODEL, (pair for pair in pairs if pair[0] in ("rule", *MICROBE_NAMES)))
    if not demanded:
        raise InputError(say("prediction.nothing_asked"))
    kill, growth, rule = read_kill(demanded, asked), read_growth(demanded, asked), demanded.get("rule")
    moments = dict(pairs)
    start = read_start(moments["start"], log, has_initial=True) if "start" in moments else 0.0
    if start < 0:
        raise InputError(say("prediction.early_start"))
    end = read_end(moments["end"], log, start) if "end" in moments else math.inf

    description = [pair for pair in pairs if pair[0] not in ("rule", *MICROBE_NAMES, *MOMENTS)]
    if "shape" not in dict(description):
        raise InputError(say("fit.needs_the_product"))
    medium_log = _medium_of(log, start, end, read_given(MODEL, description).get("stages"))
    try:
        given = read_values([*description, ("medium_log", medium_log)])
    except InputError as error:
        raise InputError(str(error).replace("mean_temperature cannot be computed", say("prediction.failed"))) from None
    batch = _Batch(log, given, rule if isinstance(rule, CoolingRule) else None, kill, growth)
    assumed = [*batch.assumptions(), *what_is_assumed(log, Trial(start, end))]
    if start:
        assumed.append(say("assumed.start", start=minutes(start)))
    findings = tuple(replace(finding, assumed=tuple(assumed)) for finding in batch.findings())
    medium = Medium(log.probe, log.time - start, log.temperature)
    return Findings(findings, medium, batch.rule, kill, growth, log, start, batch.end, given, is_predicted=True)


def _medium_of(log: Log, start: float, end: float, stages: Value | None) -> ReadMediumLog:
    rows = slice(max(np.searchsorted(log.time, end, "right"), np.searchsorted(log.time, start, "right") + 1))
    medium = logged_medium(log.name, log.time[rows] - start, log.temperature[rows], stages)
    doubted_from, line = first_doubt(log, start)
    is_sparse = (np.diff(log.time) > _LONGEST_STEP) & (log.time[1:] > start)
    if is_sparse.any() and log.lines is not None and log.time[is_sparse.argmax()] < doubted_from:
        doubted_from, line = max(float(log.time[is_sparse.argmax()]), start), int(log.lines[is_sparse.argmax() + 1])
    if doubted_from >= end:
        return medium
    return replace(medium, logged=medium.logged._replace(first_doubt=doubted_from - start, doubtful_line=line))


@dataclass
class _Batch:
    log: Log
    given: Mapping[str, Value]
    rule: CoolingRule | None
    kill: Kill | None
    growth: Growth | None

    def __post_init__(self) -> None:
        units = dict.fromkeys(("temperature", "initial", "medium"), self.log.unit)
        self._display = Display(MODEL, units | {"time": parse_unit("min", "time")})
        self.values = case_values(self.given)
        self.expected = self._history({})
        self.end = natural_end(self.expected)
        self.values |= {"time": np.array([self.end]), "rule": self.rule}
        if self.kill:
            self.values |= {"reference_temperature": self.kill.reference, "z": self.kill.z}
        if self.growth:
            self.values["organism"] = self.growth.organism
        self._beyond_the_model = self._cautions(drawn=True)

    def findings(self) -> Iterator[Finding]:
        h_cases = ["low", "expected", "adverse", *(["gentle"] if self.kill else [])]
        cases = [{"h_case": h_case, "conductivity_case": "low"} for h_case in h_cases]
        histories = list(dict.fromkeys([self.expected, *map(self._history, cases)]))
        if len(histories) == 1:
            yield self._finding(say("prediction.core"), histories)
        else:
            yield self._finding(say("prediction.worst"), histories)
            yield self._finding(say("prediction.expected"), [self.expected])

    def assumptions(self) -> Iterator[str]:
        yield say("prediction.assumptions")
        h = max(float(leg.h_uncertainty) for leg in legs_of(self.values))
        conductivity = self.values["conductivity_uncertainty"]
        yield say("prediction.margins", h=numeral(f"{100 * h:g}"), conductivity=numeral(f"{100 * conductivity:g}"))
        yield from self._cautions(drawn=False)

    def _show(self, name: str, value: Value) -> str:
        return self._display.show(name, value if isinstance(value, Word) else float(value), 4)

    def _history(self, case: Mapping[str, str]) -> History:
        values = {**self.values, **case}
        if (simulated := case_of(values)) is None:
            raise InputError(refusals.explain(values, self._show) or say("no_answer.absurd"))
        return simulate(*simulated)

    def _cautions(self, *, drawn: bool) -> list[str]:
        timed: dict[str, Any] = {**MODEL.defaults, **self.given, "time": self.end}
        reached = Outcome({name: v if isinstance(v, Word) else np.array([v]) for name, v in timed.items()}, 1)
        found = cautions(MODEL, reached, drawn)
        return [translated_later(message, "caution") for message, applies in found.items() if applies.any()]

    def _finding(self, name: str, histories: Sequence[History]) -> Finding:
        """Each number is the worst of these histories, and the curve is that of the worst as a whole."""
        each = [self._of_one(name, history) for history in histories]
        worst = min(each, key=lambda finding: (finding.rank[0], -_time_used(finding), finding.rank))
        totals = [
            min(alike, key=lambda total: total.rank)
            for alike in zip(*(finding.totals for finding in each), strict=True)
        ]
        judgments = [finding.judgment for finding in each if finding.judgment]
        judgment = None
        if judgments:
            legs = [min(alike, key=lambda leg: leg.rank) for alike in zip(*(j.legs for j in judgments), strict=True)]
            deciding = min(judgments, key=lambda one: (OUTCOMES.index(one.outcome), one.deciding_leg.rank))
            judgment = replace(deciding, legs=tuple(legs))
        return replace(worst, judgment=judgment, totals=tuple(totals))

    def _of_one(self, name: str, history: History) -> Finding:
        time = np.union1d(history.time[history.time < self.end], np.linspace(0, self.end, _POINTS))
        core = temperature_at(history, self.values["shape"], SLOWEST, time)
        judgment = self._judgment(self.rule, history, time, core) if self.rule else None
        totals = []
        if self.kill:
            totals.append(self._lethality(self.kill, history, core))
        if self.growth:
            totals.append(self._growth(self.growth, history))
        return Finding(name, time, core, judgment, tuple(totals))

    def _judgment(self, rule: CoolingRule, history: History, time: Floats, core: Floats) -> Judgment:
        use = float(np.ravel(verdict.use_in(history, self.values))[0])
        if history.process.initial < rule.least_start:
            legs = [Leg(limit, "unjudged", "") for limit in rule.limits]
        else:
            legs = [self._leg(limit, history, time, core) for limit in rule.limits]
            if rule.continuous:
                rise = rewarming(history, rule.continuous_from, rule.lowest)
                legs.append(Leg(None, "fails" if rise > REWARMING_ALLOWANCE else "meets", ""))
        if use > 1:
            return Judgment(rule, "fails", self._reason(rule, legs), legs=tuple(legs))
        doubts = self._doubts()
        if math.isnan(use) and not doubts:
            doubts = [self._why_unjudged(rule, history)]
        if doubts:
            return Judgment(rule, "unjudged", joined(" ", doubts), legs=tuple(legs), doubts=tuple(doubts))
        return Judgment(rule, "meets", self._reason(rule, legs), legs=tuple(legs))

    def _why_unjudged(self, rule: CoolingRule, history: History) -> str:
        unit, initial = self.log.unit, history.process.initial
        if initial < rule.least_start:
            return say("prediction.cold_start", start=degrees(unit, initial), upper=degrees(unit, rule.highest))
        return say("prediction.ends_early", end=minutes(self.end), lowest=degrees(unit, rule.lowest))

    def _leg(self, limit: Limit, history: History, time: Floats, core: Floats) -> Leg:
        clocks = Clocks(history)
        taken = clocks.slowest(limit.upper, limit.lower).time
        has_begun = core <= (math.inf if limit.upper is None else limit.upper)
        began = float(time[has_begun.argmax()]) if has_begun.any() else None
        is_finished = clocks.finishes(limit.lower, by=self.end)
        outcome = "fails" if taken > (limit.within or math.inf) else "meets" if is_finished else "unjudged"
        if (limit.within or 0) % 60 == 0:  # a prediction has not earned the seconds
            taken = 60 * float(np.ceil(taken / 60))
        return Leg(limit, outcome, "", began, began + taken if began is not None and is_finished else None)

    def _reason(self, rule: CoolingRule, legs: Sequence[Leg]) -> str:
        leg = min(legs, key=lambda leg: leg.rank)
        if leg.limit is None:
            return say("prediction.rewarms") if leg.outcome == "fails" else ""
        if leg.ended is None:
            return say("prediction.unfinished", lowest=degrees(self.log.unit, leg.limit.lower))
        return ""

    def _lethality(self, kill: Kill, history: History, core: Floats) -> Total:
        value, doubts = self._total("lethality", history), self._doubts()
        if self.log.is_unit_guessed and self.log.unit.label == "°C":
            doubts.append(say("prediction.guessed_unit"))
        if kill.least is None:
            return Total("lethality", value, value, None, joined(" ", doubts))
        statement = say("total.lethality", value=minutes(value, -1), required=minutes(kill.least, 1))
        if value < kill.least and core[-1] <= core.max() - kill.z:
            return Total("lethality", value, value, "fails", statement)
        if value < kill.least:
            doubts.append(say("total.still_hot", last=degrees(self.log.unit, core[-1])))
        return Total("lethality", value, value, "unjudged" if doubts else "meets", joined(" ", [*doubts, statement]))

    def _growth(self, growth: Growth, history: History) -> Total:
        value, doubts = self._total("growth", history), self._doubts()
        warmest = float(history.temperatures[np.searchsorted(history.time[:-1], self.end)].max())
        if warmest > growth.organism.model.t_min:
            doubts.append(say("doubt.grows_on", last=degrees(self.log.unit, warmest, 1)))
        if growth.most is None:
            return Total("growth", value, value, None, joined(" ", doubts))
        statement = say("total.growth", value=log_cycles(value, 1), allowed=log_cycles(growth.most, -1))
        if value > growth.most:
            return Total("growth", value, value, "fails", statement)
        return Total("growth", value, value, "unjudged" if doubts else "meets", joined(" ", [*doubts, statement]))

    def _total(self, name: str, history: History) -> float:
        return float(microbes.totals(name, history, self.values).at(self.values["time"], np.zeros(1, np.intp))[0])

    def _doubts(self) -> list[str]:
        """What keeps any requirement from being met."""
        logged = self.values["medium_log"].logged
        doubts = [say("prediction.beyond_the_model", caution=caution) for caution in self._beyond_the_model]
        if logged.first_doubt < self.end:
            doubts.append(say("prediction.doubtful_log", line=logged.doubtful_line))
        return [*doubts, *self.log.against_a_pass]


def _time_used(finding: Finding) -> float:
    return sum(leg.share_used for leg in finding.judgment.legs) if finding.judgment else 0.0
