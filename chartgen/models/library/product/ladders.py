"""The values to try for each unknown of a simulation. Each ladder starts at its quick end, which is the safe one."""

import numpy as np

from chartgen.models.library.product.process.legs import Leg, legs_of
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import parts_in
from chartgen.models.model import Ladder, Question
from chartgen.physics import media

_LENGTHS = (1e-4, 0.01, 0.04, 0.16, 0.64, 2.5, 10.0)
_SPEEDS = (200.0, 10.0, 3.0, 1.0, 0.0)
_TEMPERATURES = (-200.0, -50.0, -30.0, -10.0, 0.0, 20.0, 60.0, 100.0, 150.0, 400.0, 2000.0)
_COOLING_MEDIA = (-100.0, -50.0, -30.0, -10.0, 0.0, 3.0, 7.0, 30.0, 200.0)
_DURATIONS = (0.0, 60.0, 300.0, 600.0, 1200.0, 2400.0, 3600.0, 5400.0, 9000.0, 18e3, 36e3, 1e5, 1e6)
_SHARES = (0.0, 0.25, 0.5, 0.75, 0.9, 1.0)
# Those that a result depends on most come first, since a chart is best solved for them.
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
    "position": _SHARES,
    "wetness": (1.0, 0.3, 0.1, 0.0),
    "humidity": (0.0, 0.01, 0.03, 0.1, 0.2, 0.5, 1.0),
    "emissivity": (1.0, 0.5, 0.0),
    "flow_length": (1e-3, *_LENGTHS[2:], 100.0),
    "freezing_point": (-40.0, -10.0, -3.0, -1.0, 0.0),
    "property_temperature": (150.0, 60.0, 20.0, 0.0, -40.0),
    "h_uncertainty": (0.0, 0.25, 0.5, 0.99),
    "conductivity_uncertainty": (0.0, 0.25, 0.5, 0.99),
}
_TYPICAL_START = 70.0  # °C


def ladders(question: Question) -> dict[str, Ladder]:
    found = {}
    for name, rungs in _RUNGS.items():
        for unknown in (name, *(part for part in parts_in(question) if part.endswith(f".{name}"))):
            found[unknown] = Ladder(rungs)
    return found


def ladders_of_a_time(question: Question) -> dict[str, Ladder]:
    """In one medium the time is a smoother result than the temperature, which has a plateau as it freezes."""
    if "stages" in question or "medium_log" in question:  # a temperature may be passed twice
        return {}
    return {name: ladder for name, ladder in ladders(question).items() if name not in ("medium", "initial", "position")}


def ladders_of_a_rule(question: Question) -> dict[str, Ladder]:
    found = ladders(question) | {"time": Ladder((1e9, 1e5, 1e4, 1e3, 1e-3))}
    for name in found:
        key, _, part = name.rpartition(".")
        if part == "medium":
            found[name] = Ladder(_COOLING_MEDIA, may_start_beyond=True)  # water cannot be as cold as the first
        elif part == "duration" and key and _cools_faster_than_the_next(question, key):
            found[name] = Ladder(_DURATIONS[::-1], may_start_beyond=True)
    return found


def _cools_faster_than_the_next(question: Question, key: str) -> bool:
    """Then a rule sets the least duration of this stage. Otherwise it sets the greatest, as for a wait."""
    stages = question.given.get("stages")
    if not isinstance(stages, Stages) or key not in stages.by_key:
        return False
    legs = legs_of({"stages": stages, "fluid": question.given.get("fluid", "air")})
    number = list(stages.by_key).index(key)
    return number == len(legs) - 1 or _strength(legs[number]) > _strength(legs[number + 1])


def _strength(leg: Leg) -> float:
    """Roughly the heat flux that a stage draws from a hot product."""
    medium = leg.numbers.get("medium", 0.0)
    h = leg.numbers["h"] if "h" in leg.numbers else media.convection(leg.fluid, "cylinder", 0.1, leg.speed, medium, 30)
    return float(np.minimum(h, 1e4) * (_TYPICAL_START - medium))
