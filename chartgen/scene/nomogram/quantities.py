"""The named quantities of a nomogram, at the points at which its relation was sampled."""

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

_EXACT, _SIMULATED = 1e-3, 2e-2  # the share of a slope that may be left unexplained
_SLOW_POINTS = 6


class Quantities:
    """`values` has the fitted, the even and the trial samples in one row for each name."""

    def __init__(self, survey: Survey, logs: Sequence[str]) -> None:
        self.survey, self.logs = survey, logs
        self.inputs, self.answer = list(survey.relation.inputs), survey.relation.output
        names = [*self.inputs, self.answer]
        self.values = dict(zip(names, np.hstack([survey.fitted, survey.even, survey.trials]), strict=True))
        self.stretches = dict(zip(names, survey.stretches, strict=True))
        self._even = survey.fitted.shape[1] + np.arange(survey.even.shape[1])[::-1]  # the scattered ones first
        self._points = inner_points(survey.even[:, ::-1], survey.stretches)[:-1]
        self._slopes: dict[str, Floats] = {}

    def add(self, name: str) -> bool:
        """False if it does not follow from the inputs, or never changes."""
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
        return np.array([self.values[name] for name in names])

    def function(self, members: Sequence[str], result: str) -> Function:
        """Raises InputError if the model cannot give the result from these."""
        if result == self.answer and sorted(members) == sorted(self.inputs):
            order = [members.index(name) for name in self.inputs]
            return lambda rows: self.survey.answer_at(rows[order])
        relation = self.survey.relation
        if result == self.answer:
            relation = replace(relation, inputs=members)
        else:
            relation = Relation(relation.display, relation.given, members, result, relation.words)
        assert relation.plan
        return relation

    def slopes(self, name: str) -> Floats:
        """By input and point."""
        if name not in self._slopes:
            if name in self.inputs:
                own = np.outer(np.array(self.inputs) == name, np.ones(self._points.shape[1]))
            else:
                own = slopes(self.function(self.inputs, name), self._stretches([*self.inputs, name]), self._points)
            self._slopes[name] = own
        return self._slopes[name]

    def sources(self, name: str) -> list[str]:
        """The inputs on which it depends."""
        if name == self.answer:
            return self.inputs
        if name in self.inputs:
            return [name]
        has_a_slope = [(np.abs(row) > 1e-8).any() for row in self.slopes(name)]
        return [
            one for one, matters in zip(self.inputs, has_a_slope, strict=True) if matters or self._changes(name, one)
        ]

    def follows(self, result: str, members: Sequence[str]) -> bool:
        """Whether the members settle the result, wherever the inputs are."""
        reached = {source for member in members for source in self.sources(member)}
        if not reached.issuperset(self.sources(result)):
            return False
        tolerance = _SIMULATED if self.survey.relation.is_slow else _EXACT
        return follows_from(self.slopes(result), [self.slopes(member) for member in members], tolerance)

    def separation(self, members: Sequence[str], result: str) -> Separation:
        names, relation = [*members, result], self.survey.relation
        points = inner_points(self.rows(names)[:, self._even], self._stretches(names))[:-1]
        if relation.is_slow and self.survey.answer_at is relation:
            points = points[:, :_SLOW_POINTS]
        words = [name in relation.words for name in members]
        return separation(self.function(members, result), self._stretches(names), points, words)

    def central(self, names: Sequence[str], count: int) -> list[int]:
        """The numbers of samples near the middle of these ranges. Right at the middle, a factor may be zero."""
        distances = np.abs(self.coordinates(names)[:, self._even] - 0.3).sum(axis=0)
        return [int(number) for number in self._even[np.argsort(distances)[:count]]]

    def coordinates(self, names: Sequence[str]) -> Floats:
        return coordinates_of(self._stretches(names), self.rows(names))

    def _stretches(self, names: Sequence[str]) -> list[Stretch]:
        return [self.stretches[name] for name in names]

    def _changes(self, name: str, source: str) -> bool:
        """Whether it differs from word to word of an input that takes words."""
        words = self.survey.relation.words.get(source)
        if not words:
            return False
        rows = np.repeat(self.rows(self.inputs)[:, -1:], len(words), axis=1)
        rows[self.inputs.index(source)] = list(words)
        return bool(np.ptp(self.function(self.inputs, name)(rows)) > 0)
