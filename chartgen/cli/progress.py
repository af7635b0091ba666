"""Show in a terminal that a long command is at work. A pipe or a file gets nothing."""

import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from itertools import cycle
from shutil import get_terminal_size

from chartgen.activity import current_activity

_PATIENCE = 1.5  # s; a command that ends sooner shows nothing
_PAUSE = 0.2  # s between two turns of the wheel


@contextmanager
def showing_progress(job: str) -> Iterator[None]:
    """While the block runs, one line tells the job, what it is doing and for how long. The block must not print."""
    if not _has_a_terminal():
        yield
        return
    finished = threading.Event()
    ticker = threading.Thread(target=_tick, args=(job, finished), daemon=True)
    ticker.start()
    try:
        yield
    finally:
        finished.set()
        ticker.join()


def _has_a_terminal() -> bool:
    return sys.stderr is not None and sys.stderr.isatty()


def _tick(job: str, finished: threading.Event) -> None:
    start = time.monotonic()
    if finished.wait(_PATIENCE):
        return
    room = get_terminal_size().columns - 1  # a line that wraps could not be overwritten
    width = 0
    with suppress(OSError):  # the terminal may be gone
        for wheel in cycle("|/-\\"):
            line = f"{wheel} {time.monotonic() - start:.0f} s  {job}"
            if activity := current_activity():
                line += f": {activity}"
            width = max(width, len(line[:room]))
            # The cursor rests at the start of the line, so that any other message takes the line's place.
            print(line[:room].ljust(width), end="\r", file=sys.stderr, flush=True)
            if finished.wait(_PAUSE):
                break
        print(" " * width, end="\r", file=sys.stderr, flush=True)


@contextmanager
def counting_sheets(count: int) -> Iterator[Callable[[], AbstractContextManager[None]]]:
    """A bar for a batch. It gives a context in which to print one sheet's report, after which the bar advances."""
    from tqdm import tqdm

    @contextmanager
    def advancing() -> Iterator[None]:
        with bar.external_write_mode():
            yield
        bar.update()

    tqdm.monitor_interval = 0  # its thread would be forked into the workers
    with tqdm(total=count, unit="sheet", leave=False, disable=None) as bar:
        yield advancing
