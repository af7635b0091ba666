"""Bind finished sheets into one PDF with contents, bookmarks and page numbers."""

from collections import Counter
from collections.abc import Sequence

from pypdf.generic import IndirectObject

from chartgen.language import phrase, speaking
from chartgen.layout.theme import THEMES, Theme
from chartgen.layout.typeset import Measure, Typesetter
from chartgen.markup import unmarked
from chartgen.publish.binder import Binder, Placed
from chartgen.publish.contents import Leaf, contents_of, page_number
from chartgen.render.pdf import overlays


def bound(leaves: Sequence[Leaf], mono: bool = False) -> bytes:
    """The atlas as a PDF. Its contents pages are in the language that most of the sheets have."""
    code = Counter(leaf.language.code for leaf in leaves).most_common(1)[0][0]
    typical = next(leaf for leaf in leaves if leaf.language.code == code)
    with speaking(typical.language):
        return _bound(_grouped(leaves), THEMES["mono" if mono else "print"], typical.measure)


def _bound(leaves: Sequence[Leaf], theme: Theme, measure: Measure) -> bytes:
    contents = contents_of(leaves, theme, measure)
    binder, setter = Binder(phrase("atlas.title")), Typesetter(measure)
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
    first_index: dict[tuple[str, ...], int] = {}
    for index, leaf in enumerate(leaves):
        for group in _groups_around(leaf):
            first_index.setdefault(group, index)
    return sorted(leaves, key=lambda leaf: [first_index[group] for group in _groups_around(leaf)])


def _groups_around(leaf: Leaf) -> list[tuple[str, ...]]:
    """The leaf's group and those that hold it, the outermost first. Leaves with no group share the empty one."""
    return [leaf.group[:depth] for depth in range(1, len(leaf.group) + 1)] or [()]


def _add_bookmarks(binder: Binder, leaves: Sequence[Leaf], first_page: int) -> None:
    add = binder.writer.add_outline_item
    add(title=phrase("atlas.contents"), page_number=0)
    parents: dict[tuple[str, ...], IndirectObject | None] = {(): None}
    for page, leaf in enumerate(leaves, first_page):
        for depth, heading in enumerate(leaf.headings):
            if (group := leaf.group[: depth + 1]) not in parents:
                title = _encodable(heading)
                parents[group] = add(title=title, page_number=page, parent=parents[group[:-1]], is_open=False)
        add(title=unmarked(leaf.title) or _encodable(leaf.name), page_number=page, parent=parents[leaf.group])
    binder.writer.page_mode = "/UseOutlines"


def _encodable(name: str) -> str:
    """A file's name may hold bytes that are not text."""
    return name.encode(errors="replace").decode()
