"""Plain numbers, however they are typed."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartgen.errors import InputError
from chartgen.units import parse_length, parse_number

FORMS = {
    1.5: [
        "1.5",
        "1.500",
        "1,5",
        "1,50",
        "1,5000",
        "+1.5",
        "1 1/2",
        "1-1/2",
        "1 - 1/2",
        "3/2",
        "1½",
        "1 ½",
        "1-½",
        "１.５",
    ],
    0.5: [".5", ",5", "½", "1⁄2", "¹⁄₂", "1 / 2", "0,500", np.float64(0.5)],
    1.125: ["1-1/8", "1⅛", "1¹⁄₈", "1 125/1000"],
    -1.5: ["-1.5", "−1,5", "–1 1/2", "- 1.5", "‑1½"],
    -0.5: ["-½", "−1/2"],
    0.001: ["1e-3", "1E−3", "1×10^-3", "1×10⁻³", "1 x 10^(-3)", "1*10**-3", "1·10⁻³", "1×10-3", "10⁻³", "0,001"],
    100: ["10²", "10^2", "100.", 100, "\ufeff100\u200b"],
    1500: ["1 500", "1\u00a0500", "1\u202f500", "1\u2009500", "1,500.0", "1,5e3"],
    1500.5: ["1,500.5", "1.500,5", "1 500,5"],
    1.5e6: ["1,500,000", "1.500.000", "1 500 000"],
    1234.567: ["1234,567", "1 234,567"],
    0.12345: ["0.123 45"],
    math.inf: ["inf", "∞", "+Infinity", ".inf", "infinite", math.inf],
    -math.inf: ["-inf", "−∞"],
}


@pytest.mark.parametrize(("typed", "expected"), [(typed, value) for value, forms in FORMS.items() for typed in forms])
def test_forms(typed, expected):
    assert parse_number(typed) == expected


@pytest.mark.parametrize(
    "typed",
    [
        *["", "-", ".", "nan", "1 5", "1 5000", "1,5,3", "1.2.3", "1,50.5", "1_000", "5-10", "--1", "1e", "2²", "0x10"],
        *["1×103", "1.5/2", "1.5½", "1/2/3", "5 mm", "info", math.nan, True, None, [1], {"a": 1}],
    ],
)
def test_what_is_not_a_number(typed):
    with pytest.raises(InputError, match="expected a number, found"):
        parse_number(typed)


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("1,500", "could mean 1500 or 1.5;"),
        ("-12,345", "could mean 12345 or 12.345;"),
        ("100,000", "could mean 100000 or 100;"),
        ("1/0", "divides by zero"),
        ("1 3/2", "a fraction below 1"),
        pytest.param("9" * 5000, "too long", id="long text"),
        pytest.param(10**5000, "too long", id="long integer"),
    ],
)
def test_refusals_name_the_cause(typed, message):
    with pytest.raises(InputError, match=message):
        parse_number(typed)


def test_zero_has_no_sign():
    assert math.copysign(1, parse_number("−0")) == 1


@settings(derandomize=True, deadline=None, database=None)
@given(st.floats(allow_nan=False))
def test_any_float_survives_printing(number):
    assert parse_number(repr(number)) == parse_number(f"{number:.17e}".replace(".", ",")) == number


def test_paper_lengths_are_in_millimeters():
    assert parse_length("8 1/2", "in") == pytest.approx(215.9)
    with pytest.raises(InputError, match='did you mean "mm"'):
        parse_length("1", "mmm")
