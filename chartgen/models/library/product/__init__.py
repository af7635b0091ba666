"""A real product in a real process, in real units."""

from collections.abc import Mapping

from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.library.product.checks import refusals
from chartgen.models.library.product.checks.cautions import CAUTIONS
from chartgen.models.library.product.formulas import answers, microbes, properties, series, sizes, surface, verdict
from chartgen.models.library.product.process.medium_log import log_warnings
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.typical import typical_range, typical_values
from chartgen.models.model import Description, Limit, Model, Show, Usage
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import forward_plan
from chartgen.models.value import Value
from chartgen.models.variable import choice
from chartgen.simulation.body import SIZES


def _conclude(values: Mapping[str, Value], show: Show) -> list[str]:
    rule = values.get("rule")
    if not isinstance(rule, CoolingRule):
        return []
    values = {**MODEL.defaults, **values}
    process = {name: value for name, value in values.items() if name != "rule_use"}
    plan = forward_plan(MODEL, process, ["rule_use", "conductivity_uncertainty"])
    outcome = evaluate(plan, process)
    if "rule_use" not in outcome.values:
        return [verdict.statement(rule, show)]
    # A speed that was worked out from a given h leaves that h as uncertain as an estimate.
    has_a_speed = any(name in values for name in SPEEDS)
    judged = {name: value for name, value in outcome.values.items() if not (name == "h" and has_a_speed)}
    # At a border the share is the one asked for. Computed again, it could lie a hair above 1.
    at_a_border = values.get("rule_use")
    use = at_a_border if isinstance(at_a_border, float) else float(outcome.numbers("rule_use")[0])
    [judging] = [step for step in plan.steps if step.output == "rule_use"]
    inputs = {name: outcome.values[name] for name in judging.inputs}
    sentences = [
        *verdict.verdict(use, values, show),
        *verdict.what_decides(use, inputs, show),
        *verdict.margins(judged),
    ]
    return [f"{' '.join(sentences)}\n{verdict.statement(rule, show)}"]


def _describe(usage: Usage) -> Description:
    from chartgen.models.library.product.sheet_text.description import describe  # `solve` has no use for it

    return describe(MODEL, usage)


MODEL: Model = Model(
    name="product",
    summary="Temperature, time, heat and weight loss of a real product in a real process; real units, full sizes",
    variables=(
        choice("shape", "Shape", *SIZES),
        *sizes.VARIABLES,
        *properties.VARIABLES,
        *surface.VARIABLES,
        *answers.VARIABLES,
        *series.VARIABLES,
        *verdict.VARIABLES,
        *microbes.VARIABLES,
    ),
    formulas=(
        *properties.FORMULAS,
        *sizes.FORMULAS,
        *surface.FORMULAS,
        *series.FORMULAS,
        *answers.FORMULAS,
        *verdict.FORMULAS,
        *microbes.FORMULAS,
    ),
    describe=_describe,
    explain=refusals.explain,
    cautions=CAUTIONS,
    limit=Limit("rule", "rule_use"),
    extremes=(verdict.SLOW_END, dict.fromkeys(verdict.SLOW_END, "high")),
    workings=series.WORKINGS,
    more_workings={
        "food": (*properties.PROPERTIES, "freezing_point", "property_temperature"),
        **dict.fromkeys(("mass", "can_size", "proportions"), ("thickness", "diameter", "height", "width", "length")),
        "fluid": ("h",),
    },
    refuse=refusals.refuse,
    conclude=_conclude,
    warn=log_warnings,
    part=surface.part,
    parts=surface.PARTS,
    typical_range=typical_range,
    typical_values=typical_values,
)
