"""Nonlinear least squares by the method of Levenberg and Marquardt (Marquardt, 1963).

The sum of squares is a list of Terms. In each, matrices turn the parameters into a few arguments, such as the x and y
of some points, and a plain elementwise function turns those into residuals. So its exact Jacobian is cheap.
"""

from collections.abc import Callable, Sequence
from copy import copy
from typing import Any

import numpy as np

from chartgen.physics.arrays import Floats

_NUDGE = 1e-20j  # a complex step gives a derivative with no rounding error
_FIRST_DAMPING, _LEAST_DAMPING, _MOST_DAMPING = 1e-5, 1e-8, 1e7


class Term:
    def __init__(self, function: Callable[..., Any], matrices: Floats) -> None:
        self.function, self.size = function, matrices.shape[1]
        self.used = np.flatnonzero(matrices.any(axis=(0, 1)))
        self._forms = np.ascontiguousarray(matrices[..., self.used])

    def times(self, factors: Floats) -> "Term":
        weighted = copy(self)
        weighted.function = lambda *values: factors * self.function(*values)
        return weighted

    def residuals(self, parameters: Floats) -> Floats:
        return np.asarray(self.function(*(self._forms @ parameters[self.used])))

    def jacobian(self, parameters: Floats) -> Floats:
        nudged = (self._forms @ parameters[self.used])[:, None] + _NUDGE * np.eye(len(self._forms))[:, :, None]
        slopes = np.imag(self.function(*nudged)) / _NUDGE.imag
        return np.asarray((slopes.T[:, None] @ self._forms.transpose(1, 0, 2))[:, 0])


@np.errstate(all="ignore")
def minimize(terms: Sequence[Term], start: Floats, most_steps: int, tolerance: float) -> Floats:
    def residuals(at: Floats) -> Floats:
        return np.concatenate([term.residuals(at) for term in terms])

    point, current, damping = start, residuals(start), 1e-5
    for _ in range(most_steps):
        jacobian, normal, identity = (
            np.zeros((current.size, point.size)),
            np.zeros((point.size,) * 2),
            np.eye(point.size),
        )
        for term, end in zip(terms, np.cumsum([term.size for term in terms]), strict=True):
            jacobian[end - term.size : end, term.used] = own = term.jacobian(point)
            normal[np.ix_(term.used, term.used)] += own.T @ own
        if not np.isfinite(normal).all():
            break
        while True:
            inverse = np.linalg.inv(normal + max(damping, 1e-15 * normal.trace()) * identity)
            step = -inverse @ (jacobian.T @ current)
            bending = residuals(point + 0.1 * step) - current - 0.1 * jacobian @ step
            step -= 100 * inverse @ (jacobian.T @ bending)
            trial = residuals(point + step)
            if (gain := current @ current - trial @ trial) > 0:
                break
            if (damping := damping * 6) > 1e7:
                return point
        point, current, damping = point + step, trial, max(damping / 5, 1e-8)
        if gain < tolerance * (current @ current):
            break
    return point


def toward_the_worst(emphasis: Floats, errors: Floats) -> Floats:
    """Return new weights for the samples, which add up to 1 and lean on those with the largest errors.

    Fitting again and again with such weights lessens the largest error rather than the mean one (Lawson, 1961).
    """
    emphasis = np.sqrt(emphasis) * (errors + errors.mean())
    return np.asarray(emphasis / emphasis.sum())
