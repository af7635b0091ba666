"""Draw a sheet as a matplotlib figure whose one Axes is the page, in mm."""

import io
import math
import pathlib
import shutil
import tempfile
import weakref
from contextlib import AbstractContextManager
from functools import lru_cache
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.image import AxesImage
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as TextArtist

from chartgen.layout.sheet import Item, Patch, Picture, Sheet, Stroke
from chartgen.layout.theme import Pen
from chartgen.render.dashes import dashes_of
from chartgen.render.font_files import FILES, OwnFont
from chartgen.render.values import closed

_NOTEBOOK_PIXELS = 1300  # along the longer side
_SETTINGS = {
    "pdf.fonttype": 42,
    "ps.fonttype": 42,
    "svg.fonttype": "path",  # for a user who saves the figure
    "svg.hashsalt": "chartgen",
    "path.simplify": False,  # the sampling has set the tolerance already
    "path.snap": False,
    "lines.scale_dashes": False,
    "text.hinting": "no_hinting",
}


def own_settings() -> AbstractContextManager[None]:
    """matplotlib's defaults and ours, whatever the user's matplotlibrc says, and only for the moment."""
    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")}
    settings: Any = defaults | _SETTINGS
    return matplotlib.rc_context(settings)


class SheetFigure(Figure):
    """Keeps its paper size and its embedded fonts when a user saves it."""

    _folder: pathlib.Path | None = None

    def file_of(self, font: str) -> pathlib.Path:
        """matplotlib needs fonts on disk, so a spec's own lies in a folder that lives as long as the figure."""
        if not isinstance(font, OwnFont):
            return FILES[font]
        if not self._folder:
            self._folder = pathlib.Path(tempfile.mkdtemp(prefix="chartgen-"))
            weakref.finalize(self, shutil.rmtree, self._folder, ignore_errors=True)
        path = self._folder / f"{font}.ttf"
        if not path.exists():
            path.write_bytes(font.data)
        return path

    def discard(self) -> None:
        """Remove that folder now: a worker process ends without running finalizers."""
        if self._folder:
            shutil.rmtree(self._folder, ignore_errors=True)

    def savefig(self, *args: Any, **kwargs: Any) -> None:
        with own_settings():
            super().savefig(*args, **kwargs)

    def _repr_png_(self) -> bytes:
        """A notebook shows this, whether or not pyplot is in use."""
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=_NOTEBOOK_PIXELS / max(self.get_size_inches()))
        return buffer.getvalue()


class _Run(TextArtist):
    """Text that is placed already, by the start of its baseline, so that matplotlib need not measure it again."""

    def draw(self, renderer: RendererBase) -> None:
        x, y = self.get_transform().transform(self.get_position())
        style = renderer.new_gc()
        style.set_foreground(self.get_color())
        y = renderer.get_canvas_width_height()[1] - y if renderer.flipy() else y
        renderer.draw_text(style, x, y, self.get_text(), self.get_fontproperties(), self.get_rotation(), False, self)
        style.restore()


class _Logo(AxesImage):
    """It keeps all its pixels in a PDF or an SVG, where matplotlib would reduce it to the figure's dpi."""

    def draw(self, renderer: RendererBase) -> None:
        self.set_interpolation("none" if renderer.option_scale_image() else "auto")
        super().draw(renderer)


def draw(sheet: Sheet) -> SheetFigure:
    width, height = sheet.width * sheet.zoom, sheet.height * sheet.zoom
    with own_settings():
        figure = SheetFigure(figsize=(width / 25.4, height / 25.4))
        page = figure.add_axes((0, 0, 1, 1), xlim=(0, width), ylim=(0, height), xticks=[], yticks=[])
        page.set_axis_off()
        for item in sheet.items:
            for artist in _artists(item, sheet.zoom, figure):
                artist.set_zorder(1)  # the order of the items is the order of painting
                artist.set_clip_on(False)
                page.add_artist(artist)
    return figure


def _artists(item: Item, zoom: float, figure: SheetFigure) -> list[Artist]:
    if isinstance(item, Stroke):
        return [_shape(list(item.paths), zoom, "none", item.pen, item.name)] if item.paths else []
    if isinstance(item, Picture):
        return [_logo(item, zoom, figure.axes[0])]
    if isinstance(item, Patch):
        return [_shape(closed(item.outlines), zoom, item.fill, item.pen, "")] if item.outlines else []
    return [
        _Run(
            item.point(run.x, run.rise)[0] * zoom,
            item.point(run.x, run.rise)[1] * zoom,
            run.text,
            color=item.line.type.color,
            fontproperties=_properties(figure.file_of(run.font), run.size * zoom),
            fontfeatures=("-liga",),  # as the layout has measured it
            rotation=math.degrees(item.angle),
            rotation_mode="anchor",
            parse_math=False,
        )
        for run in item.line.runs
        if run.text.strip()
    ]


def _logo(picture: Picture, zoom: float, page: Axes) -> _Logo:
    box, pixels = picture.box, picture.pixels
    logo = _Logo(page, origin="upper", extent=(box.left * zoom, box.right * zoom, box.bottom * zoom, box.top * zoom))
    logo.set_data(np.dstack([pixels] * 3) if pixels.ndim == 2 else pixels)
    return logo


def _shape(paths: list[Any], zoom: float, fill: str, pen: Pen | None, name: str) -> PathPatch:
    codes = []
    for path in paths:
        steps = np.full(len(path), Path.LINETO)
        steps[0] = Path.MOVETO
        if (path[0] == path[-1]).all():
            steps[-1] = Path.CLOSEPOLY
        codes.append(steps)
    dashes = dashes_of(pen, zoom) if pen else ()
    return PathPatch(
        Path(np.concatenate(paths) * zoom, np.concatenate(codes)),
        facecolor=fill,
        edgecolor=pen.color if pen else "none",
        linewidth=pen.width * zoom if pen else 0,
        linestyle=(0, dashes) if dashes else "solid",
        joinstyle="round",
        snap=False,
        gid=name or None,
    )


@lru_cache(maxsize=512)
def _properties(file: pathlib.Path, size: float) -> FontProperties:
    return FontProperties(fname=file, size=size)


def png(sheet: Sheet, dpi: float) -> bytes:
    buffer, figure = io.BytesIO(), draw(sheet)
    try:
        figure.savefig(buffer, format="png", dpi=dpi, metadata={"Software": "chartgen"})
    finally:
        figure.discard()
    return buffer.getvalue()
