"""`python -m tools.bench_random FOLDER` prints the time in s of the slowest of 200 random specs, as a whole command.

The first run makes the specs and screens them all in one process. Later runs time only the slowest few.
"""

import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

_MAKER = Path(__file__).resolve().parents[1] / "tests" / "layout" / "random_specs.py"
_SEED, _COUNT = "1", "200"
_FINALISTS = 4  # a whole command also imports its libraries, which may change the order


def slowest_specs(folder: Path) -> list[str]:
    record = folder / "slowest.txt"
    if not record.exists():
        subprocess.run([sys.executable, _MAKER, _SEED, _COUNT, folder], check=True, capture_output=True)
        slowest_first = sorted(folder.glob("*.yaml"), key=_seconds_to_compose, reverse=True)
        record.write_text("\n".join(map(str, slowest_first[:_FINALISTS])), encoding="utf-8")
    return record.read_text(encoding="utf-8").splitlines()


def _seconds_to_compose(spec: Path) -> float:
    from chartgen.errors import InputError
    from chartgen.publish.pipeline import compose
    from chartgen.spec.load import load_spec

    start = time.perf_counter()
    with suppress(InputError):  # a refusal must be quick too
        compose(load_spec(spec))
    return time.perf_counter() - start


def _seconds_to_render(spec: str, folder: Path) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, "-m", "chartgen", "render", spec, "-o", folder], capture_output=True, check=False)
    return time.perf_counter() - start


if __name__ == "__main__":
    scratch = Path(sys.argv[1])
    print(max(_seconds_to_render(spec, scratch) for spec in slowest_specs(scratch)))
