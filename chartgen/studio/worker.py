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
_LOOK_EVERY, _PATIENCE = 0.01, 1.5  # s; a job that does not stop within the second is killed


class Cancelled(BaseException):
    """A newer job has taken this one's place. It is no Exception, so that no code in the job swallows it."""


class Worker:
    """Runs one job at a time. A new job cancels those before it, unless it `waits` for them."""

    def __init__(self, folder: Path, prepare: Callable[[Path], None]) -> None:
        self._folder, self._prepare = folder, prepare
        self._turn, self._wanted = threading.Lock(), object()  # the jobs that hold this ticket are still wanted
        self._process: BaseProcess | None = None
        self._is_ready = False

    def start(self) -> None:
        context = multiprocessing.get_context("spawn")  # the same on every system, and safe beside threads
        self._pipe, its_end = context.Pipe()
        self._process = context.Process(target=_serve, args=(its_end, self._prepare, self._folder), daemon=True)
        self._process.start()
        its_end.close()
        self._is_ready = False

    def stop(self) -> None:
        if self._process:
            self._process.kill()
            self._process.join()
            self._pipe.close()
            self._process = None

    def run(self, job: Callable[..., Result], *arguments: object, waits: bool = False) -> Result:
        """Raises Cancelled, or InputError for bad input and for a crash."""
        ticket = self._wanted if waits else self.cancel()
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
        """Returns the ticket of the jobs to come."""
        self._wanted = ticket = object()
        return ticket

    def _run(self, job: Callable[..., Any], arguments: tuple[object, ...], ticket: object) -> Any:
        self._get_ready()
        if ticket is not self._wanted:
            return Cancelled()
        self._pipe.send((job, arguments))
        while not self._pipe.poll(_LOOK_EVERY):
            if ticket is not self._wanted:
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
    """The worker's own side. A thread listens to the pipe, and interrupts the job when it is told to."""
    jobs: queue.SimpleQueue[tuple[Callable[..., Any], tuple[object, ...]]] = queue.SimpleQueue()
    is_working, is_unwanted = threading.Event(), threading.Event()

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
    pipe.send(True)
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
    """A module that is cut off halfway would stay broken."""
    while frame:
        if frame.f_code.co_filename.startswith("<frozen importlib"):
            return True
        frame = frame.f_back
    return False
