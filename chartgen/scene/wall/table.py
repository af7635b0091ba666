"""A table for the floor: round values, times as a clock gives them, and pass or fail."""

import math
from collections.abc import Sequence
from dataclasses import replace

from chartgen.language import in_a_sentence, listed, translated
from chartgen.markup import Markup, plain
from chartgen.models.value import Value
from chartgen.scene.chart.limits import FAILS, MEETS, UNJUDGED
from chartgen.scene.data import Box, LookUp, Scene, Step
from chartgen.scene.table import NO_ANSWER, Cell, ComputedColumn, with_decimals
from chartgen.scene.wall.digits import by_the_clock
from chartgen.scene.wall.steps import starting_step
from chartgen.scene.wall.verdicts import WORDS, judging_step, passing_side, remarks_on_a_reading
from chartgen.scene.words.numbers import ANSWER_DIGITS
from chartgen.scene.words.surroundings import with_remarks
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.table import Table
from chartgen.units import Unit
from chartgen.units.rounding import rounded, to_decimals


def for_the_wall(scene: Scene, words: Vocabulary, spec: Table, columns: Sequence[ComputedColumn]) -> Scene:
    rows, across = spec.rows, spec.across
    look_up = LookUp(
        row_title=words.title(rows.var) if rows.title is None else words.fill(rows.title),
        top_title=words.title(across.var) if across else "",
        row_headings=tuple(_heading(words, rows.var, value, rows.unit) for value in rows.values),
        column_headings=tuple(_column_heading(words, spec, column) for column in columns),
        rows=tuple(zip(*([_box(words, column, cell) for cell in column.cells] for column in columns), strict=True)),
    )
    doubts = dict.fromkeys(cell.doubt for column in columns for cell in column.cells if cell.doubt)
    reasons = listed((plain(translated(doubt, "caution")) for doubt in doubts), "or")
    scene = with_remarks(scene, words.say("valid_range"), [words.say("outside_cell", reason=reasons)] if doubts else [])
    return replace(scene, look_up=look_up, steps=_steps(words, spec, columns, look_up))


def _heading(words: Vocabulary, name: str, value: Value, unit: Unit | None) -> Box:
    if word := words.word(name, value):
        return Box(word[:1].upper() + word[1:])
    return Box(words.amount(name, value, unit), words.converted(name, value, unit))


def _column_heading(words: Vocabulary, spec: Table, column: ComputedColumn) -> Box:
    """All that holds for the column alone."""
    own = column.spec
    title = words.title(own.var) if own.title is None else words.fill(own.title)
    conditions = words.conditions(own.given, defined=True)
    if not spec.across:
        return Box(title, conditions)
    heading = _heading(words, spec.across.var, column.given[spec.across.var], spec.across.unit)
    details = [heading.aside, title if len(spec.columns) > 1 else "", conditions]
    return Box(heading.value, "; ".join(filter(None, details)))


def _verdict(cell: Cell) -> str:
    if cell.use is None:
        return ""
    if cell.use > 1:
        return FAILS
    return MEETS if cell.use <= 1 and not cell.doubt else UNJUDGED


def _box(words: Vocabulary, column: ComputedColumn, cell: Cell) -> Box:
    verdict, own, limit = _verdict(cell), column.spec, words.model.limit
    if verdict == MEETS and cell.use_at:  # the operator acts on the number that is printed
        verdict = MEETS if cell.use_at(_as_printed(words, column, cell.value)) <= 1 else UNJUDGED
    word = words.say(WORDS[verdict]) if verdict else ""
    if limit and own.var == limit.use:
        share = "" if own.decimals is None or math.isnan(cell.value) else with_decimals(cell.value, own.decimals, 1)
        return Box(word, share, verdict)
    if verdict in (FAILS, UNJUDGED):  # a time here would be acted on
        return Box(word, "", verdict)
    if math.isnan(cell.value):
        return Box(NO_ANSWER, word, verdict)
    value, other = _amounts(words, column, cell.value)
    return Box(f"{value}*" if cell.doubt else value, word or other, verdict)


def _as_printed(words: Vocabulary, column: ComputedColumn, value: float) -> float:
    """In SI."""
    own, variable = column.spec, words.model.by_name[column.spec.var]
    unit = words.display.unit(own.var, own.unit)
    if own.decimals is None and not variable.is_own:
        return words.roughly(own.var, value, unit, column.toward)
    if _is_to_the_minute(words, column, value):
        return 60 * to_decimals(value / 60, 0, column.toward or 1)
    if own.decimals is None:
        return unit.to_si(
            rounded(unit.from_si(value), ANSWER_DIGITS, variable.dimension == "temperature", column.toward)
        )
    return unit.to_si(to_decimals(unit.from_si(value), own.decimals, column.toward))


def _is_to_the_minute(words: Vocabulary, column: ComputedColumn, value: float) -> bool:
    name = column.spec.var
    is_a_time = words.model.by_name[name].dimension == "time"
    return is_a_time and words.display.unit(name, column.spec.unit).label != "s" and 60 <= value < math.inf


def _amounts(words: Vocabulary, column: ComputedColumn, value: float) -> tuple[Markup, Markup]:
    """In the column's unit, and in the other system's."""
    own, variable = column.spec, words.model.by_name[column.spec.var]
    unit = words.display.unit(own.var, own.unit)
    if own.decimals is None and not variable.is_own:
        return words.limit(own.var, value, unit, column.toward)
    if _is_to_the_minute(words, column, value):
        return by_the_clock(_as_printed(words, column, value)), ""
    if own.decimals is None:
        return words.answer(own.var, value, unit, column.toward), words.converted(own.var, value, unit, column.toward)
    shown = f"{with_decimals(unit.from_si(value), own.decimals, column.toward)}\xa0{plain(unit.label)}"
    return shown.strip(), words.converted(own.var, value, unit, column.toward)


def _steps(words: Vocabulary, spec: Table, columns: Sequence[ComputedColumn], look_up: LookUp) -> tuple[Step, ...]:
    say, name = words.say, columns[0].spec.var
    row, column = _example(look_up)
    box = look_up.rows[row][column]

    def example(value: Markup) -> Markup:
        return say("example", value=value)

    own_title = look_up.row_title if spec.rows.title else ""
    steps = [starting_step(words, spec.rows.var, say("find_row_how"), look_up.row_headings[row].value, own_title)]
    if len(columns) > 1:
        steps.append(Step(say("find_column"), say("find_column_how"), example(look_up.column_headings[column].value)))
    is_judged = any(one.verdict for boxes in look_up.rows for one in boxes)
    is_of_one_variable = all(one.spec.var == name for one in columns)
    if is_of_one_variable and not (words.model.limit and name == words.model.limit.use):
        title = words.fill(spec.columns[0].title or "") or in_a_sentence(words.title(name))
        short = in_a_sentence(words.short_title(name))
        toward = columns[0].toward or int(words.model.by_name[name].dimension == "time")
        how = [say("read_how", name=title)] if len(spec.columns) == 1 else []
        how += [say("between_greater" if toward > 0 else "between_smaller", name=short)] if toward else []
        steps.append(Step(say("read_off", name=short), " ".join(how), example(box.value)))
    elif not is_judged:
        steps.append(Step(say("read_cell"), "", example(box.value)))
    if is_judged:
        return (*steps, judging_step(say, "ticked", ["between_boxes"], say(WORDS[box.verdict]) if box.verdict else ""))
    sides = {passing_side(words, use.plan, one.spec.var) for one in columns for use in one.uses}
    if len(sides) == 1 and (side := sides.pop()):
        steps.append(judging_step(say, side, remarks_on_a_reading(side)))
    return tuple(steps)


def _example(look_up: LookUp) -> tuple[int, int]:
    """The row and column of the box nearest the middle; one that passes, if any does."""
    middle = (len(look_up.rows) - 1) / 2, (len(look_up.rows[0]) - 1) / 2
    places = [(row, column) for row, boxes in enumerate(look_up.rows) for column in range(len(boxes))]

    def unfitness(place: tuple[int, int]) -> tuple[bool, bool, float]:
        box = look_up.rows[place[0]][place[1]]
        return box.verdict != MEETS, box.value == NO_ANSWER, math.dist(place, middle)

    return min(places, key=unfitness)
