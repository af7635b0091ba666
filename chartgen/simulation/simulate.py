"""The one way in: the series where it holds, and the numerical solver everywhere else."""

import os
import threading
from collections import OrderedDict
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextvars import copy_context
from typing import NamedTuple, TypeVar

from chartgen.simulation.body import Body
from chartgen.simulation.history import History
from chartgen.simulation.material import Material
from chartgen.simulation.process import Process
from chartgen.simulation.series import history_by_series

_MOST_BYTES_KEPT = 100e6
_MOST_THREADS = 4

Item = TypeVar("Item")
Result = TypeVar("Result")


class Case(NamedTuple):
    body: Body
    material: Material
    process: Process


class _Recent:
    """A chart asks several questions of each history, so the latest are kept."""

    def __init__(self) -> None:
        self._histories: OrderedDict[Case, History] = OrderedDict()
        self._bytes, self._lock = 0, threading.Lock()

    def get(self, case: Case) -> History | None:
        with self._lock:
            if case in self._histories:
                self._histories.move_to_end(case)
            return self._histories.get(case)

    def add(self, case: Case, history: History) -> None:
        with self._lock:
            if case not in self._histories:
                self._histories[case] = history
                self._bytes += history.temperatures.nbytes
            while self._bytes > _MOST_BYTES_KEPT:
                self._bytes -= self._histories.popitem(last=False)[1].temperatures.nbytes


_recent = _Recent()


def simulate(body: Body, material: Material, process: Process) -> History:
    """From the start until the body has settled in the last stage, or until a logged medium ends."""
    case = Case(body, material, process)
    history = _recent.get(case) or history_by_series(*case)
    if history is None:
        from chartgen.simulation.numerical import history_by_marching  # only this needs numba

        history = history_by_marching(*case)
    _recent.add(case, history)
    return history


def on_all_cores(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """For a function that simulates. The compiled march lets other threads run, so the cores share the work."""
    threads = min(os.cpu_count() or 1, _MOST_THREADS, len(items))
    if threads < 2:
        return [function(item) for item in items]
    pool = ThreadPoolExecutor(threads)
    try:
        # A copy of the context carries numpy's settings for errors into each thread.
        futures = [pool.submit(copy_context().run, function, item) for item in items]
        return [future.result() for future in futures]
    finally:
        pool.shutdown(cancel_futures=True)
