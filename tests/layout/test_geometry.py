import math

import numpy as np
import pytest
from matplotlib.path import Path

from chartgen.layout.geometry import Rect, as_seen_from, crossings, cut_out, line, overlaps, resampled, stretch_inside
from chartgen.layout.labels.board import Board


def corners(box):
    x, y, half_width, half_height, angle = box
    turned = [
        complex(a * half_width, b * half_height) * np.exp(1j * angle)
        for a, b in [(1, 1), (-1, 1), (-1, -1), (1, -1), (1, 1)]
    ]
    return Path([(x + point.real, y + point.imag) for point in turned])


def test_overlap_agrees_with_matplotlibs_path_intersection():
    boxes = np.random.default_rng(1).uniform([0, 0, 0.5, 0.2, -2], [12, 12, 4, 2, 2], (40, 5))
    expected = [[corners(a).intersects_path(corners(b)) for b in boxes] for a in boxes]
    assert overlaps(boxes, boxes).tolist() == expected


def test_a_turned_box_cuts_its_diagonal_out_of_a_line():
    before, after = cut_out([line((-5, 0), (0, 0), (5, 0))], np.array([[0, 0, 1, 1, math.pi / 4]]))
    assert (before[-1, 0], after[0, 0]) == pytest.approx((-math.sqrt(2), math.sqrt(2)))


def test_clearance_tells_a_curves_own_distance_from_the_others():
    board = Board(Rect(0, 0, 50, 50), [[line((0, 10), (50, 10))], [line((0, 14), (50, 14))]])
    others, own = board.clearance(np.array([[25, 11.5, 3, 1, 0]]), own=0, reach=3)
    assert (others[0], own[0]) == pytest.approx((1.5, 0.5))


def random_boxes(count):
    return np.random.default_rng(2).uniform([0, 0, 0.5, 0.2, -2], [50, 50, 8, 2, 2], (count, 5))


def test_clearance_agrees_with_a_search_of_every_point():
    paths = [line((0, y), (25, y + 4), (50, y - 3)) for y in range(4, 30, 3)]
    board = Board(Rect(0, 0, 50, 50), [[path] for path in paths])
    boxes = random_boxes(400)  # enough for several batches, and some are far from every curve
    points = [resampled(path, 0.2) for path in paths]

    def distance(box, points):
        beyond = np.maximum(np.abs(as_seen_from(box, points)) - box[2:4], 0)
        return min(np.hypot(*beyond.T).min(), 3)

    clearance = board.clearance(boxes, own=0, reach=3)
    assert clearance.to_own == pytest.approx([distance(box, points[0]) for box in boxes])
    assert clearance.to_others == pytest.approx([distance(box, np.concatenate(points[1:])) for box in boxes])


def test_crossings_finds_what_a_test_of_each_box_finds():
    boxes = random_boxes(60)
    starts, ends = np.random.default_rng(3).uniform(0, 50, (2, 80, 2))
    expected = np.argwhere([np.less(*stretch_inside(box, starts, ends)) for box in boxes])
    crossed = crossings(boxes, starts, ends)
    assert np.column_stack([crossed.box_index, crossed.segment_index]).tolist() == expected.tolist()
