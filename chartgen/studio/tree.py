"""Change one value in a spec's text, and keep all else as the user typed it, the comments above all."""

import io
import re
from copy import deepcopy
from itertools import pairwise
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError

from chartgen.errors import InputError, KeyPath, keyword
from chartgen.language import say
from chartgen.spec.typography import as_plain_yaml
from chartgen.studio import comments

# A number that YAML writes back just as it was typed, as it would not write 007 or 1.10.
_PLAIN_NUMBER = re.compile(r"-?(0|[1-9]\d{0,11})(\.\d{0,5}[1-9])?")
_NO_WRAPPING = 10_000  # characters in a line
_LONG_ITEM = 24  # characters, from which the items of a list get a line each


def value_at(data: Any, path: KeyPath) -> Any:
    """Return the value at a path in nested mappings and lists, or None where the path leads nowhere."""
    for step in path:
        if isinstance(data, dict):
            data = data.get(_key_in(data, step))
        elif isinstance(data, list) and isinstance(step, int) and step < len(data):
            data = data[step]
        else:
            return None
    return data


class Tree:
    """A spec that is being edited.

    Each change is made twice: in the spec's own YAML, and in `data`, which is what the spec says once its bases are
    merged in.
    """

    def __init__(self, text: str, data: dict[str, Any], inherited: dict[str, Any]) -> None:
        self.data = deepcopy(data)
        self._inherited = inherited
        self._yaml = YAML()
        self._yaml.preserve_quotes = True
        self._yaml.width = _NO_WRAPPING
        self._yaml.indent(mapping=2, sequence=4, offset=2)
        try:
            self._lines = comments.split(as_plain_yaml(text))
            self._root = self._yaml.load(comments.without_comments(self._lines))
        except (YAMLError, ValueError):
            raise InputError(say("studio.mend_the_yaml")) from None

    def get(self, *path: str | int) -> Any:
        return value_at(self.data, path)

    def set(self, path: KeyPath, value: Any) -> None:
        """Set the value at a path, or remove it if the value is None. An index just past a list's end appends."""
        if value is None and self.get(*path) is None:
            return
        holder = self._holder(path)
        key = _key_in(holder, path[-1])
        _put(_plain_holder(self.data, path), key, value)
        if value is None and isinstance(holder, dict) and self._is_inherited(path):
            holder[key] = None  # which is how a spec removes what its base sets
        else:
            may_be_on_one_line = len(path) > 1 or path[0] in ("x", "y")
            _put(holder, key, _as_yaml(value, may_be_on_one_line=may_be_on_one_line))

    def move(self, path: KeyPath, new_index: int) -> None:
        """Move the item at a path to another index in its list."""
        for items in (self._holder(path), self.get(*path[:-1])):
            items.insert(new_index, items.pop(int(path[-1])))

    def text(self) -> str:
        dumped = io.StringIO()
        self._yaml.dump(self._root, dumped)
        return comments.with_comments(dumped.getvalue(), self._lines)

    def _is_inherited(self, path: KeyPath) -> bool:
        return all(isinstance(step, str) for step in path) and value_at(self._inherited, path) is not None

    def _holder(self, path: KeyPath) -> Any:
        """Return the mapping or list in the spec's own YAML that holds a path's last step, and make it if need be.

        A list that only a base has is copied, since a spec's own list replaces it.
        """
        node = self._root
        for depth, (step, next_step) in enumerate(pairwise(path), 1):
            key = _key_in(node, step)
            child: Any = value_at(node, (key,))
            if isinstance(child, CommentedMap | CommentedSeq):
                if child.anchor.value:  # its aliases must stay as they are
                    node[key] = deepcopy(child)
                    node[key].yaml_set_anchor(None)
            elif isinstance(next_step, int):
                _put(node, key, _as_yaml(self.get(*path[:depth]) or [], may_be_on_one_line=False))
            else:
                _put(node, key, CommentedMap())
            node = node[key]
        return node


def _plain_holder(data: Any, path: KeyPath) -> Any:
    """Return the dict or list in plain data that holds a path's last step, and make it if need be."""
    for step, next_step in pairwise(path):
        key = _key_in(data, step)
        if not isinstance(value_at(data, (key,)), dict | list):
            _put(data, key, [] if isinstance(next_step, int) else {})
        data = data[key]
    return data


def _key_in(holder: Any, step: str | int) -> Any:
    """Return a step as its holder spells it. Keys ignore case, except that `T` and `t` may be two variables."""
    is_one_letter = len(str(step)) == 1
    if not isinstance(holder, dict) or step in holder or is_one_letter:
        return step
    return next((key for key in holder if keyword(key) == keyword(step)), step)


def _put(holder: Any, key: Any, value: Any) -> None:
    """Set or append a value in a mapping or a list, or remove it if the value is None."""
    if value is None:
        if isinstance(holder, list) or key in holder:
            del holder[key]
    elif isinstance(holder, list) and key >= len(holder):
        holder.append(value)
    else:
        holder[key] = value


def _as_yaml(value: Any, *, may_be_on_one_line: bool) -> Any:
    """Return a value as ruamel.yaml should write it: numbers without quotes, and small collections on one line."""
    node: CommentedMap | CommentedSeq
    if isinstance(value, dict):
        node = CommentedMap((key, _as_yaml(item, may_be_on_one_line=True)) for key, item in value.items())
        fits_on_one_line = True
    elif isinstance(value, list):
        node = CommentedSeq(_as_yaml(item, may_be_on_one_line=True) for item in value)
        fits_on_one_line = all(not isinstance(item, dict) and len(str(item)) < _LONG_ITEM for item in value)
    elif isinstance(value, str) and _PLAIN_NUMBER.fullmatch(value) and value != "-0":
        return float(value) if "." in value else int(value)
    else:
        return value
    if may_be_on_one_line and fits_on_one_line:
        node.fa.set_flow_style()
    return node
