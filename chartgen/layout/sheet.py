"""A finished layout: what the renderer draws, and what the audit and the CSV read."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.errors import Diagnostic
from chartgen.language import current_language
from chartgen.layout.geometry import Rect, line
from chartgen.layout.theme import Pen, Theme
from chartgen.layout.typeset import Text, Typesetter
from chartgen.physics.arrays import Floats
from chartgen.scene.data import Column, Curve, Family, Panel, Pixels
from chartgen.spec.wording import Wording

if TYPE_CHECKING:
    from chartgen.layout.nomogram.geometry.shape import Shape


@dataclass(frozen=True, eq=False)
class Stroke:
    """Lines that are drawn with one pen."""

    paths: Sequence[Floats]
    pen: Pen
    name: str = ""  # its id in an SVG


@dataclass(frozen=True, eq=False)
class Patch:
    """Filled shapes, with an edge if there is a pen."""

    outlines: Sequence[Floats]
    fill: str
    pen: Pen | None = None


@dataclass(frozen=True, eq=False)
class Picture:
    pixels: Pixels
    box: Rect


Item = Stroke | Patch | Picture | Text


class Block(NamedTuple):
    """Items that belong together, and the heights between which they stand."""

    items: list[Item]
    bottom: float
    top: float


@dataclass(frozen=True, eq=False)
class DrawnCurve:
    family: Family
    curve: Curve
    paths: Sequence[Floats]  # the curve's pieces in mm, before any label is cut out
    twin: "DrawnCurve | None" = None  # an earlier curve, close beside this one, whose label serves both

    @property
    def label_bearer(self) -> "DrawnCurve":
        """The curve whose label stands for this one: its twin, or else itself."""
        return self.twin or self


@dataclass(frozen=True, eq=False)
class Label:
    """Words inside a frame. A leader ties them to their curve; without one they must be nearest to it."""

    text: Text
    curve: DrawnCurve | None = None
    leader: Floats | None = None
    step: int = 0  # the number in a badge at its start


@dataclass(frozen=True, eq=False)
class Plot:
    """A panel as it was drawn."""

    panel: Panel
    frame: Rect
    outline: Floats  # of the frame, around its notches
    curves: Sequence[DrawnCurve]
    labels: Sequence[Label]
    grid: tuple[Floats, Floats]  # the places of the vertical and of the horizontal lines
    unplaced: Sequence[str]  # words other than curves' labels for which there was no room


class ScaleTick(NamedTuple):
    """A tick of a nomogram, where it meets its scale."""

    scale: str
    value: float | str
    x: float
    y: float


class ScaleLine(NamedTuple):
    """A nomogram's scale, for the audit and for reading it on a screen. Each array has a row for each point."""

    name: str
    path: Floats
    ticks: Floats
    numbered: Floats  # the ticks that have a number
    is_discrete: bool
    title: str = ""
    unit: str = ""
    values: Sequence[float] = ()  # at its ticks; none for a scale of words
    variable: str = ""  # `name` may have a number after it, if the variable is read twice


@dataclass(eq=False)
class Sheet:
    """One page. Its `items` are in the order of drawing, and the other lists say what they mean.

    Lengths are multiplied by `zoom` on paper, which is how lettering and lines grow on large sheets.
    """

    title: str
    width: float
    height: float
    zoom: float
    theme: Theme
    setter: Typesetter
    say: Wording = field(default_factory=lambda: Wording({}))
    items: list[Item] = field(default_factory=list)
    plots: list[Plot] = field(default_factory=list)
    table: Sequence[Column] = ()
    ticks: list[ScaleTick] = field(default_factory=list)
    scales: list[ScaleLine] = field(default_factory=list)
    straightedges: list[Floats] = field(default_factory=list)  # the two ends of each laying of the worked example
    caution_styles: dict[str, str] = field(default_factory=dict)  # the line style of each caution
    shape: "Shape | None" = None  # of a nomogram, as it is drawn
    warnings: list[Diagnostic] = field(default_factory=list)
    faults: list[Diagnostic] = field(default_factory=list)  # about words outside a plot that found no room
    caption: str = ""
    editable_text: bool = False  # its SVG has real text in place of outlines
    language: str = field(default_factory=lambda: current_language().code)

    def add(self, *items: Item) -> None:
        self.items += items

    def stroke(self, pen: Pen, *paths: Floats) -> None:
        self.add(Stroke(paths, pen))

    def arrow(self, pen: Pen, start: ArrayLike, end: ArrayLike, head: float = 1.3) -> None:
        """Draw an arrow from `start` to `end`, with a head that is `head` mm long."""
        tail, tip = line(start, end)
        back = (tail - tip) / np.hypot(*(tail - tip)) * head
        sideways = np.array([-back[1], back[0]]) * 0.27
        self.stroke(pen, line(tail, tip + back * 0.9))
        self.add(Patch([line(tip, tip + back + sideways, tip + back - sideways)], pen.color))

    @property
    def texts(self) -> list[Text]:
        return [item for item in self.items if isinstance(item, Text)]


def on_paper(panel: Panel, frame: Rect, points: ArrayLike) -> Floats:
    """Return the places in mm of points that are given in the units of a panel's axes, with a row for each."""
    x, y = np.asarray(points, dtype=float).reshape(-1, 2).T
    if not x.size:
        return np.empty((0, 2))
    across = frame.left + frame.width * panel.x.scale.place(x)
    up = frame.bottom + frame.height * panel.y.scale.place(y)
    return np.column_stack([across, up])
