"""Whether a log is a heating or cooling curve, and how far it stays one."""

import numpy as np
from scipy.ndimage import median_filter

from chartgen.fitting.curve.readings import Readings
from chartgen.fitting.result import NoFit
from chartgen.fitting.wording import degrees, difference, duration
from chartgen.language import say
from chartgen.units import Unit

_LEAST_CHANGE = 1.0  # K
# Shares of the change:
_SETBACK_DOUBTED, _SETBACK_REFUSED = 0.05, 0.25
_OVERSHOOT_DOUBTED, _OVERSHOOT_REFUSED = 0.01, 0.15
_PLATEAU_TOPS = np.arange(1.0, -14.0, -0.5)  # °C; salt and sugar lower the freezing point
_PLATEAU_DEPTH = 2.0  # K
_PLATEAU_SLOWING = 2.5


def refuse_no_change(readings: Readings, noise: float, unit: Unit) -> None:
    change = np.ptp(median_filter(readings.temperature, 3, mode="nearest"))
    if change < max(_LEAST_CHANGE, 10 * noise):
        raise NoFit(say("no_fit.no_change", amount=difference(unit, change)))


def one_way_part(readings: Readings, medium: float | None, noise: float, unit: Unit) -> tuple[Readings, list[str]]:
    """The readings until the temperature turns back for good, and the doubts about them."""
    smooth = median_filter(readings.temperature, 3, mode="nearest")  # one stray reading is no turn
    change = smooth - smooth[0]
    refuse_no_change(readings, noise, unit)
    way = np.sign(change[np.abs(change).argmax()] if medium is None else medium - smooth[0])
    progress = way * change
    peak = int(progress.argmax())
    reach, setbacks = progress[peak], np.maximum.accumulate(progress) - progress
    if medium is not None and reach < max(_LEAST_CHANGE, 10 * noise):
        raise NoFit(say("no_fit.wrong_way", medium=degrees(unit, medium)))
    doubts = []
    worst = int(setbacks[: peak + 1].argmax())
    if setbacks[worst] > _SETBACK_DOUBTED * reach + 5 * noise:
        turn = {"amount": difference(unit, setbacks[worst]), "time": duration(readings.time[worst])}
        if setbacks[worst] > _SETBACK_REFUSED * reach:
            raise NoFit(say("no_fit.setback", **turn))
        doubts.append(say("fit.setback", **turn))
    if medium is not None and (beyond := way * (smooth[peak] - medium)) > _OVERSHOOT_DOUBTED * reach + 4 * noise:
        passing = say("fit.overshoot", temperature=degrees(unit, smooth[peak]), medium=degrees(unit, medium))
        if beyond > _OVERSHOOT_REFUSED * reach:
            raise NoFit(passing)
        doubts.append(passing)
    if setbacks[peak:].max() > _SETBACK_DOUBTED * reach + 5 * noise:
        doubts.append(say("fit.turns_back", time=duration(readings.time[peak])))
        return readings[: peak + 1], doubts
    return readings, doubts


def plateau(readings: Readings, medium: float | None) -> tuple[float, float] | None:
    """When and at what temperature the cooling stalls as ice forms."""
    coldest = np.minimum.accumulate(median_filter(readings.temperature, 3, mode="nearest"))
    floor = coldest[-1] if medium is None else medium

    def reached(level: float) -> float:
        return float(np.interp(-level, -coldest, readings.time))

    def pace(upper: float, lower: float) -> float:
        """Constant along an exponential approach."""
        return (reached(lower) - reached(upper)) / float(np.log((upper - floor) / (lower - floor)))

    for top in _PLATEAU_TOPS:
        bottom, above = top - _PLATEAU_DEPTH, min(coldest[0], top + 12)
        if bottom < floor + 3 or not coldest[-1] < top < above - 1:
            continue
        if pace(top, bottom) > _PLATEAU_SLOWING * pace(above, top) > 0:
            stalled = readings.between(reached(top), reached(bottom)).temperature
            level = float(np.median(stalled)) if len(stalled) else top
            return reached(level + _PLATEAU_DEPTH), level
    return None
