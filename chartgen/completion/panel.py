"""Find what one panel lacks: which axis is the input, the values of its families, and what each axis must hold.

An axis is named by its key, "x" or "y". Values are in SI.
"""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import NamedTuple, NoReturn

import numpy as np

from chartgen.completion.choosing import WIDE_RATIO
from chartgen.completion.draft import Draft
from chartgen.completion.extent import extent_on
from chartgen.completion.family import OpenFamily, refuse_no_values
from chartgen.completion.ranges import Need
from chartgen.completion.survey import Survey
from chartgen.completion.trials import trials_on_the_chart
from chartgen.errors import InputError, SpecError, listing
from chartgen.language import say
from chartgen.models.model import Missing, Question
from chartgen.models.solving.plan import Plan
from chartgen.models.typical import Span, typical_range
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.spec.axes import Axis
from chartgen.spec.layers import Curve, Curves, Layer
from chartgen.spec.setting import Setting, located

_TIMES = ("time", "fo")  # as inputs, they run until all has settled
_RESULTS = ("temperature", "theta", "heat_removed", "response")  # they have typical values, but are seldom the input
_LOGARITHMIC_RATIO = 10 * WIDE_RATIO  # of an input's ends; from this on it gets a log scale unasked
_RATIO_IN_PLACE_OF_ZERO = 1000  # for a log scale whose typical range starts at zero


class _Lines(NamedTuple):
    """A layer that has a curve or a family of them."""

    number: int  # among the layers
    layer: Curves | Curve


class _Drawbacks(NamedTuple):
    """What speaks against an axis as the input, the weightiest first."""

    lacks_a_range: bool
    has_nothing_to_go_by: bool
    inversions: float
    is_usually_a_result: bool
    is_a_time: bool


class PanelDraft:
    """One panel of a draft. It reads the draft afresh each time, since filling in changes it."""

    def __init__(self, draft: Draft, number: int) -> None:
        self._draft = draft
        self._number = number
        self._surveys: dict[tuple[int, str], Survey] = {}  # by layer and input axis; each keeps its plans

    def complete(self) -> dict[str, Need]:
        """Fill in the families' values. Return what each axis without a range needs, by its key."""
        setting = self._setting
        if setting.x.range and setting.y.range and not self._open_families():
            return {}
        self._assume_what_is_missing()
        along, across = ("x", "y") if self._drawbacks("x") <= self._drawbacks("y") else ("y", "x")
        span, log = self._input_range(along)
        answers_by_layer = []
        for lines in self._lines():
            index, layer = lines
            with located(setting.loaded, setting.path_of("layers", index, setting.layers[index].kind)):
                survey = self._survey(lines, along)
                if isinstance(layer, Curves) and not layer.values:
                    family = OpenFamily(
                        self._setting, index, layer, self._question(), survey, span, log, self._axis(across)
                    )
                    family.fill_in(self._draft)
                values = self._values(index)
                span = span or survey.until_settled(values) or self._refuse_open(along)
                if not self._axis(across).range:
                    answers = survey.answers(values, span, log=log)
                    if np.isnan(answers).all():
                        raise survey.nothing_to_draw(values[0], span)
                    answers_by_layer.append(answers)
        for index, open_family in self._open_families().items():  # of straight lines, which nothing can choose
            refuse_no_values(self._setting, index, open_family)

        needs = {}
        if not self._axis(along).range:
            needs[along] = self._need_of_the_input(along, span, log)
        if not self._axis(across).range:
            needs[across] = self._need_of_the_answer(across, answers_by_layer)
        return needs

    @property
    def _setting(self) -> Setting:
        return self._draft.setting(self._number)

    def _axis(self, key: str) -> Axis:
        return self._setting.x if key == "x" else self._setting.y

    def _lines(self) -> list[_Lines]:
        """Return the layers of curves, without the straight lines that fix an axis's variable."""
        setting = self._setting
        lines = []
        for index, layer in enumerate(setting.layers):
            curves = layer.curves or layer.curve
            if curves and setting.x.var not in curves.given and (curves.y or setting.y.var) not in curves.given:
                lines.append(_Lines(index, curves))
        return lines

    def _open_families(self) -> dict[int, Curves]:
        families = {index: layer.curves for index, layer in enumerate(self._setting.layers) if layer.curves}
        return {index: family for index, family in families.items() if not family.values}

    def _values(self, index: int) -> Sequence[Value]:
        family = self._setting.layers[index].curves
        return family.values if family else [0.0]  # a lone curve takes any value

    def _survey(self, lines: _Lines, along: str) -> Survey:
        key = lines.number, along
        if key not in self._surveys:
            call = self._setting.call(lines.layer)
            stepped, answered = (call.x, call.y) if along == "x" else (call.y, call.x)
            family = lines.layer.var if isinstance(lines.layer, Curves) else None
            self._surveys[key] = Survey(call, stepped, answered, family)
        return self._surveys[key]

    def _question(self) -> Question:
        """Return what the panel fixes and shows, by which a model chooses its typical values."""
        setting = self._setting
        given = dict(setting.given)
        for layer in setting.layers:
            given |= layer.limit or {}
        if lines := self._lines():
            given |= lines[0].layer.given
        families = [layer.curves.var for layer in setting.layers if layer.curves]
        return Question(given, [setting.x.var, setting.y.var, *families])

    def _typical_range(self, name: str) -> Span | None:
        return typical_range(self._setting.model, name, self._question())

    def _is_a_time(self, name: str) -> bool:
        return name in _TIMES and not self._setting.model.by_name[name].is_own

    def _assume_what_is_missing(self) -> None:
        """If the first curve lacks some fixed values, fill in the model's typical ones and warn of that."""
        setting, lines = self._setting, self._lines()
        if not lines or lines[0].layer.model:
            return
        if not _lacks_values(self._survey(lines[0], "x"), lines[0].layer):
            return
        self._surveys.clear()  # they lack the new values
        typical = setting.model.typical_values(self._question())
        for name, typed in typical.items():
            self._draft.fill((*setting.path, "given", name), setting.model.by_name[name].read(typed), typed)
        if typical:
            assumed = listing(f"{name} = {typed}" for name, typed in typical.items())
            self._draft.warn(("given",), say("completion.assumed", values=assumed))

    def _drawbacks(self, key: str) -> _Drawbacks:
        axis = self._axis(key)
        inversions = math.inf
        if lines := self._lines():
            with suppress(InputError):
                plan = _any_plan(self._survey(lines[0], key), lines[0].layer)
                inversions = len(plan.inversions)
        is_a_time = self._is_a_time(axis.var)
        return _Drawbacks(
            lacks_a_range=not axis.range,
            has_nothing_to_go_by=not axis.range and self._typical_range(axis.var) is None and not is_a_time,
            inversions=inversions,
            is_usually_a_result=axis.var.endswith(_RESULTS),
            is_a_time=is_a_time,
        )

    def _input_range(self, key: str) -> tuple[Span | None, bool]:
        """Return the input's span and whether it has a log scale. A time that is to run until settled has no span."""
        axis = self._axis(key)
        log = axis.scale == "log" and axis.origin is None
        if axis.range:
            return (axis.range[0], axis.range[1]), log and axis.range[0] > 0
        span = self._typical_range(axis.var)
        if span is None:
            if self._is_a_time(axis.var) and self._lines() and not log:
                return None, False
            marked = self._marked(key)
            if len(set(marked)) < 2:
                self._refuse_open(key)
            span = min(marked), max(marked)
        low, high = span
        if log and low <= 0:
            if high <= 0:
                self._refuse_open(key)
            low = high / _RATIO_IN_PLACE_OF_ZERO
        can_be_logarithmic = self._setting.model.by_name[axis.var].dimension != "temperature" and low > 0
        spans_decades = "scale" not in axis.model_fields_set and high >= _LOGARITHMIC_RATIO * low
        return (low, high), can_be_logarithmic and (log or spans_decades)

    def _need_of_the_input(self, key: str, span: Span | None, log: bool) -> Need:
        ends = [*(span or ()), *self._marked(key)]
        if not ends:
            self._refuse_open(key)
        return Need(self._number, (min(ends), max(ends)), is_an_input=True, wants_a_log_scale=log)

    def _need_of_the_answer(self, key: str, answers_by_layer: list[Floats]) -> Need:
        marked = self._marked(key)
        no_curves = np.zeros((0, 1))
        ends: list[float] = []
        for answers in answers_by_layer or [no_curves]:
            ends += extent_on(self._axis(key), answers, marked) or ()
        if not ends:
            self._refuse_open(key)
        return Need(self._number, (min(ends), max(ends)))

    def _marked(self, key: str) -> list[float]:
        """Return the coordinates on an axis that the spec states: of points, notes, examples, lines and trials."""
        setting, name = self._setting, self._axis(key).var
        coordinates: list[float] = []
        for layer in setting.layers:
            if not layer.limit:
                coordinates += _stated_coordinates(layer, name, is_y=key == "y")
        trials = trials_on_the_chart(setting).get(name)
        if trials is not None and trials.size:
            coordinates += [float(trials.min()), float(trials.max())]
        return coordinates

    def _refuse_open(self, key: str) -> NoReturn:
        setting, name = self._setting, self._axis(key).var
        message_id = "completion.no_own_range" if setting.model.by_name[name].is_own else "completion.no_range"
        raise SpecError([setting.loaded.diagnostic(setting.path_of(key), say(message_id, name=name))])


def _any_plan(survey: Survey, layer: Curves | Curve) -> Plan:
    """Plan one of a layer's curves, even if it has no values yet. To a plan, all numbers are alike."""
    if not isinstance(layer, Curves):
        return survey.plan()
    if layer.values:
        return survey.plan(layer.values[0])
    variable = survey.call.model.by_name[layer.var]
    if variable.words and not variable.bounds:
        return survey.plan(next(iter(variable.words.values())))
    return survey.plan()


def _lacks_values(survey: Survey, layer: Curves | Curve) -> bool:
    try:
        _any_plan(survey, layer)
    except InputError as error:  # any other kind is reported with its place when the curves are surveyed
        return isinstance(error, Missing)
    return False


def _stated_coordinates(layer: Layer, name: str, *, is_y: bool) -> Iterator[float]:
    """Yield a layer's values of the variable on an axis, with the ends of any error bars."""
    content = getattr(layer, layer.kind)
    if is_y:  # a layer may put another variable there
        name = getattr(content, "y", None) or name
    if layer.markers:
        for point in (*layer.markers.points, *layer.markers.each):
            at, error = point.at.get(name), point.error.get(name, 0.0)
            if isinstance(at, float):
                yield from (at - error, at + error)
    for key in ("given", "at", "start", "end"):
        value = getattr(content, key, {}).get(name)
        if isinstance(value, float) and math.isfinite(value):
            yield value
