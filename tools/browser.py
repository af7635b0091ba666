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

_BROWSER_NAMES = ("chromium", "chromium-browser", "google-chrome", "microsoft-edge")
_OFFLINE_FLAGS = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def find_browser() -> str | None:
    """Return the path of the browser that CHARTGEN_BROWSER names, or else of a Chromium on the PATH."""
    if "CHARTGEN_BROWSER" in os.environ:
        return shutil.which(os.environ["CHARTGEN_BROWSER"])
    for name in _BROWSER_NAMES:
        if path := shutil.which(name):
            return path
    return None


@contextmanager
def running_browser() -> Iterator["Browser"]:
    """Yield a headless Chromium that makes no requests of its own."""
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_browser(), args=_OFFLINE_FLAGS)
        yield browser
        browser.close()


@contextmanager
def running_studio(folder: Path, port: int = 0) -> Iterator[str]:
    """Serve the studio on this folder, and yield its address. Port 0 takes any free port."""
    command = [sys.executable, "-m", "chartgen", "studio", str(folder), "--no-browser", "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            yield process.stdout.readline().strip()
        finally:
            process.terminate()
