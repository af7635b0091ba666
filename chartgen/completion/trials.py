"""The trials that a user's model was fitted to, as points of a chart."""

import numpy as np

from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.planning import forward_plan
from chartgen.physics.arrays import Floats
from chartgen.spec.setting import Setting


def trials_on_the_chart(setting: Setting) -> dict[str, Floats]:
    """Return the trials that agree with the panel's fixed values, by variable and in SI.

    The result is empty unless the trials have a place on both axes.
    """
    model, x, y = setting.model, setting.x.var, setting.y.var
    if not (model.own and model.own.trials):
        return {}
    trials = model.own.trials
    known = {**model.defaults, **setting.given, **trials}
    outcome = evaluate(forward_plan(model, known, [x, y]), known)
    if x not in outcome.values or y not in outcome.values:
        return {}
    agrees = np.isfinite(outcome.numbers(x)) & np.isfinite(outcome.numbers(y))
    for name in trials.keys() & setting.given.keys():
        agrees &= np.isclose(trials[name], float(setting.given[name]), rtol=1e-6, atol=0)
    return {name: outcome.numbers(name)[agrees] for name in (*trials, x, y)}
