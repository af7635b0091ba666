"""Give every curve its label.

Labels that stand in straight columns and rows are found faster than scattered ones, so they go first where curves
cross a few guide lines. A curve that misses all the guides takes any clear spot, then one beside it, then a leader.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.layout.geometry import make_boxes
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_by_leader
from chartgen.layout.labels.spots import ABOVE, BELOW, CLEAR, ON, ROOMY, TIGHT, Spots, Track
from chartgen.layout.sheet import DrawnCurve, Label
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats

SPARSE = 7  # up to this many curves, labels stand beside them and hide nothing
_REPEAT_AFTER = 22.0
_SECOND_GUIDE_AFTER = 55.0
_HOPELESS = 12  # failed leaders in a row


@dataclass(frozen=True)
class Guide:
    axis: int  # 0 for a column at x = place, 1 for a row at y = place
    place: float


class Placer:
    def __init__(self, board: Board, curves: Sequence[DrawnCurve], lines: Sequence[Line | None], beside: bool) -> None:
        self.board = board
        step = 0.5 * max(1, len(curves) / 60)
        tracks = (Track(board, i, curves[i], line, step) for i, line in enumerate(lines) if line and line.width)
        self.tracks = sorted(tracks, key=lambda track: not track.drawn.curve.key)
        self.sides = (ABOVE, BELOW, ON) if beside or len(curves) <= SPARSE else (ON, ABOVE, BELOW)
        self.labels: list[Label] = []
        self.anchors: dict[Track, list[Floats]] = {track: [] for track in self.tracks}
        self.pinned: set[Track] = set()

    @property
    def unlabeled(self) -> list[Track]:
        return [track for track in self.tracks if not self.anchors[track]]

    def pin(self, track: Track, point: Floats) -> None:
        """Label a curve at the point that the spec names, and nowhere else."""
        self.pinned.add(track)
        for side in self.sides:
            spots = track.spots(side)
            off = np.hypot(*(spots.anchors - point).T)
            if self._take_best(track, spots, np.where(off <= 1.0, off, np.inf)):
                return
        self._add_leader(track, point)

    def place_along(self, guides: Sequence[Guide], more_guides: bool) -> None:
        """Label at the given guides, and then at the best others while that labels more curves."""
        for given in guides:
            self._label_at(given, self.tracks, _REPEAT_AFTER)
        for _ in range(4 if more_guides else 0):
            waiting = self.unlabeled
            guide = self._best_guide(waiting, 0, least=min(2, len(self.tracks)))
            if guide is None or not self._label_at(guide, self.tracks, _SECOND_GUIDE_AFTER):
                break
        # A long curve is easier to follow with its label in two or three places.
        for _ in range(2 if not guides and self.sides[0] == ON else 0):
            if guide := self._best_guide(self.tracks, _SECOND_GUIDE_AFTER, least=max(4, 0.3 * len(self.tracks))):
                self._label_at(guide, self.tracks, _SECOND_GUIDE_AFTER)

    def place_singly(self, only_keys: bool) -> None:
        """Label what the guides missed, as near to the other labels as it can go."""
        for least in (CLEAR, TIGHT):
            for side in self.sides if least == TIGHT or self.sides[0] != ON else [ON]:
                for track in self.unlabeled:
                    if track in self.pinned or (only_keys and not track.drawn.curve.key):
                        continue
                    spots = track.spots(side)
                    cost = self._from_labels(spots.anchors) - 4 * np.minimum(spots.clearance, ROOMY)
                    self._take_best(track, spots, np.where(spots.clearance >= least, cost, np.inf))

    def place_leaders(self) -> None:
        failures = 0
        for track in self.unlabeled:
            if failures < _HOPELESS and track not in self.pinned:
                failures = 0 if self._add_leader(track, None) else failures + 1

    def retry(self, track: Track, line: Line) -> None:
        """Label a curve with other words."""
        other = Track(self.board, track.index, track.drawn, line, track.step)
        self.tracks[self.tracks.index(track)], self.anchors[other] = other, []
        self.place_singly(only_keys=False)
        self.place_leaders()

    def name_family(self, members: Sequence[DrawnCurve], line: Line) -> bool:
        """Write the family's variable on the outer side of its first or last curve, near that curve's label."""
        tracks = [track for drawn in members for track in self.tracks if track.drawn is drawn]
        options: list[tuple[float, Floats]] = []
        for outer, inner in ((tracks[-1], tracks[-2:][0]), (tracks[0], tracks[:2][-1])) if tracks else ():
            for side in (ABOVE, BELOW):
                spots = outer.beside(line, side, 1.7)
                neighbor = inner.points[::4]
                outward = _nearest(spots.boxes[:, :2], neighbor) > _nearest(spots.anchors, neighbor) + 1
                good = (
                    (outward | (outer is inner)) & (spots.clearance >= 1.5) & self.board.is_free(spots.boxes, 4.0, 2.0)
                )
                cost = _nearest(spots.anchors, np.array(self.anchors[outer]).reshape(-1, 2))
                cost += 12 * np.abs(spots.boxes[:, 4]) + 6 * (side == BELOW)
                options += zip(cost[good], spots.boxes[good], strict=True)
        if options:
            box = min(options, key=lambda option: float(option[0]))[1]
            self.board.take(box)
            self.labels.append(Label(line.in_box(box)))
        return bool(options)

    def _add_leader(self, track: Track, near: Floats | None) -> bool:
        label = label_by_leader(track, near)
        if label and label.leader is not None:
            self.labels.append(label)
            self.anchors[track].append(label.leader[0])
            self.board.take(make_boxes(label.leader[:1], 0.4, 0.4))
        return label is not None

    def _open_spots(self, track: Track, apart: float) -> tuple[Spots, np.ndarray]:
        """The spots of the preferred kind, and which of them are clear and far enough from the curve's labels."""
        spots = track.spots(self.sides[0])
        far = _nearest(spots.anchors, np.array(self.anchors[track]).reshape(-1, 2)) >= apart
        return spots, (spots.clearance >= CLEAR) & far & (track not in self.pinned)

    def _best_guide(self, tracks: Sequence[Track], apart: float, least: float) -> Guide | None:
        frame, best, most = self.board.frame, None, 0.0
        for axis, start, length in ((0, frame.left, frame.width), (1, frame.bottom, frame.height)):
            counts, scores = np.zeros((2, int(length) + 1))
            for track in tracks:
                spots, usable = self._open_spots(track, apart)
                usable &= _crosses(spots, axis) & self.board.frame.holds(spots.boxes, 2.0)
                usable[usable] = self.board.is_free(spots.boxes[usable], 1.5, 1.0)
                room = np.zeros_like(scores)
                np.maximum.at(room, (spots.anchors[usable, axis] - start).astype(int), spots.clearance[usable])
                counts += room > 0
                # Neighbors' labels need room too, so a bare clearance counts for less.
                scores += np.interp(room, [0, CLEAR, 1.6, ROOMY + 1], [0, 0.6, 1, 1.1])
            scores -= 0.05 * np.abs(np.linspace(0, 1, scores.size) - (0.7, 0.5)[axis])
            scores *= 1.12 if axis == 0 and self.sides[0] != ON else 1  # level words read best in a column
            scores[counts < max(least, 1)] = 0
            if scores.max() > most:
                best, most = Guide(axis, start + int(scores.argmax()) + 0.5), scores.max()
        return best

    def _label_at(self, guide: Guide, tracks: Sequence[Track], apart: float) -> int:
        placed = 0
        for track in tracks:
            spots, usable = self._open_spots(track, apart)
            off = np.abs(spots.anchors[:, guide.axis] - guide.place)
            usable &= (off <= track.step + 0.3) & _crosses(spots, guide.axis)
            placed += self._take_best(track, spots, np.where(usable, off, np.inf))
        return placed

    def _take_best(self, track: Track, spots: Spots, cost: Floats) -> bool:
        order = np.argsort(cost, kind="stable")[: np.isfinite(cost).sum()]
        free = order[self.board.is_free(spots.boxes[order])] if order.size else order
        if free.size:
            self.board.take(spots.boxes[free[0]])
            self.labels.append(Label(track.line.in_box(spots.boxes[free[0]]), track.drawn))
            self.anchors[track].append(spots.anchors[free[0]])
        return bool(free.size)

    def _from_labels(self, points: Floats) -> Floats:
        others = [anchor for anchors in self.anchors.values() for anchor in anchors]
        return _nearest(points, np.array(others) if others else np.array([self.board.frame.center]))


def _crosses(spots: Spots, axis: int) -> np.ndarray:
    """A curve that runs along a guide has no one crossing to label."""
    return np.asarray(np.abs((np.cos, np.sin)[axis](spots.boxes[:, 4])) > 0.2)


def _nearest(points: Floats, others: Floats) -> Floats:
    offsets = points[:, None] - others[None]
    return np.asarray(np.hypot(offsets[..., 0], offsets[..., 1]).min(axis=1, initial=1e3))
