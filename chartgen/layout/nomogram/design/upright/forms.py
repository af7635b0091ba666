"""The forms in which one step can be drawn between upright, straight scales.

With φ and ψ the graduations of two such scales, a straightedge through any fixed point gives ψ = A φ + B. So a step
can be drawn if its relation has this form, with A and B functions of the remaining variable, or of two (d'Ocagne,
1899). The scale of that variable is the pivot. If A is constant, the pivot is upright too and the step is a Sum. Else
it is a diagonal, a curve or a grid. A step that has neither form may still be drawn as a block of Curves.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebvander, chebvander2d

from chartgen.layout.nomogram.design.upright.graduations import Graduations
from chartgen.layout.nomogram.geometry.tracks import Block
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying


@dataclass(frozen=True, eq=False)
class Sum:
    """Three upright scales: the weighted sum of their graduations, plus `constant`, is zero."""

    laying: Laying
    graduations: Graduations
    weights: Mapping[int, float]
    constant: float


@dataclass(frozen=True, eq=False)
class Pivot:
    """Two upright scales and a pivot: the graduation of `second` is A times that of `first`, plus B."""

    laying: Laying
    graduations: Graduations
    first: int
    second: int
    pivot: tuple[int, ...]  # one scale, or the two of a grid
    degrees: Sequence[int]  # of the series, in the s of each of the pivot's scales
    series: Floats  # (terms, 2): of A and of B

    @property
    def is_grid(self) -> bool:
        return len(self.pivot) == 2

    def factor_and_offset(self, s: Floats) -> Floats:
        """Return A and B as (2, points), for s as (the pivot's scales, points)."""
        return np.asarray((pivot_basis(s, self.degrees) @ self.series).T)


@dataclass(frozen=True, eq=False)
class Curves:
    """A block of curves. Its only upright scale is its edge, which can have any graduation."""

    laying: Laying
    graduations: Graduations
    block: Block


Form = Sum | Pivot | Curves


def pivot_basis(s: Floats, degrees: Sequence[int]) -> Floats:
    """Return the Chebyshev terms as (points, terms), for s as (one or two scales, points)."""
    if len(s) == 1:
        return np.asarray(chebvander(s[0], degrees[0]))
    return np.asarray(chebvander2d(s[0], s[1], degrees))
