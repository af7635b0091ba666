"""Bind finished sheets into one PDF with contents, bookmarks and page numbers."""

from collections.abc import Sequence

from pypdf.generic import IndirectObject

from chartgen.layout.theme import THEMES
from chartgen.layout.typeset import Typesetter
from chartgen.markup import unmarked
from chartgen.publish.binder import Binder, Placed
from chartgen.publish.contents import TITLE, Leaf, contents_of, heading_of, page_number
from chartgen.render.fonts import measure
from chartgen.render.pdf import overlays


def bound(leaves: Sequence[Leaf], mono: bool = False) -> bytes:
    leaves = _grouped(leaves)
    contents = contents_of(leaves, THEMES["mono" if mono else "print"])
    binder, setter = Binder(TITLE), Typesetter(measure)
    papers = [*(contents.paper for _ in contents.pages), *(leaf.paper for leaf in leaves)]
    forms = binder.forms(overlays(contents.pages)) + [binder.forms(leaf.pdf)[0] for leaf in leaves]
    numbers = binder.forms(overlays(page_number(paper, count, setter) for count, paper in enumerate(papers, 1)))
    for paper, form, number in zip(papers, forms, numbers, strict=True):
        binder.add_page(paper, [Placed(form), Placed(number)])
    for link in contents.links:
        binder.link(link.page, link.box, len(contents.pages) + link.leaf)
    _add_bookmarks(binder, leaves, len(contents.pages))
    return binder.finished()


def _grouped(leaves: Sequence[Leaf]) -> list[Leaf]:
    """In the order given, except that each group gathers where its first sheet stands."""
    first: dict[tuple[str, ...], int] = {}
    for index, leaf in enumerate(leaves):
        for depth in range(1, len(leaf.group) + 1):
            first.setdefault(leaf.group[:depth], index)
        if not leaf.group:
            first.setdefault((), index)
    return sorted(leaves, key=lambda leaf: [first[leaf.group[: depth + 1]] for depth in range(max(1, len(leaf.group)))])


def _add_bookmarks(binder: Binder, leaves: Sequence[Leaf], first_page: int) -> None:
    add = binder.writer.add_outline_item
    add(title="Contents", page_number=0)
    parents: dict[tuple[str, ...], IndirectObject | None] = {(): None}
    for page, leaf in enumerate(leaves, first_page):
        for depth, folder in enumerate(leaf.group):
            if (group := leaf.group[: depth + 1]) not in parents:
                heading = _encodable(heading_of(folder))
                parents[group] = add(title=heading, page_number=page, parent=parents[group[:-1]], is_open=False)
        add(title=unmarked(leaf.title) or _encodable(leaf.name), page_number=page, parent=parents[leaf.group])
    binder.writer.page_mode = "/UseOutlines"


def _encodable(name: str) -> str:
    """A file's name may hold bytes that are not text."""
    return name.encode(errors="replace").decode()
