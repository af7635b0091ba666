import math

import numpy as np
import pytest
from matplotlib.path import Path

from chartgen.layout.geometry import Rect, cut_out, line, overlaps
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
