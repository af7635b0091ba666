"""Pieces of a product in real units, and the batches in which they are marched."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.freezing.phases import NO_CHANGE, FrozenRange, Phases

_AT_ONCE = 256
_HOTTEST = 1e5  # °C


@dataclass(frozen=True)
class Pieces:
    """One row for each piece, in SI with °C. The conductivity and the diffusivity are those above freezing."""

    shape: str
    half_sizes: Floats
    """By piece and direction, from where no heat flows to the surface."""
    conductivity: Floats
    diffusivity: Floats
    initial: Floats
    media: Floats
    """By piece and stage, as is `h`."""
    h: Floats
    traits: Floats
    """By piece: its freezing point, and then any other arguments of `frozen`."""
    frozen: Callable[..., FrozenRange] | None = None
    """Gives the scaled properties below the freezing point. Without it, the properties never change."""
    durations: tuple[float, ...] = ()
    """Of every stage but the last, which goes on."""

    @property
    def radius(self) -> Floats:
        return np.asarray(self.half_sizes.min(axis=1))

    @property
    def time_scale(self) -> Floats:
        """r²/α in s."""
        return self.radius**2 / self.diffusivity

    @property
    def bis(self) -> Floats:
        return np.asarray(self.h * (self.radius / self.conductivity)[:, None])

    @property
    def freezing_point(self) -> Floats:
        return self.traits[:, 0]

    def take(self, rows: Indices) -> Self:
        return replace(self, **{name: value[rows] for name, value in vars(self).items() if hasattr(value, "shape")})

    def can_be_marched(self) -> NDArray[np.bool_]:
        """One piece with a NaN in it would spoil its whole batch."""
        temperatures = np.column_stack([self.initial, self.media])
        finite = np.isfinite(np.column_stack([self.half_sizes, np.log(self.time_scale), self.traits])).all(axis=1)
        return np.asarray(finite & (np.abs(temperatures) < _HOTTEST).all(axis=1) & (self.bis >= 0).all(axis=1))

    def phases(self) -> tuple[Phases, Indices]:
        """The distinct materials, and that of each piece."""
        distinct, which = np.unique(self.traits, axis=0, return_inverse=True)
        return Phases([self.frozen(*traits) if self.frozen else NO_CHANGE for traits in distinct]), which.ravel()

    def batches(self, rows: Indices) -> Iterator[tuple[Self, Indices, Indices]]:
        """The distinct pieces among `rows`, some at a time; the rows that they stand for; and the piece of each."""
        rows = rows[np.flatnonzero(self.take(rows).can_be_marched())]
        columns: Sequence[Floats] = [value for value in vars(self.take(rows)).values() if hasattr(value, "shape")]
        _, first, which = np.unique(np.column_stack(columns), axis=0, return_index=True, return_inverse=True)
        batch, place = np.divmod(which.ravel(), _AT_ONCE)
        for count, start in enumerate(range(0, len(first), _AT_ONCE)):
            yield self.take(rows[first[start : start + _AT_ONCE]]), rows[batch == count], place[batch == count]


def extreme(function: np.ufunc, values: Floats, piece: Indices) -> Floats:
    """For each piece of a batch, the least or the greatest of the values that are asked of it."""
    result = np.empty(piece.max() + 1)
    result[piece] = values
    function.at(result, piece, values)
    return result
