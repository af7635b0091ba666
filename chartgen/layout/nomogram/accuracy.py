"""Measure a nomogram against the model, and refuse one that is too far from it.

The measurement reads the shape at the trial samples, which no fit has seen. It gives the alignment error, which is the
drawing's own, and the cost of a reader's pencil, which is usually the larger.
"""

from dataclasses import dataclass, replace

import numpy as np

from chartgen.errors import InputError, listing
from chartgen.language import say
from chartgen.layout.nomogram.design.curved.fit import columns_as_listed, quick_error
from chartgen.layout.nomogram.geometry.shape import Shape
from chartgen.layout.nomogram.geometry.task import DesignTask
from chartgen.markup import Markup, plain
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram, NomogramScale, has_a_true_zero
from chartgen.scene.words.numbers import number
from chartgen.spec.wording import Wording
from chartgen.units.rounding import rounded

# Alignment errors, in mm on paper.
GOAL = 0.013  # of a fit; it leaves room for the points between the samples
WARN_ABOVE = 0.1
REFUSE_ABOVE = 0.5
_FINEST_STATED = 0.001

PENCIL = 0.3  # mm by which a mark or a reading is off
_COARSE_SHARE = 0.2  # a pencil that costs more than this share of the answer gets a warning
_COARSE_SHARE_OF_THE_RANGE = 0.04  # likewise, for an answer whose zero has no meaning
_FEWEST_TRIALS = 10
_PENCIL_SAMPLES = 400
_MODEL_PRECISION = 1e-6  # of the answer; no finer error is stated, even for exact scales
_NARROWED_END = 0.4  # the s to which advice would move an end of a range


@dataclass(frozen=True)
class Accuracy:
    distance: float  # the largest alignment error, in mm on paper
    amount: float  # the same in the answer's unit
    share: float | None  # the same as a share of the answer; None if the answer's zero has no meaning
    pencil: float  # what a pencil's error typically costs: as a share if there is one, and else as an amount
    count: int  # of the points measured

    def in_words(self, nomogram: Nomogram, say: Wording) -> Markup:
        """Return the sentence for the footer."""
        answer = nomogram.scales[-1]
        unit = answer.back.unit if nomogram.is_conversion and answer.back else answer.unit

        def in_the_unit(value: float) -> Markup:
            return f"{_rounded_up(value)}\xa0{plain(unit.label)}".strip()

        if self.share is None:
            amount, pencil = in_the_unit(self.amount), in_the_unit(self.pencil)
        else:
            amount, pencil = f"{in_the_unit(self.amount)} ({_percent(self.share)})", _percent(self.pencil)
        return say(
            "conversion" if nomogram.is_conversion else "alignment",
            distance=f"{_rounded_up(max(self.distance, _FINEST_STATED))}\xa0mm",
            amount=amount,
            count=str(self.count),
            pencil=pencil,
        )


def _rounded_up(value: float) -> Markup:
    return number(rounded(value, 2, toward=1), 2)


def _percent(share: float) -> Markup:
    return f"{_rounded_up(100 * share)}\xa0%"


@np.errstate(invalid="ignore", divide="ignore")  # a straightedge may lie along the answer's scale
def measure(nomogram: Nomogram, shape: Shape, zoom: float) -> Accuracy:
    """Return the accuracy of a shape that is printed `zoom` times as large as it is laid out."""
    if nomogram.is_conversion:
        return _measure_a_conversion(nomogram, shape, zoom)
    answer = nomogram.scales[-1]
    trials = shape.readable(nomogram.samples.trials)
    if trials.shape[1] < _FEWEST_TRIALS:
        raise InputError(say("nomogram.few_in_range", name=answer.name))
    true = answer.stretch.value(trials[-1])
    errors = np.fmax(_in_values(answer, trials[-1], shape.read(trials)[-1].slip), _MODEL_PRECISION * np.abs(true))
    distance = zoom * shape.errors(trials).max()

    typical = shape.readable(nomogram.samples.even[:, :_PENCIL_SAMPLES])
    if not typical.size:
        typical = trials
    pencil = _in_values(answer, typical[-1], PENCIL / zoom * shape.slips_per_mm(typical))

    share = None
    if answer.range[0] > 0 and true.min() > 0 and has_a_true_zero(answer.unit):
        share = (errors / true).max()
        pencil = pencil / answer.stretch.value(typical[-1])
    return Accuracy(distance, errors.max(), share, float(np.nanmedian(pencil)), true.size)


def _in_values(scale: NomogramScale, s: Floats, slips: Floats) -> Floats:
    """Turn errors in s into errors in the scale's unit. None counts as more than the scale's whole length."""
    return np.abs(scale.stretch.value(s + np.clip(slips, -2, 2)) - scale.stretch.value(s))


def _measure_a_conversion(nomogram: Nomogram, shape: Shape, zoom: float) -> Accuracy:
    """A conversion has no alignment error, so only the pencil counts."""
    (scale,) = nomogram.scales
    assert scale.back
    s = nomogram.samples.even[0, 1:-1]
    slips = PENCIL / zoom / shape.tracks[0].speeds(s)
    true = scale.back.from_front(scale.stretch.value(s))
    read = scale.back.from_front(scale.stretch.value(s + slips))
    if true.min() > 0 and has_a_true_zero(scale.back.unit):
        return Accuracy(0, 0, share=0, pencil=float(np.median(np.abs(read / true - 1))), count=s.size)
    return Accuracy(0, 0, share=None, pencil=float(np.median(np.abs(read - true))), count=s.size)


def judge(nomogram: Nomogram, shape: Shape, accuracy: Accuracy) -> list[str]:
    """Return the warnings about an accuracy. Raises InputError if the nomogram is too far from the model to print."""
    warnings = []
    if not accuracy.distance <= WARN_ABOVE:  # a NaN is refused too
        message = say("nomogram.miss", distance=f"{accuracy.distance:.2f}", advice=_advice(nomogram, shape))
        if not accuracy.distance <= REFUSE_ABOVE:
            raise InputError(say("nomogram.too_far", message=message, limit=REFUSE_ABOVE))
        warnings.append(message)
    if accuracy.share is None:
        coarse_above = _COARSE_SHARE_OF_THE_RANGE * np.ptp(nomogram.scales[-1].range)
    else:
        coarse_above = _COARSE_SHARE
    if accuracy.pencil > coarse_above and not nomogram.is_conversion:
        warnings.append(say("nomogram.coarse"))
    return warnings


def _advice(nomogram: Nomogram, shape: Shape) -> str:
    """Return what to change in the spec to make the error smaller."""
    task = shape.task
    inputs = [scale for index, scale in enumerate(nomogram.scales) if index not in nomogram.computed]
    from_zero = [scale.name for scale in inputs if scale.range[0] == 0]
    if len(task.layings) > 1 and len(from_zero) > 1:
        return say("nomogram.above_zero", names=listing(dict.fromkeys(from_zero)))
    if not shape.blocks and (len(task.scales) == 3 or task.is_four_scales_and_a_turning_line):
        return _advice_on_a_range(task)
    # An error is carried on to the later steps, so blame the first step that has much of it.
    misses = np.array([np.abs(leg.miss).max() for leg in shape.read(shape.readable(nomogram.samples.trials))])
    worst = task.layings[int(np.argmax(misses > max(misses) / 2))]
    return say("nomogram.narrow_the_step", names=listing(task.variables_of(worst)))


def _advice_on_a_range(task: DesignTask) -> str:
    """Fit again without each end of each input's range in turn, and name the end that is most to blame."""
    columns = columns_as_listed(task)
    options = []
    for index in task.named[:-1]:
        scale = task.scales[index]
        for side, message_id in ((-1, "nomogram.start_at"), (1, "nomogram.end_at")):
            is_kept = side * task.samples[index] < _NARROWED_END
            error = quick_error(replace(task, samples=task.samples[:, is_kept]), columns)
            (new_end,) = scale.stretch.value(np.array([side * _NARROWED_END]))
            advice = say(message_id, name=scale.name, value=f"{new_end:.3g} {scale.unit.label}".strip())
            options.append((error, advice))
    _, advice = min(options)
    return advice
