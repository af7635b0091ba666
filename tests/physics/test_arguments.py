"""How every public function treats odd and bad arguments."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from numpy.testing import assert_allclose

from chartgen.physics.conduction import heat_removed, theta
from chartgen.physics.first_term import biot_of_root, f_and_j, first_root, j_at, position_correction
from chartgen.physics.parabolic import generalized_j

GOOD = {"shape": "sphere", "bi": 2.0, "fo": 0.25, "position": 0.5, "root": 1.0, "depth": 0.5}
SIGNATURES = {
    theta: ("shape", "bi", "fo", "position"),
    heat_removed: ("shape", "bi", "fo"),
    f_and_j: ("shape", "bi"),
    first_root: ("shape", "bi"),
    biot_of_root: ("shape", "root"),
    j_at: ("shape", "bi", "position"),
    position_correction: ("shape", "bi", "position"),
    generalized_j: ("bi", "depth"),
}


def each(*wanted):
    pairs = [(function, name) for function, names in SIGNATURES.items() for name in names if name in wanted]
    return pytest.mark.parametrize(("function", "name"), pairs)


each_number = each("bi", "fo", "position", "root", "depth")


def call(function, **changes):
    """The function's results as a tuple, with good arguments but for `changes`."""
    result = function(**{name: GOOD[name] for name in SIGNATURES[function]} | changes)
    return result if isinstance(result, tuple) else (result,)


@each_number
def test_refuses_what_is_not_a_number(function, name):
    for bad in ("0.5", b"1", None, [0.5, None], ["a"], True, 1j, {}, [[1], [1, 1]], 10**400):
        with pytest.raises(ValueError, match=f"^{name} must be a (real )?number"):
            call(function, **{name: bad})


@each("bi", "fo", "root")
def test_refuses_a_negative_number(function, name):
    for bad in (-1e-300, -np.inf, [1, np.nan, -2]):
        with pytest.raises(ValueError, match=f"^{name} must not be negative, got -"):
            call(function, **{name: bad})


@each("position", "depth")
def test_refuses_a_point_outside_the_body(function, name):
    for bad in (-0.1, 1 + 1e-15, [0.5, np.inf]):
        with pytest.raises(ValueError, match=f"^{name} must be from 0 to 1, got "):
            call(function, **{name: bad})


@each("shape")
def test_refuses_an_unknown_shape(function, name):
    for bad in ("cube", "", None, 1, ["slab"]):
        with pytest.raises(ValueError, match=r"^shape must be one of slab, cylinder, sphere, not "):
            call(function, **{name: bad})


@each("fo", "position", "depth")
def test_names_the_arguments_that_do_not_broadcast(function, name):
    with pytest.raises(ValueError, match=rf"bi of shape \(2,\) and {name} of shape \(3,\) do not broadcast"):
        call(function, bi=[1, 2], **{name: [0, 0.5, 1]})


@each("position")
def test_words_ignore_case_and_spaces(function, name):
    for word, meaning in (("center", 0), (" Centre ", 0), ("SURFACE\n", 1), (" Mean", "mean")):
        assert call(function, shape=" Sphere ", **{name: word}) == call(function, **{name: meaning})
    with pytest.raises(ValueError, match=r"^position must be .* not 'middle'"):
        call(function, position="middle")


@each_number
def test_nan_stays_in_its_element(function, name, shape):
    fixed = {"shape": shape} if "shape" in SIGNATURES[function] else {}
    expected = [[value, np.nan] for value in call(function, **fixed)]
    for values in ([GOOD[name], np.nan], np.ma.array([GOOD[name], -1], mask=[False, True])):
        assert_allclose(call(function, **fixed, **{name: values}), expected, rtol=1e-14)


@each_number
def test_any_real_scalar_gives_a_numpy_float(function, name):
    for one in (1, np.uint8(1), np.float32(1), np.array(1.0), Fraction(1), Decimal(1)):
        results = call(function, **{name: one})
        assert all(type(result) is np.float64 for result in results)
        assert results == call(function, **{name: 1.0})


@each_number
def test_empty_in_gives_empty_out(function, name):
    assert {result.shape for result in call(function, **{name: np.empty((2, 0))})} == {(2, 0)}


@each_number
def test_inputs_are_untouched_and_results_are_the_callers_own(function, name):
    for values in ([1, np.nan, 0, 1e-3], [0.5, 0.5]):
        array = np.array(values)
        array.flags.writeable = False
        for result in call(function, **{name: array}):
            assert result.flags.writeable
            assert not np.shares_memory(result, array)


@pytest.mark.parametrize("function", SIGNATURES)
def test_extremes_raise_no_floating_point_error(function, shape):
    sizes = np.array([0, -0.0, 5e-324, 1e-300, 1e-160, 1e-3, 1, 1e160, 1.7e308, np.inf, np.nan])
    points = np.array([0, 5e-324, 0.5, 1 - 1e-16, 1, np.nan])[:, None, None]
    extremes = {"shape": shape, "bi": sizes, "root": sizes, "fo": sizes[:, None], "position": points, "depth": points}
    arguments = {name: extremes[name] for name in SIGNATURES[function]}
    with np.errstate(all="raise"):
        results = call(function, **arguments)
    known = ~np.isnan(sum(np.minimum(value, 1) for name, value in arguments.items() if name != "shape"))
    if function is biot_of_root:
        known &= sizes <= 1
    for result in results:
        assert ((result >= 0) == known).all()
