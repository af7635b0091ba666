"""The single units that compound ones are made of, and the words for them."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Symbol:
    label: str
    kind: str
    system: str  # "si", "us", or "" for both
    name: str  # in the registry, and one of the words for it
    definition: str  # as pint reads it
    words: str = ""  # other abbreviations and names; plurals and British spellings go without saying

    def is_used_in(self, system: str) -> bool:
        return self.system in (system, "")


# Kinds, in the order that a label prints them: Btu/(h ft² °F), m³/(h kW).
KINDS = ("share", "pressure", "energy", "mass", "volume", "time", "power", "length", "degree")

SYMBOLS = (
    Symbol("m", "length", "si", "meter", "[length]"),
    Symbol("µm", "length", "si", "micrometer", "meter / 1000000", "um μm micron"),
    Symbol("mm", "length", "si", "millimeter", "meter / 1000"),
    Symbol("cm", "length", "si", "centimeter", "meter / 100"),
    Symbol("dm", "length", "si", "decimeter", "meter / 10"),
    Symbol("km", "length", "si", "kilometer", "1000 * meter", "Km"),
    Symbol("in", "length", "us", "inch", "0.0254 * meter", 'inches ins "'),
    Symbol("ft", "length", "us", "foot", "12 * inch", "feet '"),
    Symbol("yd", "length", "us", "yard", "3 * foot", "yds"),
    Symbol("mi", "length", "us", "mile", "5280 * foot"),
    Symbol("s", "time", "", "second", "[time]", "sec"),
    Symbol("ms", "time", "", "millisecond", "second / 1000", "msec"),
    Symbol("min", "time", "", "minute", "60 * second", "mins"),
    Symbol("h", "time", "", "hour", "60 * minute", "hr hrs"),
    Symbol("d", "time", "", "day", "24 * hour"),
    Symbol("wk", "time", "", "week", "7 * day"),
    Symbol("kg", "mass", "si", "kilogram", "[mass]", "kgs kilo"),
    Symbol("mg", "mass", "si", "milligram", "kilogram / 1000000"),
    Symbol("g", "mass", "si", "gram", "kilogram / 1000", "gm"),
    Symbol("Mg", "mass", "si", "megagram", "1000 * kilogram"),
    Symbol("lb", "mass", "us", "pound", "0.45359237 * kilogram", "lbs lbm"),
    Symbol("oz", "mass", "us", "ounce", "pound / 16"),
    Symbol("K", "degree", "si", "kelvin", "[temperature]", "°K"),
    Symbol("°C", "degree", "si", "celsius", "kelvin", "C oC centigrade °"),
    Symbol("°F", "degree", "us", "fahrenheit", "5 * kelvin / 9", "F oF °"),
    Symbol("°R", "degree", "us", "rankine", "fahrenheit", "R"),
    Symbol("L", "volume", "si", "liter", "decimeter ** 3", "l"),
    Symbol("mL", "volume", "si", "milliliter", "liter / 1000", "ml"),
    Symbol("gal", "volume", "us", "gallon", "231 * inch ** 3"),
    Symbol("J", "energy", "si", "joule", "kilogram * meter ** 2 / second ** 2"),
    Symbol("mJ", "energy", "si", "millijoule", "joule / 1000"),
    Symbol("kJ", "energy", "si", "kilojoule", "1000 * joule"),
    Symbol("MJ", "energy", "si", "megajoule", "1000 * kilojoule"),
    Symbol("GJ", "energy", "si", "gigajoule", "1000 * megajoule"),
    Symbol("cal", "energy", "si", "calorie", "4.1868 * joule", "Cal"),
    Symbol("kcal", "energy", "si", "kilocalorie", "1000 * calorie", "Cal"),
    Symbol("Btu", "energy", "us", "btu", "calorie * pound * fahrenheit / gram / kelvin"),
    Symbol("kBtu", "energy", "us", "kilobtu", "1000 * btu"),
    Symbol("W", "power", "si", "watt", "joule / second"),
    Symbol("mW", "power", "si", "milliwatt", "watt / 1000"),
    Symbol("kW", "power", "si", "kilowatt", "1000 * watt"),
    Symbol("MW", "power", "si", "megawatt", "1000 * kilowatt"),
    Symbol("hp", "power", "us", "horsepower", "550 * foot * pound * gravity / second", "bhp"),
    Symbol("ton", "power", "us", "refrigerationton", "12000 * btu / hour", "TR RT"),
    Symbol("t", "mass", "si", "tonne", "1000 * kilogram", "ton"),
    Symbol("short ton", "mass", "us", "shortton", "2000 * pound", "ton"),
    Symbol("Pa", "pressure", "si", "pascal", "joule / meter ** 3"),
    Symbol("mPa", "pressure", "si", "millipascal", "pascal / 1000"),
    Symbol("hPa", "pressure", "si", "hectopascal", "100 * pascal"),
    Symbol("kPa", "pressure", "si", "kilopascal", "1000 * pascal"),
    Symbol("MPa", "pressure", "si", "megapascal", "1000 * kilopascal"),
    Symbol("mbar", "pressure", "si", "millibar", "100 * pascal"),
    Symbol("bar", "pressure", "si", "bar", "100000 * pascal"),
    Symbol("atm", "pressure", "", "atmosphere", "101325 * pascal"),
    Symbol("psi", "pressure", "us", "psi", "pound * gravity / inch ** 2"),
    Symbol("mmH₂O", "pressure", "si", "mmwater", "millimeter * gravity * kilogram / liter"),
    Symbol("inH₂O", "pressure", "us", "inwater", "inch * gravity * kilogram / liter", "iwc iwg"),
    Symbol("%", "share", "", "percent", "share / 100", "pct"),
)

# What the definitions need and nobody types. A share has a dimension so that no other ratio passes for one.
CONSTANTS = ("gravity = 9.80665 * meter / second ** 2", "share = [share]")

BY_LABEL = {symbol.label: symbol for symbol in SYMBOLS}

# Words for more than one symbol, as powers by label.
SHORTHANDS = {
    "cc": {"cm": 3},
    "fpm": {"ft": 1, "min": -1},
    "fps": {"ft": 1, "s": -1},
    "mph": {"mi": 1, "h": -1},
    "kph": {"km": 1, "h": -1},
    "cfm": {"ft": 3, "min": -1},
    "cfs": {"ft": 3, "s": -1},
    "gpm": {"gal": 1, "min": -1},
    "pcf": {"lb": 1, "ft": -3},
    "Btuh": {"Btu": 1, "h": -1},
    "Wh": {"W": 1, "h": 1},
    "kWh": {"kW": 1, "h": 1},
    "ms": {"m": 1, "s": 1},  # as in ms⁻¹
    "Km": {"K": 1, "m": 1},  # as in W/Km
}

# The zero of each temperature scale, in °C.
ZEROS = {"°C": 0.0, "K": -273.15, "°F": -160 / 9, "°R": -273.15}
