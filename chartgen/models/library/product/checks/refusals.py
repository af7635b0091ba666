"""Values that do not go together, and questions that have no answer."""

import math
from collections.abc import Iterator
from typing import Any

from chartgen.errors import BadValues, Diagnostic, error_at, listing, quoted, suggestion
from chartgen.language import say
from chartgen.models.library import _material
from chartgen.models.library.product import verdict_text
from chartgen.models.library.product.checks.cautions import GREATEST_H_OF_AIR
from chartgen.models.library.product.formulas import series
from chartgen.models.library.product.formulas.sizes import Proportions
from chartgen.models.library.product.process.faces import CONTAINERS, face_numbers
from chartgen.models.library.product.process.legs import Leg, legs_of
from chartgen.models.library.product.process.parts import WAYS_TO_H, has_a_speed
from chartgen.models.library.product.process.stages import Stages
from chartgen.models.library.product.questions import TEMPERATURES, TOTALS, named_in, parts_in, shape_of, sizes_of
from chartgen.models.model import Question, Show, Values
from chartgen.models.value import Word
from chartgen.physics import humid_air
from chartgen.physics.media import FLUIDS
from chartgen.simulation.body import SIZES, UPRIGHT, WITH_A_VOLUME, faces_of
from chartgen.simulation.grid import FACES
from chartgen.units import Quantity

Errors = Iterator[Diagnostic]

# Each of these variables has a meaning only beside another.
_NEEDS = {
    "freezing_point": "food",
    "property_temperature": "food",
    "rule_use": "rule",
    "growth": "organism",
    "medium_column": "medium_log",
}
_OF_THE_SERIES = ("overall_h", *(variable.name for variable in series.VARIABLES))
_WORDS_OF_THE_PROCESS = ("shape", "fluid", "stages", "medium_log", "medium_column", "container", *FACES)
_ROUNDING = 1e-9  # relative; a log may end just as the process does


def refuse(question: Question) -> None:
    """Raise BadValues with every error among the names and values of a question."""
    errors = [*_check_companions(question), *_check_the_medium(question), *_check_the_parts(question)]
    if shape_of(question) in SIZES:
        errors += _check_the_sizes(question)
        errors += _check_the_faces(question)
    # A value that could not be read has been reported already.
    if all(isinstance(question.given[name], Word) for name in _given_in(question, *_WORDS_OF_THE_PROCESS)):
        errors += _check_the_process(question)
    if errors:
        raise BadValues(errors)


def _error(variable: str, message_id: str, /, **values: object) -> Diagnostic:
    """Make an error that points at the variable to mend."""
    return error_at((variable,), say(message_id, **values))


def _given_in(question: Question, *names: str) -> list[str]:
    return [name for name in names if name in question.given]


def _body_name(question: Question) -> str:
    return say(f"body.{shape_of(question)}")


def _check_companions(question: Question) -> Errors:
    """Find the variables that lack another that they need, or stand beside one that they exclude."""
    for name, needed in _NEEDS.items():
        if name in question and needed not in question:
            yield _error(name, f"refusal.needs.{needed}", name=name)
    if "lethality_basis" in question and (surplus := _given_in(question, "reference_temperature", "z")):
        yield _error(surplus[0], "refusal.beside_a_basis", names=listing(surplus))
    if "food" in question and named_in(question, "asymptote", "asymptote_excess"):
        yield _error("food", "refusal.asymptote")


def _check_the_medium(question: Question) -> Errors:
    """Find the variables of a single steady medium in a process that has stages or a log."""
    if "stages" in question:
        if idle := named_in(question, "medium", *WAYS_TO_H, *_OF_THE_SERIES):
            yield _error(idle[0], "refusal.not_with_stages", names=listing(idle))
    elif "medium_log" in question and (idle := named_in(question, "medium", *_OF_THE_SERIES)):
        yield _error(idle[0], "refusal.not_with_a_log", names=listing(idle))


def _check_the_parts(question: Question) -> Errors:
    """Find the variables such as `shower.duration` that name no stage of the process."""
    stages = question.given.get("stages")
    stage_keys = list(stages.by_key) if isinstance(stages, Stages) else []
    for name in parts_in(question):
        owner = name.partition(".")[0]
        if owner in FACES:
            continue
        if stage_keys and owner not in stage_keys:
            yield _error(name, "refusal.no_such_stage", name=quoted(owner), hint=suggestion(owner, stage_keys))
        elif "stages" not in question:
            yield _error(name, "refusal.no_stages", name=name)


def _check_the_sizes(question: Question) -> Errors:
    shape = shape_of(question)
    proportions = question.given.get("proportions")
    if "can_size" in question:
        yield from _check_the_can_size(question)
    elif "mass" in question and shape not in WITH_A_VOLUME:
        yield _error("mass", f"refusal.no_mass.{shape}")
    elif isinstance(proportions, Proportions):
        yield from _check_the_proportions(question, proportions)
    elif "mass" in question.given:
        yield from _check_the_mass(question)


def _check_the_can_size(question: Question) -> Errors:
    if shape_of(question) != "can":
        yield _error("can_size", "refusal.can_size_of_no_can", shape=_body_name(question))
    elif surplus := _given_in(question, *sizes_of(question), "mass", "proportions"):
        yield _error(surplus[0], "refusal.beside_can_size", names=listing(surplus))


def _check_the_proportions(question: Question, proportions: Proportions) -> Errors:
    """Proportions need a number for each size, and only one size or the mass to set their scale."""
    body = _body_name(question)
    sizes = sizes_of(question)
    scales = _given_in(question, *sizes, "mass")
    if len(sizes) == 1:
        yield _error("proportions", "refusal.one_size", shape=body)
    elif len(proportions.numbers) != len(sizes):
        yield _error("proportions", "refusal.proportions_count", shape=body, count=len(sizes), sizes=listing(sizes))
    elif len(scales) > 1:
        yield _error(scales[-1], "refusal.beside_proportions", names=listing(scales))


def _check_the_mass(question: Question) -> Errors:
    """A given mass must fix exactly one size."""
    sizes = sizes_of(question)
    open_sizes = [name for name in sizes if name not in question.given]
    if not open_sizes:
        yield _error("mass", "refusal.mass_beside_sizes", sizes=listing(sizes))
    elif len(open_sizes) > 1:
        yield _error("mass", "refusal.mass_of_several_sizes", shape=_body_name(question), sizes=listing(sizes))


def _check_the_faces(question: Question) -> Errors:
    shape = shape_of(question)
    body = _body_name(question)
    is_on_insulation = question.given.get("faces") == "one"
    if is_on_insulation and shape not in UPRIGHT:
        yield _error("faces", "refusal.no_face_to_insulate", shape=body)
    for name in question:
        face = name.partition(".")[0]
        if face in FACES and face not in faces_of(shape):
            yield _error(name, "refusal.no_such_face", shape=body, face=face, faces=listing(faces_of(shape), "or"))
        elif face == "bottom" and is_on_insulation:
            yield _error(name, "refusal.insulated_bottom")
    if container := CONTAINERS.get(str(question.given.get("container"))):
        if container.needs_a_bottom and shape not in UPRIGHT:
            yield _error("container", "refusal.container_shape", shape=body)
        if not container.top.is_open and question.given.get("wetness", 0) != 0:
            yield _error("wetness", "refusal.closed_container")


def _check_the_process(question: Question) -> Errors:
    values: dict[str, Any] = {**dict.fromkeys(question.wanted, math.nan), **question.given}
    if "stages" in values:
        for name in ("medium", *WAYS_TO_H):  # these have been refused already
            values.pop(name, None)
    legs = legs_of(values)
    for number, leg in enumerate(legs, 1):
        for error in _check_a_leg(question, values, leg, is_last=number == len(legs)):
            yield _within_a_stage(error, values["stages"], leg.key, number) if leg.key else error
    if "medium_log" in values and not any(leg.course for leg in legs):
        yield _error("medium_log", "refusal.idle_log")
    yield from _check_the_length_of_the_log(values, legs)

    # These two variables serve only to estimate h.
    estimates_h = any(leg.estimates_h or has_a_speed(leg.numbers) for leg in legs)
    lacks_an_air_speed = "stages" not in values and not has_a_speed(values) and legs[0].fluid == "air"
    if lacks_an_air_speed or not estimates_h:
        for name in named_in(question, "flow_length", "emissivity"):
            yield _error(name, "refusal.needs.air_speed", name=name)


def _within_a_stage(error: Diagnostic, stages: Stages, key: str, number: int) -> Diagnostic:
    """Point an error at the stage that it is about, and name that stage."""
    is_unnamed = key == f"stage{number}"
    label = number if is_unnamed else quoted(stages.by_key[key].name)
    part = () if error.path == ("stages",) else error.path
    return error_at(("stages", number - 1, *part), say("stage.fault", stage=label, fault=error.message))


def _check_a_leg(question: Question, values: Values, leg: Leg, *, is_last: bool) -> Errors:
    shape = shape_of(question)
    ways_to_h = [name for name in WAYS_TO_H if name in leg.numbers]
    if not leg.key:  # outside stages, a speed may be asked for beside a given h, or the other way round
        ways_to_h = _given_in(question, *ways_to_h)
    if len(ways_to_h) > 1:
        yield _error(ways_to_h[1], "refusal.two_ways_to_h", first=ways_to_h[0], second=ways_to_h[1])
    if "air_speed" in leg.numbers and leg.fluid != "air":
        yield _error("air_speed", "refusal.air_speed_in_a_liquid", fluid=leg.fluid)
    if leg.fluid == "plate" and shape in SIZES and shape not in UPRIGHT:
        yield _error("fluid", "refusal.plate_shape", shape=_body_name(question))
    if leg.key:
        yield from _check_a_stage(shape, values, leg, is_last=is_last)
    # A medium that is no Quantity only stands in for an axis or an unknown.
    if leg.course or isinstance(leg.numbers.get("medium"), Quantity):
        yield from _check_the_fluid(leg)


def _check_a_stage(shape: str, values: Values, leg: Leg, *, is_last: bool) -> Errors:
    has_a_medium = "medium" in leg.numbers or leg.course is not None
    every_face_has_h = all("h" in face_numbers(values, face) for face in faces_of(shape))
    has_a_way_to_h = any(name in leg.numbers for name in WAYS_TO_H) or leg.fluid != "air" or every_face_has_h
    if not (has_a_medium and has_a_way_to_h):
        yield _error("stages", "stage.incomplete")
    if "duration" not in leg.numbers and not is_last:
        yield _error("stages", "stage.no_duration")
    # Water evaporates only into air, and an h this high suggests a liquid.
    if _may_be_wet(values, leg) and not leg.names_its_fluid and leg.numbers.get("h", 0) > GREATEST_H_OF_AIR:
        yield _error("stages", "stage.fluid_in_doubt")


def _may_be_wet(values: Values, leg: Leg) -> bool:
    has_a_wet_face = any(face_numbers(values, face).get("wetness", 0) for face in FACES)
    return values.get("container") == "open pan" or has_a_wet_face or leg.numbers.get("wetness", 0) != 0


def _check_the_fluid(leg: Leg) -> Errors:
    """Find a temperature or a humidity that the leg's fluid cannot have."""
    name = "medium_log" if leg.course else "medium"
    fluid = FLUIDS[leg.fluid]
    if leg.cannot_exist and leg.coldest < fluid.coldest:
        yield _error(name, f"refusal.too_cold.{leg.fluid}", limit=f"{fluid.coldest:g} °C")
    elif leg.cannot_exist:
        yield _error(name, "refusal.too_hot", fluid=leg.fluid, limit=f"{fluid.hottest:g} °C")
    elif leg.is_too_humid:
        most_per_mille = math.floor(1000 * humid_air.ATMOSPHERE / humid_air.saturation_pressure(leg.hottest))
        yield _error("humidity", "refusal.too_humid", medium=f"{leg.hottest:.4g} °C", most=f"{most_per_mille / 10:g}")


def _check_the_length_of_the_log(values: Values, legs: list[Leg]) -> Errors:
    """The log must last as long as any stage that follows it, or until the time that is asked about."""
    time = values.get("time")
    start = 0.0
    for leg in legs:
        end = start + leg.duration
        if not isinstance(time, Quantity):
            needed = end
        elif time > start:
            needed = time if leg is legs[-1] else min(time, end)  # the last stage goes on
        else:
            needed = 0.0
        if leg.course and math.isfinite(needed) and needed > leg.course.times[-1] * (1 + _ROUNDING):
            log_end = _minutes(leg.course.times[-1])
            yield _error(
                "medium_log", "refusal.short_log", log=values["medium_log"], end=log_end, needed=_minutes(needed)
            )
            return
        start = end


def _minutes(seconds: float) -> str:
    return f"{seconds / 60:.6g} min"


def explain(known: Values, show: Show) -> str | None:
    """Say why a question with these known values has no answer, or return None if no reason can be told."""
    legs = legs_of(known)
    for leg in legs:
        if "medium" in leg.numbers and (errors := list(_check_the_fluid(leg))):
            return errors[0].message

    # With no time stated, a known temperature or total is a target that was never reached.
    if "time" not in known:
        if target := next((name for name in known if name in TEMPERATURES), None):
            return _why_never_reached(target, known, legs, show)
        if total := next((name for name in TOTALS if name in known), None):
            return say("no_answer.total", name=total, value=show(total, known[total]))

    if reason := verdict_text.why_not(known, show):
        return reason
    log_end = _log_end(legs)
    if log_end is not None:
        return say("no_answer.log_ends", end=show("time", log_end)) if known.get("time", 0) > log_end else None
    return _why_not_in_one_medium(known, show) if _approaches_one_medium(known, legs) else None


def _why_never_reached(target: str, known: Values, legs: list[Leg], show: Show) -> str | None:
    log_end = _log_end(legs)
    if log_end is not None:
        return say("no_answer.log_ends_first", end=show("time", log_end), goal=show("temperature", known[target]))
    if _approaches_one_medium(known, legs):
        return _why_not_in_one_medium(known, show)
    return say("no_answer.never_there", goal=show("temperature", known[target]))


def _log_end(legs: list[Leg]) -> float | None:
    """Return the time in s at which the medium's log ends, or None if no leg follows a log."""
    return next((float(leg.course.times[-1]) for leg in legs if leg.course), None)


def _approaches_one_medium(known: Values, legs: list[Leg]) -> bool:
    """Tell whether the product tends straight to the medium's temperature. A wet product ends up colder."""
    return "stages" not in known and not _may_be_wet(known, legs[0])


def _why_not_in_one_medium(known: Values, show: Show) -> str | None:
    # `unreachable` takes any name that ends in "temperature" for the target.
    return _material.unreachable({name: known[name] for name in known if name != "property_temperature"}, show)
