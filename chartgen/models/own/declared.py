"""What a user states about a model of their own, and the variables that follow from it."""

import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from chartgen.errors import InputError, errors_at, quoted
from chartgen.language import in_english, say
from chartgen.markup import Markup, capitalized, plain, unmarked
from chartgen.models.own.typesetting import symbol_for
from chartgen.models.variable import ANY_NUMBER, ANY_TEMPERATURE, Bounds, Variable
from chartgen.units import Unit, declared_unit
from chartgen.units.unit import Number

if TYPE_CHECKING:
    from chartgen.logs.number_table import NumberTable
    from chartgen.models.model import Model

# Words in a variable's name, title or symbol that change what its unit means:
_DIFFERENCE = re.compile(
    r"difference|\b(?:rise|drop)\b(?! temp)|delta|Δ|superheat|subcool|approach|lmtd|^dt\b", re.IGNORECASE
)
_OF_A_CAPACITOR = re.compile(r"capacitance|\bcharge\b(?! (?:air )?temp)", re.IGNORECASE)
_ELECTRIC_UNITS = {"F": "farad", "C": "coulomb"}


@dataclass(frozen=True)
class Declaration:
    """What a user states about one variable. Its numbers are still as they were typed."""

    title: Markup | None = None
    symbol: str | None = None
    unit: str | None = None
    valid: Sequence[str] | None = None
    default: str | None = None


@dataclass(frozen=True)
class Statement:
    """All that a user states about a model."""

    variables: Mapping[str, Declaration] = field(default_factory=dict)
    equations: Sequence[str] = ()
    base: "Model | None" = None  # a built-in model that the equations extend
    table: "NumberTable | None" = None
    answer: str | None = None  # a column of the table, or the name for a function's result
    inputs: Sequence[str] = ()  # columns of the table
    fit: Sequence[str] = ()  # the coefficients to fit to the table
    source: Markup = ""
    assumptions: Markup = ""


def own_variable(name: str, declared: Declaration, of_the_base: Variable | None = None) -> Variable:
    """Make the variable that a user declares, which may be a variable of the base model.

    Raises BadParts, with the path of the key that is wrong.
    """
    variable = _retitled(of_the_base, declared) if of_the_base else _new_variable(name, declared)
    if declared.unit is not None:
        with errors_at(("variables", name, "unit")):
            if of_the_base:
                variable = replace(variable, unit=_unit_for_the_base(declared.unit, of_the_base))
            else:
                variable = _with_a_unit(variable, declared.unit)
    if declared.valid is not None:
        with errors_at(("variables", name, "valid")):
            variable = replace(variable, bounds=_valid_range(variable, declared.valid))
    if declared.default is not None:
        with errors_at(("variables", name, "default")):
            variable = replace(variable, default=variable.read(declared.default))
    return variable


def as_declared(variable: Variable, in_si: Number) -> Number:
    """Convert values from SI to the unit that the user declared for a variable, if any."""
    return variable.unit.from_si(in_si) if variable.unit else in_si


def to_si(variable: Variable, declared: Number) -> Number:
    """Convert values to SI from the unit that the user declared for a variable, if any."""
    return variable.unit.to_si(declared) if variable.unit else declared


def identity_of(variables: Mapping[str, Variable]) -> dict[str, object]:
    """Return what a spec's fingerprint takes from the variables. It must stay the same from release to release."""
    return {
        name: [variable.title, variable.symbol, variable.unit, variable.bounds, variable.default]
        for name, variable in variables.items()
    }


def _new_variable(name: str, declared: Declaration) -> Variable:
    """Make a pure number. A name that spells a symbol is printed as one, in place of the title if there is none."""
    spelled_symbol = symbol_for(name)
    symbol = declared.symbol or spelled_symbol
    if declared.title:
        title = declared.title
    elif spelled_symbol:
        title, symbol = f"${symbol}$", ""
    else:
        title = capitalized(plain(name.replace("_", " ")))
    return Variable(name, title, symbol, bounds=ANY_NUMBER, is_own=True)


def _retitled(variable: Variable, declared: Declaration) -> Variable:
    title = declared.title or variable.title
    symbol = declared.symbol or variable.symbol
    return replace(variable, title=title, symbol=symbol, is_retitled=bool(declared.title))


def _with_a_unit(variable: Variable, typed: str) -> Variable:
    """Give a variable the dimension of a unit. Its words tell a difference from a temperature, and a farad from °F."""
    words = f"{variable.name.replace('_', ' ')}, {unmarked(in_english(variable.title))}, {variable.symbol}"
    if _OF_A_CAPACITOR.search(words):
        typed = _ELECTRIC_UNITS.get(typed, typed)
    dimension, unit = declared_unit(typed, is_a_difference=bool(_DIFFERENCE.search(words)))
    bounds = ANY_TEMPERATURE if dimension == "temperature" else ANY_NUMBER
    return replace(variable, dimension=dimension, unit=unit if dimension else None, bounds=bounds)


def _unit_for_the_base(typed: str, variable: Variable) -> Unit:
    try:
        return variable.read_unit(typed)
    except InputError:
        raise InputError(say("own.of_the_base", name=variable.name, unit=quoted(typed))) from None


def _valid_range(variable: Variable, ends: Sequence[str]) -> Bounds:
    """Read a declared range, and cut it down to the values that the variable can have at all."""
    numbers = [float(variable.read_number(end)) for end in ends]
    if len(numbers) != 2 or not numbers[0] < numbers[1]:
        raise InputError(say("own.valid_form"))
    widest = variable.bounds or ANY_NUMBER
    low = max(numbers[0], widest.low)
    high = min(numbers[1], widest.high)
    if low >= high:
        raise InputError(f"{variable.name} must be {variable.allowed()}, so none of this range is valid")
    opening = "(" if low == widest.low and not widest.includes_low else "["
    closing = ")" if math.isinf(high) else "]"
    return Bounds(low, high, opening + closing)
