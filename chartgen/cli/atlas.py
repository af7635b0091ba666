"""`chartgen atlas`."""

from collections.abc import Sequence
from pathlib import Path

import click

from chartgen.cli import sheets
from chartgen.cli.ending import owing
from chartgen.cli.progress import showing_progress
from chartgen.errors import InputError, keyword, quoted
from chartgen.publish.signals import held


@click.command()
@click.argument("specs", nargs=-1, metavar="[SPEC]...")
@click.option(
    "-o", "--output", required=True, type=click.Path(dir_okay=False, path_type=Path), help="The PDF to write."
)
@sheets.paper_option
@sheets.theme_option
@sheets.units_option
@sheets.language_option
@sheets.jobs_option
def atlas(
    specs: Sequence[str],
    output: Path,
    paper: str | None,
    theme: str | None,
    units: str | None,
    language: str | None,
    jobs: int | None,
) -> None:
    """Bind sheets into one PDF with contents and bookmarks.

    Without a SPEC, takes every built-in figure. If any spec is bad, writes nothing.
    """
    if output.suffix.lower() != ".pdf":  # `atlas -o *.yaml` must not overwrite a spec
        raise InputError(f"an atlas is a PDF, so its name ends in .pdf, unlike {quoted(output)}")
    sources, errors = sheets.sources_of(specs, everything=not specs)
    with owing([output]) as owed:
        from chartgen.cli.running import run
        from chartgen.publish.batch import DrawLeaf
        from chartgen.publish.files import write_all
        from chartgen.publish.inputs import BatchInputs

        # A mistyped name is said at once, not after the other sheets have been drawn in vain.
        job = DrawLeaf(sheets.page_flags(paper, theme, units, language))
        status, reports = run(job, [] if errors else sources, errors, jobs)
        if status:
            raise InputError(f"{output} is not written, because it would lack the sheets above")
        from chartgen.publish.atlas import bound

        with showing_progress("binding the atlas"):
            pdf = bound([report.leaf for report in reports if report.leaf], mono=keyword(theme) == "mono")
        with held():
            write_all({output: pdf}, BatchInputs(sources, language))
            owed.clear()
    click.echo(output)
