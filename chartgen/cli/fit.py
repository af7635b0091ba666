"""`chartgen fit`."""

import json
import os
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from chartgen.cli.catalog import echo_columns
from chartgen.cli.ending import owing
from chartgen.cli.solve import assignments
from chartgen.errors import InputError
from chartgen.publish.signals import held

if TYPE_CHECKING:
    from chartgen.fitting.result import Calibration
    from chartgen.logs.log import Options

_ENDINGS = {"pdf": "-fit.pdf", "svg": "-fit.svg", "yaml": "-chart.yaml"}


@click.command()
@click.argument("path", metavar="LOG", type=click.Path(path_type=Path))
@click.argument("values", nargs=-1, metavar="NAME=VALUE...")
@click.option("--find", multiple=True, metavar="NAME[:UNIT]", help="h, conductivity, bi, medium, initial, f or j.")
@click.option("--column", metavar="C", help="The product's probe, by name or number.")
@click.option("--medium-column", metavar="C", help="The medium's probe, by name or number.")
@click.option("--unit", metavar="U", help="The temperatures' unit, if the log does not state it.")
@click.option("--time-unit", metavar="U", help="The elapsed time's unit, if the log does not state it.")
@click.option("--dates", metavar="ORDER", help="dmy, mdy or ymd, if the log leaves it open.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI with °C unless --find names a unit.")
@click.option("-o", "--output", metavar="DIR", type=click.Path(path_type=Path), help="Write a sheet and a spec there.")
@click.option("--force", is_flag=True, help="Replace a spec that exists.")
def fit(
    path: Path,
    values: Sequence[str],
    find: Sequence[str],
    column: str | None,
    medium_column: str | None,
    unit: str | None,
    time_unit: str | None,
    dates: str | None,
    as_json: bool,
    output: Path | None,
    force: bool,
) -> None:
    """Find f and j, and h or conductivity, from a logged curve.

    \b
    chartgen fit log.csv medium="2 °C" shape=slab thickness="50 mm" food=potato
    """
    paths = {} if output is None else {kind: output / f"{path.stem}{ending}" for kind, ending in _ENDINGS.items()}
    with owing(paths.values()) as owed:
        from chartgen.logs.log import Options

        calibration = _fitted(path, Options(column, medium_column, unit, time_unit, dates), values, find, as_json)
        if paths:
            from chartgen.publish.calibration import calibration_files
            from chartgen.publish.files import write_all

            contents, warnings = calibration_files(calibration)
            _warn(warnings)
            if not force:
                _refuse_to_replace(paths["yaml"], contents["yaml"])
            with held():
                write_all({paths[kind]: content for kind, content in contents.items()}, [path])
                owed.clear()
    for file in paths.values():
        click.echo(file, err=as_json)
    if calibration.judgment and calibration.judgment.outcome == "fails":
        raise SystemExit(1)


def _fitted(path: Path, options: "Options", values: Sequence[str], find: Sequence[str], as_json: bool) -> "Calibration":
    """Reads the log, fits it and prints the result."""
    from chartgen.fitting import report
    from chartgen.fitting.calibrate import calibrate
    from chartgen.fitting.result import NoFit
    from chartgen.logs.read import read

    typed = list(assignments(values))
    log = read(path, options)
    for line in log.report:
        click.echo(line, err=as_json)
    _warn(log.warnings)
    try:
        calibration = calibrate(log, typed, find)
    except NoFit as refusal:
        if refusal.judgment is None:
            raise
        click.echo(f"\n{report.verdict(refusal.judgment, log.unit)}", err=as_json)
        click.echo(str(refusal), err=True)
        raise SystemExit(1 if refusal.judgment.outcome == "fails" else 2) from None
    if as_json:
        click.echo(json.dumps(report.entries(calibration)))
    else:
        click.echo()
        echo_columns(list(report.rows(calibration)))
        click.echo()
    click.echo(report.basis(calibration), err=as_json)
    _warn(calibration.warnings)
    if calibration.judgment:
        click.echo(f"\n{report.verdict(calibration.judgment, log.unit)}", err=as_json)
    return calibration


def _refuse_to_replace(spec: Path, content: bytes) -> None:
    if os.path.lexists(spec) and not (spec.is_file() and spec.read_bytes() == content):
        raise InputError(f"{spec} exists already; choose another folder, or replace it with --force")


def _warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)
