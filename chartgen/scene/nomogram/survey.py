"""Sample the relation that a nomogram shows, and refuse one that no nomogram can show."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.polynomial.chebyshev import chebpts2, chebval, chebvander

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair
from chartgen.scene.nomogram.points import grid, scattered, spread, toward_the_corners
from chartgen.scene.nomogram.relation import Doubt, Relation, snapped
from chartgen.scene.nomogram.roles import RUNS_AWAY
from chartgen.scene.nomogram.separation import inner_points, slopes
from chartgen.scene.nomogram.stretch import MOST_BEND, Stretch, coordinates_of, plain_stretch, straightened, values_at
from chartgen.scene.scale import Scale

_GRID = {2: 13, 3: 7}  # points along each input, by the number of inputs
_SCATTERED = 150  # for each input
# A slow model is asked at fewer points: a first grid, that of a polynomial which stands in for it, and the trials.
_SLOW_GRID, _POLYNOMIAL_GRID = {2: 5, 3: 4}, {2: 9, 3: 6}
_SLOW_TRIALS = 25  # for each input
_SLOW_SHARE = 0.15
_DIAGONAL = chebpts2(40)
_NOISE = 1e-7  # of the answer's range
_MOST_TRIES = 12  # times the points that are wanted, where few have an answer in its range
_MARGIN, _WIDEST_MARGIN = 1.3, 7.0  # the s up to which a clipped answer is sampled, and for an input's far end


@dataclass(frozen=True, eq=False)
class Survey:
    """Each array has a row of values for each input, and then one of answers. The fit never sees `trials`."""

    relation: Relation
    answer_at: Callable[[Floats], Floats]  # the relation, or a quick stand-in for it
    stretches: Sequence[Stretch]
    fitted: Floats
    even: Floats
    trials: Floats
    doubts: Sequence[str]  # where the model is outside its valid range
    not_monotonic: str  # the message that says where, if the answer turns back
    has_two_roots: bool = False


def survey(relation: Relation, scales: Sequence[Scale], clip: Pair | None, log_answer: bool) -> Survey:
    """`scales` are those of the inputs. `clip` is the range that the spec gives the answer."""
    count, doubts = len(scales), list[Doubt]()
    relation = replace(relation, wanted=clip) if clip else relation
    if count in _GRID:
        points = grid(np.linspace(-1, 1, (_SLOW_GRID if relation.is_slow else _GRID)[count]), count)
    else:
        points = np.hstack([grid(np.array([-1.0, 1.0]), count), spread(count, 30_000, 64)])
    inputs = values_at([Stretch(scale) for scale in scales], points)
    roots = relation.roots(inputs, doubts)
    if not clip and len(roots) > 1 and (roots > 0).any(axis=0).all():  # a diameter's negative twin is no news
        relation = replace(relation, wanted=(1e-9 * np.nanmax(roots), np.inf))
        roots = relation.roots(inputs)
    surveyor = _Surveyor(relation, scales, clip, log_answer, doubts)
    if len(roots) > 1 and count > 2:
        raise InputError(surveyor.two_roots_at(inputs[:, np.isfinite(roots[1]).argmax()]))
    if len(roots) == 1 and not clip:
        surveyor.refuse_gaps(inputs, roots[0])
    is_whole = len(roots) == 1 and np.isfinite(roots).all() and not relation.words
    if clip:
        is_whole = is_whole and count == 2 and np.ptp(roots) < RUNS_AWAY * np.ptp(clip)
    if is_whole and count in _GRID:
        on_grids = surveyor.on_grids(inputs, roots[0])
        # Stretches mean nothing if the answer turns back. A turning line needs even samples, also near a zero.
        is_too_bent = count > 2 and any(abs(one.bend) > MOST_BEND and one.scale.low <= 0 for one in on_grids.stretches)
        if not on_grids.not_monotonic and not is_too_bent:
            return on_grids
    return surveyor.by_scattering(has_two_roots=len(roots) > 1)


@dataclass(frozen=True, eq=False)
class _Surveyor:
    relation: Relation
    scales: Sequence[Scale]
    clip: Pair | None
    log_answer: bool
    doubts: list[Doubt]

    def refuse_gaps(self, inputs: Floats, answers: Floats) -> None:
        if np.isnan(answers).any():
            point, relation = inputs[:, np.isnan(answers).argmax()], self.relation
            place, reason = relation.place(point), relation.why_none(point)
            raise InputError(say("nomogram.no_answer", name=relation.output, place=place, reason=reason))

    def two_roots_at(self, point: Floats) -> str:
        return say("nomogram.two_roots", name=self.relation.output, place=self.relation.place(point))

    def on_grids(self, inputs: Floats, answers: Floats) -> Survey:
        """For two or three inputs that have one answer everywhere. `inputs` are on a grid of even steps."""
        count, size, is_slow = len(inputs), _GRID[len(inputs)], self.relation.is_slow
        cube = answers.reshape([round(answers.size ** (1 / count))] * count)
        steps = np.array([np.diff(cube, axis=a, append=np.take(cube, [-1], a)).ravel() for a in range(count)])
        not_monotonic = self._turn_among(inputs, steps, _NOISE * max(np.ptp(answers), 1e-3 * np.abs(answers).max()))
        even = np.vstack([inputs, answers])
        *stretches, last = straightened([*self.scales, self._answer_scale(even)], even)
        answer_at = _stand_in(self._answers, stretches, last) if is_slow else self._answers
        # From the least answer to the greatest. Its course along this line suits the answer's scale best.
        diagonal = np.outer(np.sign(steps.sum(axis=1)), _DIAGONAL)
        if not not_monotonic:
            last = last.following(_DIAGONAL, answer_at(values_at(stretches, diagonal)))
        fitted = np.hstack([diagonal, grid(chebpts2(size), count), scattered(count, 0, _SCATTERED * count)])
        on_a_grid, each = (3, _SLOW_TRIALS) if is_slow else (size + 3, 2 * _SCATTERED)
        trials = np.hstack([0.9999 * grid(chebpts2(on_a_grid), count), scattered(count, 10_000, each * count)])
        fitted, trials = values_at(stretches, fitted), values_at(stretches, trials)
        unbent = [Stretch(scale) for scale in self.scales]
        if any(abs(stretch.bend) > MOST_BEND for stretch in stretches):  # those trials crowd at one end of its values
            trials = np.hstack([trials, values_at(unbent, 0.9999 * scattered(count, 20_000, each * count))])
        if count > 2:  # a grid of two variables needs more of them
            more = values_at(unbent, scattered(count, 30_000, 2 * _SCATTERED * count))
            even = np.hstack([even, np.vstack([more, answer_at(more)])])
        fitted, trials = np.vstack([fitted, answer_at(fitted)]), np.vstack([trials, self._answers(trials)])
        function = answer_at if is_slow else self.relation
        return Survey(self.relation, function, [*stretches, last], fitted, even, trials, self._doubts(), not_monotonic)

    def by_scattering(self, has_two_roots: bool) -> Survey:
        """For many inputs, and where only a part of their values has an answer on its scale."""
        count, relation = len(self.scales), self.relation
        stretches = [plain_stretch(scale) for scale in self.scales]
        size = int(300 * count * (_SLOW_SHARE if relation.is_slow else 1))

        def all_over(first: int, size: int) -> Floats:
            parts = scattered(count, first, size // 2), toward_the_corners(count, first, size // 2)
            return np.hstack(parts)

        corners = grid(np.array([-1.0, 1.0]), count)
        found = self._sampled(stretches, np.hstack([corners, all_over(0, size)]), has_two_roots)
        tries = min(_MOST_TRIES, size / max(1, int((self._beyond(found) <= _MARGIN).sum())))
        if tries > 1.3:
            more = self._sampled(stretches, all_over(size, int((tries - 1) * size)), has_two_roots)
            found = np.hstack([found, more])
        fitted = self._near_the_clip(found, stretches)
        trials = self._sampled(stretches, 0.9999 * all_over(100_000, int(max(1, tries) * size)), has_two_roots)
        even = self._sampled(stretches, spread(count, 200_000, int(max(1, tries) * size / 4)), has_two_roots)
        trials, even = trials[:, self._beyond(trials) <= 1], even[:, self._beyond(even) <= 1]
        if min(trials.shape[1], even.shape[1]) < count + 3:
            raise InputError(self._why_so_few(found))
        reached = self._answer_scale(np.hstack([fitted, even, trials]))
        is_linear = self.clip and not plain_stretch(Scale(self.clip)).scale.log
        stretches.append(Stretch(reached) if is_linear else plain_stretch(reached))
        if has_two_roots:
            twice = np.isfinite(relation.roots(even[:-1])[-1])
            not_monotonic = self.two_roots_at(even[:-1, twice.argmax()])
        else:
            points = inner_points(even, stretches)
            rises = slopes(relation, stretches, points[:-1])
            rises[[name in relation.words for name in relation.inputs]] = 1  # they stand in the order of their effect
            not_monotonic = self._turn_among(values_at(stretches[:-1], points[:-1]), np.nan_to_num(rises), 1e-6)
        return Survey(relation, relation, stretches, fitted, even, trials, self._doubts(), not_monotonic, has_two_roots)

    def _answers(self, inputs: Floats) -> Floats:
        roots = self.relation.roots(inputs, self.doubts)
        self.refuse_gaps(inputs, roots[0])
        if len(roots) > 1:
            raise InputError(self.two_roots_at(inputs[:, np.isfinite(roots[1]).argmax()]))
        return np.asarray(roots[0])

    def _sampled(self, stretches: Sequence[Stretch], points: Floats, has_two_roots: bool) -> Floats:
        """A column for each root at each point."""
        inputs = values_at(stretches, points)
        for row, name in zip(inputs, self.relation.inputs, strict=True):
            if name in self.relation.words:
                row[:] = snapped(self.relation.words[name], row)
        if not self.clip and not has_two_roots:
            return np.vstack([inputs, self._answers(inputs)])
        roots = self.relation.roots(inputs, self.doubts)
        found = np.hstack([np.vstack([inputs, row]) for row in roots])
        return found[:, np.isfinite(found[-1])]

    def _beyond(self, samples: Floats) -> Floats:
        """1 for an answer at an end of its range, and more for one outside."""
        if not self.clip:
            return np.zeros(samples.shape[1])
        s = plain_stretch(Scale(self.clip)).coordinate(samples[-1])
        return np.asarray(np.nan_to_num(np.abs(s), nan=np.inf) - 1e-9)

    def _near_the_clip(self, samples: Floats, stretches: Sequence[Stretch]) -> Floats:
        """Those whose answer is on its scale or near it; and for each part of an input's range, the nearest few."""
        beyond = self._beyond(samples)
        is_kept = beyond <= _MARGIN
        for stretch, row in zip(stretches, samples, strict=False):
            parts = np.round(8 * stretch.coordinate(row))
            for part in np.unique(parts):
                inside = np.flatnonzero((parts == part) & (beyond <= _WIDEST_MARGIN))
                is_kept[inside[np.argsort(beyond[inside])[:12]]] = True
        return samples[:, is_kept]

    def _why_so_few(self, samples: Floats) -> str:
        name = self.relation.output
        if not samples.size:
            middle = values_at([Stretch(scale) for scale in self.scales], np.zeros((len(self.scales), 1)))
            self.refuse_gaps(middle, np.array([np.nan]))
        low, high = samples[-1].min(), samples[-1].max()
        if self.clip and (high <= self.clip[0] or low >= self.clip[1]):
            return outside_its_range(name, (low, high), self.relation.display.unit(name).label)
        return say("nomogram.few_in_range", name=name)

    def _answer_scale(self, samples: Floats) -> Scale:
        low, high = float(samples[-1].min()), float(samples[-1].max())
        if self.log_answer and low <= 0 and not self.clip:
            place = self.relation.place(samples[:-1, samples[-1].argmin()])
            raise InputError(say("nomogram.no_log", name=self.relation.output, place=place))
        if high - low <= 1e-12 * abs(high):
            raise InputError(say("nomogram.no_difference", name=self.relation.inputs[0], answer=self.relation.output))
        starts_at_zero = any(scale.low == 0 for scale in self.scales)
        if starts_at_zero and not self.log_answer and 0 < low < _NOISE * high:
            low = 0.0
        return Scale((low, high), log=self.log_answer and low > 0)

    def _turn_among(self, inputs: Floats, changes: Floats, noise: float) -> str:
        """`changes` are those of the answer as each input grows. Says where it both rises and falls with one."""
        relation, turns = self.relation, []
        for name, row in zip(relation.inputs, changes, strict=True):
            rises, falls = row.max() > noise, row.min() < -noise
            if not rises and not falls:
                raise InputError(say("nomogram.no_difference", name=name, answer=relation.output))
            if rises and falls:
                up, down = relation.place(inputs[:, row.argmax()]), relation.place(inputs[:, row.argmin()])
                turns.append(say("nomogram.not_monotonic", answer=relation.output, name=name, up=up, down=down))
        return turns[0] if turns else ""

    def _doubts(self) -> list[str]:
        told: dict[str, str] = {}
        for message, inputs, answers in self.doubts:
            is_shown = self._beyond(answers[None]) <= 1
            if is_shown.any() and message not in told:
                told[message] = f"{message}, as at {self.relation.place(inputs[:, is_shown.argmax()])}"
        return list(told.values())


def outside_its_range(name: str, reached: Pair, unit: str) -> str:
    return say(
        "nomogram.outside_its_range", name=name, low=f"{reached[0]:.4g}", high=f"{reached[1]:.4g} {unit}".strip()
    )


def _stand_in(
    answer_at: Callable[[Floats], Floats], stretches: Sequence[Stretch], last: Stretch
) -> Callable[[Floats], Floats]:
    """The polynomial through a grid of Chebyshev points, in the coordinate that makes the answer most nearly a sum."""
    count, line = len(stretches), chebpts2(_POLYNOMIAL_GRID[len(stretches)])
    coefficients = last.coordinate(answer_at(values_at(stretches, grid(line, count)))).reshape([line.size] * count)
    to_coefficients = np.linalg.inv(chebvander(line, line.size - 1))
    for _ in range(count):  # each turn moves the first axis to the end
        coefficients = np.tensordot(coefficients, to_coefficients, (0, 1))

    def polynomial(inputs: Floats) -> Floats:
        points = coordinates_of(stretches, inputs)
        total = chebval(points[0], coefficients)
        for row in points[1:]:
            total = chebval(row, total, tensor=False)
        return last.value(np.asarray(total))

    return polynomial
