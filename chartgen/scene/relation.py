"""Sample the relation that a nomogram shows, and refuse one that no nomogram can show."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.polynomial.chebyshev import chebpts2, chebval, chebvander

from chartgen.errors import InputError, listing
from chartgen.models.cautions import cautions
from chartgen.models.display import Display
from chartgen.models.evaluate import evaluate
from chartgen.models.explain import why_no_answer
from chartgen.models.plan import Plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.scale import Scale
from chartgen.scene.stretch import MOST_BEND, Stretch, straightened

_GRID = {2: 13, 3: 7}  # points along each input, by the number of inputs
_SCATTERED = 150  # for each input
# A slow model is asked at fewer points: a first grid, that of a polynomial which stands in for it, and the trials.
_SLOW_GRID, _POLYNOMIAL_GRID = {2: 5, 3: 4}, {2: 9, 3: 6}
_SLOW_TRIALS = 25  # for each input
_DIAGONAL = chebpts2(40)
_NOISE = 1e-7  # of the answer's range
# The bases of the sequences that spread points most evenly over a square and a cube.
_GOLDEN = {2: 1.324717957244746, 3: 1.2207440846057596}


@dataclass(frozen=True, eq=False)
class Samples:
    """Each array has a row of s for each variable, the answer's last. The fit never sees `trials`."""

    stretches: tuple[Stretch, ...]
    fitted: Floats
    even: Floats  # on a grid of even steps in the inputs' values
    trials: Floats
    doubts: tuple[str, ...]  # where the model is outside its valid range
    not_monotonic: str  # the message that says where, if the answer turns back


class Relation:
    """`names` are the inputs and then the answer. Values are in the units of `display`."""

    def __init__(self, plan: Plan, given: Mapping[str, Value], names: Sequence[str], display: Display) -> None:
        self.plan, self.given, self.names, self.display = plan, given, names, display
        self.units = [display.unit(name) for name in names]
        self._doubts: dict[str, str] = {}
        self._not_monotonic = ""

    def sample(self, scales: Sequence[Scale], log_answer: bool) -> Samples:
        count, size = len(scales), _GRID[len(scales)]
        is_slow = any(self.plan.is_slow_in(name) for name in self.names[:-1])
        even = _grid(np.linspace(-1, 1, _SLOW_GRID[count] if is_slow else size), count)
        inputs = np.array([Stretch(scale).value(s) for scale, s in zip(scales, even, strict=True)])
        answers = self._answers(inputs)
        directions = [self._direction(inputs, answers, axis) for axis in range(count)]
        if log_answer and answers.min() <= 0:
            raise InputError(
                f"{self.names[-1]} is not above 0 at {self._at(inputs, answers.argmin())}, so it has no log"
            )
        low, high = float(answers.min()), float(answers.max())
        is_as_good_as_zero = not log_answer and 0 < low < _NOISE * high and any(scale.low == 0 for scale in scales)
        answer_scale = Scale((0.0 if is_as_good_as_zero else low, high), log=log_answer)
        *stretches, last = straightened([*scales, answer_scale], np.vstack([inputs, answers]))

        def answered(points: Floats) -> Floats:
            return self._answers(np.array([stretch.value(s) for stretch, s in zip(stretches, points, strict=True)]))

        modeled = _stand_in(answered, last, count) if is_slow else answered
        # From the least answer to the greatest. Its course along this line suits the answer's scale best.
        diagonal = np.outer(directions, _DIAGONAL)
        if not self._not_monotonic:
            last = last.following(_DIAGONAL, modeled(diagonal))
        fitted = np.hstack([diagonal, _grid(chebpts2(size), count), _scattered(count, 0, _SCATTERED * count)])
        on_a_grid, scattered = (3, _SLOW_TRIALS) if is_slow else (size + 3, 2 * _SCATTERED)
        trials = np.hstack([0.9999 * _grid(chebpts2(on_a_grid), count), _scattered(count, 10_000, scattered * count)])
        if any(abs(stretch.bend) > MOST_BEND for stretch in stretches):  # those trials crowd at one end of its values
            more = zip(stretches, _scattered(count, 20_000, scattered * count), strict=True)
            trials = np.hstack([trials, [one.coordinate(Stretch(one.scale).value(0.9999 * s)) for one, s in more]])
        fitted = np.vstack([fitted, last.coordinate(modeled(fitted))])
        trials = np.vstack([trials, last.coordinate(answered(trials))])
        even = np.array([one.coordinate(row) for one, row in zip((*stretches, last), (*inputs, answers), strict=True)])
        return Samples((*stretches, last), fitted, even, trials, tuple(self._doubts.values()), self._not_monotonic)

    def _answers(self, inputs: Floats) -> Floats:
        given = {name: unit.to_si(row) for name, unit, row in zip(self.names, self.units, inputs, strict=False)}
        outcome = evaluate(self.plan, {**self.given, **given})
        answers, answer = outcome.numbers(self.names[-1]), self.names[-1]
        lost = ~np.isfinite(answers)
        if lost.any() and (inputs[:, lost] == 0).any(axis=0).all():
            return self._limits_at_zero(inputs)
        if lost.any():
            point = {name: float(values[lost.argmax()]) for name, values in given.items()}
            reason = why_no_answer(self.plan, {**self.given, **point}, self.display)
            raise InputError(f"there is no {answer} at {self._at(inputs, lost.argmax())}: {reason}; narrow the ranges")
        if outcome.answers > 1:
            twice = np.isfinite(evaluate(self.plan, {**self.given, **given}, 1).numbers(answer))
            place = self._at(inputs, twice.argmax())
            raise InputError(
                f"two values of {answer} answer at {place}, so the relation is not monotonic; narrow the ranges"
            )
        for message, applies in cautions(self.plan.model, outcome).items():
            if applies.any():
                self._doubts.setdefault(message, f"{message}, as at {self._at(inputs, applies.argmax())}")
        return self.units[-1].from_si(answers)

    def _limits_at_zero(self, inputs: Floats) -> Floats:
        """A scale may start at zero though the equation divides by it, if the answer there has a limit."""
        farthest = np.take_along_axis(inputs, np.abs(inputs).argmax(axis=1)[:, None], axis=1)
        near, nearer = (self._answers(np.where(inputs == 0, share * farthest, inputs)) for share in (1e-7, 1e-9))
        noise = 1e-5 * np.abs(near).max()
        if (unsettled := np.abs(nearer - near) > noise).any():
            raise InputError(
                f"there is no {self.names[-1]} at {self._at(inputs, unsettled.argmax())}; narrow the ranges"
            )
        return np.where((inputs == 0).any(axis=0) & (np.abs(nearer) < 0.1 * np.abs(near)), 0.0, nearer)

    def _direction(self, inputs: Floats, answers: Floats, axis: int) -> float:
        """1 if the answer rises with this input, and −1 if it falls."""
        count, name, answer = len(inputs), self.names[axis], self.names[-1]
        cube = answers.reshape([round(answers.size ** (1 / count))] * count)
        steps = np.diff(cube, axis=axis, append=np.take(cube, [-1], axis)).ravel()
        noise = _NOISE * max(np.ptp(answers), 1e-3 * np.abs(answers).max())
        rises, falls = steps > noise, steps < -noise
        if rises.any() and falls.any():
            up, down = self._at(inputs, steps.argmax()), self._at(inputs, steps.argmin())
            self._not_monotonic = self._not_monotonic or (
                f"the relation is not monotonic: {answer} rises with {name} at {up}, "
                f"but falls at {down}; narrow the ranges"
            )
        if not (rises | falls).any():
            raise InputError(f"{name} makes no difference to {answer} in these ranges")
        return 1.0 if rises.any() else -1.0

    def _at(self, inputs: Floats, index: np.intp) -> str:
        values = zip(self.names, self.units, inputs[:, index], strict=False)
        return listing(f"{name} = {self.display.show(name, unit.to_si(float(v)), 4)}" for name, unit, v in values)


def _stand_in(answered: Callable[[Floats], Floats], stretch: Stretch, count: int) -> Callable[[Floats], Floats]:
    """The polynomial through a grid of Chebyshev points, in the coordinate that makes the answer most nearly a sum."""
    line = chebpts2(_POLYNOMIAL_GRID[count])
    coefficients = stretch.coordinate(answered(_grid(line, count))).reshape([line.size] * count)
    to_coefficients = np.linalg.inv(chebvander(line, line.size - 1))
    for _ in range(count):  # each turn moves the first axis to the end
        coefficients = np.tensordot(coefficients, to_coefficients, (0, 1))

    def polynomial(points: Floats) -> Floats:
        total = chebval(points[0], coefficients)
        for row in points[1:]:
            total = chebval(row, total, tensor=False)
        return stretch.value(np.asarray(total))

    return polynomial


def _grid(line: Floats, count: int) -> Floats:
    return np.array(np.meshgrid(*[line] * count, indexing="ij")).reshape(count, -1)


def _scattered(count: int, first: int, size: int) -> Floats:
    """Denser toward the edges, where a polynomial strays most, and some right on them."""
    shares = np.outer(_GOLDEN[count] ** -np.arange(1.0, count + 1), np.arange(first, first + size)) + 0.5
    return np.asarray(np.clip(-1.01 * np.cos(np.pi * (shares % 1)), -1, 1))
