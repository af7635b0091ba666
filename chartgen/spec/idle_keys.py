"""Warn of what a spec sets in vain: a key that has no effect on its sheet, or a command that is not known."""

from collections.abc import Iterator

from chartgen.errors import Diagnostic, KeyPath
from chartgen.language import say
from chartgen.markup import unknown_commands
from chartgen.spec.load import LoadedSpec


def idle_keys(loaded: LoadedSpec) -> list[Diagnostic]:
    """Warn of keys in the spec's own file only. What it inherits, or a flag makes idle, is not its author's slip."""
    idle = list(_by_the_kind_of_sheet(loaded))
    if not _is_themed_by_a_flag(loaded):
        idle += _by_the_theme(loaded)
    warnings = [loaded.diagnostic(path, message, "warning") for path, message in idle if loaded.root.has(path)]
    in_its_own_file = [warning for warning in warnings if warning.place.source == loaded.source]
    return [*in_its_own_file, *_unknown_commands(loaded)]


def _is_themed_by_a_flag(loaded: LoadedSpec) -> bool:
    theme = ("page", "theme")
    return loaded.root.has(theme) and loaded.diagnostic(theme, "").place.source == "<command line>"


def _unknown_commands(loaded: LoadedSpec) -> Iterator[Diagnostic]:
    for path, text in loaded.root.scalars():
        if path[-1:] == ("symbol",) or path[-2:-1] == ("symbols",):
            markup = f"${text}$"
        elif path[-1:] == ("math",):
            markup = text
        else:
            continue
        for name in unknown_commands(markup):
            yield loaded.diagnostic(path, say("idle.command", name=name), "warning")


def _by_the_kind_of_sheet(loaded: LoadedSpec) -> Iterator[tuple[KeyPath, str]]:
    spec = loaded.spec
    if not spec.panels:
        yield from (((key,), say("idle.no_panels", key=key)) for key in ("columns", "span"))


def _by_the_theme(loaded: LoadedSpec) -> Iterator[tuple[KeyPath, str]]:
    spec, page = loaded.spec, loaded.spec.page

    def idle(*path: str | int) -> tuple[KeyPath, str]:
        return path, say("idle.theme", key=path[-1], theme=page.theme)

    if page.theme == "wall":
        yield idle("page", "type_size")
        yield from (idle("page", key) for key in ("title", "footer") if getattr(page, key) is False)
    if page.theme == "figure" and not spec.title_block.is_blank:
        yield idle("title_block")
    if page.theme == "figure" and spec.link:
        yield idle("link")
    if page.theme == "figure" and page.orientation and page.size.height and not page.size.is_named:
        yield idle("page", "orientation")
    if page.theme == "mono":
        yield from (idle(*path) for path, _ in loaded.root.scalars() if path[-1] == "color" and "layers" in path)
