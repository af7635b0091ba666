"""The named quantities of a nomogram at the samples of its survey, and how they depend on one another.

At first these are the inputs and the answer. Intermediates, such as Bi, are added as the search for the steps asks.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from chartgen.errors import InputError
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.relation import Relation
from chartgen.scene.nomogram.separation import Function, Separation, follows_from, inner_points, separation, slopes
from chartgen.scene.nomogram.stretch import Stretch, coordinates_of, plain_stretch
from chartgen.scene.nomogram.survey import Survey
from chartgen.scene.scale import Scale

_EXACT, _SIMULATED = 1e-3, 2e-2  # the share of a slope that may be left unexplained, by the kind of model
_SLOW_POINTS = 6  # at which a slow model is asked for its slopes
_NO_SLOPE = 1e-8
_OFF_CENTER = 0.3  # in s; right at the middle of a range, a factor may be zero


class Quantities:
    def __init__(self, survey: Survey, logs: Sequence[str]) -> None:
        """`logs` are the variables for which the spec asks for a log scale."""
        self.survey = survey
        self.relation = survey.relation
        self.logs = logs
        self.inputs = list(survey.relation.inputs)
        self.answer = survey.relation.output
        names = [*self.inputs, self.answer]
        # For each name one row: the fitted, then the even, then the trial samples.
        self.values = dict(zip(names, np.hstack([survey.fitted, survey.even, survey.trials]), strict=True))
        self.stretches = dict(zip(names, survey.stretches, strict=True))
        self.first_even = survey.fitted.shape[1]
        self.first_trial = self.first_even + survey.even.shape[1]
        self._even = np.arange(self.first_even, self.first_trial)[::-1]  # backward, so the scattered ones come first
        self._slope_points = self._inner_points(names)
        self._slopes: dict[str, Floats] = {}

    def add(self, name: str) -> bool:
        """Compute an intermediate at all the samples. Returns False if it is unknown somewhere, or constant."""
        if name in self.values:
            return True
        try:
            values = self.function(self.inputs, name)(self.rows(self.inputs))
        except InputError:
            return False
        if not np.isfinite(values).all() or np.ptp(values) <= 1e-9 * np.abs(values).max():
            return False
        low, high = float(values.min()), float(values.max())
        self.values[name] = values
        self.stretches[name] = plain_stretch(Scale((low, high), log=name in self.logs and low > 0))
        return True

    def rows(self, names: Sequence[str]) -> Floats:
        """Return the values as (names, samples)."""
        return np.array([self.values[name] for name in names])

    def coordinates(self, names: Sequence[str]) -> Floats:
        """Return the s as (names, samples)."""
        return coordinates_of(self._stretches(names), self.rows(names))

    def function(self, members: Sequence[str], result: str) -> Function:
        """Return the result as a function of the members. Raises InputError if the model cannot give it from those."""
        relation = self.relation
        if result != self.answer:
            relation = Relation(relation.display, relation.given, members, result, relation.words)
        elif sorted(members) == sorted(self.inputs):
            order = [members.index(name) for name in self.inputs]
            return lambda rows: self.survey.answer_at(rows[order])
        else:
            relation = replace(relation, inputs=members)
        _ = relation.plan  # so that it raises here, and not at the first call
        return relation

    def sources(self, name: str) -> list[str]:
        """Return the inputs on which a quantity depends."""
        if name == self.answer:
            return self.inputs
        if name in self.inputs:
            return [name]
        has_a_slope = [(np.abs(row) > _NO_SLOPE).any() for row in self._slopes_of(name)]
        return [
            source
            for index, source in enumerate(self.inputs)
            if has_a_slope[index] or self._differs_by_word(name, source)
        ]

    def follows(self, result: str, members: Sequence[str]) -> bool:
        """Tell whether the members settle the result, wherever the inputs are."""
        covered = set[str]().union(*(self.sources(member) for member in members))
        if not covered.issuperset(self.sources(result)):
            return False
        tolerance = _SIMULATED if self.relation.is_slow else _EXACT
        return follows_from(self._slopes_of(result), [self._slopes_of(member) for member in members], tolerance)

    def separation(self, members: Sequence[str], result: str) -> Separation:
        """Find out which of the members act together on the result."""
        names = [*members, result]
        points = self._inner_points(names)
        has_no_stand_in = self.survey.answer_at is self.relation
        if self.relation.is_slow and has_no_stand_in:
            points = points[:, :_SLOW_POINTS]
        takes_words = [name in self.relation.words for name in members]
        return separation(self.function(members, result), self._stretches(names), points, takes_words)

    def central_samples(self, names: Sequence[str], count: int) -> list[int]:
        """Return the indexes of some samples near the middle of these variables' ranges, the nearest first."""
        distances = np.abs(self.coordinates(names)[:, self._even] - _OFF_CENTER).sum(axis=0)
        return [int(index) for index in self._even[np.argsort(distances)[:count]]]

    def _stretches(self, names: Sequence[str]) -> list[Stretch]:
        return [self.stretches[name] for name in names]

    def _inner_points(self, names: Sequence[str]) -> Floats:
        return inner_points(self.rows(names)[:, self._even], self._stretches(names))

    def _slopes_of(self, name: str) -> Floats:
        """Return a quantity's slope by each input, as (inputs, points)."""
        if name not in self._slopes:
            if name in self.inputs:
                self._slopes[name] = np.zeros(self._slope_points.shape)
                self._slopes[name][self.inputs.index(name)] = 1
            else:
                stretches = self._stretches([*self.inputs, name])
                self._slopes[name] = slopes(self.function(self.inputs, name), stretches, self._slope_points)
        return self._slopes[name]

    def _differs_by_word(self, name: str, source: str) -> bool:
        """Tell whether a quantity differs from word to word of an input. Words have no slope to tell that by."""
        words = self.relation.words.get(source)
        if not words:
            return False
        last_sample = self.rows(self.inputs)[:, -1:]
        points = np.repeat(last_sample, len(words), axis=1)
        points[self.inputs.index(source)] = list(words)
        return bool(np.ptp(self.function(self.inputs, name)(points)) > 0)
