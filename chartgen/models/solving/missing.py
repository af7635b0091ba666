"""Say which values a question lacks."""

from collections.abc import Collection, Sequence

from chartgen.errors import listing
from chartgen.models.solving.planner import Overdetermined, Planner

_MOST_ALTERNATIVES = 2  # that a message offers for a missing value


def what_is_missing(planner: Planner, known: set[str], failure: str) -> str:
    """Say which further values would let the planner reach the wanted variables."""
    failure = failure or f"{listing(sorted(planner.wanted))} cannot be computed"
    absent = _names_to_ask_for(planner, known)
    if enough_alone := [name for name in absent if _suffices(planner, known | {name})]:
        name, *others = enough_alone
        alternatives = others[:_MOST_ALTERNATIVES] or _stand_ins(planner, name, known, absent)
        in_parentheses = f" (or {listing(alternatives, 'or')})" if alternatives else ""
        return f"{failure}: give a value for {name}{in_parentheses}"
    if enough_together := _enough_together(planner, known, absent):
        return f"{failure}: give values for {listing(enough_together)}"
    if len(planner.wanted) > 1 and any(_suffices(planner, known | {name}) for name in planner.wanted):
        return f"{failure} together, since too much is unknown; give a value for one of them"
    return f"{failure} from these values; `chartgen models {planner.model.name}` lists the variables"


def _suffices(planner: Planner, known: set[str]) -> bool:
    try:
        return planner.attempt(known) is not None
    except Overdetermined:
        return False


def _names_to_ask_for(planner: Planner, known: set[str]) -> list[str]:
    """Return the variables that some formula uses, and for which nothing else stands in."""
    used = set().union(*(formula.relation for formula in planner.formulas))
    estimated = {formula.output for formula in planner.formulas if formula.is_estimate}
    in_the_question = known | planner.wanted
    lacking = used - estimated - in_the_question
    return [
        variable.name
        for variable in planner.model.variables
        if variable.name in lacking
        and variable.instead not in in_the_question
        and variable.default is None
        and not variable.derived
    ]


def _stand_ins(planner: Planner, name: str, known: set[str], absent: Collection[str]) -> list[str]:
    """Return what a user may give in place of `name`, such as "density and specific_heat"."""
    for formula in planner.formulas:
        lacking = [other for other in formula.inputs if other not in known]
        if formula.output == name and lacking and set(lacking) <= set(absent):
            return [listing(lacking)]
    return planner.model.by_name[name].instead.split()


def _enough_together(planner: Planner, known: set[str], absent: Sequence[str]) -> list[str]:
    """Add absent variables until there is a plan, and then drop those that it can do without."""
    added: list[str] = []
    for name in absent:
        try:
            plan = planner.attempt({*known, *added, name})
        except Overdetermined:
            continue
        added.append(name)
        if plan:
            break
    else:
        return []
    needed = added
    for name in reversed(added):
        without_it = [other for other in needed if other != name]
        if _suffices(planner, known.union(without_it)):
            needed = without_it
    return needed
