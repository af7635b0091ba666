"""Tell a base model what the equations around it give to it, and what they ask of it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from chartgen.models.model import Model, Question
from chartgen.models.own.equations import connected


@dataclass(frozen=True)
class Widening:
    """Adds to a question the base's variables that only the equations name.

    A base chooses its formulas by the question, and would not see them otherwise.
    """

    base: Model
    relations: Sequence[frozenset[str]]  # the names in each equation
    with_a_default: frozenset[str]

    def __call__(self, question: Question) -> Question:
        known = self._known_through_equations(question)
        involved = frozenset().union(*connected(list(question), self.relations))
        given_to_the_base = self._new_to_the_base(known, question)
        asked_of_the_base = self._new_to_the_base(involved - known, question)
        given = {**question.given, **dict.fromkeys(given_to_the_base, math.nan)}  # a plan needs no numbers
        return Question(given, [*question.wanted, *asked_of_the_base])

    def _known_through_equations(self, question: Question) -> set[str]:
        """Return the names that are given, have a default, or follow from those by one equation after another."""
        known = {*question.given, *self.with_a_default.difference(question.wanted)}
        while solvable := [relation for relation in self.relations if len(relation - known) == 1]:
            known.update(*solvable)
        return known

    def _new_to_the_base(self, names: Iterable[str], question: Question) -> list[str]:
        return [name for name in sorted(names) if name in self.base.by_name and name not in question]
