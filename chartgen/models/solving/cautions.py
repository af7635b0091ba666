"""Find where an answer lies outside its model's valid range."""

import numpy as np
from numpy.typing import NDArray

from chartgen.models.model import Caution, Model, Question
from chartgen.models.solving.evaluate import Outcome, evaluate
from chartgen.models.solving.planning import forward_plan


def cautions(model: Model, outcome: Outcome, drawn: bool = True) -> dict[str, NDArray[np.bool_]]:
    """Return the points to which each caution applies, by its message.

    A caution whose inputs are not known says nothing. What is `drawn` has only the cautions that dash a curve.
    """
    default_words = {name: value for name, value in model.defaults.items() if isinstance(value, str)}
    values = {**default_words, **outcome.firm_values}
    relevant = _relevant_cautions(model, Question(values), drawn)
    if not relevant:
        return {}
    needed = set().union(*(caution.inputs for caution in relevant))
    known = evaluate(forward_plan(model, values, needed), values).values
    points_by_message: dict[str, NDArray[np.bool_]] = {}
    with np.errstate(all="ignore"):
        for caution in relevant:
            if all(name in known for name in caution.inputs):
                applies = caution.function(*(known[name] for name in caution.inputs))
                applied_before = points_by_message.get(caution.message, False)
                points_by_message[caution.message] = np.logical_or(applies, applied_before)
    return points_by_message


def _relevant_cautions(model: Model, question: Question, drawn: bool) -> list[Caution]:
    relevant = []
    for caution in model.cautions:
        if drawn and not caution.dashed:
            continue
        if caution.only_if is None or caution.only_if(question):
            relevant.append(caution.asked(question))
    return relevant
