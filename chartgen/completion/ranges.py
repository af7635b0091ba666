"""Give an axis a round range that holds what its panels need."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from chartgen.completion.choosing import quantity, unit_for
from chartgen.completion.draft import Draft
from chartgen.errors import KeyPath
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.typical import Span
from chartgen.models.variable import ANY_NUMBER, Variable
from chartgen.spec.axes import Axis
from chartgen.spec.layers import Curves
from chartgen.spec.setting import Setting
from chartgen.units.rounding import round_range, round_step, tidy

_NEAR_ZERO = 0.35  # of the far end; a range that comes this near to zero starts there
_NOISE = 1e-9  # of a range


class Need(NamedTuple):
    """What an axis must hold for one panel."""

    panel: int
    span: Span  # in SI
    is_an_input: bool = False  # the curves are computed along this axis
    wants_a_log_scale: bool = False


def fill_range(draft: Draft, path: KeyPath, needs: Sequence[Need]) -> bool:
    """Fill in the range of the axis at `path`, with its unit and scale. Returns whether rounding has changed it."""
    setting = draft.setting(needs[0].panel)
    axis = setting.x if path[-1] == "x" else setting.y
    variable = setting.model.by_name[axis.var]
    least = min(need.span[0] for need in needs)
    greatest = max(need.span[1] for need in needs)
    unit = axis.unit or unit_for(_display(setting), axis.var, (least, greatest))
    log = axis.scale == "log" or all(need.wants_a_log_scale for need in needs)

    origin = 0.0 if axis.origin is None else unit.from_si(axis.origin)
    from_the_origin = (unit.from_si(least) - origin, unit.from_si(greatest) - origin)
    low, high = _rounded(from_the_origin, variable, log=log, is_an_input=needs[0].is_an_input)
    bounds = variable.bounds if variable.bounds and not variable.is_own else ANY_NUMBER
    low = tidy(max(origin + low, unit.from_si(bounds.low)))
    high = tidy(min(origin + high, unit.from_si(bounds.high)))

    if unit.label and axis.unit is None:
        draft.fill((*path, "unit"), unit, unit.label)
    if log and axis.scale != "log":
        draft.fill((*path, "scale"), "log", "log")
    draft.fill((*path, "range"), [quantity(low, unit), quantity(high, unit)], [low, high])
    in_si = [unit.to_si(low), unit.to_si(high)]
    return not np.allclose(in_si, [least, greatest], rtol=0, atol=_NOISE * (greatest - least))


def _display(setting: Setting) -> Display:
    """Return the units that the panel states so far."""
    shown: list[Axis | Curves] = [setting.x, setting.y]
    shown += [layer.curves for layer in setting.layers if layer.curves]
    units = {part.var: part.unit for part in shown if part.unit and part.var in setting.model.by_name}
    units |= typed_units(setting.model, setting.given.items())
    return Display(setting.model, units, setting.loaded.spec.page.units)


def _rounded(span: Span, variable: Variable, *, log: bool, is_an_input: bool) -> Span:
    """Widen a span to round numbers. It is in the axis's unit, and measured from the axis's origin."""
    low, high = span
    is_level = high - low <= _NOISE * max(abs(low), abs(high))
    if is_level:
        low, high = sorted((low / 2, 1.5 * high)) if high else (-1.0, 1.0)
    has_a_true_zero = variable.dimension != "temperature"
    if has_a_true_zero and not log and not is_an_input:
        low, high = _from_zero(low, high)
    if log and high < 0:
        nearest, farthest = round_range(-high, -low, log=True)
        return -farthest, -nearest
    round_low, round_high = round_range(low, high, log=log)
    if has_a_true_zero and is_an_input and round_low == 0 and low > 0:
        round_low = round_step(low)  # many a model has no answer at zero, or runs away there
    return round_low, round_high


def _from_zero(low: float, high: float) -> Span:
    """Extend a range to zero if it comes near.

    >>> _from_zero(3, 18), _from_zero(12, 18)
    ((0.0, 18), (12, 18))
    """
    if 0 < low < _NEAR_ZERO * high:
        return 0.0, high
    if _NEAR_ZERO * low < high < 0:
        return low, 0.0
    return low, high
