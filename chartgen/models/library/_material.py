"""Variables and rules that the models in real units share."""

from collections.abc import Mapping

from chartgen.models.model import Rule, Show, Term
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Value, Variable, positive, temperature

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

DIFFUSIVITY = Rule("diffusivity", lambda conductivity, density, specific_heat: conductivity / (density * specific_heat))


def biot(name: str, size: str, when: Mapping[str, tuple[str, ...]] | None = None) -> Rule:
    return Rule(name, lambda h, k, full: h * full / (2 * k), ("h", "conductivity", size), when or {})


def fourier(name: str, size: str, when: Mapping[str, tuple[str, ...]] | None = None) -> Rule:
    return Rule(name, lambda alpha, t, full: 4 * alpha * t / full**2, ("diffusivity", "time", size), when or {})


def without_units(terms: Mapping[str, Term]) -> dict[str, Term]:
    """A sheet in real units states its own."""
    return {name: Term(term.symbol, term.meaning.partition(" (")[0]) for name, term in terms.items()}


def unreachable(given: Mapping[str, Value], show: Show) -> str | None:
    """Why a temperature is never reached, if the temperatures alone are the cause."""
    targets = [value for name, value in given.items() if name.endswith("temperature")]
    initial, medium = given.get("initial"), given.get("medium")
    if not (isinstance(initial, float) and isinstance(medium, float) and targets):
        return None
    target = float(targets[0])
    start, end, goal = show("initial", initial), show("medium", medium), show("medium", targets[0])
    if initial == medium:
        return f"the product starts at the medium's temperature, {end}, and stays there"
    verb = "cools" if initial > medium else "warms"
    if (target - medium) * (initial - medium) <= 0:
        return f"the product never reaches {goal}: it only approaches the medium's temperature, {end}"
    if (target - initial) * (initial - medium) > 0:
        return f"the product never reaches {goal}: it starts at {start} and {verb} toward the medium's {end}"
    return None
