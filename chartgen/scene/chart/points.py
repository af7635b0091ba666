"""The layers that stand at points: markers, notes and intervals."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle

import numpy as np

from chartgen.completion.points import trials_on_the_chart
from chartgen.errors import Diagnostic, InputError, warning_at
from chartgen.language import phrase, with_commas
from chartgen.markup import Markup
from chartgen.models.model import Model
from chartgen.models.solving.solve import Solution, Wanted, solve
from chartgen.models.value import Value
from chartgen.scene.chart.axes import Frame
from chartgen.scene.data import Interval, Marker, MarkerSet, Note, Pair
from chartgen.scene.unused import Use
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.layers import Point
from chartgen.spec.setting import Call, Setting, located

_MOST_TRIALS = 300


@dataclass
class Points:
    setting: Setting
    frame: Frame
    vocabulary: Callable[[Model], Vocabulary]
    warnings: list[Diagnostic] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)

    def marker_sets(self) -> Iterator[MarkerSet]:
        setting, shapes = self.setting, cycle(("circle", "square", "triangle", "diamond"))
        for index, layer in enumerate(setting.layers):
            if not (spec := layer.markers):
                continue
            path, markers = setting.path_of("layers", index, "markers"), []
            with located(setting.loaded, path):
                call = setting.call(spec)
                words = self.vocabulary(call.model)
                caption = words.fill(spec.legend) if spec.legend else None
            for count, point in enumerate([*spec.points, *spec.each]):
                with located(setting.loaded, (*path, "points", count)):
                    marker = self._marker(call, point)
                if self.is_on_chart(marker.at, index, f"marker {count + 1}"):
                    markers.append(marker)
            y_column = words.column(call.y, self.frame.y.unit)
            yield MarkerSet(index + 1, tuple(markers), y_column, spec.marker or next(shapes), caption, spec.color)

    def _marker(self, call: Call, point: Point) -> Marker:
        words, frame = self.vocabulary(call.model), self.frame
        if stray := [name for name in point.error if name not in (call.x, call.y)]:
            raise InputError(f"{stray[0]} is on no axis, so it can have no error bar")
        error = point.error.get(call.x, 0.0) / frame.x.unit.scale, point.error.get(call.y, 0.0) / frame.y.unit.scale
        given = {**call.given, **point.at}
        if (
            call.x in point.at and call.y in point.at and not point.show
        ):  # a measurement, which asks nothing of the model
            at, label = frame.from_si(float(given[call.x]), float(given[call.y])), words.fill(point.label or "")
        else:
            at, solution = self.locate(call, point.at, point.show)
            label, given = (
                self._words(call, point.label or "", point.show, solution),
                {**solution.plan.defaults, **given},
            )
        return Marker(at, words.cells(given), label or None, error)

    def trials(self) -> Iterator[MarkerSet]:
        """Those to which the model was fitted."""
        setting, frame, words = self.setting, self.frame, self.vocabulary(self.setting.model)
        trials = trials_on_the_chart(setting)
        x, y = trials.pop(setting.x.var, np.zeros(0)).tolist(), trials.pop(setting.y.var, np.zeros(0)).tolist()
        markers = []
        for row in range(0, len(x), 1 + len(x) // _MOST_TRIALS):
            fixed = words.cells({name: float(column[row]) for name, column in trials.items()})
            markers.append(Marker(frame.from_si(x[row], y[row]), fixed, None))
        legend = phrase("own.trials" if len(markers) == len(x) else "own.some_trials")
        if shown := tuple(marker for marker in markers if frame.holds(marker.at)):
            yield MarkerSet(len(setting.layers) + 1, shown, words.column(setting.y.var, frame.y.unit), "circle", legend)

    def notes(self) -> Iterator[Note]:
        for index, layer in enumerate(self.setting.layers):
            if spec := layer.note:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "note")):
                    call = self.setting.call(spec)
                    at, solution = self.locate(call, spec.at, spec.show)
                    note = Note(at, self._words(call, spec.text, spec.show, solution))
                if self.is_on_chart(at, index, "the note"):
                    yield note

    def intervals(self) -> Iterator[Interval]:
        for index, layer in enumerate(self.setting.layers):
            if spec := layer.interval:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "interval")):
                    call = self.setting.call(spec)
                    start, (end, solution) = self.locate(call, spec.start)[0], self.locate(call, spec.end, spec.show)
                    interval = Interval(start, end, self._words(call, spec.text, spec.show, solution))
                if all(self.is_on_chart(at, index, "the interval") for at in (start, end)):
                    yield interval

    def locate(self, call: Call, at: Mapping[str, Value], also: Sequence[Wanted] = ()) -> tuple[Pair, Solution]:
        """A point's coordinates in the axes' units: as they are given, or else from the model."""
        given = {**call.given, **at}
        wanted = [name for name in (call.x, call.y, *(item.name for item in also)) if name not in given]
        solution = solve(call.model, given, wanted, self.vocabulary(call.model).display, drawn=True)
        self.warnings += [warning_at((), remark) for remark in solution.remarks]
        self.uses.append(Use(solution.plan, given, (call.x, call.y, *(item.name for item in also))))
        return self.frame.from_si(solution.number(call.x), solution.number(call.y)), solution

    def is_on_chart(self, at: Pair, layer: int, what: str) -> bool:
        if not self.frame.holds(at):
            x, y = (
                f"{v:.4g} {gauge.unit.label}".strip() for v, gauge in zip(at, (self.frame.x, self.frame.y), strict=True)
            )
            message = f"{what} of layer {layer + 1} is not drawn: ({x}, {y}) lies outside the axes"
            self.warnings.append(warning_at(self.setting.path_of("layers", layer), message))
        return self.frame.holds(at)

    def _words(self, call: Call, text: Markup, show: Sequence[Wanted], solution: Solution) -> Markup:
        words = self.vocabulary(call.model)
        values = with_commas(f"{words.symbol(w.name)}\xa0=\xa0{words.solved(solution, w.name, w.unit)}" for w in show)
        return ": ".join(filter(None, [words.fill(text), values]))
