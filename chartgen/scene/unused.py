"""Refuse the values and names that have no part in a sheet, whose footer would state them as if they had."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from chartgen.errors import KeyPath, SpecError, quoted, suggestion
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.solve import idle_names, why_idle
from chartgen.models.value import Value
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import schema
from chartgen.spec.load import LoadedSpec


@dataclass(frozen=True)
class Use:
    """One computation: its plan, what it was given, and the variables on its axes."""

    plan: Plan
    given: Mapping[str, Value]
    shown: tuple[str, ...]

    def is_idle(self, name: str) -> bool:
        """Tell whether a given value means nothing to this computation, as a thickness does to a sphere."""
        return name in idle_names(self.plan.model, self.given, self.shown)

    def needs(self, name: str) -> bool:
        chooses_a_formula = any(name in formula.when for formula in self.plan.model.formulas)
        return name in self.shown or self.plan.uses(name) or chooses_a_formula


def refuse_unused(loaded: LoadedSpec, path: KeyPath, names: Iterable[str], uses: Sequence[Use]) -> None:
    """Raise SpecError for each of the `names`, given at `path`, that means nothing to any of the `uses`.

    A value that is merely not needed may stay, since it is true of the product.
    """
    errors = []
    for name in names:
        offered = [use for use in uses if name in use.given]
        computing = [use for use in offered if use.plan.steps]
        if not computing or any(use.needs(name) for use in offered):
            continue
        model = computing[0].plan.model
        place = (*path, "given", name)
        if model.limit and name == model.limit.rule:
            hint = "leave it out, or mark it on the curves or the answer's scale with a `limit` layer"
            errors.append(loaded.diagnostic(place, f"nothing on this sheet is judged by the {name}; {hint}"))
        elif all(use.is_idle(name) for use in computing):
            errors.append(loaded.diagnostic(place, f"{why_idle(model, computing[0].given, [name])}; leave it out"))
    if errors:
        raise SpecError(errors)


def refuse_unknown_names(
    loaded: LoadedSpec, panel: schema.Panel, path: KeyPath, vocabularies: Sequence[Vocabulary]
) -> None:
    """Raise SpecError for each key of a panel's `symbols` and `names` that means nothing in any of its models."""
    symbols: list[str] = []
    variables: list[str] = []
    for words in vocabularies:
        symbols += words.symbols
        variables += [*words.model.by_name, *words.parts]
    errors = []
    for key, stated, known in (("symbols", panel.symbols, symbols), ("names", panel.names, variables)):
        for name in stated:
            if name not in known:
                message = f"{quoted(name)} is not in this sheet's model; {suggestion(name, dict.fromkeys(known))}"
                errors.append(loaded.diagnostic((*path, key, name), message))
    if errors:
        raise SpecError(errors)
