"""The form shows what applies, and its changes leave a spec whole, with its comments."""

from pathlib import Path

import pytest

from chartgen.scene.build import build_scene
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec
from chartgen.studio.changes import changed
from chartgen.studio.form import form_of
from chartgen.studio.jobs import STARTS, draw
from chartgen.studio.outline import Outline, spec_file

PATH = Path("a.yaml")
SPEC = """\
# For line 2.
chartgen: 1
model: product
given:
  shape: slab  # the trays
  # measured in May
  air_speed: 2 m/s  # at the product
  # from the handbook
  conductivity: 0.5 W/mK
  diffusivity: 0.13 mm2/s
  initial: 70 °C
  temperature: 5 °C
x: {var: thickness, unit: mm, range: [20, 80]}
y: {var: time, unit: h}
layers:
  - curves: {var: medium, unit: °C, values: [-1, 1, 3]}  # as set
  - example: {thickness: 40 mm, medium: 1 °C}
"""
COMMENTS = [line[line.index("#") :] for line in SPEC.splitlines() if "#" in line]


def after(*changes, text=SPEC):
    """Each change is a path and a value, or a path and one of the buttons."""
    for path, value in changes:
        steps = [int(step) if step.isdigit() else step for step in path.split("/")]
        kind = "list" if steps[-1] in ("range", "values") else "text"
        action = value if value in ("add", "up", "down", "remove") else "set"
        text = changed(text, Outline.of(PATH, text), {"path": steps, "action": action, "kind": kind, "value": value})
    return text


def data_of(text):
    return Outline.of(PATH, text).data


def fields_of(text, *, more=False):
    parts = [part for section in form_of(Outline.of(PATH, text)) for part in (section.more if more else section.parts)]
    return {"/".join(map(str, f.path)): f for part in parts for f in getattr(part, "fields", [part])}


def test_only_what_applies_is_shown_and_the_rest_is_under_more():
    shown, more = fields_of(SPEC), fields_of(SPEC, more=True)
    assert {"given/food", "given/air_speed", "given/conductivity", "x/range", "layers/2/limit"} <= set(shown)
    assert {"given/packaging", "given/position"} <= set(more)
    assert not {"given/diameter", "given/thickness", "given/medium", "given/fluid_speed"} & {*shown, *more}


def test_one_value_changes_and_nothing_else():
    assert after(("given/initial", "160 °F")) == SPEC.replace("70 °C", "160 °F")


@pytest.mark.parametrize(
    "changes",
    [
        [("given/shape", "sphere")],
        [("given/shape", "brick"), ("given/shape", "can")],
        [("given/fluid", "brine")],
        [("given/density", "1000 kg/m3"), ("given/shape", "sphere"), ("x/var", "mass")],
        [("x/var", "air_speed")],
        [("x/var", "medium")],
        [("y/var", "thickness")],
        [("layers/0/curves/var", "")],
        [("layers/0/curves/var", ""), ("layers/1/curves/var", "initial")],
        [("layers/2/limit", "fda"), ("layers/2/limit", "")],
        [("x/unit", "in"), ("x/range", "1 to 3"), ("layers/1", "remove")],
        [
            ("given/stages", "add"),
            ("given/stages/1/name", "Blast 2"),
            ("given/stages", "add"),
            ("given/stages/1", "up"),
        ],
    ],
    ids=lambda changes: "; ".join(map(" ".join, changes)),
)
def test_a_change_leaves_a_spec_that_draws_and_has_all_its_comments(changes):
    text = after(*changes)
    assert [comment for comment in COMMENTS if text.count(comment) != 1] == []
    assert build_scene(load_spec(spec_file(PATH, text))).panels[0].families


def test_a_variable_that_leaves_an_axis_is_fixed_at_its_middle():
    data = data_of(after(("x/var", "air_speed")))
    assert (data["x"], data["given"]["thickness"], "air_speed" in data["given"]) == (
        {"var": "air_speed"},
        "50 mm",
        False,
    )


@pytest.mark.parametrize("typed", ["a: b # c", "yes", "007", "1.10", "[x]", "null", "*x", "2026-01-05", "'", "1e3"])
def test_typed_text_stays_text(typed):
    assert data_of(after(("title", typed)))["title"] == typed


def test_what_a_base_sets_can_be_changed_and_removed():
    changes = ("layers/0/curves/values", "30, 35"), ("warning", ""), ("given/initial", "150 °F")
    text = after(*changes, text="extends: wall/cooked-loaves  # ours\n")
    spec = load_spec(spec_file(PATH, text)).spec
    assert (len(spec.layers), len(spec.layers[0].curves.values), spec.warning) == (3, 2, "")
    assert text.startswith("extends: wall/cooked-loaves  # ours\n")


def test_every_built_in_has_a_form():
    for source in list(builtins().values())[::3]:
        assert "The sheet" in [
            section.title for section in form_of(Outline.of(source.path, source.path.read_text("utf-8")))
        ]


@pytest.mark.parametrize("text", ["given: 3", "model: {equations: 5, variables: []}", "layers: [1, []]\nx: []", "{}"])
def test_a_spec_of_the_wrong_shape_still_has_a_form(text):
    assert "title" in fields_of(f"{text}\n")


@pytest.mark.parametrize("path", sorted(STARTS.glob("*.yaml")), ids=lambda path: path.stem)
def test_a_starting_point_draws_with_no_diagnostic(path):
    assert draw(path, path.read_text(encoding="utf-8"))["diagnostics"] == []


@pytest.mark.parametrize(
    ("changes", "severity", "path", "text_of_the_line"),
    [
        ([("given/initial", "hot")], "error", ("given", "initial"), "hot"),
        ([("x/range", "80, 20")], "error", ("x", "range"), "80, 20"),
        (
            [("given/stages", "add"), ("given/stages/0/duration", "3 kg")],
            "error",
            ("given", "stages", 0, "duration"),
            "3 kg",
        ),
        ([("layers/0/curves/values", "1, 9")], "warning", ("layers", 0, "curves"), "1, 9"),
    ],
)
def test_a_diagnostic_has_its_field_and_its_line(changes, severity, path, text_of_the_line):
    text = after(*changes)
    (diagnostic,) = draw(PATH, text)["diagnostics"]
    assert (diagnostic["severity"], diagnostic["path"]) == (severity, path)
    assert text_of_the_line in text.splitlines()[diagnostic["line"] - 1]


def test_a_hash_in_a_value_is_no_comment():
    text = 'title: "Line #2"  # a\nmodel:\n  equations: |  # b\n    y = x\n\n    z = y\n# c\n'
    assert after(("title", "Line 3"), text=text) == text.replace("#2", "3")


def test_the_chart_follows_a_new_equation_once_its_field_is_left():
    text = (STARTS / "equation.yaml").read_text(encoding="utf-8")
    change = {"path": ["model", "equations"], "action": "set", "kind": "lines", "value": "area = width * 2.5"}
    text = changed(text, Outline.of(PATH, text), change)
    assert data_of(text)["layers"][0]["curves"]["var"] == "speed"
    text = changed(text, Outline.of(PATH, text), change | {"action": "leave"})
    (curve,) = build_scene(load_spec(spec_file(PATH, text))).panels[0].families[0].curves
    assert curve.pieces[0][-1].tolist() == pytest.approx([10, 25])


def test_a_bare_number_is_in_the_units_of_the_sheet():
    text = after(("page/units", "us"), ("layers/0/curves/var", "air_speed"), ("layers/0/curves/values", "200, 400"))
    assert (data_of(text)["layers"][0]["curves"]["unit"], fields_of(text)["given/initial"].unit) == ("ft/min", "°F")


def test_a_blocks_thickness_becomes_a_pattys():
    assert data_of(after(("given/shape", "brick"), ("given/shape", "can")))["x"]["var"] == "height"
