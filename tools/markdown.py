"""Markdown for the generated parts of the manual."""

from collections.abc import Iterable, Sequence


def code(text: object) -> str:
    return f"`{text}`"


def code_list(texts: Iterable[object]) -> str:
    return ", ".join(code(text) for text in texts)


def on_one_line(text: str) -> str:
    return " ".join(text.split())


def table(headings: Sequence[str], rows: Iterable[Sequence[str]], right_aligned: Sequence[str] = ()) -> str:
    """Return a table. `right_aligned` holds the headings of the columns of numbers."""
    alignments = ["--:" if heading in right_aligned else "---" for heading in headings]
    return "\n".join(_table_line(cells) for cells in [headings, alignments, *rows])


def _table_line(cells: Sequence[str]) -> str:
    escaped = [on_one_line(cell).replace("|", r"\|") for cell in cells]
    return "| " + " | ".join(escaped) + " |"


def joined(blocks: Iterable[str]) -> str:
    """Join headings, paragraphs and tables, leaving out the empty ones."""
    return "\n\n".join(block for block in blocks if block)
