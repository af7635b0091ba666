"""The names, symbols and units of one panel: the model's own, with the spec's in their place.

Values are in SI. A `toward` is the way to round: −1 down, 1 up, or 0 to the nearest.
"""

import math
import re
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from chartgen import markup
from chartgen.errors import InputError, suggestion
from chartgen.language import in_a_sentence, phrase, translated
from chartgen.markup import Markup, capitalized
from chartgen.models.asking.display import Display
from chartgen.models.model import Usage
from chartgen.models.solving.solve import Solution
from chartgen.models.value import Compound, Value, Word
from chartgen.scene.wall.digits import SHORTEST_CLOCK_TIME, by_the_clock, rough_number, rough_time
from chartgen.scene.words.numbers import ANSWER_DIGITS, COMPUTED_DIGITS, digits_of, number
from chartgen.scene.words.text import unbreakable
from chartgen.spec.schema import Panel, Spec
from chartgen.spec.wording import Wording
from chartgen.units import Quantity, Unit
from chartgen.units.open_units import DEGREES
from chartgen.units.rounding import rounded

_SPELLED_OUT = {"h": "hours", "min": "minutes", "in": "inches"}  # on a wall sheet; the values are keys of phrases
_WITH_A_CAPTION_FOR_WORDS = ("position", "wetness")
_IN_BOTH_SYSTEMS = ("temperature", "length", "speed")  # what an operator measures


class Amounts(NamedTuple):
    """One value in two systems of units."""

    main: Markup
    aside: Markup  # "" if the other system has no unit of its own for it


class Vocabulary:
    """Writes a panel's names and values.

    It keeps note of the symbols that it has printed, so that the footer explains those and no others.
    """

    def __init__(self, spec: Spec, display: Display, usage: Usage, panel: Panel | None = None) -> None:
        self.display = display
        self.model = display.model
        self.say = Wording(spec.wording)
        self.plain = spec.page.theme == "wall"  # then it is for people who know no symbols
        self.usage = replace(usage, in_both=self.in_both if self.plain else None)
        self.description = self.model.describe(self.usage)
        self.names = spec.names | (panel or spec).names

        used_names = sorted(usage.shown)
        for case in usage.cases:
            used_names += case
        # Those with a dot, such as `shower.duration`.
        self.parts = [name for name in dict.fromkeys(used_names) if "." in name and name in self.model.by_name]

        self.symbols = {name: self.model.by_name[name].symbol for name in (*self.model.by_name, *self.parts)}
        self.symbols |= {name: term.symbol for name, term in self.description.terms.items()}
        spec_symbols = spec.symbols | (panel or spec).symbols
        self._spec_symbols = {name: symbol.replace("<", r"\<") for name, symbol in spec_symbols.items()}
        self._printed_symbols: set[str] = set()

    # Symbols

    def fill(self, text: Markup) -> Markup:
        """Replace each `<name>` in a text by its symbol."""
        return markup.fill(text, self._print_symbol)

    def has_symbol(self, name: str) -> bool:
        """Tell whether a variable is printed as a symbol. On a wall sheet none is."""
        return not self.plain and bool(self.symbols.get(name) or self._spec_symbols.get(name))

    def symbol(self, name: str) -> Markup:
        """Return a variable's symbol, or its title if it has none."""
        return self.fill(f"$<{name}>$") if self.has_symbol(name) else self.title(name)

    def defined(self, name: str) -> Markup:
        """Return a variable's symbol, with its definition if it has one."""
        definition = self.model.by_name[name].definition
        if not definition:
            return self.symbol(name)
        return f"{self.symbol(name)}\xa0=\xa0{self.fill(f'${definition}$')}"

    def glossary(self) -> dict[Markup, str]:
        """Return the meaning of each symbol that has been printed."""
        terms = self.description.terms.items()
        return {self.fill(f"$<{name}>$"): term.meaning for name, term in terms if name in self._printed_symbols}

    def _print_symbol(self, name: str) -> str:
        if name not in self.symbols:
            raise InputError(f"there is no symbol <{name}>; {suggestion(name, self.symbols)}")
        self._printed_symbols.add(name)
        return self._spec_symbols.get(name) or self.fill(self.symbols[name])

    # Titles

    def title(self, name: str) -> Markup:
        """Return a variable's full title, such as "Time to 4 °C". A spec's own name keeps that target."""
        if not self.names.get(name):
            return self.fill(self.description.titles.get(name) or self.model.by_name[name].printed_title)
        own_name = self.fill(self.names[name])
        target = self.description.targets.get(name, "")
        if not target or _states_the_number_of(own_name, target):
            return own_name
        return self.say("with_target", name=own_name, target=target)

    def short_title(self, name: str) -> Markup:
        """Return a variable's title without any target."""
        if self.names.get(name):
            return self.fill(self.names[name])
        if name in self.description.targets:
            return self.fill(self.model.by_name[name].printed_title)
        return self.title(name)

    def caption(self, name: str) -> Markup:
        """Return the title that goes with a variable's words: "Distance from the center: surface" would be odd."""
        variable = self.model.by_name[name]
        if self.names.get(name):
            return self.fill(self.names[name])
        if name in _WITH_A_CAPTION_FOR_WORDS and not variable.is_own:
            return phrase(f"caption.{name}")
        return self.fill(variable.printed_title)

    def family_name(self, name: str) -> Markup:
        variable = self.model.by_name[name]
        if variable.dimension or not self.has_symbol(name):
            return self.title(name)
        if variable.definition and name not in self.names:
            return self.defined(name)
        return f"{self.title(name)}, {self.symbol(name)}"

    def axis_title(self, name: str, unit: Unit) -> Markup:
        title = self.title(name)
        if self.has_symbol(name):
            title += f",  {self.defined(name)}"
        unit_name = self.unit_name(unit)
        if not unit_name and not self.plain:
            unit_name = phrase("sheet.dimensionless")
        return f"{title}  ({unit_name})" if unit_name else title

    def unit_name(self, unit: Unit) -> Markup:
        if self.plain and unit.label in _SPELLED_OUT:
            return self.say(_SPELLED_OUT[unit.label])
        return markup.plain(unit.label)

    # Values that were given

    def word(self, name: str, value: Value) -> str | None:
        """Return the word for a value in the sheet's language, such as "center" for position 0, or None."""
        variable = self.model.by_name[name]
        word = variable.word(value)
        return translated(word, "word") if word and not variable.is_own else word

    def amount(self, name: str, value: Value, unit: Unit | None = None, digits: int | None = None) -> Markup:
        """Write a value with its unit. A number keeps its digits in the unit that it was typed in, or else has four."""
        if isinstance(value, Compound):
            fixed_parts = value.without(name, self.parts)
            if self.plain:
                return "\xa0→ ".join(fixed_parts.parts_on_a_sheet(self.in_both))
            return fixed_parts.on_a_sheet(self.amount)
        if isinstance(value, str):
            return markup.plain(self.word(name, value) or value)
        typed_unit = getattr(value, "unit", None)
        unit = self.display.unit(name, unit or typed_unit)
        in_unit, is_temperature = unit.from_si(value), self._is_temperature(name)
        if digits:
            text = number(in_unit, digits, is_temperature, zeros=True)
        elif unit.label and unit != typed_unit:
            text = number(round(in_unit, 2) if is_temperature else in_unit, COMPUTED_DIGITS)
        else:
            text = number(in_unit, digits_of(in_unit), is_temperature)
        space = "" if unit.label == DEGREES else " "
        return unbreakable(f"{text}{space}{markup.plain(unit.label)}".strip())

    def converted(self, name: str, value: Value, unit: Unit | None = None, toward: int = 0) -> Markup:
        """Write a value in the other system of units than `unit`'s. Only a wall sheet does; any other gets ""."""
        if not self.plain or isinstance(value, Word):
            return ""
        other = self.display.other(name, self.display.unit(name, unit or getattr(value, "unit", None)))
        if other is None:
            return ""
        is_temperature = self._is_temperature(name)
        digits = 2 if is_temperature else ANSWER_DIGITS  # a temperature gets tenths of a degree
        in_other_unit = rounded(other.from_si(value), digits, is_temperature, toward)
        return unbreakable(f"{number(in_other_unit)} {other.label}")

    def in_both(self, name: str, value: Value) -> Markup:
        """Write a value, and on a wall sheet its conversion too if an operator measures it."""
        amount = self.amount(name, value)
        if self.model.by_name[name].dimension in _IN_BOTH_SYSTEMS and (converted := self.converted(name, value)):
            return f"{amount} ({converted})"
        return amount

    def stated(self, name: str, amount: Markup) -> Markup:
        """Put the symbol before a bare number. A unit already tells which variable is meant."""
        if self.plain or self.model.by_name[name].dimension:
            return amount
        return f"{self.symbol(name)}\xa0=\xa0{amount}"

    def condition(self, name: str, value: Value, defined: bool = False) -> Markup:
        """Write one of a list of fixed values. With `defined`, a word gets its title and a symbol its definition."""
        variable = self.model.by_name[name]
        title = in_a_sentence(self.title(name))
        if isinstance(value, Compound) and value.is_a_list:
            return phrase("condition.list", name=title, value=self.amount(name, value))
        is_an_option = variable.default and not variable.bounds  # whose word alone says too little
        if variable.reader or is_an_option:
            return phrase("condition.word", name=title, value=self.amount(name, value))
        if word := self.word(name, value):
            return phrase("condition.word", name=in_a_sentence(self.caption(name)), value=word) if defined else word
        if not variable.dimension and not self.plain:
            symbol = self.defined(name) if defined else self.symbol(name)
            return f"{symbol}\xa0=\xa0{self.amount(name, value)}"
        return phrase("condition.number", name=title, value=self.in_both(name, value))

    def conditions(self, given: Mapping[str, Value], defined: bool = False) -> Markup:
        text = "; ".join(self.condition(name, value, defined) for name, value in given.items())
        starts_with_a_users_name = any(text.startswith(name) for name in self.names.values() if name)
        return text if starts_with_a_users_name else capitalized(text)

    # Values that were computed

    def solved(self, solution: Solution, name: str, unit: Unit | None = None) -> Markup:
        """Write a value of a solution: as it was given, or as an answer."""
        if name in solution.plan.outputs:
            return self.answer(name, solution.number(name), unit, solution.rounding.get(name, 0))
        return self.amount(name, solution.values[name], unit)

    def answer(self, name: str, value: float, unit: Unit | None = None, toward: int = 0) -> Markup:
        """Write a computed value: with three digits, or roughly on a wall sheet."""
        unit = self.display.unit(name, unit)
        if self.plain and not self.model.by_name[name].is_own:  # how exact a user's own equation is, nobody here knows
            rough = self._rough_amount(name, value, unit, toward, has_hours=unit.label != "min")
            return rough if toward else self.say("about", value=rough)
        if toward:
            value = unit.to_si(rounded(unit.from_si(value), ANSWER_DIGITS, self._is_temperature(name), toward))
        return self.amount(name, value, unit, ANSWER_DIGITS)

    def limit(self, name: str, value: float, unit: Unit, toward: int) -> Amounts:
        """Write a wall sheet's limit in both systems of units, each rounded toward safety."""
        value = self.roughly(name, value, unit, toward)
        main = self._rough_amount(name, value, unit, toward)
        other = self.display.other(name, unit)
        if other is None:
            return Amounts(main, "")
        in_other_unit = rough_number(other.from_si(value), self._is_temperature(name), toward)
        return Amounts(main, unbreakable(f"{number(in_other_unit)} {other.label}"))

    def roughly(self, name: str, value: float, unit: Unit, toward: int) -> float:
        """Round a value as a wall sheet prints it in `unit`, and return it in SI. By default a time goes up."""
        if not math.isfinite(value):
            return value
        if self.model.by_name[name].dimension == "time" and value >= 0:
            return rough_time(value, toward)
        return unit.to_si(rough_number(unit.from_si(value), self._is_temperature(name), toward))

    def _rough_amount(self, name: str, value: float, unit: Unit, toward: int, *, has_hours: bool = True) -> Markup:
        value = self.roughly(name, value, unit, toward)
        if self.model.by_name[name].dimension == "time" and SHORTEST_CLOCK_TIME <= value < math.inf:
            return by_the_clock(value, has_hours=has_hours)
        return self.amount(name, Quantity(value, unit))

    def _is_temperature(self, name: str) -> bool:
        return self.model.by_name[name].dimension == "temperature"

    # CSV

    def column(self, name: str, unit: Unit | None = None) -> str:
        """Return a variable's heading in a CSV."""
        label = self.display.unit(name, unit).label
        return f"{name} [{label}]" if label else name

    def cells(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """Return values as a CSV gives them, by heading."""
        cells: dict[str, Value] = {}
        for name, value in values.items():
            unit = self.display.unit(name)
            cells[self.column(name)] = as_cell(value) if isinstance(value, Word) else unit.from_si(value)
        return cells


def as_cell(word: Word) -> str:
    """Make a word safe for a CSV.

    A spreadsheet runs a cell that starts with a sign, and some start a new cell after a semicolon.
    """
    return re.sub(r"(^|; *)(?=[-=+@])", r"\1'", str(word))


def _states_the_number_of(text: Markup, amount: Markup) -> bool:
    """Tell whether a text holds an amount's number, whatever its sign."""
    digits = amount.split(" ")[0].lstrip("−")
    return digits in re.findall(r"[\d.,]*\d", text)
