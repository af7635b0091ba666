"""The scales along the top and the right of a chart, in other units."""

import math
from dataclasses import dataclass

from chartgen.layout.chart.ticks import Tick, choose_ticks
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line
from chartgen.scene.data import Axis, Panel
from chartgen.scene.words.numbers import number
from chartgen.units.rounding import rounded

_SIZE = 8.0
_OFFSET = 2.2
_TITLE = 4.2
_QUARTERS = {0.25: "¼", 0.5: "½", 0.75: "¾"}


@dataclass(frozen=True)
class SecondAxes:
    sheet: Sheet
    panel: Panel

    def gutters(self, frame: Rect) -> tuple[float, float]:
        """The room needed at the right and at the top."""
        x, y = self.panel.x.second, self.panel.y.second
        right = 0.0
        if y:
            widths = (self._number(y, t.value).width for t in self._ticks(y, frame.height, False) if t.numbered)
            right = _OFFSET + max(widths, default=0) + _TITLE * bool(y.title)
        return right, _OFFSET + _SIZE * MM_PER_PT + _TITLE if x and x.title else 0

    def draw(self, frame: Rect) -> None:
        sheet, (right, top), marks = self.sheet, self.gutters(frame), []
        if (x := self.panel.x.second) and x.title:
            for tick in self._ticks(x, frame.width, True):
                place = frame.left + tick.place
                marks.append(line((place, frame.top), (place, frame.top + (1.5 if tick.numbered else 0.8))))
                sheet.add(*[self._number(x, tick.value).at(place, frame.top + _OFFSET + 0.3, 0.5)] * tick.numbered)
            sheet.add(self._title(x, frame.width).at(frame.center[0], frame.top + top - 2.6, 0.5))
        if y := self.panel.y.second:
            for tick in self._ticks(y, frame.height, False):
                place = frame.bottom + tick.place
                marks.append(line((frame.right, place), (frame.right + (1.5 if tick.numbered else 0.8), place)))
                sheet.add(*[self._number(y, tick.value).at(frame.right + _OFFSET, place, middle=True)] * tick.numbered)
            sheet.add(
                self._title(y, frame.height).at(frame.right + right - 0.8, frame.center[1], 0.5, angle=math.pi / 2)
            )
        if marks:
            sheet.stroke(sheet.theme.pen(0.5), *marks)

    def _ticks(self, axis: Axis, length: float, level: bool) -> list[Tick]:
        """A converted end is not round, so it gets no number."""
        grow = self.sheet.theme.lettering
        ticks = choose_ticks(
            axis.scale, length, lambda value: self._number(axis, value).width + 5 if level else 5, grow, axis.quarters
        )
        odd_ends = [end for end in axis.scale.knots if axis.title and rounded(end, 2) != end]
        return [tick for tick in ticks if (tick.weight or tick.numbered) and tick.value not in odd_ends]

    def _number(self, axis: Axis, value: float) -> Line:
        # Over a shorter range the numbers step by tenths, and a lone fraction would stand among decimals.
        in_fractions = (
            axis.quarters
            and axis.column.endswith("[in]")
            and axis.scale.high - axis.scale.low > 2
            and not axis.scale.log
        )
        quarter = _QUARTERS.get(value % 1) if in_fractions and value > 0 else None
        return self.sheet.setter.line(f"{int(value) or ''}{quarter}" if quarter else number(value), self._type(7.0))

    def _title(self, axis: Axis, length: float) -> Line:
        full, short = (self.sheet.setter.line(text, self._type(_SIZE)) for text in (axis.title, axis.symbol))
        return full if full.width <= length else short

    def _type(self, at_a_desk: float) -> Type:
        """On a wall chart, these are the lesser scales."""
        theme = self.sheet.theme
        return theme.soft_type(_SIZE) if theme.is_wall else theme.type(at_a_desk)
