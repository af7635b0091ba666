"""Run a batch: write each sheet's files as they come, and print the reports in order."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path

import click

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
    """The exit status and the reports. The name of each sheet that is delivered leaves `owed`."""
    reports: dict[Source, Report] = {}
    unprinted, said = deque(sources), set[str]()
    for error in errors:
        click.echo(error, err=True)
    try:
        with _progress_bar(len(sources)) as advancing, closing(run_all(job, sources, jobs)) as finished:
            for source, report in finished:
                with held():
                    reports[source] = _written(report, inputs)
                    if owed and reports[source].status != BAD_INPUT:
                        owed.remove(source.name)
                with advancing():
                    while unprinted and unprinted[0] in reports:
                        _print(reports[unprinted.popleft()], said)
    finally:
        for source in filter(reports.__contains__, unprinted):  # done ahead of a sheet that was cut short
            _print(reports[source], said)
    statuses = [BAD_INPUT if errors else DONE, *(report.status for report in reports.values())]
    return max(statuses), [reports[source] for source in sources]


def _written(report: Report, inputs: Iterable[Path]) -> Report:
    try:
        write_all(report.files, inputs)
    except InputError as error:
        return Report(BAD_INPUT, messages=[*report.messages, str(error)])
    return replace(report, files={})


def _print(report: Report, said: set[str]) -> None:
    for message in report.messages:
        if message not in said:  # a bad flag or base is bad for every spec
            click.echo(message, err=True)
    said.update(report.messages)
    for result in report.results:
        click.echo(result)


@contextmanager
def _progress_bar(count: int) -> Iterator[Callable[[], AbstractContextManager[None]]]:
    """Gives a context in which to print one sheet's report. A single sheet has no bar, and need not wait for tqdm."""
    if count == 1:
        yield nullcontext
        return
    from tqdm import tqdm

    @contextmanager
    def advancing() -> Iterator[None]:
        with bar.external_write_mode():
            yield
        bar.update()

    tqdm.monitor_interval = 0  # its thread would be forked into the workers
    with tqdm(total=count, unit="sheet", leave=False, disable=None) as bar:
        yield advancing
