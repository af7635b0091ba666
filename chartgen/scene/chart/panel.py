"""Build one panel of a scene."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import cycle, islice

import numpy as np

from chartgen.errors import Diagnostic, InputError, SpecError, warning_at
from chartgen.language import say
from chartgen.markup import Markup
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Model, Usage, Values
from chartgen.models.solving.planning import forward_plan
from chartgen.models.value import Value
from chartgen.scene.chart.axes import Frame, gauge_of
from chartgen.scene.chart.example import build_example
from chartgen.scene.chart.families import PlannedFamily, build_family, legend, plan_family
from chartgen.scene.chart.limits import judge
from chartgen.scene.chart.points import Points
from chartgen.scene.chart.printed_axes import printed_axis
from chartgen.scene.data import FAILS, Example, Family, Limits, MarkerSet, Pair, Panel, Verdict
from chartgen.scene.results import result_of
from chartgen.scene.unused import Use, refuse_unknown_names, refuse_unused
from chartgen.scene.wall.example import likely_examples
from chartgen.scene.wall.limits import limits_along
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import axes
from chartgen.spec.setting import Setting, located

_STYLES = ("solid", "dashed", "dashdot", "dotted")
_EXAMPLES_TO_TRY = 3


class PanelBuilder:
    """Checks on construction that every layer can be computed; `build` then computes them."""

    def __init__(self, setting: Setting, size_mm: Pair) -> None:
        self.setting = setting
        self.warnings: list[Diagnostic] = []
        self.planned = _plan_families(setting)
        self.uses: list[Use] = [use for family in self.planned for use in family.uses]
        self.vocabularies: dict[Model, Vocabulary] = {}
        self.results: list[Values] = []  # of the curves of the panel's own model, once it is built
        self.words = self.vocabulary(setting.model)
        self.frame = Frame(gauge_of(setting.x, self.words.display), gauge_of(setting.y, self.words.display), size_mm)

    def vocabulary(self, model: Model) -> Vocabulary:
        """Return the panel's words for its own model, or for that of one of its layers."""
        if model not in self.vocabularies:
            display = _display(self.setting, model)
            usage = _usage(self.setting, self.planned, display)
            self.vocabularies[model] = Vocabulary(self.setting.loaded.spec, display, usage, self.setting.own)
        return self.vocabularies[model]

    def build(self, name: str, tag: str, heading: Markup, enlargement_name: str) -> Panel:
        setting = self.setting
        families = self._families(self.frame)
        self._report_empty_curves(families)
        self.results = [result_of(setting.model, points) for points in self._drawn_points(families)]
        points = Points(setting, self.frame, self.vocabulary, self.warnings, self.uses)
        panel = Panel(
            name=name,
            tag=tag,
            heading=heading,
            x=printed_axis(setting, "x", self.frame.x, self.words),
            y=printed_axis(setting, "y", self.frame.y, self.words),
            families=_visible(families),
            marker_sets=(*points.marker_sets(), *points.trials()),
            notes=tuple(points.notes()),
            intervals=tuple(points.intervals()),
            examples=tuple(self._examples(points)),
            span=setting.own.span,
        )
        for index, layer in enumerate(setting.layers):
            if layer.limit:
                panel = self._judged(panel, families, index, layer.limit)
        if self.words.plain and self.planned and not panel.examples:  # a wall chart always traces one
            panel = replace(panel, examples=self._likely_example(families[0], panel.verdicts))
        self._refuse_what_is_unused()
        if setting.enlarge is None:
            return panel
        with located(setting.loaded, setting.path_of("enlarge")):
            return replace(panel, enlarged=self._enlarged(panel, setting.enlarge, enlargement_name))

    def _families(self, frame: Frame) -> list[Family]:
        """Compute all the curves, and give each layer its color and its style."""
        styles = cycle(_STYLES)
        next_color = 0
        first_colors: dict[str | int, int] = {}
        families = []
        for planned in self.planned:
            words = self.vocabulary(planned.call.model)
            # Layers over the same words share their colors.
            color_key = planned.word_variable.name if planned.word_variable else planned.index
            first_color = first_colors.setdefault(color_key, next_color)
            with located(self.setting.loaded, self.setting.path_of("layers", planned.index)):
                # Color is never the only cue, so layers that a legend tells apart differ in style.
                style = planned.layer.style or (next(styles) if legend(planned.layer, words) else "solid")
                family = build_family(planned, frame, words, first_color, style)
            for curve in family.curves:
                if isinstance(curve.color, int):
                    next_color = max(next_color, curve.color + 1)
            families.append(family)
        return families

    def _drawn_points(self, families: list[Family]) -> Iterator[Values]:
        """Yield the values along each curve of the panel's own model, in SI. With no curves, the fixed ones serve."""
        if not self.planned:
            yield self.setting.given
        for planned, family in zip(self.planned, families, strict=True):
            call = planned.call
            for case, curve in zip(planned.cases, family.curves, strict=True):
                if call.model is self.setting.model and curve.pieces:
                    x, y = np.concatenate(curve.pieces).T
                    yield {**case, call.x: self.frame.x.unit.to_si(x), call.y: self.frame.y.unit.to_si(y)}

    def _report_empty_curves(self, families: list[Family]) -> None:
        """Warn of each curve that is not drawn. Raises SpecError if none is."""
        for planned, family in zip(self.planned, families, strict=True):
            for (value, tracer), curve in zip(planned.tracers.items(), family.curves, strict=True):
                if curve.pieces:
                    continue
                reason = tracer.why_empty(value, self.frame, self.vocabulary(planned.call.model).display)
                path = self.setting.path_of("layers", planned.index)
                if not _visible(families):
                    message = f"no curve can be drawn; take the curve {curve.name}: {reason}"
                    raise SpecError([self.setting.loaded.diagnostic(path, message)])
                of_the_curves = (*path, self.setting.layers[planned.index].kind)
                self.warnings.append(warning_at(of_the_curves, f"the curve {curve.name} is not drawn: {reason}"))

    def _refuse_what_is_unused(self) -> None:
        setting = self.setting
        for family in self.planned:
            path = setting.path_of("layers", family.index, setting.layers[family.index].kind)
            refuse_unused(setting.loaded, path, family.layer.given, family.uses)
        is_one_of_several_panels = bool(setting.path)
        if is_one_of_several_panels:
            refuse_unused(setting.loaded, setting.path, setting.own.given, self.uses)
            refuse_unknown_names(setting.loaded, setting.own, setting.path, list(self.vocabularies.values()))

    def _examples(self, points: Points) -> Iterator[Example]:
        for index, layer in enumerate(self.setting.layers):
            if layer.example:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "example")):
                    example = build_example(points, index, layer.example, self.planned)
                if example:
                    yield example

    def _judged(self, panel: Panel, families: list[Family], index: int, rule: Mapping[str, Value]) -> Panel:
        """Add the verdicts of the `limit` layer with this index."""
        path = self.setting.path_of("layers", index, "limit")
        with located(self.setting.loaded, path):
            if panel.verdicts:
                raise InputError("a chart can mark one rule; use a panel for each")
            judgment = judge(self.planned, families, rule, self.frame, self.words)
        if all(verdict.kind == FAILS for verdict in judgment.verdicts):
            self.warnings.append(warning_at(path, say("chart.all_fail")))
        panel = replace(panel, verdicts=tuple(judgment.verdicts))
        if judgment.borders:
            borders = MarkerSet(index + 1, tuple(judgment.borders), panel.y.column, "diamond", judgment.legend)
            panel = replace(panel, marker_sets=(*panel.marker_sets, borders))
        if self.words.plain:
            panel = replace(panel, limits=self._limits_in_words(panel, rule))
        return panel

    def _limits_in_words(self, panel: Panel, rule: Mapping[str, Value]) -> Limits | None:
        """Say where the curves meet the rule. None unless the verdict depends on the variable of just one axis."""
        model = self.words.model
        assert model.limit, "the loader has checked this"
        x, y = self.setting.x.var, self.setting.y.var
        plans = []
        for case in self.words.usage.cases:
            known = {**model.defaults, **case, **rule, x: math.nan, y: math.nan}
            plans.append(forward_plan(model, known, [model.limit.use]))
        x_decides = any(plan.uses(x) for plan in plans)
        y_decides = any(plan.uses(y) for plan in plans)
        if x_decides == y_decides:
            return None
        if x_decides:
            return limits_along(self.words, x, self.frame.x, 0, panel)
        return limits_along(self.words, y, self.frame.y, 1, panel)

    def _likely_example(self, family: Family, verdicts: Sequence[Verdict]) -> tuple[Example, ...]:
        """Make up an example on the first family, for a spec that has none."""
        planned = self.planned[0]
        points = Points(self.setting, self.frame, self.vocabulary)  # its warnings are no concern of the user's
        label_of_a_lone_curve = None if planned.variable else family.curves[0].label
        for candidate in islice(likely_examples(planned, family, verdicts, self.frame), _EXAMPLES_TO_TRY):
            with suppress(InputError):
                if example := build_example(points, 0, candidate, self.planned):
                    if label_of_a_lone_curve:
                        example = replace(example, labels=(*example.labels, label_of_a_lone_curve))
                    return (example,)
        return ()

    def _enlarged(self, panel: Panel, part: axes.Enlargement, name: str) -> Panel:
        frame = _enlarged_frame(self.frame, part)
        families = _visible(self._families(frame))
        if not families:
            raise InputError("no curve passes through the part to enlarge")
        marker_sets = []
        for marker_set in panel.marker_sets:
            markers = [replace(marker, label=None) for marker in marker_set.markers if frame.holds(marker.at)]
            marker_sets.append(replace(marker_set, markers=tuple(markers)))
        x = replace(panel.x, scale=frame.x.scale, title=panel.x.symbol, second=None, ticks=())
        y = replace(panel.y, scale=frame.y.scale, title=panel.y.symbol, second=None, ticks=())
        return Panel(name, name, self.words.fill(part.printed_title), x, y, families, tuple(marker_sets))


def _plan_families(setting: Setting) -> list[PlannedFamily]:
    """Plan every layer of curves, and report the errors of all of them together."""
    errors: list[Diagnostic] = []
    planned = []
    for index, layer in enumerate(setting.layers):
        if lines := layer.curves or layer.curve:
            try:
                with located(setting.loaded, setting.path_of("layers", index, layer.kind)):
                    planned.append(plan_family(setting, index, lines))
            except SpecError as error:
                errors += error.diagnostics
    if errors:
        raise SpecError(errors)
    return planned


def _display(setting: Setting, model: Model) -> Display:
    """Choose the units: that of an axis or a family if it states one, and otherwise the first one that was typed."""
    units = {axis.var: axis.typed_unit for axis in (setting.x, setting.y) if axis.var in model.by_name}
    typed_values = list(setting.given.items())
    for layer in setting.layers:
        typed_values += (layer.limit or getattr(layer, layer.kind).given).items()
        if family := layer.curves:
            typed_values.append((family.var, family.values[0]))
            if family.unit and family.var in model.by_name:
                units[family.var] = family.unit
    for name, unit in typed_units(model, typed_values).items():
        units.setdefault(name, unit)
    return Display(model, units, setting.loaded.spec.page.units)


def _usage(setting: Setting, planned: Sequence[PlannedFamily], display: Display) -> Usage:
    """Tell the model of `display` how the panel uses it."""
    model = display.model
    rule: dict[str, Value] = {}
    for layer in setting.layers:
        rule |= layer.limit or {}
    shown = {setting.x.var, setting.y.var}
    cases = []
    for family in planned:
        if family.call.model is model:
            cases += [case | rule for case in family.cases]
            if family.variable:
                shown.add(family.variable.name)
    spans = {axis.var: (axis.range[0], axis.range[1]) for axis in (setting.x, setting.y) if axis.var in model.by_name}
    return Usage(frozenset(shown), cases or [dict(setting.given)], display.printed, spans)


def _enlarged_frame(frame: Frame, part: axes.Enlargement) -> Frame:
    left, right = map(frame.x.from_typed, part.x)
    bottom, top = map(frame.y.from_typed, part.y)
    if not (frame.holds((left, bottom)) and frame.holds((right, top))):
        raise InputError("the part to enlarge must lie inside the ranges of the axes")
    x, y = frame.x.part(left, right), frame.y.part(bottom, top)
    if part.y_scale:
        y = replace(y, scale=replace(y.scale, log=part.y_scale == "log"))
    if y.scale.log and bottom <= y.scale.origin <= top:
        raise InputError("the range of a log scale must lie above 0")
    return Frame(x, y, frame.size_mm)


def _visible(families: list[Family]) -> tuple[Family, ...]:
    """Leave out the curves that never enter the frame, and the families that have no others."""
    visible = []
    for family in families:
        if curves := tuple(curve for curve in family.curves if curve.pieces):
            visible.append(replace(family, curves=curves))
    return tuple(visible)
