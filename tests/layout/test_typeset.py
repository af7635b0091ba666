"""Where a paragraph breaks, in a font whose letters are all 1 mm wide."""

import pytest

from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Glyphs, Typesetter

TYPE = Type(1 / MM_PER_PT, "#000000")


@pytest.fixture
def setter():
    return Typesetter(lambda text, face: [Glyphs(text, face, len(text), top=0.7, bottom=0)])


def words_of(lines):
    return [line.at(0, 0).words.replace("\xa0", " ") for line in lines]


@pytest.mark.parametrize(
    ("text", "width", "expected"),
    [
        ("one two three", 7.5, ["one two", "three"]),
        ("cool to 7 °C", 10.5, ["cool to", "7 °C"]),
        ("for Bi = 2", 8.5, ["for", "Bi = 2"]),
        ("kilojoule/kilogram", 12, ["kilojoule/", "kilogram"]),
        ("", 10, []),
    ],
)
def test_a_paragraph_breaks_between_words_or_terms(setter, text, width, expected):
    lines = setter.paragraph(text, TYPE, width)
    assert words_of(lines) == expected
    assert not any(line.ends_in_a_word for line in lines)


@pytest.mark.parametrize(("letters", "is_a_fault"), [(40, True), (41, False)])
def test_only_a_very_long_name_may_break_anywhere(setter, letters, is_a_fault):
    assert setter.draft("a" * letters, TYPE, 30).breaks_a_word == is_a_fault


def test_the_widest_word_is_measured_without_its_spaces(setter):
    assert setter.widest_word("ab     abcd abc", TYPE) == pytest.approx(4)


def test_a_draft_counts_the_lines_that_it_sets(setter):
    draft = setter.headed("Source.", TYPE, "Our own trials in May.", TYPE, 12.5)
    assert words_of(draft.set_lines()) == ["Source.Our", "own trials", "in May."]
    assert draft.line_count == 3
