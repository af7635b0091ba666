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
        return name in idle_names(self.plan.model, self.given, self.shown)

    def needs(self, name: str) -> bool:
        return (
            name in self.shown
            or self.plan.uses(name)
            or any(name in formula.when for formula in self.plan.model.formulas)
        )


def refuse_unused(loaded: LoadedSpec, path: KeyPath, names: Iterable[str], uses: Sequence[Use]) -> None:
    """Such as a sphere's thickness. A value that is merely not needed may stay, since it is true of the product."""
    errors = []
    for name in names:
        offered = [use for use in uses if name in use.given]
        computing = [use for use in offered if use.plan.steps]
        if not computing or any(use.needs(name) for use in offered):
            continue
        model, place = computing[0].plan.model, (*path, "given", name)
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
    """The keys of `symbols` and `names` must mean something in one of the models that are used."""
    symbols = {name: None for words in vocabularies for name in words.symbols}
    variables = {name: None for words in vocabularies for name in (*words.model.by_name, *words.parts)}
    errors = [
        loaded.diagnostic((*path, key, name), f"{quoted(name)} is not in this sheet's model; {suggestion(name, known)}")
        for key, known in (("symbols", symbols), ("names", variables))
        for name in getattr(panel, key)
        if name not in known
    ]
    if errors:
        raise SpecError(errors)
