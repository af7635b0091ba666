"""`render` and `check`."""

import io
import sys
from pathlib import Path

import pytest
from pypdf import PdfReader

from chartgen.cli import main
from chartgen.publish import batch, pipeline
from chartgen.spec.builtins import builtins


@pytest.fixture
def dry_run(monkeypatch):
    """Rendering prints each sheet's name and draws nothing."""
    monkeypatch.setattr(batch.Render, "__call__", lambda _, source: batch.Report(0, [source.name]))


def test_by_default_a_pdf_and_an_svg_go_to_the_current_folder(run_cli, write_spec, files_in):
    result = run_cli("render", write_spec("specs/my chart.v2.yaml"))
    assert (result.exit_code, result.stdout, result.stderr) == (0, "my chart.v2.pdf\nmy chart.v2.svg\n", "")
    assert files_in(".") == ["my chart.v2.pdf", "my chart.v2.svg", "specs/my chart.v2.yaml"]


def test_a_built_in_is_written_under_its_id(run_cli, files_in):
    assert run_cli("render", "doornbos/fig05", "-f", ".CSV, csv", "-o", "new/out").exit_code == 0
    assert files_in(".") == ["new/out/doornbos/fig05.csv"]


@pytest.mark.parametrize(
    ("arguments", "names"),
    [
        (["mine"], ["a", "more/b"]),
        (["mine/a.yaml", "./mine/a.yaml", "mine"], ["a", "more/b"]),
        (["Heisler\\Slab-Centre"], ["heisler/slab-center"]),
        (["pflug/"], [name for name in builtins() if name.startswith("pflug/")]),
        (["--all", "pflug"], list(builtins())),
    ],
    ids=["folder", "repeats", "id", "group", "all"],
)
def test_what_a_spec_stands_for(run_cli, write_spec, dry_run, arguments, names):
    for name in ("a.yaml", "more/b.YML", "_base.yaml", ".hidden/c.yaml", "notes.txt"):
        write_spec(f"mine/{name}")
    Path("pflug").mkdir()  # as an earlier run leaves it
    assert run_cli("render", "-j1", *arguments).stdout.split() == names


def test_flags_override_the_spec_before_it_is_validated(run_cli, write_spec):
    path = write_spec(add="page: {size: huge, theme: neon, orientation: portrait}")
    assert run_cli("render", path, "--paper", "A3", "--theme", "Mono", "-f", "pdf").exit_code == 0
    box = PdfReader("a.pdf").pages[0].mediabox
    assert (box.width, box.height) == pytest.approx((841.89, 1190.55), abs=0.01)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ([], "name a SPEC"),
        (["lost.yaml"], "lost.yaml: there is no such file"),
        (["heisler/slab-centr"], 'did you mean "heisler/slab-center"?'),
        (["empty"], "holds no spec"),
        ([""], "chartgen list"),
        (["n" * 5000], "too long"),
        (["a.yaml", "-f", "pdf,sgv"], 'did you mean "svg"?'),
        (["a.yaml", "--theme", "mon"], '<command line>: unknown theme "mon"; did you mean "mono"?'),
        (["a.yaml", "--paper", "6 x 1 m"], "limit of 5 m"),
        (["a.yaml", "--paper", "1.2 x 1.2 m", "-f", "pdf,png"], "201 megapixels"),
        (["a.yaml", "-j", "0"], "--jobs"),
        (["a.yaml", "-f", "csv", "-o", "a.yaml/out"], "a file has the name of one of its folders"),
        (["a.yaml", "other/A.yaml"], "would both be written"),
    ],
)
def test_bad_arguments_write_nothing(run_cli, write_spec, files_in, arguments, words):
    write_spec(), write_spec("other/A.yaml"), Path("empty").mkdir()
    result = run_cli("render", *arguments)
    assert (result.exit_code, result.stdout, files_in(".")) == (2, "", ["a.yaml", "other/A.yaml"])
    assert words in result.stderr


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_spec_stops_no_other_and_keeps_its_earlier_file(run_cli, write_spec, files_in, jobs):
    bad, good = write_spec(swap={"slab": "slap"}), write_spec("b.yaml")
    earlier = write_spec("out/a.csv", text="earlier")
    result = run_cli("render", "lost.yaml", bad, good, "-o", "out", "-f", "csv", "-j", jobs)
    assert (result.exit_code, files_in("out"), earlier.read_text()) == (2, ["a.csv", "b.csv"], "earlier")
    assert [line.split(": ")[0] for line in result.stderr.splitlines()] == ["lost.yaml", "a.yaml:4:16"]


def test_a_bug_on_one_sheet_stops_no_other(run_cli, write_spec, monkeypatch):
    compose = pipeline.compose
    monkeypatch.setattr(pipeline, "compose", lambda loaded: compose(loaded) if loaded.spec.title else 1 / 0)
    result = run_cli("check", write_spec(swap={"Small": ""}), write_spec("b.yaml"), "-j1")
    assert (result.exit_code, result.stdout) == (2, "b: ok\n")
    assert result.stderr.startswith("a.yaml: not done, because of ZeroDivisionError")


def test_an_error_that_specs_share_is_said_once(run_cli, write_spec):
    result = run_cli("render", write_spec(), write_spec("b.yaml"), "--theme", "neon", "-j1")
    assert result.stderr.count("neon") == 1


@pytest.mark.parametrize(
    ("swap", "start"),
    [
        ({"Small": "漢"}, "a.yaml:2:8: the fonts have no glyph for U+6F22"),
        ({"[0, 1]": "[0.9, 1]", "[0, 2]": "[50, 60]"}, "a.yaml:8:5: no curve can be drawn"),
    ],
)
def test_errors_after_validation_are_located_too(run_cli, write_spec, files_in, swap, start):
    result = run_cli("render", write_spec(swap=swap))
    assert (result.exit_code, files_in(".")) == (2, ["a.yaml"])
    assert result.stderr.startswith(start)


@pytest.mark.parametrize("terminal", [True, False])
def test_the_progress_bar_shows_only_on_a_terminal(dry_run, workdir, monkeypatch, terminal):
    class Stream(io.StringIO):
        def isatty(self):
            return terminal

    monkeypatch.setattr(sys, "stderr", stream := Stream())
    with pytest.raises(SystemExit):
        main(["render", "heisler", "-j1"])
    assert "/12" in stream.getvalue() if terminal else stream.getvalue() == ""


CHECK = "checks: [{at: {bi: 1, fo: 1}, expect: {theta: %s}, tolerance: 1e-5}]"


def test_check_passes_and_writes_nothing(run_cli, write_spec, files_in):
    result = run_cli("check", write_spec(add=CHECK % 0.53386))
    assert (result.exit_code, result.stdout, result.stderr, files_in(".")) == (0, "a: ok\n", "", ["a.yaml"])


def test_a_wrong_value_fails_check_and_is_a_warning_in_render(run_cli, write_spec):
    path = write_spec(add=CHECK % 0.5339)
    checked, rendered = run_cli("check", path), run_cli("render", path, "-f", "csv")
    assert (checked.exit_code, checked.stdout, rendered.exit_code) == (1, "a: failed\n", 0)
    assert checked.stderr.startswith("a.yaml:9:47: check failed: theta is 0.53385")
    assert rendered.stderr.startswith("a.yaml:9:47: warning: check failed")


def test_a_layout_fault_fails_check(run_cli, write_spec):
    result = run_cli("check", write_spec(swap={"[1, 5]": f"[1, 5], labels: [{{value: 5, text: {'W' * 300}}}]"}))
    assert (result.exit_code, result.stdout) == (1, "a: failed\n")
    assert "bi = 5" in result.stderr


def test_bad_input_outranks_a_failed_check(run_cli, write_spec):
    assert run_cli("check", write_spec("b.yaml", text=""), write_spec(add=CHECK % 0.9), "-j1").exit_code == 2
