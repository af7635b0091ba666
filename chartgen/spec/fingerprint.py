"""A short code that tells whether two printed sheets come from the same values."""

import dataclasses
import hashlib
import json

from pydantic import BaseModel

from chartgen.language import in_english
from chartgen.models.model import Model
from chartgen.models.value import Compound
from chartgen.spec.layers import Markers
from chartgen.spec.schema import Spec
from chartgen.units import Unit

_LEFT_OUT = ("page", "extends", "checks")


def fingerprint(spec: Spec) -> str:
    """Comments, the order of keys, the way a number is typed, the page and the logo make no difference to it."""
    block = spec.title_block.model_copy(update={"logo": "", "link": ""})
    spec = spec.model_copy(update={"title_block": block, "link": spec.link or spec.title_block.link})
    values = {key: _plain(value) for key, value in _own_fields(spec).items() if key not in _LEFT_OUT}
    digest = hashlib.sha256(json.dumps(values, sort_keys=True).encode()).hexdigest()
    return f"{digest[:4]} {digest[4:8]}"


def _own_fields(section: BaseModel) -> dict[str, object]:
    """The keys that differ from their defaults. So a key that a later release adds changes no fingerprint."""
    changed = {}
    for key, field in type(section).model_fields.items():
        value = getattr(section, key)
        if value != field.get_default(call_default_factory=True):
            changed[key] = value
    return changed


def _plain(value: object) -> object:
    """The value as JSON can hold it."""
    if isinstance(value, Unit):
        return value.label
    if isinstance(value, Model):
        return _plain(value.own.identity) if value.own else value.name
    if isinstance(value, Compound):
        return _plain(value.identity())
    if isinstance(value, str):
        return in_english(value).replace("\xa0", " ")  # pasting brings these, and they print as spaces
    if isinstance(value, Markers):  # a file counts by its points, wherever it lies
        return _plain({key: item for key, item in _own_fields(value).items() if key != "file"})
    if isinstance(value, BaseModel):
        return _plain(_own_fields(value))
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return f"{value + 0.0:.10g}"
    return _plain(vars(value)) if dataclasses.is_dataclass(value) else value
