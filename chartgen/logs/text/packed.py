"""A column of cells, held as places in one run of bytes. Ten million cells as strings would not fit in memory."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Places = NDArray[np.signedinteger[Any]]  # in a run of bytes
Bytes = NDArray[np.uint8]
ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_MOST_BYTES_OF_A_LETTER = 4
_COMMON_SHAPES = 6  # of one length, which are picked out one by one before the rest are sorted


class Alike(NamedTuple):
    """Cells that differ only in their digits."""

    shape: str  # with 0 for each digit
    rows: Ints
    letters: Bytes  # by row and place; a letter of several bytes has only its first

    def whole_number(self, places: Sequence[int]) -> Ints:
        """What the digits in these places spell."""
        value = np.zeros(len(self.rows), np.int64)
        for place in places:
            value *= 10
            value += self.letters[:, place] - ord("0")
        return value


@dataclass(frozen=True, eq=False)
class Cells:
    data: bytes  # in UTF-8
    starts: Places
    ends: Places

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

    def by_shape(self, longest: int) -> Iterator[Alike]:
        """Those that have a digit, and no more than so many letters."""
        lengths, data = self.ends - self.starts, np.frombuffer(self.data, np.uint8)
        present = np.flatnonzero(np.bincount(lengths[lengths <= longest * _MOST_BYTES_OF_A_LETTER]))
        for length in present[present > 0].tolist():
            rows = np.flatnonzero(lengths == length)
            letters = sliding_window_view(data, length)[self.starts[rows]]
            shapes = np.frombuffer(letters.tobytes().translate(ZEROS), f"S{length}")
            for members in _equal_items(shapes):
                shape = bytes(shapes[members[0]]).decode()
                if "0" in shape and len(shape) <= longest:
                    own = letters if len(members) == len(rows) else letters[members]
                    begins_a_letter = own[0] & 0xC0 != 0x80
                    yield Alike(shape, rows[members], own if shape.isascii() else own[:, begins_a_letter])


def bounds_of_lines(data: bytes) -> tuple[Ints, Ints]:
    """Where each line starts and ends. The last has a line feed too."""
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) == ord("\n"))
    return np.append(0, ends + 1)[:-1], ends


def _equal_items(items: NDArray[np.bytes_]) -> Iterator[Ints]:
    """The places of each distinct item."""
    left = np.arange(len(items))
    for _ in range(_COMMON_SHAPES):
        is_equal = items == items[0]
        yield left[is_equal]
        items, left = items[~is_equal], left[~is_equal]
        if not left.size:
            return
    order = np.argsort(items, kind="stable")
    yield from np.split(left[order], np.flatnonzero(items[order][1:] != items[order][:-1]) + 1)
