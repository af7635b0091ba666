"""Check that a log is a heating or cooling curve, and find how far it stays one."""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import median_filter

from chartgen.fitting.curve.readings import Readings
from chartgen.fitting.result import NoFit
from chartgen.fitting.wording import degrees, difference, duration
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_LEAST_CHANGE = 1.0  # K
# Shares of the whole change. A setback is a move away from the medium, and an overshoot is one past it.
_SETBACK_WARNED, _SETBACK_REFUSED = 0.05, 0.25
_OVERSHOOT_WARNED, _OVERSHOOT_REFUSED = 0.01, 0.15

_PLATEAU_TOPS = np.arange(1.0, -14.0, -0.5)  # °C; salt and sugar lower the freezing point
_PLATEAU_DEPTH = 2.0  # K
_PLATEAU_SLOWING = 2.5  # against the cooling above the plateau
_LEAST_ABOVE, _MOST_ABOVE = 1, 12  # K of that cooling, which are compared
_LEAST_ABOVE_THE_MEDIUM = 3  # K; nearer to the medium, any curve is slow


def _smoothed(readings: Readings) -> Floats:
    """Return the temperatures without lone stray readings."""
    return np.asarray(median_filter(readings.temperature, 3, mode="nearest"))


def _least_change(noise: float) -> float:
    return max(_LEAST_CHANGE, 10 * noise)


def refuse_no_change(readings: Readings, noise: float, unit: Unit) -> None:
    change = np.ptp(_smoothed(readings))
    if change < _least_change(noise):
        raise NoFit(say("no_fit.no_change", amount=difference(unit, change)))


def one_way_part(readings: Readings, medium: float | None, noise: float, unit: Unit) -> tuple[Readings, list[str]]:
    """Return the readings until the temperature turns back for good, and the warnings about them."""
    refuse_no_change(readings, noise, unit)
    smooth = _smoothed(readings)
    change = smooth - smooth[0]
    direction = np.sign(change[np.abs(change).argmax()] if medium is None else medium - smooth[0])
    progress = direction * change
    farthest = int(progress.argmax())
    whole_change = progress[farthest]
    if medium is not None and whole_change < _least_change(noise):
        raise NoFit(say("no_fit.wrong_way", medium=degrees(unit, medium)))

    warnings = []
    setbacks = np.maximum.accumulate(progress) - progress
    harmless_setback = _SETBACK_WARNED * whole_change + 5 * noise
    worst = int(setbacks[: farthest + 1].argmax())
    if setbacks[worst] > harmless_setback:
        words = {"amount": difference(unit, setbacks[worst]), "time": duration(readings.time[worst])}
        if setbacks[worst] > _SETBACK_REFUSED * whole_change:
            raise NoFit(say("no_fit.setback", **words))
        warnings.append(say("fit.setback", **words))

    if medium is not None:
        overshoot = direction * (smooth[farthest] - medium)
        if overshoot > _OVERSHOOT_WARNED * whole_change + 4 * noise:
            message = say("fit.overshoot", temperature=degrees(unit, smooth[farthest]), medium=degrees(unit, medium))
            if overshoot > _OVERSHOOT_REFUSED * whole_change:
                raise NoFit(message)
            warnings.append(message)

    if setbacks[farthest:].max() > harmless_setback:
        warnings.append(say("fit.turns_back", time=duration(readings.time[farthest])))
        return readings[: farthest + 1], warnings
    return readings, warnings


class Plateau(NamedTuple):
    start: float  # s
    temperature: float  # °C


def freezing_plateau(readings: Readings, medium: float | None) -> Plateau | None:
    """Find where the cooling stalls as ice forms, if it does."""
    coldest = np.minimum.accumulate(_smoothed(readings))
    floor = coldest[-1] if medium is None else medium

    def time_at(temperature: float) -> float:
        return float(np.interp(-temperature, -coldest, readings.time))

    def time_constant(upper: float, lower: float) -> float:
        return (time_at(lower) - time_at(upper)) / float(np.log((upper - floor) / (lower - floor)))

    for top in _PLATEAU_TOPS:
        bottom = top - _PLATEAU_DEPTH
        above = min(coldest[0], top + _MOST_ABOVE)
        if bottom < floor + _LEAST_ABOVE_THE_MEDIUM or not coldest[-1] < top < above - _LEAST_ABOVE:
            continue
        if time_constant(top, bottom) > _PLATEAU_SLOWING * time_constant(above, top) > 0:
            stalled = readings.between(time_at(top), time_at(bottom))
            temperature = float(np.median(stalled.temperature)) if len(stalled) else top
            return Plateau(time_at(temperature + _PLATEAU_DEPTH), temperature)
    return None
