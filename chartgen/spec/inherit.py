"""Read a spec file together with the files that it extends."""

from dataclasses import dataclass
from pathlib import Path

from chartgen.errors import Diagnostic, InputError, Place, SpecError, quoted
from chartgen.spec.builtins import find_builtin
from chartgen.spec.document import MAX_DEPTH, Node
from chartgen.spec.yaml_reader import read_yaml
from chartgen.text_file import read_text, refuse_if_outside


@dataclass(frozen=True)
class SpecFile:
    path: Path | None
    text: str
    root: Node
    errors: list[Diagnostic]


def read_file(path: Path) -> SpecFile:
    try:
        text = read_text(path)
    except InputError as error:
        raise SpecError([Diagnostic(Place(str(path)), str(error))]) from None
    return SpecFile(path, text, *read_yaml(text, str(path)))


def lineage(file: SpecFile) -> list[SpecFile]:
    """The file and its bases, the most basic first."""
    files = [file]
    while True:
        file = files[0]
        if not isinstance(file.root.value, dict):
            message = 'a spec is a mapping of keys that starts with "chartgen: 1"'
            raise SpecError([Diagnostic(file.root.place, message)])
        base = file.root.value.get("extends")
        if base is None or base.value is None:
            return files
        try:
            path = _base_path(base, file.path.parent if file.path else Path())
            if path.resolve() in {seen.path.resolve() for seen in files if seen.path}:
                raise InputError(f"extending {quoted(base.value)} goes round in a circle")
            if len(files) > MAX_DEPTH:
                raise InputError(f"the chain of bases is longer than the limit of {MAX_DEPTH}")
        except InputError as error:
            raise SpecError([*file.errors, Diagnostic(base.place, str(error))]) from None
        files.insert(0, read_file(path))


def _base_path(base: Node, folder: Path) -> Path:
    if not isinstance(base.value, str):
        raise InputError(f"cannot extend {quoted(base.value)}: name one spec file or built-in id")
    path = folder / base.value.strip().replace("\\", "/")
    refuse_if_outside(path)
    try:
        if path.is_file():
            return path
    except OSError as error:
        raise InputError(f"cannot read {quoted(base.value)}: {error.strerror}") from None
    if path.suffix.lower() in (".yaml", ".yml"):
        raise InputError(f"cannot extend {quoted(base.value)}: there is no such file, seen from this spec's folder")
    return find_builtin(base.value).path
