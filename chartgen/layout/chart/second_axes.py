"""The scales along the top and the right of a chart, in other units."""

import math
from collections.abc import Iterator

from chartgen.layout.chart.ticks import FINE, Tick, choose_ticks
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Axis, Panel
from chartgen.scene.words.numbers import number
from chartgen.units.rounding import rounded

_TITLE_SIZE = 8.0  # pt
_NUMBER_SIZE = 7.0  # pt
_NUMBER_OFFSET = 2.2  # mm from the frame
_TITLE_ROOM = 4.2  # mm
_BETWEEN_NUMBERS = 5  # mm
_QUARTERS = {0.25: "¼", 0.5: "½", 0.75: "¾"}


class SecondAxes:
    """A second axis without a title has the unit of the first. It is repeated at the right, but not along the top."""

    def __init__(self, sheet: Sheet, panel: Panel) -> None:
        self._sheet = sheet
        self._top_axis = panel.x.second if panel.x.second and panel.x.second.title else None
        self._right_axis = panel.y.second
        self.top_gutter = _NUMBER_OFFSET + _TITLE_SIZE * MM_PER_PT + _TITLE_ROOM if self._top_axis else 0

    def right_gutter(self, frame: Rect) -> float:
        if (axis := self._right_axis) is None:
            return 0.0
        numbered = [tick for tick in self._ticks(axis, frame.height, is_level=False) if tick.numbered]
        widest = max((self._number(axis, tick.value).width for tick in numbered), default=0)
        return _NUMBER_OFFSET + widest + (_TITLE_ROOM if axis.title else 0)

    def draw(self, frame: Rect) -> None:
        marks: list[Floats] = []
        if self._top_axis:
            marks += self._letter_the_top(self._top_axis, frame)
        if self._right_axis:
            marks += self._letter_the_right(self._right_axis, frame)
        if marks:
            self._sheet.stroke(self._sheet.theme.pen(0.5), *marks)

    def _letter_the_top(self, axis: Axis, frame: Rect) -> list[Floats]:
        """Write the numbers and the title, and return the tick marks."""
        marks = []
        for tick in self._ticks(axis, frame.width, is_level=True):
            x = frame.left + tick.place
            marks.append(line((x, frame.top), (x, frame.top + _mark_length(tick))))
            if tick.numbered:
                self._sheet.add(self._number(axis, tick.value).at(x, frame.top + _NUMBER_OFFSET + 0.3, align=0.5))
        title = self._title(axis, frame.width)
        self._sheet.add(title.at(frame.center[0], frame.top + self.top_gutter - 2.6, align=0.5))
        return marks

    def _letter_the_right(self, axis: Axis, frame: Rect) -> list[Floats]:
        """Write the numbers and the title, and return the tick marks."""
        marks = []
        for tick in self._ticks(axis, frame.height, is_level=False):
            y = frame.bottom + tick.place
            marks.append(line((frame.right, y), (frame.right + _mark_length(tick), y)))
            if tick.numbered:
                self._sheet.add(self._number(axis, tick.value).at(frame.right + _NUMBER_OFFSET, y, middle=True))
        x = frame.right + self.right_gutter(frame) - 0.8
        self._sheet.add(self._title(axis, frame.height).at(x, frame.center[1], align=0.5, angle=math.pi / 2))
        return marks

    def _ticks(self, axis: Axis, length: float, is_level: bool) -> Iterator[Tick]:
        """Yield the heavier and the numbered ticks. An end that a conversion has left unround gets none."""

        def room(value: float) -> float:
            return self._number(axis, value).width + _BETWEEN_NUMBERS if is_level else _BETWEEN_NUMBERS

        odd_ends = [end for end in axis.scale.knots if axis.title and rounded(end, 2) != end]
        for tick in choose_ticks(axis.scale, length, room, self._sheet.theme.lettering, axis.quarters):
            if (tick.weight > FINE or tick.numbered) and tick.value not in odd_ends:
                yield tick

    def _number(self, axis: Axis, value: float) -> Line:
        if value > 0 and value % 1 in _QUARTERS and _is_in_fractions(axis):
            text = f"{int(value) or ''}{_QUARTERS[value % 1]}"
        else:
            text = number(value)
        return self._sheet.setter.line(text, self._type(_NUMBER_SIZE))

    def _title(self, axis: Axis, length: float) -> Line:
        setter, type_ = self._sheet.setter, self._type(_TITLE_SIZE)
        title = setter.line(axis.title, type_)
        return title if title.width <= length else setter.line(axis.symbol, type_)

    def _type(self, size_at_a_desk: float) -> Type:
        """On a wall chart these are the lesser scales, so their type stays small and pale."""
        theme = self._sheet.theme
        return theme.soft_type(_TITLE_SIZE) if theme.is_wall else theme.type(size_at_a_desk)


def _mark_length(tick: Tick) -> float:
    return 1.5 if tick.numbered else 0.8


def _is_in_fractions(axis: Axis) -> bool:
    """Tell whether an axis is in inches, and long enough for quarters. A shorter one steps by tenths."""
    scale = axis.scale
    return axis.quarters and axis.column.endswith("[in]") and scale.high - scale.low > 2 and not scale.log
