import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartgen.markup import Span, fill, plain, spans, unknown_commands, unmarked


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


@pytest.mark.parametrize(
    ("typed", "printed"),
    [
        (r"\theta^* = \frac{T-T_\infty}{T_i-T_\infty}", "θ^* = (T−T_∞)/(T_i−T_∞)"),
        (r"\sqrt{\alpha t} \sqrt 2", "√(αt) √2"),
        (r"\frac{h L}{k}", "h L/k"),
        (r"\frac{a}{b c}", "a/(b c)"),
        (r"\frac{1}{2} m", "(1/2) m"),
        (r"\frac{a}{b}^2", "(a/b)^2"),
        (r"\frac{a + b}{\frac{c}{d}}", "(a + b)/(c/d)"),
        (r"\Delta T \le 5^\circ", "ΔT ≤ 5°"),
        (r"\left( \ln x \right)", "( ln x )"),
        (r"\T\_x\$", "T_x$"),
    ],
)
def test_commands_as_authors_type_them(typed, printed):
    assert unmarked(f"${typed}$").replace("\xa0", " ") == printed
    assert unknown_commands(f"${typed}$") == []


def test_upright_words_and_accents():
    assert spans(r"$\mathrm{d}\bar T$") == [Span("d"), Span("T\u0304", True)]


def test_an_unknown_command_is_named_but_plain_text_has_none():
    assert unknown_commands(r"$\thata + \theta$ \foo") == ["thata"]
    assert unknown_commands(plain(r"$\thata$")) == []


@settings(derandomize=True, database=None, deadline=None)
@given(st.lists(st.sampled_from([r"\frac", r"\sqrt", r"\bar", r"\mathrm", r"\pi", *"{}[]^_\\ a"]), max_size=60))
def test_no_mathematics_is_too_odd_to_set(parts):
    assert all(span.text for span in spans(f"${''.join(parts)}$"))
