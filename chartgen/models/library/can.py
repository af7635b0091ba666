"""The exact solution for a can whose side, top and bottom each have their own surface coefficient."""

import numpy as np

from chartgen.language import phrase
from chartgen.models.library import _can, _material
from chartgen.models.model import Description, Formula, Model, Usage
from chartgen.models.variable import FRACTION, Variable
from chartgen.papers.trivedi import finite_cylinder
from chartgen.physics.arrays import Floats


def _theta_at(place: str, eta: Floats, bi: Floats, bi_bottom: Floats, bi_top: Floats, fo: Floats) -> Floats:
    groups = (eta, bi, bi_bottom, bi_top, fo)
    if place in _can.POINTS:
        return finite_cylinder.theta(*groups, *_can.POINTS[place])
    if place == "mean":
        return finite_cylinder.mean_theta(*groups)
    find_the_extreme = finite_cylinder.slowest if place == "slowest" else finite_cylinder.fastest
    theta, _ = find_the_extreme(*groups)
    return theta


def _slowest_level(eta: Floats, bi: Floats, bi_bottom: Floats, bi_top: Floats, fo: Floats) -> Floats:
    _, level = finite_cylinder.slowest(eta, bi, bi_bottom, bi_top, fo)
    return level


def _temperature(name: str, *, when_heated: str, when_cooled: str) -> Formula:
    """Make the formula for a temperature whose place depends on whether the can is heated or cooled."""

    def temperature(initial: Floats, medium: Floats, *groups: Floats) -> Floats:
        thetas = {place: _theta_at(place, *groups) for place in {when_heated, when_cooled}}
        return medium + (initial - medium) * np.where(medium > initial, thetas[when_heated], thetas[when_cooled])

    return Formula(name, temperature, ("initial", "medium", *_can.GROUPS))


def _describe(usage: Usage) -> Description:
    return _can.describe(usage, phrase("can.source"), phrase("can.valid_range"))


MODEL = Model(
    name="can",
    summary="Exact temperatures of a can with its own h on the side, the top and the bottom",
    variables=(
        *_can.VARIABLES,
        Variable("slowest_level", "Height of the slowest point", "z/<height>", bounds=FRACTION, derived=True),
    ),
    formulas=(
        *_can.FORMULAS,
        Formula("theta", _theta_at, ("position", *_can.GROUPS), when=_can.NAMED_PLACE),
        Formula("theta", finite_cylinder.theta, (*_can.GROUPS, "radius", "level"), when=_can.ANY_POINT),
        _temperature("mean_temperature", when_heated="mean", when_cooled="mean"),
        _temperature("cold_spot", when_heated="slowest", when_cooled="fastest"),
        _temperature("hot_spot", when_heated="fastest", when_cooled="slowest"),
        Formula("slowest_level", _slowest_level),
    ),
    describe=_describe,
    explain=_material.unreachable,
    workings=_can.WORKINGS,
)
