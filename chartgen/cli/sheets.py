"""The commands that take specs: `render` and `check`."""

import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from chartgen.errors import InputError, keyword, quoted, suggestion
from chartgen.spec.builtins import Source, builtins, find_sources

if TYPE_CHECKING:
    from chartgen.publish.batch import Report

_FORMATS = ("pdf", "svg", "png", "csv")

_specs = click.argument("specs", nargs=-1, metavar="SPEC...")
_all = click.option("--all", "everything", is_flag=True, help="Take every built-in figure.")
_jobs = click.option("-j", "--jobs", type=click.IntRange(min=1), help="How many processes.  [default: all cores]")


@click.command()
@_specs
@_all
@click.option("-o", "--output", type=click.Path(file_okay=False, path_type=Path), default=".", help="Output folder.")
@click.option("-f", "--format", "formats", multiple=True, help="Any of pdf, svg, png and csv.  [default: pdf,svg]")
@click.option("--paper", help='A size such as A3, Letter or "600 x 400 mm".')
@click.option("--theme", help="print, mono or wall.")
@click.option("--units", help="si or us: redraw in that system.")
@_jobs
def render(
    specs: Sequence[str],
    everything: bool,
    output: Path,
    formats: Sequence[str],
    paper: str | None,
    theme: str | None,
    units: str | None,
    jobs: int | None,
) -> None:
    """Draw sheets. A SPEC is a file, a folder, a built-in id or a group of ids."""
    suffixes = _suffixes(formats)
    sources, errors = _sources(specs, everything)
    _refuse_clashes(sources)
    from chartgen.publish.batch import Render

    page = {key: value for key, value in (("size", paper), ("theme", theme), ("units", units)) if value is not None}
    _run(Render(output, suffixes, page), sources, errors, jobs)


@click.command()
@_specs
@_all
@_jobs
def check(specs: Sequence[str], everything: bool, jobs: int | None) -> None:
    """Validate specs, run their checks and audit their layout. Writes nothing."""
    sources, errors = _sources(specs, everything)
    from chartgen.publish import batch

    _run(batch.check, sources, errors, jobs)


def _suffixes(formats: Sequence[str]) -> list[str]:
    suffixes = [keyword(word).lstrip(".") for word in ",".join(formats).replace(",", " ").split()]
    for suffix in suffixes:
        if suffix not in _FORMATS:
            raise InputError(f"unknown format {quoted(suffix)}; {suggestion(suffix, _FORMATS)}")
    return list(dict.fromkeys(suffixes or _FORMATS[:2]))


def _sources(specs: Sequence[str], everything: bool) -> tuple[list[Source], list[str]]:
    if not specs and not everything:
        raise click.UsageError("name a SPEC, or use --all; `chartgen list` shows the built-in ids")
    sources, errors = list(builtins().values()) if everything else [], []
    for spec in specs:
        try:
            sources += find_sources(spec)
        except InputError as error:
            errors.append(str(error))
    return list({(source.path.resolve(), source.name): source for source in sources}.values()), errors


def _refuse_clashes(sources: Sequence[Source]) -> None:
    """Names that differ only in case clash too, as they do on Windows and macOS."""
    seen: dict[str, Source] = {}
    for source in sources:
        if (other := seen.setdefault(source.name.casefold(), source)) is not source:
            raise InputError(f"{other.path} and {source.path} would both be written as {source.name}; rename one")


def _run(job: Callable[[Source], "Report"], sources: Sequence[Source], errors: list[str], jobs: int | None) -> None:
    from tqdm import tqdm

    from chartgen.publish.batch import BAD_INPUT, DONE, run_all

    status = BAD_INPUT if errors else DONE
    said: set[str] = set()
    for error in errors:
        click.echo(error, err=True)
    tqdm.monitor_interval = 0  # its thread would be forked into the workers
    with tqdm(total=len(sources), unit="sheet", leave=False, disable=None if len(sources) > 1 else True) as progress:
        for report in run_all(job, sources, jobs):
            with progress.external_write_mode():
                for message in report.messages:
                    if message not in said:  # a bad flag or base is bad for every spec
                        click.echo(message, err=True)
                for result in report.results:
                    click.echo(result)
            said.update(report.messages)
            status = max(status, report.status)
            progress.update()
    sys.exit(status)
