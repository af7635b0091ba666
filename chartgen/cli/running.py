"""Run a batch: write each sheet's files as they come, and print the reports in order."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import closing, nullcontext
from dataclasses import replace
from pathlib import Path

import click

from chartgen.cli.progress import counting_sheets, showing_progress
from chartgen.errors import InputError
from chartgen.publish.batch import BAD_INPUT, DONE, Report, run_all
from chartgen.publish.files import write_all
from chartgen.publish.signals import held
from chartgen.spec.builtins import Source


def run(
    job: Callable[[Source], Report],
    sources: Sequence[Source],
    errors: Sequence[str],
    jobs: int | None,
    owed: list[str] | None = None,
    inputs: Iterable[Path] = (),
) -> tuple[int, list[Report]]:
    """Do the job on each source, and return the exit status and the reports.

    `errors` are those that were met in finding the sources. No file of `inputs` is overwritten. The name of each
    sheet that is delivered leaves `owed`.
    """
    for error in errors:
        click.echo(error, err=True)
    reports: dict[Source, Report] = {}
    unprinted = deque(sources)
    printed_messages: set[str] = set()
    progress = nullcontext(nullcontext) if len(sources) == 1 else counting_sheets(len(sources))
    try:
        with progress as advancing, closing(_finished(job, sources, jobs)) as finished:
            for source, report in finished:
                with held():
                    reports[source] = _written(report, inputs)
                    if owed and reports[source].status != BAD_INPUT:
                        owed.remove(source.name)
                with advancing():
                    while unprinted and unprinted[0] in reports:
                        _print(reports[unprinted.popleft()], printed_messages)
    finally:
        for source in unprinted:
            if source in reports:  # it was done ahead of a sheet that was cut short
                _print(reports[source], printed_messages)
    statuses = [BAD_INPUT if errors else DONE, *(report.status for report in reports.values())]
    return max(statuses), [reports[source] for source in sources]


def _finished(
    job: Callable[[Source], Report], sources: Sequence[Source], jobs: int | None
) -> Generator[tuple[Source, Report], None, None]:
    """Each source with its report, as they finish. A single sheet has no bar, so it shows what it is doing."""
    if len(sources) == 1:
        with showing_progress(sources[0].name):
            (only,) = run_all(job, sources, jobs)
        yield only
    else:
        yield from run_all(job, sources, jobs)


def _written(report: Report, inputs: Iterable[Path]) -> Report:
    try:
        write_all(report.files, inputs)
    except InputError as error:
        return Report(BAD_INPUT, messages=[*report.messages, str(error)])
    return replace(report, files={})


def _print(report: Report, printed_messages: set[str]) -> None:
    for message in report.messages:
        if message not in printed_messages:  # a bad flag or base is bad for every spec
            click.echo(message, err=True)
    printed_messages.update(report.messages)
    for result in report.results:
        click.echo(result)
