"""The range that a chart gives an input when its spec names none. These are choices, not data."""

import math

from chartgen.models.model import Model, Question

Span = tuple[float, float]

# In SI, by the names that the built-in models share.
_USUAL: dict[str, Span] = {
    **{"bi": (0.1, 100.0), "inv_bi": (0.0, 10.0), "bi2_fo": (1e-3, 100.0), "eta": (0.5, 2.0), "j": (1.0, 2.0)},
    **{"theta": (0.1, 0.9), "heat_removed": (0.1, 0.9), "response": (0.1, 0.9)},
    **{"thickness": (0.02, 0.1), "diameter": (0.04, 0.1), "height": (0.05, 0.15), "width": (0.1, 0.4)},
    **{"length": (0.1, 0.6), "flow_length": (0.1, 1.0), "mass": (0.5, 5.0), "volume": (2e-4, 3e-3)},
    **{"conductivity": (0.3, 0.6), "density": (800.0, 1200.0), "specific_heat": (2500.0, 4200.0)},
    **{"diffusivity": (1e-7, 1.6e-7), "packaging": (0.0, 0.05), "humidity": (0.5, 0.95)},
    **{"h": (10.0, 100.0), "air_speed": (0.5, 5.0), "fluid_speed": (0.1, 1.0), "air_flow": (5e-5, 2e-4)},
    **{"initial": (10.0, 40.0), "medium": (-2.0, 6.0), "temperature": (-40.0, 40.0), "air_temperature": (-35.0, -10.0)},
    **{"evaporating": (-40.0, -10.0), "duration": (0.0, 3600.0), "throughput": (100 / 3600, 1000 / 3600)},
    **{"lethality": (120.0, 720.0), "log_reduction": (2.0, 8.0), "h_uncertainty": (0.0, 0.5)},
}


def typical_range(model: Model, name: str, question: Question) -> Span | None:
    """In SI. That of a user's own variable is its trials', or its valid range, or lies around its default."""
    variable = model.by_name[name]
    if model.own and name in model.own.trials and (trials := model.own.trials[name]).min() < trials.max():
        return float(trials.min()), float(trials.max())
    if not variable.is_own and (span := model.typical_range(name, question) or _USUAL.get(name.rpartition(".")[2])):
        return span
    if variable.bounds and 0 < variable.bounds.high - variable.bounds.low < math.inf:
        return variable.bounds.low, variable.bounds.high
    if variable.is_own and isinstance(variable.default, float):
        unit = variable.unit or variable.si
        low, high = sorted(unit.to_si(factor * unit.from_si(variable.default)) for factor in (0.5, 2))
        return (low, high) if low < high else None
    return None
