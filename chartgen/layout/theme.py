"""Themes: type, line weights and colors. Sizes are in points on A4."""

from dataclasses import dataclass, replace

MM_PER_PT = 25.4 / 72
MARGIN = 10.0
SMALLEST_TYPE = 6.0
WARNING_FILL = "#ffd84d"


@dataclass(frozen=True)
class Type:
    size: float
    color: str
    bold: bool = False


@dataclass(frozen=True)
class Pen:
    width: float
    color: str
    style: str = "solid"


@dataclass(frozen=True)
class Theme:
    ink: str
    soft_ink: str
    accent: str
    body_fill: str
    band_fill: str
    palette: tuple[str, ...]
    grid: tuple[Pen, Pen, Pen]
    thin_curve: float
    key_curve: float
    lettering: float = 1.0  # how much larger than on a desk sheet the numbers and titles are
    margin: float = MARGIN
    is_wall: bool = False
    is_figure: bool = False

    def color(self, index: int | str) -> str:
        """One of the palette's. A spec's own color stands, except in a theme that has only black."""
        if isinstance(index, str):
            return index if len(self.palette) > 1 else self.ink
        return self.palette[index % len(self.palette)]

    def sparing_its_accent(self) -> "Theme":
        """For a sheet with markers, a worked example or an enlargement, whose color no curve should share."""
        return replace(self, palette=tuple(sorted(self.palette, key=lambda color: color == self.accent)))

    def sparing_green_and_red(self) -> "Theme":
        """For a wall sheet on which those two say pass and fail."""
        return replace(self, palette=tuple(color for color in self.palette if color not in ("#00775a", "#b5380c")))

    def at_least(self, size: float) -> float:
        """Journals take no type under 7 pt."""
        return max(size, 7.0) if self.is_figure else size

    def type(self, size: float, bold: bool = False) -> Type:
        return Type(size, self.ink, bold)

    def soft_type(self, size: float) -> Type:
        return Type(size, self.soft_ink)

    def pen(self, width: float, style: str = "solid") -> Pen:
        return Pen(width, self.ink, style)


_PRINT = Theme(
    ink="#16191d",
    soft_ink="#444c56",
    accent="#b5380c",
    body_fill="#e3eaf3",
    band_fill="#f0f3f7",
    # The hues of Okabe and Ito (2008), darkened so that small labels stay readable in them.
    palette=("#123c73", "#b5380c", "#00775a", "#8c3f86", "#8f6200", "#0a74b3"),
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
    body_fill="#ffffff",
    band_fill="#ffffff",
    palette=("#000000",),
    grid=(Pen(0.13, "#777777"), Pen(0.22, "#555555"), Pen(0.35, "#333333")),
    thin_curve=0.6,
    key_curve=1.1,
)
_WALL = replace(
    _PRINT,
    ink="#14202e",
    accent="#14202e",  # the curves have all the colors
    palette=("#123c73", "#0a74b3", "#00775a", "#a36a00", "#b5380c", "#8c3f86"),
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
