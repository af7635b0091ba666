"""Find the row of headings among the lines above a log's data, and join it with a row of units."""

import re
from typing import NamedTuple

from chartgen.logs import headings
from chartgen.logs.text.cells import TIME_KINDS, VALUE_KINDS, kind
from chartgen.logs.text.splitting import splitter

RowsByIndex = dict[int, list[str]]  # by the index of the line in the file


class Header(NamedTuple):
    at: int  # the index of its line
    data_start: int  # the index of the line after the headings and their units
    names: list[str]  # with their units


def split_headings(line: str, separator: str, width: int) -> list[str]:
    """Split a line that may hold the headings of `width` columns. Blanks may both part headings and stand in them."""
    split = splitter(separator)
    if separator != " ":
        return split(line)
    has_too_many_words = len(split(line)) > width
    line = line.strip()
    if has_too_many_words:
        line = line.removeprefix("# ")  # a comment's mark, and not the heading of the row numbers
    at_wide_gaps = re.split(r"\s{2,}|\t", line)
    if len(at_wide_gaps) == width:
        return at_wide_gaps
    words = split(line)
    if len(words) == 1 and len(line.split()) == width:  # in "min °C", the unit is a heading of its own
        return line.split()
    return words


def find_header(rows: RowsByIndex, time_column: int, value_count: int) -> Header | None:
    """Find the headings among these rows, for data that have `value_count` values in a row."""
    rows = {index: [" ".join(cell.split()) for cell in row] for index, row in rows.items()}
    rows_of_words = [index for index, row in rows.items() if _is_of_words(row, time_column)]
    wide_enough = [index for index in rows_of_words if _is_wide_enough(rows[index], value_count)]
    candidates = [index for index in wide_enough if not (_is_of_units(rows[index]) and index - 1 in wide_enough)]
    if not candidates:
        return None
    index = _likeliest_header(rows, candidates, rows_of_words, time_column)
    return _with_units(rows, index, rows_of_words, time_column)


def _is_of_words(row: list[str], time_column: int) -> bool:
    """Tell whether a row has text and no data. A whole number may be a channel's heading."""
    if len(row) <= time_column or kind(row[time_column]) in VALUE_KINDS:
        return False
    has_data = any(kind(cell) in TIME_KINDS or re.fullmatch(r"-?\d+[.,]\d+", cell) for cell in row)
    return not has_data and any(kind(cell) == "text" for cell in row)


def _count_filled(row: list[str]) -> int:
    return sum(cell != "" for cell in row)


def _is_wide_enough(row: list[str], value_count: int) -> bool:
    fewest = 2 if row[0] else 1  # a first cell that stands alone is a title
    return len(row) > 1 and _count_filled(row) >= max(value_count // 3, fewest)


def _is_of_units(row: list[str]) -> bool:
    return sum(map(headings.is_unit, row)) >= _count_filled(row) / 2


def _likeliest_header(rows: RowsByIndex, candidates: list[int], rows_of_words: list[int], time_column: int) -> int:
    """Choose among the candidates that are nearest to the data, preferring one that names a time."""
    nearest_first = candidates[::-1]
    nearest = nearest_first[0]
    for index in nearest_first[:4]:
        over_the_time = rows[index][time_column]
        only_words_follow = all(between in rows_of_words for between in range(index, nearest))
        if headings.is_time(over_the_time) and not headings.is_unit(over_the_time) and only_words_follow:
            return index
    for index in nearest_first[:3]:
        if any(map(headings.is_time, rows[index])):
            return index
    return nearest


def _with_units(rows: RowsByIndex, index: int, rows_of_words: list[int], time_column: int) -> Header:
    """Add the units, which may stand one or two rows under the names, with a row such as "Avg" or "Smp" under them."""
    names = rows[index]
    for units_index in (index + 1, index + 2):
        if units_index not in rows_of_words:
            break
        if any(map(headings.is_unit, rows[units_index])):
            units = [cell.strip("()[]") for cell in rows[units_index]] + [""] * len(names)
            names = [f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=False)]
            data_start = units_index + 1
            if data_start in rows_of_words and not rows[data_start][time_column]:
                data_start += 1
            return Header(index, data_start, names)
    return Header(index, index + 1, names)
