"""From the values of the model's variables to a simulation, and from many rows of them to their answers."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np

from chartgen.models.library.product.process.faces import CONTAINERS, Wall
from chartgen.models.library.product.process.legs import Leg, legs_of, typical_surfaces
from chartgen.models.library.product.process.parts import OF_A_FACE
from chartgen.models.library.product.questions import TEMPERATURES
from chartgen.models.model import Values
from chartgen.physics import food as physics
from chartgen.physics import humid_air
from chartgen.physics.arrays import Floats
from chartgen.physics.media import FLUIDS
from chartgen.simulation import exchange
from chartgen.simulation.body import SIZES, Body, faces_of
from chartgen.simulation.history import History
from chartgen.simulation.material import Constants, Food, Material
from chartgen.simulation.process import EMISSIVITY, INSULATED, Process, Stage, Surface
from chartgen.simulation.simulate import Case, on_all_cores, simulate

QUICK = ("time", "position", *TEMPERATURES, "heat", "weight_loss", "throughput", "lethality", "growth")
"""The inputs that one history answers for."""

SIGNS = {"expected": 0, "low": -1, "high": 1}
_ANY_SPECIFIC_HEAT = 4000.0  # J/(kg K); temperatures depend only on its product with the density
_SIZE_RANGE = (1e-7, 1e4)  # m
_HOTTEST = 5000.0  # °C


def case_of(values: Values) -> Case | None:
    """From single numbers. None if there can be no such process."""
    shape, legs = values["shape"], legs_of(values)
    body = Body(shape, tuple(values[name] for name in SIZES[shape]), values["faces"] == "one")
    is_too_hot = max(values["initial"], *(leg.extremes[1] for leg in legs)) > _HOTTEST
    is_absurd = is_too_hot or not all(_SIZE_RANGE[0] < size < _SIZE_RANGE[1] for size in body.sizes)
    if is_absurd or any(cannot_exist(leg) or is_too_humid(leg) for leg in legs):
        return None
    stages, coldest_so_far, hottest_so_far = [], np.inf, values["initial"]
    for leg, typical in zip(legs, typical_surfaces(values["initial"], legs), strict=True):
        coldest, hottest = leg.extremes
        coldest_so_far, hottest_so_far = min(coldest_so_far, coldest), max(hottest_so_far, hottest)
        sign = _sign_of_h(values["h_case"], may_warm=hottest > coldest_so_far, may_cool=coldest < hottest_so_far)
        # With bare constants in air, h is one number, so that the series holds wherever it can.
        held_at = float(typical) if "food" not in values and leg.fluid == "air" else None
        surfaces = {face: _surface(values, leg, face, sign, held_at) for face in faces_of(shape)}
        top, bottom, sides = (surfaces.get(face, INSULATED) for face in ("top", "bottom", "sides"))
        stages.append(Stage(leg.course or float(leg.medium), top, bottom, sides, float(leg.duration)))
    process = Process(values["initial"], tuple(stages), values.get("cold_enough", -np.inf))
    return Case(body, _material(values), process)


def cannot_exist(leg: Leg) -> Any:
    """Such as water below its freezing point. A logger may read a kelvin beyond that."""
    (coldest, hottest), fluid, slack = leg.extremes, FLUIDS[leg.fluid], 1.0 if leg.course else 1e-9
    return np.logical_or(coldest < fluid.coldest - slack, hottest > fluid.hottest + slack)


def is_too_humid(leg: Leg) -> Any:
    """Hot air at 1 atm cannot hold all the vapor that would saturate it."""
    if leg.fluid != "air" or "humidity" not in leg.numbers:
        return False
    return exchange.vapor_pressure(leg.numbers["humidity"], leg.extremes[1]) > 1.001 * humid_air.ATMOSPHERE


def _sign_of_h(h_case: str, may_warm: bool, may_cool: bool) -> int:
    """The case "adverse" is high only where a stage may warm the product again, and "gentle" where it may cool it."""
    if h_case in SIGNS:
        return SIGNS[h_case]
    return 1 if (may_warm if h_case == "adverse" else may_cool) else -1


def own_numbers(values: Values, face: str) -> dict[str, Any]:
    stated = dict(values[face].numbers) if face in values else {}
    return stated | {name: values[f"{face}.{name}"] for name in OF_A_FACE if f"{face}.{name}" in values}


def _surface(values: Values, leg: Leg, face: str, sign: int, held_at: float | None) -> Surface:
    own = own_numbers(values, face)
    if leg.fluid == "plate" and face == "sides" and "h" not in own:
        return INSULATED  # plates touch only the top and the bottom
    wall: Wall = getattr(CONTAINERS[values["container"]], face) if "container" in values else Wall()
    emissivity: float = values.get("emissivity", wall.emissivity or EMISSIVITY)
    wetness: float = leg.numbers.get("wetness", 1.0 if wall.is_open else 0.0)
    if "container" in values and not wall.is_open:
        wetness = 0.0
    uncertainty = leg.numbers.get("h_uncertainty", 0.0) if "h" in own else leg.h_uncertainty
    h = own.get("h", leg.numbers.get("h"))
    return Surface(
        h=h,
        fluid=leg.fluid,
        speed=leg.speed,
        flow_length=values.get("flow_length") if exchange.CORRELATED_AS[values["shape"]] == "plate" else None,
        emissivity=own.get("emissivity", emissivity),
        h_factor=1 + sign * uncertainty,
        h_taken_at=held_at if h is None else None,
        packaging=own.get("packaging", wall.resistance + leg.numbers.get("packaging", 0.0)),
        wetness=own.get("wetness", wetness),
        humidity=leg.numbers.get("humidity"),
    )


def _material(values: Values) -> Material:
    factor = 1 + SIGNS[values["conductivity_case"]] * values["conductivity_uncertainty"]
    if "food" not in values:
        specific_heat = values.get("specific_heat", _ANY_SPECIFIC_HEAT)
        density = values["conductivity"] / (values["diffusivity"] * specific_heat)
        return Constants(density, values["conductivity"] * factor, specific_heat)
    composition, at = values["food"].composition, values["property_temperature"]
    air = round(float(physics.air_share(composition, values["density"], at)), 9)
    conductivity, specific_heat = values.get("conductivity"), values.get("specific_heat")
    return Food(values["density"], composition, values["freezing_point"], air, conductivity, specific_heat, at, factor)


class _Asked(NamedTuple):
    case: Case
    values: Values
    variants: list[int]
    rows: list[int]


def answers(values: Values, answer: Callable[[History, Values], Any]) -> Floats:
    """Simulate each distinct case among the rows once, and ask its history for the answers of all its rows."""
    return np.asarray(answers_for_each([{}], values, answer)[0])


def answers_for_each(variants: Sequence[Values], values: Values, answer: Callable[[History, Values], Any]) -> Floats:
    """By variant and row. A variant replaces some words among the values, such as `h_case`."""
    names = [name for name, value in values.items() if isinstance(value, np.ndarray)]
    arrays = dict(zip(names, np.broadcast_arrays(*(np.atleast_1d(values[name]) for name in names)), strict=True))
    slow = [name for name in names if name not in QUICK]
    table = np.column_stack([arrays[name] for name in slow])
    rows_by_numbers = defaultdict(list)
    for row, numbers in enumerate(table.tolist()):
        rows_by_numbers[tuple(numbers)].append(row)

    asked: list[_Asked] = []
    for numbers, rows in rows_by_numbers.items():
        if np.isnan(numbers).any():
            continue
        # A change of unit and back leaves the last digits different, which must not count as a new case.
        own = {**values, **{name: float(f"{number:.12g}") for name, number in zip(slow, numbers, strict=True)}}
        own |= {name: arrays[name][rows] for name in names if name in QUICK}
        variants_by_case = defaultdict(list)
        for number, variant in enumerate(variants):
            variants_by_case[case_of({**own, **variant})].append(number)
        asked += [_Asked(case, own, alike, rows) for case, alike in variants_by_case.items() if case]
    results = np.full((len(variants), len(table)), np.nan)
    found = on_all_cores(lambda one: answer(simulate(*one.case), one.values), asked)
    for one, own_answers in zip(asked, found, strict=True):
        results[np.ix_(one.variants, one.rows)] = own_answers
    return results
