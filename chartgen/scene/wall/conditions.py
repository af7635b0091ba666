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
    [
        *("conductivity", "density", "specific_heat", "diffusivity", "freezing_point", "property_temperature"),
        *("conductivity_uncertainty", "conductivity_case", "h_uncertainty", "h_case", "emissivity", "flow_length"),
        *(
            "lethality_basis",
            "reference_temperature",
            "z",
            "d_value",
            "medium_column",
            "friction",
            "method",
            "sections",
        ),
    ]
)


class Own(NamedTuple):
    """The values that hold for one panel or layer alone."""

    caption: Markup
    words: Vocabulary
    given: Mapping[str, Value]


def large_conditions(
    words: Vocabulary, given: Mapping[str, Value], others: Sequence[Own], rules: Sequence[CoolingRule], said: str
) -> tuple[Fact, ...]:
    """`said` is the subtitle. The model's own names the shape and the rule."""
    in_the_subtitle = ("shape", "rule") if said and said == words.fill(words.description.subtitle) else ()
    facts = []
    for name, value in shared_with(words.model, given).items():
        is_the_worst_point = name == "position" and words.model.by_name[name].word(value) == "slowest"
        if not (_is_small(words, name) or name in in_the_subtitle or is_the_worst_point):
            word = words.word(name, value)
            facts.append(Fact(words.caption(name), word) if word else _fact(words, name, value))
    facts += [Fact(caption, words.fill(text)) for caption, text in words.description.implied.items()]
    facts += [Fact(own.caption, own_conditions(own.words, own.given)) for own in others if own.given]
    for rule in (rule for rule in rules if rule.conditions):
        facts.append(Fact(rule.on_a_sheet(words.amount), plain(translated(rule.conditions, "rule"))))
    return tuple(dict.fromkeys(facts))


def own_conditions(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    """A list of stages alone needs no name."""
    if list(given) == ["stages"]:
        return words.amount("stages", given["stages"])
    return words.conditions(given, defined=True)


def small_conditions(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    values = {name: value for name, value in shared_with(words.model, given).items() if _is_small(words, name)}
    if words.description.notes.get("Microbes"):  # that names the basis already
        values.pop("lethality_basis", None)
    return f"{words.conditions(values, defined=True)}." if values else ""


def _fact(words: Vocabulary, name: str, value: Value) -> Fact:
    title = words.title(name)
    if name == "temperature" and words.description.targets:
        title = words.say("target", name=in_a_sentence(title))
    return Fact(title, words.amount(name, value), words.converted(name, value))


def _is_small(words: Vocabulary, name: str) -> bool:
    return name in _FOR_THE_ENGINEER and not words.model.by_name[name].is_own
