"""Where a panel goes on the page, and the lines that follow from that alone."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from chartgen.layout.chart.axes import Axes, Ruling
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import on_paper
from chartgen.physics.arrays import Floats


@dataclass(frozen=True)
class Placement:
    axes: Axes
    cell: Rect
    ruling: Ruling
    notches: Sequence[Rect] = ()
    is_enlargement: bool = False

    @property
    def frame(self) -> Rect:
        return self.ruling.frame

    @property
    def notch_boxes(self) -> Floats:
        return np.array([notch.box for notch in self.notches]).reshape(-1, 5)

    @cached_property
    def break_lines(self) -> list[Floats]:
        """The lines across the frame at which a scale changes."""
        x, y = self.axes.panel.x.scale, self.axes.panel.y.scale
        return self.lines_across(x.place(x.breaks) * self.frame.width, y.place(y.breaks) * self.frame.height)

    @cached_property
    def window(self) -> Rect | None:
        """The part of the frame that is enlarged elsewhere."""
        panel = self.axes.panel
        if panel.enlarged is None:
            return None
        x, y = panel.enlarged.x.scale, panel.enlarged.y.scale
        corners = on_paper(panel, self.frame, [(x.low, y.low), (x.high, y.high)])
        (left, bottom), (right, top) = np.sort(corners, axis=0)
        return Rect(left, bottom, right, top)

    def lines_across(self, xs: Iterable[float], ys: Iterable[float]) -> list[Floats]:
        """Return lines across the frame, at these distances from its left and from its bottom."""
        frame = self.frame
        upright = [line((frame.left + x, frame.bottom), (frame.left + x, frame.top)) for x in xs]
        level = [line((frame.left, frame.bottom + y), (frame.right, frame.bottom + y)) for y in ys]
        return upright + level
