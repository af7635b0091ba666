"""`python -m tools.gallery` writes figures/README.md from the built-in specs and figures/groups.yaml."""

from collections.abc import Iterator, Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML

from chartgen.publish.files import write_all
from chartgen.spec.builtins import SPECS, Source, builtins

_FIGURES = Path(__file__).resolve().parents[1] / "figures"
_COLUMNS = 2
_OPENING = """\
<!-- Written by `make figures` from specs/ and figures/groups.yaml. Edit those, not this page. -->

# Gallery

Every sheet is computed from the equations; none is traced from a printed figure. A picture links to its PDF.
`chartgen render ID` draws a sheet, and `chartgen new ID my.yaml` copies its spec as a start for your own.
`make figures` also writes an SVG and a CSV beside each PDF."""


def gallery() -> str:
    described = YAML(typ="safe").load(_FIGURES / "groups.yaml")
    members: dict[str, list[Source]] = {group: [] for group in described}
    for figure_id, source in builtins().items():
        members.setdefault(figure_id.partition("/")[0], []).append(source)
    blocks = [_OPENING]
    for group, sources in members.items():
        if sources:
            blocks += _section(group, described.get(group, {}), sources)
    return "\n\n".join(blocks) + "\n"


def _section(group: str, description: Mapping[str, Any], sources: Sequence[Source]) -> Iterator[str]:
    yield f"## {description.get('heading', group)}"
    if introduction := description.get("introduction"):
        yield introduction
    rows = ("\n".join(map(_cell, sources[start : start + _COLUMNS])) for start in range(0, len(sources), _COLUMNS))
    yield "\n".join(["<table>", *(f"<tr>\n{row}\n</tr>" for row in rows), "</table>"])
    if not_drawn := description.get("not_drawn"):
        yield "Not drawn:"
        yield "\n".join(f"- {figure}: {reason}" for figure, reason in not_drawn.items())


def _cell(source: Source) -> str:
    name, title, spec = source.name, escape(source.title()), source.path.relative_to(SPECS).as_posix()
    return (
        f'<td width="{100 // _COLUMNS}%" valign="top">\n'
        f'<a href="{name}.pdf"><img src="{name}.png" alt="{title}"></a><br>\n'
        f"<b>{title}</b><br>\n"
        f'<code>{name}</code> · <a href="{name}.pdf">PDF</a> · <a href="../specs/{spec}">spec</a>\n'
        "</td>"
    )


if __name__ == "__main__":
    write_all({_FIGURES / "README.md": gallery().encode()})
