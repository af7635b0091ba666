"""Cooling of a slab, cylinder or sphere through a phase change, in a medium that flows against it.

This solves Ganni's (1979) model of freezing on a belt, but not by his scheme: his Crank–Nicolson steps in temperature
do not conserve energy across the peak in specific heat. It is a conservative enthalpy method, like `simulation`.

`simulation` cannot stand in for it. That solver marches in time, with a medium that is known in time, whereas the air
of a counterflow depends on the heat that has been removed. So this march is in heat removed. The medium is then known
at every step, and the last step lands on the goal. Every body takes the same number of steps, which lets hundreds
march together, and makes the time smooth to six digits, as the search for an optimum needs.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.papers.ganni.enthalpy_material import Material
from chartgen.papers.ganni.enthalpy_step import Mesh, Step, mesh_of, take_step
from chartgen.physics.arrays import Floats, Indices, as_floats, common_shape, unwrapped
from chartgen.physics.geometry import geometry_of

CELLS = 32
STEPS = 120

_BODIES_AT_ONCE = 512
_LUMPED_BI = 1e-6  # below it the body is uniform, and time goes as 1/U
_RESOLUTION = 1e-9  # of the enthalpies: a smaller drop or approach to the medium is lost in rounding
_LEAST_DROP = 1000  # in units of that resolution
# How strongly the steps crowd at the start, and where the body nears the medium.
_START_WEIGHT = 0.6
_PINCH_WEIGHT = 0.06
# Fractions of the drop at which the way is surveyed. They crowd at both ends, where the medium may come very near.
_SURVEY = np.concatenate([[0.0], (1 + np.tanh(np.pi / 2 * np.sinh(np.linspace(-2.8, 2.8, 768)))) / 2, [1.0]])


class Cooled(NamedTuple):
    """The time taken, and the temperatures then."""

    time: Floats
    center: Floats
    surface: Floats
    mean: Floats


def cool(
    material: Material,
    shape: str,
    radius: ArrayLike,
    u: ArrayLike,
    initial: ArrayLike,
    drop: ArrayLike,
    first_medium: ArrayLike,
    last_medium: ArrayLike,
    *,
    cells: int = CELLS,
    steps: int = STEPS,
) -> Cooled:
    """Return the time in which a body's mean enthalpy falls by a given amount, in the units of the material.

    ρ·∂H/∂t = ∇·(k∇T), with −k·∂T/∂r = U·(T − T_medium) at the surface. Arguments broadcast. The result is NaN where the
    medium is too warm ever to finish, a temperature is outside the material's table, or `radius`, `u` or `drop` is not
    positive.

    Parameters:
        material: the properties, in any consistent units.
        shape: "slab", "cylinder" or "sphere".
        radius: the radius, or half the thickness of a slab.
        u: the overall coefficient U, which may be infinite.
        initial: the uniform temperature at the start.
        drop: the fall in mean enthalpy, for each unit of mass.
        first_medium, last_medium: the medium's temperature at the start and at the end. Between them it changes in
            proportion to the heat removed, as in counterflow.
        cells, steps: the resolution.

    Source: the equations are those of Ganni (1979), model B2.

    >>> unit = Material(1, np.array([0.0, 1.0]), np.array([0.0, 1.0]), np.ones(2))
    >>> print(f"{cool(unit, 'slab', 1, u=1, initial=1, drop=0.5, first_medium=0, last_medium=0).time:.2f}")
    0.92
    """
    dimensions = geometry_of(shape).dimensions
    if cells < 2 or steps < 2:
        raise ValueError(f"cells and steps must be at least 2, not {cells} and {steps}")
    given = {
        "radius": radius,
        "u": u,
        "initial": initial,
        "drop": drop,
        "first_medium": first_medium,
        "last_medium": last_medium,
    }
    arrays = {name: as_floats(name, value) for name, value in given.items()}
    result_shape = common_shape(**arrays)
    radius, u, initial, drop, first_medium, last_medium = (
        np.broadcast_to(array, result_shape).ravel() for array in arrays.values()
    )

    with np.errstate(all="ignore"):
        # A body that is all but uniform is solved at a greater U, and its time is then stretched.
        conductance = u * radius
        least_conductance = _LUMPED_BI * material.greatest_conductivity
        stretch = np.maximum(least_conductance / conductance, 1)
        bodies = _Bodies(1 / np.maximum(conductance, least_conductance), initial, drop, first_medium, last_medium)
        is_sensible = (radius > 0) & np.isfinite(radius) & (conductance > 0)
        end = _march_in_batches(material, mesh_of(dimensions, cells), bodies, np.flatnonzero(is_sensible), steps)
        time = end.time * (material.density / dimensions * radius * (radius * stretch))
    results = (np.where(np.isnan(time), np.nan, field) for field in end._replace(time=time))
    return Cooled(*(unwrapped(result.reshape(result_shape)) for result in results))


class _Bodies(NamedTuple):
    """Bodies of unit radius, as 1-d arrays."""

    resistance: Floats  # 1/(U·radius)
    initial: Floats
    drop: Floats
    first_medium: Floats
    last_medium: Floats

    def only(self, which: Indices | NDArray[np.bool_]) -> "_Bodies":
        return _Bodies(*(field[which] for field in self))

    def medium(self, fraction: Floats) -> Floats:
        """Return the medium's temperature once this fraction of the drop is done. Bodies run along the last axis."""
        return self.last_medium + (self.first_medium - self.last_medium) * (1 - fraction)


def _march_in_batches(material: Material, mesh: Mesh, bodies: _Bodies, wanted: Indices, steps: int) -> Cooled:
    """Return the results of `_march` for the wanted bodies that finish, and NaN for all the others."""
    results = np.full((len(Cooled._fields), len(bodies.drop)), np.nan)
    for first in range(0, len(wanted), _BODIES_AT_ONCE):
        batch = wanted[first : first + _BODIES_AT_ONCE]
        finishes, fractions = _plan_steps(material, bodies.only(batch), steps)
        finishing = batch[finishes]
        if finishing.size:
            results[:, finishing] = _march(material, mesh, bodies.only(finishing), fractions)
    return Cooled(*results)


def _plan_steps(material: Material, bodies: _Bodies, steps: int) -> tuple[NDArray[np.bool_], Floats]:
    """Return which bodies finish, and for those the fraction of the drop that is done, by step and by body.

    A body stalls where its mean enthalpy meets that at the medium's temperature. Steps are short where that gap is
    small, and at the start, where the flux falls fast.
    """
    start = material.enthalpy(bodies.initial)
    medium = np.ascontiguousarray(bodies.medium(_SURVEY[:, None]).T)  # a row in order is quick to look up
    gaps = start[:, None] - bodies.drop[:, None] * _SURVEY - material.enthalpy(medium)
    rounding = _RESOLUTION * (np.abs(start) + np.abs(material.enthalpy(bodies.last_medium)))
    finishes = (gaps.min(axis=1) > rounding) & (bodies.drop > _LEAST_DROP * rounding)

    # Each step takes an equal part of an effort that grows with the fraction, with its root and with ∫d(fraction)/gap.
    gaps = gaps[finishes] / bodies.drop[finishes, None]
    efforts = np.tile(_SURVEY + _START_WEIGHT * np.sqrt(_SURVEY), (len(gaps), 1))
    efforts[:, 1:] += _PINCH_WEIGHT * np.cumsum(2 * np.diff(_SURVEY) / (gaps[:, 1:] + gaps[:, :-1]), axis=1)
    equal_parts = np.linspace(0, 1, steps + 1)[1:]
    fractions = [np.interp(equal_parts * effort[-1], effort, _SURVEY) for effort in efforts]
    return finishes, np.array(fractions).T


def _march(material: Material, mesh: Mesh, bodies: _Bodies, fractions: Floats) -> Cooled:
    """March by variable-step BDF2 in the heat removed q, for a unit radius. The time is left as ∫dq/flux."""
    drops = np.diff(fractions, axis=0, prepend=0.0) * bodies.drop
    growths = np.concatenate([np.zeros_like(drops[:1]), drops[1:] / drops[:-1]])  # zero makes the first step Euler's
    media = bodies.medium(fractions)
    fluxes = np.empty_like(drops)

    enthalpy = np.repeat(material.enthalpy(bodies.initial)[:, None], len(mesh.volumes), axis=1)
    previous = enthalpy
    flux = (bodies.initial - bodies.first_medium) / (bodies.resistance + mesh.skin / material.greatest_conductivity)
    flux_trend = np.ones_like(flux)
    for index, (drop, growth, medium) in enumerate(zip(drops, growths, media, strict=True)):
        is_first = index == 0
        extrapolated_change = (enthalpy - previous) * growth[:, None]
        known_share = growth / (1 + 2 * growth)  # of the step, which BDF2 takes from the step before
        start = enthalpy + extrapolated_change * known_share[:, None]
        step = Step(start, drop * (1 - known_share), medium, bodies.resistance)
        guess = enthalpy - drop[:, None] if is_first else enthalpy + extrapolated_change
        solved, fluxes[index] = take_step(material, mesh, step, guess, flux * flux_trend)

        # A body that failed keeps its NaN in `fluxes`, and goes on with numbers that cannot infect the others.
        failed = np.isnan(fluxes[index])
        solved[failed] = guess[failed]
        new_flux = np.where(failed, flux, fluxes[index])
        if not is_first:
            flux_trend = np.minimum(new_flux / flux, 1)
        previous, enthalpy = enthalpy, solved
        flux = new_flux

    temperatures = material.temperature(enthalpy)
    return Cooled(
        time=_duration(drops, fluxes),
        center=temperatures[:, 0],
        surface=bodies.last_medium + flux * bodies.resistance,
        mean=(temperatures * mesh.volumes).sum(axis=1),
    )


def _duration(drops: Floats, fluxes: Floats) -> Floats:
    """Return ∫dq/flux with the flux linear in q over each step. That is exact for an exponential approach."""
    flux_before = np.concatenate([fluxes[:1], fluxes[:-1]])
    change = fluxes / flux_before - 1
    stretch = np.where(change == 0, 1, np.log1p(change) / change)
    return np.asarray(np.cumsum(drops / flux_before * stretch, axis=0)[-1])  # sum() would round by the batch's layout
