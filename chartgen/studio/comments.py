"""Take the comments out of YAML, and put them back after a change.

ruamel.yaml can keep comments itself, but it drops some: those of a removed key, and some that follow a closing brace.
"""

import re
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.tokens import ScalarToken


class Line(NamedTuple):
    above: list[str]  # the blank lines and comment lines before it
    code: str
    comment: str  # with the spaces before it


def split(text: str) -> list[Line]:
    """The last has no code, and holds what follows the code."""
    letters = list(text)
    for token in YAML(typ="safe", pure=True).scan(text):
        if isinstance(token, ScalarToken):  # a # in a value starts no comment
            start, end = token.start_mark.index, token.end_mark.index
            letters[start:end] = re.sub(r"[^\n]", "x", text[start:end])
            if token.style in ("|", ">") and (header := re.match(r"[^\s#]*( +#[^\n]*)", text[start:end])):
                letters[start + header.start(1) : start + header.end(1)] = header[1]
    lines, above = [], list[str]()
    for line, masked in zip(text.split("\n"), "".join(letters).split("\n"), strict=True):
        end = len(masked.partition("#")[0].rstrip())
        if end:
            lines.append(Line(above, line[:end], line[end:]))
            above = []
        else:
            above.append(line)
    return [*lines, Line(above, "", "")]


def without_comments(lines: list[Line]) -> str:
    return "\n".join(text for line in lines for text in [*(one for one in line.above if not one.strip()), line.code])


def with_comments(text: str, before: list[Line]) -> str:
    """Each goes to the line that stands for its own."""
    *old, last = before
    new = split(text)[:-1]
    matcher = SequenceMatcher(
        None, [line.code.strip() for line in old], [line.code.strip() for line in new], autojunk=False
    )
    result: list[str] = []
    for _, old_start, old_end, new_start, new_end in matcher.get_opcodes():
        for was, now in zip_longest(old[old_start:old_end], new[new_start:new_end]):
            result += was.above if was else []
            if was and now:
                result.append(now.code + was.comment)
            elif now:
                result.append(now.code)
            elif was.comment.strip():
                result.append(_indent(was) + was.comment.strip())
    return "\n".join([*result, *last.above]).rstrip("\n") + "\n"


def _indent(line: Line) -> str:
    return line.code[: len(line.code) - len(line.code.lstrip())]
