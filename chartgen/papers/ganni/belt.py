"""The belt and its fan (Ganni 1979, section 3.3)."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.papers.ganni import air
from chartgen.papers.ganni.beef import DENSITY
from chartgen.physics.arrays import Floats

_LENGTH_TO_WIDTH = 4.0
_INCHES_IN_A_FOOT = 12
_SECONDS_IN_A_MINUTE = 60
_GRAVITY = 32.2  # ft/s²
_INCHES_OF_WATER = 27.7 / 144  # in one lbf/ft²
_VELOCITY_HEAD = 0.8303 * 0.06**2  # inches of water for each unit of ρ·V²
_HORSEPOWER = 6350  # cfm × inches of water
_FAN_EFFICIENCY = 0.7


class Size(NamedTuple):
    """The size of a belt."""

    area: Floats  # ft²
    width: Floats  # ft
    length: Floats  # ft


def size(thickness: ArrayLike, time: ArrayLike, duty: ArrayLike, load: ArrayLike) -> Size:
    """Return the belt that holds the beef in process: area = (12000·Q/D)·time/(ρ·s), four times as long as wide.

    Parameters:
        thickness: s, that of the whole slab, in inches.
        time: that the beef spends on the belt, in h.
        duty: D, the heat removed in Btu/lb.
        load: Q in tons of refrigeration.

    Source: Ganni (1979), section 3.3.

    >>> print(np.round(size(12, 65, 120, 1), 6).tolist())
    [100.0, 5.0, 20.0]
    """
    area = air.TON * np.divide(load, duty) * np.divide(time, thickness) * _INCHES_IN_A_FOOT / DENSITY
    width = np.sqrt(area / _LENGTH_TO_WIDTH)
    return Size(area, width, length=_LENGTH_TO_WIDTH * width)


def fan_power(
    thickness: ArrayLike,
    time: ArrayLike,
    speed: ArrayLike,
    flow: ArrayLike,
    air_mean: ArrayLike,
    duty: ArrayLike,
    load: ArrayLike,
    friction: ArrayLike,
) -> Floats:
    """Return the belt fan's shaft power in hp/ton, w·Δp/(6350·0.7), with no motor losses, as in Ganni's programs.

    Δp, in inches of water, is the duct's 2·f·ρ·V²·length/(g·De), and two velocity heads for its ends.

    Parameters:
        thickness, time: as for `size`.
        speed: V of the air, in ft/s.
        flow: w of the air, in cfm/ton.
        air_mean: the air's mean temperature in °F.
        duty, load: as for `size`.
        friction: Fanning's friction factor f.

    Source: Ganni (1979), section 3.3.

    >>> print(f"{50 * fan_power(2.8, 4, 18, 700, 31.5, 51, 50, 0.01):.3f}")
    3.649
    """
    _, width, length = size(thickness, time, duty, load)
    gap = np.multiply(flow, load) / (_SECONDS_IN_A_MINUTE * np.multiply(width, speed))
    wetted_perimeter = 4 * width + 2 * (gap + np.divide(thickness, _INCHES_IN_A_FOOT))
    hydraulic_diameter = 4 * gap * width / wetted_perimeter
    momentum = air.density(air_mean) * np.square(speed)
    duct_loss = 2 * np.multiply(friction, momentum) * length / (_GRAVITY * hydraulic_diameter) * _INCHES_OF_WATER
    end_losses = 2 * _VELOCITY_HEAD * momentum
    return np.asarray(np.multiply(flow, duct_loss + end_losses) / (_HORSEPOWER * _FAN_EFFICIENCY))
