"""Write a sheet as an SVG, straight from its items. Lengths in the file are points from the top left corner."""

import base64
import io
from collections.abc import Sequence
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np
from PIL import Image

from chartgen.layout.sheet import Patch, Picture, Sheet, Stroke
from chartgen.layout.theme import MM_PER_PT, Pen
from chartgen.physics.arrays import Floats
from chartgen.render.dashes import dashes_of
from chartgen.render.svg_text import EditableText, OutlinedText
from chartgen.render.svg_values import number, paint, place_of


def svg(sheet: Sheet) -> bytes:
    root = _blank_page(sheet)
    definitions = SubElement(root, "defs")
    lettering = EditableText(sheet) if sheet.editable_text else OutlinedText(sheet)
    for item in sheet.items:  # their order is the order of painting
        if isinstance(item, Stroke):
            if item.paths:
                parent = SubElement(root, "g", id=item.name) if item.name else root
                parent.append(_shape(sheet, item.paths, "none", item.pen))
        elif isinstance(item, Patch):
            if item.outlines:
                closed = [np.concatenate([outline, outline[:1]]) for outline in item.outlines]
                root.append(_shape(sheet, closed, item.fill, item.pen))
        elif isinstance(item, Picture):
            root.append(_image(sheet, item))
        elif item.words.strip():
            root.append(lettering.element(item))
    definitions.extend(lettering.definitions())
    for element in (*root, *definitions):
        element.tail = "\n"
    document: bytes = tostring(root, encoding="utf-8", xml_declaration=True)
    return document + b"\n"


def _blank_page(sheet: Sheet) -> Element:
    width = number(sheet.width * sheet.zoom / MM_PER_PT)
    height = number(sheet.height * sheet.zoom / MM_PER_PT)
    attributes = {
        "xmlns": "http://www.w3.org/2000/svg",
        "xmlns:xlink": "http://www.w3.org/1999/xlink",
        "version": "1.1",
        "width": f"{width}pt",
        "height": f"{height}pt",
        "viewBox": f"0 0 {width} {height}",
        "stroke-linejoin": "round",
    }
    root = Element("svg", attributes)
    SubElement(root, "title").text = sheet.title
    SubElement(root, "rect", width=width, height=height, fill="#ffffff")
    return root


def _image(sheet: Sheet, picture: Picture) -> Element:
    png, box, scale = io.BytesIO(), picture.box, sheet.zoom / MM_PER_PT
    Image.fromarray(picture.pixels).save(png, format="PNG")
    x, y = place_of(sheet, box.left, box.top).split()
    image = Element("image", x=x, y=y, width=number(box.width * scale), height=number(box.height * scale))
    image.set("xlink:href", f"data:image/png;base64,{base64.b64encode(png.getvalue()).decode()}")
    return image


def _shape(sheet: Sheet, paths: Sequence[Floats], fill: str, pen: Pen | None) -> Element:
    shape = Element("path", paint("fill", fill), d=" ".join(_path_data(sheet, path) for path in paths))
    if pen:
        shape.attrib |= paint("stroke", pen.color)
        shape.set("stroke-width", number(pen.width * sheet.zoom))
        if dashes := dashes_of(pen, sheet.zoom):
            shape.set("stroke-dasharray", " ".join(map(number, dashes)))
    return shape


def _path_data(sheet: Sheet, path: Floats) -> str:
    points = [place_of(sheet, x, y) for x, y in path.tolist()]
    is_closed = len(path) > 1 and (path[0] == path[-1]).all()
    if is_closed:
        return f"M{'L'.join(points[:-1])}Z"
    return f"M{'L'.join(points)}"
