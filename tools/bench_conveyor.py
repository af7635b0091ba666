"""`python -m tools.bench_conveyor` times the conveyor's optimum beside the baseline, as whole processes on one core.

It needs Linux, to pin the processes and to read their peak memory.
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
_RUNS = 5
# Half are chilled and half frozen, so the time includes both fits. None of these times is too short.
_OPTIMA = """
import numpy as np
from chartgen.physics.conveyor.optimum import optimum

thickness = np.linspace(1, 5, 5)[:, None]
for process, hours, ends in (("chill", (6, 12), (100, 40)), ("freeze", (8, 24), (45, -3.357))):
    power = optimum(process, thickness, np.linspace(*hours, 30), *ends).power
    assert np.isfinite(power).sum() == 150
"""
_SOLVE = "-m chartgen solve conveyor-optimum process=freeze thickness=2.8in time=8h --find power"


def _measure(arguments: list[str]) -> tuple[float, float]:
    """Seconds on the clock, and the peak memory in MB."""
    start = time.perf_counter()
    with subprocess.Popen([sys.executable, *arguments], cwd=ROOT, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return time.perf_counter() - start, usage.ru_maxrss * 1024 / 1e6


def main() -> None:
    os.sched_setaffinity(0, {max(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        jobs = {
            "baseline": ["-m", "tools.baseline", str(Path(folder, "baseline.pdf"))],
            "300 optima": ["-c", _OPTIMA],
            "solve a freezing optimum": _SOLVE.split(),
        }
        # The jobs take turns, so that a change in the machine's load meets them all. The first round warms the caches.
        rounds = [{name: _measure(arguments) for name, arguments in jobs.items()} for _ in range(_RUNS + 1)][1:]
    medians = {name: statistics.median(runs[name][0] for runs in rounds) for name in jobs}
    print(f"{f'median of {_RUNS} runs':<26}{'s':>6}{'ratio':>7}{'peak MB':>9}")
    for name, seconds in medians.items():
        peak = max(runs[name][1] for runs in rounds)
        print(f"{name:<26}{seconds:6.2f}{seconds / medians['baseline']:7.2f}{peak:9.0f}")


if __name__ == "__main__":
    main()
