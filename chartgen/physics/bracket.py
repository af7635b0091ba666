"""Find many bracketed roots at once. scipy.optimize does this too, but importing it takes as long as a chart."""

from collections.abc import Callable

import numpy as np

from chartgen.physics.arrays import Floats, Indices

_MAX_STEPS = 200


def close_in(
    function: Callable[[Floats, Indices], Floats], a: Floats, b: Floats, fa: Floats, fb: Floats, rtol: float = 1e-14
) -> tuple[Floats, Floats]:
    """The roots between `a` and `b`, and the function's values there, by the method of Chandrupatla (1997).

    `function(x, which)` evaluates the problems numbered `which`. `fa` and `fb` must differ in sign.
    """
    root, residual = a.copy(), fa.copy()
    which = np.arange(a.size)
    floor = 1e-3 * rtol * np.abs(b - a)  # lets a root at zero converge
    share = np.full(a.size, 0.5)
    with np.errstate(all="ignore"):
        for _ in range(_MAX_STEPS):
            if not which.size:
                break
            x = a + share * (b - a)
            fx = function(x, which)
            same_side = np.sign(fx) == np.sign(fa)
            c, fc = np.where(same_side, a, b), np.where(same_side, fa, fb)
            b, fb = np.where(same_side, b, a), np.where(same_side, fb, fa)
            a, fa = x, fx
            b_is_better = np.abs(fb) < np.abs(fa)
            root[which], residual[which] = np.where(b_is_better, b, a), np.where(b_is_better, fb, fa)
            least = (rtol * np.abs(root[which]) + floor[which]) / np.abs(b - a)
            xi, phi = (a - b) / (c - b), (fa - fb) / (fc - fb)
            quadratic = fa / (fb - fa) * fc / (fb - fc) + (c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb)
            trusted = (phi**2 < xi) & ((1 - phi) ** 2 < 1 - xi)
            share = np.clip(np.where(trusted, quadratic, 0.5), least, 1 - least)
            going = (least < 0.5) & (fa != 0) & ~np.isnan(fa)
            which, a, b, fa, fb, share = (array[going] for array in (which, a, b, fa, fb, share))
    return root, residual
