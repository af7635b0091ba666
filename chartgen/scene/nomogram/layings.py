"""Turn a tree of steps into numbered scales, the layings of the straightedge, and each scale's samples."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying, NomogramScale, Samples
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.stretch import nearest_to_a_sum
from chartgen.scene.nomogram.tree import Join

_REFERENCES = 4


class Layings:
    """A variable that is read again gets a scale of its own each time."""

    def __init__(
        self, tree: Join, quantities: Quantities, named: Mapping[str, NomogramScale], grids: Sequence[Collection[str]]
    ) -> None:
        self.quantities, self.named, self.grids = quantities, named, grids
        self.scales: list[NomogramScale] = []
        self.layings: list[Laying] = []
        self._rows: list[Floats] = []
        survey = quantities.survey
        self._fitted, self._before_trials = survey.fitted.shape[1], survey.fitted.shape[1] + survey.even.shape[1]
        self._add(tree, tree)

    def number_of(self, name: str) -> int | None:
        return next((number for number, scale in enumerate(self.scales) if scale.name == name), None)

    @property
    def samples(self) -> Samples:
        rows = np.array(self._rows)
        fitted, even, trials = (
            part[:, np.isfinite(part).all(axis=0)] for part in np.hsplit(rows, [self._fitted, self._before_trials])
        )
        return Samples(fitted, even, trials, self.quantities.survey.not_monotonic)

    def _add(self, join: Join, owner: Join) -> int:
        """`owner` is the nearest named step that this one leads to. Returns the number of its scale."""
        earlier = self.number_of(join.name) if join.name else None
        if earlier is not None:
            return self._append(replace(self.scales[earlier], repeats=earlier), self._rows[earlier])
        owner = join if join.name else owner
        # The steps that lead here come first, so that the scales are numbered as they are read.
        numbers = {part: self._add(part, owner) for part in sorted(join.parts, key=lambda part: not part.parts)}
        known = tuple(numbers[part] for part in join.parts)
        if join.name:
            found = self._append(self.named[join.name], self.quantities.coordinates([join.name])[0])
        else:
            found = self._append(*self._turning_line(join, owner, known))
        if known:
            on_a_grid = (tuple(n for name in grid for n in known if self.scales[n].name == name) for grid in self.grids)
            self.layings.append(Laying(known, found, next((pair for pair in on_a_grid if len(pair) == 2), ())))
        return found

    def _append(self, scale: NomogramScale, row: Floats) -> int:
        self.scales.append(scale)
        self._rows.append(row)
        return len(self.scales) - 1

    def _turning_line(self, join: Join, owner: Join, known: Sequence[int]) -> tuple[NomogramScale, Floats]:
        """Its value is what the owner would be, if the owner's other members were held as in one of the samples."""
        function, rows = self.quantities.function(owner.members, owner.name), self.quantities.rows(owner.members)
        varies = np.array([name in join.members for name in owner.members])[:, None]
        used, options = rows[:, : self._before_trials], []
        for reference in self.quantities.central(owner.members, _REFERENCES):
            options.append(function(np.where(varies, used, rows[:, [reference]])))
            if np.isfinite(options[-1]).all():
                break
        values = max(options, key=lambda option: np.isfinite(option).sum())
        terms = np.array([self._rows[number][: values.size] for number in known])
        has_a_value = np.isfinite(values) & np.isfinite(terms).all(axis=0)
        stretch = nearest_to_a_sum(values[has_a_value], terms[:, has_a_value])
        # The trials are read off the drawing, which needs no value on a turning line.
        row = np.append(stretch.coordinate(values), np.zeros(rows.shape[1] - values.size))
        return NomogramScale("", stretch, (stretch.scale.low, stretch.scale.high)), row
