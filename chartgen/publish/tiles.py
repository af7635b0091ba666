"""A sheet at true scale on smaller pages, as one PDF."""

from chartgen.layout.typeset import Measure, Typesetter
from chartgen.publish.binder import Binder, Placed
from chartgen.publish.tile_marks import marks_of
from chartgen.publish.tiling import Tiling, tile_name
from chartgen.render.pdf import overlays


def tiled(pdf: bytes, title: str, tiling: Tiling, measure: Measure) -> bytes:
    binder, setter = Binder(title), Typesetter(measure)
    (sheet,) = binder.forms(pdf)
    marks = binder.forms(overlays(marks_of(tiling, *tile, setter) for tile in tiling.tiles))
    for tile, form in zip(tiling.tiles, marks, strict=True):
        page = binder.add_page(tiling.page, [Placed(sheet, tiling.origin(*tile), tiling.window), Placed(form)])
        binder.writer.add_outline_item(title=tile_name(*tile), page_number=page)
    return binder.finished()
