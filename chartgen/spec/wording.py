"""The fixed phrases of a sheet, which a spec's `wording` may replace. A word in braces is filled in."""

import re
from collections.abc import Mapping

from chartgen.markup import Markup

PHRASES = {
    "how_to_read": "How to read this chart",
    "example": "Example: {value}",
    "find": "Find the {name}",
    "measure": "Measure the {name}",
    "measure_how": "Take the largest piece.",
    "find_x_how": "Start on the bottom scale.",
    "find_y_how": "Start on the left scale.",
    "go_up": "Go up to your curve",
    "go_right": "Go right to your curve",
    "to_curve_how": "Stop at the {name}.",
    "between": "Between curves, estimate.",
    "between_greater": "Between two, take the greater {name}.",
    "between_smaller": "Between two, take the smaller {name}.",
    "read_left": "Go left and read the {name}",
    "read_down": "Go down and read the {name}",
    "read_how": "This is the {name}.",
    "read_all": "Read the answers",
    "read_all_how": "Do the same on each chart.",
    "read_curve_how": "See which curves the two lines meet between.",
    "mark": "Mark the {name}",
    "mark_how": "Find your value on its scale.",
    "align": "Read the {name}",
    "align_how": "Lay a straightedge through both marks. Read where it crosses this scale.",
    "join": "Join the first two values",
    "join_how": "Lay a straightedge from the {first} to the {second}. Mark where it crosses the turning line.",
    "turn": "Turn to the {name}",
    "turn_how": "Keep the straightedge on that mark, and swing it to your value.",
    "read_off": "Read the {name}",
    "read_off_how": "Read where the straightedge now crosses its scale.",
    "turning_line": "Turning line",
    "accuracy": "Accuracy",
    "alignment": "Largest alignment error: {distance} on this paper, or {amount} in the answer. "
    "Measured at {count} points that the fit did not use. Marks that are each 0.3\xa0mm off typically cost {pencil}.",
    "predicted": "Predicted values. Confirm with a probe.",
    "scale_bar": "Measure this bar to check the scale of the print.",
    "site": "Site",
    "line": "Line",
    "product": "Product",
    "date": "Date",
    "revision": "Revision",
    "fingerprint": "Spec fingerprint",
    "approved_by": "Approved by",
    "signature": "Signature and date",
    "conditions": "Conditions",
    "source": "Source",
    "assumptions": "Assumptions",
    "valid_range": "Valid range",
    "properties": "Properties",
    "freezing": "Freezing",
    "microbes": "Microbes",
    "rule": "Rule",
    "equations": "Equations",
    "fit": "Fit",
    "data": "Data",
    "notes": "Notes",
    "symbols": "Symbols",
    "recomputed": "Recomputed from the equations; not traced from a printed figure.",
    "curves_of": "Curves of {name}",
    "outside": "Outside the valid range: {reason}",
    "band": "Shaded: where a curve may lie, given the uncertainty",
    "meets": "Meets the rule",
    "fails": "Does not meet the rule",
    "border": "The limit",
    "unjudged": "Cannot be judged",
    "core": "Core",
    "surface": "Surface",
    "point": "Probe",
    "bottom": "Bottom",
    "cooled_both": "Heat leaves through both faces",
    "cooled_one": "Heat leaves through the top only",
    "cooled_all": "Heat leaves all round",
    "heated_both": "Heat enters through both faces",
    "heated_one": "Heat enters through the top only",
    "heated_all": "Heat enters all round",
    "exchanged_both": "Heated or cooled through both faces",
    "exchanged_one": "Heated or cooled through the top only",
    "exchanged_all": "Heated or cooled all round",
    "unequal_faces": "Heat transfer is set for each face",
    "hours": "hours",
    "minutes": "minutes",
    "inches": "inches",
}
FIELD = re.compile(r"\{(\w+)\}")


class Wording:
    def __init__(self, own: Mapping[str, Markup]) -> None:
        self._phrases = PHRASES | dict(own)

    def __call__(self, key: str, **fields: Markup) -> Markup:
        return FIELD.sub(lambda match: fields.get(match[1], match[0]), self._phrases[key])
