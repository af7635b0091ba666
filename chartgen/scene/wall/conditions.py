"""What must be true for a wall sheet to hold."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from chartgen.language import in_a_sentence, translated
from chartgen.markup import Markup, plain
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.value import Value
from chartgen.scene.data import Fact
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.setting import shared_with

# Nobody on the floor can check these, so they go into the small print.
_FOR_THE_ENGINEER = frozenset(
    {
        "conductivity",
        "conductivity_case",
        "conductivity_uncertainty",
        "d_value",
        "density",
        "diffusivity",
        "emissivity",
        "flow_length",
        "freezing_point",
        "friction",
        "h_case",
        "h_uncertainty",
        "lethality_basis",
        "medium_column",
        "method",
        "property_temperature",
        "reference_temperature",
        "sections",
        "specific_heat",
        "z",
    }
)
_IN_THE_MODELS_SUBTITLE = ("shape", "rule")


class OwnValues(NamedTuple):
    """The values that hold for one panel or layer alone."""

    caption: Markup
    words: Vocabulary
    given: Mapping[str, Value]


def large_conditions(
    words: Vocabulary,
    given: Mapping[str, Value],
    own_values: Sequence[OwnValues],
    rules: Sequence[CoolingRule],
    subtitle: Markup,
) -> tuple[Fact, ...]:
    """Return the conditions that an operator must check: the sheet's, those of its parts, and those of its rules."""
    has_the_models_subtitle = bool(subtitle) and subtitle == words.fill(words.description.subtitle)
    facts = []
    for name, value in shared_with(words.model, given).items():
        is_in_the_subtitle = has_the_models_subtitle and name in _IN_THE_MODELS_SUBTITLE
        is_the_worst_point = name == "position" and words.model.by_name[name].word(value) == "slowest"
        if not (_is_small_print(words, name) or is_in_the_subtitle or is_the_worst_point):
            facts.append(_fact(words, name, value))
    facts += [Fact(caption, words.fill(text)) for caption, text in words.description.implied.items()]
    facts += [Fact(part.caption, _in_one_line(part.words, part.given)) for part in own_values if part.given]
    for rule in rules:
        if rule.conditions:
            facts.append(Fact(rule.on_a_sheet(words.amount), plain(translated(rule.conditions, "rule"))))
    return tuple(dict.fromkeys(facts))


def small_conditions(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    """Write the footer's sentence with the fixed values that are only for an engineer."""
    values = {name: value for name, value in shared_with(words.model, given).items() if _is_small_print(words, name)}
    if words.description.notes.get("Microbes"):  # that paragraph names the basis already
        values.pop("lethality_basis", None)
    return f"{words.conditions(values, defined=True)}." if values else ""


def _fact(words: Vocabulary, name: str, value: Value) -> Fact:
    if word := words.word(name, value):
        return Fact(words.caption(name), word)
    title = words.title(name)
    if name == "temperature" and words.description.targets:
        title = words.say("target", name=in_a_sentence(title))
    return Fact(title, words.amount(name, value), words.converted(name, value))


def _in_one_line(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    if list(given) == ["stages"]:  # a list of stages alone needs no name
        return words.amount("stages", given["stages"])
    return words.conditions(given, defined=True)


def _is_small_print(words: Vocabulary, name: str) -> bool:
    return name in _FOR_THE_ENGINEER and not words.model.by_name[name].is_own
