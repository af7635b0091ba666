"""The rows that give no sound reading. They are counted for the report, and kept for a verdict to weigh."""

import re

import numpy as np

from chartgen.errors import quoted
from chartgen.logs import headings
from chartgen.logs.log import Skipped
from chartgen.logs.notes import Notes
from chartgen.logs.table.rows import Rows
from chartgen.logs.text.cells import kind
from chartgen.logs.text.packed import Ints
from chartgen.physics.arrays import Floats

_ALARM = re.compile(r"[>↑▲]|\+\+|\b(?:hi|high|hoch|over\w*|alarm\w*|alert|warm|hot)\b", re.I)
_FOOTER = "number|samples|readings|points|records|rows|limit|serial|interval|rate|duration|batch|lot|deviation|range"


def report_rows_without_a_reading(rows: Rows, probe: int, without_a_reading: Ints, notes: Notes) -> None:
    """Report these rows by what they hold in place of the probe's reading."""
    cells = rows.cells[probe]
    lines: dict[str, list[int]] = {"remark": [], "blank": [], "overlong": [], "marker": []}
    first_marker = ""
    for row, line in zip(without_a_reading.tolist(), rows.lines[without_a_reading].tolist(), strict=True):
        if not cells[row].strip():
            lines["remark" if line in rows.remarks else "blank"].append(line)
        elif line in rows.overlong:
            lines["overlong"].append(line)
        else:
            lines["marker"].append(line)
            first_marker = first_marker or cells[row]
    notes.skip(lines["remark"], "remark")
    notes.skip(lines["blank"], "blank", lost=True)
    notes.skip(lines["overlong"], "overlong", lost=True)
    notes.skip(lines["marker"], "marker", lost=True, cell=quoted(first_marker))


def skipped_rows(rows: Rows, probe: int, time_column: int, used: Ints, seconds: Floats, shown: Floats) -> Skipped:
    """Return the rows that should have held a reading of this probe, and are not among the `used` ones.

    `used` is in the order of time. `seconds` and `shown` have the time and the °C of each row, or NaN.
    """
    is_skipped = ~np.isnan(seconds) | ~np.isnan(shown)  # a row with neither is a remark, or of another probe's run
    is_skipped[used] = False
    for row in np.flatnonzero(is_skipped & np.isnan(seconds)).tolist():
        label = rows.cells[time_column][row].strip()
        if kind(label) == "text" and headings.says(label, _FOOTER):  # as in "Number of readings, 61"
            is_skipped[row] = False

    skipped = np.flatnonzero(is_skipped)
    is_newest_first = used[0] > used[-1]
    if is_newest_first:
        skipped = skipped[::-1]
        following = np.searchsorted(-used, -skipped)
    else:
        following = np.searchsorted(used, skipped)
    previous_rows = used[np.maximum(following - 1, 0)]
    texts = [rows.cells[probe][row] for row in skipped.tolist()]
    alarms = {text for text in set(texts) if _ALARM.search(text)}
    return Skipped(
        lines=rows.lines[skipped],
        following=following,
        delay=seconds[skipped] - seconds[previous_rows],
        temperature=shown[skipped],
        is_alarm=np.array([text in alarms for text in texts], bool),
    )
