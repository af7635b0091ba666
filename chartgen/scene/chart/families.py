"""Turn a `curves` or `curve` layer into a labeled family."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from chartgen.errors import InputError
from chartgen.markup import Markup, capitalized, unmarked
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.scene.chart.axes import Frame
from chartgen.scene.chart.bands import bands_of
from chartgen.scene.curves.stretches import Stretch
from chartgen.scene.curves.tracing import Tracer, make_tracer
from chartgen.scene.data import Curve, Family
from chartgen.scene.unused import Use
from chartgen.scene.words.text import without_unit
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import layers
from chartgen.spec.setting import Call, Setting, located
from chartgen.units import Unit

_LONE_CURVE = 0.0  # stands for the family's value in a `curve` layer, which has none
_LARGE_FAMILY = 12  # curves
_ROUND_DIGITS = (0, 1, 5, 2)  # the roundest first
_MORE_DIGITS = range(5, 11)  # for labels that would otherwise be equal
_LONGEST_REPEATED_UNIT = 4  # letters
_MOST_LABELS_WITH_A_UNIT = 16


@dataclass(frozen=True)
class PlannedFamily:
    """A layer of curves that is known to be computable."""

    index: int  # among the panel's layers
    layer: layers.Curves | layers.Curve
    call: Call
    variable: Variable | None  # that differs from curve to curve
    tracers: Mapping[Value, Tracer]  # by the curve's value; all numbers share one
    places: Mapping[Value, layers.LabelPlace]  # the labels that the spec sets

    @property
    def unit(self) -> Unit | None:
        """The unit that the spec states for the family's values."""
        return self.layer.unit if isinstance(self.layer, layers.Curves) else None

    @property
    def word_variable(self) -> Variable | None:
        """The family's variable, if words label all the curves, as for shapes."""
        if self.variable and all(self.variable.word(value) for value in self.tracers):
            return self.variable
        return None

    @property
    def cases(self) -> list[dict[str, Value]]:
        return [tracer.case(value) for value, tracer in self.tracers.items()]

    @property
    def uses(self) -> list[Use]:
        on_axes = (self.call.x, self.call.y)
        return [Use(tracer.plan, tracer.case(value), on_axes) for value, tracer in self.tracers.items()]


def plan_family(setting: Setting, index: int, layer: layers.Curves | layers.Curve) -> PlannedFamily:
    """Work out how a layer's curves are computed. Raises InputError if they cannot be."""
    call = setting.call(layer)
    if isinstance(layer, layers.Curve):
        return PlannedFamily(index, layer, call, None, {_LONE_CURVE: make_tracer(call)}, {})
    variable = call.model.variable(layer.var)
    tracers = _tracers(call, layer)
    first = tracers[layer.values[0]]
    chooses_a_formula = any(layer.var in formula.when for formula in call.model.formulas)
    if not (first.plan.uses(layer.var) or chooses_a_formula):
        raise InputError(f"{layer.var} makes no difference to {first.across}, so all the curves would be one")
    return PlannedFamily(index, layer, call, variable, tracers, _label_places(setting, index, layer, variable))


def _tracers(call: Call, layer: layers.Curves) -> dict[Value, Tracer]:
    by_word: dict[Word | None, Tracer] = {}
    tracers = {}
    for value in layer.values:
        word = value if isinstance(value, Word) else None
        if word not in by_word:
            by_word[word] = make_tracer(call, layer.var, word)
        tracers[value] = by_word[word]
    return tracers


def _label_places(
    setting: Setting, index: int, layer: layers.Curves, variable: Variable
) -> dict[Value, layers.LabelPlace]:
    places: dict[Value, layers.LabelPlace] = {}
    for number, place in enumerate(layer.labels):
        with located(setting.loaded, setting.path_of("layers", index, "curves", "labels", number, "value")):
            value = variable.read(place.value, layer.unit)
            if value not in layer.values:
                raise InputError(f"there is no curve for {place.value}")
            if places.setdefault(value, place) != place:
                raise InputError(f"the curve for {place.value} has a label already; put all its keys in one entry")
    return places


def build_family(planned: PlannedFamily, frame: Frame, words: Vocabulary, first_color: int, style: str) -> Family:
    """Compute and label a layer's curves. Curves that never enter the frame are kept, with no pieces."""
    layer, variable = planned.layer, planned.variable
    stretches = _traced(planned, frame)
    labels = _labels(planned, words)
    heavy_values = _heavy_values(planned, words)
    drawn = {value: tracer for value, tracer in planned.tracers.items() if stretches[value]}
    bands = bands_of(drawn, frame) if layer.band and drawn else {}
    curves = []
    for value, tracer in planned.tracers.items():
        place = planned.places.get(value)
        has_own_text = bool(place and place.text)
        curve = Curve(
            pieces=tuple(stretch.points for stretch in stretches[value]),
            cautions=tuple(stretch.kind for stretch in stretches[value]),
            fixed=words.cells(tracer.case(value)),
            label=_as_the_spec_wants(labels.by_value[value], place, words),
            name=_name_in_a_message(planned, value, labels.by_value[value], words),
            color=layer.color or first_color + _color_offset(planned, value),
            key=value in heavy_values,
            pin=_pin(place, frame),
            aside=words.converted(variable.name, value, planned.unit) if variable and not has_own_text else "",
            band=bands.get(value, ()),
            warmth=_warmth(planned, value),
        )
        curves.append(curve)
    return Family(
        layer=planned.index + 1,
        curves=tuple(curves),
        column=words.column(variable.name) if variable else None,
        y_column=words.column(planned.call.y, frame.y.unit),
        name=labels.family_name,
        style=style,
        legend=legend(layer, words),
        width=layer.width,
        variable=variable.name if variable else "",
    )


def legend(layer: layers.Curves | layers.Curve, words: Vocabulary) -> Markup | None:
    """Return a layer's entry in the legend. A family's own conditions go there, and a lone curve's in its label."""
    if layer.legend is not None:
        return words.fill(layer.legend) or None
    if isinstance(layer, layers.Curve):
        return None
    return words.conditions(layer.given) or None


def _traced(planned: PlannedFamily, frame: Frame) -> dict[Value, list[Stretch]]:
    """Trace each curve, together with those that share its tracer."""
    stretches: dict[Value, list[Stretch]] = {}
    for value, tracer in planned.tracers.items():
        if value not in stretches:
            values = [other for other, its_tracer in planned.tracers.items() if its_tracer is tracer]
            stretches.update(zip(values, tracer.trace(values, frame), strict=True))
    return stretches


def _as_the_spec_wants(label: Markup | None, place: layers.LabelPlace | None, words: Vocabulary) -> Markup | None:
    if place and place.remark:
        label = f"{label} ({words.fill(place.remark)})"
    return words.fill(place.text) if place and place.text else label


def _pin(place: layers.LabelPlace | None, frame: Frame) -> tuple[int, float] | None:
    if place and place.x is not None:
        return 0, frame.x.from_typed(place.x)
    if place and place.y is not None:
        return 1, frame.y.from_typed(place.y)
    return None


def _name_in_a_message(planned: PlannedFamily, value: Value, label: Markup | None, words: Vocabulary) -> str:
    variable = planned.variable
    if variable is None:
        return f'"{unmarked(label)}"' if label else f"of layer {planned.index + 1}"
    if isinstance(value, Word):
        return f"{variable.name} = {value}"
    if variable.dimension:
        return f"{variable.name} = {words.display.show(variable.name, value)}"
    return f"{variable.name} = {value:g}"


def _color_offset(planned: PlannedFamily, value: Value) -> int:
    """Give each word a color of its own, the same on every panel and sheet. Numbers share one."""
    variable = planned.word_variable
    return list(variable.words.values()).index(value) if variable else 0


def _warmth(planned: PlannedFamily, value: Value) -> float | None:
    """Return the first temperature among the values that set a curve apart, in °C."""
    distinguishing = {planned.variable.name: value} if planned.variable else {}
    for name, fixed in (distinguishing | planned.layer.given).items():
        if planned.call.model.by_name[name].dimension == "temperature" and not isinstance(fixed, Word):
            return float(fixed)
    return None


class _Labels(NamedTuple):
    by_value: Mapping[Value, Markup | None]
    family_name: Markup | None = None


def _labels(planned: PlannedFamily, words: Vocabulary) -> _Labels:
    layer = planned.layer
    if isinstance(layer, layers.Curve):
        conditions = "" if layer.legend else words.conditions(layer.given)
        return _Labels({_LONE_CURVE: words.fill(layer.label) if layer.label else conditions or None})
    if planned.word_variable:
        return _Labels({value: capitalized(str(words.word(layer.var, value))) for value in layer.values})

    unit = words.display.unit(layer.var, layer.unit)
    name = words.family_name(layer.var)
    labels = {value: words.amount(layer.var, value, unit) for value in layer.values}
    if all(isinstance(value, Word) and not getattr(value, "is_a_list", False) for value in layer.values):
        return _Labels(labels)  # a food's name needs no heading
    for digits in _MORE_DIGITS:
        if len(set(labels.values())) == len(labels):
            break
        labels = {value: words.amount(layer.var, value, unit, digits) for value in layer.values}

    is_unit_long = len(unit.label) > _LONGEST_REPEATED_UNIT
    is_unit_everywhere = bool(unit.label) and len(labels) > _MOST_LABELS_WITH_A_UNIT
    if not words.plain and (is_unit_long or is_unit_everywhere):  # then it is written once, in the name
        numbers = {value: without_unit(label) for value, label in labels.items()}
        return _Labels(numbers, f"{name} ({words.unit_name(unit)})")
    return _Labels(labels, name)


def _heavy_values(planned: PlannedFamily, words: Vocabulary) -> Sequence[Value]:
    """Choose the key curves: all of a small family, and in a large one the round values, never two side by side."""
    layer = planned.layer
    if isinstance(layer, layers.Curves) and layer.key is not None:
        return layer.key
    if isinstance(layer, layers.Curve) or len(layer.values) < _LARGE_FAMILY:
        return list(planned.tracers)
    ordered = sorted(value for value in layer.values if not isinstance(value, Word))
    usual_unit = words.display.unit(layer.var)
    mantissas = [_mantissa(getattr(value, "unit", usual_unit).from_si(value)) for value in ordered]
    chosen: set[int] = set()
    for digit in _ROUND_DIGITS:
        for index, mantissa in enumerate(mantissas):
            if mantissa == digit and chosen.isdisjoint({index - 1, index + 1}):
                chosen.add(index)
    return [ordered[index] for index in chosen]


def _mantissa(number: float) -> float:
    """Return 2.5 for 250 or 0.025. Infinity counts as 0, since it is as round."""
    return 0.0 if math.isinf(number) else float(f"{abs(number):e}".partition("e")[0])
