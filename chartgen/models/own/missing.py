"""Say what a question lacks, and spot a misspelled name."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches

from chartgen.errors import KeyPath, listing, quoted
from chartgen.language import say
from chartgen.models.model import Formula, Missing
from chartgen.models.own.equations import connected
from chartgen.models.variable import Variable

_MOST_NAMED = 6


def meant_by(name: str, others: Iterable[str]) -> str | None:
    """Another name of which this may be a misspelling. Short names, and those that differ in a digit, are no slips."""
    by_letters = {other.lower(): other for other in others if other != name}
    if len(name) > 1 and name.lower() in by_letters:
        return by_letters[name.lower()]
    alike = get_close_matches(name.lower(), by_letters, n=1, cutoff=0.8) if len(name) > 3 else []
    is_numbered = any(one.rstrip("0123456789") == name.lower().rstrip("0123456789") for one in alike)
    return by_letters[alike[0]] if alike and not is_numbered else None


@dataclass(frozen=True)
class Shortfall:
    formulas: Sequence[Formula]
    variables: Mapping[str, Variable]
    undeclared: Mapping[str, KeyPath]  # with the place of the first use
    has_a_base: bool

    def __call__(self, given: Collection[str], wanted: Collection[str]) -> Missing | None:
        """None where the base can tell better."""
        known = {*given, *(name for name, one in self.variables.items() if one.default is not None)} - set(wanted)
        open_relations = connected(list(wanted), [formula.relation - known for formula in self.formulas])
        unknowns = set(wanted).union(*open_relations)
        outputs = {formula.output for formula in self.formulas}
        lacking = [name for name in self.variables if name in unknowns and name not in (*wanted, *outputs)]
        for name in (name for name in lacking[: 10 * _MOST_NAMED] if name in self.undeclared):
            if meant := meant_by(name, self.variables):
                return Missing(say("own.slip", name=quoted(name), meant=quoted(meant)), self.undeclared[name])
        if self.has_a_base:
            return None
        if unused := [name for name in wanted if name not in known and not any(name in one for one in open_relations)]:
            return Missing(say("own.in_no_equation", name=unused[0]))
        count = len(unknowns) - len(open_relations)
        candidates = lacking or [name for name in self.variables if name in unknowns and name not in wanted]
        if count < 1 or not candidates:
            return Missing(say("own.wanted_together", names=listing(wanted)))
        named = candidates[:_MOST_NAMED] + ([say("own.others")] if candidates[_MOST_NAMED:] else [])
        message_id = "own.too_few.all" if count >= len(candidates) else "own.too_few.some"
        return Missing(say(message_id, wanted=listing(wanted), names=listing(named), count=count))
