"""`chartgen language`."""

import os
from pathlib import Path

import click

from chartgen.cli.ending import owing
from chartgen.errors import InputError, quoted
from chartgen.publish.signals import held


@click.command()
@click.argument("code", required=False)
@click.option(
    "-o", "--output", required=True, type=click.Path(dir_okay=False, path_type=Path), help="The .po file to write."
)
@click.option("--force", is_flag=True, help="Replace the file if it exists.")
def language(code: str | None, output: Path, force: bool) -> None:
    """Write a catalog to translate, or a copy of a built-in one to edit.

    \b
    chartgen language nl -o dutch.po
    chartgen render wall --language dutch.po
    """
    with owing([output]) as owed:
        from chartgen.language import say
        from chartgen.language.catalog import names_a_catalog
        from chartgen.language.editing import catalog_to_edit
        from chartgen.publish.files import write_all

        if not names_a_catalog(output.name):
            raise InputError(say("language.suffix", found=quoted(output)))
        if os.path.lexists(output) and not force:
            raise InputError(f"{output} exists already; choose another name, or replace it with --force")
        content = catalog_to_edit(code).encode()
        with held():
            write_all({output: content}, [])
            owed.clear()
    click.echo(output)
