"""Measure a fitted nomogram against the model, and refuse one that is not true."""

from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import InputError
from chartgen.layout.nomogram.alignment import Shape
from chartgen.layout.nomogram.fit import Problem, quick_error
from chartgen.markup import Markup, plain
from chartgen.scene.data import Nomogram
from chartgen.scene.numbers import number
from chartgen.units.rounding import rounded

GOAL, WARN_ABOVE, REFUSE_ABOVE = 0.013, 0.1, 0.5  # mm on paper; the goal leaves room for the points between the fitted


@dataclass(frozen=True)
class Accuracy:
    distance: float  # mm on paper
    amount: float  # in the answer's unit
    share: float | None  # of the answer, where its zero has a meaning

    def in_words(self, nomogram: Nomogram) -> dict[str, Markup]:
        share = "" if self.share is None else f" ({_rounded_up(100 * self.share)}\xa0%)"
        return {
            "distance": f"{_rounded_up(max(self.distance, 0.001))}\xa0mm",
            "amount": f"{_rounded_up(self.amount)}\xa0{plain(nomogram.scales[-1].unit.label)}".strip() + share,
            "count": str(nomogram.samples.trials.shape[1]),
        }


def _rounded_up(value: float) -> Markup:
    return number(rounded(value, 2, toward=1), 2)


def measure(nomogram: Nomogram, shape: Shape, zoom: float) -> Accuracy:
    trials, answer = nomogram.samples.trials, nomogram.scales[-1]
    true = answer.stretch.value(trials[-1])
    off = np.abs(answer.stretch.value(trials[-1] + shape.slips(trials)) - true)
    is_ratio = true.min() > 0 and not answer.unit.label.startswith("°")
    return Accuracy(zoom * shape.errors(trials).max(), off.max(), (off / true).max() if is_ratio else None)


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
