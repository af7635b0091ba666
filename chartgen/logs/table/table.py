"""The table in a log's file: its headings, and a sample of its rows by which to tell what each column holds."""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from chartgen.language import say
from chartgen.logs import headings
from chartgen.logs.text.cells import VALUE_KINDS, kind, numbers
from chartgen.logs.text.splitting import Split
from chartgen.physics.arrays import Floats

FIRST_ROWS = 20  # of the sample, which are surely consecutive in the file


@dataclass
class Table:
    lines: list[str]  # of the whole file
    separator: str
    split: Split
    start: int  # the index of the first line under the headings
    header_line: int  # the line number of the headings, or of the first row if there are none
    names: list[str]  # the headings; empty where a column has none
    preamble: list[str]  # the lines above the headings
    sample: list[list[str]]  # rows of data from all over the file, each with a cell for every name
    paired_from: int | None = None  # the first column whose decimal commas are also separators

    @property
    def columns(self) -> range:
        return range(len(self.names))

    def title(self, column: int) -> str:
        """Return the column's heading, or else its number in words."""
        return self.names[column] or say("reading.column", number=column + 1)

    def cells(self, column: int) -> list[str]:
        """Return the column's cells in the sample."""
        return [row[column].strip() for row in self.sample]

    def kind(self, column: int) -> str:
        """Return the kind of value that the column mostly holds, error markers aside, or "text" if it holds none."""
        counts = Counter(cell_kind for cell_kind in map(kind, self.cells(column)) if cell_kind in VALUE_KINDS)
        return max(counts, key=counts.__getitem__, default="text")

    def values(self, column: int) -> Floats:
        """Return the column's numbers in the sample, or a single 0 if there are none."""
        values = numbers(self.cells(column)).values
        values = values[~np.isnan(values)]
        return values if values.size else np.zeros(1)

    def is_constant(self, column: int) -> bool:
        return len(set(self.cells(column))) < 2

    def counts_by_one(self, column: int) -> bool:
        """Tell whether the column counts up or down, as row numbers do."""
        steps = np.diff(self.values(column)[:FIRST_ROWS])
        return steps.size > 0 and bool((np.abs(steps) == 1).all())

    def has_time_units(self, column: int) -> bool:
        """Tell whether some of the column's cells are like "5 min"."""
        return any(headings.time_unit(unit) for unit, _ in numbers(self.cells(column)).units)

    def is_marked_as_time(self, column: int) -> bool:
        """Tell whether the column's heading, or a unit in its cells, says that it is a time."""
        return headings.is_time(self.names[column]) or self.has_time_units(column)
