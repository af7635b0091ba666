"""Find the tree of steps that leads from a nomogram's inputs to its answer.

The answer's members are the quantities that it is read from: at first all the inputs. Intermediates that are to have a
scale take the place of their own inputs. Members that act together (see `separation`) are then joined two at a time,
each pair on a turning line, until one is left. Each intermediate gets a tree of its own in the same way.

If the members do not separate, other intermediates of the model are tried, which may mean reading an input twice. The
last resort is a grid of two inputs, or a slight error.
"""

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import combinations
from typing import NamedTuple

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.separation import Separation

_UNSEEN = 0.003  # a tangle that no reader could see
_SLIGHT = 0.02  # a tangle that is allowed as a last resort
_UNEQUAL = 6  # among members whose influences differ by more than this factor, the weakest are joined first


@dataclass(frozen=True)
class Join:
    """One step: what it finds from its parts. A turning line has no name, and an input has no parts."""

    name: str
    parts: tuple["Join", ...] = ()

    @property
    def members(self) -> list[str]:
        """The nearest named quantities from which it follows."""
        names = []
        for part in self.parts:
            names += [part.name] if part.name else part.members
        return names

    @property
    def names(self) -> list[str]:
        """Every named quantity in the tree, once each, and its own last."""
        names = []
        for part in self.parts:
            names += part.names
        if self.name:
            names.append(self.name)
        return list(dict.fromkeys(names))


class _Tangled(InputError):
    """Some members do not separate."""


def tangled(names: Sequence[str], result: str) -> str:
    return say("nomogram.tangled", names=listing(names), answer=result)


@dataclass(frozen=True)
class TreeFinder:
    quantities: Quantities
    listed: Sequence[str]  # intermediates that must get a scale
    named: Sequence[str]  # those that get one where it saves a turning line
    spare: Sequence[str]  # those that get one only if nothing else will do
    grids: Sequence[Collection[str]]  # the pairs that the spec puts on a grid

    def tree(self, result: str) -> Join:
        """Return the steps that lead to a quantity. Raises InputError if some of its inputs do not separate."""
        if result in self.quantities.inputs:
            return Join(result)
        members = self._members(result)
        if len(members) < 2:
            raise InputError(say("nomogram.one_source", name=result, source=members[0]))
        if len(members) == 2:
            return self._exact_tree(result, members)
        joiner = self._joiner(result, members)
        with suppress(_Tangled):
            return self._with_subtrees(joiner.joined(loosely=False))
        for other_members in self._sets_with_an_intermediate(result, members):
            with suppress(InputError):
                return self._after_using(other_members[0])._exact_tree(result, other_members)
        return self._with_subtrees(joiner.joined(loosely=True))

    def _exact_tree(self, result: str, members: Sequence[str]) -> Join:
        if len(members) == 2:
            return Join(result, tuple(self.tree(member) for member in members))
        return self._with_subtrees(self._joiner(result, members).joined(loosely=False))

    def _joiner(self, result: str, members: Sequence[str]) -> "_Joiner":
        separation = self.quantities.separation(members, result)
        return _Joiner(result, members, separation, self.quantities.inputs, self.grids)

    def _with_subtrees(self, join: Join) -> Join:
        """Replace each named member by the tree that leads to it."""
        parts = (self.tree(part.name) if part.name else self._with_subtrees(part) for part in join.parts)
        return replace(join, parts=tuple(parts))

    def _after_using(self, intermediate: str) -> "TreeFinder":
        """Once one spare intermediate has a scale, the others may have theirs too."""
        spare = [name for name in self.spare if name != intermediate]
        return replace(self, named=[*spare, *self.named], spare=spare)

    def _members(self, result: str) -> list[str]:
        """Return the inputs on which a result depends, with intermediates in the place of as many as can be."""
        members = self.quantities.sources(result)
        for name in self._on_the_way_to(result, [*reversed(self.listed), *reversed(self.named)]):
            substitutions = self._substitutions(name, result, members)
            if not substitutions:
                continue
            sources = set(self.quantities.sources(name))
            replaces_all_its_inputs = sources <= set(members) and sources.isdisjoint(substitutions[0])
            if replaces_all_its_inputs or name in self.listed:
                members = substitutions[0]
        return members

    def _sets_with_an_intermediate(self, result: str, members: Sequence[str]) -> list[list[str]]:
        """Return other sets of members, the simplest first. Each starts with an intermediate that replaces some."""
        has_a_grid = any(set(grid) <= set(members) for grid in self.grids)
        if self.quantities.relation.is_slow or has_a_grid:
            return []
        unused = [name for name in dict.fromkeys([*self.listed, *self.named, *self.spare]) if name not in members]
        sets = []
        for name in self._on_the_way_to(result, unused):
            for substitution in self._substitutions(name, result, members):
                sets.append([name, *(member for member in substitution if member != name)])
        # Fewer members come first, and then an intermediate of fewer inputs.
        return sorted(sets, key=lambda names: (len(names), len(self.quantities.sources(names[0]))))

    def _on_the_way_to(self, result: str, names: Sequence[str]) -> Iterator[str]:
        """Yield the names that combine two or more of a result's inputs, and are not just it in other terms."""
        quantities = self.quantities
        for name in names:
            if name == result or not quantities.add(name):
                continue
            sources, sources_of_the_result = set(quantities.sources(name)), set(quantities.sources(result))
            if len(sources) < 2 or not sources <= sources_of_the_result:
                continue
            # Of two intermediates of the same inputs, only one may lead to the other.
            are_twins = result != quantities.answer and sources == sources_of_the_result
            if are_twins and self._order(name) >= self._order(result):
                continue
            if not quantities.follows(result, [name]):
                yield name

    def _order(self, name: str) -> int:
        """Return when a quantity is computed, among those that have a scale; −1 for any other."""
        order = [*self.listed, self.quantities.answer]
        return order.index(name) if name in order else -1

    def _substitutions(self, name: str, result: str, members: Sequence[str]) -> list[list[str]]:
        """Return the smallest sets that still settle the result, with `name` in the place of some of its inputs."""
        sources = self.quantities.sources(name)
        replaceable = [member for member in members if member in sources]
        for count in range(len(replaceable), 0, -1):
            sets = []
            for replaced, *dropped in combinations(replaceable, count):
                candidate = [name if member == replaced else member for member in members if member not in dropped]
                if self.quantities.follows(result, candidate):
                    sets.append(candidate)
            if sets:
                return sets
        return []


class _Part(NamedTuple):
    """A member, or a turning line that some members have been joined on."""

    indexes: list[int]  # of those members
    join: Join


_Group = tuple[_Part, ...]


@dataclass(frozen=True)
class _Joiner:
    """Joins the members of one result, group by group, until one part is left."""

    result: str
    members: Sequence[str]
    separation: Separation
    inputs: Collection[str]
    grids: Sequence[Collection[str]]

    def joined(self, loosely: bool) -> Join:
        """Return the steps to the result, or raise _Tangled. `loosely` allows grids and slight errors."""
        parts = [_Part([index], Join(name)) for index, name in enumerate(self.members)]
        while len(parts) > 1:
            groups = self._groups(parts, 2, _UNSEEN)
            if not groups and loosely:
                groups = self._loose_groups(parts)
            if not groups:
                raise _Tangled(tangled(self._smallest_tangle(parts), self.result))
            group = min(groups, key=self._influence) if self._are_influences_unequal() else groups[0]
            # The new turning line takes the place of the group's first part.
            parts[parts.index(group[0])] = _Part(_indexes(group), Join("", tuple(part.join for part in group)))
            parts = [part for part in parts if part not in group]
        return replace(parts[0].join, name=self.result)

    def _groups(self, parts: Sequence[_Part], size: int, most_tangle: float) -> list[_Group]:
        """Return the groups of so many parts that act together."""
        return [
            group
            for group in combinations(parts, size)
            if self._may_join(group) and self.separation.tangle(_indexes(group)) <= most_tangle
        ]

    def _loose_groups(self, parts: Sequence[_Part]) -> list[_Group]:
        """Prefer a grid, which is exact, unless two of its three nearly act together. It would then be too thin."""
        near_pairs = self._groups(parts, 2, _SLIGHT)
        grids = []
        for group in self._groups(parts, 3, _UNSEEN):
            if not any(pair in near_pairs for pair in combinations(group, 2)):
                grids.append(group)
        return grids or near_pairs or self._groups(parts, 3, _SLIGHT)

    def _may_join(self, group: _Group) -> bool:
        """A grid is made of two inputs, and the two that the spec puts on a grid stay together."""
        names = {part.join.name for part in group}
        if len(group) == 3 and len(names.intersection(self.inputs)) < 2:
            return False
        return all(names.issuperset(grid) or names.isdisjoint(grid) for grid in self.grids)

    def _smallest_tangle(self, parts: Sequence[_Part]) -> list[str]:
        """Return the fewest members that act together but cannot be taken apart, for a message."""
        smallest = tuple(parts)
        for size in range(3, len(parts)):
            if groups := self._groups(parts, size, _SLIGHT):
                smallest = groups[0]
                break
        return [self.members[index] for index in _indexes(smallest)]

    def _influence(self, group: _Group) -> float:
        return float(self.separation.influences[_indexes(group)].sum())

    def _are_influences_unequal(self) -> bool:
        influences = self.separation.influences[self.separation.influences > 0]
        return len(self.members) > 3 and bool(influences.max(initial=0) > _UNEQUAL * influences.min(initial=1))


def _indexes(group: _Group) -> list[int]:
    return [index for part in group for index in part.indexes]
