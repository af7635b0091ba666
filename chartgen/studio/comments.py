"""Take the comments out of YAML, and put them back after a change.

ruamel.yaml can keep comments itself, but it drops some: those of a removed key, and some that follow a closing brace.
"""

import re
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.tokens import ScalarToken

_COMMENT_OF_A_BLOCK = re.compile(r"[^\s#]*( +#[^\n]*)")  # after the | or > that starts a block of text


class Line(NamedTuple):
    """A line of YAML, with the comments that belong to it."""

    above: list[str]  # the blank lines and comment lines before it
    code: str
    comment: str  # with the spaces before it

    @property
    def indent(self) -> str:
        return self.code.removesuffix(self.code.lstrip())


def split(text: str) -> list[Line]:
    """Split YAML into its lines of code. One more line at the end has no code, and holds the final comments."""
    lines = []
    above: list[str] = []
    for line, masked in zip(text.split("\n"), _with_values_masked(text).split("\n"), strict=True):
        code_length = len(masked.partition("#")[0].rstrip())
        if code_length:
            lines.append(Line(above, line[:code_length], line[code_length:]))
            above = []
        else:
            above.append(line)
    return [*lines, Line(above, "", "")]


def _with_values_masked(text: str) -> str:
    """Overwrite every key and value with x, so that each # that is left starts a comment."""
    letters = list(text)
    for token in YAML(typ="safe", pure=True).scan(text):
        if not isinstance(token, ScalarToken):
            continue
        start = token.start_mark.index
        end = token.end_mark.index
        letters[start:end] = re.sub(r"[^\n]", "x", text[start:end])
        if token.style in ("|", ">") and (header := _COMMENT_OF_A_BLOCK.match(text, start, end)):
            letters[header.start(1) : header.end(1)] = header[1]
    return "".join(letters)


def without_comments(lines: list[Line]) -> str:
    """Join the lines of code. Blank lines stay, since they count within a block of text."""
    kept = []
    for line in lines:
        kept += [text for text in line.above if not text.strip()]
        kept.append(line.code)
    return "\n".join(kept)


def with_comments(text: str, before: list[Line]) -> str:
    """Put the comments from before a change into the changed text, each at the line that has replaced its own."""
    *old_lines, ending = before
    *new_lines, _ = split(text)
    old_code = [line.code.strip() for line in old_lines]
    new_code = [line.code.strip() for line in new_lines]
    matcher = SequenceMatcher(None, old_code, new_code, autojunk=False)
    merged: list[str] = []
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for old, new in zip_longest(old_lines[old_start:old_end], new_lines[new_start:new_end]):
            merged += _merged(old, new)
    return "\n".join([*merged, *ending.above]).rstrip("\n") + "\n"


def _merged(old: Line | None, new: Line | None) -> list[str]:
    """Return the new line's code with the old line's comments. A removed line leaves its comments behind."""
    if old is None:
        return [new.code] if new else []
    if new is not None:
        return [*old.above, new.code + old.comment]
    if old.comment.strip():
        return [*old.above, old.indent + old.comment.strip()]
    return old.above
