"""Tell a base model what the equations around it give to it, and what they ask of it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.models.model import Model, Question
from chartgen.models.own.equations import connected


@dataclass(frozen=True)
class Widening:
    """A base chooses its formulas by the question, and would not see a variable that only an equation names."""

    base: Model
    relations: Sequence[frozenset[str]]
    with_a_default: frozenset[str]

    def __call__(self, question: Question) -> Question:
        known = {*question.given, *self.with_a_default.difference(question.wanted)}
        while follows := [lacking for relation in self.relations if len(lacking := relation - known) == 1]:
            known = known.union(*follows)
        derived = [name for name in sorted(known) if name in self.base.by_name and name not in question]
        involved = frozenset().union(*connected(list(question), self.relations))
        asked = [name for name in sorted(involved - known) if name in self.base.by_name and name not in question]
        return Question({**question.given, **dict.fromkeys(derived, math.nan)}, [*question.wanted, *asked])
