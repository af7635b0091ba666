"""What each medium is: where it exists, where its h is known, and how well."""

from collections.abc import Mapping
from dataclasses import dataclass
from math import inf

from chartgen.physics.media.properties import KELVIN


@dataclass(frozen=True)
class Fluid:
    """A medium. Temperatures are in °C."""

    source: str
    """Authors and years, for a footer."""
    uncertainty: float
    """The share by which h may be off."""
    coldest: float
    hottest: float
    """Beyond `coldest` and `hottest` the medium cannot exist."""
    known_from: float
    known_to: float
    """Beyond `known_from` and `known_to` its h is extrapolated."""
    fastest: float = inf
    """Above this speed, in m/s, its h is extrapolated."""
    typical_h: float | None = None
    """In W/(m² K), for a medium that has a range of h in place of a correlation."""

    @property
    def takes_speed(self) -> bool:
        """Whether h comes from a correlation, and so depends on the speed."""
        return self.typical_h is None


_CORRELATIONS = "Gnielinski (1975), Churchill et al. (1975–1983)"

FLUIDS: Mapping[str, Fluid] = {
    "air": Fluid(
        source=_CORRELATIONS,
        uncertainty=0.25,
        coldest=-KELVIN,
        hottest=inf,
        known_from=-75.0,
        known_to=300.0,
        fastest=30.0,
    ),
    # Above 100 °C it is under pressure, as in a retort. The correlations are good to about 30 %, but wrapped joints
    # in still water were measured to cool as slowly as with 60 % less.
    "water": Fluid(
        source=_CORRELATIONS,
        uncertainty=0.6,
        coldest=0.0,
        hottest=150.0,
        known_from=0.0,
        known_to=150.0,
        fastest=5.0,
    ),
    # Sodium chloride brine freezes at −21 °C. Other salts stay liquid to about −50 °C.
    "brine": Fluid(
        source=f"{_CORRELATIONS}, Melinder (2010)",
        uncertainty=0.6,
        coldest=-50.0,
        hottest=105.0,
        known_from=-21.2,
        known_to=40.0,
        fastest=5.0,
    ),
    # A hydrocooler that floods the fruit gives about 680 W/(m² K). That tops the band, since a shower wets less.
    "spray": Fluid(
        source="Bennett (1963)",
        uncertainty=0.5,
        coldest=0.0,
        hottest=150.0,
        known_from=0.0,
        known_to=150.0,
        typical_h=450.0,
    ),
    # From 1,200 W/(m² K) with 6 % of air to 3,500 with 3 %. At 1 atm, steam below 98 °C holds more air than that.
    "steam": Fluid(
        source="Earle (1983)",
        uncertainty=0.5,
        coldest=0.0,
        hottest=200.0,
        known_from=98.0,
        known_to=150.0,
        typical_h=2300.0,
    ),
    # From 100 W/(m² K) for a plate freezer's poor contact to 500 for its best.
    "plate": Fluid(
        source="Cleland and Valentas (1997)",
        uncertainty=0.7,
        coldest=-KELVIN,
        hottest=inf,
        known_from=-60.0,
        known_to=5.0,
        typical_h=290.0,
    ),
}
