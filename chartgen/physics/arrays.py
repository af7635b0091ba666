"""Array types, and the checks that turn a caller's arguments into them."""

import reprlib
from decimal import Decimal
from numbers import Real
from typing import Literal, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Indices: TypeAlias = NDArray[np.intp]
Position: TypeAlias = Floats | Literal["mean"]

_NAMED_POINTS = {"center": 0.0, "centre": 0.0, "surface": 1.0}


def as_floats(name: str, value: ArrayLike) -> Floats:
    """`value` as a float array, which may share the caller's memory. Masked elements become NaN."""
    try:
        array = np.asarray(value)
        if array.dtype.kind in "fiu" or (array.dtype.kind == "O" and all(map(_is_real, array.flat))):
            floats = array.astype(np.float64, copy=False)
            mask = getattr(value, "_mask", None)  # asking numpy.ma would import it
            return floats if mask is None else np.where(mask, np.nan, floats)
    except (ValueError, OverflowError):
        pass  # a ragged list, or an integer too big for a float
    raise ValueError(f"{name} must be a real number or an array of them, not {reprlib.repr(value)}")


def _is_real(item: object) -> bool:
    return isinstance(item, Real | Decimal) and not isinstance(item, bool)


def as_nonnegative(name: str, value: ArrayLike) -> Floats:
    """`value` as a float array from 0 to infinity. NaN passes."""
    array = as_floats(name, value)
    negative = array < 0
    if negative.any():
        raise ValueError(f"{name} must not be negative, got {array[negative][0]}")
    return array


def as_fraction(name: str, value: ArrayLike) -> Floats:
    """`value` as a float array from 0 to 1. NaN passes."""
    array = as_floats(name, value)
    outside = (array < 0) | (array > 1)
    if outside.any():
        raise ValueError(f"{name} must be from 0 to 1, got {array[outside][0]}")
    return array


def as_position(position: ArrayLike) -> Position:
    """A distance from the center as a fraction of the radius, or "mean"."""
    if not isinstance(position, str):
        return as_fraction("position", position)
    word = position.strip().lower()
    if word == "mean":
        return "mean"
    if word not in _NAMED_POINTS:
        raise ValueError(f'position must be a number from 0 to 1, "center", "surface" or "mean", not {position!r}')
    return np.asarray(_NAMED_POINTS[word])


def common_shape(**arguments: Position) -> tuple[int, ...]:
    """The shape that the arguments broadcast to."""
    shapes = {name: value.shape for name, value in arguments.items() if not isinstance(value, str)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = " and ".join(f"{name} of shape {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"{listed} do not broadcast together") from None


def unwrapped(array: ArrayLike) -> Floats:
    """A numpy float for a 0-d array, as a ufunc would give; any other array as it is."""
    return np.asarray(array, dtype=np.float64)[()]


def extremes(values: Floats, runs: int) -> Indices:
    """The places of the ends, and of the lowest and the highest value in each of about so many runs.

    >>> extremes(np.array([5.0, 9, 1, 4, 4, 0, 3, 7]), 2).tolist()
    [0, 1, 2, 5, 7]
    """
    length = max(len(values) // runs, 1)
    by_run = np.pad(values, (0, -len(values) % length), "edge").reshape(-1, length)
    starts = length * np.arange(len(by_run))
    lowest, highest = starts + by_run.argmin(axis=1), starts + by_run.argmax(axis=1)
    return np.unique(np.concatenate([lowest, highest, [0, len(values) - 1]]))
