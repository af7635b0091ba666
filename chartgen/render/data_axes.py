"""Draw one laid-out chart into a user's matplotlib Axes, in the units of its axes."""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullFormatter

from chartgen.layout.chart.axes import Ruling
from chartgen.layout.chart.ticks import Tick
from chartgen.layout.marks import BAND_OPACITY, VERDICTS, caution_styles, cautioned, curve_pen
from chartgen.layout.sheet import Label, Plot, Sheet
from chartgen.layout.theme import Pen
from chartgen.markup import Markup, Span, plain, spans, unmarked
from chartgen.physics.arrays import Floats
from chartgen.render.dashes import dashes_of
from chartgen.scene.data import Axis
from chartgen.scene.scale import Scale
from chartgen.scene.words.numbers import on_a_scale

_LINES, _LABELS = 0.8, 0.9  # matplotlib's zorder
_LETTER = 1.6  # mm on the sheet, for one of matplotlib's letters
_MARKERS = {"circle": "o", "square": "s", "triangle": "^", "diamond": "D"}
_HATCHES = {"meets": "solid", "fails": (0, (0.5, 0.3)), "unjudged": (0, (0.2, 0.8))}


UserAxes = Axes


def new_axes() -> Axes:
    """Make an Axes through pyplot, so that a script can show it."""
    from matplotlib import pyplot

    return pyplot.subplots(layout="constrained")[1]


def draw_in_data_coordinates(ax: Axes, sheet: Sheet, plot: Plot, ruling: Ruling) -> None:
    """Draw the plot. All of it lies beneath what the user draws at matplotlib's usual levels."""
    theirs = {*ax.lines, *ax.collections}
    _set_axis(ax, "x", plot.panel.x, ruling.x, plot.frame.width)
    _set_axis(ax, "y", plot.panel.y, ruling.y, plot.frame.height)
    keys = [*_draw_verdicts(ax, sheet, plot), *_draw_curves(ax, sheet, plot), *_draw_points(ax, sheet, plot)]
    for label in plot.labels:
        _draw_label(ax, sheet, plot, label)
    for artist in {*ax.lines, *ax.collections} - theirs:
        artist.set_zorder(_LINES)
    if keys:
        for words, artist in dict(reversed(keys)).items():
            artist.set_label(as_mathtext(spans(words)))
        ax.legend()


def as_mathtext(text: Sequence[Span]) -> str:
    parts = []
    for span in text:
        words = span.text.replace("\xa0", " ")
        if not (span.italic or span.level):
            parts.append(words.replace("$", r"\$"))
            continue
        escaped = re.sub(r"[$%#_{} ]", r"\\\g<0>", words.replace("\\", "/").replace("^", "ˆ"))
        styled = rf"\mathit{{{escaped}}}" if span.italic else rf"\mathregular{{{escaped}}}"
        if span.level:
            mark = "^" if span.level > 0 else "_"
            styled = "{}" + mark + "{" + styled + "}"
        parts.append(f"${styled}$")
    return "".join(parts).replace("$${}", "")  # a script stays with its letter


def _set_axis(ax: Axes, name: str, axis: Axis, ticks: Sequence[Tick], length: float) -> None:
    """An ordinary axis keeps matplotlib's own ticks, which follow the user's zoom."""
    scale, is_ordinary = axis.scale, not axis.scale.breaks and not axis.scale.origin
    if is_ordinary:
        ax.set(**{f"{name}scale": "log" if scale.log else "linear"})
    else:
        getattr(ax, f"set_{name}scale")("function", functions=(scale.share, lambda shares: _value_at(scale, shares)))
    if axis.ticks or not is_ordinary:
        values = [tick.value for tick in ticks if tick.numbered]
        getattr(ax, f"set_{name}ticks")(values, [as_mathtext(spans(on_a_scale(value, scale))) for value in values])
        getattr(ax, f"{name}axis").set_minor_formatter(NullFormatter())
    ends = (scale.high, scale.low) if scale.reverse else (scale.low, scale.high)
    fits = len(unmarked(axis.title)) * _LETTER < length
    title = axis.title if fits else re.sub("\xa0=\xa0.*?(?=  |$)", "", axis.title)  # without the symbol's definition
    ax.set(**{f"{name}lim": ends, f"{name}label": as_mathtext(spans(title))})


def _value_at(scale: Scale, shares: Any) -> Floats:
    return scale.value(np.ravel(shares).astype(float)).reshape(np.shape(shares))


def _in_data(plot: Plot, points: Floats) -> Floats:
    """Convert points from mm on the sheet to the units of the axes."""
    frame = plot.frame
    columns = []
    shares = (points - (frame.left, frame.bottom)) / (frame.width, frame.height)
    for scale, own in zip((plot.panel.x.scale, plot.panel.y.scale), shares.T, strict=True):
        columns.append(scale.value(1 - own if scale.reverse else own))
    return np.column_stack(columns)


def _style(pen: Pen, zoom: float) -> dict[str, Any]:
    width, dashes = pen.width * zoom, dashes_of(pen, zoom)
    pattern = (0, tuple(length / width for length in dashes)) if dashes else "solid"
    return {"color": pen.color, "linewidth": width, "linestyle": pattern}


_Keys = list[tuple[Markup, Any]]
"""The words for a legend, each with its artist."""


def _draw_curves(ax: Axes, sheet: Sheet, plot: Plot) -> _Keys:
    keys: _Keys = []
    for drawn in plot.curves:
        curve, pen = drawn.curve, curve_pen(sheet.theme, drawn.family, drawn.curve)
        for outline in curve.band:
            ax.fill(*outline.T, color=pen.color + BAND_OPACITY, linewidth=0)
        for piece, caution in zip(curve.pieces, curve.cautions, strict=True):
            own = cautioned(pen, caution_styles([plot.panel]), caution)
            (line,) = ax.plot(*piece.T, gid=curve.name, **_style(own, sheet.zoom))
            if words := sheet.say("outside", reason=plain(caution)) if caution else drawn.family.legend:
                keys.append((words, line))
    return keys


def _draw_verdicts(ax: Axes, sheet: Sheet, plot: Plot) -> _Keys:
    keys: _Keys = []
    for verdict in plot.panel.verdicts:
        style: dict[str, Any] = {"color": VERDICTS[verdict.kind][0], "linestyle": _HATCHES[verdict.kind]}
        (line,) = ax.plot(*verdict.points.T, linewidth=6, solid_capstyle="butt", **style)
        keys.append((sheet.say(verdict.kind), line))
    return keys


def _draw_points(ax: Axes, sheet: Sheet, plot: Plot) -> _Keys:
    """Markers, intervals and worked examples."""
    panel, accent = plot.panel, sheet.theme.accent
    keys: _Keys = []
    for group in (group for group in panel.marker_sets if group.markers):
        x, y = np.transpose([marker.at for marker in group.markers])
        errors = np.transpose([marker.error for marker in group.markers])
        color = sheet.theme.color(group.color) if group.color else accent
        if errors.any():
            ax.errorbar(x, y, errors[1], errors[0], fmt="none", color=color, linewidth=0.6)
        (dots,) = ax.plot(x, y, _MARKERS.get(group.shape, "."), color=color, markerfacecolor="white", markersize=4.5)
        if group.legend:
            keys.append((group.legend, dots))
    for interval in panel.intervals:
        (x1, y1), (x2, y2) = interval.start, interval.end
        ax.plot([x1, x1, x2], [y1, y2, y2], color=accent, linewidth=0.7)
    for example in panel.examples:
        x, y = example.at
        left, bottom = ax.get_xlim()[0], ax.get_ylim()[0]
        ax.plot([x, x, left], [bottom, y, y], "--o", color=accent, linewidth=0.9, markevery=[1], markersize=3)
        for piece in example.curve:
            ax.plot(*piece.T, color=accent, linewidth=1)
    return keys


def _draw_label(ax: Axes, sheet: Sheet, plot: Plot, label: Label) -> None:
    """Its angle is in data coordinates too, so that it keeps to its curve if the Axes is resized."""
    text, line = label.text, label.text.line
    way = 0.05 * np.array([math.cos(text.angle), math.sin(text.angle)])
    center, ahead = _in_data(plot, np.array([text.box[:2], text.box[:2] + way]))
    ax.text(
        center[0],
        center[1],
        as_mathtext(line.spans),
        color=line.type.color,
        fontsize=line.type.size * 1.1,
        horizontalalignment="center",
        verticalalignment="center_baseline",
        rotation=math.degrees(math.atan2(ahead[1] - center[1], ahead[0] - center[0])) if text.angle else 0,
        rotation_mode="anchor",
        transform_rotates_text=bool(text.angle),
        bbox={"facecolor": ax.get_facecolor(), "edgecolor": "none", "pad": 0.3},
        clip_on=True,
        zorder=_LABELS,
    )
    if label.leader is not None:
        ax.plot(*_in_data(plot, label.leader).T, color=sheet.theme.ink, linewidth=0.4)
