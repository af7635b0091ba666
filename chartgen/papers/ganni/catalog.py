"""The ammonia condensing units and the coils of Ganni (1979, appendix E), with condenser water at 75 °F."""

import csv
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from chartgen.papers.ganni.plant import MOTOR_EFFICIENCY
from chartgen.physics.arrays import Floats


@dataclass(frozen=True)
class CondensingUnit:
    """A compressor with its condenser. `te` is the evaporating and `tc` the condensing temperature, both in °F."""

    process: str  # "chill" or "freeze"
    capacity_terms: tuple[float, ...]
    condensing_terms: tuple[float, ...]
    power_terms: tuple[float, ...]
    pump: float  # hp

    def capacity(self, te: Floats) -> Floats:
        """Return the capacity c₀ + c₁·te + c₂·te² in tons (equation 3.32), for `te` in °F.

        It is NaN where the parabola has turned back up, or is below zero.

        >>> print(f"{UNITS['c50'].capacity(np.float64(20.945)):.2f}")
        50.00
        """
        _, c1, c2 = self.capacity_terms
        tons = polyval(te, self.capacity_terms)
        is_rising = c1 + 2 * c2 * te > 0
        return np.where(is_rising & (tons > 0), tons, np.nan)

    def evaporating(self, load: Floats) -> Floats:
        """Return the te in °F at which the unit carries `load` tons: the larger root of its capacity."""
        c0, c1, c2 = self.capacity_terms
        return np.asarray(2 * (load - c0) / (c1 + np.sqrt(c1**2 + 4 * c2 * (load - c0))))

    def condensing(self, te: Floats) -> Floats:
        """Return tc = t₀ + t₁·te + t₂·te² in °F (equation 3.33), for `te` in °F."""
        return np.asarray(polyval(te, self.condensing_terms))

    def shaft_power(self, te: Floats, tc: Floats) -> Floats:
        """Return p₀ + p₁·tc + p₂·te + p₃·tc·te + p₄·tc² + p₅·te² in hp (equation 3.35), for `te` and `tc` in °F."""
        p0, p1, p2, p3, p4, p5 = self.power_terms
        return np.asarray(p0 + p1 * tc + p2 * te + p3 * tc * te + p4 * tc**2 + p5 * te**2)

    def input_power(self, shaft_power: Floats) -> Floats:
        """Return the input in hp of the compressor's motor and the condenser's pump: `shaft_power` in hp/0.9 + pump."""
        return shaft_power / MOTOR_EFFICIENCY + self.pump


def _rows(file_name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(file_name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file))


def _terms(row: dict[str, str], *prefixes: str) -> tuple[float, ...]:
    """Return the numbers in the columns whose headings start with any of the prefixes, in the file's order."""
    return tuple(float(cell) for heading, cell in row.items() if heading.startswith(prefixes))


def _read_units() -> dict[str, CondensingUnit]:
    units = {}
    for row in _rows("condensing_units.csv"):
        process = row["process"]
        units[process[0] + row["nominal_size_ton"]] = CondensingUnit(
            process,
            capacity_terms=_terms(row, "cap"),
            condensing_terms=_terms(row, "tc"),
            power_terms=_terms(row, "p0_", "p_"),
            pump=float(row["pump_motor_input_hp"]),
        )
    return units


UNITS = _read_units()
"""By the process's initial and the nominal size, as in "c50". The size is only a label: f100 gives 164 tons at 0 °F."""
_COILS = _rows("evaporators.csv")
COIL_COUNT = len(_COILS)


class Coils(NamedTuple):
    """What some coils do together."""

    tons_per_degree: Floats  # for each °F by which the entering air is above te
    fan_input: Floats  # hp
    flow: Floats  # cfm


def coils(number: ArrayLike, count: ArrayLike) -> Coils:
    """Return the capacity, the fans' input and the air flow of several coils of one size.

    Parameters:
        number: the size, from 1 for the smallest to `COIL_COUNT`. Any other number gives NaN.
        count: how many such coils there are.

    Source: Ganni (1979), appendix E.

    >>> print(np.round(coils(3, 2), 2).tolist())
    [2.53, 6.67, 35000.0]
    """
    matches = np.asarray(number, dtype=float)[..., None] == _coil_column("evaporator")
    row = matches.argmax(axis=-1)
    count = np.where(matches.any(axis=-1), count, np.nan)
    return Coils(
        tons_per_degree=_coil_column("slope_ton_per_F")[row] * count,
        fan_input=_coil_column("fan_shaft_power_hp")[row] * count / MOTOR_EFFICIENCY,
        flow=_coil_column("air_flow_cfm")[row] * count,
    )


def _coil_column(heading: str) -> Floats:
    return np.array([float(row[heading]) for row in _COILS])
