"""The values to try for each unknown of a simulation, in SI with °C.

Each ladder starts at the end where the product cools quickest, which is the safe one.
"""

import numpy as np

from chartgen.models.library.product.process.legs import Leg, legs_of
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import has_one_medium, parts_named
from chartgen.models.model import Ladder, Question
from chartgen.physics import media

_LENGTHS = (1e-4, 0.01, 0.04, 0.16, 0.64, 2.5, 10.0)
_SPEEDS = (200.0, 10.0, 3.0, 1.0, 0.0)
_TEMPERATURES = (-200.0, -50.0, -30.0, -10.0, 0.0, 20.0, 60.0, 100.0, 150.0, 400.0, 2000.0)
_COOLING_MEDIA = (-100.0, -50.0, -30.0, -10.0, 0.0, 3.0, 7.0, 30.0, 200.0)
_DURATIONS = (0.0, 60.0, 300.0, 600.0, 1200.0, 2400.0, 3600.0, 5400.0, 9000.0, 18e3, 36e3, 1e5, 1e6)
_ALLOWED_TIMES = (1e9, 1e5, 1e4, 1e3, 1e-3)
_UNCERTAINTIES = (0.0, 0.25, 0.5, 0.99)
# The unknowns that a result depends on most come first, since a chart is best solved for them.
_RUNGS = {
    "thickness": _LENGTHS,
    "diameter": _LENGTHS,
    "mass": (1e-6, 0.01, 0.3, 3.0, 30.0, 1e3, 1e6),
    "medium": _TEMPERATURES,
    "duration": _DURATIONS,
    "h": (1e7, 1e3, 100.0, 25.0, 6.0, 1.0, 1e-3),
    "height": _LENGTHS,
    "width": _LENGTHS,
    "length": _LENGTHS,
    "air_speed": _SPEEDS,
    "fluid_speed": _SPEEDS,
    "packaging": (0.0, 0.01, 0.1, 1.0, 100.0),
    "conductivity": (1e3, 10.0, 2.0, 0.7, 0.3, 0.1, 1e-3),
    "diffusivity": (1e-3, 1e-6, 3e-7, 1e-7, 3e-8, 1e-10),
    "density": (1.0, 300.0, 1e3, 3e3, 1e5),
    "specific_heat": (10.0, 1e3, 3e3, 1e4, 1e6),
    "initial": _TEMPERATURES,
    "position": (0.0, 0.25, 0.5, 0.75, 0.9, 1.0),
    "wetness": (1.0, 0.3, 0.1, 0.0),
    "humidity": (0.0, 0.01, 0.03, 0.1, 0.2, 0.5, 1.0),
    "emissivity": (1.0, 0.5, 0.0),
    "flow_length": (1e-3, 0.04, 0.16, 0.64, 2.5, 10.0, 100.0),
    "freezing_point": (-40.0, -10.0, -3.0, -1.0, 0.0),
    "property_temperature": (150.0, 60.0, 20.0, 0.0, -40.0),
    "h_uncertainty": _UNCERTAINTIES,
    "conductivity_uncertainty": _UNCERTAINTIES,
}

# Stages are ranked by the heat that they would draw from this hot cylinder.
_TRIAL_DIAMETER = 0.1  # m
_TRIAL_START = 70.0  # °C
_TRIAL_SURFACE = 30  # °C, at which h is estimated
_GREATEST_TRIAL_H = 1e4  # W/(m² K)


def ladders(question: Question) -> dict[str, Ladder]:
    """Return the ladder of each unknown. A part of a stage or a face, such as `top.h`, has that of its kind."""
    by_unknown = {}
    for name, rungs in _RUNGS.items():
        for unknown in (name, *parts_named(name, question)):
            by_unknown[unknown] = Ladder(rungs)
    return by_unknown


def ladders_of_a_time(question: Question) -> dict[str, Ladder]:
    """Return the ladders of the unknowns that are best found by matching the time to a target.

    In one medium the time is a smoother result than the temperature, which has a plateau as the product freezes.
    """
    if not has_one_medium(question):  # a temperature may be passed twice
        return {}
    return {name: ladder for name, ladder in ladders(question).items() if name not in ("medium", "initial", "position")}


def ladders_of_a_rule(question: Question) -> dict[str, Ladder]:
    """Return the ladders for finding the value that just meets a cooling rule."""
    by_unknown = ladders(question) | {"time": Ladder(_ALLOWED_TIMES)}
    for name in by_unknown:
        stage_key, _, part = name.rpartition(".")
        if part == "medium":
            # Water cannot be as cold as the first rung.
            by_unknown[name] = Ladder(_COOLING_MEDIA, may_start_beyond=True)
        elif part == "duration" and stage_key and _cools_faster_than_the_next(question, stage_key):
            by_unknown[name] = Ladder(_DURATIONS[::-1], may_start_beyond=True)
    return by_unknown


def _cools_faster_than_the_next(question: Question, stage_key: str) -> bool:
    """Tell whether a rule sets the least duration of this stage. Otherwise it sets the greatest, as for a wait."""
    stages = question.given.get("stages")
    if not isinstance(stages, Stages) or stage_key not in stages.by_key:
        return False
    legs = legs_of({"stages": stages, "fluid": question.given.get("fluid", "air")})
    index = list(stages.by_key).index(stage_key)
    is_last = index == len(legs) - 1
    return is_last or _rough_heat_flux(legs[index]) > _rough_heat_flux(legs[index + 1])


def _rough_heat_flux(leg: Leg) -> float:
    """Return roughly the heat flux in W/m² that a stage draws from a hot product."""
    medium = leg.numbers.get("medium", 0.0)
    if leg.estimates_h:
        h = media.convection(leg.fluid, "cylinder", _TRIAL_DIAMETER, leg.speed, medium, _TRIAL_SURFACE)
    else:
        h = leg.numbers["h"]
    return float(np.minimum(h, _GREATEST_TRIAL_H) * (_TRIAL_START - medium))
