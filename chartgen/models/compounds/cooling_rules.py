"""Cooling rules, built in or a user's own. Nothing here knows how the temperatures that they judge were found."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from chartgen.errors import InputError, keyword, listing, quoted, suggestion
from chartgen.language import phrase, printed, say, translated_later
from chartgen.models.compounds.keyed import LONGEST_CITATION, read_label, read_parts
from chartgen.models.value import Compound
from chartgen.models.variable import Variable, positive, temperature

# K. Under a rule that demands continuous cooling, a smaller rise is taken for a probe's noise.
REWARMING_ALLOWANCE = 1.0
_ROUNDING = 1e-9  # K

_MOST_LIMITS = 10
_LONGEST_LIMIT = 199  # characters
_LONGEST_CONDITIONS = 300  # characters
_UPPER = temperature("from", "", "")
_LOWER = temperature("to", "", "")
_WITHIN = positive("within", "", "", "time")
_KEYS_OF_A_LIMIT = ("from", "to", "within")
_KEYS_OF_A_RULE = ("name", "limits", "citation", "conditions", "continuous", *_KEYS_OF_A_LIMIT)
_WORD_OF_A_LIMIT = re.compile(r"\b(?:to|within|in (?=[0-9]))")  # no built-in rule has one in its name
_LIMIT = re.compile(r"(?:(?:from )?(?P<from>.+?) )??to (?P<to>.+?)(?: (?:with)?in (?P<within>.+))?", re.IGNORECASE)
_LIMIT_WITHOUT_TO = re.compile(r"(?P<to>[-−+0-9].*?) (?:with)?in (?P<within>.+)", re.IGNORECASE)
# What the name of a rule might hold that was meant as a demand:
_TIME_IN_A_NAME = re.compile(r"in ?[\d.,][^a-z]*(?:min|hour|day|sec|(?:hrs?|h|s|d)(?![a-z]))")
_CONTINUOUS_AS_AN_ADJECTIVE = re.compile(r"continuous (?!(?:from|to|then|and)\b)[a-z]")  # "continuous chiller"
_END_IN_A_NAME = re.compile(r"\bto (?P<temperature>[-−+]? ?[\d.,]+ ?(?:[°º]|deg\w*)? ?(?:[cfk]|celsius|fahrenheit))\b")
_EXAMPLE = '"60 °C to 21 °C within 2 h"'

ShowNumber = Callable[[float], str]


class Limit(NamedTuple):
    """One demand of a rule: to cool from `upper` to `lower` within a time.

    The clock starts when a point passes `upper`, or at once if there is no `upper`. Without `within` there is no
    clock, and `lower` is an end temperature.
    """

    upper: float | None  # °C
    lower: float  # °C
    within: float | None  # s


@dataclass(frozen=True)
class CoolingRule(Compound):
    """A regulation, or a plant's own plan, that limits how long a product may take to cool."""

    title: str
    limits: tuple[Limit, ...]
    citation: str = ""  # empty for a user's rule that names no source
    continuous: bool = False  # the product may not warm again, except while it is within the last limit
    conditions: str = ""  # what else the rule demands or assumes, which is not judged
    judged_from: float | None = None  # °C, where the rule's text also states its first temperature as this

    def __str__(self) -> str:
        return self.title

    def identity(self) -> object:
        if any(self == built_in.rule for built_in in built_in_rules().values()):
            return self.title
        parts: dict[str, object] = {"limits": self.limits, "citation": self.citation}
        if self.continuous:
            parts["continuous"] = True
        if self.conditions:
            parts["conditions"] = self.conditions
        return [self.title, parts]

    @property
    def texts(self) -> tuple[str, str, str]:
        """The words of the rule that a catalog translates."""
        return self.title, self.citation, self.conditions

    @property
    def highest(self) -> float:
        """The temperature in °C at which the first clock starts, or −∞ if no limit states one."""
        return max((limit.upper for limit in self.limits if limit.upper is not None), default=-math.inf)

    @property
    def continuous_from(self) -> float:
        """The temperature in °C from which a point may not warm again."""
        return max(math.inf if limit.upper is None else limit.upper for limit in self.limits)

    @property
    def lowest(self) -> float:
        """The coldest temperature that the rule demands, in °C."""
        return min(limit.lower for limit in self.limits)

    @property
    def least_start(self) -> float:
        """The coldest start that can be judged, in °C. Below it, a clock has been running for an unknown time."""
        start = self.highest if self.judged_from is None else self.judged_from
        return start - _ROUNDING

    @property
    def needs_a_time(self) -> bool:
        """Whether a limit is only an end temperature, so that the user must say when it is to be judged."""
        return any(limit.within is None for limit in self.limits)

    def in_words(self, show_temperature: ShowNumber, show_time: ShowNumber) -> str:
        """Write the limits in the language of the sheet.

        >>> read_rule("australia").in_words("{:g} °C".format, lambda s: f"{s / 3600:g} h")
        '60 °C to 21 °C within 2 h, then to 5 °C within a further 4 h'
        """
        text = ""
        previous = None
        for limit in self.limits:
            values = _values_in_words(limit, show_temperature, show_time)
            if previous and _starts_where_it_ends(limit, previous):
                text = phrase("cooling_rule.limits.then", limits=text, **values)
            else:
                clause = phrase(f"cooling_rule.limit.{_kind_of_limit(limit, previous)}", **values)
                text = phrase("cooling_rule.limits.and", limits=text, limit=clause) if text else clause
            previous = limit
        return phrase("cooling_rule.limits.continuous", limits=text) if self.continuous else text

    def limit_in_words(self, limit: Limit, show_temperature: ShowNumber, show_time: ShowNumber) -> str:
        """Write one of the limits, as if it stood alone."""
        return replace(self, limits=(limit,), continuous=False).in_words(show_temperature, show_time)

    def statement(self, show_temperature: ShowNumber, show_time: ShowNumber) -> str:
        """Write the limits with their conditions and source, as plain text."""
        limits = self.in_words(show_temperature, show_time)
        sentences = [phrase("cooling_rule.statement", title=self.title, limits=limits)]
        if self.conditions:
            sentences.append(f"{printed(self.conditions).rstrip('.')}.")
        if self.citation:
            sentences.append(phrase("cooling_rule.source", citation=printed(self.citation).rstrip(".")))
        return " ".join([*sentences, phrase("cooling_rule.check")])


def _values_in_words(limit: Limit, show_temperature: ShowNumber, show_time: ShowNumber) -> dict[str, str]:
    values = {"lower": show_temperature(limit.lower)}
    if limit.upper is not None:
        values["upper"] = show_temperature(limit.upper)
    if limit.within is not None:
        values["time"] = show_time(limit.within)
    return values


def _starts_where_it_ends(limit: Limit, previous: Limit) -> bool:
    """Return whether the clock of a limit starts just where the clock of the previous limit stops."""
    return limit.within is not None and previous.within is not None and limit.upper == previous.lower


def _kind_of_limit(limit: Limit, previous: Limit | None) -> str:
    """Return the last part of the id of the phrase that states a limit."""
    if limit.within is None:
        return "end"
    if limit.upper is None:
        return "from_the_start"
    if previous and limit.upper == previous.upper:
        return "in_all"
    return "leg"


class BuiltInRule(NamedTuple):
    rule: CoolingRule
    aliases: list[str]


@cache
def built_in_rules() -> dict[str, BuiltInRule]:
    """Return the rules of cooling_rules.toml by name."""
    import tomllib

    tables = tomllib.loads(Path(__file__).with_name("cooling_rules.toml").read_text(encoding="utf-8"))
    rules = {}
    for name, table in tables.items():
        aliases = table.pop("aliases")
        judged_from = table.pop("judged_from_celsius", None)
        rule = _stated_rule(table)
        title, citation, conditions = (translated_later(text, "rule") for text in rule.texts)
        rule = replace(rule, title=title, citation=citation, conditions=conditions, judged_from=judged_from)
        rules[name] = BuiltInRule(rule, aliases)
    return rules


def read_rule(typed: object) -> CoolingRule:
    """Read a built-in rule's name, a list of limits, a mapping with `limits`, or text as in "Name: limit; limit"."""
    if isinstance(typed, CoolingRule):
        return typed
    states_limits = isinstance(typed, Mapping | list | tuple) or _WORD_OF_A_LIMIT.search(keyword(typed))
    if not states_limits:
        return _named_rule(typed)
    try:
        return _stated_rule(typed)
    except InputError as error:
        raise InputError(f"rule: {error}") from None


def _named_rule(typed: object) -> CoolingRule:
    wanted = re.sub("[ _]", "-", keyword(typed))
    for name, (rule, aliases) in built_in_rules().items():
        if wanted == name or wanted in aliases:
            return rule
    completions = [quoted(name) for name in built_in_rules() if wanted and name.startswith(wanted)]
    hint = f"did you mean {listing(completions, 'or')}?" if completions else suggestion(wanted, built_in_rules())
    raise InputError(f"unknown rule {quoted(typed)}; {hint} (Or state limits, as in {_EXAMPLE}.)")


def _stated_rule(typed: object) -> CoolingRule:
    if isinstance(typed, str):
        parts = _parts_of_a_text(typed)
    elif isinstance(typed, Mapping):
        parts = _parts_of_a_mapping(typed)
    else:
        parts = {"limits": typed}
    typed_limits = parts.get("limits")
    if not isinstance(typed_limits, list | tuple) or not 0 < len(typed_limits) <= _MOST_LIMITS:
        raise InputError(f"give a list of 1 to {_MOST_LIMITS} limits, such as {{from: 60 °C, to: 21 °C, within: 2 h}}")
    title = read_label("name", parts["name"]) if "name" in parts else say("cooling_rule.unnamed")
    citation = read_label("citation", parts["citation"], LONGEST_CITATION) if "citation" in parts else ""
    conditions = read_label("conditions", parts["conditions"], _LONGEST_CONDITIONS) if "conditions" in parts else ""
    limits = tuple(_read_limit(limit) for limit in typed_limits)
    rule = CoolingRule(title, limits, citation, _read_continuous(parts.get("continuous", False)), conditions)
    if isinstance(typed, str) and "name" in parts and _name_hides_a_demand(rule):
        raise InputError('give one name, before all the limits, as in "Ours: limit; limit"')
    return rule


def _parts_of_a_text(text: str) -> dict[str, object]:
    """Split "Name: limit; limit; continuous" into the parts that a mapping would have."""
    name, colon, after_the_name = text.rpartition(":")
    clauses = [clause for clause in after_the_name.split(";") if clause.strip()]
    limits = [clause for clause in clauses if keyword(clause) != "continuous"]
    parts: dict[str, object] = {"limits": limits, "continuous": len(limits) < len(clauses)}
    if colon:
        parts["name"] = name
    return parts


def _parts_of_a_mapping(typed: Mapping[object, object]) -> dict[str, object]:
    """Return the parts by name. A rule with only one limit may have the keys of that limit in place of `limits`."""
    parts = read_parts(typed, _KEYS_OF_A_RULE)
    if only_limit := {key: parts[key] for key in _KEYS_OF_A_LIMIT if key in parts}:
        if "limits" in parts:
            raise InputError(f"put {listing(only_limit)} inside limits")
        parts["limits"] = [only_limit]
    return parts


def _read_continuous(typed: object) -> bool:
    word = str(typed).strip().lower()
    if word not in ("true", "yes", "false", "no"):
        raise InputError(f"continuous must be true or false, not {quoted(typed)}")
    return word in ("true", "yes")


def _name_hides_a_demand(rule: CoolingRule) -> bool:
    """Return whether the name of a rule that was typed as text demands more than its limits do.

    All before the last colon is taken for the name, so a stray colon would otherwise make the rule laxer. "To 5 °C" is
    a fair name for a rule that does cool to 5 °C.
    """
    name = keyword(rule.title)
    has_several_clauses = re.search("[:;；]", name) is not None
    if _TIME_IN_A_NAME.search(name):
        return True
    is_an_adjective = _CONTINUOUS_AS_AN_ADJECTIVE.search(name) and not has_several_clauses
    if "continuous" in name and not is_an_adjective and not rule.continuous:
        return True
    ends = [_LOWER.read_number(match["temperature"]) for match in _END_IN_A_NAME.finditer(name)]
    if not ends:
        return False
    return has_several_clauses or len(ends) > 1 or ends[0] < rule.lowest - _ROUNDING


def _read_limit(typed: object) -> Limit:
    """Read a mapping with `from`, `to` and `within`, or text with those words."""
    if isinstance(typed, str) and len(typed) <= _LONGEST_LIMIT:
        text = " ".join(typed.split())
        if match := _LIMIT.fullmatch(text) or _LIMIT_WITHOUT_TO.fullmatch(text):
            typed = {key: part for key, part in match.groupdict().items() if part}
    if not isinstance(typed, Mapping):
        raise InputError(f"expected a limit such as {_EXAMPLE}, found {quoted(typed)}")
    parts = read_parts(typed, _KEYS_OF_A_LIMIT)
    upper = _number_if_given(_UPPER, parts)
    lower = _number_if_given(_LOWER, parts)
    within = _number_if_given(_WITHIN, parts)
    if lower is None:
        raise InputError('a limit needs "to", the temperature to cool to')
    if upper is not None and within is None:
        raise InputError('a limit with "from" needs "within", the time allowed')
    if upper is not None and upper <= lower:
        raise InputError('"from" must be warmer than "to"')
    return Limit(upper, lower, within)


def _number_if_given(variable: Variable, parts: Mapping[str, object]) -> float | None:
    if variable.name not in parts:
        return None
    value = variable.read(parts[variable.name])
    assert isinstance(value, float)  # the variable has no words
    return value
