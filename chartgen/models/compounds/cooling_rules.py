"""Cooling rules, built in or a user's own. Nothing here knows how the temperatures that they judge were found."""

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from chartgen.errors import InputError, keyword, listing, quoted, suggestion
from chartgen.language import phrase, printed, say, translated_later
from chartgen.models.compounds.keyed import read_label, read_parts
from chartgen.models.value import Compound
from chartgen.models.variable import positive, temperature

# K. Under a rule that demands continuous cooling, a smaller rise is taken for a probe's noise.
REWARMING_ALLOWANCE = 1.0
_MOST_LIMITS = 10
_ROUNDING = 1e-9  # K
_PARTS = (temperature("from", "", ""), temperature("to", "", ""), positive("within", "", "", "time"))
_TEXT = re.compile(r"(?:(?:from )?(?P<from>.+?) )??to (?P<to>.+?)(?: (?:with)?in (?P<within>.+))?", re.IGNORECASE)
_TEXT_WITHOUT_TO = re.compile(r"(?P<to>[-−+0-9].*?) (?:with)?in (?P<within>.+)", re.IGNORECASE)
_FORM = '"60 °C to 21 °C within 2 h"'

ShowNumber = Callable[[float], str]


class Limit(NamedTuple):
    """In °C and s. The clock starts when a point passes `upper`, or at once if there is none.

    Without `within` there is no clock, and `lower` is an end temperature.
    """

    upper: float | None
    lower: float
    within: float | None


@dataclass(frozen=True)
class CoolingRule(Compound):
    title: str
    limits: tuple[Limit, ...]
    citation: str = ""  # empty for a user's rule that names no source
    continuous: bool = False  # the product may not warm again, except while it is within the last limit
    conditions: str = ""  # what else the rule demands or assumes, which is not judged
    judged_from: float | None = None  # °C, where the rule's text also states its first temperature as this

    def __str__(self) -> str:
        return self.title

    def identity(self) -> object:
        if any(self == rule for rule, _ in built_in_rules().values()):
            return self.title
        parts: dict[str, object] = {"limits": self.limits, "citation": self.citation}
        if self.continuous:
            parts["continuous"] = True
        if self.conditions:
            parts["conditions"] = self.conditions
        return [self.title, parts]

    @property
    def texts(self) -> tuple[str, str, str]:
        return self.title, self.citation, self.conditions

    @property
    def highest(self) -> float:
        """The temperature at which the first clock starts."""
        return max((limit.upper for limit in self.limits if limit.upper is not None), default=-float("inf"))

    @property
    def continuous_from(self) -> float:
        """The temperature from which a point may not warm again."""
        return max(float("inf") if limit.upper is None else limit.upper for limit in self.limits)

    @property
    def lowest(self) -> float:
        return min(limit.lower for limit in self.limits)

    @property
    def least_start(self) -> float:
        """What starts below this cannot be judged, since a clock has been running for an unknown time."""
        return (self.highest if self.judged_from is None else self.judged_from) - _ROUNDING

    @property
    def needs_a_time(self) -> bool:
        return any(limit.within is None for limit in self.limits)

    def in_words(self, show_temperature: ShowNumber, show_time: ShowNumber) -> str:
        """
        >>> read_rule("australia").in_words("{:g} °C".format, lambda s: f"{s / 3600:g} h")
        '60 °C to 21 °C within 2 h, then to 5 °C within a further 4 h'
        """
        text = ""
        for before, (upper, lower, within) in zip((None, *self.limits), self.limits, strict=False):
            values = {"lower": show_temperature(lower)}
            if upper is not None:
                values["upper"] = show_temperature(upper)
            if within is not None:
                values["time"] = show_time(within)
            if within is None:
                kind = "end"
            elif upper is None:
                kind = "from_the_start"
            elif before and before.within and upper == before.lower:
                text = phrase("cooling_rule.limits.then", limits=text, **values)
                continue
            else:
                kind = "in_all" if before and upper == before.upper else "leg"
            limit = phrase(f"cooling_rule.limit.{kind}", **values)
            text = phrase("cooling_rule.limits.and", limits=text, limit=limit) if text else limit
        return phrase("cooling_rule.limits.continuous", limits=text) if self.continuous else text

    def limit_in_words(self, limit: Limit, show_temperature: ShowNumber, show_time: ShowNumber) -> str:
        """One of the limits, as if it stood alone."""
        return replace(self, limits=(limit,), continuous=False).in_words(show_temperature, show_time)

    def statement(self, show_temperature: ShowNumber, show_time: ShowNumber) -> str:
        """The limits with their source, as plain text."""
        limits = self.in_words(show_temperature, show_time)
        sentences = [phrase("cooling_rule.statement", title=self.title, limits=limits)]
        if self.conditions:
            sentences.append(f"{printed(self.conditions).rstrip('.')}.")
        if self.citation:
            sentences.append(phrase("cooling_rule.source", citation=printed(self.citation).rstrip(".")))
        return " ".join([*sentences, phrase("cooling_rule.check")])


@cache
def built_in_rules() -> dict[str, tuple[CoolingRule, list[str]]]:
    """By name: the rule, and its other names."""
    import tomllib

    tables = tomllib.loads(Path(__file__).with_name("cooling_rules.toml").read_text(encoding="utf-8"))
    rules = {}
    for name, table in tables.items():
        aliases, judged_from = table.pop("aliases"), table.pop("judged_from_celsius", None)
        rule = replace(_own_rule(table), judged_from=judged_from)
        title, citation, conditions = (translated_later(text, "rule") for text in rule.texts)
        rules[name] = replace(rule, title=title, citation=citation, conditions=conditions), aliases
    return rules


def read_rule(typed: object) -> CoolingRule:
    """A name; a list of limits; a mapping with `name`, `limits` and `citation`; or "Name: limit; limit"."""
    if isinstance(typed, CoolingRule):
        return typed
    if isinstance(typed, Mapping | list | tuple) or re.search(r"\b(?:to|within|in (?=[0-9]))", keyword(typed)):
        try:
            return _own_rule(typed)
        except InputError as error:
            raise InputError(f"rule: {error}") from None
    wanted = re.sub("[ _]", "-", keyword(typed))
    for name, (rule, aliases) in built_in_rules().items():
        if wanted in (name, *aliases):
            return rule
    begun = [quoted(name) for name in built_in_rules() if wanted and name.startswith(wanted)]
    hint = f"did you mean {listing(begun, 'or')}?" if begun else suggestion(wanted, built_in_rules())
    raise InputError(f"unknown rule {quoted(typed)}; {hint} (Or state limits, as in {_FORM}.)")


def _own_rule(typed: object) -> CoolingRule:
    parts: dict[str, object] = {"limits": typed}
    if isinstance(typed, str):
        name, colon, limits = typed.rpartition(":")
        if _hides_a_limit(name):
            raise InputError('give one name, before all the limits, as in "Ours: limit; limit"')
        clauses = [clause for clause in limits.split(";") if clause.strip()]
        timed = [clause for clause in clauses if keyword(clause) != "continuous"]
        parts = {"limits": timed, "continuous": timed != clauses}
        if colon:
            parts["name"] = name
    elif isinstance(typed, Mapping):
        parts = read_parts(typed, ("name", "limits", "citation", "conditions", "continuous", "from", "to", "within"))
        if single := {part.name: parts[part.name] for part in _PARTS if part.name in parts}:
            if "limits" in parts:
                raise InputError(f"put {listing(single)} inside limits")
            parts["limits"] = [single]
    rows = parts.get("limits")
    if not isinstance(rows, list | tuple) or not 0 < len(rows) <= _MOST_LIMITS:
        raise InputError(f"give a list of 1 to {_MOST_LIMITS} limits, such as {{from: 60 °C, to: 21 °C, within: 2 h}}")
    title = read_label("name", parts["name"]) if "name" in parts else say("cooling_rule.unnamed")
    citation = read_label("citation", parts["citation"], 200) if "citation" in parts else ""
    conditions = read_label("conditions", parts["conditions"], 300) if "conditions" in parts else ""
    return CoolingRule(title, tuple(map(_read_limit, rows)), citation, _read_continuous(parts), conditions)


def _read_continuous(parts: Mapping[str, object]) -> bool:
    typed = parts.get("continuous", False)
    word = str(typed).strip().lower()
    if word not in ("true", "yes", "false", "no"):
        raise InputError(f"continuous must be true or false, not {quoted(typed)}")
    return word in ("true", "yes")


def _hides_a_limit(name: str) -> bool:
    """All before the last colon is the name, so a limit there would be lost. "To 5 °C" alone is a fair name."""
    for part in re.split("[:;]|, ", name):
        with suppress(InputError):
            if _read_limit(part).within or ";" in name:
                return True
    return False


def _read_limit(row: object) -> Limit:
    text = " ".join(row.split()) if isinstance(row, str) and len(row) < 200 else ""
    if match := _TEXT.fullmatch(text) or _TEXT_WITHOUT_TO.fullmatch(text):
        row = {name: part for name, part in match.groupdict().items() if part}
    if not isinstance(row, Mapping):
        raise InputError(f"expected a limit such as {_FORM}, found {quoted(row)}")
    parts = read_parts(row, [part.name for part in _PARTS])
    values = [part.read(parts[part.name]) if part.name in parts else None for part in _PARTS]
    upper, lower, within = (value if isinstance(value, float) else None for value in values)
    if lower is None:
        raise InputError('a limit needs "to", the temperature to cool to')
    if upper is not None and within is None:
        raise InputError('a limit with "from" needs "within", the time allowed')
    if upper is not None and upper <= lower:
        raise InputError('"from" must be warmer than "to"')
    return Limit(upper, lower, within)
