"""A worked example: the point that it reads, and its computed answer."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import InputError
from chartgen.language import in_a_sentence, phrase
from chartgen.markup import Markup
from chartgen.models.model import Model
from chartgen.models.solving.solve import Solution, Wanted
from chartgen.models.value import Word
from chartgen.physics.arrays import Floats
from chartgen.scene.chart.axes import Frame, Gauge
from chartgen.scene.chart.families import PlannedFamily
from chartgen.scene.chart.points import Points
from chartgen.scene.data import Example, Pair
from chartgen.scene.wall.verdicts import passing_side
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import layers
from chartgen.spec.setting import Call, shared_with

_REACH_OF_ITS_CURVE = 0.09  # of each axis, on either side of the point


def build_example(
    points: Points, index: int, spec: layers.Example, families: Sequence[PlannedFamily]
) -> Example | None:
    """Solve the example of layer `index`. Returns None, with a warning, if it lies outside the axes."""
    setting, frame = points.setting, points.frame
    model = spec.model or setting.model
    words = points.vocabulary(model)
    x, y = model.variable(setting.x.var).name, model.variable(setting.y.var).name
    call = Call(model, shared_with(model, setting.given), x, y)

    family = _family_of_numbers(families, model)
    on_chart = [Wanted(x, frame.x.unit), Wanted(y, frame.y.unit)]
    if family and family.variable:
        on_chart.append(Wanted(family.variable.name))
    printed = [Wanted(name, getattr(value, "unit", None)) for name, value in spec.printed.items()]
    at, solution = points.locate(call, spec.given, [*on_chart, *spec.find, *printed])
    if not points.is_on_chart(at, index, "the example"):
        return None

    answer = _answer(on_chart, solution)
    texts = _Texts(words, spec, solution)
    labels = [texts.stated(item) for item in on_chart]
    if words.plain and families and not family:
        variable = families[0].variable
        if variable and variable.name in spec.given:  # its word names the curve
            labels.append(words.amount(variable.name, spec.given[variable.name]))
    longer_is_safer = int(model.by_name[answer.name].dimension == "time")
    return Example(
        at=at,
        answer_axis={x: 0, y: 1}.get(answer.name),
        labels=tuple(labels),
        curve=_own_curve(family, solution, frame, at),
        printed_at=_printed_point(frame, call, spec, at),
        caption=texts.caption(answer),
        answers="; ".join([texts.stated(answer), *map(texts.named, spec.find)]),
        safe_side=solution.rounding.get(answer.name, longer_is_safer),
        table=texts.comparison(on_chart, [*spec.find, *printed]) if printed else (),
        passing=passing_side(words, solution.plan, answer.name),
    )


def _family_of_numbers(families: Sequence[PlannedFamily], model: Model) -> PlannedFamily | None:
    """Return the first family whose curves differ in a number that the example's model has."""
    for family in families:
        if family.variable and family.variable.bounds and family.variable.name in model.by_name:
            return family
    return None


def _answer(on_chart: Sequence[Wanted], solution: Solution) -> Wanted:
    """Return the variable that the chart is read for: the one that the model had to work out last."""
    for name in reversed(solution.plan.outputs):
        for item in on_chart:
            if item.name == name:
                return item
    raise InputError("the example gives everything that the chart shows; leave out the value that it reads")


@dataclass(frozen=True)
class _Texts:
    """Words the values of one solved example."""

    words: Vocabulary
    spec: layers.Example
    solution: Solution

    def amount(self, item: Wanted) -> Markup:
        return self.words.solved(self.solution, item.name, item.unit)

    def stated(self, item: Wanted) -> Markup:
        """Return the amount, with its symbol if it has no unit. A wall sheet prefers the word for a given value."""
        words, given = self.words, self.spec.given
        if words.plain and item.name in given and (word := words.word(item.name, given[item.name])):
            return word
        return words.stated(item.name, self.amount(item))

    def named(self, item: Wanted) -> Markup:
        """Return the amount after its symbol or its title."""
        words = self.words
        if words.has_symbol(item.name) and not words.model.by_name[item.name].dimension:
            return self.stated(item)
        return phrase("condition.word", name=in_a_sentence(words.title(item.name)), value=self.stated(item))

    def caption(self, answer: Wanted) -> Markup:
        """State what is given, and the answers too unless a table compares them with printed ones."""
        words, spec = self.words, self.spec
        conditions = [
            words.condition(name, value, defined=bool(words.word(name, value))) for name, value in spec.given.items()
        ]
        caption = f"{words.say('example', value='; '.join(conditions))}."
        if spec.printed:
            return caption
        answers = "; ".join(self.named(item) for item in (answer, *spec.find))
        return f"{caption} {words.say('answer', value=answers)}."

    def comparison(self, on_chart: Sequence[Wanted], others: Sequence[Wanted]) -> tuple[tuple[Markup, ...], ...]:
        """Return three rows: symbols, computed values and printed values. What the chart shows comes first."""
        words, printed = self.words, self.spec.printed
        items = {item.name: item for item in (*on_chart, *others)}
        charted = {item.name for item in on_chart}
        as_computed = [name for name in self.solution.values if name in items]
        names = [name for name in as_computed if name in charted]
        names += [name for name in as_computed if name not in charted]
        symbols = [words.symbol(name) for name in names]
        computed = [self.amount(items[name]) for name in names]
        from_the_source = [words.amount(name, printed[name]) if name in printed else "" for name in names]
        return ("", *symbols), (phrase("sheet.computed"), *computed), (phrase("sheet.printed"), *from_the_source)


def _printed_point(frame: Frame, call: Call, spec: layers.Example, at: Pair) -> Pair | None:
    """Return where the source read the chart. A coordinate that it does not print is the computed one."""
    x, y = at
    if call.x in spec.printed:
        x = frame.x.unit.from_si(float(spec.printed[call.x]))
    if call.y in spec.printed:
        y = frame.y.unit.from_si(float(spec.printed[call.y]))
    return (x, y) if (x, y) != at and frame.holds((x, y)) else None


def _own_curve(family: PlannedFamily | None, solution: Solution, frame: Frame, at: Pair) -> tuple[Floats, ...]:
    """Trace a short stretch of the example's curve, if the chart has none for its value."""
    if not (family and family.variable):
        return ()
    value = solution.values[family.variable.name]
    tracers = [tracer for tracer in family.tracers.values() if tracer.family]
    if isinstance(value, Word) or not tracers:
        return ()
    drawn_values = [other for other in family.tracers if not isinstance(other, Word)]
    if np.isclose(value, drawn_values, rtol=1e-9, atol=0).any():
        return ()
    small_frame = replace(frame, x=_around(frame.x, at[0]), y=_around(frame.y, at[1]))
    [stretches] = tracers[0].trace([value], small_frame)
    return tuple(stretch.points for stretch in stretches)


def _around(gauge: Gauge, value: float) -> Gauge:
    """Return the short part of an axis around a value."""
    shares = gauge.scale.share(value) + np.array([-_REACH_OF_ITS_CURVE, _REACH_OF_ITS_CURVE])
    low, high = gauge.scale.value(np.clip(shares, 0, 1))
    breaks = [knot for knot in gauge.scale.breaks if low < knot < high]
    knots = (low, *breaks, high)
    return replace(gauge, scale=replace(gauge.scale, knots=knots, stops=tuple(np.linspace(0, 1, len(knots)))))
