"""Quantities: their values, their conversions, and what is refused."""

import copy
import math
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pint
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from chartgen.errors import InputError
from chartgen.units import ONE, Quantity, Unit, in_system, parse_quantity, parse_unit, si_unit, usual_unit
from chartgen.units.dimensions import DIMENSIONS
from chartgen.units.registry import measure
from chartgen.units.spelling import readings, vocabulary

ROOT = Path(__file__).parents[2]
DIFFERENCE = "temperature difference"


@pytest.mark.parametrize(
    ("typed", "dimension", "value", "label"),
    [
        ("30mm", "length", 0.03, "mm"),
        ("2.54\u00a0cm", "length", 0.0254, "cm"),
        ("25-mm", "length", 0.025, "mm"),
        ("1 in", "length", 0.0254, "in"),
        ("1 1/2 in", "length", 0.0381, "in"),
        ("1-1/8 in", "length", 0.028575, "in"),
        ('3/4"', "length", 0.01905, "in"),
        ("1½″", "length", 0.0381, "in"),
        ("1,5 m", "length", 1.5, "m"),
        ("1e-3m", "length", 0.001, "m"),
        ("1 500 mm", "length", 1.5, "mm"),
        ("5 ft 3 in", "length", 1.6002, "in"),
        ("5' 3\"", "length", 1.6002, "in"),
        ("5’-3½”", "length", 1.6129, "in"),
        ("1 h 30 min", "time", 5400, "min"),
        ("1h2min3s", "time", 3723, "s"),
        ("-0 h 30 min", "time", -1800, "min"),
        ("1 hour and 30 minutes", "time", 5400, "min"),
        ("1 lb 16 oz", "mass", 0.90718474, "oz"),
        ("−5 °C", "temperature", -5, "°C"),
        ("10⁰C", "temperature", 10, "°C"),
        ("32 F", "temperature", 0, "°F"),
        ("98.6 degF", "temperature", 37, "°F"),
        ("255.15 K", "temperature", -18, "K"),
        ("491.67 °R", "temperature", 0, "°R"),
        ("10 °C", DIFFERENCE, 10, "°C"),
        ("10 K", DIFFERENCE, 10, "K"),
        ("18 °F", DIFFERENCE, 10, "°F"),
        ("600 fpm", "speed", 3.048, "ft/min"),
        ("1.3×10⁻⁷ m²/s", "diffusivity", 1.3e-7, "m²/s"),
        ("1 Btu", "energy", 1055.05585262, "Btu"),
        ("75%", "share", 0.75, "%"),
        (0.75, "share", 0.75, ""),
        ("inf", "heat transfer coefficient", math.inf, "W/(m² K)"),
        ("-∞ °F", "temperature", -math.inf, "°F"),
    ],
)
def test_values_are_exact(typed, dimension, value, label):
    quantity = parse_quantity(typed, dimension)
    assert (quantity, quantity.unit.label) == (value, label)


@pytest.mark.parametrize(
    ("typed", "dimension", "message"),
    [
        ("25", "length", '"25" needs a unit of length; write "25 mm"'),
        (0, "temperature", 'write "0 °C"'),
        (1.5, "time", 'write "1.5 min"'),
        ("1,500 mm", "length", "could mean 1500 or 1.5"),
        ("5 ft 3", "length", "needs a unit too"),
        ("1h30", "time", "needs a unit too"),
        ("3 in 5 ft", "length", "from the largest unit to the smallest"),
        ("1 h 30 m", "time", '"m" is a unit of length, but a time is expected'),
        ("2 m2", "length", "is a unit of area"),
        ("2 m2/s", "length", "is a unit of diffusivity"),
        ("2 W/m2K", "length", "is a unit of heat transfer coefficient"),
        ("20 °C 5 K", "temperature", "cannot read"),
        *[
            (typed, "length", 'expected a length such as "25 mm"')
            for typed in ["mm", "5-10 mm", "2 5 mm", "nan mm", math.nan, True, None, [1]]
        ],
    ],
)
def test_refusals_name_the_cause_and_the_mend(typed, dimension, message):
    with pytest.raises(InputError) as refusal:
        parse_quantity(typed, dimension)
    assert message in str(refusal.value)


def test_the_unit_of_an_axis_applies_only_to_a_bare_number():
    fahrenheit = parse_unit("F", "temperature")
    bare, own = (parse_quantity(typed, "temperature", fahrenheit) for typed in (212, "50 °C"))
    assert (bare, bare.unit, own, own.unit.label) == (100, fahrenheit, 50, "°C")


def test_a_quantity_can_be_given_again_but_only_for_its_own_dimension():
    size = parse_quantity("2 in", "length")
    assert parse_quantity(size, "length", parse_unit("mm", "length")) == 0.0508
    with pytest.raises(InputError, match="a time is expected"):
        parse_quantity(size, "time")
    with pytest.raises(InputError, match="expected a temperature, found a temperature difference"):
        parse_quantity(parse_quantity("5 K", DIFFERENCE), "temperature")


def test_a_quantity_of_pint_is_read_from_its_text():
    registry = pint.UnitRegistry(None)
    registry.define("millimeter = [length]")
    assert parse_quantity(registry.Quantity(25, "millimeter"), "length") == 0.025


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy, lambda value: pickle.loads(pickle.dumps(value))])
def test_a_copy_keeps_its_unit(clone):
    twin = clone(Quantity(0.0254, Unit("in", 0.0254)))
    assert (twin, twin.unit) == (0.0254, Unit("in", 0.0254))


@pytest.mark.parametrize(
    ("label", "dimension", "values", "si"),
    [
        ("°F", "temperature", [-40, 32, 41, 212, math.inf], [-40, 0, 5, 100, math.inf]),
        ("K", "temperature", [0, 273.15, 300], [-273.15, 0, 26.85]),
        ("mm", "length", [9, 13, 25], [0.009, 0.013, 0.025]),
        ("in", "length", [1, 3, 12], [0.0254, 0.0762, 0.3048]),
    ],
)
def test_round_values_convert_exactly_as_arrays(label, dimension, values, si):
    unit = parse_unit(label, dimension)
    assert unit.to_si(np.array(values, dtype=float)).tolist() == si
    assert unit.from_si(np.array(si, dtype=float)).tolist() == pytest.approx(values, rel=3e-16, abs=0)


def test_default_units():
    assert [si_unit(name) for name in ("length", "temperature", DIFFERENCE, "share")] == [
        Unit("m"),
        Unit("°C"),
        Unit("K"),
        ONE,
    ]
    assert [usual_unit(name) for name in ("length", "time")] == [Unit("mm", 0.001), Unit("min", 60)]


@pytest.mark.parametrize("dimension", DIMENSIONS)
def test_the_sizes_that_spare_importing_pint_agree_with_it(dimension):
    metric = {label: size for label, size in DIMENSIONS[dimension].metric.items() if label}
    assert metric == {label: float(measure(readings(label)[0])[0]) for label in metric}
    assert next(iter(DIMENSIONS[dimension].metric.values())) == 1


@pytest.mark.parametrize(
    ("dimension", "system", "expected"),
    [
        ("length", "us", {"mm": "in", "cm": "in", "m": "ft", "yd": "yd"}),
        ("length", "si", {"in": "mm", "ft": "m", "cm": "cm", "km": "km"}),
        ("volume", "us", {"cm³": "in³", "mL": "in³", "L": "gal", "m³": "ft³"}),
        ("volume", "si", {"in³": "cm³", "ft³": "m³"}),
        ("time", "us", {"s": "s", "h": "h"}),
        ("temperature", "us", {"°C": "°F", "K": "°F", "°R": "°R"}),
        ("temperature", "si", {"°F": "°C", "K": "K"}),
        (DIFFERENCE, "si", {"°F": "K", "°C": "°C"}),
        ("speed", "us", {"m/s": "ft/min", "ft/s": "ft/s"}),
        ("speed", "si", {"ft/min": "m/s", "ft/s": "m/s"}),
        ("conductivity", "si", {"W/(m °F)": "W/(m K)", "kcal/(h m °C)": "kcal/(h m °C)"}),
        ("power", "si", {"ton": "kW", "hp": "kW", "Btu/h": "W"}),
        ("specific power", "us", {"kW/kW": "hp/ton", "kW/ton": "kW/ton"}),
        ("specific power", "si", {"hp/ton": "kW/kW", "kW/ton": "kW/kW"}),
        ("specific air flow", "us", {"L/(s kW)": "cfm/ton"}),
        ("share", "us", {"": "", "%": "%"}),
    ],
)
def test_counterparts(dimension, system, expected):
    found = {label: in_system(parse_unit(label, dimension), dimension, system) for label in expected}
    assert found == {label: parse_unit(other, dimension) for label, other in expected.items()}


def test_an_unknown_system_is_refused():
    with pytest.raises(InputError, match="use si or us"):
        in_system(ONE, "share", "imperial")


def test_numbers_and_common_metric_units_are_read_without_pint():
    script = """
import sys
from chartgen.units import *
parse_number("1½"), parse_length("8", "in"), si_unit("speed"), usual_unit("time")
for typed, dimension in [
    ("25mm", "length"), ("-10 C", "temperature"), ("0.45 W/mK", "conductivity"), ("1200 kg/m3", "density"),
    ("4.1 kJ/(kg K)", "specific heat"), ("15 W/m2°C", "heat transfer coefficient"), ("1 h 30 min", "time"),
]:
    parse_quantity(typed, dimension)
print("pint" in sys.modules)
parse_quantity("1 ft", "length")
print("pint" in sys.modules)
"""
    run = subprocess.run([sys.executable, "-c", script], cwd=ROOT, capture_output=True, encoding="utf-8")
    assert run.stdout.split() == ["False", "True"], run.stderr


PIECES = st.sampled_from([*"/()^*-., 0123²⁻½°Δ∞", " per ", "sq ", "e999", "×10^", "deg"]) | st.sampled_from(
    sorted(vocabulary())
)


@settings(derandomize=True, deadline=None, database=None, max_examples=400)
@given(
    st.text(max_size=20) | st.lists(PIECES, max_size=10).map(lambda pieces: "1" + "".join(pieces)),
    st.sampled_from(list(DIMENSIONS)),
)
@example("1e308 mi", "length")
@example("1e-320 µm", "length")
@example("1e" + "9" * 300 + " m", "length")
@example("9" * 350 + "/1 m", "length")
@example("1 " + "(" * 190 + "m" + ")" * 190, "length")
@example("1 " + "mwtonms " * 8, "power")
@example("1 µm^9 mg^9 mW^9 mJ^9/GJ^9 MW^9 mi^9 wk^9", "length")
def test_any_text_is_read_or_refused_in_one_line(typed, dimension):
    try:
        quantity = parse_quantity(typed, dimension)
    except InputError as refusal:
        assert str(refusal).isprintable()
        assert not str(refusal).endswith(".")
    else:
        assert not math.isnan(quantity)
        assert parse_unit(quantity.unit.label, dimension) == quantity.unit


def test_the_manual_lists_every_dimension_with_its_units():
    rows = [line.strip("| ").split(" | ") for line in (ROOT / "docs/units.md").read_text(encoding="utf-8").splitlines()]
    listed = {row[0]: row[1:3] for row in rows if row[0] in DIMENSIONS}
    assert listed == {name: [si_unit(name).label or "a fraction", usual_unit(name).label] for name in DIMENSIONS}
