"""Set markup as runs of glyphs, with a measuring function that the renderer supplies."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import pairwise

import numpy as np

from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.markup import Markup, Span, merged, spans
from chartgen.physics.arrays import Floats

CAP_HEIGHT = 0.66  # in ems
_WORD = re.compile(r"[^ ]+(?: \d\d?[a-z]?[.,;](?= |$)| [°%K]\S?\S?(?= |$))? *| +")  # keeps "figure 2." and "7 °C" whole
_AFTER_A_TERM = " \xa0/·"
_TERM = re.compile(r"[^ \xa0/·]*[ \xa0/·]+|.+", re.DOTALL)
_LONGEST_WORD = 40  # anything longer is a name or an address, which may break anywhere
_IN_A_WORD = re.compile(r"[0-9A-Za-zÀ-ӿ]{2}")
_LETTER = re.compile(r".[、。，．：；！？）」』.,;: ]*")  # no line starts with punctuation
_SCRIPT_SIZE, _INNER_SCRIPT_SIZE = 0.72, 0.85
_SCRIPT_RISE = {0: 0.0, 1: 0.36, -1: -0.17}
# The italic font has no accents that combine, so one that stands alone is moved over its letter.
_STANDING_ALONE = {"\u0304": "¯", "\u0305": "¯", "\u0302": "ˆ", "\u0303": "˜", "\u0307": "˙", "\u0308": "¨"}
_ACCENTED = re.compile(rf"((?:.(?![{''.join(_STANDING_ALONE)}]))+|.)([{''.join(_STANDING_ALONE)}]?)", re.DOTALL)
_X_HEIGHT, _SLANT = 0.45, 0.28  # of the italic letters
_ITALIC_SIZE = 1.06  # matches the x-height of the symbols to the text's


@dataclass(frozen=True)
class Glyphs:
    """Text that one font can set, measured in ems."""

    text: str
    font: str
    advance: float
    top: float
    bottom: float
    lead: float = 0.0  # how far the ink reaches before the start


Measure = Callable[[str, str], Sequence[Glyphs]]
"""Takes text and a face (regular, bold or italic), and splits the text where it needs another font."""


@dataclass(frozen=True)
class Run:
    text: str
    font: str
    size: float
    x: float
    rise: float


@dataclass(frozen=True)
class Line:
    """A line of type. `top` and `bottom` are those of its ink, in mm from the baseline."""

    runs: tuple[Run, ...]
    width: float
    top: float
    bottom: float
    type: Type
    ends_in_a_word: bool = False  # which was too long for a line
    spans: tuple[Span, ...] = ()  # what was set, for those who set it again

    @property
    def half_size(self) -> tuple[float, float]:
        return self.width / 2, (self.top - self.bottom) / 2

    def at(self, x: float, y: float, align: float = 0.0, middle: bool = False, angle: float = 0.0) -> "Text":
        """`align` is 0 for left, 0.5 for centered and 1 for right. `y` is the baseline, or the middle of capitals."""
        return self._placed(x, y, align * self.width, middle * CAP_HEIGHT * self.type.size * MM_PER_PT / 2, angle)

    def in_box(self, box: Floats) -> "Text":
        return self._placed(box[0], box[1], self.width / 2, (self.top + self.bottom) / 2, box[4])

    def _placed(self, x: float, y: float, along: float, up: float, angle: float) -> "Text":
        cos, sin = math.cos(angle), math.sin(angle)
        return Text(self, x - along * cos + up * sin, y - along * sin - up * cos, angle)


@dataclass(frozen=True)
class Text:
    """A line at its place: the start of its baseline, and its angle in radians."""

    line: Line
    x: float
    y: float
    angle: float

    def point(self, along: float, up: float) -> tuple[float, float]:
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + along * cos - up * sin, self.y + along * sin + up * cos

    @property
    def box(self) -> Floats:
        line = self.line
        return np.array([*self.point(line.width / 2, (line.top + line.bottom) / 2), *line.half_size, self.angle])

    @property
    def words(self) -> str:
        return "".join(run.text for run in self.line.runs)


def joined(first: Line, second: Line, gap: float) -> Line:
    """One after the other, on one baseline."""
    runs = (*first.runs, *(replace(run, x=run.x + first.width + gap) for run in second.runs))
    top, bottom = max(first.top, second.top), min(first.bottom, second.bottom)
    both = (*first.spans, Span(" "), *second.spans)
    return Line(runs, first.width + gap + second.width, top, bottom, first.type, second.ends_in_a_word, both)


def boxes_of(texts: Iterable[Text]) -> Floats:
    return np.array([text.box for text in texts]).reshape(-1, 5)


class Typesetter:
    def __init__(self, measure: Measure) -> None:
        self.measure = measure
        # The layout tries several arrangements, with mostly the same words.
        self.line = cache(self._line)
        self.paragraph = cache(self._paragraph)
        self._width = cache(lambda word, type_: self._set(list(word), type_).width)

    def _line(self, text: Markup, type_: Type) -> Line:
        return self._set(spans(text), type_)

    def block(self, text: Markup, type_: Type, width: float) -> Line:
        """A paragraph that can be placed as one piece."""
        lines, leading = self.paragraph(text, type_, width) or [self.line("", type_)], 1.22 * type_.size * MM_PER_PT
        runs = (replace(run, rise=run.rise - leading * row) for row, line in enumerate(lines) for run in line.runs)
        bottom = lines[-1].bottom - leading * (len(lines) - 1)
        rows = tuple(span for line in lines for span in (Span("\n"), *line.spans))[1:]
        return Line(tuple(runs), max(line.width for line in lines), lines[0].top, bottom, type_, spans=rows)

    def headed(self, heading: Markup, heading_type: Type, text: Markup, type_: Type, width: float) -> list[Line]:
        """A paragraph whose heading starts its first line."""
        head = self.paragraph(heading, heading_type, width)
        lines = self.paragraph(text, type_, width, head[-1].width + 1)
        return [*head[:-1], joined(head[-1], lines[0], 1), *lines[1:]] if lines else head

    def _paragraph(self, text: Markup, type_: Type, width: float, indent: float = 0.0) -> list[Line]:
        """Break at spaces. What is longer than a whole line breaks between its terms, or else between its letters."""
        lines: list[list[Span]] = [[]]
        used = indent
        for word in self._words(_with_formulas_whole(text), type_, max(width - indent, width / 2)):
            if lines[-1] and used + self._width(tuple(_trimmed(word)), type_) > width:
                lines.append([])
                used = 0.0
            lines[-1] += word
            used += self._width(tuple(word), type_)
        lines = [line for line in lines if line]
        has_only_words = all(len(word) <= _LONGEST_WORD for word in re.findall(r"\w+", text))
        joints = [before[-1].text[-1:] + after[0].text[:1] for before, after in pairwise(lines)]
        return [
            replace(
                self._set(_trimmed(line), type_), ends_in_a_word=has_only_words and bool(_IN_A_WORD.fullmatch(joint))
            )
            for line, joint in zip(lines, [*joints, ""], strict=False)
        ]

    def widest_word(self, text: Markup, type_: Type) -> float:
        """The least width of a paragraph that breaks no word and no formula."""
        words = _split(_with_formulas_whole(text), _WORD, " ")
        return max((self._width(tuple(_trimmed(word)), type_) for word in words), default=0)

    def _words(self, text: list[Span], type_: Type, width: float) -> Iterable[list[Span]]:
        def fits(word: list[Span]) -> bool:
            return self._width(tuple(_trimmed(word)), type_) <= width

        for word in _split(text, _WORD, " "):
            for term in [word] if fits(word) else _split(word, _TERM, _AFTER_A_TERM):
                if fits(term):
                    yield term
                else:
                    yield from ([replace(span, text=part)] for span in term for part in _LETTER.findall(span.text))

    def _set(self, text: list[Span], type_: Type) -> Line:
        runs: list[Run] = []
        x, tops, bottoms = 0.0, [], []
        script_start = 0.0
        for before, span in pairwise([Span(""), *merged(text)]):
            end = x
            if (before.level, span.level) == (-1, 1) and before.outer == span.outer:  # a power stands above the index
                x = script_start
            elif span.level != before.level:
                script_start = x
            # A script within a script is set against that one's size and line.
            around = type_.size * (_SCRIPT_SIZE if span.outer else 1)
            shrink = 1 if not span.level else _INNER_SCRIPT_SIZE if span.outer else _SCRIPT_SIZE
            size = around * shrink * (_ITALIC_SIZE if span.italic else 1)
            rise = (_SCRIPT_RISE[span.outer] * type_.size + _SCRIPT_RISE[span.level] * around) * MM_PER_PT
            em = size * MM_PER_PT
            face = "italic" if span.italic else "bold" if type_.bold else "regular"
            for piece, accent in _ACCENTED.findall(span.text) if span.italic else [(span.text, "")]:
                for glyphs in self.measure(piece, face):
                    x += glyphs.lead * em
                    runs.append(Run(glyphs.text, glyphs.font, size, x, rise))
                    x += glyphs.advance * em
                    if glyphs.text.strip():
                        tops.append(rise + glyphs.top * em)
                        bottoms.append(rise + glyphs.bottom * em)
                for mark in self.measure(_STANDING_ALONE[accent], face) if accent else ():
                    lift = max(glyphs.top - _X_HEIGHT, 0)
                    left = x - ((glyphs.advance + mark.advance) / 2 - _SLANT * lift) * em
                    runs.append(Run(mark.text, mark.font, size, left, rise + lift * em))
                    tops.append(rise + (lift + mark.top) * em)
            x = max(x, end)
        return Line(tuple(runs), x, max(tops, default=0), min(bottoms, default=0), type_, spans=tuple(merged(text)))


def _with_formulas_whole(text: Markup) -> list[Span]:
    """No line breaks beside a sign such as =, even in a formula that was typed as plain text."""
    return spans(re.sub(" ([=−×≤≥]) ", "\xa0\\1\xa0", text))


def _split(text: list[Span], piece: re.Pattern[str], endings: str) -> list[list[Span]]:
    """After each piece that has one of these endings and is not a script."""
    parts: list[list[Span]] = [[]]
    for span in text:
        for found in piece.findall(span.text):
            parts[-1].append(replace(span, text=found))
            if found[-1] in endings and not span.level:
                parts.append([])
    return [part for part in parts if part]


def _trimmed(text: list[Span]) -> list[Span]:
    return [*text[:-1], replace(text[-1], text=text[-1].text.rstrip(" \xa0"))]
