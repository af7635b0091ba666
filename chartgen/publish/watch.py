"""Tell which specs have been saved. Polling works on every system and network drive, and across a save by rename."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from chartgen.publish.inputs import inputs_of
from chartgen.spec.builtins import Source

# How many looks in a row must agree. An editor may be halfway through a save, with the file empty or moved away.
_STEADY = 2
PATIENCE = 8

_Stamp = tuple[int, int, int, int] | None  # size first; None for a missing file
_State = dict[Path, _Stamp]


@dataclass
class _Watched:
    seen: _State  # the files at the last look
    drawn: _State  # the files when the sheet was last drawn
    looks: int = 0  # in a row, that have seen the same

    def is_due(self) -> bool:
        blanked = any(_is_blank(now) and now != self.drawn.get(path) for path, now in self.seen.items())
        return self.seen != self.drawn and self.looks >= (PATIENCE if blanked else _STEADY)


class Watcher:
    def __init__(self, shared: Sequence[Path] = ()) -> None:
        """`shared` are files that every sheet is made from."""
        self._shared = shared
        self._watched: dict[Source, _Watched] | None = None

    def due(self, sources: Sequence[Source]) -> list[Source]:
        """Takes one look. The first gives every source, a later one those whose files have changed and settled."""
        first = self._watched is None
        before = self._watched or {}
        self._watched = {source: before.get(source) or _Watched({}, {}) for source in sources}
        due = []
        for source, watched in self._watched.items():
            if not watched.seen or any(_stamp(path) != stamp for path, stamp in watched.seen.items()):
                watched.seen, watched.looks = _state(source.path, self._shared), 0
            watched.looks += 1
            if first or watched.is_due():
                watched.drawn = watched.seen  # as it was before drawing, so a save meanwhile is not missed
                due.append(source)
        return due


def _state(spec: Path, shared: Sequence[Path]) -> _State:
    own = _stamp(spec)  # before the reading: a save during it may name another base
    return {**{path: _stamp(path) for path in (*inputs_of(spec), *shared)}, spec: own}


def _stamp(path: Path) -> _Stamp:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino


def _is_blank(stamp: _Stamp) -> bool:
    return stamp is None or stamp[0] == 0
