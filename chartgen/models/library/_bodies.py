"""Variables and wording that the models of one-dimensional conduction share."""

from chartgen.language import listed, phrase
from chartgen.models.library._material import with_unit
from chartgen.models.model import Body, Formula, Term, Usage
from chartgen.models.value import Value
from chartgen.models.variable import FRACTION, ZERO_TO_INFINITY, Variable, choice

SHAPE = choice("shape", "Shape", "slab", "cylinder", "sphere")
BI = Variable("bi", "Biot number", "Bi", "<h><half_size>/<conductivity>", ZERO_TO_INFINITY)
INV_BI = Variable("inv_bi", "Inverse Biot number", "1/<bi>", "<conductivity>/(<h><half_size>)", ZERO_TO_INFINITY)
FO = Variable("fo", "Fourier number", "Fo", "<diffusivity><time>/<half_size>^2", ZERO_TO_INFINITY)
THETA = Variable("theta", "Temperature", "θ", "(<temperature> − <medium>)/(<initial> − <medium>)", FRACTION)
POSITION = Variable(
    "position",
    "Distance from the center",
    "<distance>/<half_size>",
    bounds=FRACTION,
    words={"center": 0.0, "surface": 1.0, "mean": "mean"},
    default=0.0,
)
INVERSE_BIOT = (Formula("bi", lambda inv_bi: 1 / inv_bi), Formula("inv_bi", lambda bi: 1 / bi))

SKETCH_LABELS = {"length": "$<half_size>$", "full": "$2<half_size>$", "flow": "$<h>$, $<medium>$"}

_PLACES: dict[Value | None, str] = {0.0: "center", 1.0: "surface", "corner": "corner", "mean": "mean"}
_SYMBOLS = {"center": "T_0", "surface": "T_s", "corner": "T_e", "mean": "T_m", "point": "T"}


def subtitle(usage: Usage) -> str:
    """The bodies on a sheet, and what happens to them."""
    shapes = usage.values("shape")
    body = listed((phrase(f"body.{shape}") for shape in shapes), "or")
    return phrase("subtitle.sudden.both" if shapes == ["slab"] else "subtitle.sudden.all", body=body)


def assumptions() -> str:
    return phrase("assumptions.series.one_dimension")


def place_of(usage: Usage) -> str:
    """Where the sheet's temperature is taken: "point" if that has no name, or varies."""
    return _PLACES.get(usage.only("position"), "point")


def temperature_term(place: str) -> Term:
    return Term(_SYMBOLS[place], phrase(f"symbol.temperature.{place}"))


def temperature_title(place: str) -> str:
    meaning = phrase(f"symbol.temperature.{place}")
    return meaning[:1].upper() + meaning[1:]


def terms(usage: Usage) -> dict[str, Term]:
    shapes = usage.values("shape")
    radial = not {"slab", "brick", "ellipsoid"} & set(shapes)
    length = "radius" if radial else "half_thickness" if len(shapes) == 1 else "half_thickness_or_radius"
    return {
        "half_size": with_unit("half_size", "r_0" if radial else "L", phrase(f"symbol.{length}")),
        "distance": Term("r" if radial else "x", phrase("symbol.distance")),
        "time": with_unit("time", "t", phrase("symbol.time")),
        "diffusivity": with_unit("diffusivity", "α", phrase("symbol.diffusivity")),
        "conductivity": with_unit("conductivity", "k", phrase("symbol.conductivity")),
        "h": with_unit("h", "h", phrase("symbol.h")),
        "temperature": temperature_term(place_of(usage)),
        "core": temperature_term("center"),
        "initial": Term("T_i", phrase("symbol.initial")),
        "medium": Term("T_∞", phrase("symbol.medium")),
    }


def bodies(usage: Usage) -> tuple[Body, ...]:
    position = usage.only("position")
    if "position" in usage.shown or (isinstance(position, float) and 0 < position < 1):
        labels = SKETCH_LABELS | {"coordinate": "$<distance>$"}
        return tuple(Body(str(shape), labels, 0.6, "position") for shape in usage.values("shape"))
    point = position if isinstance(position, float | str) and position != "mean" else None
    return tuple(Body(str(shape), SKETCH_LABELS, point) for shape in usage.values("shape"))
