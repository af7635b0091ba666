"""What makes curved scales easy to read, as terms of a sum of squares.

Each term is zero for long, upright, evenly divided scales that stand in their columns. Most are logarithms, which
makes barriers of them: however much accuracy it would gain, no scale can fold back or cross its neighbor.
"""

from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.chebyshev import chebpts2

from chartgen.layout.nomogram.design.chebyshev import mean_square_weights
from chartgen.layout.nomogram.design.curved.parameters import Columns, Parameters, X, Y
from chartgen.layout.nomogram.design.least_squares import Term
from chartgen.physics.arrays import Floats

_NODES = chebpts2(41)  # the s at which each scale is judged
_NODE_WEIGHTS = mean_square_weights(_NODES)
_SHORTEST = 0.5  # of a scale's length on parallel scales
# The weights of the aims, beside that of even divisions.
_NOT_SHRUNK_WEIGHT = 0.1
_LONG_WEIGHT = 1.2
_SPACING_WEIGHT = 0.5
_INSIDE_WEIGHT = 0.3
_UPRIGHT_WEIGHT = 0.8
_SMOOTH_WEIGHT = 0.02


class Limits(NamedTuple):
    """What no gain in accuracy may buy."""

    narrowest_gap: float  # between neighbors, as a share of the gap between their columns
    flattest: float  # the largest dx/dy of a scale
    stiffness: float = 0.0  # the weight of bends, which keeps an end that few readings reach from curling


ROOMY = Limits(narrowest_gap=0.4, flattest=1.2)
CRAMPED = Limits(narrowest_gap=0.15, flattest=3.0)
STIFF = Limits(narrowest_gap=0.6, flattest=1.2, stiffness=0.003)


def readability(parameters: Parameters, start: Floats, columns: Columns, limits: Limits) -> list[Term]:
    """Return the terms. Each scale is to keep the direction that it has in the values `start`."""
    aims = _Aims(parameters, start)
    terms = [aims.even(), aims.not_shrunk(), aims.long(), aims.spaced(columns, limits.narrowest_gap), aims.inside()]
    if not parameters.are_all_upright:
        terms.append(aims.upright(limits.flattest))
    if limits.stiffness:
        terms.append(aims.stiff(limits.stiffness))
    terms.append(aims.smooth())
    return terms


class _Aims:
    def __init__(self, parameters: Parameters, start: Floats) -> None:
        self.parameters = parameters
        self.start = start
        self.task = parameters.task
        named = self.task.named
        # 1 for a scale that rises, and −1 for one that falls: the sign of the linear term of its y.
        self.directions = {number: np.sign(start[parameters.slots[number, Y]][1]) for number in named}
        self.weights = np.tile(_NODE_WEIGHTS, len(named))
        at_ends = [parameters.matrix(number, Y, np.array([-1.0, 1.0])) for number in named]
        self.rises = np.array([high - low for low, high in at_ends])  # (scales, parameters)

    def even(self) -> Term:
        """Each scale should climb as a linear or log scale of the full height would."""
        wanted = []
        for number, direction in self.directions.items():
            stretch = self.task.stretches[number]
            share_per_s = (stretch.share(_NODES + 1e-3) - stretch.share(_NODES - 1e-3)) / 2e-3
            wanted.append(direction * self.task.height * share_per_s)
        ratios = self._at_nodes(Y, derivative=1) / np.concatenate(wanted)[:, None]
        return Term(lambda ratio: self.weights * np.log(ratio), ratios[None])

    def not_shrunk(self) -> Term:
        ratios = self.rises / (self.rises @ self.start)[:, None]
        return Term(lambda ratio: _NOT_SHRUNK_WEIGHT * _barrier(ratio, _SHORTEST), ratios[None])

    def long(self) -> Term:
        shares = self.rises * np.array(list(self.directions.values()))[:, None] / self.task.height
        return Term(lambda share: _LONG_WEIGHT * np.log(share), shares[None])

    def spaced(self, columns: Columns, narrowest_gap: float) -> Term:
        """Neighbors should be as far apart as their columns, all the way up."""
        xs = {number: self.parameters.matrix(number, X, self.directions.get(number, 1) * _NODES) for number in columns}
        neighbors = pairwise(sorted(columns, key=lambda number: columns[number]))
        ratios = [(xs[right] - xs[left]) / (columns[right] - columns[left]) for left, right in neighbors]
        weights = _SPACING_WEIGHT * np.tile(_NODE_WEIGHTS, len(ratios))
        return Term(lambda ratio: weights * _barrier(ratio, narrowest_gap), np.concatenate(ratios)[None])

    def inside(self) -> Term:
        """No point should leave the room."""
        coordinates = np.concatenate([self._at_nodes(X), self._at_nodes(Y)])
        halves = np.repeat([self.task.width / 2, self.task.height / 2], self.weights.size)
        reach = halves + 1e-6  # scales start right at the edge, and rounding must not decide on which side
        return Term(lambda coordinate: _INSIDE_WEIGHT * _excess(coordinate - halves, reach), coordinates[None])

    def upright(self, flattest: float) -> Term:
        tangents = np.array([self._at_nodes(X, derivative=1), self._at_nodes(Y, derivative=1)])
        weights = _UPRIGHT_WEIGHT * self.weights
        return Term(lambda dx, dy: weights * np.arctanh(dx / dy / flattest), tangents)

    def stiff(self, stiffness: float) -> Term:
        return Term(lambda bend: stiffness * bend, self._at_nodes(X, derivative=2)[None])

    def smooth(self) -> Term:
        """The high terms of each series should be small."""
        orders = np.concatenate([np.arange(slot.stop - slot.start) for slot in self.parameters.slots.values()])
        return Term(lambda terms: terms, np.diag(_SMOOTH_WEIGHT * orders * (orders - 1) / self.task.height)[None])

    def _at_nodes(self, axis: int, derivative: int = 0) -> Floats:
        """Return the matrix (scales × nodes, parameters) for one coordinate of all the scales."""
        return np.concatenate([self.parameters.matrix(number, axis, _NODES, derivative) for number in self.task.named])


def _barrier(ratio: Any, least: float) -> Any:
    """Return 0 for a ratio of 1, and a residual that grows without limit as the ratio falls to `least`."""
    spare = (ratio - least) / (1 - least)
    return np.log(spare) * (1 + 0.3 / spare)


def _excess(offset: Any, reach: Floats) -> Any:
    """Return how far an offset lies beyond ± reach, and 0 within."""
    return np.where(np.abs(offset.real) > reach, offset - np.sign(offset.real) * reach, 0)
