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

_NUMBER = re.compile(r"-?(0|[1-9]\d{0,11})(\.\d{0,5}[1-9])?")


def value_at(data: Any, path: KeyPath) -> Any:
    """None where the path leads nowhere."""
    for step in path:
        if isinstance(data, dict):
            data = data.get(_key_in(data, step))
        elif isinstance(data, list) and isinstance(step, int) and step < len(data):
            data = data[step]
        else:
            return None
    return data


class Tree:
    """A spec's own text, and `data`, which is what the spec says once its bases are merged in."""

    def __init__(self, text: str, data: dict[str, Any], inherited: dict[str, Any]) -> None:
        self.data, self._inherited = deepcopy(data), inherited
        self._yaml = YAML()
        self._yaml.preserve_quotes, self._yaml.width = True, 10_000
        self._yaml.indent(mapping=2, sequence=4, offset=2)
        try:
            self._lines = comments.split(as_plain_yaml(text))
            self._root = self._yaml.load(comments.without_comments(self._lines))
        except (YAMLError, ValueError):
            raise InputError(say("studio.mend_the_yaml")) from None

    def get(self, *path: str | int) -> Any:
        return value_at(self.data, path)

    def set(self, path: KeyPath, value: Any) -> None:
        """None removes the value. A number as the last step may be the length of its list."""
        if value is None and self.get(*path) is None:
            return
        holder, key = self._holder(path), path[-1]
        key = _key_in(holder, key) if isinstance(holder, dict) else key
        _put(_plain_holder(self.data, path), key, value)
        if value is None and isinstance(holder, dict) and self._is_inherited(path):
            holder[key] = None  # which is how a spec removes what its base sets
        else:
            _put(holder, key, _as_yaml(value, is_flow=len(path) > 1 or path[0] in ("x", "y")))

    def move(self, path: KeyPath, place: int) -> None:
        """An item of a list."""
        for items in (self._holder(path), self.get(*path[:-1])):
            items.insert(place, items.pop(int(path[-1])))

    def text(self) -> str:
        dumped = io.StringIO()
        self._yaml.dump(self._root, dumped)
        return comments.with_comments(dumped.getvalue(), self._lines)

    def _is_inherited(self, path: KeyPath) -> bool:
        return all(isinstance(step, str) for step in path) and value_at(self._inherited, path) is not None

    def _holder(self, path: KeyPath) -> Any:
        """What holds the last step. A list of the base's is copied, since a spec's own list replaces it."""
        node = self._root
        for depth, step in enumerate(path[:-1], 1):
            key = _key_in(node, step) if isinstance(node, dict) else step
            child = value_at(node, (key,))
            if not isinstance(child, dict | list):
                is_a_list = isinstance(path[depth], int)
                _put(node, key, _as_yaml(self.get(*path[:depth]) or [], is_flow=False) if is_a_list else CommentedMap())
            elif child.anchor.value:  # type: ignore[union-attr]  # its aliases must stay as they are
                node[key] = deepcopy(child)
                node[key].yaml_set_anchor(None)
            node = node[key]
        return node


def _plain_holder(data: Any, path: KeyPath) -> Any:
    for step, following in pairwise(path):
        key = _key_in(data, step) if isinstance(data, dict) else step
        if not isinstance(value_at(data, (key,)), dict | list):
            _put(data, key, [] if isinstance(following, int) else {})
        data = data[key]
    return data


def _key_in(mapping: dict[Any, Any], step: str | int) -> Any:
    """Keys ignore case, except that the variables `T` and `t` may both be there."""
    is_a_letter = len(str(step)) == 1
    return step if step in mapping or is_a_letter else next((k for k in mapping if keyword(k) == keyword(step)), step)


def _put(holder: Any, key: Any, value: Any) -> None:
    if value is None:
        if isinstance(holder, list) or key in holder:
            del holder[key]
    elif isinstance(holder, list) and key >= len(holder):
        holder.append(value)
    else:
        holder[key] = value


def _as_yaml(value: Any, *, is_flow: bool) -> Any:
    """A number is written without quotes. What holds only single values goes on one line."""
    if isinstance(value, str) and _NUMBER.fullmatch(value) and value != "-0":
        return float(value) if "." in value else int(value)
    if not isinstance(value, dict | list):
        return value
    items = list(value.values()) if isinstance(value, dict) else value
    if isinstance(value, dict):
        node: Any = CommentedMap((key, _as_yaml(item, is_flow=True)) for key, item in value.items())
    else:
        node = CommentedSeq(_as_yaml(item, is_flow=True) for item in value)
    is_short = all(not isinstance(item, dict) and len(str(item)) < 24 for item in items)
    if is_flow and (is_short or isinstance(value, dict)):
        node.fa.set_flow_style()
    return node
