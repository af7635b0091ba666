"""The two ways to letter an SVG: as outlines, which look the same everywhere, or as text that can be edited."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from xml.etree.ElementTree import Element, SubElement

from matplotlib.path import Path

from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.layout.typeset import Line, Run, Text
from chartgen.render.fonts import EM, advance_of, glyph_places, outline_of
from chartgen.render.svg_fonts import face_of, font_face_rule
from chartgen.render.svg_values import number, paint, place_of

_COMMANDS = {Path.MOVETO: "M", Path.LINETO: "L", Path.CURVE3: "Q", Path.CURVE4: "C"}
# In ems. From a power down to an index is less than this, and from any row of a paragraph to the next is more.
_NEW_ROW_DROP = 0.6
_WORD_GAP = 0.2  # in ems; the gap after a heading is more, and the lean of an italic letter is less


class OutlinedText:
    """Each glyph is stored once, as a path. Invisible text lies on top, for searching, copying and reading aloud."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._glyphs: dict[tuple[str, str], Element] = {}

    def element(self, text: Text) -> Element:
        group = Element("g", paint("fill", text.line.type.color), transform=_transform(self._sheet, text))
        group.extend(self._outlined(run) for run in text.line.runs if run.text.strip())
        group.extend(_invisible(row) for row in _rows(text.line))
        return group

    def definitions(self) -> list[Element]:
        return list(self._glyphs.values())

    def _outlined(self, run: Run) -> Element:
        start = f"{_points(run.x)} {_points(-run.rise)}"
        group = Element("g", transform=f"translate({start}) scale({number(run.size / EM, 7)})")
        for name, x, y in glyph_places(run.text, run.font):
            glyph = SubElement(group, "use", {"xlink:href": f"#{self._id_of(name, run)}", "x": number(x, 2)})
            if y:  # an accent
                glyph.set("y", number(-y, 2))
        return group

    def _id_of(self, name: str, run: Run) -> str:
        key = name, run.font
        if key not in self._glyphs:
            self._glyphs[key] = Element("path", id=f"glyph{len(self._glyphs)}", d=_path_data(name, run.font, run.text))
        return self._glyphs[key].attrib["id"]


class EditableText:
    """Real text. The fonts are embedded for browsers; other programs look for them by name."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet
        self._characters: dict[str, set[str]] = defaultdict(set)

    def element(self, text: Text) -> Element:
        group = Element("g", paint("fill", text.line.type.color), transform=_transform(self._sheet, text))
        group.extend(self._row(row) for row in _rows(text.line))
        return group

    def definitions(self) -> list[Element]:
        rules = [font_face_rule(font, frozenset(self._characters[font])) for font in sorted(self._characters)]
        rules.append("text{font-variant-ligatures:none;text-rendering:geometricPrecision}")
        style = Element("style", type="text/css")
        style.text = "\n".join(rules)
        return [style]

    def _row(self, row: Sequence[Run]) -> Element:
        """Each run follows the one before it, so that a longer word or a wider font pushes the rest along."""
        element = _text_element(row[0])
        x, rise = row[0].x, row[0].rise
        for run in row:
            self._characters[run.font].update(run.text)
            span = SubElement(element, "tspan", face_of(run.font).attributes | {"font-size": number(run.size)})
            span.text = run.text
            for name, shift in (("dx", _points(run.x - x)), ("dy", _points(rise - run.rise))):
                if shift != "0":
                    span.set(name, shift)
            x, rise = _end_of(run), run.rise
        return element


def _transform(sheet: Sheet, text: Text) -> str:
    """To the start of the line's baseline. Inside, lengths are points before the sheet's zoom."""
    steps = [f"translate({place_of(sheet, text.x, text.y)})"]
    if text.angle:
        steps.append(f"rotate({number(-math.degrees(text.angle))})")
    if sheet.zoom != 1:
        steps.append(f"scale({number(sheet.zoom, 7)})")
    return " ".join(steps)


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


def _invisible(row: Sequence[Run]) -> Element:
    """The row in one piece, so that a search finds a phrase whatever its fonts. It is stretched over the outlines."""
    words, end = "", row[0].x
    for run in row:
        if run.x - end > _WORD_GAP * run.size * MM_PER_PT and not words.endswith(" "):
            words += " "
        words += run.text
        end = max(end, _end_of(run))
    element = _text_element(row[0])
    element.text = words
    element.attrib |= {
        "font-family": "sans-serif",
        "font-size": number(row[0].size),
        "textLength": _points(end - row[0].x),
        "lengthAdjust": "spacingAndGlyphs",
        "opacity": "0",
    }
    return element


def _text_element(first: Run) -> Element:
    return Element("text", {"x": _points(first.x), "y": _points(-first.rise), "xml:space": "preserve"})


def _end_of(run: Run) -> float:
    return run.x + advance_of(run.text, run.font) * run.size * MM_PER_PT


def _points(millimeters: float) -> str:
    return number(millimeters / MM_PER_PT)


@lru_cache(maxsize=5000)
def _path_data(name: str, font: str, text: str) -> str:
    steps = []
    for coordinates, code in outline_of(name, font, text).iter_segments(simplify=False):
        if code == Path.CLOSEPOLY:
            steps.append("Z")
        else:
            points = (f"{number(x, 2)} {number(-y, 2)}" for x, y in coordinates.reshape(-1, 2).tolist())
            steps.append(_COMMANDS[code] + " ".join(points))
    return "".join(steps)
