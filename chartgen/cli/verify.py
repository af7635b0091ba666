"""`chartgen verify`."""

import json
import textwrap
from collections.abc import Sequence
from dataclasses import asdict
from typing import TYPE_CHECKING

import click

from chartgen.activity import doing
from chartgen.cli.printing import echo_columns
from chartgen.cli.progress import showing_progress
from chartgen.errors import keyword

if TYPE_CHECKING:
    from chartgen.verify.checks import CheckedValue
    from chartgen.verify.papers import Paper

_WIDTH = 110


@click.command()
@click.argument("group", required=False)
@click.option("--json", "as_json", is_flag=True, help="Print JSON: for each group, a list of all its values.")
@click.pass_context
def verify(ctx: click.Context, group: str | None, as_json: bool) -> None:
    """Show the papers' printed values beside the computed ones.

    GROUP is one paper. A paper's own error is reported; only a departure from the recomputed value fails.
    The group `measured` sets our answers beside measurements on real food; there, only a false pass fails.
    """
    if keyword(group) == "measured":
        ctx.exit(_verify_measured(as_json))

    from chartgen.verify.checks import FAILS, examine
    from chartgen.verify.papers import groups, load_paper
    from chartgen.verify.report import as_data

    examined = []
    with showing_progress("verifying"):
        for name in groups() if group is None else [group]:
            with doing(name):
                paper = load_paper(name)
                examined.append((paper, examine(paper)))
    if as_json:
        click.echo(json.dumps({paper.group: list(map(as_data, findings)) for paper, findings in examined}))
    else:
        for count, (paper, findings) in enumerate(examined):
            if count:
                click.echo("\n")
            _echo_paper(paper, findings)
    if any(finding.verdict == FAILS for _, findings in examined for finding in findings):
        ctx.exit(1)


def _verify_measured(as_json: bool) -> int:
    """Print our answers beside the measurements, and return the exit status."""
    from chartgen.verify.measured import FALSE_PASS, studies

    with showing_progress("computing the measured cases"):
        found = studies()
    if as_json:
        rows = []
        for study in found:
            rows += [{"study": study.name, "unit": study.unit, **asdict(row)} for row in study.comparisons]
        click.echo(json.dumps({"measured": rows}))
    else:
        click.echo("Nothing is tuned to these measurements, and their conditions are only partly known.")
        for study in found:
            basis = textwrap.fill(f"{study.source} {study.assumptions}", _WIDTH)
            click.echo(f"\n\n{study.title}\n{basis}\n")
            echo_columns([study.headings, *study.cells])
            click.echo(f"\n{study.conclusion}")
    return int(any(row.remark == FALSE_PASS for study in found for row in study.comparisons))


def _echo_paper(paper: "Paper", findings: Sequence["CheckedValue"]) -> None:
    """Print one paper's table. The causes of its differences are numbered notes, which keeps the table narrow."""
    from chartgen.verify.report import HEADINGS, rows, tally

    table = list(rows(findings))
    causes = dict.fromkeys(row.cause for row in table if row.cause)
    marks = {cause: f"[{number}]" for number, cause in enumerate(causes, 1)}
    click.echo(f"{paper.group}: {paper.citation}")
    click.echo(f"{textwrap.fill(paper.note, _WIDTH)}\n".lstrip())
    echo_columns([HEADINGS, *(row._replace(cause=marks.get(row.cause, "")) for row in table)])
    click.echo()
    for cause, mark in marks.items():
        click.echo(textwrap.fill(f"{mark} {cause}", _WIDTH, subsequent_indent="    "))
    click.echo(tally(findings))
