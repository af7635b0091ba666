"""The enthalpy method, marched in time through one medium after another, so that a body may warm as well as cool.

∂e/∂Fo = x^(1−m)·∂(x^(m−1)·∂p/∂x)/∂x, with −∂p/∂x = Bi·(T − T_medium) at x = 1, in the scaled terms of `phases`.
Finite volumes surround nodes that run from the center to the surface. Steps are by the two-stage, L-stable method of
Alexander (1977). Each step's length follows from the last with no trial and error, so that the result is continuous
in every argument and does not depend on the rest of the batch.
"""

from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.freezing.phases import Phases

CELLS = 40
HORIZON = 1e9  # Fo

_CROWDING = 0.85  # cells at the surface are about 1 − this times as wide as those at the center
_GAMMA = 1 - 0.5**0.5
_GROWTH = 0.2  # the longest step, as a share of the time since the medium changed
_HEAD_START = 5e-5  # Fo, added to that time
_CHANGE = 0.12  # the most that a step changes the body, as a share of the way that is left
_LATENT = 100.0  # K of e, which count as the whole way
_CORE_LATENT = 10.0  # the same at the core, whose temperature leaps once it has frozen
_SETTLED = 1e-5  # of the span of temperatures
_TOLERANCE = 1e-7  # of that span
_GREATEST_BI = 1e8
_MOST_STEPS = 20_000
_MOST_ITERATIONS = 60


class Run(NamedTuple):
    """One row for each body. Temperatures are counted from its freezing point."""

    material: Indices
    dimensions: Floats
    """m: 1 for a slab, 2 for a cylinder, 3 for a sphere, or a shape factor between."""
    profile: Floats
    """The temperature of each node at the start."""
    age: Floats
    """For how long a Fo the profile has been forming in the first medium."""
    media: Floats
    bis: Floats
    ends: Floats
    """The Fo at which each stage ends; infinite for the last."""
    until: Floats
    """The march goes on at least to this Fo,"""
    near: Floats
    """and until every node is nearer than this to the medium."""


class History(NamedTuple):
    """By body, step and node. A body that needs fewer steps than another repeats its last."""

    fo: Floats
    temperatures: Floats
    volumes: Floats
    """By body and node, as shares."""
    known_until: Floats
    """Infinite for a body that has settled at the medium's temperature."""


def nodes(cells: int = CELLS) -> Floats:
    even = np.linspace(0, 1, cells + 1)
    return np.asarray((even - _CROWDING * even**3 / 3) / (1 - _CROWDING / 3))


class _Step(NamedTuple):
    material: Indices
    capacities: Floats  # volume/(γ·ΔFo)
    conductances: Floats  # from each node to the next; the last is zero
    medium: Floats
    bi: Floats
    tolerance: Floats


def march(phases: Phases, run: Run) -> History:
    """The module's equation, from Fo = 0. A profile with more nodes is given shorter steps too."""
    count, cells = len(run.profile), run.profile.shape[1] - 1
    x, faces = nodes(cells), nodes(2 * cells)[1::2]
    m = run.dimensions[:, None]
    volumes = np.diff(faces**m, prepend=0.0, append=1.0) / m
    conductances = np.pad(faces ** (m - 1) / np.diff(x), ((0, 0), (0, 1)))
    spans = np.ptp(np.hstack([run.profile, run.media]), axis=1) + 1e-6

    heat, temperature = phases.heat(run.material, run.profile), run.profile.copy()
    trend, pace = np.zeros_like(heat), np.zeros(count)
    fo, age, stage = np.zeros(count), run.age + _HEAD_START, np.zeros(count, np.intp)
    known_until = np.zeros(count)
    times, temperatures = [fo.copy()], [temperature.copy()]
    rows = np.arange(count)
    while rows.size and len(times) < _MOST_STEPS:
        medium, bi, end = (table[rows, stage[rows]] for table in (run.media, run.bis, run.ends))
        length = CELLS / cells / (1 / (_GROWTH * age[rows]) + pace[rows] / _CHANGE)
        finishes = length >= end - fo[rows]
        length = np.maximum(np.minimum(length, end - fo[rows]), 1e-30)
        dt, material, before = length[:, None], run.material[rows], heat[rows]
        capacities, bi = volumes[rows] / (_GAMMA * dt), np.minimum(bi, _GREATEST_BI)
        step = _Step(material, capacities, conductances[rows], medium, bi, _TOLERANCE * spans[rows])
        rise = _implicit(phases, step, before, before + _GAMMA * dt * trend[rows]) - before
        failed = np.isnan(rise[:, 0])
        rise[failed] = 0
        after = _implicit(phases, step, before + (1 / _GAMMA - 1) * rise, before + rise / _GAMMA)
        failed |= np.isnan(after[:, 0])
        after[failed] = before[failed]

        now = phases.temperature(phases.locate(material, after), after)[0]
        gap, change = now - medium[:, None], after - before
        latent = change - (now - temperature[rows])
        share = _norm(now - temperature[rows]) / (_norm(gap) + 10 * _SETTLED * spans[rows]) + _norm(latent) / _LATENT
        share += _norm(latent[:, : cells // 8]) / _CORE_LATENT
        heat[rows], temperature[rows] = after, now
        trend[rows], pace[rows] = change / dt * ~finishes[:, None], share / length * ~finishes
        fo[rows] = np.where(finishes, end, fo[rows] + length)
        age[rows] = np.where(finishes, _HEAD_START, age[rows] + length)
        stage[rows] += finishes
        times.append(fo.copy())
        temperatures.append(temperature.copy())

        farthest = np.abs(gap).max(axis=1)
        settled = np.isinf(end) & (farthest < _SETTLED * spans[rows])
        known_until[rows] = np.where(failed, np.nan, np.where(settled, np.inf, fo[rows]))
        enough = (fo[rows] > run.until[rows]) & (farthest < run.near[rows])
        rows = rows[~(settled | enough | failed | (fo[rows] > HORIZON))]
    return History(np.stack(times, axis=1), np.stack(temperatures, axis=1), volumes * m, known_until)


def _norm(values: Floats) -> Floats:
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", values, values) / values.shape[1]))


def _implicit(phases: Phases, step: _Step, start: Floats, heat: Floats) -> Floats:
    """The e for which capacity·(e − start) = inflow − outflow, by Newton's method from `heat`; NaN if it fails.

    In the change of p, the nodes of all the bodies form one symmetric tridiagonal system.
    """
    from scipy.linalg.lapack import dptsv  # slow to import

    result, rows = np.full_like(heat, np.nan), np.arange(len(heat))
    line = phases.locate(step.material, heat)
    potential, slope = phases.potential(line, heat)
    for iteration in range(_MOST_ITERATIONS):
        surface, surface_slope = phases.temperature(line[:, -1], heat[:, -1])
        residual, diagonal = step.capacities * (start - heat), step.capacities / slope
        residual[:, -1] -= step.bi * (surface - step.medium)
        diagonal[:, -1] += step.bi * surface_slope / slope[:, -1]
        links, residual, diagonal = step.conductances.ravel()[:-1], residual.ravel(), diagonal.ravel()
        inflow = links * (potential.ravel()[1:] - potential.ravel()[:-1])
        residual[:-1] += inflow
        residual[1:] -= inflow
        diagonal[:-1] += links * (1 + 1e-14)  # the excess keeps the matrix definite, however long the step
        diagonal[1:] += links
        change = dptsv(diagonal, -links, residual, True, True, True)[2].reshape(heat.shape)

        expected, moved = potential + change, heat + change / slope
        if iteration > 4:  # Newton's method can leap to and fro across the freezing point
            moved = np.where(moved * heat < 0, np.copysign(1e-9, moved), moved)
        heat, line = moved, phases.locate(step.material, moved)
        potential, slope = phases.potential(line, heat)
        going = np.abs(potential - expected).max(axis=1) > step.tolerance
        if not going.all():
            result[rows[~going]] = heat[~going]
            if not going.any():
                break
            step = _Step(*(field[going] for field in step))
            rows, start, heat, line, potential, slope = (a[going] for a in (rows, start, heat, line, potential, slope))
    return result
