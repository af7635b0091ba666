"""Lethality and growth along a log. The expected values are closed forms."""

import json
import math

import numpy as np
import pytest
from pytest import approx

ORGANISM = "organism=citation: Made up, a: 0.04, b: 0.3, t_min: 10 C, t_max: 52 C"
F0 = ("lethality_basis=f0", "lethality=6min")


def retort(peak):
    """A core that nears the retort's temperature for 100 min, and is then cooled. A reading a minute."""
    minutes = np.arange(181.0)
    heated = peak - (peak - 50) * np.exp(-np.minimum(minutes, 100) / 18)
    return [f"{value:.2f}" for value in 20 + (heated - 20) * np.exp(-np.maximum(minutes - 100, 0) / 25)]


def chilling(minutes_constant):
    return [f"{2 + 70 * math.exp(-5 * step / minutes_constant):.2f}" for step in range(300)]


@pytest.fixture
def fit(run_cli, workdir):
    def run(cells, *arguments, step=1, heading="Time (min),Core (C)"):
        rows = (f"{step * number},{cell}" for number, cell in enumerate(cells) if cell is not None)
        (workdir / "log.csv").write_text("\n".join([heading, *rows]), encoding="utf-8")
        return run_cli("fit", "log.csv", *arguments)

    return run


def test_the_lethality_of_a_ramp_up_and_down(fit):
    """Each ramp of 1 K a minute gives z/ln 10 minutes at its top."""
    ramp = [101.1 + min(minute, 40 - minute) for minute in range(41)]
    found = json.loads(fit(ramp, "lethality_basis=f0", "d_value=0.2min", "--find", "lethality:min", "--json").stdout)
    expected = 2 * 10 / math.log(10) * 0.99
    assert (found["lethality"]["value"], found["log_reduction"]["value"]) == approx((expected, expected / 0.2))


def test_an_own_basis_in_fahrenheit(fit):
    result = fit([160] * 11, "reference_temperature=150F", "z=10F", "--json", heading="Time (min),Core (F)")
    assert json.loads(result.stdout)["lethality"]["value"] == approx(10 * 600)


@pytest.mark.parametrize(("lag", "q0"), [("", math.inf), (", q0: 0.01", 0.01)])
def test_growth_at_a_steady_temperature(fit, lag, q0):
    rate = (0.04 * 30) ** 2 * (1 - math.exp(0.3 * -12))
    expected = 4 * rate if math.isinf(q0) else math.log((1 + q0 * math.exp(4 * rate)) / (1 + q0))
    found = json.loads(fit([40] * 25, ORGANISM + lag, "--json", step=10).stdout)
    assert found["growth"]["value"] == approx(expected / math.log(10))


@pytest.mark.parametrize(("peak", "status", "words"), [(121, 0, "Meets the requirement"), (112, 1, "Does not meet")])
def test_a_sound_log_gets_its_verdict(fit, peak, status, words):
    result = fit(retort(peak), *F0)
    assert (result.exit_code, words in result.stdout, result.stderr) == (status, True, "")


def with_cells(cells, changes):
    return [changes.get(number, cell) for number, cell in enumerate(cells)]


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        (with_cells(retort(112), {60: "140"}), "lone hot reading"),
        (with_cells(retort(112), dict.fromkeys(range(30, 100), "121")), "the probe came out"),
        (with_cells(retort(121), dict.fromkeys(range(50, 100), "---")), "readings are lost"),
        (with_cells(retort(121), dict.fromkeys(range(50, 100))), "readings are lost"),
        (with_cells(retort(121), dict.fromkeys(range(50, 100), "95.0*")), "with a flag"),
        (retort(112) * 2, "the only one of this batch"),
        (["121"] * 10 + retort(112), "the only one of this batch"),
        (["121"] * 30 + ["20"] * 30, "in the medium until"),
        (retort(121)[:50], "before the product has cooled"),
        (["121", *[None] * 59, "121"], "one step"),
    ],
)
def test_a_log_that_cannot_support_a_lethality_is_not_judged(fit, cells, words):
    result = fit(cells, *F0)
    assert (result.exit_code, "Meets" in result.stdout) == (2, False)
    assert "Cannot be judged" in result.stdout and words in result.stdout


def test_a_guessed_unit_or_a_probe_off_center_supports_no_lethality(fit):
    assert "in °F" in fit(retort(121), *F0, heading="Oven set to 121 °C\nTime (min),Core").stdout
    assert "not at the center" in fit(retort(121), *F0, "position=0.5").stdout


@pytest.mark.parametrize(
    ("cells", "status", "words"),
    [
        (chilling(60), 0, "Meets the requirement"),
        (chilling(300), 1, "Does not meet"),
        (chilling(300)[:20], 2, "the growth is not over"),
        (chilling(60)[10:], 2, "growing already"),
        ([*chilling(300)[:30], *["2.0"] * 30], 2, "the probe had come out"),
        (with_cells(chilling(60), dict.fromkeys(range(100, 150), "")), 2, "readings are lost"),
    ],
)
def test_growth_is_within_its_limit_only_if_the_log_shows_all_of_it(fit, cells, status, words):
    result = fit(cells, ORGANISM, "growth=1", step=5)
    assert (result.exit_code, words in result.stdout) == (status, True)


def test_a_cook_is_followed_by_the_rule_from_its_first_peak(fit):
    cook = [f"{75 - 67 * math.exp(-step / 4):.2f}" for step in range(24)]
    values = ("lethality_basis=p70", "lethality=2min", "rule=fda")
    assert "Together: all that is required is met" in fit([*cook, *chilling(60)], *values, step=5).stdout
    reheated = [*cook, *chilling(300)[:80], *(f"{float(cell) + 8:.2f}" for cell in cook), *chilling(60)]
    assert fit(reheated, *values, step=5).exit_code == 1


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (["lethality=6min"], "needs a lethality_basis"),
        (["lethality_basis=f0", "z=10K"], "leave out the basis"),
        (["lethality_basis=f0", "log_reduction=12"], "needs d_value"),
        (["growth=1"], "needs an organism"),
    ],
)
def test_an_incomplete_demand_is_refused(fit, values, words):
    result = fit(retort(121), *values)
    assert (result.exit_code, words in result.stderr) == (2, True)
