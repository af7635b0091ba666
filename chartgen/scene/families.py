"""Turn a `curves` or `curve` layer into a labeled family."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from chartgen.errors import InputError
from chartgen.markup import Markup, unmarked
from chartgen.models.variable import Value
from chartgen.scene.data import Curve, Family
from chartgen.scene.numbers import number
from chartgen.scene.setting import Setting, located
from chartgen.scene.tracing import Frame, Tracer, make_tracer
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec import layers

_LARGE_FAMILY = 12


@dataclass(frozen=True)
class PlannedFamily:
    """A layer of curves that is known to be computable."""

    index: int
    layer: layers.Curves | layers.Curve
    tracer: Tracer
    values: Sequence[Value]
    places: dict[Value, layers.LabelPlace]

    @property
    def in_words(self) -> bool:
        """Whether words label the curves, as for shapes."""
        family = self.tracer.family
        return family is not None and set(self.values) <= set(self.tracer.call.model.by_name[family].words.values())

    def shade(self, value: Value) -> int:
        """Each word has a color of its own, the same on every panel and sheet."""
        words = self.tracer.call.model.by_name[str(self.tracer.family)].words if self.in_words else {}
        return list(words.values()).index(value) if words else 0

    def name(self, value: Value) -> str:
        shown = value if isinstance(value, str) else f"{value:g}"
        return f"{self.tracer.family} = {shown}" if self.tracer.family else f"of layer {self.index + 1}"


def plan_family(setting: Setting, index: int, layer: layers.Curves | layers.Curve) -> PlannedFamily:
    call = setting.call(layer)
    if isinstance(layer, layers.Curve):
        return PlannedFamily(index, layer, make_tracer(call, None), [0.0], {})
    path = setting.path_of("layers", index, "curves")
    with located(setting.loaded, (*path, "var")):
        variable = call.model.variable(layer.var)
        if layer.var in (call.x, call.y, *call.given):
            role = "fixed in `given`" if layer.var in call.given else "on an axis"
            raise InputError(f"{layer.var} is {role}, so it cannot also differ from curve to curve")
    tracer = make_tracer(call, layer.var)
    if not tracer.plan.uses(layer.var):
        raise InputError(f"{layer.var} makes no difference to {tracer.across}, so all the curves would be one")
    places = {}
    for count, place in enumerate(layer.labels):
        with located(setting.loaded, (*path, "labels", count, "value")):
            if (value := variable.read(place.value)) not in layer.values:
                raise InputError(f"there is no curve for {place.value}")
            places[value] = place
    return PlannedFamily(index, layer, tracer, layer.values, places)


def build_family(planned: PlannedFamily, frame: Frame, words: Vocabulary, color: int, style: str) -> Family:
    """Curves that never enter the frame are kept, with no pieces."""
    layer, tracer = planned.layer, planned.tracer
    keys = _keys(planned)
    curves = []
    for value, runs in zip(planned.values, tracer.trace(planned.values, frame), strict=True):
        place = planned.places.get(value)
        label = words.fill(place.text) if place and place.text else _label(planned, value, words)
        pins = [(axis, at) for axis, at in enumerate((place.x, place.y) if place else ()) if at is not None]
        name = planned.name(value) if tracer.family or not label else f'"{unmarked(label)}"'
        shade = color + planned.shade(value)
        curves.append(Curve(tuple(runs), tracer.case(value), label, name, shade, value in keys, next(iter(pins), None)))
    variable = None if planned.in_words else tracer.family
    return Family(
        layer=planned.index + 1,
        curves=tuple(curves),
        column=tracer.family,
        y_column=tracer.call.y,
        name=words.family_name(variable) if variable else None,
        style=style,
        legend=legend(layer, words),
    )


def legend(layer: layers.Curves | layers.Curve, words: Vocabulary) -> Markup | None:
    """A layer's own conditions must show somewhere: in its label, or else in the legend."""
    if layer.legend is not None:
        return words.fill(layer.legend) or None
    return None if isinstance(layer, layers.Curve) else words.conditions(layer.given) or None


def _label(planned: PlannedFamily, value: Value, words: Vocabulary) -> Markup | None:
    layer = planned.layer
    if isinstance(layer, layers.Curve):
        return (
            words.fill(layer.label) if layer.label else None if layer.legend else words.conditions(layer.given) or None
        )
    if planned.in_words:
        return str(words.word(layer.var, value)).capitalize()
    return value if isinstance(value, str) else number(value)


def _keys(planned: PlannedFamily) -> Sequence[Value]:
    """A small family is heavy throughout. In a large one, round values guide the eye, never two side by side."""
    if isinstance(planned.layer, layers.Curves) and planned.layer.key is not None:
        return planned.layer.key
    if len(planned.values) < _LARGE_FAMILY:
        return planned.values
    ordered = sorted(value for value in planned.values if not isinstance(value, str))
    chosen: set[int] = set()
    for digit in (0, 1, 5, 2):
        for index, value in enumerate(ordered):
            leading = 0 if math.isinf(value) else float(f"{abs(value):e}".partition("e")[0])
            if leading == digit and not chosen & {index - 1, index + 1}:
                chosen.add(index)
    return [ordered[index] for index in chosen]
