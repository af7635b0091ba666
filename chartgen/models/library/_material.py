"""Variables and formulas that the models in real units share."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from chartgen.models.model import Formula, Show, Term
from chartgen.models.value import Value
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Variable, positive, temperature
from chartgen.physics.arrays import Floats

# A temperature with less weight than this in the result cannot be told from it: θ itself is good to about 1e-14.
_LEAST_WEIGHT = 1e-10
_UNITS_OF_TERMS = {
    "half_size": "m",
    "time": "s",
    "cycle_time": "s",
    "diffusivity": "m²/s",
    "conductivity": "W/(m K)",
    "h": "W/(m² K)",
}

THICKNESS = positive("thickness", "Thickness", "s", "length")
DIAMETER = positive("diameter", "Diameter", "D", "length")
HEIGHT = positive("height", "Height", "H", "length")
CONDUCTIVITY = positive("conductivity", "Conductivity", "k", "conductivity")
PROPERTIES = (
    CONDUCTIVITY,
    positive("density", "Density", "ρ", "density"),
    positive("specific_heat", "Specific heat", "c", "specific heat"),
    positive("diffusivity", "Diffusivity", "α", "diffusivity"),
)
H = Variable("h", "Surface coefficient", "h", bounds=ZERO_TO_INFINITY, dimension="heat transfer coefficient")
INITIAL = temperature("initial", "Initial temperature", "T_i")
MEDIUM = temperature("medium", "Medium temperature", "T_∞")
TIME = Variable("time", "Time", "t", bounds=NOT_NEGATIVE, dimension="time")
TEMPERATURE = temperature("temperature", "Temperature", "T")

DIFFUSIVITY = Formula(
    "diffusivity", lambda conductivity, density, specific_heat: conductivity / (density * specific_heat)
)


def biot(name: str, size: str, when: Mapping[str, tuple[str, ...]] | None = None) -> Formula:
    return Formula(name, lambda h, k, full: h * full / (2 * k), ("h", "conductivity", size), when or {})


def fourier(name: str, size: str, when: Mapping[str, tuple[str, ...]] | None = None) -> Formula:
    return Formula(name, lambda alpha, t, full: 4 * alpha * t / full**2, ("diffusivity", "time", size), when or {})


def temperature_formulas(name: str, theta: str) -> Iterator[Formula]:
    """θ = (T − T_medium)/(T_initial − T_medium), solved for each of its members."""
    yield Formula(name, lambda theta, start, end: end + theta * (start - end), (theta, "initial", "medium"))
    yield Formula(theta, lambda now, start, end: (now - end) / (start - end), (name, "initial", "medium"))
    yield Formula("initial", lambda theta, now, end: _extrapolated(end, now, theta), (theta, name, "medium"))
    yield Formula("medium", lambda theta, now, start: _extrapolated(start, now, 1 - theta), (theta, name, "initial"))


def _extrapolated(known: Floats, now: Floats, weight: Floats) -> Floats:
    return np.where(weight > _LEAST_WEIGHT, known + (now - known) / weight, np.nan)


def with_unit(name: str, symbol: str, meaning: str) -> Term:
    """For a dimensionless sheet, whose reader must put the values in units that agree."""
    return Term(symbol, f"{meaning} ({_UNITS_OF_TERMS[name]})")


def without_units(terms: Mapping[str, Term]) -> dict[str, Term]:
    """A sheet in real units states its own."""
    return {
        name: Term(term.symbol, term.meaning.removesuffix(f" ({_UNITS_OF_TERMS.get(name)})"))
        for name, term in terms.items()
    }


def unreachable(given: Mapping[str, Value], show: Show) -> str | None:
    """Why a temperature is never reached, if the temperatures or an extreme h are the cause."""
    name = next((name for name in given if name.endswith("temperature")), None)
    initial, medium = given.get("initial"), given.get("medium")
    if not (isinstance(initial, float) and isinstance(medium, float) and name):
        return None
    target = float(given[name])
    start, end, goal = show("initial", initial), show("medium", medium), show(name, given[name])
    if initial == medium:
        return f"the product starts at the medium's temperature, {end}, and stays there"
    if given.get("h") == 0:
        return f"with h = 0 no heat flows, so the product stays at {start}"
    on_the_surface = name == "surface_temperature" or (name == "temperature" and given.get("position") in (1, "corner"))
    if given.get("h") == math.inf and on_the_surface:
        return f"with an infinite h the surface jumps at once from {start} to the medium's temperature, {end}"
    verb = "cools" if initial > medium else "warms"
    if (target - medium) * (initial - medium) <= 0:
        return f"the product never reaches {goal}: it only approaches the medium's temperature, {end}"
    if (target - initial) * (initial - medium) > 0:
        return f"the product never reaches {goal}: it starts at {start} and {verb} toward the medium's {end}"
    return None
