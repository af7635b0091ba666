"""What a user states about a model of their own, and the variables that follow from it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from chartgen.errors import BadParts, InputError, error_at, quoted
from chartgen.language import in_english, say
from chartgen.markup import Markup, plain, unmarked
from chartgen.models.own.typesetting import symbol_for
from chartgen.models.variable import ANY_NUMBER, ANY_TEMPERATURE, Bounds, Variable
from chartgen.units import Unit, declared_unit

if TYPE_CHECKING:
    from chartgen.logs.number_table import NumberTable
    from chartgen.models.model import Model

_DIFFERENCE = re.compile(
    r"difference|\b(?:rise|drop)\b(?! temp)|delta|Δ|superheat|subcool|approach|lmtd|^dt\b", re.IGNORECASE
)
_OF_A_CAPACITOR, _ELECTRIC = (
    re.compile(r"capacitance|\bcharge\b(?! (?:air )?temp)", re.IGNORECASE),
    {"F": "farad", "C": "coulomb"},
)


@dataclass(frozen=True)
class Declaration:
    """Of one variable. Its numbers are as typed."""

    title: Markup | None = None
    symbol: str | None = None
    unit: str | None = None
    valid: Sequence[str] | None = None
    default: str | None = None


@dataclass(frozen=True)
class Statement:
    variables: Mapping[str, Declaration] = field(default_factory=dict)
    equations: Sequence[str] = ()
    base: "Model | None" = None
    table: "NumberTable | None" = None
    answer: str | None = None
    inputs: Sequence[str] = ()
    fit: Sequence[str] = ()
    source: Markup = ""
    assumptions: Markup = ""


def own_variable(name: str, declared: Declaration, of_the_base: Variable | None = None) -> Variable:
    """Raises BadParts, with the way to the key that is wrong."""
    variable, key = _named(name, declared), "unit"
    if of_the_base:
        title, symbol = declared.title or of_the_base.title, declared.symbol or of_the_base.symbol
        variable = replace(of_the_base, title=title, symbol=symbol, is_retitled=bool(declared.title))
    try:
        if declared.unit is not None and of_the_base:
            variable = replace(variable, unit=_unit_for_the_base(declared.unit, of_the_base))
        elif declared.unit is not None:
            words = f"{name.replace('_', ' ')}, {unmarked(in_english(variable.title))}, {variable.symbol}"
            typed = _ELECTRIC.get(declared.unit, declared.unit) if _OF_A_CAPACITOR.search(words) else declared.unit
            dimension, unit = declared_unit(typed, is_a_difference=bool(_DIFFERENCE.search(words)))
            bounds = ANY_TEMPERATURE if dimension == "temperature" else ANY_NUMBER
            variable = replace(variable, dimension=dimension, unit=unit if dimension else None, bounds=bounds)
        key = "valid"
        if declared.valid is not None:
            variable = replace(variable, bounds=_bounds(variable, declared.valid))
        key = "default"
        if declared.default is not None:
            variable = replace(variable, default=variable.read(declared.default))
    except InputError as error:
        raise BadParts([error_at(("variables", name, key), str(error))]) from None
    return variable


def _named(name: str, declared: Declaration) -> Variable:
    """A name that spells a symbol is printed as one. With no title, it stands in place of that."""
    spelled, words = symbol_for(name), plain(name.replace("_", " "))
    title, symbol = declared.title or words[:1].upper() + words[1:], declared.symbol or spelled
    if spelled and not declared.title:
        title, symbol = f"${symbol}$", ""
    return Variable(name, title, symbol, bounds=ANY_NUMBER, is_own=True)


def _unit_for_the_base(typed: str, variable: Variable) -> Unit:
    try:
        return variable.read_unit(typed)
    except InputError:
        raise InputError(say("own.of_the_base", name=variable.name, unit=quoted(typed))) from None


def _bounds(variable: Variable, ends: Sequence[str]) -> Bounds:
    numbers = [variable.read_number(end) for end in ends]
    if len(numbers) != 2 or not numbers[0] < numbers[1]:
        raise InputError(say("own.valid_form"))
    widest = variable.bounds or ANY_NUMBER
    low, high = max(float(numbers[0]), widest.low), min(float(numbers[1]), widest.high)
    opening = widest.ends[0] if low == widest.low else "["
    return Bounds(low, high, opening + (")" if math.isinf(high) else "]"))
