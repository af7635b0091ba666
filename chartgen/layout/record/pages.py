"""Stack the strips of a record on its pages. What does not fit on the first page runs on to further ones."""

from dataclasses import replace
from functools import partial

from chartgen.layout.audit import audit
from chartgen.layout.chart.axes import Axes
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.plot import draw_plot
from chartgen.layout.geometry import Rect
from chartgen.layout.record.parts import Parts
from chartgen.layout.record.strips import GAP, THEME, Strip
from chartgen.layout.record.table import table_strips
from chartgen.layout.sheet import Sheet
from chartgen.layout.theme import MARGIN
from chartgen.layout.typeset import Measure, Typesetter
from chartgen.markup import unmarked
from chartgen.scene.data import Family, Panel
from chartgen.scene.record.words import Record
from chartgen.spec.paper import Paper

_SIDE_MARGIN = 16.0  # mm; leaves room for the holes of a binder
_LOWEST_PLOT, _HIGHEST_PLOT = 75.0, 125.0  # mm


def lay_out_record(record: Record, paper: Paper, measure: Measure) -> list[Sheet]:
    """Return the pages of a record. The signatures stand at the bottom of the last."""
    blank = Sheet(unmarked(record.title), paper.width, paper.height, 1.0, THEME, Typesetter(measure))
    page = Rect(0, 0, paper.width, paper.height).inset(_SIDE_MARGIN, MARGIN + 0.5, _SIDE_MARGIN, MARGIN + 2)
    parts = Parts(blank.setter, record, page.width)
    room = page.inset(bottom=parts.foot(1, 1).height + GAP)

    gap = Strip(GAP)
    table = table_strips(blank.setter, record.table, record.panel.families, page.width)
    above = [parts.title(), parts.verdict(), gap, parts.fields(), gap]
    signatures = parts.signatures()
    below = [parts.caption(), gap, *table, gap, *parts.notes(), signatures]
    spare = room.height - sum(strip.height for strip in (*above, *below))
    plot = Strip(_plot_height(spare), partial(_draw_plot, record.panel))

    sheets = [_new_page(blank)]
    top = room.top
    for strip in (*above, plot, *below):
        if top - strip.height < room.bottom - 1e-6:
            sheets.append(_new_page(blank))
            top = _draw(sheets[-1], parts.running_head(), room, room.top)
            if strip.head:
                top = _draw(sheets[-1], strip.head, room, top)
        if strip is signatures:
            top = room.bottom + strip.height
        top = _draw(sheets[-1], strip, room, top)
    for number, sheet in enumerate(sheets, start=1):
        foot = parts.foot(number, len(sheets))
        _draw(sheet, foot, page, page.bottom + foot.height)
    return sheets


def _plot_height(spare: float) -> float:
    """Fill the first page if the record can fit on it. Otherwise there is no need to be sparing."""
    if spare >= _LOWEST_PLOT:
        return min(spare, _HIGHEST_PLOT)
    return (_LOWEST_PLOT + _HIGHEST_PLOT) / 2


def _new_page(blank: Sheet) -> Sheet:
    return replace(blank, items=[], plots=[], faults=[])


def _draw(sheet: Sheet, strip: Strip, room: Rect, top: float) -> float:
    """Draw a strip from `top` down, and return its bottom."""
    bottom = top - strip.height
    if strip.draw:
        strip.draw(sheet, replace(room, bottom=bottom, top=top))
    return bottom


def _draw_plot(panel: Panel, sheet: Sheet, cell: Rect) -> None:
    """Draw the plot, with fewer labels until it passes the audit.

    Probes may lie too close for a label each. The samples in the table tell apart those that have none.
    """
    trial = _plotted(panel, sheet, cell)
    while audit(trial) and (labeled := [family for family in panel.families if family.curves[0].label]):
        placed = {label.curve.family for label in trial.plots[0].labels if label.curve}
        without_room = [family for family in labeled if family not in placed]
        thin_first = sorted(labeled, key=lambda family: family.curves[0].key)
        dropped = without_room or thin_first[:1]
        families = [_unlabeled(family) if family in dropped else family for family in panel.families]
        panel = replace(panel, families=tuple(families))
        trial = _plotted(panel, sheet, cell)
    sheet.add(*trial.items)
    sheet.plots += trial.plots


def _plotted(panel: Panel, sheet: Sheet, cell: Rect) -> Sheet:
    """Return a copy of the sheet that has only the plot."""
    trial = _new_page(sheet)
    axes = Axes(trial, panel)
    estimate = cell.inset(*axes.gutters(cell))
    frame = cell.inset(*axes.gutters(cell, estimate))
    draw_plot(Placement(axes, cell, axes.ruling(frame)))
    return trial


def _unlabeled(family: Family) -> Family:
    return replace(family, curves=(replace(family.curves[0], label=None),))
