"""Build a nomogram's scene from its spec."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from chartgen.errors import BadParts, InputError, SpecError
from chartgen.language import say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Usage
from chartgen.models.solving.plan import make_plan
from chartgen.models.value import Value
from chartgen.scene.chart.axes import span_of
from chartgen.scene.nomogram.conversion import conversion_scale, span_of_conversion
from chartgen.scene.nomogram.data import Nomogram, NomogramScale, Zone
from chartgen.scene.nomogram.example import likely_line, worked_line
from chartgen.scene.nomogram.layings import Layings
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.roles import roles_of
from chartgen.scene.nomogram.scales import (
    as_far_as_sampled,
    clipped,
    named_scale,
    places_of_words,
    span_in,
    with_a_back,
)
from chartgen.scene.nomogram.separation import Function
from chartgen.scene.nomogram.stretch import Stretch
from chartgen.scene.nomogram.survey import survey
from chartgen.scene.nomogram.tree import Finder, Join, tree_of_steps
from chartgen.scene.nomogram.zones import zones
from chartgen.scene.scale import Scale
from chartgen.scene.unused import Use
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import scales as keys
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located


class Built(NamedTuple):
    nomogram: Nomogram
    words: Vocabulary
    use: Use
    inputs: Sequence[str]
    answer: str
    doubts: Sequence[str]  # where the model is outside its valid range
    relation: Relation


def build_nomogram(loaded: LoadedSpec) -> Built:
    with located(loaded, ("scales",)):
        builder = _Builder(loaded)
        return builder.conversion() if len(builder.specs) == 2 else builder.alignment()


class _Builder:
    def __init__(self, loaded: LoadedSpec) -> None:
        self.loaded, self.spec, model = loaded, loaded.spec, loaded.model
        spec = self.spec
        self.specs = {scale.var: scale for _, scale in keys.each_scale(spec.scales)}
        self.grids = [[one.var for one in scale.grid] for scale in spec.scales if isinstance(scale, keys.GridScale)]
        self.backs = {name: scale.back for name, scale in self.specs.items() if scale.back}
        if len(self.specs) == 1:  # a lone scale and its back are two scales
            _, back = self.backs.popitem()
            self.specs[back.var] = keys.NomogramScale.model_construct(**dict(back))
        units = {name: one.typed_unit for name, one in self.specs.items() if one.unit or one.span}
        units |= {back.var: back.unit for back in self.backs.values() if back.unit}
        self.display = Display(model, units | typed_units(model, spec.given.items()), spec.page.units)
        self.rule = next((layer.limit for layer in spec.layers if layer.limit), {})

        is_the_use_shown = model.limit is not None and model.limit.use in self.specs
        self.given = {**spec.given, **self.rule} if is_the_use_shown else spec.given

        not_in_the_example = [name for name in self.specs if name not in spec.example] if spec.example else []
        hints = [not_in_the_example, [step[-1] for step in spec.steps if step]]
        inputs, self.computed = roles_of(model, self.given, list(self.specs.values()), hints)
        in_steps = list(dict.fromkeys(name for step in spec.steps for name in step))
        if set(self.computed) <= set(in_steps):
            self.computed.sort(key=in_steps.index)
        self.answer = self.computed[-1]
        if len(self.specs) == 4 and len(inputs) == 3 and list(self.specs).index(self.answer) < 2:
            inputs.reverse()  # the two at the far end from the answer are joined first
        self.relation = Relation(self.display, self.given, inputs, self.answer)
        self.relation = replace(self.relation, words=places_of_words(self.relation, self.specs))

    def conversion(self) -> Built:
        (name,), relation = self.relation.inputs, self.relation
        stretch, doubts = span_of_conversion(relation, self._scale(name), self.specs[self.answer])
        reached = relation(stretch.value(np.array([[-1.0, 1.0]])))
        words = self._vocabulary({name: stretch, self.answer: Stretch(Scale(tuple(sorted(reached.tolist()))))})
        nomogram = conversion_scale(self.loaded, words, relation, stretch, self.specs)
        along = self._zones(words, lambda inputs: inputs[0], [stretch], nomogram.scales[0])
        return self._built(replace(nomogram, zones=along), words, doubts)

    def alignment(self) -> Built:
        answer, inputs = self.specs[self.answer], self.relation.inputs
        if len(inputs) == 1:
            raise InputError(say("nomogram.one_source", name=self.computed[0], source=inputs[0]))
        clip = span_in(answer, self.display.unit(self.answer))
        sampled = survey(self.relation, [self._scale(name) for name in inputs], clip, answer.scale == "log")
        quantities = Quantities(sampled, [name for name, scale in self.specs.items() if scale.scale == "log"])
        tree = self._tree(quantities)
        names = list(dict.fromkeys(join.name for join in tree.joins if join.name))
        words = self._vocabulary({name: quantities.stretches[name] for name in names})
        named = {name: self._named(words, name, quantities) for name in names}
        layings = Layings(tree, quantities, named, self.grids)
        with located(self.loaded, ("example",)):
            if self.spec.example:
                worked, stated = worked_line(words, sampled.relation, layings.scales, self.spec.example)
            else:
                worked, stated = likely_line(words, sampled.relation, layings.scales, quantities.values)
        listed = (layings.number_of(name) for name in self.specs)
        nomogram = Nomogram(
            tuple(layings.scales),
            tuple(layings.layings),
            tuple(number for number in listed if number is not None),
            layings.samples,
            worked,
            stated,
            sampled.has_two_roots,
            self._zones(words, sampled.answer_at, sampled.stretches[:-1], named[self.answer]),
        )
        return self._built(nomogram, words, sampled.doubts)

    def _built(self, nomogram: Nomogram, words: Vocabulary, doubts: Sequence[str]) -> Built:
        inputs = self.relation.inputs
        shown = [*self.specs, *(back.var for back in self.backs.values())]
        known = {**self.given, **self.relation.given_at(np.zeros(len(inputs)))}
        plan = make_plan(self.loaded.model, known, [name for name in shown if name not in inputs])
        use = Use(plan, self.spec.given, tuple(shown))
        return Built(nomogram, words, use, inputs, self.answer, doubts, self.relation)

    def _scale(self, name: str) -> Scale:
        """Of an input."""
        if words := self.relation.words.get(name):
            return Scale((min(words), max(words)))
        span = span_in(self.specs[name], self.display.unit(name))
        assert span, "an input has a range"
        # A converted temperature may pass through zero, where a logarithm has no meaning.
        return Scale(span, log=self.specs[name].scale == "log" and span[0] > 0)

    def _vocabulary(self, stretches: Mapping[str, Stretch]) -> Vocabulary:
        words, display = self.relation.words, self.display
        spans = {name: span_of(one.scale, display.unit(name)) for name, one in stretches.items() if name not in words}
        cases: list[dict[str, Value]] = [{**self.relation.plan.defaults, **self.spec.given, **self.rule}]
        for name, own in words.items():
            cases = [{**case, name: word} for case in cases for word in own.values()]
        shown = frozenset([*self.specs, *stretches, *(back.var for back in self.backs.values())])
        return Vocabulary(self.spec, display, Usage(shown, cases, display.printed, spans))

    def _tree(self, quantities: Quantities) -> Join:
        for name in self.computed[:-1]:
            if not quantities.add(name):
                raise InputError(say("nomogram.no_values", name=name))
        hosts = self._moved_to_backs(quantities)
        listed = [name for name in self.computed[:-1] if name not in hosts]
        if self.spec.steps:
            try:
                steps = [list(dict.fromkeys(hosts.get(name, name) for name in step)) for step in self.spec.steps]
                tree = tree_of_steps(steps, quantities, self.grids)
            except BadParts as error:
                raise SpecError(self.loaded.diagnostic(step.path, step.message) for step in error.diagnostics) from None
        else:
            model, plan = self.loaded.model, self.relation.plan
            on_the_way = [name for name in plan.outputs if name in model.by_name and name not in self.specs]
            named = [name for name in on_the_way if model.by_name[name].is_own]
            spare = [name for name in dict.fromkeys([*model.workings, *on_the_way]) if name not in self.specs]
            tree = Finder(quantities, listed, named, spare, self.grids).tree(self.answer)
        used = {join.name for join in tree.joins}
        if unused := [name for name in (*self.relation.inputs, *listed) if name not in used]:
            raise InputError(say("nomogram.not_on_the_way", name=unused[0], answer=self.answer))
        return tree

    def _moved_to_backs(self, quantities: Quantities) -> dict[str, str]:
        """A listed variable that follows from one other alone goes on its back. Returns each one's front."""
        hosts: dict[str, str] = {}
        on_grids = {name for grid in self.grids for name in grid}
        for name in self.computed[:-1]:
            taken = {name, *hosts, *self.backs, *on_grids, *self.relation.words}
            free = [other for other, scale in self.specs.items() if other not in taken and not scale.second_unit]
            host = next((other for other in free if quantities.follows(name, [other])), None)
            if host and name not in self.backs:
                own, hosts[name] = self.specs[name], host
                self.backs[host] = keys.BackScale.model_construct(var=name, unit=own.unit, title=own.title)
        return hosts

    def _named(self, words: Vocabulary, name: str, quantities: Quantities) -> NomogramScale:
        spec = self.specs.get(name) or keys.NomogramScale.model_construct(var=name)
        scale = named_scale(words, spec, quantities.stretches[name], self.relation.words.get(name, {}))
        if name in self.relation.inputs:
            scale = as_far_as_sampled(scale, quantities.values[name])
        else:
            scale = clipped(scale, spec)
        if any(name in grid for grid in self.grids):
            return replace(scale, back=None)
        if back := self.backs.get(name):
            relation = Relation(self.display, self.spec.given, [name], back.var)
            return with_a_back(words, scale, relation, back.title, self.relation.inputs)
        return scale

    def _zones(
        self, words: Vocabulary, answer_at: Function, inputs: Sequence[Stretch], answer: NomogramScale
    ) -> tuple[Zone, ...]:
        limit = self.loaded.model.limit
        if not limit or not (self.rule or self.answer == limit.use):
            return ()
        with located(self.loaded, ("layers",) if self.rule else ("scales",)):
            use = replace(self.relation, given={**self.spec.given, **self.rule}, output=limit.use)
            return zones(words, use, answer_at, inputs, answer)
