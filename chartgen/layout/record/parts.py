"""The parts of a record that are words, each as strips."""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.language import phrase
from chartgen.layout.geometry import Rect
from chartgen.layout.marks import VERDICTS
from chartgen.layout.record.strips import GAP, PAD, THEME, Strip, height_of, side_by_side, text_strip, write
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import WHITE, Pen, Type
from chartgen.layout.typeset import Line, Typesetter
from chartgen.scene.record.words import Record

_FIELD_SHARES = (0.15, 0.21, 0.36, 0.28)  # of the width
_SIGNING_SHARES = (0.38, 0.42, 0.2)  # for the name, the signature and the date
_BOX_HEIGHT = 11.0  # mm; room for a pen
_NOTE_HEADING_WIDTH = 30.0  # mm
_BETWEEN_NOTES = 1.4  # mm
_VERDICT_OPACITY = "99"  # in hexadecimal, to follow a color
_SMALL = THEME.soft_type(7)


class Parts:
    def __init__(self, setter: Typesetter, record: Record, width: float) -> None:
        self._record = record
        self._width = width
        self._paragraph = setter.paragraph

    def title(self) -> Strip:
        """Return the title and the subtitle, with the record's warning in a dark badge at the right."""
        record = self._record
        lines = [
            *self._paragraph(record.title, THEME.type(20, bold=True), self._width),
            *self._paragraph(record.subtitle, THEME.soft_type(9), self._width),
        ]

        def draw(sheet: Sheet, box: Rect) -> None:
            write(sheet, lines, box.left, box.top)
            if record.warning:
                words = sheet.setter.line(record.warning, Type(13, WHITE, bold=True))
                badge = Rect(box.right - words.width - 4 * PAD, box.top - 8.2, box.right, box.top - 0.4)
                sheet.add(Patch([badge.outline], THEME.ink), words.at(*badge.center, align=0.5, middle=True))

        return Strip(height_of(lines) + GAP, draw)

    def running_head(self) -> Strip:
        """Return the top of a later page, which must not pass for a measurement, nor for that of another lot."""
        record = self._record
        fields = [f"{heading}: {text}" for heading, text in record.fields.items() if text]
        sentences = [sentence for sentence in (record.title, record.warning, record.verdict, *fields) if sentence]
        return text_strip(self._paragraph(". ".join(sentences) + ".", THEME.type(9, bold=True), self._width), GAP)

    def verdict(self) -> Strip:
        record = self._record
        colors = VERDICTS[record.outcome or "unjudged"]
        width = self._width - 4 * PAD
        lines = [
            *self._paragraph(record.verdict, Type(28, colors.ink, bold=True), width),
            *self._paragraph(record.explanation, THEME.type(9.5), width),
        ]

        def draw(sheet: Sheet, box: Rect) -> None:
            sheet.add(Patch([box.outline], colors.tint + _VERDICT_OPACITY, Pen(1.4, colors.ink)))
            write(sheet, lines, box.left + 2 * PAD, box.top - 0.5 * PAD)

        return Strip(height_of(lines) + 2 * PAD, draw)

    def fields(self) -> Strip:
        widths = [self._width * share for share in _FIELD_SHARES]
        texts = [
            [
                *self._paragraph(heading, _SMALL, width - 2 * PAD),
                *self._paragraph(value, THEME.type(9.5, bold=True), width - 2 * PAD),
            ]
            for (heading, value), width in zip(self._record.fields.items(), widths, strict=True)
        ]
        height = max(_BOX_HEIGHT, max(map(height_of, texts)) + PAD)
        return Strip(height, lambda sheet, box: _draw_boxes(sheet, box, texts, widths))

    def signatures(self) -> Strip:
        widths = [self._width * share for share in _SIGNING_SHARES]

        def draw(sheet: Sheet, box: Rect) -> None:
            for role, rows_up in (("record.prepared", 2), ("record.checked", 1)):
                headings = (phrase(role), phrase("record.signature"), phrase("record.date"))
                texts = [self._paragraph(heading, _SMALL, self._width) for heading in headings]
                top = box.bottom + rows_up * _BOX_HEIGHT
                _draw_boxes(sheet, replace(box, bottom=top - _BOX_HEIGHT, top=top), texts, widths)

        return Strip(2 * _BOX_HEIGHT + 1, draw)

    def caption(self) -> Strip:
        """Return the words under the plot. The strip has no height if there are none."""
        lines = self._paragraph(self._record.caption, THEME.soft_type(7.5), self._width)
        return Strip(height_of(lines), lambda sheet, box: write(sheet, lines, box.center[0], box.top, align=0.5))

    def notes(self) -> list[Strip]:
        """Return a strip for each line, so that a long note can run on to the next page."""
        strips = []
        for heading, text in self._record.notes.items():
            heading_lines = self._paragraph(heading, THEME.type(8, bold=True), _NOTE_HEADING_WIDTH)
            lines = self._paragraph(text, THEME.type(8), self._width - _NOTE_HEADING_WIDTH - PAD)
            strips += [_line_of_a_note(heading_lines if row == 0 else [], words) for row, words in enumerate(lines)]
            strips.append(Strip(_BETWEEN_NOTES))
        return strips

    def foot(self, page: int, pages: int) -> Strip:
        record = self._record
        version = phrase("record.version", version=record.version, page=page, pages=pages)
        return text_strip(
            [*self._paragraph(record.log, _SMALL, self._width), *self._paragraph(version, _SMALL, self._width)]
        )


def _line_of_a_note(heading: Sequence[Line], words: Line) -> Strip:
    def draw(sheet: Sheet, box: Rect) -> None:
        write(sheet, heading, box.left, box.top)
        write(sheet, [words], box.left + _NOTE_HEADING_WIDTH + PAD, box.top)

    return Strip(max(height_of([words]), height_of(heading)), draw)


def _draw_boxes(sheet: Sheet, row: Rect, texts: Sequence[Sequence[Line]], widths: Sequence[float]) -> None:
    for lines, box in zip(texts, side_by_side(row, widths), strict=True):
        sheet.stroke(THEME.pen(0.5), box.outline)
        write(sheet, lines, box.left + PAD, box.top - PAD / 2)
