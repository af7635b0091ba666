"""Chilling a beef slab in air that flows against the belt (Ganni 1979, models A1 to A3).

The air enters at `air_on`, where the beef leaves, and is warmer by `rise` where the beef enters. So the air that a slab
meets depends only on the heat that the slab has lost: t_air = t_off − R·(initial − mean), R = rise/(initial − final).
Times are in h, and NaN where the air is too warm ever to finish. U is in Btu/(h ft² °F).
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from chartgen.papers.ganni.beef import CHILLING_CONDUCTIVITY, CHILLING_SPECIFIC_HEAT, DENSITY
from chartgen.physics import conduction, laplace
from chartgen.physics.arrays import Complexes, Floats, Indices
from chartgen.physics.bracket import close_in

_DIFFUSIVITY = CHILLING_CONDUCTIVITY / (DENSITY * CHILLING_SPECIFIC_HEAT)
_MOST_RESISTANCE = 0.45  # of the slab's inside, as 1/Bi: it never exceeds 4/π²
_OVER_THE_MEAN: dict[str, Callable[[Complexes], ArrayLike]] = {
    "mean": lambda q: 1,
    "core": lambda q: 2 * q * np.exp(-q) / -np.expm1(-2 * q),
    "surface": lambda q: q / np.tanh(q),
}


class _Belt:
    """The dimensionless problem, flat. Temperatures count down from the initial one, in shares of the whole fall."""

    def __init__(self, *arguments: ArrayLike) -> None:
        arrays = np.broadcast_arrays(*(np.asarray(argument, dtype=float) for argument in arguments))
        self.shape = arrays[0].shape
        thickness, u, air_on, rise, self.initial, final = (array.ravel() for array in arrays[:6])
        self.others = [array.ravel() for array in arrays[6:]]
        self.fall = self.initial - final
        self.bi = u * thickness / 24 / CHILLING_CONDUCTIVITY
        self.hours = (thickness / 24) ** 2 / _DIFFUSIVITY
        self.ratio = rise / self.fall
        at_entry, at_exit = self.initial - air_on - rise, final - air_on
        possible = (self.fall > 0) & (at_entry > 0) & (at_exit > 0) & (self.bi > 0) & (rise >= 0)
        self.drive = np.where(possible, at_entry / self.fall, np.nan)
        spread = at_entry / at_exit - 1
        # The transfer units, with the logarithmic mean of the two differences.
        self.units = np.where(possible, self.fall / at_exit * np.where(spread, np.log1p(spread) / spread, 1), np.nan)

    def fallen(self, fo: Floats, which: Indices | slice, place: str = "mean") -> Floats:
        """Inverts drive·G/(s·(1 − R·G)), where G is the mean's response to the air in the Laplace domain.

        The core's response is G·q/sinh q, and the surface's G·q/tanh q.
        """

        def transfer(root: Complexes) -> Complexes:
            q = root / np.sqrt(fo)[:, None]
            response = 1 / (q / np.tanh(q) + q**2 / self.bi[which, None])
            return np.asarray(_OVER_THE_MEAN[place](q) * response / (1 - self.ratio[which, None] * response))

        return np.where(fo > 0, self.drive[which] * laplace.step_response(transfer), 0.0)

    def air_steps(self, fo: Floats, sections: int, which: Indices | slice) -> tuple[Floats, Floats]:
        """By how much the air falls at the start of each section, and how far the mean has fallen after the last."""
        responses = conduction.heat_removed(
            "slab", self.bi[which, None], np.outer(fo, np.arange(1, sections + 1) / sections)
        )
        steps, fallen = np.zeros_like(responses), np.zeros_like(fo)
        for section in range(sections):
            steps[:, section] = self.drive[which] + self.ratio[which] * fallen - steps.sum(axis=1)
            fallen = (steps[:, : section + 1] * responses[:, section::-1]).sum(axis=1)
        return steps, fallen

    def finish(self, fallen: Callable[[Floats, Indices], Floats], margin: float) -> Floats:
        """The Fo at which the mean has fallen all the way."""
        longest = np.sqrt(margin * self.units * (1 / self.bi + _MOST_RESISTANCE))
        some = np.flatnonzero(np.isfinite(longest))
        excess = fallen(longest[some] ** 2, some) - 1
        some, excess = some[excess > 0], excess[excess > 0]
        start = np.zeros(some.size)
        roots, _ = close_in(lambda x, i: fallen(x**2, some[i]) - 1, start, longest[some], start - 1, excess, 1e-13)
        fo = np.full(longest.shape, np.nan)
        fo[some] = roots**2
        return fo

    def finish_in(self, sections: int | None) -> Floats:
        if sections is None:
            return self.finish(self.fallen, 1.05)
        return self.finish(lambda fo, which: self.air_steps(fo, sections, which)[1], 100)


@np.errstate(all="ignore")
def lumped_time(
    thickness: ArrayLike,
    u: ArrayLike,
    air_on: ArrayLike,
    rise: ArrayLike = 0,
    initial: ArrayLike = 100,
    final: ArrayLike = 40,
) -> Floats:
    """Model A1, with no resistance inside the slab: time = ρ·c·L·(initial − final)/(U·ΔT_lm). It needs Bi < 0.1.

    >>> print(f"{lumped_time(4, 5, 10):.4f}")
    2.0233
    """
    belt = _Belt(thickness, u, air_on, rise, initial, final)
    return np.asarray((belt.hours * belt.units / belt.bi).reshape(belt.shape))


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
    """Model A3: the time for the mean to fall from `initial` to `final`, by the exact conduction. No rise gives A2.

    With `sections` the air is constant in each of that many equal parts, at its warmest there, as in Ganni (1979).
    Without, it changes continuously, which is the limit of many sections and is added here.

    >>> print(f"{chilling_time(2.8, 5, 24, 15):.2f}, {chilling_time(2.8, 5, 24, 15, sections=10):.2f}")
    3.92, 4.01
    """
    belt = _Belt(thickness, u, air_on, rise, initial, final)
    return np.asarray((belt.hours * belt.finish_in(sections)).reshape(belt.shape))


@np.errstate(all="ignore")
def final_temperature(place: str, *arguments: ArrayLike) -> Floats:
    """That of the "core" or the "surface" in °F as the slab leaves, by the continuous model A3.

    The other arguments are the six of `chilling_time`.

    >>> print(*(f"{final_temperature(place, 4, 5.7, 10, 0, 100, 40):.0f}" for place in ("core", "surface")))
    49 23
    """
    belt = _Belt(*arguments)
    fo = belt.finish_in(None)
    return np.asarray((belt.initial - belt.fall * belt.fallen(fo, slice(None), place) + 0 * fo).reshape(belt.shape))


@np.errstate(all="ignore")
def along_belt(*arguments: ArrayLike, sections: int | None = None) -> tuple[Floats, Floats]:
    """The beef's mean and the air's temperature in °F, by model A3.

    The arguments are the six of `chilling_time`, and the share of the belt that the beef has traveled.

    >>> print(np.round(along_belt(2.8, 5, 24, 15, 100, 40, [0, 1]), 6).tolist())
    [[100.0, 40.0], [39.0, 24.0]]
    """
    belt = _Belt(*arguments)
    fo, (share,) = belt.finish_in(sections), belt.others
    if sections is None:
        fallen = belt.fallen(fo * share, slice(None)) + 0 * fo
        air = belt.drive + belt.ratio * fallen
    else:
        steps, _ = belt.air_steps(fo, sections, slice(None))
        since = share[:, None] - np.arange(sections) / sections
        fallen = (steps * conduction.heat_removed("slab", belt.bi[:, None], fo[:, None] * np.maximum(since, 0))).sum(
            axis=1
        )
        air = (steps * (since >= 0)).sum(axis=1)
    beef, air = ((belt.initial - belt.fall * shares).reshape(belt.shape) for shares in (fallen, air))
    return beef, air
