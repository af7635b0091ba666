"""The form's fields for a model's variables."""

import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from chartgen.errors import InputError, KeyPath, keyword
from chartgen.markup import fill, unmarked
from chartgen.models.asking.display import Display, typed_units
from chartgen.models.compounds.cooling_rules import built_in_rules, read_rule
from chartgen.models.library.product.process.stages import key_of
from chartgen.models.variable import Variable
from chartgen.physics.media import FLUIDS
from chartgen.studio.fields import Button, Field, Group, Option, Part, Section, buttons_for, choice_field, text_field
from chartgen.studio.outline import Outline

_WORDS = {
    "slab": "Flat",
    "cylinder": "Long, round",
    "sphere": "Ball",
    "can": "Can or patty",
    "brick": "Block",
    "ellipsoid": "Oval",
}
_OF_A_STAGE = ("medium", "duration", "air_speed", "fluid_speed", "h")


@cache
def arrangement() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("form.toml").read_text(encoding="utf-8"))


def label_of(outline: Outline, variable: Variable) -> str:
    if variable.name in outline.own_variables:
        return variable.title
    own = arrangement()["labels"].get(outline.model.name if outline.model else "", {})
    return str(own.get(variable.name) or unmarked(fill(variable.title, lambda name: name)))


def variable_field(outline: Outline, path: KeyPath, name: str, label: str = "", **others: Any) -> Field:
    variable = outline.variable(name)
    if variable is None:
        return text_field(outline, path, name, **others)
    label = label or label_of(outline, variable)
    if variable.name == "food":
        food = outline.given.get("food") if path == ("given", "food") else None
        label += f": {food}" if food and keyword(outline.get(*path)).startswith("usda") else ""
        return text_field(outline, path, label, "food", hint="Search 8,800 foods")
    if variable.words and not variable.bounds:
        return _choice_of_words(outline, path, label, variable, **others)
    unit = usual_unit(outline, variable)
    hint = variable.accepts if variable.reader else " or ".join(variable.words)
    if unit:
        hint = f"{unit}, or any unit"
    if variable.default is not None:
        hint = variable.word(variable.default) or hint
    return text_field(outline, path, label, hint=hint, unit=unit, **others)


def _choice_of_words(outline: Outline, path: KeyPath, label: str, variable: Variable, **others: Any) -> Field:
    words = dict.fromkeys(str(variable.word(meant)) for meant in variable.words.values())
    if variable.name == "shape":
        return choice_field(
            outline, path, label, [(word, _WORDS.get(word, word)) for word in words], kind="shapes", waits=True
        )
    usual = "" if variable.default is None else str(variable.word(variable.default))
    options = [("" if word == usual and outline.get(*path) is None else word, word.capitalize()) for word in words]
    return choice_field(outline, path, label, options if usual else [("", "None"), *options], **others)


def usual_unit(outline: Outline, variable: Variable) -> str:
    """That which the user has typed for others of its kind."""
    if not (outline.model and variable.dimension):
        return ""
    units = typed_units(outline.model, outline.given.items())
    for path, name in outline.shown.items():
        if (shown := outline.model.by_name.get(keyword(name))) and outline.get(*path, "unit"):
            with suppress(InputError):
                units.setdefault(shown.name, shown.read_unit(outline.get(*path, "unit")))
    if variable.name.endswith("duration"):
        return "min"
    system = keyword(outline.get("page", "units"))
    return Display(outline.model, units, system if system in ("si", "us") else None).unit(variable.name).label


def sections_of_values(outline: Outline) -> Iterator[Section]:
    """Each variable that applies and is not drawn. The last section has those that the model's own list leaves out."""
    model = outline.model
    if not model:
        return
    elsewhere = {*map(keyword, outline.shown.values()), *([model.limit.rule, model.limit.use] if model.limit else [])}
    elsewhere |= _set_for_each(outline) - set(outline.given)
    choices = [variable.name for variable in model.variables if not variable.bounds and variable.default is None]
    listed = arrangement()["sections"].get(model.name, {"What is fixed": choices})
    typed = [keyword(name) for name in outline.mapping("given")]
    placed = {name for names in listed.values() for name in names}
    rest = [v.name for v in model.variables if v.name not in placed and (not v.derived or v.reader or v.name in typed)]

    def parts_for(names: list[str]) -> list[Part]:
        wanted = (name for name in names if name not in elsewhere and (name in typed or _is_needed(outline, name)))
        return [part for name in wanted for part in _parts(outline, name)]

    *first, (title, names) = listed.items()
    yield from (Section(heading, parts_for(own)) for heading, own in first)
    given_too = [name for name in rest if name in typed and name != "position"]
    yield Section(title, parts_for([*names, *given_too]), parts_for([name for name in rest if name not in given_too]))


def _set_for_each(outline: Outline) -> set[str]:
    """The variables that every box of a card, or every panel, sets for itself."""
    items = outline.items("card", "items") or outline.items("panels")
    own = [set(item.get("given") or ()) for item in items if isinstance(item, dict)]
    return set.intersection(*own) if own else set()


def _is_needed(outline: Outline, name: str) -> bool:
    if name in ("air_speed", "fluid_speed") and outline.model and "fluid" in outline.model.by_name:
        return name == _speed_in(outline.get("given", "fluid")) and not outline.get("given", "stages")
    return not (name in ("fluid", "medium", "h") and outline.get("given", "stages")) and outline.applies(name)


def _speed_in(fluid: object) -> str:
    """The variable for the speed of a medium; "" for one whose speed makes no difference."""
    name = keyword(fluid or "air")
    return "air_speed" if name == "air" else "fluid_speed" if name in FLUIDS and FLUIDS[name].takes_speed else ""


def _parts(outline: Outline, name: str) -> Iterator[Part]:
    if name != "stages" or isinstance(outline.get("given", name), str):
        yield variable_field(outline, ("given", name), name)
        return
    stages = outline.items("given", "stages")
    for index, key in enumerate(stage_keys(stages)):
        path = ("given", "stages", index)
        fields = (
            list(_stage(outline, path, key))
            if isinstance(stages[index], dict)
            else [text_field(outline, path, "Stage")]
        )
        yield Group(path, f"Stage {index + 1}", fields, buttons_for(index, len(stages)))
    yield Button(("given", "stages"), "Add a stage" if stages else "Cool or heat in stages")


def _stage(outline: Outline, path: KeyPath, key: str) -> Iterator[Field]:
    yield text_field(outline, (*path, "name"), "Name", is_narrow=True, waits=True)
    yield variable_field(outline, (*path, "fluid"), "fluid", "In", is_narrow=True)
    labels = {"medium": "Temperature", "duration": "For", "h": "Surface coefficient"}
    usual = ("medium", "duration", _speed_in(outline.get(*path, "fluid")))
    for part in _OF_A_STAGE:
        is_drawn = f"{key}.{part}" in map(keyword, outline.shown.values())
        if outline.get(*path, part) is not None or (part in usual and not is_drawn):
            field = variable_field(outline, (*path, part), f"{key}.{part}", labels.get(part, "Speed"), is_narrow=True)
            is_the_last = path[-1] == len(outline.items("given", "stages")) - 1
            yield replace(field, hint="until done" if is_the_last and part == "duration" else field.unit)


def stage_keys(stages: list[Any]) -> list[str]:
    """The word before the dot in each stage's variables."""
    names = (stage.get("name") if isinstance(stage, dict) else None for stage in stages)
    return [key_of(str(name or "")) or f"stage{number}" for number, name in enumerate(names, 1)]


def numeric_options(outline: Outline) -> list[Option]:
    """The variables that can be drawn; the everyday ones first."""
    options = [(name, variable.title) for name, variable in outline.own_variables.items()]
    if not (model := outline.model):
        return options
    stages = outline.items("given", "stages")
    parts = [
        f"{key}.{part}"
        for index, key in enumerate(stage_keys(stages))
        for part in ("medium", "duration", _speed_in(outline.get("given", "stages", index, "fluid")))
    ]
    everyday = [name for names in arrangement()["sections"].get(model.name, {}).values() for name in names]
    shown = set(map(keyword, outline.shown.values()))
    for name in dict.fromkeys([*(["time"] if everyday else []), *everyday, *parts, *model.by_name]):
        variable = model.by_name.get(name)
        if variable and variable.bounds and (name in parts or name in shown or _is_needed(outline, name)):
            options.append((name, label_of(outline, variable)))
    return options


def rule_path(outline: Outline) -> KeyPath:
    """Where the rule is, or would go."""
    layers = outline.items("layers")
    if outline.get("given", "rule") is not None or outline.get("card"):
        return "given", "rule"
    if outline.get("table"):
        return "table", "limit"
    marked = (index for index in range(len(layers)) if outline.get("layers", index, "limit") is not None)
    return "layers", next(marked, len(layers)), "limit"


def rule_field(outline: Outline) -> Field:
    path, rules = rule_path(outline), built_in_rules()
    options = {name: rule.title for name, (rule, _) in rules.items()}
    if isinstance(typed := outline.get(*path), str) and typed not in options:
        with suppress(InputError):  # an alias, or the user's own limits
            options[typed] = read_rule(typed).title
    return choice_field(outline, path, "Cooling rule to meet", [("", "None"), *options.items()])
