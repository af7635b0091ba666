"""What a column's heading says of its content and its unit."""

import re

SECONDS = {"ms": 1e-3, "s": 1.0, "min": 60.0, "h": 3600.0, "d": 86400.0}
_TIME_UNITS = {
    "ms": "ms|msecs?|millis|milliseconds?",
    "s": "s|secs?|seconds?|sek|sekunden?|secondes|segundos",
    "min": "mins?|minutes?|minuten|minutos",
    "h": "h|hrs?|hours?|std|stunden?|heures|horas",
    "d": "d|days?|tage",
}
_TIME = (
    "time|timestamp|date|datetime|elapsed|duration|runtime|clock|epoch|unix|zeit|uhrzeit|zeitstempel|datum|temps|heure"
    "|tiempo|fecha|hora|tijd|tid|x value|čas|czas|ora"
)
_PROBE = r"temp|temp[eé]ratu[a-z]*|probe|core|thermocouple|tc|product|food|meat|air|ambient|center|surface"
_AIR = "air|ambient|medium|luft|lufttemperatur|raumtemperatur|umgebung|aire|ambiente|ambiante"
_EQUIPMENT = "room|chiller|cooler|freezer|fridge|oven|smokehouse|retort|chamber|cabinet|bath|water|brine|steam|raum"
_BESIDE_A_MEDIUM = "temp|temp[eé]ratu[a-z]*|t|deg|deg[cf]|o?[cfk]|ch|channel|tc|supply|return|blast|cold|dry|bulb"
_OTHER = (
    r"dew ?(?:point|pt)?|dp|taupunkt|rh|humid[a-zé]*|hum|\w*feuchte?|batt|battery|batterie|bat|vbat|[a-z]?volt[a-z]*|mv"
    "|set ?point|set|sp|soll[a-z]*|target|alarms?|limits?|threshold|index|status|wet ?bulb|vpd"
)
# These also turn up in the name of a probe.
_LABELS = "serial|sn|id|idx|pressure|lux|intensity|rssi|signal|state|door|count|batch|lot|weight|speed"
_LABELS += "|sequence|seq|session|counter|light|illuminance|current|power|flow|rpm|seconds|checksum|crc|rn"
_OTHER_UNIT = re.compile(
    r"(?:[(\[]|[:,] ?)(?:m?V|m?A|[hkM]?Pa|m?bar|psi|k?g|lb|m/s|lx|lux|[kM]?W|W/m.?2?"
    r"|k?Hz|ppm|dBm?|pH|[kM]?(?:Ω|[Oo]hms?))(?:[)\]]|$)"
)
_COUNTER = r"n|no|nr|num|number|row|line|(?:record|rec|sample|scan|point)s?(?: no| nr| number)?|reading (?:no|number)"
_EVENT = "host|coupler|end of file|stopped|button|events?|notes?|comments?|remarks?"
_SCALE = re.compile(
    r"(?:°|\ufffd|(?<![a-z])(?:deg(?:rees?)?\.?|grad))[ _]?([cfk])(?![a-z])|(celsius|centigrade|fahrenheit|kelvin)"
    r"|(?<![a-z])(?-i:o([CF]))(?![a-z])"
    r"|[(\[] *[o?*]?([cfk]) *[)\]]|(?:temp[a-z]*|units?|scale)[\s:=,;\"]*([cfk])(?![a-z0-9])",
    re.I,
)
_LAST_LETTER = re.compile(r"(?:^|[/,_] ?|\bin )([cfk])$", re.I)


def _words(heading: str) -> str:
    heading = re.sub(r"\(?(?:LGR|SEN) S/N.*", "", heading[:200])  # HOBO's serial numbers
    return " ".join(re.findall(r"[^\W\d_]+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading).lower()))


def says(heading: str, words: str) -> bool:
    return bool(re.search(rf"\b(?:{words})\b", _words(heading)))


def scales(text: str) -> set[str]:
    """The temperature scales that a text names.

    >>> scales("Temp, °F (S/N: 1)"), scales("core_c"), scales("Probe C")
    ({'F'}, {'C'}, set())
    """
    text = text.strip()[:1000].translate(str.maketrans("（）［］", "()[]"))
    found = {"".join(groups)[0].upper() for groups in _SCALE.findall(text)}
    if found == {"K", "C"} or found == {"K", "F"}:
        return found - {"K"}  # the type of a thermocouple
    return found or {letter.upper() for letter in _LAST_LETTER.findall(text)}


def time_unit(heading: str) -> str | None:
    found = [unit for unit, words in _TIME_UNITS.items() if says(heading, words)]
    return found[0] if len(found) == 1 else None


def is_unit(cell: str) -> bool:
    """Whether the cell is no more than a unit or a format, as in a row under the header."""
    pattern = (
        r"(?:°|(?-i:o(?=[CF]))|deg\w*)?[ _]?[cfk]|celsius|fahrenheit|kelvin|% ?(?:rh)?|m?v|volts?|lx|lux"
        r"|[hms]+(?::[hms]+)+|[dmy]+(?:[-./][dmy]+)+.*"
    )
    return bool(re.fullmatch("|".join([pattern, *_TIME_UNITS.values()]), cell[:40].strip(" ()[]"), re.I))


def is_time(heading: str) -> bool:
    if scales(heading):
        return False
    short = _words(heading).removeprefix("t ")
    return says(heading, _TIME) or bool(re.fullmatch("|".join(_TIME_UNITS.values()), short))


def is_probe(heading: str) -> bool:
    return bool(scales(heading)) or says(heading, _PROBE)


def is_event(heading: str) -> bool:
    return says(heading, _EVENT)


def is_other(heading: str) -> bool:
    """A column of numbers that is no probe, though it may be in degrees."""
    if heading.strip() == "#" or "%" in heading:
        return True
    if (unit := _OTHER_UNIT.search(heading)) and not scales(heading):
        return unit[0].strip(":, ") not in ("A", "W", "g")  # "Probe: A" is a name
    if says(heading, _LABELS) or is_event(heading):
        return says(heading, _OTHER) or not (scales(heading) or says(heading, "temp|temperature"))
    return says(heading, _OTHER) or bool(re.fullmatch(_COUNTER, _words(heading)))


def is_medium(heading: str) -> bool:
    """Whether a heading names the medium and nothing else. One that is in doubt is a product's, and so gets judged.

    >>> [is_medium(name) for name in ("Air (°F)", "Supply air probe", "Oven temp", "Oven probe 1", "Water chestnut")]
    [True, True, True, False, False]
    """
    words = _words(heading).split()
    beside = f"{_BESIDE_A_MEDIUM}|probe|sensor" if says(heading, _AIR) else _BESIDE_A_MEDIUM
    names_a_medium = says(heading, f"{_AIR}|{_EQUIPMENT}")
    return names_a_medium and all(re.fullmatch(f"{_AIR}|{_EQUIPMENT}|{beside}", word) for word in words)


def is_air(heading: str) -> bool:
    """Unlike "Chiller 2", it cannot be a product that is named after its place."""
    return is_medium(heading) and says(heading, _AIR)


def is_product(heading: str) -> bool:
    return says(heading, "core|product|food|meat|center|centre|internal|kern[a-z]*")
