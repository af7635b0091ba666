"""Compute a layer's curves from its model.

The variable that is stepped is called `along`, and the one that the model answers with is called `across`.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError
from chartgen.models.asking.display import Display
from chartgen.models.model import Model
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import MOST_BRANCHES, Outcome, evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats, Indices
from chartgen.scene.chart.axes import Frame, Gauge
from chartgen.scene.curves.cautions import Run, split_by_caution, split_sparingly
from chartgen.scene.curves.interpolation import Knots
from chartgen.scene.curves.kept import KeptOutcomes
from chartgen.scene.curves.knots import place_knots
from chartgen.scene.curves.sampling import Sweep, sample
from chartgen.scene.curves.stretches import Stretch
from chartgen.scene.scale import Scale
from chartgen.spec.setting import Call

_SLOW_CURVES_AT_ONCE = 8  # the simulations of more would not all stay in the cache
_STEPS_TO_EXPLAIN = 49  # at which an empty curve is looked for outside the frame
_SLOW_STEPS_TO_EXPLAIN = 5
_MOST_SWINGS = 150  # of one curve, each over a whole axis; with more, its strokes run together


@dataclass(frozen=True)
class Tracer:
    """Steps along one axis and asks the model for the other."""

    call: Call
    family: str | None  # the variable that differs from curve to curve
    plan: Plan
    along_y: bool

    @property
    def along(self) -> str:
        return self.call.y if self.along_y else self.call.x

    @property
    def across(self) -> str:
        return self.call.x if self.along_y else self.call.y

    @property
    def is_slow(self) -> bool:
        """Whether each step is so costly that only a few points of a curve are computed."""
        return self.plan.is_slow_in(self.along)

    def gauges(self, frame: Frame) -> tuple[Gauge, Gauge]:
        """Return the frame's axes in the order along, across."""
        return (frame.y, frame.x) if self.along_y else (frame.x, frame.y)

    def reordered(self, points: Floats) -> Floats:
        """Turn rows of (along, across) into rows of (x, y), or back."""
        return points[:, ::-1] if self.along_y else points

    def case(self, value: Value) -> dict[str, Value]:
        """Return everything that is fixed on the curve for one value of the family."""
        fixed = {**self.call.given, **self.plan.defaults}
        if self.family:
            fixed[self.family] = value
        return fixed

    def trace(self, values: Sequence[Value], frame: Frame) -> list[list[Stretch]]:
        """Return the curve for each value of the family, as stretches of (x, y) in the axes' units."""
        if self.plan.is_slow and len(values) > _SLOW_CURVES_AT_ONCE:
            half = len(values) // 2
            return self.trace(values[:half], frame) + self.trace(values[half:], frame)
        curves = self._interpolated(values, frame) if self.is_slow else self._computed(values, frame)
        return [[Stretch(self.reordered(points), caution) for points, caution in curve] for curve in curves]

    def knots(self, values: Sequence[Value], frame: Frame) -> list[Knots]:
        """Compute the few points through which the curves of a slow model are drawn."""
        along, across = self.gauges(frame)

        def answer(steps: Floats, curves: Indices, guesses: Floats) -> Floats:
            given = self._given(values, curves, along.unit.to_si(steps))
            outcome = evaluate(self.plan, given, guesses={self.across: across.unit.to_si(guesses)})
            return self._answers(outcome, frame)

        return place_knots(answer, len(values), along.scale, across.scale, self._size_mm(frame))

    def answers_at(self, value: Value, steps: Floats, frame: Frame) -> Floats:
        """Compute one curve at steps along its axis. Steps and answers are in the axes' units."""
        along, _ = self.gauges(frame)
        return self._answers(self._outcome(value, along.unit.to_si(steps)), frame)

    def known_at(self, value: Value, points: Floats, frame: Frame) -> Outcome:
        """Return what is known at points of one curve, without solving for the curve again.

        `points` are rows of (along, across) in the axes' units.
        """
        along, across = self.gauges(frame)
        given: dict[str, Value | Floats] = {**self.case(value), self.along: along.unit.to_si(points[:, 0])}
        other_unknowns = [step.output for step in self.plan.inversions if step.output != self.across]
        if other_unknowns:
            solved = evaluate(self.plan, given).values
            given |= {name: solved[name] for name in other_unknowns}
        given[self.across] = across.unit.to_si(points[:, 1])
        return evaluate(replace(self.plan, steps=()), given)

    def why_empty(self, value: Value, frame: Frame, display: Display) -> str:
        """Explain why the frame holds no part of a curve."""
        along, _ = self.gauges(frame)
        count = _SLOW_STEPS_TO_EXPLAIN if self.is_slow else _STEPS_TO_EXPLAIN
        steps = along.unit.to_si(along.scale.value(np.linspace(0, 1, count)))
        answers = self._outcome(value, steps).numbers(self.across)
        answers = answers[np.isfinite(answers)]
        if answers.size > 1:
            low = display.show(self.across, float(answers.min()), 4)
            high = display.show(self.across, float(answers.max()), 4)
            return f"it lies outside the axes, with {self.across} from {low} to {high}"
        middle = float(steps[count // 2])
        reason = why_no_answer(self.plan, {**self.case(value), self.along: middle}, display)
        return f"at {self.along} = {display.show(self.along, middle, 4)}, {reason}"

    def _computed(self, values: Sequence[Value], frame: Frame) -> list[list[Stretch]]:
        """Compute every point. Where a step has several answers, each branch is traced in turn."""
        curves: list[list[Stretch]] = [[] for _ in values]
        branch_count = 1
        for branch in range(MOST_BRANCHES):
            if branch >= branch_count:
                break
            traced = self._branch(values, frame, branch)
            branch_count = max(branch_count, traced.most_answers)
            for curve, stretches in zip(curves, traced.curves, strict=True):
                curve.extend(stretches)
        return curves

    def _branch(self, values: Sequence[Value], frame: Frame, branch: int) -> "_Branch":
        along, across = self.gauges(frame)
        model = self.call.model
        kept = KeptOutcomes()

        def outcome_at(steps: Floats, curves: Indices) -> Outcome:
            return evaluate(self.plan, self._given(values, curves, along.unit.to_si(steps)), branch)

        def answer(steps: Floats, curves: Indices) -> Floats:
            outcome = outcome_at(steps, curves)
            kept.add(steps, curves, outcome)
            return self._answers(outcome, frame)

        def probe(steps: Floats, curves: Indices) -> tuple[Floats, list[str]]:
            outcome = outcome_at(steps, curves)
            return np.column_stack([steps, self._answers(outcome, frame)]), caution_at_each(model, outcome, steps.size)

        sampled = sample(Sweep(answer, len(values), along.scale, across.scale, self._size_mm(frame)))
        if not self.plan.is_slow:  # a simulation only swings with its logged medium, and is drawn as it is
            self._refuse_a_blur(sampled, across.scale)
        if not (model.cautions and any(sampled)):
            return _Branch([[Stretch(points, "") for points in curve] for curve in sampled], kept.most_answers)
        runs = _with_cautions(model, sampled, kept)
        curves: list[list[Stretch]] = [[] for _ in values]
        for run, stretches in zip(runs, split_by_caution(runs, probe), strict=True):
            curves[run.curve] += stretches
        return _Branch(curves, kept.most_answers)

    def _refuse_a_blur(self, sampled: Sequence[Sequence[Floats]], scale: Scale) -> None:
        """Refuse curves such as sin(1/x), which can be neither read nor labeled."""
        for runs in sampled:
            swings = sum(np.abs(np.diff(scale.share(run[:, 1]))).sum() for run in runs)
            if swings > _MOST_SWINGS:
                raise InputError(
                    f"{self.across} swings to and fro too often to be read; show a narrower range of {self.along}"
                )

    def _interpolated(self, values: Sequence[Value], frame: Frame) -> list[list[Stretch]]:
        """Compute a few points of each curve, and interpolate the others."""
        along, across = self.gauges(frame)
        knots = self.knots(values, frame)

        def answer(steps: Floats, curves: Indices) -> Floats:
            answers = np.empty(steps.size)
            for curve in np.unique(curves).tolist():
                answers[curves == curve] = knots[curve].at(steps[curves == curve])
            return answers

        def cautions_at(curve: int, steps: Floats) -> list[str]:
            points = np.column_stack([steps, knots[curve].at(steps)])
            return caution_at_each(self.call.model, self.known_at(values[curve], points, frame), steps.size)

        sampled = sample(Sweep(answer, len(values), along.scale, across.scale, self._size_mm(frame)))
        curves: list[list[Stretch]] = [[] for _ in values]
        for curve, runs in enumerate(sampled):
            for run in runs:
                curves[curve] += split_sparingly(run, knots[curve].places, partial(cautions_at, curve))
        return curves

    def _given(self, values: Sequence[Value], curves: Indices, steps_in_si: Floats) -> dict[str, Value | Floats]:
        given: dict[str, Value | Floats] = {**self.call.given, self.along: steps_in_si}
        if self.family:
            given[self.family] = np.array(values, dtype=float)[curves]
        return given

    def _outcome(self, value: Value, steps_in_si: Floats) -> Outcome:
        return evaluate(self.plan, {**self.case(value), self.along: steps_in_si})

    def _answers(self, outcome: Outcome, frame: Frame) -> Floats:
        _, across = self.gauges(frame)
        return across.unit.from_si(outcome.numbers(self.across))

    def _size_mm(self, frame: Frame) -> tuple[float, float]:
        width, height = frame.size_mm
        return (height, width) if self.along_y else (width, height)


class _Branch(NamedTuple):
    curves: list[list[Stretch]]
    most_answers: int  # that the model had at any one step


def caution_at_each(model: Model, outcome: Outcome, count: int) -> list[str]:
    """Return the caution at each of an outcome's `count` points, or "". Of several, the model's last one counts."""
    messages = np.full(count, "", dtype=object)
    for message, applies in cautions(model, outcome).items():
        messages[np.broadcast_to(applies, count)] = message
    return list(messages)


def _with_cautions(model: Model, sampled: Sequence[Sequence[Floats]], kept: KeptOutcomes) -> list[Run]:
    """Find the caution at every point of the sampled curves, from the values that the sampling has left."""
    numbered = [(curve, points) for curve, runs in enumerate(sampled) for points in runs]
    steps = np.concatenate([points[:, 0] for _, points in numbered])
    curves = np.concatenate([np.full(len(points), curve) for curve, points in numbered])
    messages = caution_at_each(model, kept.at(steps, curves), steps.size)
    runs = []
    start = 0
    for curve, points in numbered:
        runs.append(Run(curve, points, messages[start : start + len(points)]))
        start += len(points)
    return runs


def make_tracer(call: Call, family: str | None = None, word: Word | None = None) -> Tracer:
    """Make the tracer for the numbers of a family, or for one `word` of it, since a word can change the formulas.

    It steps along whichever axis spares the inverse: that is faster, and follows a curve that turns back.
    """
    if family and word:
        return make_tracer(replace(call, given={**call.given, family: word}))
    known = dict(call.given)
    if family:
        known[family] = 0.0  # to a plan, all numbers are alike
    if call.x in known:  # an upright line
        return Tracer(call, family, make_plan(call.model, known, [call.x]), along_y=True)
    if call.y in known:  # a level line
        return Tracer(call, family, make_plan(call.model, known, [call.y]), along_y=False)

    y_from_x = make_plan(call.model, {**known, call.x: 0.0}, [call.y])
    if not y_from_x.uses(call.x):
        raise InputError(f"{call.x} makes no difference to {call.y} here")
    if y_from_x.inversions:
        with suppress(InputError):  # the other way may need two unknowns at once
            x_from_y = make_plan(call.model, {**known, call.y: 0.0}, [call.x])
            if _effort(x_from_y) < _effort(y_from_x):
                return Tracer(call, family, x_from_y, along_y=True)
    return Tracer(call, family, y_from_x, along_y=False)


class _Effort(NamedTuple):
    inversions: int
    rank: int  # of the unknown, among those that a slow formula is best solved for


def _effort(plan: Plan) -> _Effort:
    rank = 0
    for inversion in plan.inversions:
        for formula in inversion.chain:
            if inversion.output in formula.ladders:
                rank = max(rank, list(formula.ladders).index(inversion.output))
    return _Effort(len(plan.inversions), rank)
