"""Write files so that each appears whole or not at all."""

import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from chartgen.errors import InputError, listing
from chartgen.publish.signals import held


def write_all(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Earlier files are replaced only after all the new ones are safely on disk beside them. No input is replaced."""
    drafts = {path: path.parent / f".chartgen-{os.getpid()}-{count}.tmp" for count, path in enumerate(contents)}
    with held():
        try:
            for path, draft in drafts.items():
                if path.exists():
                    _refuse_to_replace(path, inputs)
                path.parent.mkdir(parents=True, exist_ok=True)
                with draft.open("wb") as file:
                    file.write(contents[path])
                    file.flush()
                    os.fsync(file.fileno())
            for path in contents:
                drafts[path].replace(path)
                del drafts[path]
        except (OSError, InputError) as error:
            others = [str(other) for other in drafts if other != path]
            also = f"; {listing(others)} {'are' if others[1:] else 'is'} not written either" if others else ""
            raise InputError(f"cannot write {path}: {_cause(error)}{also}") from None
        finally:
            for draft in drafts.values():
                with suppress(OSError):
                    draft.unlink()


def _refuse_to_replace(path: Path, inputs: Iterable[Path]) -> None:
    if not path.is_file():
        raise InputError(f"a {'folder' if path.is_dir() else 'device'} has that name")
    for source in inputs:
        if os.path.isfile(source) and path.samefile(source):  # noqa: PTH113 (Path.is_file raises on a long name)
            raise InputError(f"that would replace the input {source}")


def _cause(error: OSError | InputError) -> str:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file has the name of one of its folders"
    return getattr(error, "strerror", None) or str(error)
