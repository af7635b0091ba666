"""What kind of question is asked, and so which variables the simulation takes."""

from chartgen.models.library.product.process.faces import Face
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.model import Question
from chartgen.physics.media import FLUIDS
from chartgen.simulation.body import SIZES, faces_of
from chartgen.simulation.grid import FACES

SPOTS = ("center", "surface", "mean")
TEMPERATURES = ("temperature", *(f"{spot}_temperature" for spot in SPOTS))
TOTALS = ("lethality", "log_reduction", "growth")
CASES = ("h_case", "conductivity_case")
_OPTIONAL = ("container", *FACES, "wetness", "humidity", "packaging", "emissivity", "flow_length", "h_uncertainty")


def shape_of(question: Question) -> str:
    return str(question.given.get("shape"))


def sizes_of(question: Question) -> tuple[str, ...]:
    return SIZES.get(shape_of(question), ())


def fluid_of(question: Question) -> str:
    fluid = question.given.get("fluid")
    return fluid if isinstance(fluid, str) else "air"


def parts_in(question: Question) -> list[str]:
    """The variables that are a part of a stage or a face, such as `shower.duration`."""
    return [name for name in question if "." in name]


def has_food(question: Question) -> bool:
    return "food" in question


def has_one_medium(question: Question) -> bool:
    """At one temperature."""
    return "stages" not in question and "medium_log" not in question


def speed_of(question: Question) -> str | None:
    """The variable from which h is estimated. A speed that is asked for beside a given h is only worked out from it."""
    usable = question if "h" not in question.given else question.given
    return next((name for name in SPEEDS if name in usable), None)


def takes_h(question: Question) -> bool:
    """Whether h itself is an input, outside any stages."""
    if speed_of(question):
        return False
    return "h" in question or (fluid_of(question) == "air" and not _every_face_has_h(question))


def _every_face_has_h(question: Question) -> bool:
    def has_h(face: str) -> bool:
        stated = question.given.get(face)
        is_insulated = face == "bottom" and question.given.get("faces") == "one"
        return is_insulated or f"{face}.h" in question or (isinstance(stated, Face) and "h" in stated.numbers)

    return all(map(has_h, faces_of(shape_of(question))))


def has_one_coefficient(question: Question) -> bool:
    """One medium meets a body that has a series, in the same way all round. Then Bi, Fo, f and j have a meaning."""
    has_own_faces = any(name in question for name in ("container", *FACES)) or bool(parts_in(question))
    has_bare_sides = fluid_of(question) == "plate" and shape_of(question) != "slab"
    return has_one_medium(question) and not (has_own_faces or has_bare_sides or shape_of(question) == "ellipsoid")


def is_linear(question: Question) -> bool:
    """The series holds throughout."""
    fluid = fluid_of(question)
    h_varies = fluid != "air" and FLUIDS[fluid].takes_speed and not takes_h(question)
    may_evaporate = "wetness" in question or "weight_loss" in question
    needs_a_history = any(name in question for name in TOTALS)
    return has_one_coefficient(question) and not (has_food(question) or h_varies or may_evaporate or needs_a_history)


def is_simulated(question: Question) -> bool:
    return shape_of(question) in SIZES and not is_linear(question)


def media_inputs(question: Question) -> list[str]:
    """What sets the medium's temperature, throughout the process."""
    names = [name for name in ("stages", "medium_log", "medium_column") if name in question]
    return [*names, *(name for name in parts_in(question) if name.endswith(".medium"))] or ["medium"]


def process_inputs(question: Question) -> list[str]:
    names = ["shape", "faces", *sizes_of(question), "initial", "fluid", *media_inputs(question), *parts_in(question)]
    if "stages" not in question:
        names += ["h"] if takes_h(question) else filter(None, [speed_of(question)])
    return [*names, *(name for name in _OPTIONAL if name in question)]


def material_inputs(question: Question) -> list[str]:
    if not has_food(question):
        per_mass = ("density", "specific_heat", "heat", "load", "throughput", "weight_loss")
        has_a_mass = any(name in question for name in per_mass)
        return ["conductivity", "diffusivity", *(["specific_heat"] if has_a_mass else [])]
    holds_both = "diffusivity" in question or "property_temperature" in question
    held = [name for name in ("conductivity", "specific_heat") if holds_both or name in question]
    return ["food", "density", "freezing_point", "property_temperature", *held]


def case_inputs(question: Question) -> list[str]:
    """All that a simulation needs, but for the `CASES` within the uncertainties."""
    return [*process_inputs(question), *material_inputs(question), "conductivity_uncertainty"]
