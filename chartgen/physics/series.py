"""The eigenfunction series θ = Σ Cₙ·X(βₙx)·exp(−βₙ²·Fo), with only the terms that each Fo needs."""

from collections.abc import Iterator

import numpy as np

from chartgen.physics.arrays import Floats, Indices, Position
from chartgen.physics.blocks import take_rows
from chartgen.physics.geometry import Geometry
from chartgen.physics.modes import Modes, find_modes, weight_at

_NEGLIGIBLE_EXPONENT = 34.0
_POINTS_IN_A_BAND = 2**16  # a band and one term of it then stay in the processor's cache
_LEAST_ROWS_IN_A_BAND = 32  # each band looks its roots up again, which must not outweigh its sum


def terms_needed(fo: Floats) -> Indices:
    """Return how many terms of the series leave out less than exp(−34) of the first.

    The count is ⌊√(34/Fo)/π⌋ + 1, since βₙ₊₁² − β₁² ≥ (nπ)² for every shape and Bi.

    Parameters:
        fo: Fourier numbers above 0.

    >>> terms_needed(np.array([0.004, 0.2, np.inf])).tolist()
    [30, 5, 1]
    """
    return (np.sqrt(_NEGLIGIBLE_EXPONENT / fo) / np.pi).astype(np.intp) + 1


def theta_in_bands(geometry: Geometry, bi: Floats, fo: Floats, position: Position) -> Iterator[tuple[slice, Floats]]:
    """Yield the rows of a block, one band at a time, each with its θ = Σ Cₙ·X(βₙx)·exp(−βₙ²·Fo).

    Each band's values are overwritten by the next band's, since fresh memory would cost more than the arithmetic.

    Parameters:
        geometry: the shape.
        bi: Biot numbers above 0, as a 2-d array.
        fo: Fourier numbers above 0, as one ascending column.
        position: x from 0 at the center to 1 at the surface, as a 2-d array, or "mean".

    Source: Carslaw and Jaeger (1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> for rows, theta in theta_in_bands(geometry_of("slab"), np.array([[30.0]]), np.array([[0.5]]), np.zeros((1, 1))):
    ...     print(theta.round(6))
    [[0.400457]]
    """
    terms = terms_needed(fo)
    modes, which_bi = _mode_table(geometry, bi, terms)
    if isinstance(position, str) or position.size == 1:
        yield from _bands_at_one_place(-(modes.root**2), weight_at(geometry, modes, position), which_bi, fo)
    else:  # evaluating X(βx) is then most of the work, and bands would repeat it
        yield slice(None), _sum_at_many_places(geometry, modes, which_bi, fo, position)


def _terms_with_their_rows(fo: Floats) -> list[tuple[int, slice]]:
    """Return each term's order with the rows that need it, smallest term first, which keeps the rounding least.

    Fo ascends, so the rows that need a term are always the first so many.
    """
    negated_terms = -terms_needed(fo[:, 0])  # searchsorted wants ascending values
    orders = np.arange(-negated_terms[0])[::-1]
    row_counts = np.searchsorted(negated_terms, -orders)
    return [(order, slice(count)) for order, count in zip(orders.tolist(), row_counts.tolist(), strict=True)]


def _bands_at_one_place(
    exponents: Floats, weights: Floats, which_bi: Indices, fo: Floats
) -> Iterator[tuple[slice, Floats]]:
    """Yield Σ weight·exp(exponent·Fo) for each band of rows, from tables by order and distinct Bi."""
    width = which_bi.shape[1]
    height = min(max(_POINTS_IN_A_BAND // width, _LEAST_ROWS_IN_A_BAND), len(fo))
    total_buffer, term_buffer = np.empty((2, height, width))
    for top in range(0, len(fo), height):
        band = slice(top, top + height)
        band_fo, band_bi = fo[band], take_rows(which_bi, band)
        total = total_buffer[: len(band_fo)]
        total.fill(0.0)
        for order, rows in _terms_with_their_rows(band_fo):
            columns = band_bi[rows]
            term = np.multiply(exponents[order][columns], band_fo[rows], out=term_buffer[rows])
            np.exp(term, out=term)
            term *= weights[order][columns]
            total[rows] += term
        yield band, total


def _sum_at_many_places(geometry: Geometry, table: Modes, which_bi: Indices, fo: Floats, position: Floats) -> Floats:
    total = np.zeros(np.broadcast_shapes(which_bi.shape, fo.shape, position.shape))
    for order, rows in _terms_with_their_rows(fo):
        columns = which_bi[rows]
        modes = Modes(*(field[order][columns] for field in table))
        decay = np.exp(-(modes.root**2) * fo[rows])
        total[rows] += decay * weight_at(geometry, modes, take_rows(position, rows))
    return total


def heat_removed_between(geometry: Geometry, bi: Floats, start: float, fo: Floats) -> Floats:
    """Return the fraction Q/Q0 of the heat that leaves between two times.

    It is Σ Mₙ·exp(−βₙ²·start)·(1 − exp(−βₙ²·(Fo − start))), with the weights Mₙ of the mean. Every term is positive,
    so nothing cancels and a small result keeps its digits.

    Parameters:
        geometry: the shape.
        bi: Biot numbers above 0, as a 1-d array.
        start: the Fourier number at the earlier time.
        fo: the Fourier number at the later time, one for each Bi.

    Source: the series of Carslaw and Jaeger (1959).

    >>> from chartgen.physics.geometry import geometry_of
    >>> heat_removed_between(geometry_of("sphere"), np.array([1e-30]), 1.0, np.array([3.0]))  # 3·Bi·ΔFo
    array([6.e-30])
    """
    modes, which_bi = _mode_table(geometry, bi, terms_needed(np.array(start)))
    rates = modes.root**2
    left_at_start = modes.mean * np.exp(-rates * start)
    total = np.zeros(fo.shape)
    for order in reversed(range(len(rates))):
        total -= left_at_start[order][which_bi] * np.expm1(rates[order][which_bi] * (start - fo))
    return total


def _mode_table(geometry: Geometry, bi: Floats, terms: Indices) -> tuple[Modes, Indices]:
    """Return a table of modes by order and distinct Bi, and the column of that table for each element of `bi`.

    A mode that no Fo needs is not computed, and is left at zero.
    """
    distinct_bi, which_bi = np.unique(bi, return_inverse=True)
    which_bi = which_bi.reshape(bi.shape)
    most_terms = terms.max()
    terms_by_element = np.broadcast_to(most_terms if len(bi) == 1 else terms, bi.shape)
    terms_by_column = np.zeros(distinct_bi.size, np.intp)
    np.maximum.at(terms_by_column, which_bi.ravel(), terms_by_element.ravel())

    orders, columns = np.nonzero(np.arange(most_terms)[:, None] < terms_by_column)
    table = np.zeros((len(Modes._fields), most_terms, distinct_bi.size))
    table[:, orders, columns] = find_modes(geometry, distinct_bi[columns], orders)
    return Modes(*table), which_bi
