"""A refrigeration plant of any size, smoothed from Ganni's (1979) catalog at 50 tons. This is not in the thesis.

It stands in for the tangents that he drew by hand, and has no economy of scale.
"""

import numpy as np
from numpy.typing import ArrayLike

from chartgen.physics.arrays import Floats

MOTOR_EFFICIENCY = 0.9
FITTED_RANGE = {"chill": (-4.0, 33.25), "freeze": (-46.0, -9.8)}  # of the evaporating temperature, °F

_COIL_CAPACITY = 7.15686e-5  # tons/(°F cfm), the mean of the five coils
_COIL_FAN = 1.724e-4  # bhp/cfm
# Least-squares fits to the catalog's units, which they meet within 0.7 %.
_LOG_POWER = {"chill": (0.51361359, -0.015527102, 1.237443e-5), "freeze": (0.49073406, -0.029433167, -2.1189938e-4)}


def evaporating(air_off: ArrayLike, flow: ArrayLike) -> Floats:
    """Return the evaporating temperature in °F of a coil that grows with the air flow: te = t_off − 1/(7.15686e-5·w).

    Parameters:
        air_off: t_off, the temperature in °F at which the air leaves the belt and enters the coil.
        flow: w of the air, in cfm/ton.

    Source: the mean of the five coils of Ganni (1979), appendix E.

    >>> print(f"{evaporating(40, 700):.2f}")
    20.04
    """
    return np.asarray(np.subtract(air_off, 1 / np.multiply(_COIL_CAPACITY, flow)))


def coil_fan_power(flow: ArrayLike) -> Floats:
    """Return the input of the coil's fans in hp/ton: 1.724e-4·w/0.9.

    Parameters:
        flow: w of the air, in cfm/ton.

    Source: Ganni's (1979) constant for coils of ten rows.

    >>> print(f"{coil_fan_power(700):.4f}")
    0.1341
    """
    return np.asarray(np.multiply(_COIL_FAN / MOTOR_EFFICIENCY, flow))


def compressor_power(process: str, evaporating: ArrayLike) -> Floats:
    """Return the input of compressor and pump in hp/ton: exp(a + b·te + c·te²).

    Parameters:
        process: "chill" or "freeze", which chooses a, b and c.
        evaporating: te in °F. The result holds within `FITTED_RANGE`.

    Source: a fit to the condensing units of Ganni (1979), appendix E.

    >>> print(f"{compressor_power('chill', 20.94):.2f}")
    1.21
    """
    a, b, c = _LOG_POWER[process]
    return np.asarray(np.exp(a + np.multiply(b, evaporating) + c * np.square(evaporating)))
