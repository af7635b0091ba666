"""The picture of the product on a wall chart: its full size, and the faces that exchange heat."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from chartgen.layout.geometry import Rect, arc, line
from chartgen.layout.sheet import Item, Patch, Sheet
from chartgen.layout.theme import Pen
from chartgen.markup import Markup
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Sketch

HEIGHT = 32.0
_FLAT = 0.3  # of its diameter


def wall_sketch(sheet: Sheet, sketches: Sequence[Sketch], cell: Rect) -> list[Item]:
    """There is room for one, so a sheet of several shapes shows the first."""
    scratch = replace(sheet, items=[])
    if sketches:
        _Picture(scratch, sketches[0], cell).draw()
    return scratch.items


class _Picture:
    """Coordinates are from the middle of the body."""

    def __init__(self, sheet: Sheet, sketch: Sketch, cell: Rect) -> None:
        self.sheet, self.sketch, self.cell = sheet, sketch, cell
        self.origin = np.array([cell.left + 20.5, cell.center[1] + 2.5])
        self.edge, self.fine = sheet.theme.pen(0.8), sheet.theme.pen(0.35)

    def draw(self) -> None:
        sketch, sheet = self.sketch, self.sheet
        bodies = {"slab": self._slab, "cylinder": self._cylinder, "sphere": self._sphere, "can": self._can}
        bodies["ellipsoid"] = self._ellipsoid
        center, half = bodies.get(sketch.shape, self._brick)()
        for position, label in list(sketch.points.items())[:1]:
            if sketch.shape == "can" and position != 0:
                self._point_in_can(position, label)
                continue
            share = 1.0 if isinstance(position, str) else position
            y = -half + 2 * half * share if sketch.faces == "one" else half * share
            sheet.add(Patch([arc(self._at(center, y), 0.9, 0.9)], sheet.theme.ink))
            words = sheet.setter.line(label, sheet.theme.type(8, bold=True))
            x = center + 1.8 if words.width < 9 or sketch.shape in ("slab", "cylinder") else center + 1.2
            sheet.add(words.at(self.origin[0] + x, self.origin[1] + np.clip(y, 2.4 - half, half - 2.4), middle=True))
        for row, words in enumerate(
            sheet.setter.paragraph(sketch.labels["flow"], sheet.theme.soft_type(8), self.cell.width)
        ):
            sheet.add(words.at(self.cell.left, self.origin[1] - 17 - 3.3 * row))

    def _point_in_can(self, position: float | str, label: Markup) -> None:
        """A position runs from the axis to the side, and a corner is on the rim."""
        x, y = (
            (10.0, 6.0) if isinstance(position, str) else (10 * position, -6.0 if self.sketch.faces == "one" else -1.0)
        )
        self.sheet.add(Patch([arc(self._at(x, y), 0.9, 0.9)], self.sheet.theme.ink))
        words = self.sheet.setter.line(label, self.sheet.theme.type(8, bold=True))
        end = self._at(x - 1.6, float(np.clip(y, -4.5, 2)))
        self.sheet.add(words.at(end[0], end[1], 1, middle=True))

    def _slab(self) -> tuple[float, float]:
        box = Rect(-19.5, -5, 19.5, 5)
        self._body(box.outline)
        if self.sketch.faces == "one":
            self._stroke(self.sheet.theme.pen(2.2), line((-20, 7), (-20, -5.4), (20, -5.4), (20, 7)))
        for side in (1,) if self.sketch.faces == "one" else (1, -1):
            self._flow([(x, 5 * side) for x in np.linspace(-15, 15, 5)], (0, side))
        self._size("full", 21, -5, 5)
        return -3, 5

    def _cylinder(self) -> tuple[float, float]:
        self._body(np.concatenate([arc((-16.5, 0), 3, 6, 90, 270), arc((16.5, 0), 3, 6, -90, 90), [(-16.5, 6)]]))
        self._stroke(self.edge, arc((16.5, 0), 3, 6, 90, 270))
        for side in (1, -1):
            self._flow([(x, 6 * side) for x in np.linspace(-14, 14, 5)], (0, side))
        self._size("full", 20, -6, 6)
        return -5, 6

    def _sphere(self) -> tuple[float, float]:
        self._body(arc((0, 0), 9.5, 9.5))
        for angle in np.radians([0, 45, 135, 180, 225, 315]):
            direction = np.array([np.cos(angle), np.sin(angle)])
            self._flow([9.5 * direction], direction)
        self._size("full", 17, -9.5, 9.5, start=2)
        return 0, 9.5

    def _ellipsoid(self) -> tuple[float, float]:
        radii = np.array([14.5, 6.5])
        self._body(arc((0, 0), radii[0], radii[1]))
        for angle in np.radians([55, 90, 125, 180]):
            way = np.array([np.cos(angle), np.sin(angle)])
            self._flow([radii * way], way / radii / np.hypot(*(way / radii)))
        self._size("full", 17, -6.5, 6.5, start=4)
        self._level_size("third", -14.5, 14.5, -10.5)
        return -3, 6.5

    def _can(self) -> tuple[float, float]:
        """A flat one, such as a patty, is drawn wider and lower."""
        is_flat = self.sketch.aspect is not None and self.sketch.aspect < _FLAT
        radius, half = (13.0, 2.6) if is_flat else (10.0, 6.0)
        rims = arc((0, -half), radius, 2, 180, 360), arc((0, half), radius, 2, 0, 180)
        self._body(np.concatenate([*rims, [(-radius, -half)]]))
        self._stroke(self.edge, arc((0, half), radius, 2, 180, 360))
        levels = (0.0,) if is_flat else (-3.0, 3.0)
        self._flow([(-radius, y) for y in levels], (-1, 0))
        self._flow([(radius, y) for y in levels if not is_flat], (1, 0))
        self._flow([(x, half + 2) for x in ((-6, 0, 6) if is_flat else (0,))], (0, 1))
        self._size("second", 17, -half, half, start=radius + 1)
        self._level_size("full", -radius, radius, -half - 5.5)
        self.origin = self.origin - (0, 2 if is_flat else 0)
        return 0, half

    def _brick(self) -> tuple[float, float]:
        front, back = Rect(-14, -7, 10, 2).outline, np.array([6.0, 4.0])
        self._body(line(front[0], front[1], front[1] + back, front[2] + back, front[3] + back, front[3], front[0]))
        self._stroke(self.edge, front[1:4], line(front[2], front[2] + back))
        self._flow([(x, 6) for x in (-4, 4, 12)], (0, 1))
        self._flow([(-14, -2.5)], (-1, 0))
        self._size("full", 17, -3, 6)
        self._level_size("third", -14, 10, -10.5)
        self._write(self.sketch.labels["second"], 14, -7.5, 0)
        self.origin = self.origin - (0, 2.5)
        return -4, 4.5

    def _at(self, x: float, y: float) -> Floats:
        return np.array([self.origin[0] + x, self.origin[1] + y])

    def _body(self, outline: Floats) -> None:
        self.sheet.add(Patch([self.origin + outline], self.sheet.theme.body_fill, self.edge))

    def _stroke(self, pen: Pen, *paths: Floats) -> None:
        self.sheet.stroke(pen, *(self.origin + path for path in paths))

    def _flow(self, points: Sequence[ArrayLike], outward: ArrayLike) -> None:
        pen = Pen(0.8, self.sheet.theme.soft_ink)
        for point in points:
            near, middle, far = (self.origin + point + np.multiply(outward, distance) for distance in (0.8, 3.2, 5.6))
            if self.sketch.heated is None:
                self.sheet.arrow(pen, middle, near, head=1.8)
                self.sheet.arrow(pen, middle, far, head=1.8)
            elif self.sketch.heated:
                self.sheet.arrow(pen, far, near, head=2.2)
            else:
                self.sheet.arrow(pen, near, far, head=2.2)

    def _size(self, key: str, x: float, bottom: float, top: float, start: float | None = None) -> None:
        self._stroke(self.fine, *(line((start or x, y), (x + 2.6, y)) for y in (bottom, top)))
        for y in (bottom, top):
            self.sheet.arrow(self.fine, self._at(x + 1.6, (bottom + top) / 2), self._at(x + 1.6, y), head=1.6)
        self._write(self.sketch.labels[key], x + 3.2, (bottom + top) / 2, 0)

    def _level_size(self, key: str, left: float, right: float, y: float) -> None:
        gap = self._write(self.sketch.labels[key], (left + right) / 2, y, 0.5) / 2 + 0.8
        self._stroke(self.fine, *(line((x, y - 1), (x, y + 3)) for x in (left, right)))
        for side, x in ((-1, left), (1, right)) if gap < (right - left) / 2 - 1.7 else ():
            self.sheet.arrow(self.fine, self._at((left + right) / 2 + side * gap, y), self._at(x, y), head=1.6)

    def _write(self, label: Markup, x: float, y: float, align: float) -> float:
        words = self.sheet.setter.block(
            label, self.sheet.theme.type(8, bold=True), self.cell.right - self.origin[0] - x
        )
        self.sheet.add(words.in_box(np.array([*(self._at(x + (0.5 - align) * words.width, y)), 0, 0, 0])))
        return words.width
