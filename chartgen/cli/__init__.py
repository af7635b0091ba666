"""The `chartgen` command. Each subcommand imports what it needs when it runs, so that the others start fast."""

import atexit
import gc
import os
from typing import Any

import click

from chartgen.cli import atlas, catalog, fit, foods, language, sheets, simulate, solve, studio, verify
from chartgen.cli.encoding import set_output_encoding
from chartgen.cli.ending import explained
from chartgen.cli.repeats import refuse_conflicting_options


class _Commands(click.Group):
    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        set_output_encoding()
        with explained():  # --help prints from here
            return super().parse_args(ctx, args)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, arguments = super().resolve_command(ctx, args)
        if command and not ctx.resilient_parsing:  # that is the shell, completing a word
            refuse_conflicting_options(command, arguments)
        return name, command, arguments

    def invoke(self, ctx: click.Context) -> Any:
        # The matrices are small, and the cores are for whole sheets. This must come before numpy is imported.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
        # Importing makes many objects and little garbage, and the last collection would only delay the exit.
        gc.set_threshold(500_000)
        atexit.register(gc.freeze)
        with explained():
            return super().invoke(ctx)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(package_name="chartgen")
def main() -> None:
    """Exact, print-ready charts of how food heats, chills and freezes.

    Exit status: 0 done, 1 a check failed, 2 bad input or a file not written, 130 interrupted.
    """


for _command in (
    catalog.list_figures,
    studio.studio,
    sheets.render,
    sheets.check,
    atlas.atlas,
    catalog.new,
    catalog.models,
    foods.foods,
    language.language,
    catalog.schema,
    solve.solve,
    simulate.simulate,
    fit.fit,
    verify.verify,
):
    main.add_command(_command)
