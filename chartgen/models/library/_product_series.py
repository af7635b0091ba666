"""The `product` model's exact series, and the numbers that describe it."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from chartgen.models.library import _bodies, _material
from chartgen.models.library._product_shapes import SIZES, SPOTS, half_share, is_linear, one_medium, point
from chartgen.models.model import Rule
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Variable, temperature
from chartgen.physics import composite
from chartgen.physics.arrays import Floats

_FURTHER_SIZES = ("height", "width", "length")
WORKINGS = ("bi", "fo", *(f"{group}_{size}" for size in _FURTHER_SIZES for group in ("bi", "fo")), "theta")


def _rules_for(shape: str) -> Iterator[Rule]:
    sizes, when = SIZES[shape], {"shape": (shape,)}
    count = len(sizes)
    bis, fos = ((name, *(f"{name}_{size}" for size in sizes[1:])) for name in ("bi", "fo"))

    def theta(position: Any, *groups: Floats) -> Floats:
        return composite.theta(shape, groups[:count], groups[count:], point(shape, position))

    def cycle_time(faces: str, diffusivity: Floats, *groups: Floats) -> Floats:
        halves = [full * half_share(shape, size, faces) for size, full in zip(sizes, groups[count:], strict=True)]
        return composite.cycle_time(shape, groups[:count], halves, diffusivity)

    def lag_factor(position: Any, *bi: Floats) -> Floats:
        return composite.lag_factor(shape, bi, point(shape, position))

    def biot(size: str, faces: str, h: Floats, k: Floats, full: Floats) -> Floats:
        return h * full * half_share(shape, size, faces) / k

    def fourier(size: str, faces: str, alpha: Floats, t: Floats, full: Floats) -> Floats:
        return alpha * t / (full * half_share(shape, size, faces)) ** 2

    def coldest(initial: Floats, medium: Floats, *groups: Floats) -> Floats:
        corner = composite.theta(shape, groups[:count], groups[count:], "corner")
        return np.asarray(np.minimum(initial, medium + corner * (initial - medium)))

    steady, linear = partial(Rule, when=when, only_if=one_medium), partial(Rule, when=when, only_if=is_linear)
    for bi, fo, size in zip(bis, fos, sizes, strict=True):
        yield steady(bi, partial(biot, size), ("faces", "overall_h", "conductivity", size))
        yield steady(fo, partial(fourier, size), ("faces", "diffusivity", "time", size))
    yield linear("theta", theta, ("position", *bis, *fos))
    yield steady("f", cycle_time, ("faces", "diffusivity", *bis, *sizes))
    yield steady("j", lag_factor, ("position", *bis))
    yield from (linear(f"{spot}_theta", partial(theta, spot), (*bis, *fos)) for spot in SPOTS)
    yield steady("f_modulus", partial(fourier, sizes[0]), ("faces", "diffusivity", "f", sizes[0]))
    yield linear("coldest", coldest, ("initial", "medium", *bis, *fos))


def _groups_along(size: str) -> Iterator[Variable]:
    for group, definition in ((_bodies.BI, "<h><{}>/(2<conductivity>)"), (_bodies.FO, "4<diffusivity><time>/<{}>^2")):
        title, symbol = f"{group.title} along the {size}", f"{group.symbol}_{size[0].upper()}"
        yield Variable(f"{group.name}_{size}", title, symbol, definition.format(size), group.bounds, derived=True)


def _difference(name: str, title: str) -> Variable:
    symbol = "|<temperature> − <medium>|"
    return Variable(name, title, symbol, bounds=NOT_NEGATIVE, dimension="temperature difference", derived=True)


VARIABLES = (
    _difference("excess", "Difference from the medium"),
    Variable("f", "Time for a tenfold fall", "f", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
    Variable("f_modulus", "f as a Fourier number", "Fo_f", bounds=ZERO_TO_INFINITY, derived=True),
    Variable("time_constant", "Time constant", "τ", bounds=ZERO_TO_INFINITY, dimension="time", derived=True),
    Variable("j", "Lag factor", "j", bounds=ZERO_TO_INFINITY, derived=True),
    temperature("asymptote", "Temperature by the asymptote", "T_a", derived=True),
    _difference("asymptote_excess", "Difference from the medium, by the asymptote"),
    *(replace(group, derived=True) for group in (_bodies.BI, _bodies.FO, _bodies.THETA)),
    *(group for size in _FURTHER_SIZES for group in _groups_along(size)),
)

_WITH_ONE_MEDIUM = (
    *_material.temperature_rules("temperature", "theta"),
    Rule("excess", lambda theta, initial, medium: theta * np.abs(initial - medium)),
    Rule("time_constant", lambda f: f / math.log(10)),
)
_WHERE_LINEAR = (
    *(rule for spot in SPOTS for rule in _material.temperature_rules(f"{spot}_temperature", f"{spot}_theta")),
    Rule("asymptote", lambda f, j, time, initial, medium: medium + (initial - medium) * j * 10 ** (-time / f)),
    Rule("asymptote_excess", lambda f, j, time, initial, medium: np.abs(initial - medium) * j * 10 ** (-time / f)),
)
RULES = (
    *(rule for shape in SIZES for rule in _rules_for(shape)),
    *(replace(rule, only_if=one_medium) for rule in _WITH_ONE_MEDIUM),
    *(replace(rule, only_if=is_linear) for rule in _WHERE_LINEAR),
)
