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
    watcher, first = Watcher(catalog_of(language)), True
    ages: Counter[str] = Counter()
    try:
        while True:
            sources, errors = find()
            # A spec that is missing for a moment is only being saved.
            ages = Counter({error: PATIENCE if first else ages[error] + 1 for error in errors})
            for error in errors:
                if ages[error] == PATIENCE:
                    click.echo(error, err=True)
            if (due := watcher.due(sources)) and draw(due, sources):
                click.echo("a sheet with an error keeps its earlier files until the next save", err=True)
            if first:
                click.echo("watching for changes; Ctrl-C ends", err=True)
            first = False
            raise_if_stopped()
            sleep(_PAUSE)
    except Stopped as stop:
        if stop.status != _CTRL_C or hasattr(stop, "__notes__"):  # between drawings, Ctrl-C is the ordinary end
            raise
