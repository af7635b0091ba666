"""Compile the solver with numba on first use, and keep the result on disk where that is possible."""

import sys
import threading
from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.core import event

Function = TypeVar("Function", bound=Callable[..., Any])

# Without the GIL, several bodies can be simulated at once. A product and a sum may be fused into one step.
_OPTIONS: dict[str, Any] = {"nogil": True, "error_model": "numpy", "fastmath": {"contract"}}
_NOT_FOR_PYTHON: dict[str, Any] = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True, "_nrt": False}
_ANNOUNCEMENT = "Compiling the solver. This takes some seconds, and is needed only once where the result can be saved."


def compiled(function: Function) -> Function:
    """Compile a function that only compiled code calls and that makes no array, so it need not count references."""
    return cast(Function, numba.njit(function, **_OPTIONS, **_NOT_FOR_PYTHON))


def inlined(function: Function) -> Function:
    """Compile a function as a part of its caller.

    Compiled apart, some functions round differently in a first run and in the runs that load them from the cache.
    """
    return cast(Function, numba.njit(function, inline="always", **_OPTIONS))


class _Announcer(event.Listener):
    """Tells the user once that numba has started to compile."""

    has_spoken = False

    def on_start(self, _: event.Event) -> None:
        if not self.has_spoken and sys.stderr:
            print(_ANNOUNCEMENT, file=sys.stderr, flush=True)
        self.has_spoken = True

    def on_end(self, _: event.Event) -> None:
        pass


class EntryPoint:
    """A compiled function that Python calls, always with arguments of the same types."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._lock = threading.Lock()
        self._compiled: Callable[..., Any] | None = None

    def __call__(self, *arguments: Any) -> Any:
        with self._lock:
            if self._compiled is None:
                signature = tuple(map(numba.typeof, arguments))
                with event.install_listener("numba:compile", _Announcer()):
                    self._compiled = self._compile(signature)
        return self._compiled(*arguments)

    def _compile(self, signature: tuple[Any, ...]) -> Callable[..., Any]:
        try:
            return cast(Callable[..., Any], numba.njit([signature], cache=True, **_OPTIONS)(self._function))
        except Exception:  # numba has no one error for a cache that cannot be found, read or written
            return cast(Callable[..., Any], numba.njit([signature], **_OPTIONS)(self._function))
