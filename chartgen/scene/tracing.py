"""Compute a layer's curves and points from its model."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.errors import InputError
from chartgen.models.evaluate import evaluate
from chartgen.models.explain import why_no_answer
from chartgen.models.plan import Plan, make_plan
from chartgen.models.variable import Value
from chartgen.physics.arrays import Floats, Indices
from chartgen.scene.data import Pair
from chartgen.scene.sampling import Sweep, sample
from chartgen.scene.scale import Scale
from chartgen.scene.setting import Call

_MAX_BRANCHES = 3


@dataclass(frozen=True)
class Frame:
    x: Scale
    y: Scale
    size_mm: Pair

    def holds(self, at: Pair) -> bool:
        return all(
            abs(scale.share(value) - 0.5) <= 0.5 + 1e-9 for scale, value in zip((self.x, self.y), at, strict=True)
        )


@dataclass(frozen=True)
class Tracer:
    """Steps along one axis and asks the model for the other."""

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
        defaults = {name: default for name, default in self.plan.defaults.items() if self.plan.uses(name)}
        return {**self.call.given, **defaults, **({self.family: value} if self.family else {})}

    def trace(self, values: Sequence[Value], frame: Frame) -> list[list[Floats]]:
        """The runs of (x, y) of the curve for each value of the family."""
        numbers = [value for value in values if not isinstance(value, str)]
        runs: dict[Value, list[Floats]] = dict(zip(numbers, self._trace(np.array(numbers), frame), strict=True))
        runs |= {word: self._trace(word, frame)[0] for word in values if isinstance(word, str)}
        return [[run[:, ::-1] if self.along_y else run for run in runs[value]] for value in values]

    def why_empty(self, value: Value, frame: Frame) -> str:
        steps = (frame.y if self.along_y else frame.x).value(np.linspace(0, 1, 49))
        answers = evaluate(self.plan, {**self.case(value), self.along: steps}).numbers(self.across)
        answers = answers[np.isfinite(answers)]
        if answers.size > 1:
            return f"it lies outside the axes, with {self.across} from {answers.min():.4g} to {answers.max():.4g}"
        middle = float(steps[steps.size // 2])
        return f"at {self.along} = {middle:.4g}, {why_no_answer(self.plan, {**self.case(value), self.along: middle})}"

    def _trace(self, members: Floats | str, frame: Frame) -> list[list[Floats]]:
        count = 1 if isinstance(members, str) else len(members)
        branch, branches = 0, 1

        def answer(steps: Floats, curves: Indices) -> Floats:
            nonlocal branches
            given: dict[str, Value | Floats] = {**self.call.given, self.along: steps}
            if self.family:
                given[self.family] = members if isinstance(members, str) else members[curves]
            outcome = evaluate(self.plan, given, branch)
            branches = min(max(branches, outcome.answers), _MAX_BRANCHES)
            return np.broadcast_to(outcome.numbers(self.across), steps.shape)

        width, height = frame.size_mm
        sweep = Sweep(answer, count, frame.x, frame.y, (width, height))
        if self.along_y:
            sweep = Sweep(answer, count, frame.y, frame.x, (height, width))
        curves: list[list[Floats]] = [[] for _ in range(count)]
        while count and branch < branches:
            for curve, runs in zip(curves, sample(sweep), strict=True):
                curve += runs
            branch += 1
        return curves


def make_tracer(call: Call, family: str | None) -> Tracer:
    """Step along whichever axis spares the inverse: that is faster, and follows a curve that turns back."""
    known = {*call.given, *([family] if family else [])}
    if call.x in known:
        return Tracer(call, family, make_plan(call.model, known, [call.x]), along_y=True)
    plan = make_plan(call.model, known | {call.x}, [call.y])
    if plan.inversions:
        other = make_plan(call.model, known | {call.y}, [call.x])
        if len(other.inversions) < len(plan.inversions):
            return Tracer(call, family, other, along_y=True)
    return Tracer(call, family, plan, along_y=False)


def locate(call: Call, at: Mapping[str, Value]) -> Pair:
    """A point's coordinates: as they are given, or else from the model."""
    given = {**call.given, **at}
    if missing := [name for name in (call.x, call.y) if name not in given]:
        plan = make_plan(call.model, given, missing)
        outcome = evaluate(plan, given)
        computed = {name: float(outcome.numbers(name)[0]) for name in missing}
        if np.isnan(list(computed.values())).any():
            raise InputError(f"this point has no answer: {why_no_answer(plan, given)}")
        given |= computed
    x, y = given[call.x], given[call.y]
    if isinstance(x, str) or isinstance(y, str):
        raise InputError(f"a point needs numbers for {call.x} and {call.y}")
    return x, y
