"""The built-in figures, and the meaning of a SPEC on the command line."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from chartgen.errors import InputError, keyword, quoted, suggestion

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the specs inside the package; a checkout keeps them beside it.
SPECS = _PACKAGE / "_specs" if (_PACKAGE / "_specs").is_dir() else _PACKAGE.parent / "specs"
FIGURES = SPECS.with_name("_figures" if SPECS.name == "_specs" else "figures")  # their previews


@dataclass(frozen=True)
class Source:
    """A spec file, and the name of its output without a suffix."""

    path: Path
    name: str

    def title(self) -> str:
        """A built-in's title, from its own line: parsing every spec would make listing them slow."""
        line = re.search(r"^title: (.*)", self.path.read_text(encoding="utf-8"), re.MULTILINE)
        return line[1].strip('"') if line else ""


def builtins() -> dict[str, Source]:
    return {source.name: source for source in _in_folder(SPECS)}


def find_sources(typed: str) -> list[Source]:
    """The specs that a SPEC names. It is tried as a file, a built-in id, a folder and a group of ids, in that order."""
    path = Path(typed)
    try:
        is_file, is_folder = path.is_file(), bool(typed) and path.is_dir()
    except OSError as error:
        raise InputError(f"{quoted(typed)}: {error.strerror}") from None
    if is_file:
        return [Source(path, path.stem)]
    known, name = builtins(), _as_id(typed)
    if name in known:
        return [known[name]]
    # Rendering a group makes a folder of its name, which must not hide the group the next time.
    found = _in_folder(path) if is_folder else []
    found = found or [source for source in known.values() if source.name.startswith(f"{name}/")]
    if found:
        return found
    if is_folder:
        raise InputError(f"{typed}: this folder holds no spec (a .yaml file whose name does not start with _)")
    if path.suffix.lower() in (".yaml", ".yml"):
        raise InputError(f"{typed}: there is no such file")
    groups = {id_.partition("/")[0] for id_ in known}
    hint = _nearest_id(name, [*known, *groups])
    raise InputError(f"{quoted(typed)} is not a file, a folder, a built-in id or a group; {hint}")


def find_source(typed: str) -> Source:
    first, *others = find_sources(typed)
    if others:
        raise InputError(f'{quoted(typed)} stands for {len(others) + 1} specs; name one, such as "{first.name}"')
    return first


def find_builtin(typed: str) -> Source:
    known, name = builtins(), _as_id(typed)
    if name in known:
        return known[name]
    group = [id_ for id_ in known if id_.startswith(f"{name}/")]
    hint = suggestion(name, group) if group else _nearest_id(name, known)
    raise InputError(f"{quoted(typed)} is not a built-in id; {hint}")


def _nearest_id(name: str, ids: Iterable[str]) -> str:
    hint = suggestion(name, ids)
    is_a_guess = hint.endswith("?")
    return hint if is_a_guess else "`chartgen list` shows the ids"


def _as_id(typed: str) -> str:
    return keyword(typed).replace("\\", "/").strip("/")


def _in_folder(folder: Path) -> list[Source]:
    sources = []
    for path in sorted(folder.rglob("*")):
        relative = path.relative_to(folder)
        hidden = any(part.startswith(("_", ".")) for part in relative.parts)
        if path.suffix.lower() in (".yaml", ".yml") and not hidden and path.is_file():
            sources.append(Source(path, relative.with_suffix("").as_posix()))
    return sources
