"""Choose a nomogram's geometry: the simplest that is accurate and easy to read.

The methods are tried from the simplest on, and the first sound shape is taken. For three scales the order is parallel
lines, slanted lines, two lines and a curve, three curves, and last a block of curves. For several steps it is upright
scales, curved scales, and last blocks of curves.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.layout.nomogram.design.curved import fit
from chartgen.layout.nomogram.design.curved.determinant import curves_of
from chartgen.layout.nomogram.design.curved.free_curves import best_view, free_curves
from chartgen.layout.nomogram.design.curved.parameters import Columns
from chartgen.layout.nomogram.design.curved.several_steps import best_columns, curved_steps
from chartgen.layout.nomogram.design.curved.smoothing import smoothed
from chartgen.layout.nomogram.design.slanted.projection import slanted
from chartgen.layout.nomogram.design.upright.arrangement import arranged
from chartgen.layout.nomogram.design.upright.construction import Construction, Constructor
from chartgen.layout.nomogram.design.upright.forms import Pivot
from chartgen.layout.nomogram.design.upright.graduations import unevenness
from chartgen.layout.nomogram.geometry.shape import Shape, most_accurate
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.scene.nomogram.tree import tangled

# Errors, as multiples of the goal.
_EXACT = 0.4  # shows that the relation really has the form that was tried
_ON_GOAL = 1
_NEAR_GOAL = 3
_GOOD_ENOUGH = 7  # draws no warning
_TOO_FAR = 35  # more than this would be refused

_FINE_SEVERAL_STEPS, _FINE_THREE_SCALES = 3.0, 6.0  # a shape that is no coarser than this is taken at once
_SIMPLER = 1.5  # a less simple shape must be this many times finer to win
_ROOM_FOR_NUMBERS = 10.0  # mm between two scales
_ONE_LINE = 1.0  # mm; scales that are closer cannot be told apart
_SHORT, _STUB = 0.3, 0.18  # lengths of a scale, as shares of the height
_EVEN_ENOUGH = 0.6  # an answer's scale that is more uneven reads better if it is slightly curved


class _Attempt(NamedTuple):
    shape: Shape | None  # None if the method does not apply
    allowed_error: float  # as a multiple of the goal


class _Candidate(NamedTuple):
    cost: float
    shape: Shape


def design(task: DesignTask, not_monotonic: str) -> Shape:
    """Return the best shape for a task. It may still miss by too much, which is for the caller to judge.

    `not_monotonic` says where the answer rises with an input here and falls with it there, and is empty if it never
    does. Only exact forms can show such an answer. Raises InputError if no method gives a shape.
    """
    if not task.layings:  # a conversion is one upright line
        return Shape(task, {0: Track.straight((0, 0), (0, 1), task.ends[0])})
    constructor = Constructor(task)
    if task.is_three_plain_scales:
        attempts = _for_three_scales(task, constructor, is_monotonic=not not_monotonic)
    else:
        attempts = _for_several_steps(task, constructor, is_monotonic=not not_monotonic)
    best, inaccurate = _best_of(task, attempts)
    if not best and not not_monotonic:
        best = most_accurate(inaccurate)
    if not best:
        raise InputError(_why_no_shape(task, constructor, not_monotonic))
    return best


def _best_of(task: DesignTask, attempts: Iterator[_Attempt]) -> tuple[Shape | None, list[Shape]]:
    """Return the best accurate shape, and the inaccurate ones that were met. An attempt is made only if needed."""
    fine_enough = _FINE_THREE_SCALES if task.is_three_plain_scales else _FINE_SEVERAL_STEPS
    candidates: list[_Candidate] = []
    inaccurate = []
    for shape, allowed_error in attempts:
        if shape is None:
            continue
        if shape.largest_error > allowed_error * task.goal:
            inaccurate.append(shape)
            continue
        if candidates and task.is_three_plain_scales and shape.blocks:
            # A block alone is no nomogram, so it wins only over shapes whose scales lie on one another.
            if all(candidate.shape.narrowest_gap < _ONE_LINE for candidate in candidates):
                return shape, inaccurate
            break
        coarseness, awkwardness = shape.coarseness(), _awkwardness(shape)
        if coarseness <= fine_enough and awkwardness == 1:
            return shape, inaccurate
        candidates.append(_Candidate(coarseness * awkwardness * _SIMPLER ** len(candidates), shape))
    if not candidates:
        return None, inaccurate
    return min(candidates, key=lambda candidate: candidate.cost).shape, inaccurate


def _awkwardness(shape: Shape) -> float:
    """Return 1 for a sound shape, and more for one with a stub, or with three scales of which two run together."""
    task = shape.task
    shortness = max(1.0, _STUB * task.height / (shape.shortest + 1e-9))
    if len(task.scales) > 3 or shape.blocks:
        return shortness**2
    closeness = max(1.0, _ROOM_FOR_NUMBERS / 2 * task.lettering / (shape.narrowest_gap + 1e-9))
    return (shortness * closeness) ** 2


def _why_no_shape(task: DesignTask, constructor: Constructor, not_monotonic: str) -> str:
    if task.is_three_plain_scales:
        return not_monotonic
    laying = constructor.laying_without_a_form()
    names = task.variables_of(laying)
    if len(laying.known) == 3:
        return tangled(names, task.scales[-1].name)
    return not_monotonic or say("nomogram.narrow_the_step", names=listing(names))


def _for_three_scales(task: DesignTask, constructor: Constructor, is_monotonic: bool) -> Iterator[_Attempt]:
    """Yield shapes from the simplest on. Some come a second time, with a larger allowance."""
    arrange, smooth = _arranger(task), cache(smoothed)
    columns = fit.columns_as_listed(task)

    # Three straight lines.
    if is_monotonic:
        parallel = fit.parallel(task, columns)
        if parallel.error <= task.goal:
            yield _Attempt(_without_a_short_scale(task, parallel, fit.parallel), _ON_GOAL)
    yield _Attempt(slanted(task), _ON_GOAL)

    # Two upright lines and a curve, or three gentle curves.
    two_upright = constructor.best(with_ladders=False, with_blocks=False)
    if two_upright and not _has_an_uneven_answer(task, two_upright):
        yield _Attempt(arrange(two_upright), _EXACT)
    curved = None
    if is_monotonic:
        curved = _without_a_short_scale(task, fit.curved(task, columns, [parallel]), fit.curved)
        if any(scale.has_words for scale in task.scales):  # a few words leave the other scales free to wander
            yield _Attempt(smooth(curved), _NEAR_GOAL)
        if not curved.is_hooked:
            yield _Attempt(curved, _NEAR_GOAL)
    yield _Attempt(arrange(two_upright), _NEAR_GOAL)
    if two_upright and isinstance(two_upright.forms[0], Pivot):
        projected = best_view(task, curves_of(two_upright.forms[0]))
        if projected and not projected.is_hooked and projected.shortest > _STUB * task.height:
            yield _Attempt(projected, _NEAR_GOAL)

    # Curves of any shape.
    if curved and not curved.is_hooked:
        yield _Attempt(curved, _GOOD_ENOUGH)
    yield _Attempt(free_curves(task), _GOOD_ENOUGH)
    if curved and curved.is_hooked:
        yield _Attempt(smooth(curved), _GOOD_ENOUGH)
    yield _Attempt(curved, _TOO_FAR)

    yield _Attempt(arrange(constructor.best(with_ladders=False, with_blocks=True)), _GOOD_ENOUGH)


def _for_several_steps(task: DesignTask, constructor: Constructor, is_monotonic: bool) -> Iterator[_Attempt]:
    """Yield shapes from the simplest on."""
    arrange = _arranger(task)
    # Among four scales that show all their answers, a slight curve is less trouble than a ladder.
    is_simple = task.is_four_scales_and_a_turning_line and task.ends[task.answer] == (-1, 1)
    yield _Attempt(arrange(constructor.best(with_ladders=not is_simple, with_blocks=False)), _GOOD_ENOUGH)

    needs_a_grid = any(laying.grid or len(laying.known) == 3 for laying in task.layings)
    if is_monotonic and not needs_a_grid:
        if is_simple:
            fitted = fit.curved(task, fit.columns_as_listed(task))
            yield _Attempt(_without_a_short_scale(task, fitted, fit.curved), _GOOD_ENOUGH)
        elif not task.turning or not constructor.best(with_ladders=False, with_blocks=True):
            yield _Attempt(curved_steps(task), _GOOD_ENOUGH)

    yield _Attempt(arrange(constructor.best(with_ladders=True, with_blocks=True)), _GOOD_ENOUGH)


def _arranger(task: DesignTask) -> Callable[[Construction | None], Shape | None]:
    """Return a function that arranges a construction, and searches only once for each."""
    return cache(lambda construction: arranged(task, construction) if construction else None)


def _has_an_uneven_answer(task: DesignTask, construction: Construction) -> bool:
    graduation = construction.forms[0].graduations.get(task.answer)
    return graduation is not None and not unevenness(task, task.answer, graduation) < _EVEN_ENOUGH


def _without_a_short_scale(
    task: DesignTask, fitted: fit.Fitted, method: Callable[[DesignTask, Columns], fit.Fitted]
) -> Shape:
    """Return the fitted shape; or, if it has a short scale, a clearly better fit with the scales in other places."""
    shape = fit.as_drawn(fitted.shape)
    if shape.shortest > _SHORT * task.height:
        return shape
    columns = {place.number: x for place, x in best_columns(task).items()}
    goal = min(task.goal, max(shape.largest_error, _EXACT * task.goal / 10))  # an exact shape is to stay exact
    other = fit.as_drawn(method(replace(task, goal=goal), columns).shape)
    is_as_accurate = other.largest_error <= max(task.goal, shape.largest_error)
    is_legible = not other.is_hooked and other.narrowest_gap > _ROOM_FOR_NUMBERS * task.lettering
    is_clearly_longer = other.shortest > 1.3 * shape.shortest
    return other if is_as_accurate and is_legible and is_clearly_longer else shape
