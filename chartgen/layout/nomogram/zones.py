"""Draw the band beside a nomogram's answer that says where a rule is met."""

from collections.abc import Sequence

import numpy as np

from chartgen.layout.board import Board
from chartgen.layout.geometry import distances_along, line, resampled, segments, strips
from chartgen.layout.marks import VERDICTS, verdict_marks
from chartgen.layout.nomogram.scales import DrawnScale
from chartgen.layout.nomogram.titles import BESIDE, draw_near
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import Pen, Type
from chartgen.scene.nomogram.data import Zone

_BESIDE, _BEYOND_NUMBERS = 2.0, 15.0  # mm from the scale
_SHORTEST_WITH_WORDS = 1.0


def draw_zones(sheet: Sheet, board: Board, answer: DrawnScale, zones: Sequence[Zone]) -> None:
    """On the side that has no numbers, or beyond those of a second unit."""
    grow, direction = answer.grow, -answer.sides[0].direction
    offset = grow * (_BEYOND_NUMBERS if len(answer.sides) > 1 else _BESIDE)
    bands = []
    for zone in zones:
        s = np.linspace(*zone.ends, 41)
        points, normals = answer.track.points(s), answer.normals(s, direction)
        bands.append((path := points + offset * normals, normals))
        sheet.add(*verdict_marks(sheet.theme, zone.kind, path))
        board.rules = np.concatenate([board.rules, strips(*segments([resampled(path, 8)])[:2], grow)])
        ends = (
            line(path[end] - normals[end] * min(offset, 2 * grow), path[end] + normals[end] * grow) for end in (0, -1)
        )
        sheet.stroke(Pen(0.5 * grow, sheet.theme.ink), *ends)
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
