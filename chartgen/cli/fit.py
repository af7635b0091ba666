"""`chartgen fit`."""

import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

import click

from chartgen.cli.ending import owing
from chartgen.cli.printing import warn
from chartgen.cli.progress import showing_progress
from chartgen.cli.sheets import language_option
from chartgen.cli.solve import assignments
from chartgen.errors import InputError, keyword, quoted
from chartgen.publish.signals import held

if TYPE_CHECKING:
    from chartgen.cli.fit_report import Outcome
    from chartgen.language import Language

_OF_A_FIT = {"pdf": "-fit.pdf", "svg": "-fit.svg", "yaml": "-chart.yaml"}
_ENDINGS = _OF_A_FIT | {"record": "-record.pdf"}


@click.command()
@click.argument("path", metavar="LOG", type=click.Path(path_type=Path))
@click.argument("values", nargs=-1, metavar="NAME=VALUE...")
@click.option("--find", multiple=True, metavar="NAME[:UNIT]", help="Such as h, conductivity, bi, medium or lethality.")
@click.option("--column", "columns", multiple=True, metavar="C", help="A probe, by name or number; may be repeated.")
@click.option("--medium-column", metavar="C", help="The medium's probe, by name or number.")
@click.option("--unit", metavar="U", help="The temperatures' unit, if the log does not state it.")
@click.option("--time-unit", metavar="U", help="The elapsed time's unit, if the log does not state it.")
@click.option("--dates", metavar="ORDER", help="dmy, mdy or ymd, if the log leaves it open.")
@click.option("--clock-change", metavar="yes|no", help="Whether the logger's clock follows summer time.")
@click.option("--probe-stayed-in", is_flag=True, help="A sudden fall of the readings is the product's own.")
@click.option("--predict", is_flag=True, help="The log is the medium's alone: predict the core, and judge that.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI with °C unless --find names a unit.")
@click.option("-o", "--output", metavar="DIR", type=click.Path(path_type=Path), help="Write the sheets there.")
@click.option("--paper", metavar="A4|Letter", default="A4", help="The sheets' paper; A4 by default.")
@language_option
@click.option("--force", is_flag=True, help="Replace a spec that exists.")
def fit(
    path: Path,
    values: Sequence[str],
    find: Sequence[str],
    columns: Sequence[str],
    medium_column: str | None,
    unit: str | None,
    time_unit: str | None,
    dates: str | None,
    clock_change: str | None,
    probe_stayed_in: bool,
    predict: bool,
    as_json: bool,
    output: Path | None,
    paper: str,
    language: str | None,
    force: bool,
) -> None:
    """Find f, j and h from a logged curve, judge it, and write its record.

    \b
    chartgen fit log.csv medium="2 °C" shape=slab thickness="50 mm" food=potato
    chartgen fit trial.csv rule=fda lot=4711 -o records
    """
    paths: dict[str, Path] = {}
    if output is not None:
        paths = {kind: output / f"{path.stem}{ending}" for kind, ending in _ENDINGS.items()}
    files_of_the_fit = [paths[kind] for kind in _OF_A_FIT] if paths and not predict else []
    with owing(files_of_the_fit) as owed:
        from chartgen.cli.fit_report import measure, report_a_prediction
        from chartgen.fitting.request import asks_for_a_verdict, read_particulars
        from chartgen.language import say, speaking
        from chartgen.logs.log import NoProbe, Options
        from chartgen.publish.files import write_all
        from chartgen.publish.inputs import catalog_of

        typed = list(assignments(values))
        particulars = read_particulars(typed)
        has_a_record = predict or asks_for_a_verdict(typed)
        if keyword(paper).removeprefix("us ") not in ("a4", "letter"):
            raise InputError(say("fit.paper", paper=quoted(paper)))
        if predict and columns:
            raise InputError(say("fit.predict_what"))
        spoken = _read_language(language)
        if paths and has_a_record:
            owed.append(str(paths["record"]))
        options = Options(
            None, medium_column, unit, time_unit, dates, clock_change=clock_change, every_probe=has_a_record
        )
        outcome = None
        if not predict:
            with suppress(NoProbe):  # then the log holds only the medium
                outcome = measure(path, options, columns, typed, find, probe_stayed_in, as_json)
        if outcome is None:
            outcome = report_a_prediction(path, options, typed, find, as_json)

        contents: dict[str, bytes] = {}
        if output is not None:
            with speaking(spoken), showing_progress("drawing the sheets"):
                contents, warnings = _contents(outcome, path, particulars, paper, _for_a_spec_in(output, language))
            warn([*spoken.warnings, *warnings])
        if "yaml" in contents and not force:
            _refuse_to_replace(paths["yaml"], contents["yaml"])
        with held():
            write_all({paths[kind]: content for kind, content in contents.items()}, [path, *catalog_of(language)])
            owed.clear()
    for kind in contents:
        click.echo(paths[kind], err=as_json)
    if outcome.status:
        raise SystemExit(outcome.status)


def _read_language(typed: str | None) -> "Language":
    from chartgen.language import ENGLISH

    if typed is None:
        return ENGLISH
    from chartgen.publish.calibration import language_of_a_fit

    return language_of_a_fit(typed)


def _for_a_spec_in(folder: Path, language: str | None) -> str:
    """The language as a spec in that folder must name it: its code, or the way from there to its catalog."""
    from chartgen.completion.writing import seen_from
    from chartgen.publish.inputs import catalog_of

    catalogs = catalog_of(language)
    return seen_from(folder, catalogs[0]) if catalogs else keyword(language or "en")


def _contents(
    outcome: "Outcome", log: Path, particulars: Mapping[str, str], paper: str, language: str
) -> tuple[dict[str, bytes], list[str]]:
    """The bytes of each file to write, by the keys of `_ENDINGS`, and the warnings."""
    from chartgen.publish.calibration import calibration_files, record_file
    from chartgen.spec.paper import read_paper

    size, calibration = read_paper(paper), outcome.calibration
    contents, warnings = calibration_files(calibration, size, language) if calibration else ({}, [])
    if outcome.findings:
        contents["record"], more_warnings = record_file(outcome.findings, particulars, log, size)
        warnings += more_warnings
    return contents, warnings


def _refuse_to_replace(spec: Path, content: bytes) -> None:
    if os.path.lexists(spec) and not (spec.is_file() and spec.read_bytes() == content):
        raise InputError(f"{spec} exists already; choose another folder, or replace it with --force")
