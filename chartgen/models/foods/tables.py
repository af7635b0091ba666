"""The foods that are built in.

usda_sr28.csv is from the USDA's National Nutrient Database for Standard Reference, release 28, a work of the US
government. Shares in the tables are in % of the mass.
"""

import csv
from collections.abc import Mapping
from dataclasses import replace
from functools import cache
from pathlib import Path

from chartgen.errors import InputError
from chartgen.language import translated_later
from chartgen.models.foods.food import ROOM_TEMPERATURE, Food, composition_of
from chartgen.physics import food as physics

Row = Mapping[str, str]

USDA_DIGITS = 5  # in a food's number, with zeros in front

# °C, by the USDA's food group. Fresh meat and fish were measured to freeze lower than their composition suggests.
_MEASURED_FREEZING_POINTS = {"0500": -1.12, "1000": -1.15, "1300": -1.12, "1500": -1.0, "1700": -1.12}
_LEAST_SUM = 80.0  # %


def _rows(file_name: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(file_name).open(encoding="utf-8", newline="") as file:
        headings, *rows = csv.reader(file)
    return [dict(zip(headings, row, strict=True)) for row in rows]


def _shares(row: Row) -> dict[str, float]:
    return {name: float(row[name]) for name in physics.Composition._fields}


@cache
def usda_rows() -> dict[str, Row]:
    """Return the rows of the USDA's table by the food's number."""
    return {row["ndb"]: row for row in _rows("usda_sr28.csv")}


def usda_food(number: str) -> Food:
    """Return the USDA's food of this number, with a freezing point that is estimated from its composition."""
    row = usda_rows()[number]
    shares = _shares(row)
    alcohol = float(row["alcohol"])
    shares["water"] += alcohol  # Choi and Okos have no alcohol
    total = sum(shares.values()) - shares["fiber"]
    if total < _LEAST_SUM:
        raise InputError(f"the USDA accounts for only {total:.0f} % of food {number}; give its composition instead")
    composition = composition_of(shares)
    freezing_point = physics.freezing_point(composition, alcohol / total)
    freezing_point = min(freezing_point, _MEASURED_FREEZING_POINTS.get(row["group"], 0.0))
    return Food(row["name"], composition, round(freezing_point, 2), f"USDA SR28 {number}")


@cache
def short_names() -> dict[str, Row]:
    """Return the foods with a short name. Each row has a composition of its own, or the number of a USDA food."""
    return {row["name"]: row for row in _rows("handbook.csv") + _rows("short_names.csv")}


def named_food(name: str) -> Food:
    """Return the food of this short name. Where its row has a density, the shortfall is taken for air."""
    row = short_names()[name]
    name = translated_later(name, "food")
    if "ndb" in row:
        food = replace(usda_food(row["ndb"]), name=name)
    else:
        food = Food(name, composition_of(_shares(row)), float(row["freezing_point"]), row["source"])
    if not row["density"]:
        return food
    air = physics.air_share(food.composition, float(row["density"]), ROOM_TEMPERATURE)
    return replace(food, air=float(air))
