"""Themes: type, line weights and colors. Sizes are in points on A4."""

from dataclasses import dataclass, replace

MM_PER_PT = 25.4 / 72
MARGIN = 10.0  # mm
SMALLEST_TYPE = 6.0  # pt
SMALL_PRINT = 6.4  # pt, which is 18 on A1
_SMALLEST_IN_A_JOURNAL = 7.0  # pt

WHITE = "#ffffff"
WARNING_FILL = "#ffd84d"
GREEN = "#00775a"  # on a wall, says that something passes
RED = "#b5380c"  # on a wall, says that something fails


@dataclass(frozen=True)
class Type:
    size: float  # pt
    color: str
    bold: bool = False


@dataclass(frozen=True)
class Pen:
    width: float  # pt
    color: str
    style: str = "solid"


@dataclass(frozen=True)
class Theme:
    ink: str
    soft_ink: str  # for words of less weight
    accent: str  # for worked examples, markers and enlargements
    body_fill: str  # of the body in a sketch
    band_fill: str  # behind the rows and headings of a table
    palette: tuple[str, ...]  # for curves
    grid: tuple[Pen, Pen, Pen]  # for fine, medium and heavy lines
    thin_curve: float  # pt
    key_curve: float  # pt
    lettering: float = 1.0  # how much larger than on a desk sheet the numbers and titles are
    margin: float = MARGIN
    is_wall: bool = False
    is_figure: bool = False

    @property
    def has_color(self) -> bool:
        return len(self.palette) > 1

    def color(self, index: int | str) -> str:
        """Return a color of the palette by its index. A spec's own color stands, unless the theme has only black."""
        if isinstance(index, str):
            return index if self.has_color else self.ink
        return self.palette[index % len(self.palette)]

    def sparing_its_accent(self) -> "Theme":
        """Return the theme with the accent last in its palette, so that no curve looks like a marker or an example."""
        others = [color for color in self.palette if color != self.accent]
        accents = [color for color in self.palette if color == self.accent]
        return replace(self, palette=(*others, *accents))

    def sparing_green_and_red(self) -> "Theme":
        """Return the theme without those two in its palette, for a wall sheet on which they say pass and fail."""
        return replace(self, palette=tuple(color for color in self.palette if color not in (GREEN, RED)))

    def at_least(self, size: float) -> float:
        """Return a type size, raised in a figure to the least that journals take."""
        return max(size, _SMALLEST_IN_A_JOURNAL) if self.is_figure else size

    def type(self, size: float, bold: bool = False) -> Type:
        return Type(size, self.ink, bold)

    def soft_type(self, size: float) -> Type:
        return Type(size, self.soft_ink)

    def pen(self, width: float, style: str = "solid") -> Pen:
        return Pen(width, self.ink, style)


_PRINT = Theme(
    ink="#16191d",
    soft_ink="#444c56",
    accent=RED,
    body_fill="#e3eaf3",
    band_fill="#f0f3f7",
    # The hues of Okabe and Ito (2008), darkened so that small labels stay readable in them.
    palette=("#123c73", RED, GREEN, "#8c3f86", "#8f6200", "#0a74b3"),
    grid=(Pen(0.2, "#c8cdd2"), Pen(0.3, "#a6acb3"), Pen(0.45, "#80878f")),
    thin_curve=0.45,
    key_curve=0.85,
)
# A photocopier drops pale gray, so this grid is dark and fine, and the curves are heavier to stand out from it.
_MONO = replace(
    _PRINT,
    ink="#000000",
    soft_ink="#000000",
    accent="#000000",
    body_fill=WHITE,
    band_fill=WHITE,
    palette=("#000000",),
    grid=(Pen(0.13, "#777777"), Pen(0.22, "#555555"), Pen(0.35, "#333333")),
    thin_curve=0.6,
    key_curve=1.1,
)
_WALL = replace(
    _PRINT,
    ink="#14202e",
    accent="#14202e",  # the curves have all the colors
    palette=("#123c73", "#0a74b3", GREEN, "#a36a00", RED, "#8c3f86"),
    grid=(Pen(0.16, "#dde1e5"), Pen(0.32, "#a6acb3"), Pen(0.53, "#80878f")),
    thin_curve=1.1,
    key_curve=2.1,
    lettering=1.4,
    is_wall=True,
)
_FIGURE = replace(
    _PRINT,
    grid=(Pen(0.2, "#e3e6e9"), Pen(0.25, "#d0d4d9"), Pen(0.25, "#d0d4d9")),
    thin_curve=0.5,
    key_curve=0.9,
    margin=1.0,
    is_figure=True,
)
THEMES = {"print": _PRINT, "mono": _MONO, "wall": _WALL, "figure": _FIGURE}
