"""Write a sheet as an SVG, straight from its items. Lengths in the file are points from the top left corner."""

import base64
import io
from collections.abc import Sequence

from chartgen.layout.sheet import Item, Patch, Picture, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen
from chartgen.physics.arrays import Floats
from chartgen.render.dashes import dashes_of
from chartgen.render.svg_markup import element, paint, place_of, text_element
from chartgen.render.svg_text import EditableText, OutlinedText
from chartgen.render.values import PathSyntax, closed, number, path_data

_DECLARATION = "<?xml version='1.0' encoding='utf-8'?>"
_PATHS = PathSyntax(move="M%.10g %.10g", line="L%.10g %.10g", close="Z")


def svg(sheet: Sheet) -> bytes:
    lettering = EditableText(sheet) if sheet.editable_text else OutlinedText(sheet)
    drawn = [_element_of(item, sheet, lettering) for item in sheet.items]  # in the order of painting

    width = number(sheet.width * sheet.zoom / MM_PER_PT)
    height = number(sheet.height * sheet.zoom / MM_PER_PT)
    children = [
        text_element("title", {}, sheet.title),
        element("rect", {"width": width, "height": height, "fill": "#ffffff"}),
        element("defs", {}, (f"{definition}\n" for definition in lettering.definitions())),
        *drawn,
    ]
    attributes = {
        "xmlns": "http://www.w3.org/2000/svg",
        "xmlns:xlink": "http://www.w3.org/1999/xlink",
        "version": "1.1",
        "width": f"{width}pt",
        "height": f"{height}pt",
        "viewBox": f"0 0 {width} {height}",
        "stroke-linejoin": "round",
    }
    root = element("svg", attributes, (f"{child}\n" for child in children if child))
    return f"{_DECLARATION}\n{root}\n".encode(errors="xmlcharrefreplace")


def _element_of(item: Item, sheet: Sheet, lettering: EditableText | OutlinedText) -> str:
    """An item that shows nothing gives no element."""
    if isinstance(item, Stroke):
        shape = _shape(sheet, item.paths, "none", item.pen)
        return element("g", {"id": item.name}, [shape]) if shape and item.name else shape
    if isinstance(item, Patch):
        return _shape(sheet, closed(item.outlines), item.fill, item.pen)
    if isinstance(item, Picture):
        return _image(sheet, item)
    return lettering.element(item) if item.words.strip() else ""


def _image(sheet: Sheet, picture: Picture) -> str:
    from PIL import Image  # only a sheet with a logo need wait for this

    png = io.BytesIO()
    Image.fromarray(picture.pixels).save(png, format="PNG")
    box = picture.box
    scale = sheet.zoom / MM_PER_PT
    x, y = place_of(sheet, box.left, box.top)
    attributes = {
        "x": x,
        "y": y,
        "width": number(box.width * scale),
        "height": number(box.height * scale),
        "xlink:href": f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}",
    }
    return element("image", attributes)


def _shape(sheet: Sheet, paths: Sequence[Floats], fill: str, pen: Pen | None) -> str:
    if not paths:
        return ""
    scale = sheet.zoom / MM_PER_PT
    attributes = paint("fill", fill)
    attributes["d"] = path_data(paths, (scale, -scale), (0, sheet.height * scale), _PATHS)
    if pen:
        attributes |= paint("stroke", pen.color)
        attributes["stroke-width"] = number(pen.width * sheet.zoom)
        if dashes := dashes_of(pen, sheet.zoom):
            attributes["stroke-dasharray"] = " ".join(map(number, dashes))
    return element("path", attributes)
