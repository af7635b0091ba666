"""`python -m tools.verification` writes docs/verification.md from the cases of `chartgen verify`."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from chartgen.publish.files import write_all
from chartgen.verify.checks import examine
from chartgen.verify.papers import Paper, groups, load_paper
from chartgen.verify.report import HEADINGS, rows, tally

PAGE = Path(__file__).resolve().parents[1] / "docs" / "verification.md"
_OPENING = """\
<!-- Written by `make docs` from chartgen/verify/cases/ and tools/verification.py. Edit those, not this page. -->

# Verification

The numbers that the papers print, beside what chartgen computes from the same inputs. `chartgen verify [GROUP]` prints
these tables, and `--json` lists every value, with `null` for no answer. The difference is computed minus printed.
Measurements on real food have [a page of their own](measured.md).

Each case also records a value that was recomputed apart from chartgen's code, at 30 digits except for Ganni's models.
Only a departure from that value fails, with exit status 1. No model is tuned to a printed number.

| Verdict | Meaning |
|---|---|
| agrees | The computed value rounds to the printed one |
| differs | It does not: the paper read a chart, rounded, or erred |
| misprint | The paper's neighboring numbers show a slip in the printing |
| not printed | The paper gives no such number; the row puts its claim in context |
| FAILS | The computed value does not round to the recomputed one |"""
_CLOSING = """\
## Add a case

A paper is one file, `chartgen/verify/cases/GROUP.yaml`, with `paper` (the citation), `note` and `cases`. A case may
hold `cases` of its own, which inherit its keys; their `given` adds to its own, and their `item` continues its own.
Run `make docs` after a change.

| Key | Meaning |
|---|---|
| `item` | The row's name |
| `model`, `given`, `find` | The question, as for `chartgen solve`. Numbers are in the unit that `find` names |
| `printed` | The paper's number, with the digits that it prints |
| `recomputed` | The right number, or `never`. It may be left out where it is the printed one |
| `tolerance` | The departure from `recomputed` that is allowed, in place of half its last digit |
| `cause` | Shown unless the values agree |
| `verdict` | `misprint`, or `differs` where the digits alone would say `agrees` |
| `largest_over` | Ranges of variables, such as `{depth: [0, 1]}`, over which the largest absolute value is taken |
| `change_from` | Other values for some of `given`. The result is the change from that case, in percent |
| `divided_by` | A number that the result is divided by, for a paper that tabulates a ratio |
| `columns`, `rows` | A table whose first column is given. Each other cell is a printed number, or a case's keys |"""


def page() -> str:
    sections = (block for group in groups() for block in _section(load_paper(group)))
    return "\n\n".join(filter(None, [_OPENING, *sections, _CLOSING])) + "\n"


def _section(paper: Paper) -> Iterator[str]:
    findings = examine(paper)
    yield f"## {paper.citation}"
    yield paper.note
    lines, above = [table_line(HEADINGS), "|---|---|--:|--:|--:|---|---|"], ""
    for row in rows(findings):
        lines.append(table_line(row._replace(cause="As above.") if row.cause and row.cause == above else row))
        above = row.cause
    yield "\n".join(lines)
    yield f"{tally(findings)} Command: `chartgen verify {paper.group}`."


def table_line(cells: Iterable[str]) -> str:
    return "| " + " | ".join(cell.replace("|", r"\|") for cell in cells) + " |"


if __name__ == "__main__":
    write_all({PAGE: page().encode()})
