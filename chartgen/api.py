"""The public Python functions that span several stages."""

import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple, overload

from chartgen.errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from chartgen.models.library.product.run import History
    from chartgen.models.model import Model
    from chartgen.physics.arrays import Floats
    from chartgen.spec.load import LoadedSpec

    Subject = str | os.PathLike[str] | Mapping[str, Any] | Model


class Readings(NamedTuple):
    time: "Floats"  # s from the first reading
    temperature: "Floats"  # °C


def figure(spec: str | os.PathLike[str] | Mapping[str, Any]) -> "Figure":
    """Draw a sheet from a built-in id, the path of a spec, or a spec as a dict.

    Bad input raises a ValueError that lists every error. A label that finds no room gives a UserWarning.
    """
    from chartgen.publish.pipeline import compose
    from chartgen.render.figure import draw

    composed = compose(_loaded(spec))
    for message in (*composed.warnings, *composed.faults):
        warnings.warn(message, stacklevel=2)
    return draw(composed.sheet)


def plot(spec: str | os.PathLike[str] | Mapping[str, Any], ax: "Axes | None" = None) -> "Axes":
    """Draw a chart's curves and labels into a matplotlib Axes, in the units of its axes, and return that.

    Without `ax`, pyplot makes a new one. The labels are placed for the size that the Axes has now.
    """
    from chartgen.publish.user_axes import draw_into

    axes, remarks = draw_into(_loaded(spec), ax)
    for message in remarks:
        warnings.warn(message, stacklevel=2)
    return axes


def _loaded(spec: object) -> "LoadedSpec":
    from chartgen.spec.builtins import find_source
    from chartgen.spec.load import load_spec

    if not isinstance(spec, str | os.PathLike | Mapping):
        raise InputError(f"a spec is a built-in id, a path or a dict, not {type(spec).__name__}")
    return load_spec(spec if isinstance(spec, Mapping) else find_source(os.fspath(spec)).path)


@overload
def solve(model: "Subject", find: str, **given: object) -> Any: ...
@overload
def solve(model: "Subject", find: list[str] | tuple[str, ...], **given: object) -> dict[str, Any]: ...
def solve(model: "Subject", find: str | Sequence[str], **given: object) -> Any:
    """The value of `find`, in SI with °C unless it names a unit, as in "time:min". A list gives a dict.

    `model` is a model or its name, or a spec, whose `given` then holds too.
    A dimensional value is text with its unit. Bad input, or a question with no answer, raises a ValueError that says
    why. Where two values answer, the smaller is returned and a UserWarning names both.

    Values may be arrays, which broadcast: `fo=[0.1, 1]`, or with a unit, `thickness=([20, 40], "mm")`. The result is
    then an array too, with NaN and a UserWarning where there is no answer.

    >>> round(solve("conduction", find="fo", shape="slab", bi=1, theta=0.53386), 4)
    1.0
    """
    from chartgen.models.asking.answer import answer
    from chartgen.models.asking.arrays import answers, arrays_among
    from chartgen.spec.questions import model_and_given

    several = isinstance(find, list | tuple)
    own_model, fixed = model_and_given(model)
    if arrays := arrays_among(own_model, given):
        found, remarks = answers(own_model, given, arrays, find if several else [find], fixed)
        for remark in remarks:
            warnings.warn(remark, stacklevel=2)
        return found if several else next(iter(found.values()))
    result = answer(own_model, given.items(), find if several else [find], fixed)
    for remark in result.solution.remarks:
        warnings.warn(remark, stacklevel=2)
    values = {name: float(value) for name, value, _ in result.in_si()}
    return values if several else values[result.wanted[0].name]


def model(
    function: Callable[..., Any],
    answer: str | None = None,
    *,
    variables: Mapping[str, Mapping[str, Any]] | None = None,
    source: str = "",
    assumptions: str = "",
) -> "Model":
    """A function as a model, for `solve`, for the `model` key of a spec, or for the entry point `chartgen.models`.

    Its parameters are the inputs, and `answer` names its result; by default that is the function's own name.
    `variables` is as in a spec. The function takes and returns numbers in the units that are declared there.

    >>> area = model(lambda side: side**2, "area", variables={"side": {"unit": "m"}, "area": {"unit": "m2"}})
    >>> round(solve(area, "side:mm", area="9 cm2"), 6)
    30.0
    """
    from chartgen.spec.own_model import model_from_a_function

    return model_from_a_function(
        function, answer, {"variables": variables, "source": source, "assumptions": assumptions}
    )


def simulate(**given: object) -> "History":
    """The history of a product, from the values of the `product` model, each as text with its unit.

    It has the arrays time, medium, center, mean, surface, heat and weight_loss, in SI with °C, and the method
    temperature(position). It runs until `time`, or until a given temperature is reached, or to the end of the last
    stage or of the medium's log, or else until the product has settled. Bad input raises a ValueError.
    """
    from chartgen.models.library.product.run import run

    result = run(given.items())
    for message in result.warnings:
        warnings.warn(message, stacklevel=2)
    return result.history


@overload
def read_log(
    path: str | os.PathLike[str],
    column: str | int | None = None,
    *,
    unit: str | None = None,
    time_unit: str | None = None,
    dates: str | None = None,
) -> Readings: ...


@overload
def read_log(
    path: str | os.PathLike[str],
    column: list[str | int] | tuple[str | int, ...],
    *,
    unit: str | None = None,
    time_unit: str | None = None,
    dates: str | None = None,
) -> dict[str | int, Readings]: ...


def read_log(
    path: str | os.PathLike[str],
    column: str | int | list[str | int] | tuple[str | int, ...] | None = None,
    *,
    unit: str | None = None,
    time_unit: str | None = None,
    dates: str | None = None,
) -> Readings | dict[str | int, Readings]:
    """The times (s from the first reading) and temperatures (°C) in a logger's CSV, text or xlsx file.

    `column` is a probe's name, or its column's number from 1. A list of them gives a dict, with the readings of each.
    A doubt that the file leaves raises a ValueError that names the keyword to settle it. Skipped readings and mended
    times give a UserWarning.
    """
    from chartgen.logs.log import Options
    from chartgen.logs.read import read_probes

    if not isinstance(path, str | os.PathLike):
        raise InputError(f"a log is a path, not {type(path).__name__}")
    several = isinstance(column, list | tuple)
    columns: list[str | int] = []
    if isinstance(column, list | tuple):
        columns += column
    elif column is not None:
        columns.append(column)
    if several and not columns:
        raise InputError("column is an empty list; name a probe")
    logs = read_probes(Path(path), Options(unit=unit, time_unit=time_unit, dates=dates, keywords=True), columns)
    for message in dict.fromkeys(message for log in logs for message in log.warnings):
        warnings.warn(message, stacklevel=2)
    readings = [Readings(log.time, log.temperature) for log in logs]
    return dict(zip(columns, readings, strict=True)) if several else readings[0]
