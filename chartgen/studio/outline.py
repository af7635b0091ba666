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

_NAME = re.compile(r"(?<![\w.])[^\W\d]\w*\b(?!\s*\()")
_NO_VARIABLES = ("pi", "π", "e", "if", "else", "and", "or", "not", "inf")
_FILES = ("medium_log",)  # reading one of these could be slow


def names_in(equations: Iterable[str]) -> list[str]:
    """Also in equations that are only half typed.

    >>> names_in(["y = pi * sqrt(x2) *", "z = y"])
    ['y', 'x2', 'z']
    """
    return list(dict.fromkeys(name for name in _NAME.findall("; ".join(equations)) if name not in _NO_VARIABLES))


def results_of(equations: Iterable[str]) -> list[str]:
    """The names that stand alone on the left of one."""
    sides = (equation.partition("=")[0].strip() for equation in equations if "=" in equation)
    return [side for side in sides if side.isidentifier()]


def spec_file(path: Path, text: str) -> SpecFile:
    """As if the text were saved there."""
    return SpecFile(path, text, *read_yaml(text, str(path)))


@dataclass(frozen=True)
class Outline:
    data: dict[str, Any]  # with its bases merged in; every single value is text
    inherited: dict[str, Any]  # that of the bases alone

    @classmethod
    def of(cls, path: Path, text: str) -> Self:
        """Raises SpecError for text that is no YAML, or whose base cannot be read."""
        *bases, own = (file.root for file in lineage(spec_file(path, text)))
        inherited = reduce(Node.merged_with, bases).data() if bases else {}
        return cls(reduce(Node.merged_with, [*bases, own]).data(), inherited)

    def get(self, *path: str | int) -> Any:
        return value_at(self.data, path)

    def items(self, *path: str | int) -> list[Any]:
        return found if isinstance(found := self.get(*path), list) else []

    def mapping(self, *path: str | int) -> dict[str, Any]:
        return found if isinstance(found := self.get(*path), dict) else {}

    @cached_property
    def model(self) -> Model | None:
        """The built-in model, or the one that a user's equations build on."""
        name = self.get("model", "base") if self.mapping("model") else self.get("model")
        if name is None and not self.mapping("model") and self.get("given", "food"):
            name = "product"
        return load_model(name) if isinstance(name, str) and is_built_in(name) else None

    @property
    def equations(self) -> list[str]:
        typed = self.get("model", "equations") or []
        return list(map(str, typed)) if isinstance(typed, list) else str(typed).splitlines()

    @cached_property
    def own_variables(self) -> dict[str, Variable]:
        """Those of a user's own equations or table."""
        if not self.mapping("model"):
            return {}
        names = names_in(self.equations)
        if self.get("model", "data"):
            names += [*self.mapping("model", "variables"), *self.shown.values()]
        return {
            name: Variable(name, str(self.get("model", "variables", name, "name") or name), bounds=ANY_NUMBER)
            for name in names
            if not (self.model and name in self.model.by_name)
        }

    def variable(self, name: object) -> Variable | None:
        if name in self.own_variables if isinstance(name, str) else False:
            return self.own_variables[str(name)]
        return self.model.by_name.get(keyword(name)) if self.model else None

    @cached_property
    def shown(self) -> dict[KeyPath, str]:
        """The variables on axes, curves, scales and columns, by the way to the mapping that names each."""
        return dict(_named_in(self.data, ()))

    @cached_property
    def given(self) -> dict[str, Value]:
        """Those of the built-in model that can be read."""
        values: dict[str, Value] = {}
        for name, typed in self.mapping("given").items():
            if self.model and (variable := self.model.by_name.get(keyword(name))):
                with suppress(InputError):
                    values[variable.name] = "" if variable.name in _FILES else variable.read(typed)
        return values

    def applies(self, name: str) -> bool:
        """Whether the variable could be given, as a sphere's thickness cannot."""
        if not self.model or name in self.given:
            return True
        # The numbers make no difference, so the answers last while the user types one.
        given = tuple((key, value if isinstance(value, Word) else math.nan) for key, value in self.given.items())
        shown = tuple(one for one in map(keyword, self.shown.values()) if one in self.model.by_name and one != name)
        return _applies(self.model, name, given, shown)


@lru_cache(maxsize=4096)
def _applies(model: Model, name: str, pairs: tuple[tuple[str, Value], ...], shown: tuple[str, ...]) -> bool:
    variable, given = model.by_name[name], dict(pairs)
    harmless = ("", _refusal(model, given, shown))  # a refusal that was there before is not this variable's
    if variable.reader or not variable.bounds:
        return not variable.words or any(_refusal(model, given | {name: w}, shown) in harmless for w in variable.words)
    given[name] = math.nan
    with suppress(InputError):
        return name not in idle_names(model, given, shown) and _refusal(model, given, shown) in harmless
    return False


def _refusal(model: Model, given: dict[str, Value], shown: tuple[str, ...]) -> str:
    try:
        model.refuse(Question({name: value for name, value in given.items() if name not in _FILES}, shown))
    except InputError as error:
        return str(error)
    return ""


def _named_in(data: Any, path: KeyPath) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(data, dict) and isinstance(data.get("var"), str):
        yield path, data["var"].strip()
    children = data.items() if isinstance(data, dict) else enumerate(data) if isinstance(data, list) else ()
    for step, child in children:
        if step not in ("model", "given"):
            yield from _named_in(child, (*path, step))
