"""Mean Nusselt numbers of a plate, a cylinder and a sphere, from Re or Ra and from Pr. All are dimensionless."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from chartgen.physics.arrays import Floats


def forced_plate(re: Floats, pr: Floats | float) -> Floats:
    """Return the mean Nusselt number of a plate with a blunt edge, in a flow along it.

    Nu = √(Nu_l² + Nu_t²), with Nu_l = 0.664·Re^½·Pr^⅓ and Nu_t = 0.037·Re^0.8·Pr/(1 + 2.443·Re^−0.1·(Pr^⅔ − 1))

    Parameters:
        re: the Reynolds number, based on the length along the flow.
        pr: the Prandtl number.

    Source: Gnielinski (1975).
    """
    laminar = 0.664 * np.sqrt(re) * pr ** (1 / 3)
    # For air the denominator has a pole near Re = 0.001, where the term is negligible.
    turbulent = 0.037 * re**0.8 * pr / (1 + 2.443 * np.maximum(re, 1) ** -0.1 * (pr ** (2 / 3) - 1))
    return np.asarray(np.hypot(laminar, turbulent))


def forced_cylinder(re: Floats, pr: Floats | float) -> Floats:
    """Return the mean Nusselt number of a long cylinder in a flow across it.

    Nu = 0.3 + 0.62·Re^½·Pr^⅓·(1 + (0.4/Pr)^⅔)^−¼·(1 + (Re/282000)^⅝)^⅘

    Parameters:
        re: the Reynolds number, based on the diameter.
        pr: the Prandtl number.

    Source: Churchill and Bernstein (1977).
    """
    laminar = 0.62 * np.sqrt(re) * pr ** (1 / 3) / (1 + (0.4 / pr) ** (2 / 3)) ** 0.25
    return np.asarray(0.3 + laminar * (1 + (re / 282000) ** 0.625) ** 0.8)


def forced_sphere(re: Floats, pr: Floats | float) -> Floats:
    """Return the mean Nusselt number of a sphere in a flow.

    Nu = 2 + the Nu of `forced_plate`, for a plate as long as the diameter

    Parameters:
        re: the Reynolds number, based on the diameter.
        pr: the Prandtl number.

    Source: Gnielinski (1975).
    """
    return 2 + forced_plate(re, pr)


def natural_plate(ra: Floats, pr: Floats | float) -> Floats:
    """Return the mean Nusselt number of an upright plate in a still medium.

    Nu = (0.825 + 0.387·Ra^⅙/(1 + (0.492/Pr)^(9/16))^(8/27))²

    Parameters:
        ra: the Rayleigh number, based on the height.
        pr: the Prandtl number.

    Source: Churchill and Chu (1975).
    """
    return np.asarray((0.825 + 0.387 * ra ** (1 / 6) / (1 + (0.492 / pr) ** (9 / 16)) ** (8 / 27)) ** 2)


def natural_cylinder(ra: Floats, pr: Floats | float) -> Floats:
    """Return the mean Nusselt number of a lying cylinder in a still medium.

    Nu = (0.6 + 0.387·Ra^⅙/(1 + (0.559/Pr)^(9/16))^(8/27))²

    Parameters:
        ra: the Rayleigh number, based on the diameter.
        pr: the Prandtl number.

    Source: Churchill and Chu (1975).
    """
    return np.asarray((0.6 + 0.387 * ra ** (1 / 6) / (1 + (0.559 / pr) ** (9 / 16)) ** (8 / 27)) ** 2)


def natural_sphere(ra: Floats, pr: Floats | float) -> Floats:
    """Return the mean Nusselt number of a sphere in a still medium.

    Nu = 2 + 0.589·Ra^¼/(1 + (0.469/Pr)^(9/16))^(4/9)

    Parameters:
        ra: the Rayleigh number, based on the diameter.
        pr: the Prandtl number.

    Source: Churchill (1983).
    """
    return np.asarray(2 + 0.589 * ra**0.25 / (1 + (0.469 / pr) ** (9 / 16)) ** (4 / 9))


class Correlation(NamedTuple):
    """The Nusselt numbers of one body, and the greatest Re and Ra at which they hold."""

    forced: Callable[[Floats, Floats | float], Floats]
    natural: Callable[[Floats, Floats | float], Floats]
    greatest_re: float
    greatest_ra: float


CORRELATIONS: Mapping[str, Correlation] = {
    "plate": Correlation(forced_plate, natural_plate, greatest_re=1e7, greatest_ra=1e12),
    "cylinder": Correlation(forced_cylinder, natural_cylinder, greatest_re=1e7, greatest_ra=1e12),
    "sphere": Correlation(forced_sphere, natural_sphere, greatest_re=1e6, greatest_ra=1e11),
}
