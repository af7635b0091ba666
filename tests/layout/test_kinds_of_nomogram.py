"""The kinds of nomogram that other tools draw, each from a spec with no hint of geometry, and the kinds of scale.

The equations and ranges are those of examples in the galleries of PyNomo and nomogen; the answers are worked by hand.
"""

import math
import re
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import chartgen
from chartgen.layout.audit import audit
from chartgen.layout.geometry import arc, line
from chartgen.layout.sheet import Stroke
from chartgen.scene.build import build_scene
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec
from tests.layout.ruler import Ruler, own

TEN, ONE_TO_TEN, SIGNED, RIGHT_ANGLE = (0, 10), (1, 10), (-10, 10), (0, 90)
QUARTERS = {"values": [0, 0.25, 0.5, 0.75, 1]}
E24_TENTHS = (10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91)
E24 = {"values": [tenths / 10 for tenths in E24_TENTHS]}  # the standard values of resistors
HYDROGEN = [  # the a, b and c of each term a (100 / T)^b p^c
    (5.88846e-2, 1.325, 1),
    (-6.136111e-2, 1.87, 1),
    (-2.650473e-3, 2.5, 2),
    (2.731125e-3, 2.8, 2),
    (1.802374e-3, 2.938, 2.42),
    (-1.150707e-3, 3.14, 2.63),
    (9.588528e-5, 3.37, 3),
    (-1.10904e-7, 3.75, 4),
    (1.264403e-10, 4, 5),
]
# For each kind: the spec, the inputs of one reading, the layings of the ruler, and the answer.
KINDS = {
    "six terms": (
        own("a + b + c + d + f + y = 0", dict.fromkeys("abcdf", TEN) | {"y": (-20, 0)}),
        {"a": 3, "b": 2, "c": 1, "d": 0, "f": 3},
        [("a", "b", "A"), ("A", "c", "B"), ("B", "d", "C"), ("C", "f", "y")],
        -9,
    ),
    "proportion": (
        own("a / b = c / y", dict.fromkeys("abcy", ONE_TO_TEN)),
        {"a": 7, "b": 6, "c": 2},
        [("a", "b", ""), ("", "c", "y")],
        12 / 7,
    ),
    "square grid": (
        own("(2 * c + 5 - a) / (b + 2) = (y - a) / 4", {"a": (3, 10), "b": QUARTERS, "c": QUARTERS, "y": (3, 10)}),
        {"a": 7, "b": 0.75, "c": 0.5},
        [("a", "b+c", "y")],
        7 - 4 / 2.75,
    ),
    "solar grid": (
        own(
            "cosd(a) = (sind(y) - sind(b) * sind(h)) / (cosd(b) * cosd(h))",
            dict.fromkeys("abhy", RIGHT_ANGLE),
        ),
        {"a": 50, "b": 70, "h": 20},
        [("a", "b+h", "y")],
        math.degrees(math.asin(math.sin(math.radians(40)) * (1 + math.cos(math.radians(50))) / 2)),
    ),
    "loan": (
        own(
            ["y = L * r / (1 - (1 + r)^(-12 * n))", "r = i / 1200"],
            {"n": (10, 60), "i": ONE_TO_TEN, "L": (30, 1000), "y": (0.2, 3)},
        ),
        {"n": 21, "i": 5, "L": 200},
        [("n+i", None, "A"), ("A", "L", "y")],
        1.283438,
    ),
    "sum in a proportion": (
        own(
            "(a + b) / g = f / (c * y)",
            {"a": TEN, "b": TEN, "g": ONE_TO_TEN, "f": ONE_TO_TEN, "c": (0.5, 5), "y": ONE_TO_TEN},
        ),
        {"a": 1, "b": 7, "g": 9, "f": 4, "c": 1},
        [("a", "b", "A"), ("B", "g", "C"), ("C", "f", "D"), ("D", "c", "y")],
        4.5,
    ),
    "power and sum": (
        own("y = u^v + w", {"u": ONE_TO_TEN, "v": (0.1, 20), "w": SIGNED, "y": TEN}),
        {"u": 6, "v": 0.5, "w": 3},
        [("u", "v", "A"), ("B", "w", "y")],
        3 + math.sqrt(6),
    ),
    "gears": (
        own(
            ["ratio = F / R", "wheel = n * ratio", "y = wheel * pi * D * 60 / 10^6"],
            {
                "F": {"values": [28, 38, 48]},
                "R": {"values": [12, 14, 16, 18, 21, 24, 28]},
                "ratio": (1, 4),
                "n": (60, 120),
                "wheel": (90, 360),
                "D": (600, 800),
                "y": (15, 45),
            },
        ),
        {"F": 38, "R": 14, "n": 75, "D": 750},
        [("F", "R", "ratio"), ("ratio", "n", "wheel"), ("wheel", "D", "y")],
        75 * 38 / 14 * math.pi * 0.045,
    ),
    "divider": (
        own("y = V * b / (a + b)", {"a": E24, "b": E24, "V": (6, 24), "y": ONE_TO_TEN}),
        {"a": 6.2, "b": 3.6, "V": 9},
        [("a", "b", "A"), ("B", "V", "y")],
        9 * 3.6 / 9.8,
    ),
    "retaining wall": (
        own(
            "(1 + L) * y^2 - L * y * (1 + p) - (1 - L) * (1 + 2 * p) / 3 = 0", {"L": (0.5, 1), "y": None, "p": (0.5, 1)}
        ),
        {"L": 0.75, "p": 0.75},
        [("L", "p", "y")],
        0.884581,
    ),
    "Colebrook": (
        own(
            "1 / sqrt(y) = -2 * log10(2.51 / (R * sqrt(y)) + k / 3.72)",
            {"k": (1e-5, 0.0018), "y": None, "R": (1e5, 1.5e5)},
        ),
        {"k": 0.001, "R": 1.25e5},
        [("k", "R", "y")],
        0.021722,
    ),
    "not monotonic": (
        own("y = (a^2 + b^2) / (a + b)", {"a": (0.25, 2), "y": None, "b": (0.25, 2)}),
        {"a": 1, "b": 2},
        [("a", "b", "y")],
        5 / 3,
    ),
    "hydrogen": (
        own(
            "y = 1" + "".join(f" + ({a}) * (100 / T)^{b} * p^{c}" for a, b, c in HYDROGEN),
            {"p": (1, 200), "y": None, "T": (200, 500)},
        ),
        {"p": 10, "T": 300},
        [("p", "T", "y")],
        1.059853,
    ),
}


@pytest.mark.parametrize(("spec", "values", "layings", "answer"), KINDS.values(), ids=KINDS)
def test_a_ruler_gives_the_answer(spec, values, layings, answer):
    ruler = Ruler(spec | {"example": values})
    limit = 0.05 if len(values) == 2 else 0.1
    assert ruler.stated_error <= limit
    assert ruler.miss(values, layings, answer) <= limit
    assert ruler.complaints == []


def test_two_roots_or_none():
    ruler = Ruler(own("z^2 + p * z + q = 0", {"p": SIGNED, "z": (0, 12), "q": SIGNED}, example={"p": -7, "q": 2}))
    assert ruler.crossings("z", ruler.point("p", -7), ruler.point("q", 2)) == approx([0.298438, 6.701562], abs=1e-3)
    assert ruler.crossings("z", ruler.point("p", -2), ruler.point("q", 5)).size == 0
    assert "z = 0.298; z = 6.70" in ruler.words.replace("𝑧", "z")
    assert "may cross twice" in ruler.words
    assert ruler.is_straight("p")
    assert ruler.is_straight("q")
    assert ruler.complaints == []


def test_what_no_straightedge_can_show_is_a_block_of_curves_with_a_warning():
    ruler = Ruler(own("y = b * (2 + sin(a)) + b^2", {"a": (0, 6), "y": None, "b": (1, 3)}))
    (warning,) = ruler.complaints
    assert "block of curves: the relation is not monotonic: y rises with a" in warning
    assert ruler.grid_point({"a": 4, "b": 2})[1] == approx(ruler.point("y", 8 + 2 * math.sin(4))[1], abs=0.02)


def test_a_lone_conversion_scale():
    ruler = Ruler(builtins()["geometry/conversion"].path)
    for temperature in (101, 111.1, 121.1, 130):
        rate = 10 ** ((temperature - 121.1) / 10)
        assert ruler.point("rate", rate) == approx(ruler.point("temperature", temperature), abs=0.01)


@pytest.mark.parametrize("as_a_back", [True, False])
def test_a_variable_that_follows_from_one_scale_is_on_its_back(as_a_back):
    if as_a_back:
        scales = {"d": {"range": [1, 4], "back": "area"}, "y": None, "v": ONE_TO_TEN}
    else:
        scales = {"d": (1, 4), "y": None, "v": ONE_TO_TEN, "area": None}
    ruler = Ruler(own(["area = pi * d^2 / 4", "y = area * v"], scales))
    assert ruler.point("area", math.pi) == approx(ruler.point("d", 2), abs=0.01)
    assert ruler.miss({"area": 2, "v": 3}, [("area", "v", "y")], 6) < 0.02


def test_listed_values_have_their_names_and_no_other_ticks():
    ruler = Ruler(builtins()["geometry/listed-values"].path)
    assert ruler.ticks("diameter")[:, 0].tolist() == [100, 125, 160, 200, 250, 315]
    assert "DN 125" in ruler.words
    assert ruler.miss({"diameter": 250, "speed": 4}, [("diameter", "speed", "flow")], math.pi * 0.0625 * 3600) < 0.02


def test_a_scale_of_words():
    scales = [
        {"var": "shape", "values": ["sphere", "slab", "cylinder"]},
        {"var": "fo"},
        {"var": "bi", "range": [0.5, 9]},
    ]
    ruler = Ruler({"chartgen": 1, "model": "conduction", "given": {"theta": 0.1}, "scales": scales})
    for shape in ("slab", "cylinder", "sphere"):
        fo = chartgen.solve("conduction", "fo", shape=shape, bi=2, theta=0.1)
        assert ruler.miss({"shape": shape, "bi": 2}, [("shape", "bi", "fo")], fo) < 0.05


def test_no_reading_in_a_zone_has_another_verdict():
    loaded = load_spec(builtins()["geometry/zones"].path)
    nomogram, given = build_scene(loaded).nomogram, loaded.root.data()["given"]
    assert [zone.kind for zone in nomogram.zones] == ["meets", "unjudged", "fails"]
    meets_until, fails_from = nomogram.scales[-1].stretch.value(np.array(nomogram.zones[1].ends))
    assert 0.85 * fails_from < meets_until < 6  # the rule allows six hours, from a temperature below the start
    but_the_target = {name: value for name, value in given.items() if name != "temperature"}
    for h in ("10 W/m2K", "17 W/m2K", "33 W/m2K", "60 W/m2K"):
        for hours, meets in ((meets_until, True), (fails_from, False)):
            thickness = chartgen.solve("product", "thickness:mm", time=f"{hours} h", h=h, **given)
            use = chartgen.solve("product", "rule_use", thickness=f"{thickness} mm", h=h, rule="fda", **but_the_target)
            assert (use <= 1) == meets


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        (lambda scale: {"path": scale.path[:10]}, "is a stub"),
        (lambda scale: {"path": np.vstack([scale.path, arc(scale.path[-1] + (3, 0), 3, 3, 180, 0)])}, "is hooked"),
        (lambda scale: {"numbered": scale.numbered[:0]}, "has no number"),
        (lambda scale: {"ticks": scale.ticks[::20]}, "too far apart"),
    ],
)
def test_the_audit_sees_a_bad_scale(change, fault):
    sheet = Ruler(builtins()["geometry/parallel"].path).composed.sheet
    assert audit(sheet) == []
    first, *others = sheet.scales
    assert fault in " ".join(map(str, audit(replace(sheet, scales=[first._replace(**change(first)), *others]))))


def test_the_audit_sees_scales_that_run_together_and_a_struck_label():
    sheet = Ruler(builtins()["geometry/parallel"].path).composed.sheet
    twin = sheet.scales[0]._replace(name="twin", path=sheet.scales[0].path + 1)
    assert "the scale of twin runs along" in " ".join(map(str, audit(replace(sheet, scales=[*sheet.scales, twin]))))
    x, y = sheet.texts[0].box[:2]
    struck = Stroke([line((x - 1, y), (x + 1, y))], sheet.theme.pen(1), "worked-line")
    assert "the worked line strikes through" in " ".join(map(str, audit(replace(sheet, items=[*sheet.items, struck]))))


@pytest.mark.parametrize(
    ("equation", "ranges", "layings", "values", "answer"),
    [
        ("y = a * b", {"a": (-5, 5), "b": (-2, 3)}, [("a", "b", "y")], {"a": -3, "b": 2}, -6),
        ("y = a * b * c", dict.fromkeys("abc", TEN), [("a", "b", ""), ("", "c", "y")], {"a": 3, "b": 7, "c": 5}, 105),
    ],
    ids=["both factors change sign", "three factors from zero"],
)
def test_products_through_zero_keep_long_scales(equation, ranges, layings, values, answer):
    ruler = Ruler(own(equation, ranges | {"y": None}))
    assert ruler.miss(values, layings, answer) < 0.02
    assert ruler.complaints == []


def test_a_lone_scale_has_zones_too():
    scales = [{"var": "thickness", "unit": "mm", "range": [20, 90]}, {"var": "time", "unit": "h"}]
    given = load_spec(builtins()["geometry/zones"].path).root.data()["given"] | {"h": "25 W/m2K"}
    ruler = Ruler({"chartgen": 1, "model": "product", "given": given, "scales": scales, "layers": [{"limit": "fda"}]})
    limit = float(re.search(r"up to (\d+) mm", ruler.words)[1])
    del given["temperature"]
    assert 0.95 < limit / chartgen.solve("product", "thickness:mm", rule="fda", **given) < 1
