"""Build a nomogram's scene from its spec."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import NamedTuple

import numpy as np

from chartgen.errors import BadParts, InputError, SpecError
from chartgen.language import say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Usage
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value
from chartgen.scene.chart.axes import span_of
from chartgen.scene.nomogram.conversion import conversion_nomogram, survey_a_conversion
from chartgen.scene.nomogram.data import Nomogram, NomogramScale, Zone
from chartgen.scene.nomogram.example import worked_example
from chartgen.scene.nomogram.layings import Layings
from chartgen.scene.nomogram.listed_steps import tree_of_steps
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.roles import Roles, roles_of
from chartgen.scene.nomogram.scales import (
    as_far_as_sampled,
    clipped,
    named_scale,
    numbers_for_words,
    span_in,
    with_a_back,
)
from chartgen.scene.nomogram.separation import Function
from chartgen.scene.nomogram.stretch import Stretch
from chartgen.scene.nomogram.survey import survey
from chartgen.scene.nomogram.tree import Join, TreeFinder
from chartgen.scene.nomogram.zones import zones
from chartgen.scene.results import result_of
from chartgen.scene.scale import Scale
from chartgen.scene.unused import Use
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import scales as keys
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located


class Built(NamedTuple):
    """A nomogram, and what it was computed with."""

    nomogram: Nomogram
    words: Vocabulary
    use: Use  # which of the given values it uses
    inputs: Sequence[str]
    answer: str
    cautions: Sequence[str]  # where the model is outside its valid range
    relation: Relation


def build_nomogram(loaded: LoadedSpec) -> Built:
    """Raises SpecError if no nomogram can show what the spec asks for."""
    with located(loaded, ("scales",)):
        builder = _Builder(loaded)
        return builder.conversion() if len(builder.specs) == 2 else builder.alignment()


class _Builder:
    def __init__(self, loaded: LoadedSpec) -> None:
        spec, model = loaded.spec, loaded.model
        self.loaded = loaded
        self.spec = spec
        self.specs = {scale.var: scale for _, scale in keys.each_scale(spec.scales)}  # from left to right
        self.grids = [[part.var for part in scale.grid] for scale in spec.scales if isinstance(scale, keys.GridScale)]
        self.backs = {name: scale.back for name, scale in self.specs.items() if scale.back}  # by their fronts
        if len(self.specs) == 1:  # a lone scale and its back are two scales
            _, back = self.backs.popitem()
            self.specs[back.var] = keys.NomogramScale.model_construct(**dict(back))
        self.display = self._display()

        self.rule = next((layer.limit for layer in spec.layers if layer.limit), {})
        shows_the_rules_use = model.limit is not None and model.limit.use in self.specs
        self.given = {**spec.given, **self.rule} if shows_the_rules_use else spec.given

        self.inputs, computed = self._roles()
        *self.intermediates, self.answer = computed
        relation = Relation(self.display, self.given, self.inputs, self.answer)
        self.relation = replace(relation, words=numbers_for_words(relation, self.specs))

    def conversion(self) -> Built:
        """Build a nomogram of two variables."""
        (name,) = self.inputs
        stretch, cautions = survey_a_conversion(self.relation, self._input_scale(name), self.specs[self.answer])
        answers_at_the_ends = self.relation(stretch.value(np.array([[-1.0, 1.0]])))
        answer_stretch = Stretch(Scale(tuple(sorted(answers_at_the_ends.tolist()))))
        vocabulary = self._vocabulary({name: stretch, self.answer: answer_stretch})
        nomogram = conversion_nomogram(self.loaded, vocabulary, self.relation, stretch, self.specs)
        # The zones lie along the only scale, so the input stands in for the answer.
        along_the_input = self._zones(vocabulary, lambda inputs: inputs[0], [stretch], nomogram.scales[0])
        return self._built(replace(nomogram, zones=along_the_input), vocabulary, cautions)

    def alignment(self) -> Built:
        """Build a nomogram that is read with a straightedge."""
        if len(self.inputs) == 1:
            raise InputError(say("nomogram.one_source", name=self.intermediates[0], source=self.inputs[0]))
        logs = [name for name, scale in self.specs.items() if scale.scale == "log"]
        clip = span_in(self.specs[self.answer], self.display.unit(self.answer))
        surveyed = survey(self.relation, [self._input_scale(name) for name in self.inputs], clip, self.answer in logs)
        quantities = Quantities(surveyed, logs)
        tree = self._tree(quantities)

        vocabulary = self._vocabulary({name: quantities.stretches[name] for name in tree.names})
        named = {name: self._named_scale(vocabulary, name, quantities) for name in tree.names}
        layings = Layings(tree, quantities, named, self.grids)
        example = worked_example(self.loaded, vocabulary, surveyed.relation, layings.scales, quantities.values)
        numbers = [layings.number_of(name) for name in self.specs]  # one that has moved to a back has none
        nomogram = Nomogram(
            scales=tuple(layings.scales),
            layings=tuple(layings.layings),
            listed=tuple(number for number in numbers if number is not None),
            samples=layings.samples,
            worked=example.s,
            stated=example.stated,
            may_have_two_answers=surveyed.has_two_roots,
            zones=self._zones(vocabulary, surveyed.answer_at, surveyed.stretches[:-1], named[self.answer]),
        )
        return self._built(nomogram, vocabulary, surveyed.cautions)

    def _display(self) -> Display:
        model = self.loaded.model
        units = {name: scale.typed_unit for name, scale in self.specs.items() if scale.unit or scale.span}
        units |= {back.var: back.unit for back in self.backs.values() if back.unit}
        return Display(model, units | typed_units(model, self.spec.given.items()), self.spec.page.units)

    def _roles(self) -> Roles:
        """Return the inputs in the order in which they are joined, and the others in that of their computation."""
        example, steps = self.spec.example, self.spec.steps
        not_in_the_example = [name for name in self.specs if name not in example] if example else []
        last_in_a_step = [step[-1] for step in steps if step]
        hints = [not_in_the_example, last_in_a_step]
        inputs, computed = roles_of(self.loaded.model, self.given, list(self.specs.values()), hints)

        in_the_steps = [name for step in steps for name in step]
        if set(computed) <= set(in_the_steps):
            computed.sort(key=in_the_steps.index)
        is_the_answer_on_the_left = list(self.specs).index(computed[-1]) < 2
        if len(self.specs) == 4 and len(inputs) == 3 and is_the_answer_on_the_left:
            inputs.reverse()  # the two at the far end from the answer are joined first
        return Roles(inputs, computed)

    @property
    def _shown(self) -> list[str]:
        """The variables that the spec puts on the sheet."""
        return [*self.specs, *(back.var for back in self.backs.values())]

    def _built(self, nomogram: Nomogram, vocabulary: Vocabulary, cautions: Sequence[str]) -> Built:
        known = {**self.given, **self.relation.given_at(np.zeros(len(self.inputs)))}
        plan = make_plan(self.loaded.model, known, [name for name in self._shown if name not in self.inputs])
        use = Use(plan, self.spec.given, tuple(self._shown))
        return Built(nomogram, vocabulary, use, self.inputs, self.answer, cautions, self.relation)

    def _input_scale(self, name: str) -> Scale:
        if words := self.relation.words.get(name):
            return Scale((min(words), max(words)))
        span = span_in(self.specs[name], self.display.unit(name))
        assert span, "an input has a range"
        # A converted temperature may pass through zero, where a logarithm has no meaning.
        return Scale(span, log=self.specs[name].scale == "log" and span[0] > 0)

    def _vocabulary(self, stretches: Mapping[str, Stretch]) -> Vocabulary:
        """Return the words for a sheet that has a scale for each of these stretches."""
        words, display = self.relation.words, self.display
        spans = {
            name: span_of(stretch.scale, display.unit(name)) for name, stretch in stretches.items() if name not in words
        }
        fixed = {**self.relation.plan.defaults, **self.spec.given, **self.rule}
        cases: list[dict[str, Value]] = []  # one for each combination of words
        for combination in product(*(options.values() for options in words.values())):
            cases.append(fixed | dict(zip(words, combination, strict=True)))
        shown = frozenset([*self._shown, *stretches])
        # A straightedge may join any values, so the extremes lie where the scales end.
        ends = dict(zip(spans, np.array(list(product(*spans.values()))).T, strict=True))
        results = [result_of(display.model, {**case, **ends}) for case in cases]
        return Vocabulary(self.spec, display, Usage(shown, cases, display.printed, spans, results=results))

    def _tree(self, quantities: Quantities) -> Join:
        """Return the steps: those of the spec, or else the best that can be found."""
        for name in self.intermediates:
            if not quantities.add(name):
                raise InputError(say("nomogram.no_values", name=name))
        fronts = self._move_to_backs(quantities)
        listed = [name for name in self.intermediates if name not in fronts]
        tree = self._listed_tree(quantities, fronts) if self.spec.steps else self._found_tree(quantities, listed)
        for name in (*self.inputs, *listed):
            if name not in tree.names:
                raise InputError(say("nomogram.not_on_the_way", name=name, answer=self.answer))
        return tree

    def _listed_tree(self, quantities: Quantities, fronts: Mapping[str, str]) -> Join:
        steps = []
        for step in self.spec.steps:  # a step that names a variable on a back uses its front
            steps.append(list(dict.fromkeys(fronts.get(name, name) for name in step)))
        try:
            return tree_of_steps(steps, quantities, self.grids)
        except BadParts as error:
            raise SpecError(self.loaded.diagnostic(step.path, step.message) for step in error.diagnostics) from None

    def _found_tree(self, quantities: Quantities, listed: Sequence[str]) -> Join:
        model = self.loaded.model
        on_the_way = [name for name in self.relation.plan.outputs if name in model.by_name and name not in self.specs]
        named_by_the_user = [name for name in on_the_way if model.by_name[name].is_own]
        spare = [name for name in dict.fromkeys([*model.workings, *on_the_way]) if name not in self.specs]
        return TreeFinder(quantities, listed, named_by_the_user, spare, self.grids).tree(self.answer)

    def _move_to_backs(self, quantities: Quantities) -> dict[str, str]:
        """Put each intermediate that follows from one other scale alone on its back. Returns the front of each."""
        fronts: dict[str, str] = {}
        for name in self.intermediates:
            if name in self.backs:  # it has a back of its own
                continue
            candidates = [other for other in self.specs if other != name and other not in fronts]
            for front in candidates:
                if self._has_a_free_back(front) and quantities.follows(name, [front]):
                    spec = self.specs[name]
                    self.backs[front] = keys.BackScale.model_construct(var=name, unit=spec.unit, title=spec.title)
                    fronts[name] = front
                    break
        return fronts

    def _has_a_free_back(self, name: str) -> bool:
        is_taken = name in self.backs or self.specs[name].second_unit
        return not is_taken and name not in self.relation.words and not self._is_on_a_grid(name)

    def _is_on_a_grid(self, name: str) -> bool:
        return any(name in grid for grid in self.grids)

    def _named_scale(self, vocabulary: Vocabulary, name: str, quantities: Quantities) -> NomogramScale:
        spec = self.specs.get(name) or keys.NomogramScale.model_construct(var=name)
        scale = named_scale(vocabulary, spec, quantities.stretches[name], self.relation.words.get(name, {}))
        scale = as_far_as_sampled(scale, quantities.values[name]) if name in self.inputs else clipped(scale, spec)
        if self._is_on_a_grid(name):
            return replace(scale, back=None)
        if back := self.backs.get(name):
            to_the_back = Relation(self.display, self.spec.given, [name], back.var)
            return with_a_back(vocabulary, scale, to_the_back, back.title, self.inputs)
        return scale

    def _zones(
        self, vocabulary: Vocabulary, answer_at: Function, inputs: Sequence[Stretch], answer: NomogramScale
    ) -> tuple[Zone, ...]:
        """Return the zones, if the spec has a rule as a layer or the answer is the use of a rule."""
        limit = self.loaded.model.limit
        if not limit or not (self.rule or self.answer == limit.use):
            return ()
        with located(self.loaded, ("layers",) if self.rule else ("scales",)):
            use = replace(self.relation, given={**self.spec.given, **self.rule}, output=limit.use)
            return zones(vocabulary, use, answer_at, inputs, answer)
