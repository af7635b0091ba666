"""What a chart of a product takes where its spec gives no range, or lacks a value.

The numbers here are choices that make a readable first chart, and not data. Temperatures are in °C.
"""

from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.library.product.formulas.answers import ENDS
from chartgen.models.library.product.process.parts import WAYS_TO_H
from chartgen.models.library.product.questions import TEMPERATURES, TOTALS, fluid_of, named_in, sizes_of
from chartgen.models.model import Question
from chartgen.physics.media import FLUIDS

Range = tuple[float, float]

_SIZES = {"thickness": "50 mm", "diameter": "70 mm", "height": "110 mm", "width": "200 mm", "length": "300 mm"}
_COOKED = 70.0
_ROOM = 20.0
_NEAR_THE_ROOM = 8  # K
_CHILLER = 2.0
_NEEDS_CHILLING = 12  # with no target, a product that starts above this is chilled, and a colder one is heated
_FROZEN = -3.0  # a target below this means freezing
_THAWING_MEDIA = (5.0, 20.0)
_CHILLING_MEDIA = (0.0, 8.0)
_COOKING_MEDIA = (60.0, 90.0)
_STARTS_OF_HEATING = (0.0, 20.0)
_STARTS_OF_FREEZING = (0.0, 30.0)
_TARGET_THETA = 0.28  # the share of the first difference from the medium that is left at the target
_TARGET_THETAS = (0.1, 0.6)


def typical_range(name: str, question: Question) -> Range | None:
    """Return the range for an axis of temperature, or None for any other variable."""
    initial = _given_number(question, "initial")
    medium = _given_number(question, "medium")
    target = _target(question)
    if name == "medium" or name.endswith(".medium"):
        low, high = _range_of_media(_ROOM if initial is None else initial, target)
        coldest = FLUIDS[fluid_of(question)].coldest
        return max(low, coldest), max(high, coldest + 2)
    if name == "initial":
        return _range_of_starts(medium, target)
    if name in TEMPERATURES and initial is not None and medium is not None and initial != medium:
        ends = [medium + theta * (initial - medium) for theta in _TARGET_THETAS]
        return min(ends), max(ends)
    return None


def _given_number(question: Question, *names: str) -> float | None:
    """Return the first number that is given under any of the names."""
    values = (question.given.get(name) for name in names)
    return next((value for value in values if isinstance(value, float)), None)


def _target(question: Question) -> float | None:
    rule = question.given.get("rule")
    return rule.lowest if isinstance(rule, CoolingRule) else _given_number(question, *TEMPERATURES)


def _range_of_starts(medium: float | None, target: float | None) -> Range:
    is_heated = medium is not None and medium > (_ROOM if target is None else target)
    if is_heated:
        if target is not None and target < _ROOM:  # thawing or tempering
            return target - 30, target - 10
        return _STARTS_OF_HEATING
    end = _CHILLER if target is None else target
    return _STARTS_OF_FREEZING if end < _FROZEN else (end + 8, end + 36)


def _range_of_media(initial: float, target: float | None) -> Range:
    if target is None:
        if initial < _FROZEN:
            return _THAWING_MEDIA
        return _CHILLING_MEDIA if initial > _NEEDS_CHILLING else _COOKING_MEDIA
    if target > initial:
        return target + 4, target + 22
    if target < _FROZEN:
        return target - 22, target - 6
    # For chilling, the range ends a little below the target. It is 4 to 8 K wide, and starts at −1 °C if it can.
    warmest = target - max(1.0, 0.05 * (initial - target))
    coldest = max(warmest - 8, min(warmest - 4, -1.0))
    return coldest, warmest


def typical_values(question: Question) -> dict[str, str]:
    """Return a value, as it would be typed, for each input that the question lacks.

    A verdict, a lethality, stages or a log get none, since they must rest on the user's own values.
    """
    if named_in(question, "rule", "stages", "medium_log", *TOTALS):
        return {}
    values = {}
    if not named_in(question, "mass", "proportions", "can_size"):
        values = {size: _SIZES[size] for size in sizes_of(question)}
    if fluid_of(question) == "air" and not named_in(question, *WAYS_TO_H):
        values["air_speed"] = "2 m/s"
    initial = _typical_start(question)
    medium = _typical_medium(question, initial)
    values["initial"] = f"{initial:g} °C"
    values["medium"] = f"{medium:g} °C"
    if "time" not in question:
        values["time"] = "60 min"
    elif not named_in(question, *ENDS):
        values["temperature"] = f"{round(medium + _TARGET_THETA * (initial - medium))} °C"
    return {name: value for name, value in values.items() if name not in question}


def _typical_start(question: Question) -> float:
    """Return the given start, or else room temperature. A product that is cooled to about that starts cooked."""
    if (initial := _given_number(question, "initial")) is not None:
        return initial
    target = _target(question)
    if target is None or abs(target - _ROOM) >= _NEAR_THE_ROOM:
        return _ROOM
    medium = _given_number(question, "medium")
    return _COOKED if medium is None or medium < target else _ROOM


def _typical_medium(question: Question, initial: float) -> float:
    if (medium := _given_number(question, "medium")) is not None:
        return medium
    target = _target(question)
    if target is None and initial > _NEEDS_CHILLING:
        return _CHILLER
    return round(sum(_range_of_media(initial, target)) / 2)
