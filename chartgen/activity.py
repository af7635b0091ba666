"""What a long job is doing at the moment, for a display of progress to show."""

from collections.abc import Iterator
from contextlib import contextmanager

_activities: list[str] = []  # the innermost is the last


@contextmanager
def doing(activity: str) -> Iterator[None]:
    """
    >>> with doing("placing the labels"):
    ...     current_activity()
    'placing the labels'
    """
    _activities.append(activity)
    try:
        yield
    finally:
        _activities.remove(activity)


def current_activity() -> str:
    activities = _activities.copy()  # another thread may be changing the list
    return activities[-1] if activities else ""
