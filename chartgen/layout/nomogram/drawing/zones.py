"""Draw the band beside a nomogram's answer that says where a rule is met."""

from collections.abc import Sequence

import numpy as np

from chartgen.layout.geometry import distances_along, resampled, segments, strips
from chartgen.layout.labels.board import Board
from chartgen.layout.marks import VERDICTS, verdict_marks
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.drawing.titles import BESIDE, draw_near
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import Pen, Type
from chartgen.scene.nomogram.data import Zone

_BESIDE, _BEYOND_NUMBERS = 2.4, 13.0  # mm from the scale
_SHORTEST_WITH_WORDS = 1.0


def draw_zones(sheet: Sheet, board: Board, answer: DrawnScale, zones: Sequence[Zone], is_on_a_block: bool) -> None:
    """On the side that has no numbers. If that is taken too, beyond the numbers."""
    grow, direction = answer.grow, answer.sides[0].direction * (1 if is_on_a_block else -1)
    offset = grow * (_BEYOND_NUMBERS if len(answer.sides) > 1 or is_on_a_block else _BESIDE)
    bands = []
    for zone in zones:
        s = np.linspace(*zone.ends, 41)
        points, normals = answer.track.points(s), answer.normals(s, direction)
        bands.append((path := points + offset * normals, normals))
        sheet.add(*verdict_marks(sheet.theme, zone.kind, path))
        board.lines = np.concatenate([board.lines, strips(*segments([resampled(path, 8)])[:2], grow)])
        outline = np.vstack([path + normals * grow, (path - normals * grow)[::-1], path[:1] + normals[:1] * grow])
        sheet.stroke(Pen(0.35 * grow, sheet.theme.ink), outline)
    for zone, (path, normals) in sorted(zip(zones, bands, strict=True), key=lambda pair: pair[0].kind == "unjudged"):
        if distances_along(path)[-1] < _SHORTEST_WITH_WORDS:
            continue
        color = VERDICTS[zone.kind][1] if len(sheet.theme.palette) > 1 else sheet.theme.ink
        type_ = Type((7.5 if zone.kind == "unjudged" else 9.5) * grow, color, bold=zone.kind != "unjudged")
        lines = [*sheet.setter.paragraph(sheet.say(zone.kind), type_, 0.7 * BESIDE * grow)]
        if zone.limit:
            words = sheet.say("up_to" if zone is zones[0] else "at_least", limit=zone.limit)
            lines += sheet.setter.paragraph(words, Type(11 * grow, color, bold=True), BESIDE * grow)
        spots = [20, 26, 14, 32, 8]
        draw_near(sheet, board, lines, path[spots], normals[spots])
