"""Fit a panel's frame into its cell, and draw the numbers and titles around it.

A cell is a panel's share of the page. The frame is the rectangle within it that holds the curves, and the gutters are
the margins between the two, which hold the lettering.
"""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.errors import InputError
from chartgen.language import listed, phrase
from chartgen.layout.chart.captions import captions
from chartgen.layout.chart.second_axes import SecondAxes
from chartgen.layout.chart.ticks import Tick, choose_ticks, own_ticks
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.layout.typeset import Line, breaks_a_word
from chartgen.markup import Markup
from chartgen.scene.data import Axis, Panel
from chartgen.scene.words.numbers import number, on_a_scale

# Lengths in mm:
_TICK = 1.1
_NUMBER_OFFSET = 2.0  # from the frame
_SMALLEST_FRAME = 12.0
_HEADING_HEIGHT = 5.0
_HEADING_HEIGHT_IN_A_FIGURE = 3.9
_USUAL_CAPTION_HEIGHT = 22

_TITLE_LEADING = 1.25  # ems
_HEADING_SIZES = (8.5, 7.5, 6.5)  # pt


@dataclass(frozen=True)
class Ruling:
    """A frame and the ticks of its two axes."""

    frame: Rect
    x: list[Tick]
    y: list[Tick]


class Gutters(NamedTuple):
    """The room in mm between a frame and each side of its cell."""

    left: float
    bottom: float
    right: float
    top: float


def widest_gutters(all_gutters: Iterable[Gutters]) -> Gutters:
    """Return the gutters that are wide enough for each of these."""
    lefts, bottoms, rights, tops = zip(*all_gutters, strict=True)
    return Gutters(max(lefts), max(bottoms), max(rights), max(tops))


class Axes:
    """The lettering around one panel.

    A `compact` panel has smaller type. One that shares an axis with its neighbor leaves the numbers and the title to
    that neighbor, and has `letters_x` or `letters_y` off.
    """

    def __init__(
        self, sheet: Sheet, panel: Panel, compact: bool = False, letters_x: bool = True, letters_y: bool = True
    ) -> None:
        self.sheet = sheet
        self.panel = panel
        self.compact = compact
        self._letters_x = letters_x
        self._letters_y = letters_y
        self._theme = theme = sheet.theme
        self._second_axes = SecondAxes(sheet, panel)
        # A wall chart has steps in place of captions, and a figure's caption stands apart.
        self._captioned = () if theme.is_wall or theme.is_figure else panel.examples
        self._lettering = math.sqrt(theme.lettering) if compact else theme.lettering
        self._number_size = (7.0 if compact or theme.is_figure else 7.5) * self._lettering
        self._number_height = 2 * self._lettering
        if theme.is_figure:
            self._title_size, self._title_gap = 8.0, 0.8
        elif compact:
            self._title_size, self._title_gap = 8.5 * math.pow(self._lettering, 0.7), 1.2
        else:
            self._title_size, self._title_gap = 9.5 * math.pow(self._lettering, 0.7), 2.4
        # Each trial layout asks for these again.
        self._rulings: dict[Rect, Ruling] = {}
        self._numbers: dict[tuple[bool, float, bool], Line] = {}

    @property
    def has_captions(self) -> bool:
        return bool(self._captioned)

    def gutters(self, cell: Rect, frame: Rect | None = None) -> Gutters:
        """Return the room that the lettering needs around a frame. Without a frame, a likely one is assumed."""
        if frame is None:
            frame = cell.inset(13, 11, 2, _HEADING_HEIGHT if self.panel.tag else 0)
        ruling = self.ruling(frame)
        title_leading = self._title_size * MM_PER_PT * _TITLE_LEADING
        left_overhang = self._half_width(min(ruling.x, key=lambda tick: tick.place))
        right_overhang = self._half_width(max(ruling.x, key=lambda tick: tick.place))
        left = max(_TICK, left_overhang)
        if self._letters_y:
            widest = max(self._number(self.panel.y, tick.value, tick.bold).width for tick in ruling.y if tick.numbered)
            left = _NUMBER_OFFSET + widest + self._title_gap + title_leading * len(self._y_title(cell))
        bottom = _TICK
        if self._letters_x:
            bottom = _NUMBER_OFFSET + self._number_height + self._title_gap + title_leading * len(self._x_title(cell))
        bottom += captions(self.sheet, self._captioned, 0, 0, frame.width).height
        right = max(right_overhang, self._second_axes.right_gutter(frame))
        top = self._second_axes.top_gutter + self._heading_height * self._lettering
        return Gutters(left, bottom, right, top)

    def ruling(self, frame: Rect) -> Ruling:
        """Choose the ticks for a frame. Raise InputError if the frame is too small for a chart."""
        if min(frame.width, frame.height) < _SMALLEST_FRAME:
            raise InputError("the panels and their text do not fit on this paper; use a larger size, or less text")
        if frame not in self._rulings:
            x, y = self._ticks(self.panel.x, frame.width, True), self._ticks(self.panel.y, frame.height, False)
            self._rulings[frame] = Ruling(frame, x, y)
        return self._rulings[frame]

    def draw(self, ruling: Ruling, cell: Rect) -> float:
        """Draw all that stands outside the frame, and return the x at which the heading ends."""
        self._draw_numbers(ruling)
        self._draw_y_title(ruling.frame, cell)
        self._draw_x_title_and_captions(ruling.frame, cell)
        if breaks := [number(value) for value in self.panel.x.scale.breaks]:
            self.remark(ruling.frame, cell, phrase("chart.scale_changes", values=listed(breaks)))
        self._second_axes.draw(ruling.frame)
        return self._draw_heading(ruling.frame, cell)

    def remark(self, frame: Rect, cell: Rect, text: Markup) -> None:
        """Write a few words at the right of the x axis's title, if there is room. The sheet is right without them."""
        size = self._theme.at_least(6.5 if self.compact else 7)
        words = self.sheet.setter.line(text, self._theme.soft_type(size))
        if not self._letters_x:
            return
        title_width = max((title.width for title in self._x_title(cell)), default=0)
        if words.width + 1.5 < (frame.width - title_width) / 2:
            self.sheet.add(words.at(frame.right, self._title_baseline(frame), align=1))

    @property
    def _heading_height(self) -> float:
        if not self.panel.tag:
            return 1
        return _HEADING_HEIGHT_IN_A_FIGURE if self._theme.is_figure else _HEADING_HEIGHT

    def _ticks(self, axis: Axis, length: float, is_level: bool) -> list[Tick]:
        extra = 2.0 if self._theme.is_figure else 0.0  # a figure is not read with a ruler, so it needs fewer numbers

        def room(value: float) -> float:
            if is_level:
                return self._number(axis, value, bold=True).width + 1.6 * self._lettering**3 + extra
            return 3.7 * self._lettering + extra

        usual = choose_ticks(axis.scale, length, room, self._lettering, axis.quarters)
        return own_ticks(axis.scale, length, axis.ticks, usual) if axis.ticks else usual

    def _number(self, axis: Axis, value: float, bold: bool) -> Line:
        key = axis is self.panel.x, value, bold
        if key not in self._numbers:
            type_ = self._theme.type(self._number_size, bold or self._theme.is_wall)
            self._numbers[key] = self.sheet.setter.line(on_a_scale(value, axis.scale), type_)
        return self._numbers[key]

    def _half_width(self, x_tick: Tick) -> float:
        return self._number(self.panel.x, x_tick.value, bold=True).width / 2

    def _x_title(self, cell: Rect) -> list[Line]:
        usual_gutters = 12 if self._theme.is_figure else 22
        return self._title(self.panel.x, cell.width - (usual_gutters if self._letters_y else 4))

    def _y_title(self, cell: Rect) -> list[Line]:
        usual_gutters = 8 if self._theme.is_figure else 18
        length = cell.height - (usual_gutters if self._letters_x else 5)
        return self._title(self.panel.y, length - _USUAL_CAPTION_HEIGHT * len(self._captioned))

    def _title(self, axis: Axis, length: float) -> list[Line]:
        """Set a title on up to three lines, none of which ends inside a formula. A small panel makes do with less."""
        setter, type_ = self.sheet.setter, self._theme.type(self._title_size, self._theme.is_wall)
        wordings, short_title = _wordings(axis.title, self._theme.is_figure)
        for wording in wordings:
            lines = [setter.line(text, type_) for text in wording]
            if all(words.width <= length for words in lines):
                return lines
        lines = setter.paragraph(short_title, type_, length)
        if len(lines) <= 3 and not breaks_a_word(lines):
            return lines
        return setter.paragraph(axis.symbol, type_, length)[:2]

    def _title_baseline(self, frame: Rect) -> float:
        under_the_numbers = frame.bottom - _NUMBER_OFFSET - self._number_height
        return under_the_numbers - self._title_gap - 0.9 * self._title_size * MM_PER_PT

    def _draw_numbers(self, ruling: Ruling) -> None:
        sheet, frame = self.sheet, ruling.frame
        marks = []
        for tick in (tick for tick in ruling.x if tick.numbered):
            x = frame.left + tick.place
            marks.append(line((x, frame.bottom), (x, frame.bottom - _TICK)))
            if self._letters_x:
                words = self._number(self.panel.x, tick.value, tick.bold)
                sheet.add(words.at(x, frame.bottom - _NUMBER_OFFSET - 1.9 * self._lettering, align=0.5))
        for tick in (tick for tick in ruling.y if tick.numbered):
            y = frame.bottom + tick.place
            marks.append(line((frame.left, y), (frame.left - _TICK, y)))
            if self._letters_y:
                words = self._number(self.panel.y, tick.value, tick.bold)
                sheet.add(words.at(frame.left - _NUMBER_OFFSET, y, align=1, middle=True))
        sheet.stroke(self._theme.pen(0.55), *marks)

    def _draw_y_title(self, frame: Rect, cell: Rect) -> None:
        if not self._letters_y:
            return
        em, y = self._title_size * MM_PER_PT, frame.center[1]
        for row, words in enumerate(self._y_title(cell)):
            x = cell.left + em * (0.8 + _TITLE_LEADING * row)
            if words.width < 3:  # a lone symbol reads better upright
                self.sheet.add(words.at(x - em / 6, y, align=0.5, middle=True))
            else:
                self.sheet.add(words.at(x, y, align=0.5, angle=math.pi / 2))

    def _draw_x_title_and_captions(self, frame: Rect, cell: Rect) -> None:
        caption_top = frame.bottom - _TICK
        if self._letters_x:
            title, baseline = self._x_title(cell), self._title_baseline(frame)
            leading = _TITLE_LEADING * (self._title_size * MM_PER_PT)
            for row, words in enumerate(title):
                self.sheet.add(words.at(frame.center[0], baseline - leading * row, align=0.5))
            caption_top = baseline - leading * (len(title) - 0.72)
        self.sheet.add(*captions(self.sheet, self._captioned, frame.left, caption_top, frame.width).items)

    def _draw_heading(self, frame: Rect, cell: Rect) -> float:
        """Write the panel's tag and heading above the frame, and return the x at which they end."""
        setter, theme, panel = self.sheet.setter, self._theme, self.panel
        if not panel.tag:
            return frame.left
        is_enlargement = panel.tag.isalpha()
        tag_type = Type(_HEADING_SIZES[0] * self._lettering, theme.accent if is_enlargement else theme.ink, bold=True)
        tag = setter.line(panel.tag, tag_type)
        start = frame.left + tag.width + 1.5
        for size in _HEADING_SIZES:
            heading = setter.line(panel.heading, theme.type(theme.at_least(size) * self._lettering, bold=True))
            if start + heading.width <= cell.right:
                break
        y = frame.top + self._second_axes.top_gutter + (1.4 if theme.is_figure else 1.9)
        self.sheet.add(tag.at(frame.left, y), heading.at(start, y))
        return start + heading.width


def _wordings(title: Markup, in_a_figure: bool) -> tuple[list[list[Markup]], Markup]:
    """Return the ways to write an axis's title, best first and each as its lines, and a short form to wrap.

    A full title is "Name,  symbol = definition  (unit)", with two spaces between its parts.
    """
    name, _, rest = title.partition(",  ")
    if not rest:
        return [[title]], title
    formula, _, unit = rest.partition("  ")
    symbol = formula.partition("\xa0=\xa0")[0]
    symbol_and_unit = "  ".join(part for part in (symbol, unit) if part)
    short = f"{name},  {symbol_and_unit}"
    wordings = [[title], [name, rest], [short], [name, symbol_and_unit]]
    if in_a_figure:  # there, a second line costs more than the definition is worth
        shortest = f"{name},  {symbol}" if unit == f"({phrase('sheet.dimensionless')})" else short
        wordings = [[title], [short], [shortest], *wordings]
    return wordings, short
