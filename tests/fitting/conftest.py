"""Synthetic logs, from textbook series that share no code with chartgen."""

from functools import cache
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import j0, j1, jn_zeros

from chartgen.logs.log import Log
from chartgen.units import parse_unit

K, ALPHA, RADIUS, TERMS = 0.5, 1.25e-7, 0.025, 40
PROPERTIES = {"conductivity": "0.5 W/(m K)", "density": "1000 kg/m3", "specific_heat": "4000 J/(kg K)"}
# Each factor's size, its series, and its half-size in radii.
FACTORS = {
    "slab": [("thickness", "slab", 1)],
    "cylinder": [("diameter", "cylinder", 1)],
    "sphere": [("diameter", "sphere", 1)],
    "can": [("diameter", "cylinder", 1), ("height", "slab", 1.4)],
    "brick": [("thickness", "slab", 1), ("width", "slab", 1.5), ("length", "slab", 2)],
}


@cache
def modes(kind, bi, x):
    n = np.arange(TERMS) * np.pi
    equation, lows, highs = {
        "slab": (lambda z: z * np.sin(z) - bi * np.cos(z), n, n + np.pi / 2),
        "cylinder": (lambda z: z * j1(z) - bi * j0(z), [0, *jn_zeros(1, TERMS - 1)], jn_zeros(0, TERMS)),
        "sphere": (lambda z: (1 - bi) * np.sin(z) - z * np.cos(z), n + 1e-6, n + np.pi),
    }[kind]
    z = np.array([brentq(equation, low, high) for low, high in zip(lows, highs, strict=True)])
    if kind == "slab":
        return z, 4 * np.sin(z) / (2 * z + np.sin(2 * z)) * np.cos(z * x)
    if kind == "cylinder":
        return z, 2 * j1(z) / (z * (j0(z) ** 2 + j1(z) ** 2)) * j0(z * x)
    return z, 4 * (np.sin(z) - z * np.cos(z)) / (2 * z - np.sin(2 * z)) * np.sinc(z * x / np.pi)


def as_log(time, temperature, medium=None, began=None):
    time, temperature = np.asarray(time, float), np.asarray(temperature, float)
    return Log("test.csv", "Core", time, temperature, medium, parse_unit("°C", "temperature"), began, ())


def synthetic(shape="slab", bi=1.0, seed=0, *, initial=65.0, medium=5.0, rows=100, down_to=0.05, x=0.0, memory=0.0):
    """With 0.1 K of noise, rounded to 0.1 K. `memory` is the correlation of one reading's noise with the next's."""
    terms = [(*modes(kind, bi * size, x), size * RADIUS) for _, kind, size in FACTORS[shape]]

    def theta(time):
        sums = [np.exp(-np.outer(time, z**2) * ALPHA / half**2) @ a for z, a, half in terms]
        return np.where(time > 0, np.prod(sums, axis=0), 1)

    f = np.log(10) / sum(z[0] ** 2 * ALPHA / half**2 for z, _, half in terms)
    j = np.prod([a[0] for _, a, _ in terms])
    time = np.linspace(0, f * np.log10(j / down_to), rows)
    noise = np.random.default_rng(seed).normal(0, 0.1, rows)
    for row in range(1, rows if memory else 0):
        noise[row] = memory * noise[row - 1] + np.sqrt(1 - memory**2) * noise[row]
    knots = time if rows < 5000 else np.linspace(0, time[-1], 5000)
    log = as_log(time, np.round(medium + (initial - medium) * np.interp(time, knots, theta(knots)) + noise, 1))
    sizes = {name: f"{2 * size * RADIUS} m" for name, _, size in FACTORS[shape]}
    values = {"shape": shape, **sizes, **PROPERTIES, "medium": f"{medium} °C"}
    return SimpleNamespace(log=log, values=values, h=bi * K / RADIUS, f=f, j=j)


@pytest.fixture
def curve():
    return synthetic


@pytest.fixture
def log_of():
    return as_log
