"""Exact transient conduction in a slab with its own Biot number on each face.

As for the symmetric slab, Bi = h·r/k and Fo = α·t/r² use the half-thickness r. A level runs from 0 at the bottom
face to 1 at the top. A depth is measured from a face in half-thicknesses, so the other face lies at 2.

In every public function, arguments broadcast, NaN gives NaN, and bad input raises ValueError.
"""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import erf, erfcx

from chartgen.papers.trivedi.unequal_modes import series_terms
from chartgen.physics.arrays import Floats, as_fraction, as_nonnegative, common_shape, unwrapped
from chartgen.physics.laplace import step_response

# Up to here neither face feels the other, to within exp(−1/Fo).
_LONGEST_EARLY_FO = 0.028
# The series needs longer to find the peak of θ, since the profile must be curved well above rounding.
_LONGEST_EARLY_PEAK_FO = 0.06
# Outside these times the peak no longer moves in double precision.
_PEAK_FO_RANGE = (1e-30, 1e3)
# Stands for an infinite Bi·√Fo where it would meet a zero.
_LARGEST_FILM = 1e100
_LONGEST_GUESSED_FO = 0.5  # the early peak at this Fo is the first guess for all later ones
_EARLY_PEAK_STEPS = 6
_MOST_PEAK_STEPS = 60
_PEAK_TOLERANCE = 1e-8  # of a Newton step, which leaves about its square
_POINTS_AT_ONCE = 8192


def theta(bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike, level: ArrayLike) -> Floats:
    """Return θ = (T − T_medium)/(T_initial − T_medium) at a level of the slab, which is dimensionless.

    θ = Σ Cₙ·cos(2βₙ·level − φ_bottom)·exp(−βₙ²·Fo), where φ = atan(Bi/βₙ) and 2βₙ = nπ + φ_bottom + φ_top. At short
    times each face acts as that of a semi-infinite solid.

    Parameters:
        bi_bottom, bi_top: h·r/k of each face, from 0 to ∞.
        fo: α·t/r², from 0 to ∞.
        level: from 0 at the bottom to 1 at the top.

    Source: Carslaw and Jaeger (1959).

    >>> theta(np.inf, 1, 0.5, [0, 0.5, 1]).round(4)
    array([0.    , 0.5684, 0.4574])
    """
    return _evaluate(_theta, **_checked(bi_bottom, bi_top, fo), level=as_fraction("level", level))


def mean_theta(bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike) -> Floats:
    """Return θ averaged over the thickness: Σ Cₙ·(sin φ_bottom + (−1)ⁿ·sin φ_top)/2βₙ·exp(−βₙ²·Fo).

    Parameters:
        bi_bottom, bi_top, fo: as for `theta`.

    Source: Carslaw and Jaeger (1959).

    >>> print(f"{mean_theta(1, 1, 1):.4f}")
    0.4704
    """
    return _evaluate(_mean_theta, **_checked(bi_bottom, bi_top, fo))


def slowest_level(bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike) -> Floats:
    """Return the level that lags most, where ∂θ/∂level = 0, from 0 at the bottom to 1 at the top.

    It starts at 0.5, which is its limit at Fo = 0, and moves toward the face with the smaller Bi, to end at the peak of
    the first mode. With one face insulated it is that face at all times, and with equal faces it is 0.5. It keeps its
    digits while θ there is still 1 to within rounding.

    Parameters:
        bi_bottom, bi_top, fo: as for `theta`.

    Source: the solution of Carslaw and Jaeger (1959).

    >>> slowest_level(np.inf, 1, [0, 0.001, 0.1, np.inf]).round(4)
    array([0.5   , 0.5031, 0.5886, 0.6863])
    """
    return _evaluate(_slowest_level, **_checked(bi_bottom, bi_top, fo))


def _checked(bi_bottom: ArrayLike, bi_top: ArrayLike, fo: ArrayLike) -> dict[str, Floats]:
    arguments = {"bi_bottom": bi_bottom, "bi_top": bi_top, "fo": fo}
    return {name: as_nonnegative(name, value) for name, value in arguments.items()}


def _evaluate(function: Callable[..., Floats], **arguments: Floats) -> Floats:
    """Apply a function to the broadcast arguments, which it gets as 1-d arrays of bounded size and without NaN."""
    shape = common_shape(**arguments)
    table = np.stack([np.broadcast_to(array, shape).ravel() for array in arguments.values()])
    known = np.flatnonzero(~np.isnan(table).any(axis=0))
    result = np.full(table.shape[1], np.nan)
    with np.errstate(over="ignore", under="ignore"):
        for start in range(0, known.size, _POINTS_AT_ONCE):
            points = known[start : start + _POINTS_AT_ONCE]
            result[points] = function(*table[:, points])
    return unwrapped(np.clip(result, 0.0, 1.0).reshape(shape))


def _by_time(
    early: Callable[..., Floats], late: Callable[..., Floats], near: Floats, far: Floats, fo: Floats, *others: Floats
) -> Floats:
    """Return θ by the method that suits each Fo, and 1 where no heat has passed."""
    result = np.ones(fo.shape)
    has_started = (fo > 0) & (near + far > 0)
    is_early = fo <= _LONGEST_EARLY_FO
    for method, points in ((early, has_started & is_early), (late, has_started & ~is_early)):
        if points.any():
            result[points] = method(*(array[points] for array in (near, far, fo, *others)))
    return result


def _theta(bottom: Floats, top: Floats, fo: Floats, level: Floats) -> Floats:
    # Working from the nearer face keeps the digits of a small θ there.
    bottom_is_nearer = level <= 0.5
    near = np.where(bottom_is_nearer, bottom, top)
    far = np.where(bottom_is_nearer, top, bottom)
    depth = 2 * np.minimum(level, 1 - level)
    return _by_time(_early_theta, _late_theta, near, far, fo, depth)


def _early_theta(near: Floats, far: Floats, fo: Floats, depth: Floats) -> Floats:
    """Return θ as in two semi-infinite solids, given the Biot numbers of the near and the far face."""
    root_fo = np.sqrt(fo)
    to_near = depth / (2 * root_fo)
    to_far = (2 - depth) / (2 * root_fo)
    left_by_near = erf(to_near) + np.exp(-(to_near**2)) * erfcx(to_near + near * root_fo)
    taken_by_far = np.exp(-(to_far**2)) * (erfcx(to_far) - erfcx(to_far + far * root_fo))
    return np.asarray(left_by_near - taken_by_far)


def _late_theta(near: Floats, far: Floats, fo: Floats, depth: Floats) -> Floats:
    terms = series_terms(near, far, fo)
    point, root = terms.point, terms.root
    mode = np.sin(root * depth[point] + np.arctan2(root, near[point]))
    return terms.total(terms.weight * mode * np.exp(-root * (root * fo[point])))


def _mean_theta(bottom: Floats, top: Floats, fo: Floats) -> Floats:
    return _by_time(_early_mean, _late_mean, bottom, top, fo)


def _early_mean(bottom: Floats, top: Floats, fo: Floats) -> Floats:
    # The closed form in erfc cancels at small Bi; its transform does not.
    root_fo = np.sqrt(fo)
    film = np.minimum(np.stack([bottom, top]) * root_fo, _LARGEST_FILM)[..., None]
    return np.asarray(1 - root_fo * step_response(lambda w: film / (w * (w + film))).mean(axis=0))


def _late_mean(bottom: Floats, top: Floats, fo: Floats) -> Floats:
    terms = series_terms(bottom, top, fo)
    return terms.total(terms.mean_weight * np.exp(-terms.root * (terms.root * fo[terms.point])))


def _slowest_level(bottom: Floats, top: Floats, fo: Floats) -> Floats:
    weak = np.minimum(bottom, top)
    strong = np.maximum(bottom, top)
    fo = np.clip(fo, *_PEAK_FO_RANGE)
    depth = np.where(weak == strong, 1.0, 0.0)  # below the weak face
    moves = (weak > 0) & (weak < strong)
    if moves.any():
        depth[moves] = _early_peak(weak[moves], strong[moves], np.minimum(fo[moves], _LONGEST_GUESSED_FO))
    late = moves & (fo > _LONGEST_EARLY_PEAK_FO)
    if late.any():
        depth[late] = _late_peak(weak[late], strong[late], fo[late], depth[late])
    return np.where(bottom < top, depth / 2, 1 - depth / 2)


def _early_peak(weak: Floats, strong: Floats, fo: Floats) -> Floats:
    """Return the depth at which the gradients from the two faces cancel, by Newton's method on their logarithms.

    The strong face's gradient also comes back off the weak one. That echo counts only when the weak face is all
    but insulated, so it is taken as whole.
    """
    depth = np.ones(fo.shape)
    for _ in range(_EARLY_PEAK_STEPS):
        direct, direct_slope = _log_gradient(strong, fo, 2 - depth)
        echo, echo_slope = _log_gradient(strong, fo, 2 + depth)
        from_weak, from_weak_slope = _log_gradient(weak, fo, depth)
        opposed = np.logaddexp(from_weak, echo)
        opposed_slope = from_weak_slope + np.exp(echo - opposed) * (echo_slope - from_weak_slope)
        depth = np.clip(depth + (direct - opposed) / (direct_slope + opposed_slope), 0.0, 1.0)
    return depth


def _log_gradient(bi: Floats, fo: Floats, depth: Floats) -> tuple[Floats, Floats]:
    """Return ln(√Fo·∂θ/∂depth) in a semi-infinite solid, and roughly its slope with depth."""
    root_fo = np.sqrt(fo)
    bi = np.minimum(bi, _LARGEST_FILM / root_fo)
    scaled_depth = depth / (2 * root_fo)
    reach = scaled_depth + bi * root_fo
    value = np.log(bi) + np.log(root_fo * erfcx(reach)) - scaled_depth**2
    reach = np.minimum(reach, 1e4)  # beyond this the next line is rounding error, and next to nothing
    return value, (reach - 1 / (np.sqrt(np.pi) * erfcx(reach)) - scaled_depth) / root_fo


def _late_peak(weak: Floats, strong: Floats, fo: Floats, depth: Floats) -> Floats:
    """Return the depth of the peak, by Newton's method from a guess. θ is concave, so there is one peak to bracket."""
    terms = series_terms(weak, strong, fo)
    point, root = terms.point, terms.root
    first_root = root[np.searchsorted(point, point)]
    # Relative to the first term, nothing underflows at long times.
    slope = terms.weight * root / first_root * np.exp((first_root**2 - root**2) * fo[point])
    phase = np.arctan2(weak[point], root)
    low, high = np.zeros(fo.shape), np.ones(fo.shape)
    for _ in range(_MOST_PEAK_STEPS):
        angle = phase - root * depth[point]
        gradient = terms.total(slope * np.sin(angle))
        bend = terms.total(slope * root * np.cos(angle))
        low = np.where(gradient > 0, depth, low)
        high = np.where(gradient < 0, depth, high)
        proposed = depth + gradient / bend
        has_settled = np.abs(proposed - depth) < _PEAK_TOLERANCE
        is_bracketed = (low <= proposed) & (proposed <= high)
        depth = np.where(has_settled | is_bracketed, proposed, (low + high) / 2)
        if has_settled.all():
            break
    return depth
