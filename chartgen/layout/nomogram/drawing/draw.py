"""Fit a nomogram's shape into its room on the page, and draw it."""

from collections import Counter
from itertools import pairwise

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.layout.geometry import Rect, distances_along
from chartgen.layout.labels.board import Board
from chartgen.layout.nomogram.drawing import titles, turning
from chartgen.layout.nomogram.drawing.families import DrawnBlock, DrawnGrid
from chartgen.layout.nomogram.drawing.instructions import Instructions
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.drawing.worked_line import draw_worked_line
from chartgen.layout.nomogram.drawing.zones import draw_zones
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.sheet import Sheet
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram, Pair

_NUMBERS = 15.0  # the room beside an outer scale
_ZONES = 32.0  # and beside one that has a rule's zones
_BELOW_A_BLOCK = 17.0
_SMALLEST_BOX = 40.0


def likely_box(sheet: Sheet, nomogram: Nomogram, room: Rect) -> Rect:
    """What is left for the scales, if their titles share the width equally."""
    named = [scale for scale in nomogram.scales if scale.name]
    width = room.width / (len(named) + 0.7)
    above = max(titles.room_above(sheet, scale, width, "") for scale in named)
    beside = max(_beside(nomogram, number) for number in range(len(nomogram.scales))) * sheet.theme.lettering
    return _checked(room.inset(beside, 5, beside, above + 6 * sheet.theme.lettering))


def _beside(nomogram: Nomogram, number: int, is_on_a_block: bool = False) -> float:
    """The room that a scale needs if it is the outermost."""
    scale = nomogram.scales[number]
    if nomogram.zones and scale is nomogram.scales[-1] and (scale.back or is_on_a_block):
        return _NUMBERS + _ZONES
    return max(_NUMBERS, 6 + 1.5 * max((len(choice.label) for choice in scale.choices), default=0))


def _checked(box: Rect) -> Rect:
    if min(box.width, box.height) < _SMALLEST_BOX:
        raise InputError(say("nomogram.no_room"))
    return box


class Drawing:
    def __init__(self, sheet: Sheet, nomogram: Nomogram, shape: Shape, told: Instructions, room: Rect) -> None:
        self.sheet, self.nomogram, self.told, self.room = sheet, nomogram, told, room
        self.grow, scales = sheet.theme.lettering, nomogram.scales
        counts = Counter(scale.name for scale in scales if scale.name)
        self.remarks = [
            sheet.say("for_step", number=str(told.numbers[number])) if counts[scale.name] > 1 else ""
            for number, scale in enumerate(scales)
        ]
        self.shape = shape
        self.axes = [block.axis for block in shape.blocks.values()]
        self._fit_into_the_room()

    def draw(self) -> None:
        sheet, shape, scales = self.sheet, self.shape, self.nomogram.scales
        names = self._names()
        drawn = {
            place: DrawnScale(sheet, scales[place[0]], track, self._side(place), names[place], self._color(place[0]))
            for place, track in shape.lines.items()
            if scales[place[0]].name
        }
        lines = {place: turning.turning_path(track) for place, track in shape.lines.items() if place not in drawn}
        own_names = [names[number, False] for number in range(len(scales))]
        nets: list[DrawnGrid | DrawnBlock] = [
            DrawnGrid(sheet, scales, grid, own_names) for grid in shape.grids.values()
        ]
        nets += [DrawnBlock(sheet, shape, b, drawn[b.axis, False], own_names[b.family]) for b in shape.blocks.values()]
        rungs = {
            number: turning.rungs_of_a_scale(drawn[number, False], drawn[number, True])
            if scales[number].name
            else turning.rungs_between(shape.tracks[number], far, self.grow)
            for number, far in shape.ladders.items()
        }
        board = Board(self.room, [[path] for path in (*(scale.path for scale in drawn.values()), *lines.values())])
        for scale in drawn.values():
            scale.draw_ticks(board)
        for place, path in lines.items():
            marks = shape.lines[place].points(rungs[place[0]]) if place[0] in rungs else None
            if any(place[0] == block.edge for block in shape.blocks.values()):
                path = path[::-1]  # the numbers of the block's axis are below it
            turning.draw_turning_line(sheet, board, path, self.told.letters.get(place, ""), marks)
        for scale in drawn.values():
            scale.draw_numbers(board)
        self._draw_titles(board, drawn)
        for net in nets:
            net.draw_text(board, self.remarks)
        if self.nomogram.zones:
            draw_zones(
                sheet, board, drawn[len(scales) - 1, False], self.nomogram.zones, len(scales) - 1 in shape.blocks
            )
        beneath = len(sheet.items)
        draw_worked_line(sheet, board, self.nomogram, shape, self.told.numbers)
        example = sheet.items[beneath:]
        del sheet.items[beneath:]
        for net in nets:
            net.draw_lines(board)
        for number, s in rungs.items():
            turning.draw_rungs(sheet, board, shape.tracks[number], shape.ladders[number], s)
        sheet.add(*example)

    def _fit_into_the_room(self) -> None:
        """First across, since that sets the columns of the titles, and so their heights."""
        sheet, nomogram, shape, room = self.sheet, self.nomogram, self.shape, self.room
        spans = self._spans()
        outermost = min(spans, key=lambda place: spans[place][0]), max(spans, key=lambda place: spans[place][1])
        left, right = (_beside(nomogram, place[0], place[0] in shape.blocks) * self.grow for place in outermost)
        below = _BELOW_A_BLOCK if shape.blocks else 2 + turning.LETTER_ROOM if self.told.letters else 0
        box = _checked(room.inset(left, max(5, below * self.grow), right, 0))
        self.shape = shape.fitted_into(box.left, box.bottom, box.width, box.height)
        heights = [
            titles.room_above(sheet, nomogram.scales[number], right - left, self.remarks[number])
            for number, (left, right) in self._columns().items()
            if nomogram.scales[number].name
        ]
        box = _checked(box.inset(0, 0, 0, max(heights, default=8) + 6 * self.grow))
        self.shape = shape.fitted_into(box.left, box.bottom, box.width, box.height)

    def _names(self) -> dict[Place, str]:
        """For a CSV. A variable's second scale is called as in `thickness (2)`."""
        names, seen = {}, Counter[str]()
        for number, scale in enumerate(self.nomogram.scales):
            for place in [(number, False), (number, True)] if number in self.shape.ladders else [(number, False)]:
                seen[scale.name] += 1
                names[place] = scale.name if seen[scale.name] == 1 else f"{scale.name} ({seen[scale.name]})"
        return names

    def _color(self, number: int) -> str:
        return self.sheet.theme.color(0) if number == len(self.nomogram.scales) - 1 else self.sheet.theme.ink

    def _spans(self) -> dict[Place, Pair]:
        """The left and the right of each line and grid."""
        xs = {place: track.outline(21)[:, 0] for place, track in self.shape.lines.items()}
        xs |= {(grid.pair[0], False): grid.outline()[:, 0] for grid in self.shape.grids.values()}
        return {place: (float(x.min()), float(x.max())) for place, x in xs.items()}

    def _side(self, place: Place) -> int:
        """Numbers go away from a ladder or a block, outside an outer scale, and else where there is more room."""
        number, spans = place[0], self._spans()
        if number in self.axes:
            return 1
        (left, right), middle = spans.pop(place), np.mean(self.shape.lines[place].outline(21)[:, 0])
        if (other_side := spans.get((number, not place[1]))) is not None:
            return 1 if middle > np.mean(other_side) else -1
        to_the_left = min((left - span[1] for span in spans.values() if np.mean(span) < middle), default=np.inf)
        to_the_right = min((span[0] - right for span in spans.values() if np.mean(span) >= middle), default=np.inf)
        side = 1 if to_the_right > to_the_left + 0.01 else -1
        if self._room_beside(place, side) < min(_NUMBERS * self.grow, self._room_beside(place, -side) / 2):
            side = -side  # slanted scales may lie over each other, which their spans do not tell
        # The words of the zones need more room than the numbers.
        has_zones = bool(self.nomogram.zones) and number == len(self.nomogram.scales) - 1
        if has_zones and number in self.shape.blocks:
            return side
        return (
            -side
            if has_zones and (self.nomogram.scales[number].back or max(to_the_left, to_the_right) < np.inf)
            else side
        )

    def _room_beside(self, place: Place, side: int) -> float:
        """Square to a line, where it is nearly least."""
        track = self.shape.lines[place]
        others = [one.outline() for other, one in self.shape.lines.items() if other != place]
        along, (start, end) = distances_along(track.outline()), track.outline(2)
        s = np.interp(np.linspace(0, along[-1], 13), along, np.linspace(*track.ends, along.size))
        ways = track.tangents(s) @ (1, 1j) * (1 if end[1] - start[1] > -1e-6 else -1)
        offsets = np.concatenate([np.empty((0, 2)), *others]) @ (1, 1j) - (track.points(s) @ (1, 1j))[:, None]
        seen = offsets / (ways / np.abs(ways))[:, None]  # along the line, and to its left
        beside = -side * np.imag(seen)
        nearest = np.where((np.abs(np.real(seen)) < 3) & (beside > 0), beside, 100).min(axis=1, initial=100)
        return float(np.quantile(nearest, 0.25))

    def _tops(self) -> dict[int, Floats]:
        """Of what has its title above it, from left to right. A ladder has one title, over its middle."""
        tops, spans = {}, self._spans()
        outermost = min(spans.values())[0], max(right for _, right in spans.values())
        for number, track in self.shape.tracks.items():
            if number in self.axes or (number, False) in self.told.letters:
                continue
            points = [(path := one.outline())[path[:, 1].argmax()] for one in (track, self.shape.start_of(number))]
            width, height = np.ptp(track.outline(), axis=0)
            others = (one.outline() for (other, _), one in self.shape.lines.items() if other != number)
            ends_on_another = width > 5 and any(np.hypot(*(path - points[0]).T).min() < 8 for path in others)
            is_inner = outermost[0] < spans[number, False][0] or spans[number, False][1] < outermost[1]
            if not (is_inner and (width > 0.7 * height or width > 0.45 * self.room.width or ends_on_another)):
                tops[number] = np.array([np.mean(points, axis=0)[0], np.max(points, axis=0)[1]])
        return dict(sorted(tops.items(), key=lambda item: item[1][0]))

    def _columns(self) -> dict[int, Pair]:
        """The left and the right of each title. That of a turning line is narrow."""
        tops, edges = self._tops(), [self.room.left]
        for left, right in pairwise(tops):
            if not self.nomogram.scales[left].name:
                edges.append(tops[left][0] + turning.TITLE_WIDTH * self.grow / 2)
            elif not self.nomogram.scales[right].name:
                edges.append(tops[right][0] - turning.TITLE_WIDTH * self.grow / 2)
            else:
                edges.append((tops[left][0] + tops[right][0]) / 2)
        columns = zip(tops, pairwise([*edges, self.room.right]), strict=False)
        return {number: (left + 1, right - 1) for number, (left, right) in columns}

    def _draw_titles(self, board: Board, drawn: dict[Place, DrawnScale]) -> None:
        tops, columns = self._tops(), self._columns()
        titled = {number: scale for (number, is_far), scale in drawn.items() if not is_far}
        for number, scale in titled.items():
            if number in tops:
                top = tops[number] if number in self.shape.ladders else scale.top
                titles.draw_above(board, scale, columns[number], self.remarks[number], top)
        for number, scale in titled.items():
            if number not in tops:
                titles.draw_beside(board, scale, self.remarks[number])
