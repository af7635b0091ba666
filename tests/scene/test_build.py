import numpy as np
import pytest

from chartgen import f_and_j, theta
from chartgen.errors import SpecError
from chartgen.markup import unmarked
from chartgen.scene.build import build_scene
from chartgen.spec.load import load_spec

FO = {"var": "fo", "range": [0.01, 10], "scale": "log"}
BI = {"var": "bi", "range": [0.1, 100], "scale": "log"}
THETA = {"var": "theta", "range": [0.01, 1]}
POSITION = {"var": "position", "range": [0, 1]}
FIXED = {"fo": 0.4, "bi": 3, "theta": 0.5, "position": 0.5}


def scene_of(**keys):
    spec = {"chartgen": 1, "model": "conduction", "given": {"shape": "slab"}, "x": FO, "y": THETA}
    return build_scene(load_spec(spec | {"layers": curves("bi", 1, 10)} | keys))


def curves(var, *values, **keys):
    return [{"curves": {"var": var, "values": list(values), **keys}}]


@pytest.mark.parametrize(
    ("x", "y", "family"),
    [
        (x, y, family)
        for x in (FO, BI, THETA, POSITION)
        for y in (FO, BI, THETA, POSITION)
        for family in [name for name in FIXED if name not in (x["var"], y["var"])][:1]
        if x is not y
    ],
    ids=lambda value: value if isinstance(value, str) else value["var"],
)
def test_any_variable_can_go_on_either_axis(x, y, family):
    given = {name: value for name, value in FIXED.items() if name not in (x["var"], y["var"], family)}
    scene = scene_of(x=x, y=y, given={"shape": "cylinder", **given}, layers=curves(family, FIXED[family]))
    points = np.concatenate(scene.panels[0].families[0].curves[0].pieces)
    values = FIXED | {x["var"]: points[:, 0], y["var"]: points[:, 1]}
    assert len(points) > 10
    assert theta("cylinder", values["bi"], values["fo"], values["position"]) == pytest.approx(values["theta"], abs=1e-9)


def test_a_curve_ends_where_the_model_has_no_answer():
    scene = scene_of(x={"var": "fo", "range": [0, 2]}, y=BI | {"range": [0.1, 1e4]}, layers=curves("theta", 0.5))
    (run,) = scene.panels[0].families[0].curves[0].pieces
    assert run[0, 1] == 1e4
    assert theta("slab", 1e4, run[0, 0]) == pytest.approx(0.5)


def test_both_branches_are_drawn_where_two_values_answer():
    # Partway out, j rises with Bi and then falls again, so one j belongs to two Biot numbers.
    scene = scene_of(model="first-term", x=POSITION, y=BI, layers=curves("j", 1.05))
    lower, upper = scene.panels[0].families[0].curves[0].pieces
    position, bi = np.concatenate([lower, upper]).T
    f, j_center, _, _ = f_and_j("slab", bi)
    assert j_center * np.cos(position * np.sqrt(np.log(10) / f)) == pytest.approx(1.05)
    assert lower[-1] == pytest.approx(upper[-1], rel=1e-3)


def test_a_spec_with_no_answer_at_all_is_refused_with_the_reason():
    with pytest.raises(SpecError, match=r"no bi gives theta = 0\.01: it stays between"):
        scene_of(x={"var": "fo", "range": [0.01, 0.1]}, y=BI, layers=curves("theta", 0.01))


def test_a_curve_outside_the_axes_is_reported_and_the_others_are_drawn():
    scene = scene_of(y={"var": "theta", "range": [0.01, 0.5]}, layers=curves("bi", 0.001, 1))
    assert [curve.name for curve in scene.panels[0].families[0].curves] == ["bi = 1"]
    assert "bi = 0.001 is not drawn: it lies outside the axes" in scene.warnings[0].message


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"layers": curves("fo", 1)}, "fo is on an axis"),
        ({"given": {"shape": "slab", "bi": 1}}, "bi is fixed in `given`"),
        ({"given": {"shape": "slab", "fo": 1}}, "fo is on an axis"),
        ({"y": FO}, "already on the x axis"),
        ({"given": {}}, "give a value for shape"),
        ({"symbols": {"half_sise": "X"}}, 'did you mean "half_size"'),
        ({"enlarge": {"x": [5, 50], "y": [0.1, 1]}}, "inside the ranges"),
        (
            {"y": {"var": "heat_removed", "range": [0, 1]}, "layers": curves("position", 0, 1, given={"bi": 1})},
            "position makes no difference",
        ),
    ],
)
def test_a_spec_that_contradicts_itself_is_refused(keys, message):
    with pytest.raises(SpecError, match=message):
        scene_of(**keys)


def test_words_and_numbers_mix_in_a_family():
    scene = scene_of(given={"shape": "sphere", "bi": 2}, layers=curves("position", 0.5, "mean"))
    for curve, position in zip(scene.panels[0].families[0].curves, (0.5, "mean"), strict=True):
        fo, drawn = curve.pieces[0].T
        assert (curve.label, drawn) == (str(position), pytest.approx(theta("sphere", 2, fo, position)))


def test_the_model_completes_a_marker():
    scene = scene_of(layers=[{"markers": {"points": [{"at": {"fo": 1, "bi": 1}}, {"at": {"fo": 2, "theta": 0.9}}]}}])
    computed, stated = scene.panels[0].marker_sets[0].markers
    assert (computed.at, stated.at) == (pytest.approx((1, 0.53386), abs=1e-5), (2, 0.9))


def test_fixed_numbers_are_stated_on_the_sheet():
    scene = scene_of(given={"shape": "slab", "position": 0.25})
    assert "x/L\xa0=\xa00.25" in unmarked(scene.footer["Conditions"])


def test_a_specs_symbols_reach_the_axes_the_sketch_and_the_footer():
    scene = scene_of(symbols={"half_size": "X"})
    assert "αt/X^2" in unmarked(scene.panels[0].x.title)
    assert unmarked(scene.sketches[0].labels["full"]) == "2X"
    assert "X\xa0half-thickness" in unmarked(scene.footer["Symbols"])
