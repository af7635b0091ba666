"""Build a PDF from the pages of others, as vectors. Lengths are in mm."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import cast

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Link
from pypdf.generic import (
    ArrayObject,
    ContentStream,
    DictionaryObject,
    IndirectObject,
    NameObject,
    RectangleObject,
    TextStringObject,
)

from chartgen.language import current_language
from chartgen.render.pdf_objects import dictionary, written_for_true_scale
from chartgen.spec.paper import Paper

_PT = 72 / 25.4
Box = tuple[float, float, float, float]  # left, bottom, right, top


@dataclass(frozen=True)
class Placed:
    form: IndirectObject
    origin: tuple[float, float] = (0, 0)
    window: Box | None = None  # the part of the page in which it shows


class Binder:
    def __init__(self, title: str) -> None:
        self.writer = PdfWriter()
        self.writer.add_metadata({"/Title": title, "/Creator": "chartgen"})
        self.writer.root_object[NameObject("/Lang")] = TextStringObject(current_language().code)
        self._readers: list[PdfReader] = []  # pypdf knows what it has copied by the id of its reader

    def forms(self, pdf: bytes) -> list[IndirectObject]:
        """Each page as a form XObject, which is stored once however often it is placed."""
        self._readers.append(reader := PdfReader(io.BytesIO(pdf)))
        return [self._form(page) for page in reader.pages]

    def add_page(self, paper: Paper, layers: Sequence[Placed]) -> PageObject:
        page = self.writer.add_blank_page(paper.width * _PT, paper.height * _PT)
        steps = []
        for count, layer in enumerate(layers):
            clip = ""
            if layer.window:
                left, bottom, right, top = layer.window
                clip = f"{_points((left, bottom, right - left, top - bottom))} re W n "
            steps.append(f"q {clip}1 0 0 1 {_points(layer.origin)} cm /Layer{count} Do Q")
        forms = dictionary(**{f"Layer{count}": layer.form for count, layer in enumerate(layers)})
        page.update(dictionary(Resources=dictionary(XObject=forms)))
        content = ContentStream(None, self.writer)
        content.set_data("\n".join(steps).encode())
        page.replace_contents(content)
        return page

    def link(self, page: int, box: Box, target: int) -> None:
        """Pages count from 0."""
        rectangle = RectangleObject([round(length * _PT, 2) for length in box])
        link = self.writer.add_annotation(page, Link(rect=rectangle, target_page_index=target))
        # Some releases of pypdf leave the page's number here, which is valid only in a link to another file.
        destination = ArrayObject([self.writer.pages[target].indirect_reference, NameObject("/Fit")])
        link.update(dictionary(Dest=destination))

    def finished(self) -> bytes:
        return written_for_true_scale(self.writer)

    def _form(self, page: PageObject) -> IndirectObject:
        """A copy of the page's one content stream, with the entries that make it a form."""
        form: IndirectObject = page.raw_get("/Contents").clone(self.writer)
        entries = dictionary(
            Type=NameObject("/XObject"),
            Subtype=NameObject("/Form"),
            BBox=RectangleObject(page.mediabox),
            Resources=page.raw_get("/Resources").clone(self.writer),
        )
        cast(DictionaryObject, form.get_object()).update(entries)
        return form


def _points(lengths: Iterable[float]) -> str:
    return " ".join(f"{length * _PT:.4f}" for length in lengths)
