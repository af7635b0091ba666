"""The small picture of the body, which shows the length in Bi and Fo and the point that the chart is about."""

from collections.abc import Sequence

import numpy as np

from chartgen.layout.geometry import Rect, arc, line
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import Pen
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Sketch

WIDTH, HEIGHT = 35.0, 23.0


def draw_sketches(sheet: Sheet, sketches: Sequence[Sketch], cell: Rect) -> None:
    for index, sketch in enumerate(sketches):
        x = cell.center[0] + (index - (len(sketches) - 1) / 2) * WIDTH
        _Drawing(sheet, sketch, np.array([x, cell.center[1]])).draw()


class _Drawing:
    """Coordinates are in mm from the middle of the picture."""

    def __init__(self, sheet: Sheet, sketch: Sketch, origin: Floats) -> None:
        self.sheet, self.sketch, self.origin = sheet, sketch, origin
        self.edge, self.fine = sheet.theme.pen(0.9), sheet.theme.pen(0.3)

    def draw(self) -> None:
        half = {"slab": self._slab, "cylinder": self._cylinder, "sphere": self._sphere}[self.sketch.shape]()
        flow = Pen(0.4, self.sheet.theme.color(0))
        for x in np.outer([-1, 1], half + np.array([2.0, 3.6, 5.2])).ravel():
            self._arrow(flow, (x, -5.5), (x, 1.5))
        self._write(self.sketch.labels["flow"], -half - 0.9, 4.2 if half > 7.5 else 3.2, 1)
        for position, label in self.sketch.points.items():
            self._point(half, position, label)

    def _slab(self) -> float:
        half, top, bottom = 7.5, 10.0, -6.5
        x = np.linspace(-half, half, 30)
        wave = -0.5 * np.sin(np.pi * x / half)
        upper, lower = np.column_stack([x, top + wave]), np.column_stack([x, bottom + wave])
        self._fill(np.concatenate([upper, lower[::-1]]))
        self._stroke(self.fine, upper, lower)
        self._stroke(self.edge, line((-half, bottom), (-half, top)), line((half, bottom), (half, top)))
        self._stroke(self.sheet.theme.pen(0.3, "dashdot"), line((0, bottom - 1), (0, top + 1.2)))
        self._dimension("length", 0, half, -4.2)
        self._stroke(self.fine, *(line((side, bottom - 0.7), (side, -10.8)) for side in (-half, half)))
        gap = self._write(self.sketch.labels["full"], 0, -10.6, 0.5) / 2 + 0.6
        for side in (-1, 1):
            self._arrow(self.fine, (side * min(gap, half - 1.5), -9.7), (side * half, -9.7))
        return half

    def _cylinder(self) -> float:
        half, top, bottom, tilt = 7.5, 8.6, -8.6, 1.7
        lower = arc((0, bottom), half, tilt, 180, 360)
        self._fill(np.concatenate([lower, arc((0, top), half, tilt, 0, 180)]))
        self._stroke(self.fine, arc((0, top), half, tilt), lower)
        self._stroke(self.edge, line((-half, bottom), (-half, top)), line((half, bottom), (half, top)))
        self._stroke(self.sheet.theme.pen(0.3, "dashdot"), line((0, -11.3), (0, 11.3)))
        self._dimension("length", 0, half, -6.2)
        return half

    def _sphere(self) -> float:
        radius = 8.5
        self._fill(arc((0, 0), radius, radius))
        self._stroke(self.fine, arc((0, 0), 7.0, 7.0, 105, 165), arc((0, 0), 6.1, 6.1, 120, 150))
        self._stroke(self.edge, arc((0, 0), radius, radius))
        self._arrow(self.fine, (0, 0), (radius * 0.5, -radius * 0.866))
        self._write(self.sketch.labels["length"], 3.3, -4.1, 0)
        return radius

    def _point(self, half: float, position: float, label: Markup) -> None:
        sketch = self.sketch
        y = 0.0 if sketch.shape == "sphere" else 3.0
        x = half * (1 - position if sketch.coordinate == "depth" else position)
        self.sheet.add(Patch([arc(np.add(self.origin, (x, y)), 0.6, 0.6)], self.sheet.theme.accent))
        if sketch.coordinate:
            start = half if sketch.coordinate == "depth" else 0.0
            self._arrow(self.fine, (start, y), (x + np.sign(start - x) * 0.6, y))
            self._write(
                sketch.labels["coordinate"], (start + x) / 2 - 0.3, y + (1.0 if sketch.shape == "sphere" else -2.4), 0.5
            )
            self._write(label, x + 0.2, y + 1.5, 0.5)
        elif position == 1 or len(sketch.points) > 1:
            self._write(label, x - 0.9, y + 1.2, 1)
        else:
            self._write(label, x + 0.8, y + 1.2, 0)

    def _dimension(self, key: str, start: float, end: float, y: float) -> None:
        middle = (start + end) / 2
        for x in (start, end):
            self._arrow(self.fine, (middle, y), (x, y))
        self._write(self.sketch.labels[key], middle, y + 1.1, 0.5)

    def _write(self, label: Markup, x: float, y: float, align: float) -> float:
        words = self.sheet.setter.line(label, self.sheet.theme.type(8))
        self.sheet.add(words.at(self.origin[0] + x, self.origin[1] + y, align))
        return words.width

    def _arrow(self, pen: Pen, start: tuple[float, float], end: tuple[float, float]) -> None:
        self.sheet.arrow(pen, self.origin + start, self.origin + end)

    def _stroke(self, pen: Pen, *paths: Floats) -> None:
        self.sheet.stroke(pen, *(self.origin + path for path in paths))

    def _fill(self, outline: Floats) -> None:
        self.sheet.add(Patch([self.origin + outline], self.sheet.theme.body_fill))
