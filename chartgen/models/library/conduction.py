"""The exact solution for a slab, a long cylinder and a sphere, in dimensionless form."""

from chartgen.language import phrase
from chartgen.models.library import _bodies
from chartgen.models.model import Description, Formula, Model, Term, Usage
from chartgen.models.variable import FRACTION, ZERO_TO_INFINITY, Variable
from chartgen.physics import conduction


def _describe(usage: Usage) -> Description:
    terms = _bodies.terms(usage) | {
        "heat": Term("Q", phrase("symbol.heat")),
        "total_heat": Term("Q_0", phrase("symbol.total_heat")),
    }
    return Description(
        subtitle=_bodies.subtitle(usage),
        source=phrase("conduction.source"),
        assumptions=_bodies.assumptions(),
        valid_range=phrase("conduction.valid_range"),
        terms=terms,
        titles={"theta": _bodies.temperature_title(_bodies.place_of(usage))},
        bodies=_bodies.bodies(usage),
    )


MODEL = Model(
    name="conduction",
    summary="Exact temperature and heat removed in a slab, cylinder or sphere; dimensionless",
    variables=(
        _bodies.SHAPE,
        _bodies.BI,
        _bodies.INV_BI,
        _bodies.FO,
        _bodies.POSITION,
        _bodies.THETA,
        Variable("heat_removed", "Share of heat exchanged", "<heat>/<total_heat>", bounds=FRACTION, derived=True),
        Variable("bi2_fo", "Time", "<bi>^2<fo>", "<h>^2<diffusivity><time>/<conductivity>^2", ZERO_TO_INFINITY),
    ),
    formulas=(
        *_bodies.INVERSE_BIOT,
        Formula("bi2_fo", lambda bi, fo: bi**2 * fo),
        Formula("fo", lambda bi, bi2_fo: bi2_fo / bi**2),
        Formula("theta", lambda shape, bi, fo, position: conduction.theta(shape, bi, fo, position)),
        Formula("heat_removed", lambda shape, bi, fo: conduction.heat_removed(shape, bi, fo)),
    ),
    describe=_describe,
    workings=("bi", "fo", "theta"),
)
