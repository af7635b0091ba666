"""Choose a nomogram's geometry: the simplest that is true."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.layout.nomogram.design.curved import fit
from chartgen.layout.nomogram.design.curved.determinant import curves_of
from chartgen.layout.nomogram.design.curved.free_curves import best_view, free_curves
from chartgen.layout.nomogram.design.curved.several_steps import best_columns, curved_steps
from chartgen.layout.nomogram.design.curved.smoothing import smoothed
from chartgen.layout.nomogram.design.slanted.projection import slanted
from chartgen.layout.nomogram.design.upright.arrangement import arranged
from chartgen.layout.nomogram.design.upright.construction import Construction, Constructor
from chartgen.layout.nomogram.design.upright.forms import Pivot, unevenness
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Track
from chartgen.scene.nomogram.tree import tangled

# Errors, as multiples of the goal: one that shows a form to be the relation's own, one that is good enough for many
# steps, and one that would be refused.
_EXACT, _GOOD_ENOUGH, _TOO_FAR = 0.4, 7, 35
_FINE_ENOUGH, _SIMPLER = 3.0, 1.5  # above this coarseness, a less simple shape may win, if it is so much finer
_NUMBERS = 10.0  # mm between two scales
_ONE_LINE = 1.0  # mm; scales that are closer cannot be told apart
_STUB, _SHORT_ENOUGH = 0.3, 0.18  # of the height
_EVEN_ENOUGH = 0.6  # an answer's scale that is more uneven reads better if it is slightly curved


def design(task: DesignTask, not_monotonic: str) -> Shape:
    """Only exact forms can show an answer that rises with an input here and falls with it there."""
    if not task.layings:
        return Shape(task, {0: Track.straight((0, 0), (0, 1), task.ends[0])})
    constructor = Constructor(task)
    is_one_laying = len(task.scales) == 3 and not task.layings[0].grid
    search = _of_three_scales if is_one_laying else _of_several_steps
    true: list[tuple[float, Shape]] = []
    untrue = []
    for shape, allowed in search(task, constructor, is_monotonic=not not_monotonic):
        if shape is None:
            continue
        if shape.largest_error() > allowed * task.goal:
            untrue.append(shape)
            continue
        if true and is_one_laying and shape.blocks:  # a block alone is no nomogram, so it is the last resort
            if all(earlier.narrowest_gap < _ONE_LINE for _, earlier in true):
                return shape
            break
        coarseness, awkwardness = shape.coarseness(), _awkwardness(shape)
        if coarseness <= _FINE_ENOUGH * (2 if is_one_laying else 1) and awkwardness == 1:
            return shape
        true.append((coarseness * awkwardness * _SIMPLER ** len(true), shape))
    if true:
        return min(true, key=lambda attempt: attempt[0])[1]
    if untrue and not not_monotonic:
        return min(untrue, key=Shape.largest_error)  # the caller says by how much it misses
    if is_one_laying:
        raise InputError(not_monotonic)
    laying = constructor.without_a_form()
    names = [name for number in laying.known for name in names_behind(task, number)]
    if len(laying.known) == 3:
        raise InputError(tangled(names, task.scales[-1].name))
    raise InputError(not_monotonic or say("nomogram.narrow_the_step", names=listing(names)))


def _awkwardness(shape: Shape) -> float:
    """1 for a sound shape. More for a stub, and for three scales of which two run together."""
    task = shape.task
    stub = max(1.0, _SHORT_ENOUGH * task.height / (shape.shortest + 1e-9))
    if len(task.scales) > 3 or shape.blocks:
        return stub**2
    return (stub * max(1.0, _NUMBERS / 2 * task.lettering / (shape.narrowest_gap + 1e-9))) ** 2


def names_behind(task: DesignTask, number: int) -> list[str]:
    """A scale's own name; for a turning line, those of the scales that lead to it."""
    if name := task.scales[number].name:
        return [name]
    (laying,) = (laying for laying in task.layings if laying.found == number)
    return [name for known in laying.known for name in names_behind(task, known)]


_Attempts = Iterator[tuple[Shape | None, float]]
"""Shapes from the simplest on, each with the error that it may have, as a multiple of the goal."""


def _of_three_scales(task: DesignTask, constructor: Constructor, is_monotonic: bool) -> _Attempts:
    columns, answer = fit.columns_as_listed(task), 2
    if is_monotonic:
        parallel = fit.parallel(task, columns)
        if parallel.error <= task.goal:
            yield _without_a_stub(task, fit.as_drawn(parallel.shape), fit.parallel), 1
    yield slanted(task), 1
    two_straight = constructor.best(with_ladders=False, with_blocks=False)
    graduations = two_straight.forms[0].graduations if two_straight else {}
    if answer not in graduations or unevenness(task, answer, graduations[answer]) < _EVEN_ENOUGH:
        yield _arranged(task, two_straight), _EXACT
    curved = None
    if is_monotonic:
        curved = _without_a_stub(task, fit.as_drawn(fit.curved(task, columns, [parallel]).shape), fit.curved)
        if any(scale.has_words for scale in task.scales):  # a few words leave the other scales free to wander
            yield smoothed(curved), 3
        if not curved.is_hooked:
            yield curved, 3
    yield _arranged(task, two_straight), 3
    if two_straight and isinstance(form := two_straight.forms[0], Pivot):
        seen = best_view(task, curves_of(form))
        yield seen if seen and not seen.is_hooked and seen.shortest > _SHORT_ENOUGH * task.height else None, 3
    if curved and not curved.is_hooked:
        yield curved, _GOOD_ENOUGH
    yield free_curves(task), _GOOD_ENOUGH
    if curved and curved.is_hooked:
        yield smoothed(curved), _GOOD_ENOUGH
    yield curved, _TOO_FAR
    yield _arranged(task, constructor.best(with_ladders=False, with_blocks=True)), _GOOD_ENOUGH


def _of_several_steps(task: DesignTask, constructor: Constructor, is_monotonic: bool) -> _Attempts:
    # Among four scales that show all their answers, a slight curve is less trouble than a ladder.
    is_simple = has_one_turning_line(task) and task.ends[-1] == (-1, 1)
    yield _arranged(task, constructor.best(with_ladders=not is_simple, with_blocks=False)), _GOOD_ENOUGH
    if is_monotonic and not any(laying.grid or len(laying.known) == 3 for laying in task.layings):
        if is_simple:
            curved = fit.as_drawn(fit.curved(task, fit.columns_as_listed(task)).shape)
            yield _without_a_stub(task, curved, fit.curved), _GOOD_ENOUGH
        elif not constructor.best(with_ladders=False, with_blocks=True) or not task.turning:
            yield curved_steps(task), _GOOD_ENOUGH
    yield _arranged(task, constructor.best(with_ladders=True, with_blocks=True)), _GOOD_ENOUGH


def has_one_turning_line(task: DesignTask) -> bool:
    """And four scales."""
    return len(task.scales) == 5 and len(task.listed) == 4 and len(task.turning) == 1


def _arranged(task: DesignTask, construction: Construction | None) -> Shape | None:
    return arranged(task, construction) if construction else None


def _without_a_stub(task: DesignTask, shape: Shape, method: Callable[[DesignTask, fit.Columns], fit.Fitted]) -> Shape:
    """Evenly spaced in the order asked for, unless that makes a stub of a scale and other places do not."""
    if shape.shortest > _STUB * task.height:
        return shape
    columns = {number: x for (number, _), x in best_columns(task).items()}
    as_exactly = replace(task, goal=min(task.goal, max(shape.largest_error(), _EXACT * task.goal / 10)))
    other = fit.as_drawn(method(as_exactly, columns).shape)
    is_as_true = other.largest_error() <= max(task.goal, shape.largest_error()) and not other.is_hooked
    has_room = other.narrowest_gap > _NUMBERS * task.lettering
    return other if is_as_true and has_room and other.shortest > 1.3 * shape.shortest else shape
