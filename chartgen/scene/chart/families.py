"""Turn a `curves` or `curve` layer into a labeled family."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from chartgen.errors import InputError
from chartgen.markup import Markup, unmarked
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.scene.chart.axes import Frame
from chartgen.scene.chart.bands import bands_of
from chartgen.scene.curves.tracing import Stretch, Tracer, make_tracer
from chartgen.scene.data import Curve, Family
from chartgen.scene.unused import Use
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import layers
from chartgen.spec.setting import Call, Setting, located

_LARGE_FAMILY = 12


@dataclass(frozen=True)
class PlannedFamily:
    """A layer of curves that is known to be computable."""

    index: int
    layer: layers.Curves | layers.Curve
    call: Call
    variable: Variable | None
    tracers: Mapping[Value, Tracer]  # for each curve
    places: Mapping[Value, layers.LabelPlace]

    @property
    def word_variable(self) -> Variable | None:
        """The family's variable, if words label all the curves, as for shapes."""
        return self.variable if self.variable and all(map(self.variable.word, self.tracers)) else None

    @property
    def cases(self) -> list[dict[str, Value]]:
        return [tracer.case(value) for value, tracer in self.tracers.items()]

    @property
    def uses(self) -> list[Use]:
        return [Use(one.plan, one.case(value), (self.call.x, self.call.y)) for value, one in self.tracers.items()]


def plan_family(setting: Setting, index: int, layer: layers.Curves | layers.Curve) -> PlannedFamily:
    call = setting.call(layer)
    if isinstance(layer, layers.Curve):
        return PlannedFamily(index, layer, call, None, {0.0: make_tracer(call)}, {})
    path = setting.path_of("layers", index, "curves")
    variable = call.model.variable(layer.var)
    words = {value: value if isinstance(value, Word) else None for value in layer.values}
    by_word = {word: make_tracer(call, layer.var, word) for word in dict.fromkeys(words.values())}
    tracer = next(iter(by_word.values()))
    if not tracer.plan.uses(layer.var) and not any(layer.var in formula.when for formula in call.model.formulas):
        raise InputError(f"{layer.var} makes no difference to {tracer.across}, so all the curves would be one")
    places: dict[Value, layers.LabelPlace] = {}
    for count, place in enumerate(layer.labels):
        with located(setting.loaded, (*path, "labels", count, "value")):
            if (value := variable.read(place.value, layer.unit)) not in layer.values:
                raise InputError(f"there is no curve for {place.value}")
            if places.setdefault(value, place) != place:
                raise InputError(f"the curve for {place.value} has a label already; put all its keys in one entry")
    return PlannedFamily(index, layer, call, variable, {value: by_word[word] for value, word in words.items()}, places)


def build_family(planned: PlannedFamily, frame: Frame, words: Vocabulary, color: int, style: str) -> Family:
    """Curves that never enter the frame are kept, with no pieces."""
    variable, worded = planned.variable, planned.word_variable
    runs: dict[Value, list[Stretch]] = {}
    for tracer in {id(tracer): tracer for tracer in planned.tracers.values()}.values():
        values = [value for value, its_tracer in planned.tracers.items() if its_tracer is tracer]
        runs |= dict(zip(values, tracer.trace(values, frame), strict=True))
    labels, name = _labels(planned, words)
    keys, unit = _keys(planned, words), getattr(planned.layer, "unit", None)
    drawn = {value: tracer for value, tracer in planned.tracers.items() if runs[value]}
    bands = bands_of(drawn, frame) if planned.layer.band and drawn else {}
    curves = []
    for value, tracer in planned.tracers.items():
        place, label = planned.places.get(value), labels[value]
        spots = zip((frame.x, frame.y), (place.x, place.y) if place else (), strict=False)
        pins = [(axis, gauge.from_typed(at)) for axis, (gauge, at) in enumerate(spots) if at is not None]
        if variable:
            called = f"{variable.name} = {value if isinstance(value, Word) else _in_message(variable, value, words)}"
        else:
            called = f'"{unmarked(label)}"' if label else f"of layer {planned.index + 1}"
        if place and place.remark:
            label = f"{label} ({words.fill(place.remark)})"
        curves.append(
            Curve(
                pieces=tuple(points for points, _ in runs[value]),
                cautions=tuple(doubt for _, doubt in runs[value]),
                fixed=words.cells(tracer.case(value)),
                label=words.fill(place.text) if place and place.text else label,
                name=called,
                # A word has a color of its own, the same on every panel and sheet.
                color=planned.layer.color or color + (list(worded.words.values()).index(value) if worded else 0),
                key=value in keys,
                pin=next(iter(pins), None),
                aside=words.converted(variable.name, value, unit) if variable and not (place and place.text) else "",
                band=bands.get(value, ()),
                warmth=_warmth(planned, value),
            )
        )
    column = words.column(variable.name) if variable else None
    y_column = words.column(planned.call.y, frame.y.unit)
    layer = planned.layer
    return Family(planned.index + 1, tuple(curves), column, y_column, name, style, legend(layer, words), layer.width)


def _warmth(planned: PlannedFamily, value: Value) -> float | None:
    own = {planned.variable.name: value} if planned.variable else {}
    variables = planned.call.model.by_name
    temperatures = (v for name, v in (own | planned.layer.given).items() if variables[name].dimension == "temperature")
    return next((float(one) for one in temperatures if not isinstance(one, Word)), None)


def legend(layer: layers.Curves | layers.Curve, words: Vocabulary) -> Markup | None:
    """A layer's own conditions must show somewhere: in its label, or else in the legend."""
    if layer.legend is not None:
        return words.fill(layer.legend) or None
    return None if isinstance(layer, layers.Curve) else words.conditions(layer.given) or None


def _in_message(variable: Variable, value: float, words: Vocabulary) -> str:
    return words.display.show(variable.name, value) if variable.dimension else f"{value:g}"


def _labels(planned: PlannedFamily, words: Vocabulary) -> tuple[dict[Value, Markup | None], Markup | None]:
    """The curves' labels, and the family's name. A long unit is written once, in the name."""
    layer = planned.layer
    if isinstance(layer, layers.Curve):
        fallback = None if layer.legend else words.conditions(layer.given) or None
        return {0.0: words.fill(layer.label) if layer.label else fallback}, None
    if planned.word_variable:
        worded = {value: str(words.word(layer.var, value)) for value in layer.values}
        return {value: word[:1].upper() + word[1:] for value, word in worded.items()}, None
    unit, name = words.display.unit(layer.var, layer.unit), words.family_name(layer.var)
    labels = {value: words.amount(layer.var, value, unit) for value in layer.values}
    if all(isinstance(value, Word) and not getattr(value, "is_a_list", False) for value in layer.values):
        return dict(labels), None  # a food's name needs no heading
    for digits in range(5, 11):  # of values that were computed, as many as tell them apart
        if len(set(labels.values())) < len(labels):
            labels = {value: words.amount(layer.var, value, unit, digits) for value in layer.values}
    if not words.plain and (len(unit.label) > 4 or (unit.label and len(labels) > 16)):
        return {
            value: label.partition("\xa0")[0] for value, label in labels.items()
        }, f"{name} ({words.unit_name(unit)})"
    return dict(labels), name


def _keys(planned: PlannedFamily, words: Vocabulary) -> Sequence[Value]:
    """A small family is heavy throughout. In a large one, round values guide the eye, never two side by side."""
    layer = planned.layer
    if isinstance(layer, layers.Curves) and layer.key is not None:
        return layer.key
    if isinstance(layer, layers.Curve) or len(layer.values) < _LARGE_FAMILY:
        return list(planned.tracers)
    ordered = sorted(value for value in layer.values if not isinstance(value, Word))
    chosen: set[int] = set()
    for digit in (0, 1, 5, 2):
        for index, value in enumerate(ordered):
            typed = getattr(value, "unit", words.display.unit(layer.var)).from_si(value)
            leading = 0 if math.isinf(typed) else float(f"{abs(typed):e}".partition("e")[0])
            if leading == digit and not chosen & {index - 1, index + 1}:
                chosen.add(index)
    return [ordered[index] for index in chosen]
