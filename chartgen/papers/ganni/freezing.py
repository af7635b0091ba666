"""The time to freeze a slab of beef on a belt: Ganni's (1979) models B1 and B2."""

from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from chartgen.papers.ganni import beef
from chartgen.papers.ganni.enthalpy import CELLS, STEPS, cool
from chartgen.papers.ganni.enthalpy_material import Material
from chartgen.physics.arrays import Floats, as_floats, common_shape


class Frozen(NamedTuple):
    """The time in h, and the temperatures in °F as the slab leaves the belt."""

    time: Floats
    core: Floats
    surface: Floats


@cache
def _beef() -> Material:
    t = np.linspace(beef.COLDEST, beef.WARMEST, 66_001)  # every 0.005 °F, which lands on the joints of the pieces
    return Material(beef.DENSITY, t, beef.enthalpy(t), beef.conductivity(t))


def freeze(
    thickness: ArrayLike,
    u: ArrayLike,
    air_on: ArrayLike,
    rise: ArrayLike = 0,
    initial: ArrayLike = 45,
    duty: ArrayLike = 120,
    *,
    cells: int = CELLS,
    steps: int = STEPS,
) -> Frozen:
    """Return the time in which a slab, cooled on both faces by air in counterflow, loses a given heat.

    ρ·∂H/∂time = ∂/∂x(k·∂t/∂x), with −k·∂t/∂x = U·(t − t_air) at the faces, and t_air = air_on + rise·(1 − q/duty)
    once q Btu/lb have gone. Arguments broadcast. The result is NaN where the air is too warm ever to finish, a
    temperature is beyond beef's properties, `rise` is negative, or `thickness`, `u` or `duty` is not positive.

    Parameters:
        thickness: that of the whole slab, in inches.
        u: the overall coefficient U in Btu/(h·ft²·°F), which may be infinite.
        air_on: the temperature of the entering air, in °F.
        rise: by how much the air warms along the belt, in °F.
        initial: the uniform temperature of the entering beef, in °F.
        duty: the fall in mean enthalpy, in Btu/lb.
        cells, steps: the resolution of the solver.

    Source: Ganni (1979), model B2. With no rise it is model B1.

    >>> print(f"{freeze(2.8, 6.5, air_on=-8, rise=14).time:.1f}")
    8.7
    >>> print(freeze(2.8, 6.5, air_on=-3).time)
    nan
    """
    given = {"thickness": thickness, "u": u, "air_on": air_on, "rise": rise, "initial": initial, "duty": duty}
    arrays = {name: as_floats(name, value) for name, value in given.items()}
    common_shape(**arrays)
    thickness, u, air_on, rise, initial, duty = arrays.values()
    with np.errstate(all="ignore"):
        air_off = np.where(rise >= 0, air_on + rise, np.nan)
        half_thickness = beef.half_in_feet(thickness)
    end = cool(_beef(), "slab", half_thickness, u, initial, duty, air_off, air_on, cells=cells, steps=steps)
    return Frozen(end.time, end.center, end.surface)
