"""Doornbos's short cut for a slab, which takes the temperature profile as a parabola."""

from dataclasses import replace

from chartgen.models.library import _bodies
from chartgen.models.model import Body, Description, Model, Rule, Term, Usage
from chartgen.models.variable import FRACTION, ZERO_TO_INFINITY, Variable
from chartgen.physics import parabolic


def _describe(usage: Usage) -> Description:
    slab = replace(usage, cases=[{"shape": "slab"}])
    return Description(
        subtitle=f"For {_bodies.subject(slab)}",
        source="Doornbos’s parabolic profile.",
        assumptions=f"{_bodies.ASSUMPTIONS} The profile is a parabola.",
        valid_range="All $<bi>$, as an approximation. It does not hold at the start, before the profile has formed.",
        terms=_bodies.terms(slab)
        | {"below": Term("y", "depth below the surface"), "mean": Term("T_m", "mean temperature")},
        bodies=(Body("slab", _bodies.SKETCH_LABELS | {"coordinate": "$<below>$"}, 0.55, "depth"),),
    )


MODEL = Model(
    name="parabolic",
    summary="Doornbos's generalized j for a slab with a parabolic profile",
    variables=(
        _bodies.BI,
        _bodies.INV_BI,
        Variable("depth", "Depth below the surface", "<below>/<half_size>", bounds=FRACTION),
        Variable(
            "j", "Generalized lag factor", "j", "(<temperature> − <medium>)/(<mean> − <medium>)", ZERO_TO_INFINITY
        ),
    ),
    rules=(*_bodies.INVERSE_BIOT, Rule("j", lambda bi, depth: parabolic.generalized_j(bi, depth))),
    describe=_describe,
)
