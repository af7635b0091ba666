"""Read a nomogram as its user does, from the ticks of its CSV alone."""

import csv
import io
import re
from collections import defaultdict

import numpy as np
from scipy.interpolate import CubicSpline, PchipInterpolator

from chartgen.publish.pipeline import compose, encode
from chartgen.spec.load import load_spec


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


class Ruler:
    def __init__(self, source, **page):
        self.composed = compose(load_spec(source, page))
        self.words = " ".join(text.words for text in self.composed.sheet.texts).replace("\xa0", " ")
        header, *rows = csv.reader(io.StringIO(encode(self.composed.sheet, ["csv"])["csv"].decode()))
        assert header == ["scale", "value", "x_mm", "y_mm"]
        self.rows = defaultdict(list)
        for name, *row in rows:
            self.rows[name].append(row)

    @property
    def complaints(self):
        return [*self.composed.warnings, *self.composed.faults]

    @property
    def stated_error(self):
        return float(re.search(r"alignment error: ([\d.]+)", self.words)[1])

    def ticks(self, name):
        return np.array(self.rows[name], float)

    def between_ticks(self, name):
        """Rows of value, x and y. Along the scale all three are smooth, however unevenly the values run."""
        ticks = self.ticks(name)
        along = np.append(0, np.cumsum(np.hypot(*np.diff(ticks[:, 1:], axis=0).T)))
        return CubicSpline(along, ticks)(np.linspace(0, along[-1], 20_000))

    def point(self, name, value):
        if listed := [row[1:] for row in self.rows[name] if row[0] == (value if value == str(value) else f"{value:g}")]:
            return np.array(listed[0], float)
        dense = self.between_ticks(name)
        assert dense[0, 0] - 1e-9 <= value <= dense[-1, 0] + 1e-9, f"{value} is not on the scale of {name}"
        return np.array([np.interp(value, dense[:, 0], dense[:, axis]) for axis in (1, 2)])

    def grid_point(self, values):
        """Where two lines of a grid cross, or where a block's curve passes a tick of its axis."""
        for (one, value), (other, other_value) in (values.items(), reversed(values.items())):
            if (name := f"{other} at {one} = {value:g}") in self.rows:
                return self.point(name, other_value)
        raise AssertionError(f"no line for {values}")

    def crossings(self, name, start, end):
        """The values at which a straightedge crosses a scale."""
        dense = self.between_ticks(name)
        sides = cross(end - start, dense[:, 1:] - start)
        before = np.flatnonzero(sides[:-1] * sides[1:] <= 0)
        shares = sides[before] / (sides[before] - sides[before + 1])
        return dense[before, 0] + shares * (dense[before + 1, 0] - dense[before, 0])

    def follow(self, values, layings):
        """The last straightedge. A laying names two marks and what they find; `A` is a turning line, `a+b` a grid."""
        points = {}

        def mark(name):
            if name in points:
                return points[name]
            if "+" in name:
                return self.grid_point({one: values[one] for one in name.split("+")})
            return self.point(name, values[name.removesuffix(" (2)")])

        for first, second, found in layings[:-1]:
            start = mark(first)
            end = start + np.array([1, 0]) if second is None else mark(second)  # a block is left on the level
            line = f"turning_line {found}".strip()
            if line in self.rows:
                x = self.ticks(line)[0, 1]
                points[found] = start + (end - start) * (x - start[0]) / (end[0] - start[0])
                far = f"turning_line {chr(ord(found) + 1)}" if found else ""
                if len(self.rows[line]) > 2:  # guide lines lead on to the next letter
                    near_heights, far_ticks = self.ticks(line)[:, 2], self.ticks(far)
                    upward = np.argsort(near_heights)
                    height = PchipInterpolator(near_heights[upward], far_ticks[upward, 2])(points[found][1])
                    points[far[-1]] = np.array([far_ticks[0, 1], height])
            else:
                (read,) = self.crossings(found, start, end)
                values = {**values, found: read}
        return mark(layings[-1][0]), mark(layings[-1][1])

    def miss(self, values, layings, answer):
        """In mm, of the true answer's point from the last straightedge."""
        start, end = self.follow(values, layings)
        return abs(cross(end - start, self.point(layings[-1][2], answer) - start)) / np.hypot(*(end - start))

    def is_straight(self, name):
        points = self.ticks(name)[:, 1:]
        way = points[-1] - points[0]
        return np.abs(cross(way, points - points[0])).max() / np.hypot(*way) < 0.01


def own(equations, scales, variables=None, **keys):
    """A spec. Each scale is a range, a mapping of its keys, or None for one that follows from the others."""
    listed = [
        {"var": name} | (scale if isinstance(scale, dict) else {"range": list(scale)} if scale else {})
        for name, scale in scales.items()
    ]
    model = {"equations": [equations] if isinstance(equations, str) else equations, "variables": variables or {}}
    return {"chartgen": 1, "model": model, "scales": listed, **keys}
