"""What a worker does. Each job imports what it needs, so that the server itself starts fast."""

import gc
import os
from contextlib import suppress
from pathlib import Path
from typing import Any

from chartgen.errors import Diagnostic, InputError, diagnostics_of
from chartgen.language.english import FOLDER as CATALOGS
from chartgen.spec.builtins import SPECS
from chartgen.text_file import read_only_within

STARTS = Path(__file__).with_name("starts")
_OBJECTS_BETWEEN_COLLECTIONS = 50_000  # drawing makes many objects, and collecting them often is slow


def prepare(folder: Path) -> None:
    """Confine this process, and pay for the imports and the fonts before the first keystroke."""
    confine(folder)
    os.chdir(folder)
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    _draw_a_start("equation")
    gc.freeze()


def confine(folder: Path) -> None:
    """Let this process read only the studio's folder, and the specs and catalogs that come with chartgen."""
    read_only_within(folder, SPECS, STARTS, CATALOGS)


def compile_the_solver() -> None:
    """Have numba compile the solver. A preview, which each keystroke cancels, might never finish doing so."""
    with suppress(InputError):
        _draw_a_start("freeze")


def _draw_a_start(name: str) -> None:
    path = STARTS / f"{name}.yaml"
    draw(path, path.read_text(encoding="utf-8"))


def draw(path: Path, text: str) -> dict[str, Any]:
    """Return the diagnostics of a spec, and its preview if it can be drawn."""
    from chartgen.completion import completed
    from chartgen.publish.pipeline import compose, encode
    from chartgen.scene.checks import failed_checks
    from chartgen.spec.load import load_spec
    from chartgen.studio.outline import spec_file
    from chartgen.studio.reading import readable

    try:
        loaded, chosen_values = completed(load_spec(spec_file(path, text)))
        composed = compose(loaded)
        diagnostics = [*composed.diagnostics, *failed_checks(loaded)]
    except InputError as error:
        return {"diagnostics": _for_the_page(path, text, diagnostics_of(error))}
    return {
        "svg": encode(composed.sheet, ["svg"])["svg"].decode(),
        "caption": composed.sheet.caption,
        "reading": readable(composed.sheet),
        "chosen": [{"path": key, "value": _in_words(value)} for key, value in chosen_values.items()],
        "diagnostics": _for_the_page(path, text, diagnostics),
    }


def _for_the_page(path: Path, text: str, diagnostics: list[Diagnostic]) -> list[dict[str, object]]:
    from chartgen.studio.diagnostics import Locator

    if not diagnostics:
        return []
    locator = Locator(path, text)
    return [locator.for_the_page(diagnostic) for diagnostic in diagnostics]


def _in_words(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(_in_words, value))
    return f"{value:g}" if isinstance(value, float) else str(value)


def export(path: Path, text: str, suffix: str, tile: str | None) -> tuple[str, bytes]:
    """Return the name and the bytes of the file that `chartgen render` would write."""
    from chartgen.publish.batch import Render
    from chartgen.spec.builtins import Source
    from chartgen.spec.load import load_spec
    from chartgen.spec.paper import read_paper
    from chartgen.studio.outline import spec_file

    render = Render(Path(), [], tile=read_paper(tile)) if tile else Render(Path(), [suffix])
    report = render.of_loaded(Source(path, path.stem), load_spec(spec_file(path, text)))
    [(file, content)] = report.files.items()
    return file.name, content


def examine_log(path: Path, choices: dict[str, str]) -> dict[str, Any]:
    from chartgen.studio.logs import examine

    return examine(path, choices)


def file_of_a_log(path: Path, choices: dict[str, str], kind: str) -> bytes:
    from chartgen.studio.logs import file_of

    return file_of(path, choices, kind)


def spec_of_trials(path: Path, answer: str) -> str:
    from chartgen.studio import logs

    return logs.spec_of_trials(path, answer)
