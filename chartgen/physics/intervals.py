"""95 % confidence intervals from least squares, widened where the residuals are correlated."""

import numpy as np

from chartgen.physics.arrays import Floats

_UPPER_QUANTILE = 0.975  # of a two-sided 95 % interval
_ONE_SIDED_95_PERCENT = 1.645  # standard deviations
_LEAST_SINGULAR_VALUE = 1e-12
_GREATEST_CORRELATION = 0.999


def half_widths(jacobian: Floats, residuals: Floats) -> Floats:
    """Return the half-width of each fitted parameter's 95 % interval, in that parameter's unit.

    It is t·√(diag((JᵀJ)⁻¹)·Σr²/ν), with Student's t for ν degrees of freedom. ν is the number of independent readings
    less the number of parameters. The half-width is infinite for a parameter that the readings do not fix.

    Parameters:
        jacobian: J, the derivatives of the weighted residuals, by reading and by parameter.
        residuals: r, the weighted residuals, in the order in which the readings were taken.

    >>> half_widths(np.ones((4, 1)), np.array([1.0, -1, 1, -1])).round(3)  # the mean of four readings
    array([1.837])
    """
    from scipy.special import stdtrit  # slow to import, and only a fit needs it

    readings, unknowns = jacobian.shape
    norms = np.linalg.norm(jacobian, axis=0)
    if readings <= unknowns or not norms.any():
        return np.full(unknowns, np.inf)
    if not norms.all():  # a parameter that has no effect is open, and leaves the others as they are
        has_effect = norms > 0
        widths = np.full(unknowns, np.inf)
        widths[has_effect] = half_widths(jacobian[:, has_effect], residuals)
        return widths

    _, singular_values, directions = np.linalg.svd(jacobian / norms, full_matrices=False)
    singular_values = np.maximum(singular_values, _LEAST_SINGULAR_VALUE)
    sensitivities = np.linalg.norm(directions / singular_values[:, None], axis=0) / norms  # √diag((JᵀJ)⁻¹)

    fewest_independent = min(readings, unknowns + 2)
    independent = max(readings / _readings_per_independent_one(residuals, unknowns), fewest_independent)
    freedom = independent - unknowns
    return np.asarray(stdtrit(freedom, _UPPER_QUANTILE) * sensitivities * np.sqrt(residuals @ residuals / freedom))


def _readings_per_independent_one(residuals: Floats, unknowns: int) -> float:
    """Return how many neighboring readings hold only as much information as one independent reading would."""
    readings = len(residuals)
    sum_of_squares = residuals @ residuals
    if sum_of_squares == 0:
        return 1.0
    correlations = np.correlate(residuals, residuals, "full")[readings:] / sum_of_squares  # at lags 1, 2, 3, ...
    if correlations[0] < _ONE_SIDED_95_PERCENT / np.sqrt(readings):  # no more than chance gives
        return 1.0

    # A fit absorbs part of a slow wander, so its residuals understate the correlation.
    at_lag_one = min(correlations[0] + (unknowns + 3 * correlations[0]) / readings, _GREATEST_CORRELATION)
    from_lag_one = (1 + at_lag_one) / (1 - at_lag_one)
    positive_lags = np.argmax(correlations <= 0)
    from_all_lags = 1 + 2 * correlations[:positive_lags].sum()
    return float(max(from_lag_one, from_all_lags))
