"""The commands that take specs: `render` and `check`."""

import os
import sys
from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

import click

from chartgen.cli.ending import owing
from chartgen.errors import InputError, SeveralErrors, keyword, quoted, suggestion
from chartgen.spec.builtins import Source, builtins, find_sources

if TYPE_CHECKING:
    from chartgen.spec.paper import Paper

_FORMATS = ("pdf", "svg", "png", "csv", "txt", "html")
_USUAL_FORMATS = ("pdf", "svg")

_specs = click.argument("specs", nargs=-1, metavar="SPEC...")
_all = click.option("--all", "everything", is_flag=True, help="Take every built-in figure.")
paper_option = click.option("--paper", help='A size such as A3, Letter or "600 x 400 mm".')
theme_option = click.option("--theme", help="print, mono, wall or figure.")
units_option = click.option("--units", help="si or us: redraw in that system.")
language_option = click.option("--language", metavar="CODE|FILE", help="en, es, de, fr, pt, or a catalog of your own.")
jobs_option = click.option("-j", "--jobs", type=click.IntRange(min=1), help="How many processes.  [default: all cores]")


@click.command()
@_specs
@_all
@click.option("-o", "--output", type=click.Path(file_okay=False, path_type=Path), default=".", help="Output folder.")
@click.option(
    "-f",
    "--format",
    "formats",
    multiple=True,
    help="Any of pdf, svg, png, csv, txt (a caption) and html (for a phone).  [default: pdf,svg]",
)
@paper_option
@theme_option
@units_option
@language_option
@click.option("--tile", metavar="PAPER", help="Also write the sheet at true scale on pages of this size, such as A4.")
@jobs_option
@click.option("--watch", is_flag=True, help="Draw again on each save of a spec or a file that it names, until Ctrl-C.")
def render(
    specs: Sequence[str],
    everything: bool,
    output: Path,
    formats: Sequence[str],
    paper: str | None,
    theme: str | None,
    units: str | None,
    language: str | None,
    tile: str | None,
    jobs: int | None,
    watch: bool,
) -> None:
    """Draw sheets. A SPEC is a file, a folder, a built-in id or a group of ids."""
    suffixes = _suffixes(formats)
    endings = ["", "-tiles"] if tile is not None and "pdf" in suffixes else [""]
    sources, errors = sources_of(specs, everything)
    if clashes := _clashes(sources, endings):
        raise SeveralErrors.of(clashes.values())

    def draw(due: Sequence[Source], known: Sequence[Source], errors: Sequence[str] = ()) -> int:
        with owing(source.name for source in due) as owed:
            from chartgen.cli.running import run
            from chartgen.publish.batch import Render
            from chartgen.publish.inputs import BatchInputs

            page = page_flags(paper, theme, units, language)
            job = Render(output, suffixes, page, None if tile is None else _tile_paper(tile))
            status, _ = run(job, due, errors, jobs, owed, BatchInputs(known, language))
            return status

    def find() -> tuple[list[Source], list[str]]:
        found, errors = sources_of(specs, everything)
        clashes = _clashes(found, endings)
        return [source for source in found if source not in clashes], [*errors, *dict.fromkeys(clashes.values())]

    # A mistyped name leaves nothing to watch, but an empty folder may fill.
    has_something_to_watch = sources or any(map(os.path.isdir, specs))
    if not (watch and has_something_to_watch):
        sys.exit(draw(sources, sources, errors))
    from chartgen.cli.watching import keep_drawing

    keep_drawing(find, draw, language)


@click.command()
@_specs
@_all
@language_option
@jobs_option
def check(specs: Sequence[str], everything: bool, language: str | None, jobs: int | None) -> None:
    """Validate specs, run their checks and audit their layout. Writes nothing."""
    sources, errors = sources_of(specs, everything)
    with owing((source.name for source in sources), "checked") as owed:
        from chartgen.cli.running import run
        from chartgen.publish import batch

        job = partial(batch.check, page=page_flags(language=language))
        status, _ = run(job, sources, errors, jobs, owed)
        sys.exit(status)


def page_flags(
    paper: str | None = None, theme: str | None = None, units: str | None = None, language: str | None = None
) -> dict[str, str]:
    flags = {"size": paper, "theme": theme, "units": units, "language": language}
    return {key: value for key, value in flags.items() if value is not None}


def _tile_paper(typed: str) -> "Paper":
    from chartgen.spec.paper import read_paper

    try:
        return read_paper(typed)
    except InputError as error:
        raise InputError(f"--tile: {error}") from None


def _suffixes(formats: Sequence[str]) -> list[str]:
    suffixes = [keyword(word).lstrip(".") for word in ",".join(formats).replace(",", " ").split()]
    for suffix in suffixes:
        if suffix not in _FORMATS:
            raise InputError(f"unknown format {quoted(suffix)}; {suggestion(suffix, _FORMATS)}")
    return list(dict.fromkeys(suffixes or _USUAL_FORMATS))


def sources_of(specs: Sequence[str], everything: bool) -> tuple[list[Source], list[str]]:
    """The specs that the arguments name, each once, and an error for each argument that names none."""
    if not specs and not everything:
        raise click.UsageError("name a SPEC, or use --all; `chartgen list` shows the built-in ids")
    sources = list(builtins().values()) if everything else []
    errors = []
    for spec in specs:
        try:
            sources += find_sources(spec)
        except InputError as error:
            errors.append(str(error))
    distinct = {(source.path.resolve(), source.name): source for source in sources}
    return list(distinct.values()), errors


def _clashes(sources: Sequence[Source], endings: Sequence[str]) -> dict[Source, str]:
    """The specs that would write the same file. Case makes no difference, as on Windows and macOS."""
    seen: dict[str, Source] = {}
    clashes: dict[Source, str] = {}
    for source in sources:
        for name in (source.name + ending for ending in endings):
            other = seen.setdefault(name.casefold(), source)
            if other is not source:
                message = f"{other.path} and {source.path} would both be written as {name}; rename one"
                clashes |= {other: message, source: message}
    return clashes
