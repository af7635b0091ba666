"""The medium and the surface: their variables, and the one h that stands for a whole process in Bi, f and j."""

from dataclasses import replace
from typing import Any

import numpy as np

from chartgen.language import for_later, phrase, translated
from chartgen.models.library import _material
from chartgen.models.library.product import questions
from chartgen.models.library.product.cases import SIGNS, cannot_exist
from chartgen.models.library.product.process import parts
from chartgen.models.library.product.process.faces import CONTAINERS, read_face
from chartgen.models.library.product.process.legs import Leg, legs_of, typical_surfaces
from chartgen.models.library.product.process.medium_log import read_column, read_medium_log
from chartgen.models.library.product.process.stages import key_of, read_stages
from chartgen.models.library.product.questions import fluid_of, has_one_medium, speed_of
from chartgen.models.model import Formula, Question, Values
from chartgen.models.variable import Variable, choice, positive
from chartgen.physics import media
from chartgen.simulation import exchange, process
from chartgen.simulation.body import SIZES
from chartgen.simulation.grid import FACES

_FACES = {"both faces": "both", "one face": "one", "both": "both", "one": "one"}  # a sheet prints the first
_A_FACE = "its own h, packaging, wetness or emissivity; or insulated, wet or wrapped"

VARIABLES = (
    parts.H,
    parts.AIR_SPEED,
    parts.FLUID,
    parts.FLUID_SPEED,
    replace(
        positive("flow_length", "Length along the flow", "L_V", "length"),
        accepts="0.5 m for a slab; the greater of width and length for a brick",
    ),
    parts.EMISSIVITY,
    parts.PACKAGING,
    parts.WETNESS,
    parts.HUMIDITY,
    Variable("faces", "Faces cooled or heated", words=_FACES, default="both"),
    *(Variable(face, face.capitalize(), reader=read_face, accepts=_A_FACE, derived=True) for face in FACES),
    replace(choice("container", "Container", *CONTAINERS), derived=True),
    parts.H_UNCERTAINTY,
    choice("h_case", "Case of h", *SIGNS, default="expected"),
    replace(_material.H, name="overall_h", title="Coefficient through air and packaging", symbol="U", derived=True),
    _material.INITIAL,
    _material.MEDIUM,
    Variable(
        "stages",
        "Stages",
        reader=read_stages,
        accepts="a list of stages, each with medium, duration, and h, air_speed or fluid; a name gives NAME.duration",
        derived=True,
    ),
    Variable("medium_log", "Log of the medium", reader=read_medium_log, accepts="a logger's file", derived=True),
    Variable("medium_column", "Column of the log", reader=read_column, accepts="a heading or a number", derived=True),
)
PARTS = tuple(dict.fromkeys((*parts.OF_A_STAGE, *parts.OF_A_FACE)))


def part(name: str) -> Variable | None:
    """The variable for a name such as `shower.duration` or `top.h`."""
    owner, _, own_name = name.partition(".")
    variable = (parts.OF_A_FACE if owner in FACES else parts.OF_A_STAGE).get(own_name)
    if variable is None or not owner or owner != key_of(owner):
        return None
    title = for_later(lambda: phrase(f"part_title.{own_name}", owner=_title_of(owner)))
    return replace(variable, name=name, title=title, symbol="", instead="", accepts="")


def _title_of(owner: str) -> str:
    """Of a face or a stage. A catalog knows only the stages of built-in specs."""
    if owner in FACES:
        return translated(owner.capitalize(), "variable")
    name = translated(owner.replace("_", " "), "stage")
    return name[:1].upper() + name[1:]


def flow_inputs(question: Question) -> list[str]:
    """What gives the length in Re and Ra."""
    shape = questions.shape_of(question)
    if "flow_length" in question and exchange.CORRELATED_AS.get(shape) == "plate":
        return ["shape", "flow_length"]
    sizes = {"slab": (), "brick": ("width", "length"), "can": ("diameter",)}.get(shape, questions.sizes_of(question))
    return ["shape", *sizes]


def flow_length(values: Values) -> Any:
    if "flow_length" in values:
        return values["flow_length"]
    return exchange.flow_length(values["shape"], tuple(values.get(name, np.nan) for name in SIZES[values["shape"]]))


def flow(values: Values, leg: Leg, surface: Any) -> tuple[str, str, Any, Any, Any, Any]:
    """The arguments of the correlations."""
    return leg.fluid, exchange.CORRELATED_AS[values["shape"]], flow_length(values), leg.speed, leg.medium, surface


def _typical_h(values: Values) -> Any:
    [leg] = legs_of(values)
    [surface] = typical_surfaces(values["initial"], [leg])
    h = media.convection(*flow(values, leg, surface))
    if leg.fluid == "air":
        h = h + media.radiation(values.get("emissivity", process.EMISSIVITY), leg.medium, surface)
    return np.where(cannot_exist(leg), np.nan, h)


def _h_inputs(question: Question) -> list[str]:
    optional = [name for name in (*parts.SPEEDS, "emissivity") if name in question]
    return [*flow_inputs(question), "fluid", "initial", "medium", *optional]


def _has_a_speed(question: Question) -> bool:
    return any(name in question for name in parts.SPEEDS)


def _h_uncertainty(values: Values) -> float:
    """In stages, the greatest."""
    if "stages" in values:
        return max(float(leg.h_uncertainty) for leg in legs_of(values))
    return media.FLUIDS[values["fluid"]].uncertainty if "fluid" in values else 0.0


def _h_uncertainty_inputs(question: Question) -> list[str]:
    if "stages" in question:
        return ["stages", "fluid"]
    return ["fluid"] if _has_a_speed(question) or not questions.takes_h(question) else []


def _overall_h(h: Any, h_uncertainty: Any, packaging: Any, h_case: str) -> Any:
    return exchange.in_series(h * (1 + SIGNS[h_case] * h_uncertainty), packaging)


def _is_flat(question: Question) -> bool:
    return exchange.CORRELATED_AS.get(questions.shape_of(question)) == "plate"


FORMULAS = (
    # Unlike a default, an estimate never gives way to make other values agree.
    Formula("packaging", lambda: 0.0, unless=("packaging",)),
    Formula("emissivity", lambda: process.EMISSIVITY, unless=("emissivity",)),
    Formula("flow_length", flow_length, names_for=flow_inputs, unless=("flow_length",), only_if=_is_flat),
    Formula("h_uncertainty", _h_uncertainty, names_for=_h_uncertainty_inputs, unless=("h_uncertainty",)),
    Formula(
        "h",
        _typical_h,
        names_for=_h_inputs,
        only_if=lambda question: has_one_medium(question) and _has_a_speed(question) and "shape" in question,
    ),
    Formula(
        "h",
        _typical_h,
        names_for=_h_inputs,
        unless=("h",),
        only_if=lambda question: (
            has_one_medium(question) and fluid_of(question) != "air" and not speed_of(question) and "shape" in question
        ),
    ),
    Formula("overall_h", _overall_h, only_if=has_one_medium),
)
