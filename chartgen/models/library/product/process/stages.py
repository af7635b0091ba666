"""A list of stages as a user states it."""

import math
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from chartgen.errors import BadParts, InputError, diagnostics_of, error_at, keyword, quoted
from chartgen.language import phrase, say, translated, with_commas
from chartgen.markup import Markup, plain
from chartgen.models.compounds.keyed import has_keys, read_label, read_parts
from chartgen.models.library.product.process import parts
from chartgen.models.value import Amount, Compound
from chartgen.physics.media import FLUIDS
from chartgen.simulation.grid import FACES

MOST_STAGES = 20
_LONGEST_NAME = 30  # characters
_STARTS_OF_A_NUMBER = "+-−.0123456789"


@dataclass(frozen=True)
class StatedStage:
    """One stage, with only the values that the user has stated for it."""

    numbers: Mapping[str, float] = field(hash=False)  # by the names in `parts.OF_A_STAGE`
    fluid: str = ""
    name: str = ""

    def __str__(self) -> str:
        pairs = []
        if self.name:
            pairs.append(f"name={self.name}")
        if self.fluid:
            pairs.append(f"fluid={self.fluid}")
        pairs += [f"{key}={value:.12g}" for key, value in self.numbers.items()]
        return " ".join(pairs)

    def on_a_sheet(self, amount: Amount) -> Markup:
        conditions = [
            phrase(f"part.{key}", value=amount(key, value)) for key, value in self.numbers.items() if key != "duration"
        ]
        # A stage that is named after its fluid need not repeat it, unless it has nothing else to say.
        is_named_for_its_fluid = self.fluid == key_of(self.name)
        if self.fluid and not (is_named_for_its_fluid and conditions):
            conditions.insert(0, phrase(f"fluid.{self.fluid}"))
        text = with_commas(conditions)
        if "duration" in self.numbers:
            text = phrase("stage.timed", conditions=text, duration=amount("time", self.numbers["duration"]))
        name = plain(translated(self.name, "stage"))
        return phrase("stage.named", name=name, conditions=text) if name else text


@dataclass(frozen=True)
class Stages(Compound):
    """The stages of a process, in order. The last stage goes on, whether or not it has a duration."""

    is_a_list = True
    stages: tuple[StatedStage, ...]

    def __str__(self) -> str:
        return "; ".join(map(str, self.stages))

    @property
    def by_key(self) -> dict[str, StatedStage]:
        """The stages by the word before the dot in `shower.duration`. One with no name is `stage1`, and so on."""
        return {key_of(stage.name) or f"stage{number}": stage for number, stage in enumerate(self.stages, 1)}

    def on_a_sheet(self, amount: Amount) -> Markup:
        return "; ".join(self.parts_on_a_sheet(amount))

    def parts_on_a_sheet(self, amount: Amount) -> list[Markup]:
        return [stage.on_a_sheet(amount) for stage in self.stages]

    def without(self, owner: str, names: Collection[str]) -> Self:
        stages = []
        for key, stage in self.by_key.items():
            prefix = f"{key}."
            replaced = replaced_parts([name.removeprefix(prefix) for name in names if name.startswith(prefix)])
            numbers = {part: value for part, value in stage.numbers.items() if part not in replaced}
            stages.append(replace(stage, numbers=numbers))
        return replace(self, stages=tuple(stages))


def replaced_parts(variables: Collection[str]) -> set[str]:
    """Return the parts of a stage that give way to these variables of it.

    A variable for the stage's h replaces its speed too, and the other way round.
    """
    replaced = set(variables)
    if replaced.intersection(parts.WAYS_TO_H):
        replaced.update(parts.WAYS_TO_H)
    return replaced


def key_of(name: str) -> str:
    """Return a stage's name as it is written before the dot in a variable.

    >>> key_of("Blast chiller")
    'blast_chiller'
    """
    return "_".join(re.findall(r"[^\W_]+", keyword(name)))


def read_stages(typed: object) -> Stages:
    """Read stages from a list of mappings or of lists, or from text with a semicolon between stages."""
    if isinstance(typed, Stages):
        return typed
    rows = [row for row in typed.split(";") if row.strip()] if isinstance(typed, str) else typed
    if not isinstance(rows, list | tuple) or not 0 < len(rows) <= MOST_STAGES:
        raise InputError(say("stage.not_a_list", most=MOST_STAGES, found=quoted(typed)))
    stated = []
    for number, row in enumerate(rows, 1):
        try:
            stated.append(_read_stage(row))
        except InputError as error:
            [found] = diagnostics_of(error)
            path = () if isinstance(typed, str) else (number - 1, *found.path)
            raise BadParts([error_at(path, say("stage.fault", stage=number, fault=found.message))]) from None
    stages = Stages(tuple(stated))
    repeats_a_name = len(stages.by_key) < len(stated)
    if repeats_a_name or any(key in FACES for key in stages.by_key):
        raise InputError(say("stage.namesakes"))
    return stages


def _read_stage(row: object) -> StatedStage:
    """Read one stage, either with keys or in the short form "medium: h or air_speed or fluid: duration"."""
    if isinstance(row, str) and _is_in_the_short_form(row):
        row = row.split(":")
    if isinstance(row, list | tuple) and 1 <= len(row) <= 3:
        row = dict(zip(_keys_of_the_short_form(row), row, strict=True))
    if not isinstance(row, str | Mapping):
        raise InputError(say("stage.form"))
    typed = read_parts(row, ["name", "fluid", *parts.OF_A_STAGE])
    numbers = parts.read_numbers(typed, parts.OF_A_STAGE)
    fluid = str(parts.FLUID.read(typed["fluid"])) if "fluid" in typed else ""
    name = read_label("name", typed["name"], _LONGEST_NAME) if "name" in typed else ""
    return StatedStage(numbers, fluid, name)


def _is_in_the_short_form(text: str) -> bool:
    # In "2 C: 3 m/s" the unit looks like a key, so a number in front settles it.
    return not has_keys(text) or text.strip()[0] in _STARTS_OF_A_NUMBER


def _keys_of_the_short_form(row: Sequence[object]) -> tuple[str, ...]:
    if len(row) == 1:
        return ("medium",)
    if len(row) == 3:
        return ("medium", _key_of_the_second_item(row[1]), "duration")
    if _is_a_duration(row[1]):  # the stage's h is to be found
        return ("medium", "duration")
    return ("medium", _key_of_the_second_item(row[1]))


def _is_a_duration(typed: object) -> bool:
    try:
        parts.DURATION.read_number(typed)
    except InputError:
        return False
    return True


def _key_of_the_second_item(typed: object) -> str:
    """Tell from its word or its unit whether the second item of the short form is a fluid, an air speed or h."""
    if keyword(typed) in FLUIDS:
        return "fluid"
    try:
        speed = parts.AIR_SPEED.read_number(typed)
    except InputError:
        return "h"
    return "h" if speed == math.inf else "air_speed"  # infinity needs no unit, and only h can be infinite
