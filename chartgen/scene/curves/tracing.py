"""Compute a layer's curves from its model."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from chartgen.errors import InputError
from chartgen.models.asking.display import Display
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import MOST_BRANCHES, Outcome, evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan, make_plan
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats, Indices
from chartgen.scene.chart.axes import Frame, Gauge
from chartgen.scene.curves.cautions import split_by_doubt, split_sparingly
from chartgen.scene.curves.knots import Knots, place_knots
from chartgen.scene.curves.sampling import Sweep, sample
from chartgen.spec.setting import Call

_SLOW_CURVES_AT_ONCE = 8

Stretch = tuple[Floats, str]
"""A run of (x, y) in the axes' units, and the caution that applies to it, or ""."""


@dataclass(frozen=True)
class Tracer:
    """Steps along one axis and asks the model for the other. `family` differs from curve to curve."""

    call: Call
    family: str | None
    plan: Plan
    along_y: bool

    @property
    def along(self) -> str:
        return self.call.y if self.along_y else self.call.x

    @property
    def across(self) -> str:
        return self.call.x if self.along_y else self.call.y

    def case(self, value: Value) -> dict[str, Value]:
        """Everything that is fixed on one curve."""
        return {**self.call.given, **self.plan.defaults, **({self.family: value} if self.family else {})}

    @property
    def is_slow(self) -> bool:
        """Then only a few points of each curve are computed."""
        return self.plan.is_slow_in(self.along)

    def trace(self, values: Sequence[Value], frame: Frame) -> list[list[Stretch]]:
        """The stretches of the curve for each value of the family."""
        if self.plan.is_slow and len(values) > _SLOW_CURVES_AT_ONCE:  # their simulations would not all be kept
            half = len(values) // 2
            return [*self.trace(values[:half], frame), *self.trace(values[half:], frame)]
        return self._interpolated(values, frame) if self.is_slow else self._computed(values, frame)

    def knots(self, values: Sequence[Value], frame: Frame) -> list[Knots]:
        along, across = self.gauges(frame)

        def answer(steps: Floats, curves: Indices, guesses: Floats) -> Floats:
            given = self._given(values, curves, along.unit.to_si(steps))
            outcome = evaluate(self.plan, given, guesses={self.across: across.unit.to_si(guesses)})
            return across.unit.from_si(outcome.numbers(self.across))

        return place_knots(answer, len(values), along.scale, across.scale, self._size_mm(frame))

    def known_at(self, value: Value, points: Floats, frame: Frame) -> Outcome:
        """On one curve, at points of (along, across) in the axes' units. It spares solving for the curve again."""
        along, across = self.gauges(frame)
        given = {**self.case(value), self.along: along.unit.to_si(points[:, 0])}
        others = [step for step in self.plan.inversions if step.output != self.across]
        known = evaluate(self.plan, given).values if others else {}
        given |= {step.output: known[step.output] for step in others}
        return evaluate(replace(self.plan, steps=()), {**given, self.across: across.unit.to_si(points[:, 1])})

    def _given(self, values: Sequence[Value], curves: Indices, steps: Floats) -> dict[str, Value | Floats]:
        members = {self.family: np.array(values, dtype=float)[curves]} if self.family else {}
        return {**self.call.given, self.along: steps, **members}

    def _size_mm(self, frame: Frame) -> tuple[float, float]:
        return (frame.size_mm[1], frame.size_mm[0]) if self.along_y else frame.size_mm

    def _doubts(self, outcome: Outcome, count: int) -> list[str]:
        doubts = np.full(count, "", dtype=object)
        for message, applies in cautions(self.call.model, outcome).items():
            doubts[np.broadcast_to(applies, count)] = message
        return list(doubts)

    def _as_x_and_y(self, parts: Sequence[Stretch]) -> list[Stretch]:
        return [(points[:, ::-1] if self.along_y else points, doubt) for points, doubt in parts]

    def _computed(self, values: Sequence[Value], frame: Frame) -> list[list[Stretch]]:
        along, across = self.gauges(frame)
        branch, branches = 0, 1

        def outcome_at(steps: Floats, curves: Indices) -> Outcome:
            return evaluate(self.plan, self._given(values, curves, along.unit.to_si(steps)), branch)

        def answer(steps: Floats, curves: Indices) -> Floats:
            nonlocal branches
            outcome = outcome_at(steps, curves)
            branches = min(max(branches, outcome.answers), MOST_BRANCHES)
            return across.unit.from_si(outcome.numbers(self.across))

        def probe(curve: int, steps: Floats) -> tuple[Floats, list[str]]:
            outcome = outcome_at(steps, np.full(steps.size, curve))
            points = np.column_stack([steps, across.unit.from_si(outcome.numbers(self.across))])
            return points, self._doubts(outcome, steps.size)

        sweep = Sweep(answer, len(values), along.scale, across.scale, self._size_mm(frame))
        curves: list[list[Stretch]] = [[] for _ in values]
        while branch < branches:
            for index, runs in enumerate(sample(sweep)):
                for run in runs:
                    parts = split_by_doubt(run, partial(probe, index)) if self.call.model.cautions else [(run, "")]
                    curves[index] += self._as_x_and_y(parts)
            branch += 1
        return curves

    def _interpolated(self, values: Sequence[Value], frame: Frame) -> list[list[Stretch]]:
        along, across = self.gauges(frame)
        knots = self.knots(values, frame)

        def answer(steps: Floats, curves: Indices) -> Floats:
            found = np.empty(steps.size)
            for curve in np.unique(curves).tolist():
                found[curves == curve] = knots[curve].at(steps[curves == curve])
            return found

        def doubts_at(curve: int, steps: Floats) -> list[str]:
            points = np.column_stack([steps, knots[curve].at(steps)])
            return self._doubts(self.known_at(values[curve], points, frame), steps.size)

        sweep = Sweep(answer, len(values), along.scale, across.scale, self._size_mm(frame))
        curves: list[list[Stretch]] = [[] for _ in values]
        for index, runs in enumerate(sample(sweep)):
            for run in runs:
                curves[index] += self._as_x_and_y(split_sparingly(run, knots[index].places, partial(doubts_at, index)))
        return curves

    def outcome(self, value: Value, steps: Floats) -> Outcome:
        """On one curve, at steps in SI."""
        return evaluate(self.plan, {**self.case(value), self.along: steps})

    def why_empty(self, value: Value, frame: Frame, display: Display) -> str:
        along = self.gauges(frame)[0]
        steps = along.unit.to_si(along.scale.value(np.linspace(0, 1, 5 if self.is_slow else 49)))
        answers = self.outcome(value, steps).numbers(self.across)
        answers = answers[np.isfinite(answers)]
        if answers.size > 1:
            low, high = (display.show(self.across, float(end), 4) for end in (answers.min(), answers.max()))
            return f"it lies outside the axes, with {self.across} from {low} to {high}"
        middle = float(steps[steps.size // 2])
        reason = why_no_answer(self.plan, {**self.case(value), self.along: middle}, display)
        return f"at {self.along} = {display.show(self.along, middle, 4)}, {reason}"

    def gauges(self, frame: Frame) -> tuple[Gauge, Gauge]:
        return (frame.y, frame.x) if self.along_y else (frame.x, frame.y)


def make_tracer(call: Call, family: str | None = None, word: Word | None = None) -> Tracer:
    """For the numbers of a family, or for one `word` of it, since a word can change the rules that apply.

    Steps along whichever axis spares the inverse: that is faster, and follows a curve that turns back.
    """
    if family and word:
        return make_tracer(replace(call, given={**call.given, family: word}))
    known = {**call.given, **({family: 0.0} if family else {})}
    if call.x in known or call.y in known:
        return Tracer(
            call, family, make_plan(call.model, known, [call.x if call.x in known else call.y]), call.x in known
        )
    tracer = Tracer(call, family, make_plan(call.model, {**known, call.x: 0.0}, [call.y]), along_y=False)
    if not tracer.plan.uses(call.x):
        raise InputError(f"{call.x} makes no difference to {call.y} here")
    if tracer.plan.inversions:
        with suppress(InputError):  # the other way may need two unknowns at once
            other = make_plan(call.model, {**known, call.y: 0.0}, [call.x])
            if _effort(other) < _effort(tracer.plan):
                return Tracer(call, family, other, along_y=True)
    return tracer


def _effort(plan: Plan) -> tuple[int, int]:
    """The number of inversions; and for a slow rule, the unknown's place among those that it is best solved for."""
    slow = [(step.output, rule) for step in plan.inversions for rule in step.chain if step.output in rule.ladders]
    return len(plan.inversions), max((list(rule.ladders).index(name) for name, rule in slow), default=0)
