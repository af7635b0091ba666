"""The small picture of the body agrees with the sheet that it is on."""

import numpy as np
import pytest

from chartgen.layout.sheet import Patch
from chartgen.publish.pipeline import compose
from chartgen.scene.build import build_scene
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec

PLACES = ["center", "side", "top", "bottom", "rim"]
SIZED = {"diameter": "80 mm", "height": "40 mm", "conductivity": "0.5 W/mK", "diffusivity": "0.14 mm2/s"}


def can(eta, places):
    axes = {"x": {"var": "fo", "range": [0.01, 1]}, "y": {"var": "response", "range": [0, 1]}}
    layers = [{"curves": {"var": "position", "values": places}}]
    return load_spec({"chartgen": 1, "model": "can", "given": {"eta": eta, "bi": 2}, "layers": layers} | axes)


def in_a_medium(model, medium, **given):
    given |= SIZED | {"h": "50 W/m2K", "initial": "40 °C", "medium": medium, "position": "slowest"}
    axes = {"x": {"var": "time", "unit": "min", "range": [0, 60]}, "y": {"var": "temperature"}}
    spec = {"chartgen": 1, "model": model, "given": given, "layers": [{"curve": {}}]} | axes
    return build_scene(load_spec(spec)).sketches[0]


def size_of_the_body(sheet):
    (body,) = (item for item in sheet.items if isinstance(item, Patch) and item.fill == sheet.theme.body_fill)
    return np.ptp(body.outlines[0], axis=0)


@pytest.mark.parametrize("eta", [0.4, 2, 10])
def test_a_can_has_its_proportions(eta):
    width, height = size_of_the_body(compose(can(eta, ["mean"])).sheet)
    assert 0 < height / width - eta / 2 < 0.23  # the ends are seen from a little above


@pytest.mark.parametrize("eta", [0.01, 0.6, 2, 100])
def test_every_place_is_named_and_no_names_touch(eta):
    composed = compose(can(eta, PLACES))
    assert set(PLACES) <= {text.words for text in composed.sheet.texts}
    assert [fault for fault in composed.faults if any(f'"{place}"' in str(fault) for place in PLACES)] == []


@pytest.mark.parametrize(("medium", "name"), [("90 °C", "cold spot"), ("5 °C", "hot spot")])
def test_the_slowest_point_is_named_by_the_way_that_heat_flows(medium, name):
    assert in_a_medium("can", medium).places == {"center": name}


def test_the_slowest_point_is_not_marked_where_it_moves():
    assert in_a_medium("can", "90 °C", h_bottom="5 W/m2K").places == {}


def test_a_can_takes_its_proportions_from_its_sizes():
    assert in_a_medium("can", "90 °C").aspect == in_a_medium("product", "90 °C", shape="can").aspect == 0.5


def test_a_slab_lies_on_its_belt():
    sheet = compose(load_spec(builtins()["ganni/fig14"].path)).sheet
    width, height = size_of_the_body(sheet)
    assert width > 2 * height
    assert "Belt" in {text.words for text in sheet.texts}
