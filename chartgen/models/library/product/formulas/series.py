"""The exact series, and the numbers that describe it: Bi, Fo, θ, f and j.

A body with several sizes has a Biot and a Fourier number along each. Those along its first size are `bi` and `fo`, and
the others have names such as `bi_height`. In this module a `size` of None stands for the first size.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.models.library import _bodies, _material
from chartgen.models.library.product.cases import conductivity_factor
from chartgen.models.library.product.positions import point
from chartgen.models.library.product.questions import SPOTS, has_one_coefficient, has_one_medium, is_linear, sizes_of
from chartgen.models.model import Condition, Formula, Question, Values
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Variable, temperature
from chartgen.physics import composite
from chartgen.simulation.body import SIZES, half_share

_FURTHER_SIZES = ("height", "width", "length")
_CONDUCTIVITY_CASE = ("conductivity_case", "conductivity_uncertainty")
WORKINGS = ("bi", "fo", "bi_height", "fo_height", "bi_width", "fo_width", "bi_length", "fo_length", "theta")


def _further_groups() -> Iterator[Variable]:
    """Yield the variables for Bi and Fo along each size but the first."""
    for size in _FURTHER_SIZES:
        yield _group_along(size, _bodies.BI, f"<h><{size}>/(2<conductivity>)")
        yield _group_along(size, _bodies.FO, f"4<diffusivity><time>/<{size}>^2")


def _group_along(size: str, group: Variable, definition: str) -> Variable:
    title = f"{group.title} along the {size}"
    symbol = f"{group.symbol}_{size[0].upper()}"
    return Variable(f"{group.name}_{size}", title, symbol, definition, group.bounds, derived=True)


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
    *_further_groups(),
)


def _group_names(group: str, sizes: tuple[str, ...]) -> list[str]:
    """List the names of the group "bi" or "fo" along each of the sizes."""
    return [group, *(f"{group}_{size}" for size in sizes[1:])]


def _group_values(group: str, values: Values) -> list[Any]:
    return [values[name] for name in _group_names(group, SIZES[values["shape"]])]


def _half_size(values: Values, size: str | None) -> Any:
    """Return the distance in m that heat has to cross along a size."""
    size = size or SIZES[values["shape"]][0]
    return values[size] * half_share(values["shape"], size, values["faces"] == "one")


def _diffusivity(values: Values) -> Any:
    """Return the diffusivity in m²/s, which moves with the conductivity within its uncertainty."""
    return values["diffusivity"] * conductivity_factor(values)


def _biot(size: str | None, values: Values) -> Any:
    conductivity = values["conductivity"] * conductivity_factor(values)
    return values["overall_h"] * _half_size(values, size) / conductivity


def _fourier(size: str | None, time_name: str, values: Values) -> Any:
    return _diffusivity(values) * values[time_name] / _half_size(values, size) ** 2


def _theta_at(position: Any, values: Values) -> Any:
    return composite.theta(values["shape"], _group_values("bi", values), _group_values("fo", values), position)


def _theta(values: Values) -> Any:
    return _theta_at(point(values["shape"], values["position"]), values)


def temperature_at(spot: str, values: Values) -> Any:
    """Return the temperature in °C at a named spot, from the values that `temperature_inputs` lists."""
    return values["medium"] + _theta_at(spot, values) * (values["initial"] - values["medium"])


def _cycle_time(values: Values) -> Any:
    half_sizes = [_half_size(values, size) for size in SIZES[values["shape"]]]
    return composite.cycle_time(values["shape"], _group_values("bi", values), half_sizes, _diffusivity(values))


def _lag_factor(values: Values) -> Any:
    position = point(values["shape"], values["position"])
    return composite.lag_factor(values["shape"], _group_values("bi", values), position)


def _biot_names(question: Question) -> list[str]:
    return _group_names("bi", sizes_of(question))


def _fourier_names(question: Question) -> list[str]:
    return _group_names("fo", sizes_of(question))


def _size_inputs(size: str | None, question: Question) -> list[str]:
    """List what a group along one size needs, besides its own properties."""
    size_names = [size] if size else sizes_of(question)[:1]
    return ["faces", *size_names, *_CONDUCTIVITY_CASE]


def _biot_inputs(size: str | None, question: Question) -> list[str]:
    return ["shape", "overall_h", "conductivity", *_size_inputs(size, question)]


def _fourier_inputs(size: str | None, question: Question) -> list[str]:
    return ["shape", "diffusivity", "time", *_size_inputs(size, question)]


def _theta_inputs(question: Question) -> list[str]:
    return ["shape", "position", *_biot_names(question), *_fourier_names(question)]


def temperature_inputs(question: Question) -> list[str]:
    return ["shape", "initial", "medium", *_biot_names(question), *_fourier_names(question)]


def _cycle_time_inputs(question: Question) -> list[str]:
    return ["shape", "faces", "diffusivity", *_biot_names(question), *sizes_of(question), *_CONDUCTIVITY_CASE]


def _lag_factor_inputs(question: Question) -> list[str]:
    return ["shape", "position", *_biot_names(question)]


def _f_modulus_inputs(question: Question) -> list[str]:
    return ["shape", "faces", "diffusivity", "f", *sizes_of(question)[:1], *_CONDUCTIVITY_CASE]


def _series_formula(
    output: str, function: Callable[[Values], Any], inputs: Callable[[Question], list[str]], only_if: Condition
) -> Formula:
    """Make a formula that holds only for the shapes that have a series."""
    return Formula(output, function, names_for=inputs, only_if=only_if, when={"shape": tuple(composite.FACTORS)})


def _has_groups_along(size: str | None, question: Question) -> bool:
    return has_one_coefficient(question) and (size is None or size in sizes_of(question))


def _group_formulas() -> Iterator[Formula]:
    """Yield the formulas for Bi and Fo along each size."""
    for size in (None, *_FURTHER_SIZES):
        suffix = f"_{size}" if size else ""
        applies = partial(_has_groups_along, size)
        yield _series_formula(f"bi{suffix}", partial(_biot, size), partial(_biot_inputs, size), applies)
        yield _series_formula(f"fo{suffix}", partial(_fourier, size, "time"), partial(_fourier_inputs, size), applies)


_WITH_ONE_MEDIUM = (
    *_material.THETA_FORMULAS,
    Formula("excess", lambda theta, initial, medium: theta * np.abs(initial - medium)),
    Formula("time_constant", lambda f: f / math.log(10)),
)
_WHERE_LINEAR = (
    Formula("asymptote", lambda f, j, time, initial, medium: medium + (initial - medium) * j * 10 ** (-time / f)),
    Formula("asymptote_excess", lambda f, j, time, initial, medium: np.abs(initial - medium) * j * 10 ** (-time / f)),
    Formula("heat", lambda specific_heat, initial, mean_temperature: specific_heat * (initial - mean_temperature)),
)
FORMULAS = (
    *_group_formulas(),
    _series_formula("theta", _theta, _theta_inputs, is_linear),
    _series_formula("f", _cycle_time, _cycle_time_inputs, has_one_coefficient),
    _series_formula("j", _lag_factor, _lag_factor_inputs, has_one_coefficient),
    _series_formula("f_modulus", partial(_fourier, None, "f"), _f_modulus_inputs, has_one_coefficient),
    *(
        _series_formula(f"{spot}_temperature", partial(temperature_at, spot), temperature_inputs, is_linear)
        for spot in SPOTS
    ),
    *(replace(formula, only_if=has_one_medium) for formula in _WITH_ONE_MEDIUM),
    *(replace(formula, only_if=is_linear) for formula in _WHERE_LINEAR),
)
