import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartgen.markup import Span, fill, plain, spans, unmarked


@settings(derandomize=True, database=None, deadline=None)
@given(st.text("$\\<>_^{}a 1\n", min_size=1))
def test_plain_text_comes_through_as_typed(text):
    assert spans(fill(plain(text), lambda name: "filled")) == [Span(text)]


@pytest.mark.parametrize(
    ("markup", "expected"),
    [
        ("$r^2$", [Span("r", True), Span("2", False, 1)]),
        ("$N_{Bi}$", [Span("N", True), Span("Bi", False, -1)]),
        ("$T_max$", [Span("T", True), Span("max", False, -1)]),
        ("$Δθ$", [Span("Δ"), Span("θ", True)]),
        (r"$a\_\$$", [Span("a", True), Span("_$")]),
        ("a_b", [Span("a_b")]),
    ],
)
def test_mathematics(markup, expected):
    assert spans(markup) == expected


def test_neighboring_symbols_do_not_read_as_a_word():
    assert spans(fill("$<first><second>$", {"first": "B", "second": "i"}.get)) == [Span("Bi", True)]


def test_a_power_follows_a_symbol():
    assert unmarked(fill("$<length>^2$ at $T_0$", lambda name: "L")) == "L^2 at T_0"
