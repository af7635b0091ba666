"""Find what one panel lacks: which axis is the input, the values of its families, and what each axis must hold."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, NoReturn

import numpy as np

from chartgen.completion.choosing import DECADES, extent, quantity, round_families, told_apart, unit_for
from chartgen.completion.curves import Survey
from chartgen.completion.draft import Draft
from chartgen.completion.points import trials_on_the_chart
from chartgen.errors import InputError, SpecError, listing
from chartgen.language import say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Missing, Question
from chartgen.models.typical import Span, typical_range
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.spec.axes import Axis
from chartgen.spec.layers import Curve, Curves
from chartgen.spec.setting import Setting, located

_MOST_CURVES, _MOST_CURVES_ON_A_WALL = 8, 5
_DIES_AWAY, _DEEP_ENOUGH = 1e-9, 1e-3  # of the top of a log scale: a curve that falls to the first is cut at the second
_TIMES = ("time", "fo")  # as inputs, they run until all has settled
_RESULTS = ("temperature", "theta", "heat_removed", "response")  # they have typical values, but are seldom the input


class Need(NamedTuple):
    """What an axis must hold, in SI."""

    panel: int  # the number of the one that needs it
    span: Span
    is_an_input: bool = False
    wants_a_log_scale: bool = False


class _Line(NamedTuple):
    number: int
    layer: Curves | Curve


class PanelDraft:
    def __init__(self, draft: Draft, number: int) -> None:
        self._draft, self._number = draft, number

    @property
    def _setting(self) -> Setting:
        return self._draft.setting(self._number)

    @property
    def _lines(self) -> list[_Line]:
        """The layers of curves, without the straight lines that fix an axis's variable."""
        setting, lines = self._setting, []
        for index, layer in enumerate(setting.layers):
            if (own := layer.curves or layer.curve) and not own.given.keys() & {setting.x.var, own.y or setting.y.var}:
                lines.append(_Line(index, own))
        return lines

    def complete(self) -> dict[str, Need]:
        """Fills in the values. Returns what the axes without a range need, by their keys."""
        setting = self._setting
        open_families = [layer.curves for layer in setting.layers if layer.curves and not layer.curves.values]
        if setting.x.range and setting.y.range and not open_families:
            return {}
        self._assume_what_is_missing()
        along, across = self._direction()
        span, log = self._input_range(along)
        answers = []
        for line in self._lines:
            with located(setting.loaded, setting.path_of("layers", line.number, setting.layers[line.number].kind)):
                survey = self._survey(line.layer, along)
                if isinstance(line.layer, Curves) and not line.layer.values:
                    self._choose_values(line.number, line.layer, survey, span, log, across)
                values = self._values(line.number)
                span = span or survey.until_settled(values) or self._refuse_open(along)
                if not self._axis(across).range:
                    answers.append(survey.answers(values, span, log=log))
                    if np.isnan(answers[-1]).all():
                        raise survey.nothing_to_draw(values[0], span)
        for index, layer in enumerate(self._setting.layers):
            if layer.curves and not layer.curves.values:
                self._refuse_no_values(index, layer.curves)
        return {key: need for key, need in self._needs(along, across, span, log, answers) if not self._axis(key).range}

    def _needs(
        self, along: str, across: str, span: Span | None, log: bool, answers: list[Floats]
    ) -> Iterator[tuple[str, Need]]:
        ends = [*(span or ()), *self._marked(along)]
        yield along, Need(self._number, (min(ends), max(ends)) if ends else self._refuse_open(along), True, log)
        if not self._axis(across).range:
            marked = self._marked(across)
            spans = [self._extent(across, own, marked) for own in answers or [np.zeros((0, 1))]]
            if not (ends := [end for own in spans if own for end in own]):
                self._refuse_open(across)
            yield across, Need(self._number, (min(ends), max(ends)))

    def _axis(self, key: str) -> Axis:
        return self._setting.x if key == "x" else self._setting.y

    def _survey(self, layer: Curves | Curve, along: str) -> Survey:
        call = self._setting.call(layer)
        names = (call.x, call.y) if along == "x" else (call.y, call.x)
        return Survey(call, *names, layer.var if isinstance(layer, Curves) else None)

    def _values(self, index: int) -> Sequence[Value]:
        family = self._setting.layers[index].curves
        return family.values if family else [0.0]

    def _question(self) -> Question:
        setting = self._setting
        families = [layer.curves.var for layer in setting.layers if layer.curves]
        others = {name: value for layer in setting.layers for name, value in (layer.limit or {}).items()}
        others |= self._lines[0].layer.given if self._lines else {}
        return Question({**setting.given, **others}, [setting.x.var, setting.y.var, *families])

    def _some_value(self, layer: Curves | Curve, survey: Survey) -> Value:
        """Only a word matters to a plan."""
        if not isinstance(layer, Curves):
            return 0.0
        variable = survey.call.model.by_name[layer.var]
        return next(iter(layer.values or ([] if variable.bounds else variable.words.values())), 0.0)

    def _assume_what_is_missing(self) -> None:
        setting = self._setting
        if not self._lines or self._lines[0].layer.model:
            return
        survey = self._survey(self._lines[0].layer, "x")
        try:
            survey.plan(self._some_value(self._lines[0].layer, survey))
        except Missing:
            typical = setting.model.typical_values(self._question())
        except InputError:
            return  # it is reported with its place when the curves are surveyed
        else:
            return
        for name, typed in typical.items():
            self._draft.fill((*setting.path, "given", name), setting.model.by_name[name].read(typed), typed)
        if typical:
            assumed = listing(f"{name} = {typed}" for name, typed in typical.items())
            self._draft.warn(("given",), say("completion.assumed", values=assumed))

    def _direction(self) -> tuple[str, str]:
        """The key of the axis that is stepped along, and that of the one that follows."""

        def cost(key: str) -> tuple[bool, bool, float, int]:
            name, inversions = self._axis(key).var, math.inf
            for _, layer in self._lines[:1]:
                with suppress(InputError):
                    survey = self._survey(layer, key)
                    inversions = len(survey.plan(self._some_value(layer, survey)).inversions)
            lacks_a_range = not self._axis(key).range
            is_open = lacks_a_range and self._typical(name) is None and not self._is_a_time(name)
            oddness = 2 if name.endswith(_RESULTS) else int(self._is_a_time(name))
            return lacks_a_range, is_open, inversions, oddness

        return ("x", "y") if cost("x") <= cost("y") else ("y", "x")

    def _is_a_time(self, name: str) -> bool:
        return name in _TIMES and not self._setting.model.by_name[name].is_own

    def _typical(self, name: str) -> Span | None:
        return typical_range(self._setting.model, name, self._question())

    def _input_range(self, key: str) -> tuple[Span | None, bool]:
        """None for a time that is to run until all has settled; and whether its scale is logarithmic."""
        axis = self._axis(key)
        log = axis.scale == "log" and axis.origin is None
        if axis.range:
            return (axis.range[0], axis.range[1]), log and axis.range[0] > 0
        if (span := self._typical(axis.var)) is None:
            marked = self._marked(key)
            if self._is_a_time(axis.var) and self._lines and not log:
                return None, False
            span = (min(marked), max(marked)) if len(set(marked)) > 1 else self._refuse_open(key)
        if log and span[0] <= 0:
            span = (span[1] / 1000, span[1]) if span[1] > 0 else self._refuse_open(key)
        is_a_ratio = self._setting.model.by_name[axis.var].dimension != "temperature" and span[0] > 0
        spans_decades = "scale" not in axis.model_fields_set and span[1] >= 10 * DECADES * span[0]
        return span, is_a_ratio and (log or spans_decades)

    def _choose_values(
        self, index: int, layer: Curves, survey: Survey, span: Span | None, log: bool, across: str
    ) -> None:
        """The finest round steps at which all the curves can be told apart; or else as many of the coarsest as can."""
        model, setting = survey.call.model, self._setting
        variable, path = model.by_name[layer.var], setting.path_of("layers", index, "curves")
        if not variable.bounds:
            if variable.reader or not variable.words:
                self._refuse_no_values(index, layer)
            words = list(dict.fromkeys(variable.words.values()))
            self._draft.fill((*path, "values"), words, [variable.word(word) for word in words])
            return
        ends = typical_range(model, layer.var, self._question()) or self._reached(survey, span, log, across)
        if ends is None:
            self._refuse_no_values(index, layer)
        on_axes = {axis.var: axis.unit for axis in (setting.x, setting.y) if axis.unit and axis.var in model.by_name}
        display = Display(
            model, on_axes | typed_units(model, survey.call.given.items()), setting.loaded.spec.page.units
        )
        unit = layer.unit or unit_for(display, layer.var, ends)
        most = _MOST_CURVES_ON_A_WALL if setting.loaded.spec.page.theme == "wall" else _MOST_CURVES
        best: list[float] = []
        for numbers in round_families(unit.from_si(ends[0]), unit.from_si(ends[1]), most):
            numbers = [number for number in numbers if variable.bounds.hold(unit.to_si(number))]
            values = [unit.to_si(number) for number in numbers]
            own_span = span or survey.until_settled(values) or (0.0, 1.0)
            shares = self._shares(across, survey.answers(values, own_span, log=log))
            kept, shown = told_apart(shares), [row for row in range(len(values)) if told_apart(shares[row : row + 1])]
            if len(kept) > len(best) or (kept == shown and len(kept) >= min(len(best), 3)):
                best = [numbers[row] for row in kept]
            if kept == shown and len(kept) > 2:
                break
        if not best:
            raise survey.nothing_to_draw((ends[0] + ends[1]) / 2, span or (0.0, 1.0))
        if unit.label and layer.unit is None:
            self._draft.fill((*path, "unit"), unit, unit.label)
        self._draft.fill((*path, "values"), [quantity(number, unit) for number in best], best)

    def _reached(self, survey: Survey, span: Span | None, log: bool, across: str) -> Span | None:
        """What the family's variable comes to over the frame, where it is the result of the other two."""
        other = self._axis(across).range or self._typical(survey.across)
        if not (span and other and survey.family):
            return None
        rows = np.linspace(other[0], other[1], 5).tolist()
        found = Survey(survey.call, survey.along, survey.family, survey.across).answers(rows, span, log=log)[0]
        ends = extent(found, [], log=False)
        return ends if ends and ends[0] < ends[1] else None

    def _shares(self, key: str, answers: Floats) -> Floats:
        """Of the axis, for the first branch of each curve."""
        axis = self._axis(key)
        ends = axis.range or self._extent(key, answers, []) or (0.0, 1.0)
        low, high, evened = (self._evened(axis, np.asarray(values)) for values in (ends[0], ends[1], answers[0]))
        with np.errstate(all="ignore"):
            if axis.scale == "log":
                low, high, evened = np.log(low), np.log(high), np.log(evened)
            return np.where(low == high, 0.5 + 0 * evened, (evened - low) / (high - low))

    def _zero(self, axis: Axis) -> float:
        """From which a log scale measures, in SI."""
        return axis.origin if axis.origin is not None else axis.typed_unit.offset

    def _evened(self, axis: Axis, values: Floats) -> Floats:
        return np.abs(values - self._zero(axis)) if axis.scale == "log" else values

    def _extent(self, key: str, answers: Floats, marked: Sequence[float]) -> Span | None:
        axis = self._axis(key)
        if axis.scale != "log":
            return extent(answers, marked, log=False)
        zero = self._zero(axis)
        side = -1 if axis.origin is not None and np.nansum(np.sign(answers - zero)) < 0 else 1
        distances = extent(side * (answers - zero), [side * (value - zero) for value in marked], log=True)
        if distances is None:
            return None
        nearest, farthest = distances
        if nearest < _DIES_AWAY * farthest:
            nearest = _DEEP_ENOUGH * farthest
        low, high = sorted((zero + side * nearest, zero + side * farthest))
        return low, high

    def _marked(self, key: str) -> list[float]:
        """The coordinates on an axis that the spec states: of points, notes, examples, straight lines and trials."""
        setting, found = self._setting, []
        name = self._axis(key).var
        for layer in setting.layers:
            own = None if layer.limit else getattr(layer, layer.kind)
            own_name = getattr(own, "y", None) or name if key == "y" else name
            for point in (*layer.markers.points, *layer.markers.each) if layer.markers else ():
                if isinstance(at := point.at.get(own_name), float):
                    found += [at - point.error.get(own_name, 0.0), at + point.error.get(own_name, 0.0)]
            stated = (getattr(own, part, {}).get(own_name) for part in ("given", "at", "start", "end"))
            found += [value for value in stated if isinstance(value, float) and math.isfinite(value)]
        if (trials := trials_on_the_chart(setting).get(name)) is not None and trials.size:
            found += [float(trials.min()), float(trials.max())]
        return found

    def _refuse_open(self, key: str) -> NoReturn:
        setting, name = self._setting, self._axis(key).var
        message_id = "completion.no_own_range" if setting.model.by_name[name].is_own else "completion.no_range"
        raise SpecError([setting.loaded.diagnostic(setting.path_of(key), say(message_id, name=name))])

    def _refuse_no_values(self, index: int, layer: Curves) -> NoReturn:
        path = self._setting.path_of("layers", index, "curves")
        raise SpecError([self._setting.loaded.diagnostic(path, say("completion.no_values", name=layer.var))])
