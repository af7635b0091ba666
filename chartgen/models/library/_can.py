"""What the exact and the finite-difference model of a can share. The groups are Trivedi's (1976, appendix D)."""

import math
from dataclasses import replace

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

# As (radius, level).
POINTS = {"center": (0.0, 0.5), "side": (1.0, 0.5), "top": (0.0, 1.0), "bottom": (0.0, 0.0), "rim": (1.0, 1.0)}
GROUPS = ("eta", "bi", "bi_bottom", "bi_top", "fo")
ANY_POINT = {"position": ("point",)}
NAMED_PLACE = {"position": (*POINTS, "mean", "slowest", "fastest")}
_ENDS = {"bottom": 1, "top": 2}
_RISE = "(<temperature> − <initial>)/(<medium> − <initial>)"

VARIABLES = (
    _material.DIAMETER,
    replace(_material.HEIGHT, symbol="L"),
    Variable("eta", "Aspect ratio", "η", "<height>/<half_size>", POSITIVE),
    positive("volume", "Volume", "V", "volume"),
    *_material.PROPERTIES,
    Variable("relative_diffusivity", "Relative diffusivity", "<diffusivity>/<water>", bounds=POSITIVE, derived=True),
    _material.H,
    *(
        replace(_material.H, name=f"h_{end}", title=f"Coefficient at the {end}", symbol=f"h_{n}", derived=True)
        for end, n in _ENDS.items()
    ),
    replace(_bodies.BI, title="Biot number of the side", symbol="Bi_3"),
    *(
        Variable(
            f"bi_{end}",
            f"Biot number of the {end}",
            f"Bi_{n}",
            f"<h_{end}><height>/(2<conductivity>)",
            ZERO_TO_INFINITY,
            derived=True,
        )
        for end, n in _ENDS.items()
    ),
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
    *(replace(_material.biot(f"bi_{end}", "height"), names=(f"h_{end}", "conductivity", "height")) for end in _ENDS),
    # An end has the side's h unless it is given its own.
    *(Formula(f"bi_{end}", lambda eta, bi: eta * bi / 2, unless=(f"bi_{end}", f"h_{end}")) for end in _ENDS),
    Formula("response", lambda theta: 1 - theta),
    Formula("theta", lambda response: 1 - response),
    *_material.temperature_formulas("temperature", "theta"),
)
WORKINGS = ("eta", "bi", "bi_bottom", "bi_top", "fo", "theta")

_SYMBOLS = {"center": "T_c", "mean": "T_m"}
_SKETCHED: dict[str, float | str] = {"center": 0.0, "side": 1.0, "rim": "corner"}


def _places(usage: Usage, has_equal_ends: bool) -> dict[str, str]:
    """The points that the sheet shows. With unequal ends the slowest point moves, and is not marked."""
    shown = usage.values("position")
    places = {name: translated(name, "word") for name in POINTS if name in shown}
    if not has_equal_ends:
        return places
    start, media = usage.only("initial"), [*usage.values("medium"), *usage.spans.get("medium", ())]
    warms = {medium > start for medium in media if isinstance(medium, float) and isinstance(start, float)}
    slow, fast = ("slowest", "fastest")
    if len(warms) == 1:
        slow, fast = ("cold_spot", "hot_spot") if True in warms else ("hot_spot", "cold_spot")
    for position, place, label in (("slowest", "center", slow), ("fastest", "rim", fast)):
        if position in shown or label in usage.shown:
            places.setdefault(place, translated(label, "word") if label == position else phrase(f"can.place.{label}"))
    return places


def describe(usage: Usage, source: str, valid_range: str) -> Description:
    place = usage.only("position")
    if place == "point" and (usage.only("radius"), usage.only("level")) == POINTS["center"]:
        place = "center"
    place = str(place or "point")
    terms = _material.without_units(_bodies.terms(replace(usage, cases=[{"shape": "cylinder"}]))) | {
        "half_size": Term("R", phrase("symbol.radius")),
        "height": Term("L", phrase("symbol.height")),
        "temperature": Term(_SYMBOLS.get(place, "T"), phrase(f"symbol.temperature.{place}")),
        "water": Term("α_0", phrase("symbol.water")),
    }
    titles = dict.fromkeys(("temperature", "theta", "response"), _bodies.temperature_title(place))
    if (target := usage.only("mean_temperature")) is not None:
        titles["time"] = phrase("can.time", target=usage.show("mean_temperature", target))
    alike = [
        end for end in _ENDS if not any(usage.values(name) or name in usage.shown for name in (f"bi_{end}", f"h_{end}"))
    ]
    labels = {"length": "$<half_size>$", "second": "$<height>$", "flow": _bodies.SKETCH_LABELS["flow"]}
    if usage.plain:
        labels["full"] = "$<diameter>$"
    eta, faces = usage.only("eta"), "both" if len(alike) == 2 else "unequal"
    body = Body("can", labels, _SKETCHED.get(place), faces=faces, places=_places(usage, len(alike) == 2))
    return Description(
        subtitle=phrase("can.subtitle"),
        source=source,
        assumptions=phrase(f"can.assumptions.{'_'.join(alike) or 'unequal'}"),
        valid_range=valid_range,
        terms=terms,
        titles=titles,
        bodies=(replace(body, aspect=eta / 2 if isinstance(eta, float) else None),),
    )
