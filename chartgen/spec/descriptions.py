"""Put the docstring under each key into the JSON Schema. Pydantic can too, but would read the sources on every run."""

import ast
import inspect
from itertools import pairwise
from typing import Any

from pydantic import BaseModel


def describe_keys(schema: dict[str, Any], section: type[BaseModel]) -> None:
    properties = schema.get("properties", {})
    for ancestor in reversed(section.__mro__[: section.__mro__.index(BaseModel)]):
        for key, description in _docstrings(ancestor).items():
            if key in properties:
                properties[key]["description"] = description


def _docstrings(section: type) -> dict[str, str]:
    [definition] = ast.parse(inspect.getsource(section)).body
    assert isinstance(definition, ast.ClassDef)
    found = {}
    for statement, following in pairwise(definition.body):
        match statement, following:
            case ast.AnnAssign(target=ast.Name(key)), ast.Expr(ast.Constant(str(text))):
                found[key] = inspect.cleandoc(text)
    return found
