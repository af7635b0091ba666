"""A link as a QR code (ISO/IEC 18004) of filled squares."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import groupby

import segno

from chartgen.layout.geometry import Rect
from chartgen.layout.sheet import Patch

_QUIET_ZONE = 4  # blank modules on each side, as the standard asks
_SMALLEST_MODULE = 0.4  # mm on A4, which is five dots of a 300 dpi printer
_LARGEST_SIDE = 26.0  # mm before the sheet's zoom


@dataclass(frozen=True)
class QrCode:
    rows: tuple[tuple[int, ...], ...]  # from the top, with the quiet zone; 1 is dark
    least_side: float  # mm before the sheet's zoom

    def drawn(self, box: Rect, side: float) -> Patch:
        """Return the code in the middle of `box`. It is one shape, so that no viewer shows seams between modules."""
        module = side / len(self.rows)
        left, top = box.center[0] - side / 2, box.center[1] + side / 2
        bars = []
        for number, row in enumerate(self.rows):
            for start, end in _dark_runs(row):
                bar = Rect(
                    left + start * module, top - (number + 1) * module, left + end * module, top - number * module
                )
                bars.append(bar.outline[:-1])  # a patch closes itself
        return Patch(bars, "#000000")


def _dark_runs(row: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Yield where each run of dark modules starts and ends."""
    start = 0
    for is_dark, run in groupby(row):
        end = start + len(list(run))
        if is_dark:
            yield start, end
        start = end


@lru_cache(maxsize=8)
def qr_code(link: str, zoom: float, usual_side: float) -> QrCode | None:
    """Return the code that survives 15 % of damage if it fits in `usual_side`, or else the one that survives 7 %.

    Return None if even that would be too fine to scan.
    """
    module = _SMALLEST_MODULE * max(zoom, 1) ** 0.5 / zoom  # a large sheet is scanned from farther away
    for level, largest_side in (("M", usual_side), ("L", _LARGEST_SIDE)):
        rows = _modules(link, level)
        if rows and len(rows) * module <= largest_side:
            return QrCode(rows, len(rows) * module)
    return None


def _modules(link: str, level: str) -> tuple[tuple[int, ...], ...]:
    """Return the rows of a code at this level of error correction, or none if no code holds so long a link."""
    encoding = None if link.isascii() else "utf-8"
    try:
        code = segno.make_qr(link, error=level, encoding=encoding, eci=encoding is not None)
    except segno.DataOverflowError:
        return ()
    return tuple(tuple(row) for row in code.matrix_iter(border=_QUIET_ZONE))
