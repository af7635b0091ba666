"""Trouble leaves each earlier file whole and no temporary one, and the last message says what was not written."""

import errno
import math
import os
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import pytest

import chartgen
from chartgen.completion import writing
from chartgen.publish import pipeline
from chartgen.render import pdf

resource = pytest.importorskip("resource", reason="needs POSIX signals and limits")

# Each command, and the files that it writes.
COMMANDS = {
    "render": (["render", "a.yaml", "-o", "out", "-f", "csv,svg"], ["out/a.csv", "out/a.svg"]),
    "atlas": (["atlas", "a.yaml", "-o", "out/all.pdf"], ["out/all.pdf"]),
    "new": (["new", "wall/chilling-time", "out/mine.yaml", "--force"], ["out/mine.yaml"]),
    "fit": (
        ["fit", "log.csv", "medium=0 C", "-o", "out", "--force"],
        ["out/log-fit.pdf", "out/log-fit.svg", "out/log-chart.yaml"],
    ),
}
# The command, except that a sheet titled "Stuck" never ends, and one titled "Fatal" kills its process.
DRIVER = """
import os, signal, tempfile, time
from chartgen.cli import main
from chartgen.publish import pipeline

def compose(loaded, usual=pipeline.compose):
    if loaded.spec.title in ("Stuck", "Fatal"):
        with tempfile.TemporaryDirectory():  # as for a spec's own font
            if loaded.spec.title == "Fatal":
                os.kill(os.getpid(), signal.SIGKILL)
            os.write(1, b"stuck\\n")
            for _ in range(3000):
                time.sleep(0.1)
    return usual(loaded)

pipeline.compose = compose
if __name__ == "__main__":
    main()
"""


def contents(folder="out"):
    return {path.as_posix(): path.read_bytes() for path in Path(folder).iterdir()}


@pytest.fixture
def earlier(write_spec):
    """Writes the inputs, and an earlier version of each named file."""
    write_spec()
    rows = (f"{n},{80 * math.exp(-n / 20):.1f}\n" for n in range(80))
    Path("log.csv").write_text("Time (min),Core (C)\n" + "".join(rows))

    def write(*names):
        for name in names:
            write_spec(name, text="earlier")
        return contents()

    return write


@pytest.fixture
def start(workdir):
    """Starts Python in a process group of its own, with `temp` for its temporary files."""
    Path("driver.py").write_text(DRIVER)
    Path("temp").mkdir()
    env = os.environ | {"PYTHONPATH": str(Path(chartgen.__file__).parents[1]), "TMPDIR": str(workdir / "temp")}
    started = []

    def popen(*arguments, stdout=subprocess.PIPE):
        options = {"stdout": stdout, "stderr": subprocess.PIPE, "text": True, "start_new_session": True}
        started.append(subprocess.Popen([sys.executable, *arguments], env=env, **options))
        return started[-1]

    usual = signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job would pass on SIG_IGN
    yield popen
    signal.signal(signal.SIGINT, usual)
    for process in started:
        if not process.stderr.closed:
            with suppress(ProcessLookupError), process:
                os.killpg(process.pid, signal.SIGKILL)


@pytest.mark.parametrize("command", COMMANDS)
def test_a_full_disk(run_cli, earlier, monkeypatch, command):
    arguments, names = COMMANDS[command]
    before, limits = earlier(*names), resource.getrlimit(resource.RLIMIT_FSIZE)

    def open_when_full(path, mode="r", *args, usual=Path.open, **options):
        if mode == "wb":
            resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
        return usual(path, mode, *args, **options)

    monkeypatch.setattr(Path, "open", open_when_full)
    try:
        result = run_cli(*arguments)
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (result.exit_code, contents()) == (2, before)
    assert all(words in result.stderr for words in (*names, "File too large"))


@pytest.mark.parametrize("command", COMMANDS)
def test_an_unwritable_folder(run_cli, earlier, monkeypatch, command):
    def open_read_only(path, mode="r", *args, usual=Path.open, **options):  # permissions would not stop root
        if "w" in mode:
            raise OSError(errno.EROFS, "Read-only file system")
        return usual(path, mode, *args, **options)

    arguments, names = COMMANDS[command]
    before = earlier(*names)
    monkeypatch.setattr(Path, "open", open_read_only)
    result = run_cli(*arguments)
    assert (result.exit_code, contents()) == (2, before)
    assert all(words in result.stderr for words in (*names, "Read-only"))


@pytest.mark.parametrize("command", COMMANDS)
def test_a_signal_before_the_writing(run_cli, earlier, monkeypatch, command):
    arguments, names = COMMANDS[command]
    before = earlier(*names)
    for module, name in ((pdf, "pdf"), (pipeline, "svg"), (writing, "self_contained")):
        monkeypatch.setattr(module, name, lambda _: signal.raise_signal(signal.SIGTERM))
    result = run_cli(*arguments)
    assert (result.exit_code, contents()) == (143, before)
    said = result.stderr.partition("stopped by SIGTERM; not written: ")[2]
    assert said == "a\n" if command == "render" else all(name in said for name in names)


def test_a_signal_between_two_renames_waits_for_the_second(run_cli, earlier, monkeypatch):
    def replace(draft, path, usual=Path.replace):
        usual(draft, path)
        signal.raise_signal(signal.SIGTERM)

    arguments, names = COMMANDS["render"]
    earlier(*names)
    monkeypatch.setattr(Path, "replace", replace)
    result = run_cli(*arguments)
    assert (result.exit_code, result.stderr, sorted(contents())) == (143, "stopped by SIGTERM\n", names)
    assert b"earlier" not in contents().values()


def test_a_signal_that_a_library_swallows_still_stops_the_run(run_cli, earlier, monkeypatch):
    def compose(loaded, usual=pipeline.compose):
        with suppress(BaseException):
            signal.raise_signal(signal.SIGTERM)
        return usual(loaded)

    before = earlier("out/a.csv")
    monkeypatch.setattr(pipeline, "compose", compose)
    assert (run_cli("render", "a.yaml", "-o", "out", "-f", "csv").exit_code, contents()) == (143, before)


@pytest.mark.parametrize(
    ("send", "number", "jobs", "words"),
    [
        ("kill", signal.SIGINT, 1, "interrupted"),
        ("killpg", signal.SIGINT, 2, "interrupted"),
        ("kill", signal.SIGTERM, 2, "stopped by SIGTERM"),
        ("killpg", signal.SIGTERM, 2, "stopped by SIGTERM"),
    ],
)
def test_a_signal_does_not_wait_for_running_sheets(start, earlier, write_spec, send, number, jobs, words):
    specs = ["a.yaml", *(write_spec(f"{name}.yaml", swap={"Small": "Stuck"}) for name in "bc")]
    earlier("out/b.csv")
    process = start("driver.py", "render", *specs, "-o", "out", "-f", "csv", f"-j{jobs}")
    assert "out/a.csv" in "".join(process.stdout.readline() for _ in range(jobs + 1))
    getattr(os, send)(process.pid, number)
    errors = process.communicate(timeout=60)[1]  # the pipes stay open for as long as any worker lives
    assert (process.returncode, errors) == (128 + number, f"{words}; not written: b and c\n")
    assert (sorted(contents()), contents()["out/b.csv"]) == (["out/a.csv", "out/b.csv"], b"earlier")
    assert contents("temp") == {}


def test_killed_workers_cost_only_their_own_sheets(start, earlier, write_spec):
    fatal = [write_spec(f"{name}.yaml", swap={"Small": "Fatal"}) for name in "bc"]
    earlier("out/b.csv")
    process = start("driver.py", "render", *fatal, "a.yaml", "-o", "out", "-f", "csv", "-j2")
    output, errors = process.communicate(timeout=60)
    assert (process.returncode, output) == (2, "out/a.csv\n")
    assert errors.splitlines() == [f"{spec}: not done, because its worker process was killed" for spec in fatal]
    assert (len(contents()), contents()["out/b.csv"], contents("temp")) == (2, b"earlier", {})


@pytest.mark.parametrize("command", ["list", "--help"])
def test_a_closed_pipe_ends_quietly(start, command):
    reader, writer = os.pipe()
    os.close(reader)
    process = start("-m", "chartgen", command, stdout=writer)
    os.close(writer)
    assert (process.communicate(timeout=60)[1], process.returncode) == ("", 141)


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_standard_output_on_a_full_disk(start):
    with Path("/dev/full").open("w") as full:
        process = start("-m", "chartgen", "list", stdout=full)
    assert (process.communicate(timeout=60)[1], process.returncode) == ("cannot go on: No space left on device\n", 2)


@pytest.mark.parametrize(
    ("arguments", "victim"),
    [
        (["render", "b.csv", "-f", "csv"], "b.csv"),
        (["render", "link/b.yaml", "-f", "csv"], "b.csv"),
        (["render", "b.yaml", "child.yaml", "-f", "csv", "-j1"], "b.csv"),
        (["atlas", "b.pdf", "-o", "link/../b.pdf"], "b.pdf"),
        (["fit", "link/log.csv", "medium=0 C", "-o", ".", "--force"], "log-chart.yaml"),
    ],
    ids=["spec", "link", "base", "atlas", "log"],
)
def test_no_output_replaces_an_input(run_cli, earlier, write_spec, arguments, victim):
    write_spec("b.csv"), write_spec("b.pdf"), write_spec("b.yaml"), write_spec("child.yaml", text="extends: b.csv")
    Path("link").mkdir()
    Path("link/b.yaml").symlink_to("../b.csv")
    Path("link/log.csv").symlink_to(Path("log.csv").rename("log-chart.yaml").resolve())
    before = Path(victim).read_bytes()
    result = run_cli(*arguments)
    assert (result.exit_code, Path(victim).read_bytes()) == (2, before)
    assert "would replace the input" in result.stderr
