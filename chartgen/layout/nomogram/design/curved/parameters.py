"""The unknowns of a fit of curved scales, as one vector.

Each scale has a Chebyshev series for its x and one for its y. A scale that must stay upright has only a constant x.
A turning line has that constant and no y, since the straightedge sets the height on it.
"""

from collections.abc import Collection, Mapping

import numpy as np

from chartgen.layout.nomogram.design.chebyshev import basis
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.physics.arrays import Floats

X, Y = 0, 1

Columns = Mapping[int, float]
"""The x in mm at which each scale would stand if it could, by the scale's number."""


class Parameters:
    """Knows which part of the vector belongs to which scale. It holds no values itself."""

    def __init__(self, task: DesignTask, degree: int, upright: Collection[int]) -> None:
        self.task = task
        self.degree = degree
        self.are_all_upright = set(task.named) <= set(upright)
        self.size = 0
        self.slots: dict[tuple[int, int], slice] = {}  # by the scale's number and X or Y
        for number in task.named:
            self._add(number, X, 1 if number in upright else degree + 1)
            self._add(number, Y, degree + 1)
        for number in task.turning:
            self._add(number, X, 1)

    def _add(self, number: int, axis: int, terms: int) -> None:
        self.slots[number, axis] = slice(self.size, self.size + terms)
        self.size += terms

    def matrix(self, number: int, axis: int, s: Floats, derivative: int = 0) -> Floats:
        """Return the matrix (s.size, parameters) that gives one coordinate of a scale, or a derivative, at each s."""
        slot = self.slots[number, axis]
        matrix = np.zeros((s.size, self.size))
        matrix[:, slot] = basis(s, slot.stop - slot.start, derivative)
        return matrix

    def shape(self, values: Floats) -> Shape:
        """Return the shape that these values of the parameters stand for, fitted into the task's room."""
        series = np.zeros((len(self.task.scales), self.degree + 1, 2))
        for (number, axis), slot in self.slots.items():
            series[number, : slot.stop - slot.start, axis] = values[slot]
        series[self.task.turning, :, Y] = series[self.task.answer, :, Y]  # any graduation will do
        return Shape(self.task, {number: Track(terms) for number, terms in enumerate(series)}).filling_its_room()

    def of_parallel_scales(self, columns: Columns) -> Floats:
        """Return the values for the classic nomogram of the sums that come nearest to the steps."""
        task = self.task
        lines = _parallel_lines(task, columns)
        to_mm = task.height / 2 / max(abs(lines[number][1]) for number in task.named)
        origin = lines[0][0]
        values = np.zeros(self.size)
        for number, (middle, rise) in lines.items():
            values[self.slots[number, X].start] = columns[number]
            if number in task.named:
                values[self.slots[number, Y]][:2] = (middle - origin) * to_mm + task.height / 2, rise * to_mm
        return values


def _parallel_lines(task: DesignTask, columns: Columns) -> dict[int, tuple[float, float]]:
    """Return each scale's height at s = 0, and its rise from there to s = 1. The answer's scale has 0 and 1."""
    lines: dict[int, tuple[float, float]] = {}
    for laying in reversed(task.layings):
        first, second, result = laying.members
        if result not in lines:  # it is the answer, or the near side of a ladder, which starts like its far side
            far_sides = [line for number, line in lines.items() if task.scales[number].repeats == result]
            lines[result] = far_sides[0] if far_sides else (0.0, 1.0)
        middle, rise = lines[result]
        terms = np.column_stack([task.samples[first], task.samples[second], np.ones(task.samples.shape[1])])
        first_slope, second_slope, offset = np.linalg.lstsq(terms, task.samples[result])[0]
        lever = (columns[result] - columns[second]) / (columns[first] - columns[second])
        lines[first] = (middle + rise * offset, rise * first_slope / lever)
        lines[second] = (middle + rise * offset, rise * second_slope / (1 - lever))
    return lines
