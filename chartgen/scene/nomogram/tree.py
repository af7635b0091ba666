"""Find the tree of steps that leads from a nomogram's inputs to its answer, or read it from the spec's `steps`."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations

from chartgen.errors import BadParts, InputError, error_at, listing
from chartgen.language import say
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.separation import Separation

# Tangles: one that no reader could see, one that is still worth a warning, and one that the spec may insist on.
_UNSEEN, _SLIGHT, _GROSS = 0.003, 0.02, 0.2
_UNEQUAL = 6  # among inputs whose influences differ by more than this factor, the weakest are joined first


@dataclass(frozen=True)
class Join:
    """One step: what it finds from its parts. A turning line has no name, and an input has no parts."""

    name: str
    parts: tuple["Join", ...] = ()

    @property
    def members(self) -> list[str]:
        """The nearest named quantities from which it follows."""
        return [name for part in self.parts for name in ([part.name] if part.name else part.members)]

    @property
    def joins(self) -> list["Join"]:
        """All within it, and last itself."""
        return [*(join for part in self.parts for join in part.joins), self]


@dataclass(frozen=True)
class Finder:
    quantities: Quantities
    listed: Sequence[str]  # intermediates that must get a scale
    named: Sequence[str]  # those that get one where it saves a turning line
    spare: Sequence[str]  # those that get one only if nothing else will do
    grids: Sequence[Collection[str]]

    def tree(self, result: str) -> Join:
        """Raises InputError if some of the inputs do not separate."""
        if result in self.quantities.inputs:
            return Join(result)
        members = self._members(result)
        if len(members) < 2:
            raise InputError(say("nomogram.one_source", name=result, source=members[0]))
        if len(members) == 2:
            return Join(result, tuple(map(self.tree, members)))
        found = self.quantities.separation(members, result)
        with suppress(_Tangled):
            return self._joined(result, members, found, loosely=False)
        for others in self._other_members(result, members):
            with suppress(InputError):
                return self._without(others[0])._through(result, others)
        return self._joined(result, members, found, loosely=True)

    def _through(self, result: str, members: Sequence[str]) -> Join:
        if len(members) == 2:
            return Join(result, tuple(map(self.tree, members)))
        return self._joined(result, members, self.quantities.separation(members, result), loosely=False)

    def _without(self, name: str) -> "Finder":
        """Once one spare intermediate has a scale, the others may have theirs too."""
        spare = [other for other in self.spare if other != name]
        return replace(self, named=[*spare, *self.named], spare=spare)

    def _members(self, result: str) -> list[str]:
        """The inputs on which it depends, with intermediates in the place of as many as can be."""
        members = self.quantities.sources(result)
        for name in self._before(result, [*reversed(self.listed), *reversed(self.named)]):
            sources = self.quantities.sources(name)
            fewer = next(self._with(name, result, members), None)
            is_clean = fewer and set(sources) <= set(members) and not set(sources) & set(fewer)
            if fewer and (is_clean or name in self.listed):
                members = fewer
        return members

    def _other_members(self, result: str, members: Sequence[str]) -> Iterator[list[str]]:
        """Sets in which an intermediate stands for some of the members, the smallest first. It heads each."""
        if self.quantities.survey.relation.is_slow or any(set(grid) <= set(members) for grid in self.grids):
            return
        names = [name for name in dict.fromkeys([*self.listed, *self.named, *self.spare]) if name not in members]
        options = [
            [name, *(other for other in fewer if other != name)]
            for name in self._before(result, names)
            for fewer in self._with(name, result, members)
        ]
        yield from sorted(options, key=lambda option: (len(option), len(self.quantities.sources(option[0]))))

    def _before(self, result: str, names: Sequence[str]) -> Iterator[str]:
        """Those that combine two or more of the result's inputs, and are more than the result in other units."""
        quantities, order = self.quantities, [*self.listed, self.quantities.answer]
        for name in names:
            if name == result or not quantities.add(name):
                continue
            sources, own = set(quantities.sources(name)), set(quantities.sources(result))
            is_later = result != quantities.answer and sources == own and _place(name, order) >= _place(result, order)
            if len(sources) > 1 and sources <= own and not is_later and not quantities.follows(result, [name]):
                yield name

    def _with(self, name: str, result: str, members: Sequence[str]) -> Iterator[list[str]]:
        """The smallest sets that settle the result, in which `name` replaces one or more of its own inputs."""
        sources = [member for member in members if member in self.quantities.sources(name)]
        for count in range(len(sources), 0, -1):
            sets = []
            for dropped in combinations(sources, count):
                fewer = [name if one == dropped[0] else one for one in members if one not in dropped[1:]]
                sets += [fewer] if self.quantities.follows(result, fewer) else []
            if sets:
                yield from sets
                return

    def _joined(self, result: str, members: Sequence[str], found: Separation, loosely: bool) -> Join:
        """Join parts that act together, until one is left. `loosely` allows grids, and a slight error."""
        parts: list[tuple[list[int], Join]] = [([number], Join(name)) for number, name in enumerate(members)]

        def inputs_of(group: Sequence[int]) -> list[int]:
            return [number for index in group for number in parts[index][0]]

        def groups(size: int, most: float) -> list[tuple[int, ...]]:
            possible = (g for g in combinations(range(len(parts)), size) if self._may_join([parts[i][1] for i in g]))
            return [group for group in possible if found.tangle(inputs_of(group)) <= most]

        def next_groups() -> list[tuple[int, ...]]:
            """A grid is exact, but it would be too thin to read where two of its three nearly act together."""
            if (exact := groups(2, _UNSEEN)) or not loosely:
                return exact
            near = groups(2, _SLIGHT)
            grids = [group for group in groups(3, _UNSEEN) if not any(set(pair) < set(group) for pair in near)]
            return grids or near or groups(3, _SLIGHT)

        influences = found.influences[found.influences > 0]
        is_unequal = len(members) > 3 and influences.max(initial=0) > _UNEQUAL * influences.min(initial=1)
        while len(parts) > 1:
            options = next_groups()
            if not options:
                smallest = next((g for size in range(3, len(parts)) for g in groups(size, _SLIGHT)), range(len(parts)))
                raise _Tangled(tangled([members[number] for number in inputs_of(smallest)], result))
            group = min(options, key=lambda g: found.influences[inputs_of(g)].sum()) if is_unequal else options[0]
            joined = inputs_of(group), Join("", tuple(parts[index][1] for index in group))
            parts = [
                joined if index == group[0] else part for index, part in enumerate(parts) if index not in group[1:]
            ]
        return self._filled(replace(parts[0][1], name=result))

    def _may_join(self, parts: Sequence[Join]) -> bool:
        """The two variables of a grid stay together, and a grid is made of inputs."""
        names = {part.name for part in parts}
        if len(parts) == 3 and len(names.intersection(self.quantities.inputs)) < 2:
            return False
        return all(names.issuperset(grid) or names.isdisjoint(grid) for grid in self.grids)

    def _filled(self, join: Join) -> Join:
        """With the trees of the named members."""
        parts = (self.tree(part.name) if part.name else self._filled(part) for part in join.parts)
        return replace(join, parts=tuple(parts))


class _Tangled(InputError):
    pass


def tangled(names: Sequence[str], result: str) -> str:
    return say("nomogram.tangled", names=listing(names), answer=result)


def _place(name: str, order: Sequence[str]) -> int:
    return order.index(name) if name in order else -1


def tree_of_steps(steps: Sequence[Sequence[str]], quantities: Quantities, grids: Sequence[Collection[str]]) -> Join:
    """A step that finds no variable ends on a turning line. One that names too few starts from the last such lines."""
    known = {name: Join(name) for name in quantities.inputs}
    waiting: list[Join] = []
    for number, step in enumerate(steps):
        new = [name for name in step if name not in known]
        parts = [known[name] for name in step if name in known]
        marks = len(parts) - any(set(grid) <= set(step) for grid in grids if len(parts) + len(waiting) > 2)
        if len(new) > 1:
            raise BadParts([error_at(("steps", number), say("nomogram.step_with_unknowns", names=listing(new)))])
        if len(parts) > 3 or marks + len(waiting) < 2:
            raise BadParts([error_at(("steps", number), say("nomogram.step_of_three"))])
        for _ in range(2 - marks):
            parts.insert(0, waiting.pop())
        join = Join(new[0] if new else "", tuple(parts))
        if not join.name:
            waiting.append(join)
            continue
        if message := _why_untrue(join, quantities):
            raise BadParts([error_at(("steps", number), message)])
        known[join.name] = join
    if waiting or quantities.answer not in known:
        raise BadParts([error_at(("steps",), say("nomogram.steps_end_early", name=quantities.answer))])
    return known[quantities.answer]


def _why_untrue(join: Join, quantities: Quantities) -> str:
    members = list(dict.fromkeys(join.members))
    if len(members) < len(join.members):
        return say("nomogram.twice_before_a_scale", name=max(members, key=join.members.count))
    if not quantities.follows(join.name, members):
        return say("nomogram.does_not_follow", name=join.name, names=listing(members))
    waiting = [part for part in join.parts if not part.name]
    found = quantities.separation(members, join.name) if waiting else None
    while waiting and found:
        turning = waiting.pop()
        if found.tangle([members.index(name) for name in turning.members]) > _GROSS:
            return say("nomogram.not_together", names=listing(turning.members), answer=join.name)
        waiting += [part for part in turning.parts if not part.name]
    return ""
