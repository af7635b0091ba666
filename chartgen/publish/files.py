"""Write files so that each appears whole or not at all."""

import errno
import os
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from chartgen.errors import InputError, listing
from chartgen.publish.signals import held


def write_all(contents: Mapping[Path, bytes], inputs: Iterable[Path] = ()) -> None:
    """Earlier files are replaced only after all the new ones are safely on disk beside them. No input is replaced.

    If one cannot be replaced, those before it are put back, so that the files still belong together.
    """
    drafts = {path: path.parent / f".chartgen-{os.getpid()}-{count}.tmp" for count, path in enumerate(contents)}
    replaced: dict[Path, bytes | None] = {}  # what each held before, if it was there
    with held():
        try:
            for path, draft in drafts.items():
                if path.exists():
                    _refuse_to_replace(path, inputs)
                path.parent.mkdir(parents=True, exist_ok=True)
                _write(draft, contents[path])
            for path, draft in drafts.items():
                replaced[path] = _replace(path, draft)
        except (OSError, InputError) as error:
            for other, earlier in list(replaced.items()):
                with suppress(OSError):
                    _put_back(other, earlier, drafts[other])
                    del replaced[other]
            unwritten = [str(other) for other in contents if other != path and other not in replaced]
            message = f"cannot write {path}: {_cause(error)}"
            if unwritten:
                verb = "is" if len(unwritten) == 1 else "are"
                message += f"; {listing(unwritten)} {verb} not written either"
            raise InputError(message) from None
        finally:
            for draft in drafts.values():
                with suppress(OSError):
                    draft.unlink()


def _write(path: Path, content: bytes) -> None:
    with path.open("wb") as file:
        file.write(content)
        file.flush()
        os.fsync(file.fileno())


def _replace(path: Path, draft: Path) -> bytes | None:
    """Put the draft in the file's place, and return what the file held before."""
    exists = path.exists()
    try:
        earlier = path.read_bytes() if exists else None
        draft.replace(path)
    except OSError as error:
        # Windows denies access to a file that a viewer holds open, and a network drive calls it busy.
        if exists and (isinstance(error, PermissionError) or error.errno == errno.EBUSY):
            raise InputError(
                "it is open in another program, such as a viewer, or it is write-protected, so it stays as it was; "
                "close it or lift the protection, and try again"
            ) from None
        raise
    return earlier


def _put_back(path: Path, earlier: bytes | None, draft: Path) -> None:
    if earlier is None:
        path.unlink()
    else:
        _write(draft, earlier)
        draft.replace(path)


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
