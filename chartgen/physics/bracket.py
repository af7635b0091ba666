"""Find many bracketed roots at once. scipy.optimize does this too, but importing it takes as long as a chart."""

from collections.abc import Callable

import numpy as np

from chartgen.physics.arrays import Floats, Indices

_MAX_STEPS = 200
_HALFWAY = 0.5


def close_in(
    function: Callable[[Floats, Indices], Floats], a: Floats, b: Floats, fa: Floats, fb: Floats, rtol: float = 1e-14
) -> tuple[Floats, Floats]:
    """Return the root in each bracket, and the function's value at each root.

    Each step interpolates by an inverse quadratic where that is safe, and halves the bracket elsewhere.

    Parameters:
        function: `function(x, which)` evaluates the equations numbered `which`, each at its own x.
        a, b: the ends of the brackets, as 1-d arrays.
        fa, fb: the function's values at those ends, which must differ in sign.
        rtol: the relative tolerance of a root.

    Source: Chandrupatla (1997).

    >>> low, high = np.array([1.0]), np.array([2.0])
    >>> close_in(lambda x, which: x**2 - 2, low, high, low**2 - 2, high**2 - 2)[0].round(6)
    array([1.414214])
    """
    root, residual = a.copy(), fa.copy()
    which = np.arange(a.size)
    absolute_tolerance = 1e-3 * rtol * np.abs(b - a)  # lets a root at zero converge
    share = np.full(a.size, _HALFWAY)  # of the way from a to b, where the next trial lies
    with np.errstate(all="ignore"):
        for _ in range(_MAX_STEPS):
            if not which.size:
                break
            x = a + share * (b - a)
            fx = function(x, which)

            # The trial becomes a, the end across the root from it becomes b, and c is the end that is dropped.
            same_side = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
            a, fa = x, fx

            b_is_better = np.abs(fb) < np.abs(fa)
            root[which] = np.where(b_is_better, b, a)
            residual[which] = np.where(b_is_better, fb, fa)

            least_share = (rtol * np.abs(root[which]) + absolute_tolerance[which]) / np.abs(b - a)
            share = np.clip(_next_share(a, b, c, fa, fb, fc), least_share, 1 - least_share)
            unfinished = (least_share < _HALFWAY) & (fa != 0) & ~np.isnan(fa)
            which, a, b, fa, fb, share = (array[unfinished] for array in (which, a, b, fa, fb, share))
    return root, residual


def _next_share(a: Floats, b: Floats, c: Floats, fa: Floats, fb: Floats, fc: Floats) -> Floats:
    """Return where the inverse quadratic through three points is zero, or halfway if it is not monotonic."""
    xi = (a - b) / (c - b)
    phi = (fa - fb) / (fc - fb)
    is_monotonic = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
    quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
    return np.where(is_monotonic, quadratic, _HALFWAY)
