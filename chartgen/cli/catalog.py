"""The commands that show what chartgen has: `list`, `new`, `models` and `schema`."""

import json
import os
from collections.abc import Sequence
from pathlib import Path

import click

from chartgen.cli.ending import owing
from chartgen.errors import InputError
from chartgen.publish.signals import held
from chartgen.spec.builtins import builtins, find_builtin


@click.command("list")
def list_figures() -> None:
    """List the built-in figures."""
    echo_columns([(name, source.title()) for name, source in builtins().items()])


@click.command()
@click.argument("figure", metavar="ID")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def new(figure: str, file: Path, force: bool) -> None:
    """Copy a built-in spec to FILE, as a start for your own."""
    with owing([file]) as owed:
        from chartgen.publish.files import write_all
        from chartgen.publish.inputs import inputs_of
        from chartgen.spec.template import self_contained

        original = find_builtin(figure).path
        text, inputs = self_contained(original), inputs_of(original)
        if os.path.lexists(file) and not force:
            raise InputError(f"{file} exists already; choose another name, or replace it with --force")
        with held():
            write_all({file: text.encode()}, inputs)
            owed.clear()
    click.echo(file)


@click.command()
@click.argument("model", required=False)
def models(model: str | None) -> None:
    """Show the models and their variables."""
    from chartgen.models import load_model, model_names

    for count, shown in enumerate(map(load_model, [model] if model else model_names())):
        click.echo(f"{chr(10) * bool(count)}{shown.name}: {shown.summary}")
        echo_columns([(f"  {v.name}", v.title, v.si.label, v.summary()) for v in shown.variables])


@click.command()
def schema() -> None:
    """Print the JSON Schema of a spec, for editors."""
    from chartgen.spec.schema import json_schema

    click.echo(json.dumps(json_schema(), indent=2))


def echo_columns(rows: Sequence[Sequence[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        click.echo("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())
