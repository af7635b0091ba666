"""The shapes of the `product` model, and the kinds of question that decide which of its rules apply."""

from collections.abc import Callable, Mapping
from typing import Any

from chartgen.errors import InputError
from chartgen.models.model import Condition, Question, Rule

SIZES = {
    "slab": ("thickness",),
    "cylinder": ("diameter",),
    "sphere": ("diameter",),
    "can": ("diameter", "height"),
    "brick": ("thickness", "width", "length"),
}
# The size that ends at the insulated face, with `faces = one`.
UPRIGHT = {"slab": "thickness", "can": "height", "brick": "thickness"}
SPOTS = ("center", "surface", "mean")

Values = Mapping[str, Any]


def half_share(shape: str, size: str, faces: str) -> float:
    """The share of a full size that heat has to cross."""
    return 1.0 if faces == "one" and UPRIGHT.get(shape) == size else 0.5


def point(shape: str, position: Any) -> Any:
    if len(SIZES[shape]) == 1 and isinstance(position, str) and position == "corner":
        raise InputError(f"a {shape} has no corner; use position = surface")
    return position


def by_name(output: str, function: Callable[[Values], Any], names: tuple[str, ...], **options: Any) -> Rule:
    """A rule whose function takes its many inputs as one mapping."""
    return Rule(output, lambda *values: function(dict(zip(names, values, strict=True))), names, **options)


def has_food(question: Question) -> bool:
    return "food" in question


def has_stages(question: Question) -> bool:
    return "stages" in question


def one_medium(question: Question) -> bool:
    return "stages" not in question


def is_linear(question: Question) -> bool:
    """The series holds throughout."""
    return "food" not in question and "stages" not in question


def has_air(question: Question) -> bool:
    """Some h is estimated."""
    return "air_speed" in question or getattr(question.given.get("stages"), "has_air", False)


def both(first: Condition, second: Condition) -> Condition:
    return lambda question: first(question) and second(question)
