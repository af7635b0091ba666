"""A history by finite volumes: lay out the grid and the tables, and march through each stage."""

import math
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.simulation import exchange, kernel, linear
from chartgen.simulation.body import UPRIGHT, Body
from chartgen.simulation.grid import FACES, Grid, grid_of
from chartgen.simulation.history import History
from chartgen.simulation.material import Food, Material, Table, table_of
from chartgen.simulation.process import Course, Process, Stage

_GREATEST_BIOT = 1e5  # stands in for an infinite h
_LEAST_SPAN = 5.0  # K
_EVAPORATIVE_FALL = 30.0  # K by which a wet surface may be colder than the start and the media
_LOGGED_LEVELS = 17  # the temperatures of a logged medium at which the fluxes are tabulated
_COLUMNS_ROUNDED_TO = 50  # so that like cases share a table of fluxes
_MOST_STEPS = 6000  # of a stage, besides those that a log's readings take
_MOST_STEPS_FOR_A_READING = 10
_FIRST_STEP_SHARE = 0.1  # of the time in which the outermost nodes follow the medium
_TIME_ROUNDING = 1e-12  # relative; a shorter step would not move the clock of a late stage
_NEVER = 1e300  # s


class _Resolution(NamedTuple):
    cells: int  # from the center to the surface
    of_rest: float  # the share of what is left to change that one step may cover
    of_age: float  # the share of the stage's age that one step may cover


# By the number of dimensions.
_RESOLUTIONS = {
    1: _Resolution(cells=40, of_rest=0.025, of_age=0.1),
    2: _Resolution(cells=14, of_rest=0.04, of_age=0.15),
    3: _Resolution(cells=8, of_rest=0.06, of_age=0.22),
}
_LEAST_CELLS_WITH_CONSTANTS = 10  # constants are the quicker to solve, and are expected to be exact


class _Fluxes(NamedTuple):
    """What leaves the food, by face, by the medium's temperature, and by the food's difference from that."""

    levels: Floats  # °C, the medium's temperatures
    differences: Floats  # K
    heat: Floats  # W/m²
    water: Floats  # kg/(m² s)


def history_by_marching(body: Body, material: Material, process: Process, refinement: int = 1) -> History:
    """Return the history by the enthalpy method, which solves ρ·∂H/∂t = ∇·(k∇T). `kernel` describes the scheme.

    Parameters:
        body: the shape and its sizes.
        material: constants, or a food, which may freeze.
        process: the initial temperature and the stages.
        refinement: divides the cells and the steps, to show how far the results have converged.
    """
    grid = _grid(body, material, process, refinement)
    table = table_of(material)
    nodes = _nodes(grid, material.density)
    usual_pace = _pace(body, table, process, refinement)

    initial_enthalpy = float(table.enthalpy_at(process.initial))
    enthalpy = np.full(len(nodes.masses), initial_enthalpy)  # the march changes it in place
    record = kernel.Record(np.zeros(1), np.full((1, len(grid.volumes)), process.initial), np.array([initial_enthalpy]))
    records: list[kernel.Record] = []
    evaporation: list[Floats] = []
    known_until = process.known_until

    starts = process.starts.tolist()
    for stage, start, next_start in zip(process.stages, starts, [*starts[1:], math.inf], strict=True):
        end = min(next_start, known_until)
        if end <= start:
            continue
        fluxes = _fluxes(body, stage, table, usual_pace.temperature_span)
        medium = _medium(grid, stage, table, fluxes)
        ends_when_cold = math.isinf(next_start) and stage.hottest < process.cold_enough
        pace = usual_pace._replace(
            first_step=_first_step(grid, material.density, table, fluxes) + _TIME_ROUNDING * start,
            cold_enough=process.cold_enough if ends_when_cold else -math.inf,
        )

        most_rows = (_MOST_STEPS + _MOST_STEPS_FOR_A_READING * len(medium.times)) * refinement
        record = _continuing(record, most_rows)
        steps = kernel.march(nodes, table, medium, pace, enthalpy, start, end, _rows(record, slice(1, None)))
        record = _rows(record, slice(steps + 1))
        records.append(record)
        evaporation.append(_evaporation(grid, stage, fluxes, record))

        has_failed = len(record.times) == most_rows or not np.isfinite(enthalpy).all()
        if has_failed:
            known_until = float(record.times[-2])
        elif ends_when_cold:
            known_until = float(record.times[-1])

    time = np.concatenate([record.times for record in records])
    temperatures = np.concatenate([record.temperatures for record in records])
    return History(
        process,
        grid,
        time,
        temperatures,
        mean=temperatures @ (grid.volumes / grid.volumes.sum()),
        heat=initial_enthalpy - np.concatenate([record.mean_enthalpies for record in records]),
        weight_loss=_running_integral(time, np.concatenate(evaporation) / nodes.masses.sum()),
        known_until=known_until,
        freezing=table if isinstance(material, Food) else None,
    )


def _grid(body: Body, material: Material, process: Process, refinement: int) -> Grid:
    cells = _RESOLUTIONS[len(body.sizes)].cells
    if not isinstance(material, Food):
        cells = max(cells, _LEAST_CELLS_WITH_CONSTANTS)
    has_a_bottom = body.shape in UPRIGHT and not body.on_insulation
    top_differs = has_a_bottom and any(stage.top != stage.bottom for stage in process.stages)
    return grid_of(body, cells * refinement, top_differs)


def _pace(body: Body, table: Table, process: Process, refinement: int) -> kernel.Pace:
    """Return the limits on a step that all stages share. Each stage sets `first_step` and `cold_enough` itself."""
    resolution = _RESOLUTIONS[len(body.sizes)]
    hottest = max(process.hottest, process.coldest + _LEAST_SPAN)
    lowest_enthalpy, highest_enthalpy = table.enthalpy_at([process.coldest, hottest]).tolist()
    of_rest = resolution.of_rest / refinement
    return kernel.Pace(
        of_age=resolution.of_age / refinement,
        of_span=of_rest / 3,
        of_rest=of_rest,
        first_step=0.0,
        span=highest_enthalpy - lowest_enthalpy,
        temperature_span=float(hottest - process.coldest),
        cold_enough=-math.inf,
    )


def _continuing(earlier: kernel.Record, rows: int) -> kernel.Record:
    """Return a record with room for so many rows, of which the first is the last row of an earlier record."""
    node_count = earlier.temperatures.shape[1]
    record = kernel.Record(np.empty(rows), np.empty((rows, node_count)), np.empty(rows))
    for column, earlier_column in zip(record, earlier, strict=True):
        column[0] = earlier_column[-1]
    return record


def _rows(record: kernel.Record, rows: slice) -> kernel.Record:
    return kernel.Record(record.times[rows], record.temperatures[rows], record.mean_enthalpies[rows])


def _nodes(grid: Grid, density: float) -> kernel.Nodes:
    """Return the grid in the form that the compiled code expects: with three axes, and with a margin at each end."""
    missing_axes = 3 - len(grid.axes)
    margin = int(grid.strides[0])  # the greatest stride
    strides = [margin] * missing_axes + grid.strides.tolist()
    inside = slice(margin, -margin)

    masses = np.zeros(len(grid.volumes) + 2 * margin)
    masses[inside] = density * grid.volumes
    links = np.zeros((3, len(masses)))
    links[missing_axes:, inside] = grid.links

    # A node loses heat along its own links, and along those that come to it from the nodes before.
    diagonal = links.sum(axis=0)
    for along, stride in zip(links, strides, strict=True):
        diagonal[stride:] += along[:-stride]
    conduction = linear.Stencil(diagonal, links[0], links[1], links[2], x_stride=margin, y_stride=strides[1])
    return kernel.Nodes(masses, conduction, grid.boundary._replace(nodes=grid.boundary.nodes + margin))


def _fluxes(body: Body, stage: Stage, table: Table, temperature_span: float) -> _Fluxes:
    if stage.coldest == stage.hottest:
        levels = np.array([stage.coldest, stage.coldest + 1e-6])  # the kernel reads between two rows
    else:
        levels = np.linspace(stage.coldest, stage.hottest, _LOGGED_LEVELS)
    columns_needed = math.sqrt((temperature_span + _EVAPORATIVE_FALL) / exchange.FINEST_DIFFERENCE)
    columns = _COLUMNS_ROUNDED_TO * math.ceil(columns_needed / _COLUMNS_ROUNDED_TO)

    conductivity, _ = table.warmest_properties
    greatest_h = _GREATEST_BIOT * conductivity / min(body.half_sizes)
    exposures = [exchange.exposure(body, getattr(stage, face), greatest_h) for face in FACES]
    by_face = [exchange.fluxes(exposure, tuple(levels.tolist()), columns) for exposure in exposures]
    heat = np.array([face.heat for face in by_face])
    water = np.array([face.water for face in by_face])
    return _Fluxes(levels, exchange.differences(columns), heat, water)


def _medium(grid: Grid, stage: Stage, table: Table, fluxes: _Fluxes) -> kernel.Medium:
    if isinstance(stage.medium, Course):
        times, temperatures = stage.medium.times, stage.medium.temperatures
    else:
        times, temperatures = np.array([0.0, _NEVER]), np.full(2, float(stage.medium))
    return kernel.Medium(
        times,
        temperatures,
        goals=table.enthalpy_at(_settled_temperatures(grid, fluxes, temperatures)),
        heat_flux=fluxes.heat,
        coldest=float(fluxes.levels[0]),
        row_step=float(fluxes.levels[1] - fluxes.levels[0]),
        finest_difference=exchange.FINEST_DIFFERENCE,
    )


def _settled_temperatures(grid: Grid, fluxes: _Fluxes, medium: Floats) -> Floats:
    """Return where the body would settle at each temperature of the medium: where its faces together lose no heat."""
    if not fluxes.water.any():
        return medium
    area_by_face = np.bincount(grid.boundary.faces, grid.boundary.areas, len(FACES))
    losses_by_level = np.tensordot(area_by_face, fluxes.heat, 1)
    offsets = [np.interp(0, losses, fluxes.differences) for losses in losses_by_level]
    return medium + np.interp(medium, fluxes.levels, offsets)


def _first_step(grid: Grid, density: float, table: Table, fluxes: _Fluxes) -> float:
    """Return a step in s that is short beside the time in which the outermost nodes follow the medium."""
    conductivity, specific_heat = table.warmest_properties
    column = fluxes.differences.searchsorted(-_LEAST_SPAN)
    h = np.abs(fluxes.heat[..., column]).max() / _LEAST_SPAN
    return float(_FIRST_STEP_SHARE * density * specific_heat * grid.skin / (conductivity / grid.skin + h))


def _evaporation(grid: Grid, stage: Stage, fluxes: _Fluxes, record: kernel.Record) -> Floats:
    """Return the water that leaves the whole grid, in kg/s, at each time of the record."""
    total = np.zeros(len(record.times))
    medium = stage.medium_at(record.times)
    for face, water_by_level in enumerate(fluxes.water):
        if not water_by_level.any():
            continue
        on_face = grid.boundary.faces == face
        differences = record.temperatures[:, grid.boundary.nodes[on_face]] - medium[:, None]
        for level, water in enumerate(water_by_level):
            # Each level has its weight in a straight interpolation between the two levels around the medium.
            weights = np.interp(medium, fluxes.levels, np.arange(len(fluxes.levels)) == level)
            rows = np.flatnonzero(weights)
            per_area = np.interp(differences[rows], fluxes.differences, water)
            total[rows] += weights[rows] * (per_area @ grid.boundary.areas[on_face])
    return total


def _running_integral(time: Floats, rate: Floats) -> Floats:
    """Integrate by trapezoids up to each time. scipy.integrate does the same, but is slow to import."""
    return np.append(0.0, np.cumsum(np.diff(time) * (rate[1:] + rate[:-1]) / 2))
