"""What `solve` is asked about: a model, or a spec with its model and its fixed values."""

import os
from collections.abc import Mapping
from pathlib import Path

from chartgen.models import is_built_in, load_model
from chartgen.models.model import Model
from chartgen.models.value import Value
from chartgen.spec.builtins import find_source


def model_and_given(subject: object) -> tuple[Model, Mapping[str, Value]]:
    """From a model or its name, the keys of a model of one's own, or a spec as a path, a built-in id or a dict."""
    if isinstance(subject, Mapping) and not {"model", "extends"} & set(subject):
        from chartgen.spec.own_model import model_from_data

        return model_from_data(subject), {}
    if isinstance(subject, os.PathLike) or (isinstance(subject, str) and _names_a_spec(subject)):
        subject = find_source(os.fspath(subject)).path
    if not isinstance(subject, Mapping | Path):
        return load_model(subject), {}
    from chartgen.spec.load import load_spec  # a question to a built-in model need not wait for pydantic

    loaded = load_spec(subject, needs_a_sheet=False)
    return loaded.model, loaded.spec.given


def _names_a_spec(text: str) -> bool:
    return not is_built_in(text) and (text.lower().endswith((".yaml", ".yml")) or "/" in text or "\\" in text)
