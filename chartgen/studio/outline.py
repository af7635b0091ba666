"""What the form needs to know of a spec, even of one that is not valid yet. Nothing slow happens here."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, lru_cache, reduce
from pathlib import Path
from typing import Any, Self

from chartgen.errors import InputError, KeyPath, keyword
from chartgen.models import is_built_in, load_model
from chartgen.models.model import Model, Question
from chartgen.models.solving.solve import idle_names
from chartgen.models.value import Value, Word
from chartgen.models.variable import ANY_NUMBER, Variable
from chartgen.spec.document import Node
from chartgen.spec.inherit import SpecFile, lineage
from chartgen.spec.yaml_reader import read_yaml
from chartgen.studio.tree import value_at

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*\b(?!\s*\()")  # but not that of a function
_RESERVED_WORDS = ("pi", "π", "e", "if", "else", "and", "or", "not", "inf")
_FILES = ("medium_log",)  # reading one of these could be slow


def names_in(equations: Iterable[str]) -> list[str]:
    """Return the names of the variables in some equations, which may be only half typed.

    >>> names_in(["y = pi * sqrt(x2) *", "z = y"])
    ['y', 'x2', 'z']
    """
    names = _NAME.findall("; ".join(equations))
    return list(dict.fromkeys(name for name in names if name not in _RESERVED_WORDS))


def results_of(equations: Iterable[str]) -> list[str]:
    """Return the names that stand alone on the left side of an equation."""
    sides = (equation.partition("=")[0].strip() for equation in equations if "=" in equation)
    return [side for side in sides if side.isidentifier()]


def spec_file(path: Path, text: str) -> SpecFile:
    """Read the text of a spec as if it were saved at the path."""
    return SpecFile(path, text, *read_yaml(text, str(path)))


@dataclass(frozen=True)
class Outline:
    """A spec as plain data, with no validation. A look-up that leads nowhere gives an empty result."""

    data: dict[str, Any]  # with its bases merged in; every single value is text
    inherited: dict[str, Any]  # the data of the bases alone

    @classmethod
    def of(cls, path: Path, text: str) -> Self:
        """Outline a spec's text. Raises SpecError for text that is no YAML, or whose base cannot be read."""
        *bases, spec = (file.root for file in lineage(spec_file(path, text)))
        inherited = reduce(Node.merged_with, bases).data() if bases else {}
        merged = reduce(Node.merged_with, [*bases, spec]).data()
        return cls(merged, inherited)

    def get(self, *path: str | int) -> Any:
        return value_at(self.data, path)

    def items(self, *path: str | int) -> list[Any]:
        value = self.get(*path)
        return value if isinstance(value, list) else []

    def mapping(self, *path: str | int) -> dict[str, Any]:
        value = self.get(*path)
        return value if isinstance(value, dict) else {}

    @cached_property
    def model(self) -> Model | None:
        """The built-in model, or the one that a user's equations build on."""
        if self.mapping("model"):
            name = self.get("model", "base")
        elif self.get("model") is None and self.get("given", "food"):
            name = "product"
        else:
            name = self.get("model")
        return load_model(name) if isinstance(name, str) and is_built_in(name) else None

    @property
    def equations(self) -> list[str]:
        typed = self.get("model", "equations") or []
        return list(map(str, typed)) if isinstance(typed, list) else str(typed).splitlines()

    @cached_property
    def own_variables(self) -> dict[str, Variable]:
        """The variables of a user's own equations or table, by name."""
        if not self.mapping("model"):
            return {}
        names = names_in(self.equations)
        if self.get("model", "data"):
            names += [*self.mapping("model", "variables"), *self.shown.values()]
        variables = {}
        for name in names:
            if not (self.model and name in self.model.by_name):
                title = str(self.get("model", "variables", name, "name") or name)
                variables[name] = Variable(name, title, bounds=ANY_NUMBER)
        return variables

    def variable(self, name: object) -> Variable | None:
        """Return the user's or the built-in model's variable of this name, if there is one."""
        if isinstance(name, str) and name in self.own_variables:
            return self.own_variables[name]
        return self.model.by_name.get(keyword(name)) if self.model else None

    @cached_property
    def shown(self) -> dict[KeyPath, str]:
        """The variables on axes, curves, scales and columns as typed, by the path of the mapping that names each."""
        return dict(_drawn_in(self.data, ()))

    @cached_property
    def drawn_names(self) -> frozenset[str]:
        """The names in `shown`, spelled as a built-in model spells them."""
        return frozenset(keyword(name) for name in self.shown.values())

    @cached_property
    def given(self) -> dict[str, Value]:
        """The fixed values of the built-in model's variables, as far as they can be read."""
        values: dict[str, Value] = {}
        for name, typed in self.mapping("given").items():
            if self.model and (variable := self.model.by_name.get(keyword(name))):
                with suppress(InputError):
                    values[variable.name] = "" if variable.name in _FILES else variable.read(typed)
        return values

    def applies(self, name: str) -> bool:
        """Tell whether the variable could be given, as a sphere's thickness cannot."""
        if not self.model or name in self.given:
            return True
        # The numbers make no difference. Without them, the cached answers last while the user types one.
        given = tuple((key, value if isinstance(value, Word) else math.nan) for key, value in self.given.items())
        drawn = (keyword(typed) for typed in self.shown.values())
        others_drawn = tuple(other for other in drawn if other in self.model.by_name and other != name)
        return _applies(self.model, name, given, others_drawn)


@lru_cache(maxsize=4096)
def _applies(model: Model, name: str, given_items: tuple[tuple[str, Value], ...], drawn: tuple[str, ...]) -> bool:
    """Tell whether the model would take a value for the variable beside those that are given and drawn."""
    variable = model.by_name[name]
    given = dict(given_items)
    earlier_refusal = _refusal(model, given, drawn)

    def is_accepted(value: Value) -> bool:
        return _refusal(model, given | {name: value}, drawn) in ("", earlier_refusal)

    if variable.reader or not variable.bounds:
        return not variable.words or any(is_accepted(word) for word in variable.words)
    try:
        is_idle = name in idle_names(model, given | {name: math.nan}, drawn)
    except InputError:
        return False
    return not is_idle and is_accepted(math.nan)


def _refusal(model: Model, given: dict[str, Value], drawn: tuple[str, ...]) -> str:
    """Return the message with which the model refuses these variables together, or "" if it takes them."""
    try:
        model.refuse(Question({name: value for name, value in given.items() if name not in _FILES}, drawn))
    except InputError as error:
        return str(error)
    return ""


def _drawn_in(data: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    """Yield the path and the variable of each mapping with a `var`."""
    if isinstance(data, dict):
        if isinstance(data.get("var"), str):
            yield path, data["var"].strip()
        for key, child in data.items():
            if key not in ("model", "given"):
                yield from _drawn_in(child, (*path, key))
    elif isinstance(data, list):
        for index, child in enumerate(data):
            yield from _drawn_in(child, (*path, index))
