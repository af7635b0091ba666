"""Change which variables are drawn, and keep their units, ranges and fixed values in step."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from chartgen.errors import InputError, KeyPath, keyword
from chartgen.simulation.body import SIZES
from chartgen.studio.outline import Outline, names_in, results_of
from chartgen.studio.tree import Tree
from chartgen.studio.variables import arrangement, stage_keys, usual_unit

STAGES = ("given", "stages")
# The keys of a place that describe its variable, and so do not suit another one.
_OF_ONE_VARIABLE = (
    "unit",
    "range",
    "values",
    "scale",
    "origin",
    "breaks",
    "shares",
    "ticks",
    "tick_step",
    "key",
    "labels",
    "second_unit",
    "title",
    "decimals",
)
ALL_SIZES = {size for sizes in SIZES.values() for size in sizes}
_BARE_NUMBER = re.compile(r"[-−+\d.,/ ]+")


def name_the_unit(tree: Tree, outline: Outline, place: KeyPath, numbers: list[str] | None) -> None:
    """Give bare numbers a unit. That of another variable of the same kind is the likeliest."""
    variable = outline.variable(tree.get(*place, "var"))
    are_bare = numbers and all(_BARE_NUMBER.fullmatch(number) for number in numbers)
    if are_bare and variable and variable.dimension and not tree.get(*place, "unit"):
        tree.set((*place, "unit"), usual_unit(outline, variable))


def forget_the_range(tree: Tree, outline: Outline, place: KeyPath, new_unit: str) -> None:
    """Remove an axis's range when its unit changes, since 20 to 80 mm must not become 20 to 80 in."""
    variable = outline.variable(tree.get(*place, "var"))
    old_unit = outline.get(*place, "unit")
    if variable and variable.dimension and old_unit and place[0] in ("x", "y", "panels"):
        with suppress(InputError):
            if variable.read_unit(old_unit) != variable.read_unit(new_unit):
                tree.set((*place, "range"), None)


def draw_another(tree: Tree, outline: Outline, place: KeyPath, name: str | None) -> None:
    """Draw the named variable at a place, or nothing if the name is None.

    If that variable is drawn elsewhere already, the two places swap their variables.
    """
    old_name = outline.mapping(*place).get("var")
    if name == old_name:
        return
    other_place = next((path for path, shown in outline.shown.items() if shown == name and path != place), None)
    if other_place and old_name and "panels" not in (place[0], other_place[0]):
        _put_in(tree, other_place, outline.mapping(*place))
        _put_in(tree, place, outline.mapping(*other_place))
    else:
        _replace_the_variable(tree, outline, place, name)
    _remove_stale_layers(tree, has_a_family=name is not None and place[0] == "layers")


def _replace_the_variable(tree: Tree, outline: Outline, place: KeyPath, name: str | None) -> None:
    """Draw a variable that was not drawn, and fix the one that was at the middle of its values."""
    old_keys = outline.mapping(*place)
    old_name = old_keys.get("var")
    # A variable that was not fixed is a result. If it goes up the side, the one that was there is a result too.
    is_another_result = name is not None and place[0] == "y" and tree.get(*_fixed_at(outline, name)) is None

    if name is not None:
        _put_in(tree, place, {"var": name} | _first_values(outline, place, name))
        tree.set(_fixed_at(outline, name), None)
    elif place[0] == "layers":
        tree.set(place[:-1], {"curve": {}})
    else:
        tree.set(place, None)

    both_names = {name, old_name}
    if "mass" in both_names and both_names & ALL_SIZES:  # each stands for the other, so neither is fixed
        if name == "mass":
            _size_by_proportions(tree)
    elif old_name and not is_another_result and (middle := _middle_of(old_keys)):
        tree.set(_fixed_at(outline, old_name), middle)


def _size_by_proportions(tree: Tree) -> None:
    """Replace an ellipsoid's sizes by proportions, since a heavier bird or ham is larger in every direction."""
    if keyword(tree.get("given", "shape")) == "ellipsoid":
        for size in SIZES["ellipsoid"]:
            tree.set(("given", size), None)
        tree.set(("given", "proportions"), tree.get("given", "proportions") or arrangement()["oval_proportions"])


def _first_values(outline: Outline, place: KeyPath, name: str) -> dict[str, Any]:
    """Return values for the user to change, where chartgen would choose none: for an own input, and in a table."""
    fixed = outline.get(*_fixed_at(outline, name))
    is_an_own_input = name in outline.own_variables and name not in results_of(outline.equations)
    if is_an_own_input and not outline.get("model", "data"):
        return {"range": ["1", "10"], "values": [fixed] if fixed else ["1", "2", "3"]}
    if place[0] == "table" and isinstance(fixed, str):
        return {"values": [fixed]}
    return {}


def _put_in(tree: Tree, place: KeyPath, keys: Mapping[str, Any]) -> None:
    """Give a place another variable, with those of its keys that the place takes."""
    taken = ["var", "unit"]
    if place[-1] in ("curves", "rows", "across"):
        taken.append("values")
    elif place[0] != "card" and "columns" not in place:
        taken.append("range")
    kept = {key: keys[key] for key in taken if key in keys}
    if not tree.get(*place):
        tree.set(place, kept)
        return
    for key in ("var", *_OF_ONE_VARIABLE):
        tree.set((*place, key), kept.get(key))


def _fixed_at(outline: Outline, name: str) -> KeyPath:
    """Return the path of a variable's fixed value. That of `shower.duration` lies within its stage."""
    stage_key, _, part = name.rpartition(".")
    keys = stage_keys(outline.items(*STAGES))
    return (*STAGES, keys.index(stage_key), part) if stage_key in keys else ("given", name)


def _middle_of(keys: Mapping[str, Any]) -> str | None:
    """Return the middle of a place's range or values, with its unit, or None if it has neither."""
    numbers = keys.get("values") or keys.get("range")
    if not isinstance(numbers, list):
        return None
    middle = str(numbers[len(numbers) // 2])
    if "range" in keys:
        with suppress(ValueError):
            middle = f"{(float(numbers[0]) + float(numbers[-1])) / 2:.3g}"
    lacks_a_unit = middle[-1].isdigit()
    return f"{middle} {keys.get('unit', '')}".strip() if lacks_a_unit else middle


def _remove_stale_layers(tree: Tree, *, has_a_family: bool) -> None:
    """Remove the examples, which were of other variables, and a plain curve that a family has replaced."""
    tree.set(("example",), None)
    layers = list(enumerate(tree.get("layers") or []))
    for index, layer in reversed(layers):  # from the end, so that the other indices stay valid
        if "example" in layer or (has_a_family and layer == {"curve": {}}):
            tree.set(("layers", index), None)


def rename(tree: Tree, outline: Outline, new_names: Mapping[str, str]) -> None:
    """Rename variables wherever they are drawn, fixed or declared. `new_names` is by the old name."""
    for place, name in outline.shown.items():
        new_name = new_names.get(name) or new_names.get(keyword(name))
        if new_name not in (None, name):
            tree.set((*place, "var"), new_name)

    examples = [("layers", index, "example") for index in range(len(outline.items("layers")))]
    for holder in [("given",), ("model", "variables"), ("example",), *examples]:
        # All the values are taken out before any is put back, since two variables may swap their names.
        values = {old: tree.get(*holder, old) for old, new in new_names.items() if old != new}
        moving = {old: value for old, value in values.items() if value is not None}
        for old in moving:
            tree.set((*holder, old), None)
        for old, value in moving.items():
            tree.set((*holder, new_names[old]), value)


def follow_the_equations(tree: Tree, outline: Outline) -> None:
    """Remove or replace the fixed and the drawn variables that the user's equations do not have."""
    names = names_in(outline.equations)
    results = results_of(outline.equations)
    for name in outline.mapping("given"):
        if name not in names:
            tree.set(("given", name), None)
    if not (outline.get("x") and any("=" in equation for equation in outline.equations)):
        return
    taken = {*outline.shown.values(), *outline.mapping("given"), *results}
    free = [name for name in names if name not in taken]
    for place, name in outline.shown.items():
        if name in names:
            continue
        if place == ("y",) and results:
            _put_in(tree, place, {"var": results[-1]})
        elif place == ("x",) and free:
            _put_in(tree, place, {"var": free[0], "range": ["1", "10"]})
        elif place[0] == "layers":
            tree.set(place[:-1], {"curve": {}})


def add_a_scale(tree: Tree, outline: Outline, count: int) -> None:
    """Give a scale to the first fixed value, by preference one that is known to be a number."""
    numbers = [name for name, value in outline.given.items() if isinstance(value, float)]
    candidates = [*numbers, *outline.mapping("given")]
    name = candidates[0] if candidates else ""
    tree.set(("scales", count), {"var": name})
    tree.set(("given", name), None)
