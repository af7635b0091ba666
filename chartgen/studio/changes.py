"""Carry a change in the form into the spec, with whatever else must change for the spec to stay whole.

Throughout, `outline` is the spec before the change and `tree` is the spec as it is being changed. A `place` is the path
of a mapping that draws a variable, such as an axis or a family of curves.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from chartgen.errors import InputError, KeyPath, keyword
from chartgen.language import say
from chartgen.models.model import Question
from chartgen.simulation.body import SIZES
from chartgen.studio.outline import Outline, names_in, results_of
from chartgen.studio.tree import Tree
from chartgen.studio.variables import arrangement, stage_keys, usual_unit

_STAGES = ("given", "stages")
_OF_A_PROCESS = ("fluid", "medium", "air_speed", "fluid_speed", "h")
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
_ALL_SIZES = {size for sizes in SIZES.values() for size in sizes}
_UPRIGHT_SIZES = ("thickness", "height")
_BARE_NUMBER = re.compile(r"[-−+\d.,/ ]+")
_DASH_BETWEEN_DIGITS = re.compile(r"(?<=\d) ?[-–] ?(?=\d)")


def changed(text: str, outline: Outline, change: Mapping[str, Any]) -> str:
    """Return the spec's text after one change in the form.

    `change` has a `path` and an `action`: set (with a `kind` and a `value`), leave, add, up, down or remove.
    """
    tree = Tree(text, outline.data, outline.inherited)
    path = tuple(change["path"])
    action = change["action"]
    try:
        if action == "set":
            _set(tree, outline, path, _read(change["value"], change["kind"]))
        elif action == "leave":
            has_only_equations = not (outline.model or outline.get("model", "data"))
            if path == ("model", "equations") and has_only_equations:
                _follow_the_equations(tree, outline)
        elif action == "add":
            _add(tree, outline, path)
        elif action == "remove":
            tree.set(path, None)
        else:
            step = -1 if action == "up" else 1
            tree.move(path, int(path[-1]) + step)
        if path[:2] == _STAGES and path[-1] == "name":
            _follow_the_names_of_the_stages(tree, outline)
        return text if tree.data == outline.data else tree.text()
    except (LookupError, TypeError, AttributeError):  # the form was that of another text
        raise InputError(say("studio.mend_the_yaml")) from None


def _read(typed: str, kind: str) -> str | list[str] | None:
    """Return what was typed in a field as a value for the spec, or None if the field is empty."""
    if kind == "lines":
        items = typed.splitlines()
    elif kind == "list":
        items = _split_a_list(typed)
    else:
        return typed.strip() or None
    return [item.strip() for item in items if item.strip()] or None


def _split_a_list(typed: str) -> list[str]:
    """Split a list or a range, in which a comma may also be the decimal mark.

    >>> [_split_a_list(typed) for typed in ("0,5;2,5", "20, 80", "20 to 80", "20-80", "1,2,3")]
    [['0,5', '2,5'], ['20', '80'], ['20', '80'], ['20', '80'], ['1', '2', '3']]
    """
    if ";" in typed:
        return typed.split(";")
    if "," not in typed:
        typed = _DASH_BETWEEN_DIGITS.sub(" to ", typed)
    if re.search(r",\s| to ", typed):  # then a comma between digits is a decimal mark
        return re.split(r",\s|,$| to ", typed)
    return typed.split(",")


def _set(tree: Tree, outline: Outline, path: KeyPath, value: Any) -> None:
    """Set one value, and then mend the values that depend on it."""
    section = path[0]
    place = path[:-1]
    key = path[-1]
    if key == "var":
        _draw_another(tree, outline, place, value)
    elif section == "layers" and key == "limit":
        _set_the_rule(tree, outline, place, value)
    else:
        tree.set(path, value)

    if section == "scales" and key == "range":
        tree.set(("example",), None)  # the example may have left its scale, and chartgen will choose another
    if path == ("given", "shape"):
        _resize(tree, outline, keyword(value))
    if section == "given" and key == "fluid":
        _remove_unsuited_speeds(tree, place, keyword(value or "air"))
    if section != "model" and key in ("range", "values"):
        _name_the_unit(tree, outline, place, value)
    if section != "model" and key == "unit" and value:
        _forget_the_range(tree, outline, place, value)


def _set_the_rule(tree: Tree, outline: Outline, layer: KeyPath, rule: str | None) -> None:
    has_an_implied_curve = not outline.items("layers") and not outline.get("scales")
    if not rule:
        tree.set(layer, None)
    elif has_an_implied_curve:
        tree.set(("layers",), [{"curve": {}}, {"limit": rule}])
    else:
        tree.set(layer, {"limit": rule})


def _name_the_unit(tree: Tree, outline: Outline, place: KeyPath, numbers: list[str] | None) -> None:
    """Give bare numbers a unit. That of another variable of the same kind is the likeliest."""
    variable = outline.variable(tree.get(*place, "var"))
    are_bare = numbers and all(_BARE_NUMBER.fullmatch(number) for number in numbers)
    if are_bare and variable and variable.dimension and not tree.get(*place, "unit"):
        tree.set((*place, "unit"), usual_unit(outline, variable))


def _forget_the_range(tree: Tree, outline: Outline, place: KeyPath, new_unit: str) -> None:
    """Remove an axis's range when its unit changes, since 20 to 80 mm must not become 20 to 80 in."""
    variable = outline.variable(tree.get(*place, "var"))
    old_unit = outline.get(*place, "unit")
    if variable and variable.dimension and old_unit and place[0] in ("x", "y", "panels"):
        with suppress(InputError):
            if variable.read_unit(old_unit) != variable.read_unit(new_unit):
                tree.set((*place, "range"), None)


def _draw_another(tree: Tree, outline: Outline, place: KeyPath, name: str | None) -> None:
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
    if "mass" in both_names and both_names & _ALL_SIZES:  # each stands for the other, so neither is fixed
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
    keys = stage_keys(outline.items(*_STAGES))
    return (*_STAGES, keys.index(stage_key), part) if stage_key in keys else ("given", name)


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


def _rename(tree: Tree, outline: Outline, new_names: Mapping[str, str]) -> None:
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


def _follow_the_names_of_the_stages(tree: Tree, outline: Outline) -> None:
    """Rename variables such as `shower.duration` after their stage has been renamed."""
    old_keys = stage_keys(outline.items(*_STAGES))
    new_keys = stage_keys(tree.get(*_STAGES))
    for old, new in zip(old_keys, new_keys, strict=True):
        _rename(tree, outline, {f"{old}.{part}": f"{new}.{part}" for part in (*_OF_A_PROCESS, "duration")})


def _follow_the_equations(tree: Tree, outline: Outline) -> None:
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


def _resize(tree: Tree, outline: Outline, shape: str) -> None:
    """Carry the sizes over to a new shape, so that a slab's thickness becomes a sphere's diameter.

    Sizes that are left over are removed, and sizes that are still missing get a usual value.
    """
    old_sizes = SIZES.get(keyword(outline.get("given", "shape")), ())
    new_sizes = SIZES.get(shape, ())
    if not (new_sizes and outline.model and _ALL_SIZES.intersection(outline.model.by_name)):
        return
    lost = [size for size in old_sizes if size not in new_sizes]
    gained = [size for size in new_sizes if size not in old_sizes]
    if len(lost) > 1 and len(gained) > 1 and set(_UPRIGHT_SIZES) <= {*lost, *gained}:
        # A block's thickness becomes a patty's height, and the other way round.
        lost = _upright_size_first(lost)
        gained = _upright_size_first(gained)
    new_names = dict(zip(lost, gained, strict=False))
    _rename(tree, outline, new_names)

    left_over = [size for size in lost if size not in new_names]
    for name in (*left_over, "proportions", "can_size"):
        tree.set(("given", name), None)
    for name in lost:
        tree.set(("names", name), None)
    usual = outline.model.typical_values(Question({"shape": shape}))
    for name in gained:
        if name not in new_names.values():
            tree.set(("given", name), usual.get(name))


def _upright_size_first(sizes: list[str]) -> list[str]:
    upright = [size for size in sizes if size in _UPRIGHT_SIZES]
    return upright + [size for size in sizes if size not in upright]


def _remove_unsuited_speeds(tree: Tree, holder: KeyPath, fluid: str) -> None:
    """Remove the speed of the former fluid, since the speed of air is no guide to that of a liquid."""
    if fluid != "air":
        tree.set((*holder, "air_speed"), None)
    if fluid not in ("water", "brine"):
        tree.set((*holder, "fluid_speed"), None)


def _add(tree: Tree, outline: Outline, path: KeyPath) -> None:
    """Add an item to the list at a path. A box of a card starts as a copy of the last one."""
    items = outline.items(*path)
    if path == _STAGES and items:
        _add_a_stage(tree, count=len(items))
    elif path == _STAGES:
        _turn_the_process_into_stages(tree, outline)
    elif path == ("scales",):
        _add_a_scale(tree, outline, count=len(items))
    else:
        tree.set((*path, len(items)), dict(items[-1]) if items else {})


def _add_a_scale(tree: Tree, outline: Outline, count: int) -> None:
    """Give a scale to the first fixed value, by preference one that is known to be a number."""
    numbers = [name for name, value in outline.given.items() if isinstance(value, float)]
    candidates = [*numbers, *outline.mapping("given")]
    name = candidates[0] if candidates else ""
    tree.set(("scales", count), {"var": name})
    tree.set(("given", name), None)


def _add_a_stage(tree: Tree, count: int) -> None:
    """Add a stage before the last one, which runs until the product is done."""
    tree.set((*_STAGES, count), arrangement()["first_stage"] | {"name": f"stage {count + 1}"})
    tree.move((*_STAGES, count), count - 1)


def _turn_the_process_into_stages(tree: Tree, outline: Outline) -> None:
    """Make the spec's one medium its last stage, and put a new stage before it."""
    process = {}
    for name in _OF_A_PROCESS:
        if (value := tree.get("given", name)) is not None:
            process[name] = value
            tree.set(("given", name), None)
    start = outline.given.get("initial")
    target = outline.given.get("temperature")
    is_heated = isinstance(start, float) and isinstance(target, float) and target > start
    stage_name = "cooker" if is_heated else "chiller"
    _rename(tree, outline, {name: f"{stage_name}.{name}" for name in _OF_A_PROCESS})
    tree.set(("names", "medium"), None)
    tree.set(_STAGES, [dict(arrangement()["first_stage"]), {"name": stage_name, **process}])
