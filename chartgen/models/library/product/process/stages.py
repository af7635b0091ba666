"""A list of stages as a user states it."""

import re
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Self

from chartgen.errors import InputError, keyword, quoted
from chartgen.language import phrase, say, translated, with_commas
from chartgen.markup import Markup, plain
from chartgen.models.compounds.keyed import has_keys, read_label, read_parts
from chartgen.models.library.product.process import parts
from chartgen.models.value import Amount, Compound
from chartgen.physics.media import FLUIDS
from chartgen.simulation.grid import FACES

MOST_STAGES = 20
_LONGEST_NAME = 30


@dataclass(frozen=True)
class StatedStage:
    numbers: Mapping[str, float] = field(hash=False)  # by the names in `parts.OF_A_STAGE`
    fluid: str = ""
    name: str = ""

    def __str__(self) -> str:
        words = [f"{key}={word}" for key, word in (("name", self.name), ("fluid", self.fluid)) if word]
        return " ".join([*words, *(f"{key}={value:.12g}" for key, value in self.numbers.items())])

    def on_a_sheet(self, amount: Amount) -> Markup:
        is_named_for_its_fluid = self.fluid == key_of(self.name) and bool(set(self.numbers) - {"duration"})
        listed = [phrase(f"fluid.{self.fluid}")] if self.fluid and not is_named_for_its_fluid else []
        for key, value in self.numbers.items():
            if key != "duration":
                listed.append(phrase(f"part.{key}", value=amount(key, value)))
        text = with_commas(listed)
        if "duration" in self.numbers:
            text = phrase("stage.timed", conditions=text, duration=amount("time", self.numbers["duration"]))
        name = plain(translated(self.name, "stage"))
        return phrase("stage.named", name=name, conditions=text) if name else text


@dataclass(frozen=True)
class Stages(Compound):
    """The last stage goes on, whether or not it has a duration."""

    is_a_list = True
    stages: tuple[StatedStage, ...]

    def __str__(self) -> str:
        return "; ".join(map(str, self.stages))

    @property
    def by_key(self) -> dict[str, StatedStage]:
        """By the word before the dot in `shower.duration`. A stage with no name is `stage1`, and so on."""
        return {key_of(stage.name) or f"stage{number}": stage for number, stage in enumerate(self.stages, 1)}

    def on_a_sheet(self, amount: Amount) -> Markup:
        return "; ".join(self.parts_on_a_sheet(amount))

    def parts_on_a_sheet(self, amount: Amount) -> list[Markup]:
        return [stage.on_a_sheet(amount) for stage in self.stages]

    def without(self, owner: str, names: Collection[str]) -> Self:
        stages = []
        for key, stage in self.by_key.items():
            replaced = replaced_parts([name.removeprefix(f"{key}.") for name in names if name.startswith(f"{key}.")])
            numbers = {part: value for part, value in stage.numbers.items() if part not in replaced}
            stages.append(replace(stage, numbers=numbers))
        return replace(self, stages=tuple(stages))


def replaced_parts(variables: Collection[str]) -> set[str]:
    """What a stage's own numbers give way to. A variable for its h replaces its speed, and the other way round."""
    ways_to_h = {"h", *parts.SPEEDS}
    return {*variables, *ways_to_h} if ways_to_h.intersection(variables) else set(variables)


def key_of(name: str) -> str:
    """
    >>> key_of("Blast chiller")
    'blast_chiller'
    """
    return "_".join(re.findall(r"[^\W_]+", keyword(name)))


def read_stages(typed: object) -> Stages:
    """From a list of mappings or of lists, or from text with a semicolon between stages."""
    if isinstance(typed, Stages):
        return typed
    rows = [row for row in typed.split(";") if row.strip()] if isinstance(typed, str) else typed
    if not isinstance(rows, list | tuple) or not 0 < len(rows) <= MOST_STAGES:
        raise InputError(say("stage.not_a_list", most=MOST_STAGES, found=quoted(typed)))
    read = []
    for number, row in enumerate(rows, 1):
        try:
            read.append(_read_stage(row))
        except InputError as error:
            raise InputError(say("stage.fault", stage=number, fault=error)) from None
    stages = Stages(tuple(read))
    if len(stages.by_key) < len(read) or set(stages.by_key).intersection(FACES):
        raise InputError(say("stage.namesakes"))
    return stages


def _read_stage(row: object) -> StatedStage:
    if isinstance(row, str) and (not has_keys(row) or row.strip()[0] in "+-−.0123456789"):
        row = row.split(":")
    if isinstance(row, list | tuple) and 1 <= len(row) <= 3:
        row = dict(zip(_keys_of_the_short_form(row), row, strict=True))
    if not isinstance(row, str | Mapping):
        raise InputError(say("stage.form"))
    typed = read_parts(row, ["name", "fluid", *parts.OF_A_STAGE])
    numbers = parts.read_numbers(typed, parts.OF_A_STAGE)
    fluid = str(parts.FLUID.read(typed["fluid"])) if "fluid" in typed else ""
    return StatedStage(numbers, fluid, read_label("name", typed["name"], _LONGEST_NAME) if "name" in typed else "")


def _keys_of_the_short_form(row: Sequence[object]) -> tuple[str, ...]:
    """A stage whose h is to be found may have only its medium and its duration."""
    if len(row) == 1:
        return ("medium",)
    if len(row) == 2:
        with suppress(InputError):
            parts.DURATION.read_number(row[1])
            return ("medium", "duration")
    return ("medium", _kind_of(row[1]), "duration")[: len(row)]


def _kind_of(typed: object) -> str:
    """What the second item of a stage's short form is."""
    if keyword(typed) in FLUIDS:
        return "fluid"
    try:
        return "h" if parts.AIR_SPEED.read_number(typed) == float("inf") else "air_speed"
    except InputError:
        return "h"
