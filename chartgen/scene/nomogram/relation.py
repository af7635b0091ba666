"""One variable of a model as a function of some others, in the units of the sheet.

All inputs are numbers here. An input that takes words, such as foods, has a number that stands for each word.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.models.asking.display import Display
from chartgen.models.solving.cautions import cautions
from chartgen.models.solving.evaluate import MOST_BRANCHES, evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.plan import Plan
from chartgen.models.solving.planning import make_plan
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair

Words = Mapping[float, Value]
"""The words of a scale, by the numbers that stand for them."""


class CautionedPoints(NamedTuple):
    """The points at which one of the model's cautions applies. There may be none."""

    message: str
    inputs: Floats  # (inputs, points)
    outputs: Floats  # (points,)


@dataclass(frozen=True, eq=False)
class Relation:
    """Its methods take many points as (inputs, points), or one point as (inputs,)."""

    display: Display
    given: Mapping[str, Value]
    inputs: Sequence[str]
    output: str
    words: Mapping[str, Words] = field(default_factory=dict)
    wanted: Pair = (-np.inf, np.inf)  # of several roots, those between these count

    @cached_property
    def plan(self) -> Plan:
        """The model's plan for the output. Raises InputError if the inputs do not settle that."""
        first_words = {name: next(iter(words.values())) for name, words in self._words_of_the_inputs.items()}
        return self._plan_with(first_words)

    @property
    def is_slow(self) -> bool:
        return any(self.plan.is_slow_in(name) for name in self.inputs)

    def __call__(self, inputs: Floats) -> Floats:
        """Return the output at each point, or NaN where there is none."""
        return np.asarray(self.roots(inputs)[0])

    def roots(self, inputs: Floats, cautioned: list[CautionedPoints] | None = None) -> Floats:
        """Return the outputs as (roots, points), padded with NaN. The model's cautions are added to `cautioned`.

        The first row has the root that is nearest to the wanted ones. Later rows have only wanted ones.
        """
        roots = self._all_roots(inputs, cautioned)
        fails_at_zero = ~np.isfinite(roots[0]) & (inputs == 0).any(axis=0)
        if fails_at_zero.any():
            roots[0, fails_at_zero] = self._limits_at_zero(inputs)[fails_at_zero]
        roots[~np.isfinite(roots)] = np.nan

        beyond_the_wanted = np.abs(roots - np.clip(roots, *self.wanted))
        order = np.argsort(np.nan_to_num(beyond_the_wanted, nan=np.inf), axis=0, kind="stable")
        roots = np.take_along_axis(roots, order, axis=0)
        is_unwanted = np.take_along_axis(beyond_the_wanted, order, axis=0) > 0
        is_unwanted[0] = False
        roots[is_unwanted] = np.nan
        rows_in_use = int(np.isfinite(roots).any(axis=1).sum())
        return roots[: max(1, rows_in_use)]

    def given_at(self, point: Floats) -> dict[str, Value]:
        """Return the inputs at one point as the model takes them: as words, or in SI."""
        values: dict[str, Value] = {}
        for name, value in zip(self.inputs, point.tolist(), strict=True):
            if words := self.words.get(name):
                values[name] = words[float(snapped(words, value))]
            else:
                values[name] = self.display.unit(name).to_si(value)
        return values

    def describe(self, point: Floats) -> str:
        """Return the inputs at one point in words, for a message."""
        return listing(f"{name} = {self.display.show(name, value, 4)}" for name, value in self.given_at(point).items())

    def no_answer_at(self, point: Floats) -> InputError:
        """Return the error that says why there is no output at a point."""
        given = {**self.given, **self.given_at(point)}
        reason = why_no_answer(make_plan(self.display.model, given, [self.output]), given, self.display)
        return InputError(say("nomogram.no_answer", name=self.output, place=self.describe(point), reason=reason))

    def refuse_gaps(self, inputs: Floats, outputs: Floats) -> None:
        """Raise InputError at the first point whose output is NaN."""
        if np.isnan(outputs).any():
            raise self.no_answer_at(inputs[:, np.isnan(outputs).argmax()])

    @property
    def _words_of_the_inputs(self) -> dict[str, Words]:
        return {name: self.words[name] for name in self.inputs if name in self.words}

    def _plan_with(self, words: Mapping[str, Value]) -> Plan:
        known = {**self.given, **dict.fromkeys(self.inputs, 0.0), **words}
        return make_plan(self.display.model, known, [self.output])

    def _grouped_by_words(self, inputs: Floats) -> Iterator[tuple[dict[str, Value], NDArray[np.bool_]]]:
        """Yield each combination of words that occurs, and which points have it. A model takes one at a time."""
        vocabularies = self._words_of_the_inputs
        numbers = {name: snapped(words, inputs[self.inputs.index(name)]) for name, words in vocabularies.items()}
        for combination in product(*vocabularies.values()):
            words = {}
            is_in_the_group = np.ones(inputs.shape[1], dtype=bool)
            for name, number in zip(vocabularies, combination, strict=True):
                words[name] = vocabularies[name][number]
                is_in_the_group &= numbers[name] == number
            if is_in_the_group.any():
                yield words, is_in_the_group

    def _all_roots(self, inputs: Floats, cautioned: list[CautionedPoints] | None = None) -> Floats:
        """Return (MOST_BRANCHES, points), in the model's order."""
        roots = np.full((MOST_BRANCHES, inputs.shape[1]), np.nan)
        for words, is_in_the_group in self._grouped_by_words(inputs):
            points = inputs[:, is_in_the_group]
            in_si = {name: self.display.unit(name).to_si(row) for name, row in zip(self.inputs, points, strict=True)}
            given = {**self.given, **in_si, **words}
            plan = self._plan_with(words) if words else self.plan
            first_outcome = evaluate(plan, given)
            for branch in range(min(first_outcome.answers, MOST_BRANCHES)):
                outcome = evaluate(plan, given, branch) if branch else first_outcome
                outputs = self.display.unit(self.output).from_si(outcome.numbers(self.output))
                roots[branch, is_in_the_group] = outputs
                if cautioned is not None:
                    for message, applies in cautions(plan.model, outcome).items():
                        where = np.broadcast_to(applies, outputs.shape)
                        cautioned.append(CautionedPoints(message, points[:, where], outputs[where]))
        return roots

    def _limits_at_zero(self, inputs: Floats) -> Floats:
        """Return the limit of the output as the inputs that are zero approach zero, or NaN if it has none.

        This lets a scale start at zero even though an equation divides by its variable.
        """
        largest = np.take_along_axis(inputs, np.abs(inputs).argmax(axis=1)[:, None], axis=1)
        near = self._all_roots(np.where(inputs == 0, 1e-7 * largest, inputs))[0]
        nearer = self._all_roots(np.where(inputs == 0, 1e-9 * largest, inputs))[0]
        is_vanishing = np.abs(nearer) < 0.1 * np.abs(near)
        limits = np.where(is_vanishing, 0.0, nearer)
        noise = 1e-5 * np.abs(near[np.isfinite(near)]).max(initial=0)
        has_settled = (np.abs(nearer - near) <= noise) & (np.abs(limits) <= 2 * np.abs(near))
        return np.where(has_settled, limits, np.nan)


def snapped(words: Words, values: ArrayLike) -> Floats:
    """Return the nearest of the numbers that stand for words."""
    numbers = np.array(list(words))
    return np.asarray(numbers[np.abs(np.subtract.outer(values, numbers)).argmin(axis=-1)])
