"""Nonlinear least squares (Marquardt, 1963). scipy.optimize does this too, but importing it takes longer than a fit."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.physics.arrays import Floats

_NUDGE = 1e-20j  # a complex step gives a derivative with no rounding error


@dataclass(frozen=True)
class Term:
    """Residuals that are an elementwise, analytic function of a few linear forms of the parameters."""

    function: Callable[..., Any]
    forms: Floats  # forms × residuals × parameters

    def residuals(self, parameters: Floats) -> Floats:
        return np.asarray(self.function(*(self.forms @ parameters)))

    def jacobian(self, parameters: Floats) -> Floats:
        count = len(self.forms)
        nudged = (self.forms @ parameters)[:, None] + _NUDGE * np.eye(count)[:, :, None]
        slopes = np.imag(self.function(*nudged)) / _NUDGE.imag
        return np.asarray(np.einsum("fr,frp->rp", slopes, self.forms))


@np.errstate(all="ignore")
def minimize(terms: Sequence[Term], start: Floats, most_steps: int, tolerance: float) -> Floats:
    """Stops when a step gains less than `tolerance` of the sum of squares. A NaN marks forbidden ground."""

    def residuals(at: Floats) -> Floats:
        return np.concatenate([term.residuals(at) for term in terms])

    point, current, damping = start, residuals(start), 1e-5
    for _ in range(most_steps):
        jacobian = np.concatenate([term.jacobian(point) for term in terms])
        normal, identity = jacobian.T @ jacobian, np.eye(point.size)
        while True:
            inverse = np.linalg.inv(normal + damping * identity)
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
