"""The ways in which loggers write timestamps and numbers.

The patterns match a cell's shape, which has 0 for each digit (see `packed`). A timestamp's groups are:

- `date1`, `date2` and `date3`: the numbers of the date, in the order of the file. `month` stands in for `date2` where
  the month has a name.
- `hour`, `minute`, `second` and `fraction`.
- `half_before` or `half_after`: AM or PM, before or after the clock reading.
- `zone`, a name; or `sign`, `zone_hours` and `zone_minutes`.
"""

import re

LONGEST_CELL = 60  # letters of a timestamp or a number

_MONTH_NAMES = (
    "jan ene gen jän",
    "feb fév fev",
    "mar mär mrz mrt",
    "apr avr abr",
    "may mai mei mag",
    "jun juin giu",
    "jul juil lug",
    "aug aoû ago",
    "sep set",
    "oct okt ott out",
    "nov",
    "dec dez déc dic",
)
_MONTH_NUMBERS = {name: number for number, names in enumerate(_MONTH_NAMES, 1) for name in names.split()}
MONTH = rf"(?:{'|'.join(_MONTH_NUMBERS)})[a-zéû]{{0,7}}\.?"
_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? +)?"
_DATES = (
    # 2024年3月14日
    r"(?P<date1>0000)[年년] ?(?P<date2>00?)[月월] ?(?P<date3>00?)[日일]",
    # 2024-03-14, 14.3.24, 3/14/2024
    r"(?P<date1>0000|00?)(?:[-/]|\. ?)(?P<date2>00?)(?:[-/]|\. ?)(?P<date3>0000|00?)\.?",
    # 14-Mar-24, 14th March 2024
    rf"(?P<date1>0000|00?)(?:st|nd|rd|th|\.)?[-/ ]?(?P<month>{MONTH})[-/, ]*(?P<date3>0000|00?)",
    # March 14, 2024
    rf"(?P<month>{MONTH})[-/ ]*(?P<date1>00?)(?:st|nd|rd|th)?[-/, ]+(?P<date3>0000|00)",
)

# Before and after noon in English, Czech, Slovene, German, Dutch, Swedish, Finnish, Hungarian, Turkish, Vietnamese,
# Malay, Greek, Ukrainian, Arabic, Chinese, Japanese and Korean.
_MORNING = "am dop vorm vm fm ap de öö sa pg πμ дп ص 上午 午前 오전"
_AFTERNOON = "pm odp pop nachm nm em ip du ös ch ptg μμ пп م 下午 午後 오후"


def _with_optional_dots(word: str) -> str:
    """Return a pattern that matches "pm", "p.m." and "p. m." alike."""
    return r"(?:\. ?| )?".join(word) + r"\.?"


HALF_OF_DAY = "(?:" + "|".join(map(_with_optional_dots, f"{_MORNING} {_AFTERNOON}".split())) + ")"
_HALF_BEFORE = rf"(?:(?P<half_before>{HALF_OF_DAY}) *)?"
_HALF_AFTER = rf"(?: *(?P<half_after>{HALF_OF_DAY}))?"
_ZONE = (
    r"(?: *(?P<zone>z|utc|gmt|[a-z]{1,3}[sde]t))?"
    r"(?: *(?P<sign>[-+])(?P<zone_hours>00?)(?::?(?P<zone_minutes>00))?)?"
)
# 14:30, 2:30:05.5 PM, 14時30分
_CLOCK = (
    rf"{_HALF_BEFORE}(?P<hour>0{{1,4}})[:时時](?P<minute>00?)(?:[:分](?P<second>00?)秒?|分)?"
    rf"(?:[.,:](?P<fraction>0{{1,9}}))?{_HALF_AFTER}{_ZONE}"
)
# 14.30 or 14h30, which is a time only after a date
_DOTTED_CLOCK = rf"{_HALF_BEFORE}(?P<hour>00?)[.h-](?P<minute>00)(?:[.-](?P<second>00))?{_HALF_AFTER}"
_BEFORE_A_CLOCK = "(?:t|_|,? +(?:at |- )?)"
_STAMPS = (
    *(rf"{_WEEKDAY}{date}(?:{_BEFORE_A_CLOCK}{_CLOCK})?" for date in _DATES),
    *(rf"{_WEEKDAY}{date}(?:{_BEFORE_A_CLOCK}{_DOTTED_CLOCK})?" for date in _DATES),
    *(rf"{_CLOCK},? +{date}" for date in _DATES),
    # Thu Mar 14 14:30:00 2024
    rf"{_WEEKDAY}(?P<month>{MONTH}) +(?P<date1>00?) {_CLOCK} (?P<date3>0000)",
    # 20240314T143000
    rf"(?P<date1>0000)(?P<date2>00)(?P<date3>00)[t_ ]?(?P<hour>00):?(?P<minute>00):?(?P<second>00){_ZONE}",
    _CLOCK,
)
# A spreadsheet may put an apostrophe before a value, to keep it as text.
_STAMP_PATTERNS = [re.compile(rf"\s*'?{pattern}\s*", re.I) for pattern in _STAMPS]

_PLAIN_DIGITS = r"0+(?:[.,]0*)?|[.,]0+"
_GROUPED_DIGITS = r"(?P<groups>0{1,3}(?P<mark>[., '’])000(?:(?P=mark)000)*)(?:[.,]0+)?"  # 1,234,567.8
_UNIT = r"(?:°|deg(?:rees?)?)? ?(?P<unit>[cfk]|ms|s|secs?|seconds?|mins?|minutes?|h|hrs?|hours?|d)"
NUMBER = re.compile(
    rf"\s*'?(?P<number>[-+]?(?:{_PLAIN_DIGITS}|{_GROUPED_DIGITS})(?:e[-+]?0+)?)\s*(?:{_UNIT}|°)?\s*", re.I
)


def match_stamp(shape: str) -> re.Match[str] | None:
    """Match the shape of a date, a clock reading or both."""
    if len(shape) > LONGEST_CELL or shape.count("0") < 2:
        return None
    for pattern in _STAMP_PATTERNS:
        if match := pattern.fullmatch(shape):
            return match
    return None


def month_number(name: str) -> int:
    """Return a month's number from 1, or 0 for an unknown name.

    >>> month_number("March"), month_number("juin"), month_number("juillet")
    (3, 6, 7)
    """
    name = name.lower()
    return _MONTH_NUMBERS.get(name[:4]) or _MONTH_NUMBERS.get(name[:3], 0)


def is_afternoon(marker: str) -> bool:
    """
    >>> is_afternoon("p. m."), is_afternoon("odp."), is_afternoon("午前")
    (True, True, False)
    """
    return re.sub("[. ]", "", marker).lower() in _AFTERNOON.split()
