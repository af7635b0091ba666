"""Turn Ctrl-C and the other requests to end into one exception, and hold them off where they would do harm."""

import signal
import sys
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

ENDING = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)]
_received: list[int] = []


class Stopped(BaseException):
    def __init__(self, number: int) -> None:
        self.status = 128 + number
        super().__init__("interrupted" if number == signal.SIGINT else f"stopped by {signal.Signals(number).name}")


@contextmanager
def stoppable() -> Iterator[None]:
    """Within the block, a signal to end raises Stopped."""

    def stop(number: int, _: object) -> None:
        _received.append(number)
        if not isinstance(sys.exception(), Stopped):  # a second Ctrl-C must not cut the tidying short
            raise_if_stopped()

    def unraisable(event: Any) -> None:
        if not isinstance(event.exc_value, Stopped):
            usual(event)

    usual, sys.unraisablehook = sys.unraisablehook, unraisable
    try:
        with _handled_by(stop):
            yield
    except Exception:
        raise_if_stopped()
        raise
    finally:
        sys.unraisablehook = usual
        _received.clear()


def raise_if_stopped() -> None:
    """The handler's exception can get lost: a finalizer swallows it, and a C extension turns it into another."""
    if _received:
        raise Stopped(_received[0])


@contextmanager
def held() -> Iterator[None]:
    """A signal takes effect only after the block."""
    waiting: list[int] = []
    try:
        with _handled_by(lambda number, _: waiting.append(number)):
            yield
    finally:
        if waiting:
            signal.raise_signal(waiting[0])


@contextmanager
def _handled_by(handler: Callable[[int, Any], None]) -> Iterator[None]:
    numbers: Sequence[int] = ENDING if threading.current_thread() is threading.main_thread() else ()
    # What nohup has set to be ignored stays so.
    heeded = [number for number in numbers if signal.getsignal(number) not in (signal.SIG_IGN, None)]
    before = {number: signal.signal(number, handler) for number in heeded}
    try:
        yield
    finally:
        for number, earlier in before.items():
            signal.signal(number, earlier)
