"""Frozen calls of the public functions, by position and by name."""

import math
import pickle
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import chartgen

# At Bi = 1 a sphere's first root is π/2, so everything has a closed form.
LATE = 4 / math.pi * math.exp(-(math.pi**2) / 4)  # θ at its center when Fo is 1


def test_every_public_function_has_a_test_here():
    assert [name for name in chartgen.__all__ if f"test_{name}" not in globals()] == []


def test_theta():
    assert chartgen.theta("sphere", 1, 1) == approx(LATE)
    assert chartgen.theta(shape="sphere", bi=1, fo=1, position="surface") == approx(LATE * 2 / math.pi)
    assert chartgen.theta("sphere", 1, 1, "mean") == approx(LATE * 24 / math.pi**3)
    assert chartgen.theta("slab", math.inf, 1, 0.5) == approx(LATE * math.cos(math.pi / 4))
    assert chartgen.theta("cylinder", [[0], [1]], [0, 0, 0], "centre") == approx(np.ones((2, 3)))
    with pytest.raises(ValueError):
        chartgen.theta("cube", 1, 1, "center")


def test_f_and_j():
    expected = {
        "f": 4 * math.log(10) / math.pi**2,
        "j_center": 4 / math.pi,
        "j_mean": 96 / math.pi**4,
        "j_surface": 8 / math.pi**2,
    }
    assert chartgen.f_and_j(shape="sphere", bi=1)._asdict() == approx(expected)
    assert tuple(chartgen.f_and_j("sphere", 1)) == approx(tuple(expected.values()))


def test_solve():
    assert chartgen.solve(model="conduction", find="fo", shape="sphere", inv_bi=1, theta=LATE) == approx(1)
    given = {"shape": "sphere", "diameter": "100 mm", "conductivity": "0.5 W/mK", "h": "10 W/m2K", "position": "center"}
    given |= {"density": "1000 kg/m3", "specific_heat": "4 kJ/(kg K)", "initial": "212 F", "medium": "0 °C"}
    assert chartgen.solve("product", "temperature", time="20000 s", **given) == approx(100 * LATE)
    found = chartgen.solve("product", ["time:min", "bi"], temperature=f"{100 * LATE} °C", **given)
    assert found == approx({"time": 20000 / 60, "bi": 1})
    with pytest.raises(ValueError):
        chartgen.solve("product", find="time", temperature="-5 °C", **given)


def test_simulate():
    given = {"shape": "sphere", "mass": f"{math.pi / 6} kg", "conductivity": "0.5 W/mK", "density": "1000 kg/m3"}
    stages = [{"name": "bath", "fluid": "water", "medium": "0 C", "h": "10 W/m2K", "duration": "20000 s"}]
    history = chartgen.simulate(**given, specific_heat="4 kJ/(kg K)", initial="100 C", stages=stages)
    assert (history.time[-1], history.medium[-1], history.weight_loss[-1]) == (20000, 0, 0)
    assert history.center[-1] == history.temperature(position="center")[-1] == approx(100 * LATE, rel=1e-4)
    assert history.surface[-1] == history.temperature(1)[-1] == approx(100 * LATE * 2 / math.pi, rel=1e-4)
    assert history.heat[-1] == approx(4000 * (100 - history.mean[-1]), rel=1e-4)


def test_read_log(workdir):
    Path("plain.csv").write_text("Time,A,B\n" + "".join(f"{n},{212 - 18 * n},50\n" for n in range(5)))
    log = chartgen.read_log(path="plain.csv", column="A", unit="F", time_unit="min")
    assert (log.time, log.temperature) == (approx([0, 60, 120, 180, 240]), approx([100, 90, 80, 70, 60]))
    Path("dated.csv").write_text("Date,Core (C)\n" + "".join(f"0{n}/02/2026 10:00,{9 - n}\n" for n in range(1, 4)))
    time, temperature = chartgen.read_log(Path("dated.csv"), 2, dates="dmy")
    assert (time, temperature) == (approx([0, 86400, 172800]), approx([8, 7, 6]))


def test_read_log_with_several_columns(workdir):
    Path("two.csv").write_text("Time (min),A (C),B (C)\n" + "".join(f"{n},{60 - n},{70 - n}\n" for n in range(3)))
    logs = chartgen.read_log("two.csv", column=["A", 3])
    assert (logs["A"].temperature, logs[3].temperature) == (approx([60, 59, 58]), approx([70, 69, 68]))


@pytest.mark.filterwarnings("ignore::UserWarning")  # where labels find room is not frozen
def test_figure():
    path = Path(__file__).parent / "specs" / "table.yaml"
    assert chartgen.figure(path).get_size_inches() == approx([8.5, 11])
    assert chartgen.figure(spec={"extends": str(path), "page": {"size": "Legal"}}).get_size_inches() == approx(
        [8.5, 14]
    )
    assert isinstance(chartgen.figure("heisler/slab-heat"), Figure)


def test_model():
    variables = {"side": {"name": "Side", "symbol": "a", "unit": "m", "valid": [0, 9]}, "area": {"unit": "m2"}}
    area = chartgen.model(
        function=lambda side: side**2, answer="area", variables=variables, source="-", assumptions="-"
    )
    assert chartgen.solve(area, "side:mm", area="9 cm2") == approx(30)
    assert isinstance(
        chartgen.figure({"chartgen": 1, "model": area, "x": {"var": "side"}, "y": {"var": "area"}}), Figure
    )


def test_plot():
    spec = {
        "chartgen": 1,
        "model": "conduction",
        "given": {"shape": "sphere"},
        "x": {"var": "fo", "range": [0, 1]},
        "y": {"var": "theta", "range": [0, 1]},
        "layers": [{"curves": {"var": "bi", "values": [1]}}],
    }
    ax = Figure().add_subplot()
    assert chartgen.plot(spec, ax) is ax
    assert chartgen.plot(spec=spec, ax=Figure().add_subplot()).get_xlim() == (0, 1)
    assert ax.lines[0].get_xydata()[-1] == approx([1, LATE])


def test_solve_with_arrays():
    assert chartgen.solve("conduction", "theta", shape="sphere", bi=1, fo=[0, 1]) == approx([1, LATE])
    sizes = {"shape": "sphere", "diffusivity": "1 mm2/s", "diameter": (np.array([2, 4]), "mm")}
    assert chartgen.solve("product", ["fo"], time="4 s", **sizes)["fo"] == approx([4, 1])


def test_an_error_holds_its_message_and_can_be_pickled():
    with pytest.raises(ValueError, match="shape") as caught:
        chartgen.solve("conduction", "theta", shape="cube", bi=-1, fo=1)
    assert caught.value.args == (str(caught.value),)
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)
