"""`python -m tools.reference` writes docs/reference.md from the JSON Schema of a spec and from the models."""

import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from chartgen.models import built_in_names, load_model
from chartgen.models.own.functions import GROUPS
from chartgen.publish.files import write_all
from chartgen.spec.schema import json_schema

Schema = dict[str, Any]

PAGE = Path(__file__).resolve().parents[1] / "docs" / "reference.md"
_OPENING = """\
<!-- Written by `make docs` from the schema, the models and tools/reference.py. Edit those, not this page. -->

# Spec reference

Every [key](#spec), [fixed phrase](#phrases) and [variable](#variables) of a spec. [Specs](specs.md) explains them, with
examples. A required key may be left to the spec that this one `extends`.

| Type | Written as |
|---|---|
| scalar | A number, a [quantity](units.md) such as `30 mm`, or a word |
| value | Whatever the [variable](#variables) takes: a scalar, or a list or mapping for one such as `stages` |
| string | A name, a unit or a path |
| text | Words to print: plain, or `{math: ...}` with [mathematics](specs.md#text-and-symbols) |"""
_PHRASES = """\
## Phrases

`wording` replaces any of these, as for [another language](wall-charts.md#another-language). A word in braces is filled
in. A replacement may leave one out, but not add one."""
_ARGUMENTS = """\
A distribution takes the value or the probability first, and then its parameters: `normal_cdf(x, mean, deviation)`,
`t_inv(p, freedom)`, `binomial_cdf(k, n, p)`, `weibull_cdf(x, shape, scale)`. `besselj(order, x)` and its kin take any
order, and `log(x, base)` any base."""
_VARIABLES = """\
## Variables

[Models](models.md) says how they are related. Any unit of the same dimension may be typed in place of the SI unit."""
_TYPES = {
    frozenset({"number", "string"}): "scalar",
    frozenset({"number", "string", "array", "object"}): "value",
}
_KINDS = {"array": "list", "object": "mapping", "boolean": "`true` or `false`"}


def page() -> str:
    schema = json_schema()
    return "\n\n".join([_OPENING, *_keys(schema), *_phrases(schema), *_functions(), *_variables()]) + "\n"


def _keys(schema: Schema) -> Iterator[str]:
    """The top of a spec, and then each section after the first that refers to it."""
    sections = {"Spec": schema, **schema["$defs"]}
    required = {name: section.get("required", []) for name, section in sections.items()}
    # The schema demands these only of a spec that extends no other.
    required["Spec"] = schema["else"]["required"]
    for key, rule in schema["else"]["properties"].items():
        required[next(_references(schema["properties"][key]))] = rule["required"]
    required["Rows"] = schema["else"]["properties"]["table"]["properties"]["rows"]["required"]
    for name in _reachable("Spec", sections, []):
        keys = sections[name]["properties"]
        yield f"## {name}"
        if name != "Spec" and "description" in sections[name]:
            yield _prose(sections[name]["description"])
        if name == "Panel":
            yield "Its keys are those of the [top](#spec): " + ", ".join(f"`{key}`" for key in keys) + "."
            continue
        rows = [
            (f"`{key}`", _type(rule), "required" if key in required[name] else _default(rule), rule["description"])
            for key, rule in sorted(keys.items(), key=lambda item: item[0] not in required[name])
        ]
        yield _table(("Key", "Type", "Default", "Meaning"), rows)


def _reachable(name: str, sections: dict[str, Schema], found: list[str]) -> list[str]:
    if name not in found:
        found.append(name)
        for inner in _references(sections[name]["properties"]):
            _reachable(inner, sections, found)
    return found


def _references(part: object) -> Iterator[str]:
    if isinstance(part, dict):
        if "$ref" in part:
            yield part["$ref"].rpartition("/")[2]
        part = list(part.values())
    if isinstance(part, list):
        for inner in part:
            yield from _references(inner)


def _type(rule: Schema) -> str:
    if "$ref" in rule:
        name = next(_references(rule))
        return f"[{name}](#{name.lower()})"
    if "anyOf" in rule:
        options = [option for option in rule["anyOf"] if option.get("type") != "null"]
        if any("math" in option.get("properties", ()) for option in options):
            return "text"
        return " or ".join(map(_type, options))
    if "const" in rule:
        return f"`{rule['const']}`"
    if "enum" in rule:
        return (
            "a [model](#variables)"
            if built_in_names()[0] in rule["enum"]
            else ", ".join(f"`{w}`" for w in rule["enum"])
        )
    kind: str | list[str] = rule["type"]
    if isinstance(kind, list):
        return _TYPES.get(frozenset(kind)) or " or ".join(_KINDS.get(word, word) for word in kind)
    if kind == "array":
        return f"list of {_type(rule['items'])}" + (f", at most {rule['maxItems']}" if "maxItems" in rule else "")
    if kind == "object" and isinstance(rule.get("additionalProperties"), dict):
        return f"mapping of name to {_type(rule['additionalProperties'])}"
    if "maximum" in rule:
        return f"{kind}, {rule['minimum']} to {rule['maximum']}"
    return _KINDS.get(kind, kind)


def _default(rule: Schema) -> str:
    default = rule.get("default")
    if default in (None, "", [], {}):
        return ""
    return f"`{default if isinstance(default, str) else json.dumps(default)}`"


def _phrases(schema: Schema) -> Iterator[str]:
    phrases = schema["properties"]["wording"]["anyOf"][0]["properties"]
    yield _PHRASES
    yield _table(("Key", "Default"), [(f"`{key}`", rule["default"]) for key, rule in phrases.items()])


def _functions() -> Iterator[str]:
    yield "## Functions"
    yield "For [your own equations](own-models.md#equations). Case and underscores make no difference."
    rows = [(group, ", ".join(f"`{one.name}`" for one in functions)) for group, functions in GROUPS.items()]
    yield _table(("Kind", "Functions"), rows)
    yield _ARGUMENTS


def _variables() -> Iterator[str]:
    yield _VARIABLES
    yield ", ".join(f"[`{name}`](#model-{name})" for name in built_in_names())
    for model in map(load_model, built_in_names()):
        yield f"### Model `{model.name}`"
        yield f"{model.summary}."
        rows = [(f"`{v.name}`", v.title, v.si.label, v.summary()) for v in model.variables]
        yield _table(("Variable", "Meaning", "SI unit", "Takes"), rows)


def _prose(text: str) -> str:
    return " ".join(text.split())


def _table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    head, *body = (
        "| " + " | ".join(_prose(cell).replace("|", r"\|") for cell in row) + " |" for row in (headings, *rows)
    )
    return "\n".join([head, "|---" * len(headings) + "|", *body])


if __name__ == "__main__":
    write_all({PAGE: page().encode()})
