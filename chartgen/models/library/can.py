"""The exact solution for a can whose side, top and bottom each have their own surface coefficient."""

import numpy as np

from chartgen.language import phrase
from chartgen.models.library import _can, _material
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import FRACTION, Variable
from chartgen.papers.trivedi import finite_cylinder
from chartgen.physics.arrays import Floats


def _theta_at(position: str, *groups: Floats) -> Floats:
    eta, bi, bottom, top, fo = groups
    if position == "mean":
        return finite_cylinder.mean_theta(eta, bi, bottom, top, fo)
    if position in _can.POINTS:
        return finite_cylinder.theta(eta, bi, bottom, top, fo, *_can.POINTS[position])
    return {"slowest": finite_cylinder.slowest, "fastest": finite_cylinder.fastest}[position](eta, bi, bottom, top, fo)[
        0
    ]


def _temperature(name: str, heating: str, cooling: str) -> Formula:
    """The slowest point is the cold spot while the can heats, and the hot spot while it cools."""

    def compute(initial: Floats, medium: Floats, *groups: Floats) -> Floats:
        thetas = {place: _theta_at(place, *groups) for place in {heating, cooling}}
        return medium + (initial - medium) * np.where(medium > initial, thetas[heating], thetas[cooling])

    return Formula(name, compute, ("initial", "medium", *_can.GROUPS))


def _describe(usage: Usage) -> Description:
    source = phrase("can.source")
    return _can.describe(usage, source, phrase("can.valid_range"))


MODEL = Model(
    name="can",
    summary="Exact temperatures of a can with its own h on the side, the top and the bottom",
    variables=(
        *_can.VARIABLES,
        Variable("slowest_level", "Height of the slowest point", "z/<height>", bounds=FRACTION, derived=True),
    ),
    formulas=(
        *_can.FORMULAS,
        Formula("theta", _theta_at, ("position", *_can.GROUPS), _can.NAMED_PLACE),
        Formula("theta", finite_cylinder.theta, (*_can.GROUPS, "radius", "level"), _can.ANY_POINT),
        _temperature("mean_temperature", "mean", "mean"),
        _temperature("cold_spot", "slowest", "fastest"),
        _temperature("hot_spot", "fastest", "slowest"),
        Formula("slowest_level", lambda *groups: finite_cylinder.slowest(*groups)[1], _can.GROUPS),
    ),
    describe=_describe,
    explain=_material.unreachable,
    workings=_can.WORKINGS,
)
