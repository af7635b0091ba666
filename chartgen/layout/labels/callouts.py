"""Level labels for points, and labels on a leader for curves that crowd."""

import numpy as np

from chartgen.layout.geometry import line as polyline
from chartgen.layout.geometry import make_boxes, overlaps, resampled, strips
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.labels.spots import CLEAR, TIGHT, Track
from chartgen.layout.sheet import Label
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats

_LENGTHS = np.array([3.0, 4.5, 6.5, 9, 12, 16, 21, 27, 34, 42])
_DISTINCT = 0.25  # a leader cannot single out a curve that is closer than this to another


def label_point(board: Board, line: Line, point: Floats, radius: float, reach: float = np.inf) -> Label | None:
    """Right beside a mark of this radius if there is room. A bare point gets a leader, up to `reach` long."""
    angles = np.radians([45, 135, -45, -135, 0, 180, 90, -90, 22, 158, -22, -158, 68, 112, -68, -112])
    anchors, costs = np.tile(point, (angles.size, 1)), np.linspace(0, 1.5, angles.size)
    if radius and (found := _search(board, line, anchors, angles, costs, np.array([radius + 0.9]), None)):
        return Label(line.in_box(found[0]))
    if not reach:
        return None
    costs[4:8] += 25  # a level or upright leader would pass for a grid line
    found = _search(board, line, anchors, angles, costs, _LENGTHS[reach > _LENGTHS] + radius + 1, radius + 0.01)
    if not found and reach == np.inf:  # look farther, and in many more directions
        angles = np.radians(np.arange(0, 360, 4.0))
        anchors, lengths = np.tile(point, (angles.size, 1)), np.arange(8, 130, 4.0)
        found = _search(board, line, anchors, angles, np.zeros(angles.size), lengths, radius + 0.01)
    return Label(line.in_box(found[0]), leader=found[1]) if found else None


def label_beside_line(board: Board, line: Line, leg: Floats, share: float) -> Label | None:
    """Beside a level or upright line, as near as can be to this share of its length; turned with it if need be."""
    points = resampled(leg, 0.5)
    points = points[np.argsort(np.abs(np.linspace(0, 1, len(points)) - share), kind="stable")]
    upright = bool(np.ptp(leg[:, 1]) > np.ptp(leg[:, 0]))
    half_width, half_height = line.half_size
    ways = (
        [((half_width + 1.2, 0), 0.0), ((half_height + 1.0, 0), np.pi / 2)]
        if upright
        else [((0, half_height + 1.0), 0.0)]
    )
    for offset, angle in ways:
        centers = np.stack([points + offset, points - offset], axis=1).reshape(-1, 2)
        boxes = make_boxes(centers, half_width, half_height, angle)
        boxes = boxes[board.is_free(boxes) & board.frame.holds(boxes, 1.2)]
        boxes = boxes[board.clearance(boxes, NOBODY, 1.5)[0] >= TIGHT]
        if len(boxes):
            board.take(boxes[0])
            return Label(line.in_box(boxes[0]))
    return None


def label_anywhere(board: Board, line: Line, near: Floats) -> Label | None:
    """Level, well clear of every curve, and as close to a point as that allows."""
    frame = board.frame
    xs, ys = np.meshgrid(np.arange(frame.left, frame.right, 3.0), np.arange(frame.bottom, frame.top, 3.0))
    centers = np.column_stack([xs.ravel(), ys.ravel()])
    centers = centers[board.gaps(centers, NOBODY, 3.0) >= 3.0]
    boxes = make_boxes(centers[np.argsort(np.hypot(*(centers - near).T), kind="stable")], *line.half_size)
    boxes = boxes[board.is_free(boxes, 3.0, 3.0) & frame.holds(boxes, 1.5)]
    boxes = boxes[board.clearance(boxes, NOBODY, 2.5)[0] >= 2.5]
    if not len(boxes):
        return None
    board.take(boxes[0])
    return Label(line.in_box(boxes[0]))


def label_by_leader(track: Track, near: Floats | None = None) -> Label | None:
    """Point to the curve where it stands most apart from the others, or else `near` a given point."""
    points, angles, _ = track.walk(1.0)
    if near is None:
        inside = track.board.frame.holds(make_boxes(points, 0.0, 0.0), -0.01)
        chosen = np.flatnonzero((track.gaps >= _DISTINCT) & inside)
        chosen = chosen[:: max(1, chosen.size // 50)]
    else:
        chosen = np.argsort(np.hypot(*(points - near).T))[:1]
    turns = np.radians([90, -90, 60, -60, 120, -120])
    costs = 12 * (1.6 - track.gaps[chosen, None]) + np.array([0, 0, 1.5, 1.5, 1.5, 1.5])
    anchors, directions = np.repeat(points[chosen], turns.size, axis=0), (angles[chosen, None] + turns).ravel()
    found = _search(track.board, track.line, anchors, directions, costs.ravel(), _LENGTHS, 0.0)
    return Label(track.line.in_box(found[0]), track.drawn, found[1]) if found else None


def _search(
    board: Board, line: Line, anchors: Floats, angles: Floats, costs: Floats, lengths: Floats, start: float | None
) -> tuple[Floats, Floats] | None:
    """Take the cheapest free box, and a leader that begins `start` from its anchor unless that is None."""
    half = np.array(line.half_size)
    order = np.argsort(np.add.outer(costs, lengths), axis=None, kind="stable")
    for batch in np.array_split(order, max(1, order.size // 300)):
        ray, length = np.divmod(batch, lengths.size)
        directions = np.column_stack([np.cos(angles[ray]), np.sin(angles[ray])])
        ends = anchors[ray] + directions * lengths[length, None]
        # The box touches the end of the leader with its nearest corner or side.
        centers = ends + np.clip(directions * 2, -1, 1) * half + directions * (0.0 if start is None else 0.5)
        boxes = make_boxes(centers, *half)
        good = board.is_free(boxes, 0.9, 0.6)
        good[good] = board.gaps(centers[good], NOBODY, 1.5) >= min(1.5, half.min() + CLEAR)
        good[good] = board.clearance(boxes[good], NOBODY, 1.5)[0] >= CLEAR + 0.2
        starts = anchors[ray] + directions * (start or 0.0)
        if start is not None:  # what is taken right at the anchor is the thing pointed to
            at_anchor = overlaps(make_boxes(anchors[ray][good], 0.01, 0.01), board.taken) & (start > 0)
            good[good] = ~(overlaps(strips(starts[good], ends[good], 0.45), board.taken) & ~at_anchor).any(axis=1)
        if good.any():
            best = int(good.argmax())
            board.take(boxes[best])
            if start is not None:
                board.take(strips(starts[[best]], ends[[best]], 0.1))
            return boxes[best], polyline(starts[best], ends[best])
    return None
