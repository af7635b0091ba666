"""The keys of a spec's `title_block`, and its `link`."""

from typing import Annotated

from chartgen.errors import InputError
from chartgen.language import say
from chartgen.markup import Markup
from chartgen.spec.document import MAX_TEXT, TOO_LONG
from chartgen.spec.fields import Scalar, Text, read_with, scalar
from chartgen.spec.section import Section


def _read_link(value: object) -> str:
    """Exactly as typed, since an address with one character changed leads elsewhere."""
    link = scalar(value).strip()
    if len(link) > MAX_TEXT:
        raise InputError(TOO_LONG)
    for character in link:
        if not character.isprintable():
            raise InputError(say("link.unseen_character", code=f"U+{ord(character):04X}"))
    return link


Link = Annotated[str, read_with(_read_link, {"type": "string"})]


class TitleBlock(Section):
    site: Text = ""
    """The plant."""
    line: Text = ""
    """The line or the room."""
    product: Text = ""
    """The product."""
    document: Text = ""
    """The sheet's number among your controlled documents."""
    revision: Text = ""
    """The sheet's revision."""
    date: Text = ""
    """Its date, printed as typed."""
    approved_by: Text = ""
    """Who is to sign it."""
    logo: Scalar = ""
    """A PNG, JPEG or SVG file, seen from this spec's folder."""
    link: Link = ""
    """The same as `link` at the top of the spec."""

    @property
    def texts(self) -> dict[str, Markup]:
        """What is written in the boxes, by key."""
        return {key: value for key, value in self if key not in ("logo", "link")}

    @property
    def is_blank(self) -> bool:
        return not any(value.strip() for _, value in self)
