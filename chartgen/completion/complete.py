"""Fill in all that a spec leaves out."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from chartgen.completion.choosing import from_zero, quantity, unit_for
from chartgen.completion.draft import Draft
from chartgen.completion.panel import Need, PanelDraft
from chartgen.completion.points import points_of
from chartgen.errors import KeyPath
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.variable import ANY_NUMBER
from chartgen.spec.axes import Axis
from chartgen.spec.layers import Curve, Curves, Layer
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located, settings
from chartgen.units.rounding import round_range, round_step, tidy


class Completed(NamedTuple):
    loaded: LoadedSpec
    written: Mapping[KeyPath, object]  # what was filled in, as a user would type it


def completed(loaded: LoadedSpec) -> Completed:
    """Raises SpecError where there is nothing to go by."""
    spec, draft = loaded.spec, Draft(loaded)
    if spec.scales or spec.table or spec.card:
        return Completed(loaded, {})
    if any(not setting.layers for setting in settings(loaded)):
        draft.fill(("layers",), [Layer.model_construct(curve=Curve.model_construct())], [{"curve": {}}])
    for setting in settings(draft.loaded):
        setting.refuse_clashes()
    _read_points(draft)

    by_axis = _needs(draft)
    widened = [_fill_range(draft, path, needs) for path, needs in by_axis.items() if needs[0].is_an_input]
    if any(widened):  # by rounding, so the curves now reach farther
        by_axis = _needs(draft)
    for path, needs in by_axis.items():
        if (*path, "range") not in draft.written:
            _fill_range(draft, path, needs)
    return Completed(draft.loaded, draft.written)


def _needs(draft: Draft) -> dict[KeyPath, list[Need]]:
    """By axis. Panels that share an axis share its range."""
    needs = defaultdict(list)
    for number in range(len(draft.loaded.spec.panels) or 1):
        for key, need in PanelDraft(draft, number).complete().items():
            needs[draft.setting(number).path_of(key)].append(need)
    return needs


def _read_points(draft: Draft) -> None:
    done = set()
    for setting in settings(draft.loaded):
        for index, layer in enumerate(setting.layers):
            path = setting.path_of("layers", index, "markers")
            if layer.markers and (layer.markers.file or layer.markers.error) and path not in done:
                with located(setting.loaded, (*path, "file" if layer.markers.file else "error")):
                    points, warnings = points_of(setting, layer.markers)
                draft.fill((*path, "points"), points)
                draft.warn(path, *warnings)
                done.add(path)


def _fill_range(draft: Draft, path: KeyPath, needs: Sequence[Need]) -> bool:
    """Returns whether the range is wider than what is needed."""
    setting = draft.setting(needs[0].panel)
    axis = setting.x if path[-1] == "x" else setting.y
    variable = setting.model.by_name[axis.var]
    span = (min(need.span[0] for need in needs), max(need.span[1] for need in needs))
    shown: list[Axis | Curves] = [setting.x, setting.y, *(layer.curves for layer in setting.layers if layer.curves)]
    units = {one.var: one.unit for one in shown if one.unit and one.var in setting.model.by_name}
    display = Display(
        setting.model, units | typed_units(setting.model, setting.given.items()), draft.loaded.spec.page.units
    )
    unit = axis.unit or unit_for(display, axis.var, span)
    log = axis.scale == "log" or all(need.wants_a_log_scale for need in needs)

    zero = 0.0 if axis.origin is None else unit.from_si(axis.origin)
    low, high = (unit.from_si(end) - zero for end in span)
    if high - low <= 1e-9 * max(abs(low), abs(high)):  # a level curve
        low, high = sorted((low / 2, 1.5 * high)) if high else (-1.0, 1.0)
    if not log and not needs[0].is_an_input and variable.dimension != "temperature":
        low, high = from_zero(low, high)
    if log and high < 0:
        high, low = (-end for end in round_range(-high, -low, log=True))
    else:
        least, (low, high) = low, round_range(low, high, log=log)
        if low == 0 < least and needs[0].is_an_input and variable.dimension != "temperature":
            low = round_step(least)  # many a model has no answer at zero, or runs away there
    bounds = ANY_NUMBER if variable.is_own else variable.bounds or ANY_NUMBER
    ends = [tidy(max(zero + low, unit.from_si(bounds.low))), tidy(min(zero + high, unit.from_si(bounds.high)))]

    if unit.label and axis.unit is None:
        draft.fill((*path, "unit"), unit, unit.label)
    if log and axis.scale != "log":
        draft.fill((*path, "scale"), "log", "log")
    draft.fill((*path, "range"), [quantity(end, unit) for end in ends], ends)
    return not np.allclose([unit.to_si(end) for end in ends], span, rtol=0, atol=1e-9 * (span[1] - span[0]))
