"""Turn a tree of steps into numbered scales, the layings of the straightedge, and each scale's samples."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace

import numpy as np

from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying, NomogramScale, Samples
from chartgen.scene.nomogram.quantities import Quantities
from chartgen.scene.nomogram.stretch import nearest_to_a_sum
from chartgen.scene.nomogram.tree import Join

_REFERENCES = 4  # samples at which to try holding the other variables, for the values of a turning line


class Layings:
    """Numbers the scales in the order of reading. A variable that is read again gets a scale of its own each time."""

    def __init__(
        self, tree: Join, quantities: Quantities, named: Mapping[str, NomogramScale], grids: Sequence[Collection[str]]
    ) -> None:
        """`named` has the scale of each named quantity in the tree."""
        self.scales: list[NomogramScale] = []
        self.layings: list[Laying] = []
        self._quantities = quantities
        self._named = named
        self._grids = grids
        self._rows: list[Floats] = []  # for each scale, its s at all the samples
        self._add(tree, target=tree)

    def number_of(self, name: str) -> int | None:
        """Return the number of a variable's first scale, or None if it has none."""
        return next((number for number, scale in enumerate(self.scales) if scale.name == name), None)

    @property
    def samples(self) -> Samples:
        """The samples that have a value on every scale."""
        quantities = self._quantities
        parts = np.hsplit(np.array(self._rows), [quantities.first_even, quantities.first_trial])
        fitted, even, trials = (part[:, np.isfinite(part).all(axis=0)] for part in parts)
        return Samples(fitted, even, trials, quantities.survey.not_monotonic)

    def _add(self, join: Join, target: Join) -> int:
        """Add a step and all before it, and return its scale's number. `target` is the named step that it leads to."""
        earlier = self.number_of(join.name) if join.name else None
        if earlier is not None:
            return self._append(replace(self.scales[earlier], repeats=earlier), self._rows[earlier])
        if join.name:
            target = join
        # The steps that lead here come before the inputs, so that the scales are numbered as they are read.
        steps = [part for part in join.parts if part.parts]
        inputs = [part for part in join.parts if not part.parts]
        numbers = {part: self._add(part, target) for part in steps + inputs}
        known = tuple(numbers[part] for part in join.parts)
        if join.name:
            result = self._append(self._named[join.name], self._quantities.coordinates([join.name])[0])
        else:
            result = self._add_turning_line(join, target, known)
        if known:
            self.layings.append(Laying(known, result, self._grid_among(known)))
        return result

    def _append(self, scale: NomogramScale, s: Floats) -> int:
        self.scales.append(scale)
        self._rows.append(s)
        return len(self.scales) - 1

    def _grid_among(self, known: Sequence[int]) -> tuple[int, ...]:
        """Return the two of these scales that the spec puts on a grid, if there are two."""
        for grid in self._grids:
            pair: list[int] = []
            for name in grid:
                pair += [number for number in known if self.scales[number].name == name]
            if len(pair) == 2:
                return tuple(pair)
        return ()

    def _add_turning_line(self, join: Join, target: Join, known: Sequence[int]) -> int:
        values = self._values_of_a_turning_line(join, target)
        terms = np.array([self._rows[number][: values.size] for number in known])
        has_a_value = np.isfinite(values) & np.isfinite(terms).all(axis=0)
        stretch = nearest_to_a_sum(values[has_a_value], terms[:, has_a_value])
        # The trials are read off the drawing, which needs no value on a turning line.
        s = np.append(stretch.coordinate(values), np.zeros(self._quantities.survey.trials.shape[1]))
        return self._append(NomogramScale("", stretch, (stretch.scale.low, stretch.scale.high)), s)

    def _values_of_a_turning_line(self, join: Join, target: Join) -> Floats:
        """Return what the target would be at each sample but the trials, if its other members were held still.

        They are held as in one central sample. If that leaves gaps, a few more are tried.
        """
        quantities = self._quantities
        function = quantities.function(target.members, target.name)
        rows = quantities.rows(target.members)
        varies = np.array([name in join.members for name in target.members])[:, None]
        options = []
        for reference in quantities.central_samples(target.members, _REFERENCES):
            options.append(function(np.where(varies, rows[:, : quantities.first_trial], rows[:, [reference]])))
            if np.isfinite(options[-1]).all():
                break
        return max(options, key=lambda values: np.isfinite(values).sum())
