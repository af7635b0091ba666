"""Judge a batch that had no probe, from the log of its medium and a description of the product."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from chartgen.errors import InputError, keyword, listing
from chartgen.fitting.curve.medium import logged_medium
from chartgen.fitting.demands import MICROBE_NAMES, Growth, Kill, read_growth, read_kill
from chartgen.fitting.findings import Finding, Findings, Medium
from chartgen.fitting.judging.trial import Trial, what_is_assumed
from chartgen.fitting.moments import read_end, read_start
from chartgen.fitting.request import MOMENTS, PARTICULARS, REQUIREMENTS, Typed
from chartgen.fitting.result import OUTCOMES, Judgment, Leg, Total
from chartgen.fitting.wording import DOWN, UP, degrees, log_cycles, minutes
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
    """Simulate the product in the medium that `log` holds, and judge it.

    The first finding is the worst case, and the second, if it differs, the expected one.
    """
    pairs = [(keyword(name), value) for name, value in typed if keyword(name) not in PARTICULARS]
    idle = [name for name, _ in pairs if name in (*_NOT_FOR_A_PREDICTION, *ENDS) and name not in MICROBE_NAMES]
    if idle:
        raise InputError(say("prediction.idle", names=listing(idle)))
    required = read_given(MODEL, ((name, value) for name, value in pairs if name in REQUIREMENTS))
    if not required:
        raise InputError(say("prediction.nothing_asked"))
    kill = read_kill(required, asked)
    growth = read_growth(required, asked)
    rule = required.get("rule")
    start, end = _read_start_and_end(dict(pairs), log)
    description = [(name, value) for name, value in pairs if name not in (*REQUIREMENTS, *MOMENTS)]
    given = _read_the_product(description, log, start, end)

    batch = _Batch(log, given, rule if isinstance(rule, CoolingRule) else None, kill, growth)
    assumed = [*batch.assumptions(), *what_is_assumed(log, Trial(start, end))]
    if start:
        assumed.append(say("assumed.start", start=minutes(start)))
    return Findings(
        findings=tuple(replace(finding, assumed=tuple(assumed)) for finding in batch.findings()),
        medium=Medium(log.probe, log.time - start, log.temperature),
        rule=batch.rule,
        kill=kill,
        growth=growth,
        log=log,
        start=start,
        end=batch.end,
        given=given,
        is_predicted=True,
    )


def _read_start_and_end(typed: Mapping[str, object], log: Log) -> tuple[float, float]:
    start = read_start(typed["start"], log, has_initial=True) if "start" in typed else 0.0
    if start < 0:
        raise InputError(say("prediction.early_start"))
    end = read_end(typed["end"], log, start) if "end" in typed else math.inf
    return start, end


def _read_the_product(description: list[tuple[str, object]], log: Log, start: float, end: float) -> Mapping[str, Value]:
    """Return the product model's values, with the logged medium among them."""
    if "shape" not in dict(description):
        raise InputError(say("fit.needs_the_product"))
    medium_log = _medium_of(log, start, end, read_given(MODEL, description).get("stages"))
    return read_values([*description, ("medium_log", medium_log)], failure=say("prediction.failed"))


def _medium_of(log: Log, start: float, end: float, stages: Value | None) -> ReadMediumLog:
    """Return the medium from `start` to `end`, with the time from which its readings are in doubt."""
    first_after_the_start = np.searchsorted(log.time, start, "right")
    stop = max(np.searchsorted(log.time, end, "right"), first_after_the_start + 1)
    medium = logged_medium(log.name, log.time[:stop] - start, log.temperature[:stop], stages)

    doubted_from, line = first_doubt(log, start)
    long_steps = np.flatnonzero((np.diff(log.time) > _LONGEST_STEP) & (log.time[1:] > start))
    if long_steps.size and log.lines is not None and log.time[long_steps[0]] < doubted_from:
        doubted_from = max(float(log.time[long_steps[0]]), start)
        line = int(log.lines[long_steps[0] + 1])
    if doubted_from >= end:
        return medium
    return replace(medium, logged=medium.logged._replace(first_doubt=doubted_from - start, doubtful_line=line))


class _Batch:
    """A product in a logged medium, simulated as expected and at the ends of its uncertainties."""

    def __init__(
        self, log: Log, given: Mapping[str, Value], rule: CoolingRule | None, kill: Kill | None, growth: Growth | None
    ) -> None:
        self.log = log
        self.given = given
        self.rule = rule
        self.kill = kill
        self.growth = growth
        units = dict.fromkeys(("temperature", "initial", "medium"), log.unit) | {"time": parse_unit("min", "time")}
        self._display = Display(MODEL, units)
        self.values = case_values(given)
        self.expected = self._simulate({})
        self.end = natural_end(self.expected)
        self.values |= {"time": np.array([self.end]), "rule": rule}
        if kill:
            self.values |= {"reference_temperature": kill.reference, "z": kill.z}
        if growth:
            self.values["organism"] = growth.organism
        self._beyond_the_model = self._cautions(drawn=True)

    def findings(self) -> list[Finding]:
        h_cases = ["low", "expected", "adverse"]
        if self.kill:
            h_cases.append("gentle")
        others = [self._simulate({"h_case": h_case, "conductivity_case": "low"}) for h_case in h_cases]
        histories = list(dict.fromkeys([self.expected, *others]))
        if len(histories) == 1:
            return [self._finding(say("prediction.core"), self.expected)]
        worst = _worst_of([self._finding(say("prediction.worst"), history) for history in histories])
        return [worst, self._finding(say("prediction.expected"), self.expected)]

    def assumptions(self) -> Iterator[str]:
        yield say("prediction.assumptions")
        h_percent = 100 * max(float(leg.h_uncertainty) for leg in legs_of(self.values))
        conductivity_percent = 100 * self.values["conductivity_uncertainty"]
        yield say("prediction.margins", h=numeral(f"{h_percent:g}"), conductivity=numeral(f"{conductivity_percent:g}"))
        yield from self._cautions(drawn=False)

    def _show(self, name: str, value: Value) -> str:
        return self._display.show(name, value if isinstance(value, Word) else float(value), 4)

    def _simulate(self, case: Mapping[str, str]) -> History:
        values = {**self.values, **case}
        inputs = case_of(values)
        if inputs is None:
            raise InputError(refusals.explain(values, self._show) or say("no_answer.absurd"))
        return simulate(*inputs)

    def _cautions(self, *, drawn: bool) -> list[str]:
        """Return the model's cautions that apply; with `drawn`, only those for which a chart would break its line."""
        values: dict[str, Any] = {**MODEL.defaults, **self.given, "time": self.end}
        arrays = {name: value if isinstance(value, Word) else np.array([value]) for name, value in values.items()}
        by_message = cautions(MODEL, Outcome(arrays, 1), drawn)
        return [translated_later(message, "caution") for message, applies in by_message.items() if applies.any()]

    def _doubts(self) -> list[str]:
        """Return the doubts that keep any requirement from being met."""
        doubts = [say("prediction.beyond_the_model", caution=caution) for caution in self._beyond_the_model]
        logged = self.values["medium_log"].logged
        if logged.first_doubt < self.end:
            doubts.append(say("prediction.doubtful_log", line=logged.doubtful_line))
        return [*doubts, *self.log.against_a_pass]

    def _finding(self, name: str, history: History) -> Finding:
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
        """Judge by the model's own `rule_use`, as a chart does. The legs only explain that verdict."""
        share_used = float(np.ravel(verdict.use_in(history, self.values))[0])
        legs = self._legs(rule, history, time, core)
        if share_used > 1:
            return Judgment(rule, "fails", self._reason(legs), legs=legs)
        doubts = self._doubts()
        if math.isnan(share_used) and not doubts:
            doubts = [self._why_unjudged(rule, history)]
        if doubts:
            return Judgment(rule, "unjudged", joined(" ", doubts), legs=legs, doubts=tuple(doubts))
        return Judgment(rule, "meets", self._reason(legs), legs=legs)

    def _legs(self, rule: CoolingRule, history: History, time: Floats, core: Floats) -> tuple[Leg, ...]:
        if history.process.initial < rule.least_start:
            return tuple(Leg(limit, "unjudged", "") for limit in rule.limits)
        legs = [self._leg(limit, history, time, core) for limit in rule.limits]
        if rule.continuous:
            rise = rewarming(history, rule.continuous_from, rule.lowest)
            legs.append(Leg(None, "fails" if rise > REWARMING_ALLOWANCE else "meets", ""))
        return tuple(legs)

    def _leg(self, limit: Limit, history: History, time: Floats, core: Floats) -> Leg:
        clocks = Clocks(history)
        time_taken = clocks.slowest(limit.upper, limit.lower).time
        is_finished = clocks.finishes(limit.lower, by=self.end)
        if limit.within and time_taken > limit.within:
            outcome = "fails"
        elif is_finished:
            outcome = "meets"
        else:
            outcome = "unjudged"

        has_begun = core <= (math.inf if limit.upper is None else limit.upper)
        if not has_begun.any():
            return Leg(limit, outcome, "")
        began = float(time[has_begun.argmax()])
        if not is_finished:
            return Leg(limit, outcome, "", began)
        if limit.within is None or limit.within % 60 == 0:  # a prediction has not earned the seconds
            time_taken = 60 * float(np.ceil(time_taken / 60))
        return Leg(limit, outcome, "", began, began + time_taken)

    def _reason(self, legs: Sequence[Leg]) -> str:
        """Return a sentence on the deciding leg, where its times alone do not explain the verdict."""
        leg = min(legs, key=lambda leg: leg.rank)
        if leg.limit is None:
            return say("prediction.rewarms") if leg.outcome == "fails" else ""
        if leg.ended is None:
            return say("prediction.unfinished", lowest=degrees(self.log.unit, leg.limit.lower))
        return ""

    def _why_unjudged(self, rule: CoolingRule, history: History) -> str:
        unit, initial = self.log.unit, history.process.initial
        if initial < rule.least_start:
            return say("prediction.cold_start", start=degrees(unit, initial), upper=degrees(unit, rule.highest))
        return say("prediction.ends_early", end=minutes(self.end), lowest=degrees(unit, rule.lowest))

    def _lethality(self, kill: Kill, history: History, core: Floats) -> Total:
        value = self._total("lethality", history)
        doubts = self._doubts()
        if self.log.is_unit_guessed and self.log.unit.label == "°C":
            doubts.append(say("prediction.guessed_unit"))
        if kill.least is None:
            return Total("lethality", value, value, None, joined(" ", doubts))
        statement = say("total.lethality", value=minutes(value, DOWN), required=minutes(kill.least, UP))
        if value < kill.least:
            has_cooled = core[-1] <= core.max() - kill.z
            if has_cooled:
                return Total("lethality", value, value, "fails", statement)
            doubts.append(say("total.still_hot", last=degrees(self.log.unit, core[-1])))
        return Total("lethality", value, value, "unjudged" if doubts else "meets", joined(" ", [*doubts, statement]))

    def _growth(self, growth: Growth, history: History) -> Total:
        value = self._total("growth", history)
        doubts = self._doubts()
        last_step = np.searchsorted(history.time[:-1], self.end)
        warmest_at_the_end = float(history.temperatures[last_step].max())
        if warmest_at_the_end > growth.organism.model.t_min:
            doubts.append(say("doubt.grows_on", last=degrees(self.log.unit, warmest_at_the_end, UP)))
        if growth.most is None:
            return Total("growth", value, value, None, joined(" ", doubts))
        statement = say("total.growth", value=log_cycles(value, UP), allowed=log_cycles(growth.most, DOWN))
        if value > growth.most:
            return Total("growth", value, value, "fails", statement)
        return Total("growth", value, value, "unjudged" if doubts else "meets", joined(" ", [*doubts, statement]))

    def _total(self, name: str, history: History) -> float:
        return float(microbes.totals(name, history, self.values).at(self.values["time"], np.zeros(1, np.intp))[0])


def _worst_of(cases: Sequence[Finding]) -> Finding:
    """Combine the cases: each leg and each total is the worst of any, and the curve is that of the worst as a whole."""

    def badness(case: Finding) -> tuple[object, ...]:
        share_of_all_legs = sum(leg.share_used for leg in case.judgment.legs) if case.judgment else 0.0
        return case.rank.outcome, -share_of_all_legs, case.rank.margins

    worst = min(cases, key=badness)
    totals = tuple(
        min((case.totals[index] for case in cases), key=lambda total: total.rank) for index in range(len(worst.totals))
    )
    judgments = [case.judgment for case in cases if case.judgment]
    return replace(worst, judgment=_worst_judgment(judgments) if judgments else None, totals=totals)


def _worst_judgment(judgments: Sequence[Judgment]) -> Judgment:
    worst = min(judgments, key=lambda judgment: (OUTCOMES.index(judgment.outcome), judgment.deciding_leg.rank))
    legs = tuple(
        min((judgment.legs[index] for judgment in judgments), key=lambda leg: leg.rank)
        for index in range(len(worst.legs))
    )
    return replace(worst, legs=legs)
