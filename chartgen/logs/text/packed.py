"""A column of cells, held as offsets into one run of bytes. Ten million cells as strings would not fit in memory.

The *shape* of a cell is its text with 0 for each digit: "21.5" and "19.8" both have the shape "00.0". A long column
has only a few shapes, so each is parsed once, and NumPy then reads the digits of all its cells together.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
Offsets = NDArray[np.signedinteger[Any]]  # into a run of bytes
Bytes = NDArray[np.uint8]

DIGITS_TO_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_MOST_BYTES_OF_A_LETTER = 4
_COMMON_SHAPES = 6  # of one length, which are picked out one by one before the rest are sorted


class ShapeGroup(NamedTuple):
    """The cells of a column that have one shape."""

    shape: str
    rows: Ints
    letters: Bytes  # by row and place; a letter of several bytes has only its first

    def whole_number(self, places: Sequence[int]) -> Ints:
        """Return, for each cell, the number that its digits in these places spell."""
        value = np.zeros(len(self.rows), np.int64)
        for place in places:
            value *= 10
            value += self.letters[:, place] - ord("0")
        return value


@dataclass(frozen=True, eq=False)
class Cells:
    data: bytes  # in UTF-8
    starts: Offsets
    ends: Offsets

    @classmethod
    def of(cls, texts: Sequence[str]) -> Self:
        data = "".join(f"{text}\n" for text in texts).encode()
        return cls(data, *bounds_of_lines(data))

    def __len__(self) -> int:
        return len(self.starts)

    def __getitem__(self, row: int) -> str:
        return self.data[self.starts[row] : self.ends[row]].decode()

    def __iter__(self) -> Iterator[str]:
        bounds = zip(self.starts.tolist(), self.ends.tolist(), strict=True)
        return (self.data[start:end].decode() for start, end in bounds)

    def by_shape(self, longest: int) -> Iterator[ShapeGroup]:
        """Group the cells that have a digit, and no more than `longest` letters."""
        data = np.frombuffer(self.data, np.uint8)
        lengths = self.ends - self.starts
        distinct_lengths = np.flatnonzero(np.bincount(lengths[lengths <= longest * _MOST_BYTES_OF_A_LETTER]))
        for length in distinct_lengths[distinct_lengths > 0].tolist():
            rows = np.flatnonzero(lengths == length)
            cell_bytes = sliding_window_view(data, length)[self.starts[rows]]
            shapes = np.frombuffer(cell_bytes.tobytes().translate(DIGITS_TO_ZEROS), f"S{length}")
            for members in _group_equal_items(shapes):
                shape = bytes(shapes[members[0]]).decode()
                if "0" not in shape or len(shape) > longest:
                    continue
                letters = cell_bytes if len(members) == len(rows) else cell_bytes[members]
                if not shape.isascii():
                    begins_a_letter = letters[0] & 0b1100_0000 != 0b1000_0000  # as UTF-8 marks the further bytes
                    letters = letters[:, begins_a_letter]
                yield ShapeGroup(shape, rows[members], letters)


def bounds_of_lines(data: bytes) -> tuple[Ints, Ints]:
    """Return the offsets at which the lines start, and those at which they end. Each must end with a line feed."""
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n"))
    starts = np.append(0, ends + 1)[:-1]
    return starts, ends


def _group_equal_items(items: NDArray[np.bytes_]) -> Iterator[Ints]:
    """Yield, for each distinct item, the indices at which it stands."""
    indices = np.arange(len(items))
    for _ in range(_COMMON_SHAPES):
        is_equal = items == items[0]
        yield indices[is_equal]
        items = items[~is_equal]
        indices = indices[~is_equal]
        if not indices.size:
            return
    order = np.argsort(items, kind="stable")
    items = items[order]
    group_starts = np.flatnonzero(items[1:] != items[:-1]) + 1
    yield from np.split(indices[order], group_starts)
