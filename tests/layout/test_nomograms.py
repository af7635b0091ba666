"""Nomograms as a user reads them: a straightedge across the ticks of the CSV, against the model's own answer."""

import csv
import io
import re
from itertools import product
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.interpolate import CubicSpline

import chartgen
from chartgen.errors import SpecError
from chartgen.layout.geometry import segments, stretch_inside
from chartgen.layout.nomogram.drawing.graduation import Graduation
from chartgen.layout.sheet import Stroke
from chartgen.publish.pipeline import compose, encode
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec

EXAMPLE = Path(__file__).parents[2] / "examples" / "nomogram.yaml"
NOMOGRAMS = [
    "nomograms/chilling-by-air",
    "nomograms/chilling-by-h",
    "nomograms/chilling-four-variables",
    "nomograms/conveyor-power",
    "nomograms/cooling-time",
    "nomograms/cylinder-center",
    "nomograms/slab-center",
    "nomograms/sphere-center",
]
BETWEEN_TICKS = 0.004  # mm: what a spline through the answer's ticks may add
MEAT = {"shape": "slab", "conductivity": "0.48 W/mK", "diffusivity": "0.13 mm2/s", "temperature": "7 °C"}


class Printed:
    """A drawn nomogram. `ticks` has a row of value, x and y for each tick of each scale."""

    def __init__(self, source, **page):
        self.loaded = load_spec(source, page)
        self.composed = compose(self.loaded)
        self.sheet = self.composed.sheet
        rows = list(csv.DictReader(io.StringIO(encode(self.sheet, ["csv"])["csv"].decode())))
        assert list(rows[0]) == ["scale", "value", "x_mm", "y_mm"]
        self.ticks = {
            name: np.array([[row["value"], row["x_mm"], row["y_mm"]] for row in rows if row["scale"] == name], float)
            for name in dict.fromkeys(row["scale"] for row in rows)
        }
        self.words = " ".join(text.words for text in self.sheet.texts)
        self.stated = float(re.search(r"alignment error: ([\d.]+)", self.words)[1])

    def largest_miss(self, count=4):
        """Return the largest alignment error in mm, over every combination of `count` ticks on each input."""
        spec = self.loaded.spec
        inputs = [scale for scale in spec.scales if scale.range]
        (answer,) = (scale for scale in spec.scales if not scale.range)
        chosen = []
        for scale in inputs:
            ticks = self.ticks[scale.var]
            chosen.append(ticks[np.linspace(0, len(ticks) - 1, count).astype(int)])
        ticks = self.ticks[answer.var]
        # Along the scale, value and place are both smooth, however unevenly the values run.
        along = np.append(0, np.cumsum(np.hypot(*np.diff(ticks[:, 1:], axis=0).T)))
        dense = CubicSpline(along, ticks)(np.linspace(0, along[-1], 20_000))
        fixed = self.loaded.root.data().get("given", {})
        misses = []
        for marks in product(*chosen):
            values = {s.var: f"{mark[0]:.12g} {s.typed_unit.label}" for s, mark in zip(inputs, marks, strict=True)}
            true = chartgen.solve(spec.model, f"{answer.var}:{answer.typed_unit.label}", **fixed, **values)
            assert ticks[0, 0] - 1e-9 <= true <= ticks[-1, 0] + 1e-9
            point = [np.interp(true, dense[:, 0], dense[:, axis]) for axis in (1, 2)]
            start, end = marks[0][1:], marks[1][1:]
            if len(marks) == 3:  # the second straightedge starts where the first crosses the turning line
                x = self.ticks["turning_line"][0, 1]
                start, end = start + (end - start) * (x - start[0]) / (end[0] - start[0]), marks[2][1:]
            misses.append(abs(np.linalg.det([end - start, point - start])) / np.hypot(*(end - start)))
        return max(misses)


def conduction(bi=(0.1, 100), theta=(0.02, 0.6), shape="slab", order=(0, 1, 2), log=True, **keys):
    kind = "log" if log else "linear"
    scales = [{"var": "bi", "range": bi, "scale": "log"}, {"var": "fo", "scale": kind}]
    scales.append({"var": "theta", "range": theta, "scale": kind})
    return {
        "chartgen": 1,
        "model": "conduction",
        "given": {"shape": shape},
        "scales": [scales[i] for i in order],
        **keys,
    }


def meat(*scales, **fixed):
    listed = [{"var": name, "unit": unit, "range": ends} for name, unit, ends in scales]
    return {"chartgen": 1, "model": "product", "given": MEAT | fixed, "scales": listed}


@pytest.mark.parametrize("source", [EXAMPLE, *(builtins()[name].path for name in NOMOGRAMS)], ids=lambda p: p.stem)
def test_a_straightedge_gives_the_models_answer(source):
    printed = Printed(source)
    assert printed.stated <= 0.02
    assert printed.largest_miss(3 if "turning_line" in printed.ticks else 5) <= printed.stated + BETWEEN_TICKS
    assert [*printed.composed.warnings, *printed.composed.faults] == []

    (worked,) = (item for item in printed.sheet.items if isinstance(item, Stroke) and item.name == "worked-line")
    starts, ends, _ = segments(worked.paths)
    assert not [t.words for t in printed.sheet.texts if np.less(*stretch_inside(t.box, starts, ends)).any()]


@settings(max_examples=6, deadline=None, derandomize=True, database=None)
@given(
    st.sampled_from(["slab", "cylinder", "sphere"]),
    st.tuples(st.floats(0.05, 1), st.floats(3, 50)),
    st.tuples(st.floats(0.01, 0.1), st.floats(0.25, 0.65)),
    st.sampled_from([(0, 1, 2), (2, 1, 0), (0, 2, 1), (1, 2, 0)]),
    st.booleans(),
)
def test_any_ranges_give_a_true_nomogram(shape, bi, theta, order, log):
    printed = Printed(conduction(bi, theta, shape, order, log))
    assert printed.stated <= 0.1
    assert printed.largest_miss() <= printed.stated + 3 * BETWEEN_TICKS
    assert list(printed.composed.faults) == []


def test_the_error_is_that_of_the_printed_paper_and_every_run_is_the_same():
    printed = Printed(EXAMPLE, size="A1")
    assert printed.ticks["theta"][:, 1].min() > 420
    assert 0.5 * printed.stated < printed.largest_miss(7) <= printed.stated + BETWEEN_TICKS
    assert encode(Printed(EXAMPLE, size="A1").sheet, ["csv"]) == encode(printed.sheet, ["csv"])


def test_the_scales_stand_apart_and_fill_the_page():
    bi, fo, theta = (Printed(EXAMPLE).ticks[name] for name in ("bi", "fo", "theta"))
    assert min(fo[:, 1].min() - bi[:, 1].max(), theta[:, 1].min() - fo[:, 1].max()) > 35
    assert min(np.ptp(scale[:, 2]) for scale in (bi, fo, theta)) > 140


def test_a_product_gives_straight_scales():
    printed = Printed(builtins()["nomograms/cooling-time"].path)
    assert [np.ptp(ticks[:, 1]) for ticks in printed.ticks.values()] == pytest.approx([0, 0, 0], abs=1e-6)


@pytest.mark.parametrize(
    ("units", "first", "second", "factor"), [("si", "mm", "in", 25.4), ("us", "in", "mm", 1 / 25.4)]
)
def test_both_sides_of_a_scale_agree(units, first, second, factor):
    printed = Printed(builtins()["nomograms/chilling-by-air"].path, units=units)
    own, other = printed.ticks["thickness"], printed.ticks[f"thickness [{second}]"]
    assert first in printed.words.split()
    assert CubicSpline(own[:, 0], own[:, 1:])(other[:, 0] * factor) == pytest.approx(other[:, 1:], abs=0.002)


@pytest.mark.parametrize(
    ("low", "high", "along"), [(0.1, 100, np.log), (-5, 37, np.positive), (0.02, 0.9, np.reciprocal)]
)
def test_ticks_keep_their_distance_and_leave_no_long_gap(low, high, along):
    def on_paper(values):
        return 180 * along(values) / abs(along(float(high)) - along(float(low)))

    marks = Graduation(on_paper, low, high, closest=0.9, pitch=4).marks()
    gaps = np.abs(np.diff(on_paper(np.array([mark.value for mark in marks]))))
    assert 0.9 <= gaps.min() < gaps.max() < 5
    assert len({mark.size for mark in marks}) >= 3


def test_a_poor_fit_warns_and_names_a_range():
    printed = Printed(conduction(bi=(0.01, 1000), theta=(0.001, 0.97)), size="A1")
    (warning,) = printed.composed.warnings
    assert 0.1 < printed.stated <= 0.5
    assert re.search("misses the true answer by up to .* mm; narrow the range of (bi|theta)", warning)


@pytest.mark.parametrize(
    ("spec", "message"),
    [
        (
            meat(
                ("thickness", "mm", [30, 90]),
                ("time", "h", None),
                ("medium", "C", [0, 9]),
                h="20 W/m2K",
                initial="38 C",
            ),
            "there is no time at thickness = 30 mm and medium = 7.5 °C: the product never reaches 7 °C",
        ),
        (
            meat(("h", "W/m2K", [5, 99]), ("bi", None, None), ("initial", "C", [9, 90]), thickness="1 in"),
            "initial makes no difference to bi",
        ),
        (conduction(example={"bi": 200, "theta": 0.1}), "example: bi = 200 is not on its scale"),
        (conduction(example={"bi": 2}), "the example needs a value for each scale"),
        (conduction(order=(0,)), "2 to 9 scales, not 1"),
        (conduction(order=(0, 1)), "fo cannot be computed: give a value for theta"),
        (conduction(order=(0, 1, 1)), "fo has a scale already"),
        (
            {**conduction(), "scales": [{"var": "bi", "range": [1, 2]}, {"var": "fo"}, {"var": "theta"}]},
            "give a range to every scale but the answer's",
        ),
        (conduction(x={"var": "fo", "range": [0, 1]}), 'a nomogram has no "x"'),
    ],
)
def test_refusals_say_where_and_why(spec, message):
    with pytest.raises(SpecError, match=message):
        Printed(spec)
