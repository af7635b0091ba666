"""The finite volumes of the enthalpy method, and one implicit step on them, for a body of unit radius."""

from typing import NamedTuple

import numpy as np

from chartgen.papers.ganni.enthalpy_material import Material
from chartgen.physics.arrays import Floats

_CROWDING = 0.95  # cells at the surface are about 1 − this times as wide as those at the center
_TOLERANCE = 1e-4  # on the last correction; what remains is about its square
_ENTHALPY_TOLERANCE = 100 * _TOLERANCE  # the same for one cell, as a share of the step's drop
_GREATEST_FALL = 8  # the factor by which one iteration may cut the flux, which so stays positive
_MOST_ITERATIONS = 40


class Mesh(NamedTuple):
    """Cells from the center outward. The first node is the center itself."""

    volumes: Floats
    """Fractions of the body."""
    conductances: Floats
    """Area/distance from each node to the next, over the area of the surface. The last is zero."""
    skin: float
    """The depth of the last node."""


def mesh_of(dimensions: int, cells: int) -> Mesh:
    """Return cells that narrow toward the surface, where the early gradients are.

    Parameters:
        dimensions: 1 for a slab, 2 for a cylinder and 3 for a sphere.
        cells: how many there are from the center to the surface.
    """
    even = np.linspace(0, 1, 2 * cells)
    radii = (even - _CROWDING * even**3 / 3) / (1 - _CROWDING / 3)
    nodes, faces = radii[::2], radii[1::2]
    conductances = np.append(faces[:-1] ** (dimensions - 1) / np.diff(nodes), 0.0)
    skin = (1 - nodes[-1]) / ((1 + nodes[-1]) / 2) ** (dimensions - 1)
    return Mesh(np.diff(faces**dimensions, prepend=0.0), conductances, float(skin))


class Step(NamedTuple):
    """What is known of a step before it is taken, with one row for each body."""

    start: Floats
    """The enthalpy H* of each cell."""
    drop: Floats
    """The fall δ of the mean enthalpy."""
    medium: Floats
    """The medium's temperature at the end of the step."""
    resistance: Floats
    """1/(U·radius)."""


def take_step(material: Material, mesh: Mesh, step: Step, enthalpy: Floats, flux: Floats) -> tuple[Floats, Floats]:
    """Return the cells' enthalpies and the surface flux f at the end of a step, by Newton's method.

    The step lasts in proportion to δ/f, so each cell obeys V·(H − H*)·f/δ = inflow − outflow, and the surface
    φ_last − f·skin = φ(T_medium + f·resistance). Each body stops iterating by itself, so that its result does not
    depend on the others. One that does not converge gets a flux of NaN.

    Parameters:
        material, mesh: what the bodies share.
        step: what is known of each body's step.
        enthalpy: a guess at the enthalpies, by body and cell.
        flux: a guess at each body's f.
    """
    all_enthalpies, all_fluxes = enthalpy.copy(), flux.copy()
    bodies = np.arange(len(flux))  # those that are still iterating
    for _ in range(_MOST_ITERATIONS):
        enthalpy_change, flux_change = _newton_correction(material, mesh, step, enthalpy, flux)
        flux_moves = np.abs(flux_change) > _TOLERANCE * flux
        enthalpy_moves = np.abs(enthalpy_change).max(axis=1) > _ENTHALPY_TOLERANCE * step.drop
        enthalpy = enthalpy + enthalpy_change
        flux = np.maximum(flux + flux_change, flux / _GREATEST_FALL)
        all_enthalpies[bodies] = enthalpy
        all_fluxes[bodies] = flux

        unsettled = flux_moves | enthalpy_moves
        remaining = np.count_nonzero(unsettled)
        if not remaining:
            return all_enthalpies, all_fluxes
        if remaining < len(bodies):
            bodies, enthalpy, flux = bodies[unsettled], enthalpy[unsettled], flux[unsettled]
            step = Step(*(field[unsettled] for field in step))
    all_fluxes[bodies] = np.nan
    return all_enthalpies, all_fluxes


def _newton_correction(
    material: Material, mesh: Mesh, step: Step, enthalpy: Floats, flux: Floats
) -> tuple[Floats, Floats]:
    """Return the changes in the enthalpies and in the flux for one iteration.

    The cells' equations are solved for the change in φ, in which the cells of all the bodies, laid end to end, form one
    symmetric tridiagonal system. It has two right sides: the residual, and the residual's derivative by the flux. The
    surface's equation then says how much of the second solution to add to the first.
    """
    from scipy.linalg.lapack import dptsv  # slow to import, and only freezing needs it

    potential, slope = material.potential_by_enthalpy(enthalpy)
    weights = mesh.volumes / step.drop[:, None]
    # Minus the conductance from each cell to the next. It is zero from one body to the next.
    links = np.empty_like(enthalpy)
    links[:] = -mesh.conductances
    links = links.ravel()[:-1]

    right_sides = np.empty((2, *enthalpy.shape))
    residual, residual_per_flux = right_sides
    np.multiply(weights, enthalpy - step.start, out=residual_per_flux)
    residual_per_flux[:, -1] += 1  # the flux itself leaves the last cell
    np.multiply(residual_per_flux, flux[:, None], out=residual)
    outflow = links * (potential.ravel()[1:] - potential.ravel()[:-1])
    residual.ravel()[:-1] += outflow
    residual.ravel()[1:] -= outflow

    diagonal = (weights * flux[:, None] / slope).ravel()
    # The slight surplus keeps the matrix positive definite as a flux vanishes; a failure would spoil every body.
    diagonal[:-1] -= links * (1 + 1e-14)
    diagonal[1:] -= links
    columns = right_sides.reshape(2, -1).T
    _, _, solutions, _ = dptsv(diagonal, links, columns, overwrite_d=True, overwrite_e=True, overwrite_b=True)
    excess, excess_per_flux = solutions.T.reshape(right_sides.shape)  # by how much φ is too high

    surface_potential, conductivity = material.potential_by_temperature(step.medium + flux * step.resistance)
    mismatch = potential[:, -1] - excess[:, -1] - flux * mesh.skin - surface_potential
    flux_change = mismatch / (np.abs(excess_per_flux[:, -1]) + mesh.skin + conductivity * step.resistance)
    potential_change = excess_per_flux * -flux_change[:, None] - excess
    return potential_change / slope, flux_change
