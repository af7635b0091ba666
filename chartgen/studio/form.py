"""Build the form of a spec: what is fixed, what is drawn, and the sheet around it."""

from collections.abc import Iterator

from chartgen.errors import KeyPath
from chartgen.language.catalog import BUILT_IN
from chartgen.studio.fields import Button, Field, Group, Option, Part, Section, buttons_for, choice_field, text_field
from chartgen.studio.outline import Outline, results_of
from chartgen.studio.variables import label_of, numeric_options, rule_field, sections_of_values, variable_field

_PAPERS = ("A4", "A3", "A2", "A1", "A0", "Letter", "Legal", "Tabloid", "ANSI C", "ANSI D", "ANSI E", "ARCH D")
LANGUAGES = dict(zip(BUILT_IN, ("English", "Español", "Deutsch", "Français", "Português"), strict=True))
_THEMES = {"wall": "Wall chart", "print": "For the desk", "mono": "Black and white", "figure": "Figure for a journal"}
_OF_UNITS = (
    "In an equation, each name stands for its number in the unit that you give it below. Nothing is converted there, "
    "so choose units that agree. The chart may have other units."
)
_TITLE_BLOCK = {
    "site": "Site",
    "line": "Line",
    "product": "Product",
    "document": "Document number",
    "revision": "Revision",
    "date": "Date",
    "approved_by": "Approved by",
}


def form_of(outline: Outline) -> list[Section]:
    sections = [*_own_model(outline), *sections_of_values(outline), _what_is_drawn(outline), *_sheet(outline)]
    return [section for section in sections if section.parts or section.more]


def _own_model(outline: Outline) -> Iterator[Section]:
    if not outline.mapping("model"):
        return
    parts: list[Part] = [
        text_field(outline, ("model", "equations"), "Equations, one on a line", "lines", hint="flow = area * speed")
    ]
    if outline.get("model", "data"):
        parts.append(text_field(outline, ("model", "answer"), "Column that follows from the others"))
        parts.append(
            text_field(
                outline,
                ("model", "fit"),
                "Coefficients to fit; with none, the table is interpolated",
                "list",
                hint="a, b",
            )
        )
    parts.append(Field(("model", "variables"), _OF_UNITS, "note"))
    for name in outline.own_variables:
        path = ("model", "variables", name)
        fields = [
            text_field(outline, (*path, "name"), "Called", hint=name, is_narrow=True),
            text_field(outline, (*path, "unit"), "Unit", hint="none", is_narrow=True),
        ]
        if name not in outline.shown.values():
            unit = str(outline.get(*path, "unit") or "")
            hint = "computed" if name in results_of(outline.equations) else "a number"
            fields.append(text_field(outline, ("given", name), "Fixed at", hint=hint, unit=unit, is_narrow=True))
        parts.append(Group(path, name, fields))
    more = [text_field(outline, ("model", key), key.capitalize()) for key in ("source", "assumptions")]
    yield Section("Your model", parts, more)


def _what_is_drawn(outline: Outline) -> Section:
    options = numeric_options(outline)
    rule = [rule_field(outline)] if outline.model and outline.model.limit else []
    if outline.get("scales"):
        return Section("The nomogram", [*_scales(outline, options), *rule])
    if outline.get("table"):
        return Section("The table", [*_table(outline, options), *rule])
    if outline.get("card"):
        return Section("The card", [*rule, *_card(outline, options)])
    parts: list[Part] = []
    for key, label in (("x", "Along the bottom"), ("y", "Up the side")):
        if outline.get(key) or not outline.get("panels"):
            parts.append(_axis(outline, (key,), label, options))
    for index, _ in enumerate(outline.items("panels")):
        for key, label in (("x", "bottom"), ("y", "side")):
            if outline.get("panels", index, key):
                parts.append(_axis(outline, ("panels", index, key), f"Panel {index + 1}, {label}", options))
    layers = range(len(outline.items("layers")))
    families = [("layers", index, "curves") for index in layers if outline.get("layers", index, "curves")]
    if not families and not any(outline.get("layers", index, "curve", "given") for index in layers):
        families = [] if outline.get("panels") else [("layers", len(layers), "curves")]
    parts += [_values(outline, path, "A curve for each", [("", "One curve only"), *options]) for path in families]
    scales = [("", "Even"), ("log", "Logarithmic")]
    more: list[Part] = [
        choice_field(outline, (key, "scale"), label, scales, is_narrow=True)
        for key, label in (("x", "Bottom scale"), ("y", "Side scale"))
        if outline.get(key)
    ]
    more += [
        text_field(outline, (*path, "band"), "Shade the uncertainty", "switch")
        for path in families
        if outline.get(*path)
    ]
    return Section("The chart", [*parts, *rule], [*more, *_example(outline)])


def _example(outline: Outline) -> Iterator[Group]:
    for index in range(len(outline.items("layers"))):
        path = ("layers", index, "example")
        names = [name for name in outline.mapping(*path) if outline.variable(name)]
        if names:
            fields = [variable_field(outline, (*path, name), name, is_narrow=True) for name in names]
            yield Group(path[:-1], "Worked example", fields, ["remove"])


def _variable(outline: Outline, path: KeyPath, label: str, options: list[Option]) -> Field:
    name = outline.get(*path, "var")
    if (variable := outline.variable(name)) and variable.name not in dict(options):
        options = [*options, (variable.name, label_of(outline, variable))]
    return choice_field(outline, (*path, "var"), label, options, waits=True)


def _unit(outline: Outline, path: KeyPath) -> list[Field]:
    variable = outline.variable(outline.get(*path, "var"))
    has_one = variable and (variable.dimension or outline.get("model", "variables", variable.name, "unit"))
    return (
        [text_field(outline, (*path, "unit"), "Unit", hint="automatic", is_narrow=True, waits=True)] if has_one else []
    )


def _axis(outline: Outline, path: KeyPath, label: str, options: list[Option], buttons: tuple[str, ...] = ()) -> Group:
    ends = text_field(outline, (*path, "range"), "From, to", "list", hint="automatic", is_narrow=True)
    return Group(path, "", [_variable(outline, path, label, options), ends, *_unit(outline, path)], buttons)


def _values(outline: Outline, path: KeyPath, label: str, options: list[Option]) -> Group:
    fields = [_variable(outline, path, label, options)]
    if outline.get(*path, "var"):
        hint = "automatic" if path[0] == "layers" else "such as 10, 20, 30"
        fields += [
            text_field(outline, (*path, "values"), "Values", "list", hint=hint, is_narrow=True),
            *_unit(outline, path),
        ]
    return Group(path, "", fields)


def _scales(outline: Outline, options: list[Option]) -> Iterator[Part]:
    scales = outline.items("scales")
    for index in range(len(scales)):
        path, label = ("scales", index), f"Scale {index + 1}"
        if outline.get(*path, "var") and not outline.get(*path, "values"):
            yield _axis(outline, path, label, options, tuple(buttons_for(index, len(scales), least=2)))
        else:
            yield Field(path, label, "yaml")
    yield Button(("scales",), "Add a scale")


def _table(outline: Outline, options: list[Option]) -> Iterator[Part]:
    yield _values(outline, ("table", "rows"), "A row for each", options)
    yield _values(outline, ("table", "across"), "A column for each", [("", "Nothing"), *options])
    for index in range(len(outline.items("table", "columns"))):
        path = ("table", "columns", index)
        yield Group(path, "", [_variable(outline, path, "The boxes show", options), *_own_values(outline, path)])


def _card(outline: Outline, options: list[Option]) -> Iterator[Part]:
    words = text_field(outline, ("card", "text"), "Words above it", hint="automatic", is_narrow=True)
    yield Group(
        ("card",), "", [_variable(outline, ("card",), "The limit is of", options), words, *_unit(outline, ("card",))]
    )
    items = outline.items("card", "items")
    for index in range(len(items)):
        path = ("card", "items", index)
        fields = [text_field(outline, (*path, "title"), "Heading"), *_own_values(outline, path)]
        yield Group(path, f"Box {index + 1}", fields, buttons_for(index, len(items)))
    yield Button(("card", "items"), "Add a box")


def _own_values(outline: Outline, path: KeyPath) -> list[Field]:
    names = (name for name in outline.mapping(*path, "given") if outline.variable(name))
    return [variable_field(outline, (*path, "given", name), name, is_narrow=True) for name in names]


def _sheet(outline: Outline) -> Iterator[Section]:
    def page(key: str, label: str, usual: str, options: dict[str, str]) -> Field:
        """The option that holds where the spec says nothing stands for an empty value."""
        has_none = outline.get("page", key) is None
        listed = [("" if value == usual and has_none else value, words) for value, words in options.items()]
        return choice_field(outline, ("page", key), label, listed, is_narrow=True)

    parts = [
        text_field(outline, ("title",), "Title", hint="automatic"),
        page("theme", "Style", "wall" if outline.get("card") else "print", _THEMES),
        page("language", "Language", "en", LANGUAGES),
        page("size", "Paper", "A4", {paper: paper for paper in _PAPERS}),
        page("units", "Units", "", {"": "As typed", "si": "Metric", "us": "US"}),
    ]
    more = [
        page("orientation", "Orientation", "landscape", {"landscape": "Landscape", "portrait": "Portrait"}),
        text_field(outline, ("subtitle",), "Line under the title", hint="automatic"),
        text_field(outline, ("warning",), "Warning that nobody may miss"),
        text_field(outline, ("notes",), "Notes, one on a line", "lines"),
    ]
    yield Section("The sheet", parts, more)
    boxes = [text_field(outline, ("title_block", key), label, is_narrow=True) for key, label in _TITLE_BLOCK.items()]
    more = [
        text_field(outline, ("title_block", "logo"), "Logo", "picture", hint="a PNG, JPEG or SVG file"),
        text_field(outline, ("link",), "Address for a QR code", hint="https://…"),
    ]
    yield Section("Title block", boxes, more)
