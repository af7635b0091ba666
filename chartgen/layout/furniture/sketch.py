"""The small picture of the body, which shows the length in Bi and Fo and the point that the chart is about."""

import math
from collections.abc import Sequence

import numpy as np

from chartgen.language import phrase
from chartgen.layout.geometry import Rect, arc, line
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import Pen
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Sketch

WIDTH, HEIGHT = 35.0, 23.0
_ASPECTS = (0.1, 8.0)  # beyond these, a can would be drawn as a line
# As shares of the radius and of half the height, in the order in which their labels are stacked.
_PLACES = {"top": (0, 1), "rim": (1, 1), "side": (1, 0), "center": (0, 0), "bottom": (0, -1)}


def draw_sketches(sheet: Sheet, sketches: Sequence[Sketch], cell: Rect) -> None:
    for index, sketch in enumerate(sketches):
        x = cell.center[0] + (index - (len(sketches) - 1) / 2) * WIDTH
        _Drawing(sheet, sketch, np.array([x, cell.center[1]])).draw()


class _Drawing:
    """Coordinates are in mm from the middle of the picture."""

    def __init__(self, sheet: Sheet, sketch: Sketch, origin: Floats) -> None:
        self.sheet, self.sketch, self.origin = sheet, sketch, origin
        self.edge, self.fine = sheet.theme.pen(0.9), sheet.theme.pen(0.3)
        self.flow = Pen(0.4, sheet.theme.color(0))

    def draw(self) -> None:
        if self.sketch.shape == "can":
            self._can()
        elif self.sketch.on_belt:
            self._belt()
        else:
            self._in_a_stream()

    def _in_a_stream(self) -> None:
        bodies = {"slab": self._slab, "cylinder": self._cylinder, "sphere": self._sphere}
        bodies["ellipsoid"] = self._ellipsoid
        half = bodies.get(self.sketch.shape, self._brick)()
        sides = [-1] if "second" in self.sketch.labels else [-1, 1]
        if self.sketch.faces == "one":
            self._insulation(half)
            sides = [1] if self.sketch.shape == "slab" else sides
        for x in np.outer(sides, half + np.array([2.0, 3.6, 5.2])).ravel():
            self._arrow(self.flow, (x, -5.5), (x, 1.5))
        self._write(self.sketch.labels["flow"], sides[0] * (half + 0.9), 4.2 if half > 7.5 else 3.2, sides[0] < 0)
        for position, label in self.sketch.points.items():
            self._point(half, position, label)

    def _insulation(self, half: float) -> None:
        """Hatching on the left face, which exchanges no heat."""
        self._stroke(self.fine, *(line((-half, y), (-half - 1.4, y - 1.2)) for y in np.linspace(-5, 7, 9)))

    def _belt(self) -> None:
        """A slab from the side, on an open belt, with air along both faces."""
        slab, roller = Rect(-9.5, -1.0, 7.5, 4.0), 1.1
        self._fill(slab.outline)
        self._stroke(self.edge, slab.outline)
        axle = slab.bottom - 0.5 - roller
        self._stroke(self.fine, *(arc((x, axle), roller, roller) for x in (-14.5, 14.5)))
        runs = (line((-14.5, axle + y), (14.5, axle + y)) for y in (-roller, roller))
        self._stroke(self.sheet.theme.pen(0.6, "dashed"), *runs)
        for y in (5.6, 7.0, -5.3, -6.7):
            self._arrow(self.flow, (5.5, y), (-7.5, y))
        self._write(self.sketch.labels["flow"], -8.4, 5.4, 1)
        self._write(phrase("belt.belt"), 15.6, -6.9, 1)
        self._height("full", slab.right, slab.bottom, slab.top)

    def _can(self) -> None:
        """To scale. The sizes are on the left and below, which leaves the right for the names of the points."""
        sketch, labels = self.sketch, self.sketch.labels
        aspect = float(np.clip(sketch.aspect or 1.0, *_ASPECTS))
        half = min(5.8 if sketch.places or sketch.points else 9.0, 6.6 / aspect)
        rise, tilt = half * aspect, half * min(0.22, 0.1 + 0.2 * aspect)
        self.origin = self.origin + np.array([half - 5.6, 1.6])
        lower = arc((0, -rise), half, tilt, 180, 360)
        self._fill(np.concatenate([lower, arc((0, rise), half, tilt, 0, 180)]))
        sides = (line((x, -rise), (x, rise)) for x in (-half, half))
        self._stroke(self.edge, arc((0, rise), half, tilt), lower, *sides)
        floor = -rise - tilt - (2.4 if sketch.faces == "one" else 1.8)
        self._stroke(self.sheet.theme.pen(0.3, "dashdot"), line((0, -rise - tilt - 0.8), (0, rise + tilt + 1)))
        if sketch.faces == "one":
            hatches = np.linspace(0.9 - half, half, max(round(1.4 * half), 2))
            self._stroke(self.fine, *(line((x, floor + 2.2), (x - 0.9, floor + 1.2)) for x in hatches))
        key, start = ("length", 0.0) if "length" in labels else ("full", -half)
        self._stroke(self.fine, *(line((x, floor + 1), (x, floor - 0.8)) for x in (start, half)))
        self._span((start, floor), (half, floor))
        self._write(labels[key], (start + half) / 2, floor - 3.1, 0.5)
        self._stroke(self.fine, *(line((-half - 0.7, y), (-half - 2.8, y)) for y in (-rise, rise)))
        self._span((-half - 2, -rise), (-half - 2, rise))
        self._write(labels["second"], -half - 3.1, -0.9, 1)
        for x in -half - np.array([7.0, 8.6, 10.2]):
            self._arrow(self.flow, (x, -5.0), (x, 2.0))
        self._write(labels["flow"], -half - 11.6, 3.4, 0)
        self._points_in_can(half, rise)

    def _points_in_can(self, half: float, rise: float) -> None:
        sketch = self.sketch
        points: list[tuple[tuple[float, float], Markup]]
        points = [(shares, sketch.places[name]) for name, shares in _PLACES.items() if name in sketch.places]
        level = -1 if sketch.faces == "one" else 0
        numbered = [((1, 1) if isinstance(at, str) else (at, level), text) for at, text in sketch.points.items()]
        row = np.inf
        for (out, up), label in points or sorted(numbered, key=lambda point: (-point[0][1], -point[0][0])):
            x, y = out * half, up * rise
            # A leader from within slants, so as to pass the point on the edge.
            row = min(y if out == 1 else y + (2.6 if up > 0 else -2.2), row - 2.8)
            self._stroke(self.fine, line((x, y), (half + 1.7, row)))
            self.sheet.add(Patch([arc(np.add(self.origin, (x, y)), 0.6, 0.6)], self.sheet.theme.accent))
            self._write(label, half + 2.1, row - 0.7, 0, 6.5 if points else 8)
            if sketch.coordinate:
                self._arrow(self.fine, (0, y), (x - 0.6, y))
                self._write(sketch.labels["coordinate"], max(x / 2, 1.0), y + 0.9, 0.5)

    def _span(self, start: tuple[float, float], end: tuple[float, float]) -> None:
        """A dimension line. Its arrows point in from outside where there is no room between its ends."""
        ends, length = np.array([start, end]), math.dist(start, end)
        self._stroke(self.fine, ends)
        for tip, other in (ends, ends[::-1]):
            tail = tip + (other - tip) / length * (1.6 if length > 3.5 else -2.0)
            self.sheet.arrow(self.fine, self.origin + tail, self.origin + tip)

    def _slab(self) -> float:
        half, top, bottom = 7.5, 10.0, -6.5
        x = np.linspace(-half, half, 30)
        wave = -0.5 * np.sin(np.pi * x / half)
        upper, lower = np.column_stack([x, top + wave]), np.column_stack([x, bottom + wave])
        self._fill(np.concatenate([upper, lower[::-1]]))
        self._stroke(self.fine, upper, lower)
        self._stroke(self.edge, line((-half, bottom), (-half, top)), line((half, bottom), (half, top)))
        self._stroke(self.sheet.theme.pen(0.3, "dashdot"), line((0, bottom - 1), (0, top + 1.2)))
        if "length" in self.sketch.labels:
            self._dimension("length", 0, half, -4.2)
        self._full_size(-half, half, bottom)
        return half

    def _cylinder(self) -> float:
        labels = self.sketch.labels
        half, top, bottom, tilt = 7.5, 9.0, -8.6 if "length" in labels else -5.6, 1.7
        lower = arc((0, bottom), half, tilt, 180, 360)
        self._fill(np.concatenate([lower, arc((0, top), half, tilt, 0, 180)]))
        self._stroke(self.fine, arc((0, top), half, tilt), lower)
        self._stroke(self.edge, line((-half, bottom), (-half, top)), line((half, bottom), (half, top)))
        self._stroke(self.sheet.theme.pen(0.3, "dashdot"), line((0, bottom - 2.5), (0, 11.4)))
        if "length" in labels:
            self._dimension("length", 0, half, bottom + 2.2)
        else:
            self._full_size(-half, half, bottom)
        return half

    def _sphere(self) -> float:
        radius = 8.5
        self._fill(arc((0, 0), radius, radius))
        self._stroke(self.fine, arc((0, 0), 7.0, 7.0, 105, 165), arc((0, 0), 6.1, 6.1, 120, 150))
        self._stroke(self.edge, arc((0, 0), radius, radius))
        if "length" in self.sketch.labels:
            self._arrow(self.fine, (0, 0), (radius * 0.5, -radius * 0.866))
            self._write(self.sketch.labels["length"], 3.3, -4.1, 0)
        else:
            self._full_size(-radius, radius, -2, y=-10.3)
        return radius

    def _ellipsoid(self) -> float:
        """The thickness is level, as on a slab, and the length is upright. The width recedes."""
        half, top = 7.0, 9.2
        self._fill(arc((0, 1), half, top))
        self._stroke(self.fine, arc((0, 1), half, 2.6, 180, 360))
        self._stroke(self.edge, arc((0, 1), half, top))
        self._full_size(-half, half, 0, y=-10)
        self._height("third", half, 1 - top, 1 + top)
        self._write(self.sketch.labels["second"], 0, -5.2, 0.5)
        return half

    def _brick(self) -> float:
        """The thickness is level, as on a slab; the width is upright, and the length recedes."""
        front, back = Rect(-7.5, -6.5, 3.5, 7.0), np.array([4.0, 3.5])
        corners = front.outline
        rear = [corners[1], corners[1] + back, corners[2] + back, corners[3] + back, corners[3]]
        self._fill(line(corners[0], *rear))
        self._stroke(self.edge, corners, line(*rear), line(corners[2], corners[2] + back))
        self._full_size(front.left, front.right, front.bottom)
        self._height("second", front.right + back[0], front.bottom + back[1], front.top + back[1])
        self._write(self.sketch.labels["third"], 6.6, -7.0, 0)
        return 7.5

    def _full_size(self, left: float, right: float, bottom: float, y: float = -9.7) -> None:
        self._stroke(self.fine, *(line((x, bottom - 0.7), (x, y - 1.1)) for x in (left, right)))
        middle = (left + right) / 2
        gap = min(self._write(self.sketch.labels["full"], middle, y - 0.9, 0.5) / 2 + 0.6, right - middle - 1.5)
        self._arrow(self.fine, (middle - gap, y), (left, y))
        self._arrow(self.fine, (middle + gap, y), (right, y))

    def _height(self, key: str, right: float, bottom: float, top: float) -> None:
        self._stroke(self.fine, *(line((right + 0.7, y), (right + 4.2, y)) for y in (bottom, top)))
        for y in (bottom, top):
            self._arrow(self.fine, (right + 3.2, (bottom + top) / 2), (right + 3.2, y))
        self._write(self.sketch.labels[key], right + 4.1, (bottom + top) / 2 - 0.9, 0)

    def _point(self, half: float, position: float | str, label: Markup) -> None:
        sketch = self.sketch
        y = {"sphere": 0.0, "brick": 2.0, "ellipsoid": 1.0}.get(sketch.shape, 3.0)
        half = 5.5 if sketch.shape == "brick" else half
        if isinstance(position, str):  # a corner
            x, y = (3.5, 7.0) if sketch.shape == "brick" else (half, -5.6)
        else:
            x = half * (1 - position if sketch.coordinate == "depth" else position)
        if sketch.faces == "one" and sketch.shape == "slab" and not sketch.coordinate:
            x = 2 * x - half
        self.sheet.add(Patch([arc(np.add(self.origin, (x, y)), 0.6, 0.6)], self.sheet.theme.accent))
        if sketch.coordinate:
            start = half if sketch.coordinate == "depth" else 0.0
            self._arrow(self.fine, (start, y), (x + np.sign(start - x) * 0.6, y))
            rise = 1.0 if sketch.shape == "sphere" else -2.4
            self._write(sketch.labels["coordinate"], (start + x) / 2 - 0.3, y + rise, 0.5)
            self._write(label, x + 0.2, y + 1.5, 0.5)
        elif position != 0 or len(sketch.points) > 1 or sketch.shape == "brick":
            self._write(label, x - 0.9, y + (-3.0 if y > 5 else 1.2), 1)
        else:
            self._write(label, x + 0.8, y + 1.2, 0)

    def _dimension(self, key: str, start: float, end: float, y: float) -> None:
        middle = (start + end) / 2
        for x in (start, end):
            self._arrow(self.fine, (middle, y), (x, y))
        self._write(self.sketch.labels[key], middle, y + 1.1, 0.5)

    def _write(self, label: Markup, x: float, y: float, align: float, size: float = 8) -> float:
        words = self.sheet.setter.line(label, self.sheet.theme.type(size))
        self.sheet.add(words.at(self.origin[0] + x, self.origin[1] + y, align))
        return words.width

    def _arrow(self, pen: Pen, start: tuple[float, float], end: tuple[float, float]) -> None:
        self.sheet.arrow(pen, self.origin + start, self.origin + end)

    def _stroke(self, pen: Pen, *paths: Floats) -> None:
        self.sheet.stroke(pen, *(self.origin + path for path in paths))

    def _fill(self, outline: Floats) -> None:
        self.sheet.add(Patch([self.origin + outline], self.sheet.theme.body_fill))
