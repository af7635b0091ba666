"""Build one panel of a scene."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import cycle, islice

from chartgen.errors import Diagnostic, InputError, SpecError, warning_at
from chartgen.markup import Markup
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Model, Usage
from chartgen.models.solving.plan import forward_plan
from chartgen.models.value import Value
from chartgen.scene.chart.axes import Frame, Gauge, gauge_of, ticks_of
from chartgen.scene.chart.example import build_example
from chartgen.scene.chart.families import PlannedFamily, build_family, legend, plan_family
from chartgen.scene.chart.limits import FAILS, judge
from chartgen.scene.chart.points import Points
from chartgen.scene.data import Axis, Example, Family, Limits, MarkerSet, Pair, Panel, Verdict
from chartgen.scene.unused import Use, refuse_unknown_names, refuse_unused
from chartgen.scene.wall.limits import limits_along
from chartgen.scene.wall.steps import likely_examples
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import axes
from chartgen.spec.setting import Setting, located

_ALL_FAIL = (
    "no part of any curve meets the rule, which is judged with a margin; to chart the limit itself, put `rule` in "
    "`given` in place of the target temperature and the `limit` layer"
)
_IN_QUARTERS = ("h", "in")


class PanelBuilder:
    """Checks on construction that every layer can be computed; `build` then computes them."""

    def __init__(self, setting: Setting, size_mm: Pair) -> None:
        self.setting = setting
        self.warnings: list[Diagnostic] = []
        self.planned = self._plan()
        self.uses: list[Use] = [use for family in self.planned for use in family.uses]
        self.vocabularies: dict[Model, Vocabulary] = {}
        self.words = self.vocabulary(setting.model)
        self.frame = Frame(gauge_of(setting.x, self.words.display), gauge_of(setting.y, self.words.display), size_mm)

    def vocabulary(self, model: Model) -> Vocabulary:
        if model not in self.vocabularies:
            setting = self.setting
            on_axes = {a.var: a.typed_unit for a in (setting.x, setting.y) if a.var in model.by_name}
            on_axes |= {
                c.var: c.unit for layer in setting.layers if (c := layer.curves) and c.unit and c.var in model.by_name
            }
            display = Display(
                model, on_axes | typed_units(model, self._typed()) | on_axes, setting.loaded.spec.page.units
            )
            planned = [family for family in self.planned if family.call.model is model]
            shown = {setting.x.var, setting.y.var, *(p.variable.name for p in planned if p.variable)}
            rule = {name: value for layer in setting.layers for name, value in (layer.limit or {}).items()}
            cases = [case | rule for family in planned for case in family.cases] or [dict(setting.given)]
            spans = {axis.var: (axis.range[0], axis.range[1]) for axis in (setting.x, setting.y)}
            usage = Usage(
                frozenset(shown), cases, display.printed, {k: v for k, v in spans.items() if k in model.by_name}
            )
            self.vocabularies[model] = Vocabulary(setting.loaded.spec, display, usage, setting.own)
        return self.vocabularies[model]

    def build(self, name: str, tag: str, heading: Markup, enlargement_name: str) -> Panel:
        setting = self.setting
        families = list(self._families(self.frame))
        self._report_empty_curves(families)
        points = Points(setting, self.frame, self.vocabulary, self.warnings, self.uses)
        panel = Panel(
            *(name, tag, heading, self._axis("x", self.frame.x), self._axis("y", self.frame.y)),
            families=_visible(families),
            marker_sets=(*points.marker_sets(), *points.trials()),
            notes=tuple(points.notes()),
            intervals=tuple(points.intervals()),
            examples=tuple(self._examples(points)),
            span=setting.own.span,
        )
        panel = self._judged(panel, families)
        panel = replace(panel, examples=panel.examples or self._likely_example(families, panel.verdicts))
        for family in self.planned:
            path = setting.path_of("layers", family.index, setting.layers[family.index].kind)
            refuse_unused(setting.loaded, path, family.layer.given, family.uses)
        if setting.path:
            refuse_unused(setting.loaded, setting.path, setting.own.given, self.uses)
            refuse_unknown_names(setting.loaded, setting.own, setting.path, list(self.vocabularies.values()))
        if setting.enlarge is None:
            return panel
        with located(setting.loaded, setting.path_of("enlarge")):
            return replace(panel, enlarged=self._enlarged(panel, setting.enlarge, enlargement_name))

    def _typed(self) -> Iterator[tuple[str, Value]]:
        yield from self.setting.given.items()
        for layer in self.setting.layers:
            yield from (layer.limit or getattr(layer, layer.kind).given).items()
            if layer.curves:
                yield layer.curves.var, layer.curves.values[0]

    def _plan(self) -> list[PlannedFamily]:
        setting, loaded = self.setting, self.setting.loaded
        errors: list[Diagnostic] = []
        planned = []
        for index, layer in enumerate(setting.layers):
            if lines := layer.curves or layer.curve:
                try:
                    with located(loaded, setting.path_of("layers", index, layer.kind)):
                        planned.append(plan_family(setting, index, lines))
                except SpecError as error:
                    errors += error.diagnostics
        if errors:
            raise SpecError(errors)
        return planned

    def _axis(self, key: str, gauge: Gauge) -> Axis:
        axis: axes.Axis = getattr(self.setting, key)
        words, label = self.words, self.words.unit_name(gauge.unit)
        unit = f"  ({label})" if label else ""
        with located(self.setting.loaded, self.setting.path_of(key)):
            title = words.axis_title(axis.var, gauge.unit) if axis.title is None else words.fill(axis.title)
        # A spec's own title still gets the unit, which `--units` may have changed.
        title += unit * (axis.title is not None and f"({label})" not in title and f"({gauge.unit.label})" not in title)
        own = Axis(axis.var, words.column(axis.var, gauge.unit), gauge.scale, title, words.symbol(axis.var) + unit)
        with located(self.setting.loaded, self.setting.path_of(key, "tick_step")):
            usual_grid = "major" if self.setting.loaded.spec.page.theme == "figure" else "fine"
            own = replace(own, ticks=ticks_of(axis, gauge), grid=axis.grid or usual_grid)
        own = replace(own, quarters=words.plain and gauge.unit.label in _IN_QUARTERS)
        # `--units` may have swapped the two.
        other = axis.second_unit and next((u for u in (axis.second_unit, axis.typed_unit) if u != gauge.unit), None)
        other = other or (words.display.other(axis.var, gauge.unit) if words.plain else None)
        if not other:
            return replace(own, second=replace(own, title="", symbol="")) if words.plain else own
        name = words.unit_name(other)
        second = Axis(
            axis.var,
            f"{axis.var} [{other.label}]",
            gauge.converted(other),
            f"{words.short_title(axis.var) if axis.title is None else words.fill(axis.title)} ({name})",
            name,
        )
        return replace(own, second=replace(second, quarters=words.plain and other.label in _IN_QUARTERS))

    def _families(self, frame: Frame) -> Iterator[Family]:
        color, styles = 0, cycle(("solid", "dashed", "dashdot", "dotted"))
        first_colors: dict[str | int, int] = {}  # a word keeps its color from layer to layer
        for planned in self.planned:
            words = self.vocabulary(planned.call.model)
            with located(self.setting.loaded, self.setting.path_of("layers", planned.index)):
                # Color is never the only cue, so layers that a legend tells apart differ in style.
                style = planned.layer.style or (next(styles) if legend(planned.layer, words) else "solid")
                first = first_colors.setdefault(
                    planned.word_variable.name if planned.word_variable else planned.index, color
                )
                family = build_family(planned, frame, words, first, style)
            color = max(color, *(curve.color + 1 for curve in family.curves if isinstance(curve.color, int)), color)
            yield family

    def _report_empty_curves(self, families: list[Family]) -> None:
        for planned, family in zip(self.planned, families, strict=True):
            for (value, tracer), curve in zip(planned.tracers.items(), family.curves, strict=True):
                if curve.pieces:
                    continue
                reason = tracer.why_empty(value, self.frame, self.vocabulary(planned.call.model).display)
                path = self.setting.path_of("layers", planned.index)
                if not _visible(families):
                    message = f"no curve can be drawn; take the curve {curve.name}: {reason}"
                    raise SpecError([self.setting.loaded.diagnostic(path, message)])
                self.warnings.append(warning_at(path, f"the curve {curve.name} is not drawn: {reason}"))

    def _examples(self, points: Points) -> Iterator[Example]:
        for index, layer in enumerate(self.setting.layers):
            with located(self.setting.loaded, self.setting.path_of("layers", index, "example")):
                example = build_example(points, index, layer.example, self.planned) if layer.example else None
            if example:
                yield example

    def _judged(self, panel: Panel, families: list[Family]) -> Panel:
        for index, layer in enumerate(self.setting.layers):
            if layer.limit:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "limit")):
                    if panel.verdicts:
                        raise InputError("a chart can mark one rule; use a panel for each")
                    verdicts, markers, told = judge(self.planned, families, layer.limit, self.frame, self.words)
                if all(verdict.kind == FAILS for verdict in verdicts):
                    self.warnings.append(warning_at(self.setting.path_of("layers", index, "limit"), _ALL_FAIL))
                borders = [MarkerSet(index + 1, tuple(markers), panel.y.column, "diamond", told)]
                panel = replace(
                    panel, verdicts=tuple(verdicts), marker_sets=(*panel.marker_sets, *borders * bool(markers))
                )
                if self.words.plain:
                    panel = replace(panel, limits=self._limits(panel, layer.limit))
        return panel

    def _limits(self, panel: Panel, rule: Mapping[str, Value]) -> Limits | None:
        """Where the verdict depends on the variable of one axis, and not on the other's."""
        model, names = self.words.model, (self.setting.x.var, self.setting.y.var)
        assert model.limit, "the loader has checked this"
        cases = [{**case, **rule, **dict.fromkeys(names, math.nan)} for case in self.words.usage.cases]
        plans = [forward_plan(model, {**model.defaults, **case}, [model.limit.use]) for case in cases]
        deciding = [axis for axis, name in enumerate(names) if any(plan.uses(name) for plan in plans)]
        if len(deciding) != 1:
            return None
        (axis,) = deciding
        return limits_along(self.words, names[axis], (self.frame.x, self.frame.y)[axis], axis, panel)

    def _likely_example(self, families: list[Family], verdicts: Sequence[Verdict]) -> tuple[Example, ...]:
        """A wall chart always traces one."""
        if not (self.words.plain and self.planned):
            return ()
        points = Points(self.setting, self.frame, self.vocabulary)
        for likely in islice(likely_examples(self.planned[0], families[0], verdicts, self.frame), 3):
            with suppress(InputError):
                if example := build_example(points, 0, likely, self.planned):
                    label = None if self.planned[0].variable else families[0].curves[0].label  # of a lone curve
                    return (replace(example, labels=(*example.labels, label)) if label else example,)
        return ()

    def _enlarged(self, panel: Panel, part: axes.Enlargement, name: str) -> Panel:
        x = self.frame.x.part(*map(self.frame.x.from_typed, part.x))
        y = self.frame.y.part(*map(self.frame.y.from_typed, part.y))
        if not all(map(self.frame.holds, zip(x.scale.knots, y.scale.knots, strict=True))):
            raise InputError("the part to enlarge must lie inside the ranges of the axes")
        if part.y_scale:
            y = replace(y, scale=replace(y.scale, log=part.y_scale == "log"))
        if y.scale.log and y.scale.low <= y.scale.origin <= y.scale.high:
            raise InputError("the range of a log scale must lie above 0")
        frame = Frame(x, y, self.frame.size_mm)
        families = _visible(list(self._families(frame)))
        if not families:
            raise InputError("no curve passes through the part to enlarge")
        marker_sets = tuple(
            replace(group, markers=tuple(replace(m, label=None) for m in group.markers if frame.holds(m.at)))
            for group in panel.marker_sets
        )
        x_axis = replace(panel.x, scale=x.scale, title=panel.x.symbol, second=None, ticks=())
        y_axis = replace(panel.y, scale=y.scale, title=panel.y.symbol, second=None, ticks=())
        return Panel(name, name, self.words.fill(part.printed_title), x_axis, y_axis, families, marker_sets)


def _visible(families: list[Family]) -> tuple[Family, ...]:
    shown = (replace(family, curves=tuple(c for c in family.curves if c.pieces)) for family in families)
    return tuple(family for family in shown if family.curves)
