"""Trivedi's (1976) finite differences for a can, in a medium whose temperature may follow a schedule."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from chartgen.errors import InputError
from chartgen.language import phrase
from chartgen.models.compounds.rows import Rows, RowsVariable
from chartgen.models.library import _can, _material
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import POSITIVE, Bounds, Variable, temperature
from chartgen.papers.trivedi import can_grid
from chartgen.physics.arrays import Floats, Indices

_GRID = ("radial_cells", "axial_cells", "step")
_SCHEDULE = ("schedule", "initial", "diffusivity", "diameter")
_POINTS_AT_ONCE = 500

# Takes fields, the medium's level, and the radius and level of a point.
Reader = Callable[..., Floats]


def _at_place(place: str) -> Reader:
    """The slowest node is the one farthest from the medium's present temperature."""

    def read(field: Floats, medium: Floats) -> Floats:
        if place in _can.POINTS:
            return can_grid.at(field, *_can.POINTS[place])
        if place == "mean":
            return can_grid.mean(field)
        nodes = field.reshape(len(field), -1)
        lag = np.abs(nodes - medium[:, None])
        return np.asarray(nodes[np.arange(len(nodes)), (lag if place == "slowest" else -lag).argmax(axis=1)])

    return read


_FIXED_PLACES: dict[str, Reader] = {
    "mean_temperature": _at_place("mean"),
    "cold_spot": lambda field, _: field.min(axis=(1, 2)),
    "hot_spot": lambda field, _: field.max(axis=(1, 2)),
}


def _grids(radial: Floats, axial: Floats, step: Floats | str) -> Iterator[tuple[can_grid.Grid, Indices]]:
    settings = np.column_stack([radial, axial, np.zeros_like(radial) if isinstance(step, str) else step])
    for setting in np.unique(settings[~np.isnan(settings).any(axis=1)], axis=0):
        if (setting[:2] % 1).any():
            raise InputError(f"a grid has whole numbers of cells, not {setting[0]:g} × {setting[1]:g}")
        yield (
            can_grid.Grid(int(setting[0]), int(setting[1]), setting[2] or None),
            np.flatnonzero((settings == setting).all(axis=1)),
        )


def _rise(read: Reader, inputs: tuple[Any, ...], knots: Floats, levels: Floats, *point: Floats) -> Floats:
    """How far the place has moved from the initial temperature, in the units of the medium's `levels`."""
    *groups, radial, axial, step = inputs
    result = np.full(radial.shape, np.nan)
    knots, levels = (np.broadcast_to(array, (result.size, array.shape[-1])) for array in (knots, levels))
    try:
        for grid, points in _grids(radial, axial, step):
            # The search for an unknown tries values that make a given step unstable; only a hopeless step is refused.
            stable = (grid.step or 0) <= can_grid.largest_stable_step(grid, *(g[points] for g in groups[:4])) * (
                1 + 1e-12
            )
            points = points[stable] if stable.any() else points
            for batch in np.array_split(points, points.size // _POINTS_AT_ONCE + 1):
                eta, bi, bottom, top, fo = (group[batch] for group in groups)
                field = can_grid.field(grid, eta, bi, bottom, top, fo, (knots[batch], levels[batch]))
                result[batch] = read(field, _level_at(fo, knots[batch], levels[batch]), *(p[batch] for p in point))
    except ValueError as error:
        raise InputError(str(error)) from None
    return result


def _level_at(time: Floats, knots: Floats, levels: Floats) -> Floats:
    """Straight lines between the knots; at a jump, the level after it."""
    lengths, elapsed = np.diff(knots, axis=-1), time[:, None] - knots[..., :-1]
    done = np.where(lengths > 0, np.clip(elapsed / lengths, 0, 1), elapsed >= 0)
    return np.asarray(levels[..., 0] + (done * np.diff(levels, axis=-1)).sum(axis=-1))


def _formulas_for(
    output: str, place: tuple[str, ...], reader: Callable[..., tuple[Reader, tuple[Floats, ...]]], **when: Any
) -> Iterator[Formula]:
    """The formulas for a temperature: in a steady medium, and on a schedule. `reader` takes the values of `place`."""
    count, inputs = len(place), (*place, *_can.GROUPS, *_GRID)

    def after_a_step(size: Floats, *values: Any) -> Floats:
        read, point = reader(*values[:count])
        return _rise(read, values[count:], np.zeros(1), size[..., None], *point)

    def on_schedule(schedule: Rows, initial: Floats, diffusivity: Floats, diameter: Floats, *values: Any) -> Floats:
        read, point = reader(*values[:count])
        knots = np.outer(4 * diffusivity / diameter**2, schedule.column("time"))
        return initial + _rise(read, values[count:], knots, schedule.column("medium") - initial[:, None], *point)

    yield Formula(output, on_schedule, (*_SCHEDULE, *inputs), when)
    if place:
        yield Formula(
            "theta", lambda *values: np.clip(1 - after_a_step(np.ones(1), *values), 0, 1), inputs, when, ("schedule",)
        )
    else:
        yield Formula(
            output,
            lambda start, end, *values: start + after_a_step(end - start, *values),
            ("initial", "medium", *inputs),
            unless=("schedule",),
        )


def _any_point(radius: Floats, level: Floats) -> tuple[Reader, tuple[Floats, ...]]:
    return lambda field, _, *point: can_grid.at(field, *point), (radius, level)


def _describe(usage: Usage) -> Description:
    cells = " × ".join(f"{usage.only(name) or '–'}".removesuffix(".0") for name in _GRID[:2])
    return _can.describe(usage, phrase("can_grid.source"), phrase("can_grid.valid_range", cells=cells))


def _cells(name: str, title: str) -> Variable:
    return Variable(name, title, f"n_{name[0]}", bounds=Bounds(2, can_grid.MOST_CELLS_ALONG), default=20.0)


MODEL = Model(
    name="can-grid",
    summary="A can by Trivedi's finite differences, with a medium that may change with time",
    variables=(
        *_can.VARIABLES,
        RowsVariable("schedule", "Medium’s schedule", columns=(_material.TIME, _material.MEDIUM), derived=True),
        temperature("scheduled", "Medium temperature", "<medium>", derived=True),
        _cells("radial_cells", "Cells along the radius"),
        _cells("axial_cells", "Cells along the height"),
        Variable("step", "Time step", "Δ<fo>", bounds=POSITIVE, words={"stable": "stable"}, default="stable"),
    ),
    formulas=(
        *(
            replace(formula, unless=("schedule",)) if "medium" in formula.relation else formula
            for formula in _can.FORMULAS
        ),
        *_formulas_for("temperature", ("position",), lambda place: (_at_place(place), ()), **_can.NAMED_PLACE),
        *_formulas_for("temperature", ("radius", "level"), _any_point, **_can.ANY_POINT),
        *(
            formula
            for name, read in _FIXED_PLACES.items()
            for formula in _formulas_for(name, (), lambda read=read: (read, ()))
        ),
        Formula(
            "scheduled", lambda schedule, time: _level_at(time, schedule.column("time"), schedule.column("medium"))
        ),
    ),
    describe=_describe,
    explain=_material.unreachable,
    workings=_can.WORKINGS,
)
