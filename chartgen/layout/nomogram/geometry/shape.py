"""The shape of a nomogram on paper, and what a reader gets from it, step by step."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from chartgen.layout.geometry import is_hooked
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import Block, Grid, Track
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

_CLOSEST_MARKS, _NUDGE = 2.0, 1e-2  # mm
_BETWEEN_CURVES = 2.0  # times as far off as on a scale, since the eye must interpolate
_FEW = 150
_NOISE = 1e-6  # of s

Place = tuple[int, bool]
"""A scale's number, and whether the far side of its ladder is meant."""


class Leg(NamedTuple):
    """One step of many readings. Points have a row for each reading."""

    marks: tuple[Floats, Floats]  # those of the straightedge; in a block, that on the scale and that on the curve
    found: Floats  # the point
    miss: Floats  # mm by which it misses the true point; 0 on a turning line, where none is known
    slip: Floats  # the s that is read, less the true one


@dataclass(frozen=True, eq=False)
class Shape:
    """Grids and blocks are kept by the scale that their step finds."""

    task: DesignTask
    tracks: Mapping[int, Track]
    ladders: Mapping[int, Track] = field(default_factory=dict)  # the far sides, from which the next step starts
    grids: Mapping[int, Grid] = field(default_factory=dict)
    blocks: Mapping[int, Block] = field(default_factory=dict)

    @property
    def lines(self) -> dict[Place, Track]:
        return {(n, False): track for n, track in self.tracks.items()} | {(n, True): t for n, t in self.ladders.items()}

    @property
    def shortest(self) -> float:
        """The length of the shortest scale."""
        named = (track for number, track in self.tracks.items() if self.task.scales[number].name)
        return min(float(np.hypot(*np.ptp(track.outline(21), axis=0))) for track in named)

    @property
    def narrowest_gap(self) -> float:
        """The typical distance between the two scales that are closest."""
        named = [self._even_points(number) for number in self.tracks if self.task.scales[number].name]
        pairs = permutations(named, 2)
        return min(float(np.median(np.linalg.norm(one[:, None] - other, axis=2).min(axis=1))) for one, other in pairs)

    @property
    def is_hooked(self) -> bool:
        continuous = (track for number, track in self.tracks.items() if not self.task.scales[number].has_words)
        return any(is_hooked(track.outline()) for track in continuous)

    def _even_points(self, number: int) -> Floats:
        """Spaced as the scale's stations are. Even steps of s would bunch them at one end where s is bent."""
        s = np.interp(np.linspace(0, STATIONS - 1, 21), np.arange(STATIONS), self.task.stations(number))
        return self.tracks[number].points(s)

    def start_of(self, number: int) -> Track:
        """The line from which a step takes this scale's value."""
        return self.ladders.get(number) or self.tracks[number]

    def read(self, samples: Floats, slipped: Place | None = None, by: float = 0.0) -> list[Leg]:
        """Follow the steps from the inputs of the samples.

        At one place the reader may have `slipped` by so many mm: a straightedge passes beside the mark, or a point is
        marked or read off along its line.
        """
        return _Reader(self, samples, slipped, by).legs()

    def readable(self, samples: Floats) -> Floats:
        """Those that are on every scale, and whose marks are far enough apart to lay a straightedge by."""
        is_readable = np.ones(samples.shape[1], dtype=bool)
        for scale, (low, high), s in zip(self.task.scales, self.task.ends, samples, strict=True):
            if scale.name:
                is_readable &= (s >= low - _NOISE) & (s <= high + _NOISE)
        for laying, leg in zip(self.task.layings, self.read(samples), strict=True):
            if laying.found in self.ladders or any(laying.found == block.edge for block in self.blocks.values()):
                is_readable &= np.abs(samples[laying.found] + leg.slip) <= 1.001
            if laying.found not in self.blocks:
                is_readable &= np.hypot(*(leg.marks[1] - leg.marks[0]).T) > _CLOSEST_MARKS
        return samples[:, is_readable]

    def errors(self, samples: Floats) -> Floats:
        """The largest miss of each reading, at the answer or at a scale on the way to it."""
        return np.asarray(np.abs([leg.miss for leg in self.read(samples)]).max(axis=0))

    def largest_error(self) -> float:
        errors = self.errors(self.readable(self.task.samples))
        return float(np.nan_to_num(errors, nan=np.inf).max()) if errors.size else np.inf

    def slips_per_mm(self, samples: Floats) -> Floats:
        """Of the answer's s, as the root sum of squares over each mark, each turning point and the reading."""
        places = [*((number, False) for number in range(len(samples))), *((number, True) for number in self.ladders)]
        unmoved = self.read(samples)[-1].slip
        changes = [self.read(samples, place, _NUDGE)[-1].slip - unmoved for place in places]
        return np.asarray(np.linalg.norm(changes, axis=0) / _NUDGE)

    def coarseness(self) -> float:
        """How many times as much a pencil's error costs as it would on long, even scales, in the worse readings."""
        samples = self.readable(self.task.even[:, -_FEW:])
        if not samples.size:
            return np.inf
        # A slip is measured in s, which may be bent. Between two stations lies an equal share of the answer's range.
        stations = self.task.stations(len(self.task.scales) - 1)
        shares_per_s = 1 / (np.diff(stations) * (stations.size - 1))
        slips = self.slips_per_mm(samples) * shares_per_s[np.searchsorted(stations[1:-1], samples[-1])]
        return float(np.nanquantile(slips, 0.8) * self.task.height / np.sqrt(len(self.task.scales) / 2))

    def fitted_into(self, left: float, bottom: float, width: float, height: float) -> "Shape":
        """Stretching along x and y keeps straight lines straight."""
        parts: list[Track | Grid] = [*self.lines.values(), *self.grids.values()]
        points = np.concatenate([part.outline() for part in parts])
        size = np.ptp(points, axis=0)
        factor = np.array([width, height]) / np.maximum(size, 1e-9)
        shift = np.array([left, bottom]) - points.min(axis=0) * factor
        if size[0] < 1e-9:  # a lone scale
            factor[0], shift[0] = 0, left + width / 2
        return replace(
            self,
            tracks={number: track.moved(factor, shift) for number, track in self.tracks.items()},
            ladders={number: track.moved(factor, shift) for number, track in self.ladders.items()},
            grids={number: grid.moved(factor, shift) for number, grid in self.grids.items()},
        )


class _Reader:
    def __init__(self, shape: Shape, samples: Floats, slipped: Place | None, by: float) -> None:
        self.shape, self.true, self.slipped, self.by = shape, samples, slipped, by
        self.s: dict[int, Floats] = {}  # of what the steps have found
        self.points: dict[int, Floats] = {}

    @np.errstate(invalid="ignore", divide="ignore")  # a straightedge may lie along the scale that it is to cross
    def legs(self) -> list[Leg]:
        legs = []
        for laying in self.shape.task.layings:
            block = self.shape.blocks.get(laying.found)
            legs.append(leg := self._through(block) if block else self._across(laying))
            found, s, points = laying.found, self.true[laying.found] + leg.slip, leg.found
            is_read_off = found in self.shape.ladders or found not in self.shape.task.carried
            if is_read_off and self.slipped == (found, False):
                s = self._along(self.shape.tracks[found], s)
                legs[-1] = leg._replace(slip=s - self.true[found])
            self.s[found], self.points[found] = s, points
        return legs

    def _along(self, track: Track, s: Floats) -> Floats:
        return np.asarray(s + self.by / np.hypot(*track.tangents(s).T))

    def _mark(self, number: int) -> tuple[Floats, Floats]:
        """The s and the point from which a step starts."""
        if number in self.points and number not in self.shape.ladders:
            return self.s[number], self.points[number]
        repeated = self.shape.task.scales[number].repeats
        s = self.s.get(number if repeated is None else repeated, self.true[number])
        return s, self.shape.start_of(number).points(s)

    def _has_slipped_at(self, number: int) -> bool:
        return self.slipped == (number, number in self.shape.ladders)

    def _across(self, laying: Laying) -> Leg:
        grid = self.shape.grids.get(laying.found)
        numbers = [number for number in laying.known if not grid or number not in grid.pair]
        marks = [self._mark(number)[1] for number in numbers]
        if grid:
            numbers, marks = [*numbers, grid.pair[0]], [*marks, grid.points(*self.true[list(grid.pair)])]
        way = marks[1] - marks[0]
        aside = self.by * way[:, ::-1] * (1, -1) / np.hypot(*way.T)[:, None]
        marks = [mark + aside if self._has_slipped_at(n) else mark for n, mark in zip(numbers, marks, strict=True)]
        (x1, y1), (x2, y2) = marks[0].T, marks[1].T
        track, s = self.shape.tracks[laying.found], self.true[laying.found]
        if not self.shape.task.scales[laying.found].name:
            x = np.full(s.shape, track.series[0, 0])
            y = height_at(x, x1, y1, x2, y2)
            return Leg((marks[0], marks[1]), np.column_stack([x, y]), np.zeros(s.shape), track.level_with(y) - s)
        (x, y), (dx, dy) = track.points(s).T, track.tangents(s).T
        off = slip(dx, dy, x, y, x1, y1, x2, y2)
        return Leg((marks[0], marks[1]), np.column_stack([x + off * dx, y + off * dy]), miss(x, y, x1, y1, x2, y2), off)

    def _through(self, block: Block) -> Leg:
        (start, mark), track = self._mark(block.start), self.shape.tracks[block.found]
        if self._has_slipped_at(block.start):
            start = self._along(self.shape.start_of(block.start), start)
        s = block.result(start, self.true[block.family])
        if self._has_slipped_at(block.family):  # a curve that is moved aside moves along both axes
            along_the_start = block.result(
                self._along(self.shape.start_of(block.start), start), self.true[block.family]
            )
            s = s + _BETWEEN_CURVES * np.hypot(self._along(track, s) - s, along_the_start - s)
        found, true = track.points(s), self.true[block.found]
        on_the_axis, on_the_edge = (mark, found) if block.found == block.edge else (found, mark)
        on_the_curve = np.column_stack([on_the_axis[:, 0], on_the_edge[:, 1]])
        is_named = bool(self.shape.task.scales[block.found].name)
        off = np.hypot(*(found - track.points(true)).T) if is_named else np.zeros(s.shape)
        return Leg((mark, on_the_curve), found, off, s - true)


def height_at(x: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """Of the straightedge through two points."""
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def miss(x: Any, y: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """The signed distance of a point from the straightedge."""
    return ((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)) / np.sqrt((x2 - x1) ** 2 + (y2 - y1) ** 2)


def slip(dx: Any, dy: Any, x: Any, y: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """How many times (dx, dy) lead from a point to the straightedge."""
    return ((x2 - x1) * (y - y1) - (y2 - y1) * (x - x1)) / ((y2 - y1) * dx - (x2 - x1) * dy)
