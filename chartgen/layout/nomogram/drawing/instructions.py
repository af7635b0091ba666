"""The numbered steps that tell how to read a nomogram."""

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
    numbers: dict[int, int]  # by scale, that of the step in which it is marked or read
    letters: dict[Place, str]  # of the turning lines; empty for one that needs none


def instructions(nomogram: Nomogram, shape: Shape | None, say: Wording) -> Instructions:
    """Without a shape, they are those for plain scales."""
    writer = _Writer(nomogram, shape, say)
    layings, is_plain = nomogram.layings, not (shape and (shape.ladders or shape.blocks))
    if not layings:
        told = writer.of_a_conversion()
    elif is_plain and len(nomogram.scales) == 3:
        told = writer.of_three_scales()
    elif is_plain and [len(laying.known) for laying in layings] == [2, 2] and list(writer.letters) == [(2, False)]:
        told = writer.of_four_scales()
    else:
        told = writer.of_any()
    *steps, last = told.steps
    remarks = [say("two_answers")] if nomogram.may_have_two_answers else []
    remarks += [say("zone_how")] if nomogram.zones else []
    return replace(told, steps=(*steps, replace(last, text=" ".join([last.text, *remarks]))))


class _Writer:
    def __init__(self, nomogram: Nomogram, shape: Shape | None, say: Wording) -> None:
        self.nomogram, self.shape, self.say = nomogram, shape, say
        self.titles = [in_a_sentence(scale.short_title) for scale in nomogram.scales]
        self.ladders = shape.ladders if shape else {}
        turning = [number for number, scale in enumerate(nomogram.scales) if not scale.name]
        places = sorted([*((n, False) for n in turning), *((n, True) for n in turning if n in self.ladders)])
        self.letters = dict(zip(places, ascii_uppercase, strict=False))

    def of_a_conversion(self) -> Instructions:
        back = self.nomogram.scales[0].back
        assert back
        how = self.say("convert_how", name=in_a_sentence(back.title))
        return Instructions((Step(self.say("find", name=self.titles[0]), how, self._example(0)),), {0: 1}, {})

    def of_three_scales(self) -> Instructions:
        steps = self._step("mark", 0), self._step("mark", 1), self._step("align", 2)
        return Instructions(steps, {0: 1, 1: 2, 2: 3}, {})

    def of_four_scales(self) -> Instructions:
        join = replace(
            self._step("join", 0), example=self.say("example", value=f"{self._stated(0)}; {self._stated(1)}")
        )
        return Instructions((join, self._step("turn", 3), self._step("read_off", 4)), {0: 1, 1: 1, 3: 2, 4: 3}, {})

    def of_any(self) -> Instructions:
        numbers: dict[int, int] = {}
        for number, laying in enumerate(self.nomogram.layings, 1):
            numbers = dict.fromkeys(laying.members, number) | numbers
        return Instructions(tuple(map(self._laying, self.nomogram.layings)), numbers, self.letters)

    def _step(self, key: str, number: int) -> Step:
        how = self.say(f"{key}_how", first=self.titles[0], second=self.titles[1])
        return Step(self.say(key, name=self.titles[number]), how, self._example(number))

    def _laying(self, laying: Laying) -> Step:
        say, found, letter = self.say, laying.found, self.letters.get((laying.found, False))
        block = self.shape and self.shape.blocks.get(found)
        grid = self.shape and self.shape.grids.get(found)
        if block:
            key = "block_up_how" if block.edge == found else "block_down_how"
            how = say(key, first=self._mark(block.start), second=self.titles[block.family])
        else:
            pair = grid.pair if grid else laying.known[1:] if len(laying.known) == 3 else ()
            marks = [self._mark(number) for number in laying.known if number not in pair]
            if pair:
                marks.append(say("on_grid", first=self.titles[pair[0]], second=self.titles[pair[1]]))
            how = say("lay_how", first=marks[0], second=marks[1])
        if found in self.ladders:
            how += " " + (say("ladder_how", letter=self.letters[found, True]) if letter else say("ladder_named_how"))
        carried = {earlier.found for earlier in self.nomogram.layings}
        values = "; ".join(self._stated(number) for number in laying.known if number not in carried)
        example = " → ".join(filter(None, [values, self._stated(found)]))
        heading = say("lay", letter=letter) if letter else say("read_off", name=self.titles[found])
        return Step(heading, how, say("example", value=example) if example else "")

    def _mark(self, number: int) -> Markup:
        letter = self.letters.get((number, number in self.ladders))
        return self.say("on_line", letter=letter) if letter else self.titles[number]

    def _stated(self, number: int) -> Markup:
        return "; ".join(dict.fromkeys(self.nomogram.stated[number]))

    def _example(self, number: int) -> Markup:
        return self.say("example", value=self._stated(number))
