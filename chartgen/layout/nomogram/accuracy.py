"""Measure a fitted nomogram against the model, and refuse one that is not true."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import InputError
from chartgen.layout.nomogram.alignment import Problem, Shape, slip
from chartgen.layout.nomogram.fit import quick_error
from chartgen.markup import Markup, plain
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Nomogram
from chartgen.scene.numbers import number
from chartgen.units.rounding import rounded

GOAL, WARN_ABOVE, REFUSE_ABOVE = 0.013, 0.1, 0.5  # mm on paper; the goal leaves room for the points between the fitted
_FEWEST_TRIALS = 10
PENCIL = 0.3  # mm by which a mark or a reading is off


@dataclass(frozen=True)
class Accuracy:
    distance: float  # mm on paper
    amount: float  # in the answer's unit
    share: float | None  # of the answer, where its zero has a meaning
    pencil: float  # what a pencil's error typically costs: as a share if there is one, and else as an amount
    count: int  # of the points measured

    def in_words(self, nomogram: Nomogram) -> dict[str, Markup]:
        def amount(value: float) -> Markup:
            return f"{_rounded_up(value)}\xa0{plain(nomogram.scales[-1].unit.label)}".strip()

        share = "" if self.share is None else f" ({_rounded_up(100 * self.share)}\xa0%)"
        return {
            "distance": f"{_rounded_up(max(self.distance, 0.001))}\xa0mm",
            "amount": amount(self.amount) + share,
            "count": str(self.count),
            "pencil": amount(self.pencil) if self.share is None else f"{_rounded_up(100 * self.pencil)}\xa0%",
        }


def _rounded_up(value: float) -> Markup:
    return number(rounded(value, 2, toward=1), 2)


@np.errstate(invalid="ignore", divide="ignore")  # a straightedge may lie along the answer's scale
def measure(nomogram: Nomogram, shape: Shape, zoom: float) -> Accuracy:
    trials, answer = shape.readable(nomogram.samples.trials), nomogram.scales[-1]
    if trials.shape[1] < _FEWEST_TRIALS:
        raise InputError(f"few of the inputs' values give a {answer.name} in its range; widen that, or narrow theirs")
    true = answer.stretch.value(trials[-1])

    def off_by(samples: Floats, slips: Floats) -> Floats:
        return np.abs(answer.stretch.value(samples[-1] + np.clip(slips, -2, 2)) - answer.stretch.value(samples[-1]))

    # Where the scales are exact, the error that is stated is no finer than the model's own.
    off = np.fmax(off_by(trials, shape.slips(trials)), 1e-6 * np.abs(true))
    distance = zoom * shape.errors(trials).max()
    usual = even if (even := shape.readable(nomogram.samples.even)).size else trials
    pencil = off_by(usual, PENCIL / zoom * _slips_per_mm(shape, usual))
    if answer.range[0] > 0 and true.min() > 0 and not answer.unit.label.startswith("°"):
        shares = pencil / answer.stretch.value(usual[-1])
        return Accuracy(distance, off.max(), (off / true).max(), float(np.nanmedian(shares)), true.size)
    return Accuracy(distance, off.max(), None, float(np.nanmedian(pencil)), true.size)


def _slips_per_mm(shape: Shape, trials: Floats) -> Floats:
    """Of the answer's s, as the root sum of squares over each mark, the turning point and the reading."""
    coordinates, step = shape.coordinates(trials), 1e-4
    tangents = [track.tangents(s).T for track, s in zip(shape.tracks, trials, strict=True)]
    unmoved = slip(*tangents[-1], *coordinates)

    def slip_if_moved(moves: Mapping[int, Floats | float]) -> Floats:
        moved = [own + step * moves.get(number, 0) for number, own in enumerate(coordinates)]
        return np.asarray((slip(*tangents[-1], *moved) - unmoved) / step)

    moves: list[Mapping[int, Floats | float]] = [
        {2 * number: dx / np.hypot(dx, dy), 2 * number + 1: dy / np.hypot(dx, dy)}
        for number, (dx, dy) in enumerate(tangents)
    ]
    if shape.turning_x is not None:
        moves.append({1: 1.0, 3: 1.0})  # raising the first two marks raises the turning point by as much
    return np.asarray(np.linalg.norm([slip_if_moved(one) for one in moves], axis=0))


def judge(nomogram: Nomogram, problem: Problem, accuracy: Accuracy) -> list[str]:
    """The warnings. Raises InputError if the nomogram is too far from the truth to print."""
    if accuracy.distance <= WARN_ABOVE:
        return []
    message = f"a straightedge misses the true answer by up to {accuracy.distance:.2f} mm; {_advice(nomogram, problem)}"
    if not accuracy.distance <= REFUSE_ABOVE:
        raise InputError(f"{message} (the limit is {REFUSE_ABOVE} mm)")
    return [message]


def _advice(nomogram: Nomogram, problem: Problem) -> str:
    """Fit again without each end of each range in turn, to see which is to blame."""
    options = []
    for scale, s in zip(nomogram.scales[:-1], problem.samples, strict=False):
        for side, verb in ((-1, "start it at"), (1, "end it at")):
            error = quick_error(replace(problem, samples=problem.samples[:, side * s < 0.4]))
            end = f"{scale.stretch.value(np.array([side * 0.4]))[0]:.3g} {scale.unit.label}".strip()
            options.append((error, f"narrow the range of {scale.name}, and {verb} about {end}"))
    advice = min(options)[1]
    if len(nomogram.scales) == 3:
        return advice
    first, second, third = (scale.name for scale in nomogram.scales[:3])
    return f"{advice}. Or reorder the scales: {first} and {second} must act together, whatever {third} is"
