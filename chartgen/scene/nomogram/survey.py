"""Sample the relation that a nomogram shows, and choose the stretch of each variable.

A first, coarse look tells which of two ways will do. A relation of two or three inputs that has one answer everywhere
is sampled on lattices, and its stretches are bent until it is nearly a sum. Any other is sampled at scattered points,
of which those with an answer on the scale are kept.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial.chebyshev import chebpts2, chebval, chebvander

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair
from chartgen.scene.nomogram.points import corners, lattice, scattered, spread, toward_the_corners
from chartgen.scene.nomogram.probe import NOISE, Probe, outside_its_range
from chartgen.scene.nomogram.relation import CautionedPoints, Relation, snapped
from chartgen.scene.nomogram.roles import RUNS_AWAY
from chartgen.scene.nomogram.separation import Function, inner_points, slopes
from chartgen.scene.nomogram.stretch import Stretch, coordinates_of, plain_stretch, straightened, values_at
from chartgen.scene.scale import Scale

# The points along each input of a lattice, by the number of inputs. A slow model is asked at fewer.
_LATTICE = {2: 13, 3: 7}
_SLOW_LATTICE = {2: 5, 3: 4}
_STAND_IN_LATTICE = {2: 9, 3: 6}
# The scattered points for each input.
_SCATTERED = 150  # beside a lattice, for the fit
_TRIALS, _SLOW_TRIALS = 300, 25  # beside a lattice, for measuring the error
_SCATTERED_ALONE, _SLOW_SCATTERED_ALONE = 300, 45  # where there is no lattice

_DIAGONAL = chebpts2(40)
_JUST_INSIDE = 0.9999  # keeps a trial from lying beyond the end of a scale by rounding
_MOST_TRIES = 12  # times the points that are wanted, where few have an answer on the scale
_MARGIN = 1.3  # the reach up to which a clipped answer is sampled
_WIDEST_MARGIN = 7.0  # the same, for a part of an input's range that has no nearer answers
_FEWEST_FOR_A_PART = 12  # samples that such a part keeps


@dataclass(frozen=True, eq=False)
class Survey:
    """Each array is values as (inputs + 1, samples), with the answers in the last row. See `Samples` for their uses."""

    relation: Relation
    answer_at: Function  # the relation, or a quick stand-in for it
    stretches: Sequence[Stretch]  # of the inputs, and last of the answer
    fitted: Floats
    even: Floats
    trials: Floats
    cautions: Sequence[str]  # where the model is outside its valid range
    not_monotonic: str  # the message that says where the answer turns back; empty if it never does
    has_two_roots: bool = False


def survey(relation: Relation, scales: Sequence[Scale], clip: Pair | None, log_answer: bool) -> Survey:
    """Sample a relation over the `scales` of its inputs. `clip` is the range that the spec gives the answer.

    Raises InputError if no nomogram can show the relation.
    """
    count = len(scales)
    if clip:
        relation = replace(relation, wanted=clip)
    inputs = values_at([Stretch(scale) for scale in scales], _first_points(count, relation.is_slow))
    cautioned: list[CautionedPoints] = []
    roots = relation.roots(inputs, cautioned)
    if not clip and len(roots) > 1 and (roots > 0).any(axis=0).all():  # drop a diameter's negative twin, say
        relation = replace(relation, wanted=(1e-9 * np.nanmax(roots), np.inf))
        roots = relation.roots(inputs)

    probe = Probe(relation, scales, clip, log_answer, cautioned)
    has_two_roots = len(roots) > 1
    if has_two_roots and count > 2:
        raise InputError(probe.where_two_roots(inputs, roots[1]))
    if not has_two_roots and not clip:
        relation.refuse_gaps(inputs, roots[0])

    if _suits_lattices(probe, roots):
        surveyed = _on_lattices(probe, inputs, roots[0])
        # Bent stretches mean nothing if the answer turns back. A turning line needs even samples, also near a zero.
        is_bent_at_zero = any(stretch.is_strongly_bent and stretch.scale.low <= 0 for stretch in surveyed.stretches)
        if not surveyed.not_monotonic and not (count > 2 and is_bent_at_zero):
            return surveyed
    return _by_scattering(probe, has_two_roots)


def _first_points(count: int, is_slow: bool) -> Floats:
    if count not in _LATTICE:
        return np.hstack([corners(count), spread(count, 30_000, 64)])
    size = _SLOW_LATTICE[count] if is_slow else _LATTICE[count]
    return lattice(np.linspace(-1, 1, size), count)


def _suits_lattices(probe: Probe, roots: Floats) -> bool:
    count = len(probe.scales)
    has_one_answer_everywhere = len(roots) == 1 and np.isfinite(roots).all()
    if count not in _LATTICE or probe.relation.words or not has_one_answer_everywhere:
        return False
    return not probe.clip or bool(count == 2 and np.ptp(roots) < RUNS_AWAY * np.ptp(probe.clip))


def _on_lattices(probe: Probe, inputs: Floats, answers: Floats) -> Survey:
    """Survey two or three inputs, starting from their answers on a lattice of even steps."""
    relation, count = probe.relation, len(inputs)
    changes = _changes_on_a_lattice(answers, count)
    noise = NOISE * max(np.ptp(answers), 1e-3 * np.abs(answers).max())
    not_monotonic = probe.where_it_turns_back(inputs, changes, noise)
    even = np.vstack([inputs, answers])
    *stretches, answer_stretch = straightened([*probe.scales, probe.answer_scale(even)], even)
    answer_at = _stand_in(probe.answers, stretches, answer_stretch) if relation.is_slow else probe.answers

    def with_answers(points: Floats, function: Function) -> Floats:
        return np.vstack([points, function(points)])

    # The diagonal leads from the least answer to the greatest. The answer's course along it suits its scale best.
    diagonal = np.outer(np.sign(changes.sum(axis=1)), _DIAGONAL)
    if not not_monotonic:
        answer_stretch = answer_stretch.following(_DIAGONAL, answer_at(values_at(stretches, diagonal)))
    if count > 2:  # a grid of two variables needs more even samples
        more = values_at(probe.unbent, scattered(count, 30_000, 2 * _SCATTERED * count))
        even = np.hstack([even, with_answers(more, answer_at)])
    s = np.hstack([diagonal, lattice(chebpts2(_LATTICE[count]), count), scattered(count, 0, _SCATTERED * count)])
    fitted = with_answers(values_at(stretches, s), answer_at)
    trials = with_answers(_trial_inputs(probe, stretches), probe.answers)  # never from the stand-in
    return Survey(
        relation,
        answer_at if relation.is_slow else relation,
        [*stretches, answer_stretch],
        fitted,
        even,
        trials,
        probe.cautions(),
        not_monotonic,
    )


def _changes_on_a_lattice(answers: Floats, count: int) -> Floats:
    """Return (inputs, points): the change of the answer to the next point along each input, and 0 at the last."""
    size = round(answers.size ** (1 / count))
    cube = answers.reshape([size] * count)
    return np.array([np.diff(cube, axis=axis, append=np.take(cube, [-1], axis)).ravel() for axis in range(count)])


def _trial_inputs(probe: Probe, stretches: Sequence[Stretch]) -> Floats:
    count = len(stretches)
    if probe.relation.is_slow:
        size, number_scattered = 3, _SLOW_TRIALS * count
    else:
        size, number_scattered = _LATTICE[count] + 3, _TRIALS * count
    s = np.hstack([_JUST_INSIDE * lattice(chebpts2(size), count), scattered(count, 10_000, number_scattered)])
    inputs = values_at(stretches, s)
    if any(stretch.is_strongly_bent for stretch in stretches):  # those trials crowd at one end of its values
        s = _JUST_INSIDE * scattered(count, 20_000, number_scattered)
        inputs = np.hstack([inputs, values_at(probe.unbent, s)])
    return inputs


def _stand_in(answer_at: Function, stretches: Sequence[Stretch], answer_stretch: Stretch) -> Function:
    """Return a quick copy of a slow function: the polynomial in s through a lattice of Chebyshev points."""
    count = len(stretches)
    nodes = chebpts2(_STAND_IN_LATTICE[count])
    answers = answer_at(values_at(stretches, lattice(nodes, count)))
    series = answer_stretch.coordinate(answers).reshape([nodes.size] * count)
    to_series = np.linalg.inv(chebvander(nodes, nodes.size - 1))
    for _ in range(count):  # each turn converts the first axis, and moves it to the end
        series = np.tensordot(series, to_series, (0, 1))

    def polynomial(inputs: Floats) -> Floats:
        first, *others = coordinates_of(stretches, inputs)
        total = chebval(first, series)
        for s in others:
            total = chebval(s, total, tensor=False)
        return answer_stretch.value(np.asarray(total))

    return polynomial


def _by_scattering(probe: Probe, has_two_roots: bool) -> Survey:
    """Survey many inputs, or inputs of which only some combinations have an answer on the scale."""
    relation, count = probe.relation, len(probe.scales)
    stretches = [plain_stretch(scale) for scale in probe.scales]
    size = count * (_SLOW_SCATTERED_ALONE if relation.is_slow else _SCATTERED_ALONE)

    def sampled(s: Floats) -> Floats:
        return _samples_at(probe, values_at(stretches, s), has_two_roots)

    def on_the_scale(samples: Floats) -> Floats:
        return samples[:, probe.reach(samples[-1]) <= 1]

    candidates = sampled(np.hstack([corners(count), _all_over(count, 0, size)]))
    useful = int((probe.reach(candidates[-1]) <= _MARGIN).sum())
    tries = min(_MOST_TRIES, size / max(1, useful))  # for each useful sample
    if tries > 1.3:
        candidates = np.hstack([candidates, sampled(_all_over(count, size, int((tries - 1) * size)))])
    fitted = _near_the_scale(probe, candidates, stretches)
    trials = on_the_scale(sampled(_JUST_INSIDE * _all_over(count, 100_000, int(max(1, tries) * size))))
    even = on_the_scale(sampled(spread(count, 200_000, int(max(1, tries) * size / 4))))
    if min(trials.shape[1], even.shape[1]) < count + 3:
        raise _too_few_answers(probe, candidates[-1])

    reached = probe.answer_scale(np.hstack([fitted, even, trials]))
    has_a_narrow_range = probe.clip and not plain_stretch(Scale(probe.clip)).scale.log
    all_stretches = [*stretches, Stretch(reached) if has_a_narrow_range else plain_stretch(reached)]
    if has_two_roots:
        not_monotonic = probe.where_two_roots(even[:-1], relation.roots(even[:-1])[-1])
    else:
        not_monotonic = _where_slopes_turn(probe, even, all_stretches)
    cautions = probe.cautions()
    return Survey(relation, relation, all_stretches, fitted, even, trials, cautions, not_monotonic, has_two_roots)


def _all_over(count: int, first: int, size: int) -> Floats:
    return np.hstack([scattered(count, first, size // 2), toward_the_corners(count, first, size // 2)])


def _samples_at(probe: Probe, inputs: Floats, has_two_roots: bool) -> Floats:
    """Return a sample for each root at each point. An input that takes words is moved to the nearest, in place."""
    for index, name in enumerate(probe.relation.inputs):
        if name in probe.relation.words:
            inputs[index] = snapped(probe.relation.words[name], inputs[index])
    if not probe.clip and not has_two_roots:
        return np.vstack([inputs, probe.answers(inputs)])
    samples = np.hstack([np.vstack([inputs, answers]) for answers in probe.roots(inputs)])
    return samples[:, np.isfinite(samples[-1])]


def _near_the_scale(probe: Probe, samples: Floats, stretches: Sequence[Stretch]) -> Floats:
    """Keep the samples whose answer is on its scale or near it; and in each part of an input's range, the nearest."""
    reach = probe.reach(samples[-1])
    is_kept = reach <= _MARGIN
    for s in coordinates_of(stretches, samples[:-1]):
        parts = np.round(8 * s)
        for part in np.unique(parts):
            inside = np.flatnonzero((parts == part) & (reach <= _WIDEST_MARGIN))
            nearest_first = inside[np.argsort(reach[inside])]
            is_kept[nearest_first[:_FEWEST_FOR_A_PART]] = True
    return samples[:, is_kept]


def _where_slopes_turn(probe: Probe, samples: Floats, stretches: Sequence[Stretch]) -> str:
    relation = probe.relation
    points = inner_points(samples, stretches)
    changes = np.nan_to_num(slopes(relation, stretches, points))
    for index, name in enumerate(relation.inputs):
        if name in relation.words:  # words stand in the order of their effect
            changes[index] = 1
    return probe.where_it_turns_back(values_at(stretches[:-1], points), changes, noise=1e-6)


def _too_few_answers(probe: Probe, answers: Floats) -> InputError:
    relation = probe.relation
    if not answers.size:
        middle = values_at(probe.unbent, np.zeros((len(probe.scales), 1)))
        return relation.no_answer_at(middle[:, 0])
    low, high = answers.min(), answers.max()
    if probe.clip and (high <= probe.clip[0] or low >= probe.clip[1]):
        return InputError(outside_its_range(relation.output, (low, high), relation.display.unit(relation.output).label))
    return InputError(say("nomogram.few_in_range", name=relation.output))
