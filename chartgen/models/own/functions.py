"""The functions that an equation may call. Each takes arrays, and gives NaN outside its domain."""

import math
from collections.abc import Callable
from functools import cache, reduce
from itertools import chain
from typing import Any, NamedTuple

import numpy as np

_MOST_ARGUMENTS = 50
_HIGHEST_BESSEL_ORDER = 1e4
_LARGEST_BETA_SHAPE = 1e12


class Function(NamedTuple):
    name: str  # as the manual gives it
    compute: Callable[..., Any]
    least_arguments: int = 1
    most_arguments: int = 1
    other_names: str = ""  # with spaces between them


def _special(name: str) -> Callable[..., Any]:
    """Return a function of scipy.special, which is imported only when the function is called."""

    def call(*arguments: Any) -> Any:
        from scipy import special

        return getattr(special, name)(*arguments)

    return call


def _bessel(name: str) -> Callable[..., Any]:
    """Return a Bessel function that has no value at a huge order, up to which SciPy may count one by one."""
    return lambda order, x: _special(name)(np.where(np.abs(order) <= _HIGHEST_BESSEL_ORDER, order, np.nan), x)


def _beta_family(name: str) -> Callable[..., Any]:
    """Return a function built on the incomplete beta. It has no value if both shapes are huge, where SciPy crawls."""

    def call(a: Any, b: Any, x: Any) -> Any:
        return _special(name)(a, b, np.where(np.minimum(a, b) > _LARGEST_BETA_SHAPE, np.nan, x))

    return call


def _choose(condition: Any, if_true: Any, if_false: Any) -> Any:
    return np.where(np.isnan(condition), np.nan, np.where(condition != 0, if_true, if_false))


def _normal_density(x: Any, mean: Any = 0.0, deviation: Any = 1.0) -> Any:
    return np.exp(-(((x - mean) / deviation) ** 2) / 2) / (deviation * math.sqrt(2 * math.pi))


def _normal(x: Any, mean: Any = 0.0, deviation: Any = 1.0) -> Any:
    return _special("ndtr")((x - mean) / deviation)


def _normal_inverse(p: Any, mean: Any = 0.0, deviation: Any = 1.0) -> Any:
    return mean + deviation * _special("ndtri")(p)


def _lognormal(x: Any, mean: Any = 0.0, deviation: Any = 1.0) -> Any:
    return _normal(np.log(np.maximum(x, 0)), mean, deviation)


def _binomial(k: Any, n: Any, p: Any) -> Any:
    """Return the chance of at most k successes, by the incomplete beta function so that n can be solved for."""
    k = np.floor(k)
    chance = np.where(k >= n, 1.0, _beta_family("betainc")(n - k, k + 1, 1 - p))
    return np.where(k < 0, 0.0, chance)


def _rounded(x: Any, decimals: Any = 0.0) -> Any:
    """Round a half away from zero, as in a spreadsheet."""
    return np.sign(x) * np.floor(np.abs(x) * 10.0**decimals + 0.5) / 10.0**decimals


GROUPS = {
    "Powers and logarithms": (
        Function("sqrt", np.sqrt),
        Function("cbrt", np.cbrt),
        Function("pow", np.power, 2, 2, "power"),
        Function("exp", np.exp),
        Function("ln", np.log),
        Function("log", lambda x, base=math.e: np.log(x) / np.log(base), 1, 2),
        Function("log10", np.log10, other_names="lg"),
        Function("log2", np.log2),
        Function("expm1", np.expm1),
        Function("log1p", np.log1p),
        Function("hypot", np.hypot, 2, 2),
    ),
    "Choosing and rounding": (
        Function("if", _choose, 3, 3, "where iif"),
        Function("min", lambda *values: reduce(np.minimum, values), 2, _MOST_ARGUMENTS, "minimum"),
        Function("max", lambda *values: reduce(np.maximum, values), 2, _MOST_ARGUMENTS, "maximum"),
        Function("abs", np.abs),
        Function("sign", np.sign),
        Function("floor", np.floor),
        Function("ceil", np.ceil, other_names="ceiling"),
        Function("round", _rounded, 1, 2),
        Function("mod", np.mod, 2, 2),
    ),
    "Angles in radians": (
        Function("sin", np.sin),
        Function("cos", np.cos),
        Function("tan", np.tan),
        Function("cot", lambda x: 1 / np.tan(x)),
        Function("asin", np.arcsin, other_names="arcsin"),
        Function("acos", np.arccos, other_names="arccos"),
        Function("atan", np.arctan, other_names="arctan"),
        Function("atan2", np.arctan2, 2, 2, "arctan2"),
    ),
    "Angles in degrees": (
        Function("sind", lambda x: np.sin(np.radians(x))),
        Function("cosd", lambda x: np.cos(np.radians(x))),
        Function("tand", lambda x: np.tan(np.radians(x))),
        Function("cotd", lambda x: 1 / np.tan(np.radians(x))),
        Function("asind", lambda x: np.degrees(np.arcsin(x))),
        Function("acosd", lambda x: np.degrees(np.arccos(x))),
        Function("atand", lambda x: np.degrees(np.arctan(x))),
        Function("radians", np.radians, other_names="rad deg2rad"),
        Function("degrees", np.degrees, other_names="deg rad2deg"),
    ),
    "Hyperbolic": (
        Function("sinh", np.sinh),
        Function("cosh", np.cosh),
        Function("tanh", np.tanh),
        Function("coth", lambda x: 1 / np.tanh(x)),
        Function("asinh", np.arcsinh, other_names="arcsinh"),
        Function("acosh", np.arccosh, other_names="arccosh"),
        Function("atanh", np.arctanh, other_names="arctanh"),
    ),
    "Error and gamma functions": (
        Function("erf", _special("erf")),
        Function("erfc", _special("erfc")),
        Function("erfcx", _special("erfcx")),
        Function("erfinv", _special("erfinv")),
        Function("erfcinv", _special("erfcinv")),
        Function("gamma", _special("gamma")),
        Function("lgamma", _special("gammaln"), other_names="gammaln"),
        Function("factorial", lambda n: _special("gamma")(n + 1)),
        Function("E1", _special("exp1"), other_names="exp1"),
        Function("Ei", _special("expi"), other_names="expi"),
    ),
    "Bessel functions": (
        Function("J0", _special("j0"), other_names="besselJ0"),
        Function("J1", _special("j1"), other_names="besselJ1"),
        Function("Y0", _special("y0"), other_names="besselY0"),
        Function("Y1", _special("y1"), other_names="besselY1"),
        Function("I0", _special("i0"), other_names="besselI0"),
        Function("I1", _special("i1"), other_names="besselI1"),
        Function("K0", _special("k0"), other_names="besselK0"),
        Function("K1", _special("k1"), other_names="besselK1"),
        Function("besselj", _bessel("jv"), 2, 2, "jv jn"),
        Function("bessely", _bessel("yv"), 2, 2, "yv yn"),
        Function("besseli", _bessel("iv"), 2, 2, "iv in"),
        Function("besselk", _bessel("kv"), 2, 2, "kv kn"),
    ),
    "Distributions": (
        Function("normal_pdf", _normal_density, 1, 3, "normpdf"),
        Function("normal_cdf", _normal, 1, 3, "normcdf ndtr normal"),
        Function("normal_inv", _normal_inverse, 1, 3, "norminv normppf normalppf normalquantile ndtri probit"),
        Function("lognormal_cdf", _lognormal, 1, 3, "lognormcdf"),
        Function("t_cdf", lambda x, freedom: _special("stdtr")(freedom, x), 2, 2),
        Function("t_inv", lambda p, freedom: _special("stdtrit")(freedom, p), 2, 2, "tppf"),
        Function("chi2_cdf", lambda x, freedom: _special("chdtr")(freedom, np.maximum(x, 0)), 2, 2),
        Function("chi2_inv", lambda p, freedom: 2 * _special("gammaincinv")(freedom / 2, p), 2, 2, "chi2ppf"),
        Function("f_cdf", lambda x, first, second: _beta_family("fdtr")(first, second, np.maximum(x, 0)), 3, 3),
        Function("f_inv", lambda p, first, second: _beta_family("fdtri")(first, second, p), 3, 3, "fppf"),
        Function("binomial_cdf", _binomial, 3, 3, "binomcdf"),
        Function("poisson_cdf", lambda k, mean: np.where(k < 0, 0.0, _special("pdtr")(np.floor(k), mean)), 2, 2),
        Function("weibull_cdf", lambda x, shape, scale=1.0: -np.expm1(-((np.maximum(x, 0) / scale) ** shape)), 2, 3),
        Function("gamma_cdf", lambda x, shape, scale=1.0: _special("gammainc")(shape, np.maximum(x, 0) / scale), 2, 3),
        Function("beta_cdf", lambda x, a, b: _beta_family("betainc")(a, b, np.clip(x, 0, 1)), 3, 3),
    ),
}
FUNCTIONS = {function.name: function for function in chain.from_iterable(GROUPS.values())}
OSCILLATING = {"sin", "cos", "tan", "cot", "sind", "cosd", "tand", "cotd", "J0", "J1", "Y0", "Y1", "besselj", "bessely"}


def _key(name: str) -> str:
    return name.lower().replace("_", "")


@cache
def _functions_by_key() -> dict[str, Function]:
    functions = {}
    for function in FUNCTIONS.values():
        for name in (function.name, *function.other_names.split()):
            functions[_key(name)] = function
    return functions


def function_called(name: str) -> Function | None:
    """Return the function of this name, if there is one. Case and underscores make no difference."""
    return _functions_by_key().get(_key(name))
