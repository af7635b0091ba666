"""Cover a question's inputs with patches, by halving those that fail their tests.

The work is limited by counts and never by the clock, so that a spec gives the same file each time.
"""

from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.answers.asking import Replies, ask
from chartgen.scene.answers.data import Question
from chartgen.scene.answers.grid import SIDE, lagrange_weights, points_of_a_patch
from chartgen.scene.answers.patch import Patch, tested

_MOST_INPUTS = 5
_MOST_SLOW_INPUTS = 3
_MOST_SIMULATED_POINTS = {0: 10, 1: 150, 2: 1600, 3: 2000}  # by the number of inputs
_MOST_SOLVED_POINTS = 20_000  # where each needs the inverse
_MOST_POINTS = 200_000
_TRIALS = 8  # in each patch
_SLOW_TRIALS = 3

# The narrowest patches, as shares of a span.
_NARROWEST = 2.0**-16
_NARROWEST_AT_AN_END = 2.0**-11  # an edge that lies at one value of one input
_NARROWEST_ALONG_AN_EDGE = 2.0**-6  # an edge that is a line, which many patches must follow
_NARROWEST_AT_A_SLOW_EDGE = 2.0**-5

# In the page.
_BYTES_OF_A_VALUE = 16 / 3  # four bytes, written in base 64
_BYTES_AROUND_A_PATCH = 70
_BYTES_FOR_AN_INPUT = 20


class _Box(NamedTuple):
    """A patch that is not computed yet."""

    low: Floats
    high: Floats
    parent: Patch | None = None  # of which it is a half


class _Reply(NamedTuple):
    value: float
    use: float
    doubt: str


def bytes_of_a_patch(question: Question) -> float:
    inputs = len(question.inputs)
    values_at_a_node = 2 if question.is_judged else 1
    values = SIDE**inputs * values_at_a_node
    return float(_BYTES_OF_A_VALUE * values + _BYTES_AROUND_A_PATCH + _BYTES_FOR_AN_INPUT * inputs)


def has_too_many_inputs(question: Question) -> bool:
    return len(question.inputs) > (_MOST_SLOW_INPUTS if question.plan.is_slow else _MOST_INPUTS)


def patches_of(question: Question, room: float) -> list[Patch]:
    """Return patches that cover the inputs' spans without overlap, and take no more than `room` bytes of the page."""
    inputs = len(question.inputs)
    asker = _Asker(question)
    most_patches = int(room / bytes_of_a_patch(question))
    patches = asker.patches([_Box(np.zeros(inputs), np.ones(inputs))])
    while True:
        affordable = min(most_patches - len(patches), asker.halvings_left)
        improvable = sorted((patch for patch in patches if _can_improve(question, patch)), key=_urgency, reverse=True)
        if affordable < 1 or not improvable:
            return patches
        least_urgency = _urgency(improvable[0]) / 2  # lesser patches wait, so that the room goes to the worst
        chosen = [patch for patch in improvable[:affordable] if _urgency(patch) >= least_urgency]
        halved = set(chosen)
        patches = [patch for patch in patches if patch not in halved]
        patches += asker.patches([half for patch in chosen for half in _halves(patch)])


def unverified_share(patches: list[Patch]) -> float:
    """Return the share of the inputs' spans in which the model's answers did not pass the tests; 1 if none passed."""
    without_values = [patch for patch in patches if patch.values is None]
    if len(without_values) == len(patches):
        return 1.0
    return sum(_volume(patch) for patch in without_values if patch.to_split is not None and not patch.is_off_the_sheet)


def _volume(patch: Patch) -> float:
    return float(np.prod(patch.widths))


def _urgency(patch: Patch) -> float:
    """Weigh a patch by its size. To lack an answer counts five times as much as a blurred edge or verdict."""
    if patch.values is None and not patch.is_off_the_sheet:
        return _volume(patch)
    return 0.2 * _volume(patch)


def _can_improve(question: Question, patch: Patch) -> bool:
    if patch.to_split is None or not question.inputs:
        return False
    if not patch.at_an_edge:
        narrowest = _NARROWEST
    elif question.plan.is_slow:
        narrowest = _NARROWEST_AT_A_SLOW_EDGE
    else:
        other_widths = np.delete(patch.widths, patch.to_split)
        is_at_one_value = (other_widths >= 1 / 4).all()
        narrowest = _NARROWEST_AT_AN_END if is_at_one_value else _NARROWEST_ALONG_AN_EDGE
    return bool(patch.widths[patch.to_split] > narrowest)


def _halves(patch: Patch) -> list[_Box]:
    is_split = np.arange(len(patch.low)) == patch.to_split
    middle = (patch.low + patch.high) / 2
    return [
        _Box(patch.low, np.where(is_split, middle, patch.high), patch),
        _Box(np.where(is_split, middle, patch.low), patch.high, patch),
    ]


class _Asker:
    """Asks the model only once for each point, which halves and neighbors share."""

    def __init__(self, question: Question) -> None:
        self._question = question
        self._known: dict[bytes, _Reply] = {}  # by the bytes of the point
        self._trials = _SLOW_TRIALS if question.plan.is_slow else _TRIALS

    @property
    def halvings_left(self) -> int:
        """How many more patches may be halved, within the limit on computed points."""
        plan, inputs = self._question.plan, len(self._question.inputs)
        if plan.is_slow:
            most_points = _MOST_SIMULATED_POINTS[inputs]
        else:
            most_points = _MOST_SOLVED_POINTS if plan.inversions else _MOST_POINTS
        new_nodes_of_a_half: int = 2 * SIDE**inputs // SIDE  # two of every five
        return (most_points - len(self._known)) // (2 * (new_nodes_of_a_half + self._trials))

    def patches(self, boxes: list[_Box]) -> list[Patch]:
        """Compute the new points of all the boxes in one call, and test each box."""
        points: dict[bytes, Floats] = {}
        guesses: dict[bytes, float] = {}
        for box in boxes:
            its_points = self._points_in(box)
            for point, guess in zip(its_points, self._guesses(box.parent, its_points), strict=True):
                key = point.tobytes()
                if key not in self._known:
                    points[key] = point
                    guesses[key] = guess
        replies = ask(self._question, np.array(list(points.values())), np.array(list(guesses.values())))
        for key, value, use, doubt in zip(points, replies.values, replies.uses, replies.doubts, strict=True):
            self._known[key] = _Reply(value, use, doubt)
        return [tested(self._question, box.low, box.high, self._replies(box)) for box in boxes]

    def _points_in(self, box: _Box | Patch) -> Floats:
        return box.low + points_of_a_patch(len(box.low), self._trials) * (box.high - box.low)

    def _replies(self, box: _Box | Patch) -> Replies:
        replies = [self._known[point.tobytes()] for point in self._points_in(box)]
        return Replies(
            values=np.array([reply.value for reply in replies]),
            uses=np.array([reply.use for reply in replies]),
            doubts=np.array([reply.doubt for reply in replies], dtype=object),
        )

    def _guesses(self, parent: Patch | None, points: Floats) -> Floats:
        """Interpolate in the parent patch, which spares a slow inverse most of its search."""
        plan = self._question.plan
        if parent is None or not (plan.is_slow and plan.inversions):
            return np.full(len(points), np.nan)
        at_the_nodes = self._replies(parent).values[: -self._trials]
        return np.asarray(lagrange_weights((points - parent.low) / parent.widths) @ at_the_nodes)
