"""A column of readings in °C."""

import numpy as np

from chartgen.errors import InputError, quoted
from chartgen.logs import headings
from chartgen.logs.cells import Numbers
from chartgen.logs.notes import Notes
from chartgen.logs.rows import Rows
from chartgen.logs.table import Table
from chartgen.physics.arrays import Floats
from chartgen.units import Unit, parse_unit

_LABELS = {"C": "°C", "F": "°F", "K": "K"}
# What loggers write for an open or overloaded probe. Each is also a temperature, so it must stand out to count.
_SENTINELS = (-327.68, -327.67, -200, -127, -99.99, -99.9, -99, 327.67, 888, 888.8, 888.88, 999, 999.9, 999.99)
_HOTTEST = 3000.0  # as logged: above any probe's range, and below 3276.7


def celsius(
    table: Table, rows: Rows, column: int, read: Numbers, units: int | None, notes: Notes, fallback: Unit | None = None
) -> tuple[Floats, Unit]:
    """The readings, with NaN for those that cannot be one, and the unit of most of them."""
    values = _without_sentinels(read.values)
    scales = np.full(len(values), "", "U1")
    if units is not None:
        known = {cell: "".join(headings.scales(cell))[:1] for cell in set(rows.cells[units])}
        scales[:] = [known[cell] for cell in rows.cells[units]]
    for unit, where in read.units:
        if unit.upper() in _LABELS:
            scales[where] = unit.upper()
        else:
            values[where] = np.nan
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
    given = _given(notes)
    if given and stated and given not in stated and not fallback:
        scale, line = next(iter(stated.items()))
        option = notes.option("unit")
        raise notes.error(line, f"the file says {_LABELS[scale]}, but {option} says {_LABELS[given]}; leave it out")
    if (blank := valid & (scales == "")).any():
        choices = headed if len(headed) == 1 else set(stated) or ({given} if given else set())
        if not choices and fallback:
            choices = {fallback.label[-1]}
        scales[blank] = next(iter(choices)) if len(choices) == 1 else given or _from_preamble(table, column, notes)
    counts = {scale: int((scales == scale).sum()) for scale in _LABELS}
    for scale in filter(counts.get, counts):
        values[scales == scale] = _unit(scale).to_si(values[scales == scale])
    if sum(map(bool, counts.values())) > 1:
        notes.warn(max(stated.values()), "the unit changes within the log; each reading is converted from its own")
    values[values <= -273.15] = np.nan
    return values, _unit(max(counts, key=counts.__getitem__))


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
    for place, texts in (("lines above the table", table.preamble), ("other headings", table.names)):
        found = {scale for text in texts for scale in headings.scales(text) if scale != "K" or "kelvin" in text.lower()}
        if len(found) == 1:
            scale = found.pop()
            notes.report.append(f"the unit, {_LABELS[scale]}, comes from the {place}")
            return scale
        if found:
            break
    fault = f"the file does not settle the unit of {quoted(table.title(column))}"
    raise notes.error(table.header, f"{fault}; give {notes.option('unit', *_LABELS)}")


def _without_sentinels(values: Floats) -> Floats:
    values = np.where((values > _HOTTEST) | (values < -460), np.nan, values)
    suspect = np.isin(values, _SENTINELS)
    sound = np.flatnonzero(~suspect & ~np.isnan(values))
    if sound.size:
        suspect &= np.abs(values - np.interp(np.arange(len(values)), sound, values[sound])) > 50
    values[suspect] = np.nan
    return values
