"""Build a nomogram's scales, its samples and its worked line."""

from collections.abc import Mapping, Sequence

import numpy as np

from chartgen.errors import InputError
from chartgen.markup import Markup, lowered
from chartgen.models.display import Display, typed_units
from chartgen.models.model import Usage
from chartgen.models.plan import make_plan
from chartgen.models.solve import Solution, solve
from chartgen.models.value import Value, Word
from chartgen.scene.answer_scale import answer_among
from chartgen.scene.axes import span_of
from chartgen.scene.data import TURNING, Nomogram, NomogramScale, Pair, Step
from chartgen.scene.numbers import ANSWER_DIGITS
from chartgen.scene.relation import Relation, Samples
from chartgen.scene.scale import Scale
from chartgen.scene.stretch import MOST_BEND, Stretch
from chartgen.scene.unused import Use
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec import axes
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.spec.wording import Wording
from chartgen.units import Quantity, Unit
from chartgen.units.rounding import rounded, roundest, tidy, to_decimals

_LIKELY = (0.2, -0.3, 0.1)  # where on its inputs an example stands if the spec gives none
_UNSEEN, _WITHIN_THE_DOT = 1e-3, 3e-3  # of a scale's length


def build_nomogram(loaded: LoadedSpec) -> tuple[Nomogram, tuple[Step, ...], Vocabulary, Use]:
    spec, model = loaded.spec, loaded.model
    *inputs, answer = ordered = _in_order_of_reading(spec.scales, answer_among(loaded))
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
        example = spec.example or _likely_example(built, samples)
        worked, stated = _worked_line(words, {**spec.given, **example}, example, built)
    order = [names.index(scale.var) for scale in spec.scales]
    if len(inputs) == 3:
        order.insert(max(order.index(0), order.index(1)), TURNING)
    titles = [words.short_title(one.var) if one.title is None else words.fill(one.title) for one in ordered]
    steps = _steps(words.say, [lowered(title) for title in titles], stated)
    return Nomogram(built, tuple(order), samples, worked, stated), steps, words, Use(plan, spec.given, tuple(names))


def _in_order_of_reading(scales: Sequence[axes.NomogramScale], answer: int) -> list[axes.NomogramScale]:
    """Of three inputs, the two at the far end from the answer are joined first."""
    inputs = [*scales[:answer], *scales[answer + 1 :]]
    return [*(inputs[::-1] if len(inputs) == 3 and answer < 2 else inputs), scales[answer]]


def _scale(words: Vocabulary, spec: axes.NomogramScale, stretch: Stretch) -> NomogramScale:
    name, unit = spec.var, words.display.unit(spec.var)
    # `--units` may have swapped the two.
    second = next((other for other in (spec.second_unit, spec.typed_unit) if spec.second_unit and other != unit), None)
    second = second or (words.display.other(name, unit) if words.plain else None)
    title = words.title(name) if spec.title is None else words.fill(spec.title)
    symbol = words.defined(name) if words.has_symbol(name) else ""
    second = second if second and second.label else None
    return NomogramScale(name, title, symbol, stretch, unit, words.unit_name(unit), second, _range(spec, stretch, unit))


def _range(spec: axes.NomogramScale, stretch: Stretch, unit: Unit) -> Pair:
    """An answer's own range clips what the inputs give."""
    low, high = stretch.scale.low, stretch.scale.high
    if not spec.range:
        return low, high
    least, most = (tidy(unit.from_si(end)) for end in spec.range)
    if most <= low or least >= high:
        reached = f"{low:.4g} to {high:.4g} {unit.label}".strip()
        raise InputError(f"the other scales give {spec.var} from {reached}, which is outside its range")
    return max(low, least), min(high, most)


def _likely_example(scales: Sequence[NomogramScale], samples: Samples) -> dict[str, Value]:
    """Round values near the middle, whose answer is well inside a scale that is clipped."""
    *inputs, answer = scales
    is_too_bent = any(abs(scale.stretch.bend) > MOST_BEND or scale.range[0] == 0 for scale in inputs)
    stretches = [Stretch(scale.stretch.scale) if is_too_bent else scale.stretch for scale in inputs]
    places, spread = np.array(_LIKELY[: len(inputs)]), 0.25
    if answer.ends != (-1, 1):
        known = np.hstack([samples.even, samples.fitted])
        *values, answers = (scale.stretch.value(s) for scale, s in zip(scales, known, strict=True))
        candidates = np.array([stretch.coordinate(row) for stretch, row in zip(stretches, values, strict=True)]).T
        shares = Scale(answer.range, log=answer.stretch.scale.log).share(answers)
        costs = ((candidates - places) ** 2).sum(axis=1) + (4 * (shares - 0.6)) ** 2
        places, spread = candidates[costs.argmin()], 0.05 * (answer.ends[1] - answer.ends[0])
    example: dict[str, Value] = {}
    for scale, stretch, s in zip(inputs, stretches, places, strict=True):
        value = roundest(*stretch.value(np.clip([s - spread, s, s + spread], -1, 1)).tolist())
        example[scale.name] = Quantity(scale.unit.to_si(value), scale.unit)
    return example


def _worked_line(
    words: Vocabulary, given: Mapping[str, Value], example: Mapping[str, Value], scales: Sequence[NomogramScale]
) -> tuple[tuple[float, ...], tuple[Markup, ...]]:
    """The s of the example on each scale, and its values in words."""
    *inputs, answer = (scale.name for scale in scales)
    if set(example) != set(inputs):
        raise InputError(
            f"the example needs a value for each scale but the answer's ({', '.join(inputs)}), and no other"
        )
    for scale in scales[:-1]:
        value = example[scale.name]
        if isinstance(value, Word) or not abs(scale.stretch.scale.share(scale.unit.from_si(value)) - 0.5) < 0.5 + 1e-9:
            raise InputError(f"{scale.name} = {words.display.show(scale.name, value)} is not on its scale")
    solution = solve(words.model, given, [answer], words.display)
    places = [float(scale.stretch.coordinate(scale.unit.from_si(solution.number(scale.name)))) for scale in scales]
    if not scales[-1].ends[0] - 1e-6 <= places[-1] <= scales[-1].ends[1] + 1e-6:
        raise InputError(
            f"the example gives {answer} = {words.display.show(answer, solution.number(answer), 4)}, "
            "which is not on its scale; choose other values"
        )
    amounts = [
        *(words.solved(solution, one.name, one.unit) for one in scales[:-1]),
        _as_read(words, solution, scales[-1]),
    ]
    return tuple(places), tuple(words.stated(one.name, amount) for one, amount in zip(scales, amounts, strict=True))


def _as_read(words: Vocabulary, solution: Solution, scale: NomogramScale) -> Markup:
    """The answer, with enough digits for the worked line to pass through what is printed."""
    value, toward = solution.number(scale.name), solution.rounding.get(scale.name, 0)
    shown, dimension = scale.unit.from_si(value), words.model.by_name[scale.name].dimension

    def is_on_the_line(printed: float, within: float = _UNSEEN) -> bool:
        return bool(np.ptp(scale.stretch.coordinate([printed, shown])) <= within * np.ptp(scale.ends))

    if words.plain and dimension == "time":  # a wall chart gives whole minutes where it can, and never too few
        toward = toward or 1
        by_the_clock = scale.unit.from_si(60 * to_decimals(value / 60, 0, toward))
        if value >= 600 and is_on_the_line(by_the_clock, _WITHIN_THE_DOT):
            return words.solved(solution, scale.name, scale.unit)
    for digits in range(ANSWER_DIGITS, 8):
        if is_on_the_line(printed := rounded(shown, digits, dimension == "temperature", toward)):
            break
    return words.amount(scale.name, scale.unit.to_si(printed), scale.unit, digits)


def _steps(say: Wording, titles: Sequence[Markup], stated: Sequence[Markup]) -> tuple[Step, ...]:
    def step(key: str, index: int, value: Markup = "") -> Step:
        how = say(f"{key}_how", first=titles[0], second=titles[1])
        return Step(say(key, name=titles[index]), how, say("example", value=value or stated[index]))

    if len(titles) == 3:
        return step("mark", 0), step("mark", 1), step("align", 2)
    return step("join", 0, f"{stated[0]} → {stated[1]}"), step("turn", 2), step("read_off", 3)
