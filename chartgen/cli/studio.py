"""`chartgen studio`."""

import threading
import webbrowser
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import click

from chartgen.errors import InputError
from chartgen.publish.signals import Stopped


@click.command()
@click.argument("folder", default=".", type=click.Path(file_okay=False, path_type=Path))
@click.option("--port", type=click.IntRange(0, 65535), help="By default 8742, or any that is free.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def studio(folder: Path, port: int | None, no_browser: bool) -> None:
    """Make sheets in a browser. It reads and writes only within FOLDER. Ctrl-C ends it."""
    from chartgen.language import say

    if not all(map(find_spec, ("flask", "waitress"))):
        raise InputError(say("studio.not_installed"))
    from chartgen.studio.server import serve

    def announce(address: str) -> None:
        click.echo(address)
        click.echo(say("studio.running", folder=folder.resolve()), err=True)
        if not no_browser:  # some browsers do not return until they are closed
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    folder.mkdir(parents=True, exist_ok=True)
    with suppress(Stopped):  # that is how it ends
        serve(folder, port, announce)
