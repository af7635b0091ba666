"""What `make bench` measures. The sheets that it draws are named in bench.yaml."""

import json
import math
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from ruamel.yaml import YAML

from chartgen.spec.builtins import builtins
from tools.browser import find_browser

ROOT = Path(__file__).resolve().parents[1]
_CHARTGEN = (sys.executable, "-m", "chartgen")

_GRID = "import time, numpy as np\nbi = fo = np.geomspace(1e-3, 1e3, 1000)\n"
_THETA = f"""{_GRID}from chartgen import theta
start = time.perf_counter()
theta("slab", bi[:, None], fo, "center")
print(time.perf_counter() - start)
"""
_PLAIN_SUM = f"""{_GRID}roots = turns = np.pi * np.arange(40)[:, None] + 0 * bi
for _ in range(2000):
    roots = (roots + turns + np.arctan2(bi, roots)) / 2
start = time.perf_counter()
weights = 4 * np.sin(roots) / (2 * roots + np.sin(2 * roots))
sum(weight[:, None] * np.exp(-np.outer(root**2, fo)) for weight, root in zip(weights, roots))
print(time.perf_counter() - start)
"""
# Half are chilled and half frozen, so the time includes both fits. None of these times is too short.
_OPTIMA = """
import numpy as np
from chartgen.papers.ganni.optimum import optimum

thickness = np.linspace(1, 5, 5)[:, None]
for process, hours, ends in (("chill", (6, 12), (100, 40)), ("freeze", (8, 24), (45, -3.357))):
    power = optimum(process, thickness, np.linspace(*hours, 30), *ends).power
    assert np.isfinite(power).sum() == 150
"""
_SLAB = ["shape=slab", "thickness=25mm", "conductivity=0.45W/mK", "diffusivity=0.12mm2/s", "medium=2C"]
_CARTON = ["shape=brick", "thickness=150mm", "width=360mm", "length=530mm", "food=cod", "air_speed=4m/s"]
_CARTON += ["initial=7C", "medium=-35C", "temperature=-18C"]


@dataclass(frozen=True)
class Case:
    name: str
    command: Sequence[str]
    baseline: Sequence[str]
    most: float  # as a ratio to the baseline
    most_megabytes: float = math.inf
    count: int = 1  # of the figures among which the time is shared
    runs: int = 5
    times_itself: bool = False  # it prints its own time, which leaves out starting Python
    baseline_times_itself: bool = False


def cases(folder: Path) -> Iterator[Case]:
    """`folder` is for the files that the cases read and write."""
    baseline = (sys.executable, "-m", "tools.baseline", str(folder / "baseline.pdf"))
    yield from _sheets(folder, baseline)
    yield from _in_the_studio(folder, baseline)
    yield from _questions(folder, baseline)
    yield from _logs(folder, baseline)
    yield from _ten_times_the_work(folder)


def _render(folder: Path, *arguments: object) -> list[str]:
    return [*_CHARTGEN, "render", *map(str, arguments), "-o", str(folder / "out")]


def _sheets(folder: Path, baseline: Sequence[str]) -> Iterator[Case]:
    limits_by_arguments = YAML(typ="safe").load(Path(__file__).with_name("bench.yaml"))
    for arguments, (most, most_megabytes) in limits_by_arguments.items():
        yield Case(f"`render {arguments}`", _render(folder, *arguments.split()), baseline, most, most_megabytes)

    name = "`render --all -f pdf,svg,csv`, for each figure"
    yield Case(name, _render(folder, "--all", "-f", "pdf,svg,csv"), baseline, 0.25, count=len(builtins()), runs=3)

    slowest = (sys.executable, "-m", "tools.bench_random", str(folder / "random"))
    yield Case("The slowest of 200 random specs", slowest, baseline, 6, runs=3, times_itself=True)

    for command in ("--help", "list"):
        yield Case(f"`{command}`", [*_CHARTGEN, command], baseline, 0.3)
    yield Case("`make figures` with nothing changed", ["make", "figures"], baseline, 1)


def _questions(folder: Path, baseline: Sequence[str]) -> Iterator[Case]:
    theta = (sys.executable, "-c", _THETA)
    plain_sum = (sys.executable, "-c", _PLAIN_SUM)
    name = "`theta` on a million points, beside a plain sum"
    yield Case(name, theta, plain_sum, 1 / 15, 200, times_itself=True, baseline_times_itself=True)

    question = ["product", *_SLAB, "h=15W/m2K", "initial=20C", "temperature=5C", "--find", "time"]
    yield Case("`solve product`", [*_CHARTGEN, "solve", *question], baseline, 1)

    carton = [*_CHARTGEN, "solve", "product", *_CARTON, "--find", "time"]
    yield Case("`solve product` for a carton that freezes", carton, baseline, 1, 500)
    with_no_cache = ["sh", "-c", 'NUMBA_CACHE_DIR=$(mktemp -d "$0/XXXXXX") exec "$@"', str(folder), *carton]
    yield Case("The same on a first run, which compiles the solver", with_no_cache, baseline, 10, 500, runs=3)

    question = ["conveyor-optimum", "process=freeze", "thickness=2.8in", "time=8h", "--find", "power"]
    yield Case("`solve` a freezing optimum", [*_CHARTGEN, "solve", *question], baseline, 4)
    yield Case("300 conveyor optima", (sys.executable, "-c", _OPTIMA), baseline, 10)


def _logs(folder: Path, baseline: Sequence[str]) -> Iterator[Case]:
    short = [*_CHARTGEN, "fit", str(_log(folder, 100_000)), *_SLAB]
    long = [*_CHARTGEN, "fit", str(_log(folder, 1_000_000)), *_SLAB]
    yield Case("`fit` a million rows", long, baseline, 15, 1000, runs=3)

    slab_without_a_medium = _SLAB[:-1]
    record = [*_CHARTGEN, "fit", str(_trial(folder)), "rule=fda", "lethality_basis=p70", *slab_without_a_medium]
    record += ["-o", str(folder), "--force"]
    yield Case("A record of a million rows and eight probes, each fitted", record, baseline, 10, 1000, runs=3)
    yield Case("Ten times the rows: a million beside 100,000", long, short, 10, runs=3)


def _ten_times_the_work(folder: Path) -> Iterator[Case]:
    """The baseline of each is the smaller job."""
    for kind in ("interpolated", "fitted"):
        small = _render(folder, _table(folder, 10_000, kind))
        large = _render(folder, _table(folder, 100_000, kind))
        yield Case(f"Ten times the rows of a table, {kind}: 100,000 beside 10,000", large, small, 10, runs=3)
    for things, usual in (("curves", 40), ("panels", 2), ("specs", 4)):
        small = _render(folder, _specs(folder, **{things: usual}))
        large = _render(folder, _specs(folder, **{things: 10 * usual}))
        yield Case(f"Ten times the {things}: {10 * usual} beside {usual}", large, small, 10, runs=3)


def _in_the_studio(folder: Path, baseline: Sequence[str]) -> Iterator[Case]:
    if not find_browser():
        print("There is no Chromium, so the studio is left out.", file=sys.stderr)
        return
    command = (sys.executable, "-m", "tools.bench_studio", str(folder / "studio"))
    series, freezing = ROOT / "examples" / "chiller.yaml", ROOT / "chartgen" / "studio" / "starts" / "freeze.yaml"
    for name, spec, most in (("a series wall chart", series, 0.3), ("a carton that freezes", freezing, 1.0)):
        name = f"The studio, from a keystroke to the preview of {name}"
        yield Case(name, (*command, str(spec)), baseline, most, runs=3, times_itself=True)
    yield Case("The studio, from the command to its first page", command, baseline, 3, runs=3, times_itself=True)


def _log(folder: Path, rows: int) -> Path:
    path = folder / f"{rows}.csv"
    with path.open("w") as file:
        file.write("Time (s),Core (C)\n")
        file.writelines(f"{1e4 * n / rows:.2f},{2 + 60 * math.exp(-3 * n / rows):.2f}\n" for n in range(rows))
    return path


def _trial(folder: Path, rows: int = 1_000_000) -> Path:
    """With timestamps, and noise in the readings of eight probes and the air."""
    path = folder / "trial.csv"
    milliseconds = 30 * np.arange(rows)
    stamps = np.datetime_as_string(np.datetime64("2026-05-04T08:00") + milliseconds.astype("m8[ms]"))
    curves = [2 + 70 * np.exp(-milliseconds / (3e6 + 1e5 * number)) for number in range(8)]
    readings = np.column_stack([*curves, np.full(rows, 2.0)]) + np.random.default_rng(0).normal(0, 0.05, (rows, 9))
    form = "%s" + ",%.2f" * 9 + "\n"
    with path.open("w") as file:
        file.write(",".join(["Time", *(f"Probe {number} (C)" for number in range(1, 9)), "Air (C)\n"]))
        file.writelines(form % (stamp, *row) for stamp, row in zip(stamps, readings, strict=True))
    return path


def _table(folder: Path, rows: int, kind: str) -> Path:
    """The spec of a chart of scattered rows."""
    path = folder / f"{kind}-{rows}.yaml"
    x, z = np.random.default_rng(0).uniform(1, 10, (2, rows))
    columns = np.column_stack([x, z, 3 * x**1.5 / z])
    np.savetxt(path.with_suffix(".csv"), columns, "%.6f", ",", header="x,z,y", comments="")
    model: dict[str, object] = {"data": path.with_suffix(".csv").name, "answer": "y"}
    if kind == "fitted":
        model |= {"equations": ["y = a * x^b / z^c"], "fit": ["a", "b", "c"]}
    layers = [{"curves": {"var": "z", "values": [2, 4, 6, 8]}}]
    path.write_text(json.dumps({"chartgen": 1, "model": model, "x": {"var": "x"}, "y": {"var": "y"}, "layers": layers}))
    return path


def _specs(folder: Path, curves: int = 10, panels: int = 1, specs: int = 1) -> Path:
    values = [float(f"{0.01 * 1000 ** (n / curves):.3g}") for n in range(curves)]
    spec = {
        "chartgen": 1,
        "model": "conduction",
        "given": {"shape": "slab"},
        "x": {"var": "fo", "range": [0.1, 300], "scale": "log"},
        "y": {"var": "theta", "range": [0, 1]},
        "layers": [{"curves": {"var": "bi", "values": values}}],
        "panels": [{"given": {"position": n / panels}} for n in range(panels)],
        "page": {"size": "A3"},
    }
    own = folder / f"{curves}-{panels}-{specs}"
    own.mkdir()
    for number in range(specs):
        (own / f"{number}.yaml").write_text(json.dumps(spec))
    return own
