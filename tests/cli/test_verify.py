import json
import math
import subprocess
import sys
from pathlib import Path

import pytest

from chartgen.physics import conduction
from chartgen.verify import papers

# With Bi = 1, a sphere's first root is π/2 and the j of its center 4/π = 1.27324.
SPHERE = "model: first-term\ngiven: {shape: sphere}\ncases:\n  - {item: j, given: {bi: 1}, find: j_center, %s}\n"


@pytest.fixture
def verify_text(run_cli, workdir, monkeypatch):
    """Run the command on a folder that holds one paper."""
    monkeypatch.setattr(papers, "CASES", workdir)

    def run(text, *arguments):
        (workdir / "new.yaml").write_text(text, encoding="utf-8")
        return run_cli("verify", *arguments)

    return run


@pytest.mark.parametrize(
    ("keys", "verdict", "status"),
    [
        ("printed: 1.273", "agrees", 0),
        ("printed: 1.274", "fails", 1),
        ("printed: 1.2730", "fails", 1),
        ("printed: 1.3, recomputed: 1.2733", "fails", 1),
        ("printed: 1.2, recomputed: 1.273", "differs", 0),
        ("printed: 1.723, recomputed: 1.273, verdict: misprint", "misprint", 0),
        ("printed: 1.723, recomputed: 1.237, verdict: misprint", "fails", 1),
        ("recomputed: 1.28, tolerance: 0.007", "not printed", 0),
        ("recomputed: 1.28, tolerance: 0.006", "fails", 1),
        ("printed: 1.273, recomputed: never", "fails", 1),
        ("printed: 2.546, divided_by: 0.5", "agrees", 0),
    ],
)
def test_only_a_departure_from_the_recomputed_value_fails(verify_text, keys, verdict, status):
    result = verify_text(SPHERE % keys, "--json")
    (entry,) = json.loads(result.output)["new"]
    assert (entry["verdict"], result.exit_code) == (verdict, status)


@pytest.mark.parametrize(("recomputed", "status"), [("never", 0), ("3", 1)])
def test_no_answer_passes_only_where_it_is_expected(verify_text, recomputed, status):
    case = "item: a\nmodel: conduction\ngiven: {shape: slab, bi: 1, theta: 0}\nfind: fo\nprinted: 3\nrecomputed: "
    result = verify_text(case + recomputed)
    assert (result.exit_code, "never" in result.output) == (status, True)


def test_a_sweep_finds_a_peak_between_its_first_points(verify_text):
    roots = (0.5 + step * 1e-5 for step in range(100_000))
    peak = max(2 * math.sin(z) * math.cos(z / 2) / (z + math.sin(z) * math.cos(z)) for z in roots)
    case = (
        "item: a\nmodel: first-term\ngiven: {shape: slab}\nfind: j\nlargest_over: {bi: [0, 20], position: [0.5, 1]}\n"
    )
    assert verify_text(f"{case}printed: {peak:.8f}").exit_code == 0


def test_a_table_is_folded_but_for_the_cell_that_fails(verify_text):
    table = "item: T\nmodel: parabolic\ngiven: {depth: 0}\ncolumns: [bi, j]\nrows: [[1, 0.75], [3, 0.50], [9, 0.26]]"
    result = verify_text(table)
    lines = [" ".join(line.split()) for line in result.output.splitlines()]
    assert {"T: j 2 of 3 the same agrees", "T: j at bi = 9 0.26 0.25 -0.01 FAILS [1]"} <= set(lines)
    assert result.exit_code == 1


def test_a_misspelled_key_is_not_ignored(verify_text):
    result = verify_text(SPHERE % "printed: 1.273, recomputd: 9")
    assert (result.exit_code, "recomputd" in result.stderr) == (2, True)


def test_a_papers_errors_are_shown_with_their_causes(run_cli):
    result = run_cli("verify", "Pejovic")
    lines = [" ".join(line.split()) for line in result.output.splitlines()]
    assert "Problem 2: time to a 1 °C surface s 2600 4061 +1461 differs [2]" in lines
    assert any(line.startswith("[2] The chart is read as Fo = 1.5") for line in lines)
    assert (result.exit_code, "Pflug" in result.output) == (0, False)


def test_a_fault_in_the_physics_fails(run_cli, monkeypatch):
    theta = conduction.theta
    monkeypatch.setattr(conduction, "theta", lambda shape, bi, fo, at: theta(shape, bi, fo * 1.001, at))
    result = run_cli("verify", "pejovic")
    assert (result.exit_code, "The recomputed value is 4061." in result.output) == (1, True)


def test_an_unknown_group_gets_a_suggestion(run_cli):
    result = run_cli("verify", "pflugg")
    assert (result.exit_code, result.stderr) == (2, 'unknown group "pflugg"; did you mean "pflug"?\n')


def test_all_groups_pass_without_loading_matplotlib():
    command = [sys.executable, "-X", "importtime", "-m", "chartgen", "verify", "--json"]
    run = subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, check=True)
    assert {"doornbos", "pejovic", "pflug"} <= set(json.loads(run.stdout))
    assert b"numpy" in run.stderr
    assert b"matplotlib" not in run.stderr
