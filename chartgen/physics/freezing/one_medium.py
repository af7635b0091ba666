"""A piece in one medium: the exact series until its surface starts to freeze, and the enthalpy method from then on.

The march starts from the series' profile, so that nothing jumps where the method changes. A can or a brick goes on
as a body whose area grows as x^(E−1) along its shortest way out, where E is its shape factor. Times are in s and
temperatures in °C.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices, Position
from chartgen.physics.freezing import traces
from chartgen.physics.freezing.march import CELLS, HORIZON, Run, march, nodes
from chartgen.physics.freezing.pieces import Pieces, extreme
from chartgen.physics.freezing.solid import Solid

_JUDGED_CELLS = 12
MARGIN = 0.1  # on a judged time that rests on the shape factor, which can be 5 % short


class Inward(NamedTuple):
    """A share of the shortest way from the center to the surface."""

    share: Floats


Place = Floats | str | Inward
"""A number is a share of the way along the first direction. The words are "mean" and "corner"."""


def temperature(pieces: Pieces, position: Place, time: Floats, cells: int = CELLS) -> Floats:
    """T = T_∞ + θ·(T_i − T_∞), or the enthalpy method's T once any of the piece has been below its freezing point."""
    solid, fo = solid_of(pieces), time / pieces.time_scale
    result = _from_theta(pieces, solid.theta(fo, _place(solid, position)))
    rows = changes_phase(pieces, fo, position)
    result[rows] = np.nan
    for read in _marched(pieces, rows, position, fo, np.full_like(fo, np.inf), cells):
        known = fo[read.rows] <= read.known_until
        result[read.rows] = np.where(known, traces.value_at(read.fo, read.temperatures, fo[read.rows]), np.nan)
    return result


def time_to(pieces: Pieces, position: Place, target: Floats, cells: int = CELLS, cautious: bool = False) -> Floats:
    """The inverse of `temperature`; NaN if the target is never reached.

    If `cautious`, a can or a brick has the smaller shape factor of the unfrozen food, and the `MARGIN`.
    """
    solid, medium = solid_of(pieces), pieces.media[:, 0]
    fo = solid.fo_for((target - medium) / (pieces.initial - medium), _place(solid, position))
    rows = changes_phase(pieces, fo, position)
    fo[rows] = np.nan
    for read in _marched(pieces, rows, position, np.zeros_like(fo), np.abs(target - medium), cells, cautious):
        # Rounding may put the target a hair before the march starts.
        passed = np.abs(read.temperatures[:, 0] - medium[read.rows]) <= np.abs(target - medium)[read.rows]
        fo[read.rows] = np.where(passed, read.fo[:, 0], traces.crossing(read.fo, read.temperatures, target[read.rows]))
    return fo * pieces.time_scale


def passages(pieces: Pieces, levels: Sequence[float]) -> Floats:
    """By level, piece and point: when the point has cooled to the level, which is infinite if it never does.

    The points lie on the shortest way out, where those that stay longest between two levels are. In a slab, cylinder
    or sphere that does not freeze, none stays longer than the center, which then stands for them all.
    """
    x, medium, level = nodes(_JUDGED_CELLS), pieces.media[:, 0], np.array(levels)
    solid = solid_of(pieces)
    everywhere = np.full(medium.shape, solid.ratios.shape[1] > 1)
    if pieces.frozen and not everywhere.all():
        end = solid.fo_for((level.min() - medium) / (pieces.initial - medium), solid.place(np.zeros(1)))
        everywhere[changes_phase(pieces, np.nan_to_num(end, nan=HORIZON), np.zeros(1))] = True
    asked = np.broadcast_to(everywhere[:, None] | (x == 0), (len(level), len(medium), len(x)))
    which, rows, points = np.nonzero(asked)
    some, target = pieces.take(rows), level[which]
    found = time_to(some, Inward(x[points]), target, cautious=True)
    found = np.where((some.media[:, 0] >= target) | (some.h[:, 0] == 0), np.inf, found)
    times = np.empty(asked.shape)
    times[asked] = np.where((some.initial <= target + 1e-9) & (some.media[:, 0] <= target), 0, found)
    return np.where(asked, times, times[..., :1])


def coldest(pieces: Pieces, time: Floats) -> Floats:
    """The lowest temperature of any point so far, by the series."""
    solid = solid_of(pieces)
    corner = _from_theta(pieces, solid.theta(time / pieces.time_scale, solid.place("corner")))
    return np.asarray(np.minimum(pieces.initial, corner))


def solid_of(pieces: Pieces) -> Solid:
    return Solid(pieces.shape, pieces.half_sizes / pieces.radius[:, None], pieces.bis[:, 0])


def _place(solid: Solid, position: Place) -> list[Position]:
    return solid.inward(position.share) if isinstance(position, Inward) else solid.place(position)


def _from_theta(pieces: Pieces, theta: Floats) -> Floats:
    return np.asarray(pieces.media[:, 0] + theta * (pieces.initial - pieces.media[:, 0]))


def _is_on_the_way_out(pieces: Pieces, position: Place) -> NDArray[np.bool_]:
    """Whether the march, which has one direction, has this position."""
    if isinstance(position, str | Inward):
        return np.full(len(pieces.initial), isinstance(position, Inward) or pieces.half_sizes.shape[1] == 1)
    return np.asarray((position == 0) | (pieces.half_sizes.argmin(axis=1) == 0))


def changes_phase(pieces: Pieces, fo: Floats, position: Place) -> Indices:
    """The rows for which the series no longer holds at this Fo."""
    if pieces.frozen is None:
        return np.zeros(0, np.intp)
    frozen = pieces.initial < pieces.freezing_point
    rows = np.flatnonzero(~frozen & (pieces.media[:, 0] < pieces.freezing_point))
    if rows.size:
        some = pieces.take(rows)
        solid, off_the_way = solid_of(some), ~_is_on_the_way_out(pieces, position)[rows]
        surface = [np.where(off_the_way, 1.0, at) for at in solid.inward(np.ones(1))]
        frozen[rows] = _from_theta(some, solid.theta(fo[rows], surface)) < some.freezing_point
    return np.flatnonzero(frozen & (fo > 0) & (pieces.bis[:, 0] > 0))


class _Reading(NamedTuple):
    rows: Indices
    fo: Floats
    temperatures: Floats
    known_until: Floats


def _marched(
    pieces: Pieces, rows: Indices, position: Place, until: Floats, near: Floats, cells: int, cautious: bool = False
) -> Iterator[_Reading]:
    rows = rows[np.flatnonzero(_is_on_the_way_out(pieces, position)[rows])]
    for batch, asked, piece in pieces.batches(rows) if rows.size else ():
        solid, medium, zero = solid_of(batch), batch.media[:, 0], batch.freezing_point
        theta = (zero - medium) / (batch.initial - medium)
        onset = np.where(batch.initial > zero, solid.fo_for(theta, solid.inward(np.ones(1))), 0.0)
        sound = onset < HORIZON
        onset = np.where(sound, onset, 0.0)
        profile = np.where(onset > 0, solid.theta(onset, solid.inward(nodes(cells)[:, None])), 1.0)
        phases, material = batch.phases()
        # The heat leaves through the outer layer, so that its conductivity sets the shape factor.
        outer = 1 if cautious else phases.conductivity(material, (medium - zero) / 2)
        run = Run(
            material=material,
            dimensions=np.nan_to_num(solid._replace(bi=solid.bi / outer).shape_factor(), nan=1, posinf=1),
            profile=(_from_theta(batch, profile) - zero).T.copy(),
            age=onset / 30,
            media=batch.media - zero[:, None],
            bis=batch.bis,
            ends=np.full_like(batch.media, np.inf),
            until=np.where(sound, extreme(np.maximum, until[asked], piece) - onset, 0),
            near=np.where(sound, extreme(np.minimum, near[asked], piece), np.inf),
        )
        history = march(phases, run)
        share = position.share if isinstance(position, Inward) else position
        where: Position = "mean" if isinstance(share, str) else share[asked]
        gaps = traces.trace(history, piece, where) - run.media[piece]
        # Between the nodes and in the mean, the mesh is a little off the series from which it starts.
        chosen = solid.take(piece)
        exact = chosen.theta(onset[piece], ["mean"] if isinstance(where, str) else chosen.inward(where))
        exact = np.where(onset[piece] > 0, exact, 1) * (batch.initial - medium)[piece]
        gaps *= np.where(gaps[:, 0] == 0, 1, exact / gaps[:, 0])[:, None]
        gaps[~sound[piece] | np.isnan(history.known_until[piece])] = np.nan
        stretch = 1 + MARGIN * (cautious and solid.ratios.shape[1] > 1)
        fo, known_until = history.fo * stretch + onset[:, None], history.known_until + onset
        yield _Reading(asked, fo[piece], gaps + medium[piece, None], known_until[piece])
