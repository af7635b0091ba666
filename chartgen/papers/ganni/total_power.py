"""The power that plant and fans need at a given air speed and flow, with the air just cold enough to finish in time."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from chartgen.papers.ganni import air, belt, plant
from chartgen.papers.ganni.time_fit import LEAST_APPROACH, TimeFit
from chartgen.physics.arrays import Floats, Indices

_CORNER_SHARPNESS = 16
_TRUSTED_BELOW_FIT = 5.0  # °F
_PENALTY = 0.01  # the share by which the power grows for each °F that the coil is colder still


class Settings(NamedTuple):
    """How a plant is run, and the power that it then takes. The units are those of `optimum.Optimum`."""

    power: Floats
    speed: Floats
    flow: Floats
    air_on: Floats
    air_off: Floats
    evaporating: Floats
    compressor: Floats
    coil_fan: Floats
    belt_fan: Floats


@dataclass(frozen=True)
class Jobs:
    """Slabs that share a process and a fit of its time. A point is a row of (ln speed, ln flow)."""

    process: str
    fit: TimeFit
    thickness: Floats  # in
    time: Floats  # h
    load: Floats  # tons
    friction: Floats  # Fanning's

    def only(self, rows: Indices) -> "Jobs":
        """Return the jobs in some `rows`."""
        return Jobs(self.process, self.fit, self.thickness[rows], self.time[rows], self.load[rows], self.friction[rows])

    def air_on(self, log_approach: Floats) -> Floats:
        """Return the entering air's temperature in °F, from ln(final − air_on), but at least 0.01 °F below final."""
        return self.fit.final - np.maximum(np.exp(log_approach), LEAST_APPROACH)

    def settings(self, point: Floats, guess: Floats) -> tuple[Settings, Floats]:
        """Return the settings with the air that just finishes in time, and that air's ln(final − air_on).

        The power is that of compressor and pump + coil fan + belt fan, in hp/ton (Ganni 1979).

        Parameters:
            point: a row of (ln speed, ln flow) for each job.
            guess: each job's ln(final − air_on), roughly.
        """
        speed, flow = np.exp(point.T)
        log_approach = self.fit.log_approach(self.thickness, self.time, speed, flow, guess)
        return self._with_air(speed, flow, self.air_on(log_approach)), log_approach

    def log_power(self, rows: Indices, point: Floats, guess: Floats) -> tuple[Floats, Floats]:
        """Return the logarithm of the power and ln(final − air_on) for some jobs. This is a `search.Objective`.

        It is as `settings`, but the corner at the least approach is rounded, as Newton's method needs.
        """
        jobs = self.only(rows)
        speed, flow = np.exp(point.T)
        log_approach = self.fit.log_approach(jobs.thickness, jobs.time, speed, flow, guess)
        rounded = np.logaddexp(_CORNER_SHARPNESS * log_approach, _CORNER_SHARPNESS * np.log(LEAST_APPROACH))
        air_on = self.fit.final - np.exp(rounded / _CORNER_SHARPNESS)
        return np.log(jobs._with_air(speed, flow, air_on).power), log_approach

    def _with_air(self, speed: Floats, flow: Floats, air_on: Floats) -> Settings:
        air_off = air_on + air.rise(air_on, flow)
        evaporating = plant.evaporating(air_off, flow)
        # Far below its range the freezing compressor's fit turns down, which would draw a search there.
        coldest_fitted, _ = plant.FITTED_RANGE[self.process]
        trusted = np.maximum(evaporating, coldest_fitted - _TRUSTED_BELOW_FIT)
        compressor = plant.compressor_power(self.process, trusted) * (1 + _PENALTY * (trusted - evaporating))
        coil_fan = plant.coil_fan_power(flow)
        air_mean = (air_on + air_off) / 2
        belt_fan = belt.fan_power(
            self.thickness, self.time, speed, flow, air_mean, self.fit.duty, self.load, self.friction
        )
        power = compressor + coil_fan + belt_fan
        return Settings(power, speed, flow, air_on, air_off, evaporating, compressor, coil_fan, belt_fan)
