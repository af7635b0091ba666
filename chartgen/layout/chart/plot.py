"""Draw one panel: its grid, curves, markers and labels."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from chartgen.language import in_a_sentence, phrase
from chartgen.layout.chart.axes import Axes, Ruling
from chartgen.layout.chart.notches import outline
from chartgen.layout.chart.readings import Readings
from chartgen.layout.chart.ticks import Tick
from chartgen.layout.furniture.steps import draw_label
from chartgen.layout.geometry import Rect, cut_out, grown, line, make_boxes, segments, strips
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_anywhere, label_point
from chartgen.layout.labels.placing import SPARSE, Guide, Placer
from chartgen.layout.labels.twins import bundled, paired
from chartgen.layout.marks import BAND_OPACITY, MARKER_RADIUS, curve_pen, doubted, error_bars, markers, verdict_marks
from chartgen.layout.sheet import DrawnCurve, Label, Patch, Plot, Sheet, Stroke, on_paper
from chartgen.layout.theme import Pen, Type
from chartgen.layout.typeset import Line, Text, boxes_of, joined
from chartgen.markup import unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Axis, Curve

_COLUMN_BEFORE_BREAK = 5.0
_ROW_ABOVE_BOTTOM = 8.0
_MOST_STUCK = 12  # more curves than these without a label are simply too many
_BUNDLES = (0.6, 1.5, 4.0)  # mm, the widths within which curves may share a label


@dataclass(frozen=True)
class Placement:
    """Where a panel goes."""

    axes: Axes
    cell: Rect
    ruling: Ruling
    notches: Sequence[Rect] = ()
    is_enlargement: bool = False


def draw_plot(placement: Placement) -> None:
    _Plotter(placement).draw()


def _ruled(axis: Axis, ticks: Sequence[Tick], weight: int) -> list[float]:
    """The places of an axis's grid lines of one weight."""
    shown = (tick for tick in ticks[1:-1] if axis.grid == "fine" or (axis.grid == "major" and tick.numbered))
    return [tick.place for tick in shown if tick.weight == weight]


class _Plotter:
    def __init__(self, placement: Placement) -> None:
        self.placement = placement
        self.sheet: Sheet = placement.axes.sheet
        self.theme = self.sheet.theme
        self.panel = panel = placement.axes.panel
        self.frame = frame = placement.ruling.frame
        self.curves = [
            DrawnCurve(family, curve, [on_paper(panel, frame, piece) for piece in curve.pieces])
            for family in panel.families
            for curve in family.curves
        ]
        self.curves = self.curves if placement.is_enlargement else paired(self.curves)
        self.unplaced: list[str] = []
        self.point_labels: list[Label] = []
        self.notch_boxes = np.array([notch.box for notch in placement.notches]).reshape(-1, 5)
        self.breaks = self._lines([*(self._places(0, panel.x.scale.breaks))], [*self._places(1, panel.y.scale.breaks)])
        self.window = self._window()
        self.readings = Readings(self.sheet, panel, frame)
        self.error_bars = error_bars(self.theme, panel, frame)

    def draw(self) -> None:
        heading_end = self.placement.axes.draw(self.placement.ruling, self.placement.cell)
        offered = len(self.curves)
        placer, apart = self._label_all(offered), self.curves
        stuck = [track.drawn for track in placer.unlabeled]
        may_bundle = 0 < len(stuck) <= _MOST_STUCK and not self.placement.is_enlargement
        for width in _BUNDLES if may_bundle else ():
            self.curves, self.unplaced = bundled(apart, stuck, width, self.sheet.say), []
            self.readings.unplaced.clear()
            if not (placer := self._label_all(offered)).unlabeled:
                break
        self._name_families(placer, heading_end)
        labels = [*placer.labels, *self.point_labels, *self._label_window(placer.board)]
        if len(self.curves) < offered:
            self.placement.axes.remark(
                self.placement.ruling.frame, self.placement.cell, phrase("chart.selected_curves")
            )
        self._draw_bands()
        self._draw_grid(labels)
        for verdict in self.panel.verdicts:
            path = on_paper(self.panel, self.frame, verdict.points)
            for part in cut_out([path], grown(boxes_of(label.text for label in labels), 0.3), shortest=0.5):
                self.sheet.add(*verdict_marks(self.theme, verdict.kind, part))
        self._draw_curves(labels)
        self.readings.draw()
        if self.error_bars:
            self.sheet.stroke(Pen(0.5 * self.theme.lettering, self.theme.accent), *self.error_bars)
        for group in self.panel.marker_sets:
            points = on_paper(self.panel, self.frame, [marker.at for marker in group.markers])
            self.sheet.add(markers(self.theme, group.shape, points, group.color))
        for label in labels:
            draw_label(self.sheet, label)
        ruling = self.placement.ruling
        grid = np.array([tick.place for tick in ruling.x]), np.array([tick.place for tick in ruling.y])
        edge, unplaced = outline(self.frame, self.placement.notches), self.unplaced + self.readings.unplaced
        self.sheet.plots.append(Plot(self.panel, self.frame, edge, self.curves, labels, grid, unplaced))

    def _label_all(self, count: int) -> Placer:
        placer = self._label_some_curves() if self.placement.is_enlargement else self._label_curves()
        placer.place_leaders()
        for track in placer.unlabeled:  # a label in one unit is better than none
            if track.drawn.curve.aside and (words := self._curve_label(replace(track.drawn.curve, aside=""), count)):
                placer.retry(track, words)
        return placer

    def _places(self, axis: int, values: Sequence[float]) -> Floats:
        scale, length = ((self.panel.x.scale, self.frame.width), (self.panel.y.scale, self.frame.height))[axis]
        return scale.place(values) * length

    def _lines(self, xs: Sequence[float], ys: Sequence[float]) -> list[Floats]:
        """Lines across the frame, at distances from its left and its bottom."""
        frame = self.frame
        vertical = [line((frame.left + x, frame.bottom), (frame.left + x, frame.top)) for x in xs]
        return vertical + [line((frame.left, frame.bottom + y), (frame.right, frame.bottom + y)) for y in ys]

    def _window(self) -> Rect | None:
        """The part that is enlarged elsewhere."""
        if (part := self.panel.enlarged) is None:
            return None
        x, y = part.x.scale, part.y.scale
        corners = np.sort(on_paper(self.panel, self.frame, [(x.low, y.low), (x.high, y.high)]), axis=0)
        return Rect(*corners.ravel())

    def _placer(self) -> Placer:
        rules = [
            *self.breaks,
            *self.error_bars,
            *self.readings.lines(),
            *([self.window.outline] if self.window else []),
        ]
        marked = on_paper(self.panel, self.frame, [m.at for group in self.panel.marker_sets for m in group.markers])
        leading = [drawn for drawn in self.curves if not drawn.twin]
        bundles = [[path for d in self.curves if drawn in (d, d.twin) for path in d.paths] for drawn in leading]
        board = Board(self.frame, bundles)
        board.lines = strips(*segments(rules)[:2], 0.15)
        board.take(self.notch_boxes)
        board.take(make_boxes(marked, MARKER_RADIUS, MARKER_RADIUS))
        board.take(self.readings.dots())
        # These have few places to go, and a curve's label has many.
        self.point_labels = [*self.readings.labels(board), *self._label_points(board)]
        lines = [self._curve_label(drawn.curve, len(leading)) for drawn in leading]
        return Placer(board, leading, lines, beside=len(leading) < len(self.curves) or self.theme.is_wall)

    def _curve_label(self, curve: Curve, count: int) -> Line | None:
        size = 8.5 if count <= SPARSE and not self.placement.axes.compact else 7.5 if count <= 16 else 6.5
        size = 7.0 if self.theme.is_figure else size
        type_ = Type(
            size * self.theme.lettering * (1.1 if size > 8 and self.theme.is_wall else 1),
            self.theme.color(curve.color),
            bold=curve.key,
        )
        if not curve.label:
            return None
        words = self.sheet.setter.line(curve.label, type_)
        if curve.aside:
            words = joined(words, self.sheet.setter.line(curve.aside, Type(0.75 * type_.size, type_.color)), 1.2)
        return self._padded(words)

    def _padded(self, words: Line) -> Line:
        """A heavy or a marked line must not touch a label."""
        pad = 0.3 * self.theme.is_wall + 0.7 * bool(self.panel.verdicts)
        return replace(words, top=words.top + pad, bottom=words.bottom - pad)

    def _label_curves(self) -> Placer:
        placer, frame = self._placer(), self.frame
        for track in placer.tracks:
            if track.drawn.curve.pin and not self.placement.is_enlargement:
                axis, value = track.drawn.curve.pin
                off = np.abs(track.points[:, axis] - (frame.left, frame.bottom)[axis] - self._places(axis, [value]))
                if off.min() <= 1:
                    placer.pin(track, track.points[off.argmin()])
                else:
                    self.unplaced.append(f"the label of the curve {track.drawn.curve.name} at {value:g}, off its curve")
        guides = []
        fan = self.placement.is_enlargement and len(self.curves) > SPARSE
        if self.panel.x.scale.breaks or fan:
            ends = [*self._places(0, self.panel.x.scale.breaks), frame.width]
            guides = [Guide(0, frame.left + x - _COLUMN_BEFORE_BREAK + fan) for x in ends]
            guides.append(Guide(1, frame.bottom + _ROW_ABOVE_BOTTOM - 3.5 * fan))
        placer.place_along(guides, more_guides=not fan)
        placer.place_singly(only_keys=fan)
        return placer

    def _label_some_curves(self) -> Placer:
        """Drop curves, thin ones first and never two neighbors at a time, until the rest can all be labeled."""
        while True:
            placer = self._label_curves()
            stuck = {self.curves.index(track.drawn) for track in placer.unlabeled}
            if not stuck or len(self.curves) == 1:
                return placer
            dropped: set[int] = set()
            for index in sorted(stuck, key=lambda index: (self.curves[index].curve.key, index)):
                thin_neighbors = [
                    i for i in (index - 1, index + 1) if 0 <= i < len(self.curves) and not self.curves[i].curve.key
                ]
                if not dropped & {index - 1, index + 1}:
                    dropped.add(thin_neighbors[0] if self.curves[index].curve.key and thin_neighbors else index)
            self.curves = [drawn for index, drawn in enumerate(self.curves) if index not in dropped]

    def _name_families(self, placer: Placer, heading_end: float) -> None:
        """Beside the curves, or else anywhere in the frame, or else above it."""
        named = {family.name: family for family in reversed(self.panel.families) if family.name}
        for name, family in () if self.placement.is_enlargement else named.items():
            members = [drawn for drawn in self.curves if drawn.family is family]
            type_ = Type(
                7.5 if self.theme.is_figure else 8 if self.placement.axes.compact else 9,
                self.theme.color(family.curves[0].color),
            )
            type_ = self.theme.type(type_.size * 1.1, bold=True) if self.theme.is_wall else type_
            if placer.name_family(members, self._padded(self.sheet.setter.line(name, type_))):
                continue
            words = self.sheet.setter.line(
                self.sheet.say("curves_of", name=in_a_sentence(name)),
                replace(type_, size=7.5 * self.theme.lettering**0.5),
            )
            if label := label_anywhere(placer.board, words, np.array(self.frame.center)):
                placer.labels.append(label)
            elif not self.theme.is_wall and heading_end + words.width + 3 < min(
                [self.frame.right, *(n.left for n in self.placement.notches)]
            ):
                self.sheet.add(words.at(heading_end + 3 * (heading_end > self.frame.left), self.frame.top + 1.5))
                heading_end += words.width + 3
            elif not (
                self.theme.is_wall
                or any(other.name == name for plot in self.sheet.plots for other in plot.panel.families)
            ):
                self.unplaced.append(f'the name of the curves, "{unmarked(name)}"')

    def _label_points(self, board: Board) -> list[Label]:
        wanted = [(m.at, m.label, MARKER_RADIUS) for group in self.panel.marker_sets for m in group.markers if m.label]
        labels = []
        for at, words, radius in [*wanted, *((note.at, note.text, 0.0) for note in self.panel.notes)]:
            text = self.sheet.setter.block(words, self.theme.type(7.5 * self.theme.lettering), 42)
            if label := label_point(board, self._padded(text), on_paper(self.panel, self.frame, at)[0], radius):
                labels.append(label)
            else:
                self.unplaced.append(f'the words "{unmarked(words)}"')
        return labels

    def _label_window(self, board: Board) -> list[Label]:
        if not (self.window and self.panel.enlarged):
            return []
        letter = self.sheet.setter.line(self.panel.enlarged.tag, Type(8.5, self.theme.accent, bold=True))
        corners = self.window.outline[[0, 3, 2, 1]]
        labels = (label_point(board, letter, at, 0.3, reach) for reach in (0, np.inf) for at in corners)
        return [label for label in [next(filter(None, labels), None)] if label]

    def _draw_grid(self, labels: list[Label]) -> None:
        ruling, sheet = self.placement.ruling, self.sheet
        clear = np.concatenate(
            [grown(boxes_of(label.text for label in labels), 0.5, 0.4), grown(self.notch_boxes, 0.01)]
        )
        for weight, pen in enumerate(self.theme.grid):
            xs, ys = _ruled(self.panel.x, ruling.x, weight), _ruled(self.panel.y, ruling.y, weight)
            sheet.add(Stroke(cut_out(self._lines(xs, ys), clear), pen, f"grid-{self.panel.name}-{weight}"))
        sheet.stroke(self.theme.pen(0.7), *cut_out(self.breaks, self.notch_boxes))
        edge = Pen(
            0.6 if self.theme.is_figure else 0.8, self.theme.accent if self.placement.is_enlargement else self.theme.ink
        )
        sheet.stroke(edge, outline(self.frame, self.placement.notches))
        if self.window:
            sheet.stroke(replace(edge, color=self.theme.accent), self.window.outline)

    def _draw_curves(self, labels: list[Label]) -> None:
        for count, drawn in enumerate(self.curves):
            own: list[Text] = [label.text for label in labels if label.curve is (drawn.twin or drawn)]
            pen, name = curve_pen(self.theme, drawn.family, drawn.curve), f"curve-{self.panel.name}-{count + 1}"
            for number, caution in enumerate(sorted({"", *drawn.curve.cautions})):
                paths = [path for path, why in zip(drawn.paths, drawn.curve.cautions, strict=True) if why == caution]
                if not paths:
                    continue
                paths = cut_out(paths, grown(boxes_of(own), 0.5, 0.0), shortest=0.0)
                ending = ("", "-doubtful", f"-doubtful-{number}")[min(number, 2)]
                self.sheet.add(Stroke(paths, doubted(pen, self.sheet.doubt_styles, caution), name + ending))

    def _draw_bands(self) -> None:
        for curve in (drawn.curve for drawn in self.curves if drawn.curve.band):
            outlines = [on_paper(self.panel, self.frame, outline) for outline in curve.band]
            self.sheet.add(Patch(outlines, self.theme.color(curve.color) + BAND_OPACITY))
