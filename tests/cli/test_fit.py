import json
import math

import pytest
from pypdf import PdfReader
from pytest import approx

import chartgen
from chartgen.spec.load import load_spec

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


@pytest.mark.parametrize("product", [SHEET, [], [*SHEET[:2], "food=water: 80 %, fat: 20 %"]])
def test_the_output_is_a_legible_sheet_and_a_spec_that_gives_back_the_log(run_cli, write_log, workdir, product):
    rule = "rule=Ours: 135 F to 50 F within 5 h"
    result = run_cli(*write_log(), *product, "medium=35 F", rule, "-o", "out")
    assert result.exit_code == 0
    assert "no room" not in result.stderr and "touches" not in result.stderr
    sheet = " ".join(PdfReader(workdir / "out/log-fit.pdf").pages[0].extract_text().split())
    assert all(words in sheet for words in ("23.0 min", "the readings meet the rule: Ours", "Residuals"))
    assert run_cli("check", "out/log-chart.yaml").exit_code == 0

    spec = load_spec(workdir / "out/log-chart.yaml").root.data()
    own = {"initial": "160 F", "medium": "35 F"} | ({"thickness": "10 mm"} if product else {})
    assert spec["given"]["temperature"] == "50 °F"
    seconds = chartgen.solve(spec["model"], "time", **spec["given"] | own)
    assert seconds == approx(600 * math.log(125 / 15), rel=0.05)


def test_an_edited_spec_is_not_replaced_unasked(run_cli, write_log, workdir):
    command = (*write_log(), "medium=35 F", "-o", ".")
    assert [run_cli(*command).exit_code for _ in range(2)] == [0, 0]
    (workdir / "log-chart.yaml").write_text("mine")
    refused = run_cli(*command)
    assert (refused.exit_code, (workdir / "log-chart.yaml").read_text()) == (2, "mine")
    assert "--force" in refused.stderr
    assert run_cli(*command, "--force").exit_code == 0
    assert "chartgen: 1" in (workdir / "log-chart.yaml").read_text(encoding="utf-8")


def test_readings_that_stall_after_the_straight_part_are_flagged(run_cli, workdir):
    rows = (f"{n},{100 - 80 * math.exp(-min(n, 70 + (n - 70) / 4) / 80):.1f}" for n in range(120))
    (workdir / "log.csv").write_text("\n".join(["Time (min),Core (C)", *rows]))
    assert "fall behind the straight line" in run_cli("fit", "log.csv", "medium=100 C").stderr


def test_a_log_that_determines_nothing_gives_a_matching_pair_and_certifies_no_size(run_cli, workdir):
    roll = {"shape": "cylinder", "diameter": "80 mm", "conductivity": "0.5 W/mK", "diffusivity": "0.13 mm2/s"}
    core = 2 + 72 * chartgen.theta("cylinder", 2, [0.13e-6 * 60 * minute / 0.04**2 for minute in range(87)])
    rows = (f"{minute},{reading:.1f}" for minute, reading in enumerate(core))
    (workdir / "log.csv").write_text("\n".join(["Time (min),Core (C)", *rows]))
    typed = [f"{name}={value}" for name, value in roll.items()]
    result = run_cli("fit", "log.csv", *typed, "rule=fda", "--find", "h", "--find", "medium", "--json", "-o", ".")
    found = {name: f"{entry['value']} {entry['unit']}" for name, entry in json.loads(result.stdout).items()}
    last = chartgen.solve(
        "product", "temperature", **roll, h=found["h"], medium=found["medium"], initial="74 C", time="86 min"
    )
    assert last == approx(core[-1], abs=0.2)
    spec = load_spec(workdir / "log-chart.yaml").spec
    assert [layer.kind for layer in spec.layers] == ["curves"]
    assert "Do not rely" in spec.warning
