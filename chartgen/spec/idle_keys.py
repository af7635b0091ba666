"""Warn of what a spec sets in vain: a key that has no effect on its sheet, or a command that is not known."""

from collections.abc import Iterator

from chartgen.errors import KeyPath, Problem
from chartgen.language import say
from chartgen.markup import unknown_commands
from chartgen.spec.load import LoadedSpec


def idle_keys(loaded: LoadedSpec) -> list[str]:
    """Only of the spec's own file. What it inherits, or what a flag makes idle, is not its author's slip."""
    root, theme = loaded.root, ("page", "theme")
    is_themed_by_a_flag = root.has(theme) and loaded.problem(theme, "").place.source == "<command line>"
    found = [*_by_the_kind_of_sheet(loaded), *([] if is_themed_by_a_flag else _by_the_theme(loaded))]
    problems = (loaded.problem(path, message) for path, message in found if root.has(path))
    warnings = [problem for problem in problems if problem.place.source == loaded.source]
    for path, text in root.scalars():
        is_a_symbol = path[-1:] == ("symbol",) or path[-2:-1] == ("symbols",)
        commands = unknown_commands(f"${text}$" if is_a_symbol else text if path[-1:] == ("math",) else "")
        warnings += [loaded.problem(path, say("idle.command", name=name)) for name in commands]
    return [with_its_line(warning) for warning in warnings]


def with_its_line(problem: Problem) -> str:
    return f"line {problem.place.line}: {problem.message}" if problem.place.line else problem.message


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
