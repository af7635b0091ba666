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
    busy: dict[Any, Task] = {}  # by the line to its worker
    crew = _Crew(work)

    def assign(line: Connection) -> None:
        busy[line] = waiting.popleft()
        with suppress(OSError):  # a worker's death shows when its answer is read
            line.send(busy[line])

    try:
        crew.make_a_scratch_folder()
        while waiting or busy:
            while waiting and len(busy) < count:
                assign(crew.hire())
            line: Any = wait(list(busy))[0]
            task = busy.pop(line)
            try:
                result = line.recv()
            except (EOFError, OSError):
                result = None
            if waiting and result is not None:
                assign(line)
            else:
                crew.dismiss(line)
            yield task, result
    finally:
        crew.close()


class _Crew:
    """The worker processes, each known by our end of the line to it."""

    def __init__(self, work: Callable[[Any], object]) -> None:
        self._work = work
        self._workers: dict[Connection, multiprocessing.Process] = {}
        self._scratch: str | None = None
        self._to_tidy = ExitStack()

    def make_a_scratch_folder(self) -> None:
        with held(), suppress(OSError):  # most sheets need no temporary file
            folder = tempfile.TemporaryDirectory(prefix="chartgen-", ignore_cleanup_errors=True)
            self._scratch = self._to_tidy.enter_context(folder)

    def hire(self) -> Connection:
        ours, theirs = multiprocessing.Pipe()
        with held(), theirs:
            worker = multiprocessing.Process(target=_serve, args=(self._work, theirs, ours, self._scratch), daemon=True)
            worker.start()
            self._workers[ours] = worker
        return ours

    def dismiss(self, line: Connection) -> None:
        with held(), line:
            worker = self._workers.pop(line)
            worker.kill()
            worker.join()

    def close(self) -> None:
        with held(), self._to_tidy:
            for line in list(self._workers):
                self.dismiss(line)


def _serve(work: Callable[[Any], object], line: Connection, parents_end: Connection, scratch: str | None) -> None:
    for number in ENDING:  # Ctrl-C and a hang-up reach the whole group, and are the parent's to answer
        signal.signal(number, signal.SIG_DFL if number == signal.SIGTERM else signal.SIG_IGN)
    parents_end.close()  # or the line would outlive a killed parent
    tempfile.tempdir = scratch  # a killed worker cannot tidy up
    with suppress(EOFError, OSError):
        while True:
            line.send(work(line.recv()))
