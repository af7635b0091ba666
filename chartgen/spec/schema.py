"""The keys of a spec. Their docstrings become the descriptions of the JSON Schema."""

from collections.abc import Iterable
from typing import Annotated, Any

from pydantic import Field
from pydantic_core import InitErrorDetails

from chartgen.errors import InputError, keyword, quoted
from chartgen.spec.axes import Axis, Enlargement
from chartgen.spec.document import MAX_CURVES, MAX_PANELS
from chartgen.spec.fields import (
    Given,
    Mathematics,
    ModelName,
    Positive,
    Section,
    Switch,
    Text,
    fault,
    one_of,
    read_with,
    whole_number,
)
from chartgen.spec.layers import Layer
from chartgen.spec.paper import Paper, read_paper

THEMES = ("print", "mono")


def _format_version(value: object) -> int:
    if keyword(value) not in ("1", "1.0"):
        raise InputError(f'this chartgen reads "chartgen: 1", not {quoted(value)}; a later format needs an upgrade')
    return 1


class Page(Section):
    size: Annotated[Paper, read_with(read_paper, {"type": "string"})] = Field(default_factory=lambda: read_paper("A4"))
    """A0 to A5, Letter, Legal, Tabloid, ANSI A to E, ARCH A to E, or a size such as `600 x 400 mm`. A4 by default."""
    orientation: Annotated[str, one_of("landscape", "portrait")] | None = None
    """A named size is landscape by default."""
    theme: Annotated[str, one_of(*THEMES)] = "print"
    """`mono` is black only, for a photocopier."""

    @property
    def paper(self) -> Paper:
        return self.size.turned(self.orientation)


class Footer(Section):
    source: Text | None = None
    """Replaces the model's source."""
    assumptions: Text | None = None
    """Replaces the model's assumptions."""
    valid_range: Text | None = None
    """Replaces the model's valid range."""


class Check(Section):
    model: ModelName | None = None
    """Another model than the sheet's."""
    at: Given
    """Values that join the sheet's `given`."""
    expect: Given
    """What the model must give there."""
    tolerance: Positive = 1e-6
    """The largest difference that passes."""

    def faults(self) -> Iterable[InitErrorDetails]:
        if not self.expect and self.at:
            yield fault(("expect",), "name at least one variable and the value that it must have")
        for name, value in self.expect.items():
            if name in self.at or isinstance(value, str):
                yield fault(("expect", name), f"{name} must be a number that is not also set in `at`")


class Panel(Section):
    """What a chart draws. With `panels`, each takes from the top of the spec what it does not set itself."""

    title: Text | None = None
    """The heading."""
    model: ModelName | None = None
    """The model; `chartgen models` lists them."""
    given: Given = {}
    """The variables that are fixed."""
    symbols: dict[str, Mathematics] = {}
    """Other symbols for the model's variables and terms, such as `{conductivity: λ, medium: t_0}`."""
    names: dict[str, Text] = {}
    """Other names for the model's variables."""
    x: Axis | None = None
    """The horizontal axis."""
    y: Axis | None = None
    """The vertical axis."""
    layers: list[Layer] = Field(default=[], max_length=MAX_CURVES)
    """What is drawn, from the bottom up."""
    enlarge: Enlargement | None = None
    """A crowded part, to draw again in a panel of its own."""
    span: Annotated[int, whole_number(1, MAX_PANELS)] = 1
    """How many rows high the panel is."""


class Spec(Panel):
    """A chartgen sheet."""

    chartgen: Annotated[int, read_with(_format_version, {"const": 1})]
    """The version of the format."""
    extends: str | None = None
    """A spec file or a built-in id to start from. Mappings merge, lists are replaced and `null` removes a key."""
    subtitle: Text | None = None
    """The line under the title. By default the model writes one."""
    panels: list[Panel] = Field(default=[], max_length=MAX_PANELS)
    """Several charts on one sheet."""
    columns: Annotated[int, whole_number(1, MAX_PANELS)] | None = None
    """How many panels stand side by side."""
    notes: list[Text] = Field(default=[], max_length=20)
    """Remarks for the footer."""
    footer: Footer = Field(default_factory=Footer.model_construct)
    """Other words for the footer."""
    sketch: Switch = True
    """Draw the body."""
    checks: list[Check] = Field(default=[], max_length=200)
    """Values that `chartgen check` tests."""
    page: Page = Field(default_factory=Page.model_construct)
    """The paper and the theme."""

    def faults(self) -> Iterable[InitErrorDetails]:
        count = sum(layer.curve_count for panel in self.panels or [self] for layer in panel.layers or self.layers)
        if count > MAX_CURVES:
            yield fault(("panels" if self.panels else "layers",), f"{count} curves; the limit is {MAX_CURVES}")


def json_schema() -> dict[str, Any]:
    """A spec that extends another may leave out what its base sets, and remove a key with `null`."""
    schema = Spec.model_json_schema()
    sections, complete = schema["$defs"], {}
    for key, name in (("x", "Axis"), ("y", "Axis"), ("enlarge", "Enlargement")):
        complete[key] = {"required": sections[name]["required"]}
    for name in ("Axis", "Enlargement"):
        del sections[name]["required"]
    sections["Panel"]["allOf"] = [{"properties": complete}]
    standalone = {"required": schema.pop("required"), "properties": complete}
    _allow_null(schema)
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **schema, "if": {"required": ["extends"]}, "else": standalone}


def _allow_null(schema: dict[str, Any]) -> None:
    """In each mapping that merges with a base's."""
    null, properties = {"type": "null"}, schema["properties"]
    for key in ("given", "symbols", "names"):
        properties[key]["additionalProperties"] = {"anyOf": [properties[key]["additionalProperties"], null]}
    for section in (schema, *(schema["$defs"][name] for name in ("Axis", "Enlargement", "Footer", "Page"))):
        for key, rule in section["properties"].items():
            if null not in rule.get("anyOf", ()):
                remarks = {word: rule.pop(word) for word in ("title", "description", "default") if word in rule}
                section["properties"][key] = {"anyOf": [rule, null], **remarks}
