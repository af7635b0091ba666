"""A process that draws, so that a slow or crashing spec never holds up the server."""

import _thread
import multiprocessing
import os
import queue
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from multiprocessing.connection import Connection
from multiprocessing.process import BaseProcess
from pathlib import Path
from types import FrameType
from typing import Any, TypeVar

from chartgen.errors import InputError
from chartgen.language import say

Result = TypeVar("Result")
_CANCEL = "cancel"
_LOOK_EVERY = 0.01  # s
_PATIENCE = 1.5  # s; a cancelled job that has not stopped by then is killed with its process


class Cancelled(BaseException):
    """A newer job has taken this one's place. It is no Exception, so that no code in the job swallows it."""


class Worker:
    """Runs one job at a time. A new job cancels those before it, unless it `waits` for them."""

    def __init__(self, folder: Path, prepare: Callable[[Path], None]) -> None:
        self._folder = folder
        self._prepare = prepare
        self._turn = threading.Lock()
        self._valid_ticket = object()  # only the jobs that hold this one are still wanted
        self._process: BaseProcess | None = None
        self._is_ready = False

    def start(self) -> None:
        context = multiprocessing.get_context("spawn")  # the same on every system, and safe beside threads
        self._pipe, workers_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(workers_end, self._prepare, self._folder), daemon=True)
        self._process.start()
        workers_end.close()
        self._is_ready = False

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def run(self, job: Callable[..., Result], *arguments: object, waits: bool = False) -> Result:
        """Return the result of a job. Raises Cancelled, or InputError for bad input and for a crash."""
        ticket = self._valid_ticket if waits else self.cancel()
        with self._turn:
            try:
                outcome = self._run(job, arguments, ticket)
            except (EOFError, OSError):
                self._restart()
                raise InputError(say("studio.crashed")) from None
        if isinstance(outcome, BaseException):
            raise outcome
        return outcome  # type: ignore[no-any-return]

    def cancel(self) -> object:
        """Cancel every job so far, and return the ticket of the jobs to come."""
        self._valid_ticket = ticket = object()
        return ticket

    def _run(self, job: Callable[..., Any], arguments: tuple[object, ...], ticket: object) -> Any:
        """Return the job's result, or the exception that `run` is to raise."""
        self._get_ready()
        if ticket is not self._valid_ticket:
            return Cancelled()
        self._pipe.send((job, arguments))
        while not self._pipe.poll(_LOOK_EVERY):
            if ticket is not self._valid_ticket:
                self._pipe.send(_CANCEL)
                if not self._pipe.poll(_PATIENCE):
                    self._restart()
                    return Cancelled()
        return self._pipe.recv()

    def wait_until_ready(self) -> None:
        with self._turn, suppress(EOFError, OSError):
            self._get_ready()

    def _get_ready(self) -> None:
        if self._process is None or not self._process.is_alive():
            self._restart()
        if not self._is_ready:
            self._is_ready = self._pipe.recv()

    def _restart(self) -> None:
        self.stop()
        self.start()


def _serve(pipe: Connection, prepare: Callable[[Path], None], folder: Path) -> None:
    """Run jobs in the worker's process. A thread listens to the pipe, and interrupts a job that is cancelled."""
    jobs: queue.SimpleQueue[tuple[Callable[..., Any], tuple[object, ...]]] = queue.SimpleQueue()
    is_working = threading.Event()
    is_unwanted = threading.Event()

    def interrupt(_: int, frame: FrameType | None) -> None:
        if is_working.is_set() and is_unwanted.is_set() and not _is_importing(frame):
            is_working.clear()
            raise Cancelled

    def listen() -> None:
        while True:
            try:
                message = pipe.recv()
            except (EOFError, OSError):  # the studio has ended
                os._exit(0)
            if message == _CANCEL:
                is_unwanted.set()
                _thread.interrupt_main()
            else:
                is_unwanted.clear()
                jobs.put(message)

    signal.signal(signal.SIGINT, interrupt)
    threading.Thread(target=listen, daemon=True).start()
    prepare(folder)
    pipe.send(True)  # ready
    while True:
        job, arguments = jobs.get()
        try:
            is_working.set()
            outcome = _attempt(job, arguments)
            is_working.clear()
        except Cancelled as cancelled:
            outcome = cancelled
        pipe.send(outcome)


def _attempt(job: Callable[..., Any], arguments: tuple[object, ...]) -> Any:
    try:
        return job(*arguments)
    except InputError as error:
        return error
    except Exception as error:
        return InputError(say("studio.bug", error=repr(error)))


def _is_importing(frame: FrameType | None) -> bool:
    """Tell whether an import is under way. It must not be interrupted, or its module would stay broken."""
    while frame:
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            return True
        frame = frame.f_back
    return False
