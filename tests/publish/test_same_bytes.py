"""The same spec gives the same bytes, wherever and however it is drawn."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import chartgen

FROZEN = Path(__file__).parents[1] / "compatibility" / "specs"
SPECS = ["layers.yaml", "nomogram.yaml", "wall.yaml"]  # the last has its own font
MATPLOTLIBRC = """\
font.size: 30
font.family: serif
font.weight: bold
savefig.bbox: tight
savefig.transparent: True
text.usetex: True
text.antialiased: False
pdf.compression: 0
pdf.use14corefonts: True
figure.facecolor: red
figure.dpi: 50
figure.autolayout: True
path.sketch: 1, 100, 2
svg.fonttype: path
svg.hashsalt: mine
axes.formatter.use_locale: True
"""
ELSEWHERE = {
    "SOURCE_DATE_EPOCH": "86400",
    "PYTHONHASHSEED": "7",
    "TZ": "XXX-14",
    "LC_ALL": "C",
    "PYTHONUTF8": "0",
    "PYTHONCOERCECLOCALE": "0",
    "PYTHONPATH": str(Path(chartgen.__file__).parents[1]),
}


def test_bytes_do_not_depend_on_folder_order_jobs_environment_or_matplotlibrc(run_cli, files_in):
    shutil.copytree(FROZEN, "far/away")
    Path("far/matplotlibrc").write_text(MATPLOTLIBRC)
    options = ["--paper", "A4", "--tile", "A4", "-f"]
    first = run_cli("render", *(FROZEN / name for name in SPECS), *options, "pdf,svg,png,csv", "-o", "first", "-j1")
    assert first.exit_code == 0
    command = [sys.executable, "-m", "chartgen", "render", *(f"away/{name}" for name in reversed(SPECS)), *options]
    command += ["csv,png,svg,pdf", "-o", "../second", "-j2"]
    subprocess.run(command, cwd="far", env=os.environ | ELSEWHERE, check=True, capture_output=True)
    names = files_in("first")
    assert len(names) == 15
    assert [name for name in names if Path("first", name).read_bytes() != Path("second", name).read_bytes()] == []
