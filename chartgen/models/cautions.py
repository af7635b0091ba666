"""Find where an answer lies outside its model's valid range."""

import numpy as np
from numpy.typing import NDArray

from chartgen.models.evaluate import Outcome, evaluate
from chartgen.models.model import Model
from chartgen.models.plan import forward_plan


def cautions(model: Model, outcome: Outcome) -> dict[str, NDArray[np.bool_]]:
    """The points to which each caution applies, by its message. One whose inputs are not known says nothing."""
    if not model.cautions:
        return {}
    needed = {name for caution in model.cautions for name in caution.inputs}
    known = evaluate(forward_plan(model, outcome.values, needed), outcome.values).values
    with np.errstate(all="ignore"):
        applicable = (caution for caution in model.cautions if set(caution.inputs) <= set(known))
        return {c.message: np.asarray(c.function(*(known[name] for name in c.inputs))) for c in applicable}
