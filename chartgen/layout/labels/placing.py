"""Give every curve its label.

A reader finds labels in straight columns and rows faster than scattered ones, so labels go first where curves cross a
few guide lines. A curve that misses all the guides takes any clear spot, then one beside it, then a leader.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import Mask, make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_by_leader
from chartgen.layout.labels.spots import CLEAR, COLUMN, ROOMY, ROW, TIGHT, Guide, Side, Spots, Track
from chartgen.layout.sheet import DrawnCurve, Label
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats

SPARSE = 7  # up to this many curves, labels stand beside them and hide nothing

# The least distances in mm between two labels of one curve:
_APART_AT_GIVEN_GUIDES = 22.0
_APART_AT_CHOSEN_GUIDES = 55.0

_MOST_CHOSEN_GUIDES = 4
_MOST_REPEATING_GUIDES = 2
_BEST_PLACE = {COLUMN: 0.7, ROW: 0.5}  # of a guide, as a share of the frame
_HOPELESS = 12  # failed leaders in a row
_NAME_GAP = 1.7  # mm from a family's name to its outer curve
_NAME_BATCH = 40  # places for a name that are tested at once
_ENOUGH_POINTS = 1000  # to stand for a long curve
_FAR = 1e3  # mm; the distance to the nearest of no points


class _Choice(NamedTuple):
    cost: float
    box: Floats


class Placer:
    """Collects `labels` for curves. `lines` has the words for each curve, or None if it needs no label."""

    def __init__(self, board: Board, curves: Sequence[DrawnCurve], lines: Sequence[Line | None], beside: bool) -> None:
        self.board = board
        step = 0.5 * max(1, len(curves) / 60)
        tracks = [
            Track(board, index, curves[index], line, step) for index, line in enumerate(lines) if line and line.width
        ]
        self.tracks = sorted(tracks, key=lambda track: track.drawn.curve.key, reverse=True)  # key curves choose first
        self.labels: list[Label] = []
        self._prefers_beside = beside or len(curves) <= SPARSE
        self._sides = (Side.ABOVE, Side.BELOW, Side.ON) if self._prefers_beside else (Side.ON, Side.ABOVE, Side.BELOW)
        self._anchors: dict[Track, list[Floats]] = {track: [] for track in self.tracks}  # of each curve's labels
        self._pinned: set[Track] = set()

    @property
    def unlabeled(self) -> list[Track]:
        return [track for track in self.tracks if not self._anchors[track]]

    def pin(self, track: Track, point: Floats) -> None:
        """Label a curve at the point that the spec names, and nowhere else."""
        self._pinned.add(track)
        for side in self._sides:
            spots = track.spots(side)
            distances = np.hypot(*(spots.anchors - point).T)
            is_near = distances <= 1.0
            if self._take_cheapest(track, spots.only(is_near), distances[is_near]):
                return
        self._add_leader(track, point)

    def place_along(self, guides: Sequence[Guide], more_guides: bool) -> None:
        """Label at the given guides. With `more_guides`, go on at the best others while that labels more curves."""
        if guides:
            self._label_at(guides, _APART_AT_GIVEN_GUIDES)
        if more_guides:
            self._label_at_chosen_guides()
        if not guides and not self._prefers_beside:
            self._repeat_labels()

    def place_singly(self, only_keys: bool) -> None:
        """Label the curves that the guides missed, each as near to the other labels as it can go."""
        clear_sides = self._sides if self._prefers_beside else (Side.ON,)
        for least_clearance, sides in ((CLEAR, clear_sides), (TIGHT, self._sides)):
            for side in sides:
                for track in self.unlabeled:
                    if track not in self._pinned and (track.drawn.curve.key or not only_keys):
                        self._label_near_the_others(track, side, least_clearance)

    def place_leaders(self) -> None:
        """Give each curve that still has no label one on a leader."""
        failures = 0
        for track in self.unlabeled:
            if failures < _HOPELESS and track not in self._pinned:
                failures = 0 if self._add_leader(track, None) else failures + 1

    def retry(self, track: Track, line: Line) -> None:
        """Label a curve with other words."""
        reworded = Track(self.board, track.index, track.drawn, line, track.step)
        self.tracks[self.tracks.index(track)] = reworded
        self._anchors[reworded] = []
        self.place_singly(only_keys=False)
        self.place_leaders()

    def name_family(self, members: Sequence[DrawnCurve], line: Line) -> bool:
        """Write a family's variable outside its last or first curve, near that curve's label. Tell if it fit."""
        track_of = {track.drawn: track for track in self.tracks}
        tracks = [track_of[drawn] for drawn in members if drawn in track_of]
        if not tracks:
            return False
        if len(tracks) == 1:
            edges: list[tuple[Track, Track | None]] = [(tracks[0], None)]
        else:
            edges = [(tracks[-1], tracks[-2]), (tracks[0], tracks[1])]
        best = None
        for outer, neighbor in edges:
            for side in (Side.ABOVE, Side.BELOW):
                best = self._place_for_name(line, outer, neighbor, side, best.cost if best else np.inf) or best
        if best is None:
            return False
        self.board.take(best.box)
        self.labels.append(Label(line.in_box(best.box)))
        return True

    def _place_for_name(
        self, line: Line, outer: Track, neighbor: Track | None, side: Side, cost_to_beat: float
    ) -> _Choice | None:
        """Return the cheapest good box on one side of a curve. Level words near the curve's label cost least."""
        boxes, anchors = outer.boxes_beside(line, side, _NAME_GAP)
        costs = _to_nearest(anchors, self._anchors[outer])
        costs += 12 * np.abs(boxes[:, 4]) + (6 if side is Side.BELOW else 0)
        order = np.argsort(costs, kind="stable")
        order = order[costs[order] < cost_to_beat]
        if order.size:
            order = order[self.board.is_free(boxes[order], 4.0, 2.0)]
        inner_points = _thinned(neighbor.points) if neighbor else None
        for start in range(0, order.size, _NAME_BATCH):
            batch = order[start : start + _NAME_BATCH]
            if inner_points is not None:
                is_outside = _to_nearest(boxes[batch, :2], inner_points) > _to_nearest(anchors[batch], inner_points) + 1
                batch = batch[is_outside]
            is_clear, clearance = outer.judge_beside(boxes[batch], _NAME_GAP)
            good = batch[is_clear & (clearance >= 1.5)]
            if good.size:
                return _Choice(costs[good[0]], boxes[good[0]])
        return None

    def _label_at_chosen_guides(self) -> None:
        for _ in range(_MOST_CHOSEN_GUIDES):
            guide = self._best_guide(self.unlabeled, apart=0, fewest_labels=min(2, len(self.tracks)))
            if guide is None or not self._label_at([guide], _APART_AT_CHOSEN_GUIDES):
                return

    def _repeat_labels(self) -> None:
        """Label long curves in a second and a third place, which makes them easier to follow."""
        for _ in range(_MOST_REPEATING_GUIDES):
            guide = self._best_guide(self.tracks, _APART_AT_CHOSEN_GUIDES, max(4, 0.3 * len(self.tracks)))
            if guide is None:
                return
            self._label_at([guide], _APART_AT_CHOSEN_GUIDES)

    def _label_near_the_others(self, track: Track, side: Side, least_clearance: float) -> None:
        spots = track.spots(side)
        spots = spots.only(spots.clearance >= least_clearance)
        placed = [anchor for anchors in self._anchors.values() for anchor in anchors]
        distances = _to_nearest(spots.anchors, placed or [np.array(self.board.frame.center)])
        self._take_cheapest(track, spots, distances - 4 * np.minimum(spots.clearance, ROOMY))

    def _add_leader(self, track: Track, near: Floats | None) -> bool:
        label = label_by_leader(track, near)
        if label is None or label.leader is None:
            return False
        self.labels.append(label)
        self._anchors[track].append(label.leader[0])
        self.board.take(make_boxes(label.leader[:1], 0.4, 0.4))
        return True

    def _are_open(self, track: Track, spots: Spots, apart: float) -> Mask:
        """Tell which spots are clear of other curves, and at least `apart` from the labels that this curve has."""
        is_open = spots.clearance >= CLEAR
        if self._anchors[track]:
            is_open &= _to_nearest(spots.anchors, self._anchors[track]) >= apart
        return is_open

    def _free_spots(self, track: Track, apart: float) -> Spots:
        """Return the open spots on the preferred side that have ample room from the frame and from other labels."""
        spots = track.spots(self._sides[0])
        spots = spots.only(self._are_open(track, spots, apart) & self.board.frame.holds(spots.boxes, 2.0))
        return spots.only(self.board.is_free(spots.boxes, 1.5, 1.0))

    def _best_guide(self, tracks: Sequence[Track], apart: float, fewest_labels: float) -> Guide | None:
        """Return the column or row, of those 1 mm apart, at which these curves have the most room for labels."""
        all_spots = [self._free_spots(track, apart) for track in tracks if track not in self._pinned]
        if not all_spots:
            return None
        frame = self.board.frame
        best_guide, best_score = None, 0.0
        for axis, start, length in ((COLUMN, frame.left, frame.width), (ROW, frame.bottom, frame.height)):
            scores, counts = _rate_guides(all_spots, axis, start, length)
            if axis == COLUMN and self._prefers_beside:
                scores *= 1.12  # level words read best in a column
            scores[counts < max(fewest_labels, 1)] = 0
            if scores.max() > best_score:
                best_guide = Guide(axis, start + int(scores.argmax()) + 0.5)
                best_score = scores.max()
        return best_guide

    def _label_at(self, guides: Sequence[Guide], apart: float) -> bool:
        """Label each curve that has room where it crosses a guide, one guide after the other. Tell if any had."""
        count_before = len(self.labels)
        tracks = [track for track in self.tracks if track not in self._pinned]
        all_spots = [track.spots_at(self._sides[0], guides) for track in tracks]
        for guide in guides:
            for track, spots in zip(tracks, all_spots, strict=True):
                is_at_the_guide = track.are_at([guide], spots.anchors)
                if is_at_the_guide.any():
                    spots = spots.only(
                        is_at_the_guide & self._are_open(track, spots, apart) & _cross(spots, guide.axis)
                    )
                    self._take_cheapest(track, spots, guide.distances(spots.anchors))
        return len(self.labels) > count_before

    def _take_cheapest(self, track: Track, spots: Spots, costs: Floats) -> bool:
        """Put a curve's label in the cheapest of the spots that are free. Tell if there was one."""
        if not costs.size:
            return False
        free = np.flatnonzero(self.board.is_free(spots.boxes))
        if not free.size:
            return False
        best = free[costs[free].argmin()]
        self.board.take(spots.boxes[best])
        self.labels.append(Label(track.line.in_box(spots.boxes[best]), track.drawn))
        self._anchors[track].append(spots.anchors[best])
        return True


def _rate_guides(all_spots: Sequence[Spots], axis: int, start: float, length: float) -> tuple[Floats, Floats]:
    """Return a score for a guide at each whole mm along an axis, and the number of curves that it could label."""
    scores, counts = np.zeros((2, int(length) + 1))
    for spots in all_spots:
        crosses = _cross(spots, axis)
        room = np.zeros_like(scores)
        np.maximum.at(room, (spots.anchors[crosses, axis] - start).astype(int), spots.clearance[crosses])
        counts += room > 0
        # Neighbors' labels need room too, so a bare clearance counts for less.
        scores += np.interp(room, [0, CLEAR, 1.6, ROOMY + 1], [0, 0.6, 1, 1.1])
    scores -= 0.05 * np.abs(np.linspace(0, 1, scores.size) - _BEST_PLACE[axis])
    return scores, counts


def _cross(spots: Spots, axis: int) -> Mask:
    """Tell at which spots the curve crosses a guide. One that runs along the guide has no one crossing to label."""
    angles = spots.boxes[:, 4]
    steepness = np.cos(angles) if axis == COLUMN else np.sin(angles)
    return np.asarray(np.abs(steepness) > 0.2)


def _thinned(points: Floats) -> Floats:
    """Return every fourth point of a curve, or fewer of a very long one, which would be slow to measure against."""
    step = max(4, len(points) // _ENOUGH_POINTS)
    return points[::step]


def _to_nearest(points: Floats, others: Floats | Sequence[Floats]) -> Floats:
    """Return the distance from each point to the nearest of the others."""
    other_x, other_y = np.reshape(others, (-1, 2)).T
    distances = np.hypot(points[:, 0] - other_x[:, None], points[:, 1] - other_y[:, None])
    return np.asarray(distances.min(axis=0, initial=_FAR))
