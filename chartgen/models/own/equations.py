"""A user's equations as the formulas of a model. In them, a name stands for its number in its declared unit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.models.model import BALANCE, Formula
from chartgen.models.own.declared import as_declared, to_si
from chartgen.models.own.expression import (
    Equation,
    Expression,
    Imbalance,
    Name,
    imbalance,
    is_operation,
    names_in,
    value_of,
)
from chartgen.models.own.functions import OSCILLATING
from chartgen.models.variable import Variable

_TINY = 1e-300  # keeps the size of an equation's terms from being zero


@dataclass(frozen=True, eq=False)
class Relation:
    """An equation that takes and returns values in SI."""

    equation: Equation
    variables: Mapping[str, Variable]

    def imbalance(self, values: Mapping[str, Any]) -> Imbalance:
        difference, size = imbalance(self.equation, self._in_declared_units(values))
        return Imbalance(difference, size + _TINY)

    def formula(self) -> Formula:
        """Return a formula for the name that stands alone on one side, or else for the relative imbalance."""
        output, other_side = _explicit_form(self.equation) or (BALANCE, None)
        names = tuple(name for name in self.equation.names if name != output)

        def compute(*inputs: Any) -> Any:
            values = dict(zip(names, inputs, strict=True))
            if other_side is None:
                difference, size = self.imbalance(values)
                return np.divide(difference, size)
            result = value_of(other_side, self._in_declared_units(values))
            return to_si(self.variables[output], result)

        oscillates = any(is_operation(part, *OSCILLATING) for part in self.equation.parts)
        return Formula(output, compute, names, equation=self.equation.text, oscillates=oscillates)

    def _in_declared_units(self, values: Mapping[str, Any]) -> dict[str, Any]:
        names = [name for name in self.equation.names if name in values]
        return {name: as_declared(self.variables[name], values[name]) for name in names}


def _explicit_form(equation: Equation) -> tuple[str, Expression] | None:
    """Return the name that stands alone on one side and is not on the other, together with that other side."""
    for side, other_side in ((equation.left, equation.right), (equation.right, equation.left)):
        if isinstance(side, Name) and side.name not in names_in(other_side):
            return side.name, other_side
    return None


def connected(names: Sequence[str], relations: Sequence[frozenset[str]]) -> list[frozenset[str]]:
    """Return the relations that hold one of the names, or share a name with a relation that is itself connected."""
    reached_names = set(names)
    reached: list[frozenset[str]] = []
    remaining = list(relations)
    while touching := [relation for relation in remaining if relation & reached_names]:
        reached += touching
        remaining = [relation for relation in remaining if not relation & reached_names]
        reached_names.update(*touching)
    return reached
