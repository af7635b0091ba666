"""Undo what word processors and web pages do to YAML. Lines keep their numbers."""

import re

_ODD_SPACES = re.compile(r"(?<! ) *[^\S\n ][^\S\n]*")
_CURLY = r"(?:[“„][^“”„\n]*[”“]|‘[^‘\n]*’)"
_CURLY_VALUE = re.compile(rf"^( *(?:- +)?(?:\w+: +|- +))({_CURLY})(?= *$| +#)", re.MULTILINE)


def as_plain_yaml(text: str) -> str:
    return _CURLY_VALUE.sub(_straightened, with_plain_spaces(text))


def with_plain_spaces(text: str) -> str:
    """Tabs and pasted no-break spaces look like spaces, and mean them wherever YAML's structure is concerned."""
    text = re.sub(r"^\t+", lambda tabs: "  " * len(tabs[0]), text.replace("\u200b", ""), flags=re.MULTILINE)
    return _ODD_SPACES.sub(lambda run: _as_spaces(text, run), text)


def without_curly_quotes(value: str) -> str:
    """Quotes round a whole value stand for YAML's own.

    >>> without_curly_quotes("“log”"), without_curly_quotes("“Fast” and “slow”")
    ('log', '“Fast” and “slow”')
    """
    return value[1:-1] if re.fullmatch(_CURLY, value) else value


def _as_spaces(text: str, run: re.Match[str]) -> str:
    """Plain spaces for a run of odd ones. A single one within text, as between a number and its unit, is kept."""
    before, after = text[run.start() - 1 : run.start()], text[run.end() : run.end() + 1]
    inside_text = len(run[0]) == 1 and run[0] != "\t" and before not in "\n:,-[{" and after not in "\n#"
    return run[0] if inside_text else " " * len(run[0])


def _straightened(match: re.Match[str]) -> str:
    words = match[2][1:-1].replace("'", "''")
    return f"{match[1]}'{words}'"
