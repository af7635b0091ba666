"""Show a message about a log on the page, where buttons and fields stand in for the command's flags."""

import re
from pathlib import Path

Piece = str | dict[str, str]
"""Some text, or a button with the `name` and the `value` of the choice that it makes."""

# A flag that would settle a doubt: an option with its value, as in "--unit C", or a switch.
_SETTLING_FLAG = re.compile(
    r"--(?P<option>unit|time-unit|dates|clock-change) (?!says|sets)(?P<value>\w+)"
    r"|--(?P<switch>probe-stayed-in|predict)\b"
)
_FIELDS_BY_FLAG = {
    "--medium-column": "“Air or liquid”",
    "--column": "“Probes in the product”",
    "--time-unit": "“Unit of time”",
    "--unit": "“Unit of temperature”",
    "--dates": "“Order of dates”",
    "--clock-change": "“Summer time”",
}
_ANY_FLAG = re.compile("|".join(_FIELDS_BY_FLAG))
_VERB_BEFORE_A_FLAG = re.compile(r"\bgive(?= --)")


def with_buttons(message: str, log: Path) -> list[Piece]:
    """Split a message into its text, and a button for each flag that would settle it.

    >>> with_buttons("a.csv:3: the unit is unclear; give --unit C", Path("a.csv"))
    ['Line 3: the unit is unclear; choose ', {'name': 'unit', 'value': 'C'}, '']
    """
    message = _VERB_BEFORE_A_FLAG.sub("choose", _without_the_file(message, log))
    message = message[:1].upper() + message[1:]
    pieces: list[Piece] = []
    start = 0
    for flag in _SETTLING_FLAG.finditer(message):
        name = flag["option"] or flag["switch"]
        pieces.append(_with_fields_for_flags(message[start : flag.start()]))
        pieces.append({"name": name.replace("-", "_"), "value": flag["value"] or "true"})
        start = flag.end()
    return [*pieces, _with_fields_for_flags(message[start:])]


def _without_the_file(message: str, log: Path) -> str:
    """Shorten "a.csv:3: " to "line 3: ", since the page names the file already."""
    folder = rf"{re.escape(str(log.parent))}[\\/]"
    place = rf"(?:{folder})?{re.escape(log.name)}(?::(?P<line>\d+))?: "
    return re.sub(place, lambda match: f"line {match['line']}: " if match["line"] else "", message)


def _with_fields_for_flags(text: str) -> str:
    return _ANY_FLAG.sub(lambda flag: _FIELDS_BY_FLAG[flag[0]], text)
