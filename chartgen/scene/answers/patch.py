"""One box of a question's inputs, with five computed values along each side, and how far they can be trusted.

A phone lays a polynomial of the fourth degree through the values. Two tests bound its error. A parabola through every
other value must predict those between, which a kink or a jump does not pass. And the polynomial itself must predict
the model's answers at trial points, which lie off the grid.
"""

from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.answers.asking import Replies
from chartgen.scene.answers.data import Question

SIDE = 5
_TOLERANCE = 0.004  # 0.5 %, less room for the rounding of the last digit that is shown
_NODES = np.linspace(0, 1, SIDE)
_PARABOLA = np.array([[8, 0, 0, 0, 0], [3, 0, 6, 0, -1], [0, 0, 8, 0, 0], [-1, 0, 6, 0, 3], [0, 0, 0, 0, 8]]) / 8
# The largest miss at the tested points is multiplied by these. The first covers a kink between them, the second a jump.
_MARGIN, _MARGIN_OF_A_USE = 2.0, 3.0
_LEAST_ERROR, _LEAST_ERROR_OF_A_USE = 1e-5, 0.005
_WIDEST_UNJUDGED = 0.02  # of the allowance, on either side of it
_PLAINLY_FAILS = 1.1
_SMALLEST_TEMPERATURE = 5.0  # degrees: an error is relative to this where the answer is nearer to zero
_SMALLEST_SHARE = 0.02  # of a linear scale, likewise


@dataclass(frozen=True, eq=False)
class Patch:
    low: Floats  # its corners, as shares of each input's span
    high: Floats
    values: Floats | None = None  # None where there is no checked answer
    in_logs: bool = False  # the polynomial goes through the logarithms of the values
    error: float = 0.0  # relative to the answer, or to `smallest_answer` if that is more
    uses: Floats | None = None  # logarithms of the share of the rule's allowance; None where there is no verdict
    use_error: float = 0.0  # of such a logarithm
    doubt: str = ""
    is_off_the_sheet: bool = False
    to_split: int | None = None  # the input along which halving would improve it
    at_an_edge: bool = False  # of the answers, the verdicts or the valid range, which no halving will remove


def smallest_answer(question: Question) -> float:
    """No relative error can be kept through zero, so nearer to it than this the error is absolute."""
    answer = question.answer
    if question.words.model.by_name[answer.name].dimension == "temperature":
        return _SMALLEST_TEMPERATURE
    if question.is_logarithmic and answer.low > 0:
        return answer.low
    return _SMALLEST_SHARE * (answer.high - answer.low)


@cache
def points_of_a_patch(inputs: int, trials: int) -> Floats:
    """A row for each node and then for each trial. Those are in the outer quarters, where a polynomial strays most."""
    nodes = np.array(list(product(_NODES, repeat=inputs))).reshape(SIDE**inputs, inputs)
    spread = (np.arange(1, trials + 1)[:, None] * np.sqrt([2, 3, 5, 7, 11, 13][:inputs])) % 1
    return np.vstack([nodes, np.where(spread < 0.5, 0.03 + 0.36 * spread, 0.61 + 0.36 * spread)])


def lagrange_weights(points: Floats) -> Floats:
    """What each node's value counts for at each point. `points` has a row of shares of the patch for each."""
    weights = np.ones((len(points), 1))
    for shares in points.T:
        along = np.ones((len(points), SIDE))
        for node, other in product(range(SIDE), repeat=2):
            if node != other:
                along[:, node] *= (shares - _NODES[other]) / (_NODES[node] - _NODES[other])
        weights = (weights[:, :, None] * along[:, None, :]).reshape(len(points), -1)
    return weights


@np.errstate(all="ignore")
def tested(question: Question, low: Floats, high: Floats, replies: Replies) -> Patch:
    """`replies` are those at `points_of_a_patch`."""
    values, uses, doubts = replies
    found, answer = values[~np.isnan(values)], question.answer
    if not found.size:
        return Patch(low, high)
    if (found < answer.low).all() or (found > answer.high).all():
        edge = _across_the_edge(np.isnan(values), low, high)
        return Patch(low, high, is_off_the_sheet=True, to_split=edge, at_an_edge=True)
    if found.size < values.size:
        return Patch(low, high, to_split=_across_the_edge(np.isnan(values), low, high), at_an_edge=True)

    sizes = np.maximum(np.abs(values), smallest_answer(question))
    fits = [(*_largest_miss(values, sizes, high - low), False)]
    if (values > 0).all():
        fits.append((*_largest_miss(np.log(values), sizes / values, high - low, is_a_log=True), True))
    miss, worst_input, in_logs = min(fits)
    # A limit is moved to its safe side by its error, so it may be off by twice that.
    if not _MARGIN * miss * (2 if question.toward else 1) <= _TOLERANCE:
        return Patch(low, high, to_split=worst_input)

    nodes = SIDE ** len(low)
    edge = _across_the_edge(doubts != "", low, high)
    log_uses, use_error, coarse_input = None, 0.0, None
    if question.is_judged and np.isnan(uses).any():
        edge = _across_the_edge(np.isnan(uses), low, high) if edge is None else edge
    elif question.is_judged:
        log_uses, use_error, coarse_input = _tested_uses(uses, high - low)
    return Patch(
        low,
        high,
        values=(np.log(values) if in_logs else values)[:nodes],
        in_logs=in_logs,
        error=max(_MARGIN * miss, _LEAST_ERROR),
        uses=log_uses,
        use_error=use_error,
        doubt=next(filter(None, doubts), ""),
        to_split=coarse_input if edge is None else edge,
        at_an_edge=edge is not None,
    )


def _tested_uses(uses: Floats, widths: Floats) -> tuple[Floats, float, int | None]:
    """Their logarithms, the error of those, and the input to halve if that error leaves too much unjudged."""
    nodes, logs = SIDE ** len(widths), np.log(np.clip(uses, 1e-3, 1e3))
    if uses.min() > _PLAINLY_FAILS:  # how far beyond the allowance does not matter, and it may be infinitely far
        return np.full(nodes, logs.min()), _LEAST_ERROR_OF_A_USE, None
    miss, worst_input = _largest_miss(logs, np.ones(logs.size), widths)
    error = max(_MARGIN_OF_A_USE * miss, _LEAST_ERROR_OF_A_USE)
    is_too_coarse = error > _WIDEST_UNJUDGED and logs.max() + error > 0
    return logs[:nodes], error, worst_input if is_too_coarse else None


def _largest_miss(values: Floats, sizes: Floats, widths: Floats, is_a_log: bool = False) -> tuple[float, int]:
    """That of both tests, relative to `sizes`; and the input along which the parabolas miss most."""
    count = len(widths)
    nodes, shape = SIDE**count, (SIDE,) * count
    grid = values[:nodes].reshape(shape)

    def along(array: Floats, axis: int) -> Floats:
        return np.moveaxis(np.tensordot(_PARABOLA, array, (1, axis)), 0, axis)

    def miss(predicted: Floats) -> float:
        off = predicted.ravel() - values[: predicted.size]
        return float(np.max((np.expm1(np.abs(off)) if is_a_log else np.abs(off)) / sizes[: predicted.size]))

    by_input, parabolas = [miss(along(grid, axis)) for axis in range(count)], grid
    for axis in range(count):
        parabolas = along(parabolas, axis)
    at_the_trials = _weights_of_trials(count, values.size - nodes) @ values[:nodes]
    largest = miss(np.concatenate([parabolas.ravel(), at_the_trials]))
    only_a_trial_missed = max(by_input, default=0) < largest / 10
    return largest, int(np.argmax(widths if only_a_trial_missed else by_input)) if count else 0


@cache
def _weights_of_trials(inputs: int, trials: int) -> Floats:
    return lagrange_weights(points_of_a_patch(inputs, trials)[SIDE**inputs :])


def _across_the_edge(marked: np.ndarray, low: Floats, high: Floats) -> int | None:
    """The input that crosses the edge of the marked points most often. None if all or none are marked."""
    if marked.all() or not marked.any():
        return None
    grid = marked[: SIDE ** len(low)].reshape((SIDE,) * len(low))
    crossings = [np.diff(grid, axis=axis).sum() for axis in range(len(low))]
    return int(np.argmax(np.array(crossings) + (high - low) / 2))
