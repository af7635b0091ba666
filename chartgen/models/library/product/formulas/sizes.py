"""Sizes from a mass, from proportions, or from a can's trade code."""

import math
import re
from dataclasses import dataclass
from functools import partial
from typing import Any

from chartgen.errors import InputError, keyword, quoted
from chartgen.language import numeral, say
from chartgen.models.library import _material
from chartgen.models.library.product.questions import shape_of, sizes_of
from chartgen.models.model import Formula, Question, Values
from chartgen.models.value import Compound
from chartgen.models.variable import Variable, positive
from chartgen.simulation.body import SIZES, WITH_A_VOLUME, size_powers, volume
from chartgen.units import parse_number

_TIMES = r"\s*[x×*:]\s*"
_INCH = 0.0254  # m


@dataclass(frozen=True)
class Proportions(Compound):
    numbers: tuple[float, ...]

    def __str__(self) -> str:
        return numeral(" × ".join(f"{number:.10g}" for number in self.numbers))


@dataclass(frozen=True)
class CanSize(Compound):
    codes: tuple[int, int]

    def __str__(self) -> str:
        return "{:03d} × {:03d}".format(*self.codes)

    @property
    def sizes(self) -> dict[str, float]:
        """A code is whole inches, and then two digits of sixteenths. It is the outside size.

        >>> read_can_size("307x409").sizes["diameter"] / 0.0254
        3.4375
        """
        inches = (code // 100 + code % 100 / 16 for code in self.codes)
        return {name: size * _INCH for name, size in zip(SIZES["can"], inches, strict=True)}


def read_proportions(typed: object) -> Proportions:
    if isinstance(typed, Proportions):
        return typed
    items = typed if isinstance(typed, list | tuple) else re.split(_TIMES, keyword(typed)[:200])
    try:
        numbers = tuple(parse_number(str(item)) for item in items)
    except InputError:
        numbers = ()
    if len(numbers) not in (2, 3) or not all(0 < number < math.inf for number in numbers):
        raise InputError(say("sizes.proportions_form", found=quoted(typed)))
    return Proportions(numbers)


def read_can_size(typed: object) -> CanSize:
    if isinstance(typed, CanSize):
        return typed
    match = re.fullmatch(f"([0-9]{{3,4}}){_TIMES}([0-9]{{3,4}})", keyword(typed))
    if not match or not all(int(code) > 0 and int(code) % 100 < 16 for code in match.groups()):
        raise InputError(say("sizes.can_form", found=quoted(typed)))
    return CanSize((int(match[1]), int(match[2])))


VARIABLES = (
    _material.THICKNESS,
    _material.DIAMETER,
    _material.HEIGHT,
    positive("width", "Width", "W", "length"),
    positive("length", "Length", "ℓ", "length"),
    Variable("mass", "Mass", "m", bounds=_material.THICKNESS.bounds, dimension="mass", accepts="from the sizes"),
    Variable("proportions", "Proportions", reader=read_proportions, accepts="such as 1 x 1.3 x 2.5", derived=True),
    Variable("can_size", "Can size", reader=read_can_size, accepts="a trade code such as 307x409", derived=True),
)


def _anchor(question: Question) -> str:
    """What sets the scale of a body with proportions: a value that is given, or else one that is asked for."""
    names = ("mass", *sizes_of(question))
    return next((name for name in (*question.given, *question.wanted) if name in names), "mass")


def _sources(size: str, question: Question) -> tuple[str, ...]:
    if "can_size" in question:
        return ("can_size",)
    if "proportions" in question:
        anchor = _anchor(question)
        return ("shape", "proportions", anchor, *(["density"] if anchor == "mass" else []))
    return ("shape", "mass", "density", *(other for other in sizes_of(question) if other != size))


def _follows(size: str, question: Question) -> bool:
    if size not in sizes_of(question):
        return False
    if "proportions" in question:
        return size != _anchor(question) and size not in question.given
    return "can_size" in question or _has_a_mass(question)


def _has_a_mass(question: Question) -> bool:
    return "mass" in question and shape_of(question) in WITH_A_VOLUME


def _size(size: str, values: Values) -> Any:
    if "can_size" in values:
        return values["can_size"].sizes[size]
    shape, names = values["shape"], SIZES[values["shape"]]
    if "proportions" in values:
        ratios = dict(zip(names, values["proportions"].numbers, strict=True))
        if "mass" in values:
            return ratios[size] * (values["mass"] / values["density"] / volume(shape, list(ratios.values()))) ** (1 / 3)
        anchor = next(name for name in names if name in values)
        return values[anchor] * ratios[size] / ratios[anchor]
    with_a_size_of_one = volume(shape, [1.0 if name == size else values[name] for name in names])
    return (values["mass"] / values["density"] / with_a_size_of_one) ** (1 / size_powers(shape)[names.index(size)])


def _mass(values: Values) -> Any:
    return values["density"] * volume(values["shape"], [values[name] for name in SIZES[values["shape"]]])


def _mass_follows(question: Question) -> bool:
    return _has_a_mass(question) and not ("proportions" in question and _anchor(question) == "mass")


FORMULAS = (
    *(
        Formula(size, partial(_size, size), names_for=partial(_sources, size), only_if=partial(_follows, size))
        for size in ("thickness", "diameter", "height", "width", "length")
    ),
    Formula("mass", _mass, names_for=lambda question: ("shape", "density", *sizes_of(question)), only_if=_mass_follows),
)
