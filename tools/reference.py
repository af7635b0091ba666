"""The generated parts of docs/reference.md, from the JSON Schema of a spec and from the models."""

import json
from collections.abc import Iterator
from typing import Any

from chartgen.models import built_in_names, load_model
from chartgen.models.own.functions import GROUPS
from chartgen.spec.schema import json_schema
from tools.markdown import code, code_list, joined, on_one_line, table

Schema = dict[str, Any]

_TOP = "Spec"  # the heading for the keys at the top of a spec
# The page's own words for JSON's types, and for two common mixes of them.
_TYPE_NAMES = {"array": "list", "object": "mapping", "boolean": "`true` or `false`"}
_MIXED_TYPE_NAMES = {
    frozenset({"number", "string"}): "scalar",
    frozenset({"number", "string", "array", "object"}): "value",
}


def keys() -> str:
    """Return a table of keys for the top of a spec, and one for each of its sections."""
    schema = json_schema()
    sections = {_TOP: schema, **schema["$defs"]}
    required = _required_keys(schema)
    blocks = []
    for name in _in_reading_order(sections):
        section = sections[name]
        blocks.append(f"### {name}")
        if name != _TOP:
            blocks.append(on_one_line(section.get("description", "")))
        if name == "Panel":
            blocks.append(f"Its keys are those of the [top](#spec): {code_list(section['properties'])}.")
        else:
            blocks.append(_table_of_keys(section["properties"], required[name]))
    return joined(blocks)


def phrases() -> str:
    """Return the table of the fixed phrases that `wording` may replace."""
    wording = json_schema()["properties"]["wording"]["anyOf"][0]
    rows = [(code(key), phrase["default"]) for key, phrase in wording["properties"].items()]
    return table(("Key", "Default"), rows)


def functions() -> str:
    """Return the table of the functions that a user's equation may call."""
    rows = [(kind, code_list(function.name for function in members)) for kind, members in GROUPS.items()]
    return table(("Kind", "Functions"), rows)


def variables() -> str:
    """Return a table of variables for each built-in model."""
    blocks = [", ".join(f"[`{name}`](#model-{name})" for name in built_in_names())]
    for name in built_in_names():
        model = load_model(name)
        rows = [
            (code(variable.name), variable.title, variable.si.label, variable.summary()) for variable in model.variables
        ]
        blocks.append(f"### Model `{name}`")
        blocks.append(f"{model.summary}.")
        blocks.append(table(("Variable", "Meaning", "SI unit", "Takes"), rows))
    return joined(blocks)


def _required_keys(schema: Schema) -> dict[str, list[str]]:
    """Return the required keys by section, as they are for a spec that extends no other."""
    required = {name: section.get("required", []) for name, section in schema["$defs"].items()}
    without_a_base = schema["else"]
    required[_TOP] = without_a_base["required"]
    for key, demands in without_a_base["properties"].items():
        section_name = next(_sections_named_in(schema["properties"][key]))
        required[section_name] = demands["required"]
    required["Rows"] = without_a_base["properties"]["table"]["properties"]["rows"]["required"]
    return required


def _in_reading_order(sections: dict[str, Schema]) -> list[str]:
    """Return the sections' names, each after the first section that refers to it."""
    names: list[str] = []

    def visit(name: str) -> None:
        if name not in names:
            names.append(name)
            for inner_name in _sections_named_in(sections[name]["properties"]):
                visit(inner_name)

    visit(_TOP)
    return names


def _sections_named_in(part: object) -> Iterator[str]:
    """Yield the name of each section that this part of the schema refers to, at any depth."""
    if isinstance(part, dict):
        if "$ref" in part:
            yield part["$ref"].removeprefix("#/$defs/")
        for inner in part.values():
            yield from _sections_named_in(inner)
    elif isinstance(part, list):
        for inner in part:
            yield from _sections_named_in(inner)


def _table_of_keys(entries: dict[str, Schema], required: list[str]) -> str:
    required_rows = []
    optional_rows = []
    for key, entry in entries.items():
        if key in required:
            required_rows.append((code(key), _type_of(entry), "required", entry["description"]))
        else:
            optional_rows.append((code(key), _type_of(entry), _default_of(entry), entry["description"]))
    return table(("Key", "Type", "Default", "Meaning"), required_rows + optional_rows)


def _type_of(entry: Schema) -> str:
    """Say in words what a key takes."""
    if "$ref" in entry:
        name = next(_sections_named_in(entry))
        return f"[{name}](#{name.lower()})"
    if "anyOf" in entry:
        options = [option for option in entry["anyOf"] if option.get("type") != "null"]
        if any("math" in option.get("properties", ()) for option in options):
            return "text"
        return " or ".join(_type_of(option) for option in options)
    if "const" in entry:
        return code(entry["const"])
    if "enum" in entry:
        lists_the_models = built_in_names()[0] in entry["enum"]
        return "a [model](#variables)" if lists_the_models else code_list(entry["enum"])
    return _plain_type_of(entry)


def _plain_type_of(entry: Schema) -> str:
    kind: str | list[str] = entry["type"]
    if isinstance(kind, list):
        if frozenset(kind) in _MIXED_TYPE_NAMES:
            return _MIXED_TYPE_NAMES[frozenset(kind)]
        return " or ".join(_TYPE_NAMES.get(word, word) for word in kind)
    if kind == "array":
        limit = f", at most {entry['maxItems']}" if "maxItems" in entry else ""
        return f"list of {_type_of(entry['items'])}{limit}"
    if kind == "object" and isinstance(entry.get("additionalProperties"), dict):
        return f"mapping of name to {_type_of(entry['additionalProperties'])}"
    if "maximum" in entry:
        return f"{kind}, {entry['minimum']} to {entry['maximum']}"
    return _TYPE_NAMES.get(kind, kind)


def _default_of(entry: Schema) -> str:
    default = entry.get("default")
    if default in (None, "", [], {}):
        return ""
    return code(default if isinstance(default, str) else json.dumps(default))
