"""Break a paragraph into lines.

A line breaks at a space. A word that is longer than a whole line breaks between its terms, such as at the slash of a
unit, and a term that is still too long breaks between its letters.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from chartgen.markup import Markup, Span, spans

_WORD = re.compile(
    r"""
    [^ ]+
    (?: [ ] \d\d?[a-z]?[.,;] (?=[ ]|$)  # a short number that ends a clause stays with its word: "figure 2."
      | [ ] [°%K]\S?\S? (?=[ ]|$)  # and so does a short unit: "7 °C"
    )?
    [ ]*
    | [ ]+
    """,
    re.VERBOSE,
)
_AFTER_A_TERM = " \xa0/·"
_TERM = re.compile(f"[^{_AFTER_A_TERM}]*[{_AFTER_A_TERM}]+|.+", re.DOTALL)
_LETTER = re.compile(r".[、。，．：；！？）」』.,;: ]*")  # with its punctuation, which must not start a line
_SIGN = re.compile(" ([=−×≤≥]) ")
_TWO_LETTERS = re.compile(r"[0-9A-Za-zÀ-ӿ]{2}")  # of the scripts that put spaces between words
_NAME_OR_ADDRESS = re.compile(r"\w{41}")  # no word is this long

Spans = tuple[Span, ...]


class _Piece(NamedTuple):
    """A word, a term or a letter, with the spaces after it."""

    spans: Spans
    advance: float  # mm, with those spaces


class Row(NamedTuple):
    """The text of one line."""

    pieces: Sequence[_Piece]
    ends_in_a_word: bool

    @property
    def spans(self) -> Spans:
        return _trimmed(tuple(span for piece in self.pieces for span in piece.spans))


class LineBreaker:
    """Breaks one text at any width. Its words are measured once, with `width_of`."""

    def __init__(self, text: Markup, width_of: Callable[[Spans], float]) -> None:
        self._width_of = width_of
        self._may_break_anywhere = bool(_NAME_OR_ADDRESS.search(text))
        # No line breaks beside a sign such as =, even in a formula that was typed as plain text.
        with_formulas_whole = spans(_SIGN.sub("\xa0\\1\xa0", text))
        self._words = [self._measured(word) for word in _split(with_formulas_whole, _WORD, " ")]

    @cached_property
    def widest_word(self) -> float:
        widest = 0.0
        for word in sorted(self._words, key=lambda word: -word.advance):
            if word.advance <= widest:
                break
            widest = max(widest, self._width_of(_trimmed(word.spans)))
        return widest

    def rows(self, width: float, indent: float) -> list[Row]:
        """Fill lines of `width` mm, of which the first starts at `indent`."""
        rows: list[Row] = []
        pieces: list[_Piece] = []
        used = indent
        for piece in self._pieces(max(width - indent, width / 2)):
            if pieces and not self._fits(piece, used, width):
                rows.append(Row(pieces, self._is_inside_a_word(pieces[-1], piece)))
                pieces = []
                used = 0.0
            pieces.append(piece)
            used += piece.advance
        if pieces:
            rows.append(Row(pieces, ends_in_a_word=False))
        return rows

    def _pieces(self, width: float) -> Iterator[_Piece]:
        """Yield the words, each in smaller pieces if it is wider than `width`."""
        for word in self._words:
            if self._fits(word, 0.0, width):
                yield word
                continue
            for term in map(self._measured, _split(word.spans, _TERM, _AFTER_A_TERM)):
                if self._fits(term, 0.0, width):
                    yield term
                else:
                    yield from self._letters(term)

    def _letters(self, term: _Piece) -> Iterator[_Piece]:
        for span in term.spans:
            for letter in _LETTER.findall(span.text):
                yield self._measured((_with_text(span, letter),))

    def _measured(self, text: Spans) -> _Piece:
        return _Piece(text, self._width_of(text))

    def _fits(self, piece: _Piece, start: float, width: float) -> bool:
        """Tell if a piece ends within `width`. Its spaces may hang over, so a miss is measured again without them."""
        return start + piece.advance <= width or start + self._width_of(_trimmed(piece.spans)) <= width

    def _is_inside_a_word(self, before: _Piece, after: _Piece) -> bool:
        around_the_break = before.spans[-1].text[-1:] + after.spans[0].text[:1]
        return not self._may_break_anywhere and bool(_TWO_LETTERS.fullmatch(around_the_break))


def _split(text: Sequence[Span], pattern: re.Pattern[str], endings: str) -> list[Spans]:
    """Split text after each match of `pattern` that ends in one of `endings` and is not a script."""
    parts: list[list[Span]] = [[]]
    for span in text:
        for match in pattern.findall(span.text):
            parts[-1].append(_with_text(span, match))
            if match[-1] in endings and not span.level:
                parts.append([])
    return [tuple(part) for part in parts if part]


def _trimmed(text: Spans) -> Spans:
    """Return text without the spaces at its end."""
    last = text[-1]
    return (*text[:-1], _with_text(last, last.text.rstrip(" \xa0")))


def _with_text(span: Span, text: str) -> Span:
    return Span(text, span.italic, span.level, span.outer)  # several times as fast as dataclasses.replace
