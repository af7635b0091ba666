"""Equations in a spec, against closed forms."""

import math
import random
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from scipy import integrate, special

from chartgen.errors import InputError
from chartgen.markup import unmarked
from chartgen.models.model import Usage
from chartgen.models.own.building import build_model
from chartgen.models.own.declared import Declaration, Statement, own_variable
from chartgen.models.own.functions import FUNCTIONS
from chartgen.models.own.parsing import BadEquation, read_equation
from chartgen.models.own.typesetting import typeset, upright

OWN = Path(__file__).parents[2] / "specs" / "own"
CHART = "x: {var: x, range: [1, 2]}\ny: {var: y}\n"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-x^2", -4),
        ("2^3^x", 512),
        ("x**-1 + 1e-1", 0.6),
        ("8 / x / 2 - 1 - 1", 0),
        ("x² × 3 − 1", 11),
        ("sind(15 * x) + cos(pi * x)", 1.5),
        ("cotd(15 * x)", math.sqrt(3)),
        ("erf(x) + erfc(x)", 1),
        ("J0(x)", 0.22389077914123567),
        ("normal_cdf(x)", 0.9772498680518208),
        ("t_inv(0.975, 5 * x)", 2.2281388519649385),
        ("binomial_cdf(1, x, 0.5)", 0.75),
        ("min(x, 3, 5) + max(x, 3)", 5),
        ("if(x > 1, 10, sqrt(-1))", 10),
        ("log(x) / ln(x) + log10(100) + log(8, x)", 6),
    ],
)
def test_what_an_equation_means(equations, solved, text, expected):
    assert solved(equations(f"y = {text}"), "y", "x=2") == approx(expected)


def test_any_order_and_any_unknown(equations, solved):
    spec = equations("volume = area * depth", "area = pi * r^2", variables="{r: {valid: [0, 100]}}")
    assert solved(spec, "volume", "r=2", "depth=3") == approx(12 * math.pi)
    assert solved(spec, "r", f"volume={12 * math.pi}", "depth=3") == approx(2)


def test_equations_that_must_be_solved_together(equations, solved):
    spec = equations("a + b + c = total", "a - b = 1", "a * c = 2 * b + 8", variables="{c: {valid: [3.5, 5]}}")
    assert solved(spec, "c", "total=9") == approx(4)


def test_names_keep_their_case_and_stand_for_numbers_in_their_units(equations, solved):
    spec = equations("F = t * 10^((T - 121.1) / 10)", variables="{T: {unit: °C}, t: {unit: min}, F: {unit: min}}")
    assert solved(spec, "F:min", "T=231.98F", "t=1h") == approx(6)


def test_an_unknown_unit_is_a_label_and_any_known_one_converts(equations, solved):
    spec = equations("cost = 2 * pressure", variables="{cost: {unit: CAD/L}, pressure: {unit: bar}}")
    assert solved(spec, "cost:CAD/L", "pressure=150kPa") == approx(3)
    assert solved(spec, "pressure:psi", "cost=2 CAD/L") == approx(14.5038, rel=1e-5)


def test_a_chain_of_200_equations(equations, solved):
    spec = equations(*(f"x{n + 1} = x{n} + 1" for n in reversed(range(200))))
    assert solved(spec, "x0", "x200=250") == approx(50)


@pytest.mark.parametrize(
    ("text", "column"),
    [
        ("y = __import__('os')", 11),
        ("y = x.real", 12),
        ("y = open(x)", 11),
        ("y = x[0]", 12),
        ("y = x + * 2", 15),
        ("y = 9^9^9^9 * x", None),
        ("y = " + "(" * 400 + "x" + ")" * 400, None),
        ("y = " + "-" * 1500 + "x", None),
    ],
    ids=lambda value: str(value)[:20],
)
def test_what_is_no_equation_is_refused_at_its_place(equations, error_of, text, column):
    error = error_of("check", equations(text, rest=CHART))
    assert error.startswith(f"own.yaml:4:{column or ''}")
    assert len(error.splitlines()) == 1


@pytest.mark.parametrize(
    ("lines", "variables", "words"),
    [
        (["y = x * diamter"], "{diameter: {default: 2}}", 'own.yaml:4:15: "diamter"'),
        (["y = x * k"], "{}", "give"),
        (["y = x", "y = 2 * x"], "{}", "too many"),
        (["y = sin(x)"], "{x: {unit: deg}}", "sind"),
        (["y = sin(2 * x)"], "{x: {unit: deg}}", "sind"),
    ],
)
def test_a_slip_gets_one_error_that_says_how_to_mend_it(equations, error_of, lines, variables, words):
    [error] = error_of("check", equations(*lines, variables=variables, rest=CHART)).splitlines()
    assert words in error


def test_the_parser_gives_an_equation_or_a_located_error():
    pieces = [*"xy()()+-*/^=,.<>[]'²·_:!|\\\x00 ", "**", "sin", "if", "lambda", "1e9", "2", "pi", " and ", "٣", "1e999"]
    chance, read = random.Random(1), 0
    for _ in range(20_000):
        text = chance.choice(["", "y ="]) + "".join(chance.choices(pieces, k=chance.randint(0, 9)))
        try:
            read_equation(text, ["x"], ())
            read += 1
        except BadEquation as error:
            assert 0 <= error.place <= len(text), text
    assert read > 50


def test_moody_against_the_closed_form_of_colebrooks_equation(drawn):
    points = drawn(OWN / "moody.yaml")
    a, b, c = 2.51 / points["Re"], points["roughness"] / 3.7, 2 / math.log(10)
    root = c * special.wrightomega(b / (a * c) - np.log(a * c)).real - b / a
    assert points["f"] == approx(root**-2, rel=1e-5)


def test_the_fin_against_its_differential_equation(solved):
    def slopes(r, y):
        return [y[1], y[0] - y[1] / r]

    temperature, slope = integrate.solve_ivp(slopes, (2.4, 1.2), [1, 0], rtol=1e-10, atol=1e-12).y[:, -1]
    efficiency = -2 * 1.2 * slope / temperature / (2.4**2 - 1.2**2)
    assert solved(OWN / "fin.yaml", "efficiency:%", "mL=1.2", "ratio=2") == approx(100 * efficiency)


def test_the_semi_infinite_solid_against_a_thick_slab(solved):
    theta = solved("conduction", "theta", "shape=slab", "bi=10", "fo=0.01", "position=0.92")
    assert solved(OWN / "semi-infinite.yaml", "change", "eta=0.4", "beta=1") == approx(1 - theta)


def test_a_base_gives_to_the_equations_and_takes_from_them(spec_of, solved):
    spec = spec_of("""
        model:
          base: product
          variables: {time: {unit: min}, belt: {unit: m}, pace: {unit: m/min}, half: {unit: m}}
          equations: [belt = pace * time, thickness = 2 * half]
        given: {shape: slab, conductivity: 0.5 W/mK, diffusivity: 0.1 mm2/s, bi: inf, theta: 0.01, pace: 2 m/min}
    """)
    minutes = math.log(400 / math.pi) / (math.pi / 2) ** 2 * 1000 / 60
    assert solved(spec, "belt:m", "half=10mm") == approx(2 * minutes)
    assert solved(spec, "half:mm", f"belt={2 * minutes} m") == approx(10)


def test_the_first_root_is_found_though_a_pole_stands_beside_it(equations, solved):
    assert solved(equations("x * tan(x) = Bi"), "x", "Bi=100") == approx(1.5552, abs=1e-4)


def test_a_bare_e_gets_a_warning_and_an_exponential_none(equations, run_cli):
    assert "2.718" in run_cli("solve", equations("y = x * (1 - e^2)"), "x=1", "--find", "y").stderr
    assert run_cli("solve", equations("y = e^(-x)"), "x=1", "--find", "y").stderr == ""


@pytest.mark.parametrize(
    ("variable", "typed", "expected"),
    [
        ("{unit: µF}", "100 nF", 0.1),
        ("{unit: F, name: Capacitance}", "100 mF", 0.1),
        ("{unit: kΩ}", "470 ohm", 0.47),
        ("{unit: rad/s}", "60 rpm", math.tau),
        ("{unit: °C, name: Drop temperature}", "68 °F", 20),
        ("{unit: °C, name: Temperature drop}", "9 °F", 5),
    ],
)
def test_units_of_other_fields(equations, solved, variable, typed, expected):
    assert solved(equations("y = x", variables=f"{{x: {variable}}}"), "y", f"x={typed}") == approx(expected)


def test_an_exponent_keeps_the_spaces_within_names_and_around_words():
    symbols = {"y": "y", "x": "x", "flow_rate": upright("flow\xa0rate")}
    chance = random.Random(20)
    for _ in range(100):
        first, second = chance.choices(["x", "flow_rate", "2", "max(x, flow_rate)"], k=2)
        exponent = chance.choice(["{} + {}", "{} < {}", "{} * {}", "{} if x else {}"]).format(first, second)
        printed = unmarked(typeset(read_equation(f"y = x^({exponent})"), symbols)).replace("\xa0", " ")
        assert printed.count("flow rate") == exponent.count("flow_rate"), printed
        assert (" if " in printed) == (" if " in exponent), printed
        assert "\\" not in printed


def test_a_valid_range_is_never_left_empty():
    chance, refused = random.Random(20), 0
    for _ in range(200):
        ends = [str(end) for end in sorted(chance.sample([-math.inf, -600, -400, -273.15, -5, 0, 300], 2))]
        try:
            bounds = own_variable("T", Declaration(unit=chance.choice(["K", "°C", "°F"]), valid=ends)).bounds
        except InputError as error:
            assert "none of this range is valid" in str(error)
            refused += 1
        else:
            assert bounds.low < bounds.high
    assert 0 < refused < 200


@pytest.mark.parametrize("name", ["besselj", "bessely", "besseli", "besselk"])
def test_a_bessel_function_has_no_value_at_an_order_that_would_take_minutes(name):
    orders = 10.0 ** np.random.default_rng(20).integers(5, 10, 20)
    assert np.isnan(FUNCTIONS[name].compute(orders, 1e300)).all()
    assert np.isfinite(FUNCTIONS[name].compute(100.0, 120.0))


@pytest.mark.parametrize(("title", "start"), [("pH value", "pH value"), ("salt", "Salt"), ("Salt", "Salt")])
def test_the_sentence_on_valid_ranges_keeps_the_capitals_of_its_first_title(title, start):
    declared = {"x": Declaration(title, valid=["4", "7"]), "y": Declaration("Growth", valid=["0", "inf"])}
    description = build_model(Statement(declared, ["y = x"])).describe(Usage(frozenset("xy"), [], show=None))
    assert unmarked(description.valid_range) == f"{start} 4 to 7; growth from 0."


@pytest.mark.parametrize("name", ["f_cdf", "f_inv", "beta_cdf"])
def test_a_distribution_has_no_value_where_both_its_shapes_are_huge(name):
    first, second = 10.0 ** np.random.default_rng(20).uniform(13, 200, (2, 20))
    assert np.isnan(FUNCTIONS[name].compute(0.5, first, second)).all()
    assert np.isfinite(FUNCTIONS[name].compute(0.5, 3.0, 1e13))


@pytest.mark.parametrize("equation", ["y = sin(1000 * x)", "y = cos(1 / (x - 1.5))"])
def test_a_curve_that_swings_too_often_to_be_read_is_refused(equations, error_of, equation):
    error = error_of("check", equations(equation, rest=CHART + "layers: [{curve: {}}]"))
    assert error.startswith("own.yaml:8:")
    assert "y swings to and fro too often to be read; show a narrower range of x" in error


def test_a_curve_of_twenty_waves_is_drawn(equations, drawn):
    columns = drawn(equations("y = sin(40 * pi * x)", rest=CHART + "layers: [{curve: {}}]"))
    assert columns["y"] == approx(np.sin(40 * np.pi * columns["x"]), abs=1e-3)
