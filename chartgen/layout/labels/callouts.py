"""Level labels for points and lines, and labels on a leader for curves that crowd."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.layout import geometry
from chartgen.layout.geometry import Mask, make_boxes, overlaps, resampled, strips
from chartgen.layout.labels.board import NOBODY, Board
from chartgen.layout.labels.spots import CLEAR, TIGHT, Track
from chartgen.layout.sheet import Label
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats

_LEADER_LENGTHS = np.array([3.0, 4.5, 6.5, 9, 12, 16, 21, 27, 34, 42])  # mm
_FAR_LEADER_LENGTHS = np.arange(8, 130, 4.0)

# The directions from a point to its label, in degrees and with the best first.
_AROUND_A_POINT = np.array([45, 135, -45, -135, 0, 180, 90, -90, 22, 158, -22, -158, 68, 112, -68, -112])
_ALL_AROUND = np.arange(0, 360, 4.0)
_LIKE_A_GRID_LINE = 25  # the cost of a level or upright leader; each mm of its length costs 1

# The angles between a curve and its leader, and the cost of each.
_TURNS = np.radians([90, -90, 60, -60, 120, -120])
_TURN_COSTS = np.array([0, 0, 1.5, 1.5, 1.5, 1.5])
_DISTINCT = 0.25  # mm; a leader cannot single out a curve that is closer than this to another
_WELL_APART = 1.6  # mm between curves, beyond which a leader is no clearer

_BATCH = 300  # boxes that are tested at once, cheapest first


class _Rays(NamedTuple):
    """Directions in which to look for a label's place. Each array has a row for each ray."""

    anchors: Floats
    angles: Floats  # radians
    costs: Floats


class _Callout(NamedTuple):
    box: Floats
    leader: Floats | None


def label_point(board: Board, line: Line, point: Floats, radius: float, reach: float = np.inf) -> Label | None:
    """Label a mark of this radius: right beside it if there is room, or else on a leader up to `reach` mm long.

    A bare point, whose radius is 0, always gets a leader.
    """
    rays = _rays_from(point, _AROUND_A_POINT, np.linspace(0, 1.5, _AROUND_A_POINT.size))
    callout = None
    if radius:
        callout = _take_cheapest(board, line, rays, np.array([radius + 0.9]), leader_start=None)
    if not callout and reach:
        rays = rays._replace(costs=rays.costs + np.where(_AROUND_A_POINT % 90 == 0, _LIKE_A_GRID_LINE, 0))
        lengths = _LEADER_LENGTHS[reach > _LEADER_LENGTHS] + radius + 1
        callout = _take_cheapest(board, line, rays, lengths, leader_start=radius + 0.01)
    if not callout and reach == np.inf:
        rays = _rays_from(point, _ALL_AROUND, np.zeros(_ALL_AROUND.size))
        callout = _take_cheapest(board, line, rays, _FAR_LEADER_LENGTHS, leader_start=radius + 0.01)
    return Label(line.in_box(callout.box), leader=callout.leader) if callout else None


def label_beside_line(board: Board, line: Line, leg: Floats, share: float) -> Label | None:
    """Label a level or upright leg, as near as can be to this share of its length.

    Beside an upright leg the words are level if they fit, and else turned to run along it.
    """
    points = resampled(leg, 0.5)
    points = points[np.argsort(np.abs(np.linspace(0, 1, len(points)) - share), kind="stable")]
    half_width, half_height = line.half_size
    is_upright = np.ptp(leg[:, 1]) > np.ptp(leg[:, 0])
    offsets_and_angles: Sequence[tuple[tuple[float, float], float]]
    if is_upright:
        offsets_and_angles = [((half_width + 1.2, 0), 0.0), ((half_height + 1.0, 0), np.pi / 2)]
    else:
        offsets_and_angles = [((0, half_height + 1.0), 0.0)]
    for offset, angle in offsets_and_angles:
        on_either_side = np.stack([points + offset, points - offset], axis=1).reshape(-1, 2)
        boxes = make_boxes(on_either_side, half_width, half_height, angle)
        boxes = boxes[board.is_free(boxes) & board.frame.holds(boxes, 1.2)]
        if label := _take_first_clear(board, line, boxes, TIGHT):
            return label
    return None


def label_anywhere(board: Board, line: Line, near: Floats) -> Label | None:
    """Place level words well clear of every curve, and as close to a point as that allows."""
    frame = board.frame
    xs, ys = np.meshgrid(np.arange(frame.left, frame.right, 3.0), np.arange(frame.bottom, frame.top, 3.0))
    centers = np.column_stack([xs.ravel(), ys.ravel()])
    centers = centers[board.gaps(centers, NOBODY, 3.0) >= 3.0]
    centers = centers[np.argsort(np.hypot(*(centers - near).T), kind="stable")]
    boxes = make_boxes(centers, *line.half_size)
    boxes = boxes[board.is_free(boxes, 3.0, 3.0) & frame.holds(boxes, 1.5)]
    return _take_first_clear(board, line, boxes, 2.5)


def label_by_leader(track: Track, near: Floats | None = None) -> Label | None:
    """Label a curve on a leader, which points to where the curve stands most apart, or else `near` a given point."""
    board, points = track.board, track.points
    gaps = board.gaps(points, track.index, _WELL_APART)
    if near is None:
        is_inside = board.frame.holds(make_boxes(points, 0.0, 0.0), -0.01)
        chosen = np.flatnonzero((gaps >= _DISTINCT) & is_inside)
        chosen = chosen[:: max(1, chosen.size // 50)]
    else:
        chosen = np.argsort(np.hypot(*(points - near).T))[:1]
    angles = track.chords(1.0).angles[chosen, None] + _TURNS
    costs = 12 * (_WELL_APART - gaps[chosen, None]) + _TURN_COSTS
    rays = _Rays(np.repeat(points[chosen], _TURNS.size, axis=0), angles.ravel(), costs.ravel())
    callout = _take_cheapest(board, track.line, rays, _LEADER_LENGTHS, leader_start=0.0)
    return Label(track.line.in_box(callout.box), track.drawn, callout.leader) if callout else None


def _rays_from(point: Floats, degrees: Floats, costs: Floats) -> _Rays:
    return _Rays(np.tile(point, (degrees.size, 1)), np.radians(degrees), costs)


def _take_first_clear(board: Board, line: Line, boxes: Floats, least_clearance: float) -> Label | None:
    """Put words in the first of the boxes that is this far from every curve."""
    for start in range(0, len(boxes), _BATCH):
        batch = boxes[start : start + _BATCH]
        clear = batch[board.clearance(batch, NOBODY, least_clearance).to_others >= least_clearance]
        if len(clear):
            board.take(clear[0])
            return Label(line.in_box(clear[0]))
    return None


def _take_cheapest(
    board: Board, line: Line, rays: _Rays, lengths: Floats, leader_start: float | None
) -> _Callout | None:
    """Take the cheapest clear box at one of these lengths along one of the rays.

    Its leader begins `leader_start` mm from the ray's anchor. With None, the box has no leader.
    """
    half_size = np.array(line.half_size)
    gap_to_leader = 0.0 if leader_start is None else 0.5
    order = np.argsort(np.add.outer(rays.costs, lengths), axis=None, kind="stable")
    for start in range(0, order.size, _BATCH):
        ray, length = np.divmod(order[start : start + _BATCH], lengths.size)
        anchors, angles = rays.anchors[ray], rays.angles[ray]
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        starts = anchors + directions * (leader_start or 0.0)
        ends = anchors + directions * lengths[length, None]
        # The box touches the end of the leader with its nearest corner or side.
        centers = ends + np.clip(directions * 2, -1, 1) * half_size + directions * gap_to_leader
        boxes = make_boxes(centers, *half_size)
        good = board.is_free(boxes, 0.9, 0.6)
        # The test of the centers is the quicker, and leaves few boxes for the full one.
        around_the_center = min(1.5, half_size.min() + CLEAR)
        good[good] = board.gaps(centers[good], NOBODY, around_the_center) >= around_the_center
        good[good] = board.clearance(boxes[good], NOBODY, CLEAR + 0.2).to_others >= CLEAR + 0.2
        if leader_start is not None:
            good[good] = _are_unobstructed(board, starts[good], ends[good], anchors[good] if leader_start else None)
        if good.any():
            best = int(good.argmax())
            board.take(boxes[best])
            if leader_start is None:
                return _Callout(boxes[best], None)
            board.take(strips(starts[[best]], ends[[best]], 0.1))
            return _Callout(boxes[best], geometry.line(starts[best], ends[best]))
    return None


def _are_unobstructed(board: Board, starts: Floats, ends: Floats, marks: Floats | None) -> Mask:
    """Tell which leaders touch nothing that is taken, apart from the mark that each one points to."""
    touched = overlaps(strips(starts, ends, 0.45), board.taken)
    if marks is not None:
        touched &= ~overlaps(make_boxes(marks, 0.01, 0.01), board.taken)
    return np.asarray(~touched.any(axis=1))
