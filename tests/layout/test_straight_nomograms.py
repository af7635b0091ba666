"""N charts, fans and clipped answers: a ruler on the ticks of the CSV, against the equation worked by hand."""

import csv
import io
import math
import re
from itertools import product

import numpy as np
import pytest
from pytest import approx
from scipy.interpolate import CubicSpline

from chartgen.errors import SpecError
from chartgen.publish.pipeline import compose, encode
from chartgen.spec.load import load_spec


def printed(equation, scales, **keys):
    listed = [{"var": name} | ({"range": ends} if ends else {}) for name, ends in scales.items()]
    composed = compose(load_spec({"chartgen": 1, "model": {"equations": [equation]}, "scales": listed} | keys))
    assert [*composed.warnings, *composed.faults] == []
    rows = list(csv.reader(io.StringIO(encode(composed.sheet, ["csv"])["csv"].decode())))[1:]
    ticks = {name: np.array([row[1:] for row in rows if row[0] == name], float) for name in scales}
    return ticks, [text.words for text in composed.sheet.texts]


def offset(point, start, end):
    """Return the distance of a point from the line through two others."""
    return abs(np.linalg.det([end - start, point - start])) / np.hypot(*(end - start))


@pytest.mark.parametrize(
    ("equation", "scales", "by_hand"),
    [
        ("y = a * b", {"y": (0, 10), "a": (0.5, 6), "b": (0, 10)}, lambda a, b: a * b),
        ("y = a * b", {"a": (0, 10), "y": None, "b": (0, 5)}, lambda a, b: a * b),
        ("y = a * sin(b)", {"a": (0, 10), "y": None, "b": (0.2, 1.4)}, lambda a, b: a * math.sin(b)),
        ("y + b * a + a = 0", {"y": (-10, 10), "a": (0.3, 4), "b": (-10, 10)}, lambda a, b: -a * (b + 1)),
        ("1/y = 1/a + 1/b", {"a": (1, 100), "y": None, "b": (1, 100)}, lambda a, b: a * b / (a + b)),
        ("1/y = 1/a + 1/b", {"a": (0, 10), "y": (2, 8), "b": (0, 10)}, lambda a, b: a * b / (a + b + 1e-99)),
        ("y = b / a^2", {"a": (1.4, 2.2), "y": (15, 55), "b": (30, 200)}, lambda a, b: b / a**2),
    ],
    ids=["N", "two zeros", "sine", "change of sign", "fan", "fan from zero", "clipped"],
)
def test_straight_scales_read_true_and_have_numbers_at_their_ends(equation, scales, by_hand):
    ticks, words = printed(equation, scales)
    for name, own in ticks.items():
        assert max(offset(point, own[0, 1:], own[-1, 1:]) for point in own[:, 1:]) < 0.005
        assert math.dist(own[0, 1:], own[-1, 1:]) > 40
        if scales[name]:
            assert {f"{end:g}".replace("-", "−") for end in own[[0, -1], 0]} <= set(words)
    answer, misses = ticks["y"], []
    for a, b in product(ticks["a"][3::7], ticks["b"][3::7]):
        if answer[0, 0] <= (true := by_hand(a[0], b[0])) <= answer[-1, 0]:
            misses.append(offset(CubicSpline(answer[:, 0], answer[:, 1:])(true), a[1:], b[1:]))
    assert len(misses) > 20
    assert max(misses) < 0.02


def test_what_a_pencil_costs_on_parallel_scales():
    ticks, words = printed("y = a + b", {"a": (-5, 5), "y": None, "b": (-5, 5)})
    per_mm = [np.ptp(own[:, 0]) / np.ptp(own[:, 2]) for own in ticks.values()]
    stated = float(re.search(r"typically cost ([\d.]*\d)", " ".join(words))[1])
    assert stated == approx(0.3 * np.linalg.norm(per_mm), rel=0.05)


def test_the_answer_moves_inward_rather_than_leave_a_stub():
    ticks, _ = printed("y = a * c / b", {"a": (1, 10), "b": (1, 10), "c": (1, 10), "y": None})
    assert min(np.ptp(own[:, 2]) for own in ticks.values()) > 50


def test_the_steps_use_the_scales_titles_and_the_example_has_the_digits_that_its_scale_shows():
    scales = [{"var": "a", "range": [100, 101], "title": "Tare"}, {"var": "y"}, {"var": "b", "range": [0, 1]}]
    spec = {"chartgen": 1, "model": {"equations": ["y = a + b"]}, "scales": scales, "example": {"a": 100.2, "b": 0.17}}
    words = " ".join(text.words for text in compose(load_spec(spec)).sheet.texts)
    assert "Mark the tare" in words
    assert "100.37" in words


def test_a_range_that_the_answer_never_reaches():
    with pytest.raises(SpecError, match="give y from 0 to 2, which is outside its range"):
        printed("y = a + b", {"a": (0, 1), "y": (5, 6), "b": (0, 1)})
