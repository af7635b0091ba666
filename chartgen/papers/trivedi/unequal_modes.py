"""The eigenfunction series of a slab with its own Biot number on each face (Carslaw and Jaeger 1959).

At the depth d below the near face, in half-thicknesses, a mode is sin(β·d + ψ_near), with ψ = atan(β/Bi) for each
face. The angles stay finite and keep their digits from Bi = 0 to ∞.
"""

from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices

_NEGLIGIBLE_EXPONENT = 36.0
# The equation is concave in β, so Newton's method cannot stray. A fixed count treats every element alike.
_NEWTON_STEPS = 5


class Terms(NamedTuple):
    """The terms of many points' series, end to end. Each is a multiple of sin(β·d + ψ_near)·exp(−β²·Fo)."""

    point: Indices  # the point that each term belongs to
    root: Floats  # β
    weight: Floats
    mean_weight: Floats  # the factor of exp(−β²·Fo) in the mean

    def total(self, values: Floats) -> Floats:
        """Return the sum over each point's terms, given `values` for all the terms."""
        return np.asarray(np.bincount(self.point, values), dtype=np.float64)


def distinct_pairs(first: Floats, second: Floats) -> tuple[Floats, Floats, Indices]:
    """Return the distinct pairs as two arrays, and each given pair's index among them.

    Parameters:
        first, second: the two members of each pair, as 1-d arrays.

    >>> distinct_pairs(np.array([2.0, 1.0, 2.0]), np.array([np.inf, 0.0, np.inf]))
    (array([1., 2.]), array([ 0., inf]), array([1, 0, 1]))
    """
    # Complex numbers sort far faster than rows do.
    as_complex = np.stack([first, second], axis=-1).view(np.complex128)[:, 0]
    pairs, which = np.unique(as_complex, return_inverse=True)
    return pairs.real, pairs.imag, which


def series_terms(bi_near: Floats, bi_far: Floats, fo: Floats) -> Terms:
    """Return the terms of the series that each point needs.

    Root n solves 2β = nπ + φ_near + φ_far, with φ = atan(Bi/β). Its mode has the mean (sin φ_near + (−1)ⁿ·sin φ_far)/2β
    and the mean square 1/2 + (sin 2φ_near + sin 2φ_far)/8β, and its weight is their ratio.

    Parameters:
        bi_near, bi_far: the Biot numbers of the two faces, as 1-d arrays. At least one of each pair is above 0.
        fo: the Fourier numbers, above 0.

    Source: Carslaw and Jaeger (1959).

    >>> series_terms(np.array([np.inf]), np.array([0.0]), np.array([3.0])).root / np.pi
    array([0.25, 0.75, 1.25])
    """
    # Root n lies above nπ/2, and the first root below π/2.
    greatest_root = np.sqrt(_NEGLIGIBLE_EXPONENT / fo + (np.pi / 2) ** 2)
    terms_by_point = (2 / np.pi * greatest_root + 1e-9).astype(np.intp) + 1

    # Points that have the same pair of Biot numbers share its modes.
    distinct_near, distinct_far, pair_of_point = distinct_pairs(bi_near, bi_far)
    modes_by_pair = np.zeros(distinct_near.size, np.intp)
    np.maximum.at(modes_by_pair, pair_of_point, terms_by_point)
    pair, order = _runs(modes_by_pair)
    near, far = distinct_near[pair], distinct_far[pair]

    root = _find_roots(near, far, order)
    alternating_sign = 1 - 2 * (order % 2)
    mean = (np.sin(np.arctan2(near, root)) + alternating_sign * np.sin(np.arctan2(far, root))) / (2 * root)
    mean_square = 0.5 + (_turning(near, root) + _turning(far, root)) / 4
    weight = mean / mean_square

    point, order_of_term = _runs(terms_by_point)
    mode = _run_starts(modes_by_pair)[pair_of_point[point]] + order_of_term
    return Terms(point, root[mode], weight[mode], mean_weight=(weight * mean)[mode])


def _run_starts(lengths: Indices) -> Indices:
    return np.cumsum(lengths) - lengths


def _runs(lengths: Indices) -> tuple[Indices, Indices]:
    """Lay runs of these lengths end to end, and return each element's run and its place in that run."""
    run = np.repeat(np.arange(lengths.size), lengths)
    return run, np.arange(run.size) - _run_starts(lengths)[run]


def _find_roots(near: Floats, far: Floats, order: Indices) -> Floats:
    lumped = np.sqrt(near + far) / np.sqrt(2)
    root = np.where(order == 0, np.minimum(lumped, 1.0), (order + 0.5) * np.pi / 2)
    for _ in range(_NEWTON_STEPS):
        residual = 2 * root - order * np.pi - np.arctan2(near, root) - np.arctan2(far, root)
        root = root - residual / (2 + _turning(near, root) + _turning(far, root))
    return root


def _turning(bi: Floats, root: Floats) -> Floats:
    """Return −dφ/dβ = Bi/(β² + Bi²) = sin 2φ / 2β, in a form that holds at Bi = 0 and ∞."""
    with np.errstate(divide="ignore", over="ignore"):
        return 1 / (root * (root / bi) + bi)
