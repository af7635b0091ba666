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
    """The arguments of one simulation."""

    body: Body
    material: Material
    process: Process


class _RecentHistories:
    """The latest histories, up to a limit in bytes. They are kept because a chart asks each several questions."""

    def __init__(self) -> None:
        self._histories: OrderedDict[Case, History] = OrderedDict()
        self._bytes = 0
        self._lock = threading.Lock()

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
                _, oldest = self._histories.popitem(last=False)
                self._bytes -= oldest.temperatures.nbytes


_recent = _RecentHistories()


def simulate(body: Body, material: Material, process: Process) -> History:
    """Return a body's history, until it has settled in the last stage or until a logged medium ends.

    Parameters:
        body: the shape and its sizes in m.
        material: constants, or a food, which may freeze.
        process: the initial temperature in °C, and the stages.

    >>> import numpy as np
    >>> from chartgen.simulation.material import Constants
    >>> from chartgen.simulation.process import Stage, Surface
    >>> face = Surface(h=20.0)
    >>> chilling = Process(initial=20.0, stages=(Stage(medium=0.0, top=face, bottom=face, sides=face),))
    >>> history = simulate(Body("slab", (0.05,)), Constants(1000.0, 0.5, 4000.0), chilling)
    >>> history.temperature_at("mean", np.array([5000.0])).round(2)  # Bi = 1 and Fo = 1
    array([9.41])
    """
    case = Case(body, material, process)
    history = _recent.get(case) or history_by_series(*case)
    if history is None:
        from chartgen.simulation.numerical import history_by_marching  # only this needs numba

        history = history_by_marching(*case)
    _recent.add(case, history)
    return history


def on_all_cores(function: Callable[[Item], Result], items: Sequence[Item]) -> list[Result]:
    """Return the function's result for each item, in order, computed in several threads.

    It pays for a function that simulates, since the compiled march lets other threads run.
    """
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
