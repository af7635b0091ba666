"""Lays broadcast arguments out as 2-d blocks of bounded size, with time running down the rows.

An argument that does not vary along the rows or the columns keeps a length of 1 there, even if it came as a full
meshgrid. Work that depends on Bi alone, or on Fo alone, is then done once and not at every point.
"""

import math
from collections.abc import Callable

import numpy as np

from chartgen.physics.arrays import Floats, Indices

_MOST_POINTS = 2**18
_MOST_BIOT_NUMBERS = 20_480  # each may need 30 roots


def evaluate_in_blocks(kernel: Callable[..., Floats], bi: Floats, fo: Floats, *others: Floats) -> Floats:
    """`kernel(bi, fo, *others)` over the broadcast arguments. The kernel gets 2-d arrays, with Fo as one column."""
    shape = np.broadcast_shapes(bi.shape, fo.shape, *(other.shape for other in others))
    if 0 in shape:
        return np.empty(shape)
    arrays = [_without_repeats(array[(None,) * (len(shape) - array.ndim) + (...,)]) for array in (bi, fo, *others)]
    core = np.broadcast_shapes(*(array.shape for array in arrays))
    row_axes = [axis for axis, length in enumerate(arrays[1].shape) if length > 1]
    column_axes = [axis for axis in range(len(core)) if axis not in row_axes]

    table = _fill_table(kernel, [_as_table(array, core, row_axes, column_axes) for array in arrays])

    axes = row_axes + column_axes
    result = table.reshape([core[axis] for axis in axes]).transpose([axes.index(axis) for axis in range(len(axes))])
    return result if core == shape else np.broadcast_to(result, shape).copy()


def take_rows(array: Floats, rows: Indices | slice) -> Floats:
    """Some rows of a block's argument, which may have a single row that stands for all."""
    return array if len(array) == 1 else array[rows]


def _without_repeats(array: Floats) -> Floats:
    for axis, length in enumerate(array.shape):
        if length > 1:
            first, last = array.take([0], axis), array.take([-1], axis)
            if (first == last).all() and (array == first).all():
                array = first
    return array


def _as_table(array: Floats, core: tuple[int, ...], row_axes: list[int], column_axes: list[int]) -> Floats:
    full, sides = list(array.shape), []
    for axes in (row_axes, column_axes):
        if any(array.shape[axis] > 1 for axis in axes):
            for axis in axes:
                full[axis] = core[axis]
        sides.append(math.prod(full[axis] for axis in axes))
    return np.broadcast_to(array, full).transpose(row_axes + column_axes).reshape(sides)


def _fill_table(kernel: Callable[..., Floats], tables: list[Floats]) -> Floats:
    height, width = np.broadcast_shapes(*(table.shape for table in tables))
    bi_height, bi_width = tables[0].shape
    # Tall blocks: a column's roots are then solved once.
    rows = min(height, _MOST_BIOT_NUMBERS if bi_height > 1 else _MOST_POINTS)
    columns = _MOST_POINTS // rows
    if bi_width > 1:
        columns = min(columns, _MOST_BIOT_NUMBERS // min(rows, bi_height))
    result = np.empty((height, width))
    for top in range(0, height, rows):
        down = slice(top, top + rows)
        band = [take_rows(table, down) for table in tables]
        for left in range(0, width, columns):
            across = slice(left, left + columns)
            result[down, across] = kernel(*(table if table.shape[1] == 1 else table[:, across] for table in band))
    return result
