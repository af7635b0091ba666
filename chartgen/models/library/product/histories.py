"""Answer many rows of values with as few simulations as possible.

A formula gets arrays with an item for each row, such as each point of a chart. Rows that differ only in the `QUICK`
inputs are the same case, so one history answers all of them.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from chartgen.models.library.product.cases import case_of
from chartgen.models.library.product.questions import TEMPERATURES
from chartgen.models.model import Values
from chartgen.physics.arrays import Floats
from chartgen.simulation.history import History
from chartgen.simulation.simulate import Case, on_all_cores, simulate

QUICK = ("time", "position", *TEMPERATURES, "heat", "weight_loss", "throughput", "lethality", "growth")
"""The inputs that can vary without a new simulation."""

Reader = Callable[[History, Values], Any]
"""Reads the answers from one history. Among its values, only the `QUICK` ones are arrays."""


class _Job(NamedTuple):
    """One simulation, and the places in the table of results that it fills."""

    case: Case
    values: Values
    variants: list[int]
    rows: list[int]


def read_histories(values: Values, read: Reader) -> Floats:
    """Return the answer for each row of the values, or NaN for a row that describes no possible case."""
    return np.asarray(read_variants([{}], values, read)[0])


def read_variants(variants: Sequence[Values], values: Values, read: Reader) -> Floats:
    """Return a table of answers by variant and row. A variant replaces some of the values, such as `h_case`."""
    arrays = _broadcast_arrays(values)
    slow_names = [name for name in arrays if name not in QUICK]
    slow_table = np.column_stack([arrays[name] for name in slow_names])

    jobs: list[_Job] = []
    for numbers, rows in _equal_rows(slow_table).items():
        if np.isnan(numbers).any():
            continue
        slow = {name: _without_noise(number) for name, number in zip(slow_names, numbers, strict=True)}
        quick = {name: array[rows] for name, array in arrays.items() if name in QUICK}
        jobs += _jobs(variants, {**values, **slow, **quick}, rows)

    results = np.full((len(variants), len(slow_table)), np.nan)
    answers_by_job = on_all_cores(lambda job: read(simulate(*job.case), job.values), jobs)
    for job, answers in zip(jobs, answers_by_job, strict=True):
        results[np.ix_(job.variants, job.rows)] = answers
    return results


def _broadcast_arrays(values: Values) -> dict[str, Floats]:
    """Return the values that are arrays, all at the same length."""
    arrays = {name: np.atleast_1d(value) for name, value in values.items() if isinstance(value, np.ndarray)}
    return dict(zip(arrays, np.broadcast_arrays(*arrays.values()), strict=True))


def _equal_rows(table: Floats) -> dict[tuple[float, ...], list[int]]:
    """Map each distinct row of a table to the indices at which it occurs."""
    rows_by_numbers = defaultdict(list)
    for row, numbers in enumerate(table.tolist()):
        rows_by_numbers[tuple(numbers)].append(row)
    return rows_by_numbers


def _without_noise(number: float) -> float:
    """Drop the last digits, which a change of unit and back alters. They must not make a new case."""
    return float(f"{number:.12g}")


def _jobs(variants: Sequence[Values], values: Values, rows: list[int]) -> Iterator[_Job]:
    """Yield a job for each possible case among the variants. Variants that give the same case share a job."""
    variants_by_case = defaultdict(list)
    for index, variant in enumerate(variants):
        variants_by_case[case_of({**values, **variant})].append(index)
    for case, indices in variants_by_case.items():
        if case is not None:
            yield _Job(case, values, indices, rows)
