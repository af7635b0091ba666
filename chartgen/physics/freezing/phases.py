"""A material with constant properties above its freezing point and tabulated ones below, for the march in time.

Everything is scaled by the unfrozen c and k and counted from the freezing point: the heat e = H/c and the Kirchhoff
potential p = ∫k·dT/k are in K, and above the freezing point both equal T − T_f.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats, Indices

_INTERVALS = 2048


class FrozenRange(NamedTuple):
    """From the freezing point downward: T − T_f in K, H − H_f in J/kg, and k in W/(m K)."""

    temperatures: Floats
    enthalpies: Floats
    conductivities: Floats

    def scaled(self, specific_heat: float, conductivity: float) -> "FrozenRange":
        return FrozenRange(self.temperatures, self.enthalpies / specific_heat, self.conductivities / conductivity)


NO_CHANGE = FrozenRange(np.array([0.0, -1.0]), np.array([0.0, -1.0]), np.ones(2))


class Phases:
    """Several scaled materials, as straight lines over equal steps of e. `which` picks one for each row."""

    def __init__(self, ranges: Sequence[FrozenRange]) -> None:
        self._ranges = ranges
        self._density = np.array([_INTERVALS / frozen.enthalpies[-1] for frozen in ranges])
        self._lines = np.concatenate([_lines(frozen) for frozen in ranges], axis=1)

    def heat(self, which: Indices, temperature: Floats) -> Floats:
        """e, for T − T_f."""
        heat = temperature.copy()
        for row in np.flatnonzero((temperature < 0).any(axis=1)):
            t, e, _ = self._ranges[which[row]]
            beyond = np.minimum(temperature[row] - t[-1], 0) * (e[-1] - e[-2]) / (t[-1] - t[-2])
            heat[row] = np.maximum(temperature[row], 0) + np.interp(-temperature[row], -t, e) + beyond
        return heat

    def conductivity(self, which: Indices, temperature: Floats) -> Floats:
        """k over the unfrozen k, for one T − T_f in each row."""
        heat = self.heat(which, temperature[:, None])
        line = self.locate(which, heat)
        return np.asarray(self.potential(line, heat)[1] / self.temperature(line, heat)[1])[:, 0]

    def locate(self, which: Indices, heat: Floats) -> Indices:
        place = heat * self._density[which, None] + 1
        np.minimum(np.maximum(place, 0, out=place), _INTERVALS, out=place)
        return np.asarray(place.astype(np.intp) + (which * (_INTERVALS + 1))[:, None])

    def temperature(self, line: Indices, heat: Floats) -> tuple[Floats, Floats]:
        """T − T_f and its slope in e."""
        slope = self._lines[1].take(line)
        return self._lines[0].take(line) + slope * heat, slope

    def potential(self, line: Indices, heat: Floats) -> tuple[Floats, Floats]:
        """p and its slope in e."""
        slope = self._lines[3].take(line)
        return self._lines[2].take(line) + slope * heat, slope


def _lines(frozen: FrozenRange) -> Floats:
    """Intercepts and slopes of T and of p. The first line is the unfrozen one, and the last runs on past the table."""
    t, e, k = frozen
    potentials = np.append(0.0, np.cumsum(np.diff(t) * (k[1:] + k[:-1]) / 2))
    heats = np.linspace(0, e[-1], _INTERVALS + 1)
    rows = []
    for listed in (t, potentials):
        values = np.interp(-heats, -e, listed)
        slopes = np.diff(values) / np.diff(heats)
        rows += [np.append(0.0, values[:-1] - slopes * heats[:-1]), np.append(1.0, slopes)]
    return np.array(rows)
