"""The loop of `render --watch`."""

from collections import Counter
from collections.abc import Callable, Sequence
from time import sleep

import click

from chartgen.publish.inputs import catalog_of
from chartgen.publish.signals import Stopped, raise_if_stopped
from chartgen.publish.watch import PATIENCE, Watcher
from chartgen.spec.builtins import Source

_PAUSE = 0.15  # s
_CTRL_C = 130


def keep_drawing(
    find: Callable[[], tuple[list[Source], list[str]]],
    draw: Callable[[Sequence[Source], Sequence[Source]], int],
    language: str | None = None,
) -> None:
    """`find` gives the specs that exist now, and its errors. `draw` takes those to draw, and all of them."""
    watcher = Watcher(catalog_of(language))
    is_the_first_look = True
    ages: Counter[str] = Counter()  # for how many looks in a row each error has stood
    try:
        while True:
            sources, errors = find()
            # A spec that is missing for a moment is only being saved, so its error waits. At the start none does.
            ages = Counter({error: PATIENCE if is_the_first_look else ages[error] + 1 for error in errors})
            for error in errors:
                if ages[error] == PATIENCE:
                    click.echo(error, err=True)
            due = watcher.due(sources)
            status = draw(due, sources) if due else 0
            if status:
                click.echo("a sheet with an error keeps its earlier files until the next save", err=True)
            if is_the_first_look:
                click.echo("watching for changes; Ctrl-C ends", err=True)
            is_the_first_look = False
            raise_if_stopped()
            sleep(_PAUSE)
    except Stopped as stop:
        has_cut_a_sheet_short = hasattr(stop, "__notes__")  # `owing` adds the note
        if stop.status != _CTRL_C or has_cut_a_sheet_short:  # between drawings, Ctrl-C is the ordinary end
            raise
