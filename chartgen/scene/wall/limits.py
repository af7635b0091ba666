"""Say in words along which stretch each curve of a panel meets its rule."""

import math
from collections.abc import Sequence

from chartgen.markup import Markup
from chartgen.scene.chart.axes import Gauge
from chartgen.scene.chart.limits import MEETS, UNJUDGED
from chartgen.scene.data import Curve, Fact, Family, Limits, Panel
from chartgen.scene.words.vocabulary import Vocabulary

_AT_THE_END = 1e-6  # of an axis


def limits_along(words: Vocabulary, name: str, gauge: Gauge, axis: int, panel: Panel) -> Limits | None:
    """`name` is on `axis`, which is 0 for x or 1 for y. None unless it alone tells each curve's verdict."""
    facts, verdicts = [], panel.verdicts
    captions = {curve: _caption(family, curve) for family in panel.families for curve in family.curves}
    for curve in dict.fromkeys(verdict.curve for verdict in verdicts):
        spans = {
            verdict: (float(verdict.points[:, axis].min()), float(verdict.points[:, axis].max()))
            for verdict in verdicts
            if verdict.curve is curve
        }
        passing = _joined([span for verdict, span in spans.items() if verdict.kind == MEETS])
        others = [span for verdict, span in spans.items() if verdict.kind != MEETS]
        slack = _AT_THE_END * (gauge.scale.high - gauge.scale.low)
        if any(min(high, end) - max(low, start) > slack for low, high in passing for start, end in others):
            return None
        in_words = (_in_words(words, name, gauge, captions[curve], *span) for span in passing)
        is_unjudged = any(verdict.kind == UNJUDGED for verdict in spans)
        nowhere = Fact(captions[curve], words.say("no_verdict" if is_unjudged else "never"))
        facts += [fact for fact in in_words if fact] or [nowhere]
    return Limits(words.say("passes_only", name=words.short_title(name)), tuple(facts), passes=True)


def _joined(spans: Sequence[tuple[float, float]]) -> list[tuple[float, float]]:
    joined: list[tuple[float, float]] = []
    for low, high in sorted(spans):
        if joined and (low <= joined[-1][1] or math.isclose(low, joined[-1][1])):
            joined[-1] = joined[-1][0], max(high, joined[-1][1])
        else:
            joined.append((low, high))
    return joined


def _in_words(words: Vocabulary, name: str, gauge: Gauge, caption: Markup, low: float, high: float) -> Fact | None:
    """None for a stretch that rounding toward safety leaves nothing of."""
    unit, say = gauge.unit, words.say
    starts_the_axis = gauge.scale.share(low) < _AT_THE_END
    low, high = unit.to_si(low), unit.to_si(high)
    if words.roughly(name, low, unit, 1) > words.roughly(name, high, unit, -1):
        return None
    least, most = words.limit(name, low, unit, 1), words.limit(name, high, unit, -1)
    # Nothing is known beyond the axis. Only of a size in one steady medium is it sure that less passes too:
    # where the medium changes, a small piece may warm again.
    is_steady = not (words.usage.values("stages") or words.usage.values("medium_log"))
    is_a_size = words.model.by_name[name].dimension in ("length", "mass")
    if starts_the_axis and is_a_size and is_steady:
        return Fact(caption, say("up_to", limit=most[0]), most[1])
    aside = say("from_to", first=least[1], last=most[1]) if least[1] else ""
    return Fact(caption, say("from_to", first=least[0], last=most[0]), aside)


def _caption(family: Family, curve: Curve) -> Markup:
    """Two layers may have curves with the same label."""
    label = f"{curve.label} ({curve.aside})" if curve.aside else curve.label
    return "; ".join(filter(None, [family.legend, label]))
