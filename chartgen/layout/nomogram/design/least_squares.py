"""Nonlinear least squares by the method of Levenberg and Marquardt (Marquardt, 1963).

The sum of squares is a list of Terms. In each, matrices turn the parameters into a few arguments, such as the x and y
of some points, and an elementwise function turns those into residuals. So its exact Jacobian is cheap.

Each step solves the problem as if it were linear. Damping shortens the step: it grows until the step is a gain, and
shrinks again after each success.

scipy.optimize.least_squares reaches the same errors. But it makes the design of a nomogram 2.5 to 5 times as slow, and
takes 0.3 s to import, which is longer than most fits.
"""

from collections.abc import Callable, Sequence
from copy import copy
from typing import Any

import numpy as np

from chartgen.physics.arrays import Floats

_NUDGE = 1e-20  # along the imaginary axis, which gives a derivative with no rounding error
_FIRST_DAMPING, _LEAST_DAMPING, _MOST_DAMPING = 1e-5, 1e-8, 1e7
_PROBE = 0.1  # the share of a step at which the curvature along it is measured
_PROBE_TO_STEP = 100  # 1 / _PROBE²


class Term:
    """Some of the residuals: `function(*(matrices @ parameters))`.

    `matrices` is (arguments, residuals, parameters). The function must work elementwise, and be analytic, so that it
    can be given complex numbers. It returns NaN where the parameters are not allowed.
    """

    def __init__(self, function: Callable[..., Any], matrices: Floats) -> None:
        self.function = function
        arguments, self.size, _ = matrices.shape
        # Only the parameters that it uses are kept. Where they are a run, a slice picks them much faster.
        used = np.flatnonzero(matrices.any(axis=(0, 1)))
        is_a_run = used.size > 0 and used[-1] - used[0] + 1 == used.size
        self.used: Any = slice(used[0], used[-1] + 1) if is_a_run else used
        self.used_pairs: Any = (self.used, self.used) if is_a_run else np.ix_(used, used)
        self._matrices = np.ascontiguousarray(matrices[..., self.used])
        self._nudges = 1j * _NUDGE * np.eye(arguments)[:, :, None]

    def times(self, factors: Floats) -> "Term":
        """Return the term with each residual multiplied by its factor."""
        weighted = copy(self)
        weighted.function = lambda *arguments: factors * self.function(*arguments)
        return weighted

    def residuals(self, parameters: Floats) -> Floats:
        return np.asarray(self.function(*(self._matrices @ parameters[self.used])))

    def jacobian(self, parameters: Floats) -> Floats:
        """Return the derivatives of the residuals, as (residuals, used parameters)."""
        # (arguments, cases, residuals): in each case, another argument is nudged.
        nudged = (self._matrices @ parameters[self.used])[:, None] + self._nudges
        by_arguments = np.imag(self.function(*nudged)) / _NUDGE
        if len(self._matrices) == 1:
            return np.asarray(by_arguments.T * self._matrices[0])
        return np.asarray((by_arguments.T[:, None] @ self._matrices.transpose(1, 0, 2))[:, 0])


@np.errstate(all="ignore")
def minimize(terms: Sequence[Term], start: Floats, most_steps: int, tolerance: float) -> Floats:
    """Return the parameters with the least sum of squares. Stops when a step gains less than `tolerance` of the sum."""
    point = start
    residuals = np.concatenate([term.residuals(point) for term in terms])
    stepper = _Stepper(terms, point.size)
    damping = _FIRST_DAMPING
    for _ in range(most_steps):
        stepper.linearize(point, residuals)
        if not np.isfinite(stepper.normal).all():
            break
        before = residuals @ residuals
        while not (improved := stepper.improved(damping)):
            damping *= 6
            if damping > _MOST_DAMPING:
                return point
        point, residuals = improved
        damping = max(damping / 5, _LEAST_DAMPING)
        after = residuals @ residuals
        if before - after < tolerance * after:
            break
    return point


class _Stepper:
    """Tries steps from one point. With J the Jacobian and r the residuals, `normal` is JᵀJ and `gradient` is Jᵀr."""

    def __init__(self, terms: Sequence[Term], size: int) -> None:
        self.terms = terms
        self.identity = np.eye(size)
        self.jacobian = np.zeros((sum(term.size for term in terms), size))  # large, so it is used again at each point
        self.probe_jacobian = np.zeros_like(self.jacobian)

    def linearize(self, point: Floats, residuals: Floats) -> None:
        self.point = point
        self.residuals = residuals
        self.normal = np.zeros_like(self.identity)
        first_row = 0
        for term in self.terms:
            block = term.jacobian(point)
            self.jacobian[first_row : first_row + term.size, term.used] = block
            self.normal[term.used_pairs] += block.T @ block
            first_row += term.size
        self.gradient = self.jacobian.T @ residuals
        np.multiply(_PROBE, self.jacobian, out=self.probe_jacobian)

    def improved(self, damping: float) -> tuple[Floats, Floats] | None:
        """Return the point after one damped step and its residuals, or None if the step is no gain.

        The valley of good fits is narrow and curved, so the step is bent back into it, by half the second derivative
        of the residuals along the step (Transtrum and Sethna, 2012).
        """
        least_damping = 1e-15 * self.normal.trace()  # any less would be lost in rounding
        inverse = np.linalg.inv(self.normal + max(damping, least_damping) * self.identity)
        step = -(inverse @ self.gradient)
        at_the_probe = self._residuals_below(np.inf, self.point + _PROBE * step)
        if at_the_probe is None:
            return None
        nonlinear_part = at_the_probe - self.residuals - self.probe_jacobian @ step
        step -= _PROBE_TO_STEP * inverse @ (self.jacobian.T @ nonlinear_part)
        point = self.point + step
        residuals = self._residuals_below(float(self.residuals @ self.residuals), point)
        return None if residuals is None else (point, residuals)

    def _residuals_below(self, limit: float, point: Floats) -> Floats | None:
        """Return the residuals at a point, or None if their sum of squares reaches the limit or is NaN."""
        parts = []
        for term in self.terms:
            parts.append(term.residuals(point))
            if not parts[-1] @ parts[-1] < limit:  # most failures show in one term, which spares the rest
                return None
        residuals = np.concatenate(parts)
        return residuals if residuals @ residuals < limit else None


def toward_the_worst(emphasis: Floats, errors: Floats) -> Floats:
    """Return new weights for the samples, which add up to 1 and lean on those with the largest errors.

    Fitting again and again with such weights lessens the largest error rather than the mean one (Lawson, 1961).
    """
    emphasis = np.sqrt(emphasis) * (errors + errors.mean())
    return np.asarray(emphasis / emphasis.sum())
