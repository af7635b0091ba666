"""The commands that show what chartgen has: `list`, `new`, `models` and `schema`."""

import json
import os
from pathlib import Path

import click

from chartgen.cli.ending import owing
from chartgen.cli.printing import echo_columns, warn
from chartgen.cli.progress import showing_progress
from chartgen.errors import InputError
from chartgen.markup import unmarked
from chartgen.publish.signals import held
from chartgen.spec.builtins import builtins, find_builtin, find_source


@click.command("list")
def list_figures() -> None:
    """List the built-in figures."""
    echo_columns([(name, source.title()) for name, source in builtins().items()])


@click.command()
@click.argument("spec")
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
def new(spec: str, file: Path, force: bool) -> None:
    """Copy a built-in or your own SPEC to FILE, with all that it leaves out filled in."""
    with owing([file]) as owed:
        from chartgen.completion.writing import completed_copy
        from chartgen.publish.files import write_all
        from chartgen.publish.inputs import inputs_of

        is_a_file = spec.lower().endswith((".yaml", ".yml")) or os.path.isfile(spec)  # noqa: PTH113 (a long name)
        original = (find_source(spec) if is_a_file else find_builtin(spec)).path
        with showing_progress(f"completing {spec}"):
            contents, warnings = completed_copy(original, file)
        for path, content in contents.items():
            is_there_already = path != file and path.is_file() and path.read_bytes() == content
            if os.path.lexists(path) and not (force or is_there_already):
                raise InputError(f"{path} exists already; choose another name, or replace it with --force")
        with held():
            write_all(contents, inputs_of(original))
            owed.clear()
    warn(warnings)
    for path in contents:
        click.echo(path)


@click.command()
@click.argument("model", required=False)
def models(model: str | None) -> None:
    """Show the models and their variables. MODEL may be a spec."""
    from chartgen.models import model_names
    from chartgen.spec.questions import model_and_given

    for count, name in enumerate([model] if model else model_names()):
        if count:
            click.echo()
        try:
            shown = model_and_given(name)[0]
        except InputError as error:
            if model:
                raise
            warn([str(error)])  # one broken package hides no other model
            continue
        click.echo(f"{shown.name}: {shown.summary}")
        rows = []
        for variable in shown.variables:
            unit = variable.unit or variable.si
            rows.append((f"  {variable.name}", unmarked(variable.title), unit.label, variable.summary()))
        echo_columns(rows)


@click.command()
def schema() -> None:
    """Print the JSON Schema of a spec, for editors."""
    from chartgen.spec.schema import json_schema

    click.echo(json.dumps(json_schema(), indent=2))
