"""Serve the studio to this machine alone."""

import errno
import logging
import secrets
import socket
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from waitress.server import create_server

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.studio import jobs
from chartgen.studio.app import make_app
from chartgen.studio.context import LARGEST_UPLOAD, Studio
from chartgen.studio.guard import Guard

_USUAL_PORT = 8742
_ANY_FREE_PORT = 0
_TOKEN_BYTES = 18
_THREADS = 16  # each outdated preview holds one until its job has stopped


def serve(folder: Path, port: int | None, announce: Callable[[str], None]) -> None:
    """Serve the studio until it is interrupted. `announce` gets the address as soon as it can be opened."""
    listener = _listening(port)
    _, actual_port = listener.getsockname()
    token = secrets.token_urlsafe(_TOKEN_BYTES)
    studio = Studio(folder)
    jobs.confine(studio.folder.root)
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server = create_server(
        Guard(make_app(studio), token, actual_port),
        sockets=[listener],
        threads=_THREADS,
        max_request_body_size=2 * LARGEST_UPLOAD,  # below this, the studio itself refuses in plain words
        ident="",
    )
    try:
        studio.previews.start()
        announce(f"http://127.0.0.1:{actual_port}/{token}/")
        threading.Thread(target=_warm_up, args=(studio,), daemon=True).start()
        server.run()
    finally:
        studio.stop()


def _warm_up(studio: Studio) -> None:
    """Compile the solver in the background. It waits for the previews' worker, in case there are few cores."""
    with suppress(InputError):
        studio.previews.wait_until_ready()
        studio.in_the_background(jobs.compile_the_solver)


def _listening(port: int | None) -> socket.socket:
    """Listen on the port that is asked for. Without one, try the usual port and then any free one."""
    try:
        return socket.create_server(("127.0.0.1", _USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return socket.create_server(("127.0.0.1", _ANY_FREE_PORT))
        reason = "another program uses it" if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(say("studio.no_port", port=port, reason=reason)) from None
