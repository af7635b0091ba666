"""Write the elements of an SVG as text. There are thousands, and building a tree of them first is slower."""

from collections.abc import Iterable, Mapping
from html import escape

from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MM_PER_PT
from chartgen.render.values import number, read_color


def element(name: str, attributes: Mapping[str, str], children: Iterable[str] = ()) -> str:
    """`children` are elements that are already written. Text belongs in `text_element`, which escapes it."""
    opening = name + "".join(f" {key}={_in_quotes(value)}" for key, value in attributes.items())
    content = "".join(children)
    return f"<{opening}>{content}</{name}>" if content else f"<{opening} />"


def _in_quotes(value: str) -> str:
    return '"' + escape(value, quote=False).replace('"', "&quot;") + '"'


def text_element(name: str, attributes: Mapping[str, str], text: str) -> str:
    """
    >>> text_element("title", {}, "a < b")
    '<title>a &lt; b</title>'
    """
    return element(name, attributes, [escape(text, quote=False)])


def place_of(sheet: Sheet, x: float, y: float) -> tuple[str, str]:
    """Convert the layout's mm above the bottom edge to the file's points below the top edge."""
    scale = sheet.zoom / MM_PER_PT
    return number(x * scale), number((sheet.height - y) * scale)


def paint(part: str, color: str) -> dict[str, str]:
    """The attributes that color the "fill" or the "stroke". Inkscape paints #rrggbbaa black, so opacity goes apart."""
    parts = read_color(color)
    if parts.opacity == 0:
        return {part: "none"}
    if parts.opacity == 1:
        return {part: parts.hex}
    return {part: parts.hex, f"{part}-opacity": number(parts.opacity)}
