"""What a chart of a product takes where its spec gives no range, or lacks a value. These are choices, not data."""

from chartgen.models.library.product.formulas.answers import ENDS
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.questions import TEMPERATURES, TOTALS, fluid_of, sizes_of
from chartgen.models.model import Question
from chartgen.physics.media import FLUIDS

_SIZES = {"thickness": "50 mm", "diameter": "70 mm", "height": "110 mm", "width": "200 mm", "length": "300 mm"}
_ROOM, _CHILLER = 20.0, 2.0  # °C
_FROZEN = -3.0  # °C, below which a target means freezing


def _number(question: Question, *names: str) -> float | None:
    values = (question.given.get(name) for name in names)
    return next((value for value in values if isinstance(value, float)), None)


def _target(question: Question) -> float | None:
    return getattr(question.given.get("rule"), "lowest", _number(question, *TEMPERATURES))


def typical_range(name: str, question: Question) -> tuple[float, float] | None:
    """Only the temperatures depend on the question."""
    initial, medium, target = _number(question, "initial"), _number(question, "medium"), _target(question)
    if name.rpartition(".")[2] == "medium":
        low, high = _media(_ROOM if initial is None else initial, target)
        coldest = FLUIDS[fluid_of(question)].coldest
        return max(low, coldest), max(high, coldest + 2)
    if name == "initial":
        end = _CHILLER if target is None else target
        if medium is not None and medium > (_ROOM if target is None else target):
            return (end - 30, end - 10) if target is not None and target < _ROOM else (0.0, 20.0)
        return (0.0, 30.0) if end < _FROZEN else (end + 8, end + 36)
    if name in TEMPERATURES and initial is not None and medium is not None and initial != medium:
        near, far = medium + 0.1 * (initial - medium), medium + 0.6 * (initial - medium)
        return min(near, far), max(near, far)
    return None


def _media(initial: float, target: float | None) -> tuple[float, float]:
    if target is None:
        return (5.0, 20.0) if initial < _FROZEN else (0.0, 8.0) if initial > 12 else (60.0, 90.0)
    if target > initial:
        return target + 4, target + 22
    if target < _FROZEN:
        return target - 22, target - 6
    warmest = target - max(1.0, 0.05 * (initial - target))
    return max(warmest - 8, min(warmest - 4, -1.0)), warmest


def typical_values(question: Question) -> dict[str, str]:
    """None for a verdict or a lethality, which must rest on the user's own values."""
    if any(name in question for name in ("rule", "stages", "medium_log", *TOTALS)):
        return {}
    values = {}
    if not any(name in question for name in ("mass", "proportions", "can_size")):
        values = {size: _SIZES[size] for size in sizes_of(question)}
    if fluid_of(question) == "air" and not any(name in question for name in ("h", *SPEEDS)):
        values["air_speed"] = "2 m/s"
    initial, medium, target = _number(question, "initial"), _number(question, "medium"), _target(question)
    if initial is None:
        is_near_the_room = target is not None and abs(target - _ROOM) < 8 and (medium is None or medium < target)
        initial = 70.0 if is_near_the_room else _ROOM
    if medium is None:
        medium = _CHILLER if target is None and initial > 12 else round(sum(_media(initial, target)) / 2)
    values |= {"initial": f"{initial:g} °C", "medium": f"{medium:g} °C"}
    if "time" not in question:
        values["time"] = "60 min"
    elif not any(name in question for name in ENDS):
        values["temperature"] = f"{round(medium + 0.28 * (initial - medium))} °C"
    return {name: value for name, value in values.items() if name not in question}
