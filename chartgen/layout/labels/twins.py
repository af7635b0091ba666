"""Find curves that can share a label. A curve's twin is the earlier curve whose label serves both."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from chartgen.language import with_commas
from chartgen.layout.geometry import resampled
from chartgen.layout.sheet import DrawnCurve
from chartgen.markup import Markup
from chartgen.spec.wording import Wording

_CLOSE = 5.0  # mm, between two layers' curves for the same value
_POINTS_AT_ONCE = 64  # a long curve would need too much memory in one piece


def paired(curves: list[DrawnCurve]) -> list[DrawnCurve]:
    """Make twins where two layers draw the same value close together, such as an approximation and the truth."""
    first_with_value: dict[object, DrawnCurve] = {}
    result = []
    for drawn in curves:
        if column := drawn.family.column:
            first = first_with_value.setdefault((column, drawn.curve.fixed[column]), drawn)
            if first is not drawn and drawn.family.legend is not None and _stays_near(drawn, first, _CLOSE):
                drawn = replace(drawn, twin=first)
        result.append(drawn)
    return result


def bundled(curves: list[DrawnCurve], stuck: Collection[DrawnCurve], width: float, say: Wording) -> list[DrawnCurve]:
    """Give one label to neighbors that run within `width` mm of each other, if any is `stuck` without a label."""
    bearer_of: dict[DrawnCurve, DrawnCurve] = {}
    for bundle in _bundles(curves, width):
        if len(bundle) > 1 and any(drawn in stuck for drawn in bundle):
            relabeled = replace(bundle[0].curve, label=_shared_label(bundle, say), aside="", pin=None)
            bearer_of |= dict.fromkeys(bundle, replace(bundle[0], curve=relabeled))
    result = []
    for drawn in curves:
        bearer = bearer_of.get(drawn.label_bearer)
        if bearer is None:
            result.append(drawn)
        elif bearer.paths is drawn.paths:  # the first of its bundle
            result.append(bearer)
        else:
            result.append(replace(drawn, twin=bearer))
    return result


def _bundles(curves: Sequence[DrawnCurve], width: float) -> list[list[DrawnCurve]]:
    """Group the labeled curves into runs of one family that stay within `width` of the run's first curve."""
    bundles: list[list[DrawnCurve]] = []
    for drawn in curves:
        if drawn.twin or not drawn.curve.label:
            continue
        if bundles and _run_together(bundles[-1][0], drawn, width):
            bundles[-1].append(drawn)
        else:
            bundles.append([drawn])
    return bundles


def _shared_label(bundle: Sequence[DrawnCurve], say: Wording) -> Markup:
    """Return a range for three or more numbers, and otherwise a list."""
    labels = [str(drawn.curve.label) for drawn in bundle]
    are_numbers = all(label.lstrip("−")[:1].isdigit() for label in labels)
    if are_numbers and len(labels) > 2:
        return say("from_to", first=labels[0], last=labels[-1])
    return with_commas(labels)


def _run_together(first: DrawnCurve, second: DrawnCurve, within: float) -> bool:
    return first.family is second.family and _stays_near(second, first, within) and _stays_near(first, second, within)


def _stays_near(drawn: DrawnCurve, other: DrawnCurve, within: float) -> bool:
    """Tell whether every part of a curve is within some mm of the other curve."""
    points = np.concatenate([resampled(path, 2.0) for path in drawn.paths])
    other_x, other_y = np.concatenate([resampled(path, 0.4 * within) for path in other.paths]).T
    for start in range(0, len(points), _POINTS_AT_ONCE):
        x, y = points[start : start + _POINTS_AT_ONCE].T
        squared = (x[:, None] - other_x) ** 2 + (y[:, None] - other_y) ** 2
        if np.sqrt(squared.min(axis=1).max()) >= within:
            return False
    return True
