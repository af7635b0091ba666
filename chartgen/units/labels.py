"""A unit as symbols with powers, and the one way in which it is printed."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import TypeAlias

from chartgen.units.symbols import BY_LABEL, KINDS

Reading: TypeAlias = tuple[tuple[str, int], ...]
"""One meaning of a unit's text, as pairs of a symbol's label and its power: W/m² is (("W", 1), ("m", -2))."""

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_WATT_HOURS = re.compile(r"^h ([kM]?W)$")
_CUSTOMARY_LABELS = {"ft³/min": "cfm", "ft³/(min ton)": "cfm/ton"}


def in_order(factors: Iterable[tuple[str, int]]) -> Reading:
    """Gather like symbols on each side of the slash, and sort them for printing. Nothing cancels: kW/kW stays."""
    above: Counter[str] = Counter()
    below: Counter[str] = Counter()
    for symbol, power in factors:
        side = below if power < 0 else above
        side[symbol] += power
    return (*_sorted_by_kind(above), *_sorted_by_kind(below))


def _sorted_by_kind(powers: Counter[str]) -> list[tuple[str, int]]:
    symbols = sorted(powers, key=lambda symbol: (KINDS.index(BY_LABEL[symbol].kind), symbol))
    return [(symbol, powers[symbol]) for symbol in symbols]


def label(reading: Reading) -> str:
    """Write a reading as a sheet prints it.

    >>> label((("W", 1), ("m", -2), ("K", -1)))
    'W/(m² K)'
    """
    above = [_with_power(symbol, power) for symbol, power in reading if power > 0]
    below = [_with_power(symbol, -power) for symbol, power in reading if power < 0]
    text = _WATT_HOURS.sub(r"\1h", " ".join(above)) or "1"
    if len(below) == 1:
        text += f"/{below[0]}"
    elif below:
        text += f"/({' '.join(below)})"
    return _CUSTOMARY_LABELS.get(text, text)


def _with_power(symbol: str, power: int) -> str:
    return symbol if power == 1 else symbol + str(power).translate(_SUPERSCRIPTS)
