"""End a command without a traceback, and say what it has left undone."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

import click

from chartgen.errors import InputError, listing
from chartgen.publish.signals import Stopped, stoppable

_CLOSED_PIPE = 141  # what a shell reports after SIGPIPE


@contextmanager
def explained() -> Iterator[None]:
    """Turn bad input, a signal or a failed write into one message and an exit status."""
    try:
        with stoppable():
            yield
    except InputError as error:
        _end(2, str(error))
    except Stopped as stop:
        _end(stop.status, "; ".join([str(stop), *_notes(stop)]))
    except BrokenPipeError as error:
        _end(_CLOSED_PIPE, "".join(f"the output was closed; {note}" for note in _notes(error)))
    except OSError as error:  # such as standard output on a full disk
        cause = f"{error.filename or 'cannot go on'}: {error.strerror or error}"
        _end(2, "; ".join([cause, *_notes(error)]))


@contextmanager
def owing(names: Iterable[object], verb: str = "written") -> Iterator[list[str]]:
    """Give the block a list of the results that it owes, from which it removes each one that it delivers.

    If the block is cut short, the command's last message lists the rest.
    """
    owed = list(map(str, names))
    try:
        yield owed
    except (Stopped, OSError) as error:
        if owed:
            error.add_note(f"not {verb}: {listing(owed)}")
        raise


def _notes(error: BaseException) -> list[str]:
    return getattr(error, "__notes__", [])


def _end(status: int, message: str) -> None:
    if message:
        with suppress(OSError):
            click.echo(message, err=True)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:  # Python would try again as it exits, and complain
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
    sys.exit(status)
