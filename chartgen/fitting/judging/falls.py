"""Find where a probe may have left the product: its readings then fall faster than a core can.

A core's excess over the medium, ln(T − medium), falls at a steady pace once its lag is over. A probe that slips out,
at once or bit by bit, multiplies that pace. So does a move to a stronger chiller, which only the user can tell from it.

Three tests look for such a fall. Each is given `coldest`, the lowest temperature so far at each reading since the
cooling began, and returns the index of the last reading before the fall, or None.
"""

import numpy as np

from chartgen.fitting.curve.readings import noise_of
from chartgen.fitting.judging.trace import Trace
from chartgen.physics.arrays import Floats

# Shares of the whole change:
_ONSET = 0.03  # from which the lag is timed
_LAG = 0.15  # within which a core still gathers pace; the main change runs from here to as near the end
_NEARLY_DONE = 0.1  # that is left

_MOST_NOISE = 0.5  # K; a larger estimate comes from the bends of a sparse log
_LEAST_WARMING = 0.5  # K
_SHORTEST_TIME = 1e-9  # s, which keeps a pace finite

_LEAST_PLUNGE = 10.0  # K
# The main change is a plunge if it takes no longer than this, in s:
_PLUNGE_IN_ONE_STEP, _PLUNGE_IN_TWO_STEPS, _PLUNGE_IN_MANY_STEPS = 3600.0, 1800.0, 600.0
# A sphere at an infinite Bi has 6.9 for its whole change, 3.6 down to a freezing plateau, and 2.6 for its first third.
_LAGS_IN_A_WHOLE_CHANGE, _LAGS_IN_A_PART = 3.0, 2.0

_DEPTHS = (1.0, 2.5, 6.0, 12.0)  # K, over which paces are compared
_NOISES_IN_A_DEPTH = 8
_QUICKENING = 3.0  # the factor on the pace that marks a fall
_ABOVE_AVERAGE = 1.5  # a fall also beats the average pace by this, unlike cooling that resumes after a defrost
_NEARLY_FULL_PACE = 0.7
# K by which the excess is counted from below the medium, or from below the coldest reading. Its logarithm stays finite.
_BELOW_THE_MEDIUM, _BELOW_THE_COLDEST = 2, 3


def first_fall(trace: Trace, medium: float | None) -> int | None:
    """Return the index of the last reading before the first fall that is too quick, if there is one.

    `medium` is the medium's lowest temperature in °C, if that is known.
    """
    # A row that has lost its time stands at the next row's, and would look like a sheer drop.
    with_its_own_time = np.flatnonzero(np.diff(trace.time, append=np.inf) > 0)
    if len(with_its_own_time) < 3:
        return None
    fall = _first_fall(trace[with_its_own_time], medium)
    return None if fall is None else int(with_its_own_time[fall])


def _first_fall(trace: Trace, medium: float | None) -> int | None:
    until_the_coldest = trace.temperature[: int(np.argmin(trace.temperature)) + 1]
    peak = int(np.argmax(until_the_coldest))
    cooling = trace[peak:]
    coldest = np.minimum.accumulate(cooling.temperature)
    if coldest[0] - coldest[-1] < min(_DEPTHS):
        return None
    noise = min(noise_of(trace.time, trace.temperature), _MOST_NOISE) if len(trace) > 3 else _MOST_NOISE

    falls = [_plunge(cooling.time, coldest), _slow_start_then_plunge(cooling.time, coldest, noise)]
    cooling_time = _time_spent_cooling(cooling, coldest, noise)
    for depth in {max(depth, _NOISES_IN_A_DEPTH * noise) for depth in _DEPTHS}:
        falls.append(_quickening(cooling_time, coldest, medium, depth))
    return min((peak + fall for fall in falls if fall is not None), default=None)


def _plunge(time: Floats, coldest: Floats) -> int | None:
    """Find a fall right from the start, where there is no earlier pace to compare with."""
    change = coldest[0] - coldest[-1]
    if change < _LEAST_PLUNGE:
        return None
    # The readings on either side of the main change:
    before = int(np.argmax(coldest < coldest[0] - _LAG * change)) - 1
    after = int(np.argmax(coldest <= coldest[-1] + _LAG * change))
    if after - before == 1 and coldest[after] - coldest[-1] <= _NEARLY_DONE * change:
        longest = _PLUNGE_IN_ONE_STEP
    elif after - before <= 2:
        longest = _PLUNGE_IN_TWO_STEPS
    else:
        longest = _PLUNGE_IN_MANY_STEPS
    return before if time[after] - time[before] <= longest else None


def _slow_start_then_plunge(time: Floats, coldest: Floats, noise: float) -> int | None:
    """Find a fall during the lag. Even in a sphere, a core's main change takes several times as long as its lag."""
    change = coldest[0] - coldest[-1]
    if _ONSET * change < 2 * noise or change < _LEAST_PLUNGE:
        return None
    share_done = (coldest[0] - coldest) / change
    lag_begins, lag_ends, main_change_ends = np.interp(np.array([_ONSET, _LAG, 1 - _LAG]), share_done, time)
    lag = lag_ends - lag_begins
    main_change = main_change_ends - lag_ends
    has_leveled_off = time[-1] - main_change_ends > 2 * main_change
    fewest_lags = _LAGS_IN_A_WHOLE_CHANGE if has_leveled_off else _LAGS_IN_A_PART
    if main_change >= lag * fewest_lags:
        return None
    rate = -np.diff(coldest) / np.maximum(np.diff(time), _SHORTEST_TIME)
    return int(np.argmax(rate >= rate.max() / 2))


def _time_spent_cooling(cooling: Trace, coldest: Floats, noise: float) -> Floats:
    """Return the times on a clock that stands still while the probe is warmer than it has been, as in a defrost."""
    is_warmer = cooling.temperature - coldest >= max(2 * noise, _LEAST_WARMING)
    steps = np.diff(cooling.time, prepend=cooling.time[0])
    return np.cumsum(np.where(is_warmer, 0, steps))


def _quickening(time: Floats, coldest: Floats, medium: float | None, depth: float) -> int | None:
    """Find a fall in mid-curve, by comparing the pace over `depth` K below a reading with that over `depth` K above."""
    floor = coldest[-1] - _BELOW_THE_COLDEST if medium is None else min(medium, coldest[-1]) - _BELOW_THE_MEDIUM
    progress = -np.log(coldest - floor)

    def time_at(level: Floats) -> Floats:
        """Return when the probe first reached each temperature, interpolating in the logarithm of the excess."""
        goal = -np.log(level - floor)
        after = np.clip(np.searchsorted(progress, goal - 1e-12), 1, len(time) - 1)
        before = after - 1
        share = (goal - progress[before]) / np.maximum(progress[after] - progress[before], 1e-12)
        return np.asarray(time[before] + np.clip(share, 0, 1) * (time[after] - time[before]))

    def pace(upper: Floats, lower: Floats, duration: Floats) -> Floats:
        return np.asarray(np.log((upper - floor) / (lower - floor)) / np.maximum(duration, _SHORTEST_TIME))

    # The readings that come just before a new low, and have the whole depth both above and below them:
    tested = np.flatnonzero(np.diff(coldest) < 0)
    tested = tested[(coldest[tested] - depth >= coldest[-1]) & (coldest[tested] + depth <= coldest[0])]
    level, now = coldest[tested], time[tested]
    pace_ahead = pace(level, level - depth, time_at(level - depth) - now)
    pace_behind = pace(level + depth, level, now - time_at(level + depth))

    lag_depth = _LAG * (coldest[0] - coldest[-1])
    end_of_the_lag = np.full(len(tested), coldest[0] - lag_depth)
    is_past_the_lag = level < end_of_the_lag
    average_pace = np.where(is_past_the_lag, pace(end_of_the_lag, level, now - time_at(end_of_the_lag)), 0)

    is_a_fall = is_past_the_lag & (pace_ahead > _QUICKENING * pace_behind)
    is_a_fall &= pace_ahead > _ABOVE_AVERAGE * average_pace
    if medium is not None:
        # The average tells little until it spans as much as the lag does.
        is_a_fall |= (pace_ahead > _QUICKENING * average_pace) & (level < end_of_the_lag - lag_depth)
    if not is_a_fall.any():
        return None

    # The pace ahead grows before the fall itself begins, so go on until it has nearly its full value.
    first = int(np.argmax(is_a_fall))
    nearby = first + np.flatnonzero(level[first:] > level[first] - depth)
    is_nearly_full = pace_ahead[nearby] >= _NEARLY_FULL_PACE * pace_ahead[nearby].max()
    return int(tested[nearby[is_nearly_full][0]])
