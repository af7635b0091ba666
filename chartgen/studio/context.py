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
    """One running studio: its folder and its two worker processes."""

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
    """Return the studio that is answering the current request."""
    session: Studio = current_app.config["STUDIO"]
    return session


def sent_text(key: str, default: str | None = None) -> str:
    """Return a text from the request's JSON. Without a default, a request that lacks it is refused."""
    sent = request.get_json()
    value = sent.get(key, default) if isinstance(sent, dict) else None
    if not isinstance(value, str):
        raise InputError(say("studio.lacks", key=key))
    return value


def sent_document() -> Document:
    text = sent_text("text")
    if len(text) > MAX_BYTES:
        raise InputError(say("studio.too_large", most=MAX_BYTES // 10**6))
    return Document(sent_text("name"), text, sent_text("seen", ""))
