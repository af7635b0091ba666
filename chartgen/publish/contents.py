"""Lay out the contents pages of an atlas, and the number on each page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, zip_longest
from typing import NamedTuple

from chartgen.errors import InputError
from chartgen.language import ENGLISH, Language, phrase, printed, say_counted, translated
from chartgen.layout.geometry import Rect, line
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import THEMES, Theme, Type
from chartgen.layout.typeset import Line, Measure, Typesetter
from chartgen.markup import Markup, capitalized, plain
from chartgen.render import fonts
from chartgen.spec.fields import as_printed
from chartgen.spec.paper import Paper

# Lengths are in mm, on A4.
_MARGIN = 16.0
_HEADER = 19.0  # the height of the title and the subtitle
_COLUMN = 115.0  # the least width of each, where there are several
_GUTTER = 12.0
_NAME = 31.0  # the width for a sheet's name
_NUMBER = 9.0  # the width for its page number
_LEADING = 3.8  # from one baseline to the next
_PADDING = 1.3
_HEADING = 11.0  # the height of a group's heading
_RISE_OF_A_TOP_HEADING = 4.0  # it needs no room above itself
_MOST_LINES = 3


@dataclass(frozen=True)
class Leaf:
    """A finished sheet. It brings its own fonts, for its title."""

    name: str
    title: Markup
    paper: Paper
    measure: Measure
    pdf: bytes
    language: Language = ENGLISH
    is_built_in: bool = False

    @property
    def group(self) -> tuple[str, ...]:
        return tuple(self.name.split("/")[:-1])

    @property
    def headings(self) -> list[str]:
        """One for each folder of its group. The name of a user's folder is not translated."""
        names = [capitalized(folder) for folder in self.group]
        return [translated(name, "group") for name in names] if self.is_built_in else names


@dataclass(frozen=True)
class Link:
    page: int
    box: tuple[float, float, float, float]  # in mm on paper
    leaf: int


@dataclass(frozen=True)
class Contents:
    paper: Paper
    pages: list[Sheet]
    links: list[Link]


@dataclass(frozen=True)
class _Row:
    leaf: int
    heading: Line | None  # shown above the first row of a group, and at the top of a column
    opens_group: bool
    title: list[Line]
    name: list[Line]

    @property
    def height(self) -> float:
        return _PADDING + _LEADING * max(len(self.title), len(self.name), 1)


class _PlacedRow(NamedTuple):
    row: _Row
    depth: float  # of its top, below that of its column
    has_a_heading: bool


def contents_of(leaves: Sequence[Leaf], theme: Theme, measure: Measure = fonts.measure) -> Contents:
    """Set the contents on the paper that most of the sheets have. The leaves of a group must follow one another."""
    paper = Counter(leaf.paper for leaf in leaves).most_common(1)[0][0]
    zoom = max(1.0, min(paper.width, paper.height) / 216)
    room = Rect(0, 0, paper.width / zoom, paper.height / zoom).inset(_MARGIN, _MARGIN - 2, _MARGIN, _MARGIN + _HEADER)
    across = max(1, int((room.width + _GUTTER) / (_COLUMN + _GUTTER)))
    width = (room.width + _GUTTER) / across - _GUTTER
    rows = list(_rows(leaves, theme, width))
    columns = _flowed(rows, room.height)
    if len(columns) == 1 and across > 1 and len(rows) <= 12:  # a short list looks lost in one narrow column
        width = room.width
        columns = _flowed(list(_rows(leaves, theme, width)), room.height)
    setter = Typesetter(measure)
    pages = [Sheet("", paper.width / zoom, paper.height / zoom, zoom, theme, setter) for _ in columns[::across]]
    for count, page in enumerate(pages):
        _header(page, room, len(leaves), continued=count > 0)
    links = []
    for count, column in enumerate(columns):
        left = room.left + (width + _GUTTER) * (count % across)
        for row, depth, headed in column:
            cell = Rect(left, room.top - depth - row.height, left + width, room.top - depth)
            _draw_row(pages[count // across], row, cell, len(pages) + row.leaf + 1, headed)
            box = cell.left * zoom, cell.bottom * zoom, cell.right * zoom, cell.top * zoom
            links.append(Link(count // across, box, row.leaf))
    return Contents(paper, pages, links)


def page_number(paper: Paper, number: int, setter: Typesetter) -> Sheet:
    """A page with only its number: within the 10 mm that each sheet keeps clear, yet in an office printer's reach."""
    page = Sheet("", paper.width, paper.height, 1.0, THEMES["mono"], setter)
    page.add(setter.line(str(number), page.theme.type(9, bold=True)).at(paper.width / 2, 6.5, align=0.5))
    return page


def _rows(leaves: Sequence[Leaf], theme: Theme, width: float) -> Iterator[_Row]:
    is_grouped = any(leaf.group for leaf in leaves)
    for count, (_, members) in enumerate(groupby(enumerate(leaves), key=lambda pair: pair[1].group), 1):
        heading = None
        for place, (index, leaf) in enumerate(members):
            setter = Typesetter(leaf.measure)
            if is_grouped and not place:
                type_ = Type(12, theme.color(0), bold=True)
                words = " / ".join(leaf.headings) or phrase("atlas.other_sheets")
                lines = _file_name(setter, words, type_, width)
                heading = lines[0] if lines else setter.line(phrase("atlas.group", number=count), type_)
            title = _shortened(setter, leaf.title, theme.type(9), width - _NAME - _NUMBER)
            name = _file_name(setter, leaf.name.rpartition("/")[2], theme.soft_type(7.5), _NAME - 3)
            yield _Row(index, heading, not place, title, name)


def _file_name(setter: Typesetter, name: str, type_: Type, width: float) -> list[Line]:
    """The lines of a file's name, or none if the fonts cannot print it. That is no reason to refuse an atlas."""
    try:
        lines = _shortened(setter, plain(as_printed(name)), type_, width)
    except InputError:
        return []
    return [replace(one, ends_in_a_word=False) for one in lines]  # a name is no word, so it may break anywhere


def _shortened(setter: Typesetter, text: Markup, type_: Type, width: float) -> list[Line]:
    lines = setter.paragraph(text, type_, width)
    return lines if len(lines) <= _MOST_LINES + 1 else [*lines[:_MOST_LINES], setter.line("…", type_)]


def _flowed(rows: Sequence[_Row], height: float) -> list[list[_PlacedRow]]:
    """Fill columns of this height with the rows, one column after another."""
    columns: list[list[_PlacedRow]] = []
    depth = 0.0
    for row, next_row in zip_longest(rows, rows[1:]):
        has_a_heading = bool(row.heading) and row.opens_group
        needed = row.height
        if has_a_heading:
            needed += _HEADING
            if next_row and not next_row.opens_group:  # a group does not start with a lone row at a column's foot
                needed += next_row.height
        if not columns or depth + needed > height:
            columns.append([])
            has_a_heading = bool(row.heading)
            depth = -_RISE_OF_A_TOP_HEADING if has_a_heading else 0.0
        if has_a_heading:
            depth += _HEADING
        columns[-1].append(_PlacedRow(row, depth, has_a_heading))
        depth += row.height
    return columns


def _header(page: Sheet, room: Rect, sheets: int, continued: bool) -> None:
    theme, setter, top = page.theme, page.setter, room.top + _HEADER
    subtitle = phrase("atlas.continued") if continued else printed(say_counted("atlas.sheets", sheets))
    page.add(
        setter.line(phrase("atlas.title"), theme.type(24, bold=True)).at(room.left, top - 5),
        setter.line(f"{subtitle} {phrase('atlas.print')}", theme.soft_type(9)).at(room.left, top - 11.5),
    )


def _draw_row(page: Sheet, row: _Row, cell: Rect, number: int, headed: bool) -> None:
    theme, baseline = page.theme, cell.top - 3.6
    if headed and row.heading:
        page.add(row.heading.at(cell.left, cell.top + 1.9))
        page.stroke(theme.pen(0.6), line((cell.left, cell.top), (cell.right, cell.top)))
    for x, lines in ((cell.left, row.name), (cell.left + _NAME, row.title)):
        page.add(*(words.at(x, baseline - _LEADING * count) for count, words in enumerate(lines)))
    page.add(page.setter.line(str(number), theme.type(9, bold=True)).at(cell.right, baseline, align=1))
    page.stroke(theme.grid[0], line((cell.left, cell.bottom), (cell.right, cell.bottom)))
