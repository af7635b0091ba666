"""The two ways to letter an SVG: as outlines, which look the same everywhere, or as text that can be edited."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache

from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Line, Run, Text
from chartgen.render.shaping import outline_of, shaped
from chartgen.render.svg_markup import element, paint, place_of, text_element
from chartgen.render.values import number

_EM = 100  # the size at which a glyph's outline is stored
# In ems. From a power down to an index is less than this, and from any row of a paragraph to the next is more.
_NEW_ROW_DROP = 0.6
_WORD_GAP = 0.2  # in ems; the gap after a heading is more, and the lean of an italic letter is less


class OutlinedText:
    """Each glyph is stored once, as a path. Invisible text lies on top, for searching, copying and reading aloud."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._ids: dict[tuple[int, str], str] = {}  # by a glyph's number and its font

    def element(self, text: Text) -> str:
        outlines = [self._outlined(run) for run in text.line.runs if run.text.strip()]
        invisible = [_invisible(row) for row in _rows(text.line)]
        return _group(self._sheet, text, outlines + invisible)

    def definitions(self) -> list[str]:
        return [element("path", {"id": id_, "d": _path_data(glyph, font)}) for (glyph, font), id_ in self._ids.items()]

    def _outlined(self, run: Run) -> str:
        uses = []
        for glyph, position in _inked_glyphs(run.text, run.font):
            id_ = self._ids.setdefault((glyph, run.font), f"glyph{len(self._ids)}")
            uses.append(f'<use xlink:href="#{id_}" {position} />')
        start = f"{_points(run.x)} {_points(-run.rise)}"
        return element("g", {"transform": f"translate({start}) scale({number(run.size / _EM, 7)})"}, uses)


class EditableText:
    """Real text. The fonts are embedded for browsers; other programs look for them by name."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._characters: dict[str, set[str]] = defaultdict(set)  # by font

    def element(self, text: Text) -> str:
        return _group(self._sheet, text, [self._row(row) for row in _rows(text.line)])

    def definitions(self) -> list[str]:
        from chartgen.render.svg_fonts import font_face_css  # only editable text need wait for fontTools

        styles = [font_face_css(font, frozenset(self._characters[font])) for font in sorted(self._characters)]
        styles.append("text{font-variant-ligatures:none;text-rendering:geometricPrecision}")
        return [text_element("style", {"type": "text/css"}, "\n".join(styles))]

    def _row(self, row: Sequence[Run]) -> str:
        """Each run follows the one before it, so that a longer word or a wider font pushes the rest along."""
        from chartgen.render.svg_fonts import face_of

        spans = []
        x, rise = row[0].x, row[0].rise
        for run in row:
            self._characters[run.font].update(run.text)
            attributes = face_of(run.font).attributes | {"font-size": number(run.size)}
            shifts = {"dx": _points(run.x - x), "dy": _points(rise - run.rise)}
            attributes |= {name: shift for name, shift in shifts.items() if shift != "0"}
            spans.append(text_element("tspan", attributes, run.text))
            x, rise = _end_of(run), run.rise
        return element("text", _start_of(row), spans)


def _group(sheet: Sheet, text: Text, children: Sequence[str]) -> str:
    """A group whose origin is the start of the line's baseline. Inside, lengths are points before the sheet's zoom."""
    x, y = place_of(sheet, text.x, text.y)
    steps = [f"translate({x} {y})"]
    if text.angle:
        steps.append(f"rotate({number(-math.degrees(text.angle))})")
    if sheet.zoom != 1:
        steps.append(f"scale({number(sheet.zoom, 7)})")
    return element("g", paint("fill", text.line.type.color) | {"transform": " ".join(steps)}, children)


def _rows(line: Line) -> Iterator[list[Run]]:
    """A line that holds a whole paragraph has several rows."""
    row: list[Run] = []
    for run in line.runs:
        if row and row[-1].rise - run.rise > _NEW_ROW_DROP * line.type.size * MM_PER_PT:
            yield row
            row = []
        row.append(run)
    if row:
        yield row


def _invisible(row: Sequence[Run]) -> str:
    """The row in one piece, so that a search finds a phrase whatever its fonts. It is stretched over the outlines."""
    words, end = "", row[0].x
    for run in row:
        if run.x - end > _WORD_GAP * run.size * MM_PER_PT and not words.endswith(" "):
            words += " "
        words += run.text
        end = max(end, _end_of(run))
    attributes = _start_of(row) | {
        "font-family": "sans-serif",
        "font-size": number(row[0].size),
        "textLength": _points(end - row[0].x),
        "lengthAdjust": "spacingAndGlyphs",
        "opacity": "0",
    }
    return text_element("text", attributes, words)


def _start_of(row: Sequence[Run]) -> dict[str, str]:
    return {"x": _points(row[0].x), "y": _points(-row[0].rise), "xml:space": "preserve"}


def _end_of(run: Run) -> float:
    return run.x + shaped(run.text, run.font).advance * run.size * MM_PER_PT


def _points(millimeters: float) -> str:
    return number(millimeters / MM_PER_PT)


@lru_cache(maxsize=20_000)
def _inked_glyphs(text: str, font: str) -> tuple[tuple[int, str], ...]:
    """The number of each glyph that is not blank, with the attributes that place it."""
    inked = []
    for glyph in shaped(text, font).glyphs:
        if _path_data(glyph.number, font):
            position = f'x="{number(glyph.x * _EM, 2)}"'
            if glyph.y:  # an accent
                position += f' y="{number(-glyph.y * _EM, 2)}"'
            inked.append((glyph.number, position))
    return tuple(inked)


@lru_cache(maxsize=5000)
def _path_data(glyph: int, font: str) -> str:
    steps = []
    for segment in outline_of(glyph, font):
        points = (f"{number(x * _EM, 2)} {number(-y * _EM, 2)}" for x, y in segment.points)
        steps.append(segment.kind + " ".join(points))
    return "".join(steps)
