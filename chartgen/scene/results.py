"""What the points of a sheet came to. The footer is worded from these, and computes nothing itself."""

from chartgen.models.model import Model, Values
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.planning import forward_plan


def result_of(model: Model, points: Values) -> Values:
    """Return the values at some points of a sheet, together with those that the model's footer states."""
    if not model.in_the_footer:
        return points
    known = {**model.defaults, **points}
    return evaluate(forward_plan(model, known, model.in_the_footer), known).values
