"""The coordinate s, from −1 to 1, along a nomogram's scale.

The layout fits each scale as a polynomial in s. A short polynomial cannot follow a logarithm over several decades, so s
is stretched beforehand until the relation is nearly a plain sum in it. A value becomes s in three stages:

    value -> share of the range (linear or log) -> bent coordinate -> s
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from numpy.polynomial.chebyshev import chebfit, chebval
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats
from chartgen.scene.scale import Scale

MOST_BEND = 6.0  # beyond this, the middle of the coordinate is a value right at one end of the range
_BENDS = np.linspace(-12, 12, 49)  # those that are tried
# A range is wide if its high end is between these multiples of its low end. Beyond the second it starts almost at zero.
_WIDE_RATIO, _FROM_ZERO_RATIO = 4, 1e12
_COURSE_POINTS = 8001


@dataclass(frozen=True, eq=False)
class Stretch:
    """Converts between a variable's values and s. Both ways go on beyond the ends of the range."""

    scale: Scale
    bend: float = 0.0  # a positive one opens out the low end, as a logarithm does, and a negative one the high end
    course: Floats = field(default_factory=lambda: np.array([-1.0, 1.0]))  # the bent coordinate at even steps of s

    def coordinate(self, values: ArrayLike) -> Floats:
        """Return the s of values."""
        return _extrapolated(self._bent(values), self.course, self._even_s)

    def value(self, s: Floats) -> Floats:
        """Return the values at s. They are exactly the ends of the range at −1 and 1."""
        low, high = self.scale.low, self.scale.high
        share = self.share(s)
        values = low * (high / low) ** share if self.scale.log else low + (high - low) * share
        return np.where(s == 1, high, values)

    def share(self, s: Floats) -> Floats:
        """Return the share of the range at s, on the linear or log scale that the spec asks for."""
        bent = (_extrapolated(s, self._even_s, self.course) + 1) / 2
        return np.expm1(self.bend * bent) / np.expm1(self.bend) if self.bend else bent

    def following(self, s: Floats, values: Floats) -> "Stretch":
        """Return the stretch that has these values at these Chebyshev points; or this one, if that would turn back."""
        series = chebfit(s, self._bent(values), s.size - 1)
        course = np.asarray(chebval(np.linspace(-1, 1, _COURSE_POINTS), series), dtype=float)
        return replace(self, course=course) if (np.diff(course) > 0).all() else self

    @property
    def is_strongly_bent(self) -> bool:
        return abs(self.bend) > MOST_BEND

    @cached_property
    def _even_s(self) -> Floats:
        return np.linspace(-1, 1, self.course.size)

    @np.errstate(invalid="ignore", divide="ignore")  # far beyond its range, a value has no coordinate
    def _bent(self, values: ArrayLike) -> Floats:
        share = self.scale.share(values)
        if self.bend:
            share = np.log1p(np.expm1(self.bend) * share) / self.bend
        return 2 * share - 1


def _extrapolated(x: Floats, xs: Floats, ys: Floats) -> Floats:
    """Interpolate in a table, and run straight on beyond its ends."""
    first_slope = (ys[1] - ys[0]) / (xs[1] - xs[0])
    last_slope = (ys[-1] - ys[-2]) / (xs[-1] - xs[-2])
    below, above = np.minimum(x - xs[0], 0), np.maximum(x - xs[-1], 0)
    return np.asarray(np.interp(x, xs, ys) + first_slope * below + last_slope * above)


def values_at(stretches: Sequence[Stretch], s: Floats) -> Floats:
    """Turn s into values, with one stretch for each row."""
    return np.array([stretch.value(row) for stretch, row in zip(stretches, s, strict=True)])


def coordinates_of(stretches: Sequence[Stretch], values: Floats) -> Floats:
    """Turn values into s, with one stretch for each row."""
    return np.array([stretch.coordinate(row) for stretch, row in zip(stretches, values, strict=True)])


def plain_stretch(scale: Scale) -> Stretch:
    """Return a stretch by equal ratios where the range is wide, and else by equal steps."""
    is_wide = 0 < _WIDE_RATIO * scale.low < scale.high < _FROM_ZERO_RATIO * scale.low
    return Stretch(replace(scale, log=scale.log or is_wide))


def straightened(scales: Sequence[Scale], samples: Floats) -> list[Stretch]:
    """Return the stretches in which the last variable is most nearly a sum of the others.

    `samples` is the values as (variables, samples), with the inputs on a full lattice. There they are uncorrelated, so
    each explains its own share of the answer's variance, and its bend can be chosen apart from the others'.
    """
    options = np.array([_in_every_bend(scale, row) for scale, row in zip(scales, samples, strict=True)])
    correlations = options[-1] @ options[:-1].transpose(0, 2, 1)  # (inputs, bends of the answer, bends of the input)
    explained = correlations**2 - 1e-5 * np.abs(_BENDS)  # of equally good bends, the least wins
    of_the_answer = int(explained.max(axis=2).sum(axis=0).argmax())
    of_the_inputs = explained[:, of_the_answer].argmax(axis=1)
    bends = _BENDS[[*of_the_inputs, of_the_answer]]
    return [Stretch(scale, float(bend)) for scale, bend in zip(scales, bends, strict=True)]


def nearest_to_a_sum(values: Floats, terms: Floats) -> Stretch:
    """Return the stretch in which the values are most nearly a weighted sum of `terms`, which is (terms, samples)."""
    low, high = float(values.min()), float(values.max())
    scale = Scale((low, high), log=0 < _WIDE_RATIO * low < high)
    basis, _ = np.linalg.qr((terms - terms.mean(axis=1, keepdims=True)).T)
    explained = ((_in_every_bend(scale, values) @ basis) ** 2).sum(axis=1) - 2e-3 * np.abs(_BENDS)
    return Stretch(scale, float(_BENDS[explained.argmax()]))


def _in_every_bend(scale: Scale, values: Floats) -> Floats:
    """Return the s of values as (bends, samples). Each row is scaled so that a dot product is a correlation."""
    rows = np.array([Stretch(scale, bend).coordinate(values) for bend in _BENDS])
    rows -= rows.mean(axis=1, keepdims=True)
    return np.asarray(rows / np.linalg.norm(rows, axis=1, keepdims=True))
