"""Models: named variables, the relations between them, and the generic inverse.

Each module of `library` that does not start with `_` is one model, and is imported only when it is used.
"""

import pkgutil
from importlib import import_module

from chartgen.errors import InputError, keyword, quoted, suggestion
from chartgen.models import library
from chartgen.models.model import Model


def model_names() -> list[str]:
    modules = pkgutil.iter_modules(library.__path__)
    return sorted(module.name.replace("_", "-") for module in modules if not module.name.startswith("_"))


def load_model(name: object) -> Model:
    wanted = keyword(name).replace("_", "-")
    if wanted not in model_names():
        raise InputError(f"unknown model {quoted(name)}; {suggestion(wanted, model_names())}")
    model: Model = import_module(f"{library.__name__}.{wanted.replace('-', '_')}").MODEL
    return model
