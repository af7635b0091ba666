"""Which unit each variable is shown in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from chartgen.language import printed, translated, with_decimal_mark
from chartgen.models.model import Model
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.units import ONE, Quantity, Unit, in_system, usual_unit


@dataclass(frozen=True)
class Display:
    """Units follow the user: a variable's own as typed, or else another's of its kind, or else a usual one.

    `system` is "si" or "us" to override that.
    """

    model: Model
    typed: Mapping[str, Unit] = field(default_factory=dict)
    system: str | None = None

    def unit(self, name: str, typed: Unit | None = None) -> Unit:
        variable = self.model.by_name[name]
        if not variable.dimension:
            return ONE
        unit = typed or self.typed.get(name) or variable.unit or self._likely(variable)
        return in_system(unit, variable.dimension, self.system) if self.system else unit

    def other(self, name: str, unit: Unit) -> Unit | None:
        """The counterpart of `unit` in the other system, if it has one."""
        variable = self.model.by_name[name]
        if not variable.dimension:
            return None
        both = [in_system(unit, variable.dimension, system) for system in ("si", "us")]
        return next((other for other in both if other != unit), None)

    def show(self, name: str, value: Value, digits: int = 6) -> str:
        """For a message."""
        if word := self.model.by_name[name].word(value):
            return word
        if isinstance(value, Word):
            return str(value)
        unit = self.unit(name, getattr(value, "unit", None))
        number = unit.from_si(float(value)) + 0.0
        text = f"{number:.0f}" if 10**digits <= abs(number) < 1e9 else f"{number:.{digits}g}"
        return f"{text} {unit.label}".strip()

    def printed(self, name: str, value: Value) -> str:
        """For a sheet."""
        variable = self.model.by_name[name]
        if word := variable.word(value):
            return word if variable.is_own else translated(word, "word")
        if isinstance(value, Word):
            return printed(value)
        return with_decimal_mark(self.show(name, value, 4).replace("-", "−"))

    def _likely(self, variable: Variable) -> Unit:
        known = [(self.model.by_name[name].dimension, unit) for name, unit in self.typed.items()]
        alike = [unit for dimension, unit in known if dimension == variable.dimension]
        if alike and not variable.usual:
            return alike[0]
        votes = {system: sum(in_system(u, dimension, system) == u for dimension, u in known) for system in ("si", "us")}
        system = self.system or max(votes, key=lambda name: votes[name])
        if variable.usual:
            return variable.read_unit(variable.usual[system == "us"])
        return in_system(usual_unit(variable.dimension), variable.dimension, system)


def typed_units(model: Model, values: Iterable[tuple[str, Value]]) -> dict[str, Unit]:
    """The first unit that each of the model's variables was typed in."""
    units: dict[str, Unit] = {}
    for name, value in values:
        if isinstance(value, Quantity) and name in model.by_name:
            units.setdefault(name, value.unit)
    return units
