"""Exact, print-ready charts of how food heats, chills and freezes.

The names in `__all__` are the public interface. The submodules are internal, and change without notice.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from chartgen.api import figure, model, plot, read_log, simulate, solve
    from chartgen.physics.conduction import theta
    from chartgen.physics.first_term import f_and_j

__all__ = ["f_and_j", "figure", "model", "plot", "read_log", "simulate", "solve", "theta"]

# Loaded on first use, so that `chartgen --help` does not wait for numpy.
_HOMES = {
    "f_and_j": "physics.first_term",
    "figure": "api",
    "model": "api",
    "plot": "api",
    "read_log": "api",
    "simulate": "api",
    "solve": "api",
    "theta": "physics.conduction",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'chartgen' has no attribute '{name}'")
    return getattr(import_module(f"chartgen.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
