"""A material whose properties depend on temperature, tabulated for the enthalpy method."""

import numpy as np

from chartgen.physics.arrays import Floats

_INTERVALS = 2**16


class Material:
    """Density, and enthalpy per unit mass and conductivity at rising temperatures, in any consistent units.

    Enthalpy must rise strictly, so a sharp melting point is given as a narrow range. The Kirchhoff potential
    φ = ∫k·dT, whose gradient is the heat flux, is summed by the trapezoidal rule: where k varies, list the
    temperatures closely. Everything is then resampled at equal steps of enthalpy, to be looked up without a search.

    >>> ice = Material(917, np.array([-40.0, 0.0]), np.array([0.0, 80e3]), np.array([2.2, 2.2]))
    >>> print(f"{ice.temperature(np.array(20e3)):.1f}")
    -30.0
    """

    def __init__(self, density: float, temperatures: Floats, enthalpies: Floats, conductivities: Floats) -> None:
        rises = np.diff(temperatures)
        is_rising = (rises > 0).all() and (np.diff(enthalpies) > 0).all()
        if not (is_rising and density > 0 and (conductivities > 0).all()):
            raise ValueError("a material needs rising temperatures and enthalpies, and a positive density and k")
        potentials = np.append(0.0, np.cumsum(rises * (conductivities[1:] + conductivities[:-1]) / 2))
        self.density = density
        self.greatest_conductivity = float(conductivities.max())
        self._enthalpies, self._spacing = np.linspace(enthalpies[0], enthalpies[-1], _INTERVALS + 1, retstep=True)
        self._temperatures = np.interp(self._enthalpies, enthalpies, temperatures)
        self._potentials = np.interp(self._enthalpies, enthalpies, potentials)
        self._potential_steps = np.diff(self._potentials)
        self._conductivities = self._potential_steps / np.diff(self._temperatures)

    def enthalpy(self, temperature: Floats) -> Floats:
        """Return the enthalpy at each temperature, or NaN outside the table."""
        return np.asarray(np.interp(temperature, self._temperatures, self._enthalpies, left=np.nan, right=np.nan))

    def temperature(self, enthalpy: Floats) -> Floats:
        """Return the temperature at each enthalpy. Outside the table it is that of the nearer end."""
        return np.asarray(np.interp(enthalpy, self._enthalpies, self._temperatures))

    def potential_by_enthalpy(self, enthalpy: Floats) -> tuple[Floats, Floats]:
        """Return φ and dφ/dH at each enthalpy. φ runs straight on past the table, where an iteration may stray."""
        place = (enthalpy - self._enthalpies[0]) * (1 / self._spacing)
        row = np.minimum(np.maximum(place, 0), _INTERVALS - 1).astype(np.intp)
        step = self._potential_steps.take(row)
        return self._potentials.take(row) + step * (place - row), step * (1 / self._spacing)

    def potential_by_temperature(self, temperature: Floats) -> tuple[Floats, Floats]:
        """Return φ and dφ/dT, which is k, at each temperature. Here too φ runs straight on past the table."""
        row = self._temperatures[1:-1].searchsorted(temperature)
        conductivity = self._conductivities[row]
        return self._potentials[row] + conductivity * (temperature - self._temperatures[row]), conductivity
