"""Make the committed pictures come out the same on processors with and without AVX-512."""

import os
from importlib.metadata import version
from pathlib import Path


def avoid_avx512() -> None:
    """Call this before numpy is imported.

    With AVX-512, numpy's exp, log and matrix products differ in the last digit. A few sheets grow that into a tenth of
    a millimeter, through a fit or the choice of points to simulate. Both results are true, but their pictures differ.
    """
    if not _has_avx512():
        return
    os.environ.setdefault("OPENBLAS_CORETYPE", "Haswell")
    major, minor = map(int, version("numpy").split(".")[:2])
    knows_these_names = (major, minor) >= (2, 4)
    if knows_these_names:
        os.environ.setdefault("NPY_DISABLE_CPU_FEATURES", "X86_V4 AVX512_ICL AVX512_SPR")


def _has_avx512() -> bool:
    """Only Linux is asked. Elsewhere the answer is no."""
    processor = Path("/proc/cpuinfo")
    return processor.exists() and "avx512f" in processor.read_text()
