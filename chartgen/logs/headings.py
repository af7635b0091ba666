"""What a column's heading says of its content and its unit."""

import re

SECONDS_PER_UNIT = {"ms": 1e-3, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}

# Patterns for `says`, which matches whole words in lower case.
_TIME_UNIT_WORDS = {
    "ms": "ms|msecs?|millis|milliseconds?",
    "s": "s|secs?|seconds?|sek|sekunden?|secondes|segundos",
    "min": "mins?|minutes?|minuten|minutos",
    "h": "h|hrs?|hours?|std|stunden?|heures|horas",
    "d": "d|days?|tage",
}
_ANY_TIME_UNIT = "|".join(_TIME_UNIT_WORDS.values())
_TIME = (
    "time|timestamp|date|datetime|elapsed|duration|runtime|clock|epoch|unix|zeit|uhrzeit|zeitstempel|datum|temps|heure"
    "|tiempo|fecha|hora|tijd|tid|x value|čas|czas|ora"
)
_PROBE = r"temp|temp[eé]ratu[a-z]*|probe|core|thermocouple|tc|product|food|meat|air|ambient|center|surface"
_PRODUCT = "core|product|food|meat|center|centre|internal|kern[a-z]*"
_AIR = "air|ambient|medium|luft|lufttemperatur|raumtemperatur|umgebung|aire|ambiente|ambiante"
_EQUIPMENT = "room|chiller|cooler|freezer|fridge|oven|smokehouse|retort|chamber|cabinet|bath|water|brine|steam|raum"
_BESIDE_A_MEDIUM = "temp|temp[eé]ratu[a-z]*|t|deg|deg[cf]|o?[cfk]|ch|channel|tc|supply|return|blast|cold|dry|bulb"
_NEVER_A_PROBE = (
    r"dew ?(?:point|pt)?|dp|taupunkt|rh|humid[a-zé]*|hum|\w*feuchte?|batt|battery|batterie|bat|vbat|[a-z]?volt[a-z]*|mv"
    "|set ?point|set|sp|soll[a-z]*|target|alarms?|limits?|threshold|index|status|wet ?bulb|vpd"
)
_SELDOM_A_PROBE = (  # but "Door temp SN 7" is one
    "serial|sn|id|idx|pressure|lux|intensity|rssi|signal|state|door|count|batch|lot|weight|speed"
    "|sequence|seq|session|counter|light|illuminance|current|power|flow|rpm|seconds|checksum|crc|rn"
)
_COUNTER = r"n|no|nr|num|number|row|line|(?:record|rec|sample|scan|point)s?(?: no| nr| number)?|reading (?:no|number)"
_EVENT = "host|coupler|end of file|stopped|button|events?|notes?|comments?|remarks?"

_UNIT_OF_ANOTHER_QUANTITY = re.compile(
    r"(?:[(\[]|[:,] ?)(?:m?V|m?A|[hkM]?Pa|m?bar|psi|k?g|lb|m/s|lx|lux|[kM]?W|W/m.?2?"
    r"|k?Hz|ppm|dBm?|pH|[kM]?(?:Ω|[Oo]hms?))(?:[)\]]|$)"
)
_SCALE = re.compile(
    r"(?:°|\ufffd|(?<![a-z])(?:deg(?:rees?)?\.?|grad))[ _]?([cfk])(?![a-z])"  # °C, deg F
    r"|(celsius|centigrade|fahrenheit|kelvin)"
    r"|(?<![a-z])(?-i:o([CF]))(?![a-z])"  # oC
    r"|[(\[] *[o?*]?([cfk]) *[)\]]"  # (C), [*F]
    r"|(?:temp[a-z]*|units?|scale)[\s:=,;\"]*([cfk])(?![a-z0-9])",  # Temp C, Unit: F
    re.I,
)
_SCALE_AS_THE_LAST_LETTER = re.compile(r"(?:^|[/,_] ?|\bin )([cfk])$", re.I)
_UNIT_OR_FORMAT = re.compile(
    r"(?:°|(?-i:o(?=[CF]))|deg\w*)?[ _]?[cfk]|celsius|fahrenheit|kelvin"
    r"|% ?(?:rh)?|m?v|volts?|lx|lux"
    r"|[hms]+(?::[hms]+)+|[dmy]+(?:[-./][dmy]+)+.*"  # hh:mm:ss, dd.mm.yyyy
    rf"|{_ANY_TIME_UNIT}",
    re.I,
)
WIDE_BRACKETS_TO_PLAIN = str.maketrans("（）［］", "()[]")


def _words(heading: str) -> str:
    """Return a heading's words in lower case, with one blank between them.

    >>> _words("CoreTemp_2, °F (LGR S/N: 1)")
    'core temp f'
    """
    without_serial_numbers = re.sub(r"\(?(?:LGR|SEN) S/N.*", "", heading[:200])  # as HOBO loggers add them
    parted_at_capitals = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", without_serial_numbers)
    return " ".join(re.findall(r"[^\W\d_]+", parted_at_capitals.lower()))


def says(heading: str, words: str) -> bool:
    """Tell whether the heading holds one of the words in a pattern such as "core|product"."""
    return bool(re.search(rf"\b(?:{words})\b", _words(heading)))


def scales(text: str) -> set[str]:
    """Return the temperature scales that a text names.

    >>> scales("Temp, °F (S/N: 1)"), scales("core_c"), scales("Probe C")
    ({'F'}, {'C'}, set())
    """
    text = text.strip()[:1000].translate(WIDE_BRACKETS_TO_PLAIN)
    names = ["".join(groups) for groups in _SCALE.findall(text)] or _SCALE_AS_THE_LAST_LETTER.findall(text)
    letters = {name[0].upper() for name in names}
    if letters in ({"K", "C"}, {"K", "F"}):
        return letters - {"K"}  # the type of a thermocouple
    return letters


def time_unit(heading: str) -> str | None:
    """Return the key of `SECONDS_PER_UNIT` that the heading names, if it names just one."""
    units = [unit for unit, words in _TIME_UNIT_WORDS.items() if says(heading, words)]
    return units[0] if len(units) == 1 else None


def is_unit(cell: str) -> bool:
    """Tell whether the cell is no more than a unit or a format, as in a row under the headings."""
    return bool(_UNIT_OR_FORMAT.fullmatch(cell[:40].strip(" ()[]")))


def is_time(heading: str) -> bool:
    if scales(heading):
        return False
    is_only_a_unit = re.fullmatch(_ANY_TIME_UNIT, _words(heading).removeprefix("t "))  # "min", or "t (s)"
    return says(heading, _TIME) or bool(is_only_a_unit)


def is_probe(heading: str) -> bool:
    return bool(scales(heading)) or says(heading, _PROBE)


def is_event(heading: str) -> bool:
    return says(heading, _EVENT)


def is_other_quantity(heading: str) -> bool:
    """Tell whether the heading is that of something other than a probe. A dew point is, though it is in degrees."""
    if heading.strip() == "#" or "%" in heading:
        return True
    unit = _UNIT_OF_ANOTHER_QUANTITY.search(heading)
    if unit and not scales(heading):
        return unit[0].strip(":, ") not in ("A", "W", "g")  # "Probe: A" is a name
    if says(heading, _NEVER_A_PROBE):
        return True
    if says(heading, _SELDOM_A_PROBE) or is_event(heading):
        return not scales(heading) and not says(heading, "temp|temperature")
    return bool(re.fullmatch(_COUNTER, _words(heading)))


def is_medium(heading: str) -> bool:
    """Tell whether a heading names the medium and nothing else. One in doubt is a product's, and so gets judged.

    >>> [is_medium(name) for name in ("Air (°F)", "Supply air probe", "Oven temp", "Oven probe 1", "Water chestnut")]
    [True, True, True, False, False]
    """
    if not says(heading, f"{_AIR}|{_EQUIPMENT}"):
        return False
    allowed = f"{_AIR}|{_EQUIPMENT}|{_BESIDE_A_MEDIUM}"
    if says(heading, _AIR):
        allowed += "|probe|sensor"
    return all(re.fullmatch(allowed, word) for word in _words(heading).split())


def is_air(heading: str) -> bool:
    """Tell whether the heading is surely a medium's. "Chiller 2" could be a product that is named after its place."""
    return is_medium(heading) and says(heading, _AIR)


def is_product(heading: str) -> bool:
    return says(heading, _PRODUCT)
