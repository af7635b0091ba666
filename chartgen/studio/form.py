"""Build the form of a spec: what is fixed, what is drawn, and the sheet around it."""

from collections.abc import Iterator, Sequence

from chartgen.errors import KeyPath
from chartgen.language.catalog import BUILT_IN
from chartgen.studio.fields import Button, Field, Group, Option, Part, Section, buttons_for, choice_field, text_field
from chartgen.studio.outline import Outline, results_of
from chartgen.studio.variables import label_of, numeric_options, rule_field, sections_of_values, variable_field

LANGUAGES = dict(zip(BUILT_IN, ("English", "Español", "Deutsch", "Français", "Português"), strict=True))
_PAPERS = ("A4", "A3", "A2", "A1", "A0", "Letter", "Legal", "Tabloid", "ANSI C", "ANSI D", "ANSI E", "ARCH D")
_THEMES = {"wall": "Wall chart", "print": "For the desk", "mono": "Black and white", "figure": "Figure for a journal"}
_UNIT_SYSTEMS = {"": "As typed", "si": "Metric", "us": "US"}
_ORIENTATIONS = {"landscape": "Landscape", "portrait": "Portrait"}
_KINDS_OF_SCALE = (("", "Even"), ("log", "Logarithmic"))
_NOTE_ON_UNITS = (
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
    """Return the sections of the form, from top to bottom. Empty ones are left out."""
    sections = [_own_model(outline)] if outline.mapping("model") else []
    sections += sections_of_values(outline)
    sections += [_what_is_drawn(outline), _sheet(outline), _title_block(outline)]
    return [section for section in sections if section.parts or section.more]


def _own_model(outline: Outline) -> Section:
    parts: list[Part] = [
        text_field(outline, ("model", "equations"), "Equations, one on a line", "lines", hint="flow = area * speed")
    ]
    if outline.get("model", "data"):
        fit_label = "Coefficients to fit; with none, the table is interpolated"
        parts.append(text_field(outline, ("model", "answer"), "Column that follows from the others"))
        parts.append(text_field(outline, ("model", "fit"), fit_label, "list", hint="a, b"))
    parts.append(Field(("model", "variables"), _NOTE_ON_UNITS, "note"))
    parts += [_own_variable(outline, name) for name in outline.own_variables]
    more = [
        text_field(outline, ("model", "source"), "Source"),
        text_field(outline, ("model", "assumptions"), "Assumptions"),
    ]
    return Section("Your model", parts, more)


def _own_variable(outline: Outline, name: str) -> Group:
    path = ("model", "variables", name)
    fields = [
        text_field(outline, (*path, "name"), "Called", hint=name, is_narrow=True),
        text_field(outline, (*path, "unit"), "Unit", hint="none", is_narrow=True),
    ]
    if name not in outline.shown.values():
        unit = str(outline.get(*path, "unit") or "")
        hint = "computed" if name in results_of(outline.equations) else "a number"
        fields.append(text_field(outline, ("given", name), "Fixed at", hint=hint, unit=unit, is_narrow=True))
    return Group(path, name, fields)


def _what_is_drawn(outline: Outline) -> Section:
    options = numeric_options(outline)
    rule = [rule_field(outline)] if outline.model and outline.model.limit else []
    if outline.get("scales"):
        return Section("The nomogram", [*_scales(outline, options), *rule])
    if outline.get("table"):
        return Section("The table", [*_table(outline, options), *rule])
    if outline.get("card"):
        return Section("The card", [*rule, *_card(outline, options)])
    return Section("The chart", [*_chart(outline, options), *rule], list(_more_on_the_chart(outline)))


def _chart(outline: Outline, options: list[Option]) -> Iterator[Part]:
    for key, label in (("x", "Along the bottom"), ("y", "Up the side")):
        if outline.get(key) or not outline.get("panels"):
            yield _axis(outline, (key,), label, options)
    for index in range(len(outline.items("panels"))):
        for key, side in (("x", "bottom"), ("y", "side")):
            if outline.get("panels", index, key):
                yield _axis(outline, ("panels", index, key), f"Panel {index + 1}, {side}", options)
    for path in _families(outline) or _room_for_a_family(outline):
        yield _values(outline, path, "A curve for each", [("", "One curve only"), *options])


def _families(outline: Outline) -> list[KeyPath]:
    """Return the path of each family of curves."""
    indices = range(len(outline.items("layers")))
    return [("layers", index, "curves") for index in indices if outline.get("layers", index, "curves")]


def _room_for_a_family(outline: Outline) -> list[KeyPath]:
    """Return the path at which a first family would go, unless the chart has panels or curves of its own."""
    count = len(outline.items("layers"))
    has_own_curves = any(outline.get("layers", index, "curve", "given") for index in range(count))
    return [] if has_own_curves or outline.get("panels") else [("layers", count, "curves")]


def _more_on_the_chart(outline: Outline) -> Iterator[Part]:
    for key, label in (("x", "Bottom scale"), ("y", "Side scale")):
        if outline.get(key):
            yield choice_field(outline, (key, "scale"), label, _KINDS_OF_SCALE, is_narrow=True)
    for path in _families(outline):
        yield text_field(outline, (*path, "band"), "Shade the uncertainty", "switch")
    for index in range(len(outline.items("layers"))):
        if fields := _fields_of_values(outline, ("layers", index, "example")):
            yield Group(("layers", index), "Worked example", fields, ["remove"])


def _fields_of_values(outline: Outline, path: KeyPath) -> list[Field]:
    """Return a field for each variable in the mapping at a path."""
    names = [name for name in outline.mapping(*path) if outline.variable(name)]
    return [variable_field(outline, (*path, name), name, is_narrow=True) for name in names]


def _choice_of_a_variable(outline: Outline, path: KeyPath, label: str, options: list[Option]) -> Field:
    variable = outline.variable(outline.get(*path, "var"))
    if variable and variable.name not in dict(options):
        options = [*options, (variable.name, label_of(outline, variable))]
    return choice_field(outline, (*path, "var"), label, options, waits=True)


def _unit_if_any(outline: Outline, path: KeyPath) -> list[Field]:
    """Return the field for the unit of a drawn variable, or no field if it is a pure number."""
    variable = outline.variable(outline.get(*path, "var"))
    if variable and (variable.dimension or outline.get("model", "variables", variable.name, "unit")):
        return [text_field(outline, (*path, "unit"), "Unit", hint="automatic", is_narrow=True, waits=True)]
    return []


def _axis(outline: Outline, path: KeyPath, label: str, options: list[Option], buttons: Sequence[str] = ()) -> Group:
    """Return the fields of a variable that is drawn over a range."""
    variable = _choice_of_a_variable(outline, path, label, options)
    ends = text_field(outline, (*path, "range"), "From, to", "list", hint="automatic", is_narrow=True)
    return Group(path, "", [variable, ends, *_unit_if_any(outline, path)], buttons)


def _values(outline: Outline, path: KeyPath, label: str, options: list[Option]) -> Group:
    """Return the fields of a variable that is drawn at a list of values."""
    fields = [_choice_of_a_variable(outline, path, label, options)]
    if outline.get(*path, "var"):
        hint = "automatic" if path[0] == "layers" else "such as 10, 20, 30"
        fields.append(text_field(outline, (*path, "values"), "Values", "list", hint=hint, is_narrow=True))
        fields += _unit_if_any(outline, path)
    return Group(path, "", fields)


def _scales(outline: Outline, options: list[Option]) -> Iterator[Part]:
    count = len(outline.items("scales"))
    for index in range(count):
        path = ("scales", index)
        label = f"Scale {index + 1}"
        if outline.get(*path, "var") and not outline.get(*path, "values"):
            yield _axis(outline, path, label, options, buttons_for(index, count, fewest=2))
        else:
            yield Field(path, label, "yaml")
    yield Button(("scales",), "Add a scale")


def _table(outline: Outline, options: list[Option]) -> Iterator[Part]:
    yield _values(outline, ("table", "rows"), "A row for each", options)
    yield _values(outline, ("table", "across"), "A column for each", [("", "Nothing"), *options])
    for index in range(len(outline.items("table", "columns"))):
        path = ("table", "columns", index)
        variable = _choice_of_a_variable(outline, path, "The boxes show", options)
        yield Group(path, "", [variable, *_fields_of_values(outline, (*path, "given"))])


def _card(outline: Outline, options: list[Option]) -> Iterator[Part]:
    variable = _choice_of_a_variable(outline, ("card",), "The limit is of", options)
    words = text_field(outline, ("card", "text"), "Words above it", hint="automatic", is_narrow=True)
    yield Group(("card",), "", [variable, words, *_unit_if_any(outline, ("card",))])
    count = len(outline.items("card", "items"))
    for index in range(count):
        path = ("card", "items", index)
        fields = [text_field(outline, (*path, "title"), "Heading"), *_fields_of_values(outline, (*path, "given"))]
        yield Group(path, f"Box {index + 1}", fields, buttons_for(index, count))
    yield Button(("card", "items"), "Add a box")


def _page_choice(outline: Outline, key: str, label: str, options: dict[str, str], *, default: str) -> Field:
    """Return the field for a key of `page`. While the spec lacks that key, the default stands for an empty value."""
    is_unset = outline.get("page", key) is None
    listed = [("" if value == default and is_unset else value, words) for value, words in options.items()]
    return choice_field(outline, ("page", key), label, listed, is_narrow=True)


def _sheet(outline: Outline) -> Section:
    parts = [
        text_field(outline, ("title",), "Title", hint="automatic"),
        _page_choice(outline, "theme", "Style", _THEMES, default="wall" if outline.get("card") else "print"),
        _page_choice(outline, "language", "Language", LANGUAGES, default="en"),
        _page_choice(outline, "size", "Paper", {paper: paper for paper in _PAPERS}, default="A4"),
        _page_choice(outline, "units", "Units", _UNIT_SYSTEMS, default=""),
    ]
    more = [
        _page_choice(outline, "orientation", "Orientation", _ORIENTATIONS, default="landscape"),
        text_field(outline, ("subtitle",), "Line under the title", hint="automatic"),
        text_field(outline, ("warning",), "Warning that nobody may miss"),
        text_field(outline, ("notes",), "Notes, one on a line", "lines"),
    ]
    return Section("The sheet", parts, more)


def _title_block(outline: Outline) -> Section:
    boxes = [text_field(outline, ("title_block", key), label, is_narrow=True) for key, label in _TITLE_BLOCK.items()]
    more = [
        text_field(outline, ("title_block", "logo"), "Logo", "picture", hint="a PNG, JPEG or SVG file"),
        text_field(outline, ("link",), "Address for a QR code", hint="https://…"),
    ]
    return Section("Title block", boxes, more)
