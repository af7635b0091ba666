"""An axis as the sheet prints it: its title, its ticks, and the second scale on the frame's other side."""

from dataclasses import replace

from chartgen.markup import Markup
from chartgen.scene.chart.axes import Gauge, ticks_of
from chartgen.scene.data import Axis
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec import axes
from chartgen.spec.setting import Setting, located
from chartgen.units import Unit

_UNITS_IN_QUARTERS = ("h", "in")


def printed_axis(setting: Setting, key: str, gauge: Gauge, words: Vocabulary) -> Axis:
    """Describe a panel's axis. `key` is "x" or "y"."""
    stated = setting.x if key == "x" else setting.y
    with located(setting.loaded, setting.path_of(key)):
        title = _title(stated, gauge.unit, words)
    with located(setting.loaded, setting.path_of(key, "tick_step")):
        ticks = ticks_of(stated, gauge)
    usual_grid = "major" if setting.loaded.spec.page.theme == "figure" else "fine"
    axis = Axis(
        name=stated.var,
        column=words.column(stated.var, gauge.unit),
        scale=gauge.scale,
        title=title,
        symbol=_with_unit(words.symbol(stated.var), words.unit_name(gauge.unit)),
        quarters=_is_in_quarters(gauge.unit, words),
        ticks=ticks,
        grid=stated.grid or usual_grid,
    )
    if second_unit := _second_unit(stated, gauge, words):
        return replace(axis, second=_second_axis(stated, gauge, second_unit, words))
    if words.plain:  # a wall chart repeats the numbers
        return replace(axis, second=replace(axis, title="", symbol=""))
    return axis


def _title(stated: axes.Axis, unit: Unit, words: Vocabulary) -> Markup:
    if stated.title is None:
        return words.axis_title(stated.var, unit)
    # A spec's own title still gets the unit, which `--units` may have changed.
    title, unit_name = words.fill(stated.title), words.unit_name(unit)
    has_the_unit = f"({unit_name})" in title or f"({unit.label})" in title
    return title if has_the_unit else _with_unit(title, unit_name)


def _with_unit(text: Markup, unit_name: Markup) -> Markup:
    return f"{text}  ({unit_name})" if unit_name else text


def _is_in_quarters(unit: Unit, words: Vocabulary) -> bool:
    return words.plain and unit.label in _UNITS_IN_QUARTERS


def _second_unit(stated: axes.Axis, gauge: Gauge, words: Vocabulary) -> Unit | None:
    if stated.second_unit:
        for unit in (stated.second_unit, stated.typed_unit):  # `--units` may have swapped the two
            if unit != gauge.unit:
                return unit
    return words.display.other(stated.var, gauge.unit) if words.plain else None


def _second_axis(stated: axes.Axis, gauge: Gauge, unit: Unit, words: Vocabulary) -> Axis:
    title = words.short_title(stated.var) if stated.title is None else words.fill(stated.title)
    unit_name = words.unit_name(unit)
    return Axis(
        name=stated.var,
        column=f"{stated.var} [{unit.label}]",
        scale=gauge.converted(unit),
        title=f"{title} ({unit_name})",
        symbol=unit_name,
        quarters=_is_in_quarters(unit, words),
    )
