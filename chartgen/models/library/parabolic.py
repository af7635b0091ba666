"""Doornbos's short cut for a slab, which takes the temperature profile as a parabola, beside the exact solution."""

from dataclasses import replace

import numpy as np

from chartgen.language import phrase
from chartgen.models.library import _bodies, _material
from chartgen.models.model import Body, Description, Formula, Model, Term, Usage
from chartgen.models.variable import ANY_NUMBER, FRACTION, ZERO_TO_INFINITY, Variable, temperature
from chartgen.physics import conduction, parabolic
from chartgen.physics.arrays import Floats


def _describe(usage: Usage) -> Description:
    slab = _bodies.with_only("slab", usage)
    is_dimensionless = not usage.values("thickness")
    terms = _bodies.terms(slab, with_units=is_dimensionless) | {
        "below": Term("y", phrase("symbol.depth")),
        "mean": Term("T_m", phrase("symbol.temperature.mean")),
    }
    return Description(
        subtitle=_bodies.subtitle(slab),
        source=phrase("parabolic.source"),
        assumptions=_bodies.assumptions(),
        valid_range=phrase("parabolic.valid_range"),
        terms=terms,
        bodies=(Body("slab", _bodies.SKETCH_LABELS | {"coordinate": "$<below>$"}, point=0.55, coordinate="depth"),),
    )


def _error(name: str, title: str) -> Variable:
    return Variable(name, title, "ΔT", bounds=ANY_NUMBER, dimension="temperature difference", derived=True)


def _by_equation_7(j: Floats, time: Floats, time_constant: Floats, initial: Floats, medium: Floats) -> Floats:
    return medium + j * (initial - medium) * np.exp(-time / time_constant)


def _exact(bi: Floats, fo: Floats, depth: Floats, initial: Floats, medium: Floats) -> Floats:
    return medium + (initial - medium) * conduction.theta("slab", bi, fo, 1 - depth)


def _on_the_parabola(bi: Floats, fo: Floats, j: Floats, initial: Floats, medium: Floats) -> Floats:
    return medium + j * (initial - medium) * conduction.theta("slab", bi, fo, "mean")


MODEL = Model(
    name="parabolic",
    summary="Doornbos's generalized j and parabolic profile for a slab, with their error",
    variables=(
        _bodies.BI,
        _bodies.INV_BI,
        Variable("depth", "Depth below the surface", "<below>/<half_size>", bounds=FRACTION),
        Variable(
            "j", "Generalized lag factor", "j", "(<temperature> − <medium>)/(<mean> − <medium>)", ZERO_TO_INFINITY
        ),
        _material.THICKNESS,
        *_material.PROPERTIES,
        _material.H,
        _material.INITIAL,
        _material.MEDIUM,
        _material.TIME,
        replace(_material.TEMPERATURE, title="Temperature by Doornbos’s equation 7"),
        replace(_bodies.FO, derived=True),
        Variable("time_constant", "Time constant", "τ", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
        temperature("exact", "Exact temperature", "<temperature>", derived=True),
        temperature("parabola", "Temperature on the parabola with the exact mean", "<temperature>", derived=True),
        _error("error", "Equation 7 minus the exact temperature"),
        _error("parabola_error", "Parabola minus the exact temperature"),
    ),
    formulas=(
        *_bodies.INVERSE_BIOT,
        _material.DIFFUSIVITY,
        _material.biot("bi", "thickness"),
        _material.fourier("fo", "thickness"),
        Formula("j", lambda bi, depth: parabolic.generalized_j(bi, depth)),
        Formula(
            "time_constant", lambda bi, thickness, diffusivity: parabolic.time_constant(bi, thickness / 2, diffusivity)
        ),
        Formula("temperature", _by_equation_7),
        Formula("exact", _exact),
        Formula("parabola", _on_the_parabola),
        Formula("error", lambda temperature, exact: temperature - exact),
        Formula("parabola_error", lambda parabola, exact: parabola - exact),
    ),
    describe=_describe,
    workings=("bi", "fo", "j"),
)
