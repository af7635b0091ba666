"""Conduction in cans and bricks, as products of the solutions for one-dimensional bodies."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics import conduction, first_term
from chartgen.physics.arrays import Floats

FACTORS = {
    "slab": ("slab",),
    "cylinder": ("cylinder",),
    "sphere": ("sphere",),
    "can": ("cylinder", "slab"),
    "brick": ("slab", "slab", "slab"),
}
"""For each shape, the one-dimensional body that stands for each of its directions."""


def positions(shape: str, position: ArrayLike) -> list[ArrayLike]:
    """Return the position along each direction of a shape.

    Parameters:
        shape: a name in `FACTORS`.
        position: "mean", "corner", or a share of the way from the center along the first direction, which runs
            toward a can's side or across a brick's thickness.

    >>> positions("can", 0.5), positions("can", "corner")
    ([0.5, 0.0], [1.0, 1.0])
    """
    directions = len(FACTORS[shape])
    if isinstance(position, str) and position == "mean":
        return ["mean"] * directions
    if isinstance(position, str) and position == "corner":
        return [1.0] * directions
    at_the_center = [0.0] * (directions - 1)
    return [position, *at_the_center]


def theta(shape: str, bi: Sequence[ArrayLike], fo: Sequence[ArrayLike], position: ArrayLike) -> Floats:
    """Return the unaccomplished temperature change θ = θ₁·θ₂·θ₃, which is dimensionless.

    Parameters:
        shape: a name in `FACTORS`.
        bi: the Biot number h·r/k of each direction, where r is its radius or half-size.
        fo: the Fourier number α·t/r² of each direction.
        position: as for `positions`.

    Source: Carslaw and Jaeger (1959).

    >>> print(f"{theta('brick', [1, 1, 1], [1, 1, 1], 'center'):.5f}")  # 0.53386³
    0.15215
    """
    directions = zip(FACTORS[shape], bi, fo, positions(shape, position), strict=True)
    return _product([conduction.theta(*direction) for direction in directions])


def cycle_time(shape: str, bi: Sequence[ArrayLike], half_sizes: Sequence[Floats], diffusivity: Floats) -> Floats:
    """Return f, the time in s for a tenfold fall in θ, from 1/f = 1/f₁ + 1/f₂ + 1/f₃.

    Parameters:
        shape: a name in `FACTORS`.
        bi: the Biot number h·r/k of each direction.
        half_sizes: the radius or half-size r of each direction, in m.
        diffusivity: α in m²/s.

    Source: Pflug, Blaisdell and Kopelman (1965), equation 9.

    >>> print(f"{cycle_time('brick', [np.inf] * 3, [np.float64(1)] * 3, np.float64(1)):.5f}")  # 4·ln 10/(3π²)
    0.31107
    """
    directions = zip(FACTORS[shape], bi, half_sizes, strict=True)
    with np.errstate(divide="ignore"):
        reciprocals = [diffusivity / (first_term.f_and_j(body, biot).f * size**2) for body, biot, size in directions]
        return np.asarray(1 / sum(reciprocals))


def lag_factor(shape: str, bi: Sequence[ArrayLike], position: ArrayLike) -> Floats:
    """Return the lag factor j = j₁·j₂·j₃, which is dimensionless.

    Parameters:
        shape: a name in `FACTORS`.
        bi: the Biot number h·r/k of each direction, where r is its radius or half-size.
        position: as for `positions`.

    Source: Pflug, Blaisdell and Kopelman (1965), equation 10.

    >>> print(f"{lag_factor('brick', [np.inf] * 3, 'center'):.5f}")  # (4/π)³
    2.06410
    """
    directions = zip(FACTORS[shape], bi, positions(shape, position), strict=True)
    return _product([first_term.j_at(*direction) for direction in directions])


def _product(factors: list[Floats]) -> Floats:
    return np.asarray(np.prod(np.broadcast_arrays(*factors), axis=0))
