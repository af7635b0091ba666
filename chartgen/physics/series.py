"""The eigenfunction series θ = Σ Cₙ·X(βₙx)·exp(−βₙ²·Fo), with only the terms that each Fo needs."""

import numpy as np

from chartgen.physics.arrays import Floats, Indices, Position
from chartgen.physics.blocks import take_rows
from chartgen.physics.geometry import Geometry
from chartgen.physics.modes import Modes, find_modes, weight_at

_NEGLIGIBLE_EXPONENT = 34.0


def terms_needed(fo: Floats) -> Indices:
    """How many terms leave out less than exp(−34) of the first, since βₙ₊₁² − β₁² ≥ (nπ)² for every shape and Bi.

    >>> terms_needed(np.array([0.004, 0.2, np.inf])).tolist()
    [30, 5, 1]
    """
    return (np.sqrt(_NEGLIGIBLE_EXPONENT / fo) / np.pi).astype(np.intp) + 1


def series_theta(geometry: Geometry, bi: Floats, fo: Floats, position: Position) -> Floats:
    """θ by the module's equation (Carslaw and Jaeger 1959), for a block whose Fo column ascends. Dimensionless.

    >>> from chartgen.physics.geometry import geometry_of
    >>> series_theta(geometry_of("slab"), np.array([[30.0]]), np.array([[0.5]]), np.array([[0.0]])).round(6)
    array([[0.400457]])
    """
    terms = terms_needed(fo)
    modes, which = _mode_table(geometry, bi, terms)
    exponents = -(modes.root**2)
    # The rows that need a term are the first so many, because Fo ascends.
    row_counts = np.searchsorted(-terms[:, 0], -np.arange(terms[0, 0]))
    one_place = isinstance(position, str) or position.size == 1
    weights = weight_at(geometry, modes, position) if one_place else None

    total = np.zeros(np.broadcast_shapes(bi.shape, fo.shape, np.shape(position)))
    for order in reversed(range(len(row_counts))):  # the smallest terms first
        rows = slice(row_counts[order])
        index = which[rows]
        if weights is not None:
            weight = weights[order][index]
        else:
            assert not isinstance(position, str)
            weight = weight_at(geometry, Modes(*(field[order][index] for field in modes)), take_rows(position, rows))
        decay = exponents[order][index] * fo[rows]
        np.exp(decay, out=decay)
        total[rows] += np.multiply(decay, weight, out=decay if one_place else None)
    return total


def heat_removed_between(geometry: Geometry, bi: Floats, start: float, fo: Floats) -> Floats:
    """Q/Q0 gained from Fo = `start` to `fo`, for 1-d arrays. Every term is positive, so nothing cancels.

    Σ Mₙ·exp(−βₙ²·start)·(1 − exp(−βₙ²·(Fo − start))), with the mean's weights Mₙ (Carslaw and Jaeger 1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> heat_removed_between(geometry_of("sphere"), np.array([1e-30]), 1.0, np.array([3.0]))  # 3·Bi·ΔFo
    array([6.e-30])
    """
    modes, which = _mode_table(geometry, bi, terms_needed(np.array(start)))
    rates = modes.root**2
    remaining = modes.mean * np.exp(-rates * start)
    total = np.zeros(fo.shape)
    for rate, weight in zip(rates[::-1], remaining[::-1], strict=True):
        total -= weight[which] * np.expm1(rate[which] * (start - fo))
    return total


def _mode_table(geometry: Geometry, bi: Floats, terms: Indices) -> tuple[Modes, Indices]:
    """Modes by order and distinct Bi (zero where no Fo needs them), and each element's column in that table."""
    distinct, which = np.unique(bi, return_inverse=True)
    which = which.reshape(bi.shape)
    most_terms = np.zeros(distinct.size, np.intp)
    wanted = terms.max() if len(bi) == 1 else terms
    np.maximum.at(most_terms, which.ravel(), np.broadcast_to(wanted, bi.shape).ravel())
    order, column = np.nonzero(np.arange(terms.max())[:, None] < most_terms)
    table = np.zeros((len(Modes._fields), terms.max(), distinct.size))
    table[:, order, column] = find_modes(geometry, distinct[column], order)
    return Modes(*table), which
