"""Turn the values of the model's variables into a case to simulate: a body, a material and a process."""

from typing import Any

import numpy as np

from chartgen.models.library.product.process.faces import CONTAINERS, Wall, face_numbers
from chartgen.models.library.product.process.legs import Leg, legs_of, typical_surfaces
from chartgen.models.model import Values
from chartgen.physics import food as physics
from chartgen.simulation import exchange
from chartgen.simulation.body import SIZES, Body, faces_of
from chartgen.simulation.material import Constants, Food, Material
from chartgen.simulation.process import EMISSIVITY, INSULATED, Process, Stage, Surface
from chartgen.simulation.simulate import Case

SIGNS = {"expected": 0, "low": -1, "high": 1}
"""Which way each case moves h or the conductivity within its uncertainty."""

_ANY_SPECIFIC_HEAT = 4000.0  # J/(kg K); temperatures depend only on its product with the density
_SMALLEST_SIZE = 1e-7  # m
_LARGEST_SIZE = 1e4  # m
_HOTTEST = 5000.0  # °C
_AIR_SHARE_DECIMALS = 9  # so that rounding errors do not make a new material


def case_of(values: Values) -> Case | None:
    """Return the case that the values describe, or None if it cannot exist. The values are not arrays."""
    shape = values["shape"]
    legs = legs_of(values)
    body = Body(shape, tuple(values[name] for name in SIZES[shape]), on_insulation=values["faces"] == "one")
    if not _is_possible(body, values["initial"], legs):
        return None
    process = Process(values["initial"], _stages(values, legs), values.get("cold_enough", -np.inf))
    return Case(body, _material(values), process)


def conductivity_factor(values: Values) -> Any:
    """Return the factor that moves the conductivity to the chosen end of its uncertainty."""
    return 1 + SIGNS[values["conductivity_case"]] * values["conductivity_uncertainty"]


def _is_possible(body: Body, initial: float, legs: list[Leg]) -> bool:
    if max(initial, *(leg.hottest for leg in legs)) > _HOTTEST:
        return False
    if not all(_SMALLEST_SIZE < size < _LARGEST_SIZE for size in body.sizes):
        return False
    return not any(leg.cannot_exist or leg.is_too_humid for leg in legs)


def _stages(values: Values, legs: list[Leg]) -> tuple[Stage, ...]:
    stages = []
    coldest_medium_so_far = np.inf
    hottest_so_far = values["initial"]
    for leg, typical_surface in zip(legs, typical_surfaces(values["initial"], legs), strict=True):
        coldest_medium_so_far = min(coldest_medium_so_far, leg.coldest)
        hottest_so_far = max(hottest_so_far, leg.hottest)
        h_sign = _sign_of_h(
            values["h_case"], may_warm=leg.hottest > coldest_medium_so_far, may_cool=leg.coldest < hottest_so_far
        )
        # With bare constants in air, h is one number, so that the series holds wherever it can.
        h_is_constant = "food" not in values and leg.fluid == "air"
        h_taken_at = float(typical_surface) if h_is_constant else None
        surfaces = {face: _surface(values, leg, face, h_sign, h_taken_at) for face in faces_of(values["shape"])}
        stage = Stage(
            medium=leg.course or float(leg.medium),
            top=surfaces.get("top", INSULATED),
            bottom=surfaces.get("bottom", INSULATED),
            sides=surfaces.get("sides", INSULATED),
            duration=float(leg.duration),
        )
        stages.append(stage)
    return tuple(stages)


def _sign_of_h(h_case: str, *, may_warm: bool, may_cool: bool) -> int:
    """Return which way h moves within its uncertainty during one stage.

    Two cases differ from stage to stage. "adverse" is the worst for cooling: h is high only where the stage may warm
    the product again. "gentle" is the worst for a lethality: h is high only where the stage may cool the product.
    """
    if h_case in SIGNS:
        return SIGNS[h_case]
    is_high = may_warm if h_case == "adverse" else may_cool
    return SIGNS["high"] if is_high else SIGNS["low"]


def _surface(values: Values, leg: Leg, face: str, h_sign: int, h_taken_at: float | None) -> Surface:
    """Return how one face exchanges heat during one stage. A face's own values come before those of the stage."""
    of_the_face = face_numbers(values, face)
    if leg.fluid == "plate" and face == "sides" and "h" not in of_the_face:
        return INSULATED  # plates touch only the top and the bottom

    has_a_container = "container" in values
    wall: Wall = getattr(CONTAINERS[values["container"]], face) if has_a_container else Wall()
    wetness: float
    if wall.is_open:
        wetness = leg.numbers.get("wetness", 1.0)
    elif has_a_container:
        wetness = 0.0
    else:
        wetness = leg.numbers.get("wetness", 0.0)
    emissivity: float = values.get("emissivity", wall.emissivity or EMISSIVITY)
    packaging = wall.resistance + leg.numbers.get("packaging", 0.0)

    h = of_the_face.get("h", leg.numbers.get("h"))  # None leaves h to be estimated
    h_uncertainty = leg.numbers.get("h_uncertainty", 0.0) if "h" in of_the_face else leg.h_uncertainty
    is_flat = exchange.CORRELATED_AS[values["shape"]] == "plate"
    return Surface(
        h=h,
        fluid=leg.fluid,
        speed=leg.speed,
        flow_length=values.get("flow_length") if is_flat else None,
        emissivity=of_the_face.get("emissivity", emissivity),
        h_factor=1 + h_sign * h_uncertainty,
        h_taken_at=h_taken_at if h is None else None,
        packaging=of_the_face.get("packaging", packaging),
        wetness=of_the_face.get("wetness", wetness),
        humidity=leg.numbers.get("humidity"),
    )


def _material(values: Values) -> Material:
    if "food" not in values:
        specific_heat = values.get("specific_heat", _ANY_SPECIFIC_HEAT)
        density = values["conductivity"] / (values["diffusivity"] * specific_heat)
        return Constants(density, values["conductivity"] * conductivity_factor(values), specific_heat)
    composition = values["food"].composition
    air = physics.air_share(composition, values["density"], values["property_temperature"])
    return Food(
        density=values["density"],
        composition=composition,
        freezing_point=values["freezing_point"],
        air=round(float(air), _AIR_SHARE_DECIMALS),
        conductivity=values.get("conductivity"),
        specific_heat=values.get("specific_heat"),
        measured_at=values["property_temperature"],
        conductivity_factor=conductivity_factor(values),
    )
