"""A long command shows in a terminal that it is at work."""

import io
import sys
import threading

import pytest

from chartgen.activity import doing
from chartgen.cli import progress
from chartgen.cli.progress import showing_progress


class Terminal(io.StringIO):
    def __init__(self):
        super().__init__()
        self.has_a_line = threading.Event()

    def isatty(self):
        return True

    def flush(self):
        self.has_a_line.set()


def test_a_long_job_shows_what_it_is_doing_and_then_clears_its_line(monkeypatch):
    monkeypatch.setattr(progress, "_PATIENCE", 0)
    monkeypatch.setattr(sys, "stderr", terminal := Terminal())
    with doing("computing"), showing_progress("ham"):
        assert terminal.has_a_line.wait(60)
    *lines, blank, end = terminal.getvalue().split("\r")
    assert lines[0].endswith(" s  ham: computing")
    assert (blank, end) == (" " * len(lines[-1]), "")


@pytest.mark.parametrize(("stream", "patience"), [(Terminal, 600), (io.StringIO, 0)], ids=["a short job", "a pipe"])
def test_nothing_shows(monkeypatch, stream, patience):
    monkeypatch.setattr(progress, "_PATIENCE", patience)
    monkeypatch.setattr(sys, "stderr", stream())
    with showing_progress("ham"):
        pass
    assert sys.stderr.getvalue() == ""


LUMP = "shape=slab thickness=10mm conductivity=400W/mK diffusivity=100mm2/s h=30W/m2K initial=72C medium=2C time=1h"


@pytest.mark.parametrize(
    "line",
    [
        "render a.yaml",
        "check a.yaml",
        "atlas a.yaml -o a.pdf",
        "new a.yaml b.yaml",
        f"solve product {LUMP} --find temperature",
        f"simulate {LUMP}",
        "fit log.csv medium=2C",
        "verify doornbos",
    ],
    ids=lambda line: line.split()[0],
)
def test_each_command_that_computes_shows_progress(run_cli, write_spec, workdir, monkeypatch, line):
    write_spec()
    (workdir / "log.csv").write_text("Time (s),Core (C)\n" + "".join(f"{n},{2 + 70 * 0.95**n}\n" for n in range(80)))
    jobs = []
    monkeypatch.setattr(progress, "_has_a_terminal", lambda: True)
    monkeypatch.setattr(progress, "_tick", lambda job, finished: jobs.append(job))
    assert run_cli(*line.split()).exit_code == 0
    assert jobs
