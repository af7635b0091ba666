"""The properties of beef with 74.5 % water (Ganni 1979, appendix B), in °F, Btu, lb, ft and h.

His pieces do not quite join, and are kept as they are. He fitted them from −40 °F up. They are carried on to
−110 °F, short of where his line for the specific heat reaches zero, and to 220 °F; beyond that the result is NaN.
"""

from itertools import pairwise

import numpy as np
from numpy.polynomial.polynomial import polyint, polyval
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats, as_floats, unwrapped

DENSITY = 65.0
"""lb/ft³."""
CHILLING_SPECIFIC_HEAT = 0.85
"""Btu/(lb·°F)."""
CHILLING_CONDUCTIVITY = 0.28
"""Btu/(h·ft·°F)."""
COLDEST_CHILLED = 28.0
"""°F. He gives these two constants for warmer beef only."""
COLDEST, WARMEST = -110.0, 220.0  # °F

_ZERO_OF_ENTHALPY = -40.0  # °F

# Each piece is the temperature at which it begins, and its coefficients from the constant up.
# SciPy's PPoly could hold them, but importing it takes longer than a whole answer.
_Pieces = dict[float, tuple[float, ...]]
_SPECIFIC_HEAT: _Pieces = {
    COLDEST: (0.6424, 0.00542),
    1.4: (0.61111, 0.027778),
    12.2: (63.874, -15.15, 1.3405, -5.17964e-2, 7.4306e-4),
    27.5: (-290.64, 10.889),
    29.3: (459.76, -14.722),
    31.1: (CHILLING_SPECIFIC_HEAT,),
}
_CONDUCTIVITY: _Pieces = {
    COLDEST: (0.89,),
    -20.0: (0.79805, -5.43226e-3, 3.71516e-5, -4.19922e-6, -4.04242e-7),
    29.0: (CHILLING_CONDUCTIVITY,),
}


def _integrated(pieces: _Pieces) -> _Pieces:
    """Return the continuous integral that is zero at `_ZERO_OF_ENTHALPY`, which lies in the first piece."""
    integrals: _Pieces = {}
    piece_below = None
    for start, coefficients in pieces.items():
        if piece_below is None:
            integral = polyint(coefficients, lbnd=_ZERO_OF_ENTHALPY)
        else:
            integral = polyint(coefficients, lbnd=start, k=float(polyval(start, piece_below)))
        piece_below = tuple(map(float, integral))
        integrals[start] = piece_below
    return integrals


_ENTHALPY = _integrated(_SPECIFIC_HEAT)


def _evaluate(pieces: _Pieces, t: ArrayLike) -> Floats:
    t = as_floats("t", t)
    result = np.full(t.shape, np.nan)
    for start, end in pairwise([*pieces, WARMEST]):
        inside = (t >= start) & (t <= end)
        result[inside] = polyval(t[inside], pieces[start])
    return unwrapped(result)


def specific_heat(t: ArrayLike) -> Floats:
    """Return the apparent specific heat c = dH/dt in Btu/(lb·°F), latent heat included.

    It is six polynomials in t, with a peak at 29.3 °F and a constant 0.85 from 31.1 °F up.

    Parameters:
        t: the temperature in °F.

    Source: Ganni (1979), appendix B.

    >>> print(specific_heat([0, 29.3, 45]).round(2))
    [ 0.64 28.41  0.85]
    """
    return _evaluate(_SPECIFIC_HEAT, t)


def conductivity(t: ArrayLike) -> Floats:
    """Return the conductivity in Btu/(h·ft·°F): 0.89 below −20 °F, 0.28 from 29 °F up, and a quartic between them.

    Parameters:
        t: the temperature in °F.

    Source: Ganni (1979), appendix B.

    >>> print(conductivity([-30, 0, 45]).round(3))
    [0.89  0.798 0.28 ]
    """
    return _evaluate(_CONDUCTIVITY, t)


def enthalpy(t: ArrayLike) -> Floats:
    """Return the enthalpy H = ∫c·dt in Btu/lb, counted from −40 °F.

    Parameters:
        t: the temperature in °F.

    Source: the specific heat of Ganni (1979), appendix B.

    >>> print(f"{enthalpy(45):.2f}")
    139.23
    """
    return _evaluate(_ENTHALPY, t)


def duty(process: str, initial: Floats | float, final: Floats | float) -> Floats:
    """Return the heat removed in Btu/lb: c·(initial − final) in chilling, and H(initial) − H(final) in freezing.

    Parameters:
        process: "chill" or "freeze".
        initial, final: the uniform temperatures in °F.

    Source: Ganni (1979).

    >>> print(f"{duty('chill', 100, 40):.1f}")
    51.0
    """
    if process == "chill":
        return np.asarray(CHILLING_SPECIFIC_HEAT * (initial - final))
    return np.asarray(enthalpy(initial) - enthalpy(final))


def half_in_feet(thickness: Floats) -> Floats:
    """Return a slab's half-thickness L in ft, from its whole `thickness` in inches."""
    return thickness / 24


# Every 0.1 °F, and where the pieces meet.
_GUESS_TEMPERATURES = np.union1d(np.linspace(COLDEST, WARMEST, 3301), list(_SPECIFIC_HEAT))
_GUESS_ENTHALPIES = enthalpy(_GUESS_TEMPERATURES)


def temperature_at(enthalpy: ArrayLike) -> Floats:
    """Return the temperature in °F at which beef has an enthalpy, or NaN beyond the range of its properties.

    Parameters:
        enthalpy: H in Btu/lb, counted from −40 °F.

    >>> print(f"{temperature_at(enthalpy(45) - 120):.3f}")
    -3.357
    """
    goal = as_floats("enthalpy", enthalpy)
    t = np.interp(goal, _GUESS_ENTHALPIES, _GUESS_TEMPERATURES, left=np.nan, right=np.nan)
    for _ in range(3):  # Newton's method, from within 0.01 °F
        t = np.clip(t - (_evaluate(_ENTHALPY, t) - goal) / specific_heat(t), COLDEST, WARMEST)
    return unwrapped(t)
