"""Paper sizes."""

import re
from dataclasses import dataclass, field

from chartgen.errors import InputError, keyword, quoted, suggestion
from chartgen.units import parse_length

_ISO = {"a0": (841, 1189), "a1": (594, 841), "a2": (420, 594), "a3": (297, 420), "a4": (210, 297), "a5": (148, 210)}
_US_INCHES = {
    "letter": (8.5, 11),
    "legal": (8.5, 14),
    "tabloid": (11, 17),
    "ledger": (11, 17),
    "ansi a": (8.5, 11),
    "ansi b": (11, 17),
    "ansi c": (17, 22),
    "ansi d": (22, 34),
    "ansi e": (34, 44),
    "arch a": (9, 12),
    "arch b": (12, 18),
    "arch c": (18, 24),
    "arch d": (24, 36),
    "arch e": (36, 48),
    "arch e1": (30, 42),
}
_NAMED = _ISO | {name: (short * 25.4, long * 25.4) for name, (short, long) in _US_INCHES.items()}
_CUSTOM = re.compile(r"([\d.e+]+) *([a-w]*) *[x×] *([\d.e+]+) *([a-w]+)")
_WIDTH_ALONE = re.compile(r"([\d.]+) *([a-w]+?)(?: +wide)?")
SHORTEST_SIDE = 140  # mm
SHORTEST_OF_A_FIGURE = 50
_LONGEST_SIDE = 5000
_FIGURE_SHAPES = {"landscape": 0.75, "portrait": 1.3}  # height over width


@dataclass(frozen=True)
class Paper:
    """In mm. A named size lies in landscape until it is turned. A height of 0 is left to follow from the width."""

    width: float
    height: float
    is_named: bool = field(default=False, compare=False, repr=False)

    def turned(self, orientation: str | None) -> "Paper":
        short, long = sorted((self.width, self.height))
        if orientation == "landscape":
            return Paper(long, short)
        if orientation == "portrait":
            return Paper(short, long)
        return self

    def as_a_figure(self, orientation: str | None) -> "Paper":
        """A journal sets the width, so a size in numbers is never turned."""
        if self.is_named:
            return self.turned(orientation)
        return Paper(self.width, self.height or round(self.width * _FIGURE_SHAPES[orientation or "landscape"]))


def read_paper(typed: object, is_for_a_figure: bool = False) -> Paper:
    """
    >>> read_paper("a3"), read_paper("60 x 40 cm")
    (Paper(width=420, height=297), Paper(width=600.0, height=400.0))
    """
    text = re.sub(r'inch(es)?|["″”]', "in", keyword(typed))
    for name, (short, long) in _NAMED.items():
        if re.sub(r"^(us|iso|din)|[\s_-]", "", text) == name.replace(" ", ""):
            return Paper(long, short, is_named=True)
    if is_for_a_figure and (alone := _WIDTH_ALONE.fullmatch(text)):
        width = parse_length(alone[1], alone[2])
        if not SHORTEST_OF_A_FIGURE / _FIGURE_SHAPES["landscape"] <= width <= _LONGEST_SIDE / 2:
            raise InputError('a width alone must be from 67 mm to 2.5 m; give both sides, as in "60 x 50 mm"')
        return Paper(width, 0)
    if not (custom := _CUSTOM.fullmatch(text)):
        hint = suggestion(text, _NAMED)
        raise InputError(f'unknown paper size {quoted(typed)}; {hint} (or give a size such as "600 x 400 mm")')
    typed_width, unit_of_the_width, typed_height, unit = custom.groups()
    paper = Paper(parse_length(typed_width, unit_of_the_width or unit), parse_length(typed_height, unit))
    if max(paper.width, paper.height) > _LONGEST_SIDE:
        raise InputError(f"the paper {quoted(typed)} is larger than the limit of 5 m")
    least = SHORTEST_OF_A_FIGURE if is_for_a_figure else SHORTEST_SIDE
    if min(paper.width, paper.height) < least:
        smaller = "" if is_for_a_figure else f", or {SHORTEST_OF_A_FIGURE} mm with `theme: figure`"
        raise InputError(f"the paper {quoted(typed)} is too small: each side needs {least} mm{smaller}")
    return paper
