"""A Chebyshev fit of the process time, made at run time, and its inverse: the air that finishes in a given time."""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from chartgen.papers.ganni import air, beef, plant
from chartgen.papers.ganni.chilling import chilling_time
from chartgen.papers.ganni.freezing import freeze
from chartgen.physics.arrays import Floats

FLOW_RANGE = (350.0, 1500.0)  # cfm/ton
LEAST_APPROACH = 0.01  # °F; air at the final temperature would never finish

_CONDUCTANCE_RANGE = (0.045, 3.5)  # U·L in Btu/(h ft °F): 0.75 in at 5 ft/s to 6 in at 50 ft/s
_NODES = {"chill": (10, 24, 10), "freeze": (8, 20, 6)}  # along ln(U·L), ln(approach) and the rise
_UNIT_THICKNESS = 24.0  # in; any would do, and with this one L is 1 ft
# The search passes through air that is warmer and colder than it may end on.
_LEAST_FITTED_APPROACH = 0.7 * LEAST_APPROACH
_COLDEST_BELOW_PLANT = 10.0  # °F
_SHARE_OF_PINCH = 0.85  # at the pinch the time is singular, and no polynomial follows it
# For Newton's method in ln(approach):
_NUDGE = 1e-6
_FLATTEST_SLOPE = -1e-3
_LONGEST_STEP = 3
_MOST_STEPS = 30


@dataclass(frozen=True)
class TimeFit:
    """A fit of ln(time/L²) over ln(U·L), ln(approach) and the air's rise. It is not in the thesis.

    The approach is final − air_on, and L is the half-thickness in ft. L enters conduction only through these groups, so
    one fit serves every thickness. The methods take 1-d arrays: thickness in inches, time in h, speed in ft/s, flow in
    cfm/ton and temperatures in °F.
    """

    final: float  # °F
    duty: float  # Btu/lb
    least_flow: float  # above 350 cfm/ton where less air would warm nearly to the beef's own temperature
    spans: Floats  # a (low, high) row for each coordinate
    coefficients: Floats

    def log_approach(self, thickness: Floats, time: Floats, speed: Floats, flow: Floats, guess: Floats) -> Floats:
        """Return the ln(final − air_on) that finishes in `time`, by Newton's method from `guess`.

        Beyond the fit it follows the tangent, so that a search which strays there is led back.
        """
        _, (low, high), _ = self.spans
        target = np.log(time)
        answer = guess.copy()
        unsettled = np.arange(len(answer))
        for _ in range(_MOST_STEPS):
            if not unsettled.size:
                break
            here = np.clip(answer[unsettled], low, high)
            twice = np.tile(unsettled, 2)
            trials = np.concatenate([here, here + _NUDGE])
            value, nudged = self._log_time(thickness[twice], speed[twice], flow[twice], trials).reshape(2, -1)
            slope = np.minimum((nudged - value) / _NUDGE, _FLATTEST_SLOPE)
            answer[unsettled] = here + np.clip((target[unsettled] - value) / slope, -_LONGEST_STEP, _LONGEST_STEP)
            unsettled = unsettled[np.abs(np.clip(answer[unsettled], low, high) - here) > _NUDGE]
        return np.asarray(np.minimum(answer, high + 1))

    def _log_time(self, thickness: Floats, speed: Floats, flow: Floats, log_approach: Floats) -> Floats:
        half_thickness = beef.half_in_feet(thickness)
        air_on = self.final - np.exp(log_approach)
        rise = air.rise(air_on, flow)
        log_conductance = np.log(air.overall_coefficient(speed, air_on + rise / 2) * half_thickness)

        # Sum over one coordinate at a time. The index n runs over the points.
        by_conductance_and_rise = self.coefficients.transpose(0, 2, 1) @ self._polynomials(1, log_approach)
        by_conductance = np.einsum("ikn,kn->in", by_conductance_and_rise, self._polynomials(2, rise))
        fitted: Floats = np.einsum("in,in->n", by_conductance, self._polynomials(0, log_conductance))
        return np.asarray(fitted + 2 * np.log(half_thickness))

    def _polynomials(self, coordinate: int, values: Floats) -> Floats:
        """Return the Chebyshev polynomials of one coordinate, by degree and by point."""
        low, high = self.spans[coordinate]
        degree = self.coefficients.shape[coordinate] - 1
        return np.asarray(chebvander((2 * values - low - high) / (high - low), degree).T)


@lru_cache(maxsize=128)  # at most 20 kB each
def time_fit(process: str, initial: float, final: float) -> TimeFit | None:
    """Return the fit of the time, or None if no air flow in range stays clear of the pinch.

    Parameters:
        process: "chill" or "freeze".
        initial, final: the beef's temperatures in °F, as for `optimum`.
    """
    _, most_flow = FLOW_RANGE
    least_flow = _least_flow(process, initial, final)
    if least_flow >= most_flow:
        return None
    coldest_evaporating, _ = plant.FITTED_RANGE[process]
    coldest = coldest_evaporating - _COLDEST_BELOW_PLANT
    spans = np.array(
        [
            np.log(_CONDUCTANCE_RANGE),
            np.log([_LEAST_FITTED_APPROACH, final - coldest]),
            [air.rise(coldest, most_flow), air.rise(final, least_flow)],
        ]
    )
    nodes = [chebpts1(count) for count in _NODES[process]]  # from −1 to 1
    coordinates = [low + (high - low) * (x + 1) / 2 for x, (low, high) in zip(nodes, spans, strict=True)]
    log_conductance, log_approach, rise = np.meshgrid(*coordinates, indexing="ij")

    u = np.exp(log_conductance)
    air_on = final - np.exp(log_approach)
    duty = float(beef.duty(process, initial, final))
    if process == "chill":
        times = chilling_time(_UNIT_THICKNESS, u, air_on, rise, initial, final)
    else:
        times = freeze(_UNIT_THICKNESS, u, air_on, rise, initial, duty).time
    if not np.all(np.isfinite(times) & (times > 0)):
        return None
    values_to_coefficients = [np.linalg.inv(chebvander(x, len(x) - 1)) for x in nodes]
    coefficients = np.einsum("ai,bj,ck,ijk->abc", *values_to_coefficients, np.log(times), optimize=True)
    return TimeFit(final, duty, least_flow, spans, coefficients)


def _least_flow(process: str, initial: float, final: float) -> float:
    """Return the least flow at which air that enters at `final` stays well below the beef all along the belt."""
    if process == "chill":
        pinch_rise = initial - final
    else:
        duty_left = np.linspace(0, 1, 1001)[1:]
        along_belt = beef.temperature_at(beef.enthalpy(final) + duty_left * beef.duty(process, initial, final))
        pinch_rise = float(np.min((along_belt - final) / duty_left))
    least, most = FLOW_RANGE
    flows = np.geomspace(most, least, 200)  # falling, so that the rises ascend
    return float(np.interp(_SHARE_OF_PINCH * pinch_rise, air.rise(final, flows), flows))
