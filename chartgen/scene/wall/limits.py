"""Say in words along which stretch each curve of a panel meets its rule."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from chartgen.markup import Markup
from chartgen.scene.chart.axes import Gauge
from chartgen.scene.data import MEETS, UNJUDGED, Curve, Fact, Family, Limits, Panel, Verdict
from chartgen.scene.words.text import join_parts
from chartgen.scene.words.vocabulary import Vocabulary

_NOISE = 1e-6  # of an axis


class _Range(NamedTuple):
    """A part of an axis, in its unit."""

    low: float
    high: float


def limits_along(words: Vocabulary, name: str, gauge: Gauge, axis: int, panel: Panel) -> Limits | None:
    """State the values of the variable `name` at which each curve passes. `axis` is 0 for x and 1 for y.

    Returns None if some value both passes and does not, as on a curve that turns back.
    """
    captions: dict[Curve, Markup] = {}
    for family in panel.families:
        captions |= {curve: _caption(family, curve) for curve in family.curves}
    facts = []
    for curve in dict.fromkeys(verdict.curve for verdict in panel.verdicts):
        verdicts = [verdict for verdict in panel.verdicts if verdict.curve is curve]
        passing = _merged([_range_of(verdict, axis) for verdict in verdicts if verdict.kind == MEETS])
        others = [_range_of(verdict, axis) for verdict in verdicts if verdict.kind != MEETS]
        if _overlap(passing, others, slack=_NOISE * (gauge.scale.high - gauge.scale.low)):
            return None
        in_words = [_in_words(words, name, gauge, captions[curve], stretch) for stretch in passing]
        if any(in_words):
            facts += [fact for fact in in_words if fact]
        elif any(verdict.kind == UNJUDGED for verdict in verdicts):
            facts.append(Fact(captions[curve], words.say("no_verdict")))
        else:
            facts.append(Fact(captions[curve], words.say("never")))
    return Limits(words.say("passes_only", name=words.short_title(name)), tuple(facts), passes=True)


def _range_of(verdict: Verdict, axis: int) -> _Range:
    values = verdict.points[:, axis]
    return _Range(float(values.min()), float(values.max()))


def _merged(ranges: Sequence[_Range]) -> list[_Range]:
    """Join the ranges that overlap or touch."""
    merged: list[_Range] = []
    for low, high in sorted(ranges):
        if merged and (low <= merged[-1].high or math.isclose(low, merged[-1].high)):
            merged[-1] = _Range(merged[-1].low, max(high, merged[-1].high))
        else:
            merged.append(_Range(low, high))
    return merged


def _overlap(ranges: Sequence[_Range], others: Sequence[_Range], slack: float) -> bool:
    for first in ranges:
        for second in others:
            if min(first.high, second.high) - max(first.low, second.low) > slack:
                return True
    return False


def _in_words(words: Vocabulary, name: str, gauge: Gauge, caption: Markup, passing: _Range) -> Fact | None:
    """State a range that passes, rounded inward. Returns None if the rounding leaves nothing of it."""
    unit = gauge.unit
    low, high = unit.to_si(passing.low), unit.to_si(passing.high)
    if words.roughly(name, low, unit, toward=1) > words.roughly(name, high, unit, toward=-1):
        return None
    least = words.limit(name, low, unit, toward=1)
    most = words.limit(name, high, unit, toward=-1)
    starts_the_axis = gauge.scale.share(passing.low) < _NOISE
    if starts_the_axis and _less_surely_passes(words, name):
        return Fact(caption, words.say("up_to", limit=most.main), most.aside)
    aside = words.say("from_to", first=least.aside, last=most.aside) if least.aside else ""
    return Fact(caption, words.say("from_to", first=least.main, last=most.main), aside)


def _less_surely_passes(words: Vocabulary, name: str) -> bool:
    """Tell whether values below the axis pass too, although they were not computed.

    That is sure only of a size in one steady medium. Where the medium changes, a small piece may warm again.
    """
    is_a_size = words.model.by_name[name].dimension in ("length", "mass")
    is_steady = not (words.usage.values("stages") or words.usage.values("medium_log"))
    return is_a_size and is_steady


def _caption(family: Family, curve: Curve) -> Markup:
    """Name a curve by its layer's legend too, since two layers may have curves with the same label."""
    label = f"{curve.label} ({curve.aside})" if curve.aside else curve.label
    return join_parts("; ", family.legend, label)
