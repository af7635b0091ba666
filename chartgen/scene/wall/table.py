"""A table for the floor: round values, times as a clock gives them, and pass or fail."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from chartgen.language import in_a_sentence, listed, translated
from chartgen.markup import capitalized, plain
from chartgen.models.value import Value
from chartgen.scene.data import FAILS, MEETS, UNJUDGED, Box, LookUp, Scene, Step
from chartgen.scene.table.computing import Cell, ComputedColumn
from chartgen.scene.wall.digits import MINUTE, by_the_clock
from chartgen.scene.wall.steps import starting_step
from chartgen.scene.wall.verdicts import WORDS, judging_step, passing_side, remarks_on_a_reading
from chartgen.scene.words.numbers import ANSWER_DIGITS, NO_ANSWER, with_decimals
from chartgen.scene.words.surroundings import with_remarks
from chartgen.scene.words.text import join_parts
from chartgen.scene.words.vocabulary import Amounts, Vocabulary
from chartgen.spec.table import Table
from chartgen.units import Unit
from chartgen.units.rounding import rounded, to_decimals


def for_the_wall(scene: Scene, words: Vocabulary, spec: Table, columns: Sequence[ComputedColumn]) -> Scene:
    """Add a table's look-up form to a scene, with the steps that tell how to read it."""
    rows = spec.rows
    look_up = LookUp(
        row_title=words.title(rows.var) if rows.title is None else words.fill(rows.title),
        top_title=words.title(spec.across.var) if spec.across else "",
        row_headings=tuple(_heading(words, rows.var, value, rows.unit) for value in rows.values),
        column_headings=tuple(_column_heading(words, spec, column) for column in columns),
        rows=tuple(_row(words, columns, row) for row in range(len(rows.values))),
    )
    cautions = dict.fromkeys(cell.caution for column in columns for cell in column.cells if cell.caution)
    if cautions:
        reasons = listed([plain(translated(caution, "caution")) for caution in cautions], "or")
        scene = with_remarks(scene, words.say("valid_range"), [words.say("outside_cell", reason=reasons)])
    return replace(scene, look_up=look_up, steps=tuple(_steps(words, spec, columns, look_up)))


def _heading(words: Vocabulary, name: str, value: Value, unit: Unit | None) -> Box:
    if word := words.word(name, value):
        return Box(capitalized(word))
    return Box(words.amount(name, value, unit), words.converted(name, value, unit))


def _column_heading(words: Vocabulary, spec: Table, column: ComputedColumn) -> Box:
    """State all that holds for the column alone."""
    title = words.title(column.spec.var) if column.spec.title is None else words.fill(column.spec.title)
    conditions = words.conditions(column.spec.given, defined=True)
    if not spec.across:
        return Box(title, conditions)
    heading = _heading(words, spec.across.var, column.given[spec.across.var], spec.across.unit)
    needs_its_title = len(spec.columns) > 1
    return Box(heading.value, join_parts("; ", heading.aside, title if needs_its_title else "", conditions))


def _row(words: Vocabulary, columns: Sequence[ComputedColumn], row: int) -> tuple[Box, ...]:
    return tuple(_box(words, column, column.cells[row]) for column in columns)


def _box(words: Vocabulary, column: ComputedColumn, cell: Cell) -> Box:
    verdict = _verdict(words, column, cell)
    word = words.say(WORDS[verdict]) if verdict else ""
    if _is_the_use(words, column.spec.var):
        decimals = column.spec.decimals
        share = "" if decimals is None or math.isnan(cell.value) else with_decimals(cell.value, decimals, toward=1)
        return Box(word, share, verdict)
    if verdict in (FAILS, UNJUDGED):  # a time here would be acted on
        return Box(word, "", verdict)
    if math.isnan(cell.value):
        return Box(NO_ANSWER, word, verdict)
    main, aside = _printed(words, column, cell.value).amounts
    return Box(f"{main}*" if cell.caution else main, word or aside, verdict)


def _is_the_use(words: Vocabulary, name: str) -> bool:
    """Tell whether a variable is the share of a rule's allowance."""
    return words.model.limit is not None and name == words.model.limit.use


def _verdict(words: Vocabulary, column: ComputedColumn, cell: Cell) -> str:
    """Judge a cell. It meets the rule only within the valid range, and only if its rounded value does so too."""
    if cell.use is None:
        return ""
    if cell.use > 1:
        return FAILS
    if math.isnan(cell.use) or cell.caution:
        return UNJUDGED
    if cell.use_at is None:
        return MEETS
    as_printed = math.nan if math.isnan(cell.value) else _printed(words, column, cell.value).value
    return MEETS if cell.use_at(as_printed) <= 1 else UNJUDGED  # the operator acts on the printed number


class _Printed(NamedTuple):
    value: float  # in SI
    amounts: Amounts


def _printed(words: Vocabulary, column: ComputedColumn, value: float) -> _Printed:
    """Round a cell's value toward safety, and write it in the column's unit and in the other system's."""
    name, decimals, toward = column.spec.var, column.spec.decimals, column.toward
    variable = words.model.by_name[name]
    unit = words.display.unit(name, column.spec.unit)
    if decimals is None and not variable.is_own:
        return _Printed(words.roughly(name, value, unit, toward), words.limit(name, value, unit, toward))
    if variable.dimension == "time" and unit.label != "s" and MINUTE <= value < math.inf:
        whole_minutes = MINUTE * to_decimals(value / MINUTE, 0, toward or 1)
        return _Printed(whole_minutes, Amounts(by_the_clock(whole_minutes), ""))
    in_unit = unit.from_si(value)
    if decimals is None:
        shown = rounded(in_unit, ANSWER_DIGITS, variable.dimension == "temperature", toward)
        main = words.answer(name, value, unit, toward)
    else:
        shown = to_decimals(in_unit, decimals, toward) if math.isfinite(in_unit) else in_unit
        main = f"{with_decimals(in_unit, decimals, toward)}\xa0{plain(unit.label)}".strip()
    return _Printed(unit.to_si(shown), Amounts(main, words.converted(name, value, unit, toward)))


def _steps(words: Vocabulary, spec: Table, columns: Sequence[ComputedColumn], look_up: LookUp) -> list[Step]:
    say = words.say
    row, column = _example(look_up)
    box = look_up.rows[row][column]
    is_judged = any(each.verdict for boxes in look_up.rows for each in boxes)

    own_title = look_up.row_title if spec.rows.title else ""
    steps = [starting_step(words, spec.rows.var, say("find_row_how"), look_up.row_headings[row].value, own_title)]
    if len(columns) > 1:
        heading = look_up.column_headings[column].value
        steps.append(Step(say("find_column"), say("find_column_how"), say("example", value=heading)))

    name = columns[0].spec.var
    if all(each.spec.var == name for each in columns) and not _is_the_use(words, name):
        steps.append(_reading_step(words, spec, columns[0], box))
    elif not is_judged:
        steps.append(Step(say("read_cell"), "", say("example", value=box.value)))

    if is_judged:
        verdict = say(WORDS[box.verdict]) if box.verdict else ""
        steps.append(judging_step(say, "ticked", ["between_boxes"], verdict))
    elif side := _common_side(words, columns):
        steps.append(judging_step(say, side, remarks_on_a_reading(side)))
    return steps


def _reading_step(words: Vocabulary, spec: Table, column: ComputedColumn, example: Box) -> Step:
    """Tell how to read a table whose boxes all hold the same variable."""
    say, name = words.say, column.spec.var
    title = words.fill(spec.columns[0].title or "") or in_a_sentence(words.title(name))
    short_title = in_a_sentence(words.short_title(name))
    sentences = []
    if len(spec.columns) == 1:
        sentences.append(say("read_how", name=title))
    if column.toward < 0:
        sentences.append(say("between_smaller", name=short_title))
    elif column.toward > 0 or words.model.by_name[name].dimension == "time":
        sentences.append(say("between_greater", name=short_title))
    return Step(say("read_off", name=short_title), " ".join(sentences), say("example", value=example.value))


def _common_side(words: Vocabulary, columns: Sequence[ComputedColumn]) -> str:
    """Return the side that passes, if every box is a rule's limit with the same one, and otherwise ""."""
    sides = set()
    for column in columns:
        sides |= {passing_side(words, use.plan, column.spec.var) for use in column.uses}
    return sides.pop() if len(sides) == 1 else ""


def _example(look_up: LookUp) -> tuple[int, int]:
    """Return the row and column of the box nearest the middle, among those that pass and have an answer if any do."""
    boxes: dict[tuple[int, int], Box] = {}
    for row, boxes_of_the_row in enumerate(look_up.rows):
        boxes |= {(row, column): box for column, box in enumerate(boxes_of_the_row)}
    places = [place for place, box in boxes.items() if box.verdict == MEETS] or list(boxes)
    places = [place for place in places if boxes[place].value != NO_ANSWER] or places
    middle = (len(look_up.rows) - 1) / 2, (len(look_up.rows[0]) - 1) / 2
    return min(places, key=lambda place: math.dist(place, middle))
