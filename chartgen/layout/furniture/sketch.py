"""The small picture of the body, which shows the length in Bi and Fo and the point that the chart is about.

The numbers in this file are the coordinates of the drawings, in mm from the middle of the picture. A sketch's labels
are "flow" for the medium, "length" for the length in Bi and Fo, "full", "second" and "third" for the body's whole
sizes, and "coordinate" for the arrow to the point.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.language import phrase
from chartgen.layout.furniture.canvas import Canvas
from chartgen.layout.geometry import Rect, arc, circle, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import Pen
from chartgen.markup import Markup
from chartgen.scene.data import Pair, Sketch

WIDTH, HEIGHT = 35.0, 23.0  # mm
_LEFT, _CENTER, _RIGHT = 0.0, 0.5, 1.0  # the alignment of words
_DOT_RADIUS = 0.6
_FLATTEST_CAN, _TALLEST_CAN = 0.1, 8.0  # height over diameter; beyond these, a can would be drawn as a line
# A can's named points, as shares of the radius and of half the height, in the order in which their labels are stacked.
_PLACES = {"top": (0, 1), "rim": (1, 1), "side": (1, 0), "center": (0, 0), "bottom": (0, -1)}


class _CanPoint(NamedTuple):
    outward: float  # as a share of the radius
    upward: float  # as a share of half the height
    label: Markup


def draw_sketches(sheet: Sheet, sketches: Sequence[Sketch], cell: Rect) -> None:
    """Draw the sketches side by side, in the middle of `cell`."""
    center_x, center_y = cell.center
    for index, sketch in enumerate(sketches):
        origin = center_x + (index - (len(sketches) - 1) / 2) * WIDTH, center_y
        if sketch.shape == "can":
            _Can(sheet, sketch, origin).draw()
        elif sketch.on_belt:
            _SlabOnABelt(sheet, sketch, origin).draw()
        else:
            _BodyInAStream(sheet, sketch, origin).draw()


class _Drawing(Canvas):
    """The pens and the parts that all the drawings share."""

    def __init__(self, sheet: Sheet, sketch: Sketch, origin: Pair) -> None:
        super().__init__(sheet, origin)
        self.sketch = sketch
        self.labels = sketch.labels
        self.edge_pen = sheet.theme.pen(0.9)
        self.fine_pen = sheet.theme.pen(0.3)
        self.axis_pen = sheet.theme.pen(0.3, "dashdot")
        self.flow_pen = Pen(0.4, sheet.theme.color(0))

    def write(self, label: Markup, x: float, y: float, align: float, size: float = 8) -> float:
        """Write a label, and return its width."""
        words = self.sheet.setter.line(label, self.sheet.theme.type(size))
        self.sheet.add(words.at(*self.on_sheet(x, y), align))
        return words.width

    def mark_point(self, x: float, y: float) -> None:
        self.dot(x, y, _DOT_RADIUS, self.sheet.theme.accent)

    def upright_dimension(self, label: Markup, right: float, bottom: float, top: float) -> None:
        """Show a height, beside the body's edge at x = `right`."""
        middle = (bottom + top) / 2
        self.stroke(self.fine_pen, *(line((right + 0.7, y), (right + 4.2, y)) for y in (bottom, top)))
        for y in (bottom, top):
            self.arrow(self.fine_pen, (right + 3.2, middle), (right + 3.2, y))
        self.write(label, right + 4.1, middle - 0.9, _LEFT)


class _SlabOnABelt(_Drawing):
    """A slab from the side, on an open belt, with air along both faces."""

    def draw(self) -> None:
        slab = Rect(-9.5, -1.0, 7.5, 4.0)
        self.body(slab.outline)
        self.stroke(self.edge_pen, slab.outline)
        roller_radius = 1.1
        axle = slab.bottom - 0.5 - roller_radius
        self.stroke(self.fine_pen, *(circle((x, axle), roller_radius) for x in (-14.5, 14.5)))
        belt = [line((-14.5, y), (14.5, y)) for y in (axle - roller_radius, axle + roller_radius)]
        self.stroke(self.sheet.theme.pen(0.6, "dashed"), *belt)
        for y in (5.6, 7.0, -5.3, -6.7):
            self.arrow(self.flow_pen, (5.5, y), (-7.5, y))
        self.write(self.labels["flow"], -8.4, 5.4, _RIGHT)
        self.write(phrase("belt.belt"), 15.6, -6.9, _RIGHT)
        self.upright_dimension(self.labels["full"], slab.right, slab.bottom, slab.top)


class _Can(_Drawing):
    """A can to scale. Its sizes are on the left and below, which leaves the right for the names of the points."""

    def __init__(self, sheet: Sheet, sketch: Sketch, origin: Pair) -> None:
        super().__init__(sheet, sketch, origin)
        aspect = float(np.clip(sketch.aspect or 1.0, _FLATTEST_CAN, _TALLEST_CAN))
        largest_radius = 5.8 if sketch.places or sketch.points else 9.0
        self.radius = min(largest_radius, 6.6 / aspect)
        self.half_height = self.radius * aspect
        self.tilt = self.radius * min(0.22, 0.1 + 0.2 * aspect)  # half the height of an end, seen from a little above
        self.move_origin(self.radius - 5.6, 1.6)

    def draw(self) -> None:
        self._draw_body()
        self._draw_sizes()
        for distance in (7.0, 8.6, 10.2):
            self.arrow(self.flow_pen, (-self.radius - distance, -5.0), (-self.radius - distance, 2.0))
        self.write(self.labels["flow"], -self.radius - 11.6, 3.4, _LEFT)
        self._draw_points()

    def _draw_body(self) -> None:
        radius, half_height, tilt = self.radius, self.half_height, self.tilt
        lower_rim = arc((0, -half_height), radius, tilt, 180, 360)
        self.body(np.concatenate([lower_rim, arc((0, half_height), radius, tilt, 0, 180)]))
        sides = [line((x, -half_height), (x, half_height)) for x in (-radius, radius)]
        self.stroke(self.edge_pen, arc((0, half_height), radius, tilt), lower_rim, *sides)
        self.stroke(self.axis_pen, line((0, -half_height - tilt - 0.8), (0, half_height + tilt + 1)))

    def _draw_sizes(self) -> None:
        """Draw the hatching of an insulated bottom, the radius or diameter under it, and the height at the left."""
        radius, half_height = self.radius, self.half_height
        is_insulated = self.sketch.faces == "one"
        y = -half_height - self.tilt - (2.4 if is_insulated else 1.8)
        if is_insulated:
            xs = np.linspace(0.9 - radius, radius, max(round(1.4 * radius), 2))
            self.stroke(self.fine_pen, *(line((x, y + 2.2), (x - 0.9, y + 1.2)) for x in xs))
        key, start = ("length", 0.0) if "length" in self.labels else ("full", -radius)
        self.stroke(self.fine_pen, *(line((x, y + 1), (x, y - 0.8)) for x in (start, radius)))
        self._dimension_line((start, y), (radius, y))
        self.write(self.labels[key], (start + radius) / 2, y - 3.1, _CENTER)

        ends = (-half_height, half_height)
        self.stroke(self.fine_pen, *(line((-radius - 0.7, end), (-radius - 2.8, end)) for end in ends))
        self._dimension_line((-radius - 2, -half_height), (-radius - 2, half_height))
        self.write(self.labels["second"], -radius - 3.1, -0.9, _RIGHT)

    def _dimension_line(self, start: Pair, end: Pair) -> None:
        """Draw a line with two arrowheads. They point in from outside where there is no room between its ends."""
        ends, length = line(start, end), math.dist(start, end)
        tail_length = 1.6 if length > 3.5 else -2.0
        self.stroke(self.fine_pen, ends)
        for tip, other_end in (ends, ends[::-1]):
            self.arrow(self.fine_pen, tip + (other_end - tip) / length * tail_length, tip)

    def _draw_points(self) -> None:
        """Mark the points, with leaders to labels that are stacked at the right."""
        named = self._named_points()
        label_y = np.inf
        for outward, upward, label in named or self._numbered_points():
            x, y = outward * self.radius, upward * self.half_height
            wanted_y = y
            if outward != 1:  # a leader from within slants, so as to pass the point on the edge
                wanted_y += 2.6 if upward > 0 else -2.2
            label_y = min(wanted_y, label_y - 2.8)
            self.stroke(self.fine_pen, line((x, y), (self.radius + 1.7, label_y)))
            self.mark_point(x, y)
            self.write(label, self.radius + 2.1, label_y - 0.7, _LEFT, size=6.5 if named else 8)
            if self.sketch.coordinate:
                self.arrow(self.fine_pen, (0, y), (x - _DOT_RADIUS, y))
                self.write(self.labels["coordinate"], max(x / 2, 1.0), y + 0.9, _CENTER)

    def _named_points(self) -> list[_CanPoint]:
        labels = self.sketch.places
        return [_CanPoint(*shares, labels[name]) for name, shares in _PLACES.items() if name in labels]

    def _numbered_points(self) -> list[_CanPoint]:
        """Return the points from the top down and from the side inward. A position that is a word is the corner."""
        level = -1 if self.sketch.faces == "one" else 0
        points = [
            _CanPoint(1, 1, label) if isinstance(position, str) else _CanPoint(position, level, label)
            for position, label in self.sketch.points.items()
        ]
        return sorted(points, key=lambda point: (-point.upward, -point.outward))


class _BodyInAStream(_Drawing):
    """Any other body, with the medium rising beside it. Each shape's method draws it and returns half its width."""

    def draw(self) -> None:
        shapes = {"slab": self._slab, "cylinder": self._cylinder, "sphere": self._sphere, "ellipsoid": self._ellipsoid}
        half = shapes.get(self.sketch.shape, self._brick)()
        if self.sketch.faces == "one":  # the left face exchanges no heat
            self.stroke(self.fine_pen, *(line((-half, y), (-half - 1.4, y - 1.2)) for y in np.linspace(-5, 7, 9)))
        self._draw_flow(half)
        for position, label in self.sketch.points.items():
            self._draw_point(half, position, label)

    def _draw_flow(self, half: float) -> None:
        left, right = -1, 1
        if self.sketch.faces == "one" and self.sketch.shape == "slab":
            sides = [right]
        elif "second" in self.labels:  # the sizes take the right
            sides = [left]
        else:
            sides = [left, right]
        for side in sides:
            for distance in (2.0, 3.6, 5.2):
                x = side * (half + distance)
                self.arrow(self.flow_pen, (x, -5.5), (x, 1.5))
        align = _RIGHT if sides[0] == left else _LEFT
        self.write(self.labels["flow"], sides[0] * (half + 0.9), 4.2 if half > 7.5 else 3.2, align)

    def _slab(self) -> float:
        half, top, bottom = 7.5, 10.0, -6.5
        xs = np.linspace(-half, half, 30)
        wave = -0.5 * np.sin(np.pi * xs / half)  # wavy ends show that the slab goes on
        upper_end, lower_end = np.column_stack([xs, top + wave]), np.column_stack([xs, bottom + wave])
        self.body(np.concatenate([upper_end, lower_end[::-1]]))
        self.stroke(self.fine_pen, upper_end, lower_end)
        self.stroke(self.edge_pen, line((-half, bottom), (-half, top)), line((half, bottom), (half, top)))
        self.stroke(self.axis_pen, line((0, bottom - 1), (0, top + 1.2)))
        if "length" in self.labels:
            self._half_size(half, y=-4.2)
        self._full_size(-half, half, bottom)
        return half

    def _cylinder(self) -> float:
        shows_radius = "length" in self.labels
        radius, top, tilt = 7.5, 9.0, 1.7
        bottom = -8.6 if shows_radius else -5.6
        lower_rim = arc((0, bottom), radius, tilt, 180, 360)
        self.body(np.concatenate([lower_rim, arc((0, top), radius, tilt, 0, 180)]))
        self.stroke(self.fine_pen, arc((0, top), radius, tilt), lower_rim)
        self.stroke(self.edge_pen, line((-radius, bottom), (-radius, top)), line((radius, bottom), (radius, top)))
        self.stroke(self.axis_pen, line((0, bottom - 2.5), (0, 11.4)))
        if shows_radius:
            self._half_size(radius, y=bottom + 2.2)
        else:
            self._full_size(-radius, radius, bottom)
        return radius

    def _sphere(self) -> float:
        radius = 8.5
        outline = circle((0, 0), radius)
        highlight = arc((0, 0), 7.0, 7.0, 105, 165), arc((0, 0), 6.1, 6.1, 120, 150)
        self.body(outline)
        self.stroke(self.fine_pen, *highlight)
        self.stroke(self.edge_pen, outline)
        if "length" in self.labels:
            self.arrow(self.fine_pen, (0, 0), (radius * 0.5, -radius * 0.866))
            self.write(self.labels["length"], 3.3, -4.1, _LEFT)
        else:
            self._full_size(-radius, radius, -2, y=-10.3)
        return radius

    def _ellipsoid(self) -> float:
        """Draw the thickness level, as on a slab, the length upright, and the width receding."""
        half, half_length, center_y = 7.0, 9.2, 1
        outline = arc((0, center_y), half, half_length)
        self.body(outline)
        self.stroke(self.fine_pen, arc((0, center_y), half, 2.6, 180, 360))
        self.stroke(self.edge_pen, outline)
        self._full_size(-half, half, 0, y=-10)
        self.upright_dimension(self.labels["third"], half, center_y - half_length, center_y + half_length)
        self.write(self.labels["second"], 0, -5.2, _CENTER)
        return half

    def _brick(self) -> float:
        """Draw the thickness level, as on a slab, the width upright, and the length receding."""
        front = Rect(-7.5, -6.5, 3.5, 7.0)
        back_x, back_y = back = np.array([4.0, 3.5])
        lower_left, lower_right, upper_right, upper_left, _ = front.outline
        rear_edges = [lower_right, lower_right + back, upper_right + back, upper_left + back, upper_left]
        self.body(line(lower_left, *rear_edges))
        self.stroke(self.edge_pen, front.outline, line(*rear_edges), line(upper_right, upper_right + back))
        self._full_size(front.left, front.right, front.bottom)
        self.upright_dimension(self.labels["second"], front.right + back_x, front.bottom + back_y, front.top + back_y)
        self.write(self.labels["third"], 6.6, -7.0, _LEFT)
        return -front.left

    def _full_size(self, left: float, right: float, bottom: float, y: float = -9.7) -> None:
        """Show the whole thickness at the height `y`, under a body that ends at `bottom`."""
        self.stroke(self.fine_pen, *(line((x, bottom - 0.7), (x, y - 1.1)) for x in (left, right)))
        middle = (left + right) / 2
        label_width = self.write(self.labels["full"], middle, y - 0.9, _CENTER)
        gap = min(label_width / 2 + 0.6, right - middle - 1.5)
        self.arrow(self.fine_pen, (middle - gap, y), (left, y))
        self.arrow(self.fine_pen, (middle + gap, y), (right, y))

    def _half_size(self, half: float, y: float) -> None:
        """Show the length from the axis to the right face."""
        for x in (0, half):
            self.arrow(self.fine_pen, (half / 2, y), (x, y))
        self.write(self.labels["length"], half / 2, y + 1.1, _CENTER)

    def _draw_point(self, half: float, position: float | str, label: Markup) -> None:
        sketch = self.sketch
        if sketch.shape == "brick":
            half = 5.5  # of its front face
        x, y = self._place_of(position, half)
        self.mark_point(x, y)
        is_only_the_center = position == 0 and len(sketch.points) == 1
        if sketch.coordinate:
            start = half if sketch.coordinate == "depth" else 0.0
            self.arrow(self.fine_pen, (start, y), (x + np.sign(start - x) * _DOT_RADIUS, y))
            rise = 1.0 if sketch.shape == "sphere" else -2.4
            self.write(self.labels["coordinate"], (start + x) / 2 - 0.3, y + rise, _CENTER)
            self.write(label, x + 0.2, y + 1.5, _CENTER)
        elif is_only_the_center and sketch.shape != "brick":
            self.write(label, x + 0.8, y + 1.2, _LEFT)
        else:
            self.write(label, x - 0.9, y + (-3.0 if y > 5 else 1.2), _RIGHT)

    def _place_of(self, position: float | str, half: float) -> Pair:
        """Return where a position is drawn. One that is a word is the corner."""
        sketch = self.sketch
        if isinstance(position, str):
            x, y = (3.5, 7.0) if sketch.shape == "brick" else (half, -5.6)
        else:
            x = half * (1 - position if sketch.coordinate == "depth" else position)
            y = {"sphere": 0.0, "brick": 2.0, "ellipsoid": 1.0}.get(sketch.shape, 3.0)
        if sketch.faces == "one" and sketch.shape == "slab" and not sketch.coordinate:
            x = 2 * x - half  # positions run across the whole slab, from the insulated face
        return x, y
