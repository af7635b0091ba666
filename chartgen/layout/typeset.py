"""Set markup as runs of glyphs, with a measuring function that the renderer supplies."""

import math
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import pairwise

import numpy as np

from chartgen.layout.line_breaking import LineBreaker
from chartgen.layout.theme import MM_PER_PT, Type
from chartgen.markup import Markup, Span, merged, spans
from chartgen.physics.arrays import Floats

CAP_HEIGHT = 0.66  # ems
_BLOCK_LEADING = 1.22  # ems from baseline to baseline
_AFTER_A_HEADING = 1  # mm

_SUBSCRIPT, _SUPERSCRIPT = -1, 1  # levels of a span
_SCRIPT_RISE = {0: 0.0, _SUPERSCRIPT: 0.36, _SUBSCRIPT: -0.17}  # ems
_SCRIPT_SIZE = 0.72
_INNER_SCRIPT_SIZE = 0.85  # of a script within a script

_ITALIC_SIZE = 1.06  # matches the x-height of the symbols to the text's
_ITALIC_X_HEIGHT = 0.45  # ems
_ITALIC_SLANT = 0.28
# The italic font has no accents that combine, so one that stands alone is moved over its letter.
_STANDING_ALONE = {"\u0304": "¯", "\u0305": "¯", "\u0302": "ˆ", "\u0303": "˜", "\u0307": "˙", "\u0308": "¨"}
_ACCENT = f"[{''.join(_STANDING_ALONE)}]"
# Matches letters without an accent, or else one letter and its accent.
_LETTERS_AND_ACCENT = re.compile(rf"((?:.(?!{_ACCENT}))+|.)({_ACCENT}?)", re.DOTALL)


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
    """Text in one font and size, within a line."""

    text: str
    font: str
    size: float  # pt
    x: float  # mm from the start of the line
    rise: float  # mm above the baseline


@dataclass(frozen=True)
class Line:
    """A line of type. `top` and `bottom` are those of its ink, in mm from the baseline."""

    runs: tuple[Run, ...]
    width: float
    top: float
    bottom: float
    type: Type
    ends_in_a_word: bool = False  # it breaks inside a word that was too long for a line
    spans: tuple[Span, ...] = ()  # the text that was set, for a renderer that sets it again

    @property
    def half_size(self) -> tuple[float, float]:
        return self.width / 2, (self.top - self.bottom) / 2

    def at(self, x: float, y: float, align: float = 0.0, middle: bool = False, angle: float = 0.0) -> "Text":
        """Place the line at a point, turned by `angle` in radians.

        `align` is 0 for left, 0.5 for centered and 1 for right. `y` is the baseline, or with `middle` the middle of
        the capitals.
        """
        up = CAP_HEIGHT * self.type.size * MM_PER_PT / 2 if middle else 0.0
        return self._placed(x, y, align * self.width, up, angle)

    def in_box(self, box: Floats) -> "Text":
        """Place the line with its ink centered in a box, and turned with the box."""
        x, y, _, _, angle = box.tolist()
        return self._placed(x, y, self.width / 2, (self.top + self.bottom) / 2, angle)

    def _placed(self, x: float, y: float, along: float, up: float, angle: float) -> "Text":
        """Place the line so that its own point (along, up) lies at (x, y)."""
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
        """Return where a point lies on the sheet that is `along` the baseline and `up` from it."""
        cos, sin = math.cos(self.angle), math.sin(self.angle)
        return self.x + along * cos - up * sin, self.y + along * sin + up * cos

    @property
    def box(self) -> Floats:
        """The box around the ink."""
        line = self.line
        center = self.point(line.width / 2, (line.top + line.bottom) / 2)
        return np.array([*center, *line.half_size, self.angle])

    @property
    def words(self) -> str:
        return "".join([run.text for run in self.line.runs])


def shifted(runs: Iterable[Run], distance: float) -> tuple[Run, ...]:
    """Return runs moved to the right by some mm."""
    return tuple(replace(run, x=run.x + distance) for run in runs)


def joined(first: Line, second: Line, gap: float) -> Line:
    """Return one line that has the second after the first, `gap` mm apart."""
    return Line(
        runs=(*first.runs, *(replace(run, x=run.x + first.width + gap) for run in second.runs)),
        width=first.width + gap + second.width,
        top=max(first.top, second.top),
        bottom=min(first.bottom, second.bottom),
        type=first.type,
        ends_in_a_word=second.ends_in_a_word,
        spans=(*first.spans, Span(" "), *second.spans),
    )


def boxes_of(texts: Iterable[Text]) -> Floats:
    return np.array([text.box for text in texts]).reshape(-1, 5)


def breaks_a_word(lines: Iterable[Line]) -> bool:
    return any(line.ends_in_a_word for line in lines)


@dataclass(frozen=True)
class Draft:
    """A paragraph that is broken into lines but not yet set.

    Setting is the slow part, and a trial layout needs to know only how many lines there are.
    """

    types: Sequence[Type]  # of each line
    breaks_a_word: bool
    set_lines: Callable[[], list[Line]]

    @property
    def line_count(self) -> int:
        return len(self.types)

    @staticmethod
    def of_lines(lines: list[Line]) -> "Draft":
        return Draft([line.type for line in lines], breaks_a_word(lines), lambda: lines)

    @staticmethod
    def of_drafts(drafts: Sequence["Draft"]) -> "Draft":
        """Return one draft that has these under each other."""
        types = [type_ for draft in drafts for type_ in draft.types]

        def set_lines() -> list[Line]:
            return [line for draft in drafts for line in draft.set_lines()]

        return Draft(types, any(draft.breaks_a_word for draft in drafts), set_lines)


class Typesetter:
    """Sets lines and paragraphs. Widths are in mm."""

    def __init__(self, measure: Measure) -> None:
        self.measure = measure
        # The layout tries several arrangements, with mostly the same words.
        self.line = cache(self._line)
        self.paragraph = cache(self._paragraph)
        self.draft = cache(self._draft)
        self._breaker = cache(self._new_breaker)
        self._word_width = cache(self._width)

    def block(self, text: Markup, type_: Type, width: float) -> Line:
        """Set a paragraph as one piece, which can be placed like a line."""
        lines = self.paragraph(text, type_, width) or [self.line("", type_)]
        leading = _BLOCK_LEADING * type_.size * MM_PER_PT
        runs: list[Run] = []
        all_spans: list[Span] = []
        for row, line in enumerate(lines):
            runs += [replace(run, rise=run.rise - leading * row) for run in line.runs]
            if row:
                all_spans.append(Span("\n"))
            all_spans += line.spans
        bottom = lines[-1].bottom - leading * (len(lines) - 1)
        widest = max(line.width for line in lines)
        return Line(tuple(runs), widest, lines[0].top, bottom, type_, spans=tuple(all_spans))

    def headed(self, heading: Markup, heading_type: Type, text: Markup, type_: Type, width: float) -> Draft:
        """Draft a paragraph whose heading starts its first line."""
        head = self.paragraph(heading, heading_type, width)
        body = self.draft(text, type_, width, head[-1].width + _AFTER_A_HEADING)
        if not body.line_count:
            return Draft.of_lines(head)

        def set_lines() -> list[Line]:
            first, *rest = body.set_lines()
            return [*head[:-1], joined(head[-1], first, _AFTER_A_HEADING), *rest]

        types = [heading_type] * len(head) + [type_] * (body.line_count - 1)
        return Draft(types, breaks_a_word(head[:-1]) or body.breaks_a_word, set_lines)

    def widest_word(self, text: Markup, type_: Type) -> float:
        """Return the least width of a paragraph that breaks no word and no formula."""
        return self._breaker(text, type_).widest_word

    def _line(self, text: Markup, type_: Type) -> Line:
        """Set text on one line, however long."""
        return self._set(spans(text), type_)

    def _paragraph(self, text: Markup, type_: Type, width: float) -> list[Line]:
        """Set text in lines no wider than `width`. Empty text has no lines."""
        return self.draft(text, type_, width).set_lines()

    def _draft(self, text: Markup, type_: Type, width: float, indent: float = 0.0) -> Draft:
        """Break text into lines no wider than `width`. The first line is shorter by `indent`."""
        rows = self._breaker(text, type_).rows(width, indent)

        def set_lines() -> list[Line]:
            return [self._set(row.spans, type_, row.ends_in_a_word) for row in rows]

        return Draft([type_] * len(rows), any(row.ends_in_a_word for row in rows), set_lines)

    def _new_breaker(self, text: Markup, type_: Type) -> LineBreaker:
        return LineBreaker(text, lambda word: self._word_width(word, type_.size, type_.bold))

    def _width(self, word: tuple[Span, ...], size: float, bold: bool) -> float:
        if len(word) > 1 or word[0].italic or word[0].level or word[0].outer:
            return self._set(word, Type(size, "", bold)).width
        # Most words are plain text, whose width is known without setting it.
        em = size * MM_PER_PT
        width = 0.0
        for glyphs in self.measure(word[0].text, "bold" if bold else "regular"):
            width += glyphs.lead * em
            width += glyphs.advance * em
        return width

    def _set(self, text: Sequence[Span], type_: Type, ends_in_a_word: bool = False) -> Line:
        text = merged(text)
        stick = _Stick(self.measure, type_)
        script_start = 0.0
        for before, span in pairwise([Span(""), *text]):
            end_of_before = stick.x
            if before.level == _SUBSCRIPT and span.level == _SUPERSCRIPT and before.outer == span.outer:
                stick.x = script_start  # a power stands above the index
            elif span.level != before.level:
                script_start = stick.x
            stick.add(span)
            stick.x = max(stick.x, end_of_before)
        top, bottom = max(stick.tops, default=0), min(stick.bottoms, default=0)
        return Line(tuple(stick.runs), stick.x, top, bottom, type_, ends_in_a_word, tuple(text))


@dataclass
class _Stick:
    """A line while it is being set, named after a printer's composing stick."""

    measure: Measure
    type: Type
    x: float = 0.0  # mm, where the next glyph goes
    runs: list[Run] = field(default_factory=list)
    tops: list[float] = field(default_factory=list)  # of the ink of each run
    bottoms: list[float] = field(default_factory=list)

    def add(self, span: Span) -> None:
        size, rise = _size_and_rise(span, self.type.size)
        if not span.italic:
            for glyphs in self.measure(span.text, "bold" if self.type.bold else "regular"):
                self._add_glyphs(glyphs, size, rise)
            return
        for letters, accent in _LETTERS_AND_ACCENT.findall(span.text):
            measured = self.measure(letters, "italic")
            for glyphs in measured:
                self._add_glyphs(glyphs, size, rise)
            if accent:
                self._add_accent(_STANDING_ALONE[accent], measured[-1], size, rise)

    def _add_glyphs(self, glyphs: Glyphs, size: float, rise: float) -> None:
        em = size * MM_PER_PT
        self.x += glyphs.lead * em
        self.runs.append(Run(glyphs.text, glyphs.font, size, self.x, rise))
        self.x += glyphs.advance * em
        if glyphs.text.strip():
            self.tops.append(rise + glyphs.top * em)
            self.bottoms.append(rise + glyphs.bottom * em)

    def _add_accent(self, accent: str, letter: Glyphs, size: float, rise: float) -> None:
        """Center an accent over the italic letter that was just set, and lift it if the letter is tall."""
        em = size * MM_PER_PT
        lift = max(letter.top - _ITALIC_X_HEIGHT, 0)
        for mark in self.measure(accent, "italic"):
            left = self.x - ((letter.advance + mark.advance) / 2 - _ITALIC_SLANT * lift) * em
            self.runs.append(Run(mark.text, mark.font, size, left, rise + lift * em))
            self.tops.append(rise + (lift + mark.top) * em)


def _size_and_rise(span: Span, line_size: float) -> tuple[float, float]:
    """Return a span's size in pt and its height above the baseline in mm.

    A script within a script is set against the size and the baseline of the outer one.
    """
    outer_size = line_size * _SCRIPT_SIZE if span.outer else line_size
    size = outer_size
    if span.level:
        size *= _INNER_SCRIPT_SIZE if span.outer else _SCRIPT_SIZE
    if span.italic:
        size *= _ITALIC_SIZE
    rise = (_SCRIPT_RISE[span.outer] * line_size + _SCRIPT_RISE[span.level] * outer_size) * MM_PER_PT
    return size, rise
