"""A history from the exact series, for constant properties in one medium with one coefficient all round."""

import math
from functools import reduce

import numpy as np

from chartgen.physics import composite, conduction
from chartgen.physics.arrays import Floats
from chartgen.simulation import exchange
from chartgen.simulation.body import Body, faces_of
from chartgen.simulation.grid import grid_of
from chartgen.simulation.history import History
from chartgen.simulation.material import Constants, Material
from chartgen.simulation.process import Course, Process, Stage

_CELLS = {1: 40, 2: 20, 3: 12}  # by the number of dimensions
# In units of the time in which the late curve falls by a factor of e.
_TIMES = np.concatenate([[0], np.geomspace(1e-6, 1, 200)[:-1], np.linspace(1, 16, 220)])


def history_by_series(body: Body, material: Material, process: Process) -> History | None:
    """Return the history from θ = θ₁·θ₂·θ₃ (Carslaw and Jaeger 1959), or None where that series does not hold.

    Parameters:
        body: any shape but an ellipsoid.
        material: constants, and not a food.
        process: one stage in a steady medium, with the same steady h on every face.
    """
    stage, *later_stages = process.stages
    if later_stages or isinstance(stage.medium, Course):
        return None
    if not isinstance(material, Constants) or body.shape not in composite.FACTORS:
        return None
    h = _common_h(body, stage, stage.medium)
    if h is None:
        return None

    half_sizes = [np.array(half) for half in body.half_sizes]
    biots = [h * half / material.conductivity for half in half_sizes]
    diffusivity = material.conductivity / (material.density * material.specific_heat)
    f = float(composite.cycle_time(body.shape, biots, half_sizes, np.array(diffusivity)))
    time = _TIMES * (f / math.log(10) if math.isfinite(f) else 1.0)
    fouriers = [diffusivity * time / half**2 for half in half_sizes]

    grid = grid_of(body, _CELLS[len(half_sizes)])
    directions = zip(composite.FACTORS[body.shape], biots, fouriers, grid.axes, strict=True)
    factors = [conduction.theta(shape, bi, fo[:, None], shares) for shape, bi, fo, shares in directions]
    span = process.initial - stage.medium
    temperatures = stage.medium + span * reduce(_product_by_node, factors)
    mean = stage.medium + span * composite.theta(body.shape, biots, fouriers, "mean")
    heat = material.specific_heat * (process.initial - mean)
    return History(process, grid, time, temperatures, mean, heat, weight_loss=np.zeros(len(time)), known_until=math.inf)


def _common_h(body: Body, stage: Stage, medium: float) -> float | None:
    """Return the one steady coefficient that all the exposed faces have, or None if there is none."""
    faces = [face for face in faces_of(body.shape) if not (body.on_insulation and face == "bottom")]
    coefficients = {exchange.steady_h(exchange.exposure(body, getattr(stage, face)), medium) for face in faces}
    return coefficients.pop() if len(coefficients) == 1 else None


def _product_by_node(first: Floats, second: Floats) -> Floats:
    """Multiply each node of one factor by each node of another, at each time. The second's nodes run fastest."""
    return (first[:, :, None] * second[:, None, :]).reshape(len(first), -1)
