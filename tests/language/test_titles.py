"""A title inside a sentence loses its capital only where the language and the word allow it."""

import pytest

from chartgen.language import in_a_sentence, speaking, translated
from chartgen.language.catalog import read_language
from chartgen.models import load_model


@pytest.mark.parametrize(
    ("title", "expected"),
    [
        ("Belt speed", "belt speed"),
        ("Half-thickness", "half-thickness"),
        ("Time", "time"),
        ("Number of coils", "number of coils"),
    ],
)
def test_an_ordinary_word_loses_its_capital(title, expected):
    assert in_a_sentence(title) == expected


@pytest.mark.parametrize(
    "title",
    ["D value", "U-value", "F0", "P70 value", "BMI", "NaCl content", "E. coli count", "Stanton number", "$T_i$", ""],
)
def test_a_symbol_or_a_name_keeps_its_capital(title):
    assert in_a_sentence(title) == title


@pytest.mark.parametrize(
    ("code", "expected"), [("es", "espesor"), ("fr", "épaisseur"), ("pt", "espessura"), ("de", "Dicke")]
)
def test_each_built_in_language_has_its_own_rule(code, expected):
    with speaking(read_language(code)):
        assert in_a_sentence(translated("Thickness", "variable")) == expected


@pytest.mark.parametrize(
    ("entries", "expected"),
    [
        ([("title in a sentence", "air speed", "luchtsnelheid")], "dikte"),
        ([("title in a sentence", "air speed", "Luchtsnelheid")], "Dikte"),
        ([], "Dikte"),
    ],
)
def test_a_users_catalog_says_whether_capitals_go(write_catalog, entries, expected):
    with speaking(read_language(write_catalog(*entries))):
        assert in_a_sentence("Dikte") == expected


@pytest.mark.parametrize(
    ("code", "expected"), [("en", "Bottom coefficient"), ("es", "Coeficiente en fondo"), ("fr", "Coefficient – fond")]
)
def test_the_title_of_a_part_has_one_capital(code, expected):
    with speaking(read_language(code)):
        assert load_model("product").by_name["bottom.h"].printed_title == expected
