"""Ask a relation for its answers while it is surveyed: collect the cautions, and refuse what no nomogram can show."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Pair
from chartgen.scene.nomogram.relation import CautionedPoints, Relation
from chartgen.scene.nomogram.stretch import Stretch, plain_stretch
from chartgen.scene.scale import Scale

NOISE = 1e-7  # of the answer's range


@dataclass(frozen=True, eq=False)
class Probe:
    """Inputs are values as (inputs, points). Samples have the answers as one more row."""

    relation: Relation
    scales: Sequence[Scale]  # of the inputs
    clip: Pair | None  # the range that the spec gives the answer
    log_answer: bool  # whether the spec asks for a log scale
    cautioned: list[CautionedPoints]  # grows with each question

    @property
    def unbent(self) -> list[Stretch]:
        """The inputs' stretches just as the spec has their scales."""
        return [Stretch(scale) for scale in self.scales]

    def roots(self, inputs: Floats) -> Floats:
        return self.relation.roots(inputs, self.cautioned)

    def answers(self, inputs: Floats) -> Floats:
        """Return the one answer at each point. Raises InputError where there is none, or more than one."""
        roots = self.roots(inputs)
        self.relation.refuse_gaps(inputs, roots[0])
        if len(roots) > 1:
            raise InputError(self.where_two_roots(inputs, roots[1]))
        return np.asarray(roots[0])

    def where_two_roots(self, inputs: Floats, later_roots: Floats) -> str:
        point = inputs[:, np.isfinite(later_roots).argmax()]
        return say("nomogram.two_roots", name=self.relation.output, place=self.relation.describe(point))

    def reach(self, answers: Floats) -> Floats:
        """Return how far out each answer is: 0 in the middle of its range, 1 at an end, and more beyond."""
        if not self.clip:
            return np.zeros(answers.size)
        s = plain_stretch(Scale(self.clip)).coordinate(answers)
        return np.asarray(np.nan_to_num(np.abs(s), nan=np.inf) - 1e-9)

    def answer_scale(self, samples: Floats) -> Scale:
        """Return the scale that spans the answers. Raises InputError if they are all equal, or cannot have a log."""
        relation, answers = self.relation, samples[-1]
        low, high = float(answers.min()), float(answers.max())
        if self.log_answer and low <= 0 and not self.clip:
            place = relation.describe(samples[:-1, answers.argmin()])
            raise InputError(say("nomogram.no_log", name=relation.output, place=place))
        if high - low <= 1e-12 * abs(high):
            raise InputError(say("nomogram.no_difference", name=relation.inputs[0], answer=relation.output))
        an_input_starts_at_zero = any(scale.low == 0 for scale in self.scales)
        if an_input_starts_at_zero and not self.log_answer and 0 < low < NOISE * high:
            low = 0.0
        return Scale((low, high), log=self.log_answer and low > 0)

    def where_it_turns_back(self, inputs: Floats, changes: Floats, noise: float) -> str:
        """Say where the answer both rises and falls with an input, or return "" if it never does.

        `changes` is (inputs, points): how the answer changes as each input grows. Raises InputError for an input that
        makes no difference.
        """
        relation = self.relation
        message = ""
        for name, row in zip(relation.inputs, changes, strict=True):
            rises, falls = row.max() > noise, row.min() < -noise
            if not rises and not falls:
                raise InputError(say("nomogram.no_difference", name=name, answer=relation.output))
            if rises and falls and not message:
                up, down = relation.describe(inputs[:, row.argmax()]), relation.describe(inputs[:, row.argmin()])
                message = say("nomogram.not_monotonic", answer=relation.output, name=name, up=up, down=down)
        return message

    def cautions(self) -> list[str]:
        """Return each caution that has applied to an answer on the scale, with the first place where it did."""
        sentences: dict[str, str] = {}
        for message, inputs, answers in self.cautioned:
            is_on_the_scale = self.reach(answers) <= 1
            if is_on_the_scale.any() and message not in sentences:
                sentences[message] = f"{message}, as at {self.relation.describe(inputs[:, is_on_the_scale.argmax()])}"
        return list(sentences.values())


def outside_its_range(name: str, reached: Pair, unit: str) -> str:
    """Say that the values that a variable reaches all lie outside the range that the spec gives it."""
    low, high = reached
    return say("nomogram.outside_its_range", name=name, low=f"{low:.4g}", high=f"{high:.4g} {unit}".strip())
