"""Choose the values of a family whose spec gives none."""

from dataclasses import dataclass
from typing import NoReturn

import numpy as np

from chartgen.completion.choosing import in_the_frame, quantity, round_families, told_apart, unit_for
from chartgen.completion.draft import Draft
from chartgen.completion.extent import extent, shares_of
from chartgen.completion.survey import Survey
from chartgen.errors import SpecError
from chartgen.language import say
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.model import Question
from chartgen.models.typical import Span, typical_range
from chartgen.models.variable import Bounds
from chartgen.spec.axes import Axis
from chartgen.spec.layers import Curves
from chartgen.spec.setting import Setting
from chartgen.units import Unit

_MOST_CURVES = 8
_MOST_CURVES_ON_A_WALL = 5
_ENOUGH_CURVES = 3
_ANY_SPAN = (0.0, 1.0)  # for a time that never settles


@dataclass(frozen=True)
class OpenFamily:
    """A layer of curves that has no values yet, and what is known of its panel."""

    setting: Setting
    index: int  # among the layers
    layer: Curves
    question: Question
    survey: Survey
    span: Span | None  # of the input; None for a time that runs until all has settled
    log: bool  # whether the input's scale is logarithmic
    answer_axis: Axis

    def fill_in(self, draft: Draft) -> None:
        """Give the layer all the words of its variable, or else round numbers."""
        model = self.survey.call.model
        variable = model.by_name[self.layer.var]
        path = self.setting.path_of("layers", self.index, "curves")
        if not variable.bounds:
            if variable.reader or not variable.words:
                refuse_no_values(self.setting, self.index, self.layer)
            words = list(dict.fromkeys(variable.words.values()))
            draft.fill((*path, "values"), words, [variable.word(word) for word in words])
            return
        ends = typical_range(model, variable.name, self.question) or self._range_over_the_frame()
        if ends is None:
            refuse_no_values(self.setting, self.index, self.layer)
        unit = self.layer.unit or unit_for(self._display(), variable.name, ends)
        numbers = self._round_numbers(ends, unit, variable.bounds)
        if not numbers:
            raise self.survey.nothing_to_draw((ends[0] + ends[1]) / 2, self.span or _ANY_SPAN)
        if unit.label and self.layer.unit is None:
            draft.fill((*path, "unit"), unit, unit.label)
        draft.fill((*path, "values"), [quantity(number, unit) for number in numbers], numbers)

    def _round_numbers(self, ends: Span, unit: Unit, bounds: Bounds) -> list[float]:
        """Choose the finest round steps at which all the curves can be told apart, or else as many curves as can."""
        most = _MOST_CURVES_ON_A_WALL if self.setting.loaded.spec.page.theme == "wall" else _MOST_CURVES
        best: list[float] = []
        for candidates in round_families(unit.from_si(ends[0]), unit.from_si(ends[1]), most):
            numbers = [number for number in candidates if bounds.hold(unit.to_si(number))]
            values = [unit.to_si(number) for number in numbers]
            span = self.span or self.survey.until_settled(values) or _ANY_SPAN
            shares = shares_of(self.answer_axis, self.survey.answers(values, span, log=self.log))
            clear = told_apart(shares)
            are_all_clear = clear == in_the_frame(shares)
            are_enough = len(clear) >= _ENOUGH_CURVES
            if are_all_clear and are_enough:
                return [numbers[row] for row in clear]
            if len(clear) > len(best) or (are_all_clear and len(clear) == len(best)):
                best = [numbers[row] for row in clear]
        return best

    def _range_over_the_frame(self) -> Span | None:
        """Return what the family's variable comes to over the frame, where it is the result of the two axes."""
        survey = self.survey
        answer_span = self.answer_axis.range or typical_range(self.setting.model, survey.across, self.question)
        if not (self.span and answer_span):
            return None
        levels = np.linspace(answer_span[0], answer_span[1], 5).tolist()
        turned = Survey(survey.call, along=survey.along, across=self.layer.var, family=survey.across)
        first_branch = turned.answers(levels, self.span, log=self.log)[0]
        ends = extent(first_branch, [], log=False)
        return ends if ends and ends[0] < ends[1] else None

    def _display(self) -> Display:
        setting, call = self.setting, self.survey.call
        units = {axis.var: axis.unit for axis in (setting.x, setting.y) if axis.unit and axis.var in call.model.by_name}
        units |= typed_units(call.model, call.given.items())
        return Display(call.model, units, setting.loaded.spec.page.units)


def refuse_no_values(setting: Setting, index: int, layer: Curves) -> NoReturn:
    path = setting.path_of("layers", index, "curves")
    raise SpecError([setting.loaded.diagnostic(path, say("completion.no_values", name=layer.var))])
