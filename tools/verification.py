"""The generated part of the manual's page on verification: the tables of `chartgen verify`."""

from chartgen.verify.checks import examine
from chartgen.verify.papers import Paper, groups, load_paper
from chartgen.verify.report import HEADINGS, rows, tally
from tools.markdown import joined, table


def tables() -> str:
    """Return a section for each paper."""
    return joined(_section(load_paper(group)) for group in groups())


def _section(paper: Paper) -> str:
    checks = examine(paper)
    shown_rows = []
    cause_above = ""
    for row in rows(checks):
        repeats_its_cause = row.cause and row.cause == cause_above
        shown_rows.append(row._replace(cause="As above.") if repeats_its_cause else row)
        cause_above = row.cause
    return joined(
        [
            f"## {paper.citation}",
            paper.note,
            table(HEADINGS, shown_rows, right_aligned=("Printed", "Computed", "Difference")),
            f"{tally(checks)} Command: `chartgen verify {paper.group}`.",
        ]
    )
