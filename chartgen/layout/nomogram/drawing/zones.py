"""Draw the band beside a nomogram's answer that says where a rule is met."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.layout.geometry import distances_along, resampled, segments, strips
from chartgen.layout.labels.board import Board
from chartgen.layout.marks import VERDICTS, verdict_marks
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.drawing.titles import FREE_TITLE_WIDTH, draw_near
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import Pen, Type
from chartgen.physics.arrays import Floats
from chartgen.scene.data import UNJUDGED
from chartgen.scene.nomogram.data import Zone

_BESIDE, _BEYOND_THE_NUMBERS = 2.4, 13.0  # mm from the scale
_SHORTEST_WITH_WORDS = 1.0  # mm
_POINTS = 41  # along a band
_ANCHORS = [20, 26, 14, 32, 8]  # those of its points beside which its words may stand, the middle first


class _Band(NamedTuple):
    zone: Zone
    path: Floats  # (_POINTS, 2), along its middle
    normals: Floats  # (_POINTS, 2), away from the scale


def draw_zones(sheet: Sheet, board: Board, answer: DrawnScale, zones: Sequence[Zone], is_on_a_block: bool) -> None:
    """Draw the zones on the side of the scale that has no numbers; or, if that side is taken, beyond the numbers."""
    direction = answer.front.direction if is_on_a_block else -answer.front.direction
    offset = answer.lettering * (_BEYOND_THE_NUMBERS if answer.scale.back or is_on_a_block else _BESIDE)
    bands = []
    for zone in zones:
        s = np.linspace(*zone.ends, _POINTS)
        normals = answer.normals(s, direction)
        bands.append(_Band(zone, answer.track.points(s) + offset * normals, normals))
    for band in bands:
        _draw_band(sheet, board, band)
    # The words of a verdict have the first choice of room.
    judged = [band for band in bands if band.zone.kind != UNJUDGED]
    unjudged = [band for band in bands if band.zone.kind == UNJUDGED]
    for band in judged + unjudged:
        if distances_along(band.path)[-1] >= _SHORTEST_WITH_WORDS:
            _draw_words(sheet, board, band, is_lowest=band.zone is zones[0])


def _draw_band(sheet: Sheet, board: Board, band: _Band) -> None:
    half_width = sheet.theme.lettering  # mm
    sheet.add(*verdict_marks(sheet.theme, band.zone.kind, band.path))
    starts, ends, _ = segments([resampled(band.path, 8)])
    board.lines = np.concatenate([board.lines, strips(starts, ends, half_width)])
    outer = band.path + band.normals * half_width
    inner = band.path - band.normals * half_width
    sheet.stroke(Pen(0.35 * sheet.theme.lettering, sheet.theme.ink), np.vstack([outer, inner[::-1], outer[0]]))


def _draw_words(sheet: Sheet, board: Board, band: _Band, is_lowest: bool) -> None:
    zone, lettering = band.zone, sheet.theme.lettering
    has_colors = len(sheet.theme.palette) > 1
    color = VERDICTS[zone.kind][1] if has_colors else sheet.theme.ink
    type_ = Type(7.5 * lettering, color) if zone.kind == UNJUDGED else Type(9.5 * lettering, color, bold=True)
    lines = [*sheet.setter.paragraph(sheet.say(zone.kind), type_, 0.7 * FREE_TITLE_WIDTH * lettering)]
    if zone.limit:
        limit = sheet.say("up_to" if is_lowest else "at_least", limit=zone.limit)
        lines += sheet.setter.paragraph(limit, Type(11 * lettering, color, bold=True), FREE_TITLE_WIDTH * lettering)
    draw_near(sheet, board, lines, band.path[_ANCHORS], band.normals[_ANCHORS])
