"""A ruler on the drawn ticks of sheets with several steps, against the equations worked by hand."""

import math
import random
import re

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from chartgen.errors import SpecError
from chartgen.spec.builtins import builtins
from tests.layout.ruler import Ruler, own

BETWEEN_TICKS = 0.01  # mm: what the ruler's own interpolation may add
TEN, ONE_TO_TEN = (0, 10), (1, 10)


def largest_miss(ruler, layings, by_hand, **choices):
    """Return the largest miss of 25 readings, in mm. Each input has a range, or a list of its values."""
    draw = random.Random(1)
    misses = []
    low, high = ruler.ticks(layings[-1][2])[[0, -1], 0]
    while len(misses) < 25:
        values = {name: draw.choice(c) if isinstance(c, list) else draw.uniform(*c) for name, c in choices.items()}
        if low <= (answer := by_hand(**values)) <= high:
            misses.append(ruler.miss(values, layings, answer))
    return max(misses)


def slab_fo(bi, theta):
    roots = np.array([brentq(lambda z: z * np.sin(z) - bi * np.cos(z), a, a + np.pi / 2) for a in np.arange(8) * np.pi])
    weights = 4 * np.sin(roots) / (2 * roots + np.sin(2 * roots))
    return brentq(lambda fo: weights @ np.exp(-roots * roots * fo) - theta, 0.05, 100)


def slab_hours(thickness, h, theta):
    half = thickness / 2000
    return slab_fo(h * half / 0.48, theta) * half**2 / 0.13e-6 / 3600


def test_the_heisler_chain():
    ruler = Ruler(builtins()["nomograms/slab-chain"].path, size="A3")
    layings = [("thickness", "h", "bi"), ("bi (2)", "theta", "fo"), ("fo", "thickness (2)", "time")]
    miss = largest_miss(ruler, layings, slab_hours, thickness=(20, 150), h=(5, 200), theta=(0.03, 0.5))
    assert miss <= ruler.stated_error + BETWEEN_TICKS < 0.1
    assert all(map(ruler.is_straight, ("thickness", "h", "bi")))
    assert "for step 1" in ruler.words
    assert "for step 3" in ruler.words
    assert ruler.complaints == []


def test_inputs_that_do_not_separate_are_read_through_the_models_own_intermediates():
    given = {"shape": "slab", "conductivity": "0.48 W/mK", "diffusivity": "0.13 mm2/s"}
    scales = [
        {"var": "thickness", "unit": "mm", "range": [20, 150]},
        {"var": "h", "unit": "W/m2K", "range": [5, 200]},
        {"var": "initial", "unit": "°C", "range": [15, 80]},
        {"var": "time", "unit": "h"},
    ]
    given |= {"medium": "0 °C", "temperature": "7 °C"}
    ruler = Ruler({"chartgen": 1, "model": "product", "given": given, "scales": scales})
    layings = [("thickness", "h", "bi"), ("bi (2)", "initial", "fo"), ("fo", "thickness (2)", "time")]

    def by_hand(thickness, h, initial):
        return slab_hours(thickness, h, 7 / initial)

    miss = largest_miss(ruler, layings, by_hand, thickness=(20, 150), h=(5, 200), initial=(15, 80))
    assert miss <= ruler.stated_error + BETWEEN_TICKS < 0.1
    assert ruler.complaints == []


def test_pflugs_time_by_a_grid_and_two_ladders():
    ruler = Ruler(builtins()["nomograms/pflug-time"].path)
    layings = [("temperature", "initial+medium", "A"), ("B", "j", "C"), ("D", "f", "time")]

    def by_hand(temperature, initial, medium, j, f):
        return f * math.log10(j * (initial - medium) / (temperature - medium))

    inputs = {"temperature": (4, 15), "initial": [30, 50, 70], "medium": [-10, -5, 0], "j": (1, 2), "f": (10, 300)}
    assert largest_miss(ruler, layings, by_hand, **inputs) < 0.1


def test_planks_time_by_a_block_of_curves():
    ruler = Ruler(builtins()["nomograms/plank-freezing"].path)
    layings = [("thickness+h", None, "A"), ("A", "latent_heat", "B"), ("B", "difference", "time")]

    def by_hand(thickness, h, latent_heat, difference):
        return 1e6 * latent_heat / difference * (thickness / 2000 / h + (thickness / 1000) ** 2 / 12) / 3600

    inputs = {"thickness": (20, 200), "h": [10, 20, 50, 200], "latent_heat": (100, 330), "difference": (10, 45)}
    assert largest_miss(ruler, layings, by_hand, **inputs) < 0.02


def test_nine_scales():
    names = "abcdfghk"
    ruler = Ruler(own(f"y = {' + '.join(names)}", dict.fromkeys(names, TEN) | {"y": None}))
    layings = [tuple(laying) for laying in ("abA", "AcB", "BdC", "CfD", "DgE", "EhF", "Fky")]
    assert largest_miss(ruler, layings, lambda **terms: sum(terms.values()), **dict.fromkeys(names, TEN)) < 0.005
    assert min(np.ptp(ruler.ticks(name)[:, 2]) for name in names) > 40
    assert ruler.complaints == []


@pytest.mark.parametrize(
    ("equations", "ranges", "layings", "by_hand"),
    [
        (
            "y = a * b + c * d",
            {"a": TEN, "b": (1, 5), "c": TEN, "d": (1, 4)},
            [("a", "b", "A"), ("c", "d", "B"), ("A", "B", "y")],
            lambda a, b, c, d: a * b + c * d,
        ),
        (
            "y = a * c + b",
            {"a": TEN, "b": (-20, 20), "c": (0, 5)},
            [("a", "c", ""), ("", "b", "y")],
            lambda a, b, c: a * c + b,
        ),
        (
            ["area = a * b", "y = area * c / d"],
            dict.fromkeys("cadb", ONE_TO_TEN),
            [("a", "b", "area"), ("c", "area", "A"), ("A", "d", "y")],
            lambda a, b, c, d: a * b * c / d,
        ),
    ],
    ids=["two branches", "out of the listed order", "a named intermediate"],
)
def test_the_tree_is_found_and_its_scales_are_straight(equations, ranges, layings, by_hand):
    ruler = Ruler(own(equations, ranges | {"y": None}))
    assert largest_miss(ruler, layings, by_hand, **ranges) < BETWEEN_TICKS
    assert all(map(ruler.is_straight, [*ranges, "y"]))
    assert ruler.complaints == []


def test_steps_may_set_the_order_and_leave_turning_lines():
    ranges = dict.fromkeys("abcd", ONE_TO_TEN)
    ruler = Ruler(own("y = a * b * c / d", ranges | {"y": None}, steps=[["a", "d"], ["b", "c"], ["y"]]))
    layings = [("a", "d", "A"), ("b", "c", "B"), ("A", "B", "y")]
    assert largest_miss(ruler, layings, lambda a, b, c, d: a * b * c / d, **ranges) < BETWEEN_TICKS


def test_a_pencils_cost_counts_every_step():
    """Each of four marks and the reading is 0.3 mm off, and a mark's error is worth its share of the sum."""
    ruler = Ruler(own("y = a + b + c", dict.fromkeys("abc", (-5, 5)) | {"y": None}), size="600 x 200 mm")
    per_mm = {name: np.ptp(ruler.ticks(name)[:, 0]) / np.ptp(ruler.ticks(name)[:, 2]) for name in "abcy"}
    turning = 20 / (np.ptp(ruler.ticks("turning_line")[:, 2]) - 4)
    stated = float(re.search(r"typically cost ([\d.]*\d)", ruler.words)[1])
    assert stated == approx(0.3 * np.linalg.norm([*per_mm.values(), turning]), rel=0.08)


FOUR = dict.fromkeys("abc", ONE_TO_TEN) | {"y": None}


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (
            own("y = f * (a*b + b^2*c + c*d + d^2*a)", dict.fromkeys("fabcd", ONE_TO_TEN) | {"y": None}),
            "a, b, c and d do not separate in y.*Fix one of them in `given`",
        ),
        (own("y = a * b + c", FOUR, steps=[["a", "c"], ["b", "y"]]), r"steps\.1: a and c do not act together on y"),
        (own("y = a * b + c", FOUR, steps=[["a", "b", "y"]]), r"steps\.0: y does not follow from a and b alone"),
        (own("y = a * b + c", FOUR, steps=[["a", "b"]]), "the steps must end at y"),
        (own("y = a * b + c", FOUR, steps=[["a"]]), "a straightedge goes through two marks"),
        (own(["y = a * b + c", "z = a / b"], FOUR, steps=[["a", "b", "z"]]), 'z has no scale; add one to "scales"'),
        (
            own(["y = a * b + c", "z = a / c"], FOUR | {"z": None}, steps=[["a", "b"], ["c", "y"]]),
            "z is not on the way to y",
        ),
        (own("y = a + b", {"a": {"range": [0, 1], "back": "y"}, "b": TEN, "y": None}), "y has a scale already"),
        (
            own(["y = a + b", "z = a * b"], {"a": {"range": [1, 2], "back": "z"}, "b": TEN, "y": None}),
            "z does not follow from a alone",
        ),
        (
            own(["y = a + b", "z = a^2"], {"a": {"range": [-1, 2], "back": "z"}, "b": TEN, "y": None}),
            "z must rise or fall steadily with a",
        ),
        (own("y = a + b", {"a": {"values": [1, 2, 1]}, "b": TEN, "y": None}), r"values\.2: this value is listed twice"),
        (
            own("y = a + b", {"a": {"values": [1, 2]}, "b": TEN, "y": None}, example={"a": 1.5, "b": 1}),
            "a = 1.5 is not on its scale",
        ),
    ],
)
def test_refusals_name_the_variables_and_what_would_work(spec, message):
    with pytest.raises(SpecError, match=message):
        Ruler(spec)
