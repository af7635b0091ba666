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
_MOST_LISTED = 500
_DEEPEST = 3  # levels of subfolders in which specs are listed
_LONGEST_NAME = 200  # bytes
_NOT_IN_A_NAME = re.compile(r'[\x00-\x1f<>:"|?*\\]')


class ChangedOnDisk(InputError):
    """Saving would replace what the user has not seen."""


class Document(NamedTuple):
    """A spec as the page has it, saved or not."""

    name: str  # its path within the folder
    text: str
    seen: str  # the checksum of the file when it was opened or saved; "" if there was none


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()
        self._writing = threading.Lock()

    def path(self, name: str) -> Path:
        """Return the path of a file. A name is refused if it is hidden, or leads out of the folder even by a link."""
        if not _is_a_plain_name(name):
            raise InputError(say("studio.bad_name", name=quoted(name)))
        return self._inside(self.root / name)

    def spec_path(self, name: str) -> Path:
        if not name.lower().endswith(_SPEC_SUFFIXES):
            raise InputError(say("studio.no_spec_name", name=quoted(name)))
        return self.path(name)

    def specs(self) -> list[str]:
        return sorted(islice(self._walk(), _MOST_LISTED), key=str.casefold)

    def drafts(self) -> list[Document]:
        """Return the drafts that can be read, the newest first."""
        with suppress(InputError, OSError):
            paths = sorted(self._inside(self.root / _DRAFTS).glob("*.json"), key=os.path.getmtime, reverse=True)
            drafts = [self._draft_at(path) for path in paths]
            return [draft for draft in drafts if draft]
        return []

    def open(self, name: str) -> Document:
        """Return the draft of this name if there is one, or else the file."""
        return self._draft_at(self._draft_path(name)) or self.on_disk(name)

    def on_disk(self, name: str) -> Document:
        path = self.spec_path(name)
        try:
            return Document(name, read_text(path), self._checksum(name))
        except InputError as error:
            raise InputError(f"{name}: {error}") from None

    def has_changed(self, document: Document) -> bool:
        """Tell whether there is a file under the document's name that the user has not seen as it is."""
        return self._checksum(document.name) not in ("", document.seen)

    def _checksum(self, name: str) -> str:
        path = self.path(name)
        if not path.is_file():
            return ""
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()

    def keep(self, document: Document) -> bool:
        """Keep a document as a draft, unless its file says the same. Return whether it differs from the file."""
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
        """Write a document to its file. Without `overwrite`, a changed file or another draft raises ChangedOnDisk."""
        path = self.spec_path(document.name)
        with self._writing:
            if not overwrite and self.has_changed(document):
                raise ChangedOnDisk(say("studio.changed" if document.seen else "studio.exists", name=document.name))
            draft = self._draft_at(self._draft_path(document.name))
            if not overwrite and draft and draft.text != document.text:
                raise ChangedOnDisk(say("studio.other_draft", name=document.name))
            has_windows_line_ends = path.is_file() and b"\r\n" in path.read_bytes()
            text = document.text.replace("\n", "\r\n") if has_windows_line_ends else document.text
            write_all({path: text.encode(errors="replace")})
        self.discard(document.name)
        return document._replace(seen=self._checksum(document.name))

    def add(self, name: str, content: bytes) -> str:
        """Store a file under this name, or under a numbered one if another file has that. Return the name."""
        with self._writing:
            for candidate in _numbered(name):
                path = self.path(candidate)
                if path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content:
                    break
                if not os.path.lexists(path):
                    write_all({path: content})
                    break
        return candidate

    def unused_name(self, name: str) -> str:
        """Return the name, with a number added if a file or a draft has it already."""
        return next(candidate for candidate in _numbered(name) if not self._is_taken(candidate))

    def _is_taken(self, name: str) -> bool:
        return os.path.lexists(self.root / name) or self._draft_path(name).exists()

    def _inside(self, path: Path) -> Path:
        if not Path(os.path.realpath(path)).is_relative_to(self.root):
            raise InputError(say("studio.link_outside", name=quoted(path.name)))
        return path

    def _draft_path(self, name: str) -> Path:
        self.spec_path(name)  # refuses a bad name
        digest = hashlib.sha256(name.encode(errors="replace")).hexdigest()
        return self._inside(self.root / _DRAFTS / f"{digest[:16]}.json")

    def _draft_at(self, path: Path) -> Document | None:
        with suppress(OSError, ValueError, TypeError):
            return Document(**json.loads(self._inside(path).read_bytes()))
        return None

    def _walk(self) -> Iterator[str]:
        """Yield the name of each spec that the studio could open."""
        for folder, subfolders, files in os.walk(self.root):
            relative = Path(folder).relative_to(self.root)
            may_descend = len(relative.parts) < _DEEPEST
            subfolders[:] = [name for name in subfolders if may_descend and not name.startswith(".")]
            for file in files:
                name = (relative / file).as_posix()
                with suppress(InputError):
                    self.spec_path(name)  # refuses any other file
                    yield name


def without_the_folder(message: str, folder: Path) -> str:
    """Shorten the paths in a message to their names within a folder."""
    return re.sub(rf"{re.escape(str(folder))}[\\/]", "", message)


def _numbered(name: str) -> Iterator[str]:
    """Yield a.yaml, a-2.yaml, a-3.yaml and so on."""
    path = PurePosixPath(name)
    yield name
    for number in count(2):
        yield str(path.with_stem(f"{path.stem}-{number}"))


def _is_a_plain_name(name: str) -> bool:
    """Tell whether a name is relative, not hidden, and allowed on every system."""
    parts = PurePosixPath(name).parts
    if not parts or any(part.startswith((".", "/")) for part in parts):
        return False
    is_too_long = len(name.encode(errors="replace")) > _LONGEST_NAME
    return not (is_too_long or _NOT_IN_A_NAME.search(name) or _is_a_device(name))


def _is_a_device(name: str) -> bool:
    """Windows opens CON or NUL.yaml as a device, in any folder."""
    return bool(re.fullmatch(r"(?i)(con|prn|aux|nul|com\d|lpt\d)(\..*)?", PureWindowsPath(name).name))
