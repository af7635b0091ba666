"""Draw a small picture in its own coordinates."""

import numpy as np
from numpy.typing import ArrayLike

from chartgen.layout.geometry import circle
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import Pen
from chartgen.physics.arrays import Floats


class Canvas:
    """Adds items to a sheet. Coordinates are in mm from `origin`."""

    def __init__(self, sheet: Sheet, origin: ArrayLike) -> None:
        self.sheet = sheet
        self.origin = np.asarray(origin, dtype=float)

    def on_sheet(self, x: float, y: float) -> tuple[float, float]:
        return self.origin[0] + x, self.origin[1] + y

    def move_origin(self, dx: float, dy: float) -> None:
        self.origin = np.array(self.on_sheet(dx, dy))

    def stroke(self, pen: Pen, *paths: Floats) -> None:
        self.sheet.stroke(pen, *(self.origin + path for path in paths))

    def arrow(self, pen: Pen, start: ArrayLike, end: ArrayLike, head: float = 1.3) -> None:
        self.sheet.arrow(pen, np.add(self.origin, start), np.add(self.origin, end), head)

    def body(self, outline: Floats, edge: Pen | None = None) -> None:
        """Fill the outline of the body."""
        self.sheet.add(Patch([self.origin + outline], self.sheet.theme.body_fill, edge))

    def dot(self, x: float, y: float, radius: float, color: str) -> None:
        self.sheet.add(Patch([circle(self.on_sheet(x, y), radius)], color))
