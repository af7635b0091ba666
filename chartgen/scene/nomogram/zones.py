"""The stretches of a nomogram's answer that meet a rule, and those that fail it, whatever the inputs are.

An answer seldom settles a verdict alone. So a zone ends at the first answer that any inputs give with another verdict.
"""

from collections.abc import Callable, Sequence
from itertools import pairwise, product

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.scene.data import FAILS, MEETS, UNJUDGED
from chartgen.scene.nomogram.data import NomogramScale, Zone
from chartgen.scene.nomogram.points import scattered
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.stretch import Stretch, values_at
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.units.rounding import rounded

_LEVELS = {1: 9, 2: 5, 3: 3}  # along each input, by their number
_SCATTERED = 12  # for each input
_HALVINGS = 8
_READING_ERROR = 0.02  # of s, on a scale from −1 to 1: more than a pencil and the largest alignment error together


def zones(
    words: Vocabulary,
    use: Relation,
    answer_at: Callable[[Floats], Floats],
    stretches: Sequence[Stretch],
    answer: NomogramScale,
) -> tuple[Zone, ...]:
    """`use` gives the share of the rule's allowance that the inputs take. The stretches are those of the inputs."""
    points, uses = _around_the_borders(use, stretches)
    places = answer.stretch.coordinate(answer_at(values_at(stretches, points)))
    uses, places = uses[np.isfinite(places)], places[np.isfinite(places)]
    (low, high), found = answer.ends, []
    margin = _READING_ERROR * (high - low) / 2
    for kind, has_it in ((MEETS, uses <= 1), (FAILS, uses > 1)):
        if has_it.all():
            return (Zone(kind, (low, high)),)
        if not has_it.any():
            continue
        is_below = places[has_it].mean() < places[~has_it].mean()
        end = places[~has_it].min() - margin if is_below else places[~has_it].max() + margin
        limit = ""
        if kind == MEETS and low < end < high:
            end, limit = _round_limit(words, answer, end, -1 if is_below else 1)
        ends = (low, min(end, high)) if is_below else (max(end, low), high)
        if ends[1] > ends[0]:
            found.append(Zone(kind, ends, limit))
    if not found:
        raise InputError(say("nomogram.no_zone", name=answer.name))
    borders = sorted({low, high, *(end for zone in found for end in zone.ends)})
    return tuple(next((z for z in found if z.ends == ends), Zone(UNJUDGED, ends)) for ends in pairwise(borders))


def _round_limit(words: Vocabulary, answer: NomogramScale, end: float, toward: int) -> tuple[float, str]:
    """Its s and its words. It is rounded into its zone, to as few digits as cost little of that."""
    value = float(answer.stretch.value(np.array([end]))[0])
    is_temperature = words.model.by_name[answer.name].dimension == "temperature"
    for digits in range(2, 8):
        limit = rounded(value, digits, is_temperature, toward)
        if abs((place := float(answer.stretch.coordinate(limit))) - end) < _READING_ERROR * np.ptp(answer.ends):
            break
    return place, words.amount(answer.name, answer.unit.to_si(limit), answer.unit, digits)


def _around_the_borders(use: Relation, stretches: Sequence[Stretch]) -> tuple[Floats, Floats]:
    """Points all over the ranges, and on both sides of each change of verdict; and the use at each."""

    def use_at(points: Floats) -> Floats:
        return use(values_at(stretches, points))

    count = len(stretches)
    levels = [
        stretch.coordinate(list(use.words[name])) if name in use.words else np.linspace(-1, 1, _LEVELS.get(count, 2))
        for name, stretch in zip(use.inputs, stretches, strict=True)
    ]
    lattice = np.array(list(product(*levels))).T
    points = np.hstack([lattice, scattered(count, 0, _SCATTERED * count)])
    uses = use_at(points)
    numbers = np.arange(lattice.shape[1]).reshape([len(level) for level in levels])
    along = [np.moveaxis(numbers, axis, 0) for axis, name in enumerate(use.inputs) if name not in use.words]
    first, second = (np.array([n for lines in along for n in lines[part].ravel()], int) for part in np.s_[:-1, 1:])
    all_points, all_uses = [points], [uses]
    for test in (np.less_equal, np.greater) if np.isnan(uses).any() else (np.less_equal,):
        passes = test(uses, 1)
        changes = passes[first] != passes[second]
        near, far, passes_near = points[:, first[changes]], points[:, second[changes]], passes[first[changes]]
        for _ in range(_HALVINGS if changes.any() else 0):
            all_points.append(middle := (near + far) / 2)
            all_uses.append(use_at(middle))
            is_like_near = test(all_uses[-1], 1) == passes_near
            near, far = np.where(is_like_near, middle, near), np.where(is_like_near, far, middle)
    return np.hstack(all_points), np.concatenate(all_uses)
