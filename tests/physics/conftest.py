"""A slow, plain solution in mpmath that shares no code or rearrangement with the package."""

from functools import cache

import mpmath
import pytest

mp = mpmath.mp.clone()
mp.dps = 40


class Exact:
    """The textbook formulas for one shape."""

    def __init__(self, shape):
        self.shape = shape
        self.dimensions = {"slab": 1, "cylinder": 2, "sphere": 3}[shape]
        self.mode = {"slab": mp.cos, "cylinder": mp.j0, "sphere": mp.sinc}[shape]
        self.slope = {"slab": mp.sin, "cylinder": mp.j1, "sphere": lambda z: (mp.sinc(z) - mp.cos(z)) / z}[shape]
        self.term = cache(self._term)
        self.mode_zero = cache(self._mode_zero)

    def _mode_zero(self, n):
        if self.shape == "cylinder":
            return mp.besseljzero(0, n + 1)
        return (n + self.dimensions / mp.mpf(4) + 0.25) * mp.pi

    def root(self, bi, n):
        """Each root lies between two zeros of the mode."""
        high = self.mode_zero(n)
        if bi == mp.inf:
            return high
        low = self.mode_zero(n - 1) if n else min(mp.sqrt(bi), 1) / 2
        high = high if n else min(high, 2 * mp.sqrt(bi))

        def residual(z):
            return (z * self.slope(z) - bi * self.mode(z)) / (z * z + bi)

        root = mp.findroot(residual, (low, high), solver="anderson", tol=1e-36, maxsteps=200)
        assert low <= root <= high
        return root

    def _term(self, bi, n):
        z = self.root(mp.mpf(bi), n)
        if self.shape == "slab":
            return z, 4 * mp.sin(z) / (2 * z + mp.sin(2 * z))
        if self.shape == "cylinder":
            return z, 2 / z * mp.j1(z) / (mp.j0(z) ** 2 + mp.j1(z) ** 2)
        return z, 4 * (mp.sin(z) - z * mp.cos(z)) / (2 * z - mp.sin(2 * z))

    def j(self, bi, position, n=0):
        z, weight = self.term(bi, n)
        return weight * (self.dimensions * self.slope(z) / z if position == "mean" else self.mode(z * position))

    def series(self, bi, fo, position):
        """θ by the series, for Bi from 1e-12 to 1e15 or infinite."""
        count = int(mp.sqrt(45 / fo) / mp.pi) + 2
        return mp.fsum(self.j(bi, position, n) * mp.exp(-(self.term(bi, n)[0] ** 2) * fo) for n in range(count))

    def lost(self, bi, fo, position):
        """1 − θ from the whole Laplace transform, by Stehfest's method, which stays on the real axis."""

        def transform(s):
            q = mp.sqrt(s)
            value, gradient = self.mode(1j * q).real, q * self.slope(1j * q).imag
            there = self.dimensions * gradient / s if position == "mean" else self.mode(1j * q * position).real
            return there / (value + gradient / bi) / s

        return mp.invertlaplace(transform, fo, method="stehfest", degree=44)


@pytest.fixture(scope="session", params=["slab", "cylinder", "sphere"])
def exact(request):
    return Exact(request.param)


@pytest.fixture
def shape(exact):
    return exact.shape
