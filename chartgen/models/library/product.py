"""A slab, cylinder, sphere, can or brick in real units."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.errors import InputError
from chartgen.models.library import _bodies, _material
from chartgen.models.model import Body, Description, Model, Rule, Term, Usage
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Variable, choice, positive, temperature
from chartgen.physics import composite
from chartgen.physics.arrays import Floats

_SIZES = {
    "slab": ("thickness",),
    "cylinder": ("diameter",),
    "sphere": ("diameter",),
    "can": ("diameter", "height"),
    "brick": ("thickness", "width", "length"),
}
_FURTHER_SIZES = ("height", "width", "length")
_SPOTS = ("center", "surface", "mean")


def _rules_for(shape: str) -> Iterator[Rule]:
    sizes, when = _SIZES[shape], {"shape": (shape,)}
    count = len(sizes)
    bis, fos = ((name, *(f"{name}_{size}" for size in sizes[1:])) for name in ("bi", "fo"))

    def point(position: Any) -> Any:
        if count == 1 and isinstance(position, str) and position == "corner":
            raise InputError(f"a {shape} has no corner; use position = surface")
        return position

    def theta(position: Any, *groups: Floats) -> Floats:
        return composite.theta(shape, groups[:count], groups[count:], point(position))

    def cycle_time(diffusivity: Floats, *groups: Floats) -> Floats:
        return composite.cycle_time(shape, groups[:count], [size / 2 for size in groups[count:]], diffusivity)

    for bi, fo, size in zip(bis, fos, sizes, strict=True):
        yield from (_material.biot(bi, size, when), _material.fourier(fo, size, when))
    yield Rule("theta", theta, ("position", *bis, *fos), when)
    yield Rule("f", cycle_time, ("diffusivity", *bis, *sizes), when)
    yield Rule("j", lambda position, *bi: composite.lag_factor(shape, bi, point(position)), ("position", *bis), when)
    yield from (Rule(f"{spot}_theta", partial(theta, spot), (*bis, *fos), when) for spot in _SPOTS)
    yield replace(_material.fourier("f_modulus", sizes[0], when), names=("diffusivity", "f", sizes[0]))


def _describe(usage: Usage) -> Description:
    shapes = [str(shape) for shape in usage.values("shape")]
    terms = _material.without_units(_bodies.terms(usage))
    terms |= {size: Term(MODEL.by_name[size].symbol, size) for shape in shapes for size in _SIZES[shape]}
    titles = {name: terms["temperature"].meaning.capitalize() for name in ("temperature", "theta")}
    place = terms["temperature"].meaning.removesuffix("temperature").strip()
    if place and (target := usage.only("temperature")) is not None and "temperature" not in usage.shown:
        titles["time"] = f"Time for the {place} to reach {usage.show('temperature', target)}"
    several = any(len(_SIZES[shape]) > 1 for shape in shapes)
    return Description(
        subtitle=f"For {_bodies.subject(usage)}",
        source="The exact solution for conduction (Carslaw and Jaeger, 1959).",
        assumptions=_bodies.ASSUMPTIONS.replace(
            "One-dimensional conduction", "Conduction, with the same $<h>$ all round"
        )
        if several
        else _bodies.ASSUMPTIONS,
        valid_range="Any size, time and temperature, as long as nothing freezes, melts or evaporates.",
        terms=terms,
        titles=titles,
        bodies=tuple(_with_full_sizes(body) for body in _bodies.bodies(usage)),
    )


def _with_full_sizes(body: Body) -> Body:
    labels = {key: label for key, label in body.labels.items() if key != "length"}
    sizes = zip(("full", "second", "third"), _SIZES[body.shape], strict=False)
    return replace(body, labels=labels | {key: f"$<{size}>$" for key, size in sizes})


def _groups_along(size: str) -> Iterator[Variable]:
    for group, definition in ((_bodies.BI, "<h><{}>/(2<conductivity>)"), (_bodies.FO, "4<diffusivity><time>/<{}>^2")):
        title, symbol = f"{group.title} along the {size}", f"{group.symbol}_{size[0].upper()}"
        yield Variable(f"{group.name}_{size}", title, symbol, definition.format(size), group.bounds, derived=True)


def _difference(name: str, title: str) -> Variable:
    symbol = "|<temperature> − <medium>|"
    return Variable(name, title, symbol, bounds=NOT_NEGATIVE, dimension="temperature difference", derived=True)


MODEL = Model(
    name="product",
    summary="Temperature and time of a slab, cylinder, sphere, can or brick; real units, full sizes",
    variables=(
        choice("shape", "Shape", *_SIZES),
        _material.THICKNESS,
        _material.DIAMETER,
        _material.HEIGHT,
        positive("width", "Width", "W", "length"),
        positive("length", "Length", "ℓ", "length"),
        *_material.PROPERTIES,
        _material.H,
        _material.INITIAL,
        _material.MEDIUM,
        replace(_bodies.POSITION, words={**_bodies.POSITION.words, "corner": "corner", "slowest": 0.0}),
        _material.TIME,
        _material.TEMPERATURE,
        *(temperature(f"{s}_temperature", f"{s.capitalize()} temperature", f"T_{s[0]}", derived=True) for s in _SPOTS),
        _difference("excess", "Difference from the medium"),
        Variable("f", "Time for a tenfold fall", "f", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
        Variable("f_modulus", "f as a Fourier number", "Fo_f", bounds=ZERO_TO_INFINITY, derived=True),
        Variable("time_constant", "Time constant", "τ", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
        Variable("j", "Lag factor", "j", bounds=ZERO_TO_INFINITY, derived=True),
        temperature("asymptote", "Temperature by the asymptote", "T_a", derived=True),
        _difference("asymptote_excess", "Difference from the medium, by the asymptote"),
        *(replace(group, derived=True) for group in (_bodies.BI, _bodies.FO, _bodies.THETA)),
        *(group for size in _FURTHER_SIZES for group in _groups_along(size)),
    ),
    rules=(
        _material.DIFFUSIVITY,
        *(rule for shape in _SIZES for rule in _rules_for(shape)),
        *_material.temperature_rules("temperature", "theta"),
        *(rule for spot in _SPOTS for rule in _material.temperature_rules(f"{spot}_temperature", f"{spot}_theta")),
        Rule("excess", lambda theta, initial, medium: theta * np.abs(initial - medium)),
        Rule("time_constant", lambda f: f / math.log(10)),
        Rule("asymptote", lambda f, j, time, initial, medium: medium + (initial - medium) * j * 10 ** (-time / f)),
        Rule("asymptote_excess", lambda f, j, time, initial, medium: np.abs(initial - medium) * j * 10 ** (-time / f)),
    ),
    describe=_describe,
    explain=_material.unreachable,
    workings=("bi", "fo", *(f"{group}_{size}" for size in _FURTHER_SIZES for group in ("bi", "fo")), "theta"),
)
