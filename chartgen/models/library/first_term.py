"""The first term of the exact series: f and j (Pflug, Blaisdell and Kopelman, 1965) and the position correction."""

import math

from chartgen.language import phrase
from chartgen.models.library import _bodies, _material
from chartgen.models.model import Description, Formula, Model, Term, Usage
from chartgen.models.variable import FRACTION, ZERO_TO_INFINITY, Bounds, Variable, temperature
from chartgen.physics import first_term

_PLACES = ("center", "mean", "surface")


def _definition_of_j(intercept: str) -> str:
    return f"(<{intercept}> − <medium>)/(<initial> − <medium>)"


def _lag_of(place: str) -> Variable:
    definition = _definition_of_j(f"{place}_intercept")
    return Variable(f"j_{place}", f"Lag factor of the {place}", f"j_{place[0]}", definition, ZERO_TO_INFINITY)


def _describe(usage: Usage) -> Description:
    terms = _bodies.terms(usage) | {
        "cycle_time": _bodies.with_unit(Term("f", phrase("symbol.cycle_time")), "s"),
        "intercept": Term("T_a", phrase("symbol.intercept.point")),
    }
    for name in _PLACES:
        terms[f"{name}_intercept"] = Term(f"T_{{a{name[0]}}}", phrase(f"symbol.intercept.{name}"))
    place = _bodies.place_of(usage)
    return Description(
        subtitle=_bodies.subtitle(usage),
        source=phrase("first_term.source"),
        assumptions=_bodies.assumptions(),
        valid_range=phrase("first_term.valid_range"),
        terms=terms,
        titles={"j": _lag_of(place).printed_title} if place in _PLACES else {},
        bodies=_bodies.bodies(usage),
    )


MODEL = Model(
    name="first-term",
    summary="f, j and the position correction, from the first term of the exact series",
    variables=(
        _bodies.SHAPE,
        _bodies.BI,
        _bodies.INV_BI,
        _bodies.POSITION,
        Variable("root", "First root", "β_1", bounds=Bounds(0, math.pi)),
        Variable("f", "Time for a tenfold fall", "<cycle_time><diffusivity>/<half_size>^2", bounds=ZERO_TO_INFINITY),
        Variable("j", "Lag factor", "j", _definition_of_j("intercept"), ZERO_TO_INFINITY),
        *map(_lag_of, _PLACES),
        Variable(
            "theta_ratio", "Position correction", "θ/θ_0", "(<temperature> − <medium>)/(<core> − <medium>)", FRACTION
        ),
        _material.THICKNESS,
        _material.DIAMETER,
        _material.CONDUCTIVITY,
        _material.H,
        _material.MEDIUM,
        temperature("center_temperature", "Center temperature", "<core>"),
        _material.TEMPERATURE,
    ),
    formulas=(
        _material.biot("bi", "thickness", {"shape": ("slab",)}),
        _material.biot("bi", "diameter", {"shape": ("cylinder", "sphere")}),
        Formula(
            "temperature",
            lambda theta_ratio, center_temperature, medium: medium + theta_ratio * (center_temperature - medium),
        ),
        Formula(
            "theta_ratio",
            lambda temperature, center_temperature, medium: (temperature - medium) / (center_temperature - medium),
        ),
        *_bodies.INVERSE_BIOT,
        Formula("root", lambda shape, bi: first_term.first_root(shape, bi)),
        Formula("bi", lambda shape, root: first_term.biot_of_root(shape, root)),
        Formula("f", lambda shape, bi: first_term.f_and_j(shape, bi).f),
        Formula("j", lambda shape, bi, position: first_term.j_at(shape, bi, position)),
        Formula("j_center", lambda shape, bi: first_term.j_at(shape, bi, "center")),
        Formula("j_mean", lambda shape, bi: first_term.j_at(shape, bi, "mean")),
        Formula("j_surface", lambda shape, bi: first_term.j_at(shape, bi, "surface")),
        Formula("theta_ratio", lambda shape, bi, position: first_term.position_correction(shape, bi, position)),
    ),
    describe=_describe,
    workings=("bi", "root", "theta_ratio"),
)
