"""Put a case to its model, by the path that `chartgen solve` takes."""

from collections.abc import Mapping

import numpy as np

from chartgen.models import load_model
from chartgen.models.asking.question import read_question
from chartgen.models.model import Model
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import make_plan
from chartgen.models.solving.solve import NoAnswer, solve
from chartgen.models.value import Value
from chartgen.verify.papers import Case

_POINTS = 41
_ZOOMS = 4


def compute(case: Case) -> tuple[float | None, str]:
    """The value, or None where the model has no answer, and its unit."""
    if case.change_from:
        variants = ({"given": given, "change_from": {}} for given in (case.given, case.given | case.change_from))
        new, old = (compute(case.model_copy(update=variant))[0] for variant in variants)
        return (100 * (new / old - 1) if new and old else None), "%"
    model = load_model(case.model)
    starts = {name: ends[0] for name, ends in case.largest_over.items()}
    given, (wanted,) = read_question(model, (case.given | starts).items(), [case.find])
    unit = wanted.unit or model.by_name[wanted.name].si
    try:
        if case.largest_over:
            value = _largest(model, given, wanted.name, case.largest_over)
        else:
            value = solve(model, given, [wanted.name]).number(wanted.name)
    except NoAnswer:
        return None, unit.label
    return unit.from_si(value) / case.divided_by, unit.label


def _largest(model: Model, given: Mapping[str, Value], name: str, ranges: Mapping[str, tuple[str, str]]) -> float:
    """The largest absolute value on a grid, which then shrinks around it."""
    plan = make_plan(model, given, [name])
    ends = [[model.variable(swept).read_number(end) for end in pair] for swept, pair in ranges.items()]
    for _ in range(_ZOOMS):
        axes = [np.linspace(low, high, _POINTS) for low, high in ends]
        grid = {swept: mesh.ravel() for swept, mesh in zip(ranges, np.meshgrid(*axes, indexing="ij"), strict=True)}
        sizes = np.abs(evaluate(plan, {**given, **grid}).numbers(name))
        if np.isnan(sizes).any():
            raise NoAnswer(f"there is no {name} in part of the range")
        peak = np.unravel_index(sizes.argmax(), [_POINTS] * len(axes))
        ends = [
            [axis[max(int(i) - 1, 0)], axis[min(int(i) + 1, _POINTS - 1)]] for axis, i in zip(axes, peak, strict=True)
        ]
    return float(sizes.max())
