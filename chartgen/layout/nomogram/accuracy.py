"""Measure a fitted nomogram against the model, and refuse one that is not true."""

from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.layout.nomogram.design.choice import has_one_turning_line, names_behind
from chartgen.layout.nomogram.design.curved.fit import columns_as_listed, quick_error
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.markup import Markup, plain
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram
from chartgen.scene.words.numbers import number
from chartgen.spec.wording import Wording
from chartgen.units.rounding import rounded

GOAL, WARN_ABOVE, REFUSE_ABOVE = 0.013, 0.1, 0.5  # mm on paper; the goal leaves room for the points between the fitted
_FEWEST_TRIALS, _PENCIL_TRIALS = 10, 400
_COARSE_SHARE, _COARSE_AMOUNT = 0.2, 0.04  # a pencil's cost that gets a warning: of the answer, or of its range
PENCIL = 0.3  # mm by which a mark or a reading is off


@dataclass(frozen=True)
class Accuracy:
    distance: float  # mm on paper
    amount: float  # in the answer's unit
    share: float | None  # of the answer, where its zero has a meaning
    pencil: float  # what a pencil's error typically costs: as a share if there is one, and else as an amount
    count: int  # of the points measured

    def in_words(self, nomogram: Nomogram, say: Wording) -> Markup:
        answer = nomogram.scales[-1]
        unit = answer.unit if nomogram.layings or not answer.back else answer.back.unit

        def amount(value: float) -> Markup:
            return f"{_rounded_up(value)}\xa0{plain(unit.label)}".strip()

        share = "" if self.share is None else f" ({_rounded_up(100 * self.share)}\xa0%)"
        return say(
            "alignment" if nomogram.layings else "conversion",
            distance=f"{_rounded_up(max(self.distance, 0.001))}\xa0mm",
            amount=amount(self.amount) + share,
            count=str(self.count),
            pencil=amount(self.pencil) if self.share is None else f"{_rounded_up(100 * self.pencil)}\xa0%",
        )


def _rounded_up(value: float) -> Markup:
    return number(rounded(value, 2, toward=1), 2)


@np.errstate(invalid="ignore", divide="ignore")  # a straightedge may lie along the answer's scale
def measure(nomogram: Nomogram, shape: Shape, zoom: float) -> Accuracy:
    if not nomogram.layings:
        return _of_a_conversion(nomogram, shape, zoom)
    trials, answer = shape.readable(nomogram.samples.trials), nomogram.scales[-1]
    if trials.shape[1] < _FEWEST_TRIALS:
        raise InputError(say("nomogram.few_in_range", name=answer.name))
    true = answer.stretch.value(trials[-1])

    def off_by(samples: Floats, slips: Floats) -> Floats:
        return np.abs(answer.stretch.value(samples[-1] + np.clip(slips, -2, 2)) - answer.stretch.value(samples[-1]))

    # Where the scales are exact, the error that is stated is no finer than the model's own.
    off = np.fmax(off_by(trials, shape.read(trials)[-1].slip), 1e-6 * np.abs(true))
    distance = zoom * shape.errors(trials).max()
    usual = even if (even := shape.readable(nomogram.samples.even[:, :_PENCIL_TRIALS])).size else trials
    pencil = off_by(usual, PENCIL / zoom * shape.slips_per_mm(usual))
    if answer.range[0] > 0 and true.min() > 0 and not answer.unit.label.startswith("°"):
        shares = pencil / answer.stretch.value(usual[-1])
        return Accuracy(distance, off.max(), (off / true).max(), float(np.nanmedian(shares)), true.size)
    return Accuracy(distance, off.max(), None, float(np.nanmedian(pencil)), true.size)


def _of_a_conversion(nomogram: Nomogram, shape: Shape, zoom: float) -> Accuracy:
    (scale,), s = nomogram.scales, nomogram.samples.even[0, 1:-1]
    assert scale.back
    step = PENCIL / zoom / np.hypot(*shape.tracks[0].tangents(s).T)
    true, read = (scale.back.from_front(scale.stretch.value(at)) for at in (s, s + step))
    if true.min() > 0 and not scale.back.unit.label.startswith("°"):
        return Accuracy(0, 0, 0, float(np.median(np.abs(read / true - 1))), s.size)
    return Accuracy(0, 0, None, float(np.median(np.abs(read - true))), s.size)


def judge(nomogram: Nomogram, shape: Shape, accuracy: Accuracy) -> list[str]:
    """The warnings. Raises InputError if the nomogram is too far from the truth to print."""
    most = _COARSE_AMOUNT * np.ptp(nomogram.scales[-1].range) if accuracy.share is None else _COARSE_SHARE
    warnings = [say("nomogram.coarse")] if accuracy.pencil > most and nomogram.layings else []
    if accuracy.distance <= WARN_ABOVE:
        return warnings
    message = say("nomogram.miss", distance=f"{accuracy.distance:.2f}", advice=_advice(nomogram, shape))
    if not accuracy.distance <= REFUSE_ABOVE:
        raise InputError(say("nomogram.too_far", message=message, limit=REFUSE_ABOVE))
    return [message, *warnings]


def _advice(nomogram: Nomogram, shape: Shape) -> str:
    """Fit again without each end of each range in turn, to see which is to blame. Of many steps, name the worst."""
    task = shape.task
    inputs = (scale for number, scale in enumerate(nomogram.scales) if number not in nomogram.computed)
    if len(task.layings) > 1 and len(from_zero := [scale.name for scale in inputs if scale.range[0] == 0]) > 1:
        return say("nomogram.above_zero", names=listing(dict.fromkeys(from_zero)))
    if shape.blocks or not (len(task.scales) == 3 or has_one_turning_line(task)):
        misses = [np.abs(leg.miss).max() for leg in shape.read(shape.readable(nomogram.samples.trials))]
        worst = task.layings[int(np.argmax(np.array(misses) > max(misses) / 2))]
        return say("nomogram.narrow_the_step", names=listing(n for one in worst.known for n in names_behind(task, one)))
    options, columns = [], columns_as_listed(task)
    for scale, s in zip(nomogram.scales[:-1], task.samples, strict=False):
        for side, message_id in ((-1, "nomogram.start_at"), (1, "nomogram.end_at")) if scale.name else ():
            error = quick_error(replace(task, samples=task.samples[:, side * s < 0.4]), columns)
            end = f"{scale.stretch.value(np.array([side * 0.4]))[0]:.3g} {scale.unit.label}".strip()
            options.append((error, say(message_id, name=scale.name, value=end)))
    return min(options)[1]
