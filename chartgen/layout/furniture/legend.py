"""The legend of a sheet: its verdicts, line styles and markers, each with a sample."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.language import listed, phrase, translated
from chartgen.layout.geometry import Rect, line
from chartgen.layout.marks import (
    BAND_OPACITY,
    PRINTED_MARKER,
    VERDICTS,
    all_curves,
    caution_styles,
    markers,
    verdict_marks,
)
from chartgen.layout.sheet import Block, Item, Sheet, Stroke
from chartgen.layout.theme import Pen, Theme
from chartgen.layout.typeset import Line
from chartgen.markup import Markup, plain
from chartgen.scene.data import Panel

_LEADING = 4.2  # mm
_SAMPLE_LENGTH = 8.0  # mm


@dataclass(frozen=True)
class _VerdictSample:
    kind: str


@dataclass(frozen=True)
class _MarkerSample:
    shape: str
    color: str | None


_Sample = Pen | _VerdictSample | _MarkerSample


class _Entry(NamedTuple):
    caption: Markup
    sample: _Sample


class _PlacedLine(NamedTuple):
    sample: _Sample | None  # only the first line of a caption has one
    words: Line
    x: float
    indent: float  # of the words from x
    row: int


def legend(sheet: Sheet, panels: Sequence[Panel], room: Rect) -> Block:
    """Set the legend in rows on the bottom of `room`."""
    entries = [
        *_verdict_entries(sheet, panels),
        *_family_entries(sheet.theme, panels),
        *_caution_entries(sheet, panels),
        *_band_entries(sheet, panels),
        *_marker_entries(panels),
    ]
    placed = _flowed(sheet, list(dict.fromkeys(entries)), room)
    row_count = placed[-1].row + 1 if placed else 0
    top = room.bottom + _LEADING * row_count
    items: list[Item] = []
    for sample, words, x, indent, row in placed:
        y = top - _LEADING * (row + 0.65)
        items.append(words.at(x + indent, y, middle=True))
        if sample:
            items += _drawn(sheet.theme, sample, x, y)
    return Block(items, room.bottom, top)


def _verdict_entries(sheet: Sheet, panels: Sequence[Panel]) -> list[_Entry]:
    shown = {verdict.kind for panel in panels for verdict in panel.verdicts}
    return [_Entry(sheet.say(kind), _VerdictSample(kind)) for kind in VERDICTS if kind in shown]


def _family_entries(theme: Theme, panels: Sequence[Panel]) -> Iterator[_Entry]:
    """Yield the families' line styles. One that comes in several colors is shown in none of them."""
    colors: dict[tuple[Markup, str, float], set[str]] = {}
    for panel in panels:
        for family in panel.families:
            if family.legend:
                key = family.legend, family.style, family.width or theme.key_curve
                colors.setdefault(key, set()).update(theme.color(curve.color) for curve in family.curves)
    for (caption, style, width), its_colors in colors.items():
        color = its_colors.pop() if len(its_colors) == 1 else theme.ink
        yield _Entry(caption, Pen(width, color, style))


def _caution_entries(sheet: Sheet, panels: Sequence[Panel]) -> Iterator[_Entry]:
    cautions_by_style: dict[str, list[str]] = {}
    for caution, style in caution_styles(panels).items():
        cautions_by_style.setdefault(style, []).append(translated(caution, "caution"))
    for style, cautions in cautions_by_style.items():
        caption = sheet.say("outside", reason=plain(listed(cautions, "or")))
        yield _Entry(caption, sheet.theme.pen(sheet.theme.key_curve, style))


def _band_entries(sheet: Sheet, panels: Sequence[Panel]) -> Iterator[_Entry]:
    if any(curve.band for curve in all_curves(panels)):
        yield _Entry(sheet.say("band"), Pen(7, sheet.theme.color(0) + BAND_OPACITY))


def _marker_entries(panels: Sequence[Panel]) -> Iterator[_Entry]:
    for panel in panels:
        for group in panel.marker_sets:
            if group.legend:
                yield _Entry(group.legend, _MarkerSample(group.shape, group.color))
    if any(example.printed_at for panel in panels for example in panel.examples):
        yield _Entry(phrase("chart.as_in_the_source"), _MarkerSample(PRINTED_MARKER, None))


def _flowed(sheet: Sheet, entries: Sequence[_Entry], room: Rect) -> list[_PlacedLine]:
    """Fill rows with the entries from left to right. A caption that is longer than a row is wrapped."""
    type_ = sheet.theme.type(7.5 * sheet.theme.lettering**0.5)
    gap = 4 if sheet.theme.is_figure else 7
    placed = []
    x, row = room.left, 0
    for caption, sample in entries:
        indent = 3.5 if isinstance(sample, _MarkerSample) else _SAMPLE_LENGTH + 1.5
        for number, words in enumerate(sheet.setter.paragraph(caption, type_, room.width - indent)):
            is_first_line = number == 0
            goes_on_this_row = is_first_line and x + indent + words.width <= room.right
            if x > room.left and not goes_on_this_row:
                x, row = room.left, row + 1
            placed.append(_PlacedLine(sample if is_first_line else None, words, x, indent, row))
            x += indent + words.width + gap
    return placed


def _drawn(theme: Theme, sample: _Sample, x: float, y: float) -> list[Item]:
    if isinstance(sample, _MarkerSample):
        return [markers(theme, sample.shape, line((x + 1, y)), sample.color)]
    path = line((x, y), (x + _SAMPLE_LENGTH, y))
    if isinstance(sample, _VerdictSample):
        return [*verdict_marks(theme, sample.kind, path), Stroke([path], theme.pen(theme.key_curve))]
    return [Stroke([path], sample)]
