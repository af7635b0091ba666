"""Cans and bricks, as products of one-dimensional bodies."""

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


def positions(shape: str, position: ArrayLike) -> list[ArrayLike]:
    """A number runs from the center along the first direction: toward a can's side, or across a brick's thickness."""
    count = len(FACTORS[shape])
    if isinstance(position, str) and position in ("mean", "corner"):
        return [1.0 if position == "corner" else "mean"] * count
    return [position, *[0.0] * (count - 1)]


def theta(shape: str, bi: Sequence[ArrayLike], fo: Sequence[ArrayLike], position: ArrayLike) -> Floats:
    """θ = θ₁·θ₂·θ₃, with one Bi and Fo for each direction. Dimensionless; Carslaw and Jaeger (1959).

    >>> print(f"{theta('brick', [1, 1, 1], [1, 1, 1], 'center'):.5f}")  # 0.53386³
    0.15215
    """
    factors = zip(FACTORS[shape], bi, fo, positions(shape, position), strict=True)
    return np.asarray(np.prod(np.broadcast_arrays(*(conduction.theta(*factor) for factor in factors)), axis=0))


def cycle_time(shape: str, bi: Sequence[ArrayLike], half_sizes: Sequence[Floats], diffusivity: Floats) -> Floats:
    """f in s, from 1/f = 1/f₁ + 1/f₂ + 1/f₃, with sizes in m and α in m²/s. Pflug et al. (1965), equation 9.

    >>> print(f"{cycle_time('brick', [np.inf] * 3, [np.float64(1)] * 3, np.float64(1)):.5f}")  # 4·ln 10/(3π²)
    0.31107
    """
    factors = zip(FACTORS[shape], bi, half_sizes, strict=True)
    with np.errstate(divide="ignore"):
        return np.asarray(1 / sum(diffusivity / (first_term.f_and_j(body, b).f * size**2) for body, b, size in factors))


def lag_factor(shape: str, bi: Sequence[ArrayLike], position: ArrayLike) -> Floats:
    """j = j₁·j₂·j₃. Dimensionless; Pflug et al. (1965), equation 10.

    >>> print(f"{lag_factor('brick', [np.inf] * 3, 'center'):.5f}")  # (4/π)³
    2.06410
    """
    factors = zip(FACTORS[shape], bi, positions(shape, position), strict=True)
    return np.asarray(np.prod(np.broadcast_arrays(*(first_term.j_at(*factor) for factor in factors)), axis=0))
