"""One label and one size for a unit, however it is typed. The sizes are those of NIST SP 811, appendix B."""

import pytest

from chartgen.errors import InputError
from chartgen.units import parse_unit
from chartgen.units.dimensions import DIMENSIONS

H = "heat transfer coefficient"

# dimension, label, size in SI, other spellings
UNITS = [
    ("length", "mm", 1e-3, "MM|millimetres|Millimeter|mm.|[mm]"),
    ("length", "µm", 1e-6, "um|μm|microns"),
    ("length", "km", 1e3, "Km|KM"),
    ("length", "in", 0.0254, "\"|”|″|''|’’|in.|inches|INCH"),
    ("length", "ft", 0.3048, "'|’|′|feet|foot"),
    ("length", "yd", 0.9144, "yards"),
    ("area", "ft²", 9.290304e-2, "ft2|sq ft|sq. ft.|sqft|square feet|feet squared|ft*ft"),
    ("volume", "cm³", 1e-6, "cc|cubic centimetres|cm^3"),
    ("volume", "in³", 1.638706e-5, "cu in"),
    ("volume", "L", 1e-3, "l|litres"),
    ("volume", "mL", 1e-6, "ml"),
    ("volume", "gal", 3.785412e-3, "US gallons"),
    ("time", "s", 1, "sec|secs|seconds|S"),
    ("time", "ms", 1e-3, "milliseconds"),
    ("time", "min", 60, "mins|MIN|minutes"),
    ("time", "h", 3600, "hr|HRS|hours"),
    ("time", "d", 86400, "days"),
    ("temperature", "°C", 1, "C|c|ºC|˚C|℃|° C|oC|⁰C|C°|deg C|deg. C|degC|degrees Celsius|degree_Celsius|centigrade"),
    ("temperature", "°F", 0.5555556, "F|℉|degF|DEG F|degree_Fahrenheit"),
    ("temperature", "K", 1, "k|kelvins|°K|degrees kelvin|\u212a"),
    ("temperature", "°R", 0.5555556, "degR|degree_Rankine"),
    ("temperature difference", "°C", 1, "delta_degC|Δ°C|∆C|delta_degree_Celsius"),
    ("conductivity", "W/(m K)", 1, "W/mK|w/mk|W/MK|W/m-K|W/m.K|W/m/K|W/Km|Wm-1K-1|watt / kelvin / meter"),
    ("conductivity", "W/(m °C)", 1, "W/m°C|W/mC|W/°Cm|W/mdegC|watts per metre per degree Celsius"),
    ("conductivity", "mW/(m K)", 1e-3, "mW/mK|mWm-1K-1"),
    ("conductivity", "Btu/(h ft °F)", 1.730735, "BTU/HR-FT-F|Btu/hrftF|Btu/ft h F"),
    ("conductivity", "Btu in/(h ft² °F)", 0.1442279, "Btu in/(h ft2 F)|Btu-in/hr-ft2-F|Btu/(h ft2 (F/in))"),
    ("conductivity", "kcal/(h m °C)", 1.163, "kcal/h m C|kcal/mh°C|Kcal/m.h.ºC"),
    ("diffusivity", "m²/s", 1, "m**2/s|m2s-1|meter ** 2 / second|m^{2} s^{-1}"),
    ("diffusivity", "cm²/h", 1e-4 / 3600, "cm2/h"),
    ("diffusivity", "in²/min", 6.4516e-4 / 60, "in.2/min|sq in per minute"),
    ("diffusivity", "ft²/h", 2.58064e-5, "ft2/hr"),
    ("density", "kg/m³", 1, "kg/m3|Kg/M3|kgm-3|kilograms per cubic meter"),
    ("density", "lb/ft³", 16.01846, "lb/ft^3|lbs/cu ft|lbm/ft3|pcf"),
    ("specific heat", "kJ/(kg K)", 1e3, "kJ/kgK|KJ/KG K|KJ/Kg K|kj/kgk|kJ/KgK|kJ kg⁻¹ K⁻¹"),
    ("specific heat", "Btu/(lb °F)", 4186.8, "Btu/lbF|british_thermal_unit / delta_degree_Fahrenheit / pound"),
    (H, "W/(m² K)", 1, "W/m2K|W/m²·K|W/(m^2 K)|W/m2/K|W m-2 K-1|W·m⁻²·K⁻¹|W/m2-K|W/Km2|W/(m²\u2009K)|W m−2 K−1"),
    (H, "W/(m² °C)", 1, "W/m2°C|W/m2C|W/m²℃"),
    (H, "Btu/(h ft² °F)", 5.678263, "Btu/hr ft2 F|Btu/h-ft2-F|Btu/hrft2F|Btuh/sq ft/deg F|Btu/(hr)(ft2)(F)"),
    ("thermal resistance", "m² K/W", 1, "m2K/W|(m2 K)/W|K m2 W-1|(W/m2K)^-1"),
    ("thermal resistance", "h ft² °F/Btu", 0.1761102, "F ft2 hr/Btu"),
    ("speed", "m/s", 1, "ms-1|m s⁻¹|meter_per_second"),
    ("speed", "ft/min", 5.08e-3, "fpm|FPM|feet per minute"),
    ("speed", "mi/h", 0.44704, "mph"),
    ("power", "kW", 1e3, "KW|kw|kilowatts"),
    ("power", "mW", 1e-3, "milliwatt"),
    ("power", "MW", 1e6, "megawatts"),
    ("power", "hp", 745.6999, "HP|horse power"),
    ("power", "Btu/h", 0.2930711, "BTUH"),
    ("power", "ton", 3516.853, "tons|TR|tons of refrigeration|refrigeration_ton"),
    ("heat flow", "ton", 3516.853, "tons|TR"),
    ("energy", "kWh", 3.6e6, "kwh|kW h|kW·h|kilowatt-hours|kilowatt_hour"),
    ("energy", "Btu", 1055.056, "BTUs|British thermal units"),
    ("specific enthalpy", "Btu/lb", 2326, "btu per pound"),
    ("specific enthalpy", "kWh/t", 3600, "kWh/tonne"),
    ("mass", "lb", 0.4535924, "lbs|pounds"),
    ("mass", "oz", 2.834952e-2, "ounces"),
    ("mass", "t", 1e3, "tonnes|metric_ton"),
    ("mass", "short ton", 907.1847, "US tons"),
    ("mass flow", "lb/h", 1.259979e-4, "lb/hr"),
    ("volume flow", "cfm", 4.719474e-4, "CFM|ft3/min|cubic feet per minute"),
    ("volume flow", "m³/h", 1 / 3600, "m3/hr"),
    ("pressure", "inH₂O", 249.0889, 'inches of water|in H2O|in. w.g.|inWC|" wg|inch_H2O_4C'),
    ("pressure", "mmH₂O", 9.80665, "mm of water"),
    ("pressure", "psi", 6894.757, "PSI|lbf/in²|pound_force_per_square_inch"),
    ("pressure", "bar", 1e5, "bars"),
    ("viscosity", "Pa s", 1, "Pa·s"),
    ("viscosity", "lb/(s ft)", 1.488164, "lb/(ft s)"),
    ("specific power", "kW/kW", 1, "KW/KW"),
    ("specific power", "hp/ton", 745.6999 / 3516.853, "HP per ton|hp/TR"),
    ("specific power", "kW/ton", 1e3 / 3516.853, "kw/ton"),
    ("specific air flow", "cfm/ton", 4.719474e-4 / 3516.853, "ft3/min/ton"),
    ("specific air flow", "L/(s kW)", 1e-6, "l/s/kW|L/s per kW"),
    ("specific air flow", "m³/(h kW)", 1 / 3.6e6, "m3/h/kW|m3/kWh"),
    ("share", "%", 0.01, "percent|per cent"),
]


@pytest.mark.parametrize(("dimension", "label", "size", "spellings"), UNITS, ids=[row[1] for row in UNITS])
def test_every_spelling_gives_the_same_unit(dimension, label, size, spellings):
    unit = parse_unit(label, dimension)
    assert (unit.label, unit.scale) == (label, pytest.approx(size, rel=5e-7, abs=0))
    for typed in spellings.split("|"):
        assert parse_unit(typed, dimension) == unit, typed


def test_the_cases_cover_every_dimension():
    assert {row[0] for row in UNITS} == set(DIMENSIONS)


@pytest.mark.parametrize(
    ("typed", "dimension", "message"),
    [
        ("kg", "length", '"kg" is a unit of mass, but a length is expected; use m, cm, mm, in or ft'),
        ("W/mK", H, "is a unit of conductivity, but a heat transfer coefficient is expected"),
        ("W/m2", H, '"W/m2" is not a unit of heat transfer coefficient; use W/(m² K) or Btu/(h ft² °F)'),
        ("milimeter", "length", '"milimeter" is not a known unit; did you mean "mm"?'),
        ("mn", "time", 'did you mean "min"?'),
        ("celcius", "temperature", 'did you mean "°C"?'),
        ("Watz/m2K", H, '"Watz" is not a known unit; did you mean "W/(m² K)"?'),
        ("qqq", "time", '"qqq" is not a known unit of time; use s, min, h or d'),
        ("mw", "power", "could mean mW or MW"),
        ("Mw/m K", "conductivity", "could mean mW/(m K) or MW/(m K)"),
        ("ton/h", "mass flow", "could mean t/h or short ton/h"),
        ("Cal", "energy", "could mean cal or kcal"),
        ("degrees", "temperature", "could mean °C or °F"),
        ("delta_degC", "temperature", "is a temperature difference, but a temperature is expected"),
        ("Δ°F", "temperature", "is a temperature difference"),
        ("", "length", "expected a unit of length"),
        (None, "share", "expected a unit of share, found nothing"),
        *[(typed, "length", "cannot read") for typed in ["m/", "/m", "(m", "m)", "()", "m//s", "m^", "m^0", "m^1.5"]],
        *[(typed, "length", "cannot read") for typed in ["m^99999999999", "((m^9)^9)^9", "m " * 50, "(" * 300, "sq"]],
    ],
)
def test_refusals_name_the_cause_and_the_mend(typed, dimension, message):
    with pytest.raises(InputError) as refusal:
        parse_unit(typed, dimension)
    assert message in str(refusal.value)


@pytest.mark.parametrize(
    ("typed", "dimension"),
    [
        ("min", "area"),  # m in
        ("mm2", "volume"),  # m m²
        ("W/cm", "conductivity"),  # W/(°C m)
        ("W/CM2", H),
        ("kJ/Kg", "specific heat"),  # kJ/(K g)
        ("Btu/hrft", "conductivity"),  # Btu/(h °R ft)
        ("K m/m", "temperature"),
        ("mm/m", "specific power"),
        ("%", "specific power"),
        ("kW/kW", "share"),
    ],
)
def test_a_wrong_unit_is_not_bent_to_fit(typed, dimension):
    with pytest.raises(InputError, match="unit of"):
        parse_unit(typed, dimension)
