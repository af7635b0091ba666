"""What a cell holds. Cells that differ only in their digits share a shape, which is parsed once for all of them."""

import re
from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from chartgen.logs.text.packed import Alike, Cells, Ints
from chartgen.physics.arrays import Floats

LONGEST = 60
_EXACT_DIGITS = 15  # a float holds any whole number of so many
_ZEROS = str.maketrans("123456789", "0" * 9)

_MONTHS = "jan|ene|gen|jän feb|fév|fev mar|mär|mrz|mrt apr|avr|abr may|mai|mei|mag jun|juin|giu jul|juil|lug"
_MONTHS += " aug|aoû|ago sep|set oct|okt|ott|out nov dec|dez|déc|dic"
MONTHS = {name: number for number, names in enumerate(_MONTHS.split(), 1) for name in names.split("|")}
MONTH = rf"(?:{'|'.join(MONTHS)})[a-zéû]{{0,7}}\.?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +)?"
_ZONE = r"(?: *(?P<name>z|utc|gmt|[a-z]{1,3}[sde]t))?(?: *(?P<sign>[-+])(?P<zh>00?)(?::?(?P<zm>00))?)?"
# Before and after noon in English, Czech, Slovene, German, Dutch, Swedish, Finnish, Hungarian, Turkish, Vietnamese,
# Malay, Greek, Ukrainian, Arabic, Chinese, Japanese and Korean. Dots and blanks within them vary.
_MORNING = "am dop vorm vm fm ap de öö sa pg πμ дп ص 上午 午前 오전"
_AFTERNOON = "pm odp pop nachm nm em ip du ös ch ptg μμ пп م 下午 午後 오후"
HALF_OF_DAY = "(?:{})".format(
    "|".join(r"(?:\. ?| )?".join(word) + r"\.?" for word in f"{_MORNING} {_AFTERNOON}".split())
)
_HALF = rf"(?: *(?P<half>{HALF_OF_DAY}))?"
_HALF_FIRST = rf"(?:(?P<half_first>{HALF_OF_DAY}) *)?"
_CLOCK = (
    rf"{_HALF_FIRST}(?P<h>0{{1,4}})[:时時](?P<m>00?)(?:[:分](?P<s>00?)秒?|分)?"
    rf"(?:[.,:](?P<part>0{{1,9}}))?{_HALF}{_ZONE}"
)
_DOTTED = rf"{_HALF_FIRST}(?P<h>00?)[.h-](?P<m>00)(?:[.-](?P<s>00))?{_HALF}"
_DATES = (
    r"(?P<a>0000)[年년] ?(?P<b>00?)[月월] ?(?P<c>00?)[日일]",
    r"(?P<a>0000|00?)(?:[-/]|\. ?)(?P<b>00?)(?:[-/]|\. ?)(?P<c>0000|00?)\.?",
    rf"(?P<a>0000|00?)(?:st|nd|rd|th|\.)?[-/ ]?(?P<month>{MONTH})[-/, ]*(?P<c>0000|00?)",
    rf"(?P<month>{MONTH})[-/ ]*(?P<a>00?)(?:st|nd|rd|th)?[-/, ]+(?P<c>0000|00)",
)
_STAMPS = [
    *(rf"{_WEEKDAY}{date}(?:(?:t|_|,? +(?:at |- )?){clock})?" for clock in (_CLOCK, _DOTTED) for date in _DATES),
    *(rf"{_CLOCK},? +{date}" for date in _DATES),
    rf"{_WEEKDAY}(?P<month>{MONTH}) +(?P<a>00?) {_CLOCK} (?P<c>0000)",
    rf"(?P<a>0000)(?P<b>00)(?P<c>00)[t_ ]?(?P<h>00):?(?P<m>00):?(?P<s>00){_ZONE}",
    _CLOCK,
]
_STAMP_PATTERNS = [re.compile(rf"\s*'?{pattern}\s*", re.I) for pattern in _STAMPS]
_NUMBER = re.compile(
    r"\s*'?(?P<number>[-+]?(?:0+(?:[.,]0*)?|[.,]0+|(?P<groups>0{1,3}(?P<mark>[., '’])000(?:(?P=mark)000)*)(?:[.,]0+)?)"
    r"(?:e[-+]?0+)?)\s*(?:(?:°|deg(?:rees?)?)? ?"
    r"(?P<unit>[cfk]|ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d)|°)?\s*",
    re.I,
)


def is_afternoon(marker: str) -> bool:
    """
    >>> is_afternoon("p. m."), is_afternoon("odp."), is_afternoon("午前")
    (True, True, False)
    """
    return re.sub("[. ]", "", marker).lower() in _AFTERNOON.split()


def match_stamp(shape: str) -> re.Match[str] | None:
    if len(shape) > LONGEST or shape.count("0") < 2:
        return None
    return next(filter(None, (pattern.fullmatch(shape) for pattern in _STAMP_PATTERNS)), None)


def kind(cell: str) -> str:
    """
    >>> [kind(cell) for cell in ("-1,5 °C", "3 Jan 2024 1:05 PM", "2024-01-03", "1:05", "OL", " ")]
    ['number', 'stamp', 'date', 'clock', 'text', '']
    """
    return _kind(cell.strip()[: LONGEST + 1].translate(_ZEROS))


@lru_cache(maxsize=4096)
def _kind(shape: str) -> str:
    if found := match_stamp(shape):
        fields = found.groupdict()
        return "clock" if "a" not in fields else "stamp" if fields["h"] else "date"
    return "number" if len(shape) <= LONGEST and _NUMBER.fullmatch(shape) else "text" if shape else ""


@dataclass(frozen=True)
class Numbers:
    values: Floats  # NaN where the cell holds none
    units: list[tuple[str, Ints]]  # a unit that follows the number, and the rows where it does
    marks: Ints  # the code of the mark in a number like 1,200, which might part thousands; else 0
    decimal: set[str]  # the marks that are surely decimal


def numbers(cells: Cells | list[str]) -> Numbers:
    result = Numbers(np.full(len(cells), np.nan), [], np.zeros(len(cells), np.int64), set())
    for alike in (cells if isinstance(cells, Cells) else Cells.of(cells)).by_shape(LONGEST):
        if not (found := _NUMBER.fullmatch(alike.shape)):
            continue
        start, end = found.span("number")
        places = list(range(start, end))
        if found["groups"]:
            if found["mark"] in found["number"][found.end("groups") - start :]:
                continue
            places = [place for place in places if alike.shape[place] != found["mark"]]
        elif doubtful := re.fullmatch(r"[-+]?0{1,3}([.,])000", found["number"]):
            result.marks[alike.rows] = ord(doubtful[1])
        else:
            result.decimal.update(set(found["number"]) & set(".,"))
        result.values[alike.rows] = _values(alike, places)
        if found["unit"]:
            result.units.append((found["unit"], alike.rows))
    result.values[np.abs(result.values) > 1e100] = np.nan
    return result


def _values(alike: Alike, places: list[int]) -> Floats:
    """Of the numbers that stand in these places."""
    shape = "".join(alike.shape[place] for place in places).replace(",", ".")
    digits = [place for place in places if alike.shape[place] == "0"]
    if "e" in shape.lower() or len(digits) > _EXACT_DIGITS:
        texts = alike.letters[:, places].tobytes().replace(b",", b".")
        with np.errstate(over="ignore"):
            return np.frombuffer(texts, f"S{len(places)}").astype(float)
    sign = -1.0 if shape.startswith("-") else 1.0
    return np.asarray(sign * alike.whole_number(digits) / 10.0 ** len(shape.partition(".")[2]))
