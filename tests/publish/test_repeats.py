"""Many like warnings take a few lines, and hide no other."""

import re

from chartgen.errors import warning_at
from chartgen.publish.repeats import condensed


def condensed_texts(messages):
    return [warning.message for warning in condensed(warning_at((), message) for message in messages)]


def test_curves_without_room_for_a_label_are_counted(run_cli, write_spec):
    values = [round(1 + step / 100, 2) for step in range(120)]
    result = run_cli("check", write_spec(swap={"[1, 5]": str(values)}))
    lines = [line for line in result.stderr.splitlines() if "no room for the label" in line]
    assert (result.exit_code, len(lines)) == (1, 3)
    assert re.search(r"larger paper \(and \d{2,} more like this\)$", lines[-1])


def test_markers_outside_the_axes_are_counted(run_cli, write_spec):
    path = write_spec(add=f"  - markers: {{each: {{bi: [1], fo: {list(range(3, 33))}}}}}")
    lines = run_cli("check", path).stderr.splitlines()
    assert len(lines) == 3
    assert lines[-1].endswith("outside the axes (and 27 more like this)")


def test_a_different_warning_among_many_is_kept():
    touching = [f'panel {panel}: "{word}" touches "x"' for panel in "ab" for word in ("one", "two", "three")]
    assert condensed_texts([*touching[:4], "the core freezes", *touching[4:]]) == [
        *touching[:2],
        f"{touching[2]} (and 3 more like this)",
        "the core freezes",
    ]


def test_a_few_like_warnings_are_all_given():
    few = [f"the curve bi = {value} is not drawn" for value in ("-1", "0.5", "1e-06", "2,000")]
    assert condensed_texts([*few, few[0]]) == few
