"""A user's equations as the formulas of a model. In them, a name stands for its number in its declared unit."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from chartgen.models.model import BALANCE, Formula
from chartgen.models.own.expression import Equation, Expression, Name, Operation, imbalance, parts_of, value_of
from chartgen.models.own.functions import OSCILLATING
from chartgen.models.variable import Variable

_TINY = 1e-300


@dataclass(frozen=True, eq=False)
class Relation:
    """An equation, for values in SI."""

    equation: Equation
    variables: Mapping[str, Variable]

    @property
    def explicit(self) -> tuple[str, Expression] | None:
        """The name that stands alone on one side and not on the other; and that other side."""
        left, right = self.equation.left, self.equation.right
        for alone, rest in ((left, right), (right, left)):
            others = (part.name for part in parts_of(rest) if isinstance(part, Name))
            if isinstance(alone, Name) and alone.name not in others:
                return alone.name, rest
        return None

    def imbalance(self, values: Mapping[str, Any]) -> tuple[Any, Any]:
        """How far it is from holding, and the size of its terms."""
        difference, size = imbalance(self.equation, self._as_declared(values))
        return difference, size + _TINY

    def formula(self) -> Formula:
        output, side = self.explicit or (BALANCE, None)
        names = tuple(name for name in self.equation.names if name != output)

        def compute(*inputs: Any) -> Any:
            values = dict(zip(names, inputs, strict=True))
            if side is None:
                return np.divide(*self.imbalance(values))
            result, unit = value_of(side, self._as_declared(values)), self.variables[output].unit
            return unit.to_si(result) if unit else result

        oscillates = any(isinstance(part, Operation) and part.operator in OSCILLATING for part in self.equation.parts)
        return Formula(output, compute, names, equation=self.equation.text, oscillates=oscillates)

    def _as_declared(self, values: Mapping[str, Any]) -> dict[str, Any]:
        units = {name: self.variables[name].unit for name in self.equation.names if name in values}
        return {name: unit.from_si(values[name]) if unit else values[name] for name, unit in units.items()}


def connected(names: Sequence[str], relations: Sequence[frozenset[str]]) -> list[frozenset[str]]:
    """The sets that share a name with these, or with a set that does."""
    reached, found, left = set(names), [], list(relations)
    while near := [relation for relation in left if relation & reached]:
        found += near
        left = [relation for relation in left if not relation & reached]
        reached = reached.union(*near)
    return found
