"""Say what a question to a user's own model lacks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

from chartgen.errors import KeyPath, listing, quoted
from chartgen.language import say
from chartgen.models.model import Formula, Missing
from chartgen.models.own.equations import connected
from chartgen.models.own.slips import meant_by
from chartgen.models.variable import Variable

_MOST_NAMED = 6
_MOST_CHECKED_FOR_SLIPS = 60  # names


@dataclass(frozen=True)
class Shortfall:
    """Explains why no plan was found, by counting equations and unknowns."""

    formulas: Sequence[Formula]
    variables: Mapping[str, Variable]
    undeclared: Mapping[str, KeyPath]  # with the place of the first use
    has_a_base: bool

    def __call__(self, given: Collection[str], wanted: Collection[str]) -> Missing | None:
        """Return the error to raise, or None where the planner can tell better from the base model."""
        with_a_default = [name for name, variable in self.variables.items() if variable.default is not None]
        known = {*given, *with_a_default} - set(wanted)
        unknowns_by_equation = connected(list(wanted), [formula.relation - known for formula in self.formulas])
        in_equations: set[str] = set().union(*unknowns_by_equation)
        other_unknowns = [name for name in self.variables if name in in_equations and name not in wanted]
        outputs = {formula.output for formula in self.formulas}
        lacking_inputs = [name for name in other_unknowns if name not in outputs]
        if slip := self._misspelling_among(lacking_inputs):
            return slip
        if self.has_a_base:
            return None
        for name in wanted:
            if name not in in_equations:
                return Missing(say("own.in_no_equation", name=name))
        shortfall = len(in_equations) - len(unknowns_by_equation)
        return _too_few_values(wanted, lacking_inputs or other_unknowns, shortfall)

    def _misspelling_among(self, names: Sequence[str]) -> Missing | None:
        for name in names[:_MOST_CHECKED_FOR_SLIPS]:
            if name in self.undeclared and (meant := meant_by(name, self.variables)):
                return Missing(say("own.slip", name=quoted(name), meant=quoted(meant)), self.undeclared[name])
        return None


def _too_few_values(wanted: Collection[str], candidates: list[str], count: int) -> Missing:
    """Ask for `count` more values among the candidates."""
    if count < 1 or not candidates:
        return Missing(say("own.wanted_together", names=listing(wanted)))
    named = candidates[:_MOST_NAMED]
    if len(candidates) > _MOST_NAMED:
        named.append(say("own.others"))
    message_id = "own.too_few.all" if count >= len(candidates) else "own.too_few.some"
    return Missing(say(message_id, wanted=listing(wanted), names=listing(named), count=count))
