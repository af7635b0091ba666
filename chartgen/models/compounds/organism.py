"""A growth model's coefficients, as a user gives and cites them. None is built in, since none could be confirmed."""

from collections.abc import Mapping
from dataclasses import dataclass

from chartgen.errors import InputError, listing, quoted
from chartgen.language import say
from chartgen.models.compounds.keyed import LONGEST_CITATION, has_keys, read_label, read_parts
from chartgen.models.value import Compound
from chartgen.models.variable import POSITIVE, Variable, temperature
from chartgen.physics.microbes import GrowthModel

_COEFFICIENTS = (
    Variable("a", "", bounds=POSITIVE),
    Variable("b", "", bounds=POSITIVE),
    temperature("t_min", "", ""),
    temperature("t_max", "", ""),
    Variable("q0", "", bounds=POSITIVE),
)
_NEEDED = ("citation", "a", "b", "t_min", "t_max")


@dataclass(frozen=True)
class Organism(Compound):
    name: str
    citation: str
    model: GrowthModel

    def __str__(self) -> str:
        return self.name

    def identity(self) -> object:
        return [self.name, self.citation, self.model]


def read_organism(typed: object) -> Organism:
    """Read a mapping, or text with keys, that holds the coefficients, a citation and perhaps a name."""
    if isinstance(typed, Organism):
        return typed
    if not (isinstance(typed, Mapping) or (isinstance(typed, str) and has_keys(typed))):
        raise InputError(say("organism.form", found=quoted(typed)))
    keys = ["name", "citation", *(variable.name for variable in _COEFFICIENTS)]
    try:
        return _from_parts(read_parts(typed, keys))
    except InputError as error:
        raise InputError(say("organism.fault", fault=error)) from None


def _from_parts(parts: Mapping[str, object]) -> Organism:
    if missing := [name for name in _NEEDED if name not in parts]:
        raise InputError(say("organism.missing", names=listing(missing)))
    coefficients = [float(variable.read(parts[variable.name])) for variable in _COEFFICIENTS if variable.name in parts]
    model = GrowthModel(*coefficients)
    if model.t_min >= model.t_max:
        raise InputError(say("organism.range"))
    name = read_label("name", parts["name"]) if "name" in parts else say("organism.unnamed")
    return Organism(name, read_label("citation", parts["citation"], LONGEST_CITATION), model)
