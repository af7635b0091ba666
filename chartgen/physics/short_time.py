"""θ and heat removed before the cooled layer reaches the center, by inverting the Laplace transform.

With q = √s and Y(z) = X(iz), the transform of 1 − θ is Bi/(Bi + A) · Y(qx)/Y(q) / s, where A = q·Y′(q)/Y(q)
(Carslaw and Jaeger 1959). At short times q is large, so Y(z) ∝ exp(z)·z^((1−m)/2)·P(1/z), with Hankel's series P.
P is exact after two terms for the slab and the sphere, and the cylinder needs no Bessel function.
"""

from functools import cache

import numpy as np

from chartgen.physics.arrays import Complexes, Floats
from chartgen.physics.geometry import Geometry
from chartgen.physics.laplace import step_response

LONGEST_FO = 0.004
"""Up to here, the wave from the far side, which this form leaves out, is below rounding."""

_UNFELT_EXPONENT = 38.0  # 1 − θ is of the order of exp(−depth²/4Fo)
_HANKEL_TERMS = 11
_POINTS_AT_ONCE = 1024  # keeps the complex work arrays in the processor's cache


def arrival_fo(position: Floats) -> Floats:
    """The Fo up to which θ at `position` is 1 to within rounding, whatever the shape and Bi.

    >>> print(f"{arrival_fo(np.array(0.0)):.4f}")
    0.0066
    """
    return (1 - position) ** 2 / (4 * _UNFELT_EXPONENT)


def early_theta(geometry: Geometry, bi: Floats, fo: Floats, position: Floats) -> Floats:
    """θ where Fo ≤ LONGEST_FO or the cooling has not arrived, by the module's equation. Dimensionless.

    >>> from chartgen.physics.geometry import geometry_of
    >>> early_theta(geometry_of("slab"), np.array([100.0]), np.array([1e-4]), np.array([1.0])).round(6)  # e·erfc(1)
    array([0.427584])
    """
    bi, fo, position, felt = np.broadcast_arrays(bi, fo, position, fo > arrival_fo(position))
    result = np.ones(fo.shape)
    if felt.any():
        columns = _batches(bi[felt], np.sqrt(fo[felt]), position[felt])
        result[felt] = np.concatenate([_theta(geometry, *batch) for batch in columns])
    return result


def early_heat_removed(geometry: Geometry, bi: Floats, fo: Floats) -> Floats:
    """Q/Q0 for Fo ≤ LONGEST_FO: the inverse of m·A·Bi/((Bi + A)·s²) (Carslaw and Jaeger 1959). Dimensionless.

    >>> from chartgen.physics.geometry import geometry_of
    >>> early_heat_removed(geometry_of("slab"), np.array([np.inf]), np.array([1e-4])).round(6)  # 2·√(Fo/π)
    array([0.011284])
    """
    bi, fo = np.broadcast_arrays(bi, fo)
    result = np.zeros(fo.shape)
    started = fo > 0
    if started.any():
        columns = _batches(bi[started], np.sqrt(fo[started]))
        result[started] = np.concatenate([_heat_removed(geometry, *batch) for batch in columns])
    return result


def _batches(*arrays: Floats) -> list[list[Floats]]:
    """Equal runs of each array, as columns, to broadcast against the contour's nodes."""
    starts = range(0, arrays[0].size, _POINTS_AT_ONCE)
    return [[array[start : start + _POINTS_AT_ONCE, None] for array in arrays] for start in starts]


def _theta(geometry: Geometry, bi: Floats, root_fo: Floats, position: Floats) -> Floats:
    film, body = _shares(bi * root_fo)
    # There θ is small, so it is inverted itself: 1 − θ would round its digits away.
    quenched = (position == 1) & (film > body)

    def transfer(w: Complexes) -> Complexes:
        inverse_q = root_fo * (1 / w)
        at_surface = _hankel(geometry.dimensions, inverse_q)
        conducted = body * w * _hankel(geometry.dimensions + 2, inverse_q)
        inside = _hankel(geometry.dimensions, inverse_q * (1 / position)) * np.exp((position - 1) / root_fo * w)
        spread = position ** ((1 - geometry.dimensions) / 2)
        return np.asarray(np.where(quenched, conducted, film * spread * inside) / (conducted + film * at_surface))

    response = step_response(transfer)
    return np.where(quenched[:, 0], response, 1 - response)


def _heat_removed(geometry: Geometry, bi: Floats, root_fo: Floats) -> Floats:
    film, body = _shares(bi * root_fo)

    def transfer(w: Complexes) -> Complexes:
        inverse_q = root_fo * (1 / w)
        slope = _hankel(geometry.dimensions + 2, inverse_q)
        return np.asarray(slope / (w * (body * w * slope + film * _hankel(geometry.dimensions, inverse_q))))

    return geometry.dimensions * (film * root_fo)[:, 0] * step_response(transfer)


def _shares(scaled_bi: Floats) -> tuple[Floats, Floats]:
    """b/(1 + b) and 1/(1 + b): their ratio is b, and both are finite when b is not."""
    finite = np.minimum(scaled_bi, 1e300)
    return finite / (1 + finite), 1 / (1 + scaled_bi)


def _hankel(dimensions: int, inverse_z: Complexes) -> Complexes | float:
    """P in I(z) ≈ exp(z)/√(2πz) · P(1/z), for the order m/2 − 1. Y′ takes that of two more dimensions."""
    highest, *lower = _hankel_coefficients(dimensions)
    total: Complexes | float = highest
    for coefficient in lower:
        total = total * inverse_z
        total += coefficient
    return total


@cache
def _hankel_coefficients(dimensions: int) -> tuple[float, ...]:
    coefficients = [1.0]
    for k in range(1, _HANKEL_TERMS):
        coefficients.append(coefficients[-1] * ((2 * k - 1) ** 2 - (dimensions - 2) ** 2) / (8 * k))
    return tuple(coefficient for coefficient in reversed(coefficients) if coefficient)
