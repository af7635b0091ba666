"""A card: one limit for each product or chiller, rounded toward safety."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from chartgen.errors import Diagnostic, InputError, warning_at
from chartgen.language import in_a_sentence, say
from chartgen.markup import Markup, unmarked
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Usage
from chartgen.models.solving.planning import make_plan
from chartgen.models.solving.solve import NoAnswer, safe_rounding, solve
from chartgen.models.value import Value
from chartgen.scene import data
from chartgen.scene.results import result_of
from chartgen.scene.unused import Use, refuse_unknown_names, refuse_unused
from chartgen.scene.wall.verdicts import LEADS, judging_step, passing_side
from chartgen.scene.words.surroundings import surroundings
from chartgen.scene.words.vocabulary import Vocabulary, as_cell
from chartgen.spec.card import Card
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located

_TOWARD = {"less": -1, "more": 1}  # by a card's `safe`


class _Item(NamedTuple):
    """One product or chiller, once it is computed."""

    card: data.Card
    limit: float  # in SI, as it is printed; NaN where no safe one was found
    side: str  # that passes, if the limit is a rule's
    warning: Diagnostic | None = None


def build_cards(loaded: LoadedSpec, card: Card) -> data.Scene:
    uses = [_planned(loaded, card, index) for index in range(len(card.items))]
    words = _vocabulary(loaded, card, uses)
    refuse_unused(loaded, (), loaded.spec.given, uses)
    refuse_unknown_names(loaded, loaded.spec, (), [words])
    items = [_computed(loaded, card, index, use, words) for index, use in enumerate(uses)]
    limits = [{**case, card.var: item.limit} for case, item in zip(words.usage.cases, items, strict=True)]
    usage = replace(words.usage, results=[result_of(loaded.model, limit) for limit in limits])
    words_of_the_footer = Vocabulary(loaded.spec, words.display, usage)
    scene = surroundings(loaded, words_of_the_footer, [words], words.title(card.var), others=[words])
    return replace(
        scene,
        cards=tuple(item.card for item in items),
        table=_for_a_csv(words, card, items),
        steps=tuple(_steps(words, card.var, items)),
        limits=None,
        warnings=(*scene.warnings, *(item.warning for item in items if item.warning)),
    )


def _planned(loaded: LoadedSpec, card: Card, index: int) -> Use:
    model = loaded.model
    given = loaded.spec.given | card.items[index].given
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
    units = typed_units(loaded.model, [entry for use in uses for entry in use.given.items()])
    if card.unit:
        units[card.var] = card.unit
    display = Display(loaded.model, units, loaded.spec.page.units)
    cases = [{**use.plan.defaults, **use.given} for use in uses]
    return Vocabulary(loaded.spec, display, Usage(frozenset([card.var]), cases, display.printed))


def _computed(loaded: LoadedSpec, card: Card, index: int, use: Use, words: Vocabulary) -> _Item:
    item = card.items[index]
    refuse_unused(loaded, ("card", "items", index), item.given, [use])
    with located(loaded, ("card", "safe" if card.safe else "var")):
        toward = _safe_rounding(words, card, use)
    side = passing_side(words, use.plan, card.var)
    title = words.fill(item.title)
    conditions = words.conditions(item.given, defined=True)
    try:
        limit = _limit(words, card, use.given, toward)
    except NoAnswer as reason:
        name = unmarked(title) or say("card.item", number=index + 1)
        warning = warning_at(("card",), say("card.no_limit", item=name, reason=reason))
        return _Item(data.Card(title, conditions, None), math.nan, side, warning)
    amounts = words.limit(card.var, limit, words.display.unit(card.var, card.unit), toward)
    fact = data.Fact(_caption(words, card, side, toward), amounts.main, amounts.aside)
    return _Item(data.Card(title, conditions, fact), limit, side)


def _safe_rounding(words: Vocabulary, card: Card, use: Use) -> int:
    """Return −1 if less is safe and 1 if more is: as the model knows it, or as the spec states it."""
    known = safe_rounding(use.plan, use.given).get(card.var, 0)
    stated = _TOWARD[card.safe] if card.safe else 0
    if known and stated and known != stated:
        raise InputError(say("card.other_side", side="less" if known < 0 else "more"))
    if known or stated:
        return known or stated
    if words.model.by_name[card.var].dimension == "time":
        return 1
    raise InputError(say("card.no_safe_side"))


def _limit(words: Vocabulary, card: Card, given: Mapping[str, Value], toward: int) -> float:
    """Return the limit in SI, rounded as it is printed. Under a rule, that very value is judged once more."""
    model, name = words.model, card.var
    solution = solve(model, given, [name], words.display, drawn=True)
    if solution.remarks:  # outside the valid range, or one of several answers
        raise NoAnswer(solution.remarks[0])
    limit = words.roughly(name, solution.number(name), words.display.unit(name, card.unit), toward)
    if model.limit and passing_side(words, solution.plan, name):
        use = model.limit.use
        at_the_limit = {key: value for key, value in given.items() if key != use} | {name: limit}
        meets_the_rule = solve(model, at_the_limit, [use]).number(use) <= 1
        if not meets_the_rule:
            raise NoAnswer(say("card.rounded_away", value=words.display.show(name, limit)))
    return limit


def _caption(words: Vocabulary, card: Card, side: str, toward: int) -> Markup:
    if card.text is not None:
        return words.fill(card.text)
    if not side:
        side = "at_most" if toward < 0 else "at_least"
    return words.say(LEADS[side], name=words.title(card.var))


def _steps(words: Vocabulary, name: str, items: Sequence[_Item]) -> list[data.Step]:
    steps = []
    if len(items) > 1:
        steps.append(data.Step(words.say("find_card"), words.say("find_card_how"), ""))
    side = items[0].side
    if side and all(item.side == side for item in items):
        title = in_a_sentence(words.short_title(name))
        if words.model.by_name[name].dimension == "length":
            steps.append(data.Step(words.say("measure", name=title), words.say("measure_how"), ""))
        else:
            steps.append(data.Step(words.say("find", name=title), "", ""))
        steps.append(judging_step(words.say, side))
    return steps


def _for_a_csv(words: Vocabulary, card: Card, items: Sequence[_Item]) -> tuple[data.Column, ...]:
    unit = words.display.unit(card.var, card.unit)
    names = tuple(as_cell(unmarked(item.card.title or item.card.conditions)) for item in items)
    limits = tuple(unit.from_si(item.limit) for item in items)
    return (
        data.Column("item", title="", conditions="", symbol="", values=names, texts=()),
        data.Column(words.column(card.var, unit), title="", conditions="", symbol="", values=limits, texts=()),
    )
