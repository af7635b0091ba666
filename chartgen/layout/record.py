"""Lay out a validation record. What does not fit on the first page runs on to further ones."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.language import phrase
from chartgen.layout.audit import audit
from chartgen.layout.chart.axes import Axes
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.plot import draw_plot
from chartgen.layout.geometry import Rect, line
from chartgen.layout.marks import VERDICTS, curve_pen
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MARGIN, MM_PER_PT, THEMES, Pen, Type
from chartgen.layout.typeset import Line, Measure, Typesetter
from chartgen.markup import unmarked
from chartgen.scene.data import Family, Panel
from chartgen.scene.record.table import Cell, Column
from chartgen.scene.record.words import Record
from chartgen.spec.paper import Paper

_PRINT = THEMES["print"]
_THEME = replace(_PRINT, palette=(*_PRINT.palette, "#5f6770", _PRINT.soft_ink), thin_curve=0.7, key_curve=1.3)
_SIDE_MARGIN = 16.0  # leaves room for the holes of a binder
_PLOT_HEIGHTS = (75.0, 125.0)  # the least and the most
_GAP, _PAD = 3.5, 1.8
_SAMPLE = 8.0  # of a probe's line, before its name
_LEAST_COLUMN = 21.0
_HEADING_WIDTH = 30.0  # of a note
_SIGNING_HEIGHT = 11.0


class _Strip(NamedTuple):
    """Something as wide as the page, which is never parted."""

    height: float
    draw: Callable[[Sheet, Rect], None] = lambda sheet, box: None
    head: "_Strip | None" = None  # is repeated above it at the top of a page


def lay_out_record(record: Record, paper: Paper, measure: Measure) -> list[Sheet]:
    blank = Sheet(unmarked(record.title), paper.width, paper.height, 1.0, _THEME, Typesetter(measure))
    page = Rect(0, 0, paper.width, paper.height).inset(_SIDE_MARGIN, MARGIN + 0.5, _SIDE_MARGIN, MARGIN + 2)
    parts, gap = _Parts(blank, record, page.width), _Strip(_GAP)
    room = page.inset(0, parts.foot(1, 1).height + _GAP, 0, 0)
    above = [parts.title(), parts.verdict(), gap, parts.fields(), gap]
    below = [*parts.caption(), gap, *parts.table(), gap, *parts.notes()]
    signing = parts.signatures()
    spare = room.height - sum(strip.height for strip in (*above, *below, signing))
    least, most = _PLOT_HEIGHTS
    plot = _Strip(min(spare, most) if spare >= least else (least + most) / 2, partial(_draw_plot, record.panel))

    sheets, top = [_new_page(blank)], room.top
    for strip in (*above, plot, *below, signing):
        if top - strip.height < room.bottom - 1e-6:
            sheets.append(_new_page(blank))
            top = _draw(sheets[-1], parts.running_head(), room, room.top)
            top = _draw(sheets[-1], strip.head, room, top) if strip.head else top
        top = _draw(sheets[-1], strip, room, room.bottom + strip.height if strip is signing else top)
    for number, sheet in enumerate(sheets, 1):
        foot = parts.foot(number, len(sheets))
        _draw(sheet, foot, page, page.bottom + foot.height)
    return sheets


def _new_page(blank: Sheet) -> Sheet:
    return replace(blank, items=[], plots=[], faults=[])


def _draw(sheet: Sheet, strip: _Strip, room: Rect, top: float) -> float:
    """Returns its bottom."""
    strip.draw(sheet, replace(room, bottom=top - strip.height, top=top))
    return top - strip.height


def _leading(words: Line) -> float:
    return 1.28 * words.type.size * MM_PER_PT


def _height(lines: Sequence[Line]) -> float:
    return sum(map(_leading, lines))


def _write(sheet: Sheet, lines: Sequence[Line], x: float, top: float, align: float = 0.0) -> None:
    for words in lines:
        sheet.add(words.at(x, top - 0.75 * _leading(words), align))
        top -= _leading(words)


def _draw_plot(panel: Panel, sheet: Sheet, cell: Rect) -> None:
    """Probes may lie too close for a label each. Those that find no room are told by the lines in the table."""
    while True:
        trial = _new_page(sheet)
        axes = Axes(trial, panel)
        frame = cell.inset(*axes.gutters(cell, cell.inset(*axes.gutters(cell))))
        draw_plot(Placement(axes, cell, axes.ruling(frame)))
        labeled = [family for family in panel.families if family.curves[0].label]
        if not audit(trial) or not labeled:
            break
        placed = {label.curve.family for label in trial.plots[0].labels if label.curve}
        stuck = [family for family in labeled if family not in placed]
        dropped = stuck or [min(labeled, key=lambda family: family.curves[0].key)]
        panel = replace(panel, families=tuple(_unlabeled(one) if one in dropped else one for one in panel.families))
    sheet.add(*trial.items)
    sheet.plots += trial.plots


def _unlabeled(family: Family) -> Family:
    return replace(family, curves=(replace(family.curves[0], label=None),))


class _Parts:
    def __init__(self, blank: Sheet, record: Record, width: float) -> None:
        self.record, self.width, self.paragraph = record, width, blank.setter.paragraph

    def title(self) -> _Strip:
        record = self.record
        title = self.paragraph(record.title, _THEME.type(20, bold=True), self.width)
        lines = [*title, *self.paragraph(record.subtitle, _THEME.soft_type(9), self.width)]

        def draw(sheet: Sheet, box: Rect) -> None:
            _write(sheet, lines, box.left, box.top)
            if record.warning:
                words = sheet.setter.line(record.warning, Type(13, "#ffffff", bold=True))
                badge = Rect(box.right - words.width - 4 * _PAD, box.top - 8.2, box.right, box.top - 0.4)
                sheet.add(Patch([badge.outline], _THEME.ink), words.at(*badge.center, 0.5, middle=True))

        return _Strip(_height(lines) + _GAP, draw)

    def running_head(self) -> _Strip:
        """A later page must not pass for a measurement, nor for that of another lot."""
        record = self.record
        fields = [f"{heading}: {text}" for heading, text in record.fields.items() if text]
        text = ". ".join(filter(None, [record.title, record.warning, record.verdict, *fields])) + "."
        lines = self.paragraph(text, _THEME.type(9, bold=True), self.width)
        return _Strip(_height(lines) + _GAP, lambda sheet, box: _write(sheet, lines, box.left, box.top))

    def verdict(self) -> _Strip:
        tint, color = VERDICTS[self.record.outcome or "unjudged"]
        width = self.width - 4 * _PAD
        lines = self.paragraph(self.record.verdict, Type(28, color, bold=True), width)
        lines = [*lines, *self.paragraph(self.record.explanation, _THEME.type(9.5), width)]

        def draw(sheet: Sheet, box: Rect) -> None:
            sheet.add(Patch([box.outline], tint + "99", Pen(1.4, color)))
            _write(sheet, lines, box.left + 2 * _PAD, box.top - 0.5 * _PAD)

        return _Strip(_height(lines) + 2 * _PAD, draw)

    def fields(self) -> _Strip:
        widths = self.width * np.array([0.15, 0.21, 0.36, 0.28])
        cells = [
            [
                *self.paragraph(heading, _THEME.soft_type(7), width - 2 * _PAD),
                *self.paragraph(text, _THEME.type(9.5, bold=True), width - 2 * _PAD),
            ]
            for (heading, text), width in zip(self.record.fields.items(), widths.tolist(), strict=True)
        ]
        return _Strip(
            max(11.0, *(_height(cell) + _PAD for cell in cells)), partial(_draw_boxes, cells, widths.tolist())
        )

    def signatures(self) -> _Strip:
        widths = (self.width * np.array([0.38, 0.42, 0.2])).tolist()

        def draw(sheet: Sheet, box: Rect) -> None:
            for row, role in enumerate(("record.prepared", "record.checked")):
                headings = (phrase(role), phrase("record.signature"), phrase("record.date"))
                cells = [self.paragraph(heading, _THEME.soft_type(7), self.width) for heading in headings]
                top = box.bottom + (2 - row) * _SIGNING_HEIGHT
                _draw_boxes(cells, widths, sheet, replace(box, bottom=top - _SIGNING_HEIGHT, top=top))

        return _Strip(2 * _SIGNING_HEIGHT + 1, draw)

    def caption(self) -> Iterator[_Strip]:
        if lines := self.paragraph(self.record.caption, _THEME.soft_type(7.5), self.width):
            yield _Strip(_height(lines), lambda sheet, box: _write(sheet, lines, box.center[0], box.top, 0.5))

    def table(self) -> Iterator[_Strip]:
        columns = self.record.table
        size = 9.0 if len(columns) <= 7 else 7.5 if len(columns) <= 10 else 6.0
        longest = max(self.paragraph(cell.text, _THEME.type(size), self.width)[0].width for cell in columns[0].cells)
        most = max(self.width - _LEAST_COLUMN * (len(columns) - 1), 0.17 * self.width)
        first_width = min(max(longest + _SAMPLE + 2 * _PAD, 0.15 * self.width), most, 0.4 * self.width)
        widths = [first_width] + [(self.width - first_width) / (len(columns) - 1)] * (len(columns) - 1)
        head = self._table_head(columns, widths, size)
        yield head
        for row, family in enumerate(self.record.panel.families[: len(columns[0].cells)]):
            yield self._table_row([column.cells[row] for column in columns], widths, size, family)._replace(head=head)

    def _table_head(self, columns: Sequence[Column], widths: Sequence[float], size: float) -> _Strip:
        small = max(size - 1, 6.0)
        cells = [
            [
                *self.paragraph(column.heading, _THEME.type(small, bold=True), width - 1),
                *self.paragraph(column.limit, _THEME.soft_type(small), width - 1),
            ]
            for column, width in zip(columns, widths, strict=True)
        ]

        def draw(sheet: Sheet, box: Rect) -> None:
            _write(sheet, cells[0], box.left, box.top - _PAD / 2)
            for cell, own in zip(cells[1:], _side_by_side(box, widths)[1:], strict=True):
                _write(sheet, cell, own.center[0], box.top - _PAD / 2, 0.5)
            sheet.stroke(_THEME.pen(0.8), *(line((box.left, y), (box.right, y)) for y in (box.top, box.bottom)))

        return _Strip(max(map(_height, cells)) + _PAD, draw)

    def _table_row(self, cells: Sequence[Cell], widths: Sequence[float], size: float, family: Family) -> _Strip:
        """A cell that is at fault is bold as well as tinted, so that a photocopy shows it."""
        name = self.paragraph(cells[0].text, _THEME.type(size), widths[0] - _SAMPLE - _PAD)
        at_fault = [cell.outcome in ("fails", "unjudged") for cell in cells]
        texts = [
            self.paragraph(cell.text, _THEME.type(size, bold=is_bold), width - 1)
            for cell, is_bold, width in zip(cells, at_fault, widths, strict=True)
        ]

        def draw(sheet: Sheet, box: Rect) -> None:
            middle, boxes = box.center[1], _side_by_side(box, widths)
            sample = line((box.left, middle), (box.left + _SAMPLE, middle))
            sheet.stroke(curve_pen(_THEME, family, family.curves[0]), sample)
            _write(sheet, name, box.left + _SAMPLE + _PAD, middle + _height(name) / 2)
            for number in range(1, len(cells)):
                if at_fault[number]:
                    tint = VERDICTS[str(cells[number].outcome)][0]
                    sheet.add(Patch([boxes[number].inset(0.3, 0.3, 0.3, 0.3).outline], tint))
                _write(sheet, texts[number], boxes[number].center[0], middle + _height(texts[number]) / 2, 0.5)
            sheet.stroke(_THEME.grid[2], line((box.left, box.bottom), (box.right, box.bottom)))

        return _Strip(max(map(_height, [name, *texts[1:]])) + 0.8 * _PAD, draw)

    def notes(self) -> Iterator[_Strip]:
        """A strip for each line, so that a long note can run on to the next page."""
        for heading, text in self.record.notes.items():
            beside = self.paragraph(heading, _THEME.type(8, bold=True), _HEADING_WIDTH)
            for words in self.paragraph(text, _THEME.type(8), self.width - _HEADING_WIDTH - _PAD):
                yield _Strip(max(_leading(words), _height(beside)), partial(_draw_note, beside, words))
                beside = []
            yield _Strip(1.4)

    def foot(self, page: int, pages: int) -> _Strip:
        version = phrase("record.version", version=self.record.version, page=page, pages=pages)
        small = _THEME.soft_type(7)
        lines = [*self.paragraph(self.record.log, small, self.width), *self.paragraph(version, small, self.width)]
        return _Strip(_height(lines), lambda sheet, box: _write(sheet, lines, box.left, box.top))


def _side_by_side(box: Rect, widths: Sequence[float]) -> list[Rect]:
    edges = (box.left + np.cumsum([0.0, *widths])).tolist()
    return [replace(box, left=left, right=right) for left, right in pairwise(edges)]


def _draw_boxes(cells: Sequence[Sequence[Line]], widths: Sequence[float], sheet: Sheet, box: Rect) -> None:
    for lines, own in zip(cells, _side_by_side(box, widths), strict=True):
        sheet.stroke(_THEME.pen(0.5), own.outline)
        _write(sheet, lines, own.left + _PAD, own.top - _PAD / 2)


def _draw_note(heading: Sequence[Line], words: Line, sheet: Sheet, box: Rect) -> None:
    _write(sheet, heading, box.left, box.top)
    _write(sheet, [words], box.left + _HEADING_WIDTH + _PAD, box.top)
