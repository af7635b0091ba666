"""Array types, and the checks that turn a caller's arguments into arrays."""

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
"""Distances from the center as fractions of the radius or half-thickness, or "mean" for the average over the volume."""

_NAMED_POINTS = {"center": 0.0, "centre": 0.0, "surface": 1.0}


def as_floats(name: str, value: ArrayLike) -> Floats:
    """Return an argument as a float array, which may share the caller's memory. Masked elements become NaN.

    Parameters:
        name: the argument's name, for the message of the ValueError that refuses it.
        value: a real number or an array of them.
    """
    try:
        array = np.asarray(value)
        if _holds_real_numbers(array):
            floats = array.astype(np.float64, copy=False)
            mask = getattr(value, "_mask", None)  # asking numpy.ma would import it
            return floats if mask is None else np.where(mask, np.nan, floats)
    except (ValueError, OverflowError):
        pass  # a ragged list, or an integer too big for a float
    raise ValueError(f"{name} must be a real number or an array of them, not {reprlib.repr(value)}")


def _holds_real_numbers(array: NDArray[np.generic]) -> bool:
    if array.dtype == object:
        return all(isinstance(item, Real | Decimal) and not isinstance(item, bool) for item in array.flat)
    return array.dtype.kind in "fiu"  # floats, integers and unsigned integers


def as_nonnegative(name: str, value: ArrayLike) -> Floats:
    """Return an argument as a float array, and refuse negative numbers.

    Parameters:
        name: the argument's name, for the message of the ValueError that refuses it.
        value: numbers from 0 to infinity, or NaN.
    """
    array = as_floats(name, value)
    negative = array < 0
    if negative.any():
        raise ValueError(f"{name} must not be negative, got {array[negative][0]}")
    return array


def as_fraction(name: str, value: ArrayLike) -> Floats:
    """Return an argument as a float array, and refuse numbers below 0 or above 1.

    Parameters:
        name: the argument's name, for the message of the ValueError that refuses it.
        value: numbers from 0 to 1, or NaN.
    """
    array = as_floats(name, value)
    outside = (array < 0) | (array > 1)
    if outside.any():
        raise ValueError(f"{name} must be from 0 to 1, got {array[outside][0]}")
    return array


def as_position(position: ArrayLike) -> Position:
    """Return a position as a float array, or as the word "mean".

    Parameters:
        position: numbers from 0 at the center to 1 at the surface, or "center", "surface" or "mean".
    """
    if not isinstance(position, str):
        return as_fraction("position", position)
    word = position.strip().lower()
    if word == "mean":
        return "mean"
    if word not in _NAMED_POINTS:
        raise ValueError(f'position must be a number from 0 to 1, "center", "surface" or "mean", not {position!r}')
    return np.asarray(_NAMED_POINTS[word])


def common_shape(**arguments: Position) -> tuple[int, ...]:
    """Return the shape that the arguments broadcast to, or raise a ValueError that names them.

    Parameters:
        arguments: arrays by name. The word "mean" is passed over.
    """
    shapes = {name: value.shape for name, value in arguments.items() if not isinstance(value, str)}
    try:
        return np.broadcast_shapes(*shapes.values())
    except ValueError:
        listed = " and ".join(f"{name} of shape {shape}" for name, shape in shapes.items() if shape)
        raise ValueError(f"{listed} do not broadcast together") from None


def unwrapped(array: ArrayLike) -> Floats:
    """Return a NumPy float in place of a 0-d array, as NumPy's own functions do.

    Parameters:
        array: a result. One with dimensions is returned as it is.
    """
    return np.asarray(array, dtype=np.float64)[()]


def extremes(values: Floats, runs: int) -> Indices:
    """Return the indices that thin a long series without losing its peaks.

    They are those of the two ends, and of the lowest and the highest value in each run.

    Parameters:
        values: a 1-d array.
        runs: about how many runs of equal length the values are cut into.

    >>> extremes(np.array([5.0, 9, 1, 4, 4, 0, 3, 7]), 2).tolist()
    [0, 1, 2, 5, 7]
    """
    run_length = max(len(values) // runs, 1)
    missing_from_last_run = -len(values) % run_length
    by_run = np.pad(values, (0, missing_from_last_run), "edge").reshape(-1, run_length)
    starts = run_length * np.arange(len(by_run))
    lowest = starts + by_run.argmin(axis=1)
    highest = starts + by_run.argmax(axis=1)
    return np.unique(np.concatenate([lowest, highest, [0, len(values) - 1]]))
