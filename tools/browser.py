"""A real browser and a real studio, for the tests and the benchmark."""

import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from playwright.sync_api import Browser

_NAMES = ("chromium", "chromium-browser", "google-chrome", "microsoft-edge")
_OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find_browser() -> str | None:
    """The one that CHARTGEN_BROWSER names, or else one on the PATH."""
    names = [os.environ["CHARTGEN_BROWSER"]] if "CHARTGEN_BROWSER" in os.environ else _NAMES
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def running_browser() -> Iterator["Browser"]:
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=_OFFLINE)
        yield browser
        browser.close()


@contextmanager
def running_studio(folder: Path, port: int = 0) -> Iterator[str]:
    """Gives its address."""
    command = [sys.executable, "-m", "chartgen", "studio", str(folder), "--no-browser", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().strip()
        finally:
            process.terminate()
