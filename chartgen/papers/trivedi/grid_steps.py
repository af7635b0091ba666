"""Any number of explicit steps at once, for a mode that loses the fraction x of its lag in each step.

After n + f steps, with n whole and f below 1, it has (1 − x)ⁿ·(1 − f·x) left: linear in time between steps.
"""

from collections.abc import Iterator

import numpy as np

from chartgen.physics.arrays import Floats

# A ramp over fewer steps than this is a jump, since its integral would be mostly rounding error.
_SHORTEST_RAMP = 1e-7
_MOST_STEPS = 1e308  # stands for infinity, which has no fraction and no parity
_TINY = np.finfo(np.float64).tiny


def lag_behind_medium(loss: Floats, step: Floats, fo: Floats, knots: Floats, levels: Floats) -> tuple[Floats, Floats]:
    """Return the medium's level at each point's time, and how far each mode lags behind it, in the unit of `levels`.

    lag = ∫ left(Fo − τ)·dΘ_medium(τ), where left is the share of a lag that is left after some time. After each whole
    step this is just what stepping gives, with the medium at its mean over each step.

    Parameters:
        loss: x, by point and mode.
        step: each point's ΔFo.
        fo: each point's Fourier number.
        knots, levels: the medium's Fo and Θ, by point and knot. It jumps from 0 to its first level at Fo = 0.

    Source: Duhamel's theorem, in Carslaw and Jaeger (1959).

    >>> one = np.ones((1, 1))
    >>> lag_behind_medium(one / 2, np.array([0.1]), np.array([0.3]), 0 * one, 8 * one)
    (array([8.]), array([[1.]]))
    """
    fo = np.minimum(fo, _MOST_STEPS)
    medium = np.zeros(fo.shape)
    lag = np.zeros(loss.shape)
    for starts, ends, rises in _ramps(knots, levels):
        points = np.flatnonzero((fo > starts) & (rises != 0))  # those for which this ramp has begun
        if not points.size:
            continue
        start, end, now = starts[points], ends[points], fo[points]
        until = np.minimum(now, end)
        share_done = np.divide(until - start, end - start, out=np.ones(points.size), where=now < end)
        risen = rises[points] * share_done
        steps_since = np.minimum((now - until) / step[points], _MOST_STEPS)
        steps_during = np.minimum((until - start) / step[points], _MOST_STEPS)
        medium[points] += risen
        lag[points] += risen[:, None] * _mean_left(loss[points], steps_since[:, None], steps_during[:, None])
    return medium, lag


def _ramps(knots: Floats, levels: Floats) -> Iterator[tuple[Floats, Floats, Floats]]:
    """Yield the start, the end and the rise of each straight piece of the medium. The first is its jump at Fo = 0."""
    zero = np.zeros(len(knots))
    yield zero, zero, levels[:, 0]
    for knot in range(1, knots.shape[1]):
        yield knots[:, knot - 1], knots[:, knot], levels[:, knot] - levels[:, knot - 1]


def _mean_left(loss: Floats, since: Floats, during: Floats) -> Floats:
    """Return the share of a lag that is left, averaged from `since` to `since + during` steps."""
    whole_steps, fraction = np.divmod(since, 1.0)
    left = 1 - fraction * loss
    is_ramp = during[:, 0] > _SHORTEST_RAMP
    if is_ramp.any():
        ramp_loss, begun, length = loss[is_ramp], fraction[is_ramp], during[is_ramp]
        integral_before = begun * (1 - begun * ramp_loss / 2)
        left[is_ramp] = (_integral_of_left(ramp_loss, begun + length) - integral_before) / length
    return left * _left_after(loss, whole_steps)


def _integral_of_left(loss: Floats, steps: Floats) -> Floats:
    """Return the integral of the share that is left, over the first `steps`."""
    whole_steps, fraction = np.divmod(steps, 1.0)
    left = _left_after(loss, whole_steps)
    gone = np.where(loss < 0.5, -np.expm1(whole_steps * _log_factor(loss)), 1 - left)
    geometric_sum = np.where(loss > _TINY, gone / np.maximum(loss, _TINY), whole_steps)
    return geometric_sum * (1 - loss / 2) + left * fraction * (1 - fraction * loss / 2)


def _left_after(loss: Floats, whole_steps: Floats) -> Floats:
    """Return (1 − x)ⁿ, even if x is below rounding. A stable step may take x up to 2, and the sign then alternates."""
    size = np.exp(whole_steps * _log_factor(loss))
    return np.where((loss > 1) & (whole_steps % 2 == 1), -size, size)


def _log_factor(loss: Floats) -> Floats:
    """Return ln|1 − x|, kept finite so that no steps at all leave everything."""
    loss_of_size = np.minimum(loss, 2 - loss)  # 1 − |1 − x|
    return np.asarray(np.log1p(-np.clip(loss_of_size, 0.0, np.nextafter(1.0, 0.0))))
