"""The roots of β·S(β) = Bi·X(β), and the weight of each in the series for θ (Carslaw and Jaeger 1959).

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
    """Root number `order` (0 is the first) of β·S(β) = Bi·X(β), for Bi > 0. Dimensionless.

    The equation says that the point (X, S) lies at the angle φ. That point turns at a nearly steady rate as β
    grows, so Newton's method on the angle meets no pole and no false root, and cannot skip one.

    >>> from chartgen.physics.geometry import geometry_of
    >>> find_roots(geometry_of("slab"), np.array(1.0), np.arange(3)).round(4)
    array([0.8603, 3.4256, 6.4373])
    """
    bi = np.minimum(bi, _LARGEST_BI)
    root = np.where(order == 0, _guess_first_root(geometry, bi), _guess_later_root(geometry, bi, order))
    for _ in range(_NEWTON_STEPS):
        mode, slope, tangent = geometry.mode(root), geometry.slope(root), bi / root
        miss = np.arctan((slope - mode * tangent) / (mode + slope * tangent))
        turning = tangent / (1 + tangent**2) - (geometry.dimensions - 1) * mode * slope / (mode**2 + slope**2)
        root = root - miss / (1 + turning / root)
    return root


def _guess_first_root(geometry: Geometry, bi: Floats) -> Floats:
    # Blends β² = m·Bi with the limiting root; the exponent is a fit.
    lumped = np.sqrt(geometry.dimensions * bi)
    power = 2.1 + 0.065 * geometry.dimensions
    return np.asarray(lumped / (1 + (lumped / geometry.limiting_root) ** power) ** (1 / power))


def _guess_later_root(geometry: Geometry, bi: Floats, order: Indices | int) -> Floats:
    curvature = (geometry.dimensions - 1) / 2
    start = (order + curvature / 2) * np.pi
    return np.asarray(start + np.arctan2(bi - curvature, start + 0.5))


def find_modes(geometry: Geometry, bi: Floats, order: Indices | int) -> Modes:
    """The root and the weights of term number `order` (0 is the first), for Bi > 0. Dimensionless.

    With D = β² + Bi² + (2 − m)·Bi, the weights are 2·Bi/D at the surface, 2m·Bi²/(β²·D) for the mean, and the
    surface's divided by X(β) at the center (Carslaw and Jaeger 1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> print(f"{find_modes(geometry_of('slab'), np.array(1.0), 0).center:.4f}")
    1.1191
    """
    root = find_roots(geometry, bi, order)
    with np.errstate(over="ignore", under="ignore"):
        tangent = np.minimum(bi, _LARGEST_BI) / root
        sine = tangent / np.sqrt(1 + tangent**2)
        cosine = np.where(bi < _LARGEST_BI, 1 / np.sqrt(1 + tangent**2), root / np.maximum(bi, _LARGEST_BI))
        weight = 2 * sine / (root + (2 - geometry.dimensions) * sine * cosine)
        # X(β) = radius·cos φ, but evaluating X near its zero would lose every digit.
        radius = geometry.mode(root) * cosine + geometry.slope(root) * sine
        return Modes(root, weight / radius, weight * geometry.dimensions * sine / root, weight * cosine)


def weight_at(geometry: Geometry, modes: Modes, position: Position) -> Floats:
    """The factor of exp(−β²·Fo) in θ at `position`: the center's weight times X(β·x). Dimensionless.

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
