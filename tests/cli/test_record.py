"""The record that `fit -o` writes, of a trial and of a deviation."""

import hashlib
import json
import math
import re
from importlib.metadata import version
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

THREE_PROBES = Path(__file__).parents[1] / "fitting" / "logs" / "three-probes.csv"
# A copper slab is one lump, with a time constant of 3.6e6 × 0.005/5 s, which is an hour.
LUMP = ["shape=slab", "thickness=10mm", "conductivity=400W/mK", f"diffusivity={400 / 3.6e6}m2/s", "h=5W/m2K"]
ORGANISM = "organism=name: Example, citation: Made up (2026), a: 0.04, b: 0.3, t_min: 10 C, t_max: 52 C"


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def has_no_fault(result):
    return not re.search("touches|margin|no room", result.stderr)


@pytest.fixture
def write_log(workdir):
    def write(columns, step=5):
        numbered = enumerate(zip(*columns.values(), strict=True))
        rows = (",".join(map(str, [step * number, *row])) for number, row in numbered if None not in row)
        (workdir / "log.csv").write_text("\n".join([",".join(["Time (min)", *columns]), *rows]), encoding="utf-8")
        return "fit", "log.csv"

    return write


def core(tau, rows=120):
    return [round(2 + 70 * math.exp(-5 * n / tau), 2) for n in range(rows)]


@pytest.mark.parametrize(("paper", "size"), [("A4", (595.3, 841.9)), ("letter", (612, 792))])
def test_the_record_of_a_trial(run_cli, paper, size):
    particulars = ["lot=4711 $x_2$", "product=Roast beef", "equipment=Blast 2"]
    result = run_cli("fit", THREE_PROBES, "rule=usda", "lethality_basis=p70", *particulars, "--paper", paper, "-o", ".")
    assert (result.exit_code, has_no_fault(result)) == (1, True)
    [page] = PdfReader("three-probes-record.pdf").pages
    assert (page.mediabox.width, page.mediabox.height) == approx(size, abs=0.1)
    text = text_of("three-probes-record.pdf")
    checksum = hashlib.sha256(THREE_PROBES.read_bytes()).hexdigest()
    for words in (
        *("DOES NOT MEET", "2026-11-18", "4711 $x_2$", "Roast beef", "Blast 2", "Signature", "Air", "Lethality P70"),
        *("three-probes.csv", checksum, f"chartgen {version('chartgen')}", "is taken for the medium", "superseded"),
    ):
        assert words in text
    assert re.search(r"Probe 3 158\S* °F 105 min .{0,40}Does not meet", text)
    assert not re.search(r"\d (?:h|s)\b", text)


def test_many_probes_run_on_to_further_pages(run_cli, write_log):
    probes = {f"Rack {n} by the door 温度 (C)": core(40 + n) for n in range(30)}
    result = run_cli(*write_log(probes), "rule=fda", ORGANISM, "-o", ".")
    assert has_no_fault(result) and "prints ? for letters" in result.stderr
    pages = [page.extract_text() for page in PdfReader("log-record.pdf").pages]
    assert len(pages) > 1 and all("SHA-256" in page and "MEETS" in page for page in pages)
    assert "Signature" in pages[-1] and "Rack 29" in " ".join(pages)


def test_a_log_too_short_to_fit_still_gets_its_record(run_cli, write_log, files_in):
    run_cli(*write_log({"Core (C)": [70, 60, 50]}), "rule=fda", "-o", "out")
    assert files_in("out") == ["log-record.pdf"]
    assert "CANNOT BE JUDGED" in text_of("out/log-record.pdf")


def test_every_column_is_judged_or_named(run_cli, write_log):
    columns = {"Oven probe 1 (C)": core(150), "Core (C)": core(50), "Spare (C)": ["---"] * 120, "Door": [0] * 120}
    result = run_cli(*write_log(columns), "rule=fda", "-o", ".")
    assert result.exit_code == 1
    text = text_of("log-record.pdf")
    assert 'not judged: "Door"' in text and '"Spare (C)" has no readings' in text


@pytest.mark.parametrize(
    "others",
    [
        {"Chiller 2 (C)": core(150)},
        {"Chiller 2 (C)": core(150), "Air (C)": [2] * 120},
        {"Probe B (C)": ["OPEN"] * 120},
    ],
)
def test_a_slow_or_dead_probe_is_not_passed_over(run_cli, write_log, others):
    command = (*write_log({"Core (C)": core(50)} | others), "rule=fda")
    assert run_cli(*command, "-o", ".").exit_code in (1, 2)
    assert "MEETS" not in text_of("log-record.pdf")
    assert "Meets" in run_cli(*command, "--column", "Core", "medium=2C").stdout


def test_a_prediction_does_not_overrule_a_probe(run_cli, write_log):
    command = (*write_log({"Core (C)": core(150), "Air (C)": [2] * 120}), "--predict", "--medium-column", "Air")
    assert "a measurement comes before" in run_cli(*command, *LUMP, "initial=72C", "rule=fda").stdout


def test_probes_that_were_not_chosen_are_named(run_cli):
    assert run_cli("fit", THREE_PROBES, "rule=usda", "--column", "Probe 1", "-o", ".").exit_code == 0
    assert 'Not chosen, and so not judged: "Probe 2 (°F)" and "Probe 3 (°F)"' in text_of("three-probes-record.pdf")


def test_a_log_of_the_air_does_not_pass_for_the_product(run_cli, write_log):
    command = (*write_log({"Room air (C)": core(50)}), "rule=eu-meat")
    assert "looks like the medium's probe" in run_cli(*command).stdout
    assert "Meets" in run_cli(*command, "--column", "Room").stdout


def test_a_deviation_is_predicted_and_says_so(run_cli, write_log):
    """The lump takes ln((57.22 − 2)/(21.11 − 2)) = 1.061 h, and ln((57.22 − 2)/(5 − 2)) = 2.913 h."""
    command = (*write_log({"Air (C)": [2] * 100}), "--medium-column", "Air", *LUMP, "initial=72C")
    result = run_cli(*command, "rule=fda", ORGANISM, "-o", ".")
    assert (result.exit_code, has_no_fault(result)) == (0, True)
    assert "Predicted, not measured" in result.stdout
    text = text_of("log-record.pdf")
    for words in ("PREDICTED, NOT MEASURED", "PREDICTED TO MEET", "64 min 175 min", "Made up (2026)", "Signature"):
        assert words in text


def test_a_chiller_that_fails_fails_the_lot(run_cli, write_log):
    air = [2] * 6 + [25] * 36 + [2] * 100
    result = run_cli(*write_log({"Air (C)": air}), "--predict", *LUMP, "initial=72C", "rule=fda", "-o", ".")
    assert result.exit_code == 1
    assert "PREDICTED NOT TO MEET" in text_of("log-record.pdf")


def test_a_prediction_is_judged_at_its_worst(run_cli, write_log):
    command = (*write_log({"Air (C)": [2] * 200}), "--predict", *LUMP, "initial=72C", "rule=fda", "-o", ".")
    assert run_cli(*command, "h_uncertainty=50 %").exit_code == 1
    assert re.search(r"Worst case 72 °C 128 min .*Expected 72 °C 64 min", text_of("log-record.pdf"))


def test_the_predicted_lethality_of_a_steady_product(run_cli, write_log):
    command = (*write_log({"Air (C)": [77.5] * 13}), "--predict", *LUMP, "initial=77.5C", "lethality_basis=p70")
    assert json.loads(run_cli(*command, "--json").stdout)["lethality"]["value"] == approx(10 * 3600, rel=1e-3)


@pytest.mark.parametrize(
    ("air", "more", "words"),
    [
        ([2] * 20, [], "log ends"),
        ([2] * 5 + ["---"] * 30 + [2] * 100, [], "has a hole"),
        ([2] * 5 + ["25.0 (alarm)"] + [2] * 100, [], "flagged"),
        ([""] * 20 + [2] * 100, [], "has a hole"),
        ([2, *[None] * 30, *[2] * 6, *[None] * 60, 2], [], "has a hole"),
        ([2, 2.3, 1.9, 2.2, 8, 15, 19, 22, *[-40] * 40, *[2.1, 1.8] * 30], [], "stuck"),
        ([2] * 100, ["end=100min"], "log ends"),
    ],
)
def test_a_log_of_the_air_that_cannot_support_a_verdict(run_cli, write_log, air, more, words):
    result = run_cli(*write_log({"Air (C)": air}), "--predict", *LUMP, "initial=72C", "rule=fda", *more, "-o", ".")
    assert result.exit_code == 2
    assert "Cannot be judged" in result.stdout and words in result.stdout
    assert "CANNOT BE JUDGED" in text_of("log-record.pdf")


def test_a_hole_before_the_start_does_no_harm(run_cli, write_log):
    air = [30] * 5 + ["---"] * 30 + [2] * 100
    command = (*write_log({"Air (C)": air}), "--predict", *LUMP, "initial=72C", "rule=fda", "start=175min")
    assert "with 56 min in hand" in run_cli(*command).stdout


@pytest.mark.parametrize(
    ("values", "words"),
    [
        (["rule=fda"], "describe the product"),
        ([*LUMP, "initial=72C"], "something to judge"),
        ([*LUMP, "rule=fda"], "the core cannot be predicted: give a value for initial"),
        ([*LUMP, "initial=72C", "rule=fda", "medium=2C"], "takes no medium"),
        ([*LUMP, "initial=72C", "rule=fda", "--paper", "A0"], "A4 or Letter"),
    ],
)
def test_a_prediction_says_what_it_lacks(run_cli, write_log, values, words):
    result = run_cli(*write_log({"Air (C)": [2] * 100}), "--predict", *values)
    assert (result.exit_code, words in result.stderr) == (2, True)
