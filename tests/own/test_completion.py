"""A spec that leaves things out."""

from pathlib import Path

import numpy as np
import pytest

from chartgen.completion import completed
from chartgen.publish.pipeline import compose
from chartgen.spec.load import load_spec

FIVE_LINES = "given: {{food: {}, shape: {}}}\nx: {{var: {}}}\ny: {{var: {}}}\nlayers: [{{curves: {{var: {}}}}}]\n"


@pytest.mark.parametrize(
    "words",
    ["apple sphere diameter time medium", "carrot cylinder time temperature diameter", "cod slab thickness time h"],
)
def test_five_lines_give_a_full_and_clean_sheet(spec_of, drawn, words):
    spec, family = spec_of(FIVE_LINES.format(*words.split())), words.split()[-1]
    [assumed] = compose(load_spec(spec)).warnings
    assert "initial = " in assumed
    points = drawn(spec)
    assert len(set(points[family])) >= 3
    assert np.ptp(points["x_mm"]) > 200
    assert np.ptp(points["y_mm"]) > 80


def test_a_range_holds_the_curves_and_ends_at_round_numbers(equations):
    spec = equations("y = 7 * sin(x)", rest="x: {var: x, range: [0, 6]}\ny: {var: y}")
    assert completed(load_spec(spec)).loaded.spec.y.range == [-8, 8]


def test_new_writes_what_was_chosen_and_the_sheet_stays_the_same(spec_of, run_cli):
    spec = spec_of("# Mine\n" + FIVE_LINES.format("apple", "sphere", "diameter", "time", "medium"))
    assert run_cli("new", spec, "whole.yaml").exit_code == 0
    assert "# Mine" in Path("whole.yaml").read_text("utf-8")
    assert completed(load_spec(Path("whole.yaml"))).written == {}
    assert run_cli("render", spec, "whole.yaml", "-f", "csv", "-o", ".", "-j", 1).exit_code == 0
    assert Path("whole.csv").read_bytes() == Path("own.csv").read_bytes()


def test_an_input_with_nothing_to_go_by_asks_for_a_range(equations, error_of):
    assert "range" in error_of("check", equations("y = 2 * x", rest="x: {var: x}\ny: {var: y}"))


def test_one_mistake_in_many_points_is_one_error(write_spec, refusal):
    points = ", ".join(f"{{at: {{foo: {n / 200}, theta: 0.5}}}}" for n in range(111))
    [error] = refusal(write_spec(add=f"  - markers: {{points: [{points}]}}"))
    assert 'did you mean "fo"' in error
