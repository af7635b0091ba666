"""`python -m tools.bench [WORD]` times each case whose name holds WORD beside its baseline, as whole processes.

It needs Linux or macOS, to read a process's peak memory.
"""

import compileall
import math
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tools.bench_cases import ROOT, Case, cases


class Run(NamedTuple):
    seconds: float
    megabytes: float  # of the largest process


def run(command: Sequence[str], times_itself: bool) -> Run:
    start = time.perf_counter()
    with tempfile.TemporaryFile() as output:
        with subprocess.Popen(command, cwd=ROOT, stdout=output, stderr=output) as process:
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
        seconds = time.perf_counter() - start
        output.seek(0)
        printed = output.read().decode()
    if process.returncode:
        raise SystemExit(f"{' '.join(command)} failed:\n{printed}")
    peak_bytes = usage.ru_maxrss if sys.platform == "darwin" else usage.ru_maxrss * 1024
    return Run(float(printed) if times_itself else seconds, peak_bytes / 1e6)


def measure(case: Case) -> bool:
    """Prints the case's row, and tells whether it is within its limits."""
    # The two take turns, so that a change in the machine's load meets both. The first round reads the files from disk.
    baseline_runs, own_runs = [], []
    for _ in range(case.runs + 1):
        baseline_runs.append(run(case.baseline, case.baseline_times_itself))
        own_runs.append(run(case.command, case.times_itself))
    baseline = statistics.median(counted.seconds for counted in baseline_runs[1:])
    seconds = statistics.median(counted.seconds for counted in own_runs[1:]) / case.count
    ratio = seconds / baseline
    peak = max(counted.megabytes for counted in own_runs)

    holds = ratio <= case.most and peak <= case.most_megabytes
    limit = f"{case.most:.3g}"
    if math.isfinite(case.most_megabytes):
        limit += f", {case.most_megabytes:g} MB"
    if not holds:
        limit += " MISSED"
    cells = (case.name, f"{seconds:.3f}", f"{baseline:.3f}", f"{ratio:.3f}", f"{peak:.0f}", limit)
    print(f"| {' | '.join(cells)} |", flush=True)
    return holds


def main(word: str = "") -> int:
    if hasattr(os, "sched_setaffinity"):
        os.sched_setaffinity(0, sorted(os.sched_getaffinity(0))[:2])
    # Otherwise the make that is measured would share the job slots of the one that started this.
    for name in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL"):
        os.environ.pop(name, None)
    # pip has done this for the baseline's libraries, and does it for chartgen too, unless it is installed as editable.
    compileall.compile_dir(ROOT / "chartgen", quiet=1)
    print("| Case | Median, s | Baseline, s | Ratio | Peak, MB | Limit |\n|---|--:|--:|--:|--:|--:|")
    with tempfile.TemporaryDirectory() as folder:
        held = [measure(case) for case in cases(Path(folder)) if word in case.name]
    return int(not all(held))


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
