"""A card: one limit for each product or chiller, rounded toward safety."""

import math
from collections.abc import Mapping
from dataclasses import replace

from chartgen.errors import InputError, warning_at
from chartgen.language import in_a_sentence, say
from chartgen.markup import unmarked
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Usage
from chartgen.models.solving.plan import make_plan
from chartgen.models.solving.solve import NoAnswer, safe_rounding, solve
from chartgen.models.value import Value
from chartgen.scene import data
from chartgen.scene.unused import Use, refuse_unknown_names, refuse_unused
from chartgen.scene.wall.verdicts import judging_step, passing_side
from chartgen.scene.words.surroundings import surroundings
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec.card import Card
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located

_SIDES = {"less": -1, "more": 1}
_LEADS = {"at_most": "no_more_than", "at_least": "no_less_than", "exactly": "exactly"}


def build_cards(loaded: LoadedSpec, card: Card) -> data.Scene:
    spec, name = loaded.spec, card.var
    uses = [_planned(loaded, card, index) for index in range(len(card.items))]
    words = _vocabulary(loaded, card, uses)
    refuse_unused(loaded, (), spec.given, uses)
    refuse_unknown_names(loaded, spec, (), [words])
    unit, cards, values, sides, warnings = words.display.unit(name, card.unit), [], [], [], []
    for index, (item, use) in enumerate(zip(card.items, uses, strict=True)):
        refuse_unused(loaded, ("card", "items", index), item.given, [use])
        with located(loaded, ("card", "safe" if card.safe else "var")):
            toward = _safe_side(words, card, use)
        sides.append(passing_side(words, use.plan, name))
        title, fact = words.fill(item.title), None
        try:
            values.append(_limit(words, card, use.given, toward))
            lead = _LEADS[sides[-1] or ("at_most" if toward < 0 else "at_least")]
            caption = words.say(lead, name=words.title(name)) if card.text is None else words.fill(card.text)
            fact = data.Fact(caption, *words.limit(name, values[-1], unit, toward))
        except NoAnswer as reason:
            values.append(math.nan)
            called = unmarked(title) or say("card.item", number=index + 1)
            warnings.append(warning_at(("card",), say("card.no_limit", item=called, reason=reason)))
        cards.append(data.Card(title, words.conditions(item.given, defined=True), fact))

    scene = surroundings(loaded, words, [words], words.title(name))
    steps = [data.Step(words.say("find_card"), words.say("find_card_how"), "")] if len(cards) > 1 else []
    if len(set(sides)) == 1 and sides[0]:
        is_a_size = words.model.by_name[name].dimension == "length"
        heading = words.say("measure" if is_a_size else "find", name=in_a_sentence(words.short_title(name)))
        steps += [
            data.Step(heading, words.say("measure_how") if is_a_size else "", ""),
            judging_step(words.say, sides[0]),
        ]
    titles = tuple(as_cell(unmarked(one.title or one.conditions)) for one in cards)
    limits = tuple(unit.from_si(value) for value in values)
    columns = data.Column("item", "", "", "", titles, ()), data.Column(words.column(name, unit), "", "", "", limits, ())
    warnings = [*scene.warnings, *warnings]
    return replace(scene, cards=tuple(cards), table=columns, steps=tuple(steps), limits=None, warnings=tuple(warnings))


def _planned(loaded: LoadedSpec, card: Card, index: int) -> Use:
    model, given = loaded.model, loaded.spec.given | card.items[index].given
    with located(loaded, ("card", "var")):
        if not model.by_name[card.var].bounds or (model.limit and card.var == model.limit.use):
            raise InputError(say("card.no_quantity", name=card.var))
    with located(loaded, ("card", "items", index)):
        if model.limit and float(given.get(model.limit.use, 1)) > 1:
            raise InputError(say("card.beyond_the_rule", name=model.limit.use))
        if card.var in given:
            raise InputError(say("card.fixed", name=card.var))
        return Use(make_plan(model, given, [card.var]), given, (card.var,))


def _vocabulary(loaded: LoadedSpec, card: Card, uses: list[Use]) -> Vocabulary:
    model, spec = loaded.model, loaded.spec
    typed = typed_units(model, [entry for use in uses for entry in use.given.items()])
    display = Display(model, typed | ({card.var: card.unit} if card.unit else {}), spec.page.units)
    cases = [{**use.plan.defaults, **use.given} for use in uses]
    return Vocabulary(spec, display, Usage(frozenset([card.var]), cases, display.printed))


def _safe_side(words: Vocabulary, card: Card, use: Use) -> int:
    """−1 if less is safe, and 1 if more is."""
    known, stated = safe_rounding(use.plan, use.given).get(card.var, 0), _SIDES.get(card.safe or "", 0)
    if known and stated and known != stated:
        raise InputError(say("card.other_side", side="less" if known < 0 else "more"))
    if not (known or stated or words.model.by_name[card.var].dimension == "time"):
        raise InputError(say("card.no_safe_side"))
    return known or stated or 1


def _limit(words: Vocabulary, card: Card, given: Mapping[str, Value], toward: int) -> float:
    """In SI, as it is printed. Under a rule, that very value is judged once more."""
    model, name = words.model, card.var
    solution = solve(model, given, [name], words.display, drawn=True)
    if solution.remarks:  # outside the valid range, or one of several answers
        raise NoAnswer(solution.remarks[0])
    value = words.roughly(name, solution.number(name), words.display.unit(name, card.unit), toward)
    if model.limit and passing_side(words, solution.plan, name):
        others = {key: one for key, one in given.items() if key != model.limit.use}
        if not solve(model, others | {name: value}, [model.limit.use]).number(model.limit.use) <= 1:
            raise NoAnswer(say("card.rounded_away", value=words.display.show(name, value)))
    return value
