"""Keep what a model has computed while curves are sampled, so that their cautions need not compute it again."""

from dataclasses import replace

import numpy as np

from chartgen.models.solving.evaluate import Outcome
from chartgen.models.value import Word
from chartgen.physics.arrays import Floats, Indices


class KeptOutcomes:
    """The values of all variables at each point. A point is a step along the axis and the number of a curve."""

    def __init__(self) -> None:
        self._steps: list[Floats] = []
        self._curves: list[Indices] = []
        self._outcomes: list[Outcome] = []

    @property
    def most_answers(self) -> int:
        """The most answers that the model had at any one point."""
        return max(outcome.answers for outcome in self._outcomes)

    def add(self, steps: Floats, curves: Indices, outcome: Outcome) -> None:
        self._steps.append(steps)
        self._curves.append(curves)
        self._outcomes.append(outcome)

    def at(self, steps: Floats, curves: Indices) -> Outcome:
        """Return one outcome for points that have been added, in the order given here."""
        rows = self._rows(steps, curves)
        first = self._outcomes[0]
        values = dict(first.values)
        for name, value in first.values.items():
            if not isinstance(value, Word):
                values[name] = np.concatenate([outcome.numbers(name) for outcome in self._outcomes])[rows]
        return replace(first, values=values)

    def _rows(self, steps: Floats, curves: Indices) -> Indices:
        """Find the nearest kept step on each curve, since a step that is computed twice may differ in its last bit."""
        kept_steps, kept_curves = np.concatenate(self._steps), np.concatenate(self._curves)
        rows = np.empty(steps.size, dtype=np.intp)
        for curve in np.unique(curves):
            candidates = np.flatnonzero(kept_curves == curve)
            candidates = candidates[np.argsort(kept_steps[candidates])]
            ranks = np.interp(steps[curves == curve], kept_steps[candidates], np.arange(candidates.size))
            rows[curves == curve] = candidates[ranks.round().astype(np.intp)]
        return rows
