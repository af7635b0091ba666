"""What kind of value a cell holds, and the numbers in a column of cells."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from chartgen.logs.text.packed import Cells, Ints, ShapeGroup
from chartgen.logs.text.patterns import LONGEST_CELL, NUMBER, match_stamp
from chartgen.physics.arrays import Floats

TIME_KINDS = ("stamp", "date", "clock")
VALUE_KINDS = ("number", *TIME_KINDS)

_EXACT_DIGITS = 15  # a float holds any whole number of so many
_LARGEST_NUMBER = 1e100
_DIGITS_TO_ZEROS = str.maketrans("123456789", "0" * 9)
_AMBIGUOUS_SHAPE = re.compile(r"[-+]?0{1,3}(?P<mark>[.,])000")  # 1,200 may be 1.2 or 1200


def kind(cell: str) -> str:
    """Return one of `VALUE_KINDS`, or "text", or "" for an empty cell.

    >>> [kind(cell) for cell in ("-1,5 °C", "3 Jan 2024 1:05 PM", "2024-01-03", "1:05", "OL", " ")]
    ['number', 'stamp', 'date', 'clock', 'text', '']
    """
    return _kind_of_shape(cell.strip()[: LONGEST_CELL + 1].translate(_DIGITS_TO_ZEROS))


@lru_cache(maxsize=4096)
def _kind_of_shape(shape: str) -> str:
    if not shape:
        return ""
    if match := match_stamp(shape):
        if "date1" not in match.groupdict():
            return "clock"
        return "stamp" if match["hour"] else "date"
    if len(shape) <= LONGEST_CELL and NUMBER.fullmatch(shape):
        return "number"
    return "text"


@dataclass(frozen=True)
class Numbers:
    """The numbers in a column. One like 1,200 is read as 1.2, and noted in `ambiguous_marks`."""

    values: Floats  # NaN where the cell holds none
    units: list[tuple[str, Ints]]  # a unit that follows the number, and the rows where it does
    ambiguous_marks: Ints  # for each row, the character code of a mark that might part thousands; else 0
    decimal_marks: set[str]  # the marks that are surely decimal


def numbers(cells: Cells | list[str]) -> Numbers:
    if not isinstance(cells, Cells):
        cells = Cells.of(cells)
    result = Numbers(np.full(len(cells), np.nan), [], np.zeros(len(cells), np.int64), set())
    for group in cells.by_shape(LONGEST_CELL):
        match = NUMBER.fullmatch(group.shape)
        if not match:
            continue
        places = list(range(*match.span("number")))
        if match["groups"]:
            thousands_mark = match["mark"]
            after_the_groups = group.shape[match.end("groups") : match.end("number")]
            if thousands_mark in after_the_groups:  # as in 1.234.5
                continue
            places = [place for place in places if group.shape[place] != thousands_mark]
        elif ambiguous := _AMBIGUOUS_SHAPE.fullmatch(match["number"]):
            result.ambiguous_marks[group.rows] = ord(ambiguous["mark"])
        else:
            result.decimal_marks.update(mark for mark in ".," if mark in match["number"])
        result.values[group.rows] = _read_values(group, places)
        if match["unit"]:
            result.units.append((match["unit"], group.rows))
    result.values[np.abs(result.values) > _LARGEST_NUMBER] = np.nan
    return result


def _read_values(group: ShapeGroup, places: list[int]) -> Floats:
    """Return the number that stands in these places of each cell."""
    shape = "".join(group.shape[place] for place in places).replace(",", ".")
    digit_places = [place for place in places if group.shape[place] == "0"]
    if "e" in shape.lower() or len(digit_places) > _EXACT_DIGITS:
        texts = group.letters[:, places].tobytes().replace(b",", b".")
        with np.errstate(over="ignore"):
            return np.frombuffer(texts, f"S{len(places)}").astype(float)
    sign = -1.0 if shape.startswith("-") else 1.0
    decimals = len(shape.partition(".")[2])
    return np.asarray(sign * group.whole_number(digit_places) / 10.0**decimals)
