"""The four built-in catalogs, and every wall sheet in each language."""

import re
from pathlib import Path

import pytest

from chartgen.language.catalog import BUILT_IN, TEMPLATE, parsed, path_of, read_language
from chartgen.publish.pipeline import compose
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec
from tests.shared_physics import shared_physics

OTHERS = [code for code in BUILT_IN if code != "en"]
WALL_SHEETS = {name: source.path for name, source in builtins().items() if name.startswith("wall/")}
WALL_SHEETS["chiller"] = Path(__file__).parents[2] / "examples" / "chiller.yaml"
NEUTRAL = {"ashrae", "chartgen", "usda", "bennett"}


def words_in(text):
    return set(re.findall(r"[^\W\d_]{4,}", text.lower()))


def text_of(composed):
    return " ".join(text.words for text in composed.sheet.texts)


@pytest.mark.parametrize("code", OTHERS)
def test_a_catalog_is_complete_and_its_sentences_are_translated(code):
    entries = {(entry.context, entry.id): entry for entry in parsed(path_of(code)) if entry.id}
    assert set(entries) == {(entry.context, entry.id) for entry in parsed(TEMPLATE) if entry.id}
    assert [key for key, entry in entries.items() if entry.fuzzy or not entry.string] == []
    copies = [entry.id for entry in entries.values() if entry.string == entry.id]
    assert [text for text in copies if len(re.findall(r"(?<![{<\w])[a-z]{3,}", text)) > 2] == []


@pytest.mark.parametrize("name", [pytest.param(name, marks=pytest.mark.xdist_group(name)) for name in WALL_SHEETS])
def test_a_wall_sheet_is_plain_large_and_clean_in_every_language(name):
    with shared_physics(name):
        sheets = {code: compose(load_spec(WALL_SHEETS[name], {"language": code})) for code in BUILT_IN}
    for code, composed in sheets.items():
        sizes = [run.size * composed.sheet.zoom for text in composed.sheet.texts for run in text.line.runs]
        assert (code, [*composed.warnings, *composed.faults], min(sizes) >= 18, max(sizes) >= 48) == (
            code,
            [],
            True,
            True,
        )

    english = text_of(sheets["en"])
    for words in ("Use this chart only if", "Predicted values. Confirm with a probe.", "How to read", "Approved by"):
        assert words in english
    assert not re.search(r"\bBi\b|\bFo\b|θ|Symbols|\d[.,]?\d{3} (W/|kJ/|Btu)|5906", english)
    assert english.count("Example:") >= 3 or sheets["en"].sheet.table

    for code in OTHERS if name in builtins() else ():
        own_words = words_in(" ".join(read_language(code).texts.values()))
        text = re.sub(r"chartgen\s[\d.]+|3-501\.14|\b[0-9a-f]{4} [0-9a-f]{4}\b", "", text_of(sheets[code]))
        assert (code, words_in(text) & words_in(english) - own_words - NEUTRAL) == (code, set())
        assert not re.search(r"\d\.\d", text)
