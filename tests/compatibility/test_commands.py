"""Frozen calls of the commands, and the names that they show."""

import json
import math
import re
import shlex
import shutil
import signal
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

from chartgen.cli import main, sheets, watching
from chartgen.publish.signals import Stopped

HERE = Path(__file__).parent
NAMES = json.loads((HERE / "names.json").read_text())
LUMP = "shape=slab thickness=10mm conductivity=400W/mK density=9000kg/m3 'specific_heat=400 J/(kg K)'"
LOG = "log.csv --column Core --medium-column Air --unit C --time-unit s"
PAGE = "--paper A5 --theme mono --units us --language en"
# Each call, its exit status, and the files that it leaves in `out`.
CALLS = [
    (f"render table.yaml -o out -f png,csv {PAGE} --tile A4 -j 1", 0, "table-tiles.pdf table.csv table.png"),
    ("render table.yaml --output out", 0, "table.pdf table.svg"),
    ("render --all --output out --format csv --jobs 1", 0, "heisler/slab-heat.csv"),
    ("render table.yaml --watch -o out -f csv", 0, "table.csv"),
    ("render table.yaml -o out -f html", 0, "table.html"),
    ("render lost.yaml", 2, ""),
    ("check --all --jobs 1", 0, ""),
    ("check wrong.yaml table.yaml -j 1 --language en", 1, ""),
    (f"atlas table.yaml -o out/all.pdf {PAGE} -j 1", 0, "all.pdf"),
    ("atlas lost.yaml --output out/all.pdf --jobs 1", 2, ""),
    ("new heisler/slab-center out/mine.yaml", 0, "mine.yaml"),
    ("new heisler/slab-center table.yaml", 2, ""),
    ("new heisler/slab-center table.yaml --force", 0, ""),
    (f"fit {LOG} {LUMP} --find h --json -o out --force", 0, "log-chart.yaml log-fit.pdf log-fit.svg"),
    (f"fit {LOG} --column 2 --clock-change no --probe-stayed-in --language de", 0, ""),
    (
        f"fit {LOG} rule=fda lethality_basis=p70 lot=1 product=Ham equipment=Blast date=today --paper Letter -o out",
        0,
        "log-record.pdf",
    ),
    (f"fit air.csv --medium-column Air --unit C --time-unit s --predict {LUMP} h=30W/m2K initial=72C rule=fda", 0, ""),
    ("language nl -o out/nl.po", 0, "nl.po"),
    ("language --output out/new.po --force", 0, "new.po"),
    ("fit lost.csv --dates dmy --output out", 2, ""),
    ("solve conduction shape=slab bi=1 theta=0.1 --find fo --json", 0, ""),
    ("solve table.yaml diameter=100mm temperature=8C h=10W/m2K --find time:h", 0, ""),
    ("models table.yaml", 0, ""),
    ("new table.yaml out/whole.yaml", 0, "whole.yaml"),
    ("verify doornbos --json", 0, ""),
    ("verify measured --json", 0, ""),
    ("studio log.csv/inside --port 0 --no-browser", 2, ""),  # tests/studio starts it
    ("foods cured ham", 0, ""),
    (f"simulate {LUMP} h=30W/m2K initial=72C medium=2C time=1h --combase", 0, ""),
    (f"simulate {LUMP} h=30W/m2K initial=72C medium=2C time=1h -o out/history.csv", 0, "history.csv"),
    (f"simulate {LUMP} h=30W/m2K initial=72C medium_log=log.csv medium_column=Air --output out/h.csv", 2, ""),
    *((call, 0, "") for call in ("list", "models", "foods", "schema", "--help", "-h", "--version")),
]


@pytest.fixture
def call(run_cli):
    for name in ("table.yaml", "_sphere.yaml"):
        shutil.copy(HERE / "specs" / name, name)
    Path("wrong.yaml").write_text(
        "extends: table.yaml\nchecks: [{at: {diameter: 100 mm, h: 10 W/m2K}, expect: {time: 1 s}}]"
    )
    rows = (f"{30 * n},{2 + 70 * math.exp(-n / 20):.2f},2.0\n" for n in range(80))
    Path("log.csv").write_text("Time,Core,Air\n" + "".join(rows))
    Path("air.csv").write_text("Time,Air\n" + "".join(f"{30 * n},2.0\n" for n in range(80)))
    return lambda line: run_cli(*shlex.split(line))


@pytest.mark.parametrize(("line", "status", "files"), CALLS, ids=[line for line, *_ in CALLS])
def test_a_frozen_call(call, files_in, monkeypatch, line, status, files):
    def ctrl_c(_):
        raise Stopped(signal.SIGINT)

    one = sheets.builtins()["heisler/slab-heat"]
    monkeypatch.setattr(sheets, "builtins", lambda: {one.name: one})  # --all would take a minute
    monkeypatch.setattr(watching, "sleep", ctrl_c)
    result = call(line)
    assert (result.exit_code, files_in("out")) == (status, files.split()), result.stderr
    assert "Usage:" not in result.stderr
    if "all.pdf" in files:
        assert PdfReader("out/all.pdf").pages[-1].mediabox.height == approx(595.3, abs=0.1)


def test_every_command_and_flag_has_a_frozen_call():
    used = {(line.split()[0], word) for line, *_ in CALLS for word in line.split()}
    offered = {(name, name) for name in main.commands}
    for name, command in main.commands.items():
        offered |= {(name, flag) for option in command.params for flag in option.opts if flag.startswith("-")}
    assert offered - used == set()


def test_the_json_of_solve(call):
    line = """solve product shape=slab thickness="25 mm" conductivity="0.45 W/(m K)" density="1200 kg/m3"
        specific_heat="4.1 kJ/(kg K)" h="15 W/(m2 K)" initial="20 °C" medium="-10 °C"
        position=surface temperature="1 °C" --json --find time"""
    assert json.loads(call(line).stdout) == {"time": {"value": approx(4060.9, abs=0.05), "unit": "s"}}
    assert json.loads(call(f"{line}:min").stdout) == {"time": {"value": approx(67.68, abs=0.005), "unit": "min"}}


def test_the_json_of_fit(call):
    """A lump with a time constant of 600 s has h = ρc·(half-thickness)/τ."""
    found = json.loads(call(f"fit {LOG} {LUMP} --find h --json").stdout)
    for name, value, unit in [("f", 600 * math.log(10), "s"), ("j", 1, ""), ("h", 30, "W/(m² K)")]:
        assert [found[name][key] for key in ("low", "value", "high")] == approx([value] * 3, rel=0.005)
        assert found[name]["unit"] == unit


def test_the_json_of_verify(call):
    entry = json.loads(call("verify doornbos --json").stdout)["doornbos"][0]
    assert set(entry) >= {"item", "unit", "printed", "recomputed", "computed", "difference", "verdict", "cause"}


@pytest.mark.parametrize(("line", "names"), [("list", "ids"), ("foods", "foods")])
def test_no_id_or_food_vanishes(call, line, names):
    assert set(NAMES[names]) - {row.split("  ")[0] for row in call(line).stdout.splitlines()} == set()


@pytest.mark.parametrize("model", NAMES["models"])
def test_no_model_or_variable_vanishes(call, model):
    assert set(NAMES["models"][model]) - set(re.findall(r"^  (\w+)", call(f"models {model}").stdout, re.M)) == set()
