"""The fixed phrases of a sheet, which a spec's `wording` may replace. A word in braces is filled in."""

import re
from collections.abc import Mapping

from chartgen.markup import Markup

PHRASES = {
    "how_to_read": "How to read this chart",
    "example": "Example: {value}",
    "mark": "Mark the {name}",
    "mark_how": "Find your value on its scale.",
    "align": "Read the {name}",
    "align_how": "Lay a straightedge through both marks. Read where it crosses the third scale.",
    "join": "Join the first two values",
    "join_how": "Lay a straightedge from the {first} to the {second}. Mark where it crosses the turning line.",
    "turn": "Turn to the {name}",
    "turn_how": "Keep the straightedge on that mark, and swing it to your value.",
    "read_off": "Read the {name}",
    "read_off_how": "Read where the straightedge now crosses its scale.",
    "turning_line": "Turning line",
    "accuracy": "Accuracy",
    "alignment": "Largest alignment error: {distance} on this paper, or {amount} in the answer. "
    "Measured at {count} points that the fit did not use.",
}
FIELD = re.compile(r"\{(\w+)\}")


class Wording:
    def __init__(self, own: Mapping[str, Markup]) -> None:
        self._phrases = PHRASES | dict(own)

    def __call__(self, key: str, **fields: Markup) -> Markup:
        return FIELD.sub(lambda match: fields.get(match[1], match[0]), self._phrases[key])
