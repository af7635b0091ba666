"""The layers that stand at points: markers, notes and intervals."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle

from chartgen.completion.trials import trials_on_the_chart
from chartgen.errors import Diagnostic, InputError, warning_at
from chartgen.language import phrase, with_commas
from chartgen.markup import Markup
from chartgen.models.model import Model
from chartgen.models.solving.solve import Solution, Wanted, solve
from chartgen.models.value import Value
from chartgen.scene.chart.axes import Frame
from chartgen.scene.data import Interval, Marker, MarkerSet, Note, Pair
from chartgen.scene.unused import Use
from chartgen.scene.words.text import join_parts
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.layers import Point
from chartgen.spec.setting import Call, Setting, located

_MOST_TRIALS = 300
_SHAPES = ("circle", "square", "triangle", "diamond")


@dataclass
class Points:
    """Computes the points of one panel, and adds to `warnings` and `uses` as it goes."""

    setting: Setting
    frame: Frame
    vocabulary: Callable[[Model], Vocabulary]
    warnings: list[Diagnostic] = field(default_factory=list)
    uses: list[Use] = field(default_factory=list)

    def marker_sets(self) -> Iterator[MarkerSet]:
        setting = self.setting
        shapes = cycle(_SHAPES)
        for index, layer in enumerate(setting.layers):
            if not (spec := layer.markers):
                continue
            path = setting.path_of("layers", index, "markers")
            with located(setting.loaded, path):
                call = setting.call(spec)
                words = self.vocabulary(call.model)
                legend = words.fill(spec.legend) if spec.legend else None
            markers = []
            for number, point in enumerate([*spec.points, *spec.each]):
                with located(setting.loaded, (*path, "points", number)):
                    marker = self._marker(call, point)
                if self.is_on_chart(marker.at, index, f"marker {number + 1}"):
                    markers.append(marker)
            y_column = words.column(call.y, self.frame.y.unit)
            yield MarkerSet(index + 1, tuple(markers), y_column, spec.marker or next(shapes), legend, spec.color)

    def trials(self) -> Iterator[MarkerSet]:
        """Mark the trials to which the model was fitted. Of very many, an even selection is shown."""
        setting, frame = self.setting, self.frame
        trials = trials_on_the_chart(setting)
        if not trials:
            return
        words = self.vocabulary(setting.model)
        x = trials.pop(setting.x.var).tolist()
        y = trials.pop(setting.y.var).tolist()
        stride = 1 + len(x) // _MOST_TRIALS
        markers = []
        for row in range(0, len(x), stride):
            fixed = words.cells({name: float(column[row]) for name, column in trials.items()})
            markers.append(Marker(frame.from_si(x[row], y[row]), fixed, None))
        legend = phrase("own.trials" if stride == 1 else "own.some_trials")
        if shown := tuple(marker for marker in markers if frame.holds(marker.at)):
            yield MarkerSet(len(setting.layers) + 1, shown, words.column(setting.y.var, frame.y.unit), "circle", legend)

    def notes(self) -> Iterator[Note]:
        for index, layer in enumerate(self.setting.layers):
            if spec := layer.note:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "note")):
                    call = self.setting.call(spec)
                    at, solution = self.locate(call, spec.at, spec.show)
                    text = self._text(call, spec.text, spec.show, solution)
                if self.is_on_chart(at, index, "the note"):
                    yield Note(at, text)

    def intervals(self) -> Iterator[Interval]:
        for index, layer in enumerate(self.setting.layers):
            if spec := layer.interval:
                with located(self.setting.loaded, self.setting.path_of("layers", index, "interval")):
                    call = self.setting.call(spec)
                    start, _ = self.locate(call, spec.start)
                    end, solution = self.locate(call, spec.end, spec.show)
                    text = self._text(call, spec.text, spec.show, solution)
                if all(self.is_on_chart(at, index, "the interval") for at in (start, end)):
                    yield Interval(start, end, text)

    def locate(self, call: Call, at: Mapping[str, Value], also: Sequence[Wanted] = ()) -> tuple[Pair, Solution]:
        """Return a point's coordinates in the axes' units, and the solution that has them and the `also` values."""
        given = {**call.given, **at}
        shown = (call.x, call.y, *(item.name for item in also))
        wanted = [name for name in shown if name not in given]
        solution = solve(call.model, given, wanted, self.vocabulary(call.model).display, drawn=True)
        self.warnings += [warning_at((), remark) for remark in solution.remarks]
        self.uses.append(Use(solution.plan, given, shown))
        return self.frame.from_si(solution.number(call.x), solution.number(call.y)), solution

    def is_on_chart(self, at: Pair, layer: int, what: str) -> bool:
        """Tell whether the frame holds a point, and warn if it does not."""
        if self.frame.holds(at):
            return True
        x = f"{at[0]:.4g} {self.frame.x.unit.label}".strip()
        y = f"{at[1]:.4g} {self.frame.y.unit.label}".strip()
        message = f"{what} of layer {layer + 1} is not drawn: ({x}, {y}) lies outside the axes"
        self.warnings.append(warning_at(self.setting.path_of("layers", layer), message))
        return False

    def _marker(self, call: Call, point: Point) -> Marker:
        words, frame = self.vocabulary(call.model), self.frame
        for name in point.error:
            if name not in (call.x, call.y):
                raise InputError(f"{name} is on no axis, so it can have no error bar")
        x_error = point.error.get(call.x, 0.0) / frame.x.unit.scale
        y_error = point.error.get(call.y, 0.0) / frame.y.unit.scale
        given = {**call.given, **point.at}
        is_a_measurement = call.x in point.at and call.y in point.at and not point.show
        if is_a_measurement:  # it asks nothing of the model
            at = frame.from_si(float(given[call.x]), float(given[call.y]))
            label = words.fill(point.label or "")
        else:
            at, solution = self.locate(call, point.at, point.show)
            label = self._text(call, point.label or "", point.show, solution)
            given = {**solution.plan.defaults, **given}
        return Marker(at, words.cells(given), label or None, (x_error, y_error))

    def _text(self, call: Call, text: Markup, show: Sequence[Wanted], solution: Solution) -> Markup:
        """Return the spec's text, followed by the values that it wants to show."""
        words = self.vocabulary(call.model)
        values = [f"{words.symbol(item.name)}\xa0=\xa0{words.solved(solution, item.name, item.unit)}" for item in show]
        return join_parts(": ", words.fill(text), with_commas(values))
