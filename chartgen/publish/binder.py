"""Build a PDF from the pages of others, as vectors. Lengths are in mm."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    IndirectObject,
    NameObject,
    NumberObject,
    PdfObject,
    RectangleObject,
)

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
        self.writer.pdf_header = "%PDF-1.7"
        self.writer.add_metadata({"/Title": title, "/Creator": "chartgen"})
        # A scaled print is the usual way to spoil a chart.
        self.writer.create_viewer_preferences()[NameObject("/PrintScaling")] = NameObject("/None")
        self._readers: list[PdfReader] = []  # pypdf knows what it has copied by the id of its reader

    def forms(self, pdf: bytes) -> list[IndirectObject]:
        """Each page as a form XObject, which is stored once however often it is placed."""
        self._readers.append(reader := PdfReader(io.BytesIO(pdf)))
        return [
            self._stream(
                page["/Contents"].get_data(),  # type: ignore[attr-defined]
                Type=NameObject("/XObject"),
                Subtype=NameObject("/Form"),
                BBox=RectangleObject(page.mediabox),
                Resources=page.raw_get("/Resources").clone(self.writer),
            )
            for page in reader.pages
        ]

    def add_page(self, paper: Paper, layers: Sequence[Placed]) -> PageObject:
        page = self.writer.add_blank_page(paper.width * _PT, paper.height * _PT)
        steps = []
        for count, layer in enumerate(layers):
            clip = ""
            if layer.window:
                left, bottom, right, top = layer.window
                clip = f"{_points((left, bottom, right - left, top - bottom))} re W n "
            steps.append(f"q {clip}1 0 0 1 {_points(layer.origin)} cm /Layer{count} Do Q")
        forms = _dictionary(**{f"Layer{count}": layer.form for count, layer in enumerate(layers)})
        page.update(_dictionary(Resources=_dictionary(XObject=forms), Contents=self._stream("\n".join(steps).encode())))
        return page

    def link(self, page: int, box: Box, target: int) -> None:
        """Pages count from 0."""
        link = _dictionary(
            Type=NameObject("/Annot"),
            Subtype=NameObject("/Link"),
            Rect=RectangleObject([round(length * _PT, 2) for length in box]),
            Border=ArrayObject([NumberObject(0)] * 3),
            Dest=ArrayObject([self.writer.pages[target].indirect_reference, NameObject("/Fit")]),
        )
        self.writer.pages[page].setdefault(NameObject("/Annots"), ArrayObject()).append(self.writer._add_object(link))

    def finished(self) -> bytes:
        buffer = io.BytesIO()
        self.writer.write(buffer)
        return buffer.getvalue()

    def _stream(self, data: bytes, **entries: PdfObject) -> IndirectObject:
        stream = DecodedStreamObject()
        stream.set_data(data)
        stream.update(_dictionary(**entries))
        return self.writer._add_object(stream.flate_encode())  # pypdf has no public way to add an object


def _dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def _points(lengths: Iterable[float]) -> str:
    return " ".join(f"{length * _PT:.4f}" for length in lengths)
