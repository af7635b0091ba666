"""Numbers, colors and paths as a PDF or an SVG holds them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats

_NAMED_COLORS = {"none": "#00000000", "white": "#ffffff", "black": "#000000"}


def number(value: float, decimals: int = 3) -> str:
    """
    >>> number(2.5), number(-0.0001), number(100)
    ('2.5', '0', '100')
    """
    return f"{value:z.{decimals}f}".rstrip("0").rstrip(".")


class Color(NamedTuple):
    """Each part is from 0 to 1."""

    red: float
    green: float
    blue: float
    opacity: float = 1.0

    @property
    def hex(self) -> str:
        """As #rrggbb, without the opacity."""
        return "#" + bytes(round(255 * part) for part in (self.red, self.green, self.blue)).hex()


@lru_cache(maxsize=1000)
def read_color(color: str) -> Color:
    """A color of the layout: #rgb, #rrggbb, #rrggbbaa, white, black or none.

    >>> read_color("#f00")
    Color(red=1.0, green=0.0, blue=0.0, opacity=1.0)
    """
    digits = _NAMED_COLORS.get(color, color).removeprefix("#")
    if len(digits) == 3:
        digits = "".join(digit * 2 for digit in digits)
    return Color(*(byte / 255 for byte in bytes.fromhex(digits)))


class PathSyntax(NamedTuple):
    """How a format writes a path. Each point takes the place of a pair of % fields."""

    move: str
    line: str
    close: str


def path_data(
    paths: Sequence[Floats], scale: tuple[float, float], shift: tuple[float, float], syntax: PathSyntax
) -> str:
    """Write polylines, after scaling and shifting their points. One that ends where it starts is closed.

    A sheet has many thousands of points, so they are all formatted in one step.
    """
    points = np.concatenate(paths)
    lengths = np.array([len(path) for path in paths])
    lasts = np.cumsum(lengths) - 1
    firsts = lasts - lengths + 1
    is_closed = (lengths > 1) & (points[firsts] == points[lasts]).all(axis=1)

    steps = np.full(len(points), syntax.line, dtype=object)
    steps[firsts] = syntax.move
    steps[lasts[is_closed]] = syntax.close
    written = np.delete(points, lasts[is_closed], axis=0)
    coordinates = np.round(written * scale + shift, 3) + 0.0  # adding 0 turns -0 into 0
    return "".join(steps) % tuple(coordinates.ravel().tolist())


def closed(outlines: Sequence[Floats]) -> list[Floats]:
    """Each outline with its first point repeated at its end."""
    return [np.concatenate([outline, outline[:1]]) for outline in outlines]
