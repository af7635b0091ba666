"""`python -m tools.manual FOLDER` gathers the pages of the site in FOLDER, for Sphinx to build.

The committed pages are plain Markdown that reads well with no build. This adds what only the site has: the generated
tables and the menu. The pages keep their places, so that their relative links hold.
"""

import re
import shutil
import sys
from collections.abc import Callable
from pathlib import Path

from tools import measured, reference, verification

ROOT = Path(__file__).resolve().parents[1]
# A page asks for a generated part with a line such as <!-- generated: keys -->.
PLACEHOLDER = re.compile(r"^<!-- generated: (\w+) -->$", re.MULTILINE)
GENERATORS: dict[str, Callable[[], str]] = {
    "keys": reference.keys,
    "phrases": reference.phrases,
    "functions": reference.functions,
    "variables": reference.variables,
    "verification": verification.tables,
    "measured": measured.tables,
}
# Sphinx does not follow links in HTML, such as the gallery's. It copies this folder as it is; see docs/conf.py.
_COPIED_AS_IS = "_linked"


def gather(folder: Path) -> None:
    """Write the pages, and copy the files that they link to."""
    home_page = _with_site_links(_read(ROOT / "README.md")) + menu()
    _write(folder / "index.md", home_page)
    for page in [*ROOT.glob("docs/**/*.md"), ROOT / "figures/README.md"]:
        text = _read(page)
        target = folder / page.relative_to(ROOT)
        _write(target, _with_site_links(_with_generated_parts(text)))
        if "measured" in PLACEHOLDER.findall(text):
            target.with_name(measured.PICTURE_NAME).write_bytes(measured.picture())
    for pattern in ("docs/pictures/*.png", "figures/**/*.png"):
        _copy(pattern, folder)
    for pattern in ("figures/**/*.png", "specs/**/*.*"):
        _copy(pattern, folder / _COPIED_AS_IS)


def menu() -> str:
    """Return the site's menu. It follows docs/index.md: a part for each heading, with the pages of its table."""
    lines = ["", "```{toctree}", ":hidden:", "docs/index", "```"]
    for section in _read(ROOT / "docs/index.md").split("\n## ")[1:]:
        heading = section.splitlines()[0]
        lines += ["", "```{toctree}", ":hidden:", f":caption: {heading}"]
        for title, link in re.findall(r"^\| \[(.+?)\]\((.+?)\.md\)", section, re.MULTILINE):
            lines.append(f"{title} <docs/{link}>")
        lines.append("```")
    return "\n".join(lines) + "\n"


def _with_generated_parts(text: str) -> str:
    return PLACEHOLDER.sub(lambda placeholder: GENERATORS[placeholder[1]](), text)


def _with_site_links(text: str) -> str:
    """Point the links to the README at the home page, which is what the README becomes."""
    return text.replace("../README.md", "../index.md")


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def _write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")


def _copy(pattern: str, folder: Path) -> None:
    for source in ROOT.glob(pattern):
        target = folder / source.relative_to(ROOT)
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, target)


if __name__ == "__main__":
    gather(Path(sys.argv[1]))
