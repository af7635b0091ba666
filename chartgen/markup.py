"""Text that may hold mathematics.

Between `$` signs letters are italic, `_` and `^` set the next character or `{group}` low or high, and `<name>`
stands for a symbol. A backslash makes the next character plain. Users' text is escaped as it is read.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

Markup = str

_PART = re.compile(r"\$((?:\\.|[^$\\])*)\$|\\(.)|([^$\\]+|.)", re.DOTALL)
_UPRIGHT = r"Bi|Fo|Nu|Pr|Re|ln|[a-z]{3,}"
_MATH_TOKEN = re.compile(rf"([_^]?)(?:\{{([^{{}}]*)\}}|(\\.|{_UPRIGHT}|.))", re.DOTALL)
_PLACEHOLDER = re.compile(r"\\.|<(\w+)>")


@dataclass(frozen=True)
class Span:
    text: str
    italic: bool = False
    level: int = 0  # 1 for a superscript, -1 for a subscript


def plain(text: str) -> Markup:
    return re.sub(r"[\\$<]", r"\\\g<0>", text)


def fill(markup: Markup, symbol: Callable[[str], str]) -> Markup:
    """Replace each `<name>`. The braces keep neighbors from reading as one word."""
    return _PLACEHOLDER.sub(lambda match: f"{{}}{symbol(match[1])}{{}}" if match[1] else match[0], markup)


def spans(markup: Markup) -> list[Span]:
    """
    >>> [(span.text, span.italic, span.level) for span in spans("at $T_0$")]
    [('at ', False, 0), ('T', True, 0), ('0', False, -1)]
    """
    parts = _PART.finditer(markup)
    return merged(
        span for part in parts for span in (_math(part[1], 0) if part[1] else [Span(part[2] or part[3] or "")])
    )


def merged(pieces: Iterable[Span]) -> list[Span]:
    """Join neighbors that are set alike."""
    alike = groupby((span for span in pieces if span.text), key=lambda span: (span.italic, span.level))
    return [Span("".join(span.text for span in group), *style) for style, group in alike]


def unmarked(markup: Markup) -> str:
    """The text as a message or a CSV gives it."""
    return "".join({0: "", 1: "^", -1: "_"}[span.level] + span.text for span in spans(markup))


def _math(source: str, level: int) -> Iterator[Span]:
    for script, group, token in _MATH_TOKEN.findall(source.replace("{}^", "^").replace("{}_", "_")):
        shifted = {"": level, "^": 1, "_": -1}[script]
        if not token:
            yield from _math(group, shifted)
        elif token.startswith("\\"):
            yield Span(token[-1], False, shifted)
        else:
            capital_greek = "Α" <= token <= "Ω"
            yield Span(token, len(token) == 1 and token.isalpha() and not capital_greek, shifted)
