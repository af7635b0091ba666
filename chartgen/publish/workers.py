"""Spread tasks over processes that may be killed at any moment.

The standard pools give up all tasks when one worker dies, and cannot be ended at once.
"""

import multiprocessing
import signal
import tempfile
from collections import deque
from collections.abc import Callable, Generator, Sequence
from contextlib import ExitStack, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, TypeVar

from chartgen.publish.signals import ENDING, held

Task = TypeVar("Task")
Result = TypeVar("Result")


def spread(
    work: Callable[[Task], Result], tasks: Sequence[Task], count: int
) -> Generator[tuple[Task, Result | None], None, None]:
    """Each task with its result, as they finish; None where its worker died. Closing this kills the workers."""
    waiting = deque(tasks)
    workers: dict[Any, multiprocessing.Process] = {}
    busy: dict[Any, Task] = {}
    scratch, tidy = None, ExitStack()

    def hire() -> Connection:
        ours, theirs = multiprocessing.Pipe()
        with held(), theirs:
            worker = multiprocessing.Process(target=_serve, args=(work, theirs, ours, scratch), daemon=True)
            worker.start()
            workers[ours] = worker
        return ours

    def assign(line: Connection) -> None:
        busy[line] = waiting.popleft()
        with suppress(OSError):  # its death shows when the answer is read
            line.send(busy[line])

    def dismiss(line: Connection) -> None:
        with held(), line:
            worker = workers.pop(line)
            worker.kill()
            worker.join()

    try:
        with held(), suppress(OSError):  # most sheets need no temporary file
            scratch = tidy.enter_context(tempfile.TemporaryDirectory(prefix="chartgen-", ignore_cleanup_errors=True))
        while waiting or busy:
            while waiting and len(busy) < count:
                assign(hire())
            line: Any = wait(list(busy))[0]
            task = busy.pop(line)
            try:
                result = line.recv()
            except (EOFError, OSError):
                result = None
            if waiting and result is not None:
                assign(line)
            else:
                dismiss(line)
            yield task, result
    finally:
        with held(), tidy:
            for line in list(workers):
                dismiss(line)


def _serve(work: Callable[[Any], object], line: Connection, parents_end: Connection, scratch: str | None) -> None:
    for number in ENDING:  # Ctrl-C and a hang-up reach the whole group, and are the parent's to answer
        signal.signal(number, signal.SIG_DFL if number == signal.SIGTERM else signal.SIG_IGN)
    parents_end.close()  # or the line would outlive a killed parent
    tempfile.tempdir = scratch  # a killed worker cannot tidy up
    with suppress(EOFError, OSError):
        while True:
            line.send(work(line.recv()))
