"""Parse a user's SVG, and refuse one that could run a script or reach outside itself.

The result is a new tree of what was checked, so the program that draws it never sees the user's own file.
"""

import base64
import binascii
import io
import re
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from chartgen.errors import InputError, quoted
from chartgen.language import say
from chartgen.render.logo.bitmap import MOST_PIXELS, opened

SVG = "http://www.w3.org/2000/svg"
_ILLUSTRATOR = "http://ns.adobe.com/AdobeIllustrator/"
_XML_SPACE = "http://www.w3.org/XML/1998/namespace space"
_SCRIPTS = ("script", "handler", "listener")
_PICTURES = ("image", "feImage")
_DEEPEST, _MOST_ELEMENTS = 200, 100_000
_MOST_ENTITIES, _MOST_FROM_ENTITIES = 500, 2_000_000  # and the characters that they stand for
_HANDLER = re.compile(r"on[a-z]+", re.IGNORECASE)
_OWN_PART = re.compile(r"#[^/\\]*")
_EMBEDDED = re.compile(r"data:(image/(png|jpe?g)|font/|application/(x-font|font|vnd\.ms-font)|;)", re.IGNORECASE)
_CSS_ESCAPE = re.compile(r"\\([0-9a-fA-F]{1,6})[ \t]?|\\(.)")
_CSS_NAMESPACE = re.compile(r"@namespace [\w ]{0,40}url\([^)@\n]{0,200}\)")
_CSS_REFERENCE = re.compile(r"""@import|url\([\s'"]*([^)'"\s]*)""", re.IGNORECASE)


def checked_svg(text: str) -> Element:
    """Its elements have no namespace. What drawing programs add for their own use is left out."""
    return _Reader(text).read()


class _Reader:
    def __init__(self, text: str) -> None:
        self._text, self._tree = text.lstrip(), TreeBuilder()  # XML allows no blank line before its declaration
        self._blank_lines = text.removesuffix(self._text).count("\n")
        self._open: list[tuple[str, bool]] = []  # each element around this spot, and whether it is kept
        self._elements = self._pixels = self._entities = self._from_entities = 0
        self._style: list[str] = []
        self._style_line = 0
        self._parser = parser = expat.ParserCreate(namespace_separator=" ")
        parser.specified_attributes = True
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.EntityDeclHandler = self._entity
        parser.ProcessingInstructionHandler = self._instruction

    def read(self) -> Element:
        try:
            self._parser.Parse(self._text, True)
        except expat.ExpatError as error:
            raise self._refusal(say("logo.svg.malformed", reason=expat.ErrorString(error.code))) from None
        return self._tree.close()

    def _refusal(self, fault: str, line: int = 0) -> InputError:
        line = self._blank_lines + (line or self._parser.CurrentLineNumber)
        return InputError(say("logo.svg.at_line", line=line, fault=fault))

    def _entity(self, name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        """Illustrator declares some for its namespaces and styles. Those are short, and hold no others."""
        self._from_entities += len(value or "") * max(1, self._text.count(f"&{name};"))
        is_plain = value is not None and not is_parameter and not re.search("[&<]", value)
        self._entities += 1
        if not is_plain or self._entities > _MOST_ENTITIES or self._from_entities > _MOST_FROM_ENTITIES:
            raise self._refusal(say("logo.svg.entity", name=quoted(name)))

    def _instruction(self, target: str, _: str) -> None:
        if target.lower() == "xml-stylesheet":
            raise self._refusal(say("logo.svg.outside", what="xml-stylesheet"))

    def _count_an_element(self) -> None:
        self._elements += 1
        if self._elements > _MOST_ELEMENTS or len(self._open) > _DEEPEST:
            raise self._refusal(say("logo.svg.too_intricate"))

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        space, _, tag = name.rpartition(" ")
        self._count_an_element()
        if not self._open and (tag != "svg" or space not in ("", SVG)):
            raise InputError(say("logo.unknown_kind"))
        if tag.lower() in _SCRIPTS:
            raise self._refusal(say("logo.svg.script", what=f"<{tag}>"))
        # Illustrator keeps its own copy of the drawing in a foreignObject, which holds nothing but Adobe's elements.
        is_illustrators = attributes.get("requiredExtensions", "").startswith(_ILLUSTRATOR)
        is_in_one = bool(self._open) and self._open[-1][0] == "foreignObject"
        if (tag.lower() == "foreignobject" and not is_illustrators) or (is_in_one and _ILLUSTRATOR not in space):
            raise self._refusal(say("logo.svg.foreign"))
        kept_attributes = self._checked_attributes(tag, attributes)
        is_kept = space in ("", SVG) and tag != "foreignObject" and (not self._open or self._open[-1][1])
        self._open.append((tag, is_kept))
        if tag == "style" and not self._style:
            self._style_line = self._parser.CurrentLineNumber
        if is_kept:
            self._tree.start(tag, kept_attributes)

    def _characters(self, text: str) -> None:
        tag, is_kept = self._open[-1]
        if tag == "style":
            self._style.append(text)
        if tag.startswith("flow") and text.strip():  # Inkscape's own, which resvg would leave out without a word
            raise self._refusal(say("logo.svg.flowed_text"))
        if is_kept:
            self._tree.data(text)

    def _end(self, _: str) -> None:
        tag, is_kept = self._open.pop()
        if tag == "style":
            self._check_css("".join(self._style), self._style_line)
            self._style = []
        if is_kept:
            self._tree.end(tag)

    def _checked_attributes(self, tag: str, attributes: dict[str, str]) -> dict[str, str]:
        kept = {}
        for name, value in attributes.items():
            space, _, key = name.rpartition(" ")
            animated = value.rpartition(":")[2] if key == "attributeName" else ""
            if (not space and _HANDLER.fullmatch(key)) or _HANDLER.fullmatch(animated) or animated == "href":
                raise self._refusal(say("logo.svg.script", what=quoted(animated or key)))
            if key.lower() in ("href", "src"):
                kept[key] = self._checked_reference(tag, value.strip())
            elif not space:
                self._check_css(value, self._parser.CurrentLineNumber)
                kept[key] = value
            elif name == _XML_SPACE:
                kept["xml:space"] = value
        return kept

    def _checked_reference(self, tag: str, target: str) -> str:
        if tag in _PICTURES and target.lower().startswith("data:"):
            return self._checked_picture(target)
        if not target or (_OWN_PART.fullmatch(target) and tag != "image"):
            return target
        raise self._refusal(say("logo.svg.outside", what=quoted(target)))

    def _checked_picture(self, address: str) -> str:
        """It is labelled anew, by what it really is."""
        try:
            content = base64.b64decode(unquote(address.partition(";base64,")[2]) + "==")
        except (binascii.Error, ValueError):
            content = b""
        try:
            with opened(io.BytesIO(content)) as image:
                kind = "png" if image.format == "PNG" else "jpeg"
                self._pixels += image.width * image.height
                if self._pixels > MOST_PIXELS:
                    raise InputError(say("logo.too_many_pixels", most=MOST_PIXELS // 10**6))
                image.load()  # resvg would leave a damaged one out without a word
        except InputError as error:
            raise self._refusal(say("logo.svg.embedded", fault=error)) from None
        return f"data:image/{kind};base64,{base64.b64encode(content).decode()}"

    def _check_css(self, css: str, line: int) -> None:
        css = _CSS_ESCAPE.sub(lambda found: found[2] or chr(min(int(found[1], 16), 0xFFFD)), css)
        css = _CSS_NAMESPACE.sub("", css)
        for found in _CSS_REFERENCE.finditer(css):
            target = found[1]
            if target is None or not (_OWN_PART.fullmatch(target) or _EMBEDDED.match(target)):
                fault = say("logo.svg.outside", what=quoted(target or found[0]))
                raise self._refusal(fault, line + css.count("\n", 0, found.start()))
