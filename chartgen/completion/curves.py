"""A rough look at a layer's curves, from which its ranges and its family's values are chosen."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.models.solving.evaluate import MOST_BRANCHES, evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan, make_plan
from chartgen.models.typical import Span
from chartgen.models.value import Value, Word
from chartgen.physics.arrays import Floats
from chartgen.spec.setting import Call

_STEPS, _STEPS_IF_SLOW = 129, 5
_SETTLED = 0.97  # of the whole change


@dataclass(frozen=True)
class Survey:
    """Steps along one variable and asks the model for another."""

    call: Call
    along: str
    across: str
    family: str | None = None

    def plan(self, value: Value = 0.0) -> Plan:
        return make_plan(self.call.model, self._given(value, 0.0), [self.across])

    def answers(self, values: Sequence[Value], span: Span, *, log: bool) -> Floats:
        """By branch, curve and step; NaN where there is no answer."""
        count = _STEPS_IF_SLOW if self.plan(values[0]).is_slow_in(self.along) else _STEPS
        return self.answers_at(values, (np.geomspace if log else np.linspace)(*span, count))

    def answers_at(self, values: Sequence[Value], steps: Floats) -> Floats:
        found = np.full((MOST_BRANCHES, len(values), len(steps)), np.nan)
        numbers = [row for row, value in enumerate(values) if not isinstance(value, Word)]
        words = [[row] for row, value in enumerate(values) if isinstance(value, Word)]
        variable = self.call.model.by_name[self.across]
        for rows in filter(None, [numbers, *words]):
            members = np.repeat([values[row] for row in rows], len(steps)) if rows is numbers else values[rows[0]]
            plan, given = self.plan(values[rows[0]]), self._given(members, np.tile(steps, len(rows)))
            branch, branches = 0, 1
            while branch < branches:
                outcome = evaluate(plan, given, branch, {self.across: np.full(len(rows) * len(steps), np.nan)})
                found[branch, rows] = outcome.numbers(self.across).reshape(len(rows), -1)
                branch, branches = branch + 1, min(outcome.answers, MOST_BRANCHES)
        if variable.is_own and variable.dimension:  # such as the negative diameter that has the same area
            found[1:][found[1:] < 0] = np.nan
        return np.where(np.isinf(found), np.nan, found)

    def until_settled(self, values: Sequence[Value]) -> Span | None:
        """For a time: until nearly all of the change is over, on every curve."""
        times = np.append(0.0, np.geomspace(1e-4, 1e7, 221))
        ends = []
        for curve in self.answers_at(values, times)[0]:
            known = np.flatnonzero(~np.isnan(curve))
            if known.size and np.ptp(curve[known]) > 0:
                is_unsettled = np.abs(curve[known] - curve[known[-1]]) > (1 - _SETTLED) * np.ptp(curve[known])
                ends.append(times[known[np.flatnonzero(is_unsettled)[-1] + 1]])
        return (0.0, float(max(ends))) if ends and max(ends) < times[-1] else None

    def nothing_to_draw(self, value: Value, span: Span) -> InputError:
        reason = why_no_answer(self.plan(value), self._given(value, (span[0] + span[1]) / 2))
        return InputError(say("completion.no_curve", reason=reason))

    def _given(self, value: Any, steps: Any) -> dict[str, Any]:
        return {**self.call.given, self.along: steps, **({self.family: value} if self.family else {})}
