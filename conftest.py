"""What must be set before any test imports numpy."""

from tools.arithmetic import avoid_avx512

avoid_avx512()
