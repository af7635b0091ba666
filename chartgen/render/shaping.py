"""Turn text into placed glyphs and their outlines, with HarfBuzz. Lengths are in ems, and a font goes by its name."""

from functools import lru_cache
from typing import NamedTuple

import uharfbuzz as harfbuzz

from chartgen.render.font_files import file_bytes

# HarfBuzz counts in whole steps. This many to the em is also the precision of matplotlib, which draws the PNG.
STEPS_PER_EM = 6400
_FEATURES = {"liga": False}  # a ligature hides its word from the search of some PDF readers


class PlacedGlyph(NamedTuple):
    number: int  # in its font
    text: str  # that it stands for
    x: float  # from the start of the baseline
    y: float
    width: float  # how far it moves the pen, without kerning


class Ink(NamedTuple):
    """The box around what is printed, from the start of the baseline."""

    left: float
    bottom: float
    right: float
    top: float


class Shaped(NamedTuple):
    glyphs: tuple[PlacedGlyph, ...]  # spaces too
    advance: float  # how far the whole text moves the pen


@lru_cache(maxsize=32)
def opened(font: str) -> harfbuzz.Font:
    scaled = harfbuzz.Font(harfbuzz.Face(file_bytes(font)))
    scaled.scale = (STEPS_PER_EM, STEPS_PER_EM)
    return scaled


def has_glyph(font: str, letter: str) -> bool:
    """`letter` is a character, with any combining accents that follow it."""
    return all(opened(font).get_nominal_glyph(ord(character)) for character in letter)


@lru_cache(maxsize=20_000)
def shaped(text: str, font: str) -> Shaped:
    """The text's glyphs, with their kerning."""
    if not text:
        return Shaped((), 0.0)
    buffer = harfbuzz.Buffer()
    buffer.add_str(text)
    buffer.language = "en"  # or else the computer's locale would choose among a letter's forms
    buffer.guess_segment_properties()
    harfbuzz.shape(opened(font), buffer, _FEATURES)

    count = len(buffer)
    # Where a letter and its accent have become one glyph, or the reverse, the first glyph stands for the whole text.
    texts = list(text) if count == len(text) else [text] + [""] * (count - 1)
    glyphs = []
    pen = 0
    for info, position, stands_for in zip(buffer.glyph_infos, buffer.glyph_positions, texts, strict=True):
        x = (pen + position.x_offset) / STEPS_PER_EM
        y = position.y_offset / STEPS_PER_EM
        glyphs.append(PlacedGlyph(info.codepoint, stands_for, x, y, _width_of(info.codepoint, font)))
        pen += position.x_advance
    return Shaped(tuple(glyphs), pen / STEPS_PER_EM)


def ink_of(text: str, font: str) -> Ink:
    """A space counts as a point on the baseline."""
    lefts, bottoms, rights, tops = [], [], [], []
    for glyph in shaped(text, font).glyphs:
        ink = _ink_of_a_glyph(glyph.number, font)
        lefts.append(glyph.x + ink.left)
        bottoms.append(glyph.y + ink.bottom)
        rights.append(glyph.x + ink.right)
        tops.append(glyph.y + ink.top)
    return Ink(min(lefts), min(bottoms), max(rights), max(tops))


@lru_cache(maxsize=20_000)
def _width_of(glyph: int, font: str) -> float:
    return float(opened(font).get_glyph_h_advance(glyph)) / STEPS_PER_EM


@lru_cache(maxsize=20_000)
def _ink_of_a_glyph(glyph: int, font: str) -> Ink:
    extents = opened(font).get_glyph_extents(glyph)
    if extents is None:
        return Ink(0.0, 0.0, 0.0, 0.0)
    left, top, width, downward_height = (steps / STEPS_PER_EM for steps in extents)
    return Ink(left, top + downward_height, left + width, top)


class Segment(NamedTuple):
    """A piece of a glyph's outline."""

    kind: str  # as in SVG: M moves the pen, L is a line, Q and C are curves, and Z closes the outline
    points: tuple[tuple[float, float], ...]


def outline_of(glyph: int, font: str) -> list[Segment]:
    """A space has no segments."""
    pen = _RecordingPen()
    opened(font).draw_glyph_with_pen(glyph, pen)
    return pen.segments


class _RecordingPen:
    """HarfBuzz draws a glyph by calling these methods, whose names are those of fontTools's pens."""

    def __init__(self) -> None:
        self.segments: list[Segment] = []

    def _add(self, kind: str, *points: tuple[float, float]) -> None:
        self.segments.append(Segment(kind, tuple((x / STEPS_PER_EM, y / STEPS_PER_EM) for x, y in points)))

    def moveTo(self, point: tuple[float, float]) -> None:
        self._add("M", point)

    def lineTo(self, point: tuple[float, float]) -> None:
        self._add("L", point)

    def qCurveTo(self, *points: tuple[float, float]) -> None:
        self._add("Q", *points)

    def curveTo(self, *points: tuple[float, float]) -> None:
        self._add("C", *points)

    def closePath(self) -> None:
        self._add("Z")
