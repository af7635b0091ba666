"""Read a marched history between its steps and its nodes.

Over a step the temperature is the parabola that also passes through the step before, flattened as far as is needed to
keep it monotonic. `value_at` and `crossing` use the same parabola, so that each is the inverse of the other.
"""

import numpy as np

from chartgen.physics.arrays import Floats, Indices, Position
from chartgen.physics.freezing.march import History, nodes


def trace(history: History, bodies: Indices, position: Position) -> Floats:
    """The temperature at each step, one row for each of `bodies`: the mean, or a cubic through the nearest nodes."""
    if isinstance(position, str):
        return np.asarray(np.einsum("bsn,bn->bs", history.temperatures, history.volumes)[bodies])
    x = nodes(history.volumes.shape[1] - 1)
    first = np.clip(x.searchsorted(position) - 2, 0, len(x) - 4)
    total = np.zeros((len(bodies), history.fo.shape[1]))
    for own in range(4):
        others = (x[first + other] for other in range(4) if other != own)
        weight = np.prod([(position - at) / (x[first + own] - at) for at in others], axis=0)
        total += weight[:, None] * history.temperatures[bodies, :, first + own]
    return total


def _parabola(times: Floats, values: Floats, step: Indices) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """t₀, Δt, y₀, Δy and b of y = y₀ + Δy·(s + b·s·(s − 1)), with s = (t − t₀)/Δt and |b| ≤ 1."""
    rows = np.arange(len(step))[:, None]
    three = np.maximum(step[:, None] + np.arange(-1, 2), 0)
    (earlier, start, end), (was, first, last) = times[rows, three].T, values[rows, three].T
    length, rise = end - start, last - first
    bend = (1 - (first - was) / (start - earlier) * length / rise) * length / (end - earlier)
    return start, length, first, rise, np.clip(np.nan_to_num(bend), -1, 1)


def value_at(times: Floats, values: Floats, time: Floats) -> Floats:
    """One value from each row. The last value holds from then on."""
    step = np.clip((times < time[:, None]).sum(axis=1) - 1, 0, times.shape[1] - 2)
    with np.errstate(all="ignore"):
        start, length, first, rise, bend = _parabola(times, values, step)
        share = np.clip(np.nan_to_num((time - start) / length), 0, 1)
    return np.asarray(first + rise * share * (1 + bend * (share - 1)))


def crossing(times: Floats, values: Floats, level: Floats, last: bool = False) -> Floats:
    """When each row first, or last, is at its level; NaN if it never is."""
    side = np.sign(values - level[:, None])
    crosses = side[:, :-1] != side[:, 1:]
    step = crosses.shape[1] - 1 - crosses[:, ::-1].argmax(axis=1) if last else crosses.argmax(axis=1)
    with np.errstate(all="ignore"):
        start, length, first, rise, bend = _parabola(times, values, step)
        part = (level - first) / rise
        share = np.nan_to_num(2 * part / (1 - bend + np.sqrt(np.maximum((1 - bend) ** 2 + 4 * bend * part, 0))))
        found = np.where(crosses.any(axis=1), start + length * share, np.nan)
    return found if last else np.where(side[:, 0] == 0, times[:, 0], found)
