"""The `product` model through `chartgen.solve`, against the Laplace transforms inverted by mpmath."""

import math
from functools import cache

import mpmath as mp
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from chartgen import solve

pytestmark = pytest.mark.filterwarnings("ignore:freezing is ignored")

UNITS = {
    **dict.fromkeys(["thickness", "diameter", "height", "width", "length"], "m"),
    **dict.fromkeys(["initial", "medium", "temperature", "mean_temperature", "surface_temperature"], "°C"),
    "conductivity": "W/(m K)",
    "density": "kg/m3",
    "specific_heat": "J/(kg K)",
    "diffusivity": "m2/s",
    "h": "W/(m2 K)",
    "time": "s",
}
SIZES = {
    "slab": {"thickness": 0.04},
    "cylinder": {"diameter": 0.05},
    "sphere": {"diameter": 0.06},
    "can": {"diameter": 0.07, "height": 0.05},
    "brick": {"thickness": 0.04, "width": 0.06, "length": 0.09},
}
BODIES = {"can": ["cylinder", "slab"], "brick": ["slab"] * 3}
FOOD = {"conductivity": 0.5, "density": 1000, "specific_heat": 4000, "h": 30}
ALPHA = 0.5 / 4e6
CHILLED = {"shape": "slab", "thickness": 0.04, **FOOD, "initial": 20, "medium": -10}
# For each body: its mode X(iz), the derivative of that, and its number of dimensions.
MODES = {
    "slab": (mp.cosh, mp.sinh, 1),
    "cylinder": (lambda z: mp.besseli(0, z), lambda z: mp.besseli(1, z), 2),
    "sphere": (lambda z: mp.sinh(z) / z if z else 1, lambda z: mp.cosh(z) / z - mp.sinh(z) / z**2, 3),
}


def find(name, **values):
    """Numbers are in SI."""
    return solve("product", find=name, **{k: f"{v!r} {UNITS[k]}" if k in UNITS else v for k, v in values.items()})


@cache
def exact_theta(body, bi, fo, position):
    mode, slope, dimensions = MODES[body]

    def transform(s):
        q = mp.sqrt(s)
        there = dimensions * slope(q) / q if position == "mean" else mode(q * position)
        return (1 - there / (mode(q) + q * slope(q) / bi)) / s

    return float(mp.invertlaplace(transform, fo, method="talbot"))


def exact_product(shape, time, positions):
    factors = zip(BODIES.get(shape, [shape]), SIZES[shape].values(), positions, strict=False)
    return math.prod(exact_theta(body, 30 * s / 2 / 0.5, ALPHA * time / (s / 2) ** 2, at) for body, s, at in factors)


POSITIONS = {
    "center": (0, 0, 0),
    "slowest": (0, 0, 0),
    "surface": (1, 0, 0),
    0.6: (0.6, 0, 0),
    "mean": ("mean",) * 3,
    "corner": (1, 1, 1),
}
PLACES = [(shape, at) for shape in SIZES for at in POSITIONS if at != "corner" or shape in BODIES]


@pytest.mark.parametrize(("shape", "position"), PLACES)
@pytest.mark.parametrize(("initial", "medium", "time"), [(20, -10, 2400), (5, 121, 200)], ids=["cooling", "heating"])
def test_every_shape_and_position(shape, position, initial, medium, time):
    expected = medium + (initial - medium) * exact_product(shape, time, POSITIONS[position])
    values = {"shape": shape, **SIZES[shape], **FOOD, "initial": initial, "medium": medium, "time": time}
    assert find("temperature", position=position, **values) == pytest.approx(expected, abs=1e-9)


def test_three_temperatures_at_once_whatever_the_position():
    spots = ["center", "surface", "mean"]
    values = {"shape": "can", **SIZES["can"], **FOOD, "initial": 1, "medium": 0, "time": 2400, "position": "corner"}
    found = find([f"{spot}_temperature" for spot in spots], **values)
    assert list(found.values()) == pytest.approx([exact_product("can", 2400, POSITIONS[spot]) for spot in spots])


@pytest.mark.parametrize("shape", BODIES)
@pytest.mark.parametrize("position", ["center", "surface", "mean", "corner"])
def test_f_and_j_describe_the_late_part_of_the_exact_curve(shape, position):
    early, late = (exact_product(shape, time, POSITIONS[position]) for time in (20_000, 24_000))
    f = 4000 / math.log10(early / late)
    found = find(["f", "j"], shape=shape, **SIZES[shape], **FOOD, position=position)
    assert found == pytest.approx({"f": f, "j": early * 10 ** (20_000 / f)}, rel=1e-4)


def test_steel_in_a_furnace():
    steel = {"conductivity": 35, "density": 7800, "specific_heat": 650, "h": 250, "initial": 20, "medium": 1250}
    time = find("time", shape="cylinder", diameter=0.3, temperature=1150, **steel)
    reached = exact_theta("cylinder", 250 * 0.15 / 35, 35 / 7800 / 650 * time / 0.15**2, 0)
    assert reached == pytest.approx(100 / 1230, rel=1e-9)


UNKNOWNS = ["time", "h", "medium", "initial", "conductivity", "density", "specific_heat", "diffusivity", "position"]


@pytest.mark.filterwarnings("ignore:2 values of")
@pytest.mark.parametrize(
    ("unknown", "shapes"),
    [(name, list(SIZES)) for name in UNKNOWNS] + [(size, [shape]) for shape in SIZES for size in SIZES[shape]],
)
@settings(derandomize=True, max_examples=10, deadline=None, database=None)
@given(data=st.data())
def test_inverse_and_forward_agree(unknown, shapes, data):
    shape = data.draw(st.sampled_from(shapes))
    values = {
        name: usual * data.draw(st.floats(0.5, 2)) for name, usual in (SIZES[shape] | FOOD | {"time": 3e3}).items()
    }
    values["initial"], values["medium"] = data.draw(st.permutations([data.draw(st.floats(40, 900)), -18.0]))
    spots = st.sampled_from([at for its_shape, at in PLACES if its_shape == shape])
    values["position"] = data.draw(st.floats(0.2, 0.95) if unknown == "position" else spots)
    if unknown == "diffusivity":
        values[unknown] = values["conductivity"] / values.pop("density") / values.pop("specific_heat")
    expected = values.pop(unknown)

    def forward(value):
        return find("temperature", shape=shape, **values, **{unknown: value})

    target = forward(expected)
    # Well conditioned: 1% more of the unknown moves the temperature by a millikelvin.
    assume(abs(forward(expected * 1.01) - target) > 1e-3)
    found = find(unknown, shape=shape, temperature=target, **values)
    if unknown == "conductivity" and found < 0.999 * expected:  # the smaller of two answers
        assert forward(found) == pytest.approx(target, abs=1e-8)
    else:
        assert found == pytest.approx(expected, rel=1e-8, abs=0)


def test_the_medium_follows_from_the_mean_temperature():
    mean = -10 + 30 * exact_product("slab", 2400, ["mean"])
    known = {name: value for name, value in CHILLED.items() if name != "medium"}
    assert find("medium", **known, time=2400, mean_temperature=mean) == pytest.approx(-10)


def asked(unknown, **changes):
    return find(unknown, **{k: v for k, v in (CHILLED | {"time": 3600} | changes).items() if k != unknown})


@pytest.mark.parametrize(
    ("unknown", "changes", "expected"),
    [
        ("time", {"temperature": 20}, 0),
        ("h", {"temperature": 20}, 0),
        ("medium", {"temperature": 20}, 20),
        ("initial", {"temperature": -10}, -10),
        ("initial", {"temperature": 3, "time": 0}, 3),
        ("temperature", {"time": 0}, 20),
        ("temperature", {"h": 0}, 20),
        ("temperature", {"h": math.inf, "position": "surface"}, -10),
        ("temperature", {"time": 1e9}, -10),
        ("h", {"temperature": -10, "position": "surface"}, math.inf),
        ("position", {"temperature": -10, "h": math.inf}, 1),
    ],
)
def test_answers_at_the_ends_of_a_range(unknown, changes, expected):
    assert asked(unknown, **changes) == expected


@pytest.mark.parametrize("unknown", ["time", "h", "thickness", "conductivity", "density", "specific_heat", "position"])
@pytest.mark.parametrize("target", [-10, -15])
def test_the_mediums_temperature_is_never_reached_or_passed(unknown, target):
    with pytest.raises(ValueError, match=f"never reaches {target} °C: .* the medium's temperature, -10 °C"):
        asked(unknown, temperature=target)


@pytest.mark.parametrize(
    ("unknown", "changes", "reason"),
    [
        ("time", {"temperature": 25}, "starts at 20 °C and cools toward the medium's -10 °C"),
        ("time", {"temperature": 5, "medium": 90}, "starts at 20 °C and warms toward the medium's 90 °C"),
        ("time", {"temperature": 5, "medium": 20}, "starts at the medium's temperature, 20 °C"),
        ("time", {"mean_temperature": -12}, "the medium's temperature, -10 °C"),
        ("time", {"temperature": 5, "h": 0}, "no heat flows"),
        ("time", {"surface_temperature": 5, "h": math.inf}, "jumps at once"),
        ("density", {"temperature": 20, "position": "surface"}, "only approaches that value"),
        ("specific_heat", {"temperature": 20}, "only approaches that value"),
        ("thickness", {"temperature": 20}, "only approaches that value"),
        ("h", {"temperature": 20, "time": 0}, "20 °C whatever h is, so it cannot single one out"),
        ("medium", {"temperature": 16, "time": 0}, "20 °C whatever medium is$"),
        ("medium", {"surface_temperature": 16, "h": 0}, "20 °C whatever medium is$"),
        ("medium", {"temperature": 20, "time": 25}, "whatever medium is"),  # 1 − θ is about 1e-16
        ("medium", {"temperature": 1, "time": 300}, "it stays above"),
        ("initial", {"temperature": 1, "time": 4e5}, "-10 °C whatever initial is"),
        # With an infinite h, θ is 4/π·exp(−π²/4·1.125) = 0.0793 by then.
        ("h", {"temperature": -9}, "between -7.62 °C and 20 °C$"),
    ],
)
def test_no_answer_is_made_up_on_a_plateau_or_an_asymptote(unknown, changes, reason):
    with pytest.raises(ValueError, match=f"there is no {unknown}: .*{reason}"):
        asked(unknown, **changes)


def test_two_answers_are_both_named():
    # After four hours the surface is cold if little heat comes up from the core, and also if all of it has.
    with pytest.warns(UserWarning, match="2 values of conductivity answer") as caught:
        taken = asked("conductivity", position="surface", time=14_400, temperature=-9.1)
    named = [float(word) for word in str(caught[-1].message).split()[5:] if word[0].isdigit()]
    assert named[0] == pytest.approx(taken, rel=1e-5)
    assert named[1] > 2 * taken
    reached = [-10 + 30 * exact_theta("slab", 30 * 0.02 / k, k / 4e6 * 14_400 / 0.02**2, 1) for k in named]
    assert reached == pytest.approx([-9.1, -9.1], abs=1e-4)


def test_the_range_in_a_refusal_reaches_the_top_of_a_turn():
    with pytest.raises(ValueError, match="it stays between -10 °C and") as caught:
        asked("conductivity", position="surface", time=14_400, temperature=0)
    warmest = float(str(caught.value).split()[-2])
    tried = (asked("temperature", position="surface", time=14_400, conductivity=k / 1000) for k in range(20, 80))
    assert warmest == pytest.approx(max(tried), abs=1e-3)
