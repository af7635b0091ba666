from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from chartgen.layout.chart.ticks import choose_ticks
from chartgen.scene.scale import Scale


def room(value):
    return 1.3 * len(f"{value:g}") + 1.6


def numbers(scale, length):
    return [tick.value for tick in choose_ticks(scale, length, room) if tick.numbered]


@settings(derandomize=True, max_examples=150, deadline=None)
@given(
    start=st.floats(-6, 4),
    ratios=st.lists(st.floats(1.01, 1000), min_size=1, max_size=4),
    log=st.booleans(),
    reverse=st.booleans(),
    length=st.floats(60, 600),
)
def test_lines_keep_a_millimeter_apart_and_numbers_never_touch(start, ratios, log, reverse, length):
    knots = [10**start]
    for ratio in ratios:
        knots.append(knots[-1] * ratio)
    stops = tuple(index / len(ratios) for index in range(len(knots)))
    ticks = choose_ticks(Scale(tuple(knots), stops, log, reverse), length, room)
    assert min(abs(a.place - b.place) for a, b in pairwise(ticks)) >= 1
    shown = [tick for tick in ticks if tick.numbered]
    assert len(shown) >= 2
    assert all(abs(a.place - b.place) >= (room(a.value) + room(b.value)) / 2 for a, b in pairwise(shown))


def test_a_linear_axis_is_numbered_at_round_values():
    assert numbers(Scale((-1.0, 1.0)), 50) == [-1, -0.5, 0, 0.5, 1]


def test_a_log_axis_is_numbered_alike_in_each_decade():
    assert numbers(Scale((0.1, 10.0), log=True), 50) == [0.1, 0.2, 0.5, 1, 2, 5, 10]


@pytest.mark.parametrize("decades", [3, 9, 16])
def test_a_long_log_axis_keeps_minor_lines(decades):
    assert {tick.weight for tick in choose_ticks(Scale((1.0, 10.0**decades), log=True), 250, room)} == {0, 1, 2}


def test_breaks_are_numbered_in_bold():
    ticks = choose_ticks(Scale((0, 4, 30, 150, 700), (0, 0.25, 0.5, 0.75, 1)), 250, room)
    assert [tick.value for tick in ticks if tick.numbered and tick.bold] == [4, 30, 150]
