"""`python -m tools.gallery` writes figures/README.md from the built-in specs and figures/groups.yaml."""

from collections.abc import Mapping, Sequence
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

Every sheet is computed from the equations; none is traced from a printed figure. The pictures are small previews, and
each has its id under it.

- **To get a PDF** and an SVG of a sheet, render it by its id: `chartgen render ID`.
- `make figures` draws every sheet as PDF, SVG and CSV, beside its preview in `figures/`.
- `chartgen new ID my.yaml` copies a sheet's spec as a start for your own."""


def gallery() -> str:
    """Return the page. The groups that groups.yaml describes come first, in its order."""
    descriptions = YAML(typ="safe").load(_FIGURES / "groups.yaml")
    members: dict[str, list[Source]] = {group: [] for group in descriptions}
    for figure_id, source in builtins().items():
        group = figure_id.split("/")[0]
        members.setdefault(group, []).append(source)
    blocks = [_OPENING]
    for group, sources in members.items():
        if sources:
            blocks += _section(group, descriptions.get(group, {}), sources)
    return "\n\n".join(blocks) + "\n"


def _section(group: str, description: Mapping[str, Any], sources: Sequence[Source]) -> list[str]:
    blocks = [f"## {description.get('heading', group)}"]
    if "introduction" in description:
        blocks.append(description["introduction"])
    blocks.append(_table(sources))
    if "not_drawn" in description:
        blocks.append("Not drawn:")
        blocks.append("\n".join(f"- {figure}: {reason}" for figure, reason in description["not_drawn"].items()))
    return blocks


def _table(sources: Sequence[Source]) -> str:
    lines = ["<table>"]
    for start in range(0, len(sources), _COLUMNS):
        cells = [_cell(source) for source in sources[start : start + _COLUMNS]]
        lines += ["<tr>", *cells, "</tr>"]
    lines.append("</table>")
    return "\n".join(lines)


def _cell(source: Source) -> str:
    title = escape(source.title())
    spec_path = source.path.relative_to(SPECS).as_posix()
    return (
        f'<td width="{100 // _COLUMNS}%" valign="top">\n'
        f'<a href="{source.name}.png"><img src="{source.name}.png" alt="{title}"></a><br>\n'
        f"<b>{title}</b><br>\n"
        f'<code>{source.name}</code> · <a href="../specs/{spec_path}">spec</a>\n'
        "</td>"
    )


if __name__ == "__main__":
    write_all({_FIGURES / "README.md": gallery().encode()})
