"""Frozen operators and functions of a user's own equations."""

import math
from math import pi

import pytest
from pytest import approx

import chartgen

# Each is evaluated at x = 0.5. The functions of `math` that have the same name there:
AS_IN_MATH = """sqrt cbrt exp log log10 log2 expm1 log1p floor ceil sin cos tan asin acos atan radians degrees
    sinh cosh tanh asinh atanh erf erfc gamma lgamma"""
VALUES = {f"{name}(x)": getattr(math, name)(0.5) for name in AS_IN_MATH.split()} | {
    "-x^2 + 3 * x**3 / (1 - x)": 0.5,
    "x * pi * e": pi * math.e / 2,
    "if(x < 1, 1, 2) + if(x >= 1, 10, 20)": 21,
    "ln(x) + log(8 * x, 2)": 2 - math.log(2),
    "pow(x, 3) + hypot(6 * x, 4)": 5.125,
    "min(x, 1) + max(x, 1) + abs(-x) + sign(-x) + round(x + 2.2) + mod(7, 4 * x)": 5,
    "cot(x * pi / 2) + atan2(x, x)": 1 + pi / 4,
    "sind(60 * x) + cosd(120 * x) + tand(90 * x) + cotd(90 * x)": 3,
    "asind(x) + acosd(x) + atand(2 * x)": 135,
    "coth(x) * tanh(x) + acosh(cosh(x))": 1.5,
    "erfinv(erf(x)) + erfcinv(erfc(x)) + erfcx(x)": 1 + math.exp(0.25) * math.erfc(0.5),
    "factorial(8 * x)": 24,
    # From the tables of Abramowitz and Stegun (1964), at 1.
    "E1(2 * x) + Ei(2 * x)": 0.2193839 + 1.8951178,
    "J0(2 * x) + J1(2 * x) + Y0(2 * x) + Y1(2 * x)": 0.7651977 + 0.4400506 + 0.0882570 - 0.7812128,
    "I0(2 * x) + I1(2 * x) + K0(2 * x) + K1(2 * x)": 1.2660659 + 0.5651591 + 0.4210244 + 0.6019072,
    "besselj(0, 2 * x) + bessely(0, 2 * x)": 0.7651977 + 0.0882570,
    "besseli(0, 2 * x) + besselk(0, 2 * x)": 1.2660659 + 0.4210244,
    "normal_pdf(x, 0.5, 2)": 1 / math.sqrt(8 * pi),
    "normal_cdf(x, 0.5, 2) + normal_inv(x, 3, 2) + lognormal_cdf(2 * x, 0, 2)": 4,
    "t_cdf(2 * x, 1) + t_inv(1.5 * x, 1)": 1.75,
    "chi2_cdf(4 * x, 2) + chi2_inv(x, 2)": 1 - 1 / math.e + 2 * math.log(2),
    "f_cdf(2 * x, 3, 3) + f_inv(x, 3, 3)": 1.5,
    "binomial_cdf(1, 2, x) + poisson_cdf(0, x)": 0.75 + math.exp(-0.5),
    "weibull_cdf(x, 2, 0.5) + gamma_cdf(x, 1, 1) + beta_cdf(x, 2, 1)": 2.25 - 1 / math.e - math.exp(-0.5),
}


@pytest.mark.filterwarnings("ignore::UserWarning")  # that e is taken for the number
@pytest.mark.parametrize("expression", VALUES)
def test_an_expression(expression):
    assert chartgen.solve({"equations": [f"y = {expression}"]}, "y", x=0.5) == approx(VALUES[expression], rel=1e-6)


def test_an_implicit_equation_and_names_that_differ_by_case():
    model = {"equations": ["T * exp(T) = t"], "variables": {"T": {"valid": [0, 9]}}}
    assert chartgen.solve(model, "T", t=math.e) == approx(1)
