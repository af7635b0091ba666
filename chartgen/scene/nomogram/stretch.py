"""The coordinate s, from −1 to 1, in which a nomogram's scale is a short polynomial."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebval
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats
from chartgen.scene.scale import Scale

MOST_BEND = 6.0  # beyond this, the middle of the coordinate is a value right at one end of the range
_WIDE, _FROM_ZERO = 4, 1e12  # ratios of a range's ends
_BENDS = np.linspace(-12, 12, 49)
_ENDS = np.array([-1.0, 1.0])
_KNOTS = np.linspace(-1, 1, 8001)


@dataclass(frozen=True, eq=False)
class Stretch:
    """A positive `bend` opens out the low end, as a logarithm does. `course` is the bent coordinate at even s."""

    scale: Scale
    bend: float = 0.0
    course: Floats = field(default_factory=_ENDS.copy)

    def coordinate(self, values: ArrayLike) -> Floats:
        return _continued(self._bent(values), self.course, np.linspace(-1, 1, self.course.size))

    def value(self, s: Floats) -> Floats:
        share, low, high = self.share(s), self.scale.low, self.scale.high
        return np.where(s == 1, high, low * (high / low) ** share if self.scale.log else low + (high - low) * share)

    def share(self, s: Floats) -> Floats:
        """Of the range, on the linear or the log scale that the spec asks for."""
        bent = (_continued(s, np.linspace(-1, 1, self.course.size), self.course) + 1) / 2
        return np.expm1(self.bend * bent) / np.expm1(self.bend) if self.bend else bent

    def following(self, s: Floats, values: Floats) -> "Stretch":
        """The stretch that has these rising values at these Chebyshev points."""
        course = np.asarray(chebval(_KNOTS, chebfit(s, self._bent(values), s.size - 1)), dtype=float)
        return replace(self, course=course) if (np.diff(course) > 0).all() else self

    @np.errstate(invalid="ignore", divide="ignore")  # far beyond its range, a value has no coordinate
    def _bent(self, values: ArrayLike) -> Floats:
        share = self.scale.share(values)
        return 2 * (np.log1p(np.expm1(self.bend) * share) / self.bend if self.bend else share) - 1


def values_at(stretches: Sequence[Stretch], s: Floats) -> Floats:
    """Row by row."""
    return np.array([stretch.value(row) for stretch, row in zip(stretches, s, strict=True)])


def coordinates_of(stretches: Sequence[Stretch], values: Floats) -> Floats:
    """Row by row."""
    return np.array([stretch.coordinate(row) for stretch, row in zip(stretches, values, strict=True)])


def _continued(x: Floats, xs: Floats, ys: Floats) -> Floats:
    """Interpolates, and runs straight on beyond the ends."""
    first, last = ((ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]) for i in (0, -2))
    return np.asarray(np.interp(x, xs, ys) + first * np.minimum(x - xs[0], 0) + last * np.maximum(x - xs[-1], 0))


def straightened(scales: Sequence[Scale], grid: Floats) -> list[Stretch]:
    """The bends in which the last variable is most nearly a sum of the others. `grid` has a row for each."""
    options = np.array([[Stretch(s, b).coordinate(row) for b in _BENDS] for s, row in zip(scales, grid, strict=True)])
    options -= options.mean(axis=2, keepdims=True)
    options /= np.linalg.norm(options, axis=2, keepdims=True)
    # On a full grid the inputs are uncorrelated, so each explains its own share of the answer's variance.
    explained = (options[-1] @ options[:-1].transpose(0, 2, 1)) ** 2 - 1e-5 * np.abs(_BENDS)
    best = int(explained.max(axis=2).sum(axis=0).argmax())
    bends = _BENDS[[*explained[:, best].argmax(axis=1), best]]
    return [Stretch(scale, float(bend)) for scale, bend in zip(scales, bends, strict=True)]


def plain_stretch(scale: Scale) -> Stretch:
    """By equal ratios where the range is wide, and else by equal steps."""
    is_wide = 0 < _WIDE * scale.low < scale.high < _FROM_ZERO * scale.low
    return Stretch(replace(scale, log=scale.log or is_wide))


def nearest_to_a_sum(values: Floats, terms: Floats) -> Stretch:
    """The stretch in which the values are most nearly a sum of the rows of `terms`."""
    low, high = float(values.min()), float(values.max())
    scale = Scale((low, high), log=0 < _WIDE * low < high)
    options = np.array([Stretch(scale, bend).coordinate(values) for bend in _BENDS])
    options -= options.mean(axis=1, keepdims=True)
    options /= np.linalg.norm(options, axis=1, keepdims=True)
    basis = np.linalg.qr((terms - terms.mean(axis=1, keepdims=True)).T)[0]
    explained = ((options @ basis) ** 2).sum(axis=1) - 2e-3 * np.abs(_BENDS)
    return Stretch(scale, float(_BENDS[explained.argmax()]))
