"""The `product` model's surface: h from the air speed, its uncertainty, and packaging."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.models.library import _material
from chartgen.models.library._product_food import farthest
from chartgen.models.library._product_shapes import SIZES, Values, both, by_name, has_air, has_stages, one_medium
from chartgen.models.model import Caution, Condition, Rule
from chartgen.models.stages import AIR_SPEED, Stages
from chartgen.models.variable import FRACTION, NOT_NEGATIVE, Bounds, Variable, choice, positive
from chartgen.physics import surface
from chartgen.physics.arrays import Floats

BODIES = {"slab": "plate", "cylinder": "cylinder", "sphere": "sphere", "can": "cylinder", "brick": "plate"}
SLAB_LENGTH = 0.5  # m, about that of a full-size pan
EMISSIVITY = 0.9
UNCERTAINTY = 0.25
_FACES = {"both faces": "both", "one face": "one", "both": "both", "one": "one"}  # a sheet prints the first
_SIGNS = {"expected": 0, "low": -1, "high": 1}
_WAY_LEFT = 1 / 6  # of the surface, which is ahead of the rest

VARIABLES = (
    replace(_material.H, instead="air_speed"),
    AIR_SPEED,
    replace(
        positive("flow_length", "Length along the air flow", "L_V", "length"),
        accepts="0.5 m for a slab; the greater of width and length for a brick",
    ),
    Variable("emissivity", "Emissivity", "ε", bounds=FRACTION, accepts=f"{EMISSIVITY}"),
    Variable(
        "packaging", "Packaging resistance", "R", bounds=NOT_NEGATIVE, dimension="thermal resistance", accepts="0"
    ),
    Variable("faces", "Faces cooled or heated", words=_FACES, default="both"),
    Variable(
        "h_uncertainty",
        "Uncertainty of h",
        bounds=Bounds(0, 1, "[)"),
        dimension="share",
        accepts="25 % where h is estimated, or else 0",
    ),
    choice("h_case", "Case of h", *_SIGNS, default="expected"),
    replace(_material.H, name="overall_h", title="Coefficient through air and packaging", symbol="U", derived=True),
)


def air_inputs(shape: str) -> tuple[str, ...]:
    return ("shape", "initial", "emissivity", "flow_length" if BODIES[shape] == "plate" else "diameter")


def _air(values: Values, speed: Floats | float, medium: Floats | float, start: Floats) -> tuple[Any, ...]:
    shape = values["shape"]
    return BODIES[shape], values[air_inputs(shape)[-1]], speed, medium, medium + _WAY_LEFT * (start - medium)


def _in_one_medium(values: Values) -> tuple[Any, ...]:
    return _air(values, values["air_speed"], values["medium"], values["initial"])


def _in_stages(values: Values) -> dict[int, tuple[Any, ...]]:
    stages = values["stages"]
    return {
        index: _air(values, stage["air_speed"], stage["medium"], farthest(values["initial"], stages, index))
        for index, stage in enumerate(stages.cells)
        if "air_speed" in stage
    }


def _estimate(values: Values, air: tuple[Any, ...]) -> Floats:
    body, length, speed, medium, at_surface = air
    return surface.coefficient(body, length, speed, medium, at_surface, values["emissivity"])


def overall(h: Floats | float, uncertainty: Floats, packaging: Floats, case: str) -> Floats:
    return surface.in_series(h * (1 + _SIGNS[case] * uncertainty), packaging)


def may_warm(stages: Stages) -> list[bool]:
    """For each stage, whether an earlier one was colder."""
    media = stages.column("medium")
    return [bool(warmer) for warmer in media > np.minimum.accumulate(media)]


def of_stages(values: Values, case: str) -> Floats:
    """The overall h by point and stage. The case "adverse" is low where a stage cools, and high where it may warm."""
    air, columns, warming = _in_stages(values), [], may_warm(values["stages"])
    for index, stage in enumerate(values["stages"].cells):
        h = _estimate(values, air[index]) if index in air else stage["h"]
        uncertainty = values["h_uncertainty" if index in air else "stated_uncertainty"]
        own_case = ("high" if warming[index] else "low") if case == "adverse" else case
        columns.append(overall(h, uncertainty, values["packaging"], own_case))
    return np.column_stack(columns)


def _stages_out_of_range(values: Values) -> Any:
    return np.any([surface.is_out_of_range(*air) for air in _in_stages(values).values()], axis=0)


def _fallback(name: str, value: float, only_if: Condition | None = None, **options: Any) -> Rule:
    """Unlike a default, it never gives way to make other values agree."""
    return Rule(name, lambda: value, unless=(name,), only_if=only_if, **options)


def _air_rules(shape: str) -> Iterator[Rule]:
    rule = partial(by_name, when={"shape": (shape,)})
    names, only_if = (*air_inputs(shape), "air_speed", "medium"), both(has_air, one_medium)
    yield rule("h", lambda values: _estimate(values, _in_one_medium(values)), names, only_if=only_if)
    yield rule("odd_air", lambda values: surface.is_out_of_range(*_in_one_medium(values)), names, only_if=only_if)
    yield rule("odd_air", _stages_out_of_range, (*air_inputs(shape), "stages"), only_if=both(has_air, has_stages))


RULES = (
    _fallback("packaging", 0.0),
    _fallback("emissivity", EMISSIVITY, has_air),
    _fallback("h_uncertainty", UNCERTAINTY, has_air),
    _fallback("h_uncertainty", 0.0, lambda question: not has_air(question)),
    _fallback("flow_length", SLAB_LENGTH, has_air, when={"shape": ("slab",)}),
    Rule("flow_length", np.maximum, ("width", "length"), {"shape": ("brick",)}, ("flow_length",), has_air),
    # For the stages whose h is given.
    Rule("stated_uncertainty", lambda h_uncertainty: h_uncertainty, only_if=lambda q: "h_uncertainty" in q.given),
    Rule("stated_uncertainty", lambda: 0.0, unless=("h_uncertainty",)),
    *(rule for shape in SIZES for rule in _air_rules(shape)),
    Rule("overall_h", overall, ("h", "h_uncertainty", "packaging", "h_case"), only_if=one_medium),
)
CAUTIONS = (
    Caution(
        "h is extrapolated: the air’s speed or temperature, or the size, is outside the correlation’s range",
        lambda odd_air: odd_air > 0,
    ),
)
