import json
import math

import pytest
from pytest import approx

# A thin copper sheet cools as one lump: h = ρc·(half-thickness)/τ = 3.6e6 × 0.005/600 = 30 W/(m² K).
SHEET = ["shape=slab", "thickness=10 mm", "conductivity=400 W/mK", "density=9000 kg/m3", "specific_heat=400 J/(kg K)"]


@pytest.fixture
def write_log(workdir):
    def write(tau=600, rows=80):
        lines = (f"{tau * n / 20:g},{35 + 125 * math.exp(-n / 20):.1f},35.0" for n in range(rows))
        (workdir / "log.csv").write_text("\n".join(["Time (s),Core (°F),Air (°F)", *lines]), encoding="utf-8")
        return "fit", "log.csv", "--column", "Core"

    return write


def test_json_is_alone_on_standard_output(run_cli, write_log):
    result = run_cli(*write_log(), *SHEET, "--medium-column", "Air", "rule=fda", "--json")
    found = json.loads(result.stdout)
    assert {name: (entry["value"], entry["unit"]) for name, entry in found.items()} == {
        "f": (approx(600 * math.log(10), rel=0.005), "s"),
        "j": (approx(1, rel=0.005), ""),
        "h": (approx(30, rel=0.005), "W/(m² K)"),
    }
    assert result.exit_code == 0
    assert "Meets the rule" in result.stderr


def test_find_names_a_unit(run_cli, write_log):
    found = json.loads(run_cli(*write_log(), "--find", "f:min", "--find", "medium", "--json").stdout)
    assert (found["f"]["value"], found["medium"]["value"]) == approx((23.03, 1.667), abs=0.05)


def test_plain_output_is_in_the_logs_units(run_cli, write_log):
    result = run_cli(*write_log(), "medium=35 °F")
    assert "f = 23.0" in " ".join(result.stdout.split())
    assert "Initial 160 °F; medium 35 °F (given)" in result.stdout
    assert (result.exit_code, result.stderr) == (0, "")


@pytest.mark.parametrize(("tau", "rows"), [(9000, 80), (90000, 5)])
def test_a_failed_rule_gives_status_1_with_or_without_a_fit(run_cli, write_log, tau, rows):
    result = run_cli(*write_log(tau, rows), "rule=150 F to 70 F within 2 h")
    assert result.exit_code == 1
    assert "Does not meet the rule" in result.stdout


def test_a_refusal_says_why(run_cli, write_log):
    result = run_cli(*write_log(rows=5), "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "too short" in result.stderr
