"""Which unit each variable is shown in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from chartgen.language import printed, translated, with_decimal_mark
from chartgen.models.model import Model
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.units import ONE, Quantity, Unit, in_system, usual_unit

_LONGEST_WHOLE_NUMBER = 1e9  # a larger number is written with an exponent


@dataclass(frozen=True)
class Display:
    """Chooses units and writes values, following the user.

    A variable is shown in the unit that it was typed in, or else in that of another variable of its dimension, or else
    in a usual one.
    `system` is "si" or "us" to override that.
    """

    model: Model
    typed: Mapping[str, Unit] = field(default_factory=dict)
    system: str | None = None

    def unit(self, name: str, typed: Unit | None = None) -> Unit:
        """Return the unit to show a variable in. `typed` is the unit of the value that is to be shown."""
        variable = self.model.by_name[name]
        if not variable.dimension:
            return ONE
        unit = typed or self.typed.get(name) or variable.unit or self._likely_unit(variable)
        return in_system(unit, variable.dimension, self.system) if self.system else unit

    def other(self, name: str, unit: Unit) -> Unit | None:
        """Return the counterpart of `unit` in the other system, if it has one."""
        variable = self.model.by_name[name]
        if not variable.dimension:
            return None
        both = [in_system(unit, variable.dimension, system) for system in ("si", "us")]
        return next((other for other in both if other != unit), None)

    def show(self, name: str, value: Value, digits: int = 6) -> str:
        """Write a value with its unit for a message."""
        if word := self.model.by_name[name].word(value):
            return word
        if isinstance(value, Word):
            return str(value)
        unit = self.unit(name, value.unit if isinstance(value, Quantity) else None)
        number = unit.from_si(float(value)) + 0.0  # adding zero turns -0.0 into 0.0
        is_written_whole = 10**digits <= abs(number) < _LONGEST_WHOLE_NUMBER
        text = f"{number:.0f}" if is_written_whole else f"{number:.{digits}g}"
        return f"{text} {unit.label}".strip()

    def printed(self, name: str, value: Value) -> str:
        """Write a value with its unit for a sheet, in the sheet's language."""
        variable = self.model.by_name[name]
        if word := variable.word(value):
            return word if variable.is_own else translated(word, "word")
        if isinstance(value, Word):
            return printed(value)
        return with_decimal_mark(self.show(name, value, 4).replace("-", "−"))

    def _likely_unit(self, variable: Variable) -> Unit:
        if variable.usual:
            si_label, us_label = variable.usual
            return variable.read_unit(us_label if self._likely_system() == "us" else si_label)
        for name, unit in self.typed.items():
            if self.model.by_name[name].dimension == variable.dimension:
                return unit
        return in_system(usual_unit(variable.dimension), variable.dimension, self._likely_system())

    def _likely_system(self) -> str:
        """Return the system that was chosen, or else the one that has more of the typed units. A tie goes to SI."""
        if self.system:
            return self.system
        return "us" if self._count_typed_in("us") > self._count_typed_in("si") else "si"

    def _count_typed_in(self, system: str) -> int:
        variables = self.model.by_name
        return sum(in_system(unit, variables[name].dimension, system) == unit for name, unit in self.typed.items())


def typed_units(model: Model, values: Iterable[tuple[str, Value]]) -> dict[str, Unit]:
    """Return the first unit that each of the model's variables was typed in."""
    units: dict[str, Unit] = {}
    for name, value in values:
        if isinstance(value, Quantity) and name in model.by_name:
            units.setdefault(name, value.unit)
    return units
