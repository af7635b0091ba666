"""Fit a panel's frame into its cell, and draw the numbers and titles around it."""

import math
from dataclasses import dataclass

from chartgen.errors import InputError, listing
from chartgen.layout.captions import captions
from chartgen.layout.geometry import Rect, line
from chartgen.layout.second_axes import SecondAxes
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.ticks import Tick, choose_ticks
from chartgen.layout.typeset import Line
from chartgen.markup import Markup
from chartgen.scene.data import Axis, Example, Panel
from chartgen.scene.numbers import number, on_a_scale

_TICK = 1.1
_NUMBER_OFFSET = 2.0
_SMALLEST_FRAME = 12.0
HEADING = 5.0


@dataclass(frozen=True)
class Ruling:
    """A frame and the ticks of its two axes."""

    frame: Rect
    x: list[Tick]
    y: list[Tick]


@dataclass(frozen=True)
class Axes:
    sheet: Sheet
    panel: Panel
    compact: bool = False

    @property
    def _number_size(self) -> float:
        return (7.0 if self.compact else 7.5) * self._grow

    @property
    def _grow(self) -> float:
        return math.sqrt(self.sheet.theme.lettering) if self.compact else self.sheet.theme.lettering

    @property
    def _number_height(self) -> float:
        return 2 * self._grow

    @property
    def _examples(self) -> tuple[Example, ...]:
        """Those with a caption. A wall chart has its steps instead."""
        return () if self.sheet.theme.is_wall else self.panel.examples

    @property
    def _title_size(self) -> float:
        return (8.5 if self.compact else 9.5) * math.pow(self._grow, 0.7)

    @property
    def _title_gap(self) -> float:
        return 1.2 if self.compact else 2.4

    def gutters(self, cell: Rect, frame: Rect | None = None) -> tuple[float, float, float, float]:
        """The room that the lettering needs at the left, bottom, right and top of a frame, or of a likely one."""
        ruling = self.ruling(frame or cell.inset(13, 11, 2, HEADING * bool(self.panel.tag)))
        x_title, y_title = self._titles(cell)
        leading = self._title_size * MM_PER_PT * 1.25
        left = _NUMBER_OFFSET + self._widest(ruling.y) + self._title_gap + leading * len(y_title)
        bottom = _NUMBER_OFFSET + self._number_height + self._title_gap + leading * len(x_title)
        bottom += captions(self.sheet, self._examples, 0, 0, ruling.frame.width)[1]
        right = self._number(self.panel.x, max(ruling.x, key=lambda tick: tick.place).value, True).width / 2
        second_right, second_top = SecondAxes(self.sheet, self.panel).gutters(ruling.frame)
        return (
            left,
            bottom,
            max(right, second_right),
            second_top + (HEADING * self._grow if self.panel.tag else self._grow),
        )

    def ruling(self, frame: Rect) -> Ruling:
        if min(frame.width, frame.height) < _SMALLEST_FRAME:
            raise InputError("the panels and their text do not fit on this paper; use a larger size, or less text")
        grow = self._grow
        x = choose_ticks(
            self.panel.x.scale,
            frame.width,
            lambda value: self._number(self.panel.x, value, True).width + 1.6 * grow**3,
            grow,
            self.panel.x.quarters,
        )
        y = choose_ticks(self.panel.y.scale, frame.height, lambda value: 3.7 * grow, grow, self.panel.y.quarters)
        return Ruling(frame, x, y)

    def draw(self, ruling: Ruling, cell: Rect) -> float:
        """Returns where the heading ends, since the rest of its line is free."""
        sheet, frame = self.sheet, ruling.frame
        marks = []
        for tick in (tick for tick in ruling.x if tick.numbered):
            x = frame.left + tick.place
            marks.append(line((x, frame.bottom), (x, frame.bottom - _TICK)))
            label = self._number(self.panel.x, tick.value, tick.bold)
            sheet.add(label.at(x, frame.bottom - _NUMBER_OFFSET - 1.9 * self._grow, 0.5))
        for tick in (tick for tick in ruling.y if tick.numbered):
            y = frame.bottom + tick.place
            marks.append(line((frame.left, y), (frame.left - _TICK, y)))
            label = self._number(self.panel.y, tick.value, tick.bold)
            sheet.add(label.at(frame.left - _NUMBER_OFFSET, y, 1, middle=True))
        sheet.stroke(sheet.theme.pen(0.55), *marks)
        self._draw_titles(frame, cell)
        SecondAxes(sheet, self.panel).draw(frame)
        return self._draw_heading(frame, cell)

    def remark(self, frame: Rect, cell: Rect, text: Markup) -> None:
        """A courtesy at the right of the x axis's title, if there is room for it."""
        words = self.sheet.setter.line(text, self.sheet.theme.soft_type(6.5 if self.compact else 7))
        if words.width + 1.5 < (frame.width - max((line.width for line in self._titles(cell)[0]), default=0)) / 2:
            self.sheet.add(words.at(frame.right, self._title_baseline(frame), 1))

    def _number(self, axis: Axis, value: float, bold: bool) -> Line:
        return self.sheet.setter.line(
            on_a_scale(value, axis.scale), self.sheet.theme.type(self._number_size, bold or self.sheet.theme.is_wall)
        )

    def _widest(self, ticks: list[Tick]) -> float:
        return max(self._number(self.panel.y, tick.value, tick.bold).width for tick in ticks if tick.numbered)

    def _title(self, axis: Axis, length: float) -> list[Line]:
        """On one line or two; a panel too small for that makes do with the symbol."""
        setter, type_ = self.sheet.setter, self.sheet.theme.type(self._title_size, self.sheet.theme.is_wall)
        lines = setter.paragraph(axis.title, type_, length)
        if len(lines) > 1:
            halves = [setter.line(half, type_) for half in axis.title.split(",  ", 1)]
            lines = halves if all(half.width <= length for half in halves) else lines
        return lines if len(lines) <= 3 else setter.paragraph(axis.symbol, type_, length)[:2]

    def _titles(self, cell: Rect) -> tuple[list[Line], list[Line]]:
        return self._title(self.panel.x, cell.width - 22), self._title(
            self.panel.y, cell.height - 18 - 22 * len(self._examples)
        )

    def _title_baseline(self, frame: Rect) -> float:
        return (
            frame.bottom - _NUMBER_OFFSET - self._number_height - self._title_gap - 0.9 * self._title_size * MM_PER_PT
        )

    def _draw_titles(self, frame: Rect, cell: Rect) -> None:
        sheet, (center_x, center_y) = self.sheet, frame.center
        x_title, y_title = self._titles(cell)
        em = self._title_size * MM_PER_PT
        for index, words in enumerate(y_title):
            x = cell.left + em * (0.8 + 1.25 * index)
            if words.width < 3:  # a lone symbol reads better upright
                sheet.add(words.at(x - em / 6, center_y, 0.5, middle=True))
            else:
                sheet.add(words.at(x, center_y, 0.5, angle=math.pi / 2))
        for index, words in enumerate(x_title):
            sheet.add(words.at(center_x, self._title_baseline(frame) - 1.25 * em * index, 0.5))
        top = self._title_baseline(frame) - 1.25 * em * (len(x_title) - 0.72)
        sheet.add(*captions(sheet, self._examples, frame.left, top, frame.width)[0])
        if breaks := [number(value) for value in self.panel.x.scale.breaks]:
            self.remark(frame, cell, f"The scale changes at {listing(breaks)}")

    def _draw_heading(self, frame: Rect, cell: Rect) -> float:
        sheet, panel = self.sheet, self.panel
        if not panel.tag:
            return frame.left
        color = sheet.theme.accent if panel.tag.isalpha() else sheet.theme.ink
        tag = sheet.setter.line(panel.tag, Type(8.5 * self._grow, color, bold=True))
        start = frame.left + tag.width + 1.5
        for size in (8.5, 7.5, 6.5):
            heading = sheet.setter.line(panel.heading, sheet.theme.type(size * self._grow, bold=True))
            if start + heading.width <= cell.right:
                break
        y = frame.top + SecondAxes(sheet, panel).gutters(frame)[1] + 1.9
        sheet.add(tag.at(frame.left, y), heading.at(start, y))
        return start + heading.width
