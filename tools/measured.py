"""The generated part of the manual's page on measurements: the tables of `chartgen verify measured`, and a picture."""

import io

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from chartgen.verify.measured import Study, studies
from tools.markdown import joined, table

PICTURE_NAME = "measured.png"
_PICTURE_WORDS = "Measured values as orange points beside the computed ones in blue, for the four comparisons below"
_COMPUTED_COLOR = "#1f4e8c"
_MEASURED_COLOR = "#c8401a"
# In shares of the allowed time. The measured verdicts stand beyond the longest bar, and the legend beyond them.
_VERDICT_COLUMN = 2.7
_PANS_AXIS_END = 4.6


def tables() -> str:
    """Return the picture's link and a section for each study."""
    blocks = [f"![{_PICTURE_WORDS}]({PICTURE_NAME})"]
    for study in studies():
        blocks.append(f"## {study.title}")
        blocks.append(f"{study.source} {study.assumptions}")
        blocks.append(table(study.headings, study.cells))
        blocks.append(study.conclusion)
    return joined(blocks)


def picture() -> bytes:
    """Return a PNG with a panel for each of the four studies."""
    figure = Figure(figsize=(13, 7), layout="constrained")
    panels = [part.subplots() for part in figure.subfigures(2, 2, squeeze=False).flat]
    painters = (_draw_joints, _draw_pans, _draw_property, _draw_property)
    for axes, study, paint in zip(panels, studies(), painters, strict=True):
        paint(axes, study)
        axes.set_title(study.title, fontsize=10, loc="right")
        axes.grid(alpha=0.3)
        axes.legend(fontsize=8)
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=90, metadata={"Software": None})
    return content.getvalue()


def _draw_joints(axes: Axes, study: Study) -> None:
    joints = list(reversed(study.comparisons))  # the y axis runs upward
    names = [joint.item for joint in joints]
    quick_ends = [joint.quick_end or 0 for joint in joints]
    slow_ends = [joint.slow_end or 0 for joint in joints]
    axes.hlines(range(len(joints)), quick_ends, slow_ends, color=_COMPUTED_COLOR, alpha=0.3, linewidth=8, label="band")
    axes.plot([joint.computed for joint in joints], names, "s", color=_COMPUTED_COLOR, label="computed")
    axes.plot([joint.measured for joint in joints], names, "o", color=_MEASURED_COLOR, label="measured")
    axes.set(xlabel="Hours", xlim=(0, 1.05 * max(slow_ends)))


def _draw_pans(axes: Axes, study: Study) -> None:
    pans = list(reversed(study.comparisons))
    axes.barh([pan.item for pan in pans], [pan.computed for pan in pans], 0.5, color=_COMPUTED_COLOR, label="computed")
    for has_met, marker, label in ((True, "o", "measured: meets"), (False, "X", "measured: fails")):
        names = [pan.item for pan in pans if pan.measured == has_met]
        axes.plot([_VERDICT_COLUMN] * len(names), names, marker, color=_MEASURED_COLOR, label=label)
    axes.axvline(1, color="black", linewidth=1)
    axes.set(xlabel="Share of the allowed time; above 1 fails", xlim=(0, _PANS_AXIS_END))


def _draw_property(axes: Axes, study: Study) -> None:
    points = study.comparisons
    temperatures = [float(point.item.removesuffix(" °C")) for point in points]
    axes.plot(temperatures, [point.computed for point in points], "s", color=_COMPUTED_COLOR, label="computed")
    axes.plot(temperatures, [point.measured for point in points], "o", color=_MEASURED_COLOR, label="measured")
    axes.set(xlabel="Temperature (°C)", ylabel=study.unit, ylim=(0, None))
