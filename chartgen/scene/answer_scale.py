"""Which scale of a nomogram is the answer."""

import math

import numpy as np

from chartgen.errors import InputError
from chartgen.models.evaluate import evaluate
from chartgen.models.plan import Plan, make_plan
from chartgen.spec.axes import NomogramScale
from chartgen.spec.load import LoadedSpec

_TRIALS = 500
_RUNS_AWAY = 30  # times the width of its own range


def answer_among(loaded: LoadedSpec) -> int:
    """The one without a range. If all have one, it is the one that the model gives most directly, and everywhere."""
    scales, given = loaded.spec.scales, loaded.spec.given

    def cost(number: int) -> tuple[bool, float, float]:
        answer, from_the_middle = scales[number], abs(number - (len(scales) - 1) / 2)
        try:
            plan = make_plan(loaded.model, {**given, **{s.var: 0.0 for s in scales if s is not answer}}, [answer.var])
        except InputError:
            return True, math.inf, from_the_middle
        return not plan.is_slow and _has_gaps_or_poles(loaded, plan, answer), len(plan.inversions), from_the_middle

    without_a_range = [number for number, scale in enumerate(scales) if not scale.range]
    return without_a_range[0] if without_a_range else min(range(len(scales)), key=cost)


def _has_gaps_or_poles(loaded: LoadedSpec, plan: Plan, answer: NomogramScale) -> bool:
    random = np.random.default_rng(0)
    ranges = {scale.var: scale.range for scale in loaded.spec.scales if scale.range}
    inputs = {name: random.uniform(low, high, _TRIALS) for name, (low, high) in ranges.items() if name != answer.var}
    answers = evaluate(plan, {**loaded.spec.given, **inputs}).numbers(answer.var)
    return not np.ptp(answers) < _RUNS_AWAY * np.ptp(ranges[answer.var])
