"""Units outside the table of dimensions, as a user may declare them."""

import random

import pytest

from chartgen.errors import InputError
from chartgen.units import declared_unit, in_system, parse_quantity, parse_unit

SYMBOLS = ["kW", "W", "Btu", "psi", "gal", "ft", "h", "kg", "°F", "m", "Wh", "CAD", "t=on", "(", "² /₂"]


def test_a_declared_unit_is_refused_or_can_be_read_again_and_shown_in_both_systems():
    chance, accepted = random.Random(20), 0
    for _ in range(1500):
        words = [symbol + chance.choice(["", "", "2", "^6", "-1"]) for symbol in chance.choices(SYMBOLS, k=4)]
        text = "".join(word + chance.choice(" /") for word in words[: chance.randint(0, 3)]) + words[-1]
        try:
            dimension, unit = declared_unit(text)
        except InputError:
            continue
        accepted += 1
        assert parse_unit(unit.label, dimension).scale == pytest.approx(unit.scale), text
        for system in ("si", "us"):
            assert in_system(unit, dimension, system).scale > 0, text
    assert accepted > 1000


@pytest.mark.parametrize("typed", ["CAD/t=on", "CAD/(", "CAD/1/0", "CAD/9**9**9", "CAD/[length]**3"])
def test_a_users_text_never_reaches_the_parser_of_pint(typed):
    with pytest.raises(InputError, match="cannot be converted"):
        parse_unit(typed, "{CAD/L}")


def test_a_unit_with_only_negative_powers_can_be_declared_and_typed_in_either_form():
    chance = random.Random(20)
    for _ in range(50):
        symbols = chance.sample(["min", "mm", "bar", "kg", "K"], chance.randint(1, 2))
        typed = " ".join(f"{symbol}⁻¹" for symbol in symbols)
        dimension, unit = declared_unit(typed)
        assert parse_unit(unit.label, dimension) == parse_unit(typed, dimension) == unit
    assert parse_quantity("3 min-1", declared_unit("s-1")[0]) == pytest.approx(0.05)


def test_the_inverse_of_a_pressure_is_no_air_flow():
    with pytest.raises(InputError, match="not a unit of specific air flow"):
        parse_unit("bar-1", "specific air flow")
