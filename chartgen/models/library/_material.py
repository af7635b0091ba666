"""Variables and formulas that the models in real units share."""

import math
from collections.abc import Mapping

import numpy as np

from chartgen.models.model import Formula, Show
from chartgen.models.value import Value
from chartgen.models.variable import NOT_NEGATIVE, ZERO_TO_INFINITY, Variable, positive, temperature
from chartgen.physics.arrays import Floats

# A start or a medium with less weight than this in a temperature cannot be found from it, as θ is good to about 1e-14.
_LEAST_WEIGHT = 1e-10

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


def biot(name: str, size: str, when: Mapping[str, tuple[str, ...]] | None = None, h: str = "h") -> Formula:
    """Make the formula Bi = h·L/k, where L is half of the variable that `size` names."""

    def biot_number(h: Floats, conductivity: Floats, full_size: Floats) -> Floats:
        return h * full_size / (2 * conductivity)

    return Formula(name, biot_number, (h, "conductivity", size), when or {})


def fourier(name: str, size: str) -> Formula:
    """Make the formula Fo = α·t/L², where L is half of the variable that `size` names."""

    def fourier_number(diffusivity: Floats, time: Floats, full_size: Floats) -> Floats:
        return 4 * diffusivity * time / full_size**2

    return Formula(name, fourier_number, ("diffusivity", "time", size))


def _extrapolated(known: Floats, temperature: Floats, weight: Floats) -> Floats:
    """Return the other end of a change, from one end and a temperature in which the other has this weight."""
    return np.where(weight > _LEAST_WEIGHT, known + (temperature - known) / weight, np.nan)


# θ = (T − T_medium)/(T_initial − T_medium), solved for each of its members.
THETA_FORMULAS = (
    Formula("temperature", lambda theta, initial, medium: medium + theta * (initial - medium)),
    Formula("theta", lambda temperature, initial, medium: (temperature - medium) / (initial - medium)),
    Formula("initial", lambda theta, temperature, medium: _extrapolated(medium, temperature, theta)),
    Formula("medium", lambda theta, temperature, initial: _extrapolated(initial, temperature, 1 - theta)),
)


def unreachable(given: Mapping[str, Value], show: Show) -> str | None:
    """Say why a temperature is never reached, if the temperatures or an extreme h are the cause."""
    name = next((name for name in given if name.endswith("temperature")), None)
    initial = given.get("initial")
    medium = given.get("medium")
    if not (isinstance(initial, float) and isinstance(medium, float) and name):
        return None
    target = float(given[name])
    start = show("initial", initial)
    end = show("medium", medium)
    goal = show(name, given[name])
    if initial == medium:
        return f"the product starts at the medium's temperature, {end}, and stays there"
    if given.get("h") == 0:
        return f"with h = 0 no heat flows, so the product stays at {start}"
    on_the_surface = name == "surface_temperature" or (name == "temperature" and given.get("position") in (1, "corner"))
    if given.get("h") == math.inf and on_the_surface:
        return f"with an infinite h the surface jumps at once from {start} to the medium's temperature, {end}"
    is_beyond_the_medium = (target - medium) * (initial - medium) <= 0
    if is_beyond_the_medium:
        return f"the product never reaches {goal}: it only approaches the medium's temperature, {end}"
    is_behind_the_start = (target - initial) * (initial - medium) > 0
    if is_behind_the_start:
        verb = "cools" if initial > medium else "warms"
        return f"the product never reaches {goal}: it starts at {start} and {verb} toward the medium's {end}"
    return None
