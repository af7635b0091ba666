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

EVERY_SIZE = ("thickness", "diameter", "height", "width", "length")
_TIMES_SIGN = r"\s*[x×*:]\s*"
_CAN_CODES = re.compile(r"([0-9]{3,4})" + _TIMES_SIGN + r"([0-9]{3,4})")
_LONGEST_PROPORTIONS = 200  # characters
_INCH = 0.0254  # m


@dataclass(frozen=True)
class Proportions(Compound):
    """The ratios of a body's sizes, in the order of `SIZES`."""

    numbers: tuple[float, ...]

    def __str__(self) -> str:
        return numeral(" × ".join(f"{number:.10g}" for number in self.numbers))


@dataclass(frozen=True)
class CanSize(Compound):
    """The trade codes of a can's diameter and height. Each is whole inches, and then two digits of sixteenths."""

    codes: tuple[int, int]

    def __str__(self) -> str:
        return "{:03d} × {:03d}".format(*self.codes)

    @property
    def sizes(self) -> dict[str, float]:
        """The outside diameter and height in m.

        >>> read_can_size("307x409").sizes["diameter"] / 0.0254
        3.4375
        """
        inches = (code // 100 + code % 100 / 16 for code in self.codes)
        return {name: size * _INCH for name, size in zip(SIZES["can"], inches, strict=True)}


def read_proportions(typed: object) -> Proportions:
    """Read two or three positive numbers from a list, or from text such as "1 x 1.3 x 2.5"."""
    if isinstance(typed, Proportions):
        return typed
    items = typed if isinstance(typed, list | tuple) else re.split(_TIMES_SIGN, keyword(typed)[:_LONGEST_PROPORTIONS])
    try:
        numbers = tuple(parse_number(str(item)) for item in items)
    except InputError:
        numbers = ()
    if len(numbers) not in (2, 3) or not all(0 < number < math.inf for number in numbers):
        raise InputError(say("sizes.proportions_form", found=quoted(typed)))
    return Proportions(numbers)


def read_can_size(typed: object) -> CanSize:
    """Read a trade code such as "307x409"."""
    if isinstance(typed, CanSize):
        return typed
    match = _CAN_CODES.fullmatch(keyword(typed))
    if not match or not all(_is_a_can_code(int(code)) for code in match.groups()):
        raise InputError(say("sizes.can_form", found=quoted(typed)))
    return CanSize((int(match[1]), int(match[2])))


def _is_a_can_code(code: int) -> bool:
    sixteenths = code % 100
    return code > 0 and sixteenths < 16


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


def _scale_of_the_proportions(question: Question) -> str:
    """Return the variable that sets the scale of a body with proportions: a given one, or else a wanted one."""
    candidates = ("mass", *sizes_of(question))
    return next((name for name in (*question.given, *question.wanted) if name in candidates), "mass")


def _has_a_mass(question: Question) -> bool:
    return "mass" in question and shape_of(question) in WITH_A_VOLUME


def _size_follows(size: str, question: Question) -> bool:
    """Tell whether a size can be worked out from a can's code, the proportions or the mass."""
    if size not in sizes_of(question):
        return False
    if "proportions" in question:
        return size != _scale_of_the_proportions(question) and size not in question.given
    return "can_size" in question or _has_a_mass(question)


def _size_inputs(size: str, question: Question) -> list[str]:
    if "can_size" in question:
        return ["can_size"]
    if "proportions" in question:
        scale = _scale_of_the_proportions(question)
        return ["shape", "proportions", "mass", "density"] if scale == "mass" else ["shape", "proportions", scale]
    other_sizes = [name for name in sizes_of(question) if name != size]
    return ["shape", "mass", "density", *other_sizes]


def _size(size: str, values: Values) -> Any:
    """Return one full size in m."""
    if "can_size" in values:
        return values["can_size"].sizes[size]
    if "proportions" in values:
        return _size_from_the_proportions(size, values)
    return _size_from_the_mass(size, values)


def _size_from_the_proportions(size: str, values: Values) -> Any:
    shape = values["shape"]
    ratios = dict(zip(SIZES[shape], values["proportions"].numbers, strict=True))
    if "mass" in values:
        volume_ratio = values["mass"] / values["density"] / volume(shape, list(ratios.values()))
        return ratios[size] * volume_ratio ** (1 / 3)
    known_size = next(name for name in ratios if name in values)
    return values[known_size] * ratios[size] / ratios[known_size]


def _size_from_the_mass(size: str, values: Values) -> Any:
    """Return the size that gives the body its mass, with the other sizes as they are."""
    shape = values["shape"]
    volume_at_one_meter = volume(shape, [1.0 if name == size else values[name] for name in SIZES[shape]])
    power = size_powers(shape)[SIZES[shape].index(size)]
    return (values["mass"] / values["density"] / volume_at_one_meter) ** (1 / power)


def _mass(values: Values) -> Any:
    shape = values["shape"]
    return values["density"] * volume(shape, [values[name] for name in SIZES[shape]])


def _mass_inputs(question: Question) -> list[str]:
    return ["shape", "density", *sizes_of(question)]


def _mass_follows(question: Question) -> bool:
    sets_the_scale = "proportions" in question and _scale_of_the_proportions(question) == "mass"
    return _has_a_mass(question) and not sets_the_scale


FORMULAS = (
    *(
        Formula(size, partial(_size, size), names_for=partial(_size_inputs, size), only_if=partial(_size_follows, size))
        for size in EVERY_SIZE
    ),
    Formula("mass", _mass, names_for=_mass_inputs, only_if=_mass_follows),
)
