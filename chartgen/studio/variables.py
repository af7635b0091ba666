"""The form's fields for a model's variables."""

import tomllib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cache
from itertools import chain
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

_SHAPES_IN_WORDS = {
    "slab": "Flat",
    "cylinder": "Long, round",
    "sphere": "Ball",
    "can": "Can or patty",
    "brick": "Block",
    "ellipsoid": "Oval",
}
_PARTS_OF_A_STAGE = {
    "medium": "Temperature",
    "duration": "For",
    "air_speed": "Speed",
    "fluid_speed": "Speed",
    "h": "Surface coefficient",
}


@cache
def arrangement() -> dict[str, Any]:
    """Return the contents of form.toml: where the form puts each variable, and what it calls it."""
    return tomllib.loads(Path(__file__).with_name("form.toml").read_text(encoding="utf-8"))


def label_of(outline: Outline, variable: Variable) -> str:
    """Return the form's own label for a variable, or else its title as plain text."""
    if variable.name in outline.own_variables:
        return variable.title
    labels = arrangement()["labels"].get(outline.model.name, {}) if outline.model else {}
    return str(labels.get(variable.name) or unmarked(fill(variable.title, lambda name: name)))


def variable_field(outline: Outline, path: KeyPath, name: str, label: str = "", **others: Any) -> Field:
    """Return the kind of field that suits a variable: a search for a food, a choice of words, or text."""
    variable = outline.variable(name)
    if variable is None:
        return text_field(outline, path, name, **others)
    label = label or label_of(outline, variable)
    if variable.name == "food":
        return _food_field(outline, path, label)
    if variable.words and not variable.bounds:
        return _choice_of_words(outline, path, label, variable, **others)
    unit = usual_unit(outline, variable)
    return text_field(outline, path, label, hint=_hint(variable, unit), unit=unit, **others)


def _food_field(outline: Outline, path: KeyPath, label: str) -> Field:
    """A food that is given by its USDA number has its name in the label."""
    food = outline.given.get("food") if path == ("given", "food") else None
    if food and keyword(outline.get(*path)).startswith("usda"):
        label = f"{label}: {food}"
    return text_field(outline, path, label, "food", hint="Search 8,800 foods")


def _hint(variable: Variable, unit: str) -> str:
    if variable.default is not None and (default_word := variable.word(variable.default)):
        return default_word
    if unit:
        return f"{unit}, or any unit"
    return variable.accepts if variable.reader else " or ".join(variable.words)


def _choice_of_words(outline: Outline, path: KeyPath, label: str, variable: Variable, **others: Any) -> Field:
    words = dict.fromkeys(str(variable.word(value)) for value in variable.words.values())  # one of each synonym
    if variable.name == "shape":
        shapes = [(word, _SHAPES_IN_WORDS.get(word, word)) for word in words]
        return choice_field(outline, path, label, shapes, kind="shapes", waits=True)
    if variable.default is None:
        options = [("", "None"), *((word, word.capitalize()) for word in words)]
    else:
        # While the spec has no value, the default's option stands for an empty one.
        implied_word = variable.word(variable.default) if outline.get(*path) is None else None
        options = [("" if word == implied_word else word, word.capitalize()) for word in words]
    return choice_field(outline, path, label, options, **others)


def usual_unit(outline: Outline, variable: Variable) -> str:
    """Return the unit for a bare number: the one that the user has typed for other variables of its kind."""
    if not (outline.model and variable.dimension):
        return ""
    if variable.name.endswith("duration"):
        return "min"
    units = typed_units(outline.model, outline.given.items())
    for path, name in outline.shown.items():
        drawn = outline.model.by_name.get(keyword(name))
        if drawn and outline.get(*path, "unit"):
            with suppress(InputError):
                units.setdefault(drawn.name, drawn.read_unit(outline.get(*path, "unit")))
    system = keyword(outline.get("page", "units"))
    display = Display(outline.model, units, system if system in ("si", "us") else None)
    return display.unit(variable.name).label


def sections_of_values(outline: Outline) -> Iterator[Section]:
    """Yield the sections with a field for each variable that applies and is not drawn.

    The last section also takes the variables that form.toml does not place. They go under "More" until they are given.
    """
    model = outline.model
    if not model:
        return
    required_choices = [
        variable.name for variable in model.variables if not variable.bounds and variable.default is None
    ]
    names_by_title = arrangement()["sections"].get(model.name, {"What is fixed": required_choices})
    typed = [keyword(name) for name in outline.mapping("given")]
    placed = set().union(*names_by_title.values())
    unplaced = [
        variable.name
        for variable in model.variables
        if variable.name not in placed and (not variable.derived or variable.reader or variable.name in typed)
    ]
    set_elsewhere = outline.drawn_names | (_set_by_every_item(outline) - set(outline.given))
    if model.limit:
        set_elsewhere |= {model.limit.rule, model.limit.use}

    def parts_for(names: list[str]) -> list[Part]:
        parts: list[Part] = []
        for name in names:
            if name not in set_elsewhere and (name in typed or _is_offered(outline, name)):
                parts += _parts(outline, name)
        return parts

    *first_sections, (last_title, last_names) = names_by_title.items()
    for title, names in first_sections:
        yield Section(title, parts_for(names))
    in_view = [name for name in unplaced if name in typed and name != "position"]
    under_more = [name for name in unplaced if name not in in_view]
    yield Section(last_title, parts_for([*last_names, *in_view]), parts_for(under_more))


def _set_by_every_item(outline: Outline) -> set[str]:
    """Return the variables that every box of a card, or every panel, sets for itself."""
    items = outline.items("card", "items") or outline.items("panels")
    names_by_item = [set(item.get("given") or ()) for item in items if isinstance(item, dict)]
    return set.intersection(*names_by_item) if names_by_item else set()


def _is_offered(outline: Outline, name: str) -> bool:
    """Tell whether the form offers a variable that is not given. Stages have their own fluid, medium, speed and h."""
    has_stages = bool(outline.get("given", "stages"))
    if name in ("air_speed", "fluid_speed") and outline.model and "fluid" in outline.model.by_name:
        return not has_stages and name == _speed_in(outline.get("given", "fluid"))
    if has_stages and name in ("fluid", "medium", "h"):
        return False
    return outline.applies(name)


def _speed_in(fluid: object) -> str:
    """Return the variable for the speed of a fluid, or "" if its speed makes no difference."""
    name = keyword(fluid or "air")
    if name == "air":
        return "air_speed"
    return "fluid_speed" if name in FLUIDS and FLUIDS[name].takes_speed else ""


def _parts(outline: Outline, name: str) -> Iterator[Part]:
    """Yield the field of one given variable. A list of stages has a group of fields for each stage."""
    if name != "stages" or isinstance(outline.get("given", name), str):
        yield variable_field(outline, ("given", name), name)
        return
    stages = outline.items("given", "stages")
    for index, key in enumerate(stage_keys(stages)):
        path = ("given", "stages", index)
        if isinstance(stages[index], dict):
            fields = list(_fields_of_a_stage(outline, path, key, is_last=index == len(stages) - 1))
        else:
            fields = [text_field(outline, path, "Stage")]
        yield Group(path, f"Stage {index + 1}", fields, buttons_for(index, len(stages)))
    yield Button(("given", "stages"), "Add a stage" if stages else "Cool or heat in stages")


def _usual_parts(outline: Outline, stage: KeyPath) -> tuple[str, ...]:
    return ("medium", "duration", _speed_in(outline.get(*stage, "fluid")))


def _fields_of_a_stage(outline: Outline, path: KeyPath, key: str, *, is_last: bool) -> Iterator[Field]:
    yield text_field(outline, (*path, "name"), "Name", is_narrow=True, waits=True)
    yield variable_field(outline, (*path, "fluid"), "fluid", "In", is_narrow=True)
    for part, label in _PARTS_OF_A_STAGE.items():
        name = f"{key}.{part}"
        is_typed = outline.get(*path, part) is not None
        if is_typed or (part in _usual_parts(outline, path) and name not in outline.drawn_names):
            field = variable_field(outline, (*path, part), name, label, is_narrow=True)
            yield replace(field, hint="until done" if is_last and part == "duration" else field.unit)


def stage_keys(stages: list[Any]) -> list[str]:
    """Return the word before the dot in each stage's variables."""
    keys = []
    for number, stage in enumerate(stages, 1):
        name = stage.get("name") if isinstance(stage, dict) else None
        keys.append(key_of(str(name or "")) or f"stage{number}")
    return keys


def numeric_options(outline: Outline) -> list[Option]:
    """Return the variables that can be drawn: the user's own, the everyday ones, the stages' and then the rest."""
    options = [(name, variable.title) for name, variable in outline.own_variables.items()]
    model = outline.model
    if not model:
        return options
    everyday = []
    if sections := arrangement()["sections"].get(model.name):
        everyday = ["time", *chain.from_iterable(sections.values())]
    of_the_stages = []
    for index, key in enumerate(stage_keys(outline.items("given", "stages"))):
        of_the_stages += [f"{key}.{part}" for part in _usual_parts(outline, ("given", "stages", index))]
    for name in dict.fromkeys([*everyday, *of_the_stages, *model.by_name]):
        variable = model.by_name.get(name)
        if not (variable and variable.bounds):
            continue
        if name in of_the_stages or name in outline.drawn_names or _is_offered(outline, name):
            options.append((name, label_of(outline, variable)))
    return options


def _rule_path(outline: Outline) -> KeyPath:
    """Return the path at which the spec has its cooling rule, or would get one."""
    if outline.get("given", "rule") is not None or outline.get("card"):
        return "given", "rule"
    if outline.get("table"):
        return "table", "limit"
    count = len(outline.items("layers"))
    for index in range(count):
        if outline.get("layers", index, "limit") is not None:
            return "layers", index, "limit"
    return "layers", count, "limit"


def rule_options() -> dict[str, str]:
    """Return the title of each built-in cooling rule by its name, after an option for none."""
    return {"": "None"} | {name: rule.title for name, (rule, _) in built_in_rules().items()}


def rule_field(outline: Outline) -> Field:
    path = _rule_path(outline)
    options = rule_options()
    typed = outline.get(*path)
    if isinstance(typed, str) and typed not in options:
        with suppress(InputError):  # an alias, or the user's own limits
            options[typed] = read_rule(typed).title
    return choice_field(outline, path, "Cooling rule to meet", options.items())
