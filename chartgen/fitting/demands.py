"""What the user wants to know of a lethality and a growth, and what is required of them."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.compounds.organism import Organism
from chartgen.models.library.product.formulas.microbes import BASES
from chartgen.models.value import Value

_OF_A_LETHALITY = ("lethality_basis", "reference_temperature", "z", "d_value", "lethality", "log_reduction")
MICROBE_NAMES = (*_OF_A_LETHALITY, "organism", "growth")


@dataclass(frozen=True)
class Kill:
    """How a lethality is counted, and how much is required."""

    basis: str  # such as "F0"; empty for the user's own
    reference: float  # °C
    z: float  # K
    d_value: float | None  # s
    least: float | None  # s, the lethality that is required


@dataclass(frozen=True)
class Growth:
    """Whose growth is counted, and how much is allowed."""

    organism: Organism
    most: float | None  # log10, the growth that is allowed


def read_kill(given: Mapping[str, Value], asked: Collection[str]) -> Kill | None:
    """Return None unless some name of a lethality is given or asked for."""
    named = [name for name in _OF_A_LETHALITY if name in given or name in asked]
    if not named:
        return None
    parts_of_a_basis = [name for name in ("reference_temperature", "z") if name in given]
    if "lethality_basis" in given and parts_of_a_basis:
        raise InputError(say("refusal.beside_a_basis", names=listing(parts_of_a_basis)))
    if "lethality_basis" not in given and len(parts_of_a_basis) < 2:
        raise InputError(say("demand.no_basis", name=named[0], bases=listing(BASES, "or")))
    if "log_reduction" in named and "d_value" not in given:
        raise InputError(say("demand.no_d_value"))
    if "lethality" in given and "log_reduction" in given:
        raise InputError(say("demand.twice"))

    basis = str(given.get("lethality_basis", ""))
    if basis:
        reference, z = BASES[basis]
    else:
        reference, z = float(given["reference_temperature"]), float(given["z"])
    d_value = float(given["d_value"]) if "d_value" in given else None
    least = float(given["lethality"]) if "lethality" in given else None
    if d_value and "log_reduction" in given:
        least = d_value * float(given["log_reduction"])
    return Kill(basis.upper(), reference, z, d_value, least)


def read_growth(given: Mapping[str, Value], asked: Collection[str]) -> Growth | None:
    """Return None unless an organism is given."""
    organism = given.get("organism")
    if isinstance(organism, Organism):
        return Growth(organism, float(given["growth"]) if "growth" in given else None)
    if "growth" in given or "growth" in asked:
        raise InputError(say("refusal.needs.organism", name="growth"))
    return None
