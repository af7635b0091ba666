"""Any of the five shapes with constant properties, on the clock of its shortest half-size: Fo = α·t/r²."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.physics import composite, conduction
from chartgen.physics.arrays import Floats, Indices, Position
from chartgen.physics.bracket import close_in
from chartgen.physics.geometry import geometry_of
from chartgen.physics.modes import find_roots

_GREATEST_LAG = 2.1  # j at the center of a cube is 2.064
_LOG_TIMES = np.linspace(-9, 3.6, 43)


class Solid(NamedTuple):
    """One row for each body. `ratios` are its half-sizes over the shortest, r, and `bi` is h·r/k."""

    shape: str
    ratios: Floats
    bi: Floats

    def take(self, rows: Indices) -> "Solid":
        return Solid(self.shape, self.ratios[rows], self.bi[rows])

    def place(self, position: Floats | str) -> list[Position]:
        """A position as in `composite`, for each direction."""
        places = composite.positions(self.shape, position)
        return ["mean" if isinstance(at, str) else np.broadcast_to(np.asarray(at), self.bi.shape) for at in places]

    def inward(self, position: Floats) -> list[Position]:
        """A position on the shortest way from the center to the surface."""
        shortest = self.ratios.argmin(axis=1)
        return [np.where(shortest == axis, position, 0.0) for axis in range(self.ratios.shape[1])]

    def theta(self, fo: Floats, place: Sequence[Position]) -> Floats:
        """θ = θ₁·θ₂·θ₃ (Carslaw and Jaeger 1959). Dimensionless; the bodies run along the last axis."""
        total = np.ones(())
        for body, ratio, at in zip(composite.FACTORS[self.shape], self.ratios.T, place, strict=True):
            if not isinstance(at, str) and at.ndim == 1 and at.size and (at == at[0]).all():
                at = at[0]  # one position is quicker than many
            total = total * conduction.theta(body, self.bi * ratio, fo / ratio**2, at)
        return total

    def decay_rate(self) -> Floats:
        """λ = Σ (β₁/ratio)², with which θ ends as exp(−λ·Fo). Dimensionless; Pflug et al. (1965)."""
        factors = zip(composite.FACTORS[self.shape], self.ratios.T, strict=True)
        return np.asarray(sum((find_roots(geometry_of(body), self.bi * r, 0) / r) ** 2 for body, r in factors))

    def fo_for(self, theta: Floats, place: Sequence[Position]) -> Floats:
        """The inverse of `theta`, and NaN for a θ that is never reached. ln(−ln θ) is nearly straight in ln Fo."""
        found = np.where(theta == 1, 0.0, np.nan)
        rows = np.flatnonzero((theta > 0) & (theta < 1) & (self.bi > 0))
        if not rows.size:
            return found
        goal = np.log(-np.log(theta[rows]))

        def mismatch(log_fo: Floats, which: Indices) -> Floats:
            chosen = rows[which]
            there = self.take(chosen).theta(np.exp(log_fo), [at if isinstance(at, str) else at[chosen] for at in place])
            miss = np.log(-np.log(there)) - goal[which]
            return np.where(np.abs(miss) < 1e-12, 0.0, miss)

        with np.errstate(all="ignore"):
            high = np.log(np.log(_GREATEST_LAG / theta[rows]) / self.take(rows).decay_rate())
            low, early = high - 0.7, np.arange(rows.size)
            at_low, at_high = mismatch(np.stack([low, high]), early)
            for stride in (1, 2, 4, 8, 32):
                if not (early := early[at_low[early] > 0]).size:
                    break
                high[early], at_high[early] = low[early], at_low[early]
                low[early] -= stride
                at_low[early] = mismatch(low[early], early)
            found[rows] = np.where(at_low > 0, 0.0, np.where(at_low == 0, np.exp(low), np.nan))
            inside = np.flatnonzero(at_low < 0)
            a, b, fa, fb = (array[inside] for array in (low, high, at_low, at_high))
            found[rows[inside]] = np.exp(close_in(lambda at, which: mismatch(at, inside[which]), a, b, fa, fb)[0])
        return found

    def shape_factor(self) -> Floats:
        """E, the freezing time of a slab of half-thickness r over this body's, as its latent heat comes to dominate.

        E = (1/2 + 1/Bi)/∫θ_center·dFo, the ratio of their mean conduction times: 1, 2 and 3 for a slab, a cylinder and
        a sphere. Dimensionless; McNabb, Wake and Hossain (1990), and Hossain, Cleland and Cleland (1992).

        >>> print(f"{Solid('brick', np.ones((1, 3)), np.array([np.inf])).shape_factor()[0]:.2f}")
        2.22
        """
        if self.ratios.shape[1] == 1:
            return np.full(self.bi.shape, float(geometry_of(self.shape).dimensions))
        fo = np.exp(_LOG_TIMES)[:, None] / self.decay_rate()
        spacing = _LOG_TIMES[1] - _LOG_TIMES[0]
        before = fo[0] / np.expm1(spacing)  # the rest of the sum, while θ is 1
        area = spacing * (before + np.cumsum(self.theta(fo, self.place(np.zeros(1))) * fo, axis=0)[-1])
        return np.asarray((0.5 + 1 / self.bi) / area)
