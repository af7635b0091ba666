"""Build one panel of a scene."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import cycle

from chartgen.errors import InputError, Problem, SpecError, quoted, suggestion
from chartgen.markup import Markup
from chartgen.models.model import Model, Usage
from chartgen.scene.data import Axis, Family, Marker, MarkerSet, Note, Pair, Panel
from chartgen.scene.families import PlannedFamily, build_family, legend, plan_family
from chartgen.scene.scale import Scale
from chartgen.scene.setting import Setting, located, scale_of
from chartgen.scene.tracing import Frame, locate
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec import axes, layers


class PanelBuilder:
    """Checks on construction that every layer can be computed; `build` then computes them."""

    def __init__(self, setting: Setting, size_mm: Pair) -> None:
        self.setting = setting
        self.frame = Frame(scale_of(setting.x), scale_of(setting.y), size_mm)
        self.warnings: list[str] = []
        self.planned = self._plan()
        self.vocabularies: dict[str, Vocabulary] = {}
        self.words = self.vocabulary(setting.model)
        for key, known in (("symbols", self.words.symbols), ("names", setting.model.by_name)):
            for name in getattr(setting, key):
                if name not in known:
                    message = f"{quoted(name)} is not in the {setting.model.name} model; {suggestion(name, known)}"
                    raise SpecError([setting.loaded.problem(setting.path_of(key, name), message)])

    def usage(self, model: Model) -> Usage:
        planned = [family for family in self.planned if family.tracer.call.model is model]
        shown = {name for p in planned for name in (p.tracer.call.x, p.tracer.call.y, p.tracer.family) if name}
        cases = [family.tracer.case(value) for family in planned for value in family.values]
        return Usage(frozenset(shown), cases or [self.setting.given])

    def vocabulary(self, model: Model) -> Vocabulary:
        if model.name not in self.vocabularies:
            description = model.describe(self.usage(model))
            self.vocabularies[model.name] = Vocabulary(model, description, self.setting.symbols, self.setting.names)
        return self.vocabularies[model.name]

    def build(self, name: str, tag: str, heading: Markup, enlargement_name: str) -> Panel:
        setting = self.setting
        families = list(self._families(self.frame))
        self._report_empty_curves(families)
        panel = Panel(
            *(name, tag, heading, self._axis("x", self.frame.x), self._axis("y", self.frame.y)),
            families=_visible(families),
            marker_sets=tuple(self._marker_sets()),
            notes=tuple(self._notes()),
            span=setting.own.span,
        )
        if setting.enlarge is None:
            return panel
        with located(setting.loaded, setting.path_of("enlarge")):
            return replace(panel, enlarged=self._enlarged(panel, setting.enlarge, enlargement_name))

    def _plan(self) -> list[PlannedFamily]:
        setting, loaded = self.setting, self.setting.loaded
        problems: list[Problem] = []
        if setting.x.var == setting.y.var:
            problems.append(loaded.problem(setting.path_of("y", "var"), f"{setting.y.var} is already on the x axis"))
        for name in {setting.x.var, setting.y.var} & set(setting.given):
            problems.append(
                loaded.problem(setting.path_of("given", name), f"{name} is on an axis, so it cannot be fixed")
            )
        planned = []
        for index, layer in enumerate([] if problems else setting.layers):
            if lines := layer.curves or layer.curve:
                try:
                    with located(loaded, setting.path_of("layers", index, layer.kind)):
                        planned.append(plan_family(setting, index, lines))
                except SpecError as error:
                    problems += error.problems
        if problems:
            raise SpecError(problems)
        return planned

    def _axis(self, key: str, scale: Scale) -> Axis:
        axis: axes.Axis = getattr(self.setting, key)
        with located(self.setting.loaded, self.setting.path_of(key)):
            self.setting.model.variable(axis.var)
            title = self.words.axis_title(axis.var) if axis.title is None else self.words.fill(axis.title)
        return Axis(axis.var, scale, title, self.words.symbol(axis.var))

    def _families(self, frame: Frame) -> Iterator[Family]:
        color, styles = 0, cycle(("solid", "dashed", "dashdot", "dotted"))
        first_colors: dict[str | int | None, int] = {}  # a word keeps its color from layer to layer
        for planned in self.planned:
            words = self.vocabulary(planned.tracer.call.model)
            with located(self.setting.loaded, self.setting.path_of("layers", planned.index)):
                # Color is never the only cue, so layers that a legend tells apart differ in style.
                style = planned.layer.style or (next(styles) if legend(planned.layer, words) else "solid")
                first = first_colors.setdefault(planned.tracer.family if planned.in_words else planned.index, color)
                family = build_family(planned, frame, words, first, style)
            color = max(color, *(curve.color + 1 for curve in family.curves))
            yield family

    def _report_empty_curves(self, families: list[Family]) -> None:
        empty = [
            (planned, value, curve)
            for planned, family in zip(self.planned, families, strict=True)
            for value, curve in zip(planned.values, family.curves, strict=True)
            if not curve.pieces
        ]
        if empty and not _visible(families):
            planned, value, curve = empty[0]
            message = (
                f"no curve can be drawn; take the curve {curve.name}: {planned.tracer.why_empty(value, self.frame)}"
            )
            raise SpecError([self.setting.loaded.problem(self.setting.path_of("layers", planned.index), message)])
        for planned, value, curve in empty:
            self.warnings.append(f"the curve {curve.name} is not drawn: {planned.tracer.why_empty(value, self.frame)}")

    def _marker_sets(self) -> Iterator[MarkerSet]:
        setting, shapes = self.setting, cycle(("circle", "square", "triangle", "diamond"))
        for index, layer in enumerate(setting.layers):
            if not (spec := layer.markers):
                continue
            markers = []
            for count, point in enumerate(spec.points):
                with located(setting.loaded, setting.path_of("layers", index, "markers", "points", count)):
                    call = setting.call(spec)
                    at = locate(call, point.at)
                    label = self.words.fill(point.label) if point.label else None
                if self._is_on_chart(at, f"marker {count + 1} of layer {index + 1}"):
                    markers.append(Marker(at, {**call.given, **point.at}, label))
            with located(setting.loaded, setting.path_of("layers", index, "markers", "legend")):
                caption = self.words.fill(spec.legend) if spec.legend else None
            yield MarkerSet(index + 1, tuple(markers), call.y, spec.marker or next(shapes), caption)

    def _notes(self) -> Iterator[Note]:
        for index, layer in enumerate(self.setting.layers):
            if layer.note:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "note")):
                    call = self.setting.call(layers.Computed.model_construct())
                    note = Note(locate(call, layer.note.at), self.words.fill(layer.note.text))
                if self._is_on_chart(note.at, f"the note of layer {index + 1}"):
                    yield note

    def _is_on_chart(self, at: Pair, what: str) -> bool:
        if not self.frame.holds(at):
            self.warnings.append(f"{what} is not drawn: ({at[0]:.4g}, {at[1]:.4g}) lies outside the axes")
        return self.frame.holds(at)

    def _enlarged(self, panel: Panel, part: axes.Enlargement, name: str) -> Panel:
        x, y = self.frame.x, self.frame.y
        log_y = part.y_scale == "log" if part.y_scale else y.log
        if not all(map(self.frame.holds, zip(part.x, part.y, strict=True))):
            raise InputError("the part to enlarge must lie inside the ranges of the axes")
        if log_y and part.y[0] <= 0:
            raise InputError("the range of a log scale must lie above 0")
        frame = Frame(
            replace(x, knots=tuple(part.x), stops=(0.0, 1.0)),
            replace(y, knots=tuple(part.y), stops=(0.0, 1.0), log=log_y),
            self.frame.size_mm,
        )
        families = _visible(list(self._families(frame)))
        if not families:
            raise InputError("no curve passes through the part to enlarge")
        marker_sets = tuple(
            replace(group, markers=tuple(replace(m, label=None) for m in group.markers if frame.holds(m.at)))
            for group in panel.marker_sets
        )
        x_axis = replace(panel.x, scale=frame.x, title=panel.x.symbol)
        y_axis = replace(panel.y, scale=frame.y, title=panel.y.symbol)
        return Panel(name, name, self.words.fill(part.title), x_axis, y_axis, families, marker_sets)


def _visible(families: list[Family]) -> tuple[Family, ...]:
    shown = (replace(family, curves=tuple(c for c in family.curves if c.pieces)) for family in families)
    return tuple(family for family in shown if family.curves)
