"""The `product` model where the series may not hold: a food, which can freeze, and stages."""

from collections.abc import Iterator
from functools import lru_cache, partial
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from chartgen.models.library import _product_surface as surface
from chartgen.models.library._product_shapes import SIZES, SPOTS, Values, by_name, half_share, has_air, point
from chartgen.models.model import Caution, Question, Rule
from chartgen.physics import food
from chartgen.physics.arrays import Floats
from chartgen.physics.freezing.phases import FrozenRange

if TYPE_CHECKING:
    from chartgen.physics.freezing.pieces import Pieces

_LENGTHS = (1e-4, 0.01, 0.04, 0.16, 0.64, 2.5, 10.0)
_TEMPERATURES = (-200.0, -60.0, -30.0, -10.0, 0.0, 20.0, 60.0, 150.0, 400.0, 2000.0)
# Each runs from quick to slow.
LADDERS = {
    **{size: _LENGTHS for sizes in SIZES.values() for size in sizes},
    "h": (1e7, 1e3, 100.0, 25.0, 6.0, 1.0, 1e-3),
    "air_speed": (200.0, 10.0, 3.0, 1.0, 0.0),
    "packaging": (0.0, 0.01, 0.1, 1.0, 100.0),
    "flow_length": (1e-3, *_LENGTHS[2:], 100.0),
    "conductivity": (1e3, 10.0, 2.0, 0.7, 0.3, 0.1, 1e-3),
    "diffusivity": (1e-3, 1e-6, 3e-7, 1e-7, 3e-8, 1e-10),
    "density": (1.0, 300.0, 1e3, 3e3, 1e5),
    "specific_heat": (10.0, 1e3, 3e3, 1e4, 1e6),
}
_OF_THE_TEMPERATURE = {"medium": _TEMPERATURES, "initial": _TEMPERATURES, "position": (0.0, 0.25, 0.5, 0.75, 0.9, 1.0)}
_SPOT_POSITIONS = {"center": 0.0, "surface": 1.0, "mean": "mean"}


class Kind(NamedTuple):
    """A kind of question. Each has its own inputs."""

    shape: str
    food: bool
    stages: bool
    air: bool  # matters only to stages, which estimate h themselves

    def fits(self, question: Question) -> bool:
        staged = "stages" in question
        return ("food" in question, staged, staged and has_air(question)) == self[1:]

    @property
    def inputs(self) -> tuple[str, ...]:
        """All but the case of h."""
        names = ["shape", "faces", *SIZES[self.shape], "conductivity", "diffusivity", "initial"]
        names += ["food", "freezing_point", "specific_heat", "property_temperature"] * self.food
        names += ["stages", "stated_uncertainty"] if self.stages else ["medium", "h"]
        names += surface.air_inputs(self.shape) if self.air else ()
        return tuple(dict.fromkeys([*names, "h_uncertainty", "packaging"]))


KINDS = [
    Kind(shape, with_food, *stages)
    for shape, sizes in SIZES.items()
    for with_food in (False, True)
    for stages in [(False, False), (True, False), (True, True)][: 3 if len(sizes) == 1 else 1]
]


@lru_cache(maxsize=16)
def _frozen(composition: food.Composition, freezing_point: float, specific_heat: float, at: float) -> FrozenRange:
    """A measured conductivity or specific heat scales that of the frozen food in proportion."""
    frozen = food.frozen_range(composition, freezing_point, specific_heat / float(food.specific_heat(composition, at)))
    return frozen.scaled(specific_heat, float(food.conductivity(composition, at)))


def pieces_of(values: Values, case: str) -> "Pieces":
    from chartgen.physics.freezing.pieces import Pieces

    shape, initial, stages = values["shape"], values["initial"], values.get("stages")
    if stages:
        media, h = np.tile(stages.column("medium"), (len(initial), 1)), surface.of_stages(values, case)
    else:
        media = values["medium"][:, None]
        h = surface.overall(values["h"], values["h_uncertainty"], values["packaging"], case)[:, None]
    traits = ("freezing_point", "specific_heat", "property_temperature")
    return Pieces(
        shape,
        np.column_stack([values[size] * half_share(shape, size, values["faces"]) for size in SIZES[shape]]),
        *(values["conductivity"], values["diffusivity"], initial, media, h),
        traits=np.column_stack([values[name] for name in traits]) if "food" in values else np.zeros((len(initial), 1)),
        frozen=partial(_frozen, values["food"].composition) if "food" in values else None,
        durations=stages.durations if stages else (),
    )


def solver(values: Values) -> Any:
    from chartgen.physics.freezing import one_medium, staged  # a question with bare constants need not load them

    return staged if "stages" in values else one_medium


def _position(values: Values, spot: str | None) -> Any:
    position = point(values["shape"], _SPOT_POSITIONS[spot] if spot else values["position"])
    return position if isinstance(position, str) else np.broadcast_to(position, values["initial"].shape)


def _temperature(spot: str | None, values: Values) -> Any:
    return solver(values).temperature(pieces_of(values, values["h_case"]), _position(values, spot), values["time"])


def _time(spot: str | None, name: str, values: Values) -> Any:
    return solver(values).time_to(pieces_of(values, values["h_case"]), _position(values, spot), values[name])


def _coldest(values: Values) -> Any:
    return solver(values).coldest(pieces_of(values, values["h_case"]), values["time"])


def _rules_for(kind: Kind) -> Iterator[Rule]:
    rule = partial(by_name, when={"shape": (kind.shape,)}, only_if=kind.fits)
    # In one medium the time is the smoother result, since it has no plateau. Stages can pass a temperature twice.
    of_time, of_temperature = ({}, LADDERS | _OF_THE_TEMPERATURE) if kind.stages else (LADDERS, _OF_THE_TEMPERATURE)
    for spot in (None, *SPOTS):
        name = f"{spot}_temperature" if spot else "temperature"
        inputs = (*kind.inputs, "h_case", *["position"] * (not spot))
        yield rule(name, partial(_temperature, spot), (*inputs, "time"), ladders=of_temperature)
        yield rule("time", partial(_time, spot, name), (*inputs, name), ladders=of_time)
    if not kind.food:
        yield rule("coldest", _coldest, (*kind.inputs, "h_case", "time"))


RULES = tuple(rule for kind in KINDS if kind.food or kind.stages for rule in _rules_for(kind))


def is_frozen(coldest: Floats) -> Any:
    return coldest < -1e-9


FREEZING_IS_IGNORED = "freezing is ignored, though part of the product is below 0 °C; give a food to allow for it"
CAUTIONS = (Caution(FREEZING_IS_IGNORED, is_frozen, dashed=False),)
