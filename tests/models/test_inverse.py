"""The planner and the inverse, on small made-up models and on built-in ones."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from scipy.optimize import brentq

from chartgen import solve, theta
from chartgen.errors import InputError
from chartgen.models import load_model, model_names
from chartgen.models.model import Formula, Model
from chartgen.models.solving.evaluate import evaluate
from chartgen.models.solving.explain import why_no_answer
from chartgen.models.solving.planning import active_formulas, make_plan
from chartgen.models.variable import Bounds, Variable
from chartgen.physics.bracket import close_in

CONDUCTION = load_model("conduction")


def find(model, wanted, branch=0, **known):
    return evaluate(make_plan(model, known, [wanted]), known, branch).numbers(wanted)


def toy(function):
    """Return the model b = function(a), for a from 0 to 4."""
    variables = (Variable("a", "A", bounds=Bounds(0, 4)), Variable("b", "B", bounds=Bounds()))
    return Model("toy", "", variables, (Formula("b", function),), describe=None)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    shape=st.sampled_from(["slab", "cylinder", "sphere"]),
    log_bi=st.floats(-2, 2),
    log_fo=st.floats(-1.3, 1),
    position=st.floats(0.2, 0.95),
    unknown=st.sampled_from(["bi", "fo", "position"]),
)
def test_any_input_comes_back_from_its_result(shape, log_bi, log_fo, position, unknown):
    values = {"shape": shape, "bi": 10**log_bi, "fo": 10**log_fo, "position": position}
    values["theta"] = float(theta(**values))
    assume(values["theta"] < 0.999)
    expected = values.pop(unknown)
    assert find(CONDUCTION, unknown, **values)[0] == pytest.approx(expected, rel=1e-8)


def test_inverse_agrees_with_scipy_through_two_aliases():
    bi = brentq(lambda bi: 1 - theta("sphere", bi, 3 / bi**2, "mean") - 0.8, 0.1, 100, xtol=1e-14)
    assert find(CONDUCTION, "inv_bi", shape="sphere", bi2_fo=3, heat_removed=0.8)[0] == pytest.approx(1 / bi)


def test_time_to_reach_the_medium_is_no_answer_though_theta_underflows():
    assert np.isnan(find(CONDUCTION, "fo", shape="slab", bi=1, theta=0.0))


def test_the_initial_temperature_is_reached_at_time_zero():
    assert find(CONDUCTION, "fo", shape="slab", bi=1, theta=1.0) == 0


def test_points_without_an_answer_leave_the_others_alone():
    found = find(CONDUCTION, "bi", shape="slab", fo=0.5, theta=np.array([0.1, 0.400457, np.nan]))
    assert np.isnan(found[[0, 2]]).all()
    assert found[1] == pytest.approx(30, rel=1e-3)


def test_no_answer_is_explained_by_what_can_be_reached():
    known = {"shape": "slab", "fo": 0.5, "theta": 0.1}
    # 4/π·exp(−π²/8) is the least that the center can reach by then.
    assert "between 0.3708" in why_no_answer(make_plan(CONDUCTION, known, ["bi"]), known)


def test_two_answers_come_smallest_first():
    parabola = toy(lambda a: (a - 2) ** 2)
    assert [find(parabola, "a", branch, b=2.0)[0] for branch in (0, 1)] == pytest.approx([2 - 2**0.5, 2 + 2**0.5])
    assert np.isnan(find(parabola, "a", 2, b=2.0))


def test_two_answers_between_neighboring_trials_are_both_found():
    parabola = toy(lambda a: (a - 2.05) ** 2)
    assert [find(parabola, "a", branch, b=1e-8)[0] for branch in (0, 1)] == pytest.approx([2.0499, 2.0501])


@pytest.mark.parametrize("sign", [1, -1])
def test_an_answer_at_the_edge_of_a_models_domain_is_found(sign):
    model = toy(lambda a: np.sqrt(sign * (a - 2.05)))
    assert find(model, "a", b=1e-3)[0] == pytest.approx(2.05 + sign * 1e-6, abs=1e-12)


@pytest.mark.parametrize("function", [lambda a: np.where(a < 1.3, -1.0, 1.0), lambda a: 1 / (a - 1.3)])
def test_a_jump_or_a_pole_is_not_a_root(function):
    assert np.isnan(find(toy(function), "a", b=0.0))


def test_roots_are_found_to_rounding():
    squares = np.array([2.0, 1e-6, 99.0])
    roots, _ = close_in(lambda x, i: x**2 - squares[i], np.zeros(3), np.full(3, 10.0), -squares, 100 - squares)
    assert roots == pytest.approx(np.sqrt(squares), rel=1e-12)


@pytest.mark.parametrize(
    ("known", "message"),
    [
        (["shape", "fo"], r"give a value for bi \(or inv_bi"),
        (["fo"], "give values for shape and bi"),
        (["shape", "fo", "bi", "inv_bi"], "bi and inv_bi cannot all be set"),
    ],
)
def test_too_few_or_too_many_values_are_named(known, message):
    with pytest.raises(InputError, match=message):
        make_plan(CONDUCTION, known, ["theta"])


def test_a_default_gives_way_where_the_known_values_fix_it():
    at_half = float(theta("slab", 2, 0.3, 0.5))
    known = {"shape": "slab", "bi": 2.0, "fo": 0.3, "theta": at_half}
    assert find(CONDUCTION, "heat_removed", **known) == pytest.approx(1 - theta("slab", 2, 0.3, "mean"))
    assert find(CONDUCTION, "theta", shape="slab", bi=2.0, fo=0.3) == theta("slab", 2, 0.3, "center")


def test_first_term_model_meets_the_spheres_closed_form():
    model = load_model("first-term")
    assert find(model, "bi", shape="sphere", f=math.log(10) / (math.pi / 2) ** 2)[0] == pytest.approx(1)
    assert find(model, "j_surface", shape="sphere", root=math.pi / 2)[0] == pytest.approx(8 / math.pi**2)


@pytest.mark.parametrize("name", model_names())
def test_each_model_is_named_after_its_file_and_uses_all_its_variables(name):
    model = load_model(name)
    assert model.name == name
    used = set().union(*(formula.relation.union(formula.when) for formula in model.formulas))
    if any(formula.names_for for formula in model.formulas):  # their inputs depend on what is given
        for shape, variable in itertools.product(model.by_name["shape"].words, model.by_name):
            used.update(*(formula.relation for formula in active_formulas(model, {"shape": shape}, [variable, "food"])))
    assert set(model.by_name) <= used


@pytest.mark.parametrize("edge", [0.7, 0.84, 0.9, 1.01, 2.35])
@pytest.mark.parametrize("side", [1, -1])
def test_two_roots_beside_the_edge_of_the_results(edge, side):
    model = toy(lambda a: np.where((a - edge) * side < 0, np.nan, (a - edge - 0.05 * side) ** 2))
    roots = [find(model, "a", branch, b=0.01**2)[0] for branch in (0, 1)]
    assert roots == pytest.approx(sorted([edge + 0.04 * side, edge + 0.06 * side]))


@pytest.mark.parametrize(("thickness", "flow"), [("100 mm", 900), ("30 mm", 600), ("30 mm", 210)])
def test_the_conveyors_air_flow_is_found_from_its_power(thickness, flow):
    given = {"process": "freeze", "thickness": thickness, "air_temperature": "-32 C", "air_speed": "3 m/s"}
    power = solve("conveyor", "power:hp/ton", air_flow=f"{flow} cfm/ton", **given)
    with pytest.warns(UserWarning) as caught:
        assert solve("conveyor", "air_flow:cfm/ton", power=f"{power} hp/ton", **given) == pytest.approx(flow)
    assert any("2 values of air_flow" in str(warning.message) for warning in caught)
