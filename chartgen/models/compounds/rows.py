"""A value that is a small table, such as a schedule of temperatures, and the variable that takes one."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from chartgen.errors import InputError, keyword, listing, quoted
from chartgen.language import with_commas
from chartgen.markup import Markup
from chartgen.models.value import Amount, Compound, Word
from chartgen.models.variable import Variable
from chartgen.physics.arrays import Floats
from chartgen.units import Unit

_MOST_ROWS = 200


@dataclass(frozen=True)
class Rows(Compound):
    """A short table of numbers in SI. Each row maps the names of the columns to their values."""

    is_a_list = True
    cells: tuple[Mapping[str, float], ...] = field(hash=False)

    def __str__(self) -> str:
        return "; ".join(_row_as_text(row) for row in self.cells)

    def on_a_sheet(self, amount: Amount) -> Markup:
        printed_rows = []
        for row in self.cells:
            printed_rows.append(with_commas(amount(name, value) for name, value in row.items()))
        return "; ".join(printed_rows)

    def column(self, name: str) -> Floats:
        return np.array([row[name] for row in self.cells])


def _row_as_text(row: Mapping[str, float]) -> str:
    return " ".join(f"{name}={value:.12g}" for name, value in row.items())


@dataclass(frozen=True)
class RowsVariable(Variable):
    """A variable whose value is a list of rows. The values of the first column may not fall from row to row."""

    columns: tuple[Variable, ...] = ()

    @property
    def takes_collections(self) -> bool:
        return True

    def allowed(self, unit: Unit | None = None) -> str:
        return f"a list of rows with {listing(self._column_names)}"

    def read(self, typed: object, unit: Unit | None = None) -> Rows:
        """Read a list of mappings, a list of lists, or text such as "0 min: 20 °C; 10 min: 80 °C"."""
        if isinstance(typed, str):
            typed = [row.split(":") for row in typed.split(";") if row.strip()]
        if not isinstance(typed, list | tuple) or not 0 < len(typed) <= _MOST_ROWS:
            names = listing(self._column_names)
            raise InputError(
                f"{self.name} is a list of 1 to {_MOST_ROWS} rows, each with {names}; found {quoted(typed)}"
            )
        first_column = self.columns[0].name
        rows: list[dict[str, float]] = []
        for number, typed_row in enumerate(typed, start=1):
            row = self._read_row(number, typed_row)
            if rows and row[first_column] < rows[-1][first_column]:
                raise InputError(f"row {number} of {self.name}: the {first_column} runs backward")
            rows.append(row)
        return Rows(tuple(rows))

    @property
    def _column_names(self) -> list[str]:
        return [column.name for column in self.columns]

    def _read_row(self, number: int, row: object) -> dict[str, float]:
        names = self._column_names
        if isinstance(row, list | tuple) and len(row) == len(names):
            row = dict(zip(names, row, strict=True))
        if not isinstance(row, Mapping) or sorted(map(keyword, row)) != sorted(names):
            raise InputError(f"row {number} of {self.name} needs {listing(names)}, and nothing else")
        cells = {keyword(key): cell for key, cell in row.items()}
        try:
            values = {column.name: column.read(cells[column.name]) for column in self.columns}
        except InputError as error:
            raise InputError(f"row {number} of {self.name}: {error}") from None
        return {name: value for name, value in values.items() if not isinstance(value, Word)}
