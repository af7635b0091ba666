"""θ and heat removed before the cooled layer reaches the center, by inverting the Laplace transform.

With q = √s and Y(z) = X(iz), the transform of 1 − θ is Bi/(Bi + A) · Y(qx)/Y(q) / s, where A = q·Y′(q)/Y(q)
(Carslaw and Jaeger 1959). At short times q is large, so Y(z) ∝ exp(z)·z^((1−m)/2)·P(1/z), with Hankel's series P.
P is exact after two terms for the slab and the sphere, and the cylinder needs no Bessel function.
"""

from collections.abc import Iterator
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
    """Return the Fourier number (1 − x)²/152, up to which θ is 1 to within rounding, whatever the shape and Bi.

    Parameters:
        position: x, from 0 at the center to 1 at the surface.

    >>> print(f"{arrival_fo(np.array(0.0)):.4f}")
    0.0066
    """
    return (1 - position) ** 2 / (4 * _UNFELT_EXPONENT)


def early_theta(geometry: Geometry, bi: Floats, fo: Floats, position: Floats) -> Floats:
    """Return θ at short times, where the transform of 1 − θ is Bi/(Bi + A) · Y(qx)/Y(q) / s.

    Parameters:
        geometry: the shape.
        bi: Biot numbers above 0.
        fo: Fourier numbers up to `LONGEST_FO`, or up to the position's `arrival_fo`.
        position: x, from 0 at the center to 1 at the surface.

    Source: Carslaw and Jaeger (1959). The module's docstring defines A, Y and q.

    >>> from chartgen.physics.geometry import geometry_of
    >>> early_theta(geometry_of("slab"), np.array([100.0]), np.array([1e-4]), np.array([1.0])).round(6)  # e·erfc(1)
    array([0.427584])
    """
    bi, fo, position, has_arrived = np.broadcast_arrays(bi, fo, position, fo > arrival_fo(position))
    result = np.ones(fo.shape)
    if has_arrived.any():
        batches = _batches(bi[has_arrived], np.sqrt(fo[has_arrived]), position[has_arrived])
        result[has_arrived] = np.concatenate([_theta(geometry, *batch) for batch in batches])
    return result


def early_heat_removed(geometry: Geometry, bi: Floats, fo: Floats) -> Floats:
    """Return the fraction Q/Q0 of the heat that has left at short times, whose transform is m·A·Bi/((Bi + A)·s²).

    Parameters:
        geometry: the shape, which has m dimensions.
        bi: Biot numbers above 0.
        fo: Fourier numbers up to `LONGEST_FO`.

    Source: Carslaw and Jaeger (1959). The module's docstring defines A.

    >>> from chartgen.physics.geometry import geometry_of
    >>> early_heat_removed(geometry_of("slab"), np.array([np.inf]), np.array([1e-4])).round(6)  # 2·√(Fo/π)
    array([0.011284])
    """
    bi, fo = np.broadcast_arrays(bi, fo)
    result = np.zeros(fo.shape)
    started = fo > 0
    if started.any():
        batches = _batches(bi[started], np.sqrt(fo[started]))
        result[started] = np.concatenate([_heat_removed(geometry, *batch) for batch in batches])
    return result


def _batches(*arrays: Floats) -> Iterator[list[Floats]]:
    """Yield the same run of each array, as columns, which broadcast against the nodes of the contour."""
    for start in range(0, arrays[0].size, _POINTS_AT_ONCE):
        yield [array[start : start + _POINTS_AT_ONCE, None] for array in arrays]


def _theta(geometry: Geometry, bi: Floats, root_fo: Floats, position: Floats) -> Floats:
    film_share, body_share = _conductance_shares(bi * root_fo)
    # At a surface that is near the medium's temperature θ is inverted itself, since 1 − θ would round its digits away.
    is_quenched = (position == 1) & (film_share > body_share)

    def transfer(w: Complexes) -> Complexes:
        inverse_q = root_fo * (1 / w)
        at_surface = _hankel(geometry.dimensions, inverse_q)
        conducted = body_share * w * _hankel(geometry.dimensions + 2, inverse_q)
        inside = _hankel(geometry.dimensions, inverse_q * (1 / position)) * np.exp((position - 1) / root_fo * w)
        focusing = position ** ((1 - geometry.dimensions) / 2)
        numerator = np.where(is_quenched, conducted, film_share * focusing * inside)
        return np.asarray(numerator / (conducted + film_share * at_surface))

    response = step_response(transfer)
    return np.where(is_quenched[:, 0], response, 1 - response)


def _heat_removed(geometry: Geometry, bi: Floats, root_fo: Floats) -> Floats:
    film_share, body_share = _conductance_shares(bi * root_fo)

    def transfer(w: Complexes) -> Complexes:
        inverse_q = root_fo * (1 / w)
        at_surface = _hankel(geometry.dimensions, inverse_q)
        slope = _hankel(geometry.dimensions + 2, inverse_q)
        return np.asarray(slope / (w * (body_share * w * slope + film_share * at_surface)))

    return geometry.dimensions * (film_share * root_fo)[:, 0] * step_response(transfer)


def _conductance_shares(scaled_bi: Floats) -> tuple[Floats, Floats]:
    """Return b/(1 + b) and 1/(1 + b) for b = Bi·√Fo. Their ratio is b, and both are finite even when b is not."""
    finite = np.minimum(scaled_bi, 1e300)
    return finite / (1 + finite), 1 / (1 + scaled_bi)


def _hankel(dimensions: int, inverse_z: Complexes) -> Complexes | float:
    """Return P in I(z) ≈ exp(z)/√(2πz) · P(1/z), for the Bessel function I of order m/2 − 1.

    Y takes the P of the body's own m dimensions, and Y′ takes that of m + 2.
    """
    # Horner's scheme by hand: np.polyval would spend whole arrays on the slab's P, which is the number 1.
    highest, *lower = _hankel_coefficients(dimensions)
    total: Complexes | float = highest
    for coefficient in lower:
        total = total * inverse_z
        total += coefficient
    return total


@cache
def _hankel_coefficients(dimensions: int) -> tuple[float, ...]:
    """Return the coefficients of P, highest power first, without the zeros that end a slab's or a sphere's."""
    coefficients = [1.0]
    for k in range(1, _HANKEL_TERMS):
        coefficients.append(coefficients[-1] * ((2 * k - 1) ** 2 - (dimensions - 2) ** 2) / (8 * k))
    return tuple(coefficient for coefficient in reversed(coefficients) if coefficient)
