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
_MOST_STEPS = 6000  # of a stage, besides those that a log's readings take
_NEVER = 1e300  # s


class _Resolution(NamedTuple):
    cells: int  # from the center to the surface
    step: float  # the share of what is left to change that one step may cover
    growth: float  # the share of the stage's age that one step may cover


# By the number of dimensions.
_RESOLUTIONS = {1: _Resolution(40, 0.025, 0.1), 2: _Resolution(14, 0.04, 0.15), 3: _Resolution(8, 0.06, 0.22)}
_CELLS_WITH_CONSTANTS = 10  # at least; constants are the quicker to solve, and are expected to be exact


class _Fluxes(NamedTuple):
    """By face, by the medium's temperature, and by the food's difference from it."""

    levels: Floats  # the medium's temperatures
    differences: Floats
    heat: Floats
    water: Floats


def history_by_marching(body: Body, material: Material, process: Process, refinement: int = 1) -> History:
    """`refinement` divides the cells and the steps, to show how far the results have converged."""
    cells, share, growth = _RESOLUTIONS[len(body.sizes)]
    if not isinstance(material, Food):
        cells = max(cells, _CELLS_WITH_CONSTANTS)
    has_a_bottom = body.shape in UPRIGHT and not body.on_insulation
    grid = grid_of(body, cells * refinement, has_a_bottom and any(s.top != s.bottom for s in process.stages))
    table, nodes = table_of(material), _nodes(grid, material.density)
    hottest = max(process.hottest, process.coldest + _LEAST_SPAN)
    initial, lowest, highest = table.enthalpy_at([process.initial, process.coldest, hottest]).tolist()
    share /= refinement
    span = float(hottest - process.coldest)
    pace = kernel.Pace(growth / refinement, share / 3, share, 0.0, highest - lowest, span, -math.inf)

    enthalpy = np.full(len(nodes.masses), initial)
    last = kernel.Record(np.zeros(1), np.full((1, len(grid.volumes)), process.initial), np.array([initial]))
    records, evaporation, known_until = [], [], process.known_until
    starts = process.starts.tolist()
    for stage, start, next_start in zip(process.stages, starts, [*starts[1:], math.inf], strict=True):
        end = min(next_start, known_until)
        if end <= start:
            continue
        fluxes = _fluxes(body, stage, table, pace.temperature_span)
        medium = _medium(grid, stage, table, fluxes)
        pace = pace._replace(first_step=_first_step(grid, material.density, table, fluxes) + 1e-12 * start)
        ends_when_cold = math.isinf(next_start) and stage.hottest < process.cold_enough
        if ends_when_cold:
            pace = pace._replace(cold_enough=process.cold_enough)
        room = (_MOST_STEPS + 10 * len(medium.times)) * refinement
        record = kernel.Record(np.empty(room), np.empty((room, len(grid.volumes))), np.empty(room))
        record.times[0], record.temperatures[0], record.mean_enthalpies[0] = (column[-1] for column in last)
        ahead = kernel.Record(*(column[1:] for column in record))
        count = kernel.march(nodes, table, medium, pace, enthalpy, start, end, ahead)
        last = kernel.Record(*(column[: count + 1] for column in record))
        records.append(last)
        evaporation.append(_evaporation(grid, stage, fluxes, last))
        if count == room - 1 or not np.isfinite(enthalpy).all():
            known_until = float(last.times[-2])
        elif ends_when_cold:
            known_until = float(last.times[-1])

    time, temperatures, mean_enthalpy = (np.concatenate(column) for column in zip(*records, strict=True))
    rate = np.concatenate(evaporation) / nodes.masses.sum()
    weight_loss = np.append(0.0, np.cumsum(np.diff(time) * (rate[1:] + rate[:-1]) / 2))
    mean = temperatures @ (grid.volumes / grid.volumes.sum())
    freezing = table if isinstance(material, Food) else None
    return History(process, grid, time, temperatures, mean, initial - mean_enthalpy, weight_loss, known_until, freezing)


def _nodes(grid: Grid, density: float) -> kernel.Nodes:
    """With the margins and the three axes that the compiled code expects."""
    missing = 3 - len(grid.axes)
    strides = [int(grid.strides[0])] * missing + grid.strides.tolist()
    margin = strides[0]
    links = np.zeros((3, len(grid.volumes) + 2 * margin))
    links[missing:, margin:-margin] = grid.links
    diagonal = links.sum(axis=0)
    for along, stride in zip(links, strides, strict=True):
        diagonal[stride:] += along[:-stride]
    masses = np.zeros(len(diagonal))
    masses[margin:-margin] = density * grid.volumes
    conduction = linear.Stencil(diagonal, links[0], links[1], links[2], margin, strides[1])
    return kernel.Nodes(masses, conduction, grid.boundary._replace(nodes=grid.boundary.nodes + margin))


def _fluxes(body: Body, stage: Stage, table: Table, span: float) -> _Fluxes:
    if stage.coldest == stage.hottest:
        levels = np.array([stage.coldest, stage.coldest + 1e-6])  # the kernel reads between two rows
    else:
        levels = np.linspace(stage.coldest, stage.hottest, _LOGGED_LEVELS)
    # Rounded up, so that like cases share a table.
    count = 50 * math.ceil(math.sqrt((span + _EVAPORATIVE_FALL) / exchange.FINEST_DIFFERENCE) / 50)
    greatest_h = _GREATEST_BIOT * table.warmest_properties[0] / min(body.half_sizes)
    exposures = [exchange.exposure(body, getattr(stage, face), greatest_h) for face in FACES]
    heat, water = zip(*(exchange.fluxes(face, tuple(levels.tolist()), count) for face in exposures), strict=True)
    return _Fluxes(levels, exchange.differences(count), np.array(heat), np.array(water))


def _medium(grid: Grid, stage: Stage, table: Table, fluxes: _Fluxes) -> kernel.Medium:
    if isinstance(stage.medium, Course):
        times, temperatures = stage.medium.times, stage.medium.temperatures
    else:
        times, temperatures = np.array([0.0, _NEVER]), np.full(2, float(stage.medium))
    settled = temperatures
    if fluxes.water.any():  # a wet body settles where its faces together lose no heat
        areas = np.bincount(grid.boundary.faces, grid.boundary.areas, len(FACES))
        offsets = [np.interp(0, loss, fluxes.differences) for loss in np.tensordot(areas, fluxes.heat, 1)]
        settled = temperatures + np.interp(temperatures, fluxes.levels, offsets)
    coldest, row_step = float(fluxes.levels[0]), float(fluxes.levels[1] - fluxes.levels[0])
    goals = table.enthalpy_at(settled)
    return kernel.Medium(times, temperatures, goals, fluxes.heat, coldest, row_step, exchange.FINEST_DIFFERENCE)


def _first_step(grid: Grid, density: float, table: Table, fluxes: _Fluxes) -> float:
    """Short beside the time in which the outermost nodes follow the medium."""
    conductivity, specific_heat = table.warmest_properties
    column = fluxes.differences.searchsorted(-_LEAST_SPAN)
    h = np.abs(fluxes.heat[..., column]).max() / _LEAST_SPAN
    return float(0.1 * density * specific_heat * grid.skin / (conductivity / grid.skin + h))


def _evaporation(grid: Grid, stage: Stage, fluxes: _Fluxes, record: kernel.Record) -> Floats:
    """In kg/s from the whole grid, at each time of the record."""
    total, medium = np.zeros(len(record.times)), stage.medium_at(record.times)
    for face, by_level in enumerate(fluxes.water):
        pieces = grid.boundary.faces == face
        if by_level.any():
            differences = record.temperatures[:, grid.boundary.nodes[pieces]] - medium[:, None]
            for is_this_level, water in zip(np.eye(len(by_level)), by_level, strict=True):
                weights = np.interp(medium, fluxes.levels, is_this_level)
                rows = np.flatnonzero(weights)
                per_area = np.interp(differences[rows], fluxes.differences, water)
                total[rows] += weights[rows] * (per_area @ grid.boundary.areas[pieces])
    return total
