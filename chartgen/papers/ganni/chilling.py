"""Chilling a beef slab in air that flows against the belt (Ganni 1979, models A1 to A3).

The air enters at `air_on`, where the beef leaves, and is warmer by `rise` where the beef enters. So the air that a slab
meets depends only on the heat that the slab has lost: t_air = t_off − R·(initial − mean), R = rise/(initial − final).
Arguments broadcast, and a result is NaN where the air is too warm ever to finish.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.papers.ganni.beef import CHILLING_CONDUCTIVITY, CHILLING_SPECIFIC_HEAT, DENSITY, half_in_feet
from chartgen.physics import conduction, laplace
from chartgen.physics.arrays import Complexes, Floats, Indices
from chartgen.physics.bracket import close_in

_DIFFUSIVITY = CHILLING_CONDUCTIVITY / (DENSITY * CHILLING_SPECIFIC_HEAT)  # ft²/h
_MOST_RESISTANCE = 0.45  # of the slab's inside, as 1/Bi: it never exceeds 4/π²
# The search for the finish goes up to so many times the estimate with that resistance.
_MARGIN_IF_CONTINUOUS = 1.05
_MARGIN_IN_SECTIONS = 100
_TOLERANCE = 1e-13
_ALL = slice(None)
# The response of a place over that of the mean, in the Laplace domain with q = √s.
_OVER_THE_MEAN: dict[str, Callable[[Complexes], Complexes | float]] = {
    "mean": lambda q: 1,
    "core": lambda q: 2 * q * np.exp(-q) / -np.expm1(-2 * q),  # q/sinh q, with no overflow
    "surface": lambda q: q / np.tanh(q),
}


@np.errstate(all="ignore")
def lumped_time(
    thickness: ArrayLike,
    u: ArrayLike,
    air_on: ArrayLike,
    rise: ArrayLike = 0,
    initial: ArrayLike = 100,
    final: ArrayLike = 40,
) -> Floats:
    """Return the chilling time in h of a slab with no resistance inside it, which needs Bi < 0.1.

    time = ρ·c·L·(initial − final)/(U·ΔT_lm), with the half-thickness L and the logarithmic mean ΔT_lm of the
    differences between beef and air at the two ends of the belt.

    Parameters:
        thickness, u, air_on, rise, initial, final: as for `chilling_time`.

    Source: Ganni (1979), model A1.

    >>> print(f"{lumped_time(4, 5, 10):.4f}")
    2.0233
    """
    slabs = _Slabs(thickness, u, air_on, rise, initial, final)
    return slabs.shaped(slabs.hours_per_fo * slabs.transfer_units / slabs.bi)


@np.errstate(all="ignore")
def chilling_time(
    thickness: ArrayLike,
    u: ArrayLike,
    air_on: ArrayLike,
    rise: ArrayLike = 0,
    initial: ArrayLike = 100,
    final: ArrayLike = 40,
    sections: int | None = None,
) -> Floats:
    """Return the time in h for a slab's mean to fall from `initial` to `final`, by exact conduction.

    Parameters:
        thickness: that of the whole slab, in inches.
        u: the overall coefficient U in Btu/(h ft² °F).
        air_on: the temperature of the entering air, in °F.
        rise: by how much the air warms along the belt, in °F.
        initial: the uniform temperature of the entering beef, in °F.
        final: the mean temperature of the leaving beef, in °F.
        sections: the number of equal parts of the belt, in each of which the air stays at its warmest there, as in
            the thesis. With None the air changes continuously, which is the limit of many sections and is added here.

    Source: Ganni (1979), model A3. With no rise it is model A2.

    >>> print(f"{chilling_time(2.8, 5, 24, 15):.2f}, {chilling_time(2.8, 5, 24, 15, sections=10):.2f}")
    3.92, 4.01
    """
    slabs = _Slabs(thickness, u, air_on, rise, initial, final)
    return slabs.shaped(slabs.hours_per_fo * slabs.finishing_fo(sections))


@np.errstate(all="ignore")
def final_temperature(
    place: str,
    thickness: ArrayLike,
    u: ArrayLike,
    air_on: ArrayLike,
    rise: ArrayLike,
    initial: ArrayLike,
    final: ArrayLike,
) -> Floats:
    """Return the temperature in °F of a place in the slab as it leaves the belt.

    Parameters:
        place: "core" or "surface".
        thickness, u, air_on, rise, initial, final: as for `chilling_time`.

    Source: Ganni (1979), model A3, with air that changes continuously.

    >>> print(*(f"{final_temperature(place, 4, 5.7, 10, 0, 100, 40):.0f}" for place in ("core", "surface")))
    49 23
    """
    slabs = _Slabs(thickness, u, air_on, rise, initial, final)
    fo = slabs.finishing_fo(sections=None)
    return slabs.temperature(np.where(np.isnan(fo), np.nan, slabs.fallen(fo, _ALL, place)))


class AlongBelt(NamedTuple):
    """The temperatures in °F at one point of the belt."""

    beef: Floats  # its mean
    air: Floats


@np.errstate(all="ignore")
def along_belt(
    thickness: ArrayLike,
    u: ArrayLike,
    air_on: ArrayLike,
    rise: ArrayLike,
    initial: ArrayLike,
    final: ArrayLike,
    traveled: ArrayLike,
    *,
    sections: int | None = None,
) -> AlongBelt:
    """Return the beef's mean temperature and the air's temperature at a point of the belt, in °F.

    Parameters:
        thickness, u, air_on, rise, initial, final: as for `chilling_time`.
        traveled: the share of the belt's length that the beef has traveled.
        sections: as for `chilling_time`.

    Source: Ganni (1979), model A3.

    >>> print(np.round(along_belt(2.8, 5, 24, 15, 100, 40, [0, 1]), 6).tolist())
    [[100.0, 40.0], [39.0, 24.0]]
    """
    slabs = _Slabs(thickness, u, air_on, rise, initial, final, traveled)
    fo = slabs.finishing_fo(sections)
    if sections is None:
        beef_fallen = np.where(np.isnan(fo), np.nan, slabs.fallen(fo * slabs.traveled, _ALL))
        air_fallen = slabs.air_at_entry + slabs.ratio * beef_fallen
    else:
        air_steps = slabs.in_sections(fo, sections, _ALL).air_steps
        since_each_step = slabs.traveled[:, None] - np.arange(sections) / sections  # as shares of the belt
        responses = conduction.heat_removed("slab", slabs.bi[:, None], fo[:, None] * np.maximum(since_each_step, 0))
        beef_fallen = (air_steps * responses).sum(axis=1)
        air_fallen = (air_steps * (since_each_step >= 0)).sum(axis=1)
    return AlongBelt(slabs.temperature(beef_fallen), slabs.temperature(air_fallen))


class _Sections(NamedTuple):
    air_steps: Floats  # by slab and section: by how much the air falls as the section starts
    fallen: Floats  # how far the mean has fallen after the last section


class _Slabs:
    """Slabs on a belt, in dimensionless groups and flat arrays.

    A temperature is given as how far it has fallen below the beef's initial one, in shares of the beef's whole fall.
    The argument `which` of a method picks the slabs that its Fourier numbers belong to.
    """

    def __init__(
        self,
        thickness: ArrayLike,
        u: ArrayLike,
        air_on: ArrayLike,
        rise: ArrayLike,
        initial: ArrayLike,
        final: ArrayLike,
        traveled: ArrayLike = 1.0,
    ) -> None:
        arguments = (thickness, u, air_on, rise, initial, final, traveled)
        arrays = np.broadcast_arrays(*(np.asarray(argument, dtype=float) for argument in arguments))
        thickness, u, air_on, rise, initial, final, traveled = (array.ravel() for array in arrays)
        self._shape = arrays[0].shape
        self._initial = initial
        self._fall = initial - final
        self.traveled = traveled
        self.bi = half_in_feet(u * thickness) / CHILLING_CONDUCTIVITY
        self.hours_per_fo = half_in_feet(thickness) ** 2 / _DIFFUSIVITY
        self.ratio = rise / self._fall  # R

        entry_difference = initial - air_on - rise
        exit_difference = final - air_on
        is_possible = (self._fall > 0) & (entry_difference > 0) & (exit_difference > 0) & (self.bi > 0) & (rise >= 0)
        self.air_at_entry = np.where(is_possible, entry_difference / self._fall, np.nan)
        # The number of transfer units is the fall over the logarithmic mean of the two differences.
        spread = entry_difference / exit_difference - 1
        exit_over_log_mean = np.where(spread == 0, 1, np.log1p(spread) / spread)
        self.transfer_units = np.where(is_possible, self._fall / exit_difference * exit_over_log_mean, np.nan)

    def shaped(self, values: Floats) -> Floats:
        """Return flat results in the shape of the caller's arguments."""
        return np.asarray(values.reshape(self._shape))

    def temperature(self, fallen: Floats) -> Floats:
        """Return flat, dimensionless temperatures in °F and in the shape of the caller's arguments."""
        return self.shaped(self._initial - self._fall * fallen)

    def fallen(self, fo: Floats, which: Indices | slice, place: str = "mean") -> Floats:
        """Return how far a place has fallen, in air that changes continuously.

        For the mean it inverts air_at_entry·G/(s·(1 − R·G)), where G is the mean's response to the air.
        """

        def transfer(w: Complexes) -> Complexes:
            q = w / np.sqrt(fo)[:, None]
            response = 1 / (q / np.tanh(q) + q**2 / self.bi[which, None])
            return np.asarray(_OVER_THE_MEAN[place](q) * response / (1 - self.ratio[which, None] * response))

        return np.where(fo > 0, self.air_at_entry[which] * laplace.step_response(transfer), 0.0)

    def in_sections(self, fo: Floats, sections: int, which: Indices | slice) -> _Sections:
        """Follow slabs along a belt that takes `fo`, by adding up the responses to each step in the air."""
        at_section_ends = np.outer(fo, np.arange(1, sections + 1) / sections)
        responses = conduction.heat_removed("slab", self.bi[which, None], at_section_ends)
        air_steps = np.zeros_like(responses)
        fallen = np.zeros_like(fo)
        for section in range(sections):
            air_fallen = self.air_at_entry[which] + self.ratio[which] * fallen
            air_steps[:, section] = air_fallen - air_steps.sum(axis=1)
            so_far = slice(section + 1)
            oldest_first = responses[:, so_far][:, ::-1]
            fallen = (air_steps[:, so_far] * oldest_first).sum(axis=1)
        return _Sections(air_steps, fallen)

    def finishing_fo(self, sections: int | None) -> Floats:
        """Return the Fourier number at which each slab's mean has fallen all the way."""
        if sections is None:
            return self._fo_of_whole_fall(self.fallen, _MARGIN_IF_CONTINUOUS)
        return self._fo_of_whole_fall(
            lambda fo, which: self.in_sections(fo, sections, which).fallen, _MARGIN_IN_SECTIONS
        )

    def _fo_of_whole_fall(self, fallen: Callable[[Floats, Indices], Floats], margin: float) -> Floats:
        """Solve fallen(Fo) = 1. The unknown is √Fo, in which the fall starts smoothly."""
        longest = np.sqrt(margin * self.transfer_units * (1 / self.bi + _MOST_RESISTANCE))
        possible = np.flatnonzero(np.isfinite(longest))
        excess = fallen(longest[possible] ** 2, possible) - 1
        finishing = possible[excess > 0]

        def excess_at(root_fo: Floats, which: Indices) -> Floats:
            return fallen(root_fo**2, finishing[which]) - 1

        start = np.zeros(finishing.size)
        root_fo, _ = close_in(excess_at, start, longest[finishing], start - 1, excess[excess > 0], _TOLERANCE)
        fo = np.full(longest.shape, np.nan)
        fo[finishing] = root_fo**2
        return fo
