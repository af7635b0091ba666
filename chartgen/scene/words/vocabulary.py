"""The names, symbols and units of one panel: the model's own, with the spec's in their place."""

import math
import re
from collections.abc import Mapping
from dataclasses import replace

from chartgen import markup
from chartgen.errors import InputError, suggestion
from chartgen.language import in_a_sentence, phrase, translated
from chartgen.markup import Markup
from chartgen.models.asking.display import Display
from chartgen.models.model import Usage
from chartgen.models.solving.solve import Solution
from chartgen.models.value import Compound, Value, Word
from chartgen.scene.wall.digits import by_the_clock, rough_number, rough_time
from chartgen.scene.words.numbers import ANSWER_DIGITS, digits_of, number
from chartgen.spec.schema import Panel, Spec
from chartgen.spec.wording import Wording
from chartgen.units import Quantity, Unit
from chartgen.units.open_units import DEGREES
from chartgen.units.rounding import rounded

_SPELLED = {"h": "hours", "min": "minutes", "in": "inches"}
_OF_A_WORD = ("position", "wetness")
_IN_BOTH_SYSTEMS = ("temperature", "length", "speed")  # what an operator measures


class Vocabulary:
    """Keeps note of the terms that it has printed, so that the footer explains those and no others."""

    def __init__(self, spec: Spec, display: Display, usage: Usage, panel: Panel | None = None) -> None:
        self.display, self.model, self.say = display, display.model, Wording(spec.wording)
        self.plain = spec.page.theme == "wall"
        self.usage = replace(usage, in_both=self.in_both if self.plain else None)
        self.description = description = self.model.describe(self.usage)
        self.names, symbols = spec.names | (panel or spec).names, spec.symbols | (panel or spec).symbols
        used = [*sorted(usage.shown), *(name for case in usage.cases for name in case)]
        self.parts = [name for name in dict.fromkeys(used) if "." in name and name in self.model.by_name]
        self.symbols = {name: self.model.by_name[name].symbol for name in (*self.model.by_name, *self.parts)}
        self.symbols |= {name: term.symbol for name, term in description.terms.items()}
        self.own_symbols = {name: symbol.replace("<", r"\<") for name, symbol in symbols.items()}
        self.printed: set[str] = set()

    def fill(self, text: Markup) -> Markup:
        return markup.fill(text, self._symbol)

    def symbol(self, name: str) -> Markup:
        return self.fill(f"$<{name}>$") if self.has_symbol(name) else self.title(name)

    def has_symbol(self, name: str) -> bool:
        """A wall sheet has words in their place."""
        return not self.plain and bool(self.symbols.get(name) or self.own_symbols.get(name))

    def title(self, name: str) -> Markup:
        if not self.names.get(name):
            return self.fill(self.description.titles.get(name) or self.model.by_name[name].printed_title)
        own, target = self.fill(self.names[name]), self.description.targets.get(name, "")
        has_the_target = target.split(" ")[0].lstrip("−") in re.findall(r"[\d.,]*\d", own)
        return own if not target or has_the_target else self.say("with_target", name=own, target=target)

    def short_title(self, name: str) -> Markup:
        """Without a target."""
        if self.names.get(name):
            return self.fill(self.names[name])
        return (
            self.fill(self.model.by_name[name].printed_title) if name in self.description.targets else self.title(name)
        )

    def unit_name(self, unit: Unit) -> Markup:
        return self.say(_SPELLED[unit.label]) if self.plain and unit.label in _SPELLED else markup.plain(unit.label)

    def defined(self, name: str) -> Markup:
        """The symbol, and what it stands for."""
        definition = self.model.by_name[name].definition
        return f"{self.symbol(name)}\xa0=\xa0{self.fill(f'${definition}$')}" if definition else self.symbol(name)

    def family_name(self, name: str) -> Markup:
        variable = self.model.by_name[name]
        if variable.dimension or not self.has_symbol(name):
            return self.title(name)
        defined = variable.definition and name not in self.names
        return self.defined(name) if defined else f"{self.title(name)}, {self.symbol(name)}"

    def axis_title(self, name: str, unit: Unit) -> Markup:
        symbol = f",  {self.defined(name)}" if self.has_symbol(name) else ""
        unit_name = self.unit_name(unit) or ("" if self.plain else phrase("sheet.dimensionless"))
        return f"{self.title(name)}{symbol}  ({unit_name})" if unit_name else self.title(name)

    def word(self, name: str, value: Value) -> str | None:
        variable = self.model.by_name[name]
        word = variable.word(value)
        return translated(word, "word") if word and not variable.is_own else word

    def amount(self, name: str, value: Value, unit: Unit | None = None, digits: int | None = None) -> Markup:
        """A number with its unit. One that was typed in that unit is printed as typed, and any other to four digits."""
        if isinstance(value, Compound):
            shown_value = value.without(name, self.parts)
            if self.plain:
                return "\xa0→ ".join(shown_value.parts_on_a_sheet(self.in_both))
            return shown_value.on_a_sheet(self.amount)
        if isinstance(value, str):
            return markup.plain(self.word(name, value) or value)
        typed = getattr(value, "unit", None)
        unit = self.display.unit(name, unit or typed)
        is_temperature = self.model.by_name[name].dimension == "temperature"
        if digits:
            shown = number(unit.from_si(value), digits, is_temperature, zeros=True)
        elif unit.label and unit != typed:
            shown = number(round(unit.from_si(value), 2) if is_temperature else unit.from_si(value), 4)
        else:
            shown = number(unit.from_si(value), digits_of(unit.from_si(value)), is_temperature)
        space = "" if unit.label == DEGREES else " "
        return f"{shown}{space}{markup.plain(unit.label)}".strip().replace(" ", "\xa0")

    def converted(self, name: str, value: Value, unit: Unit | None = None, toward: int = 0) -> Markup:
        """On a wall chart, the amount in the other system of units. `toward` rounds it down or up."""
        if not self.plain or isinstance(value, Word):
            return ""
        other = self.display.other(name, self.display.unit(name, unit or getattr(value, "unit", None)))
        if other is None:
            return ""
        is_temperature = self.model.by_name[name].dimension == "temperature"
        shown = rounded(other.from_si(value), 2 if is_temperature else 3, is_temperature, toward)
        return f"{number(shown)} {other.label}".replace(" ", "\xa0")

    def answer(self, name: str, value: float, unit: Unit | None = None, toward: int = 0) -> Markup:
        """A computed value. `toward` rounds it down or up, as a limit needs."""
        unit, variable = self.display.unit(name, unit), self.model.by_name[name]
        if self.plain and not variable.is_own:  # how exact a user's own equation is, nobody here knows
            rough = self.rough(name, value, unit, toward, has_hours=unit.label != "min")
            return rough if toward else self.say("about", value=rough)
        if toward:
            is_temperature = variable.dimension == "temperature"
            value = unit.to_si(rounded(unit.from_si(value), ANSWER_DIGITS, is_temperature, toward))
        return self.amount(name, value, unit, ANSWER_DIGITS)

    def roughly(self, name: str, value: float, unit: Unit, toward: int) -> float:
        """In SI, rounded as a wall sheet prints it. A time is never too short, unless it is a longest time."""
        dimension = self.model.by_name[name].dimension
        if not math.isfinite(value):
            return value
        if dimension == "time" and value >= 0:
            return rough_time(value, toward)
        return unit.to_si(rough_number(unit.from_si(value), dimension == "temperature", toward))

    def rough(self, name: str, value: float, unit: Unit, toward: int, *, has_hours: bool = True) -> Markup:
        value = self.roughly(name, value, unit, toward)
        if self.model.by_name[name].dimension == "time" and 10 <= value < math.inf:
            return by_the_clock(value, has_hours=has_hours)
        return self.amount(name, Quantity(value, unit))

    def limit(self, name: str, value: float, unit: Unit, toward: int) -> tuple[Markup, Markup]:
        """For a wall sheet: in its own unit, and in the other system's. Each is rounded toward safety."""
        other, value = self.display.other(name, unit), self.roughly(name, value, unit, toward)
        if other is None:
            return self.rough(name, value, unit, toward), ""
        shown = rough_number(other.from_si(value), self.model.by_name[name].dimension == "temperature", toward)
        return self.rough(name, value, unit, toward), f"{number(shown)} {other.label}".replace(" ", "\xa0")

    def stated(self, name: str, amount: Markup) -> Markup:
        """A unit tells which variable is meant; a bare number needs its symbol."""
        is_plain = self.plain or self.model.by_name[name].dimension
        return amount if is_plain else f"{self.symbol(name)}\xa0=\xa0{amount}"

    def solved(self, solution: Solution, name: str, unit: Unit | None = None) -> Markup:
        """A value of a solution: as it was given, or as an answer."""
        if name in solution.plan.outputs:
            return self.answer(name, solution.number(name), unit, solution.rounding.get(name, 0))
        return self.amount(name, solution.values[name], unit)

    def condition(self, name: str, value: Value, defined: bool = False) -> Markup:
        """A fixed value, to stand among others."""
        variable, title = self.model.by_name[name], in_a_sentence(self.title(name))
        if isinstance(value, Compound) and value.is_a_list:
            return phrase("condition.list", name=title, value=self.amount(name, value))
        if variable.reader or (variable.default and not variable.bounds):  # an option's word alone says too little
            return phrase("condition.word", name=title, value=self.amount(name, value))
        if word := self.word(name, value):
            return phrase("condition.word", name=in_a_sentence(self.caption(name)), value=word) if defined else word
        if not variable.dimension and not self.plain:
            left = self.defined if defined else self.symbol
            return f"{left(name)}\xa0=\xa0{self.amount(name, value)}"
        return phrase("condition.number", name=title, value=self.in_both(name, value))

    def caption(self, name: str) -> Markup:
        """The title that goes with one of a variable's words: "Distance from the center: surface" would be odd."""
        variable = self.model.by_name[name]
        if self.names.get(name):
            return self.fill(self.names[name])
        if name in _OF_A_WORD and not variable.is_own:
            return phrase(f"caption.{name}")
        return self.fill(variable.printed_title)

    def conditions(self, given: Mapping[str, Value], defined: bool = False) -> Markup:
        text = "; ".join(self.condition(name, value, defined) for name, value in given.items())
        starts_with_a_users_name = any(text.startswith(name) for name in self.names.values() if name)
        return text if starts_with_a_users_name else text[:1].upper() + text[1:]

    def column(self, name: str, unit: Unit | None = None) -> str:
        """A variable's heading in a CSV."""
        label = self.display.unit(name, unit).label
        return f"{name} [{label}]" if label else name

    def cells(self, values: Mapping[str, Value]) -> dict[str, Value]:
        """Values as a CSV gives them, by heading."""
        shown = {n: as_cell(v) if isinstance(v, Word) else self.display.unit(n).from_si(v) for n, v in values.items()}
        return {self.column(name): value for name, value in shown.items()}

    def glossary(self) -> dict[Markup, str]:
        """The meaning of each symbol that has been printed."""
        terms = self.description.terms.items()
        return {self.fill(f"$<{name}>$"): term.meaning for name, term in terms if name in self.printed}

    def in_both(self, name: str, value: Value) -> Markup:
        other = self.converted(name, value) if self.model.by_name[name].dimension in _IN_BOTH_SYSTEMS else ""
        return f"{self.amount(name, value)} ({other})" if other else self.amount(name, value)

    def _symbol(self, name: str) -> str:
        if name not in self.symbols:
            raise InputError(f"there is no symbol <{name}>; {suggestion(name, self.symbols)}")
        self.printed.add(name)
        return self.own_symbols.get(name) or self.fill(self.symbols[name])


def as_cell(word: Word) -> str:
    """A spreadsheet runs a cell that starts with a sign, and some start a new cell after a semicolon."""
    return re.sub(r"(^|; *)(?=[-=+@])", r"\1'", str(word))
