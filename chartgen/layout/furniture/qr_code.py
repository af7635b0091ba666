"""A link as a QR code (ISO/IEC 18004) of filled squares."""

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
        """In the middle of `box`. It is one shape, so that no viewer shows seams between the modules."""
        module = side / len(self.rows)
        left, top = box.center[0] - side / 2, box.center[1] + side / 2
        bars = []
        for number, row in enumerate(self.rows):
            start = 0
            for is_dark, run in groupby(row):
                end = start + len(list(run))
                if is_dark:
                    bottom = top - (number + 1) * module
                    bars.append(Rect(left + start * module, bottom, left + end * module, top - number * module))
                start = end
        return Patch([bar.outline[:4] for bar in bars], "#000000")


@lru_cache(maxsize=8)
def qr_code(link: str, zoom: float, usual_side: float) -> QrCode | None:
    """The code that survives 15 % of damage if it fits in `usual_side`, or else the smaller one that survives 7 %.

    None if even that would be too fine to scan.
    """
    module = _SMALLEST_MODULE * max(zoom, 1) ** 0.5 / zoom  # a large sheet is scanned from farther away
    for level, largest_side in (("M", usual_side), ("L", _LARGEST_SIDE)):
        rows = _modules(link, level)
        if rows and len(rows) * module <= largest_side:
            return QrCode(rows, len(rows) * module)
    return None


def _modules(link: str, level: str) -> tuple[tuple[int, ...], ...]:
    """Empty if no code holds that much."""
    encoding = None if link.isascii() else "utf-8"
    try:
        code = segno.make_qr(link, error=level, encoding=encoding, eci=encoding is not None)
    except segno.DataOverflowError:
        return ()
    return tuple(tuple(row) for row in code.matrix_iter(border=_QUIET_ZONE))
