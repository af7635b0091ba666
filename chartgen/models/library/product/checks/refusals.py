"""Values that do not go together, and questions that have no answer."""

import math
from collections.abc import Iterator
from typing import Any

from chartgen.errors import BadValues, error_at, listing, quoted, suggestion
from chartgen.language import say
from chartgen.models.library import _material
from chartgen.models.library.product import questions
from chartgen.models.library.product.cases import cannot_exist, is_too_humid, own_numbers
from chartgen.models.library.product.checks.cautions import GREATEST_H_OF_AIR
from chartgen.models.library.product.formulas import series, verdict
from chartgen.models.library.product.formulas.sizes import Proportions
from chartgen.models.library.product.process.faces import CONTAINERS
from chartgen.models.library.product.process.legs import Leg, legs_of
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.questions import TEMPERATURES, TOTALS, shape_of, sizes_of
from chartgen.models.model import Question, Show, Values
from chartgen.models.value import Word
from chartgen.physics import humid_air
from chartgen.physics.media import FLUIDS
from chartgen.simulation.body import SIZES, UPRIGHT, WITH_A_VOLUME, faces_of
from chartgen.simulation.grid import FACES
from chartgen.units import Quantity

Fault = tuple[str, str]
"""The value to mend, and the message."""

_OF_ONE_MEDIUM = ("medium", "overall_h", *(variable.name for variable in series.VARIABLES))
_ROUNDING = 1e-9  # relative; a log may end just as the process does


def refuse(question: Question) -> None:
    faults = [*_needs(question), *_of_the_medium(question)]
    if shape_of(question) in SIZES:
        faults += [*_of_the_sizes(question), *_of_the_faces(question)]
    # A value that could not be read has been reported already.
    if all(isinstance(question.given[name], Word) for name in _COMPOUND if name in question.given):
        faults += _of_the_legs(question)
    if faults:
        raise BadValues(error_at((name,), message) for name, message in faults)


_COMPOUND = ("shape", "fluid", "stages", "medium_log", "medium_column", "container", *FACES)


def _needs(question: Question) -> Iterator[Fault]:
    for name, needed in (
        ("freezing_point", "food"),
        ("property_temperature", "food"),
        ("rule_use", "rule"),
        ("growth", "organism"),
        ("medium_column", "medium_log"),
    ):
        if name in question and needed not in question:
            yield name, say(f"refusal.needs.{needed}", name=name)
    if "lethality_basis" in question and (own := [n for n in ("reference_temperature", "z") if n in question.given]):
        yield own[0], say("refusal.beside_a_basis", names=listing(own))
    if "food" in question and any(name in question for name in ("asymptote", "asymptote_excess")):
        yield "food", say("refusal.asymptote")


def _of_the_medium(question: Question) -> Iterator[Fault]:
    if "stages" in question:
        if idle := [name for name in (_OF_ONE_MEDIUM[0], "h", *SPEEDS, *_OF_ONE_MEDIUM[1:]) if name in question]:
            yield idle[0], say("refusal.not_with_stages", names=listing(idle))
    elif "medium_log" in question and (idle := [name for name in _OF_ONE_MEDIUM if name in question]):
        yield idle[0], say("refusal.not_with_a_log", names=listing(idle))
    keys = getattr(question.given.get("stages"), "by_key", {})
    for name in questions.parts_in(question):
        owner = name.partition(".")[0]
        if owner not in (*FACES, *keys) and keys:
            yield name, say("refusal.no_such_stage", name=quoted(owner), hint=suggestion(owner, keys))
        elif owner not in FACES and "stages" not in question:
            yield name, say("refusal.no_stages", name=name)


def _of_the_sizes(question: Question) -> Iterator[Fault]:
    shape, sizes, proportions = shape_of(question), sizes_of(question), question.given.get("proportions")
    body, given = say(f"body.{shape}"), [name for name in sizes if name in question.given]
    if "can_size" in question:
        others = [name for name in (*sizes, "mass", "proportions") if name in question.given]
        if shape != "can":
            yield "can_size", say("refusal.can_size_of_no_can", shape=body)
        elif others:
            yield others[0], say("refusal.beside_can_size", names=listing(others))
    elif "mass" in question and shape not in WITH_A_VOLUME:
        yield "mass", say(f"refusal.no_mass.{shape}")
    elif isinstance(proportions, Proportions):
        if len(sizes) == 1:
            yield "proportions", say("refusal.one_size", shape=body)
        elif len(proportions.numbers) != len(sizes):
            yield "proportions", say("refusal.proportions_count", shape=body, count=len(sizes), sizes=listing(sizes))
        elif len(scales := [*given, *(["mass"] if "mass" in question.given else [])]) > 1:
            yield scales[-1], say("refusal.beside_proportions", names=listing(scales))
    elif "mass" in question.given and len(given) == len(sizes):
        yield "mass", say("refusal.mass_beside_sizes", sizes=listing(sizes))
    elif "mass" in question.given and sum(name not in question.given for name in sizes) > 1:
        yield "mass", say("refusal.mass_of_several_sizes", shape=body, sizes=listing(sizes))


def _of_the_faces(question: Question) -> Iterator[Fault]:
    shape, container = shape_of(question), CONTAINERS.get(str(question.given.get("container")))
    body = say(f"body.{shape}")
    if question.given.get("faces") == "one" and shape not in UPRIGHT:
        yield "faces", say("refusal.no_face_to_insulate", shape=body)
    for name in question:
        face = name.partition(".")[0]
        if face in FACES and face not in faces_of(shape):
            yield name, say("refusal.no_such_face", shape=body, face=face, faces=listing(faces_of(shape), "or"))
        elif face == "bottom" and question.given.get("faces") == "one":
            yield name, say("refusal.insulated_bottom")
    if container and container.needs_a_bottom and shape not in UPRIGHT:
        yield "container", say("refusal.container_shape", shape=body)
    if container and not container.top.is_open and question.given.get("wetness", 0) != 0:
        yield "wetness", say("refusal.closed_container")


def _of_the_legs(question: Question) -> Iterator[Fault]:
    values: dict[str, Any] = {**dict.fromkeys(question.wanted, math.nan), **question.given}
    if "stages" in values:  # these have been refused already
        values = {name: value for name, value in values.items() if name not in ("medium", "h", *SPEEDS)}
    legs = legs_of(values)
    for number, leg in enumerate(legs, 1):
        for name, fault in _of_one_leg(question, values, leg, is_last=leg is legs[-1]):
            if leg.key:
                label = quoted(values["stages"].by_key[leg.key].name) if leg.key != f"stage{number}" else number
                yield "stages", say("stage.fault", stage=label, fault=fault)
            else:
                yield name, fault
    if "medium_log" in values and not any(leg.course for leg in legs):
        yield "medium_log", say("refusal.idle_log")
    yield from _of_the_log(values, legs)
    estimates_h = any(leg.estimates_h or any(name in leg.numbers for name in SPEEDS) for leg in legs)
    needs_a_speed = "stages" not in values and not any(name in values for name in SPEEDS) and legs[0].fluid == "air"
    for name in ("flow_length", "emissivity"):
        if name in question and (needs_a_speed or not estimates_h):
            yield name, say("refusal.needs.air_speed", name=name)


def _of_one_leg(question: Question, values: Values, leg: Leg, *, is_last: bool) -> Iterator[Fault]:
    ways = [name for name in ("h", *SPEEDS) if name in leg.numbers and (leg.key or name in question.given)]
    if len(ways) > 1:
        yield ways[1], say("refusal.two_ways_to_h", first=ways[0], second=ways[1])
    if "air_speed" in leg.numbers and leg.fluid != "air":
        yield "air_speed", say("refusal.air_speed_in_a_liquid", fluid=leg.fluid)
    if leg.fluid == "plate" and shape_of(question) in SIZES and shape_of(question) not in UPRIGHT:
        yield "fluid", say("refusal.plate_shape", shape=say(f"body.{shape_of(question)}"))
    has_medium = "medium" in leg.numbers or leg.course is not None
    if leg.key:
        all_have_h = all("h" in own_numbers(values, face) for face in faces_of(shape_of(question)))
        if not has_medium or not (ways or leg.fluid != "air" or all_have_h):
            yield "stages", say("stage.incomplete")
        if "duration" not in leg.numbers and not is_last:
            yield "stages", say("stage.no_duration")
        if _may_be_wet(values, leg) and not leg.names_its_fluid and leg.numbers.get("h", 0) > GREATEST_H_OF_AIR:
            yield "stages", say("stage.fluid_in_doubt")
    if leg.course or isinstance(leg.numbers.get("medium"), Quantity):  # and not a stand-in for an axis
        yield from _impossible(leg)


def _may_be_wet(values: Values, leg: Leg) -> bool:
    shares = [own_numbers(values, face).get("wetness", 0) for face in FACES]
    return values.get("container") == "open pan" or any(shares) or leg.numbers.get("wetness", 0) != 0


def _impossible(leg: Leg) -> Iterator[Fault]:
    name, fluid = "medium_log" if leg.course else "medium", FLUIDS[leg.fluid]
    if cannot_exist(leg) and leg.extremes[0] < fluid.coldest:
        yield name, say(f"refusal.too_cold.{leg.fluid}", limit=f"{fluid.coldest:g} °C")
    elif cannot_exist(leg):
        yield name, say("refusal.too_hot", fluid=leg.fluid, limit=f"{fluid.hottest:g} °C")
    elif is_too_humid(leg):
        most = math.floor(1000 * humid_air.ATMOSPHERE / humid_air.saturation_pressure(leg.extremes[1])) / 10
        yield "humidity", say("refusal.too_humid", medium=f"{leg.extremes[1]:.4g} °C", most=f"{most:g}")


def _of_the_log(values: Values, legs: list[Leg]) -> Iterator[Fault]:
    """The log must last as long as any stage that follows it, and until the time that is asked about."""
    start, time = 0.0, values.get("time")
    for leg in legs:
        end = start + leg.duration
        needed = end
        if isinstance(time, Quantity):
            needed = min(time, math.inf if leg is legs[-1] else end) if time > start else 0.0
        if leg.course and math.isfinite(needed) and needed > leg.course.times[-1] * (1 + _ROUNDING):
            log_end, process_end = (f"{seconds / 60:.6g} min" for seconds in (leg.course.times[-1], needed))
            yield "medium_log", say("refusal.short_log", log=values["medium_log"], end=log_end, needed=process_end)
            return
        start = end


def explain(known: Values, show: Show) -> str | None:
    """Why there is no answer."""
    legs = legs_of(known)
    for leg in legs:
        if "medium" in leg.numbers and (fault := next(_impossible(leg), None)):
            return fault[1]
    name = next((name for name in known if name in TEMPERATURES), None)
    if name is None and "time" not in known and (total := next((one for one in TOTALS if one in known), None)):
        return say("no_answer.total", name=total, value=show(total, known[total]))
    is_missed = name is not None and "time" not in known
    if not is_missed and (reason := verdict.why_not(known, show)):
        return reason
    if course := next((leg.course for leg in legs if leg.course), None):
        end = show("time", float(course.times[-1]))
        if name and is_missed:
            return say("no_answer.log_ends_first", end=end, goal=show("temperature", known[name]))
        return say("no_answer.log_ends", end=end) if known.get("time", 0) > course.times[-1] else None
    if "stages" in known or _may_be_wet(known, legs[0]):
        return say("no_answer.never_there", goal=show("temperature", known[name])) if name and is_missed else None
    return _material.unreachable({key: value for key, value in known.items() if key != "property_temperature"}, show)
