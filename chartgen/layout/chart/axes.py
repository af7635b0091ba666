"""Fit a panel's frame into its cell, and draw the numbers and titles around it."""

import math
from dataclasses import dataclass

from chartgen.errors import InputError
from chartgen.language import listed, phrase
from chartgen.layout.chart.captions import captions
from chartgen.layout.chart.second_axes import SecondAxes
from chartgen.layout.chart.ticks import Tick, choose_ticks, own_ticks
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line
from chartgen.markup import Markup
from chartgen.scene.data import Axis, Example, Panel
from chartgen.scene.words.numbers import number, on_a_scale

_TICK = 1.1
_NUMBER_OFFSET = 2.0
_SMALLEST_FRAME = 12.0
HEADING, _SMALL_HEADING = 5.0, 3.9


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
    # A panel that shares an axis with its neighbor leaves the numbers and the title to that.
    letters_x: bool = True
    letters_y: bool = True

    @property
    def _number_size(self) -> float:
        return (7.0 if self._is_small else 7.5) * self._grow

    @property
    def _is_small(self) -> bool:
        return self.compact or self.sheet.theme.is_figure

    @property
    def _grow(self) -> float:
        return math.sqrt(self.sheet.theme.lettering) if self.compact else self.sheet.theme.lettering

    @property
    def _number_height(self) -> float:
        return 2 * self._grow

    @property
    def _examples(self) -> tuple[Example, ...]:
        """Those with a caption. A wall chart has its steps instead, and a figure's caption stands apart."""
        return () if self.sheet.theme.is_wall or self.sheet.theme.is_figure else self.panel.examples

    @property
    def has_captions(self) -> bool:
        return bool(self._examples)

    @property
    def _title_size(self) -> float:
        if self.sheet.theme.is_figure:
            return 8.0
        return (8.5 if self.compact else 9.5) * math.pow(self._grow, 0.7)

    @property
    def _title_gap(self) -> float:
        return 0.8 if self.sheet.theme.is_figure else 1.2 if self.compact else 2.4

    def gutters(self, cell: Rect, frame: Rect | None = None) -> tuple[float, float, float, float]:
        """The room that the lettering needs at the left, bottom, right and top of a frame, or of a likely one."""
        ruling = self.ruling(frame or cell.inset(13, 11, 2, HEADING * bool(self.panel.tag)))
        x_title, y_title = self._titles(cell)
        leading = self._title_size * MM_PER_PT * 1.25
        left = _NUMBER_OFFSET + self._widest(ruling.y) + self._title_gap + leading * len(y_title)
        bottom = _NUMBER_OFFSET + self._number_height + self._title_gap + leading * len(x_title)
        ends = (end(ruling.x, key=lambda tick: tick.place) for end in (min, max))
        first, last = (self._number(self.panel.x, tick.value, True).width / 2 for tick in ends)
        left, bottom = left if self.letters_y else max(_TICK, first), bottom if self.letters_x else _TICK
        bottom += captions(self.sheet, self._examples, 0, 0, ruling.frame.width)[1]
        second_right, second_top = SecondAxes(self.sheet, self.panel).gutters(ruling.frame)
        heading = (_SMALL_HEADING if self.sheet.theme.is_figure else HEADING) if self.panel.tag else 1
        return left, bottom, max(last, second_right), second_top + heading * self._grow

    def ruling(self, frame: Rect) -> Ruling:
        if min(frame.width, frame.height) < _SMALLEST_FRAME:
            raise InputError("the panels and their text do not fit on this paper; use a larger size, or less text")
        grow, more = self._grow, 2.0 if self.sheet.theme.is_figure else 0.0  # a figure is not read with a ruler
        x = choose_ticks(
            self.panel.x.scale,
            frame.width,
            lambda value: self._number(self.panel.x, value, True).width + 1.6 * grow**3 + more,
            grow,
            self.panel.x.quarters,
        )
        y = choose_ticks(self.panel.y.scale, frame.height, lambda value: 3.7 * grow + more, grow, self.panel.y.quarters)
        if self.panel.x.ticks:
            x = own_ticks(self.panel.x.scale, frame.width, self.panel.x.ticks, x)
        if self.panel.y.ticks:
            y = own_ticks(self.panel.y.scale, frame.height, self.panel.y.ticks, y)
        return Ruling(frame, x, y)

    def draw(self, ruling: Ruling, cell: Rect) -> float:
        """Returns where the heading ends, since the rest of its line is free."""
        sheet, frame = self.sheet, ruling.frame
        marks = []
        for tick in (tick for tick in ruling.x if tick.numbered):
            x = frame.left + tick.place
            marks.append(line((x, frame.bottom), (x, frame.bottom - _TICK)))
            label = self._number(self.panel.x, tick.value, tick.bold)
            if self.letters_x:
                sheet.add(label.at(x, frame.bottom - _NUMBER_OFFSET - 1.9 * self._grow, 0.5))
        for tick in (tick for tick in ruling.y if tick.numbered):
            y = frame.bottom + tick.place
            marks.append(line((frame.left, y), (frame.left - _TICK, y)))
            label = self._number(self.panel.y, tick.value, tick.bold)
            if self.letters_y:
                sheet.add(label.at(frame.left - _NUMBER_OFFSET, y, 1, middle=True))
        sheet.stroke(sheet.theme.pen(0.55), *marks)
        self._draw_titles(frame, cell)
        SecondAxes(sheet, self.panel).draw(frame)
        return self._draw_heading(frame, cell)

    def remark(self, frame: Rect, cell: Rect, text: Markup) -> None:
        """A courtesy at the right of the x axis's title, if there is room for it."""
        words = self.sheet.setter.line(
            text, self.sheet.theme.soft_type(self.sheet.theme.at_least(6.5 if self.compact else 7))
        )
        if (
            self.letters_x
            and words.width + 1.5 < (frame.width - max((line.width for line in self._titles(cell)[0]), default=0)) / 2
        ):
            self.sheet.add(words.at(frame.right, self._title_baseline(frame), 1))

    def _number(self, axis: Axis, value: float, bold: bool) -> Line:
        return self.sheet.setter.line(
            on_a_scale(value, axis.scale), self.sheet.theme.type(self._number_size, bold or self.sheet.theme.is_wall)
        )

    def _widest(self, ticks: list[Tick]) -> float:
        return max(self._number(self.panel.y, tick.value, tick.bold).width for tick in ticks if tick.numbered)

    def _title(self, axis: Axis, length: float) -> list[Line]:
        """On up to three lines, none of which ends inside a formula. A small panel makes do with less."""
        setter, type_ = self.sheet.setter, self.sheet.theme.type(self._title_size, self.sheet.theme.is_wall)
        name, _, rest = axis.title.partition(",  ")
        defined, _, unit = rest.partition("  ")
        symbol = defined.partition("\xa0=\xa0")[0]
        short = "  ".join(filter(None, [symbol, unit]))
        ways = [[axis.title], [name, rest], [f"{name},  {short}"], [name, short]] if rest else [[axis.title]]
        if self.sheet.theme.is_figure and rest:  # there, a second line costs more than the definition is worth
            shortest = symbol if unit == f"({phrase('sheet.dimensionless')})" else short
            ways = [[axis.title], [f"{name},  {short}"], [f"{name},  {shortest}"], *ways]
        for way in ways:
            lines = [setter.line(text, type_) for text in way]
            if all(words.width <= length for words in lines):
                return lines
        lines = setter.paragraph(f"{name},  {short}" if rest else axis.title, type_, length)
        is_whole = len(lines) <= 3 and not any(words.ends_in_a_word for words in lines)
        return lines if is_whole else setter.paragraph(axis.symbol, type_, length)[:2]

    def _titles(self, cell: Rect) -> tuple[list[Line], list[Line]]:
        beside, below = (12, 8) if self.sheet.theme.is_figure else (22, 18)
        x = self._title(self.panel.x, cell.width - (beside if self.letters_y else 4))
        y = self._title(self.panel.y, cell.height - (below if self.letters_x else 5) - 22 * len(self._examples))
        return x if self.letters_x else [], y if self.letters_y else []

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
        top = (
            self._title_baseline(frame) - 1.25 * em * (len(x_title) - 0.72) if self.letters_x else frame.bottom - _TICK
        )
        sheet.add(*captions(sheet, self._examples, frame.left, top, frame.width)[0])
        if breaks := [number(value) for value in self.panel.x.scale.breaks]:
            self.remark(frame, cell, phrase("chart.scale_changes", values=listed(breaks)))

    def _draw_heading(self, frame: Rect, cell: Rect) -> float:
        sheet, panel = self.sheet, self.panel
        if not panel.tag:
            return frame.left
        color = sheet.theme.accent if panel.tag.isalpha() else sheet.theme.ink
        tag = sheet.setter.line(panel.tag, Type(8.5 * self._grow, color, bold=True))
        start = frame.left + tag.width + 1.5
        for size in (8.5, 7.5, 6.5):
            heading = sheet.setter.line(
                panel.heading, sheet.theme.type(sheet.theme.at_least(size) * self._grow, bold=True)
            )
            if start + heading.width <= cell.right:
                break
        y = frame.top + SecondAxes(sheet, panel).gutters(frame)[1] + (1.4 if sheet.theme.is_figure else 1.9)
        sheet.add(tag.at(frame.left, y), heading.at(start, y))
        return start + heading.width
