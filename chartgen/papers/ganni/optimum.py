"""The air speed, flow and temperature that chill or freeze a slab in a given time with the least power."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.papers.ganni import plant, search, valley
from chartgen.papers.ganni.time_fit import FLOW_RANGE, time_fit
from chartgen.papers.ganni.total_power import Jobs, Settings
from chartgen.physics.arrays import Floats, Indices, as_floats, common_shape, unwrapped

# The status of an optimum.
OK = 0
VELOCITY_BOUND = 1  # the speed is at an end of SPEED_RANGE; reported in preference to the next
WARM_EXTRAPOLATION = 2  # the coil evaporates above the range of the compressor's fit
TOO_SHORT = 3  # it would evaporate below that range
OUT_OF_RANGE = 4  # an input is outside the ranges below, or the best air would warm nearly to the beef's temperature

SPEED_RANGE = (5.0, 50.0)  # ft/s
THICKNESS_RANGE = (0.75, 6.0)  # in
LONGEST_TIME = 1000.0  # h
LOAD_RANGE = (0.1, 10_000.0)  # tons
FRICTION_RANGE = (0.0, 0.2)
WARMEST_INITIAL = 212.0  # °F
FINAL_RANGE = {"chill": (20.0, 80.0), "freeze": (-40.0, 25.0)}  # °F

_START = np.log([20.0, 900.0])  # the speed and the flow that the search tries first
_NEAR = 0.01  # the share by which the power of a near optimum may exceed the least
_BATCH = 500  # keeps the work arrays small
_ROUNDING = 1e-12


class Optimum(NamedTuple):
    """The settings that take the least power, in ft/s, cfm/ton and °F, and the powers in hp/ton.

    `power` is the sum of `compressor`, which includes the pump, `coil_fan` and `belt_fan`.
    """

    power: Floats
    speed: Floats
    flow: Floats
    air_on: Floats
    air_off: Floats
    evaporating: Floats
    compressor: Floats
    coil_fan: Floats
    belt_fan: Floats
    status: Indices


class NearOptimum(NamedTuple):
    """The span of each setting over which the power is nearly the least, in ft/s, cfm/ton and °F.

    Each limit is reached at its own values of the other two settings, so they cannot be combined at will.
    """

    lowest_speed: Floats
    highest_speed: Floats
    lowest_flow: Floats
    highest_flow: Floats
    lowest_air_on: Floats
    highest_air_on: Floats


def optimum(
    process: str,
    thickness: ArrayLike,
    time: ArrayLike,
    initial: ArrayLike,
    final: ArrayLike,
    load: ArrayLike = 50,
    friction: ArrayLike = 0.01,
    flow: ArrayLike | None = None,
) -> Optimum:
    """Return the settings with the least power of compressor, pump and fans, within 5–50 ft/s and 350–1500 cfm/ton.

    At each speed and flow the air is the warmest that finishes in time, and at least 0.01 °F below `final`. The numbers
    are NaN where the status is TOO_SHORT or OUT_OF_RANGE. Each new pair of `initial` and `final` costs one fit of the
    time, which takes about a second in freezing.

    Parameters:
        process: "chill" or "freeze".
        thickness: that of the whole slab, in inches.
        time: that the beef may take, in h.
        initial: the uniform temperature of the entering beef, in °F.
        final: the mean temperature of the leaving beef, in °F. In freezing, the uniform one with the final enthalpy.
        load: in tons of refrigeration.
        friction: Fanning's friction factor of the duct.
        flow: the air flow in cfm/ton, if it is to be held fixed.

    Source: the model is Ganni's (1979). The search is added, in place of the tangents that he drew by hand.

    >>> best = optimum("chill", 2.8, 4, 100, 40)
    >>> print(f"{best.power:.3f} hp/ton at {best.speed:.0f} ft/s and {best.air_on:.0f} °F")
    1.444 hp/ton at 19 ft/s and 25 °F
    """
    shape, cases = _cases(process, thickness, time, initial, final, load, friction, flow)
    settings = np.full((len(Settings._fields), len(cases.time)), np.nan)
    status = np.full(len(cases.time), OUT_OF_RANGE, dtype=np.intp)
    for batch in _batches(process, cases, fixed_flow=flow is not None):
        optima = _solve(batch)
        status[batch.places] = optima.status
        settings[:, batch.places[optima.rows]] = optima.settings
    fields = [unwrapped(row.reshape(shape)) for row in settings]
    return Optimum._make([*fields, status.reshape(shape)[()]])


def near_optimum(
    process: str,
    thickness: ArrayLike,
    time: ArrayLike,
    initial: ArrayLike,
    final: ArrayLike,
    load: ArrayLike = 50,
    friction: ArrayLike = 0.01,
    flow: ArrayLike | None = None,
) -> NearOptimum:
    """Return the span of the settings whose power is at most 1.01 times the least. This is not in the thesis.

    The numbers are NaN where those of `optimum` are. Some of these settings may evaporate a little outside the range of
    the compressor's fit.

    Parameters:
        process, thickness, time, initial, final, load, friction, flow: as for `optimum`.

    >>> near = near_optimum("chill", 2.8, 4, 100, 40)
    >>> print(f"{near.lowest_speed:.0f} to {near.highest_speed:.0f} ft/s")
    16 to 23 ft/s
    """
    shape, cases = _cases(process, thickness, time, initial, final, load, friction, flow)
    spans = np.full((len(NearOptimum._fields), len(cases.time)), np.nan)
    for batch in _batches(process, cases, fixed_flow=flow is not None):
        optima = _solve(batch)
        if optima.rows.size:
            spans[:, batch.places[optima.rows]] = _spans(batch, optima)
    return NearOptimum._make(unwrapped(row.reshape(shape)) for row in spans)


class _Cases(NamedTuple):
    """The caller's arguments, as flat arrays."""

    thickness: Floats
    time: Floats
    initial: Floats
    final: Floats
    load: Floats
    friction: Floats
    flow: Floats  # the fixed flow, or the upper bound of a free one


@dataclass(frozen=True)
class _Batch:
    """Some cases that share a fit of the time."""

    places: Indices  # in the caller's flattened arrays
    jobs: Jobs
    low: Floats  # the corners of each job's box, as (ln speed, ln flow)
    high: Floats


class _Optima(NamedTuple):
    status: Indices
    rows: Indices  # those of the batch that have an optimum; the fields below hold only these
    point: Floats
    log_approach: Floats
    settings: Settings


def _cases(process: str, *arguments: ArrayLike | None) -> tuple[tuple[int, ...], _Cases]:
    """Check the arguments, which come in the order of `_Cases`. Return their common shape, and them flattened."""
    if process not in FINAL_RANGE:
        raise ValueError(f'process must be "chill" or "freeze", not {process!r}')
    given = dict(zip(_Cases._fields, arguments, strict=True))
    if given["flow"] is None:
        given["flow"] = max(FLOW_RANGE)
    arrays = {name: as_floats(name, np.asanyarray(value)) for name, value in given.items()}
    shape = common_shape(**arrays)
    return shape, _Cases(*(np.broadcast_to(array, shape).ravel() for array in arrays.values()))


def _is_in_range(process: str, cases: _Cases) -> NDArray[np.bool_]:
    def is_within(values: Floats, low: float, high: float) -> NDArray[np.bool_]:
        # A bound that has been through a change of units may be a rounding error outside itself.
        return (values >= low - _ROUNDING * abs(low)) & (values <= high + _ROUNDING * abs(high))

    return (
        (cases.time > 0)
        & (cases.final < cases.initial)
        & is_within(cases.thickness, *THICKNESS_RANGE)
        & is_within(cases.time, 0, LONGEST_TIME)
        & is_within(cases.initial, -np.inf, WARMEST_INITIAL)
        & is_within(cases.final, *FINAL_RANGE[process])
        & is_within(cases.load, *LOAD_RANGE)
        & is_within(cases.friction, *FRICTION_RANGE)
        & is_within(cases.flow, *FLOW_RANGE)
    )


def _batches(process: str, cases: _Cases, *, fixed_flow: bool) -> Iterator[_Batch]:
    """Yield the cases that are in range, in groups that share a fit of the time."""
    valid = np.flatnonzero(_is_in_range(process, cases))
    # Rounded, so that temperatures a rounding error apart share a fit.
    ends = np.column_stack([cases.initial[valid], cases.final[valid]]).round(9)
    distinct_ends, which_ends = np.unique(ends, axis=0, return_inverse=True)
    slowest, fastest = SPEED_RANGE
    for index, (initial, final) in enumerate(distinct_ends.tolist()):
        fit = time_fit(process, initial, final)
        if fit is None:
            continue
        has_enough_air = cases.flow[valid] >= fit.least_flow * (1 - 1e-9)
        sharing = valid[(which_ends.ravel() == index) & has_enough_air]
        for start in range(0, len(sharing), _BATCH):
            places = sharing[start : start + _BATCH]
            jobs = Jobs(
                process, fit, cases.thickness[places], cases.time[places], cases.load[places], cases.friction[places]
            )
            most_flow = cases.flow[places]
            least_flow = most_flow if fixed_flow else np.full(len(places), fit.least_flow)
            yield _Batch(places, jobs, low=_points(slowest, least_flow), high=_points(fastest, most_flow))


def _points(speed: float, flows: Floats) -> Floats:
    """Return a row of (ln speed, ln flow) for each flow."""
    return np.asarray(np.log(np.column_stack([np.full(len(flows), speed), flows])))


def _solve(batch: _Batch) -> _Optima:
    coldest, warmest = plant.FITTED_RANGE[batch.jobs.process]
    status = np.full(len(batch.places), TOO_SHORT, dtype=np.intp)

    # The most and fastest air lets the coil be warmest. If that is too cold, so is every setting.
    utmost, guess = batch.jobs.settings(batch.high, np.full(len(status), np.inf))
    rows = np.flatnonzero(utmost.evaporating >= coldest)
    jobs = batch.jobs.only(rows)
    low, high = batch.low[rows], batch.high[rows]
    point, guess = search.minimize(jobs.log_power, np.tile(_START, (len(rows), 1)), low, high, guess[rows])
    is_unsettled = np.isnan(point).any(axis=1)
    point[is_unsettled] = high[is_unsettled]
    best, log_approach = jobs.settings(point, guess)

    at_least_speed, at_least_flow = (point < low + _ROUNDING).T
    at_most_speed, at_most_flow = (point > high - _ROUNDING).T
    pinch_limits_the_flow = jobs.fit.least_flow > min(FLOW_RANGE)
    # Where several hold, the last one is reported.
    status[rows] = OK
    status[rows[best.evaporating > warmest]] = WARM_EXTRAPOLATION
    status[rows[at_least_speed | at_most_speed]] = VELOCITY_BOUND
    status[rows[at_least_flow & ~at_most_flow & pinch_limits_the_flow]] = OUT_OF_RANGE
    status[rows[best.evaporating < coldest]] = TOO_SHORT
    status[rows[is_unsettled]] = OUT_OF_RANGE

    kept = np.isin(status[rows], (OK, VELOCITY_BOUND, WARM_EXTRAPOLATION))
    return _Optima(status, rows[kept], point[kept], log_approach[kept], Settings(*(field[kept] for field in best)))


def _spans(batch: _Batch, optima: _Optima) -> NearOptimum:
    rows = optima.rows
    jobs = batch.jobs.only(rows)
    lowest, highest = valley.extremes(
        jobs.log_power, optima.point, batch.low[rows], batch.high[rows], optima.log_approach, np.log1p(_NEAR)
    )
    lowest_log_speed, lowest_log_flow, lowest_log_approach = lowest.T
    highest_log_speed, highest_log_flow, highest_log_approach = highest.T
    return NearOptimum(
        lowest_speed=np.exp(lowest_log_speed),
        highest_speed=np.exp(highest_log_speed),
        lowest_flow=np.exp(lowest_log_flow),
        highest_flow=np.exp(highest_log_flow),
        lowest_air_on=jobs.air_on(highest_log_approach),
        highest_air_on=jobs.air_on(lowest_log_approach),
    )
