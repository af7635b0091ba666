"""Trivedi's (1976) finite differences for a can, in a medium whose temperature may follow a schedule."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from chartgen.errors import InputError
from chartgen.language import phrase
from chartgen.models.compounds.rows import Rows, RowsVariable
from chartgen.models.library import _can, _material
from chartgen.models.model import Description, Formula, Model, Usage, Values
from chartgen.models.variable import POSITIVE, Bounds, Variable, temperature
from chartgen.papers.trivedi import can_grid
from chartgen.physics.arrays import Floats, Indices

_CELLS = ("radial_cells", "axial_cells")
_SOLVER_INPUTS = (*_can.GROUPS, *_CELLS, "step")
_SCHEDULE_INPUTS = ("schedule", "initial", "diffusivity", "diameter")
_ROWS_AT_ONCE = 500  # keeps the fields small
_ROUNDING = 1e-12  # relative


class _Medium(NamedTuple):
    """A medium that runs in straight lines between knots. The knots are along the last axis of each array."""

    knots: Floats  # when
    levels: Floats

    def at(self, time: Floats) -> Floats:
        """Return the level at each time. At a jump it is the level after it."""
        lengths = np.diff(self.knots, axis=-1)
        elapsed = time[:, None] - self.knots[..., :-1]
        share_of_each_line = np.where(lengths > 0, np.clip(elapsed / lengths, 0, 1), elapsed >= 0)
        return np.asarray(self.levels[..., 0] + (share_of_each_line * np.diff(self.levels, axis=-1)).sum(axis=-1))


def _rise(place: str, values: Values, medium: _Medium) -> Floats:
    """Return how far a place has moved from the initial temperature, in the units of the medium's levels.

    The medium's knots are Fourier numbers.
    """
    rise = np.full(values["radial_cells"].shape, np.nan)
    knots = np.broadcast_to(medium.knots, (rise.size, medium.knots.shape[-1]))
    levels = np.broadcast_to(medium.levels, (rise.size, medium.levels.shape[-1]))
    try:
        for grid, rows in _batches(values):
            eta, bi, bi_bottom, bi_top, fo = (values[name][rows] for name in _can.GROUPS)
            medium_of_the_rows = _Medium(knots[rows], levels[rows])
            field = can_grid.field(grid, eta, bi, bi_bottom, bi_top, fo, medium_of_the_rows)
            if place == "point":
                rise[rows] = can_grid.at(field, values["radius"][rows], values["level"][rows])
            else:
                rise[rows] = _at_a_named_place(place, field, medium_of_the_rows.at(fo))
    except ValueError as error:
        raise InputError(str(error)) from None
    return rise


def _batches(values: Values) -> Iterator[tuple[can_grid.Grid, Indices]]:
    """Yield each distinct grid with some of the rows that use it."""
    for grid, rows in _grids(values["radial_cells"], values["axial_cells"], values["step"]):
        eta, bi, bi_bottom, bi_top, _ = (values[name][rows] for name in _can.GROUPS)
        largest_step = can_grid.largest_stable_step(grid, eta, bi, bi_bottom, bi_top)
        is_stable = (grid.step or 0) <= largest_step * (1 + _ROUNDING)
        # The search for an unknown tries values that make a given step unstable. Only a hopeless step is refused.
        if is_stable.any():
            rows = rows[is_stable]
        for batch in np.array_split(rows, rows.size // _ROWS_AT_ONCE + 1):
            yield grid, batch


def _grids(radial_cells: Floats, axial_cells: Floats, step: Floats | str) -> Iterator[tuple[can_grid.Grid, Indices]]:
    """Yield each distinct grid with all the rows that use it."""
    steps = np.zeros_like(radial_cells) if isinstance(step, str) else step  # zero stands for the word "stable"
    settings = np.column_stack([radial_cells, axial_cells, steps])
    is_known = ~np.isnan(settings).any(axis=1)
    for setting in np.unique(settings[is_known], axis=0):
        radial, axial, fixed_step = setting
        if radial % 1 or axial % 1:
            raise InputError(f"a grid has whole numbers of cells, not {radial:g} × {axial:g}")
        rows = np.flatnonzero((settings == setting).all(axis=1))
        yield can_grid.Grid(int(radial), int(axial), fixed_step or None), rows


def _at_a_named_place(place: str, field: Floats, medium_level: Floats) -> Floats:
    if place in _can.POINTS:
        return can_grid.at(field, *_can.POINTS[place])
    if place == "mean":
        return can_grid.mean(field)
    nodes = field.reshape(len(field), -1)
    if place == "coldest":
        return np.asarray(nodes.min(axis=1))
    if place == "hottest":
        return np.asarray(nodes.max(axis=1))
    # The slowest node is the one farthest from the medium's present temperature, and the fastest is the nearest.
    lags = np.abs(nodes - medium_level[:, None])
    chosen = lags.argmax(axis=1) if place == "slowest" else lags.argmin(axis=1)
    return np.asarray(nodes[np.arange(len(nodes)), chosen])


def _sudden(change: Floats) -> _Medium:
    """Return a medium that jumps by `change` at the start, and then stays there."""
    return _Medium(np.zeros(1), change[..., None])


def _theta(place: str, values: Values) -> Floats:
    return np.clip(1 - _rise(place, values, _sudden(np.ones(1))), 0, 1)


def _in_a_steady_medium(place: str, values: Values) -> Floats:
    initial: Floats = values["initial"]
    return initial + _rise(place, values, _sudden(values["medium"] - initial))


def _on_a_schedule(place: str, values: Values) -> Floats:
    schedule: Rows = values["schedule"]
    initial: Floats = values["initial"]
    fo_per_second = 4 * values["diffusivity"] / values["diameter"] ** 2
    medium = _Medium(np.outer(fo_per_second, schedule.column("time")), schedule.column("medium") - initial[:, None])
    return initial + _rise(place, values, medium)


def _scheduled(schedule: Rows, time: Floats) -> Floats:
    return _Medium(schedule.column("time"), schedule.column("medium")).at(time)


def _grid_formula(
    output: str, compute: Callable[[str, Values], Floats], place: str | None, names: tuple[str, ...], **limits: Any
) -> Formula:
    """Make a formula whose inputs are `names` and the solver's. A `place` of None is taken from `position`."""
    inputs = (*names, *_SOLVER_INPUTS)

    def function(*arguments: Any) -> Floats:
        values = dict(zip(inputs, arguments, strict=True))
        return compute(place or values["position"], values)

    return Formula(output, function, inputs, **limits)


def _formulas() -> Iterator[Formula]:
    """Yield each temperature twice: on a schedule, and in a steady medium."""
    steady = ("schedule",)  # for `unless`
    for formula in _can.FORMULAS:
        yield replace(formula, unless=steady) if "medium" in formula.relation else formula

    for place, names, when in ((None, ("position",), _can.NAMED_PLACE), ("point", ("radius", "level"), _can.ANY_POINT)):
        yield _grid_formula("temperature", _on_a_schedule, place, (*_SCHEDULE_INPUTS, *names), when=when)
        yield _grid_formula("theta", _theta, place, names, when=when, unless=steady)

    for output, place in (("mean_temperature", "mean"), ("cold_spot", "coldest"), ("hot_spot", "hottest")):
        yield _grid_formula(output, _on_a_schedule, place, _SCHEDULE_INPUTS)
        yield _grid_formula(output, _in_a_steady_medium, place, ("initial", "medium"), unless=steady)

    yield Formula("scheduled", _scheduled)


def _describe(usage: Usage) -> Description:
    counts = [usage.only(name) for name in _CELLS]
    cells = " × ".join(str(count).removesuffix(".0") if count else "–" for count in counts)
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
    formulas=tuple(_formulas()),
    describe=_describe,
    explain=_material.unreachable,
    workings=_can.WORKINGS,
)
