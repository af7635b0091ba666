"""Models: named variables, the relations between them, and the generic inverse.

Each module of `library` that does not start with `_` is one model, and is imported only when it is used. Other
packages add theirs under the entry point `chartgen.models`.
"""

import pkgutil
from dataclasses import replace
from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from chartgen.errors import InputError, keyword, quoted, suggestion
from chartgen.language import say
from chartgen.models import library
from chartgen.models.model import Model

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


def built_in_names() -> tuple[str, ...]:
    modules = pkgutil.iter_modules(library.__path__)
    return tuple(sorted(_key(module.name) for module in modules if not module.name.startswith("_")))


def is_built_in(name: object) -> bool:
    return isinstance(name, str) and _key(name) in built_in_names()


def model_names() -> list[str]:
    """Return the names of the built-in models, and then those of the models that other packages add."""
    return list(dict.fromkeys([*built_in_names(), *sorted(_installed())]))


def load_model(name: object) -> Model:
    """Return the model of this name. No installed package can replace a built-in model."""
    if isinstance(name, Model):
        return name
    if is_built_in(name):
        model: Model = import_module(f"{library.__name__}.{_key(name).replace('-', '_')}").MODEL
        return model
    if entry := _installed().get(_key(name)):
        return _from_a_package(entry)
    raise InputError(f"unknown model {quoted(name)}; {suggestion(_key(name), model_names())}")


def _key(name: object) -> str:
    return keyword(name).replace("_", "-")


def _installed() -> dict[str, "EntryPoint"]:
    from importlib.metadata import entry_points  # looking through the packages takes a while

    return {_key(entry.name): entry for entry in entry_points(group="chartgen.models")}


@cache
def _from_a_package(entry: "EntryPoint") -> Model:
    """Load an entry point, which names a model or a function whose variables are all pure numbers."""
    from chartgen.models.own.declared import Statement
    from chartgen.models.own.function import model_of_a_function

    try:
        loaded = entry.load()
        model = loaded if isinstance(loaded, Model) else model_of_a_function(loaded, Statement())
    except Exception as error:  # another package's code may fail in any way
        message = say("own.broken_package", name=quoted(entry.name), value=entry.value, error=repr(error))
        raise InputError(message) from None
    return replace(model, name=_key(entry.name))
