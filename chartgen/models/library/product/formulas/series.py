"""The exact series, and the numbers that describe it."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.models.library import _bodies, _material
from chartgen.models.library.product.cases import SIGNS
from chartgen.models.library.product.formulas.answers import point
from chartgen.models.library.product.questions import (
    SPOTS,
    has_one_coefficient,
    has_one_medium,
    is_linear,
    sizes_of,
)
from chartgen.models.model import Condition, Formula, Question, Values
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Variable, temperature
from chartgen.physics import composite
from chartgen.simulation.body import SIZES, half_share

_FURTHER_SIZES = ("height", "width", "length")
WORKINGS = ("bi", "fo", *(f"{group}_{size}" for size in _FURTHER_SIZES for group in ("bi", "fo")), "theta")


def _groups_along(size: str) -> Iterator[Variable]:
    for group, definition in ((_bodies.BI, "<h><{}>/(2<conductivity>)"), (_bodies.FO, "4<diffusivity><time>/<{}>^2")):
        title, symbol = f"{group.title} along the {size}", f"{group.symbol}_{size[0].upper()}"
        yield Variable(f"{group.name}_{size}", title, symbol, definition.format(size), group.bounds, derived=True)


def _difference(name: str, title: str) -> Variable:
    symbol = "|<temperature> − <medium>|"
    return Variable(name, title, symbol, bounds=NOT_NEGATIVE, dimension="temperature difference", derived=True)


VARIABLES = (
    _difference("excess", "Difference from the medium"),
    Variable("f", "Time for a tenfold fall", "f", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
    Variable("f_modulus", "f as a Fourier number", "Fo_f", bounds=ZERO_TO_INFINITY, derived=True),
    Variable("time_constant", "Time constant", "τ", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
    Variable("j", "Lag factor", "j", bounds=ZERO_TO_INFINITY, derived=True),
    temperature("asymptote", "Temperature by the asymptote", "T_a", derived=True),
    _difference("asymptote_excess", "Difference from the medium, by the asymptote"),
    *(replace(group, derived=True) for group in (_bodies.BI, _bodies.FO, _bodies.THETA)),
    *(group for size in _FURTHER_SIZES for group in _groups_along(size)),
)


def _names(group: str, sizes: tuple[str, ...]) -> list[str]:
    """Those of "bi" or "fo" along each size."""
    return [group, *(f"{group}_{size}" for size in sizes[1:])]


def _groups(group: str, values: Values) -> list[Any]:
    return [values[name] for name in _names(group, SIZES[values["shape"]])]


def _half(values: Values, size: str | None = None) -> Any:
    """The distance that heat has to cross, along the first size unless another is named."""
    size = size or SIZES[values["shape"]][0]
    return values[size] * half_share(values["shape"], size, values["faces"] == "one")


def _within_its_uncertainty(name: str, values: Values) -> Any:
    """The conductivity, or the diffusivity, which goes with it."""
    return values[name] * (1 + SIGNS[values["conductivity_case"]] * values["conductivity_uncertainty"])


def _biot(size: str | None, values: Values) -> Any:
    return values["overall_h"] * _half(values, size) / _within_its_uncertainty("conductivity", values)


def _fourier(size: str | None, time: str, values: Values) -> Any:
    return _within_its_uncertainty("diffusivity", values) * values[time] / _half(values, size) ** 2


def _theta(position: Any, values: Values) -> Any:
    return composite.theta(values["shape"], _groups("bi", values), _groups("fo", values), position)


def temperature_at(position: str, values: Values) -> Any:
    return values["medium"] + _theta(position, values) * (values["initial"] - values["medium"])


def _cycle_time(values: Values) -> Any:
    halves = [_half(values, size) for size in SIZES[values["shape"]]]
    diffusivity = _within_its_uncertainty("diffusivity", values)
    return composite.cycle_time(values["shape"], _groups("bi", values), halves, diffusivity)


def _lag_factor(values: Values) -> Any:
    return composite.lag_factor(values["shape"], _groups("bi", values), point(values["shape"], values["position"]))


def inputs(*names: str) -> Callable[[Question], list[str]]:
    """Among the names, "bis", "fos" and "sizes" stand for one along each size, and "size" for the first size."""

    def listed(question: Question) -> list[str]:
        sizes = sizes_of(question)
        several = {"bis": _names("bi", sizes), "fos": _names("fo", sizes), "sizes": sizes, "size": sizes[:1]}
        return ["shape", *(one for name in names for one in several.get(name, [name]))]

    return listed


def _formula(output: str, function: Callable[[Values], Any], names: tuple[str, ...], only_if: Condition) -> Formula:
    return Formula(
        output, function, names_for=inputs(*names), only_if=only_if, when={"shape": tuple(composite.FACTORS)}
    )


def _group_formulas(size: str | None) -> Iterator[Formula]:
    def applies(question: Question) -> bool:
        return has_one_coefficient(question) and (size is None or size in sizes_of(question))

    ending, shared = f"_{size}" if size else "", ("faces", size or "size", *_CASE)
    yield _formula(f"bi{ending}", partial(_biot, size), ("overall_h", "conductivity", *shared), applies)
    yield _formula(f"fo{ending}", partial(_fourier, size, "time"), ("diffusivity", "time", *shared), applies)


_CASE = ("conductivity_case", "conductivity_uncertainty")
_WITH_ONE_MEDIUM = (
    *_material.temperature_formulas("temperature", "theta"),
    Formula("excess", lambda theta, initial, medium: theta * np.abs(initial - medium)),
    Formula("time_constant", lambda f: f / math.log(10)),
)
_WHERE_LINEAR = (
    Formula("asymptote", lambda f, j, time, initial, medium: medium + (initial - medium) * j * 10 ** (-time / f)),
    Formula("asymptote_excess", lambda f, j, time, initial, medium: np.abs(initial - medium) * j * 10 ** (-time / f)),
    Formula("heat", lambda specific_heat, initial, mean_temperature: specific_heat * (initial - mean_temperature)),
)
FORMULAS = (
    *(formula for size in (None, *_FURTHER_SIZES) for formula in _group_formulas(size)),
    _formula(
        "theta",
        lambda values: _theta(point(values["shape"], values["position"]), values),
        ("position", "bis", "fos"),
        is_linear,
    ),
    _formula("f", _cycle_time, ("faces", "diffusivity", "bis", "sizes", *_CASE), has_one_coefficient),
    _formula("j", _lag_factor, ("position", "bis"), has_one_coefficient),
    _formula(
        "f_modulus", partial(_fourier, None, "f"), ("faces", "diffusivity", "f", "size", *_CASE), has_one_coefficient
    ),
    *(
        _formula(f"{spot}_temperature", partial(temperature_at, spot), ("initial", "medium", "bis", "fos"), is_linear)
        for spot in SPOTS
    ),
    *(replace(formula, only_if=has_one_medium) for formula in _WITH_ONE_MEDIUM),
    *(replace(formula, only_if=is_linear) for formula in _WHERE_LINEAR),
)
