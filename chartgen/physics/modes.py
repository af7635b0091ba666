"""The roots of β·S(β) = Bi·X(β), and the weight of each in the series for θ (Carslaw and Jaeger 1959).

X is the geometry's mode, S = −X′ its slope, and m its number of dimensions.
Everything is written with the angle φ = atan(Bi/β), which stays finite and keeps its digits from Bi = 0 to ∞.
"""

from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices, Position
from chartgen.physics.geometry import Geometry

# Beyond this, neither a root nor a center's weight changes in double precision, and Bi² would overflow.
_LARGEST_BI = 1e150
# The guesses are within 1.5 %, and each step squares the error. A fixed count treats every element alike.
_NEWTON_STEPS = 3
# Closer to the surface than this, X(βx) may be all rounding error.
_SKIN_DEPTH = 1e-6


class Modes(NamedTuple):
    """Roots β, and the factor of exp(−β²·Fo) in θ at three places."""

    root: Floats
    center: Floats
    mean: Floats
    surface: Floats


def find_roots(geometry: Geometry, bi: Floats, order: Indices | int) -> Floats:
    """Return a root β of β·S(β) = Bi·X(β), which is dimensionless.

    The equation says that the point (X, S) lies at the angle φ = atan(Bi/β). That point turns at a nearly steady rate
    as β grows, so Newton's method on the angle meets no pole and no false root, and cannot skip a root.

    Parameters:
        geometry: the shape.
        bi: Biot numbers above 0.
        order: which root is wanted; 0 is the first.

    Source: the equation is in Carslaw and Jaeger (1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> find_roots(geometry_of("slab"), np.array(1.0), np.arange(3)).round(4)
    array([0.8603, 3.4256, 6.4373])
    """
    bi = np.minimum(bi, _LARGEST_BI)
    root = _guess_roots(geometry, bi, order)
    for _ in range(_NEWTON_STEPS):
        root = root - _newton_correction(geometry, bi, order, root)
    return root


def _newton_correction(geometry: Geometry, bi: Floats, order: Indices | int, root: Floats) -> Floats:
    """Return the angle from φ to the point (X, S), divided by its derivative by β, which is 1 + turning/β."""
    tangent = bi / root
    turning = tangent / (1 + tangent**2)
    if geometry.dimensions == 1:  # the point (cos β, sin β) lies at the angle β, so the slow cosine is not needed
        angle = root - order * np.pi - np.arctan(tangent)
    else:
        mode, slope = geometry.mode(root), geometry.slope(root)
        angle = np.arctan((slope - mode * tangent) / (mode + slope * tangent))
        turning = turning - (geometry.dimensions - 1) * mode * slope / (mode**2 + slope**2)
    return np.asarray(angle / (1 + turning / root))


def _guess_roots(geometry: Geometry, bi: Floats, order: Indices | int) -> Floats:
    root = _guess_later_root(geometry, bi, order)
    is_first = np.broadcast_to(order == 0, root.shape)
    root[is_first] = _guess_first_root(geometry, np.broadcast_to(bi, root.shape)[is_first])
    return root


def _guess_first_root(geometry: Geometry, bi: Floats) -> Floats:
    """Blend the root of a lumped body, β² = m·Bi, with the limiting root. The exponent is a fit."""
    lumped = np.sqrt(geometry.dimensions * bi)
    power = 2.1 + 0.065 * geometry.dimensions
    return np.asarray(lumped / (1 + (lumped / geometry.limiting_root) ** power) ** (1 / power))


def _guess_later_root(geometry: Geometry, bi: Floats, order: Indices | int) -> Floats:
    """Return the root that X and S would give if they were waves of steady phase, as they are at large β."""
    curvature = (geometry.dimensions - 1) / 2
    start = (order + curvature / 2) * np.pi
    return np.asarray(start + np.arctan2(bi - curvature, start + 0.5))


def find_modes(geometry: Geometry, bi: Floats, order: Indices | int) -> Modes:
    """Return the root of one term of the series, and the term's weights at three places, all dimensionless.

    With D = β² + Bi² + (2 − m)·Bi, the weight is 2·Bi/D at the surface and 2m·Bi²/(β²·D) for the mean. At the center
    it is the surface's weight divided by X(β).

    Parameters:
        geometry: the shape.
        bi: Biot numbers above 0.
        order: which term is wanted; 0 is the first.

    Source: Carslaw and Jaeger (1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> print(f"{find_modes(geometry_of('slab'), np.array(1.0), 0).center:.4f}")
    1.1191
    """
    root = find_roots(geometry, bi, order)
    with np.errstate(over="ignore", under="ignore"):
        tangent = np.minimum(bi, _LARGEST_BI) / root
        secant = np.sqrt(1 + tangent**2)
        sine = tangent / secant
        cosine = np.where(bi < _LARGEST_BI, 1 / secant, root / np.maximum(bi, _LARGEST_BI))
        weight = 2 * sine / (root + (2 - geometry.dimensions) * sine * cosine)
        # X(β) = amplitude·cos φ, but evaluating X near its zero would lose every digit.
        amplitude = geometry.mode(root) * cosine + geometry.slope(root) * sine
        mean = weight * geometry.dimensions * sine / root
        return Modes(root, center=weight / amplitude, mean=mean, surface=weight * cosine)


def weight_at(geometry: Geometry, modes: Modes, position: Position) -> Floats:
    """Return the factor of exp(−β²·Fo) in θ at any position: the center's weight times X(β·x).

    Parameters:
        geometry: the shape.
        modes: the terms, from `find_modes`.
        position: x from 0 at the center to 1 at the surface, or "mean".

    Source: Carslaw and Jaeger (1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> slab = geometry_of("slab")
    >>> print(f"{weight_at(slab, find_modes(slab, np.array(np.inf), 0), np.array(2 / 3)):.4f}")  # 4/π · cos(π/3)
    0.6366
    """
    if isinstance(position, str):
        return modes.mean
    weight = modes.center * geometry.mode(modes.root * position)
    depth = 1 - position
    in_skin = depth < _SKIN_DEPTH
    if not in_skin.any():
        return weight
    # A Taylor series from the surface inward, where the gradient follows from the mean by the energy balance.
    gradient = modes.mean * modes.root**2 / geometry.dimensions
    bend = (geometry.dimensions - 1) * gradient - modes.root**2 * modes.surface
    return np.where(in_skin, modes.surface + depth * (gradient + depth * bend / 2), weight)
