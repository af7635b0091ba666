"""The few pieces of pypdf that every PDF of ours needs."""

import io

from pypdf import PdfWriter
from pypdf.generic import DecodedStreamObject, DictionaryObject, IndirectObject, NameObject, PdfObject


def dictionary(**entries: PdfObject) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})


def stored(writer: PdfWriter, thing: PdfObject) -> IndirectObject:
    """So that others can refer to it. pypdf has no public name for this."""
    return writer._add_object(thing)


def stored_stream(writer: PdfWriter, data: bytes, **entries: PdfObject) -> IndirectObject:
    stream = DecodedStreamObject()
    stream.set_data(data)
    stream.update(dictionary(**entries))
    return stored(writer, stream.flate_encode())


def written_for_true_scale(writer: PdfWriter) -> bytes:
    """It asks its viewer to print it at 100 %, since a scaled print is the usual way to spoil a chart."""
    writer.pdf_header = "%PDF-1.7"  # PrintScaling came with 1.6
    writer.create_viewer_preferences()[NameObject("/PrintScaling")] = NameObject("/None")
    return _written(writer)


def written_for_inclusion(writer: PdfWriter) -> bytes:
    """In another document. pdfLaTeX warns of any version after 1.5."""
    writer.pdf_header = "%PDF-1.5"
    return _written(writer)


def _written(writer: PdfWriter) -> bytes:
    buffer = io.BytesIO()
    writer.write(buffer)
    return buffer.getvalue()
