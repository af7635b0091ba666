"""What a course of temperatures does to microbes: how many it kills, and how far they grow."""

import math
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats

_GREATEST_EXPONENT = 250.0  # keeps a lethal rate within the range of a float
_LEAST_CHANGE = 1e-12  # in the logarithm of a rate; keeps a steady rate from giving 0/0
# The integral of growth cuts each step into parts.
_KELVINS_IN_A_PART = 0.25
_MOST_PARTS = 16
_HOUR = 3600  # s


def lethality(time: Floats, temperature: Floats, reference: float, z: float) -> Floats:
    """Return the lethality F = ∫10^((T − T_ref)/z)·dt in s, up to each time and at each point.

    Parameters:
        time: ascending times in s.
        temperature: T in °C, by time and by point. It runs straight from each time to the next.
        reference: T_ref in °C.
        z: the rise in K that kills ten times as fast.

    Source: the general method of Bigelow et al. (1920).

    >>> print(f"{lethality(np.array([0.0, 60]), np.array([[111.1], [111.1]]), 121.1, 10)[-1, 0]:.1f}")
    6.0
    """
    log_rate = np.clip((temperature - reference) / z, -_GREATEST_EXPONENT, _GREATEST_EXPONENT) * math.log(10)
    # The exact mean of an exponential over a step. A trapezoid would overstate it.
    change = np.maximum(np.abs(np.diff(log_rate, axis=0)), _LEAST_CHANGE)
    higher_rate = np.exp(np.maximum(log_rate[1:], log_rate[:-1]))
    mean_rate = higher_rate * -np.expm1(-change) / change
    return _running_integral(time, mean_rate)


class GrowthModel(NamedTuple):
    """The constants that say how fast an organism grows at each temperature, and how long it lags."""

    a: float  # 1/(K·√h)
    b: float  # 1/K
    t_min: float  # °C
    t_max: float  # °C
    q0: float = math.inf  # the cells' readiness at the start; infinite for no lag

    def rate(self, temperature: Floats) -> Floats:
        """Return the growth rate μ in ln units a second, from √μ = a·(T − T_min)·√(1 − e^(b·(T − T_max))).

        Parameters:
            temperature: T in °C. Nothing grows below T_min or above T_max.

        Source: Ratkowsky et al. (1983).
        """
        held = np.clip(temperature, self.t_min, self.t_max)
        per_hour = (self.a * (held - self.t_min)) ** 2 * -np.expm1(self.b * (held - self.t_max))
        return np.asarray(per_hour / _HOUR)


def growth(time: Floats, temperature: Floats, model: GrowthModel) -> Floats:
    """Return the log10 increase up to each time and at each point: log10((1 + q0·e^M)/(1 + q0)), with M = ∫μ·dt.

    The cells never run out of food, and none dies, so this errs toward more growth.

    Parameters:
        time: ascending times in s.
        temperature: in °C, by time and by point. It runs straight from each time to the next.
        model: the organism's constants, which give μ and q0.

    Source: Baranyi and Roberts (1994).

    >>> organism = GrowthModel(a=0.05, b=1.0, t_min=10, t_max=60)  # μ is 1 an hour at 30 °C
    >>> print(f"{growth(np.array([0.0, 3600]), np.array([[30.0], [30.0]]), organism)[-1, 0]:.3f}")  # log10 e
    0.434
    """
    without_lag = _running_integral(time, _mean_growth_rates(temperature, model))
    if math.isinf(model.q0):
        return without_lag / math.log(10)
    with_lag = np.logaddexp(0, without_lag + math.log(model.q0)) - math.log1p(model.q0)
    return np.asarray(with_lag / math.log(10))


def _mean_growth_rates(temperature: Floats, model: GrowthModel) -> Floats:
    """Return the mean of μ over each step, from the midpoints of equal parts of the step."""
    rises = np.diff(temperature, axis=0)
    greatest_rise = np.abs(rises).max(initial=0)
    parts = int(np.clip(np.ceil(greatest_rise / _KELVINS_IN_A_PART), 1, _MOST_PARTS))
    total = np.zeros(rises.shape)
    for part in range(parts):
        total += model.rate(temperature[:-1] + rises * (part + 0.5) / parts)
    return total / parts


def _running_integral(time: Floats, mean_rates: Floats) -> Floats:
    """Return the integral from the first time to each time, given the mean rate over each step."""
    totals = np.zeros((len(time), mean_rates.shape[1]))
    np.cumsum(mean_rates * np.diff(time)[:, None], axis=0, out=totals[1:])
    return totals
