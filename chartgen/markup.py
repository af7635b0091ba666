"""Text that may hold mathematics.

Between `$` signs letters are italic, `_` and `^` set the next character or `{group}` low or high, and `<name>`
stands for a symbol. A backslash makes the next character plain, unless it starts one of TeX's commands.
Users' text is escaped as it is read.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from chartgen.tex import ACCENT_MARKS, expanded

Markup = str

_PART = re.compile(r"\$(?P<math>(?:\\.|[^$\\])*)\$|\\(?P<escaped>.)|(?P<words>[^$\\]+|.)", re.DOTALL)
_UPRIGHT_NAME = r"Bi|Fo|Nu|Pr|Re|ln|[a-z]{3,}"
_MATH_TOKEN = re.compile(rf"(?:\\.|{_UPRIGHT_NAME}|.){ACCENT_MARKS}", re.DOTALL)
_BRACE_OR_ESCAPE = re.compile(r"\\.|[{}]", re.DOTALL)
_PLACEHOLDER = re.compile(r"\\.|<(?P<name>\w+)>")
_TYPESET_AS = {" ": "\xa0", "-": "−"}  # the space is a no-break one, so a line breaks in mathematics only if it must
_LEVEL_OF_SIGN = {"^": 1, "_": -1}
_SIGN_OF_LEVEL = {1: "^", 0: "", -1: "_"}
_DEEPEST_GROUP = 50


@dataclass(frozen=True)
class Span:
    """A run of text that is set in one style."""

    text: str
    italic: bool = False
    level: int = 0  # 1 for a superscript, -1 for a subscript
    outer: int = 0  # the level of the script that this one stands in


def plain(text: str) -> Markup:
    """Escape a text, so that it prints as it is."""
    return re.sub(r"[\\$<]", r"\\\g<0>", text)


def capitalized(text: Markup) -> Markup:
    """Raise the first letter. Unlike `str.capitalize`, this leaves the others as they are."""
    return text[:1].upper() + text[1:]


def fill(markup: Markup, symbol: Callable[[str], str]) -> Markup:
    """Replace each `<name>` by its symbol, between empty groups that keep its neighbors from reading as one word."""

    def replacement(match: re.Match[str]) -> str:
        return "{}" + symbol(match["name"]) + "{}" if match["name"] else match[0]

    return _PLACEHOLDER.sub(replacement, markup)


def spans(markup: Markup) -> list[Span]:
    """Return the runs of text in which the markup is set.

    >>> [(span.text, span.italic, span.level) for span in spans("at $T_0$")]
    [('at ', False, 0), ('T', True, 0), ('0', False, -1)]
    """
    pieces: list[Span] = []
    for part in _PART.finditer(markup):
        if part["math"] is not None:
            pieces += _math_spans(expanded(part["math"]).text, level=0, outer=0)
        else:
            pieces.append(Span(part["escaped"] or part["words"]))
    return merged(pieces)


def unknown_commands(markup: Markup) -> list[str]:
    """Return the names of the TeX commands in the markup that chartgen does not know."""
    names: list[str] = []
    for part in _PART.finditer(markup):
        if part["math"]:
            names += expanded(part["math"]).unknown_commands
    return names


def merged(pieces: Iterable[Span]) -> list[Span]:
    """Join neighboring spans that have the same style, and drop the empty ones."""
    with_text = (span for span in pieces if span.text)
    by_style = groupby(with_text, key=lambda span: (span.italic, span.level, span.outer))
    return [Span("".join(span.text for span in group), *style) for style, group in by_style]


def unmarked(markup: Markup) -> str:
    """Return the text as a message or a CSV file gives it: with no italics, and with `^` and `_` before its scripts."""
    return "".join(_SIGN_OF_LEVEL[span.level] + span.text for span in spans(markup))


def _math_spans(source: str, level: int, outer: int) -> Iterator[Span]:
    """Yield a span for each token of some mathematics, which stands at `level` within a script at `outer`."""
    source = source.replace("{}^", "^").replace("{}_", "_")
    position = 0
    while position < len(source):
        item_level, item_outer = level, outer
        if source[position] in _LEVEL_OF_SIGN and position + 1 < len(source):
            item_level = _LEVEL_OF_SIGN[source[position]]
            item_outer = outer or level
            position += 1
        group_end = _end_of_group(source, position)
        if group_end is not None:
            yield from _math_spans(source[position + 1 : group_end - 1], item_level, item_outer)
            position = group_end
        else:
            token = next(_MATH_TOKEN.finditer(source, position))[0]
            yield Span(_as_typeset(token), _is_italic(token), item_level, item_outer)
            position += len(token)


def _as_typeset(token: str) -> str:
    if token.startswith("\\") and len(token) > 1:
        return token[1:]
    return _TYPESET_AS.get(token, token)


def _is_italic(token: str) -> bool:
    """Return whether a token is a single letter, with any accents. A Greek capital is upright, as in TeX."""
    is_a_word = token[1:2].isalpha()
    is_a_greek_capital = "Α" <= token[0] <= "Ω"
    return token[0].isalpha() and not is_a_word and not is_a_greek_capital


def _end_of_group(source: str, start: int) -> int | None:
    """Return the position just after the group that opens at `start`.

    It is None if no group opens there, or if the group never closes or nests too deeply.
    """
    if source[start] != "{":
        return None
    depth = 0
    for match in _BRACE_OR_ESCAPE.finditer(source, start):
        if match[0] == "{":
            depth += 1
        elif match[0] == "}":
            depth -= 1
        if depth == 0:
            return match.end()
        if depth > _DEEPEST_GROUP:
            break
    return None
