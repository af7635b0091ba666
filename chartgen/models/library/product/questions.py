"""What kind of question is asked, and so which variables the simulation takes."""

from chartgen.models.library.product.process.faces import Face
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.model import Question
from chartgen.physics.media import FLUIDS
from chartgen.simulation.body import SIZES, faces_of
from chartgen.simulation.grid import FACES

SPOTS = ("center", "surface", "mean")
TEMPERATURES = ("temperature", "center_temperature", "surface_temperature", "mean_temperature")
TOTALS = ("lethality", "log_reduction", "growth")  # these add up over a whole history
CASES = ("h_case", "conductivity_case")  # these choose an end of each uncertainty
_OPTIONAL = ("container", *FACES, "wetness", "humidity", "packaging", "emissivity", "flow_length", "h_uncertainty")
_NEED_A_MASS = ("density", "specific_heat", "heat", "load", "throughput", "weight_loss")


def named_in(question: Question, *names: str) -> list[str]:
    """Return those of the names that the question gives or asks for."""
    return [name for name in names if name in question]


def shape_of(question: Question) -> str:
    return str(question.given.get("shape"))


def sizes_of(question: Question) -> tuple[str, ...]:
    """Return the names of the shape's sizes, or none if no shape is given."""
    return SIZES.get(shape_of(question), ())


def fluid_of(question: Question) -> str:
    fluid = question.given.get("fluid")
    return fluid if isinstance(fluid, str) else "air"


def parts_in(question: Question) -> list[str]:
    """Return the variables that are a part of a stage or a face, such as `shower.duration`."""
    return [name for name in question if "." in name]


def parts_named(part: str, question: Question) -> list[str]:
    """Return the variables that are this part of any stage or face, such as `shower.duration` for "duration"."""
    return [name for name in question if name.endswith(f".{part}")]


def has_food(question: Question) -> bool:
    return "food" in question


def has_one_medium(question: Question) -> bool:
    """Tell whether the product meets only one medium, whose temperature is steady."""
    return "stages" not in question and "medium_log" not in question


def speed_of(question: Question) -> str | None:
    """Return the name of the speed from which h is estimated, if there is one.

    A speed that is asked for beside a given h does not count, since it is only worked out from that h.
    """
    usable = question.given if "h" in question.given else question
    return next((name for name in SPEEDS if name in usable), None)


def takes_h(question: Question) -> bool:
    """Tell whether h itself is an input, outside any stages."""
    if speed_of(question):
        return False
    if "h" in question:
        return True
    # Any other fluid has an estimate of h even with no speed.
    return fluid_of(question) == "air" and not all(_has_own_h(face, question) for face in faces_of(shape_of(question)))


def _has_own_h(face: str, question: Question) -> bool:
    is_insulated = face == "bottom" and question.given.get("faces") == "one"
    stated = question.given.get(face)
    return is_insulated or f"{face}.h" in question or (isinstance(stated, Face) and "h" in stated.numbers)


def has_one_coefficient(question: Question) -> bool:
    """Tell whether Bi, Fo, f and j have a meaning.

    They do if one medium meets the body in the same way all round, and the body's shape has a series solution.
    """
    if not has_one_medium(question) or shape_of(question) == "ellipsoid":
        return False
    has_own_faces = bool(named_in(question, "container", *FACES) or parts_in(question))
    has_bare_sides = fluid_of(question) == "plate" and shape_of(question) != "slab"
    return not (has_own_faces or has_bare_sides)


def is_linear(question: Question) -> bool:
    """Tell whether the exact series answers the question, so that nothing needs to be simulated."""
    fluid = fluid_of(question)
    h_varies = fluid != "air" and FLUIDS[fluid].takes_speed and not takes_h(question)
    may_evaporate = "wetness" in question or "weight_loss" in question
    needs_a_history = any(name in question for name in TOTALS)
    return has_one_coefficient(question) and not (has_food(question) or h_varies or may_evaporate or needs_a_history)


def is_simulated(question: Question) -> bool:
    return shape_of(question) in SIZES and not is_linear(question)


def media_inputs(question: Question) -> list[str]:
    """List the variables that set the medium's temperature throughout the process."""
    names = named_in(question, "stages", "medium_log", "medium_column") + parts_named("medium", question)
    return names or ["medium"]


def case_inputs(question: Question) -> list[str]:
    """List all the variables that a simulation needs, except the `CASES`."""
    return [*_process_inputs(question), *_material_inputs(question), "conductivity_uncertainty"]


def _process_inputs(question: Question) -> list[str]:
    names = ["shape", "faces", *sizes_of(question), "initial", "fluid", *media_inputs(question), *parts_in(question)]
    if "stages" not in question:
        if takes_h(question):
            names.append("h")
        elif speed := speed_of(question):
            names.append(speed)
    return names + named_in(question, *_OPTIONAL)


def _material_inputs(question: Question) -> list[str]:
    if not has_food(question):
        names = ["conductivity", "diffusivity"]
        if named_in(question, *_NEED_A_MASS):
            names.append("specific_heat")
        return names
    # A food's conductivity and specific heat vary with its temperature, unless the question holds them constant.
    names = ["food", "density", "freezing_point", "property_temperature"]
    if named_in(question, "diffusivity", "property_temperature"):
        return [*names, "conductivity", "specific_heat"]
    return names + named_in(question, "conductivity", "specific_heat")
