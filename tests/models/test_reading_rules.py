"""A cooling rule is read as it was typed, or else refused. It is never read as laxer."""

import random

import pytest

from chartgen.errors import InputError
from chartgen.models.compounds.cooling_rules import read_rule

SEPARATORS = ["; ", ", ", ": ", ":", " then ", ", then ", " and ", ". ", "\n", " ", ",", "；", " / "]


def test_no_demand_is_lost_whatever_parts_the_limits():
    chance, accepted = random.Random(20), 0
    for _ in range(3000):
        ends = chance.sample(range(-10, 25), chance.randint(1, 3))
        hours = [chance.choice([None, 2, 5.5]) for _ in ends]
        clauses = [
            f"{chance.choice(['', '60 °C ', 'from 60C '])}to {end} °C within {time} h" if time else f"to {end} C"
            for end, time in zip(ends, hours, strict=True)
        ]
        is_continuous = chance.random() < 0.4
        if is_continuous:
            clauses.insert(chance.randint(0, len(clauses)), "continuous")
        text = chance.choice(["", "Ours: "]) + "".join(clause + chance.choice(SEPARATORS) for clause in clauses[:-1])
        text += chance.choice(["", "; Second: "]) + clauses[-1]
        try:
            rule = read_rule(text)
        except InputError:
            continue
        accepted += 1
        timed = {(end, time * 3600) for end, time in zip(ends, hours, strict=True) if time}
        assert timed <= {(limit.lower, limit.within) for limit in rule.limits}, text
        assert rule.lowest == min(ends), text
        assert rule.continuous == is_continuous, text
    assert accepted > 300


@pytest.mark.parametrize(
    "text",
    [
        "60 °C to 21 °C within 2 h and 21 °C to 5 °C within 4 h: to 4 °C",
        "60 °C to 21 °C within 2 h then: 21 °C to 5 °C within 4 h",
        "Cool within 90 min: to 5 °C",
        "Ours: continuous: 60 °C to 5 °C within 6 h",
        "To 5 °C: 60 °C to 21 °C within 2 h",
    ],
)
def test_a_demand_before_a_colon_is_not_taken_for_a_name(text):
    with pytest.raises(InputError, match="give one name"):
        read_rule(text)


@pytest.mark.parametrize(
    "name", ["To 5 °C", "Ham, 135 °F to 41 °F", "Continuous chiller", "HACCP: CCP 3", "Plan in 2024", "Cabin 2 south"]
)
def test_a_name_that_demands_nothing_more_is_kept(name):
    assert read_rule(f"{name}: 60 °C to 5 °C within 6 h").title == name
