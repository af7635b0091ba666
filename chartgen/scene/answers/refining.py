"""Cover a question's inputs with patches, by halving those that fail their tests.

The work is limited by counts and never by the clock, so that a spec gives the same file each time.
"""

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.answers.asking import Replies, ask
from chartgen.scene.answers.data import Question
from chartgen.scene.answers.patch import SIDE, Patch, lagrange_weights, points_of_a_patch, tested

_MOST_INPUTS, _MOST_SLOW_INPUTS = 5, 3
_MOST_SIMULATED_POINTS = {0: 10, 1: 150, 2: 1600, 3: 2000}  # by the number of inputs
_MOST_SOLVED_POINTS = 20_000  # where each needs the inverse
_MOST_POINTS = 200_000
_TRIALS, _SLOW_TRIALS = 8, 3
# The narrowest patches, as shares of a span. With two inputs or more, an edge is a line that many patches must follow.
_NARROWEST, _AT_AN_END, _ALONG_AN_EDGE, _AT_A_SLOW_EDGE = 2.0**-16, 2.0**-11, 2.0**-6, 2.0**-5
_BYTES_OF_A_VALUE, _BYTES_AROUND_A_PATCH = 16 / 3, 70  # in the page, where four bytes are written in base 64

Box = tuple[Floats, Floats]


def bytes_of_a_patch(question: Question) -> float:
    values = SIDE ** len(question.inputs) * (2 if question.is_judged else 1)
    return float(_BYTES_OF_A_VALUE * values + _BYTES_AROUND_A_PATCH + 20 * len(question.inputs))


def has_too_many_inputs(question: Question) -> bool:
    return len(question.inputs) > (_MOST_SLOW_INPUTS if question.plan.is_slow else _MOST_INPUTS)


def patches_of(question: Question, room: float) -> list[Patch]:
    """They cover the inputs' spans without overlap, and take no more than `room` bytes of the page."""
    count, asker = len(question.inputs), _Asker(question)
    most_patches = int(room / bytes_of_a_patch(question))
    patches = asker.patches([(np.zeros(count), np.ones(count))], [None])
    while True:
        new_points = 2 * (2 * SIDE**count // SIDE + asker.trials)  # for each halving, at most
        affordable = min(most_patches - len(patches), (asker.most_points - len(asker.known)) // new_points)
        wanting = sorted((patch for patch in patches if _can_improve(question, patch)), key=_urgency, reverse=True)
        if affordable < 1 or not wanting:
            return patches
        chosen = [patch for patch in wanting[:affordable] if _urgency(patch) >= _urgency(wanting[0]) / 2]
        halves = [half for patch in chosen for half in _halves(patch)]
        gone = set(chosen)
        patches = [patch for patch in patches if patch not in gone]
        patches += asker.patches(halves, [patch for patch in chosen for _ in range(2)])


def unverified_share(patches: list[Patch]) -> float:
    """Of the inputs' spans: where the model has answers that did not pass the tests. It is 1 if none passed."""
    if all(patch.values is None for patch in patches):
        return 1.0
    failed = (patch for patch in patches if patch.values is None and patch.to_split is not None)
    return sum(_volume(patch) for patch in failed if not patch.is_off_the_sheet)


def _volume(patch: Patch) -> float:
    return float(np.prod(patch.high - patch.low))


def _urgency(patch: Patch) -> float:
    """No answer is worse than an edge or a verdict that is not sharp."""
    if patch.values is None and not patch.is_off_the_sheet:
        return _volume(patch)
    return 0.2 * _volume(patch)


def _can_improve(question: Question, patch: Patch) -> bool:
    if patch.to_split is None or not question.inputs:
        return False
    widths = patch.high - patch.low
    if not patch.at_an_edge:
        narrowest = _NARROWEST
    elif question.plan.is_slow:
        narrowest = _AT_A_SLOW_EDGE
    else:
        is_at_one_value = (np.delete(widths, patch.to_split) >= 1 / 4).all()
        narrowest = _AT_AN_END if is_at_one_value else _ALONG_AN_EDGE
    return bool(widths[patch.to_split] > narrowest)


def _halves(patch: Patch) -> list[Box]:
    is_split = np.arange(len(patch.low)) == patch.to_split
    middle = (patch.low + patch.high) / 2
    return [(patch.low, np.where(is_split, middle, patch.high)), (np.where(is_split, middle, patch.low), patch.high)]


class _Asker:
    """Asks the model only once for each point, which halves and neighbors share."""

    def __init__(self, question: Question) -> None:
        self.question, plan = question, question.plan
        self.known: dict[bytes, tuple[float, float, str]] = {}
        self.trials = _SLOW_TRIALS if plan.is_slow else _TRIALS
        self.points = points_of_a_patch(len(question.inputs), self.trials)
        if plan.is_slow:
            self.most_points = _MOST_SIMULATED_POINTS[len(question.inputs)]
        else:
            self.most_points = _MOST_SOLVED_POINTS if plan.inversions else _MOST_POINTS

    def patches(self, boxes: list[Box], parents: list[Patch | None]) -> list[Patch]:
        new: dict[bytes, tuple[Floats, float]] = {}
        for box, parent in zip(boxes, parents, strict=True):
            points = self._points_in(*box)
            for point, guess in zip(points, self._guesses(parent, points), strict=True):
                if (key := point.tobytes()) not in self.known:
                    new[key] = point, guess
        shares, guesses = map(np.array, zip(*new.values(), strict=True))
        self.known |= zip(new, zip(*ask(self.question, shares, guesses), strict=True), strict=True)
        return [tested(self.question, *box, self._replies(*box)) for box in boxes]

    def _points_in(self, low: Floats, high: Floats) -> Floats:
        return low + self.points * (high - low)

    def _replies(self, low: Floats, high: Floats) -> Replies:
        values, uses, doubts = zip(*(self.known[point.tobytes()] for point in self._points_in(low, high)), strict=True)
        return Replies(np.array(values), np.array(uses), np.array(doubts, dtype=object))

    def _guesses(self, parent: Patch | None, points: Floats) -> Floats:
        """They spare a slow inverse most of its search."""
        if parent is None or not (self.question.plan.is_slow and self.question.plan.inversions):
            return np.full(len(points), np.nan)
        nodes = self._replies(parent.low, parent.high).values[: -self.trials]
        return np.asarray(lagrange_weights((points - parent.low) / (parent.high - parent.low)) @ nodes)
