"""Put a case to its model, by the path that `chartgen solve` takes."""

from collections.abc import Mapping

import numpy as np

from chartgen.models import load_model
from chartgen.models.asking.question import read_question
from chartgen.models.model import Model
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.planning import make_plan
from chartgen.models.solving.solve import NoAnswer, solve
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.verify.papers import Case

_POINTS = 41  # along each range that is searched for the largest value
_ZOOMS = 4


def compute(case: Case) -> tuple[float | None, str]:
    """Return the case's value, or None where the model has no answer, and its unit."""
    if case.change_from:
        return _change_in_percent(case), "%"
    model = load_model(case.model)
    starts = {name: low for name, (low, _) in case.largest_over.items()}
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


def _change_in_percent(case: Case) -> float | None:
    new, _ = compute(case.model_copy(update={"change_from": {}}))
    old, _ = compute(case.model_copy(update={"change_from": {}, "given": case.given | case.change_from}))
    return 100 * (new / old - 1) if new and old else None


def _largest(model: Model, given: Mapping[str, Value], name: str, ranges: Mapping[str, tuple[str, str]]) -> float:
    """Return the largest absolute value over the ranges, from a grid that shrinks around it step by step."""
    plan = make_plan(model, given, [name])
    axes = []
    for swept, (low, high) in ranges.items():
        variable = model.variable(swept)
        axes.append(np.linspace(variable.read_number(low), variable.read_number(high), _POINTS))
    for _ in range(_ZOOMS):
        meshes = np.meshgrid(*axes, indexing="ij")
        grid = {swept: mesh.ravel() for swept, mesh in zip(ranges, meshes, strict=True)}
        magnitudes = np.abs(evaluate(plan, {**given, **grid}).numbers(name))
        if np.isnan(magnitudes).any():
            raise NoAnswer(f"there is no {name} in part of the range")
        peak = np.unravel_index(magnitudes.argmax(), meshes[0].shape)
        axes = [_between_the_neighbors(axis, int(index)) for axis, index in zip(axes, peak, strict=True)]
    return float(magnitudes.max())


def _between_the_neighbors(axis: Floats, index: int) -> Floats:
    return np.linspace(axis[max(index - 1, 0)], axis[min(index + 1, _POINTS - 1)], _POINTS)
