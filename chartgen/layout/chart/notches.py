"""Find room in the upper right corner of a frame.

Only that corner will do: a reader carries a point down and to the left, and nothing may interrupt those grid lines.
"""

from collections.abc import Iterator, Sequence

import numpy as np

from chartgen.layout.chart.axes import Ruling
from chartgen.layout.chart.ticks import Tick
from chartgen.layout.geometry import Rect, resampled
from chartgen.layout.sheet import on_paper
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Panel

_CLEAR = 3.5
_SMALLEST_INSET = 50.0
_LARGEST_INSET = 0.56  # of the frame's width


class Corner:
    def __init__(self, panel: Panel, ruling: Ruling) -> None:
        self.frame = frame = ruling.frame
        paths = [resampled(on_paper(panel, frame, p), 1.0) for f in panel.families for c in f.curves for p in c.pieces]
        marked = [*(m.at for group in panel.marker_sets for m in group.markers), *(note.at for note in panel.notes)]
        marked += [example.at for example in panel.examples]
        self._points = np.concatenate([*paths, on_paper(panel, frame, marked) + 3])
        self._xs, self._ys = _edges(ruling.x, frame.left), _edges(ruling.y, frame.bottom)

    def for_inset(self, header: Rect | None) -> Rect | None:
        """The largest cell of a fair shape. It rises into the free part of the header, if there is one."""
        cells = []
        for left, lowest in self._steps():
            top = header.top if header and left >= header.left else self.frame.top
            width = self.frame.right - left
            bottom = next((y for y in self._ys if y >= max(lowest, top - 1.4 * width)), top)
            cell = Rect(left, bottom, self.frame.right, top)
            fair = min(width, cell.height) >= _SMALLEST_INSET and width <= 1.6 * cell.height
            if fair and width <= _LARGEST_INSET * self.frame.width and bottom < self.frame.top - 10:
                cells.append(cell)
        return max(cells, key=lambda cell: cell.width * cell.height, default=None)

    def for_block(self, width: float, height: float, inset: Rect | None) -> Rect | None:
        """The smallest cell of at least this size: under the inset, beside it, or in the corner itself."""
        frame, cells = self.frame, []
        corners = [(frame.right, inset.bottom), (inset.left, frame.top)] if inset else [(frame.right, frame.top)]
        for right, top in corners:
            bottom = max((y for y in self._ys if y <= top - height), default=-np.inf)
            for left, lowest in self._steps():
                stays_a_staircase = not inset or (left >= inset.left if top < frame.top else bottom >= inset.bottom)
                if left <= right - width and bottom >= lowest and stays_a_staircase:
                    cells.append(Rect(left, bottom, right, top))
        return min(cells, key=lambda cell: cell.width * cell.height, default=None)

    def _steps(self) -> Iterator[tuple[float, float]]:
        """For each grid line, how far down the corner to its right is empty."""
        for x in self._xs[1:]:
            heights = self._points[self._points[:, 0] > x - _CLEAR, 1]
            yield x, heights.max(initial=self.frame.bottom + 10) + _CLEAR


def _edges(ticks: Sequence[Tick], start: float) -> list[float]:
    """The grid lines along which a notch may run: the heavier ones, and the fine ones where those are far apart."""
    heavy = np.array([tick.place for tick in ticks if tick.weight])
    return sorted(start + tick.place for tick in ticks if tick.weight or np.abs(heavy - tick.place).min() > 3)


def outline(frame: Rect, notches: Sequence[Rect]) -> Floats:
    """The frame, stepping down around its notches."""
    points, height = [(frame.left, frame.bottom), (frame.left, frame.top)], frame.top
    for notch in sorted(notches, key=lambda notch: (notch.left, -notch.bottom)):
        points += [(notch.left, height), (notch.left, notch.bottom)]
        height = notch.bottom
    return np.array([*points, (frame.right, height), (frame.right, frame.bottom), points[0]])
