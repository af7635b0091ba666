"""Labels on charts for a desk, and what the audit finds among them."""

from dataclasses import replace

import numpy as np
import pytest

from chartgen import theta
from chartgen.layout.audit import audit
from chartgen.layout.geometry import resampled, segments, stretch_inside
from chartgen.layout.sheet import Stroke
from chartgen.publish.pipeline import compose
from chartgen.spec.load import load_spec

LOG_THETA = {"var": "theta", "range": [0.001, 1], "scale": "log"}
SEGMENTED = {"var": "fo", "range": [0, 700], "breaks": [4, 30, 150]}


def curves(var, values, **keys):
    return [{"curves": {"var": var, "values": [float(f"{value:.3g}") for value in values], **keys}}]


def composed(**keys):
    spec = {"chartgen": 1, "model": "conduction", "given": {"shape": "slab"}, "x": {"var": "fo", "range": [0, 5]}}
    return compose(load_spec(spec | {"y": LOG_THETA, "layers": curves("bi", [0.5, 1, 2, 5])} | keys))


USERS_SPECS = {
    "40 on a segmented axis": {"x": SEGMENTED, "layers": curves("inv_bi", np.geomspace(0.05, 100, 40))},
    "40 that crowd at both ends": {
        "given": {"shape": "sphere"},
        "x": {"var": "fo", "range": [0, 2]},
        "layers": curves("bi", np.geomspace(0.05, 100, 40)),
    },
    "40 on linear axes, mono": {
        "y": {"var": "theta", "range": [0, 1]},
        "layers": curves("inv_bi", np.arange(1, 41) / 4),
        "page": {"size": "Letter", "theme": "mono"},
    },
    "inverse, reversed, A5 portrait": {
        "x": {"var": "theta", "range": [0.01, 1], "reverse": True},
        "y": {"var": "bi", "range": [0.01, 100], "scale": "log"},
        "layers": curves("fo", [0.1, 0.2, 0.5, 1, 2, 5, 10]),
        "title": "A rather long title for a small sheet, which has to break",
        "page": {"size": "A5", "orientation": "portrait"},
    },
    "six panels": {
        "given": {},
        "x": {"var": "position", "range": [0, 1]},
        "y": {"var": "theta", "range": [0, 1]},
        "layers": curves("fo", [0.05, 0.2, 0.5]),
        "panels": [{"given": {"shape": shape, "bi": bi}} for bi in (1, 10) for shape in ("slab", "cylinder", "sphere")],
    },
    "an enlargement with no empty corner, A1": {
        "y": {"var": "heat_removed", "range": [0, 1]},
        "enlarge": {"x": [0, 0.5], "y": [0, 0.5]},
        "page": {"size": "A1"},
    },
}


@pytest.mark.parametrize("keys", USERS_SPECS.values(), ids=USERS_SPECS)
def test_users_specs_are_labeled_without_help(keys):
    result = composed(**keys)
    assert result.faults == []
    for plot in result.sheet.plots:
        assert {label.curve for label in plot.labels} >= set(plot.curves)


def test_a_label_without_room_is_named():
    layers = curves("bi", [1, 2]) + curves("bi", [2], labels=[{"value": 2, "text": "x" * 400}])
    assert "no room for the label of the curve bi = 2" in composed(layers=layers).faults[-1]


def test_a_spec_can_place_a_label():
    (plot,) = composed(layers=curves("bi", [0.5, 1, 2], labels=[{"value": 1, "x": 1.25}])).sheet.plots
    (label,) = [label for label in plot.labels if label.text.words == "1"]
    assert label.text.box[0] == pytest.approx(plot.frame.left + plot.frame.width / 4, abs=1.5)


def test_grid_and_curves_are_cleared_behind_labels():
    sheet = composed(x=SEGMENTED, layers=curves("inv_bi", [0, 0.5, 1, 2, 5, 10, 20, 50, 100])).sheet
    strokes = [item for item in sheet.items if isinstance(item, Stroke) and item.name]
    starts, ends, _ = segments([path for stroke in strokes for path in stroke.paths])
    assert len(sheet.plots[0].labels) > 9
    for label in sheet.plots[0].labels:
        enter, leave = stretch_inside(label.text.box, starts, ends)
        assert not (enter < leave).any(), label.text.words


@pytest.mark.parametrize("size", ["A4", "A0"])
def test_a_ruler_reads_true_values_off_the_drawn_curve(size):
    sheet = composed(
        given={"shape": "sphere", "position": "surface"}, layers=curves("bi", [5]), page={"size": size}
    ).sheet
    frame, (drawn,) = sheet.plots[0].frame, sheet.plots[0].curves
    fo = np.linspace(0, 1.2, 40_000) ** 2
    true = np.column_stack([fo / 5 * frame.width, (np.log10(theta("sphere", 5, fo, 1)) / 3 + 1) * frame.height])
    points = resampled(drawn.paths[0], 1.0) - (frame.left, frame.bottom)
    distances = np.linalg.norm(points[:, None] - true[None], axis=2).min(axis=1)
    assert distances.max() * sheet.zoom < 0.05


def test_an_enlargement_shows_only_curves_that_it_labels():
    result = composed(
        x=SEGMENTED, layers=curves("inv_bi", np.geomspace(0.05, 100, 40)), enlarge={"x": [0, 1], "y": [0.5, 1]}
    )
    main, inset = result.sheet.plots
    assert 8 < len(inset.curves) < len(main.curves)
    assert {label.curve for label in inset.labels} == set(inset.curves)


def test_thin_curves_start_late_only_if_the_footer_says_so():
    for values, late in (([1, 10, 100], False), ([1, 10, 90, 100], True)):
        sheet = composed(x=SEGMENTED, layers=curves("inv_bi", values, key=[1, 100])).sheet
        assert any(drawn.curve.pieces[0][0, 0] == 4 for drawn in sheet.plots[0].curves) == late
        assert ("Thin curves" in " ".join(text.words for text in sheet.texts)) == late


def test_mono_uses_no_color():
    sheet = composed(page={"theme": "mono"}, enlarge={"x": [0, 1], "y": [0.5, 1]}).sheet
    colors = {item.pen.color for item in sheet.items if isinstance(item, Stroke)}
    colors |= {text.line.type.color for text in sheet.texts}
    assert all(color[1:3] == color[3:5] == color[5:7] for color in colors)


@pytest.fixture
def sheet():
    return composed().sheet


def with_first_label(sheet, **changes):
    plot = sheet.plots[0]
    sheet.plots[0] = replace(plot, labels=[replace(plot.labels[0], **changes), *plot.labels[1:]])
    return " ".join(map(str, audit(sheet)))


def test_the_audit_finds_a_label_on_the_wrong_curve(sheet):
    plot = sheet.plots[0]
    x, y = resampled(plot.curves[2].paths[0], 1.0)[100]
    faults = with_first_label(sheet, text=plot.labels[0].text.line.at(x, y, 0.5, middle=True))
    assert "covers the curve bi = 2" in faults
    assert "nearer to the curve bi = 2" in faults


def test_the_audit_finds_a_leader_through_text(sheet):
    plot = sheet.plots[0]
    leader = np.array([plot.curves[0].paths[0][-1], plot.labels[1].text.box[:2]])
    assert 'strikes through "1"' in with_first_label(sheet, leader=leader)


def test_the_audit_finds_touching_tiny_and_stray_text(sheet):
    title = sheet.texts[0]
    sheet.add(sheet.setter.line("over", sheet.theme.type(9)).at(title.x, title.y))
    sheet.add(sheet.setter.line("stray", sheet.theme.type(5)).at(3, 100))
    assert set(map(str, audit(sheet))) == {
        f'"{title.words}" touches "over"',
        '"stray" reaches into the margin',
        '"stray" is smaller than 6 pt',
    }


def test_the_audit_finds_a_grid_that_is_too_fine(sheet):
    sheet.plots[0] = replace(sheet.plots[0], grid=(np.array([0, 0.9]), np.array([0, 5])))
    assert list(map(str, audit(sheet))) == ["grid lines are closer than 1 mm"]


def test_a_label_hides_no_peak_of_its_own_curve():
    axes = {"x": {"var": "x", "range": [0, 3]}, "y": {"var": "y", "range": [-4, 4]}}
    spec = {"chartgen": 1, "model": {"equations": ["y = a * sin(40 * x)"]}, "layers": curves("a", [1, 2, 3])}
    [plot] = compose(load_spec(spec | axes)).sheet.plots
    peaks = []
    for drawn in plot.curves:
        [path] = drawn.paths
        rises = np.diff(path[:, 1]) > 0
        peaks += path[1:-1][rises[1:] != rises[:-1]].tolist()
    for label in plot.labels:
        x, y, half_width, half_height = label.text.box[:4]
        nearest = np.hypot(*(np.array(peaks) - (x, y)).T).min()
        assert nearest > np.hypot(half_width, half_height) + 1  # mm, for the white ground around the letters
