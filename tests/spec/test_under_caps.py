"""Each limit, and each file that could block or never end, is refused by a process with little memory and time."""

import json
import os
import subprocess
import sys
import zipfile

import pytest

pytest.importorskip("resource")

# One process imports, and forks for each case. So the cap on CPU time is for the refusal alone.
CAPPED = """
import json, os, resource, signal, sys
import openpyxl, chartgen.publish.pipeline, chartgen.fitting.curve.calibrate
from chartgen.cli import main
statuses = {}
for name, arguments in json.load(sys.stdin).items():
    if not os.fork():
        resource.setrlimit(resource.RLIMIT_CPU, (5, 5))
        resource.setrlimit(resource.RLIMIT_DATA, (1 << 30, 1 << 30))
        signal.alarm(60)  # waiting takes no CPU time
        os.dup2(os.open(name + ".err", os.O_WRONLY | os.O_CREAT), 2)
        main(arguments)
    statuses[name] = os.waitstatus_to_exitcode(os.wait()[1])
print(json.dumps(statuses))
"""
BASE = "extends: heisler/slab-center\n"
TENFOLD = "k0: &a0 1\n" + "".join(f"k{n + 1}: &a{n + 1} [{', '.join([f'*a{n}'] * 10)}]\n" for n in range(12))
SMALL_LISTS = "".join(f"k{n}: [{'[1, 2], ' * 900}]\n" for n in range(100))
MARKERS = BASE + f"layers:\n- &a {{markers: {{each: {{fo: {list(range(40))}, bi: {list(range(50))}}}}}}}\n"
SPECS = {
    "size": ("#" * 1_000_001, [], "limit of 1 MB"),
    "nesting": ("notes: " + "[" * 400_000, [], "limit of 20"),
    "aliases": (TENFOLD, [], "limit of 100,000 items"),
    "small-lists": (SMALL_LISTS, [], "limit of 20,000 keys and values"),
    "curves": ("layers:\n" + "- curve: {}\n" * 50_000, [], "limit of 500 curves"),
    "panels": ("panels:\n" + "- {}\n" * 50_000, [], "limit of 24 panels"),
    "points": (MARKERS + "- *a\n" * 499, [], "limit of 5,000 points"),
    "points-of-panels": (MARKERS + "panels: [{}, {}, {}]", [], "6,000 points; the limit is 5,000"),
    "paper": (BASE, ["--paper", "5001 x 1000 mm"], "limit of 5 m"),
    "tiles": (BASE, ["--paper", "5 x 5 m", "--tile", "A4"], "limit of 400"),
    "png": (BASE, ["--paper", "5 x 5 m", "-f", "png"], "limit of 200"),
    "code": ("title: !!python/object/apply:os.mkdir [out]", [], "data only"),
    "itself": ("extends: ./itself.yaml", [], "circle"),
    "linked": ("extends: link.yaml", [], "circle"),
    "base-pipe": ("extends: pipe.yaml", [], "cannot extend"),
    "base-device": ("extends: /dev/zero", [], '"/dev/zero"'),
    "font-pipe": (BASE + "page: {font: pipe.yaml}", [], "no font file"),
    "font-device": (BASE + "page: {font: /dev/zero}", [], "no font file"),
}
LOGS = dict.fromkeys(("rows.csv", "rows.xlsx", "far-row.xlsx"), "limit of 2 million rows") | {"pipe.yaml": "not a file"}
EXPECTED = {name: message for name, (*_, message) in SPECS.items()} | LOGS


def write_workbook(path, rows):
    """Only the sheet, so the limit must be found before the workbook is opened."""
    with zipfile.ZipFile(path, "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")


@pytest.fixture(scope="module")
def outcomes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("capped")
    os.mkfifo(folder / "pipe.yaml")
    (folder / "link.yaml").symlink_to("linked.yaml")
    (folder / "rows.csv").write_text("s,C\n" + "0,1\n" * 2_000_001)
    write_workbook(folder / "rows.xlsx", "<row></row>" * 2_000_001)
    write_workbook(folder / "far-row.xlsx", '<row r="900000000"></row>')
    commands = {name: ["fit", name] for name in LOGS}
    for name, (text, flags, _) in SPECS.items():
        (folder / f"{name}.yaml").write_text(text)
        commands[name] = ["render", f"{name}.yaml", "-o", "out", *flags]
    env = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run(
        [sys.executable, "-c", CAPPED], input=json.dumps(commands), cwd=folder, env=env, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert not list(folder.glob("out/*"))
    return {name: (status, (folder / f"{name}.err").read_text()) for name, status in json.loads(done.stdout).items()}


@pytest.mark.parametrize("name", EXPECTED)
def test_refused(outcomes, name):
    status, message = outcomes[name]
    assert status == 2
    assert EXPECTED[name] in message
    assert message.startswith((name, "<command line>"))
