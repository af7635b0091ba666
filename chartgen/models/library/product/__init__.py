"""A real product in a real process, in real units.

`process/` reads the stages, faces and logs that a user states. `cases` turns the values into a simulation, and
`formulas/` reads each answer from the history that results. `questions` decides which formulas apply and what they
take. `checks/` refuses bad input and marks the valid range, and `sheet_text/` words a sheet.
"""

from collections.abc import Mapping

from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.library.product import verdict_text
from chartgen.models.library.product.checks import refusals
from chartgen.models.library.product.checks.cautions import CAUTIONS
from chartgen.models.library.product.formulas import answers, microbes, properties, series, sizes, surface, verdict
from chartgen.models.library.product.process.medium_log import log_warnings
from chartgen.models.library.product.process.parts import has_a_speed
from chartgen.models.library.product.typical import typical_range, typical_values
from chartgen.models.model import Description, Limit, Model, Show, Usage
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.planning import forward_plan
from chartgen.models.value import Value
from chartgen.models.variable import choice
from chartgen.simulation.body import SIZES

_FAST_END = {"h_case": "high", "conductivity_case": "high"}


def _conclude(stated: Mapping[str, Value], show: Show) -> list[str]:
    """Return the note that `solve` prints under a cooling rule: the verdict, its grounds and the rule's text."""
    rule = stated.get("rule")
    if not isinstance(rule, CoolingRule):
        return []
    values = {**MODEL.defaults, **stated}
    process = {name: value for name, value in values.items() if name != "rule_use"}
    plan = forward_plan(MODEL, process, ["rule_use", "conductivity_uncertainty"])
    outcome = evaluate(plan, process)
    statement = verdict_text.statement(rule, show)
    if "rule_use" not in outcome.values:
        return [statement]

    # At a border the share is the one asked for. Computed again, it could lie a hair above 1.
    use_at_a_border = values.get("rule_use")
    use = use_at_a_border if isinstance(use_at_a_border, float) else float(outcome.numbers("rule_use")[0])
    [judging_step] = [step for step in plan.steps if step.output == "rule_use"]
    verdict_inputs = {name: outcome.values[name] for name in judging_step.inputs}
    margin_inputs = dict(outcome.values)
    if has_a_speed(values):
        # A speed that was worked out from a given h leaves that h as uncertain as an estimate.
        margin_inputs.pop("h", None)
    sentences = [
        verdict_text.outcome(use, values, show),
        *verdict_text.what_decides(use, verdict_inputs, show),
        *verdict_text.margins(margin_inputs),
    ]
    return [f"{' '.join(sentences)}\n{statement}"]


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
    in_the_footer=properties.IN_THE_FOOTER,
    explain=refusals.explain,
    cautions=CAUTIONS,
    limit=Limit("rule", "rule_use"),
    extremes=(verdict.SLOW_END, _FAST_END),
    workings=series.WORKINGS,
    more_workings={
        "food": (*properties.PROPERTIES, "freezing_point", "property_temperature"),
        "mass": sizes.EVERY_SIZE,
        "can_size": sizes.EVERY_SIZE,
        "proportions": sizes.EVERY_SIZE,
        "fluid": ("h",),
    },
    refuse=refusals.refuse,
    conclude=_conclude,
    warn=log_warnings,
    part=surface.part_variable,
    parts=surface.PARTS,
    typical_range=typical_range,
    typical_values=typical_values,
)
