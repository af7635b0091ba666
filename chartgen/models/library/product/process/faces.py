"""A face with conditions of its own, and the containers that set all the faces."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, Self

from chartgen.errors import InputError, keyword, quoted
from chartgen.language import phrase, say, with_commas
from chartgen.markup import Markup
from chartgen.models.compounds.keyed import has_keys, read_parts
from chartgen.models.library.product.process import parts
from chartgen.models.model import Values
from chartgen.models.value import Amount, Compound

_WORDS = {"insulated": {"h": 0.0}, "wet": {"wetness": 1.0}, "wrapped": {"wetness": 0.0}}


@dataclass(frozen=True)
class Face(Compound):
    """The values that a user states for the top, the bottom or the sides alone."""

    is_a_list = True
    numbers: Mapping[str, float] = field(hash=False)  # by the names in `parts.OF_A_FACE`

    def __str__(self) -> str:
        return " ".join(f"{key}={value:.12g}" for key, value in self.numbers.items())

    def on_a_sheet(self, amount: Amount) -> Markup:
        for word, numbers in _WORDS.items():
            if numbers == self.numbers:
                return phrase(f"face.{word}")
        return with_commas(phrase(f"part.{key}", value=amount(key, value)) for key, value in self.numbers.items())

    def without(self, owner: str, names: Collection[str]) -> Self:
        kept = {part: value for part, value in self.numbers.items() if f"{owner}.{part}" not in names}
        return replace(self, numbers=kept)


def read_face(typed: object) -> Face:
    """Read a face from a word such as "wet", from a mapping, or from text with keys.

    >>> read_face("insulated") == read_face("h: 0 W/m2K")
    True
    """
    if isinstance(typed, Face):
        return typed
    if isinstance(typed, str) and keyword(typed) in _WORDS:
        return Face(_WORDS[keyword(typed)])
    if (isinstance(typed, Mapping) and typed) or (isinstance(typed, str) and has_keys(typed)):
        return Face(parts.read_numbers(read_parts(typed, list(parts.OF_A_FACE)), parts.OF_A_FACE))
    raise InputError(say("face.form", found=quoted(typed)))


def face_numbers(values: Values, face: str) -> dict[str, Any]:
    """Return the numbers that hold for one face alone. A variable such as `top.h` replaces the h within `top`."""
    stated = dict(values[face].numbers) if face in values else {}
    variables = {name: values[f"{face}.{name}"] for name in parts.OF_A_FACE if f"{face}.{name}" in values}
    return stated | variables


class Wall(NamedTuple):
    """What covers one face of the product."""

    resistance: float = 0.0  # m² K/W
    emissivity: float | None = None  # None for the usual one
    is_open: bool = False


class Container(NamedTuple):
    top: Wall
    bottom: Wall
    sides: Wall
    needs_a_bottom: bool = True


# Each resistance is a typical thickness in m over a handbook conductivity in W/(m K).
_STEEL = Wall(0.0008 / 15, emissivity=0.22)
_PLASTIC = Wall(0.0023 / 0.45)
_BOARD = Wall(0.003 / 0.07)
_FILM = Wall(0.0001 / 0.33)
# The resistance of still air in m² K/W, by ISO 6946.
_HEADSPACE = 0.16  # 25 mm, with the heat flowing up
_AIR_GAP = 0.11  # 5 mm


def _over_air(wall: Wall, air_resistance: float) -> Wall:
    return wall._replace(resistance=wall.resistance + air_resistance)


CONTAINERS = {
    "open pan": Container(Wall(is_open=True), _STEEL, _STEEL),
    "covered pan": Container(_over_air(_STEEL, _HEADSPACE), _STEEL, _STEEL),
    "pail": Container(_over_air(_PLASTIC, _HEADSPACE), _PLASTIC, _PLASTIC),
    "carton": Container(_over_air(_BOARD, _AIR_GAP), _BOARD, _BOARD),
    "film": Container(_FILM, _FILM, _FILM, needs_a_bottom=False),
}
