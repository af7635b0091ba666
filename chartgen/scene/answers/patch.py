"""One box of a question's inputs, with its computed values and how far they can be trusted."""

from dataclasses import dataclass, replace

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.answers.asking import Replies
from chartgen.scene.answers.data import Question
from chartgen.scene.answers.grid import SIDE, input_across_the_edge, largest_miss

_TOLERANCE = 0.004  # 0.5 %, less room for the rounding of the last digit that is shown
_MARGIN = 2.0  # times the largest miss at the tested points; it covers a kink between them
_LEAST_ERROR = 1e-5
_SMALLEST_TEMPERATURE = 5.0  # degrees: an error is relative to this where the answer is nearer to zero
_SMALLEST_SHARE = 0.02  # of a linear scale, likewise

# A use is the share of the rule's allowance that the product takes.
_MARGIN_OF_A_USE = 3.0  # it covers a jump too
_LEAST_ERROR_OF_A_USE = 0.005
_WIDEST_UNJUDGED = 0.02  # of the allowance, on either side of it
_PLAINLY_FAILS = 1.1
_RANGE_OF_USES = (1e-3, 1e3)  # which keeps their logarithms finite


@dataclass(frozen=True, eq=False)
class Patch:
    low: Floats  # its corners, as shares of each input's span
    high: Floats
    values: Floats | None = None  # at the nodes; None where there is no checked answer
    in_logs: bool = False  # the polynomial goes through the logarithms of the values
    error: float = 0.0  # relative to the answer, or to `smallest_answer` if that is more
    uses: Floats | None = None  # their logarithms at the nodes; None where there is no verdict
    use_error: float = 0.0  # of such a logarithm
    doubt: str = ""
    is_off_the_sheet: bool = False
    to_split: int | None = None  # the input along which halving would improve it
    at_an_edge: bool = False  # of the answers, the verdicts or the valid range, which no halving will remove

    @property
    def widths(self) -> Floats:
        return self.high - self.low


def smallest_answer(question: Question) -> float:
    """Return the size of answer below which the error is absolute, since no relative error can be kept through zero."""
    answer = question.answer
    if question.words.model.by_name[answer.name].dimension == "temperature":
        return _SMALLEST_TEMPERATURE
    if question.is_logarithmic and answer.low > 0:
        return answer.low
    return _SMALLEST_SHARE * (answer.high - answer.low)


@np.errstate(all="ignore")
def tested(question: Question, low: Floats, high: Floats, replies: Replies) -> Patch:
    """Make a patch of the replies at `points_of_a_patch`. It has values only if they can be interpolated."""
    is_missing = np.isnan(replies.values)
    if is_missing.all():
        return Patch(low, high)
    answers = replies.values[~is_missing]
    is_off_the_sheet = bool((answers < question.answer.low).all() or (answers > question.answer.high).all())
    if is_off_the_sheet or is_missing.any():
        edge = input_across_the_edge(is_missing, high - low)
        return Patch(low, high, is_off_the_sheet=is_off_the_sheet, to_split=edge, at_an_edge=True)

    patch = _with_values(Patch(low, high), question, replies.values)
    if patch.values is None:
        return patch
    edge = input_across_the_edge(replies.doubts != "", patch.widths)
    if question.is_judged:
        is_unjudged = np.isnan(replies.uses)
        if not is_unjudged.any():
            patch = _with_uses(patch, replies.uses)
        elif edge is None:
            edge = input_across_the_edge(is_unjudged, patch.widths)
    patch = replace(patch, doubt=next((doubt for doubt in replies.doubts if doubt), ""))
    return patch if edge is None else replace(patch, to_split=edge, at_an_edge=True)


def _with_values(patch: Patch, question: Question, values: Floats) -> Patch:
    """Add the values or their logarithms, whichever interpolate better. If neither will do, say what to halve."""
    sizes = np.maximum(np.abs(values), smallest_answer(question))
    miss = largest_miss(values, sizes, patch.widths)
    in_logs = False
    if (values > 0).all():
        miss_in_logs = largest_miss(np.log(values), sizes / values, patch.widths, are_logs=True)
        if miss_in_logs < miss:
            miss = miss_in_logs
            in_logs = True
    error = _MARGIN * miss.size
    # A limit is moved to its safe side by its error, so it may be off by twice that.
    is_close_enough = (2 * error if question.toward else error) <= _TOLERANCE
    if not is_close_enough:
        return replace(patch, to_split=miss.worst_input)
    kept = np.log(values) if in_logs else values
    return replace(patch, values=kept[: SIDE ** len(patch.low)], in_logs=in_logs, error=max(error, _LEAST_ERROR))


def _with_uses(patch: Patch, uses: Floats) -> Patch:
    """Add the uses and their error. Say what to halve if that error leaves too much unjudged."""
    node_count = SIDE ** len(patch.low)
    logs = np.log(np.clip(uses, *_RANGE_OF_USES))
    if uses.min() > _PLAINLY_FAILS:  # how far beyond the allowance does not matter, and it may be infinitely far
        return replace(patch, uses=np.full(node_count, logs.min()), use_error=_LEAST_ERROR_OF_A_USE)
    miss = largest_miss(logs, np.ones(logs.size), patch.widths)
    error = max(_MARGIN_OF_A_USE * miss.size, _LEAST_ERROR_OF_A_USE)
    may_reach_the_limit = logs.max() + error > 0
    to_split = miss.worst_input if error > _WIDEST_UNJUDGED and may_reach_the_limit else None
    return replace(patch, uses=logs[:node_count], use_error=error, to_split=to_split)
