"""The dashes of each line style, which every format shares."""

from chartgen.layout.theme import Pen

_DASHES = {
    "solid": (),
    "dashed": (4.5, 2.2),
    "dotted": (1.0, 1.8),
    "broken": (2.2, 2.2),
    "gapped": (0.9, 3.0),
    "dashdot": (6.0, 1.6, 1.0, 1.6),
}


def dashes_of(pen: Pen, zoom: float) -> tuple[float, ...]:
    """The lengths of dash and gap in turn, in points on paper. A solid line has none."""
    stretch = max(1, pen.width / 1.1)  # dashes that are short for their width would print as a row of blocks
    return tuple(length * zoom * stretch for length in _DASHES[pen.style])
