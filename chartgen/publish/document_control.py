"""Read a spec's logo, and lay its sheet out with the title block if there is room for that."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from chartgen.errors import InputError, KeyPath, SpecError, quoted
from chartgen.language import say
from chartgen.layout.furniture.title_block import LinkTooLongError
from chartgen.layout.sheet import Sheet
from chartgen.scene.data import Pixels, Scene
from chartgen.spec.load import LoadedSpec

_LOGO: KeyPath = ("title_block", "logo")
# A logo is at most a sixth of the paper's shorter side wide, so this gives it 600 dpi up to A1.
_PIXELS_PER_MM_OF_PAPER, _LOGO_WIDTHS, _LOGO_SHAPE = 4.1, (860, 2600), 0.45
_NEARLY_WHITE = 245
_SMALLEST_FRAME = 20.0  # mm


def logo_of(loaded: LoadedSpec) -> Pixels | None:
    name, page = loaded.spec.title_block.logo, loaded.spec.page
    if not name.strip():
        return None
    from chartgen.render.logo.read import read_logo  # a sheet without a logo need not wait for its import

    width = _PIXELS_PER_MM_OF_PAPER * min(page.paper.width, page.paper.height)
    width = min(max(width, _LOGO_WIDTHS[0]), _LOGO_WIDTHS[1])
    try:
        return read_logo(Path(name), (round(width), round(_LOGO_SHAPE * width)), is_gray=page.theme == "mono")
    except InputError as error:
        message = say("logo.fault", name=quoted(Path(name).name), fault=error)
        raise SpecError([loaded.diagnostic(_LOGO, message)]) from None


def with_document_control(loaded: LoadedSpec, scene: Scene, lay_out: Callable[[Scene], Sheet]) -> Sheet:
    """A wall sheet needs its title block. On any other, the chart comes first."""
    try:
        if scene.fields and loaded.spec.page.theme != "wall":
            sheet = _with_a_block_if_it_fits(loaded, scene, lay_out)
        else:
            sheet = lay_out(scene)
    except LinkTooLongError as error:
        path = ("link",) if loaded.spec.link else ("title_block", "link")
        raise SpecError([loaded.diagnostic(path, str(error))]) from None
    if scene.fields and scene.logo is not None and scene.logo.min() > _NEARLY_WHITE:
        sheet.warnings.append(loaded.diagnostic(_LOGO, say("logo.blank"), "warning"))
    return sheet


def _with_a_block_if_it_fits(loaded: LoadedSpec, scene: Scene, lay_out: Callable[[Scene], Sheet]) -> Sheet:
    try:
        sheet = lay_out(scene)
        if all(min(plot.frame.width, plot.frame.height) * sheet.zoom >= _SMALLEST_FRAME for plot in sheet.plots):
            return sheet
    except LinkTooLongError:
        raise
    except InputError:
        pass  # if the block is not the cause, the error comes again
    sheet = lay_out(replace(scene, fields={}))
    for key, is_set in (("title_block", not loaded.spec.title_block.is_blank), ("link", loaded.spec.link)):
        if is_set:
            sheet.warnings.append(loaded.diagnostic((key,), say("idle.no_room", key=key), "warning"))
    return sheet
