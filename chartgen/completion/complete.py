"""Fill in all that a spec leaves out."""

from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from chartgen.completion.draft import Draft
from chartgen.completion.panel import PanelDraft
from chartgen.completion.points import points_of
from chartgen.completion.ranges import Need, fill_range
from chartgen.errors import KeyPath
from chartgen.spec.layers import Curve, Layer
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located, settings


class Completed(NamedTuple):
    loaded: LoadedSpec
    written: Mapping[KeyPath, object]  # what was filled in, as a user would type it


def completed(loaded: LoadedSpec) -> Completed:
    """Return a chart's spec with all its ranges, values and points. Raises SpecError if nothing suggests one."""
    spec = loaded.spec
    if spec.scales or spec.table or spec.card:
        return Completed(loaded, {})
    draft = Draft(loaded)
    if any(not setting.layers for setting in settings(loaded)):
        draft.fill(("layers",), [Layer.model_construct(curve=Curve.model_construct())], [{"curve": {}}])
    for setting in settings(draft.loaded):
        setting.refuse_clashes()
    _read_points(draft)
    _fill_ranges_and_values(draft)
    return Completed(draft.loaded, draft.written)


def _read_points(draft: Draft) -> None:
    """Give each layer of markers the points of its file, and its error bars."""
    done = set()  # panels may share a layer
    for setting in settings(draft.loaded):
        for index, layer in enumerate(setting.layers):
            markers = layer.markers
            path = setting.path_of("layers", index, "markers")
            if markers and (markers.file or markers.error) and path not in done:
                with located(setting.loaded, (*path, "file" if markers.file else "error")):
                    points, warnings = points_of(setting, markers)
                draft.fill((*path, "points"), points)
                draft.warn(path, *warnings)
                done.add(path)


def _fill_ranges_and_values(draft: Draft) -> None:
    """Settle the inputs' axes first: rounding their ends makes the curves reach farther on the others."""
    needs_by_axis = _survey(draft)
    has_changed = False
    for path, needs in needs_by_axis.items():
        if needs[0].is_an_input:
            has_changed |= fill_range(draft, path, needs)
    if has_changed:
        needs_by_axis = _survey(draft)
    for path, needs in needs_by_axis.items():
        if (*path, "range") not in draft.written:
            fill_range(draft, path, needs)


def _survey(draft: Draft) -> dict[KeyPath, list[Need]]:
    """Fill in the families' values, and return what each axis without a range needs. Panels may share an axis."""
    needs = defaultdict(list)
    for number in range(len(settings(draft.loaded))):
        for key, need in PanelDraft(draft, number).complete().items():
            needs[draft.setting(number).path_of(key)].append(need)
    return needs
