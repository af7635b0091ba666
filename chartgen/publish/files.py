"""Write files so that each appears whole or not at all."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from chartgen.errors import InputError


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Earlier files are replaced only after all the new ones are safely on disk beside them."""
    drafts = {path: path.parent / f".chartgen-{os.getpid()}-{count}.tmp" for count, path in enumerate(contents)}
    try:
        for path, draft in drafts.items():
            if path.exists() and not path.is_file():
                raise InputError(f"cannot write {path}: a {'folder' if path.is_dir() else 'device'} has that name")
            path.parent.mkdir(parents=True, exist_ok=True)
            with draft.open("wb") as file:
                file.write(contents[path])
                file.flush()
                os.fsync(file.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except (FileExistsError, NotADirectoryError):
        raise InputError(f"cannot write {path}: a file has the name of one of its folders") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
