"""A model's variable: how it is named, and which values it takes."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import InputError, keyword, listing, quoted, suggestion
from chartgen.language import Translatable, printed, translated
from chartgen.models.compounds.rows import read_rows
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.units import ONE, Unit, parse_number, parse_quantity, parse_unit, si_unit

ABSOLUTE_ZERO = -273.15


@dataclass(frozen=True)
class Bounds:
    """An interval whose ends are written as in mathematics: "[]" holds both, "()" neither."""

    low: float = -math.inf
    high: float = math.inf
    ends: str = "[]"

    def hold(self, value: Floats | float) -> NDArray[np.bool_]:
        above = np.greater_equal if self.ends[0] == "[" else np.greater
        below = np.less_equal if self.ends[1] == "]" else np.less
        return np.asarray(above(value, self.low) & below(value, self.high))

    def words(self, unit: Unit = ONE) -> str:
        """
        >>> Bounds(0, 1).words(), Bounds(0, ends="()").words()
        ('from 0 to 1', 'above 0')
        """
        low, high = (f"{unit.from_si(end):.6g} {unit.label if end else ''}".strip() for end in (self.low, self.high))
        if self.low == ABSOLUTE_ZERO:
            return f"above absolute zero ({low})"
        if self.low == -math.inf:
            return "of any size" if self.high == math.inf else f"up to {high}"
        start = f"{'from' if self.ends[0] == '[' else 'above'} {low}"
        if self.high == math.inf and self.ends[1] == ")":
            return start if self.ends[0] == "(" else f"of {low} or more"
        return f"{start} {'to' if self.ends[1] == ']' else 'to below'} {'infinity' if self.high == math.inf else high}"


FRACTION = Bounds(0, 1)
ZERO_TO_INFINITY = Bounds(0)
POSITIVE = Bounds(0, ends="()")
NOT_NEGATIVE = Bounds(0, ends="[)")
ANY_NUMBER = Bounds(ends="()")
ANY_TEMPERATURE = Bounds(ABSOLUTE_ZERO, ends="()")


@dataclass(frozen=True)
class Variable:
    """`symbol` and `definition` are mathematics, in which `<name>` stands for the symbol of a term or variable.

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
    usual: tuple[str, str] | None = None  # its SI and its US unit, where others of its dimension are no guide
    columns: tuple["Variable", ...] = ()  # makes the value a list of rows, in the order of the first column
    reader: Callable[[object], Value] | None = None  # reads text, a mapping or a list, in place of `words`
    accepts: str = ""  # what the reader takes, or the rule that stands in for a value
    instead: str = ""  # a variable that a user may give in place of this one
    limit: bool = False  # its default is the most that is allowed, which an inverse approaches from the safe side
    safe_side: int = 0  # 1 if more is safer, as of a lethality, and -1 if less is; a given value is then a requirement
    unit: Unit | None = None  # of a user's own variable: its bare numbers are in this, and it is shown in it
    is_own: bool = False  # its sign is not known, so a positive root is taken before a negative one
    is_retitled: bool = False  # a built-in one, to which a user has given another title

    @property
    def printed_title(self) -> str:
        """In the language of the sheet, unless it is a user's."""
        if self.is_own or self.is_retitled:
            return self.title
        return printed(self.title) if isinstance(self.title, Translatable) else translated(self.title, "variable")

    @property
    def takes_collections(self) -> bool:
        return bool(self.columns or self.reader)

    @property
    def si(self) -> Unit:
        return si_unit(self.dimension) if self.dimension else ONE

    def allowed(self, unit: Unit | None = None) -> str:
        if self.reader:
            return self.accepts
        if self.columns:
            return f"a list of rows with {listing(column.name for column in self.columns)}"
        numbers = [f"a number {self.bounds.words(unit or self.unit or self.si)}"] if self.bounds else []
        return listing([*numbers, *self.words], "or")

    def summary(self) -> str:
        """The valid values and the default, for a list of variables."""
        if self.default is None:
            return f"{self.allowed()} (default: {self.accepts})" if self.bounds and self.accepts else self.allowed()
        unit = self.unit or self.si
        word = self.word(self.default) or f"{unit.from_si(float(self.default)):.6g} {unit.label}".strip()
        return f"{self.allowed()} (default: {word})"

    def word(self, value: Value) -> str | None:
        return next((word for word, meant in self.words.items() if meant == value), None)

    def read_unit(self, typed: object) -> Unit:
        if not self.dimension:
            raise InputError(f"{self.name} has no unit, so {quoted(typed)} does not apply")
        try:
            return parse_unit(str(typed), self.dimension)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def read_number(self, typed: object, unit: Unit | None = None) -> float:
        """`unit` is that of the axis or the list, for a bare number."""
        unit = unit or self.unit
        try:
            return parse_quantity(str(typed), self.dimension, unit) if self.dimension else parse_number(typed)
        except InputError as error:
            raise InputError(f"{self.name}: {error}") from None

    def read(self, typed: object, unit: Unit | None = None) -> Value:
        """The value that a user means, checked against the valid range."""
        if self.reader:
            return self.reader(typed)
        if self.columns:
            return read_rows(self.name, self.columns, typed)
        word = keyword(typed)
        if word in self.words:
            return self.words[word]
        if self.bounds is None or (self.words and word.isalpha()):
            raise InputError(f"unknown {self.name} {quoted(typed)}; {suggestion(word, self.words)}")
        value = self.read_number(typed, unit)
        if not self.bounds.hold(value):
            raise InputError(f"{self.name} must be {self.allowed(getattr(value, 'unit', None))}, not {quoted(typed)}")
        return value


def choice(name: str, title: str, *words: str, default: str | None = None) -> Variable:
    return Variable(name, title, words={word: word for word in words}, default=default)


def temperature(name: str, title: str, symbol: str, derived: bool = False) -> Variable:
    return Variable(name, title, symbol, bounds=ANY_TEMPERATURE, dimension="temperature", derived=derived)


def positive(name: str, title: str, symbol: str, dimension: str, derived: bool = False) -> Variable:
    return Variable(name, title, symbol, bounds=POSITIVE, dimension=dimension, derived=derived)
