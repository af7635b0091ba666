"""The `chartgen` command. Each subcommand imports what it needs when it runs, so that the others start fast."""

import atexit
import gc
import io
import os
import sys
from typing import Any

import click

from chartgen.cli import atlas, catalog, fit, foods, sheets, solve, verify
from chartgen.errors import InputError


class _Commands(click.Group):
    def invoke(self, ctx: click.Context) -> Any:
        # The matrices are small, and the cores are for whole sheets. This must come before numpy is imported.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # Importing makes many objects and little garbage, and the last collection would only delay the exit.
        gc.set_threshold(50_000)
        atexit.register(gc.freeze)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):  # a console without Greek letters must not end the run
                stream.reconfigure(errors="backslashreplace")
        try:
            return super().invoke(ctx)
        except InputError as error:
            click.echo(str(error), err=True)
            ctx.exit(2)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="chartgen")
def main() -> None:
    """Exact, print-ready charts of how food heats, chills and freezes.

    Exit status: 0 done, 1 a check failed, 2 bad input.
    """


for _command in (
    catalog.list_figures,
    sheets.render,
    sheets.check,
    atlas.atlas,
    catalog.new,
    catalog.models,
    foods.foods,
    catalog.schema,
    solve.solve,
    fit.fit,
    verify.verify,
):
    main.add_command(_command)
