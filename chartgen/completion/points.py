"""The points of a layer of markers: its own and those of its file, with their error bars."""

from pathlib import Path

from chartgen.completion.point_files import MarkedAxis, PointFile
from chartgen.errors import InputError
from chartgen.language import say
from chartgen.spec.fields import read_difference
from chartgen.spec.layers import Markers, Point
from chartgen.spec.setting import Setting


def points_of(setting: Setting, markers: Markers) -> tuple[list[Point], list[str]]:
    """Return all the points of a layer, and the warnings about its file."""
    axes = _marked_axes(setting, markers)
    file = PointFile(Path(markers.file), axes, markers.log) if markers.file else None
    points = list(markers.points)
    if file:
        points += file.points()
    for axis in axes:
        if axis.error is None or (file and file.has_column(axis.error)):
            continue
        for_all = {axis.variable.name: read_difference(axis.variable, axis.error, axis.unit)}
        points = [point.model_copy(update={"error": for_all | point.error}) for point in points]
    return points, file.warnings if file else []


def _marked_axes(setting: Setting, markers: Markers) -> list[MarkedAxis]:
    call = setting.call(markers)
    headings = {call.model.variable(typed).name: heading for typed, heading in markers.headings.items()}
    errors = {call.model.variable(typed).name: error for typed, error in markers.error.items()}
    for name in (*headings, *errors):
        if name not in (call.x, call.y):
            raise InputError(say("markers.on_no_axis", name=name))
    axes = []
    for letter, name, stated in (("x", call.x, setting.x), ("y", call.y, setting.y)):
        variable = call.model.by_name[name]
        unit = stated.typed_unit if stated.typed_unit.label else variable.unit
        axes.append(MarkedAxis(letter, variable, unit, headings.get(name), errors.get(name)))
    return axes
