"""Find where an answer lies outside its model's valid range."""

import numpy as np
from numpy.typing import NDArray

from chartgen.models.evaluate import Outcome, evaluate
from chartgen.models.model import Model
from chartgen.models.plan import forward_plan


def cautions(model: Model, outcome: Outcome, drawn: bool = True) -> dict[str, NDArray[np.bool_]]:
    """The points to which each caution applies, by its message. One whose inputs are not known says nothing.

    What is `drawn` has only the cautions that dash a curve.
    """
    chosen = [caution for caution in model.cautions if caution.dashed or not drawn]
    if not chosen:
        return {}
    needed = {name for caution in chosen for name in caution.inputs}
    known = evaluate(forward_plan(model, outcome.values, needed), outcome.values).values
    with np.errstate(all="ignore"):
        applicable = (caution for caution in chosen if set(caution.inputs) <= set(known))
        found: dict[str, NDArray[np.bool_]] = {}
        for caution in applicable:
            applies = caution.function(*(known[name] for name in caution.inputs))
            found[caution.message] = np.logical_or(applies, found.get(caution.message, False))
        return found
