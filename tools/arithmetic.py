"""Make the committed pictures come out the same on processors with and without AVX-512."""

import os
import platform
from importlib.metadata import version


def avoid_avx512() -> None:
    """Call this before numpy is imported.

    With AVX-512, numpy's exp and log differ in the last digit. A few sheets grow that into a tenth of a millimeter,
    through a nomogram's fit or the choice of points to simulate. Both results are true, but their pictures differ.
    """
    major, minor = map(int, version("numpy").split(".")[:2])
    knows_these_names = (major, minor) >= (2, 4)
    if knows_these_names and platform.machine().lower() in ("x86_64", "amd64"):
        os.environ.setdefault("NPY_DISABLE_CPU_FEATURES", "X86_V4 AVX512_ICL AVX512_SPR")
