"""Lay broadcast arguments out as 2-d blocks of bounded size, with time running down the rows.

An argument that does not vary along the rows or the columns keeps a length of 1 there, even if it came as a full
meshgrid. Work that depends on Bi alone, or on Fo alone, is then done once and not at every point.
"""

import math
from collections.abc import Callable
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from chartgen.physics.arrays import Floats, Indices, Position

_MOST_POINTS = 2**18
_MOST_BIOT_NUMBERS = 20_480  # each may need 30 roots

Element = TypeVar("Element", bound=np.generic)


def evaluate_in_blocks(fill: Callable[..., None], bi: Floats, fo: Floats, *others: Floats) -> Floats:
    """Return a function's values over the broadcast arguments, computed block by block.

    Parameters:
        fill: `fill(block, bi, fo, *others)` writes the values into `block`. All its arguments are 2-d, and Fo is one
            column. It writes in place because fresh memory for each block would cost more than the arithmetic.
        bi: Biot numbers.
        fo: Fourier numbers.
        others: any further arrays.
    """
    arguments = [bi, fo, *others]
    shape = np.broadcast_shapes(*(argument.shape for argument in arguments))
    if 0 in shape:
        return np.empty(shape)
    arguments = [_without_repeats(_with_dimensions(argument, len(shape))) for argument in arguments]
    compact_shape = np.broadcast_shapes(*(argument.shape for argument in arguments))
    fo = arguments[1]
    row_axes = [axis for axis in range(len(shape)) if fo.shape[axis] > 1]
    column_axes = [axis for axis in range(len(shape)) if axis not in row_axes]

    table = _fill_table(fill, [_as_table(argument, compact_shape, row_axes, column_axes) for argument in arguments])

    table_axes = row_axes + column_axes
    original_order = [table_axes.index(axis) for axis in range(len(shape))]
    result = table.reshape([compact_shape[axis] for axis in table_axes]).transpose(original_order)
    return result if compact_shape == shape else np.broadcast_to(result, shape).copy()


def take_rows(array: NDArray[Element], rows: Indices | slice) -> NDArray[Element]:
    """Return some rows of a block's argument.

    Parameters:
        array: a 2-d array. A single row stands for all rows, and is returned as it is.
        rows: the rows that are wanted.
    """
    return array if len(array) == 1 else array[rows]


def position_rows(position: Position, rows: Indices | slice) -> Position:
    """Return some rows of a block's positions.

    Parameters:
        position: a 2-d array as for `take_rows`, or "mean", which holds for all rows.
        rows: the rows that are wanted.
    """
    return position if isinstance(position, str) else take_rows(position, rows)


def _take_columns(array: Floats, columns: slice) -> Floats:
    return array if array.shape[1] == 1 else array[:, columns]


def _with_dimensions(array: Floats, dimensions: int) -> Floats:
    """Add leading axes of length 1, as broadcasting does."""
    return array.reshape((1,) * (dimensions - array.ndim) + array.shape)


def _without_repeats(array: Floats) -> Floats:
    """Cut each axis along which the array does not vary to a length of 1."""
    for axis, length in enumerate(array.shape):
        if length > 1:
            first, last = array.take([0], axis), array.take([-1], axis)
            if (first == last).all() and (array == first).all():  # the first test is the quick one
                array = first
    return array


def _as_table(array: Floats, shape: tuple[int, ...], row_axes: list[int], column_axes: list[int]) -> Floats:
    """Merge the row axes into one axis and the column axes into another.

    If the array varies along any axis of a group, it is first broadcast to `shape` along that whole group.
    """
    lengths = list(array.shape)
    for group in (row_axes, column_axes):
        if any(array.shape[axis] > 1 for axis in group):
            for axis in group:
                lengths[axis] = shape[axis]
    height = math.prod(lengths[axis] for axis in row_axes)
    width = math.prod(lengths[axis] for axis in column_axes)
    return np.broadcast_to(array, lengths).transpose(row_axes + column_axes).reshape(height, width)


def _fill_table(fill: Callable[..., None], arguments: list[Floats]) -> Floats:
    height, width = np.broadcast_shapes(*(argument.shape for argument in arguments))
    block_height, block_width = _block_shape(height, bi=arguments[0])
    table = np.empty((height, width))
    for top in range(0, height, block_height):
        rows = slice(top, top + block_height)
        for left in range(0, width, block_width):
            columns = slice(left, left + block_width)
            pieces = [_take_columns(take_rows(argument, rows), columns) for argument in arguments]
            fill(table[rows, columns], *pieces)
    return table


def _block_shape(table_height: int, bi: Floats) -> tuple[int, int]:
    """Return the tallest block that the limits allow, so that the roots for a column's Bi are found only once."""
    bi_height, bi_width = bi.shape
    height = min(table_height, _MOST_BIOT_NUMBERS if bi_height > 1 else _MOST_POINTS)
    width = _MOST_POINTS // height
    if bi_width > 1:
        width = min(width, _MOST_BIOT_NUMBERS // min(height, bi_height))
    return height, width
