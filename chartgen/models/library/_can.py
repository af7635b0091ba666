"""What the exact and the finite-difference model of a can share. The groups are Trivedi's (1976, appendix D)."""

import math
from dataclasses import replace
from typing import NamedTuple

from chartgen.language import phrase, translated
from chartgen.models.library import _bodies, _material
from chartgen.models.model import Body, Description, Formula, Term, Usage
from chartgen.models.variable import (
    FRACTION,
    POSITIVE,
    ZERO_TO_INFINITY,
    Variable,
    choice,
    positive,
    temperature,
)

WATER_DIFFUSIVITY = 5.3e-4 / 3600  # m²/s, the value that Trivedi refers foods to


class Point(NamedTuple):
    radius: float  # from 0 on the axis to 1 at the side
    level: float  # from 0 at the bottom to 1 at the top


POINTS = {
    "center": Point(0.0, 0.5),
    "side": Point(1.0, 0.5),
    "top": Point(0.0, 1.0),
    "bottom": Point(0.0, 0.0),
    "rim": Point(1.0, 1.0),
}
GROUPS = ("eta", "bi", "bi_bottom", "bi_top", "fo")  # in the order in which Trivedi's methods take them
# These two are for a formula's `when`.
ANY_POINT = {"position": ("point",)}
NAMED_PLACE = {"position": (*POINTS, "mean", "slowest", "fastest")}
_ENDS = ("bottom", "top")
_RISE = "(<temperature> − <initial>)/(<medium> − <initial>)"


def _h_of(end: str, symbol: str) -> Variable:
    return replace(_material.H, name=f"h_{end}", title=f"Coefficient at the {end}", symbol=symbol, derived=True)


def _biot_of(end: str, symbol: str) -> Variable:
    definition = f"<h_{end}><height>/(2<conductivity>)"
    return Variable(f"bi_{end}", f"Biot number of the {end}", symbol, definition, ZERO_TO_INFINITY, derived=True)


VARIABLES = (
    _material.DIAMETER,
    replace(_material.HEIGHT, symbol="L"),
    Variable("eta", "Aspect ratio", "η", "<height>/<half_size>", POSITIVE),
    positive("volume", "Volume", "V", "volume"),
    *_material.PROPERTIES,
    Variable("relative_diffusivity", "Relative diffusivity", "<diffusivity>/<water>", bounds=POSITIVE, derived=True),
    _material.H,
    _h_of("bottom", "h_1"),
    _h_of("top", "h_2"),
    replace(_bodies.BI, title="Biot number of the side", symbol="Bi_3"),
    _biot_of("bottom", "Bi_1"),
    _biot_of("top", "Bi_2"),
    _material.INITIAL,
    _material.MEDIUM,
    choice("position", "Place", *NAMED_PLACE["position"], "point", default="point"),
    Variable("radius", "Distance from the axis", "<distance>/<half_size>", bounds=FRACTION, default=0.0),
    Variable("level", "Height above the bottom", "z/<height>", bounds=FRACTION, default=0.5),
    _material.TIME,
    _bodies.FO,
    _material.TEMPERATURE,
    temperature("mean_temperature", "Mean temperature", "T_m", derived=True),
    temperature("cold_spot", "Cold spot", "T_{min}", derived=True),
    temperature("hot_spot", "Hot spot", "T_{max}", derived=True),
    replace(_bodies.THETA, derived=True),
    Variable("response", "Temperature", "Θ", _RISE, FRACTION, derived=True),
)

FORMULAS = (
    Formula("eta", lambda height, diameter: 2 * height / diameter),
    Formula("height", lambda eta, diameter: eta * diameter / 2),
    Formula("diameter", lambda eta, height: 2 * height / eta),
    Formula("volume", lambda eta, diameter: math.pi * eta * diameter**3 / 8),
    Formula("diameter", lambda eta, volume: (8 * volume / (math.pi * eta)) ** (1 / 3)),
    _material.DIFFUSIVITY,
    Formula("diffusivity", lambda relative_diffusivity: relative_diffusivity * WATER_DIFFUSIVITY),
    Formula("relative_diffusivity", lambda diffusivity: diffusivity / WATER_DIFFUSIVITY),
    _material.biot("bi", "diameter"),
    _material.fourier("fo", "diameter"),
    *(_material.biot(f"bi_{end}", "height", h=f"h_{end}") for end in _ENDS),
    # An end has the side's h unless it is given its own.
    *(Formula(f"bi_{end}", lambda eta, bi: eta * bi / 2, unless=(f"bi_{end}", f"h_{end}")) for end in _ENDS),
    Formula("response", lambda theta: 1 - theta),
    Formula("theta", lambda response: 1 - response),
    *_material.THETA_FORMULAS,
)
WORKINGS = ("eta", "bi", "bi_bottom", "bi_top", "fo", "theta")

_SYMBOLS = {"center": "T_c", "mean": "T_m"}
_SKETCHED_POINTS: dict[str, float | str] = {"center": 0.0, "side": 1.0, "rim": "corner"}


def describe(usage: Usage, source: str, valid_range: str) -> Description:
    place = _place(usage)
    terms = _bodies.terms(_bodies.with_only("cylinder", usage), with_units=False) | {
        "half_size": Term("R", phrase("symbol.radius")),
        "height": Term("L", phrase("symbol.height")),
        "temperature": Term(_SYMBOLS.get(place, "T"), phrase(f"symbol.temperature.{place}")),
        "water": Term("α_0", phrase("symbol.water")),
    }
    titles = dict.fromkeys(("temperature", "theta", "response"), _bodies.temperature_title(place))
    if (target := usage.only("mean_temperature")) is not None:
        titles["time"] = phrase("can.time", target=usage.show("mean_temperature", target))
    ends_like_the_side = [end for end in _ENDS if not _has_its_own_h(end, usage)]
    return Description(
        subtitle=phrase("can.subtitle"),
        source=source,
        assumptions=phrase(f"can.assumptions.{'_'.join(ends_like_the_side) or 'unequal'}"),
        valid_range=valid_range,
        terms=terms,
        titles=titles,
        bodies=(_sketch(usage, place, has_equal_ends=len(ends_like_the_side) == len(_ENDS)),),
    )


def _place(usage: Usage) -> str:
    """Return the word for where the sheet's temperature is taken, or "point" if that has no name or varies."""
    position = usage.only("position")
    if position == "point" and (usage.only("radius"), usage.only("level")) == POINTS["center"]:
        return "center"
    return str(position or "point")


def _has_its_own_h(end: str, usage: Usage) -> bool:
    return any(usage.values(name) or name in usage.shown for name in (f"bi_{end}", f"h_{end}"))


def _sketch(usage: Usage, place: str, *, has_equal_ends: bool) -> Body:
    labels = {"length": "$<half_size>$", "second": "$<height>$", "flow": _bodies.SKETCH_LABELS["flow"]}
    if usage.plain:
        labels["full"] = "$<diameter>$"
    eta = usage.only("eta")
    return Body(
        "can",
        labels,
        point=_SKETCHED_POINTS.get(place),
        faces="both" if has_equal_ends else "unequal",
        aspect=eta / 2 if isinstance(eta, float) else None,
        places=_labeled_points(usage, has_equal_ends=has_equal_ends),
    )


def _labeled_points(usage: Usage, *, has_equal_ends: bool) -> dict[str, str]:
    """Return a label for each point that the sheet shows. With unequal ends the slowest point moves, and has none."""
    positions = usage.values("position")
    labels = {name: translated(name, "word") for name in POINTS if name in positions}
    if not has_equal_ends:
        return labels
    slowest, fastest = _names_of_the_extremes(usage)
    for position, point, name in (("slowest", "center", slowest), ("fastest", "rim", fastest)):
        if position in positions or name in usage.shown:
            label = translated(name, "word") if name == position else phrase(f"can.place.{name}")
            labels.setdefault(point, label)
    return labels


def _names_of_the_extremes(usage: Usage) -> tuple[str, str]:
    """Name the slowest and the fastest point. They are the cold and the hot spot if the can is only heated."""
    initial = usage.only("initial")
    media = [*usage.values("medium"), *usage.spans.get("medium", ())]
    if isinstance(initial, float):
        is_warmer = {medium > initial for medium in media if isinstance(medium, float)}
        if is_warmer == {True}:
            return "cold_spot", "hot_spot"
        if is_warmer == {False}:
            return "hot_spot", "cold_spot"
    return "slowest", "fastest"
