"""A rough look at a layer's curves, from which its ranges and its family's values are chosen."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.models.solving.evaluate import MOST_BRANCHES, evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.typical import Span
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.spec.setting import Call

_STEPS = 129
_STEPS_IF_SLOW = 5
_SETTLED = 0.97  # of the whole change
_TIMES = np.append(0.0, np.geomspace(1e-4, 1e7, 221))  # 20 to a decade


@dataclass(frozen=True)
class Survey:
    """Steps along one variable and asks the model for another. All values are in SI."""

    call: Call
    along: str
    across: str
    family: str | None = None  # the variable that differs from curve to curve
    _plans: dict[Word | None, Plan] = field(default_factory=dict, init=False)

    def plan(self, value: Value = 0.0) -> Plan:
        """Plan the curve for one value of the family. Each word has a plan of its own, and all numbers share one."""
        word = value if isinstance(value, Word) else None
        if word not in self._plans:
            self._plans[word] = make_plan(self.call.model, self._case(value, 0.0), [self.across])
        return self._plans[word]

    def answers(self, values: Sequence[Value], span: Span, *, log: bool) -> Floats:
        """Compute the family's curves over a span. The result is by branch, curve and step; NaN stands for none."""
        count = _STEPS_IF_SLOW if self.plan(values[0]).is_slow_in(self.along) else _STEPS
        low, high = span
        steps = np.geomspace(low, high, count) if log else np.linspace(low, high, count)
        return self._answers_at(values, steps)

    def until_settled(self, values: Sequence[Value]) -> Span | None:
        """Return the span of time in which nearly all of the change is over on every curve. None if it never is."""
        ends = []
        for curve in self._answers_at(values, _TIMES)[0]:
            is_known = ~np.isnan(curve)
            times, answers = _TIMES[is_known], curve[is_known]
            if answers.size and np.ptp(answers) > 0:
                is_unsettled = np.abs(answers - answers[-1]) > (1 - _SETTLED) * np.ptp(answers)
                last_unsettled = np.flatnonzero(is_unsettled)[-1]
                ends.append(times[last_unsettled + 1])
        return (0.0, float(max(ends))) if ends and max(ends) < _TIMES[-1] else None

    def nothing_to_draw(self, value: Value, span: Span) -> InputError:
        """Return the error that says why a curve has no answer in the middle of the span."""
        low, high = span
        reason = why_no_answer(self.plan(value), self._case(value, (low + high) / 2))
        return InputError(say("completion.no_curve", reason=reason))

    def _answers_at(self, values: Sequence[Value], steps: Floats) -> Floats:
        answers = np.full((MOST_BRANCHES, len(values), len(steps)), np.nan)
        numeric_rows = [row for row, value in enumerate(values) if not isinstance(value, Word)]
        if numeric_rows:
            answers[:, numeric_rows] = self._together([values[row] for row in numeric_rows], steps)
        for row, value in enumerate(values):
            if isinstance(value, Word):  # it can change the formulas, so it needs a plan of its own
                answers[:, [row]] = self._together([value], steps)
        variable = self.call.model.by_name[self.across]
        if variable.is_own and variable.dimension:  # such as the negative diameter that has the same area
            further_branches = answers[1:]
            further_branches[further_branches < 0] = np.nan
        return np.where(np.isinf(answers), np.nan, answers)

    def _together(self, values: Sequence[Value], steps: Floats) -> Floats:
        """Compute the curves for one word, or for any numbers, with one plan."""
        first = values[0]
        plan = self.plan(first)
        given: dict[str, Value | Floats] = {**self._case(first, 0.0), self.along: np.tile(steps, len(values))}
        if self.family and not isinstance(first, Word):
            given[self.family] = np.repeat(np.array(values, dtype=float), len(steps))
        # With guesses, even empty ones, a slow inverse settles for the precision that a drawing needs.
        guesses = {self.across: np.full(len(values) * len(steps), np.nan)}
        answers = np.full((MOST_BRANCHES, len(values), len(steps)), np.nan)
        for branch in range(MOST_BRANCHES):
            outcome = evaluate(plan, given, branch, guesses)
            answers[branch] = outcome.numbers(self.across).reshape(len(values), -1)
            if outcome.answers <= branch + 1:
                break
        return answers

    def _case(self, value: Value, step: float) -> dict[str, Value]:
        given = {**self.call.given, self.along: step}
        if self.family:
            given[self.family] = value
        return given
