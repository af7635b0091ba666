"""Tables as models, as trials and as markers."""

import itertools
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from pytest import approx

import chartgen
from chartgen.completion import completed
from chartgen.publish.inputs import inputs_of
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec

HEADINGS = ["Depth (mm)", "Air (°C)", "Time (min)"]
GRID = list(itertools.product([10, 20, 35, 50, 70], [-40, -33, -27, -20]))
TABLE = "model: {data: t.csv, answer: time}\nx: {var: depth}\ny: {var: time}\nlayers: [{curves: {var: air}}]\n"
CHART = (
    "model: {equations: [y = 2 * x], variables: {x: {unit: m}, y: {unit: kg}}}\nx: {var: x, unit: mm}\ny: {var: y}\n"
)


def truth(depth, air):
    return 3 * depth**1.5 / -air


def rows_at(points):
    return [HEADINGS, *([depth, air, round(truth(depth, air), 6)] for depth, air in points)]


def save(rows, separator=",", decimal=".", encoding="utf-8"):
    lines = (separator.join(str(cell).replace(".", decimal) for cell in row) for row in rows)
    Path("t.csv").write_text("\r\n".join(lines), encoding=encoding)


@pytest.mark.parametrize("scattered", [False, True])
def test_a_table_is_met_at_its_rows_and_smooth_between_them(spec_of, solved, scattered):
    points = np.random.default_rng(0).uniform([10, -40], [70, -20], (60, 2)).round(1).tolist() if scattered else GRID
    save(rows_at(points))
    spec = spec_of(TABLE)
    depth, air = points[7]
    assert solved(spec, "time:min", f"depth={depth}mm", f"air={air}C") == approx(truth(depth, air))
    assert solved(spec, "time:min", "depth=42mm", "air=-30C") == approx(truth(42, -30), rel=0.005)
    assert solved(spec, "depth:mm", f"time={truth(42, -30)}min", "air=-30C") == approx(42, rel=0.005)


def test_nothing_is_read_beyond_the_rows(spec_of, error_of):
    save(rows_at([point for point in GRID if point[0] - 2 * point[1] < 120]))
    spec = spec_of(TABLE)
    assert "70" in error_of("solve", spec, "depth=80mm", "air=-30C", "--find", "time")
    error_of("solve", spec, "depth=69mm", "air=-39C", "--find", "time")


def test_the_fingerprint_follows_the_numbers_and_not_the_way_they_are_saved(spec_of):
    def mark(text=TABLE):
        return fingerprint(load_spec(spec_of(text)).spec)

    rows = rows_at(GRID)
    save(rows)
    plain = mark()
    assert Path("t.csv") in inputs_of(Path("own.yaml"))
    save([["Trials of May"], [], HEADINGS, *reversed(rows[1:]), []], ";", ",", "cp1252")
    assert mark() == plain
    save([HEADINGS, ["mm", "-", "-"], [5, -40, "n/a"], *([depth, f"({-air})", time] for depth, air, time in rows[1:])])
    assert mark() == plain
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save("t.xlsx")
    assert mark(TABLE.replace("csv", "xlsx")) == plain
    save([*rows[:-1], [70, -20, 88]])
    assert mark() != plain


def test_a_row_that_disagrees_and_a_missing_file(spec_of, error_of):
    error = error_of("check", spec_of(TABLE))
    assert "own.yaml:2:15" in error
    assert "t.csv" in error
    save([*rows_at(GRID), [10, -40, 99]])
    assert all(words in error_of("check", "own.yaml") for words in ("22", "line 2", "fit"))


def test_a_fit_finds_the_coefficients_and_shows_the_trials(spec_of, solved, drawn, run_cli):
    save(rows_at(GRID))
    spec = spec_of(TABLE.replace("time}", "time, equations: [time = a * depth^b / (-air)^c], fit: [a, b, c]}", 1))
    assert [solved(spec, name) for name in "abc"] == approx([3, 1.5, 1], rel=1e-5)
    points = drawn(spec)
    assert points["time"][points["layer"] == 1] == approx(truth(points["depth"], points["air"])[points["layer"] == 1])
    assert "beyond" in run_cli("solve", spec, "depth=90mm", "air=-30C", "--find", "time").stderr


def test_markers_from_a_file_have_their_units_and_error_bars(spec_of):
    Path("m.csv").write_text("x (cm),y (g),y error (g)\n10,210,20\n30,580,50\n")
    spec = spec_of(CHART + "layers: [{curve: {}}, {markers: {file: m.csv, points: [{at: {x: 200, y: 0.4}}]}}]")
    whole = completed(load_spec(spec)).loaded.spec
    points = whole.layers[1].markers.points
    assert [point.at for point in points] == [
        approx({"x": x, "y": y}) for x, y in ((0.2, 0.4), (0.1, 0.21), (0.3, 0.58))
    ]
    assert [point.error for point in points] == [{}, approx({"y": 0.02}), approx({"y": 0.05})]
    assert whole.y.range[1] >= 0.63


@pytest.mark.parametrize(
    ("equation", "t", "y", "expected"),
    [
        (
            "a * exp(-b * t) * cos(c * t)",
            np.arange(100) / 10,
            lambda t: 3 * np.exp(-t / 5) * np.cos(7.3 * t),
            [3, 0.2, 7.3],
        ),
        ("a * exp(-((t - b) / c)^2)", np.arange(630, 680), lambda t: 2 * np.exp(-(((t - 656) / 3) ** 2)), [2, 656, 3]),
    ],
    ids=["wave", "peak"],
)
def test_a_fit_with_many_false_minima(spec_of, equation, t, y, expected):
    save([["t", "y"], *zip(t, y(t).round(5), strict=True)])
    spec = spec_of(f"model: {{data: t.csv, answer: y, equations: ['y = {equation}'], fit: [a, b, c]}}")
    assert list(chartgen.solve(spec, ["a", "b", "c"]).values()) == approx(expected, rel=1e-4)


def test_percent_cells_a_decimal_comma_and_words_that_name_series(spec_of, solved, run_cli):
    book = openpyxl.Workbook()
    for row in (["Load (%)", "y"], [0.25, 1], [0.5, 2], [1, 4]):
        book.active.append(row)
        book.active.cell(book.active.max_row, 1).number_format = "0%"
    book.save("t.xlsx")
    assert solved(spec_of("model: {data: t.xlsx, answer: y}"), "y", "load=50%") == approx(2)
    Path("t.csv").write_text("Metal;x;y\nsteel;0;0,611\nsteel;1;1,228\nbrass;2;2,339\nbrass;3;4,246\n")
    assert solved(spec_of("model: {data: t.csv, answer: y}"), "y", "x=1") == approx(1.228)
    assert '"Metal"' in run_cli("solve", "own.yaml", "x=1", "--find", "y").stderr


def test_a_valid_range_that_misses_every_row_is_refused(spec_of, error_of):
    Path("rows.csv").write_text("x,y\n1,2\n2,4\n3,6\n", encoding="utf-8")
    spec = spec_of("model: {data: rows.csv, answer: y, variables: {x: {valid: [10, 20]}}}")
    assert "no row of rows.csv" in error_of("solve", spec, "x=2", "--find", "y")
