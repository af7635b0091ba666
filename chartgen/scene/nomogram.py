"""Build a nomogram's scales, its samples and its worked line."""

from collections.abc import Mapping, Sequence

import numpy as np

from chartgen.errors import InputError
from chartgen.markup import Markup, lowered
from chartgen.models.display import Display, typed_units
from chartgen.models.model import Usage
from chartgen.models.plan import make_plan
from chartgen.models.solve import solve
from chartgen.models.value import Value, Word
from chartgen.scene.axes import span_of
from chartgen.scene.data import TURNING, Nomogram, NomogramScale, Step
from chartgen.scene.relation import Relation
from chartgen.scene.scale import Scale
from chartgen.scene.stretch import Stretch
from chartgen.scene.unused import Use
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec import axes
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.spec.wording import Wording
from chartgen.units import Quantity
from chartgen.units.rounding import roundest, tidy

_LIKELY = (0.2, -0.3, 0.1)  # where on its inputs an example stands if the spec gives none


def build_nomogram(loaded: LoadedSpec) -> tuple[Nomogram, tuple[Step, ...], Vocabulary, Use]:
    spec, model = loaded.spec, loaded.model
    *inputs, answer = ordered = _in_order_of_reading(spec.scales)
    names = [scale.var for scale in ordered]
    on_scales = {scale.var: unit for scale in ordered if (unit := scale.unit or (scale.range and scale.typed_unit))}
    display = Display(model, on_scales | typed_units(model, spec.given.items()), spec.page.units)
    with located(loaded, ("scales",)):
        plan = make_plan(model, {**spec.given, **dict.fromkeys(names[:-1], 0.0)}, [answer.var])
        scales = [
            Scale(tuple(tidy(display.unit(one.var).from_si(end)) for end in one.range or ()), log=one.scale == "log")
            for one in inputs
        ]
        # A converted temperature may pass through zero, where a logarithm has no meaning.
        scales = [Scale(scale.knots) if scale.low <= 0 else scale for scale in scales]
        samples = Relation(plan, spec.given, names, display).sample(scales, answer.scale == "log")
        ends = zip(names, samples.stretches, strict=True)
        spans = {name: span_of(stretch.scale, display.unit(name)) for name, stretch in ends}
        words = Vocabulary(
            spec, display, Usage(frozenset(names), [{**plan.defaults, **spec.given}], display.printed, spans)
        )
        built = tuple(_scale(words, one, stretch) for one, stretch in zip(ordered, samples.stretches, strict=True))
    with located(loaded, ("example",)):
        example = spec.example or _likely_example(display, names[:-1], samples.stretches)
        worked, stated = _worked_line(words, {**spec.given, **example}, example, built)
    order = [names.index(scale.var) for scale in spec.scales]
    if len(inputs) == 3:
        order.insert(max(order.index(0), order.index(1)), TURNING)
    steps = _steps(words.say, [lowered(words.short_title(name)) for name in names], stated)
    return Nomogram(built, tuple(order), samples, worked, stated), steps, words, Use(plan, spec.given, tuple(names))


def _in_order_of_reading(scales: Sequence[axes.NomogramScale]) -> list[axes.NomogramScale]:
    """Of three inputs, the two at the far end from the answer are joined first."""
    (answer,) = (index for index, scale in enumerate(scales) if not scale.range)
    inputs = [scale for scale in scales if scale.range]
    return [*(inputs[::-1] if len(inputs) == 3 and answer < 2 else inputs), scales[answer]]


def _scale(words: Vocabulary, spec: axes.NomogramScale, stretch: Stretch) -> NomogramScale:
    name, unit = spec.var, words.display.unit(spec.var)
    # `--units` may have swapped the two.
    second = next((other for other in (spec.second_unit, spec.typed_unit) if spec.second_unit and other != unit), None)
    second = second or (words.display.other(name, unit) if words.plain else None)
    title = words.title(name) if spec.title is None else words.fill(spec.title)
    symbol = words.defined(name) if words.has_symbol(name) else ""
    return NomogramScale(
        name, title, symbol, stretch, unit, words.unit_name(unit), second if second and second.label else None
    )


def _likely_example(display: Display, names: Sequence[str], stretches: Sequence[Stretch]) -> dict[str, Value]:
    example: dict[str, Value] = {}
    for name, stretch, s in zip(names, stretches, _LIKELY, strict=False):
        unit, value = display.unit(name), roundest(*stretch.value(np.array([s - 0.25, s, s + 0.25])).tolist())
        example[name] = Quantity(unit.to_si(value), unit)
    return example


def _worked_line(
    words: Vocabulary, given: Mapping[str, Value], example: Mapping[str, Value], scales: Sequence[NomogramScale]
) -> tuple[tuple[float, ...], tuple[Markup, ...]]:
    """The s of the example on each scale, and its values in words."""
    *inputs, answer = (scale.name for scale in scales)
    if set(example) != set(inputs):
        raise InputError(f"the example needs a value for each scale with a range ({', '.join(inputs)}), and no other")
    for scale in scales[:-1]:
        value = example[scale.name]
        if isinstance(value, Word) or not abs(scale.stretch.scale.share(scale.unit.from_si(value)) - 0.5) < 0.5 + 1e-9:
            raise InputError(f"{scale.name} = {words.display.show(scale.name, value)} is not on its scale")
    solution = solve(words.model, given, [answer], words.display)
    places = (scale.stretch.coordinate(scale.unit.from_si(solution.number(scale.name))) for scale in scales)
    stated = (words.stated(scale.name, words.solved(solution, scale.name, scale.unit)) for scale in scales)
    return tuple(map(float, places)), tuple(stated)


def _steps(say: Wording, titles: Sequence[Markup], stated: Sequence[Markup]) -> tuple[Step, ...]:
    def step(key: str, index: int, value: Markup = "") -> Step:
        how = say(f"{key}_how", first=titles[0], second=titles[1])
        return Step(say(key, name=titles[index]), how, say("example", value=value or stated[index]))

    if len(titles) == 3:
        return step("mark", 0), step("mark", 1), step("align", 2)
    return step("join", 0, f"{stated[0]} → {stated[1]}"), step("turn", 2), step("read_off", 3)
