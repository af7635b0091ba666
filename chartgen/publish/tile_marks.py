"""What a tile carries besides the chart: trim lines, alignment marks and a caption.

A seam runs down the middle of each overlap. The marks lie on its ends, outside the chart, and the lines lie on the side
of it that is cut off or covered, so none of them shows on the assembled sheet.
"""

from chartgen.language import phrase
from chartgen.layout.geometry import Rect, arc, line
from chartgen.layout.sheet import Patch, Sheet
from chartgen.layout.theme import MM_PER_PT, THEMES
from chartgen.layout.typeset import Typesetter
from chartgen.publish.tiling import CAPTION_BAND, MARK_BAND, OVERLAP, UNPRINTABLE, Tiling, tile_name

_LINE = 0.35  # in points
_RADIUS = 1.5
_ARM = 2.2
_BAR = 50
_MAP_WIDTH = 16.0


def marks_of(tiling: Tiling, row: int, column: int, setter: Typesetter) -> Sheet:
    page = Sheet("", tiling.page.width, tiling.page.height, 1.0, THEMES["mono"], setter)
    window = Rect(*tiling.window)
    has_left, has_right = column > 0, column < tiling.columns - 1  # neighbors
    has_above, has_below = row > 0, row < tiling.rows - 1
    to_the_seams = [OVERLAP / 2 if has_one else 0 for has_one in (has_left, has_below, has_right, has_above)]
    seams = window.inset(*to_the_seams)
    lines = seams.inset(*[-_LINE * MM_PER_PT / 2] * 4)
    ends = window.inset(*[-MARK_BAND / 2] * 4)

    # A tile is cut along its left and top seams, and laid over its neighbors there.
    _edge(page, (lines.left, window.bottom), (lines.left, window.top), is_cut=has_left)
    if has_left:
        _targets(page, (seams.left, ends.bottom), (seams.left, ends.top))
    _edge(page, (lines.right, window.bottom), (lines.right, window.top), is_cut=False)
    if has_right:
        _targets(page, (seams.right, ends.bottom), (seams.right, ends.top))
    _edge(page, (window.left, lines.top), (window.right, lines.top), is_cut=has_above)
    if has_above:
        _targets(page, (ends.left, seams.top), (ends.right, seams.top))
    _edge(page, (window.left, lines.bottom), (window.right, lines.bottom), is_cut=False)
    if has_below:
        _targets(page, (ends.left, seams.bottom), (ends.right, seams.bottom))

    caption_top = window.bottom - MARK_BAND
    side = max(UNPRINTABLE + 0.5, min(window.left, (page.width - 180) / 2))
    _caption(page, tiling, row, column, Rect(side, caption_top - CAPTION_BAND, page.width - side, caption_top))
    return page


def _edge(page: Sheet, start: tuple[float, float], end: tuple[float, float], is_cut: bool) -> None:
    page.stroke(page.theme.pen(_LINE, "dashed") if is_cut else page.theme.grid[1], line(start, end))


def _targets(page: Sheet, *centers: tuple[float, float]) -> None:
    for x, y in centers:
        cross = line((x - _ARM, y), (x + _ARM, y)), line((x, y - _ARM), (x, y + _ARM))
        page.stroke(page.theme.pen(_LINE), arc((x, y), _RADIUS, _RADIUS), *cross)


def _caption(page: Sheet, tiling: Tiling, row: int, column: int, room: Rect) -> None:
    theme, setter = page.theme, page.setter
    map_right = _map(page, tiling, row, column, room.inset(0, 0.5, 0, 1))
    name = setter.line(tile_name(row, column), theme.type(17, bold=True)).at(map_right + 2.5, room.top - 5.3)
    where = phrase("tile.place", row=row + 1, rows=tiling.rows, column=column + 1, columns=tiling.columns)
    place = setter.line(where, theme.type(6.5)).at(name.x, room.bottom + 1.3)
    x, y = name.x + place.line.width + 5, room.top - 3.2
    order = setter.line(phrase("tile.print"), theme.type(7, bold=True)).at(x, y)
    page.add(name, place, order)
    if len(tiling.tiles) > 1:
        page.add(setter.block(phrase("tile.steps"), theme.type(6), min(room.right - x, 125)).at(x, y - 3.1))
    # Narrow paper has no room for the whole bar.
    start = x + order.line.width + 3
    length = min(_BAR, int((room.right - start - 9) / 10) * 10)
    ticks = (line((start + step, y), (start + step, y + 1.4)) for step in range(0, length + 1, 10))
    page.stroke(theme.pen(_LINE), line((start, y), (start + length, y)), *ticks)
    page.add(setter.line(f"{length} mm", theme.type(6.5)).at(start + length + 1.5, y))


def _map(page: Sheet, tiling: Tiling, row: int, column: int, room: Rect) -> float:
    """Draws the sheet in small with this tile filled, and returns its right edge."""
    scale = min(_MAP_WIDTH / tiling.sheet.width, room.height / tiling.sheet.height)
    width, height = tiling.sheet.width * scale / tiling.columns, tiling.sheet.height * scale / tiling.rows
    xs = [room.left + width * index for index in range(tiling.columns + 1)]
    ys = [room.top - height * index for index in range(tiling.rows + 1)]
    grid = [*(line((x, ys[0]), (x, ys[-1])) for x in xs), *(line((xs[0], y), (xs[-1], y)) for y in ys)]
    page.stroke(page.theme.grid[1], *grid)
    page.add(Patch([Rect(xs[column], ys[row + 1], xs[column + 1], ys[row]).outline], page.theme.ink))
    return xs[-1]
