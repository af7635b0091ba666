"""What a scene holds. Numbers are in the units of their axes, and no part has a place on paper yet."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

from chartgen.errors import Diagnostic
from chartgen.markup import Markup
from chartgen.models.value import Value
from chartgen.physics.arrays import Floats
from chartgen.scene.nomogram.data import Nomogram
from chartgen.scene.scale import Scale

Pair = tuple[float, float]
Pixels = NDArray[np.uint8]  # rows from the top, of gray or of red, green and blue

# The verdicts under a rule.
MEETS = "meets"
FAILS = "fails"
UNJUDGED = "unjudged"


@dataclass(frozen=True)
class Axis:
    """One scale of a panel, with its words."""

    name: str
    column: str  # its heading in a CSV
    scale: Scale
    title: Markup
    symbol: Markup
    quarters: bool = False  # people divide its unit into quarters, as they do an hour or an inch
    second: "Axis | None" = None  # for the frame's other side; it has no title if its unit is the same
    ticks: tuple[float, ...] = ()  # those that the spec sets
    grid: str = "fine"  # or "major" or "none"


@dataclass(frozen=True, eq=False)
class Curve:
    """One curve, as far as it lies inside the frame."""

    pieces: tuple[Floats, ...]  # runs of (x, y), in the axes' units
    cautions: tuple[str, ...]  # for each piece, why it is outside the model's valid range, or ""
    fixed: Mapping[str, Value]  # by CSV column
    label: Markup | None
    name: str  # how a message refers to it
    color: int | str  # an index into the theme's palette, or the spec's own
    key: bool = False  # it is drawn heavier, and labeled first
    pin: tuple[int, float] | None = None  # the axis (0 or 1) and the value at which the spec wants the label
    aside: Markup = ""  # the label in the other system of units
    band: tuple[Floats, ...] = ()  # closed outlines of where it may lie
    warmth: float | None = None  # the temperature that sets it apart from the others, in °C


@dataclass(frozen=True, eq=False)
class Family:
    """The curves of one layer."""

    layer: int  # counted from 1
    curves: tuple[Curve, ...]
    column: str | None  # of the variable that differs from curve to curve
    y_column: str
    name: Markup | None
    style: str
    legend: Markup | None
    width: float | None = None  # the spec's own, in points
    variable: str = ""  # the name of the one in `column`


@dataclass(frozen=True)
class Marker:
    at: Pair
    fixed: Mapping[str, Value]
    label: Markup | None
    error: Pair = (0.0, 0.0)  # how far its bars reach to each side


@dataclass(frozen=True)
class MarkerSet:
    """The marked points of one layer."""

    layer: int  # counted from 1
    markers: tuple[Marker, ...]
    y_column: str
    shape: str
    legend: Markup | None
    color: str | None = None  # the spec's own


@dataclass(frozen=True, eq=False)
class Verdict:
    """A stretch of a curve, and whether it meets the rule."""

    curve: Curve
    points: Floats  # rows of (x, y)
    kind: str  # MEETS, FAILS or UNJUDGED


@dataclass(frozen=True)
class Note:
    """Words that point to a place on a chart."""

    at: Pair
    text: Markup


@dataclass(frozen=True)
class Interval:
    """A dimension line for the distance along x between two points."""

    start: Pair
    end: Pair
    text: Markup


@dataclass(frozen=True, eq=False)
class Example:
    """A worked example, which is traced on the chart with arrows."""

    at: Pair
    answer_axis: int | None  # 0 for x and 1 for y; None if the answer is the curve
    labels: tuple[Markup, ...]  # for x, y and the curve
    curve: tuple[Floats, ...]  # a short stretch of its own, if it lies between the drawn curves
    printed_at: Pair | None  # where a source read the chart, if that is elsewhere
    caption: Markup
    answers: Markup
    safe_side: int  # 1 if a greater answer is the safer, −1 if a smaller one is, else 0
    table: tuple[tuple[Markup, ...], ...]  # rows of symbols, computed and printed values
    passing: str = ""  # where its answer is a rule's limit: "at_most", "at_least", "exactly" or "share"


@dataclass(frozen=True)
class Column:
    """One column of a table, for an engineer's sheet and for a CSV."""

    name: str  # in a CSV
    title: Markup
    conditions: Markup
    symbol: Markup
    values: tuple[Value, ...]
    texts: tuple[Markup, ...]


@dataclass(frozen=True)
class Box:
    """One cell or heading of a look-up table."""

    value: Markup
    aside: Markup = ""  # in smaller type
    verdict: str = ""  # MEETS, FAILS or UNJUDGED, if it is judged


@dataclass(frozen=True)
class LookUp:
    """A table in the form that a wall sheet has."""

    row_title: Markup
    top_title: Markup  # over all the columns
    row_headings: tuple[Box, ...]
    column_headings: tuple[Box, ...]
    rows: tuple[tuple[Box, ...], ...]


@dataclass(frozen=True)
class Fact:
    """Something that stands large on a wall sheet, under its caption."""

    caption: Markup
    value: Markup
    aside: Markup = ""  # the value in the other system of units


@dataclass(frozen=True)
class Limits:
    """The limits that stand large on a wall sheet."""

    heading: Markup
    facts: tuple[Fact, ...]
    passes: bool  # whether what lies within them passes; a rule's own limits give no verdict


@dataclass(frozen=True)
class Card:
    """The limit for one product or chiller."""

    title: Markup
    conditions: Markup
    limit: Fact | None  # None where no safe one was found


@dataclass(frozen=True, eq=False)
class Panel:
    """One pair of axes, with all that is drawn between them."""

    name: str
    tag: str  # printed before the heading
    heading: Markup
    x: Axis
    y: Axis
    families: tuple[Family, ...]
    marker_sets: tuple[MarkerSet, ...] = ()
    notes: tuple[Note, ...] = ()
    intervals: tuple[Interval, ...] = ()
    examples: tuple[Example, ...] = ()
    verdicts: tuple[Verdict, ...] = ()
    limits: Limits | None = None  # where its curves meet the rule, in words
    enlarged: "Panel | None" = None  # a part of it at a larger scale
    span: int = 1  # the rows of panels that it takes


@dataclass(frozen=True)
class Step:
    """One of the numbered steps that tell how to read a wall sheet."""

    heading: Markup
    text: Markup
    example: Markup
    outcomes: Mapping[str, Markup] = field(default_factory=dict)  # what passes and what fails, by the verdict


@dataclass(frozen=True)
class Sketch:
    """A small drawing of the body, with the points that the sheet is about."""

    shape: str
    points: Mapping[float | str, Markup]  # by position, from 0 at the center to 1 at the surface
    coordinate: str  # "position" or "depth" if an arrow measures the point
    labels: Mapping[str, Markup]
    faces: str = "both"
    heated: bool | None = None  # None where the sheet holds for heating and cooling alike
    aspect: float | None = None  # a can's height over its diameter, if the sheet has only one
    places: Mapping[str, Markup] = field(default_factory=dict)  # a can's named points, in place of `points`
    on_belt: bool = False


@dataclass(frozen=True, eq=False)
class Scene:
    """All that one sheet shows. It has panels, a table, cards or a nomogram."""

    title: Markup
    subtitle: Markup
    sketches: tuple[Sketch, ...]
    footer: Mapping[str, Markup]  # by heading
    columns: int | None  # of panels
    panels: tuple[Panel, ...] = ()
    table: tuple[Column, ...] = ()
    nomogram: Nomogram | None = None
    look_up: LookUp | None = None
    cards: tuple[Card, ...] = ()
    conditions: tuple[Fact, ...] = ()  # what must be true for a wall sheet to hold
    limits: Limits | None = None
    steps: tuple[Step, ...] = ()  # a nomogram's own come before these
    warning: Markup = ""
    fields: Mapping[str, Markup] = field(default_factory=dict)  # of the title block, if the sheet has one
    link: str = ""
    logo: Pixels | None = None
    warnings: tuple[Diagnostic, ...] = ()
    name: Markup = ""  # its title, even where that is not printed
    caption: str = ""  # all its words, for a sheet that prints only some
