"""Fit each of the forms to the samples of one step, and tell whether the step really has that form.

A Sum and a block are linear least squares. A Pivot is not, since A multiplies an unknown graduation. Errors are shares
of half a scale's length.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.polynomial.chebyshev import chebadd, chebder, chebval, chebval2d, chebvander, chebvander2d

from chartgen.layout.nomogram.design.least_squares import Term, minimize
from chartgen.layout.nomogram.design.upright.forms import Pivot, Sum, pivot_basis
from chartgen.layout.nomogram.design.upright.graduations import (
    DEGREE,
    UNSEEN,
    Graduations,
    all_rise,
    are_alike,
    even_in_s,
    even_in_value,
    normalized,
)
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.layout.nomogram.geometry.tracks import Block
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Laying

_GRID_DEGREE = 8
_BLOCK_DEGREES = (9, 13, 17)  # tried in turn
_SAMPLES, _GRID_SAMPLES = 320, 900
_HOPELESS = 0.05  # an error that is not worth more than a few steps
_WEIGHT = 1e3  # of a pivot's error, beside _TAMING
_RIDGE, _TAMING = 1e-8, 0.2  # these settle a series where the samples leave it free


def as_a_sum(task: DesignTask, laying: Laying) -> Sum | None:
    """Return the step as a Sum, or None if it is not one."""
    form, error = nearest_sum(task, laying, DEGREE)
    return form if error <= _allowed_error(task) and all_rise(task, form.graduations) else None


def nearest_sum(task: DesignTask, laying: Laying, degree: int) -> tuple[Sum, float]:
    """Return the Sum that comes nearest to a step with graduations of at most this degree, and its error.

    It solves f(s₁) + g(s₂) + constant = s₃ + bend(s₃). The bend is zero at both ends, so the solution cannot be 0 = 0.
    """
    samples = task.samples_of(laying.members, _SAMPLES)
    first, second, result = laying.members
    bends = _bends(_degree_for(samples[result], degree))
    bases = [
        chebvander(samples[first], _degree_for(samples[first], degree))[:, 1:],
        chebvander(samples[second], _degree_for(samples[second], degree))[:, 1:],
        -chebvander(samples[result], len(bends) - 1) @ bends,
        np.ones((samples.shape[1], 1)),
    ]
    matrix = np.hstack(bases)
    solution = _linear_fit(matrix, samples[result])
    of_first, of_second, of_bends, constant = np.split(solution, np.cumsum([part.shape[1] for part in bases[:-1]]))
    summands = {
        first: np.append(constant, of_first),
        second: np.append(0, of_second),
        result: -chebadd([0, 1], bends @ of_bends),
    }

    parts = {number: normalized(task, number, series) for number, series in summands.items()}
    form = Sum(
        laying,
        graduations={number: part.graduation for number, part in parts.items()},
        weights={number: part.half for number, part in parts.items()},
        constant=parts[first].middle + parts[second].middle + parts[result].middle,
    )
    residuals = np.abs(matrix @ solution - samples[result])
    slopes = [chebval(samples[number], chebder(series)) for number, series in summands.items()]
    on_paper = residuals.max() / max(abs(weight) for weight in form.weights.values())
    return form, _error(on_paper, residuals, np.linalg.norm(slopes, axis=0))


def with_a_pivot(task: DesignTask, laying: Laying, pivot: tuple[int, ...], fixed: Graduations) -> Pivot | None:
    """Return the step as a Pivot, or None if it is not one. `fixed` holds graduations that the fit must keep."""
    first, second = (number for number in laying.members if number not in pivot)
    orders = [(first, second)]
    # A is infinite where the pivot touches the first scale. That cannot happen if the second is what the step finds.
    if laying.found in pivot:
        orders.append((second, first))
    by_value = {number: even_in_value(task, number) for number in (first, second) if number not in fixed} | dict(fixed)
    by_s = {number: even_in_s(task, number) for number in (first, second)} | dict(fixed)
    starts = [by_value]
    if not all(are_alike(by_value[number], by_s[number]) for number in (first, second)):
        starts.append(by_s)
    for order in orders:
        for start in starts:
            form = _PivotFit(task, laying, pivot, {number: start[number] for number in order}, fixed).run()
            if form:
                return form
    return None


def as_a_block(task: DesignTask, laying: Laying, start: int, family: int, edge: int) -> Block | None:
    """Return the step as a block of curves, or None if its curves would cross or cannot be fitted."""
    samples, result = task.all_samples, laying.found
    for degree in _BLOCK_DEGREES:
        degrees = [_degree_for(samples[number], degree) for number in (start, family)]
        matrix = chebvander2d(samples[start], samples[family], degrees)
        series = _linear_fit(matrix, samples[result]).reshape(np.add(degrees, 1))
        error = np.abs(matrix @ series.ravel() - samples[result]).max()
        has_too_few_samples_for_more = 4 * series.size > samples.shape[1]
        if error < UNSEEN or has_too_few_samples_for_more:
            break
    slopes = chebval2d(samples[start], samples[family], chebder(series, axis=1))
    curves_keep_their_order = min(slopes.max(), -slopes.min()) < 1e-3 * np.abs(slopes).max()
    if not (curves_keep_their_order and error < 10 * UNSEEN):
        return None
    axis = start if edge == result else result
    return Block(edge, axis, family, result, series, support=samples[[start, family]])


class _PivotFit:
    """Fits ψ = A φ + B. The parameters are the bends that are added to φ and to ψ, and then the series of A and B."""

    def __init__(
        self, task: DesignTask, laying: Laying, pivot: tuple[int, ...], start: Graduations, fixed: Graduations
    ) -> None:
        """`start` has the first guesses of φ and ψ, in that order."""
        self.task = task
        self.laying = laying
        self.pivot = pivot
        self.start = start
        is_grid = len(pivot) == 2
        self.samples = task.samples_of(laying.members, _GRID_SAMPLES if is_grid else _SAMPLES)
        self.degrees = [_degree_for(self.samples[number], _GRID_DEGREE if is_grid else DEGREE) for number in pivot]
        self.basis = pivot_basis(self.samples[list(pivot)], self.degrees)
        # A fixed graduation gets no bends.
        self.bends = [_bends(1 if number in fixed else _degree_for(self.samples[number], DEGREE)) for number in start]
        sizes = [self.bends[0].shape[1], self.bends[1].shape[1], self.basis.shape[1], self.basis.shape[1]]
        self.size = sum(sizes)
        self.slots = np.split(np.arange(self.size), np.cumsum(sizes[:-1]))

    def run(self) -> Pivot | None:
        parameters = self._first_guess()
        misfit = self._misfit()
        taming = Term(lambda values: _TAMING * values, np.eye(self.size)[None])
        for most_steps, worst_error in ((4, _HOPELESS), (20, 10 * UNSEEN)):
            parameters = minimize([misfit, taming], parameters, most_steps, tolerance=0.1)
            if not np.abs(misfit.residuals(parameters)).max() < _WEIGHT * worst_error:
                return None
        form = self._form([parameters[slot] for slot in self.slots])
        is_accurate = self._error_of(form) <= _allowed_error(self.task)
        return form if is_accurate and all_rise(self.task, form.graduations) else None

    def _first_guess(self) -> Floats:
        """Return no bends, and the A and B that then fit best."""
        phi, psi = (chebval(self.samples[number], series) for number, series in self.start.items())
        a_and_b = _linear_fit(np.hstack([self.basis * phi[:, None], self.basis]), psi)
        return np.append(np.zeros(self.size - a_and_b.size), a_and_b)

    def _misfit(self) -> Term:
        """Return how far each sample is from ψ = A φ + B. It is in s, so a graduation gains nothing by going flat."""
        matrices = np.zeros((6, self.samples.shape[1], self.size))  # for the six arguments of `distance`
        for index, number in enumerate(self.start):
            s, bends, slot = self.samples[number], self.bends[index], self.slots[index]
            matrices[2 * index][:, slot] = chebvander(s, len(bends) - 1) @ bends
            matrices[2 * index + 1][:, slot] = chebvander(s, len(bends) - 2) @ chebder(bends)
        matrices[4][:, self.slots[2]] = self.basis
        matrices[5][:, self.slots[3]] = self.basis
        phi, psi = (chebval(self.samples[number], series) for number, series in self.start.items())
        phi_slope, psi_slope = (chebval(self.samples[number], chebder(series)) for number, series in self.start.items())

        def distance(phi_bend: Any, phi_bend_slope: Any, psi_bend: Any, psi_bend_slope: Any, a: Any, b: Any) -> Any:
            steepness = np.sqrt((a * (phi_slope + phi_bend_slope)) ** 2 + (psi_slope + psi_bend_slope) ** 2 + 1e-2)
            return _WEIGHT * (a * (phi + phi_bend) + b - (psi + psi_bend)) / steepness

        return Term(distance, matrices)

    def _form(self, parameters: Sequence[Floats]) -> Pivot:
        """Return the form with φ and ψ scaled to run from −1 to 1, and A and B changed to match."""
        first, second = self.start
        phi_bends, psi_bends, a, b = parameters
        phi = normalized(self.task, first, np.asarray(chebadd(self.start[first], self.bends[0] @ phi_bends)))
        psi = normalized(self.task, second, np.asarray(chebadd(self.start[second], self.bends[1] @ psi_bends)))
        offset = a * phi.middle + b
        offset[0] -= psi.middle
        series = np.column_stack([a * phi.half, offset]) / psi.half
        graduations = {first: phi.graduation, second: psi.graduation}
        return Pivot(self.laying, graduations, first, second, self.pivot, self.degrees, series)

    def _error_of(self, form: Pivot) -> float:
        a, b = form.factor_and_offset(self.samples[list(self.pivot)])
        graduations = form.graduations.items()
        phi, psi = (chebval(self.samples[number], series) for number, series in graduations)
        phi_slope, psi_slope = (chebval(self.samples[number], chebder(series)) for number, series in graduations)
        residuals = np.abs(a * phi + b - psi)
        return _error((residuals / np.hypot(1, a)).max(), residuals, np.hypot(a * phi_slope, psi_slope))


def _error(on_paper: float, residuals: Floats, steepness: Floats) -> float:
    """Return a form's error. On paper, graduations that are flat nearly everywhere would pass; in s they do not."""
    in_s = np.quantile(residuals / (steepness + 1e-12), 0.8)
    return float(max(on_paper, in_s / 3))


def _allowed_error(task: DesignTask) -> float:
    """Return the error that a form may have. Three scales must meet the goal, since they have other ways to."""
    if len(task.layings) > 1 or len(task.scales) > 3:
        return UNSEEN
    return 2 * task.goal / task.height


def _degree_for(s: Floats, most: int) -> int:
    """Return the highest degree that the samples can settle. A list of words has only a few values of s."""
    return min(most, np.unique(s).size - 1)


def _bends(degree: int) -> Floats:
    """Return (degree + 1, degree − 1): columns of series that are zero at both ends, T₂ − T₀, T₃ − T₁, T₄ − T₀, ..."""
    bends = np.eye(degree + 1)[:, 2:]
    bends[0, 0::2] = -1
    bends[1, 1::2] = -1
    return bends


def _linear_fit(matrix: Floats, values: Floats) -> Floats:
    normal = matrix.T @ matrix
    return np.asarray(np.linalg.solve(normal + _RIDGE * np.eye(len(normal)), matrix.T @ values))
