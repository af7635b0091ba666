"""The figure theme, an author's controls, and what the audit sees of a sheet that an editor would send back."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from chartgen.errors import SpecError
from chartgen.layout.audit import audit
from chartgen.layout.sheet import Stroke
from chartgen.publish.pipeline import compose, encode
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec

DECAY = {
    "chartgen": 1,
    "title": "Decay",
    "model": "conduction",
    "given": {"shape": "slab"},
    "x": {"var": "fo", "range": [0, 2]},
    "y": {"var": "theta", "range": [0, 1]},
    "layers": [{"curves": {"var": "bi", "values": [0.5, 2, 10]}}],
}
SIX = {
    "given": {},
    "x": {"var": "position", "range": [0, 1]},
    "layers": [{"curves": {"var": "fo", "values": [0.01, 0.05, 0.2, 0.5, 1]}}],
    "columns": 3,
    "panels": [{"given": {"shape": shape, "bi": bi}} for bi in (1, 20) for shape in ("slab", "cylinder", "sphere")],
}
PAIR = {"panels": [{"title": "(a) Center"}, {"title": "b) Surface", "given": {"position": "surface"}}]}
CARROT = {
    "model": "product",
    "given": {"shape": "cylinder", "conductivity": "0.57 W/mK", "diffusivity": "0.14 mm2/s", "diameter": "30 mm"}
    | {"initial": "22 °C", "medium": "1 °C", "h": "400 W/m2K", "position": "center"},
    "x": {"var": "time", "unit": "min", "range": [0, 20]},
    "y": {"var": "temperature", "unit": "°C", "range": [0, 25], "second_unit": "°F"},
    "layers": [{"curve": {}}],
}


def composed(keys=None, **page):
    return compose(load_spec(DECAY | (keys or {}) | {"page": page}))


def words_of(sheet):
    return [text.words for text in sheet.texts]


def stroke(sheet, name):
    return next(item for item in sheet.items if isinstance(item, Stroke) and item.name == name)


@pytest.mark.parametrize(("keys", "size"), [({}, "85 x 65 mm"), (PAIR, "180 x 110 mm"), (SIX, "190 x 150 mm")])
def test_a_figure_is_the_plot_alone(keys, size):
    result = composed(keys, theme="figure", size=size)
    sheet = result.sheet
    assert [*result.warnings, *result.faults] == []
    assert sum(plot.frame.width * plot.frame.height for plot in sheet.plots) > 0.6 * sheet.width * sheet.height
    assert all(7 <= text.line.type.size * sheet.zoom <= 9 for text in sheet.texts)
    assert not {"Decay", "Source"} & set(words_of(sheet))
    assert min(text.box[1] - text.box[3] for text in sheet.texts) < 2.5
    caption = encode(sheet, ["txt"])["txt"].decode()
    assert caption.startswith("Decay. ")
    assert "Source: The exact solution" in caption


def test_the_smallest_figure():
    assert composed(theme="figure", size="50 x 50 mm").faults == []
    with pytest.raises(SpecError, match="each side needs 140 mm, or 50 mm with `theme: figure`"):
        composed(size="85 x 65 mm")


def test_a_figure_whose_text_takes_the_whole_page_is_refused():
    page = {"theme": "figure", "size": "50 x 50 mm", "title": True, "footer": True}
    with pytest.raises(SpecError, match="do not fit on this paper"):
        compose(load_spec({"extends": "heisler/slab-center", "page": page}))


def test_panels_share_their_axes():
    sheet = composed(SIX, theme="figure", size="190 x 150 mm").sheet
    assert sum(words.startswith("Distance") for words in words_of(sheet)) == 3
    assert sum(words.startswith("Temperature") for words in words_of(sheet)) == 2
    assert np.ptp([(plot.frame.width, plot.frame.height) for plot in sheet.plots], axis=0) == approx([0, 0], abs=1e-9)


def test_six_panels_fit_in_the_print_theme_too():
    assert composed(SIX, size="190 x 150 mm").faults == []


@pytest.mark.parametrize("figure_id", ["heisler/slab-center", "pejovic/fig07", "trivedi/fig11a", "own/moody"])
def test_a_built_in_at_a_journals_width(figure_id):
    result = compose(load_spec(builtins()[figure_id].path, {"theme": "figure"}))
    assert (result.sheet.width, [*result.warnings, *result.faults]) == (180, [])


def test_a_panels_own_letter_is_not_doubled():
    words = words_of(composed(PAIR).sheet)
    assert [one for one in words if "a)" in one or "b)" in one] == ["(a)", "(b)"]
    assert {"Center", "Surface"} <= set(words)


def test_ticks_grid_color_and_width():
    layer = {"curves": {"var": "bi", "values": [2], "color": "Fire Brick", "width": "2 pt"}}
    x, y = DECAY["x"] | {"tick_step": 0.5, "grid": "major"}, DECAY["y"] | {"ticks": [0.37], "grid": "none"}
    sheet = composed({"x": x, "y": y, "layers": [layer], "sketch": False}).sheet
    frame = sheet.plots[0].frame
    assert [text.words for text in sheet.texts if text.x < frame.left - 3 and not text.angle] == ["0.37"]
    lines = [path for weight in range(3) for path in stroke(sheet, f"grid-1-{weight}").paths]
    assert {round((x - frame.left) / frame.width, 6) for path in lines for x in path[:, 0]} == {0.25, 0.5, 0.75}
    assert (stroke(sheet, "curve-1-1").pen.color, stroke(sheet, "curve-1-1").pen.width) == ("#b22222", 2)


def test_a_second_axis_agrees_with_the_first():
    sheet = composed(CARROT, theme="figure").sheet
    frame = sheet.plots[0].frame
    (fifty,) = (text for text in sheet.texts if text.words == "50" and text.x > frame.right)
    assert (fifty.box[1] - frame.bottom) / frame.height * 25 == approx(10, abs=0.05)


def test_type_size_title_and_footer():
    sheet = composed(type_size="10 pt", title=False, footer=False).sheet
    assert next(text for text in sheet.texts if text.words == "0.4").line.type.size * sheet.zoom == approx(10)
    assert not {"Decay", "Source"} & set(words_of(sheet))
    assert {"Decay", "Source"} <= set(words_of(composed(theme="figure", title=True, footer=True).sheet))


def test_a_warning_stays_on_a_figure():
    assert "Not for poultry" in words_of(composed({"warning": "Not for poultry"}, theme="figure").sheet)


@pytest.mark.parametrize(
    ("keys", "page", "warning"),
    [
        ({"title_block": {"site": "Plant 2"}}, {"theme": "figure"}, '"title_block" has no effect in the figure theme'),
        ({"layers": [{"curve": {"given": {"bi": 1}, "color": "red"}}]}, {"theme": "mono"}, '"color" has no effect'),
        ({"columns": 2}, {}, '"columns" has no effect without "panels"'),
        ({}, {"theme": "wall", "footer": False}, '"footer" has no effect in the wall theme'),
        ({"title": {"math": r"$\thata$"}}, {}, r"the command \thata is not known"),
    ],
)
def test_what_has_no_effect_gets_a_warning(keys, page, warning):
    (given,) = composed(keys, **page).warnings
    assert warning in given


def test_computed_values_are_not_printed_to_ten_digits():
    layers = [{"curves": {"var": "bi", "values": np.logspace(-0.5, 0.5, 3)}}]
    words = words_of(composed({"layers": layers, "x": {"var": "fo", "range": [0, np.e]}}).sheet)
    assert {"0.3162", "3.162"} <= set(words)
    assert not [one for one in words if "2.71828" in one]


def test_an_axis_title_never_breaks_inside_its_formula():
    shapes = ("slab", "cylinder", "sphere")
    layers = [{"curves": {"var": "bi", "values": [1], "given": {"shape": shape}}} for shape in shapes]
    sheet = composed({"given": {}, "layers": layers}, size="A5").sheet
    assert all(text.words.count("(") == text.words.count(")") for text in sheet.texts if text.angle > 1.5)


def test_a_sheet_of_properties_says_nothing_of_a_body():
    keys = {
        "model": "product",
        "given": {},
        "x": {"var": "property_temperature", "unit": "°C", "range": [0, 100]},
        "y": {"var": "conductivity", "unit": "W/mK", "range": [0.3, 0.8]},
        "layers": [{"curves": {"var": "food", "values": ["apple", "cod"]}}],
    }
    caption = composed(keys).sheet.caption
    assert "Choi and Okos" in caption
    assert not [words for words in ("For ", "(given)", "onduction", "initial") if words in caption]


def test_conditions_name_their_variables_and_repeat_nothing():
    given = {name: value for name, value in CARROT["given"].items() if name != "initial"} | {"temperature": "7 °C"}
    keys = CARROT | {"given": given, "y": {"var": "initial", "unit": "°C", "range": [7, 90]}}
    conditions = composed(keys).sheet.caption.partition("Conditions: ")[2].partition("Source")[0]
    assert conditions.lower().count("center") == 1
    assert "; cylinder" not in conditions


def test_curves_that_coincide_share_a_label():
    result = composed({"layers": [{"curves": {"var": "bi", "values": [1, 1000, 2000, 3000, 4000]}}]})
    assert result.faults == []
    assert "1000 to 4000" in words_of(result.sheet)


def test_markers_and_curves_differ_in_color():
    layers = [{"curve": {"given": {"bi": bi}}} for bi in (1, 2, 5)]
    sheet = composed({"layers": [*layers, {"markers": {"points": [{"at": {"fo": 1, "theta": 0.9}}]}}]}).sheet
    assert sheet.theme.accent not in {stroke(sheet, f"curve-1-{number}").pen.color for number in (1, 2, 3)}


def test_the_audit_sees_a_broken_word_a_hole_and_text_on_a_frame():
    sheet = composed().sheet
    frame, type_ = sheet.plots[0].frame, sheet.theme.type(7)
    for text, fault in (
        (sheet.setter.paragraph("thickness", type_, 6)[0].at(100, 195), "breaks inside a word"),
        (sheet.setter.line("For  that is cooled", type_).at(150, 195), "a word is missing"),
        (sheet.setter.line("Legend", type_).at(frame.right - 3, frame.bottom + 20), "lies across the frame"),
    ):
        assert fault in " ".join(map(str, audit(replace(sheet, items=[*sheet.items, text]))))


def test_the_audit_sees_a_label_between_two_curves_and_a_squeezed_plot():
    sheet = composed().sheet
    (plot,) = sheet.plots
    label = next(label for label in plot.labels if label.curve)
    mirrored = [2 * label.text.box[:2] - path for path in label.curve.paths]
    crowded = replace(plot, curves=[*plot.curves, replace(label.curve, paths=mirrored, twin=None)])
    assert "could belong to either" in " ".join(map(str, audit(replace(sheet, plots=[crowded]))))
    (fault,) = composed({"x": {"var": "fo", "range": [0, 0.06]}}).faults
    assert "of the axis of theta; narrow its range" in fault
