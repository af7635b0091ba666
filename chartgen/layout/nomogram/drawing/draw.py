"""Draw all the parts of a nomogram, in the order in which they claim their room."""

from collections import Counter

from chartgen.layout.geometry import Rect
from chartgen.layout.labels.board import Board
from chartgen.layout.nomogram.drawing import titles, turning
from chartgen.layout.nomogram.drawing.columns import title_columns
from chartgen.layout.nomogram.drawing.grids_and_blocks import DrawnBlock, DrawnGrid
from chartgen.layout.nomogram.drawing.instructions import Instructions
from chartgen.layout.nomogram.drawing.scales import DrawnScale
from chartgen.layout.nomogram.drawing.sides import side_for_numbers
from chartgen.layout.nomogram.drawing.worked_line import draw_worked_line
from chartgen.layout.nomogram.drawing.zones import draw_zones
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.layout.sheet import Sheet
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram


def draw_nomogram(sheet: Sheet, nomogram: Nomogram, shape: Shape, instructions: Instructions, room: Rect) -> None:
    """Draw a shape that has been fitted into the room."""
    names = _csv_names(shape)
    scales = _drawn_scales(sheet, nomogram, shape, names)
    turning_paths = {place: turning.turning_path(track) for place, track in shape.lines.items() if place not in scales}
    grids_and_blocks = _grids_and_blocks(sheet, shape, scales, names)
    guides = _guide_lines(shape, scales)
    paths = [scale.path for scale in scales.values()] + list(turning_paths.values())
    board = Board(room, [[path] for path in paths])

    for scale in scales.values():
        scale.draw_ticks(board)
    for place, path in turning_paths.items():
        guide_ends = shape.lines[place].points(guides[place.number]) if place.number in guides else None
        if shape.is_edge_of_a_block(place.number):
            path = path[::-1]  # its letter goes on top, since the numbers of the block's axis are below it
        turning.draw_turning_line(sheet, board, path, instructions.letters.get(place, ""), guide_ends)
    for scale in scales.values():
        scale.draw_numbers(board)
    _draw_titles(board, shape, scales, instructions, room)
    for part in grids_and_blocks:
        part.draw_text(board, instructions.remarks)
    if nomogram.zones:
        answer = shape.task.answer
        draw_zones(sheet, board, scales[Place(answer)], nomogram.zones, is_on_a_block=answer in shape.blocks)

    # The thin lines give way to the example's text, so they are drawn after it. But the example must lie on top.
    first_of_the_example = len(sheet.items)
    draw_worked_line(sheet, board, nomogram, shape, instructions.step_numbers)
    example = sheet.items[first_of_the_example:]
    del sheet.items[first_of_the_example:]
    for part in grids_and_blocks:
        part.draw_lines(board)
    for number, s in guides.items():
        turning.draw_guide_lines(sheet, board, shape.tracks[number], shape.ladders[number], s)
    sheet.add(*example)


def _csv_names(shape: Shape) -> dict[Place, str]:
    """Return what a CSV calls each line. A variable's second scale is called as in `thickness (2)`."""
    places = [Place(number) for number in range(len(shape.task.scales))]
    places += [Place(number, is_far=True) for number in shape.ladders]
    names = {}
    counts = Counter[str]()
    for place in sorted(places):
        name = shape.task.scales[place.number].name
        counts[name] += 1
        names[place] = name if counts[name] == 1 else f"{name} ({counts[name]})"
    return names


def _drawn_scales(sheet: Sheet, nomogram: Nomogram, shape: Shape, names: dict[Place, str]) -> dict[Place, DrawnScale]:
    scales = {}
    for place, track in shape.lines.items():
        scale = nomogram.scales[place.number]
        if scale.is_turning_line:
            continue
        is_the_answer = place.number == shape.task.answer
        side = side_for_numbers(shape, place, has_zones=is_the_answer and bool(nomogram.zones))
        color = sheet.theme.color(0) if is_the_answer else sheet.theme.ink
        scales[place] = DrawnScale(sheet, scale, track, side, names[place], color)
    return scales


def _grids_and_blocks(
    sheet: Sheet, shape: Shape, scales: dict[Place, DrawnScale], names: dict[Place, str]
) -> list[DrawnGrid | DrawnBlock]:
    parts: list[DrawnGrid | DrawnBlock] = []
    for grid in shape.grids.values():
        parts.append(DrawnGrid(sheet, shape, grid, [names[Place(number)] for number in grid.pair]))
    for block in shape.blocks.values():
        parts.append(DrawnBlock(sheet, shape, block, scales[Place(block.axis)], names[Place(block.family)]))
    return parts


def _guide_lines(shape: Shape, scales: dict[Place, DrawnScale]) -> dict[int, Floats]:
    """Return the s of the guide lines of each ladder."""
    guides = {}
    for number, far_side in shape.ladders.items():
        if number in shape.task.turning:
            guides[number] = turning.even_guides(shape.tracks[number], far_side, shape.task.lettering)
        else:
            guides[number] = turning.guides_at_round_values(scales[Place(number)], scales[Place(number, is_far=True)])
    return guides


def _draw_titles(
    board: Board, shape: Shape, scales: dict[Place, DrawnScale], instructions: Instructions, room: Rect
) -> None:
    """Draw the titles above their scales first, since the others have more places to choose from."""
    columns = title_columns(shape, instructions, room)
    titled = {place.number: scale for place, scale in scales.items() if not place.is_far}
    for number, scale in titled.items():
        if number in columns:
            column = columns[number]
            if number not in shape.ladders:  # as drawn, a scale may run on beyond its track's end
                column = column._replace(top=scale.top)
            titles.draw_above(board, scale, column, instructions.remarks[number])
    for number, scale in titled.items():
        if number not in columns:
            titles.draw_beside(board, scale, instructions.remarks[number])
