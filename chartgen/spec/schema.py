"""The keys of a spec. Their docstrings become the descriptions of the JSON Schema."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any

from pydantic import Field, ValidationInfo, field_validator
from pydantic_core import InitErrorDetails

from chartgen.errors import InputError, keyword, quoted, suggestion
from chartgen.language.speaking import FIELD
from chartgen.models import built_in_names, model_names
from chartgen.models.value import Value, Word
from chartgen.models.variable import Variable
from chartgen.spec.axes import Axis, Enlargement, unit_as_typed
from chartgen.spec.card import Card
from chartgen.spec.document import MAX_CURVES, MAX_PANELS, MAX_POINTS
from chartgen.spec.fields import (
    Given,
    Mathematics,
    Scalar,
    Switch,
    Text,
    VariableName,
    model_in_scope,
    read_with,
    whole_number,
)
from chartgen.spec.layers import Y_AXIS, Layer
from chartgen.spec.own_model import ModelChoice, ModelSection
from chartgen.spec.page import Page
from chartgen.spec.scales import MOST_SCALES, AnyScale, errors_among
from chartgen.spec.section import Scope, Section, invalid, refuse
from chartgen.spec.table import Table
from chartgen.spec.title_block import Link, TitleBlock
from chartgen.spec.wording import PHRASES
from chartgen.units import ONE


def _format_version(value: object) -> int:
    if keyword(value) not in ("1", "1.0"):
        raise InputError(f'this chartgen reads "chartgen: 1", not {quoted(value)}; a later format needs an upgrade')
    return 1


class Footer(Section):
    conditions: Text | None = None
    """Replaces the list of fixed values."""
    source: Text | None = None
    """Replaces the model's source."""
    assumptions: Text | None = None
    """Replaces the model's assumptions."""
    valid_range: Text | None = None
    """Replaces the model's valid range."""
    properties: Text | None = None
    """Replaces the note on a food's properties."""
    surface: Text | None = None
    """Replaces the note on the surface coefficient."""
    freezing: Text | None = None
    """Replaces the note on freezing."""
    rule: Text | None = None
    """Replaces the note on a cooling rule."""
    equations: Text | None = None
    """Replaces the equations of a model of your own."""


def read_tolerance(variable: Variable, typed: str, expected: Value) -> float:
    """Read a check's tolerance, in SI. That of a temperature is a difference."""
    if variable.dimension == "temperature":
        variable = replace(variable, dimension="temperature difference")
    return variable.read_number(typed, replace(getattr(expected, "unit", ONE), offset=0.0))


class Check(ModelSection):
    model: ModelChoice | None = None
    """Another model than the sheet's."""
    at: Given
    """Values that join the sheet's `given`."""
    expect: Given
    """What the model must give there."""
    tolerance: Scalar = "1e-6"
    """The largest difference that passes. A bare number is in the unit of the expected value."""

    @field_validator("tolerance")
    @classmethod
    def _fits(cls, tolerance: str, info: ValidationInfo) -> str:
        model = model_in_scope(info)
        for name, expected in info.data.get("expect", {}).items():
            if model and not 0 < read_tolerance(model.by_name[name], tolerance, expected) < math.inf:
                raise InputError(f"expected a number above 0, found {quoted(tolerance)}")
        return tolerance

    def conflicts(self) -> Iterable[InitErrorDetails]:
        if not self.expect and self.at:
            yield invalid(("expect",), "name at least one variable and the value that it must have")
        for name, value in self.expect.items():
            if name in self.at or isinstance(value, Word):
                yield invalid(("expect", name), f"{name} must be a number that is not also set in `at`")


class Panel(ModelSection):
    """What a chart draws. With `panels`, each takes from the top of the spec what it does not set itself."""

    title: Text | None = None
    """The heading."""
    model: ModelChoice | None = None
    """The model: one that `chartgen models` lists, or one of your own."""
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
    """What is drawn, from the bottom up. By default, one curve."""
    enlarge: Enlargement | None = None
    """A crowded part, to draw again in a panel of its own."""
    span: Annotated[int, whole_number(1, MAX_PANELS)] = 1
    """How many rows high the panel is."""

    @classmethod
    def _units_in(cls, data: dict[str, Any], scope: Scope) -> dict[str, str]:
        layers = data["layers"] if isinstance(data.get("layers"), list) else []
        families = [layer.get("curves") for layer in layers if isinstance(layer, dict)]
        units = {}
        for section in (*families, data.get("x"), data.get("y")):
            if scope.model and isinstance(section, dict) and (unit := unit_as_typed(section)):
                with suppress(InputError):
                    units[scope.model.variable(section.get("var")).name] = unit
        if unit := unit_as_typed(data.get("y")):
            units[Y_AXIS] = unit
        return units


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
    table: Table | None = None
    """A table of values, in place of a chart."""
    card: Card | None = None
    """One large limit for each product or chiller, in place of a chart."""
    scales: list[AnyScale] = []
    """The two to nine scales of a nomogram, in place of a chart. They stand in this order where that reads well."""
    steps: list[list[VariableName]] = Field(default=[], max_length=MOST_SCALES)
    """The variables that each laying of a nomogram's straightedge joins. By default they are found."""
    example: Given = {}
    """A nomogram's worked line: a value for each input. By default, round values near the middle."""
    notes: list[Text] = Field(default=[], max_length=20)
    """Remarks for the footer."""
    warning: Text = ""
    """Words that nobody may miss. On a wall chart they join the yellow box."""
    title_block: TitleBlock = Field(default_factory=TitleBlock.model_construct)
    """What the boxes at the foot of the sheet say. Those that are left out stay blank, for a pen."""
    link: Link = ""
    """An address, such as that of the current revision. The title block shows it as a QR code."""
    footer: Footer = Field(default_factory=Footer.model_construct)
    """Other words for the footer."""
    wording: dict[str, Text] = {}
    """Other words for the sheet's fixed phrases, such as those of another language."""
    sketch: Switch = True
    """Draw the body."""
    checks: list[Check] = Field(default=[], max_length=200)
    """Values that `chartgen check` tests."""
    page: Page = Field(default_factory=Page.model_construct)
    """The paper and the theme."""

    def conflicts(self) -> Iterable[InitErrorDetails]:
        for key in ("x", "y", "layers", "panels", "enlarge"):
            if self.table and getattr(self, key):
                yield invalid((key,), f'a sheet is a table or a chart; remove "table" or "{key}"', at_key=True)
        for key in ("x", "y", "layers", "panels", "enlarge", "table", "scales"):
            if self.card and getattr(self, key):
                yield invalid((key,), f'a card has no "{key}"; remove that or "card"', at_key=True)
        if self.link and self.title_block.link not in ("", self.link):
            yield invalid(("link",), 'the title block has another "link"; keep one', at_key=True)
        if self.scales:
            yield from self._nomogram_errors()
        elif self.steps:
            yield invalid(
                ("steps",), 'only a nomogram has "steps"; for the steps of a process, see "stages"', at_key=True
            )
        elif self.example:
            yield invalid(
                ("example",), 'on a chart the example is one of the layers, as in "- example: {...}"', at_key=True
            )
        layers: list[Layer] = []
        for panel in self.panels or [self]:
            layers += panel.layers or self.layers
        path = ("panels" if self.panels else "layers",)
        if (count := sum(layer.curve_count for layer in layers)) > MAX_CURVES:
            yield invalid(path, f"{count} curves; the limit is {MAX_CURVES}")
        if (count := sum(layer.point_count for layer in layers)) > MAX_POINTS:
            yield invalid(path, f"{count:,} points; the limit is {MAX_POINTS:,}")

    def _nomogram_errors(self) -> Iterable[InitErrorDetails]:
        for key in ("x", "y", "panels", "enlarge", "table"):
            if getattr(self, key):
                yield invalid((key,), f'a nomogram has no "{key}"; remove that or "scales"', at_key=True)
        if [layer.kind for layer in self.layers] not in ([], ["limit"]):
            yield invalid(("layers",), 'a nomogram has no "layers" but one limit; remove them or "scales"', at_key=True)
        yield from errors_among(self.scales, self.steps, self.given)

    @field_validator("wording")
    @classmethod
    def _known_phrases(cls, wording: dict[str, str]) -> dict[str, str]:
        errors = []
        for key, text in wording.items():
            if key not in PHRASES:
                errors.append(invalid((key,), f"unknown phrase {quoted(key)}; {suggestion(key, PHRASES)}", at_key=True))
            elif unknown := set(FIELD.findall(text)) - set(FIELD.findall(PHRASES[key])):
                errors.append(
                    invalid((key,), f"{{{min(unknown)}}} is not filled in here; the original is {quoted(PHRASES[key])}")
                )
        refuse(errors)
        return wording


def json_schema() -> dict[str, Any]:
    """A spec that extends another may leave out what its base sets, and remove a key with `null`."""
    schema = Spec.model_json_schema()
    sections = schema["$defs"]
    with_required_keys = ("Axis", "Enlargement", "Table", "Rows", "Across", "Card")
    required = {name: {"required": sections[name].pop("required")} for name in with_required_keys}
    complete = {
        "x": required["Axis"],
        "y": required["Axis"],
        "enlarge": required["Enlargement"],
        "table": required["Table"] | {"properties": {"rows": required["Rows"], "across": required["Across"]}},
        "card": required["Card"],
    }
    sections["Panel"]["allOf"] = [{"properties": complete}]  # a list replaces the base's, so its items are whole
    standalone = {"required": schema.pop("required"), "properties": complete}
    phrases = {key: {"type": ["string", "null"], "default": text} for key, text in PHRASES.items()}
    schema["properties"]["wording"]["properties"] = phrases
    _list_installed_models(schema)
    _allow_null(schema)
    dialect = "https://json-schema.org/draft/2020-12/schema"
    return {"$schema": dialect, **schema, "if": {"required": ["extends"]}, "else": standalone}


def _list_installed_models(part: object) -> None:
    """Wherever the schema lists the built-in models, add those of other packages."""
    if isinstance(part, dict) and part.get("enum") == list(built_in_names()):
        part["enum"] = model_names()
    if isinstance(part, dict):
        part = list(part.values())
    if isinstance(part, list):
        for inner in part:
            _list_installed_models(inner)


def _allow_null(schema: dict[str, Any]) -> None:
    """Let each key be `null` in the mappings that merge with those of a base, since that removes the base's value."""
    null, properties = {"type": "null"}, schema["properties"]
    for key in ("given", "symbols", "names", "example", "wording"):
        properties[key]["additionalProperties"] = {"anyOf": [properties[key]["additionalProperties"], null]}
    merging = ("Across", "Axis", "Card", "Enlargement", "Footer", "Page", "Rows", "Table", "TitleBlock")
    for section in (schema, *(schema["$defs"][name] for name in merging)):
        for key, allowed in section["properties"].items():
            if null not in allowed.get("anyOf", ()):
                remarks = {word: allowed.pop(word) for word in ("title", "description", "default") if word in allowed}
                section["properties"][key] = {"anyOf": [allowed, null], **remarks}
