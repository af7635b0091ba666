"""The shape of a nomogram on paper, and what a reader gets from it.

A shape is judged by reading it as a person would: mark the inputs of a sample, follow the steps, and compare what is
read with the sample's true answer. Many samples are read at once, so `samples` is always the s as (scales, readings).
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import permutations
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import is_hooked
from chartgen.layout.nomogram.geometry.straightedge import height_at, miss, slip
from chartgen.layout.nomogram.geometry.task import STATIONS, DesignTask
from chartgen.layout.nomogram.geometry.tracks import Block, Grid, Track
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

_CLOSEST_MARKS = 2.0  # mm; closer marks do not fix the direction of a straightedge
_NUDGE = 1e-2  # mm by which a mark is moved to see what that does to the answer
_BETWEEN_CURVES = 2.0  # a reading between curves is this many times as far off as one on a scale
_COARSENESS_READINGS = 150
_NOISE = 1e-6  # in s


class Place(NamedTuple):
    """One line on the page. A scale with a ladder has two: a step ends on the near one, the next starts on the far."""

    number: int
    is_far: bool = False


class Leg(NamedTuple):
    """One step of many readings. Points are (readings, 2), and the other arrays are (readings,)."""

    marks: tuple[Floats, Floats]  # the two that fix the straightedge; in a block, those on the scale and on the curve
    found: Floats  # the point at which the step ends
    miss: Floats  # mm by which it misses the true point; 0 on a turning line, where no true point is known
    slip: Floats  # the s that is read, less the true s


@dataclass(frozen=True, eq=False)
class Shape:
    """Where everything is. Tracks and ladders are keyed by their scale, grids and blocks by what their step finds."""

    task: DesignTask
    tracks: Mapping[int, Track]
    ladders: Mapping[int, Track] = field(default_factory=dict)  # the far sides
    grids: Mapping[int, Grid] = field(default_factory=dict)
    blocks: Mapping[int, Block] = field(default_factory=dict)

    @property
    def lines(self) -> dict[Place, Track]:
        """The tracks, and then the far sides of the ladders."""
        near = {Place(number): track for number, track in self.tracks.items()}
        far = {Place(number, is_far=True): track for number, track in self.ladders.items()}
        return near | far

    def start_of(self, number: int) -> Track:
        """Return the line from which a step takes this scale's value."""
        return self.ladders.get(number) or self.tracks[number]

    def is_edge_of_a_block(self, number: int) -> bool:
        return any(block.edge == number for block in self.blocks.values())

    @property
    def shortest(self) -> float:
        """The length of the shortest scale, in mm."""
        extents = [np.ptp(self.tracks[number].outline(21), axis=0) for number in self._named]
        return min(float(np.hypot(width, height)) for width, height in extents)

    @cached_property
    def narrowest_gap(self) -> float:
        """The median distance between the two scales that are closest, in mm."""
        gaps = []
        for points, others in permutations([self._even_points(number) for number in self._named], 2):
            to_the_nearest = np.linalg.norm(points[:, None] - others, axis=2).min(axis=1)
            gaps.append(float(np.median(to_the_nearest)))
        return min(gaps)

    @cached_property
    def is_hooked(self) -> bool:
        """Whether a scale turns too sharply to be read. A scale of words has no line between them, and cannot."""
        scales = self.task.scales
        return any(is_hooked(track.outline()) for number, track in self.tracks.items() if not scales[number].has_words)

    @cached_property
    def largest_error(self) -> float:
        """The largest miss among the task's samples, in mm. It is infinite if none of them can be read."""
        errors = self.errors(self.readable(self.task.samples))
        return float(np.nan_to_num(errors, nan=np.inf).max()) if errors.size else np.inf

    def read(self, samples: Floats) -> list[Leg]:
        """Follow the steps from the inputs of the samples, and return a Leg for each step."""
        return _Reader(self, samples).legs()

    def readable(self, samples: Floats) -> Floats:
        """Return the samples that are on every scale, and whose marks are far enough apart to lay a straightedge by."""
        is_readable = np.ones(samples.shape[1], dtype=bool)
        for number in self.task.named:
            low, high = self.task.ends[number]
            is_readable &= (samples[number] >= low - _NOISE) & (samples[number] <= high + _NOISE)
        for laying, leg in zip(self.task.layings, self.read(samples), strict=True):
            if laying.found in self.ladders or self.is_edge_of_a_block(laying.found):
                # Guide lines and curves stop where the line does.
                is_readable &= np.abs(samples[laying.found] + leg.slip) <= 1.001
            if laying.found not in self.blocks:
                first, second = leg.marks
                is_readable &= np.hypot(*(second - first).T) > _CLOSEST_MARKS
        return samples[:, is_readable]

    def errors(self, samples: Floats) -> Floats:
        """Return the largest miss of each reading in mm, at the answer or at a scale on the way to it."""
        return np.asarray(np.abs([leg.miss for leg in self.read(samples)]).max(axis=0))

    def slips_per_mm(self, samples: Floats) -> Floats:
        """Return how far the answer's s is off if the reader is 1 mm off on every line, as a root sum of squares."""
        places = [Place(number) for number in range(len(samples))]
        places += [Place(number, is_far=True) for number in self.ladders]
        exact = self.read(samples)[-1].slip
        changes = [_Reader(self, samples, nudged=place).legs()[-1].slip - exact for place in places]
        return np.asarray(np.linalg.norm(changes, axis=0) / _NUDGE)

    def coarseness(self) -> float:
        """Return how many times as much a pencil's error costs as on long, even scales, in the worse readings."""
        task = self.task
        samples = self.readable(task.even[:, -_COARSENESS_READINGS:])
        if not samples.size:
            return np.inf
        # A slip is measured in s, which may be bent. Between two stations lies an equal share of the answer's range.
        stations = task.stations(task.answer)
        shares_per_s = 1 / (np.diff(stations) * (stations.size - 1))
        intervals = np.searchsorted(stations[1:-1], samples[-1])
        shares_per_mm = self.slips_per_mm(samples) * shares_per_s[intervals]
        return float(np.nanquantile(shares_per_mm, 0.8) * task.height / np.sqrt(len(task.scales) / 2))

    def fitted_into(self, left: float, bottom: float, width: float, height: float) -> "Shape":
        """Return the shape stretched to fill a rectangle. Straight lines stay straight, so it stays true."""
        parts: list[Track | Grid] = [*self.lines.values(), *self.grids.values()]
        points = np.concatenate([part.outline() for part in parts])
        size = np.ptp(points, axis=0)
        factor = np.array([width, height]) / np.maximum(size, 1e-9)
        shift = np.array([left, bottom]) - points.min(axis=0) * factor
        if size[0] < 1e-9:  # a lone scale stands in the middle
            factor[0] = 0
            shift[0] = left + width / 2
        return replace(
            self,
            tracks={number: track.moved(factor, shift) for number, track in self.tracks.items()},
            ladders={number: track.moved(factor, shift) for number, track in self.ladders.items()},
            grids={number: grid.moved(factor, shift) for number, grid in self.grids.items()},
        )

    def filling_its_room(self) -> "Shape":
        """Return the shape stretched to the width and height of its task."""
        return self.fitted_into(0, 0, self.task.width, self.task.height)

    @property
    def _named(self) -> list[int]:
        return [number for number in self.tracks if number not in self.task.turning]

    def _even_points(self, number: int) -> Floats:
        """Return points that are spaced as the stations are. Even steps of a bent s would bunch them at one end."""
        s = np.interp(np.linspace(0, STATIONS - 1, 21), np.arange(STATIONS), self.task.stations(number))
        return self.tracks[number].points(s)


def most_accurate(shapes: list[Shape]) -> Shape | None:
    return min(shapes, key=lambda shape: shape.largest_error, default=None)


class _Mark(NamedTuple):
    s: Floats  # (readings,)
    points: Floats  # (readings, 2)


class _Reader:
    """Follows the steps. On the line `nudged` it is off by _NUDGE: beside the mark, or along the line if it reads."""

    def __init__(self, shape: Shape, samples: Floats, nudged: Place | None = None) -> None:
        self.shape = shape
        self.task = shape.task
        self.true = samples
        self.nudged = nudged
        self.results: dict[int, _Mark] = {}  # of the steps so far, by scale

    @np.errstate(invalid="ignore", divide="ignore")  # a straightedge may lie along the scale that it is to cross
    def legs(self) -> list[Leg]:
        legs = []
        for laying in self.task.layings:
            number = laying.found
            block = self.shape.blocks.get(number)
            leg = self._through_a_block(block) if block else self._along_a_straightedge(laying)
            s = self.true[number] + leg.slip
            is_read_off = number in self.shape.ladders or number not in self.task.carried
            if is_read_off and self.nudged == Place(number):
                s = _nudged_along(self.shape.tracks[number], s)
                leg = leg._replace(slip=s - self.true[number])
            self.results[number] = _Mark(s, leg.found)
            legs.append(leg)
        return legs

    def _start(self, number: int) -> _Mark:
        """Return the mark on this scale from which a step starts."""
        if number in self.results and number not in self.shape.ladders:
            return self.results[number]
        # A variable that is read a second time takes the value that was read the first time.
        repeats = self.task.scales[number].repeats
        result = self.results.get(number if repeats is None else repeats)
        s = result.s if result else self.true[number]
        return _Mark(s, self.shape.start_of(number).points(s))

    def _is_start_nudged(self, number: int) -> bool:
        return self.nudged == Place(number, is_far=number in self.shape.ladders)

    def _marks(self, laying: Laying) -> tuple[Floats, Floats]:
        """Return the two points that the straightedge passes through."""
        grid = self.shape.grids.get(laying.found)
        on_the_grid = grid.pair if grid else ()
        marks = {number: self._start(number).points for number in laying.known if number not in on_the_grid}
        if grid:
            marks[grid.pair[0]] = grid.points(*self.true[list(grid.pair)])
        first, second = marks.values()
        for number in marks:
            if self._is_start_nudged(number):
                dx, dy = (second - first).T
                marks[number] = marks[number] + _NUDGE * np.column_stack([dy, -dx]) / np.hypot(dx, dy)[:, None]
        first, second = marks.values()
        return first, second

    def _along_a_straightedge(self, laying: Laying) -> Leg:
        marks = self._marks(laying)
        straightedge = (*marks[0].T, *marks[1].T)
        track, s = self.shape.tracks[laying.found], self.true[laying.found]
        if laying.found in self.task.turning:
            x = np.full(s.shape, track.mean_x)
            y = height_at(x, *straightedge)
            return Leg(marks, np.column_stack([x, y]), miss=np.zeros(s.shape), slip=track.level_with(y) - s)
        x, y = track.points(s).T
        dx, dy = track.tangents(s).T
        slips = slip(dx, dy, x, y, *straightedge)
        return Leg(marks, np.column_stack([x + slips * dx, y + slips * dy]), miss(x, y, *straightedge), slips)

    def _through_a_block(self, block: Block) -> Leg:
        start, start_points = self._start(block.start)
        start_track, track = self.shape.start_of(block.start), self.shape.tracks[block.found]
        family, true = self.true[block.family], self.true[block.found]
        if self._is_start_nudged(block.start):
            start = _nudged_along(start_track, start)
        s = block.result(start, family)
        if self._is_start_nudged(block.family):  # a curve that is moved aside moves along both sides of the block
            by_the_start = block.result(_nudged_along(start_track, start), family) - s
            s = s + _BETWEEN_CURVES * np.hypot(_nudged_along(track, s) - s, by_the_start)
        end_points = track.points(s)
        if block.ends_on_the_edge:
            on_the_curve = np.column_stack([start_points[:, 0], end_points[:, 1]])
        else:
            on_the_curve = np.column_stack([end_points[:, 0], start_points[:, 1]])
        if block.found in self.task.turning:
            misses = np.zeros(s.shape)
        else:
            misses = np.hypot(*(end_points - track.points(true)).T)
        return Leg((start_points, on_the_curve), end_points, misses, slip=s - true)


def _nudged_along(track: Track, s: Floats) -> Floats:
    return np.asarray(s + _NUDGE / track.speeds(s))
