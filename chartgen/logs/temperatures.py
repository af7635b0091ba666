"""A column of readings in °C."""

import re
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.table.table import Table
from chartgen.logs.text.cells import Numbers, numbers
from chartgen.logs.text.packed import Cells
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit

_LABELS = {"C": "°C", "F": "°F", "K": "K"}
# What loggers write for an open or overloaded probe. Each is also a temperature, so it must stand out to count.
_SENTINELS = [-327.68, -327.67, -200, -127, -99.99, -99.9, -99, 327.67, 888, 888.8, 888.88, 999, 999.9, 999.99]
_SENTINELS += [-3276.8, -999.9, -999, -888, -199.9, -196.6, -100, -128, 1370, 1372, 1768, 2047.75, 2498, 2501.6]
_HOTTEST = 3000.0  # as logged: above any probe's range, and below 3276.7
_COLDEST = -200.0  # °C. Liquid nitrogen is at −196, and an open thermocouple reads −270.
# A number with a flag before or after it: "9.5*", "(12)", "14.1 (alarm)", "HI 14.1". In "Err 3" the number is a code.
_FLAGGED = re.compile(
    r"(?:[^\w+-]*|[^\d+-]*(?=[-+]?\d+[.,]\d))"
    r"(?P<reading>[-+]?\d+(?:[.,]\d+)?(?: ?°?[CFK](?![a-z]))?)(?![\d:]|[Ee][-+\d]).*"
)


@dataclass(frozen=True, eq=False)
class Temperatures:
    """In °C, with an item for each row."""

    sound: Floats  # NaN where the cell is anything but a plain reading
    shown: Floats  # also with the readings that bear a flag
    unit: Unit  # of most of them in the file
    is_unit_guessed: bool


def celsius(
    table: Table, rows: Rows, column: int, units: int | None, notes: Notes, fallback: Unit | None = None
) -> Temperatures:
    read = numbers(rows.cells[column])
    is_flagged = _add_flagged_readings(read, rows.cells[column])
    is_flagged |= np.isin(rows.lines, list(rows.overlong))
    values = _without_sentinels(read.values)
    is_guessed = False
    scales = np.full(len(values), "", "U1")
    if units is not None:
        known = {cell: "".join(headings.scales(cell))[:1] for cell in set(rows.cells[units])}
        scales[:] = [known[cell] for cell in rows.cells[units]]
    for unit, where in read.units:
        if unit.upper() in _LABELS:
            scales[where] = unit.upper()
        else:  # as in "9.5 H", for high
            is_flagged[where] = True
    valid = ~np.isnan(values)
    scales[~valid] = ""
    stated = {scale: int(rows.lines[np.argmax(scales == scale)]) for scale in _LABELS if (scales == scale).any()}
    headed = headings.scales(table.names[column])
    if headed == {"K"} and valid.any() and np.median(values[valid]) < 150:
        headed = set()  # the type of a thermocouple
    if len(headed) == 1:
        if len(stated) == 1 and headed != set(stated):
            [(scale, line)] = stated.items()
            raise notes.error(
                line, f"this row is in {_LABELS[scale]}, but its heading is {quoted(table.names[column])}"
            )
        stated |= dict.fromkeys(headed, table.header)
        _refuse_a_second_heading(rows, column, np.flatnonzero(~valid).tolist(), headed, notes)
    given = _given(notes)
    if given and stated and given not in stated and not fallback:
        scale, line = next(iter(stated.items()))
        option = notes.option("unit")
        raise notes.error(line, f"the file says {_LABELS[scale]}, but {option} says {_LABELS[given]}; leave it out")
    if (blank := valid & (scales == "")).any():
        choices = headed if len(headed) == 1 else set(stated) or ({given} if given else set())
        if not choices and fallback:
            choices = {fallback.label[-1]}
        if len(choices) == 1:
            scales[blank] = next(iter(choices))
        elif given:
            scales[blank] = given
        else:
            scales[blank] = _from_preamble(table, column, notes)
            is_guessed = not any(
                headings.scales(line) and headings.says(line, "units?|scale") for line in table.preamble
            )
    counts = {scale: int((scales == scale).sum()) for scale in _LABELS}
    for scale in filter(counts.get, counts):
        values[scales == scale] = _unit(scale).to_si(values[scales == scale])
    if sum(map(bool, counts.values())) > 1:
        notes.warn(max(stated.values()), say("reading.unit_changes"))
    values[values <= _COLDEST] = np.nan
    unit_of_most = _unit(max(counts, key=counts.__getitem__))
    return Temperatures(np.where(is_flagged, np.nan, values), values, unit_of_most, is_guessed)


def _add_flagged_readings(read: Numbers, cells: Cells) -> NDArray[np.bool_]:
    """Put the number of each flagged cell into `read`, and return which cells those are."""
    unread = np.flatnonzero(np.isnan(read.values)).tolist()
    matches = {text: _FLAGGED.fullmatch(text.strip()[:100]) for text in {cells[row] for row in unread}}
    readings = {text: match["reading"] for text, match in matches.items() if match}
    flagged = np.array([row for row in unread if cells[row] in readings], np.int64)
    found = numbers([readings[cells[row]] for row in flagged.tolist()])
    read.values[flagged] = found.values
    read.units.extend((unit, flagged[where]) for unit, where in found.units)
    is_flagged = np.zeros(len(cells), bool)
    is_flagged[flagged] = True
    return is_flagged


def _refuse_a_second_heading(rows: Rows, column: int, unread: list[int], headed: set[str], notes: Notes) -> None:
    """Two exports may have been joined, the second in another unit."""
    for text, row in {rows.cells[column][row]: row for row in unread}.items():
        if headings.scales(text) - headed and not re.match(r"\W*\d", text) and len(text.strip()) > 1:
            raise notes.error(rows.lines[row], f"{quoted(text)} changes the unit; save each part in a file of its own")


def _unit(scale: str) -> Unit:
    return parse_unit(_LABELS[scale], "temperature")


def _given(notes: Notes) -> str | None:
    if (typed := notes.options.unit) is None:
        return None
    try:
        label = parse_unit(typed, "temperature").label
    except InputError:
        label = ""
    if label not in _LABELS.values():
        raise notes.error(0, f"{quoted(typed)} is no unit of a log; give {notes.option('unit', *_LABELS)}")
    return label[-1]


def _from_preamble(table: Table, column: int, notes: Notes) -> str:
    for place, texts in (("above", table.preamble), ("headings", table.names)):
        found = {scale for text in texts for scale in headings.scales(text) if scale != "K" or "kelvin" in text.lower()}
        if len(found) == 1:
            scale = found.pop()
            notes.report.append(say(f"reading.unit_from_{place}", unit=_LABELS[scale]))
            return scale
        if found:
            break
    fault = f"the file does not settle the unit of {quoted(table.title(column))}"
    raise notes.error(table.header, f"{fault}; give {notes.option('unit', *_LABELS)}")


def _without_sentinels(values: Floats) -> Floats:
    values = np.where((values > _HOTTEST) | (values < -460), np.nan, values)
    suspect = np.isin(values, _SENTINELS)
    sound = np.flatnonzero(~suspect & ~np.isnan(values))
    if sound.size and suspect.any():
        suspect &= np.abs(values - np.interp(np.arange(len(values)), sound, values[sound])) > 50
    values[suspect] = np.nan
    return values
