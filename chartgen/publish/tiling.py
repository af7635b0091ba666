"""How a large sheet is divided among small pages. Lengths are in mm."""

import math
from dataclasses import dataclass
from string import ascii_uppercase

from chartgen.errors import SpecError
from chartgen.spec.load import LoadedSpec
from chartgen.spec.paper import Paper

OVERLAP = 10.0
UNPRINTABLE = 6.5  # office printers leave up to a quarter of an inch
MARK_BAND = 5.0
CAPTION_BAND = 10.5
_BORDER = UNPRINTABLE + MARK_BAND
_MOST_TILES = 400


@dataclass(frozen=True)
class Tiling:
    """All tiles are the same size, so none is a sliver. Rows count from the top."""

    sheet: Paper
    page: Paper

    @property
    def columns(self) -> int:
        return _count(self.sheet.width, self.page.width - 2 * _BORDER)

    @property
    def rows(self) -> int:
        return _count(self.sheet.height, self.page.height - 2 * _BORDER - CAPTION_BAND)

    @property
    def tiles(self) -> list[tuple[int, int]]:
        return [(row, column) for row in range(self.rows) for column in range(self.columns)]

    @property
    def window(self) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of the part of each page that shows the sheet."""
        width = (self.sheet.width - OVERLAP) / self.columns + OVERLAP
        height = (self.sheet.height - OVERLAP) / self.rows + OVERLAP
        left, bottom = (self.page.width - width) / 2, (self.page.height + CAPTION_BAND - height) / 2
        return left, bottom, left + width, bottom + height

    def origin(self, row: int, column: int) -> tuple[float, float]:
        """Where the sheet's lower left corner lies, seen from that of the page."""
        left, bottom, right, top = self.window
        return left - column * (right - left - OVERLAP), bottom - (self.rows - 1 - row) * (top - bottom - OVERLAP)


def tiling_for(loaded: LoadedSpec, tile: Paper) -> Tiling:
    choices = (Tiling(loaded.spec.page.paper, tile.turned(way)) for way in ("portrait", "landscape"))
    best = min(choices, key=lambda tiling: tiling.rows * tiling.columns)
    if (count := best.rows * best.columns) > _MOST_TILES:
        message = f"this paper needs {count} tiles, over the limit of {_MOST_TILES}; use larger tiles or smaller paper"
        raise SpecError([loaded.diagnostic(("page", "size"), message)])
    return best


def tile_name(row: int, column: int) -> str:
    """
    >>> tile_name(1, 2), tile_name(26, 0)
    ('B3', 'AA1')
    """
    alphabets_used_up, letter = divmod(row, 26)
    prefix = ascii_uppercase[alphabets_used_up - 1] if alphabets_used_up else ""
    return f"{prefix}{ascii_uppercase[letter]}{column + 1}"


def _count(length: float, room: float) -> int:
    """How many overlapping tiles cover a length, if each has this much room."""
    return math.ceil((length - OVERLAP) / (room - OVERLAP) - 1e-9)
