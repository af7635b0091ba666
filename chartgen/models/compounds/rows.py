"""A value that is a small table, such as a schedule of temperatures."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np

from chartgen.errors import InputError, keyword, listing, quoted
from chartgen.language import with_commas
from chartgen.markup import Markup
from chartgen.models.value import Amount, Compound, Word
from chartgen.physics.arrays import Floats

if TYPE_CHECKING:
    from chartgen.models.variable import Variable

MOST_ROWS = 200


@dataclass(frozen=True)
class Rows(Compound):
    """A short table of numbers, such as a schedule of temperatures."""

    is_a_list = True
    cells: tuple[Mapping[str, float], ...] = field(hash=False)

    def __str__(self) -> str:
        return "; ".join(" ".join(f"{name}={value:.12g}" for name, value in row.items()) for row in self.cells)

    def on_a_sheet(self, amount: Amount) -> Markup:
        return "; ".join(with_commas(amount(name, value) for name, value in row.items()) for row in self.cells)

    def column(self, name: str) -> Floats:
        return np.array([row[name] for row in self.cells])


def read_rows(name: str, columns: Sequence["Variable"], typed: object) -> Rows:
    """From a list of mappings or of lists, or from text such as "0 min: 20 °C; 10 min: 80 °C"."""
    names = [column.name for column in columns]
    if isinstance(typed, str):
        typed = [row.split(":") for row in typed.split(";") if row.strip()]
    if not isinstance(typed, list | tuple) or not 0 < len(typed) <= MOST_ROWS:
        raise InputError(
            f"{name} is a list of 1 to {MOST_ROWS} rows, each with {listing(names)}; found {quoted(typed)}"
        )
    cells = []
    for number, row in enumerate(typed, 1):
        if isinstance(row, list | tuple) and len(row) == len(names):
            row = dict(zip(names, row, strict=True))
        if not isinstance(row, Mapping) or sorted(map(keyword, row)) != sorted(names):
            raise InputError(f"row {number} of {name} needs {listing(names)}, and nothing else")
        try:
            values = {keyword(key): value for key, value in row.items()}
            read = {column.name: column.read(values[column.name]) for column in columns}
        except InputError as error:
            raise InputError(f"row {number} of {name}: {error}") from None
        cells.append({key: value for key, value in read.items() if not isinstance(value, Word)})
        if cells[1:] and cells[-1][names[0]] < cells[-2][names[0]]:
            raise InputError(f"row {number} of {name}: the {names[0]} runs backward")
    return Rows(tuple(cells))
