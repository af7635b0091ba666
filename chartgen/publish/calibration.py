"""Write what `chartgen fit -o` makes: the sheet of the fit, and the spec of a wall chart."""

import os
from dataclasses import replace
from pathlib import Path

from chartgen.errors import InputError
from chartgen.fitting.result import Calibration
from chartgen.fitting.wall_spec import wall_spec
from chartgen.layout.audit import audit
from chartgen.layout.page import lay_out
from chartgen.publish.files import write_all
from chartgen.publish.pipeline import encode
from chartgen.render.fonts import measure
from chartgen.scene.calibration import calibration_scene
from chartgen.scene.calibration_words import display_for
from chartgen.spec.schema import Page
from chartgen.spec.wording import Wording


def write_calibration(calibration: Calibration, folder: Path, force: bool) -> tuple[list[Path], list[str]]:
    """The files that were written, and the warnings."""
    stem, log = Path(calibration.log.name).stem, calibration.log
    log = replace(
        log,
        name=_printable(log.name),
        report=tuple(map(_printable, log.report)),
        warnings=tuple(map(_printable, log.warnings)),
    )
    fit = replace(calibration, log=log, warnings=tuple(map(_printable, calibration.warnings)))
    spec_path, spec = folder / f"{stem}-chart.yaml", wall_spec(fit, display_for(fit)).encode()
    if os.path.lexists(spec_path) and not force and not (spec_path.is_file() and spec_path.read_bytes() == spec):
        raise InputError(f"{spec_path} exists already; choose another folder, or replace it with --force")
    sheet = lay_out(calibration_scene(fit), Page.model_construct(), Wording({}), measure)
    files = {folder / f"{stem}-fit.{suffix}": content for suffix, content in encode(sheet, ["pdf", "svg"]).items()}
    write_all({**files, spec_path: spec})
    return [*files, spec_path], audit(sheet)


def _printable(text: str) -> str:
    """A log names no font, so a letter that the built-in ones lack must not cost the user the sheet."""

    def printed(letter: str) -> str:
        try:
            return letter if letter.isprintable() and measure(letter, "regular") else " "
        except InputError:
            return "?"

    return "".join(map(printed, text))
