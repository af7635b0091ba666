"""95 % intervals from least squares, widened where the residuals are correlated."""

import numpy as np
from scipy.special import stdtrit

from chartgen.physics.arrays import Floats


def half_widths(jacobian: Floats, residuals: Floats) -> Floats:
    """Of each parameter. Both arguments are weighted already."""
    size, unknowns = jacobian.shape
    norms = np.linalg.norm(jacobian, axis=0)
    if size <= unknowns or not norms.any():
        return np.full(unknowns, np.inf)
    if not norms.all():  # a parameter that has no effect is open, and leaves the others as they are
        widths = np.full(unknowns, np.inf)
        widths[norms > 0] = half_widths(jacobian[:, norms > 0], residuals)
        return widths
    _, singular, directions = np.linalg.svd(jacobian / norms, full_matrices=False)
    spread = np.linalg.norm(directions / np.maximum(singular, 1e-12)[:, None], axis=0) / norms
    independent = max(size / _readings_per_independent_one(residuals, unknowns), min(size, unknowns + 2))
    freedom = independent - unknowns
    return np.asarray(stdtrit(freedom, 0.975) * spread * np.sqrt(residuals @ residuals / freedom))


def _readings_per_independent_one(residuals: Floats, unknowns: int) -> float:
    size, total = len(residuals), residuals @ residuals
    if total == 0:
        return 1.0
    correlations = np.correlate(residuals, residuals, "full")[size:] / total
    if correlations[0] < 1.645 / np.sqrt(size):  # as chance gives it, 19 times in 20
        return 1.0
    # A fit absorbs part of a slow wander, so its residuals understate the correlation.
    first = min(correlations[0] + (unknowns + 3 * correlations[0]) / size, 0.999)
    summed = 1 + 2 * correlations[: np.argmax(correlations <= 0)].sum()
    return float(max((1 + first) / (1 - first), summed))
