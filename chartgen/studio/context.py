"""What every request of the studio can reach: its folder, its workers, and the values that the page sent."""

from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from flask import current_app, request

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.studio import jobs
from chartgen.studio.folder import Document, Folder
from chartgen.studio.worker import Cancelled, Worker
from chartgen.text_file import MAX_BYTES

LARGEST_UPLOAD = 50_000_000  # bytes
Result = TypeVar("Result")


class Studio:
    def __init__(self, root: Path) -> None:
        self.folder = Folder(root)
        self.previews = Worker(self.folder.root, jobs.prepare)
        self.background = Worker(self.folder.root, jobs.prepare)  # for downloads and fits, which no edit may cancel

    def in_the_background(self, job: Callable[..., Result], *arguments: object) -> Result:
        try:
            return self.background.run(job, *arguments, waits=True)
        except Cancelled:
            raise InputError(say("studio.cancelled")) from None

    def stop(self) -> None:
        self.previews.stop()
        self.background.stop()


def studio() -> Studio:
    own: Studio = current_app.config["STUDIO"]
    return own


def asked(key: str, default: str | None = None) -> str:
    sent = request.get_json()
    value = sent.get(key, default) if isinstance(sent, dict) else None
    if not isinstance(value, str):
        raise InputError(say("studio.lacks", key=key))
    return value


def sent_document() -> Document:
    if len(asked("text")) > MAX_BYTES:
        raise InputError(say("studio.too_large", most=MAX_BYTES // 10**6))
    return Document(asked("name"), asked("text"), asked("seen", ""))
