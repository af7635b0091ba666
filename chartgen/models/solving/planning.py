"""Choose the formulas that apply to a question, and make its plan or say why there is none."""

from collections.abc import Collection, Mapping

from chartgen.errors import InputError
from chartgen.models.model import Formula, Missing, Model, Question
from chartgen.models.solving.missing import what_is_missing
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planner import Planner, needed_steps, run_forward


def make_plan(model: Model, given: Mapping[str, object], wanted: Collection[str], failure: str = "") -> Plan:
    """Plan the way from the given variables to the wanted ones. Raises InputError if too few or too many are known.

    Only the names and the words in `given` matter, so one plan serves any numbers. If too little is known, the
    message opens with `failure`, such as "h cannot be fitted", or else says that the wanted ones cannot be computed.
    """
    if all(name in given for name in wanted):  # such as a measured point, which the model need not agree with
        return Plan(model, (), {})
    model.refuse(_widened(model, Question(given, wanted)))
    # A wanted variable that has an estimate is first sought as the value that fits the others.
    estimated = _estimable_names(model).intersection(wanted)
    if estimated:
        formulas = active_formulas(model, given, wanted)
        without_estimates = [formula for formula in formulas if estimated.isdisjoint(formula.unless)]
        if plan := Planner(model, without_estimates, set(wanted)).attempt(set(given)):
            return plan
    planner = Planner(model, active_formulas(model, given, wanted, estimated), set(wanted))
    if plan := planner.attempt(set(given)):
        return plan
    if choices := missing_choices(model, given):
        raise InputError(f"give a value for {choices[0]}: {model.by_name[choices[0]].allowed()}")
    if model.own and (error := model.own.why_missing(given, wanted)):
        raise error
    raise Missing(what_is_missing(planner, set(given), failure))


def forward_plan(model: Model, known: Mapping[str, object], wanted: Collection[str]) -> Plan:
    """Plan as many of `wanted` as follow with no inverse. The known values may be more than enough."""
    runnable = run_forward(active_formulas(model, known), set(known))
    return Plan(model, needed_steps(runnable, wanted), {})


def missing_choices(model: Model, given: Mapping[str, object]) -> list[str]:
    """Return the choices, such as a shape, that are neither given nor have a default."""
    return [name for name, word in _choices(model, given).items() if word is None]


def active_formulas(
    model: Model, given: Mapping[str, object], wanted: Collection[str] = (), estimated: Collection[str] = ()
) -> list[Formula]:
    """Return the formulas that apply to a question, each with the inputs that it has for that question.

    A formula may take a variable as an input because it is wanted, but not one of those that are to be `estimated`.
    """
    question = _widened(model, Question(given, wanted))
    left_to_estimates = {*estimated, *_estimable_names(model).difference(wanted)}
    firm_question = Question(question.given, [name for name in question.wanted if name not in left_to_estimates])
    words = {name: word if isinstance(word, str) else "" for name, word in _choices(model, question.given).items()}
    return [formula.asked(firm_question) for formula in model.formulas if _applies(formula, question, words)]


def _applies(formula: Formula, question: Question, words: Mapping[str, str]) -> bool:
    if any(name in question.given for name in formula.unless):
        return False
    if any(words[name] not in allowed for name, allowed in formula.when.items()):
        return False
    return formula.only_if is None or formula.only_if(question)


def _widened(model: Model, question: Question) -> Question:
    return model.own.widen(question) if model.own else question


def _choices(model: Model, given: Mapping[str, object]) -> dict[str, object]:
    return {name: given.get(name, model.by_name[name].default) for name in model.choice_names}


def _estimable_names(model: Model) -> set[str]:
    """Return the variables in whose absence some formula stands in."""
    return set().union(*(formula.unless for formula in model.formulas))
