"""The march in time, compiled by numba.

Each node's enthalpy H obeys m·dH/dt = Σ link·(P_neighbor − P) − area·q, with Kirchhoff's potential P = ∫k·dT and the
heat flux q through the surface. Each step is implicit and of second order (BDF2), and is solved by Newton's method.
Its length follows from the body as a whole and no step is taken again, so the results are smooth in the inputs.

Arrays of nodes have the margins that `linear` asks for. numba notices a change only in this file, so delete the .nbi
files in __pycache__ after a change in `linear`.
"""

import math
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.simulation import linear
from chartgen.simulation.compiling import EntryPoint, compiled
from chartgen.simulation.grid import Boundary
from chartgen.simulation.material import Table

_TOLERANCE = 1e-3  # of a step's change, within which its equations are solved
_MOST_ITERATIONS = 40
_GREATEST_GROWTH = 1.3  # of a step over the one before
_READINGS_AHEAD = 5  # the change of a logged medium over so many readings counts as still to come
_STEPS_WHEN_COLD = 3  # a time within a step is read with the help of the next ones
# Shares of the span in enthalpy:
_NEARLY_THERE = 4e-3  # from here on the steps lengthen
_NEGLIGIBLE = 1e-5  # the march ends with about this much left
_ROUNDING = 1e-12


class Nodes(NamedTuple):
    masses: Floats
    conduction: linear.Stencil
    boundary: Boundary


class Medium(NamedTuple):
    """One stage's medium, which runs straight from each of its times to the next."""

    times: Floats
    temperatures: Floats
    goals: Floats  # the enthalpy at which the body would settle
    heat_flux: Floats  # by face, by the medium's temperature, and by the difference from it
    coldest: float  # the medium's temperature in the first row
    row_step: float
    finest_difference: float  # the column that is n from the middle has n² times this difference


class Pace(NamedTuple):
    """A step covers at most these shares: of the stage's age, of the span, and of the change that is left."""

    of_age: float
    of_span: float
    of_rest: float
    first_step: float  # s
    span: float  # J/kg, the whole change in enthalpy
    temperature_span: float  # K
    cold_enough: float  # °C; the march ends soon after every node is at or below this


class Record(NamedTuple):
    """A row for each step."""

    times: Floats
    temperatures: Floats
    mean_enthalpies: Floats


class _State(NamedTuple):
    """What follows from each node's enthalpy. Slopes are by the enthalpy."""

    temperature: Floats
    potential: Floats
    temperature_slope: Floats
    potential_slope: Floats
    loss: Floats  # W, to the neighbors and the medium
    surface_slope: Floats  # of the loss to the medium


class _Newton(NamedTuple):
    matrix: linear.Stencil
    work: linear.Work
    imbalance: Floats
    correction: Floats


@compiled
def _between(column: Floats, row: int, share: float) -> float:
    return float(column[row] + share * (column[row + 1] - column[row]))


@compiled
def _look_up(table: Table, enthalpy: Floats, state: _State) -> None:
    last, per_step = len(table.temperature) - 2, 1 / table.step
    for node in range(len(enthalpy)):
        place = (enthalpy[node] - table.first) * per_step
        row = int(min(place, last)) if place > 0 else 0
        warming = table.temperature[row + 1] - table.temperature[row]
        rise = table.potential[row + 1] - table.potential[row]
        state.temperature[node] = table.temperature[row] + (place - row) * warming
        state.potential[node] = table.potential[row] + (place - row) * rise
        state.temperature_slope[node], state.potential_slope[node] = warming * per_step, rise * per_step
        state.surface_slope[node] = 0.0


@compiled
def _add_surface_losses(boundary: Boundary, medium: Medium, outside: float, state: _State) -> None:
    flux, finest = medium.heat_flux, medium.finest_difference
    middle = flux.shape[2] // 2
    place = (outside - medium.coldest) / medium.row_step
    row = min(max(int(place), 0), flux.shape[1] - 2)
    upper = place - row
    for piece in range(len(boundary.nodes)):
        node, face, area = boundary.nodes[piece], boundary.faces[piece], boundary.areas[piece]
        difference = state.temperature[node] - outside
        root = math.sqrt(abs(difference) / finest)
        number = int(root) if root < middle - 1 else middle - 1
        side = 1 if difference > 0 else -1
        near, far = middle + side * number, middle + side * (number + 1)
        at_near = (1 - upper) * flux[face, row, near] + upper * flux[face, row + 1, near]
        at_far = (1 - upper) * flux[face, row, far] + upper * flux[face, row + 1, far]
        slope = side * (at_far - at_near) / (finest * (2 * number + 1))
        state.loss[node] += area * (at_near + slope * (difference - side * finest * number * number))
        state.surface_slope[node] += area * slope * state.temperature_slope[node]


@compiled
def _correct(nodes: Nodes, state: _State, newton: _Newton, weight: float, small: float, enthalpy: Floats) -> float:
    """One iteration of Newton's method. Its unknown is the potential, since that makes the matrix symmetric."""
    for node in range(len(enthalpy)):
        storage = nodes.masses[node] / weight + state.surface_slope[node]
        newton.matrix.diagonal[node] = nodes.conduction.diagonal[node] + storage / state.potential_slope[node]
    small = linear.solve(newton.matrix, newton.work, newton.imbalance, newton.correction, small)
    for node in range(len(enthalpy)):
        enthalpy[node] += newton.correction[node] / state.potential_slope[node]
    return small


def _march(
    nodes: Nodes, table: Table, medium: Medium, pace: Pace, enthalpy: Floats, start: float, end: float, record: Record
) -> int:
    """Advance `enthalpy` until `end`, or until it has settled if there is no end. Returns the number of steps."""
    conduction, margin = nodes.conduction, nodes.conduction.x_stride
    everywhere = range(len(enthalpy))  # the margins have no mass, and never change
    spare = np.zeros((15, len(enthalpy)))
    state = _State(spare[0], spare[1], spare[2], spare[3], spare[4], spare[5])
    matrix = linear.Stencil(spare[6], conduction.x, conduction.y, conduction.z, margin, conduction.y_stride)
    newton = _Newton(matrix, linear.Work(spare[7], spare[8], spare[9]), spare[10], spare[11])
    before, known_part, rate = spare[12], spare[13], spare[14]

    time, reading = start, 0
    step, last_length, last_activity, small = pace.first_step, math.inf, 0.0, 0.0
    cold_steps = 0
    for row in range(len(record.times)):
        while reading < len(medium.times) - 2 and medium.times[reading + 1] <= time:
            reading += 1
        interval = medium.times[reading + 1] - medium.times[reading]
        swing = abs(medium.temperatures[reading + 1] - medium.temperatures[reading])
        step = min(step, interval * pace.of_span * pace.temperature_span / swing)
        stop = min(medium.times[reading + 1], end)
        steps_left = np.ceil((stop - time) / step)
        length = (stop - time) / steps_left if steps_left <= 3 else step
        time = stop if steps_left <= 1 else time + length
        share = (time - medium.times[reading]) / interval
        outside, goal = _between(medium.temperatures, reading, share), _between(medium.goals, reading, share)

        # BDF2: m·(H − known part)/weight + loss(H) = 0.
        ratio = length / last_length
        weight = length * (1 + ratio) / (1 + 2 * ratio)
        for node in everywhere:
            before[node] = enthalpy[node]
            known_part[node] = enthalpy[node] + length * rate[node] * ratio / (1 + 2 * ratio)
            enthalpy[node] += length * rate[node]
        for iteration in range(_MOST_ITERATIONS):
            _look_up(table, enthalpy, state)
            linear.multiply(conduction, state.potential, state.loss)
            _add_surface_losses(nodes.boundary, medium, outside, state)
            for node in everywhere:
                stored = nodes.masses[node] * (enthalpy[node] - known_part[node]) / weight
                newton.imbalance[node] = -stored - state.loss[node]
            if iteration and linear.size_of(matrix, newton.work, newton.imbalance) <= 2 * small:
                break
            small = _correct(nodes, state, newton, weight, small, enthalpy)

        mass, heat, moved, rest, small = 0.0, 0.0, 0.0, 0.0, 0.0
        for node in everywhere:
            change = enthalpy[node] - before[node]
            rate[node] = change / length
            mass += nodes.masses[node]
            heat += nodes.masses[node] * enthalpy[node]
            moved += nodes.masses[node] * abs(change)
            rest += nodes.masses[node] * abs(enthalpy[node] - goal)
            noticed = abs(_TOLERANCE * change) + 10 * _ROUNDING * pace.span
            small += nodes.masses[node] * state.potential_slope[node] * noticed**2 / length
        recorded, temperatures = record.temperatures[row], state.temperature[margin:]
        warmest = -math.inf
        for node in range(len(recorded)):
            recorded[node] = temperatures[node]
            warmest = max(warmest, temperatures[node])
        if warmest <= pace.cold_enough:
            cold_steps += 1
        record.times[row], record.mean_enthalpies[row] = time, heat / mass

        moved, rest = moved / (mass * pace.span), rest / (mass * pace.span)
        activity = moved * (time - start) / length
        is_dying_down = activity <= last_activity or activity < _ROUNDING
        has_settled = math.isinf(end) and activity < _NEGLIGIBLE and is_dying_down
        if time >= end or has_settled or cold_steps == _STEPS_WHEN_COLD or not math.isfinite(moved):
            return row + 1
        by_age = length / (pace.of_age * (time - start) + pace.first_step)
        # A quick body keeps up with a changing medium, and so always seems to have little left to do.
        rest += _READINGS_AHEAD * abs(medium.goals[reading + 1] - medium.goals[reading]) / pace.span
        by_span, by_rest = moved / pace.of_span, moved / (pace.of_rest * (rest + _NEARLY_THERE))
        step = min(length / math.sqrt(by_age**2 + by_span**2 + by_rest**2), _GREATEST_GROWTH * length)
        last_length, last_activity = length, activity
    return len(record.times)


march = EntryPoint(_march)
