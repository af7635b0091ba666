"""Text that may hold mathematics.

Between `$` signs letters are italic, `_` and `^` set the next character or `{group}` low or high, and `<name>`
stands for a symbol. A backslash makes the next character plain, unless it starts one of TeX's commands.
Users' text is escaped as it is read.
"""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby

from chartgen.tex import expanded

Markup = str

_PART = re.compile(r"\$((?:\\.|[^$\\])*)\$|\\(.)|([^$\\]+|.)", re.DOTALL)
_UPRIGHT = r"Bi|Fo|Nu|Pr|Re|ln|[a-z]{3,}"
_MATH_TOKEN = re.compile(rf"(?:\\.|{_UPRIGHT}|.)[\u0300-\u036f\u20d7]*", re.DOTALL)
_BRACE_OR_ESCAPE = re.compile(r"\\.|[{}]", re.DOTALL)
_AS_SET = {" ": "\xa0", "-": "−"}  # a line breaks in a formula only if it must
_DEEPEST_GROUP = 50
_PERSON = re.compile(r"Arrhenius|Baumé|Brix|Carnot|Colburn|Darcy|Fanning|Manning|Reynolds|Sauter|Weibull|\w+['’]s")
_PLACEHOLDER = re.compile(r"\\.|<(\w+)>")


@dataclass(frozen=True)
class Span:
    text: str
    italic: bool = False
    level: int = 0  # 1 for a superscript, -1 for a subscript
    outer: int = 0  # the level of the script that this one stands in


def plain(text: str) -> Markup:
    return re.sub(r"[\\$<]", r"\\\g<0>", text)


def lowered(title: Markup) -> Markup:
    """A title inside a sentence. A person's name keeps its capital, and so does "BMI".

    >>> lowered("Air speed"), lowered("Darcy friction factor"), lowered("Young's modulus")
    ('air speed', 'Darcy friction factor', "Young's modulus")
    """
    first, *others = title.split() or [""]
    is_a_name = others[:1] == ["number"] or _PERSON.fullmatch(first)
    return title if is_a_name or first[1:] != first[1:].lower() else title[:1].lower() + title[1:]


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
        span
        for part in parts
        for span in (_math(expanded(part[1])[0], 0, 0) if part[1] else [Span(part[2] or part[3] or "")])
    )


def unknown_commands(markup: Markup) -> list[str]:
    return [name for part in _PART.finditer(markup) if part[1] for name in expanded(part[1])[1]]


def merged(pieces: Iterable[Span]) -> list[Span]:
    """Join neighbors that are set alike."""
    alike = groupby((span for span in pieces if span.text), key=lambda span: (span.italic, span.level, span.outer))
    return [Span("".join(span.text for span in group), *style) for style, group in alike]


def unmarked(markup: Markup) -> str:
    """The text as a message or a CSV gives it."""
    return "".join({0: "", 1: "^", -1: "_"}[span.level] + span.text for span in spans(markup))


def _math(source: str, level: int, outer: int) -> Iterator[Span]:
    source, at = source.replace("{}^", "^").replace("{}_", "_"), 0
    while at < len(source):
        levels = level, outer
        if source[at] in "^_" and at + 1 < len(source):
            levels = (1 if source[at] == "^" else -1), outer or level
            at += 1
        if end := _end_of_group(source, at):
            yield from _math(source[at + 1 : end - 1], *levels)
            at = end
            continue
        token = next(_MATH_TOKEN.finditer(source, at))[0]
        if token.startswith("\\"):
            yield Span(token[1:] or token, False, *levels)
        else:
            is_a_letter = token[0].isalpha() and not token[1:2].isalpha() and not "Α" <= token[0] <= "Ω"
            yield Span(_AS_SET.get(token, token), is_a_letter, *levels)
        at += len(token)


def _end_of_group(source: str, start: int) -> int | None:
    """Just after the brace that closes one at `start`. None if there is no group, or one that nests without end."""
    depth = 0
    for found in _BRACE_OR_ESCAPE.finditer(source, start) if source[start] == "{" else ():
        depth += {"{": 1, "}": -1}.get(found[0], 0)
        if depth == 0:
            return found.end()
        if depth > _DEEPEST_GROUP:
            break
    return None
