"""Find the parts of a nomogram's answer that meet a rule, and those that fail it, whatever the inputs are.

An answer seldom settles a verdict alone: one time can pass for a thin product and fail for a thick one. So a zone ends
at the first answer that any inputs give with another verdict, and between the zones the rule cannot be judged.

The verdict comes from the use: the share of the rule's allowance that the inputs take. It is sampled on a lattice and
at scattered points, and wherever the verdict changes along the lattice, the border is closed in on by halving.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise, product

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.scene.data import FAILS, MEETS, UNJUDGED
from chartgen.scene.nomogram.data import NomogramScale, Zone
from chartgen.scene.nomogram.points import scattered
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.separation import Function
from chartgen.scene.nomogram.stretch import Stretch, values_at
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.units.rounding import rounded

_LEVELS = {1: 9, 2: 5, 3: 3}  # of the lattice along each input, by the number of inputs; more inputs have 2
_SCATTERED = 12  # points for each input
_HALVINGS = 8
_READING_ERROR = 0.02  # of half the scale: more than a pencil and the largest alignment error together

_Mask = NDArray[np.bool_]


def zones(
    vocabulary: Vocabulary, use: Relation, answer_at: Function, stretches: Sequence[Stretch], answer: NomogramScale
) -> tuple[Zone, ...]:
    """Return the zones from one end of the answer's scale to the other. The stretches are those of the inputs.

    Raises InputError if no part of the scale has a sure verdict.
    """
    points, uses = _around_the_borders(use, stretches)
    s = answer.stretch.coordinate(answer_at(values_at(stretches, points)))
    has_an_answer = np.isfinite(s)
    s, uses = s[has_an_answer], uses[has_an_answer]

    judged = {}
    for kind, has_the_verdict in ((MEETS, _meets(uses)), (FAILS, _fails(uses))):
        if has_the_verdict.all():
            return (Zone(kind, answer.ends),)
        if has_the_verdict.any():
            zone = _zone(vocabulary, answer, kind, s[has_the_verdict], s[~has_the_verdict])
            if zone.ends[1] > zone.ends[0]:
                judged[zone.ends] = zone
    if not judged:
        raise InputError(say("nomogram.no_zone", name=answer.name))
    borders = sorted(set(answer.ends).union(*judged))
    return tuple(judged.get(ends, Zone(UNJUDGED, ends)) for ends in pairwise(borders))


def _meets(uses: Floats) -> _Mask:
    """A use of NaN neither meets the rule nor fails it."""
    return uses <= 1


def _fails(uses: Floats) -> _Mask:
    return uses > 1


def _zone(vocabulary: Vocabulary, answer: NomogramScale, kind: str, with_it: Floats, without_it: Floats) -> Zone:
    """Return the zone of a verdict, from the s of the answers with and without it. Its ends may be in reverse."""
    low, high = answer.ends
    margin = _READING_ERROR * (high - low) / 2
    is_at_the_low_end = with_it.mean() < without_it.mean()
    border = without_it.min() - margin if is_at_the_low_end else without_it.max() + margin
    limit = ""
    if kind == MEETS and low < border < high:
        border, limit = _round_limit(vocabulary, answer, border, toward=-1 if is_at_the_low_end else 1)
    if is_at_the_low_end:
        return Zone(kind, (low, min(border, high)), limit)
    return Zone(kind, (max(border, low), high), limit)


def _round_limit(vocabulary: Vocabulary, answer: NomogramScale, border: float, toward: int) -> tuple[float, str]:
    """Round a border into its zone, to as few digits as cost little of the zone. Returns its s and its words."""
    value = float(answer.stretch.value(np.array([border]))[0])
    is_temperature = vocabulary.model.by_name[answer.name].dimension == "temperature"
    for digits in range(2, 8):
        limit = rounded(value, digits, is_temperature, toward)
        s = float(answer.stretch.coordinate(limit))
        if abs(s - border) < _READING_ERROR * np.ptp(answer.ends):
            break
    return s, vocabulary.amount(answer.name, answer.unit.to_si(limit), answer.unit, digits)


def _around_the_borders(use: Relation, stretches: Sequence[Stretch]) -> tuple[Floats, Floats]:
    """Return the s (inputs, points) all over the ranges and on both sides of each border, and the use at each."""
    count = len(stretches)
    lattice, neighbors = _lattice(use, stretches)
    points = np.hstack([lattice, scattered(count, 0, _SCATTERED * count)])
    uses = use(values_at(stretches, points))
    all_points, all_uses = [points], [uses]

    # Where some points cannot be judged, the two verdicts have different borders.
    verdicts: list[Callable[[Floats], _Mask]] = [_meets, _fails] if np.isnan(uses).any() else [_meets]
    for has_the_verdict in verdicts:
        at_points = has_the_verdict(uses)
        first, second = neighbors[:, at_points[neighbors[0]] != at_points[neighbors[1]]]
        if not first.size:
            continue
        near, far = points[:, first], points[:, second]
        for _ in range(_HALVINGS):
            middle = (near + far) / 2
            middle_uses = use(values_at(stretches, middle))
            all_points.append(middle)
            all_uses.append(middle_uses)
            is_like_near = has_the_verdict(middle_uses) == at_points[first]
            near = np.where(is_like_near, middle, near)
            far = np.where(is_like_near, far, middle)
    return np.hstack(all_points), np.concatenate(all_uses)


def _lattice(use: Relation, stretches: Sequence[Stretch]) -> tuple[Floats, NDArray[np.intp]]:
    """Return the s of a lattice, as (inputs, points), and the indexes of its neighboring points, as (2, pairs).

    Points that differ in a word are no neighbors, since there is nothing between two words.
    """
    levels = []
    for name, stretch in zip(use.inputs, stretches, strict=True):
        if name in use.words:
            levels.append(stretch.coordinate(list(use.words[name])))
        else:
            levels.append(np.linspace(-1, 1, _LEVELS.get(len(stretches), 2)))
    lattice = np.array(list(product(*levels))).T
    indexes = np.arange(lattice.shape[1]).reshape([len(level) for level in levels])
    neighbors = [np.empty((2, 0), dtype=np.intp)]
    for axis, name in enumerate(use.inputs):
        if name not in use.words:
            layers = np.moveaxis(indexes, axis, 0)
            neighbors.append(np.array([layers[:-1].ravel(), layers[1:].ravel()]))
    return lattice, np.hstack(neighbors)
