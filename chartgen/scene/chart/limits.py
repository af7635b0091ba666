"""Mark the stretches of a panel's curves that meet a rule, and those that do not."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import pairwise

import numpy as np

from chartgen.errors import InputError
from chartgen.markup import Markup
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.plan import forward_plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats, Indices
from chartgen.physics.bracket import close_in
from chartgen.scene.chart.axes import Frame
from chartgen.scene.chart.families import PlannedFamily
from chartgen.scene.curves.cautions import cut
from chartgen.scene.curves.tracing import Tracer
from chartgen.scene.data import Family, Marker, Verdict
from chartgen.scene.words.vocabulary import Vocabulary

MEETS, FAILS, UNJUDGED = "meets", "fails", "unjudged"
_AT_THE_LIMIT = 1 + 1e-7  # a curve that is the limit itself must not flicker
_FIRST_PLACES = 9  # on each stretch of a curve; a verdict is slow to compute
_NEAR_THE_LIMIT = 0.9  # between two such uses a fail could hide, so there the places are four times as close
_CLOSE = 1e-5
_APART = 0.07  # of the frame; a label among closer markers could be taken for a neighbor's


def judge(
    planned: Sequence[PlannedFamily],
    families: Sequence[Family],
    rule: Mapping[str, Value],
    frame: Frame,
    words: Vocabulary,
) -> tuple[list[Verdict], list[Marker], Markup]:
    """The verdicts, a marker wherever a curve passes from meeting the rule to failing it, and the markers' legend."""
    verdicts: list[Verdict] = []
    markers: list[Marker] = []
    told = []
    for layer, family in zip(planned, families, strict=True):
        for (value, tracer), curve in zip(layer.tracers.items(), family.curves, strict=True):
            # A straight line that a spec merely states is no product.
            if layer.call.model is not words.model or not tracer.plan.steps:
                continue
            if twice := [
                name for name in rule if name in (*tracer.call.given, tracer.family, layer.call.x, layer.call.y)
            ]:
                raise InputError(f"the curves have their own {twice[0]}, so a limit cannot set it; leave one out")
            order = slice(None, None, -1 if tracer.along_y else 1)
            for piece, doubt in zip(curve.pieces, curve.cautions, strict=True):
                run = piece[:, order]
                changes, kinds = _changes(run, partial(_use_at, tracer, value, rule, frame, run))
                if doubt:  # outside its valid range the model can pass nothing
                    kinds = [UNJUDGED if kind == MEETS else kind for kind in kinds]
                parts = cut(_with_points_at(changes, run, tracer, value, frame), changes, kinds)
                stretches = [Verdict(curve, points[:, order], kind) for points, kind in parts]
                verdicts += stretches
                borders = list(_borders(stretches, curve.fixed, layer.call.x, frame, words))
                markers += borders
                told += [f"{one.label} ({curve.label})" if curve.label else str(one.label) for one in borders]
    if not verdicts:
        raise InputError("a limit is marked on curves, and this chart has none of its model")
    values = [str(one.label) for one in markers]
    places = np.array([(frame.x.scale.share(x), frame.y.scale.share(y)) for x, y in (one.at for one in markers)])
    if len(markers) > 1 and np.hypot(*np.diff(places, axis=0).T).min() < _APART:
        markers = [replace(one, label=None) for one in markers]
    # One value needs no curve's name only if it is the limit of them all.
    if len(set(values)) == 1 and len(values) == len({verdict.curve for verdict in verdicts}):
        told = values[:1]
    if words.plain:  # there the limits stand large
        return verdicts, [replace(one, label=None) for one in markers], words.say("border")
    return verdicts, markers, f"{words.say('border')}: {'; '.join(told)}"


def _use_at(
    tracer: Tracer, value: Value, rule: Mapping[str, Value], frame: Frame, run: Floats, steps: Floats
) -> Floats:
    """The share of its allowance that the product takes, at steps along a run of (along, across)."""
    model = tracer.call.model
    assert model.limit, "the loader has checked this"
    points = np.column_stack([steps, np.interp(steps, run[:, 0], run[:, 1])])
    known = {**model.defaults, **tracer.known_at(value, points, frame).values, **rule}
    results = evaluate(forward_plan(model, known, [model.limit.use]), known)
    if model.limit.use not in results.values:
        raise InputError("the rule cannot be judged from the variables of this chart")
    return np.broadcast_to(results.numbers(model.limit.use), steps.shape)


def _kinds(use: Floats) -> list[str]:
    return np.select([use <= _AT_THE_LIMIT, use > 1], [MEETS, FAILS], UNJUDGED).tolist()  # type: ignore[no-any-return]


def _with_points_at(places: list[float], run: Floats, tracer: Tracer, value: Value, frame: Frame) -> Floats:
    """Computed ones, unless the run is interpolated anyway."""
    if tracer.is_slow or not places:
        return run
    along, across = tracer.gauges(frame)
    computed = across.unit.from_si(tracer.outcome(value, along.unit.to_si(np.array(places))).numbers(tracer.across))
    on_the_chord = np.interp(places, run[:, 0], run[:, 1])
    is_on_this_branch = np.abs(across.scale.share(computed) - across.scale.share(on_the_chord)) < 1e-3
    added = np.column_stack([places, computed])[is_on_this_branch]
    return np.insert(run, np.searchsorted(run[:, 0], added[:, 0]), added, axis=0)


def _changes(run: Floats, use_at: Callable[[Floats], Floats]) -> tuple[list[float], list[str]]:
    """Where the verdict changes along a run of (along, across), and the verdict of each stretch."""
    places = np.unique(np.interp(np.linspace(0, len(run) - 1, _FIRST_PLACES), np.arange(len(run)), run[:, 0]))
    uses = use_at(places)
    for _ in range(2):
        greater = np.maximum(uses[:-1], uses[1:])
        is_near = (greater > _NEAR_THE_LIMIT) & (greater <= _AT_THE_LIMIT)
        if is_near.any():
            middles = (places[:-1] + places[1:])[is_near] / 2
            before = np.flatnonzero(is_near) + 1
            places, uses = np.insert(places, before, middles), np.insert(uses, before, use_at(middles))
    kinds = _kinds(uses)
    changes = [index for index, (before, after) in enumerate(pairwise(kinds)) if before != after]
    borders = [_border(places[index : index + 2], uses[index : index + 2], use_at) for index in changes]
    return borders, [kinds[0], *(kinds[index + 1] for index in changes)]


def _border(ends: Floats, uses: Floats, use_at: Callable[[Floats], Floats]) -> float:
    """The last place that was found to meet the rule; or to fail it, beside a stretch that cannot be judged."""
    if not (uses[0] <= _AT_THE_LIMIT or np.isnan(uses[1])):
        ends, uses = ends[::-1], uses[::-1]
    kind, last = _kinds(uses)[0], float(ends[0])

    def excess(use: Floats) -> Floats:
        if kind != MEETS:
            return np.where(np.isnan(use), 1.0, -1.0)
        over = np.nan_to_num(np.minimum(use - _AT_THE_LIMIT, 1), nan=1)
        return np.where((over <= 0) & (over > -2 * _CLOSE), 0.0, over + _CLOSE)

    def excess_at(shares: Floats, _: Indices) -> Floats:
        nonlocal last
        place = ends[0] + (shares - 1) * (ends[1] - ends[0])
        use = use_at(place)
        if _kinds(use) == [kind]:
            last = float(place[0])
        return excess(use)

    if excess(uses[:1])[0] < 0:
        close_in(excess_at, np.ones(1), np.full(1, 2.0), excess(uses[:1]), excess(uses[1:]), rtol=10 * _CLOSE)
    return last


def _borders(
    stretches: Sequence[Verdict], fixed: Mapping[str, Value], name: str, frame: Frame, words: Vocabulary
) -> Iterator[Marker]:
    """Each is labeled with its x, rounded toward the side that meets the rule."""
    for before, after in pairwise(stretches):
        if {before.kind, after.kind} == {MEETS, FAILS}:
            x, y = after.points[0].tolist()
            toward = 1 if (before if before.kind == MEETS else after).points[:, 0].mean() > x else -1
            yield Marker(
                (x, y), fixed, words.stated(name, words.answer(name, frame.x.unit.to_si(x), frame.x.unit, toward))
            )
