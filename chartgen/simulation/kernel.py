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
from chartgen.simulation.compiling import EntryPoint, compiled, inlined
from chartgen.simulation.grid import Boundary
from chartgen.simulation.material import Table

_TOLERANCE = 1e-3  # of a step's change, within which its equations are solved
_MOST_ITERATIONS = 40
_EVEN_STEPS = 3  # within so many steps of a stop, the steps are made equal so as to land on it
_GREATEST_GROWTH = 1.3  # of a step over the one before
_READINGS_AHEAD = 5  # the change of a logged medium over so many readings counts as still to come
_STEPS_WHEN_COLD = 3  # a time within a step is read with the help of the next ones
# Shares of the span in enthalpy:
_NEARLY_THERE = 4e-3  # from here on the steps lengthen
_NEGLIGIBLE = 1e-5  # the march ends with about this much left
_ROUNDING = 1e-12


class Nodes(NamedTuple):
    """The body as the march sees it. The margins have no mass, and never change."""

    masses: Floats
    conduction: linear.Stencil
    boundary: Boundary


class Medium(NamedTuple):
    """One stage's medium, which runs straight from each of its times to the next."""

    times: Floats  # s
    temperatures: Floats  # °C
    goals: Floats  # J/kg, the enthalpy at which the body would settle
    heat_flux: Floats  # W/m², by face, by the medium's temperature, and by the difference from it
    coldest: float  # °C, the medium's temperature in the first row
    row_step: float  # K
    finest_difference: float  # the column that is n from the middle has n² times this difference


class Pace(NamedTuple):
    """The limits on the length of a step, and on the length of the march."""

    of_age: float  # the greatest share of the stage's age that one step may cover
    of_span: float  # the same for the span
    of_rest: float  # the same for the change that is left
    first_step: float  # s
    span: float  # J/kg, the whole change in enthalpy
    temperature_span: float  # K
    cold_enough: float  # °C; the march ends soon after every node is at or below this


class Record(NamedTuple):
    """The results of the march, with a row for each step."""

    times: Floats  # s
    temperatures: Floats  # °C, by step and node, without the margins
    mean_enthalpies: Floats  # J/kg


class _State(NamedTuple):
    """What follows from each node's enthalpy. Slopes are by the enthalpy."""

    temperature: Floats
    potential: Floats
    temperature_slope: Floats
    potential_slope: Floats
    loss: Floats  # W, to the neighbors and the medium
    surface_slope: Floats  # of the loss to the medium


class _Newton(NamedTuple):
    """The linear system of one iteration."""

    matrix: linear.Stencil
    work: linear.Work
    imbalance: Floats  # W
    correction: Floats  # of the potential


class _Past(NamedTuple):
    """What a step needs to know of each node's earlier enthalpies."""

    enthalpy: Floats  # at the start of the step
    rate: Floats  # of its change over the step before
    known_part: Floats  # BDF2 says that m·(H − known part)/weight + loss(H) = 0


class _Progress(NamedTuple):
    """What one step did to the body as a whole."""

    mean_enthalpy: float
    moved: float  # the share of the span that the step covered
    rest: float  # the share of the span that is left to the goal
    tolerance: float  # for the equations of the next step


@compiled
def _between(column: Floats, row: int, share: float) -> float:
    return float(column[row] + share * (column[row + 1] - column[row]))


@compiled
def _look_up(table: Table, enthalpy: Floats, state: _State) -> None:
    """Fill in what the material's table says of each node."""
    last_row = len(table.temperature) - 2
    per_step = 1 / table.step
    for node in range(len(enthalpy)):
        place = (enthalpy[node] - table.first) * per_step
        row = int(min(place, last_row)) if place > 0 else 0
        warming = table.temperature[row + 1] - table.temperature[row]
        rise = table.potential[row + 1] - table.potential[row]
        state.temperature[node] = table.temperature[row] + (place - row) * warming
        state.potential[node] = table.potential[row] + (place - row) * rise
        state.temperature_slope[node] = warming * per_step
        state.potential_slope[node] = rise * per_step
        state.surface_slope[node] = 0.0


@compiled
def _add_surface_losses(boundary: Boundary, medium: Medium, outside: float, state: _State) -> None:
    """Add the heat that each piece of the surface loses to a medium at `outside` °C, from the table of fluxes."""
    flux, finest = medium.heat_flux, medium.finest_difference
    middle = flux.shape[2] // 2
    place = (outside - medium.coldest) / medium.row_step
    row = min(max(int(place), 0), flux.shape[1] - 2)
    to_next_row = place - row
    for piece in range(len(boundary.nodes)):
        node, face, area = boundary.nodes[piece], boundary.faces[piece], boundary.areas[piece]
        difference = state.temperature[node] - outside

        # The difference lies between the columns that are n and n + 1 from the middle, on one side of it.
        columns_out = math.sqrt(abs(difference) / finest)
        n = int(columns_out) if columns_out < middle - 1 else middle - 1
        side = 1 if difference > 0 else -1
        near, far = middle + side * n, middle + side * (n + 1)

        at_near = (1 - to_next_row) * flux[face, row, near] + to_next_row * flux[face, row + 1, near]
        at_far = (1 - to_next_row) * flux[face, row, far] + to_next_row * flux[face, row + 1, far]
        slope = side * (at_far - at_near) / (finest * (2 * n + 1))
        state.loss[node] += area * (at_near + slope * (difference - side * finest * n * n))
        state.surface_slope[node] += area * slope * state.temperature_slope[node]


@inlined
def _predict(past: _Past, length: float, last_length: float, enthalpy: Floats) -> float:
    """Start a step of BDF2: carry the enthalpy on at its last rate, as a first guess, and return the step's weight."""
    ratio = length / last_length
    for node in range(len(enthalpy)):
        past.enthalpy[node] = enthalpy[node]
        past.known_part[node] = enthalpy[node] + length * past.rate[node] * ratio / (1 + 2 * ratio)
        enthalpy[node] += length * past.rate[node]
    return length * (1 + ratio) / (1 + 2 * ratio)


@compiled
def _correct(nodes: Nodes, state: _State, newton: _Newton, weight: float, tolerance: float, enthalpy: Floats) -> float:
    """Take one iteration of Newton's method, and return the tolerance as `linear.solve` leaves it.

    The unknown is the potential, since that makes the matrix symmetric.
    """
    for node in range(len(enthalpy)):
        storage = nodes.masses[node] / weight + state.surface_slope[node]
        newton.matrix.diagonal[node] = nodes.conduction.diagonal[node] + storage / state.potential_slope[node]
    tolerance = linear.solve(newton.matrix, newton.work, newton.imbalance, newton.correction, tolerance)
    for node in range(len(enthalpy)):
        enthalpy[node] += newton.correction[node] / state.potential_slope[node]
    return tolerance


@inlined
def _finish_step(
    masses: Floats, state: _State, past: _Past, enthalpy: Floats, length: float, goal: float, span: float
) -> _Progress:
    """Note each node's rate for the next step, and sum up what this step did."""
    mass = heat = moved = rest = tolerance = 0.0
    for node in range(len(enthalpy)):
        change = enthalpy[node] - past.enthalpy[node]
        past.rate[node] = change / length
        mass += masses[node]
        heat += masses[node] * enthalpy[node]
        moved += masses[node] * abs(change)
        rest += masses[node] * abs(enthalpy[node] - goal)
        allowed_error = abs(_TOLERANCE * change) + 10 * _ROUNDING * span
        tolerance += masses[node] * state.potential_slope[node] * allowed_error**2 / length
    return _Progress(heat / mass, moved / (mass * span), rest / (mass * span), tolerance)


@inlined
def _record_temperatures(temperatures: Floats, row: Floats) -> float:
    """Fill a row of the record from the start of `temperatures`, and return the warmest of them."""
    warmest = -math.inf
    for node in range(len(row)):
        row[node] = temperatures[node]
        warmest = max(warmest, temperatures[node])
    return warmest


@inlined
def _next_step(pace: Pace, length: float, age: float, moved: float, rest: float) -> float:
    """Return the length of the next step, from how much of each limit the last one used. The blend is smooth."""
    by_age = length / (pace.of_age * age + pace.first_step)
    by_span = moved / pace.of_span
    by_rest = moved / (pace.of_rest * (rest + _NEARLY_THERE))
    return min(length / math.sqrt(by_age**2 + by_span**2 + by_rest**2), _GREATEST_GROWTH * length)


def _march(
    nodes: Nodes, table: Table, medium: Medium, pace: Pace, enthalpy: Floats, start: float, end: float, record: Record
) -> int:
    """Advance the body through one stage, and return the number of steps that were taken.

    Parameters:
        nodes, table, medium, pace: the body, its material, the stage's medium and the limits on a step.
        enthalpy: of each node in J/kg, which is changed in place.
        start, end: times in s. With an infinite end, the march goes on until the body has settled.
        record: receives a row for each step. The march also ends when it is full.
    """
    conduction = nodes.conduction
    margin = conduction.x_stride
    room = np.zeros((15, len(enthalpy)))  # a row for each work array below
    state = _State(room[0], room[1], room[2], room[3], room[4], room[5])
    matrix = linear.Stencil(room[6], conduction.x, conduction.y, conduction.z, margin, conduction.y_stride)
    newton = _Newton(matrix, linear.Work(room[7], room[8], room[9]), room[10], room[11])
    past = _Past(room[12], room[13], room[14])

    time = start
    reading = 0  # the medium's last reading at or before `time`
    step = pace.first_step
    last_length = math.inf  # makes the first step Euler's
    last_activity = 0.0
    tolerance = 0.0
    cold_steps = 0
    for row in range(len(record.times)):
        # Choose the step. It follows a changing medium closely, and lands on each of its readings.
        while reading < len(medium.times) - 2 and medium.times[reading + 1] <= time:
            reading += 1
        interval = medium.times[reading + 1] - medium.times[reading]
        swing = abs(medium.temperatures[reading + 1] - medium.temperatures[reading])
        step = min(step, interval * pace.of_span * pace.temperature_span / swing)
        stop = min(medium.times[reading + 1], end)
        steps_left = np.ceil((stop - time) / step)
        length = (stop - time) / steps_left if steps_left <= _EVEN_STEPS else step
        time = stop if steps_left <= 1 else time + length
        share_of_interval = (time - medium.times[reading]) / interval
        outside = _between(medium.temperatures, reading, share_of_interval)
        goal = _between(medium.goals, reading, share_of_interval)

        # Solve for the enthalpies at its end.
        weight = _predict(past, length, last_length, enthalpy)
        for iteration in range(_MOST_ITERATIONS):
            _look_up(table, enthalpy, state)
            linear.multiply(conduction, state.potential, state.loss)
            _add_surface_losses(nodes.boundary, medium, outside, state)
            for node in range(len(enthalpy)):
                stored = nodes.masses[node] * (enthalpy[node] - past.known_part[node]) / weight
                newton.imbalance[node] = -stored - state.loss[node]
            if iteration > 0 and linear.size_of(matrix, newton.work, newton.imbalance) <= 2 * tolerance:
                break
            tolerance = _correct(nodes, state, newton, weight, tolerance, enthalpy)

        # Record it.
        progress = _finish_step(nodes.masses, state, past, enthalpy, length, goal, pace.span)
        record.times[row] = time
        record.mean_enthalpies[row] = progress.mean_enthalpy
        warmest = _record_temperatures(state.temperature[margin:], record.temperatures[row])
        if warmest <= pace.cold_enough:
            cold_steps += 1

        # Stop, or prepare the next step.
        age = time - start
        activity = progress.moved * age / length  # the share of the span that this rate would cover in the stage's age
        is_dying_down = activity <= last_activity or activity < _ROUNDING
        has_settled = math.isinf(end) and activity < _NEGLIGIBLE and is_dying_down
        if time >= end or has_settled or cold_steps == _STEPS_WHEN_COLD or not math.isfinite(progress.moved):
            return row + 1
        # A quick body keeps up with a changing medium, and so always seems to have little left to do.
        still_to_come = _READINGS_AHEAD * abs(medium.goals[reading + 1] - medium.goals[reading]) / pace.span
        step = _next_step(pace, length, age, progress.moved, progress.rest + still_to_come)
        last_length = length
        last_activity = activity
        tolerance = progress.tolerance
    return len(record.times)


march = EntryPoint(_march)
