"""The medium and the surface: their variables, and the one h that stands for a whole process in Bi, f and j."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from chartgen.language import for_later, in_a_sentence, phrase, translated
from chartgen.markup import capitalized
from chartgen.models.library import _material
from chartgen.models.library.product import questions
from chartgen.models.library.product.cases import SIGNS
from chartgen.models.library.product.process import parts
from chartgen.models.library.product.process.faces import CONTAINERS, read_face
from chartgen.models.library.product.process.legs import Leg, legs_of, typical_surfaces
from chartgen.models.library.product.process.medium_log import read_column, read_medium_log
from chartgen.models.library.product.process.stages import key_of, read_stages
from chartgen.models.library.product.questions import fluid_of, has_one_medium, named_in, speed_of
from chartgen.models.model import Formula, Question, Values
from chartgen.models.variable import Variable, choice, positive
from chartgen.physics import media
from chartgen.simulation import exchange, process
from chartgen.simulation.body import SIZES
from chartgen.simulation.grid import FACES

_WORDS_FOR_FACES = {"both faces": "both", "one face": "one", "both": "both", "one": "one"}  # a sheet prints the first
_FACE_ACCEPTS = "its own h, packaging, wetness or emissivity; or insulated, wet or wrapped"
_SIZES_IN_THE_FLOW = {"slab": (), "brick": ("width", "length"), "can": ("diameter",)}  # other shapes use all theirs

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
    Variable("faces", "Faces cooled or heated", words=_WORDS_FOR_FACES, default="both"),
    *(Variable(face, face.capitalize(), reader=read_face, accepts=_FACE_ACCEPTS, derived=True) for face in FACES),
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


def part_variable(name: str) -> Variable | None:
    """Return the variable for a name such as `shower.duration` or `top.h`, or None if there can be no such part."""
    owner, _, part = name.partition(".")
    variables = parts.OF_A_FACE if owner in FACES else parts.OF_A_STAGE
    if part not in variables or not owner or owner != key_of(owner):
        return None
    title = for_later(lambda: capitalized(phrase(f"part_title.{part}", owner=in_a_sentence(_title_of(owner)))))
    return replace(variables[part], name=name, title=title, symbol="", instead="", accepts="")


def _title_of(owner: str) -> str:
    """Return the title of a face or a stage. A catalog translates only the stages of built-in specs."""
    if owner in FACES:
        return translated(owner.capitalize(), "variable")
    name = translated(owner.replace("_", " "), "stage")
    return capitalized(name)


def _is_flat(question: Question) -> bool:
    return exchange.CORRELATED_AS.get(questions.shape_of(question)) == "plate"


def flow_length_inputs(question: Question) -> list[str]:
    """List the variables that give the length in the Reynolds and Rayleigh numbers."""
    if "flow_length" in question and _is_flat(question):
        return ["shape", "flow_length"]
    sizes = _SIZES_IN_THE_FLOW.get(questions.shape_of(question), questions.sizes_of(question))
    return ["shape", *sizes]


def _flow_length(values: Values) -> Any:
    if "flow_length" in values:
        return values["flow_length"]
    shape = values["shape"]
    sizes = tuple(values.get(name, np.nan) for name in SIZES[shape])  # a size that is left out does not count
    return exchange.flow_length(shape, sizes)


class Flow(NamedTuple):
    """The arguments of the correlations in `physics.media`, in their order. The numbers may be arrays."""

    fluid: str
    body: str
    length: Any  # m
    speed: Any  # m/s
    medium: Any  # °C
    surface: Any  # °C


def flow(values: Values, leg: Leg, surface: Any) -> Flow:
    body = exchange.CORRELATED_AS[values["shape"]]
    return Flow(leg.fluid, body, _flow_length(values), leg.speed, leg.medium, surface)


def _typical_h(values: Values) -> Any:
    """Return the estimate of h in W/(m² K) at a typical surface temperature. In air it includes radiation."""
    [leg] = legs_of(values)
    [surface] = typical_surfaces(values["initial"], [leg])
    h = media.convection(*flow(values, leg, surface))
    if leg.fluid == "air":
        h = h + media.radiation(values.get("emissivity", process.EMISSIVITY), leg.medium, surface)
    return np.where(leg.cannot_exist, np.nan, h)


def _h_inputs(question: Question) -> list[str]:
    optional = named_in(question, *parts.SPEEDS, "emissivity")
    return [*flow_length_inputs(question), "fluid", "initial", "medium", *optional]


def _h_follows_from_a_speed(question: Question) -> bool:
    return "shape" in question and has_one_medium(question) and parts.has_a_speed(question)


def _h_follows_from_the_fluid(question: Question) -> bool:
    """Any medium but air has an estimate of h even with no speed."""
    return "shape" in question and has_one_medium(question) and fluid_of(question) != "air" and not speed_of(question)


def _h_uncertainty(values: Values) -> float:
    """Return the uncertainty of h as a share. For a process in stages it is the greatest of theirs."""
    if "stages" in values:
        return max(float(leg.h_uncertainty) for leg in legs_of(values))
    is_estimated = "fluid" in values
    return media.FLUIDS[values["fluid"]].uncertainty if is_estimated else 0.0


def _h_uncertainty_inputs(question: Question) -> list[str]:
    if "stages" in question:
        return ["stages", "fluid"]
    is_estimated = parts.has_a_speed(question) or not questions.takes_h(question)
    return ["fluid"] if is_estimated else []


def _overall_h(h: Any, h_uncertainty: Any, packaging: Any, h_case: str) -> Any:
    return exchange.in_series(h * (1 + SIGNS[h_case] * h_uncertainty), packaging)


FORMULAS = (
    # Unlike a default, an estimate never gives way to make other values agree.
    Formula("packaging", lambda: 0.0, unless=("packaging",)),
    Formula("emissivity", lambda: process.EMISSIVITY, unless=("emissivity",)),
    Formula("flow_length", _flow_length, names_for=flow_length_inputs, unless=("flow_length",), only_if=_is_flat),
    Formula("h_uncertainty", _h_uncertainty, names_for=_h_uncertainty_inputs, unless=("h_uncertainty",)),
    # A speed and h are one relation, so that either gives the other. With no speed, h is only an estimate.
    Formula("h", _typical_h, names_for=_h_inputs, only_if=_h_follows_from_a_speed),
    Formula("h", _typical_h, names_for=_h_inputs, unless=("h",), only_if=_h_follows_from_the_fluid),
    Formula("overall_h", _overall_h, only_if=has_one_medium),
)
