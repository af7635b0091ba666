"""The range that a chart gives an input when its spec names none. These are choices, not data."""

from chartgen.models.model import Model, Question

Span = tuple[float, float]

# In SI, by the names that the built-in models share.
_USUAL_RANGES: dict[str, Span] = {
    "bi": (0.1, 100.0),
    "inv_bi": (0.0, 10.0),
    "bi2_fo": (1e-3, 100.0),
    "eta": (0.5, 2.0),
    "j": (1.0, 2.0),
    "theta": (0.1, 0.9),
    "heat_removed": (0.1, 0.9),
    "response": (0.1, 0.9),
    "thickness": (0.02, 0.1),
    "diameter": (0.04, 0.1),
    "height": (0.05, 0.15),
    "width": (0.1, 0.4),
    "length": (0.1, 0.6),
    "flow_length": (0.1, 1.0),
    "mass": (0.5, 5.0),
    "volume": (2e-4, 3e-3),
    "conductivity": (0.3, 0.6),
    "density": (800.0, 1200.0),
    "specific_heat": (2500.0, 4200.0),
    "diffusivity": (1e-7, 1.6e-7),
    "packaging": (0.0, 0.05),
    "humidity": (0.5, 0.95),
    "h": (10.0, 100.0),
    "air_speed": (0.5, 5.0),
    "fluid_speed": (0.1, 1.0),
    "air_flow": (5e-5, 2e-4),
    "initial": (10.0, 40.0),
    "medium": (-2.0, 6.0),
    "temperature": (-40.0, 40.0),
    "air_temperature": (-35.0, -10.0),
    "evaporating": (-40.0, -10.0),
    "duration": (0.0, 3600.0),
    "throughput": (100 / 3600, 1000 / 3600),
    "lethality": (120.0, 720.0),
    "log_reduction": (2.0, 8.0),
    "h_uncertainty": (0.0, 0.5),
}


def typical_range(model: Model, name: str, question: Question) -> Span | None:
    """Return a variable's usual range in SI, or None if nothing suggests one.

    The first that exists is taken: the range of the trials that the model was fitted to, the usual range of a built-in
    variable, a finite valid range, or from half to twice the default of a user's variable.
    """
    variable = model.by_name[name]
    if model.own and name in model.own.trials:
        trials = model.own.trials[name]
        if trials.min() < trials.max():
            return float(trials.min()), float(trials.max())
    if not variable.is_own:
        _, _, part = name.rpartition(".")  # "shower.duration" has the range of "duration"
        if usual := model.typical_range(name, question) or _USUAL_RANGES.get(part):
            return usual
    bounds = variable.bounds
    if bounds and bounds.is_finite and bounds.low < bounds.high:
        return bounds.low, bounds.high
    if variable.is_own and isinstance(variable.default, float):
        unit = variable.unit or variable.si
        default = unit.from_si(variable.default)
        low, high = sorted([unit.to_si(default / 2), unit.to_si(default * 2)])
        if low < high:
            return low, high
    return None
