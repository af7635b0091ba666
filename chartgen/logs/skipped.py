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


def account_for_gaps(rows: Rows, probe: int, temperature: Floats, of_this_run: Ints, notes: Notes) -> None:
    """Report the rows of this probe's run that have no sound reading."""
    cells, gaps = rows.cells[probe], of_this_run[np.isnan(temperature[of_this_run])].tolist()
    blank = rows.lines[[row for row in gaps if not cells[row].strip()]].tolist()
    notes.skip([line for line in blank if line in rows.remarks], "remark")
    notes.skip([line for line in blank if line not in rows.remarks], "blank", lost=True)
    marked = [row for row in gaps if cells[row].strip()]
    overlong = [line for line in rows.lines[marked].tolist() if line in rows.overlong]
    notes.skip(overlong, "overlong", lost=True)
    if marked := [row for row in marked if rows.lines[row] not in rows.overlong]:
        notes.skip(rows.lines[marked].tolist(), "marker", lost=True, cell=quoted(cells[marked[0]]))


def skipped_rows(rows: Rows, probe: int, clock: int, used: Ints, seconds: Floats, shown: Floats) -> Skipped:
    """`used` has the rows of the sound readings in the order of time. `shown` is the °C that each row shows, if any."""
    is_skipped = np.ones(len(seconds), bool)
    is_skipped[used] = False
    is_skipped &= ~(np.isnan(seconds) & np.isnan(shown))  # a remark, or a row of another probe's run
    for row in np.flatnonzero(is_skipped & np.isnan(seconds)).tolist():
        label = rows.cells[clock][row].strip()
        if kind(label) == "text" and headings.says(label, _FOOTER):
            is_skipped[row] = False
    skipped = np.flatnonzero(is_skipped)
    if used[0] > used[-1]:
        skipped = skipped[::-1]
        following = np.searchsorted(-used, -skipped)
    else:
        following = np.searchsorted(used, skipped)
    texts = [rows.cells[probe][row] for row in skipped.tolist()]
    alarms = {text for text in set(texts) if _ALARM.search(text)}
    return Skipped(
        lines=rows.lines[skipped],
        following=following,
        delay=seconds[skipped] - seconds[used[np.maximum(following - 1, 0)]],
        temperature=shown[skipped],
        is_alarm=np.array([text in alarms for text in texts], bool),
    )
