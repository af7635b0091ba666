"""The keys of a spec's `page`."""

from typing import Annotated

from pydantic import Field, ValidationInfo

from chartgen.errors import InputError, quoted
from chartgen.spec.fields import SCALAR_SCHEMA, Scalar, Switch, one_of, read_points, read_with
from chartgen.spec.paper import Paper, read_paper
from chartgen.spec.section import Section

THEMES = ("print", "mono", "wall", "figure")
_FIGURE_WIDTH = 180  # mm, the text of a journal's page
_SMALLEST_TYPE, _LARGEST_TYPE = 6, 30


def _read_size(typed: object, info: ValidationInfo) -> Paper:
    return read_paper(typed, is_for_a_figure=info.data.get("theme", "figure") == "figure")


def _read_type_size(typed: object) -> float:
    if not _SMALLEST_TYPE <= (size := read_points(typed)) <= _LARGEST_TYPE:
        raise InputError(f"expected a size from {_SMALLEST_TYPE} to {_LARGEST_TYPE} pt, found {quoted(typed)}")
    return size


class Page(Section):
    theme: Annotated[str, one_of(*THEMES)] = "print"
    """`mono` is black only, for a photocopier. `wall` is for reading from a distance. `figure` is the plot alone."""
    size: Annotated[Paper, read_with(_read_size, {"type": "string"})] = Field(default_factory=lambda: read_paper("A4"))
    """A0 to A5, Letter, Legal, Tabloid, ANSI A to E, ARCH A to E, or a size such as `600 x 400 mm`. A4 by default.

    A figure may have a width alone, and is 180 mm wide by default.
    """
    orientation: Annotated[str, one_of("landscape", "portrait")] | None = None
    """A named size is landscape by default."""
    units: Annotated[str, one_of("si", "us")] | None = None
    """Redraw the sheet in this system of units."""
    language: Scalar = "en"
    """`en`, `es`, `de`, `fr` or `pt`, or the path of a catalog of your own, seen from this spec's folder."""
    type_size: Annotated[float, read_with(_read_type_size, SCALAR_SCHEMA)] | None = None
    """The size of the axes' numbers, in points. All other lettering and the lines grow with it."""
    title: Switch | None = None
    """Print the title and the subtitle. A figure has none by default."""
    footer: Switch | None = None
    """Print the footer. A figure has none by default."""
    font: Scalar | None = None
    """A TTF, OTF or TTC file, seen from this spec's folder, for the characters that the built-in fonts lack."""
    svg_text: Annotated[str, one_of("outlines", "editable")] = "outlines"
    """`outlines` look the same in every program and can be searched. `editable` is real text, and needs its fonts."""

    @property
    def paper(self) -> Paper:
        if self.theme != "figure":
            return self.size.turned(self.orientation)
        size = self.size if "size" in self.model_fields_set else Paper(_FIGURE_WIDTH, 0)
        return size.as_a_figure(self.orientation)

    def shows(self, switch: bool | None) -> bool:
        """Whether the part with this switch, such as the footer, is printed. A wall sheet needs every part."""
        if self.theme == "wall":
            return True
        if switch is None:
            return self.theme != "figure"
        return switch
