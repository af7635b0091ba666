"""Find where a probe may have left the product: its readings then fall faster than a core can.

A core's excess over the medium, ln(T − medium), falls at a steady pace once its lag is over. A probe that slips out,
at once or bit by bit, multiplies that pace. So does a move to a stronger chiller, which only the user can tell from it.
"""

import numpy as np

from chartgen.fitting.curve.readings import noise_of
from chartgen.fitting.judging.legs import Trace
from chartgen.physics.arrays import Floats

_QUICKENING = 3.0  # the factor on the pace that marks a fall
_ABOVE_AVERAGE = 1.5  # a fall also beats the average pace by this, unlike cooling that resumes after a defrost
_LAG = 0.15  # the share of the whole change within which a core still gathers pace
_ONSET = 0.03  # the share of the whole change from which the lag is timed
# A sphere at an infinite Bi has 6.9 for its whole change, 3.6 down to a freezing plateau, and 2.6 for its first third.
_LAGS_IN_A_WHOLE_CHANGE, _LAGS_IN_A_PART = 3.0, 2.0
_DEPTHS = (1.0, 2.5, 6.0, 12.0)  # K, over which paces are compared
_NOISES_IN_A_DEPTH = 8
_MOST_NOISE = 0.5  # K; a larger estimate comes from the bends of a sparse log
_LEAST_WARMING = 0.5  # K
_QUICKEST_CORE = 600.0  # s for the middle 70 % of the whole change
_LEAST_PLUNGE = 10.0  # K
_LONGEST_PLUNGE = 3600.0  # s for one step that makes nearly the whole change


def first_fall(trace: Trace, medium: float | None) -> int | None:
    """The index of the last reading before the first fall that is too quick, if there is one."""
    # A row that has lost its time stands at the next row's, and would look like a sheer drop.
    timed = np.flatnonzero(np.diff(trace.time, append=np.inf) > 0)
    last = _first_fall(trace[timed], medium) if len(timed) >= 3 else None
    return None if last is None else int(timed[last])


def _first_fall(trace: Trace, medium: float | None) -> int | None:
    peak = _peak(trace.temperature)
    coldest = np.minimum.accumulate(trace.temperature[peak:])
    time = trace.time[peak:]
    if coldest[0] - coldest[-1] < _DEPTHS[0]:
        return None
    noise = min(noise_of(trace.time, trace.temperature), _MOST_NOISE) if len(trace) > 3 else _MOST_NOISE
    found = [_plunge(time, coldest), _slow_start_then_plunge(time, coldest, noise)]
    cooling_time = _time_spent_cooling(time, trace.temperature[peak:], noise)
    for depth in {max(depth, _NOISES_IN_A_DEPTH * noise) for depth in _DEPTHS}:
        found.append(_quickening(cooling_time, coldest, medium, depth))
    return min((peak + at for at in found if at is not None), default=None)


def _peak(temperature: Floats) -> int:
    """Where the cooling begins: the warmest reading before the coldest."""
    return int(np.argmax(temperature[: int(np.argmin(temperature)) + 1]))


def _plunge(time: Floats, coldest: Floats) -> int | None:
    """A fall right from the start, where there is no earlier pace to compare with."""
    change = coldest[0] - coldest[-1]
    if change < _LEAST_PLUNGE:
        return None
    before = int(np.argmax(coldest < coldest[0] - _LAG * change)) - 1
    after = int(np.argmax(coldest <= coldest[-1] + _LAG * change))
    taken = time[after] - time[before]
    in_one_step = after == before + 1 and coldest[after] - coldest[-1] <= 0.1 * change
    in_two_steps = after <= before + 2
    longest = _LONGEST_PLUNGE if in_one_step else _LONGEST_PLUNGE / 2 if in_two_steps else _QUICKEST_CORE
    return before if taken <= longest else None


def _time_spent_cooling(time: Floats, temperature: Floats, noise: float) -> Floats:
    """A clock that stands still while the probe is warmer than it has been, as in a defrost."""
    is_warmer = temperature - np.minimum.accumulate(temperature) >= max(2 * noise, _LEAST_WARMING)
    return np.cumsum(np.where(is_warmer, 0, np.diff(time, prepend=time[0])))


def _slow_start_then_plunge(time: Floats, coldest: Floats, noise: float) -> int | None:
    """A fall during the lag. Even a sphere's core takes several times longer over the main change than over the lag."""
    change = coldest[0] - coldest[-1]
    if _ONSET * change < 2 * noise or change < _LEAST_PLUNGE:
        return None
    shares = np.array([_ONSET, _LAG, 1 - _LAG])
    began, lag_over, nearly_done = np.interp(shares, (coldest[0] - coldest) / change, time)
    lag, main_change = lag_over - began, nearly_done - lag_over
    has_leveled_off = time[-1] - nearly_done > 2 * main_change
    if main_change >= lag * (_LAGS_IN_A_WHOLE_CHANGE if has_leveled_off else _LAGS_IN_A_PART):
        return None
    pace = -np.diff(coldest) / np.maximum(np.diff(time), 1e-9)
    return int(np.argmax(pace >= pace.max() / 2))


def _quickening(time: Floats, coldest: Floats, medium: float | None, depth: float) -> int | None:
    """Compare the pace over `depth` K below each new low with that over `depth` K above it."""
    floor = coldest[-1] - 3 if medium is None else min(medium, coldest[-1]) - 2
    progress = -np.log(coldest - floor)

    def reached(level: Floats) -> Floats:
        goal = -np.log(level - floor)
        after = np.clip(np.searchsorted(progress, goal - 1e-12), 1, len(time) - 1)
        share = (goal - progress[after - 1]) / np.maximum(progress[after] - progress[after - 1], 1e-12)
        return np.asarray(time[after - 1] + np.clip(share, 0, 1) * (time[after] - time[after - 1]))

    def pace(upper: Floats, lower: Floats, since: Floats, until: Floats) -> Floats:
        return np.asarray(np.log((upper - floor) / (lower - floor)) / np.maximum(until - since, 1e-9))

    change = coldest[0] - coldest[-1]
    at = np.flatnonzero(np.diff(coldest) < 0)
    at = at[(coldest[at] - depth >= coldest[-1]) & (coldest[at] + depth <= coldest[0])]
    level, now = coldest[at], time[at]
    ahead = pace(level, level - depth, now, reached(level - depth))
    behind = pace(level + depth, level, reached(level + depth), now)
    # The average is taken from the end of the lag, and tells little until it spans as much again.
    lag_over = np.full(len(at), coldest[0] - _LAG * change)
    average = np.where(level < lag_over, pace(lag_over, level, reached(lag_over), now), 0)
    is_fall = (ahead > _QUICKENING * behind) & (ahead > _ABOVE_AVERAGE * average) & (level < lag_over)
    if medium is not None:
        is_fall |= (ahead > _QUICKENING * average) & (level < lag_over - _LAG * change)
    if not is_fall.any():
        return None
    # The window is reached into before the fall itself begins, so go on while the pace still grows.
    first = int(np.argmax(is_fall))
    within = np.flatnonzero(level[first:] > level[first] - depth) + first
    best = within[ahead[within] >= 0.7 * ahead[within].max()][0]
    return int(at[best])
