"""`python -m tools.bench_studio FOLDER [SPEC]` prints a time in s, as a real browser sees it.

With a spec, that is the median from a keystroke in its form to the new preview. Without one, it is the time from the
command to the first page.
"""

import shutil
import statistics
import sys
import time
from pathlib import Path

from playwright.sync_api import Page

from tools.browser import running_browser, running_studio

_SETTLING = 5000  # ms, in which the second worker starts


def first_page(page: Page, folder: Path) -> float:
    start = time.perf_counter()
    with running_studio(folder) as address:
        page.goto(address)
        page.wait_for_function("() => document.querySelector('.card img')?.naturalWidth")
        return time.perf_counter() - start


def keystroke(page: Page, folder: Path, spec: Path) -> float:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    shutil.copy(spec, folder)
    with running_studio(folder) as address:
        page.goto(f"{address}#spec={spec.name}")
        page.wait_for_selector("#paper", timeout=120_000)
        page.wait_for_timeout(_SETTLING)
        field = page.get_by_label("Temperature at the start")
        field.fill("20 °C")
        return statistics.median(_one_keystroke(page, field.get_attribute("id") or "", digit) for digit in "123456789")


def _one_keystroke(page: Page, field_id: str, digit: str) -> float:
    """It replaces the last digit, so each is a new case to compute."""
    page.wait_for_timeout(300)
    page.wait_for_selector("#preview[aria-busy=false]")
    page.evaluate(
        """(id) => {
            const [field, sheet] = [document.getElementById(id), document.getElementById("sheet")];
            field.setSelectionRange(1, 2);
            field.addEventListener("keydown", () => (window.pressed = performance.now()), { once: true });
            window.shown = new Promise((resolve) => sheet.addEventListener("load", () =>
                requestAnimationFrame(() => resolve(performance.now())), { once: true }));
        }""",
        field_id,
    )
    page.keyboard.press(digit)
    return float(page.evaluate("async () => (await window.shown) - window.pressed")) / 1000


def main(folder: str, spec: str = "") -> None:
    with running_browser() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        print(keystroke(page, Path(folder), Path(spec)) if spec else first_page(page, Path(folder)))


if __name__ == "__main__":
    main(*sys.argv[1:])
