"""The numbered steps that tell how to read a nomogram."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from string import ascii_uppercase

from chartgen.language import in_a_sentence
from chartgen.layout.nomogram.geometry.shape import Place, Shape
from chartgen.markup import Markup
from chartgen.scene.data import Step
from chartgen.scene.nomogram.data import Laying, Nomogram
from chartgen.spec.wording import Wording


@dataclass(frozen=True)
class Instructions:
    steps: tuple[Step, ...]
    step_numbers: dict[int, int]  # by scale: the step in which it is marked or read
    letters: dict[Place, str]  # of the turning lines; a lone one has none
    remarks: Sequence[Markup] = ()  # by scale: under its title, which step it is for, if its variable has two scales


def instructions_for(nomogram: Nomogram, shape: Shape | None, say: Wording) -> Instructions:
    """Write the instructions. Without a shape, they are those for plain scales, with no ladder or block."""
    writer = _Writer(nomogram, shape, say)
    is_plain = not (shape and (shape.ladders or shape.blocks))
    is_two_simple_steps = [len(laying.known) for laying in nomogram.layings] == [2, 2]
    if nomogram.is_conversion:
        instructions = writer.for_a_conversion()
    elif is_plain and len(nomogram.scales) == 3:
        instructions = writer.for_three_scales()
    elif is_plain and is_two_simple_steps and list(writer.letters) == [Place(2)]:
        instructions = writer.for_four_scales()
    else:
        instructions = writer.for_any_steps()

    *steps, last = instructions.steps
    sentences = [last.text]
    if nomogram.may_have_two_answers:
        sentences.append(say("two_answers"))
    if nomogram.zones:
        sentences.append(say("zone_how"))
    steps.append(replace(last, text=" ".join(sentences)))
    return replace(instructions, steps=tuple(steps), remarks=writer.remarks(instructions.step_numbers))


class _Writer:
    def __init__(self, nomogram: Nomogram, shape: Shape | None, say: Wording) -> None:
        self.nomogram = nomogram
        self.say = say
        self.ladders = shape.ladders if shape else {}
        self.grids = shape.grids if shape else {}
        self.blocks = shape.blocks if shape else {}
        self.titles = [in_a_sentence(scale.short_title) for scale in nomogram.scales]
        turning_lines = []
        for number, scale in enumerate(nomogram.scales):
            if scale.is_turning_line:
                turning_lines.append(Place(number))
                if number in self.ladders:
                    turning_lines.append(Place(number, is_far=True))
        self.letters = dict(zip(turning_lines, ascii_uppercase, strict=False))

    def for_a_conversion(self) -> Instructions:
        back = self.nomogram.scales[0].back
        assert back
        heading = self.say("find", name=self.titles[0])
        how = self.say("convert_how", name=in_a_sentence(back.title))
        return Instructions((Step(heading, how, self._example(0)),), step_numbers={0: 1}, letters={})

    def for_three_scales(self) -> Instructions:
        steps = self._step("mark", 0), self._step("mark", 1), self._step("align", 2)
        return Instructions(steps, step_numbers={0: 1, 1: 2, 2: 3}, letters={})

    def for_four_scales(self) -> Instructions:
        """Scales 0 and 1 lead to the turning line, 2. That and scale 3 lead to the answer, 4."""
        both_values = self.say("example", value=f"{self._stated(0)}; {self._stated(1)}")
        steps = replace(self._step("join", 0), example=both_values), self._step("turn", 3), self._step("read_off", 4)
        return Instructions(steps, step_numbers={0: 1, 1: 1, 3: 2, 4: 3}, letters={})

    def for_any_steps(self) -> Instructions:
        """Write one step for each laying of the straightedge."""
        step_numbers: dict[int, int] = {}
        for step_number, laying in enumerate(self.nomogram.layings, start=1):
            for number in laying.members:
                step_numbers.setdefault(number, step_number)
        steps = tuple(self._step_for_a_laying(laying) for laying in self.nomogram.layings)
        return Instructions(steps, step_numbers, self.letters)

    def remarks(self, step_numbers: dict[int, int]) -> list[Markup]:
        counts = Counter(scale.name for scale in self.nomogram.scales if not scale.is_turning_line)
        return [
            self.say("for_step", number=str(step_numbers[number])) if counts[scale.name] > 1 else ""
            for number, scale in enumerate(self.nomogram.scales)
        ]

    def _step(self, phrase: str, number: int) -> Step:
        how = self.say(f"{phrase}_how", first=self.titles[0], second=self.titles[1])
        return Step(self.say(phrase, name=self.titles[number]), how, self._example(number))

    def _step_for_a_laying(self, laying: Laying) -> Step:
        say, result = self.say, laying.found
        letter = self.letters.get(Place(result))
        heading = say("lay", letter=letter) if letter else say("read_off", name=self.titles[result])
        how = self._how(laying)
        if result in self.ladders and letter:
            how += " " + say("ladder_how", letter=self.letters[Place(result, is_far=True)])
        elif result in self.ladders:
            how += " " + say("ladder_named_how")
        inputs = "; ".join(self._stated(number) for number in laying.known if number not in self.nomogram.computed)
        example = " → ".join(part for part in (inputs, self._stated(result)) if part)
        return Step(heading, how, say("example", value=example) if example else "")

    def _how(self, laying: Laying) -> Markup:
        """Say where the straightedge goes, or how to pass through a block."""
        if block := self.blocks.get(laying.found):
            phrase = "block_up_how" if block.ends_on_the_edge else "block_down_how"
            return self.say(phrase, first=self._mark(block.start), second=self.titles[block.family])
        on_a_grid: tuple[int, ...] = ()
        if laying.found in self.grids:
            on_a_grid = self.grids[laying.found].pair
        elif len(laying.known) == 3:  # there is no shape yet, so guess which two will share a grid
            on_a_grid = laying.known[1:]
        marks = [self._mark(number) for number in laying.known if number not in on_a_grid]
        if on_a_grid:
            marks.append(self.say("on_grid", first=self.titles[on_a_grid[0]], second=self.titles[on_a_grid[1]]))
        return self.say("lay_how", first=marks[0], second=marks[1])

    def _mark(self, number: int) -> Markup:
        """Name the line from which a step starts."""
        letter = self.letters.get(Place(number, is_far=number in self.ladders))
        return self.say("on_line", letter=letter) if letter else self.titles[number]

    def _stated(self, number: int) -> Markup:
        """Return the example's value on a scale, or both values if it has two."""
        return "; ".join(dict.fromkeys(self.nomogram.stated[number]))

    def _example(self, number: int) -> Markup:
        return self.say("example", value=self._stated(number))
