"""Read the tree of steps from a spec's `steps`, and check it against the model."""

from collections.abc import Collection, Sequence

from chartgen.errors import BadParts, error_at, listing
from chartgen.language import say
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.tree import Join

_GROSS = 0.2  # a larger tangle is refused, even though the spec insists on the step


def tree_of_steps(steps: Sequence[Sequence[str]], quantities: Quantities, grids: Sequence[Collection[str]]) -> Join:
    """Return the tree that the steps describe. Raises BadParts, with the step, if they do not lead to the answer.

    A step that finds no variable ends on a turning line. One that names too few starts from the last such lines.
    """
    known = {name: Join(name) for name in quantities.inputs}
    open_turning_lines: list[Join] = []
    for index, step in enumerate(steps):
        unknown = [name for name in step if name not in known]
        parts = [known[name] for name in step if name in known]
        marks = len(parts)
        if len(parts) + len(open_turning_lines) > 2 and any(set(grid) <= set(step) for grid in grids):
            marks -= 1  # the two variables of a grid make one mark
        if len(unknown) > 1:
            raise _bad_step(index, say("nomogram.step_with_unknowns", names=listing(unknown)))
        if len(parts) > 3 or marks + len(open_turning_lines) < 2:
            raise _bad_step(index, say("nomogram.step_of_three"))
        for _ in range(2 - marks):
            parts.insert(0, open_turning_lines.pop())
        if not unknown:
            open_turning_lines.append(Join("", tuple(parts)))
            continue
        join = Join(unknown[0], tuple(parts))
        if message := _why_untrue(join, quantities):
            raise _bad_step(index, message)
        known[join.name] = join
    if open_turning_lines or quantities.answer not in known:
        raise BadParts([error_at(("steps",), say("nomogram.steps_end_early", name=quantities.answer))])
    return known[quantities.answer]


def _bad_step(index: int, message: str) -> BadParts:
    return BadParts([error_at(("steps", index), message)])


def _why_untrue(join: Join, quantities: Quantities) -> str:
    """Say why a named quantity cannot be read in this way, or return "" if it can."""
    members = join.members
    if len(set(members)) < len(members):
        return say("nomogram.twice_before_a_scale", name=max(members, key=members.count))
    if not quantities.follows(join.name, members):
        return say("nomogram.does_not_follow", name=join.name, names=listing(members))
    unchecked = _turning_lines_of(join)
    if not unchecked:
        return ""
    separation = quantities.separation(members, join.name)
    while unchecked:
        turning_line = unchecked.pop()
        if separation.tangle([members.index(name) for name in turning_line.members]) > _GROSS:
            return say("nomogram.not_together", names=listing(turning_line.members), answer=join.name)
        unchecked += _turning_lines_of(turning_line)
    return ""


def _turning_lines_of(join: Join) -> list[Join]:
    return [part for part in join.parts if not part.name]
