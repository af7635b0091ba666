"""The studio's folder: the specs in it, and the drafts that are not saved yet."""

import hashlib
import json
import os
import re
import threading
from collections.abc import Iterator
from contextlib import suppress
from itertools import count, islice
from pathlib import Path, PurePosixPath, PureWindowsPath
from typing import NamedTuple

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.publish.files import write_all
from chartgen.text_file import read_text

_DRAFTS = ".chartgen-drafts"
_SPEC_SUFFIXES = (".yaml", ".yml")
_MOST_LISTED, _DEEPEST = 500, 3
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*\\]')


class ChangedOnDisk(InputError):
    """Saving would replace what the user has not seen."""


class Document(NamedTuple):
    name: str  # its path within the folder
    text: str
    seen: str  # the checksum of the file when it was opened or saved; "" if there was none


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._writing = threading.Lock()

    def path(self, name: str) -> Path:
        """Refuses a name that leads out of the folder, through a link too, or to a hidden file."""
        parts = PurePosixPath(name).parts
        is_plain = parts and not _NOT_IN_A_NAME.search(name) and not any(part.startswith((".", "/")) for part in parts)
        if not is_plain or len(name.encode(errors="replace")) > 200 or _is_a_device(name):
            raise InputError(say("studio.bad_name", name=quoted(name)))
        return self._inside(self.root / name)

    def spec_path(self, name: str) -> Path:
        if not name.lower().endswith(_SPEC_SUFFIXES):
            raise InputError(say("studio.no_spec_name", name=quoted(name)))
        return self.path(name)

    def specs(self) -> list[str]:
        return sorted(islice(self._walk(), _MOST_LISTED), key=str.casefold)

    def drafts(self) -> list[Document]:
        """The newest first."""
        with suppress(InputError, OSError):
            paths = sorted(self._inside(self.root / _DRAFTS).glob("*.json"), key=os.path.getmtime, reverse=True)
            return [draft for path in paths if (draft := self._draft_at(path))]
        return []

    def open(self, name: str) -> Document:
        """Its draft, if it has one."""
        return self._draft_at(self._draft_path(name)) or self.on_disk(name)

    def on_disk(self, name: str) -> Document:
        path = self.spec_path(name)
        try:
            return Document(name, read_text(path), self.checksum(name))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    def checksum(self, name: str) -> str:
        path = self.path(name)
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    def keep(self, document: Document) -> bool:
        """As a draft, unless the file says the same. Returns whether it differs from the file."""
        with suppress(InputError):
            if self.on_disk(document.name).text == document.text:
                self.discard(document.name)
                return False
        with self._writing:
            write_all({self._draft_path(document.name): json.dumps(document._asdict()).encode()})
        return True

    def discard(self, name: str) -> None:
        self._draft_path(name).unlink(missing_ok=True)

    def save(self, document: Document, *, overwrite: bool) -> Document:
        path = self.spec_path(document.name)
        with self._writing:
            if not overwrite and self.checksum(document.name) not in ("", document.seen):
                raise ChangedOnDisk(say("studio.changed" if document.seen else "studio.exists", name=document.name))
            draft = self._draft_at(self._draft_path(document.name))
            if not overwrite and draft and draft.text != document.text:
                raise ChangedOnDisk(say("studio.other_draft", name=document.name))
            has_windows_line_ends = path.is_file() and b"\r\n" in path.read_bytes()
            text = document.text.replace("\n", "\r\n") if has_windows_line_ends else document.text
            write_all({path: text.encode(errors="replace")})
        self.discard(document.name)
        return document._replace(seen=self.checksum(document.name))

    def add(self, name: str, content: bytes) -> str:
        """Store a file under this name, or under a numbered one if another file has that. Returns the name."""
        with self._writing:
            for candidate in self._numbered(name):
                path = self.path(candidate)
                if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
                    break
                if not os.path.lexists(path):
                    write_all({path: content})
                    break
        return candidate

    def unused_name(self, name: str) -> str:
        """Neither a file nor a draft has it."""
        candidates = self._numbered(name)
        return next(
            one for one in candidates if not (os.path.lexists(self.root / one) or self._draft_path(one).exists())
        )

    def _numbered(self, name: str) -> Iterator[str]:
        path = PurePosixPath(name)
        yield name
        yield from (str(path.with_stem(f"{path.stem}-{number}")) for number in count(2))

    def _inside(self, path: Path) -> Path:
        if not Path(os.path.realpath(path)).is_relative_to(self.root):
            raise InputError(say("studio.link_outside", name=quoted(path.name)))
        return path

    def _draft_path(self, name: str) -> Path:
        self.spec_path(name)
        return self._inside(
            self.root / _DRAFTS / f"{hashlib.sha256(name.encode(errors='replace')).hexdigest()[:16]}.json"
        )

    def _draft_at(self, path: Path) -> Document | None:
        with suppress(OSError, ValueError, TypeError):
            return Document(**json.loads(self._inside(path).read_bytes()))
        return None

    def _walk(self) -> Iterator[str]:
        for folder, subfolders, files in os.walk(self.root):
            place = Path(folder).relative_to(self.root)
            subfolders[:] = [name for name in subfolders if not name.startswith(".") and len(place.parts) < _DEEPEST]
            for name in ((place / file).as_posix() for file in files):
                with suppress(InputError):
                    self.spec_path(name)
                    yield name


def _is_a_device(name: str) -> bool:
    """Windows opens CON or NUL.yaml as a device, in any folder."""
    return bool(re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", PureWindowsPath(name).name))
