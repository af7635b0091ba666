"""Carry a change in the form into the spec, with whatever else must change for the spec to stay whole."""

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

_OF_A_PROCESS = ("fluid", "medium", "air_speed", "fluid_speed", "h")
_OF_ONE_VARIABLE = (
    *("unit", "range", "values", "scale", "origin", "breaks", "shares", "ticks", "tick_step", "key"),
    *("labels", "second_unit", "title", "decimals"),
)
_ALL_SIZES = {size for sizes in SIZES.values() for size in sizes}


def changed(text: str, outline: Outline, change: Mapping[str, Any]) -> str:
    """`change` has a `path` and an `action`: set (with a `kind` and a `value`), leave, add, up, down or remove."""
    tree, path, action = Tree(text, outline.data, outline.inherited), tuple(change["path"]), change["action"]
    stages_before = stage_keys(outline.items("given", "stages"))
    try:
        if action == "set":
            _set(tree, outline, path, _read(change["value"], change["kind"]))
        elif action == "leave":
            if path == ("model", "equations") and not (outline.model or outline.get("model", "data")):
                _follow_the_equations(tree, outline)
        elif action == "add":
            _add(tree, outline, path)
        elif action == "remove":
            tree.set(path, None)
        else:
            tree.move(path, int(path[-1]) + (-1 if action == "up" else 1))
        if path[:2] == ("given", "stages") and path[-1] == "name":
            for old, new in zip(stages_before, stage_keys(tree.get("given", "stages")), strict=True):
                _rename(tree, outline, {f"{old}.{part}": f"{new}.{part}" for part in (*_OF_A_PROCESS, "duration")})
        return text if tree.data == outline.data else tree.text()
    except (LookupError, TypeError, AttributeError):  # the form was that of another text
        raise InputError(say("studio.mend_the_yaml")) from None


def _read(typed: str, kind: str) -> str | list[str] | None:
    """
    >>> _read("0,5; 2,5", "list"), _read("20, 80", "list"), _read("20 to 80", "list"), _read("1,2,3", "list")
    (['0,5', '2,5'], ['20', '80'], ['20', '80'], ['1', '2', '3'])
    """
    if kind == "lines":
        return [line.strip() for line in typed.splitlines() if line.strip()] or None
    if kind != "list":
        return typed.strip() or None
    typed = re.sub(r"(?<=\d) ?[-–] ?(?=\d)", " to ", typed) if not re.search("[,;]", typed) else typed  # as in 20-60
    parting = ";" if ";" in typed else r",\s|,$| to " if re.search(r",\s| to ", typed) else ","
    return [item.strip() for item in re.split(parting, typed) if item.strip()] or None


def _set(tree: Tree, outline: Outline, path: KeyPath, value: Any) -> None:
    if path[-1] == "var":
        _draw_another(tree, outline, path[:-1], value)
    elif path[0] == "layers" and path[-1] == "limit":
        if not outline.items("layers") and not outline.get("scales") and value:
            tree.set(("layers",), [{"curve": {}}, {"limit": value}])
        else:
            tree.set(path[:-1], {"limit": value} if value else None)
    else:
        tree.set(path, value)
    if path[0] == "scales" and path[-1] == "range":  # it may no longer lie on its scale, and chartgen chooses another
        tree.set(("example",), None)
    if path == ("given", "shape"):
        _resize(tree, outline, keyword(value))
    if path[0] == "given" and path[-1] == "fluid":
        _change_the_fluid(tree, path[:-1], keyword(value or "air"))
    if path[-1] in ("range", "values") and path[0] != "model":
        _name_the_unit(tree, outline, path[:-1], value)
    if path[-1] == "unit" and value and path[0] != "model":
        _forget_the_range(tree, outline, path[:-1], value)


def _name_the_unit(tree: Tree, outline: Outline, place: KeyPath, numbers: list[str] | None) -> None:
    """Bare numbers need one. That of a variable of the same kind is likeliest."""
    variable = outline.variable(tree.get(*place, "var"))
    is_bare = numbers and all(re.fullmatch(r"[-−+\d.,/ ]+", number) for number in numbers)
    if is_bare and variable and variable.dimension and not tree.get(*place, "unit"):
        tree.set((*place, "unit"), usual_unit(outline, variable))


def _forget_the_range(tree: Tree, outline: Outline, place: KeyPath, unit: str) -> None:
    """A range of 20 to 80 mm must not become one of 20 to 80 in, so it is left to be chosen anew."""
    variable, before = outline.variable(tree.get(*place, "var")), outline.get(*place, "unit")
    if variable and variable.dimension and before and place[0] in ("x", "y", "panels"):
        with suppress(InputError):
            if variable.read_unit(before) != variable.read_unit(unit):
                tree.set((*place, "range"), None)


def _draw_another(tree: Tree, outline: Outline, place: KeyPath, name: str | None) -> None:
    """The variable that was drawn there swaps with the new one, or takes its place among the fixed values."""
    before = dict(outline.mapping(*place))
    if name == before.get("var"):
        return
    other = next((path for path, shown in outline.shown.items() if shown == name and path != place), None)
    was_fixed = name is not None and tree.get(*_fixed_at(outline, name)) is not None
    if other and before.get("var") and "panels" not in (place[0], other[0]):
        _put_in(tree, other, before)
        _put_in(tree, place, outline.mapping(*other))
    else:
        if name is None and place[0] == "layers":
            tree.set(place[:-1], {"curve": {}})
        elif name is None:
            tree.set(place, None)
        else:
            _put_in(tree, place, {"var": name} | _first_values(outline, place, name))
            tree.set(_fixed_at(outline, name), None)
        both = {name, before.get("var")}
        if "mass" in both and both & _ALL_SIZES:  # one stands for the other
            _size_by_proportions(tree, name == "mass")
        elif before.get("var") and (was_fixed or name is None or place[0] != "y") and (value := _middle_of(before)):
            tree.set(_fixed_at(outline, before["var"]), value)
    _remove_stale_layers(tree, has_a_family=name is not None and place[0] == "layers")


def _size_by_proportions(tree: Tree, is_by_mass: bool) -> None:
    """A heavier bird or ham is larger in every direction."""
    if is_by_mass and keyword(tree.get("given", "shape")) == "ellipsoid":
        for size in SIZES["ellipsoid"]:
            tree.set(("given", size), None)
        tree.set(("given", "proportions"), tree.get("given", "proportions") or arrangement()["oval_proportions"])


def _first_values(outline: Outline, place: KeyPath, name: str) -> dict[str, Any]:
    """For the user to change, where chartgen would choose none: in a table, and for a variable of one's own."""
    fixed = outline.get(*_fixed_at(outline, name))
    if name in outline.own_variables and name not in results_of(outline.equations) and not outline.get("model", "data"):
        return {"range": ["1", "10"], "values": [fixed] if fixed else ["1", "2", "3"]}
    return {"values": [fixed]} if place[0] == "table" and isinstance(fixed, str) else {}


def _put_in(tree: Tree, place: KeyPath, keys: Mapping[str, Any]) -> None:
    takes_values = place[-1] in ("curves", "rows", "across")
    kept = {key: keys[key] for key in ("var", "unit", "values" if takes_values else "range") if key in keys}
    if place[0] == "card" or "columns" in place:
        kept.pop("range", None)
    if not tree.get(*place):
        tree.set(place, kept)
        return
    for key in ("var", *_OF_ONE_VARIABLE):
        tree.set((*place, key), kept.get(key))


def _fixed_at(outline: Outline, name: str) -> KeyPath:
    key, _, part = name.rpartition(".")
    keys = stage_keys(outline.items("given", "stages"))
    return ("given", "stages", keys.index(key), part) if key in keys else ("given", name)


def _middle_of(keys: Mapping[str, Any]) -> str | None:
    numbers = keys.get("values") or keys.get("range")
    if not isinstance(numbers, list):
        return None
    middle = str(numbers[len(numbers) // 2])
    if "range" in keys:
        with suppress(ValueError):
            middle = f"{(float(numbers[0]) + float(numbers[-1])) / 2:.3g}"
    return f"{middle} {keys.get('unit', '')}".strip() if middle[-1].isdigit() else middle


def _remove_stale_layers(tree: Tree, *, has_a_family: bool) -> None:
    """An example is of the variables that were drawn before, and a family takes the place of a plain curve."""
    tree.set(("example",), None)
    for index, layer in reversed(list(enumerate(tree.get("layers") or []))):
        if "example" in layer or (has_a_family and layer == {"curve": {}}):
            tree.set(("layers", index), None)


def _rename(tree: Tree, outline: Outline, names: Mapping[str, str]) -> None:
    """Wherever the variables are drawn, fixed or named."""
    for path, name in outline.shown.items():
        if (new := names.get(name) or names.get(keyword(name))) not in (None, name):
            tree.set((*path, "var"), new)
    examples = [("layers", index, "example") for index in range(len(outline.items("layers")))]
    for holder in [("given",), ("model", "variables"), ("example",), *examples]:
        values = {new: tree.get(*holder, old) for old, new in names.items() if old != new}
        for old, new in names.items():
            if values.get(new) is not None:
                tree.set((*holder, old), None)
        for new, value in values.items():
            if value is not None:
                tree.set((*holder, new), value)


def _follow_the_equations(tree: Tree, outline: Outline) -> None:
    """What is drawn or fixed must be in them."""
    equations = outline.equations
    names, results = names_in(equations), results_of(equations)
    for name in outline.mapping("given"):
        if name not in names:
            tree.set(("given", name), None)
    taken = {*outline.shown.values(), *outline.mapping("given"), *results}
    free = [name for name in names if name not in taken]
    is_a_chart_of_them = outline.get("x") and any("=" in equation for equation in equations)
    for place, name in outline.shown.items() if is_a_chart_of_them else ():
        if name in names:
            continue
        if place == ("y",) and results:
            _put_in(tree, place, {"var": results[-1]})
        elif place == ("x",) and free:
            _put_in(tree, place, {"var": free[0], "range": ["1", "10"]})
        elif place[0] == "layers":
            tree.set(place[:-1], {"curve": {}})


def _resize(tree: Tree, outline: Outline, shape: str) -> None:
    """A slab's thickness becomes a sphere's diameter. Sizes that the new shape lacks go, and its others come."""
    before, sizes = SIZES.get(keyword(outline.get("given", "shape")), ()), SIZES.get(shape, ())
    if not (sizes and outline.model and _ALL_SIZES.intersection(outline.model.by_name)):
        return
    lost, gained = [size for size in before if size not in sizes], [size for size in sizes if size not in before]
    if {"thickness", "height"} <= {*lost, *gained} and min(len(lost), len(gained)) > 1:  # a block's is a patty's
        lost, gained = (sorted(part, key=lambda size: size not in ("thickness", "height")) for part in (lost, gained))
    _rename(tree, outline, dict(zip(lost, gained, strict=False)))
    for name in (*lost[len(gained) :], "proportions", "can_size"):
        tree.set(("given", name), None)
    for name in lost:
        tree.set(("names", name), None)
    usual = outline.model.typical_values(Question({"shape": shape}))
    for name in gained[len(lost) :]:
        tree.set(("given", name), usual.get(name))


def _change_the_fluid(tree: Tree, place: KeyPath, fluid: str) -> None:
    """The speed of air is no guide to that of a liquid."""
    tree.set((*place, "fluid_speed" if fluid == "air" else "air_speed"), None)
    if fluid not in ("water", "brine"):
        tree.set((*place, "fluid_speed"), None)


def _add(tree: Tree, outline: Outline, path: KeyPath) -> None:
    items = outline.items(*path)
    if path == ("given", "stages"):
        _add_a_stage(tree, outline, items)
    elif path == ("scales",):
        fixed = (name for name, value in outline.given.items() if isinstance(value, float))
        name = next(fixed, None) or next(iter(outline.mapping("given")), "")
        tree.set((*path, len(items)), {"var": name})
        tree.set(("given", name), None)
    else:
        tree.set((*path, len(items)), dict(items[-1]) if items else {})


def _add_a_stage(tree: Tree, outline: Outline, stages: list[Any]) -> None:
    """It goes before the last one, which runs until the product is done."""
    new = dict(arrangement()["first_stage"])
    if stages:
        tree.set(("given", "stages", len(stages)), new | {"name": f"stage {len(stages) + 1}"})
        tree.move(("given", "stages", len(stages)), len(stages) - 1)
        return
    process = {name: value for name in _OF_A_PROCESS if (value := tree.get("given", name)) is not None}
    for name in process:
        tree.set(("given", name), None)
    start, target = outline.given.get("initial"), outline.given.get("temperature")
    stage = "cooker" if isinstance(start, float) and isinstance(target, float) and target > start else "chiller"
    _rename(tree, outline, {name: f"{stage}.{name}" for name in _OF_A_PROCESS})
    tree.set(("names", "medium"), None)
    tree.set(("given", "stages"), [new, {"name": stage, **process}])
