"""Under a rule: the limits that stand large, and the step that ends in pass or fail.

A side tells a reader what passes:

    "green", "ticked"      what is marked so
    "at_most", "at_least"  the value that is read, and all below it or all above it
    "exactly"              the value that is read; less fails, and much more may fail too
    "share"                a share of the rule's allowance that is 1 or less
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.markup import Markup
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.solve import safe_rounding
from chartgen.physics.arrays import Floats
from chartgen.scene.data import FAILS, MEETS, UNJUDGED, Example, Fact, Limits, Panel, Step
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.wording import Wording

WORDS = {MEETS: "pass", FAILS: "fail", UNJUDGED: "no_verdict"}
"""The key of the phrase for each verdict."""

LEADS = {"at_most": "no_more_than", "at_least": "no_less_than", "exactly": "exactly"}
"""The key of the phrase that stands before a limit, by its side."""


class _Phrases(NamedTuple):
    passes: str
    fails: str


_PHRASES_BY_SIDE = {
    "green": _Phrases("if_green", "otherwise"),
    "ticked": _Phrases("if_ticked", "otherwise"),
    "at_most": _Phrases("if_at_most", "if_more"),
    "at_least": _Phrases("if_at_least", "if_less"),
    "exactly": _Phrases("if_exactly", "if_less"),
    "share": _Phrases("if_up_to_one", "if_more"),
}
_MOST_LIMITS = 9  # that can stand large on one sheet
_ON_THE_CURVE = 1e-3  # of the frame


def passing_side(words: Vocabulary, plan: Plan, name: str) -> str:
    """Return the side that passes, where the plan's answers for `name` are a rule's limit. "" if that is not sure."""
    limit, usage = words.model.limit, words.usage
    if not limit:
        return ""
    has_a_rule_throughout = limit.rule in usage.shown or all(limit.rule in case for case in usage.cases)
    if not has_a_rule_throughout:
        return ""
    if name == limit.use:
        return "share"
    may_exceed_the_allowance = limit.use in usage.shown or any(float(use) > 1 for use in usage.values(limit.use))
    is_set_by_the_rule = any(step.output == name and step.target == limit.use for step in plan.inversions)
    if may_exceed_the_allowance or not is_set_by_the_rule:
        return ""
    toward = safe_rounding(plan, [limit.rule]).get(name, 0)
    if toward < 0:
        return "at_most"
    if toward > 0:
        # A shower that is too short fails, and so does one that keeps the product from the chiller for too long.
        return "exactly" if name.endswith(".duration") else "at_least"
    return ""


def outcomes_of(say: Wording, side: str) -> dict[str, Markup]:
    """Return the line that says what passes and the line that says what fails, by verdict."""
    phrases = _PHRASES_BY_SIDE[side]
    return {MEETS: say(phrases.passes, verdict=say("pass")), FAILS: say(phrases.fails, verdict=say("fail"))}


def as_an_example(say: Wording, value: Markup) -> Markup:
    """Return the line "Example: ..." of a step, or "" if there is no value."""
    return say("example", value=value) if value else ""


def judging_step(say: Wording, side: str, remarks: Sequence[str] = (), example: Markup = "") -> Step:
    """Return the step "Pass or fail?". Each remark is the key of a phrase."""
    if side == "exactly":
        remarks = [*remarks, "much_more"]
    text = " ".join(say(remark) for remark in remarks)
    return Step(say("judge"), text, as_an_example(say, example), outcomes_of(say, side))


def remarks_on_a_reading(side: str) -> list[str]:
    return [] if side in ("green", "share") else ["is_the_limit"]


def last_step(say: Wording, panels: Sequence[Panel]) -> Step | None:
    """Return a chart's step "Pass or fail?", or None unless one sentence is true of every panel that is judged."""
    if any(panel.verdicts for panel in panels):
        return _step_for_marked_curves(say, panels)
    sides = {panel.examples[0].passing if panel.examples else "" for panel in panels}
    if len(sides) > 1 or "" in sides:
        return None
    [side] = sides
    remarks = remarks_on_a_reading(side)
    if any(_has_a_broken_line(panel) for panel in panels):
        remarks.append("broken_line")
    return judging_step(say, side, remarks)


def _has_a_broken_line(panel: Panel) -> bool:
    return any(any(curve.cautions) for family in panel.families for curve in family.curves)


def _step_for_marked_curves(say: Wording, panels: Sequence[Panel]) -> Step:
    judged_families = [family for panel in panels if panel.verdicts for family in panel.families]
    has_values_between_curves = any(family.column and family.name for family in judged_families)
    verdicts = [_verdict_at(panel.examples[0], panel) for panel in panels if panel.examples]
    example = "; ".join(say(WORDS[verdict]) for verdict in verdicts) if all(verdicts) else ""
    return judging_step(say, "green", ["between_curves"] if has_values_between_curves else [], example)


def _verdict_at(example: Example, panel: Panel) -> str:
    """Return the verdict at an example's point: "" between curves, and where curves with different verdicts meet."""

    def as_shares(points: Floats) -> Floats:
        return np.column_stack([panel.x.scale.share(points[:, 0]), panel.y.scale.share(points[:, 1])])

    [point] = as_shares(np.array([example.at]))
    kinds = {verdict.kind for verdict in panel.verdicts if _distance(point, as_shares(verdict.points)) < _ON_THE_CURVE}
    return kinds.pop() if len(kinds) == 1 else ""


def _distance(point: Floats, line: Floats) -> float:
    """Return the distance from a point to the nearest segment of a line."""
    segments = np.diff(line, axis=0)
    to_the_point = point - line[:-1]
    squared_lengths = np.maximum((segments**2).sum(axis=1), 1e-24)
    nearest_shares = np.clip((to_the_point * segments).sum(axis=1) / squared_lengths, 0, 1)
    misses = to_the_point - nearest_shares[:, None] * segments
    return float(np.hypot(misses[:, 0], misses[:, 1]).min())


def limits_of_panels(panels: Sequence[Panel]) -> Limits | None:
    """Gather the limits of all the judged panels. None unless they are few, of one variable, and something passes."""
    headings = set()
    facts = []
    passes_somewhere = False
    for panel in panels:
        if not panel.verdicts:
            continue
        if panel.limits is None:
            return None
        headings.add(panel.limits.heading)
        facts += [Fact(f"{panel.tag} {fact.caption}".strip(), fact.value, fact.aside) for fact in panel.limits.facts]
        passes_somewhere |= any(verdict.kind == MEETS for verdict in panel.verdicts)
    if len(headings) == 1 and passes_somewhere and len(facts) <= _MOST_LIMITS:
        return Limits(headings.pop(), tuple(facts), passes=True)
    return None


def rules_on(vocabularies: Sequence[Vocabulary]) -> list[CoolingRule]:
    """Return the cooling rules that a sheet's curves are computed or judged with, each once."""
    rules = []
    for words in vocabularies:
        for case in words.usage.cases:
            rules += [value for value in case.values() if isinstance(value, CoolingRule)]
    return list(dict.fromkeys(rules))


def limits_of_rules(words: Vocabulary, rules: Sequence[CoolingRule]) -> Limits | None:
    """State what the rules themselves allow, for a sheet on which the limit differs from reading to reading."""
    facts = []
    for rule in rules:
        name = rule.on_a_sheet(words.amount) if len(rules) > 1 else ""
        for upper, lower, within in rule.limits:
            leg = _leg(words, upper, lower, within)
            facts.append(Fact(f"{name}: {leg.caption}", leg.value) if name else leg)
    return Limits(words.say("rule_allows"), tuple(facts), passes=False) if facts else None


def _leg(words: Vocabulary, upper: float | None, lower: float, within: float | None) -> Fact:
    say = words.say
    goal = words.amount("temperature", lower)
    if within is None:
        return Fact(say("at_the_end"), say("up_to", limit=goal))
    time = words.amount("time", within)
    if upper is None:
        return Fact(say("leg_from_the_start", lower=goal), time)
    return Fact(say("leg", upper=words.amount("temperature", upper), lower=goal), time)
