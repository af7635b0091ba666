"""Fit a panel's frame into its cell, and draw the numbers and titles around it."""

import math
from dataclasses import dataclass

from chartgen.errors import InputError, listing
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.ticks import Tick, choose_ticks
from chartgen.layout.typeset import Line
from chartgen.scene.data import Axis, Panel
from chartgen.scene.numbers import number

_TICK = 1.1
_NUMBER_OFFSET = 2.0
_TITLE_GAP = 2.4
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
        return 7.0 if self.compact else 7.5

    @property
    def _title_size(self) -> float:
        return 8.5 if self.compact else 9.5

    def gutters(self, cell: Rect) -> tuple[float, float, float, float]:
        """The room that the lettering needs at the left, bottom, right and top of the frame."""
        guess = cell.inset(13, 11, 2, HEADING * bool(self.panel.tag))
        ruling = self.ruling(guess)
        leading = self._title_size * MM_PER_PT * 1.25
        left = _NUMBER_OFFSET + self._widest(ruling.y) + _TITLE_GAP
        left += leading * len(self._title(self.panel.y, guess.height - 6))
        bottom = _NUMBER_OFFSET + 2 + _TITLE_GAP + leading * len(self._title(self.panel.x, guess.width - 12))
        right = self._number(max(ruling.x, key=lambda tick: tick.place).value, True).width / 2
        return left, bottom, right, HEADING if self.panel.tag else 1.0

    def ruling(self, frame: Rect) -> Ruling:
        if min(frame.width, frame.height) < _SMALLEST_FRAME:
            raise InputError("the panels and their text do not fit on this paper; use a larger size, or less text")
        x = choose_ticks(self.panel.x.scale, frame.width, lambda value: self._number(value, True).width + 1.6)
        y = choose_ticks(self.panel.y.scale, frame.height, lambda value: 3.7)
        return Ruling(frame, x, y)

    def draw(self, ruling: Ruling, cell: Rect) -> float:
        """Returns where the heading ends, since the rest of its line is free."""
        sheet, frame = self.sheet, ruling.frame
        marks = []
        for tick in (tick for tick in ruling.x if tick.numbered):
            x = frame.left + tick.place
            marks.append(line((x, frame.bottom), (x, frame.bottom - _TICK)))
            sheet.add(self._number(tick.value, tick.bold).at(x, frame.bottom - _NUMBER_OFFSET - 1.9, 0.5))
        for tick in (tick for tick in ruling.y if tick.numbered):
            y = frame.bottom + tick.place
            marks.append(line((frame.left, y), (frame.left - _TICK, y)))
            sheet.add(self._number(tick.value, tick.bold).at(frame.left - _NUMBER_OFFSET, y, 1, middle=True))
        sheet.stroke(sheet.theme.pen(0.55), *marks)
        self._draw_titles(frame, cell)
        return self._draw_heading(frame, cell)

    def _number(self, value: float, bold: bool) -> Line:
        return self.sheet.setter.line(number(value), self.sheet.theme.type(self._number_size, bold))

    def _widest(self, ticks: list[Tick]) -> float:
        return max(self._number(tick.value, tick.bold).width for tick in ticks if tick.numbered)

    def _title(self, axis: Axis, length: float) -> list[Line]:
        """On one line or two; a panel too small for that makes do with the symbol."""
        setter, type_ = self.sheet.setter, self.sheet.theme.type(self._title_size)
        lines = setter.paragraph(axis.title, type_, length)
        if len(lines) > 1:
            halves = [setter.line(half, type_) for half in axis.title.split(",  ", 1)]
            lines = halves if all(half.width <= length for half in halves) else lines
        return lines if len(lines) <= 3 else setter.paragraph(axis.symbol, type_, length)[:2]

    def _draw_titles(self, frame: Rect, cell: Rect) -> None:
        sheet, (center_x, center_y) = self.sheet, frame.center
        guess = cell.inset(13, 11, 2, HEADING * bool(self.panel.tag))
        em = self._title_size * MM_PER_PT
        for index, title in enumerate(self._title(self.panel.y, guess.height - 6)):
            x = cell.left + em * (0.8 + 1.25 * index)
            if title.width < 3:  # a lone symbol reads better upright
                sheet.add(title.at(x - em / 4, center_y, 0.5, middle=True))
            else:
                sheet.add(title.at(x, center_y, 0.5, angle=math.pi / 2))
        titles = self._title(self.panel.x, guess.width - 12)
        baseline = frame.bottom - _NUMBER_OFFSET - 2 - _TITLE_GAP - 0.9 * em
        sheet.add(*(title.at(center_x, baseline - 1.25 * em * index, 0.5) for index, title in enumerate(titles)))
        if breaks := [number(value) for value in self.panel.x.scale.breaks]:
            words = f"The scale changes at {listing(breaks)}"
            remark = sheet.setter.line(words, sheet.theme.soft_type(7))
            if remark.width + 4 < (frame.width - max((title.width for title in titles), default=0)) / 2:
                sheet.add(remark.at(frame.right, baseline, 1))

    def _draw_heading(self, frame: Rect, cell: Rect) -> float:
        sheet, panel = self.sheet, self.panel
        if not panel.tag:
            return frame.left
        color = sheet.theme.accent if panel.tag.isalpha() else sheet.theme.ink
        tag = sheet.setter.line(panel.tag, Type(8.5, color, bold=True))
        start = frame.left + tag.width + 1.5
        for size in (8.5, 7.5, 6.5):
            heading = sheet.setter.line(panel.heading, sheet.theme.type(size, bold=True))
            if start + heading.width <= cell.right:
                break
        sheet.add(tag.at(frame.left, frame.top + 1.9), heading.at(start, frame.top + 1.9))
        return start + heading.width
