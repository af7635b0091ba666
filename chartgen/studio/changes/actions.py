"""Do what one action in the form asks for: set a value, or add, move or remove an item."""

import re
from collections.abc import Mapping
from typing import Any

from chartgen.errors import InputError, KeyPath, keyword
from chartgen.language import say
from chartgen.studio.changes.drawn import (
    STAGES,
    add_a_scale,
    draw_another,
    follow_the_equations,
    forget_the_range,
    name_the_unit,
)
from chartgen.studio.changes.product import (
    add_a_stage,
    follow_the_names_of_the_stages,
    remove_unsuited_speeds,
    resize,
    turn_the_process_into_stages,
)
from chartgen.studio.outline import Outline
from chartgen.studio.tree import Tree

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
                follow_the_equations(tree, outline)
        elif action == "add":
            _add(tree, outline, path)
        elif action == "remove":
            tree.set(path, None)
        else:
            step = -1 if action == "up" else 1
            tree.move(path, int(path[-1]) + step)
        if path[:2] == STAGES and path[-1] == "name":
            follow_the_names_of_the_stages(tree, outline)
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
        draw_another(tree, outline, place, value)
    elif section == "layers" and key == "limit":
        _set_the_rule(tree, outline, place, value)
    else:
        tree.set(path, value)

    if section == "scales" and key == "range":
        tree.set(("example",), None)  # the example may have left its scale, and chartgen will choose another
    if path == ("given", "shape"):
        resize(tree, outline, keyword(value))
    if section == "given" and key == "fluid":
        remove_unsuited_speeds(tree, place, keyword(value or "air"))
    if section != "model" and key in ("range", "values"):
        name_the_unit(tree, outline, place, value)
    if section != "model" and key == "unit" and value:
        forget_the_range(tree, outline, place, value)


def _set_the_rule(tree: Tree, outline: Outline, layer: KeyPath, rule: str | None) -> None:
    has_an_implied_curve = not outline.items("layers") and not outline.get("scales")
    if not rule:
        tree.set(layer, None)
    elif has_an_implied_curve:
        tree.set(("layers",), [{"curve": {}}, {"limit": rule}])
    else:
        tree.set(layer, {"limit": rule})


def _add(tree: Tree, outline: Outline, path: KeyPath) -> None:
    """Add an item to the list at a path. A box of a card starts as a copy of the last one."""
    items = outline.items(*path)
    if path == STAGES and items:
        add_a_stage(tree, count=len(items))
    elif path == STAGES:
        turn_the_process_into_stages(tree, outline)
    elif path == ("scales",):
        add_a_scale(tree, outline, count=len(items))
    else:
        tree.set((*path, len(items)), dict(items[-1]) if items else {})
