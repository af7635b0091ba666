"""A worked example: the point that it reads, and its computed answer."""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.language import in_a_sentence, phrase
from chartgen.markup import Markup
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

_STRETCH = 0.09  # of each axis, on either side of the point


def build_example(
    points: Points, index: int, spec: layers.Example, families: Sequence[PlannedFamily]
) -> Example | None:
    setting, frame = points.setting, points.frame
    model = spec.model or setting.model
    words = points.vocabulary(model)
    call = Call(
        model, shared_with(model, setting.given), model.variable(setting.x.var).name, model.variable(setting.y.var).name
    )
    family = next((f for f in families if f.variable and f.variable.bounds and f.variable.name in model.by_name), None)
    on_chart = [Wanted(call.x, frame.x.unit), Wanted(call.y, frame.y.unit)]
    on_chart += [Wanted(family.variable.name)] if family and family.variable else []
    printed = [Wanted(name, getattr(value, "unit", None)) for name, value in spec.printed.items()]
    at, solution = points.locate(call, spec.given, [*on_chart, *spec.find, *printed])
    if not points.is_on_chart(at, index, "the example"):
        return None

    # What the chart is read for is what the model had to work out last.
    computed = [name for name in solution.plan.outputs if name in [item.name for item in on_chart]]
    if not computed:
        raise InputError("the example gives everything that the chart shows; leave out the value that it reads")
    answers = [*(item for item in on_chart if item.name == computed[-1]), *spec.find]

    def value(item: Wanted) -> Markup:
        return words.solved(solution, item.name, item.unit)

    def stated(item: Wanted) -> Markup:
        word = words.word(item.name, spec.given[item.name]) if words.plain and item.name in spec.given else None
        return word or words.stated(item.name, value(item))

    labels = [stated(item) for item in on_chart]
    labels += [
        words.amount(f.variable.name, spec.given[f.variable.name])
        for f in families[:1]
        if words.plain and not family and f.variable and f.variable.name in spec.given
    ]
    is_time = model.by_name[computed[-1]].dimension == "time"
    givens = (words.condition(name, given, defined=bool(words.word(name, given))) for name, given in spec.given.items())
    caption = words.say("example", value="; ".join(givens)) + "."
    table = _comparison(words, spec, [*on_chart, *spec.find, *printed], solution, value) if printed else ()
    if not printed:
        named = "; ".join(_named(words, item, stated(item)) for item in answers)
        caption += f" {words.say('answer', value=named)}."
    return Example(
        at=at,
        answer_axis={call.x: 0, call.y: 1}.get(computed[-1]),
        labels=tuple(labels),
        curve=_own_curve(family, solution, frame, at),
        printed_at=_printed_point(frame, call, spec, at),
        caption=caption,
        answers="; ".join([stated(answers[0]), *(_named(words, item, stated(item)) for item in spec.find)]),
        safe_side=solution.rounding.get(computed[-1], int(is_time)),
        table=table,
        passing=passing_side(words, solution.plan, computed[-1]),
    )


def _named(words: Vocabulary, item: Wanted, stated: Markup) -> Markup:
    if words.has_symbol(item.name) and not words.model.by_name[item.name].dimension:
        return stated
    return phrase("condition.word", name=in_a_sentence(words.title(item.name)), value=stated)


def _comparison(
    words: Vocabulary,
    spec: layers.Example,
    items: Sequence[Wanted],
    solution: Solution,
    value: Callable[[Wanted], Markup],
) -> tuple[tuple[Markup, ...], ...]:
    """The computed values over the printed ones, in the order of the reading."""
    by_name = {item.name: item for item in items}
    order = list(solution.values)
    charted = {item.name for item in items[: len(items) - len(spec.find) - len(spec.printed)]}
    columns = [
        (words.symbol(name), value(item), words.amount(name, spec.printed[name]) if name in spec.printed else "")
        for name, item in sorted(by_name.items(), key=lambda entry: (entry[0] not in charted, order.index(entry[0])))
    ]
    return tuple(zip(("", phrase("sheet.computed"), phrase("sheet.printed")), *columns, strict=True))


def _printed_point(frame: Frame, call: Call, spec: layers.Example, at: Pair) -> Pair | None:
    """Where the source read the chart. A coordinate that it does not print is the computed one."""
    x, y = spec.printed.get(call.x), spec.printed.get(call.y)
    point = (
        at[0] if x is None else frame.x.unit.from_si(float(x)),
        at[1] if y is None else frame.y.unit.from_si(float(y)),
    )
    return point if point != at and frame.holds(point) else None


def _own_curve(family: PlannedFamily | None, solution: Solution, frame: Frame, at: Pair) -> tuple[Floats, ...]:
    """A stretch of the example's curve, if the chart has none for its value."""
    if not (family and family.variable):
        return ()
    value = solution.values[family.variable.name]
    tracers = [tracer for tracer in family.tracers.values() if tracer.family]
    drawn = [other for other in family.tracers if not isinstance(other, Word)]
    if isinstance(value, Word) or not tracers or np.isclose(value, drawn, rtol=1e-9, atol=0).any():
        return ()
    near = replace(frame, x=_around(frame.x, at[0]), y=_around(frame.y, at[1]))
    return tuple(points for points, _ in tracers[0].trace([value], near)[0])


def _around(gauge: Gauge, value: float) -> Gauge:
    low, high = gauge.scale.value(np.clip(gauge.scale.share(value) + np.array([-_STRETCH, _STRETCH]), 0, 1))
    knots = (low, *(knot for knot in gauge.scale.breaks if low < knot < high), high)
    return replace(gauge, scale=replace(gauge.scale, knots=knots, stops=tuple(np.linspace(0, 1, len(knots)))))
