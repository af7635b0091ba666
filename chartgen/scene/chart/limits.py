"""Mark the stretches of a panel's curves that meet a rule, and those that do not.

A use is the share of the rule's allowance that the product takes: at most 1 where the rule is met, and NaN where it
cannot be judged.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from chartgen.errors import InputError
from chartgen.markup import Markup
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.planning import forward_plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in
from chartgen.scene.chart.axes import Frame
from chartgen.scene.chart.families import PlannedFamily
from chartgen.scene.curves.stretches import cut
from chartgen.scene.curves.tracing import Tracer
from chartgen.scene.data import FAILS, MEETS, UNJUDGED, Curve, Family, Marker, Verdict
from chartgen.scene.words.vocabulary import Vocabulary

_AT_THE_LIMIT = 1 + 1e-7  # a curve that is the limit itself must not flicker
_NEAR_THE_LIMIT = 0.9  # between two such uses a fail could hide, so the interval is halved
_HALVINGS_NEAR_THE_LIMIT = 2
_FIRST_PLACES = 9  # on each piece of a curve; a verdict is slow to compute
_USE_TOLERANCE = 1e-5  # a border is aimed at this far below the limit, and may miss its aim by as much
_BORDER_TOLERANCE = 10 * _USE_TOLERANCE  # of the interval that holds it
_SAME_BRANCH = 1e-3  # of the frame
_LABELS_APART = 0.07  # of the frame; a label among closer markers could be taken for a neighbor's

UseAt = Callable[[Floats], Floats]
"""Computes the use at places along a curve."""


class Judgment(NamedTuple):
    verdicts: list[Verdict]
    borders: list[Marker]  # wherever a curve passes from meeting the rule to failing it
    legend: Markup  # of those markers


def judge(
    planned: Sequence[PlannedFamily],
    families: Sequence[Family],
    rule: Mapping[str, Value],
    frame: Frame,
    words: Vocabulary,
) -> Judgment:
    """Judge all the curves of the panel's own model by a rule."""
    verdicts: list[Verdict] = []
    borders: list[Marker] = []
    named_values = []
    for layer, family in zip(planned, families, strict=True):
        for (value, tracer), curve in zip(layer.tracers.items(), family.curves, strict=True):
            is_a_stated_line = not tracer.plan.steps  # which is no product
            if layer.call.model is not words.model or is_a_stated_line:
                continue
            _refuse_clashes(tracer, rule)
            for stretches in _CurveJudge(tracer, value, rule, frame).verdicts_by_piece(curve):
                verdicts += stretches
                for marker in _border_markers(stretches, layer.call.x, frame, words):
                    borders.append(marker)
                    named_values.append(f"{marker.label} ({curve.label})" if curve.label else str(marker.label))
    if not verdicts:
        raise InputError("a limit is marked on curves, and this chart has none of its model")

    unlabeled = [replace(marker, label=None) for marker in borders]
    if words.plain:  # there the limits stand large
        return Judgment(verdicts, unlabeled, words.say("border"))
    values = {str(marker.label) for marker in borders}
    is_the_limit_of_all = len(values) == 1 and len(borders) == len({verdict.curve for verdict in verdicts})
    legend = f"{words.say('border')}: {'; '.join(values if is_the_limit_of_all else named_values)}"
    return Judgment(verdicts, unlabeled if _are_crowded(borders, frame) else borders, legend)


def _refuse_clashes(tracer: Tracer, rule: Mapping[str, Value]) -> None:
    call = tracer.call
    for name in rule:
        if name in (*call.given, tracer.family, call.x, call.y):
            raise InputError(f"the curves have their own {name}, so a limit cannot set it; leave one out")


@dataclass(frozen=True)
class _CurveJudge:
    """Judges one curve. A run is a piece of it, as rows of (along, across) in the axes' units."""

    tracer: Tracer
    value: Value  # of the family
    rule: Mapping[str, Value]
    frame: Frame

    def verdicts_by_piece(self, curve: Curve) -> Iterator[list[Verdict]]:
        for piece, caution in zip(curve.pieces, curve.cautions, strict=True):
            run = self.tracer.reordered(piece)
            borders, kinds = _borders_and_kinds(run, partial(self._use_at, run))
            if caution:  # outside its valid range the model can pass nothing
                kinds = [UNJUDGED if kind == MEETS else kind for kind in kinds]
            stretches = cut(self._with_points_at(borders, run), borders, kinds)
            yield [Verdict(curve, self.tracer.reordered(points), kind) for points, kind in stretches]

    def _use_at(self, run: Floats, places: Floats) -> Floats:
        model = self.tracer.call.model
        assert model.limit, "the loader has checked this"
        points = np.column_stack([places, np.interp(places, run[:, 0], run[:, 1])])
        known = {**model.defaults, **self.tracer.known_at(self.value, points, self.frame).values, **self.rule}
        outcome = evaluate(forward_plan(model, known, [model.limit.use]), known)
        if model.limit.use not in outcome.values:
            raise InputError("the rule cannot be judged from the variables of this chart")
        return np.broadcast_to(outcome.numbers(model.limit.use), places.shape)

    def _with_points_at(self, places: list[float], run: Floats) -> Floats:
        """Add computed points to a run, unless it is interpolated anyway."""
        if self.tracer.is_slow or not places:
            return run
        _, across = self.tracer.gauges(self.frame)
        computed = self.tracer.answers_at(self.value, np.array(places), self.frame)
        on_the_chord = np.interp(places, run[:, 0], run[:, 1])
        is_on_this_branch = np.abs(across.scale.share(computed) - across.scale.share(on_the_chord)) < _SAME_BRANCH
        added = np.column_stack([places, computed])[is_on_this_branch]
        return np.insert(run, np.searchsorted(run[:, 0], added[:, 0]), added, axis=0)


def _kind(use: float) -> str:
    if use <= _AT_THE_LIMIT:
        return MEETS
    return UNJUDGED if np.isnan(use) else FAILS


class _Reading(NamedTuple):
    place: float
    use: float


def _borders_and_kinds(run: Floats, use_at: UseAt) -> tuple[list[float], list[str]]:
    """Return the places along a run at which the verdict changes, and the verdict of each stretch."""
    readings = _readings(run, use_at)
    borders = []
    kinds = [_kind(readings[0].use)]
    for before, after in pairwise(readings):
        if _kind(before.use) != _kind(after.use):
            borders.append(_border(before, after, use_at))
            kinds.append(_kind(after.use))
    return borders, kinds


def _readings(run: Floats, use_at: UseAt) -> list[_Reading]:
    """Compute the use at a few places, which are closer where the run's points are, and closer near the limit."""
    rows = np.linspace(0, len(run) - 1, _FIRST_PLACES)
    places = np.unique(np.interp(rows, np.arange(len(run)), run[:, 0]))
    uses = use_at(places)
    for _ in range(_HALVINGS_NEAR_THE_LIMIT):
        greater = np.maximum(uses[:-1], uses[1:])
        is_near = (greater > _NEAR_THE_LIMIT) & (greater <= _AT_THE_LIMIT)
        if is_near.any():
            middles = (places[:-1] + places[1:])[is_near] / 2
            positions = np.flatnonzero(is_near) + 1
            places = np.insert(places, positions, middles)
            uses = np.insert(uses, positions, use_at(middles))
    return [_Reading(place, use) for place, use in zip(places.tolist(), uses.tolist(), strict=True)]


def _border(before: _Reading, after: _Reading, use_at: UseAt) -> float:
    """Close in on the change of verdict between two readings.

    The result is the last place that was found to meet the rule, so a stretch that meets it is never too long.
    Between failing and no verdict, it is the last place that was found to fail.
    """
    if _kind(before.use) == MEETS or _kind(after.use) == UNJUDGED:
        inside, outside = before, after
    else:
        inside, outside = after, before
    kind = _kind(inside.use)
    excess = _excess_over_the_limit if kind == MEETS else _sign_of_no_verdict
    last_inside = inside.place

    # The search runs from 1 to 2, so that its relative tolerance is a share of the interval.
    def excess_at(positions: Floats, _: Indices) -> Floats:
        nonlocal last_inside
        places = inside.place + (positions - 1) * (outside.place - inside.place)
        uses = use_at(places)
        if _kind(uses[0]) == kind:
            last_inside = float(places[0])
        return excess(uses)

    at_inside, at_outside = excess(np.array([inside.use])), excess(np.array([outside.use]))
    if at_inside[0] < 0:
        close_in(excess_at, np.array([1.0]), np.array([2.0]), at_inside, at_outside, rtol=_BORDER_TOLERANCE)
    return last_inside


def _excess_over_the_limit(uses: Floats) -> Floats:
    """Return a function whose root lies just within the limit. It is exactly 0 where that is near enough."""
    excess = np.nan_to_num(np.minimum(uses - _AT_THE_LIMIT, 1), nan=1)
    is_near_enough = (excess <= 0) & (excess > -2 * _USE_TOLERANCE)
    return np.where(is_near_enough, 0.0, excess + _USE_TOLERANCE)


def _sign_of_no_verdict(uses: Floats) -> Floats:
    return np.where(np.isnan(uses), 1.0, -1.0)


def _border_markers(stretches: Sequence[Verdict], x_name: str, frame: Frame, words: Vocabulary) -> Iterator[Marker]:
    """Mark each border between meeting and failing with its x, rounded toward the side that meets the rule."""
    for before, after in pairwise(stretches):
        if {before.kind, after.kind} == {MEETS, FAILS}:
            x, y = after.points[0].tolist()
            meeting = before if before.kind == MEETS else after
            toward = 1 if meeting.points[:, 0].mean() > x else -1
            amount = words.answer(x_name, frame.x.unit.to_si(x), frame.x.unit, toward)
            yield Marker((x, y), after.curve.fixed, words.stated(x_name, amount))


def _are_crowded(markers: Sequence[Marker], frame: Frame) -> bool:
    if len(markers) < 2:
        return False
    x, y = np.array([marker.at for marker in markers]).T
    distances = np.hypot(np.diff(frame.x.scale.share(x)), np.diff(frame.y.scale.share(y)))
    return bool(distances.min() < _LABELS_APART)
