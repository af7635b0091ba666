"""Find where an answer lies outside its model's valid range."""

import numpy as np
from numpy.typing import NDArray

from chartgen.models.model import Model, Question
from chartgen.models.solving.evaluate import Outcome, evaluate
from chartgen.models.solving.plan import forward_plan


def cautions(model: Model, outcome: Outcome, drawn: bool = True) -> dict[str, NDArray[np.bool_]]:
    """The points to which each caution applies, by its message. One whose inputs are not known says nothing.

    What is `drawn` has only the cautions that dash a curve.
    """
    words = {name: value for name, value in model.defaults.items() if isinstance(value, str)}
    values = {**words, **outcome.firm_values}
    question = Question(values)
    chosen = [caution for caution in model.cautions if caution.dashed or not drawn]
    chosen = [caution.asked(question) for caution in chosen if caution.only_if is None or caution.only_if(question)]
    if not chosen:
        return {}
    needed = {name for caution in chosen for name in caution.inputs}
    known = evaluate(forward_plan(model, values, needed), values).values
    with np.errstate(all="ignore"):
        applicable = (caution for caution in chosen if set(caution.inputs) <= set(known))
        found: dict[str, NDArray[np.bool_]] = {}
        for caution in applicable:
            applies = caution.function(*(known[name] for name in caution.inputs))
            found[caution.message] = np.logical_or(applies, found.get(caution.message, False))
        return found
