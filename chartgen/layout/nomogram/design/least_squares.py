"""Nonlinear least squares (Marquardt, 1963). scipy.optimize does this too, but importing it takes longer than a fit."""

from collections.abc import Callable, Sequence
from copy import copy
from itertools import accumulate
from typing import Any

import numpy as np

from chartgen.physics.arrays import Floats

_NUDGE = 1e-20j  # a complex step gives a derivative with no rounding error


class Term:
    """Residuals that are an elementwise, analytic function of a few linear forms of the parameters."""

    def __init__(self, function: Callable[..., Any], forms: Floats) -> None:
        """`forms` are by form, residual and parameter. Only the parameters that they use are kept."""
        self.function, self.count = function, forms.shape[1]
        self.used = np.flatnonzero(forms.any(axis=(0, 1)))
        self._forms = np.ascontiguousarray(forms[..., self.used])

    def times(self, factors: Floats) -> "Term":
        weighted = copy(self)
        weighted.function = lambda *values: factors * self.function(*values)
        return weighted

    def residuals(self, parameters: Floats) -> Floats:
        return np.asarray(self.function(*(self._forms @ parameters[self.used])))

    def jacobian(self, parameters: Floats) -> Floats:
        """By the parameters that it uses."""
        nudged = (self._forms @ parameters[self.used])[:, None] + _NUDGE * np.eye(len(self._forms))[:, :, None]
        slopes = np.imag(self.function(*nudged)) / _NUDGE.imag
        return np.asarray((slopes.T[:, None] @ self._forms.transpose(1, 0, 2))[:, 0])


@np.errstate(all="ignore")
def minimize(terms: Sequence[Term], start: Floats, most_steps: int, tolerance: float) -> Floats:
    """Stops when a step gains less than `tolerance` of the sum of squares. A NaN marks forbidden ground."""

    def residuals(at: Floats) -> Floats:
        return np.concatenate([term.residuals(at) for term in terms])

    point, current, damping = start, residuals(start), 1e-5
    for _ in range(most_steps):
        jacobian, normal, identity = (
            np.zeros((current.size, point.size)),
            np.zeros((point.size,) * 2),
            np.eye(point.size),
        )
        for term, end in zip(terms, accumulate(term.count for term in terms), strict=True):
            jacobian[end - term.count : end, term.used] = own = term.jacobian(point)
            normal[np.ix_(term.used, term.used)] += own.T @ own
        if not np.isfinite(normal).all():
            break
        while True:
            inverse = np.linalg.inv(normal + max(damping, 1e-15 * normal.trace()) * identity)
            step = -inverse @ (jacobian.T @ current)
            # The valley is narrow and curved, so bend the step back into it (Transtrum and Sethna, 2012).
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
