"""The picture of the product on a wall chart: its full size, and the faces that exchange heat.

The numbers in this file are the coordinates of the drawings, in mm from the middle of the body.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.layout.furniture.canvas import Canvas
from chartgen.layout.geometry import Rect, arc, circle, line
from chartgen.layout.sheet import Item, Sheet
from chartgen.layout.theme import Pen
from chartgen.markup import Markup
from chartgen.scene.data import Sketch

HEIGHT = 32.0  # mm
_FLAT = 0.3  # a can's height over its diameter, below which it is drawn as a patty
_TYPE_SIZE = 8  # pt
_DOT_RADIUS = 0.9
_UP, _DOWN, _LEFT, _RIGHT = (0, 1), (0, -1), (-1, 0), (1, 0)


class _PointScale(NamedTuple):
    """The upright line in a body along which its point is marked."""

    x: float
    half_height: float


def wall_sketch(sheet: Sheet, sketches: Sequence[Sketch], cell: Rect) -> list[Item]:
    """Return the picture. There is room for one, so a sheet of several shapes shows the first."""
    scratch = replace(sheet, items=[])
    if sketches:
        _Picture(scratch, sketches[0], cell).draw()
    return scratch.items


class _Picture(Canvas):
    """Each shape's method draws the body with its sizes and its arrows of heat."""

    def __init__(self, sheet: Sheet, sketch: Sketch, cell: Rect) -> None:
        super().__init__(sheet, (cell.left + 20.5, cell.center[1] + 2.5))
        self.sketch = sketch
        self.cell = cell
        self.edge_pen = sheet.theme.pen(0.8)
        self.fine_pen = sheet.theme.pen(0.35)
        self.label_type = sheet.theme.type(_TYPE_SIZE, bold=True)

    def draw(self) -> None:
        sketch, sheet = self.sketch, self.sheet
        shapes = {
            "slab": self._slab,
            "cylinder": self._cylinder,
            "sphere": self._sphere,
            "ellipsoid": self._ellipsoid,
            "can": self._can,
        }
        scale = shapes.get(sketch.shape, self._brick)()
        if sketch.points:
            position, label = next(iter(sketch.points.items()))  # there is room for one
            if sketch.shape == "can" and position != 0:
                self._point_in_a_can(position, label)
            else:
                self._point(scale, position, label)
        caption = sheet.setter.paragraph(sketch.labels["flow"], sheet.theme.soft_type(_TYPE_SIZE), self.cell.width)
        for row, words in enumerate(caption):
            sheet.add(words.at(self.cell.left, self.origin[1] - 17 - 3.3 * row))

    def _point(self, scale: _PointScale, position: float | str, label: Markup) -> None:
        """Mark a position, which runs up to the top face from the middle, or from the bottom if that is insulated."""
        x, half = scale
        share = 1.0 if isinstance(position, str) else position
        y = -half + 2 * half * share if self.sketch.faces == "one" else half * share
        self.dot(x, y, _DOT_RADIUS, self.sheet.theme.ink)
        words = self.sheet.setter.line(label, self.label_type)
        has_room = words.width < 9 or self.sketch.shape in ("slab", "cylinder")
        inside_the_body = float(np.clip(y, 2.4 - half, half - 2.4))
        self.sheet.add(words.at(*self.on_sheet(x + (1.8 if has_room else 1.2), inside_the_body), middle=True))

    def _point_in_a_can(self, position: float | str, label: Markup) -> None:
        """Mark a position, which runs from the axis to the side. One that is a word is the corner, on the rim."""
        if isinstance(position, str):
            x, y = 10.0, 6.0
        else:
            x = 10 * position
            y = -6.0 if self.sketch.faces == "one" else -1.0
        self.dot(x, y, _DOT_RADIUS, self.sheet.theme.ink)
        words = self.sheet.setter.line(label, self.label_type)
        self.sheet.add(words.at(*self.on_sheet(x - 1.6, float(np.clip(y, -4.5, 2))), align=1, middle=True))

    def _slab(self) -> _PointScale:
        half = 5
        xs = np.linspace(-15, 15, 5)
        is_in_a_pan = self.sketch.faces == "one"
        self.body(Rect(-19.5, -half, 19.5, half).outline, self.edge_pen)
        if is_in_a_pan:
            self.stroke(self.sheet.theme.pen(2.2), line((-20, 7), (-20, -5.4), (20, -5.4), (20, 7)))
        self._heat_arrows([(x, half) for x in xs], _UP)
        if not is_in_a_pan:
            self._heat_arrows([(x, -half) for x in xs], _DOWN)
        self._upright_size("full", 21, -half, half)
        return _PointScale(-3, half)

    def _cylinder(self) -> _PointScale:
        radius = 6
        xs = np.linspace(-14, 14, 5)
        left_end, right_end = arc((-16.5, 0), 3, radius, 90, 270), arc((16.5, 0), 3, radius, -90, 90)
        self.body(np.concatenate([left_end, right_end, [(-16.5, radius)]]), self.edge_pen)
        self.stroke(self.edge_pen, arc((16.5, 0), 3, radius, 90, 270))
        self._heat_arrows([(x, radius) for x in xs], _UP)
        self._heat_arrows([(x, -radius) for x in xs], _DOWN)
        self._upright_size("full", 20, -radius, radius)
        return _PointScale(-5, radius)

    def _sphere(self) -> _PointScale:
        radius = 9.5
        self.body(circle((0, 0), radius), self.edge_pen)
        for angle in np.radians([0, 45, 135, 180, 225, 315]):
            direction = np.array([np.cos(angle), np.sin(angle)])
            self._heat_arrows([radius * direction], direction)
        self._upright_size("full", 17, -radius, radius, from_x=2)
        return _PointScale(0, radius)

    def _ellipsoid(self) -> _PointScale:
        half_length, half = radii = np.array([14.5, 6.5])
        self.body(arc((0, 0), half_length, half), self.edge_pen)
        for angle in np.radians([55, 90, 125, 180]):
            on_a_circle = np.array([np.cos(angle), np.sin(angle)])
            normal = on_a_circle / radii
            self._heat_arrows([radii * on_a_circle], normal / np.hypot(*normal))
        self._upright_size("full", 17, -half, half, from_x=4)
        self._level_size("third", -half_length, half_length, -10.5)
        return _PointScale(-3, half)

    def _can(self) -> _PointScale:
        is_flat = self.sketch.aspect is not None and self.sketch.aspect < _FLAT
        radius, half = (13.0, 2.6) if is_flat else (10.0, 6.0)
        tilt = 2  # half the height of an end, seen from a little above
        lower_rim, upper_rim = arc((0, -half), radius, tilt, 180, 360), arc((0, half), radius, tilt, 0, 180)
        self.body(np.concatenate([lower_rim, upper_rim, [(-radius, -half)]]), self.edge_pen)
        self.stroke(self.edge_pen, arc((0, half), radius, tilt, 180, 360))
        if is_flat:
            self._heat_arrows([(-radius, 0)], _LEFT)
            self._heat_arrows([(x, half + tilt) for x in (-6, 0, 6)], _UP)
        else:
            self._heat_arrows([(-radius, -3), (-radius, 3)], _LEFT)
            self._heat_arrows([(radius, -3), (radius, 3)], _RIGHT)
            self._heat_arrows([(0, half + tilt)], _UP)
        self._upright_size("second", 17, -half, half, from_x=radius + 1)
        self._level_size("full", -radius, radius, -half - 5.5)
        if is_flat:
            self.move_origin(0, -tilt)  # to the middle of the side that is seen
        return _PointScale(0, half)

    def _brick(self) -> _PointScale:
        lower_left, lower_right, upper_right, upper_left, _ = Rect(-14, -7, 10, 2).outline
        back = np.array([6.0, 4.0])
        rear_corners = lower_right + back, upper_right + back, upper_left + back
        self.body(line(lower_left, lower_right, *rear_corners, upper_left, lower_left), self.edge_pen)
        self.stroke(self.edge_pen, line(lower_right, upper_right, upper_left), line(upper_right, upper_right + back))
        self._heat_arrows([(x, 6) for x in (-4, 4, 12)], _UP)
        self._heat_arrows([(-14, -2.5)], _LEFT)
        self._upright_size("full", 17, -3, 6)
        self._level_size("third", -14, 10, -10.5)
        self._write_size("second", 14, -7.5, align=0)
        self.move_origin(0, -2.5)  # to the middle of the front face
        return _PointScale(-4, 4.5)

    def _heat_arrows(self, points: Sequence[ArrayLike], outward: ArrayLike) -> None:
        """Draw arrows at points of the surface: in for heating, out for cooling, and both ways if either may be."""
        pen = Pen(0.8, self.sheet.theme.soft_ink)
        for point in points:
            near, middle, far = (np.add(point, np.multiply(outward, distance)) for distance in (0.8, 3.2, 5.6))
            if self.sketch.heated is None:
                self.arrow(pen, middle, near, head=1.8)
                self.arrow(pen, middle, far, head=1.8)
            elif self.sketch.heated:
                self.arrow(pen, far, near, head=2.2)
            else:
                self.arrow(pen, near, far, head=2.2)

    def _upright_size(self, key: str, x: float, bottom: float, top: float, from_x: float | None = None) -> None:
        """Show a height at the right of `x`. Its extension lines reach back to `from_x`, if that is given."""
        middle = (bottom + top) / 2
        self.stroke(self.fine_pen, *(line((from_x or x, y), (x + 2.6, y)) for y in (bottom, top)))
        for y in (bottom, top):
            self.arrow(self.fine_pen, (x + 1.6, middle), (x + 1.6, y), head=1.6)
        self._write_size(key, x + 3.2, middle, align=0)

    def _level_size(self, key: str, left: float, right: float, y: float) -> None:
        """Show a width, with arrows if its name leaves room for them."""
        middle = (left + right) / 2
        gap = self._write_size(key, middle, y, align=0.5) / 2 + 0.8
        self.stroke(self.fine_pen, *(line((x, y - 1), (x, y + 3)) for x in (left, right)))
        if gap < (right - left) / 2 - 1.7:
            self.arrow(self.fine_pen, (middle - gap, y), (left, y), head=1.6)
            self.arrow(self.fine_pen, (middle + gap, y), (right, y), head=1.6)

    def _write_size(self, key: str, x: float, y: float, align: float) -> float:
        """Write the name of a size, wrapped at the cell's edge and centered on `y`. Return its width."""
        words = self.sheet.setter.block(self.sketch.labels[key], self.label_type, self.cell.right - self.origin[0] - x)
        center = self.on_sheet(x + (0.5 - align) * words.width, y)
        self.sheet.add(words.in_box(np.array([*center, *words.half_size, 0])))
        return words.width
