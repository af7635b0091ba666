"""A model's variable: how it is named, and which values it takes."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import InputError, keyword, listing, quoted, suggestion
from chartgen.language import Translatable, printed, translated
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.units import ONE, Quantity, Unit, parse_number, parse_quantity, parse_unit, si_unit

ABSOLUTE_ZERO = -273.15  # °C


@dataclass(frozen=True)
class Bounds:
    """An interval whose ends are written as in mathematics: "[]" holds both, "()" neither."""

    low: float = -math.inf
    high: float = math.inf
    ends: str = "[]"

    @property
    def includes_low(self) -> bool:
        return self.ends[0] == "["

    @property
    def includes_high(self) -> bool:
        return self.ends[1] == "]"

    @property
    def is_finite(self) -> bool:
        return math.isfinite(self.high - self.low)

    def hold(self, value: Floats | float) -> NDArray[np.bool_]:
        """Return whether each value lies in the interval. NaN never does."""
        above = np.greater_equal if self.includes_low else np.greater
        below = np.less_equal if self.includes_high else np.less
        return np.asarray(above(value, self.low) & below(value, self.high))

    def words(self, unit: Unit = ONE) -> str:
        """Describe the interval for a message, with its ends in `unit`.

        >>> Bounds(0, 1).words(), Bounds(0, ends="()").words()
        ('from 0 to 1', 'above 0')
        """
        low = _end_in_words(self.low, unit)
        high = "infinity" if self.high == math.inf else _end_in_words(self.high, unit)
        if self.low == ABSOLUTE_ZERO:
            return f"above absolute zero ({low})"
        if self.low == -math.inf:
            return "of any size" if self.high == math.inf else f"up to {high}"
        if self.high == math.inf and not self.includes_high:
            return f"of {low} or more" if self.includes_low else f"above {low}"
        start = f"from {low}" if self.includes_low else f"above {low}"
        return f"{start} to {high}" if self.includes_high else f"{start} to below {high}"


def _end_in_words(end: float, unit: Unit) -> str:
    label = unit.label if end else ""
    return f"{unit.from_si(end):.6g} {label}".strip()


FRACTION = Bounds(0, 1)
ZERO_TO_INFINITY = Bounds(0)
POSITIVE = Bounds(0, ends="()")
NOT_NEGATIVE = Bounds(0, ends="[)")
ANY_NUMBER = Bounds(ends="()")
ANY_TEMPERATURE = Bounds(ABSOLUTE_ZERO, ends="()")


@dataclass(frozen=True)
class Variable:
    """One named quantity or option of a model.

    `symbol` and `definition` are mathematics, in which `<name>` stands for the symbol of a term or variable.

    A variable without `bounds` takes only its `words`. A word stands for a number, or for itself. A `derived`
    variable can be given like any other, but no message asks for it.
    """

    name: str
    title: str
    symbol: str = ""
    definition: str = ""
    bounds: Bounds | None = None
    words: Mapping[str, Value] = field(default_factory=dict)
    default: Value | None = None
    dimension: str = ""
    derived: bool = False
    usual: tuple[str, str] | None = None  # the SI and the US unit to show, where the dimension is no guide
    reader: Callable[[object], Value] | None = None  # reads text, a mapping or a list, in place of `words`
    accepts: str = ""  # describes what the reader takes, or the estimate that stands in for a missing value
    instead: str = ""  # a variable that a user may give in place of this one
    limit: bool = False  # the default is the most that is allowed, which an inverse approaches from the safe side
    safe_side: int = 0  # 1 if more is safer, as of a lethality, and -1 if less is; a given value is then a requirement
    unit: Unit | None = None  # the unit that a user declared, in which bare numbers are read and values are shown
    is_own: bool = False  # a user's variable has no known sign, so a positive root is taken before a negative one
    is_retitled: bool = False  # a built-in variable to which a user has given another title

    @property
    def printed_title(self) -> str:
        """The title in the language of the sheet. A user's own title stays as it was typed."""
        if self.is_own or self.is_retitled:
            return self.title
        if isinstance(self.title, Translatable):
            return printed(self.title)
        return translated(self.title, "variable")

    @property
    def takes_collections(self) -> bool:
        """Whether a list or a mapping is one value of this variable."""
        return self.reader is not None

    @property
    def si(self) -> Unit:
        """The unit that models compute this variable in."""
        return si_unit(self.dimension) if self.dimension else ONE

    def allowed(self, unit: Unit | None = None) -> str:
        """Describe the valid values for a message, as in "a number from 0 to 1 or mean"."""
        if self.reader:
            return self.accepts
        choices = list(self.words)
        if self.bounds:
            choices.insert(0, f"a number {self.bounds.words(unit or self.unit or self.si)}")
        return listing(choices, "or")

    def summary(self) -> str:
        """Describe the valid values and the default, for a list of variables."""
        if self.default is not None:
            unit = self.unit or self.si
            default = self.word(self.default) or f"{unit.from_si(float(self.default)):.6g} {unit.label}".strip()
            return f"{self.allowed()} (default: {default})"
        if self.bounds and self.accepts:
            return f"{self.allowed()} (default: {self.accepts})"
        return self.allowed()

    def word(self, value: Value) -> str | None:
        """Return the word that stands for this value, if there is one."""
        return next((word for word, meaning in self.words.items() if meaning == value), None)

    def read_unit(self, typed: object) -> Unit:
        if not self.dimension:
            raise InputError(f"{self.name} has no unit, so {quoted(typed)} does not apply")
        try:
            return parse_unit(str(typed), self.dimension)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def read_number(self, typed: object, unit: Unit | None = None) -> float:
        """Read a number into SI. A bare number is in `unit`, which is the unit of its axis or list."""
        unit = unit or self.unit
        try:
            return parse_quantity(str(typed), self.dimension, unit) if self.dimension else parse_number(typed)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def read(self, typed: object, unit: Unit | None = None) -> Value:
        """Return the value that a user means, checked against the valid range."""
        if self.reader:
            return self.reader(typed)
        word = keyword(typed)
        if word in self.words:
            return self.words[word]
        if self.bounds is None or (self.words and word.isalpha()):
            raise InputError(f"unknown {self.name} {quoted(typed)}; {suggestion(word, self.words)}")
        value = self.read_number(typed, unit)
        if not self.bounds.hold(value):
            typed_unit = value.unit if isinstance(value, Quantity) else None
            raise InputError(f"{self.name} must be {self.allowed(typed_unit)}, not {quoted(typed)}")
        return value


def choice(name: str, title: str, *words: str, default: str | None = None) -> Variable:
    """Make a variable that takes one of some words."""
    return Variable(name, title, words={word: word for word in words}, default=default)


def temperature(name: str, title: str, symbol: str, derived: bool = False) -> Variable:
    """Make a variable that takes any temperature above absolute zero."""
    return Variable(name, title, symbol, bounds=ANY_TEMPERATURE, dimension="temperature", derived=derived)


def positive(name: str, title: str, symbol: str, dimension: str, derived: bool = False) -> Variable:
    """Make a variable that takes any finite quantity above zero."""
    return Variable(name, title, symbol, bounds=POSITIVE, dimension=dimension, derived=derived)
