"""Under a rule: the limits that stand large, and the step that ends in pass or fail."""

from collections.abc import Sequence

import numpy as np

from chartgen.markup import Markup
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.solve import safe_rounding
from chartgen.scene.data import Example, Fact, Limits, Panel, Step
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.wording import Wording

WORDS = {"meets": "pass", "fails": "fail", "unjudged": "no_verdict"}  # the phrase for each verdict
_OUTCOMES = {
    "green": ("if_green", "otherwise"),
    "ticked": ("if_ticked", "otherwise"),
    "at_most": ("if_at_most", "if_more"),
    "at_least": ("if_at_least", "if_less"),
    "exactly": ("if_exactly", "if_less"),
    "share": ("if_up_to_one", "if_more"),
}
_MOST_LIMITS = 9
_ON_THE_CURVE = 1e-3  # of the frame


def passing_side(words: Vocabulary, plan: Plan, name: str) -> str:
    """Which values pass, where those of `name` are a rule's limit. It is "" where that is not sure."""
    limit, usage = words.model.limit, words.usage
    if not limit or not all(limit.rule in case or limit.rule in usage.shown for case in usage.cases):
        return ""
    if name == limit.use:
        return "share"
    allows_more = limit.use in usage.shown or any(float(share) > 1 for share in usage.values(limit.use))
    if allows_more or not any((step.output, step.target) == (name, limit.use) for step in plan.inversions):
        return ""
    toward = safe_rounding(plan, [limit.rule]).get(name, 0)
    # A shower that is too short fails, and so does one that keeps the product from the chiller for too long.
    if toward > 0 and name.endswith(".duration"):
        return "exactly"
    return {-1: "at_most", 0: "", 1: "at_least"}[toward]


def judging_step(say: Wording, side: str, remarks: Sequence[str] = (), example: Markup = "") -> Step:
    """`side` is one of `_OUTCOMES`, and each remark is the key of a phrase."""
    passes, fails = _OUTCOMES[side]
    outcomes = {"meets": say(passes, verdict=say("pass")), "fails": say(fails, verdict=say("fail"))}
    text = " ".join(map(say, [*remarks, "much_more"] if side == "exactly" else remarks))
    return Step(say("judge"), text, say("example", value=example) if example else "", outcomes)


def last_step(say: Wording, panels: Sequence[Panel]) -> tuple[Step, ...]:
    """Of a chart. There is none unless one sentence is true of every panel that is judged."""
    curves = [curve for panel in panels for family in panel.families for curve in family.curves]
    if judged := [panel for panel in panels if panel.verdicts]:
        has_a_family = any(family.column and family.name for panel in judged for family in panel.families)
        verdicts = [_verdict_at(example, panel) for panel in panels for example in panel.examples[:1]]
        example = "; ".join(say(WORDS[kind]) for kind in verdicts) if all(verdicts) else ""
        return (judging_step(say, "green", ["between_curves"] if has_a_family else [], example),)
    sides = {panel.examples[0].passing if panel.examples else "" for panel in panels}
    if len(sides) > 1 or not (side := sides.pop()):
        return ()
    remarks = remarks_on_a_reading(side)
    if any(caution for curve in curves for caution in curve.cautions):
        remarks.append("broken_line")
    return (judging_step(say, side, remarks),)


def remarks_on_a_reading(side: str) -> list[str]:
    return [] if side in ("green", "share") else ["is_the_limit"]


def _verdict_at(example: Example, panel: Panel) -> str:
    """It is "" between the curves, and where curves with different verdicts meet."""
    x, y = panel.x.scale, panel.y.scale
    kinds = set()
    for verdict in panel.verdicts:
        run = np.column_stack([x.share(verdict.points[:, 0]), y.share(verdict.points[:, 1])])
        starts, steps = run[:-1], np.diff(run, axis=0)
        offsets = np.array([x.share(example.at[0]), y.share(example.at[1])]) - starts
        along = np.clip((offsets * steps).sum(axis=1) / np.maximum((steps**2).sum(axis=1), 1e-24), 0, 1)
        if np.hypot(*(offsets - along[:, None] * steps).T).min() < _ON_THE_CURVE:
            kinds.add(verdict.kind)
    return kinds.pop() if len(kinds) == 1 else ""


def limits_of_panels(panels: Sequence[Panel]) -> Limits | None:
    """Those of all the panels together, if they are of one variable and few."""
    judged = [panel for panel in panels if panel.verdicts]
    limited = [(panel.tag, panel.limits) for panel in judged if panel.limits]
    count = sum(len(limits.facts) for _, limits in limited)
    is_of_one_variable = len(limited) == len(judged) and len({limits.heading for _, limits in limited}) == 1
    passes_somewhere = any(verdict.kind == "meets" for panel in judged for verdict in panel.verdicts)
    if not (is_of_one_variable and passes_somewhere and count <= _MOST_LIMITS):
        return None
    facts = (
        Fact(f"{tag} {fact.caption}".strip(), fact.value, fact.aside)
        for tag, limits in limited
        for fact in limits.facts
    )
    return Limits(limited[0][1].heading, tuple(facts), passes=True)


def rules_on(vocabularies: Sequence[Vocabulary]) -> list[CoolingRule]:
    values = (value for words in vocabularies for case in words.usage.cases for value in case.values())
    return list(dict.fromkeys(value for value in values if isinstance(value, CoolingRule)))


def limits_of_rules(words: Vocabulary, rules: Sequence[CoolingRule]) -> Limits | None:
    """For a sheet on which the limit differs from reading to reading."""
    say, facts = words.say, []
    for rule in rules:
        for upper, lower, within in rule.limits:
            goal = words.amount("temperature", lower)
            if within is None:
                caption, value = say("at_the_end"), say("up_to", limit=goal)
            elif upper is None:
                caption, value = say("leg_from_the_start", lower=goal), words.amount("time", within)
            else:
                caption = say("leg", upper=words.amount("temperature", upper), lower=goal)
                value = words.amount("time", within)
            name = rule.on_a_sheet(words.amount) if len(rules) > 1 else ""
            facts.append(Fact(f"{name}: {caption}" if name else caption, value))
    return Limits(say("rule_allows"), tuple(facts), passes=False) if facts else None
