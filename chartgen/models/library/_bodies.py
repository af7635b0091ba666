"""Variables and wording that the models of one-dimensional conduction share."""

from dataclasses import replace

from chartgen.language import listed, phrase
from chartgen.markup import capitalized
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
_UNITS_OF_TERMS = {"half_size": "m", "time": "s", "diffusivity": "m²/s", "conductivity": "W/(m K)", "h": "W/(m² K)"}
_SHAPES_WITH_A_THICKNESS = ("slab", "brick", "ellipsoid")
_SKETCHED_POSITION = 0.6  # where the sketch marks a point that may lie anywhere


def subtitle(usage: Usage) -> str:
    """Say which bodies are on a sheet, and what happens to them."""
    shapes = usage.values("shape")
    body = listed((phrase(f"body.{shape}") for shape in shapes), "or")
    return phrase("subtitle.sudden.both" if shapes == ["slab"] else "subtitle.sudden.all", body=body)


def assumptions() -> str:
    return phrase("assumptions.series.one_dimension")


def place_of(usage: Usage) -> str:
    """Return the word for where the sheet's temperature is taken, or "point" if that has no name or varies."""
    return _PLACES.get(usage.only("position"), "point")


def temperature_term(place: str) -> Term:
    return Term(_SYMBOLS[place], phrase(f"symbol.temperature.{place}"))


def temperature_title(place: str) -> str:
    meaning = phrase(f"symbol.temperature.{place}")
    return capitalized(meaning)


def with_unit(term: Term, unit: str) -> Term:
    return Term(term.symbol, f"{term.meaning} ({unit})")


def terms(usage: Usage, *, with_units: bool = True) -> dict[str, Term]:
    """Return the symbols of conduction that a footer may explain, by name.

    The reader of a dimensionless sheet needs units that agree. A sheet in real units states its own.
    """
    shapes = usage.values("shape")
    is_round = not any(shape in _SHAPES_WITH_A_THICKNESS for shape in shapes)
    if is_round:
        half_size = Term("r_0", phrase("symbol.radius"))
    elif len(shapes) == 1:
        half_size = Term("L", phrase("symbol.half_thickness"))
    else:
        half_size = Term("L", phrase("symbol.half_thickness_or_radius"))
    by_name = {
        "half_size": half_size,
        "distance": Term("r" if is_round else "x", phrase("symbol.distance")),
        "time": Term("t", phrase("symbol.time")),
        "diffusivity": Term("α", phrase("symbol.diffusivity")),
        "conductivity": Term("k", phrase("symbol.conductivity")),
        "h": Term("h", phrase("symbol.h")),
        "temperature": temperature_term(place_of(usage)),
        "core": temperature_term("center"),
        "initial": Term("T_i", phrase("symbol.initial")),
        "medium": Term("T_∞", phrase("symbol.medium")),
    }
    if with_units:
        for name, unit in _UNITS_OF_TERMS.items():
            by_name[name] = with_unit(by_name[name], unit)
    return by_name


def with_only(shape: str, usage: Usage) -> Usage:
    """Return the usage of a model whose shape is fixed, as if that shape were the sheet's only value."""
    return replace(usage, cases=[{"shape": shape}])


def bodies(usage: Usage) -> tuple[Body, ...]:
    """Return a sketch for each shape on the sheet, with the position marked."""
    shapes = [str(shape) for shape in usage.values("shape")]
    position = usage.only("position")
    lies_inside = isinstance(position, float) and 0 < position < 1
    if "position" in usage.shown or lies_inside:
        labels = SKETCH_LABELS | {"coordinate": "$<distance>$"}
        return tuple(Body(shape, labels, point=_SKETCHED_POSITION, coordinate="position") for shape in shapes)
    point = position if isinstance(position, float | str) and position != "mean" else None
    return tuple(Body(shape, SKETCH_LABELS, point) for shape in shapes)
