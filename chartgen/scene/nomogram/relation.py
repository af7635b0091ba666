"""One variable of a model as a function of some others, in the units of the sheet."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.errors import listing
from chartgen.models.asking.display import Display
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import MOST_BRANCHES, evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan, make_plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair

Words = Mapping[float, Value]
"""The words of a discrete scale, by the numbers that stand for them."""


class Doubt(NamedTuple):
    """Points at which the model is outside its valid range."""

    message: str
    inputs: Floats
    outputs: Floats


@dataclass(frozen=True, eq=False)
class Relation:
    """Its methods take an array with a row for each of `inputs`."""

    display: Display
    given: Mapping[str, Value]
    inputs: Sequence[str]
    output: str
    words: Mapping[str, Words] = field(default_factory=dict)
    wanted: Pair = (-np.inf, np.inf)  # of several roots, those between these count

    @cached_property
    def plan(self) -> Plan:
        """Raises InputError if the inputs do not settle the output."""
        return self._plan_with({name: next(iter(words.values())) for name, words in self._own_words.items()})

    @property
    def is_slow(self) -> bool:
        return any(self.plan.is_slow_in(name) for name in self.inputs)

    def __call__(self, inputs: Floats) -> Floats:
        """NaN where there is none."""
        return np.asarray(self.roots(inputs)[0])

    def roots(self, inputs: Floats, doubts: list[Doubt] | None = None) -> Floats:
        """A row for each root, the one that is nearest to those wanted first. Later rows hold only wanted ones."""
        roots = self._all_roots(inputs, doubts)
        at_zero = ~np.isfinite(roots[0]) & (inputs == 0).any(axis=0)
        if at_zero.any():
            roots[0, at_zero] = self._limits_at_zero(inputs)[at_zero]
        roots[~np.isfinite(roots)] = np.nan
        beyond = np.abs(roots - np.clip(roots, *self.wanted))
        order = np.argsort(np.nan_to_num(beyond, nan=np.inf), axis=0, kind="stable")
        roots, beyond = np.take_along_axis(roots, order, axis=0), np.take_along_axis(beyond, order, axis=0)
        roots[1:][beyond[1:] > 0] = np.nan
        return roots[: max(1, int(np.isfinite(roots).any(axis=1).sum()))]

    def given_at(self, point: Floats) -> dict[str, Value]:
        """One column of inputs, as the model takes it."""
        values: dict[str, Value] = {}
        for name, value in zip(self.inputs, point.tolist(), strict=True):
            words = self.words.get(name)
            values[name] = words[float(snapped(words, value))] if words else self.display.unit(name).to_si(value)
        return values

    def place(self, point: Floats) -> str:
        """For a message."""
        return listing(f"{name} = {self.display.show(name, value, 4)}" for name, value in self.given_at(point).items())

    def why_none(self, point: Floats) -> str:
        given = {**self.given, **self.given_at(point)}
        return why_no_answer(make_plan(self.display.model, given, [self.output]), given, self.display)

    @property
    def _own_words(self) -> dict[str, Words]:
        return {name: self.words[name] for name in self.inputs if name in self.words}

    def _plan_with(self, words: Mapping[str, Value]) -> Plan:
        return make_plan(self.display.model, {**self.given, **dict.fromkeys(self.inputs, 0.0), **words}, [self.output])

    def _by_words(self, inputs: Floats) -> Iterator[tuple[dict[str, Value], np.ndarray]]:
        """Each combination of words, and which points have it."""
        own = self._own_words
        nearest = {name: snapped(words, inputs[self.inputs.index(name)]) for name, words in own.items()}
        for places in product(*own.values()):
            chosen = np.ones(inputs.shape[1], dtype=bool)
            for name, place in zip(own, places, strict=True):
                chosen &= nearest[name] == place
            if chosen.any():
                yield {name: own[name][place] for name, place in zip(own, places, strict=True)}, chosen

    def _all_roots(self, inputs: Floats, doubts: list[Doubt] | None = None) -> Floats:
        roots, unit = np.full((MOST_BRANCHES, inputs.shape[1]), np.nan), self.display.unit(self.output)
        for words, chosen in self._by_words(inputs):
            rows = zip(self.inputs, inputs[:, chosen], strict=True)
            given = {**self.given, **{name: self.display.unit(name).to_si(row) for name, row in rows}, **words}
            plan = self._plan_with(words) if words else self.plan
            first = evaluate(plan, given)
            for branch in range(min(first.answers, MOST_BRANCHES)):
                outcome = evaluate(plan, given, branch) if branch else first
                roots[branch, chosen] = found = unit.from_si(outcome.numbers(self.output))
                if doubts is None:
                    continue
                for message, applies in cautions(plan.model, outcome).items():
                    where = np.broadcast_to(applies, found.shape)
                    doubts.append(Doubt(message, inputs[:, chosen][:, where], found[where]))
        return roots

    def _limits_at_zero(self, inputs: Floats) -> Floats:
        """A scale may start at zero though the equation divides by it, if the answer there has a limit."""
        farthest = np.take_along_axis(inputs, np.abs(inputs).argmax(axis=1)[:, None], axis=1)
        near, nearer = (self._all_roots(np.where(inputs == 0, share * farthest, inputs))[0] for share in (1e-7, 1e-9))
        noise = 1e-5 * np.abs(near[np.isfinite(near)]).max(initial=0)
        limits = np.where(np.abs(nearer) < 0.1 * np.abs(near), 0.0, nearer)
        return np.where((np.abs(nearer - near) <= noise) & (np.abs(limits) <= 2 * np.abs(near)), limits, np.nan)


def snapped(words: Words, values: ArrayLike) -> Floats:
    """The nearest numbers that stand for words."""
    places = np.array(list(words))
    return np.asarray(places[np.abs(np.subtract.outer(values, places)).argmin(axis=-1)])
