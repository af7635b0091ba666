"""The studio words each message for a person who has fields and buttons, and no terminal."""

import re

import pytest

from chartgen.language.english import messages, phrases, read_texts
from chartgen.language.speaking import FIELD
from chartgen.studio.jobs import STARTS, draw
from chartgen.studio.logs import examine
from chartgen.studio.wording import WORDING

ENGLISH = messages() | phrases()
OWN = read_texts(WORDING)
NEVER_ON_THE_PAGE = {"fit.predict_what", "studio.no_port"}
CHILL = """\
chartgen: 1
given: {food: potato, shape: slab, initial: 70 C, temperature: 20 C, medium: 2 C}
x: {var: thickness, unit: mm, range: [10, 40]}
y: {var: time, unit: min}
layers:
  - curves: {var: air_speed, unit: m/s, values: [1, 3]}
"""


def doubts_about(tmp_path, text, **choices):
    path = tmp_path / "trial.csv"
    path.write_text(text, encoding="utf-8")
    return examine(path, choices)["doubts"]


def diagnostics_of(text):
    return draw(STARTS / "draft.yaml", text)["diagnostics"]


def test_every_message_that_names_a_flag_or_a_command_has_words_for_the_page():
    for_a_terminal = {key for key, text in ENGLISH.items() if re.search(r"--[a-z]|`chartgen |`given`", text)}
    assert for_a_terminal - OWN.keys() == NEVER_ON_THE_PAGE


@pytest.mark.parametrize("message_id", sorted(OWN.keys() - {"option.with_a_value"}))
def test_the_studios_words_need_no_value_that_the_message_lacks(message_id):
    assert set(FIELD.findall(OWN[message_id])) <= set(FIELD.findall(ENGLISH[message_id]))


def test_a_doubt_has_a_button_for_each_choice(tmp_path):
    assert doubts_about(tmp_path, "Time,Core (°C)\n0,70\n5,60\n10,50\n") == [
        [
            'Line 1: the time in "Time" has no unit; choose ',
            {"name": "time_unit", "value": "s"},
            ", ",
            {"name": "time_unit", "value": "min"},
            " or ",
            {"name": "time_unit", "value": "h"},
            "",
        ]
    ]


@pytest.mark.parametrize("heading", ["Core --predict", "Core [[predict true]]"])
def test_a_users_heading_stays_text(tmp_path, heading):
    [doubt] = doubts_about(tmp_path, f"Time (min),{heading}\n0,70\n5,60\n10,50\n")
    assert heading in doubt[0]
    assert {piece["name"] for piece in doubt if isinstance(piece, dict)} == {"unit"}


def test_an_unknown_food_points_to_its_field_and_to_no_command():
    [error] = diagnostics_of(CHILL.replace("potato", "potatto"))
    assert error["path"] == ("given", "food")
    assert error["message"].startswith('Unknown food "potatto"; did you mean "potato"')
    assert "chartgen" not in error["message"]


@pytest.mark.parametrize(
    ("second_stage", "path", "message"),
    [
        ("{name: Blast, medium: -5 C, fluid: water}", (1, "medium"), "Water freezes"),
        ("{medium: 2 C}", (1,), "Give a medium"),
        ("{medium: 2 C, h: 3 kg}", (1, "h"), "H"),
    ],
)
def test_an_error_in_a_stage_is_shown_at_that_stage(second_stage, path, message):
    text = f"""\
chartgen: 1
given:
  food: potato
  shape: slab
  initial: 70 C
  temperature: 20 C
  stages:
    - {{medium: 15 C, h: 50 W/m2K, duration: 10 min}}
    - {second_stage}
x: {{var: thickness, unit: mm, range: [10, 40]}}
y: {{var: time, unit: min}}
layers: [curve: {{}}]
"""
    [error] = diagnostics_of(text)
    assert (error["path"], error["line"]) == (("given", "stages", *path), 9)
    assert error["message"].startswith(message)


def test_a_fault_of_the_layout_is_shown_at_the_axis_that_mends_it():
    text = """\
chartgen: 1
model: {equations: [y = a * x]}
x: {var: x, range: [0, 1]}
y: {var: y, range: [0, 100]}
layers:
  - curves: {var: a, values: [1, 8]}
"""
    [fault] = [found for found in diagnostics_of(text) if "narrow its range" in found["message"]]
    assert (fault["path"], fault["line"]) == (("y",), 4)
