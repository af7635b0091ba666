"""Decide which words a panel carries inside its frame, and what gives way when they do not all fit."""

from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np

from chartgen.language import in_a_sentence
from chartgen.layout.chart.placement import Placement
from chartgen.layout.chart.readings import Readings
from chartgen.layout.geometry import make_boxes, strips_along
from chartgen.layout.labels.board import Board
from chartgen.layout.labels.callouts import label_anywhere, label_point
from chartgen.layout.labels.placing import SPARSE, Placer
from chartgen.layout.labels.spots import COLUMN, ROW, Guide, Track
from chartgen.layout.labels.twins import bundled
from chartgen.layout.marks import MARKER_RADIUS, all_markers, error_bars, marker_points
from chartgen.layout.sheet import DrawnCurve, Label, on_paper
from chartgen.layout.theme import Type
from chartgen.layout.typeset import Line, joined
from chartgen.markup import Markup, unmarked
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Curve, Family

_MOST_STUCK = 12  # more curves than these without a label are simply too many
_BUNDLE_WIDTHS = (0.6, 1.5, 4.0)  # mm within which curves may share a label
_NOTE_WIDTH = 42  # mm

# The places of the guides in mm, before each break of the x axis and above the frame's bottom:
_COLUMN_BEFORE_BREAK, _ROW_ABOVE_BOTTOM = 5.0, 8.0
_COLUMN_NEARER_IN_A_FAN, _ROW_LOWER_IN_A_FAN = 1.0, 3.5


class Labeler:
    """Places the labels of one panel.

    After `place_labels`, `curves` has the curves to draw, since some may have been dropped or made to share a label,
    and `unplaced` describes the other words that found no room.
    """

    def __init__(self, placement: Placement, curves: list[DrawnCurve], readings: Readings) -> None:
        self.curves = curves
        self.unplaced: list[str] = []
        self._placement = placement
        self._readings = readings
        self._sheet = placement.axes.sheet
        self._theme = self._sheet.theme
        self._panel = placement.axes.panel
        self._frame = placement.frame
        self._offered = len(curves)
        self._point_labels: list[Label] = []
        self._unplaced_readings: list[str] = []

    def place_labels(self, heading_end: float) -> list[Label]:
        """Return the labels. The line above the frame is free from x = `heading_end`, for a family's name."""
        placer = self._label_all()
        if not self._placement.is_enlargement:
            if 0 < len(placer.unlabeled) <= _MOST_STUCK:
                placer = self._label_in_bundles([track.drawn for track in placer.unlabeled])
            self._name_families(placer, heading_end)
        self.unplaced += self._unplaced_readings
        labels = [*placer.labels, *self._point_labels]
        if letter := self._label_window(placer.board):
            labels.append(letter)
        return labels

    def _label_all(self) -> Placer:
        placer = self._label_a_selection() if self._placement.is_enlargement else self._label_curves()
        placer.place_leaders()
        for track in placer.unlabeled:  # a label in one unit is better than none
            curve = track.drawn.curve
            if curve.aside and (words := self._curve_label(replace(curve, aside=""), self._offered)):
                placer.retry(track, words)
        return placer

    def _label_in_bundles(self, stuck: Collection[DrawnCurve]) -> Placer:
        """Start again with ever wider bundles of curves that share a label, until each curve has one."""
        single_curves = self.curves
        for width in _BUNDLE_WIDTHS:
            self.curves = bundled(single_curves, stuck, width, self._sheet.say)
            self.unplaced.clear()
            self._unplaced_readings.clear()
            placer = self._label_all()
            if not placer.unlabeled:
                break
        return placer

    def _label_a_selection(self) -> Placer:
        """Drop curves until the rest can all be labeled. Only an enlargement may, as its chart shows them all."""
        while True:
            placer = self._label_curves()
            stuck = [self.curves.index(track.drawn) for track in placer.unlabeled]
            if not stuck or len(self.curves) == 1:
                return placer
            dropped = _curves_to_drop([drawn.curve.key for drawn in self.curves], stuck)
            self.curves = [drawn for index, drawn in enumerate(self.curves) if index not in dropped]

    def _label_curves(self) -> Placer:
        """Label the points and the curves on a fresh board, as far as that goes without leaders to the curves."""
        placer = self._fresh_placer()
        if not self._placement.is_enlargement:
            for track in placer.tracks:
                if track.drawn.curve.pin:
                    self._pin(placer, track, *track.drawn.curve.pin)
        is_a_fan = self._placement.is_enlargement and len(self.curves) > SPARSE
        placer.place_along(self._guides(is_a_fan), more_guides=not is_a_fan)
        placer.place_singly(only_keys=is_a_fan)
        return placer

    def _fresh_placer(self) -> Placer:
        paths_by_bearer: dict[DrawnCurve, list[Floats]] = {drawn: [] for drawn in self.curves if not drawn.twin}
        for drawn in self.curves:
            if drawn.label_bearer in paths_by_bearer:
                paths_by_bearer[drawn.label_bearer] += drawn.paths
        board = Board(self._frame, list(paths_by_bearer.values()))
        self._reserve_marks(board)
        # Points come first: their labels have few places to go, and a curve's label has many.
        self._point_labels = [*self._readings.labels(board, self._unplaced_readings), *self._label_points(board)]
        bearers = list(paths_by_bearer)
        lines = [self._curve_label(drawn.curve, len(bearers)) for drawn in bearers]
        has_twins = len(bearers) < len(self.curves)
        return Placer(board, bearers, lines, beside=has_twins or self._theme.is_wall)

    def _reserve_marks(self, board: Board) -> None:
        """Tell the board of all that is drawn in the frame besides the curves and the grid."""
        placement = self._placement
        lines = [*placement.break_lines, *error_bars(self._theme, self._panel, self._frame), *self._readings.lines()]
        if placement.window:
            lines.append(placement.window.outline)
        board.lines = strips_along(lines, 0.15)
        marked = on_paper(self._panel, self._frame, marker_points(self._panel))
        board.take(placement.notch_boxes)
        board.take(make_boxes(marked, MARKER_RADIUS, MARKER_RADIUS))
        board.take(self._readings.dots())

    def _pin(self, placer: Placer, track: Track, axis: int, value: float) -> None:
        """Label a curve where it has this value on an axis, as the spec asks."""
        frame, panel = self._frame, self._panel
        if axis == 0:
            misses = np.abs(track.points[:, 0] - frame.left - panel.x.scale.place([value]) * frame.width)
        else:
            misses = np.abs(track.points[:, 1] - frame.bottom - panel.y.scale.place([value]) * frame.height)
        if misses.min() <= 1:
            placer.pin(track, track.points[misses.argmin()])
        else:
            self.unplaced.append(f"the label of the curve {track.drawn.curve.name} at {value:g}, off its curve")

    def _guides(self, is_a_fan: bool) -> list[Guide]:
        """Return the guides of a Heisler chart and its enlargement. Other charts leave them to the placer."""
        frame, scale = self._frame, self._panel.x.scale
        if not scale.breaks and not is_a_fan:
            return []
        nearer, lower = (_COLUMN_NEARER_IN_A_FAN, _ROW_LOWER_IN_A_FAN) if is_a_fan else (0.0, 0.0)
        ends = [*(scale.place(scale.breaks) * frame.width), frame.width]
        columns = [Guide(COLUMN, frame.left + end - _COLUMN_BEFORE_BREAK + nearer) for end in ends]
        return [*columns, Guide(ROW, frame.bottom + _ROW_ABOVE_BOTTOM - lower)]

    def _curve_label(self, curve: Curve, curve_count: int) -> Line | None:
        if not curve.label:
            return None
        type_ = Type(self._label_size(curve_count), self._theme.color(curve.color), bold=curve.key)
        words = self._sheet.setter.line(curve.label, type_)
        if curve.aside:
            words = joined(words, self._sheet.setter.line(curve.aside, Type(0.75 * type_.size, type_.color)), 1.2)
        return self._padded(words)

    def _label_size(self, curve_count: int) -> float:
        lettering = self._theme.lettering
        if self._theme.is_figure:
            return 7.0 * lettering
        if curve_count <= SPARSE and not self._placement.axes.compact:
            return 8.5 * lettering * (1.1 if self._theme.is_wall else 1)
        return (7.5 if curve_count <= 16 else 6.5) * lettering

    def _padded(self, words: Line) -> Line:
        """Make a label taller, so that a wall's heavy curve, or the tint of a verdict, does not touch it."""
        pad = 0.0
        if self._theme.is_wall:
            pad += 0.3
        if self._panel.verdicts:
            pad += 0.7
        return replace(words, top=words.top + pad, bottom=words.bottom - pad)

    def _name_families(self, placer: Placer, heading_end: float) -> None:
        """Write each family's variable beside its curves, or else anywhere in the frame, or else above the frame."""
        first_with_name = {family.name: family for family in reversed(self._panel.families) if family.name}
        right_end = min([self._frame.right, *(notch.left for notch in self._placement.notches)])
        for name, family in first_with_name.items():
            type_ = self._name_type(family)
            members = [drawn for drawn in self.curves if drawn.family is family]
            if placer.name_family(members, self._padded(self._sheet.setter.line(name, type_))):
                continue
            sentence = self._sheet.say("curves_of", name=in_a_sentence(name))
            words = self._sheet.setter.line(sentence, replace(type_, size=7.5 * self._theme.lettering**0.5))
            if label := label_anywhere(placer.board, words, np.array(self._frame.center)):
                placer.labels.append(label)
            elif self._theme.is_wall:
                continue  # its steps name the curves
            elif heading_end + words.width + 3 < right_end:
                gap = 3 if heading_end > self._frame.left else 0
                self._sheet.add(words.at(heading_end + gap, self._frame.top + 1.5))
                heading_end += words.width + 3
            elif not self._is_in_an_earlier_panel(name):
                self.unplaced.append(f'the name of the curves, "{unmarked(name)}"')

    def _name_type(self, family: Family) -> Type:
        theme = self._theme
        size = 8.0 if self._placement.axes.compact else 9.0
        if theme.is_wall:
            return theme.type(size * 1.1, bold=True)
        return Type(7.5 if theme.is_figure else size, theme.color(family.curves[0].color))

    def _is_in_an_earlier_panel(self, name: Markup) -> bool:
        return any(family.name == name for plot in self._sheet.plots for family in plot.panel.families)

    def _label_points(self, board: Board) -> list[Label]:
        """Label the markers and write the notes."""
        wanted = [(marker.at, marker.label, MARKER_RADIUS) for marker in all_markers(self._panel) if marker.label]
        wanted += [(note.at, note.text, 0.0) for note in self._panel.notes]
        labels = []
        for at, text, radius in wanted:
            words = self._sheet.setter.block(text, self._theme.type(7.5 * self._theme.lettering), _NOTE_WIDTH)
            if label := label_point(board, self._padded(words), on_paper(self._panel, self._frame, at)[0], radius):
                labels.append(label)
            else:
                self.unplaced.append(f'the words "{unmarked(text)}"')
        return labels

    def _label_window(self, board: Board) -> Label | None:
        """Put the enlargement's letter at a corner of its window, on a leader only if no corner has room."""
        window, enlarged = self._placement.window, self._panel.enlarged
        if window is None or enlarged is None:
            return None
        letter = self._sheet.setter.line(enlarged.tag, Type(8.5, self._theme.accent, bold=True))
        lower_left, lower_right, upper_right, upper_left, _ = window.outline
        for reach in (0, np.inf):
            for corner in (lower_left, upper_left, upper_right, lower_right):
                if label := label_point(board, letter, corner, 0.3, reach):
                    return label
        return None


def _curves_to_drop(is_key: Sequence[bool], stuck: Sequence[int]) -> set[int]:
    """Choose the curves to leave out, by index: thin ones first, and never two neighbors at a time.

    A key curve that is stuck without a label stays if a thin neighbor can go in its place.
    """
    thin_first = sorted(stuck, key=lambda index: (is_key[index], index))
    dropped: set[int] = set()
    for index in thin_first:
        neighbors = [other for other in (index - 1, index + 1) if 0 <= other < len(is_key)]
        if dropped.intersection(neighbors):
            continue
        thin_neighbors = [other for other in neighbors if not is_key[other]]
        dropped.add(thin_neighbors[0] if is_key[index] and thin_neighbors else index)
    return dropped
