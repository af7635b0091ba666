"""Units outside the table of dimensions, as a user may declare them."""

import random

import pytest

from chartgen.errors import InputError
from chartgen.units import declared_unit, in_system, parse_unit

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
