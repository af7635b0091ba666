"""`chartgen foods`."""

from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

import click

from chartgen.cli.printing import echo_columns
from chartgen.errors import InputError, quoted

if TYPE_CHECKING:
    from chartgen.models.foods.food import Food

_MOST_ROWS = 100
_HEADINGS = [
    ("Food", "Water", "Protein", "Fat", "Freezes at", "k", "ρ", "c", "α", "Composition"),
    ("", "%", "%", "%", "°C", "W/(m K)", "kg/m³", "kJ/(kg K)", "mm²/s", "from"),
]


@click.command()
@click.argument("words", nargs=-1)
def foods(words: Sequence[str]) -> None:
    """List the foods that have short names, or search all 8,800 for WORDS.

    \b
    chartgen foods cured ham roasted
    """
    from chartgen.models.foods.reading import read_food
    from chartgen.models.foods.tables import short_names

    keys = _matching(" ".join(words)) if words else list(short_names())
    rows = []
    for key in keys[:_MOST_ROWS]:
        with suppress(InputError):  # the USDA's record is too incomplete to use
            rows.append(_row(key, read_food(key)))
    echo_columns([*_HEADINGS, *rows])
    if len(keys) > _MOST_ROWS:
        click.echo(f"\n{len(keys) - _MOST_ROWS:,} more foods match. Add a word to see fewer.")
    click.echo(
        "\nGive the first column as `food`. `chartgen foods WORDS` searches the USDA's Standard Reference (SR) too."
        "\nProperties are at 20 °C, by Choi and Okos (1986). Only apple and bread hold air: for other porous foods,"
        "\ngive a measured density."
    )


def _matching(text: str) -> list[str]:
    """The keys of the foods that match the text, or else of those that come nearest."""
    from chartgen.models.foods.search import near, search

    entries = search(text)
    if not entries:
        entries = near(text)
        if not entries:
            raise InputError(f"no food matches {quoted(text)}; try one plain word, such as pork")
        click.echo(f"No food matches {quoted(text)}. These come nearest:\n")
    return [entry.key for entry in entries]


def _row(key: str, food: "Food") -> tuple[str, ...]:
    from chartgen.models.foods.food import ROOM_TEMPERATURE
    from chartgen.physics.food import conductivity, density, specific_heat

    k = float(conductivity(food.composition, ROOM_TEMPERATURE, food.air))
    rho = float(density(food.composition, ROOM_TEMPERATURE, food.air))
    c = float(specific_heat(food.composition, ROOM_TEMPERATURE))
    water, protein, fat = (f"{100 * share:.1f}" for share in food.composition[:3])
    properties = (f"{k:.3f}", f"{rho:.0f}", f"{c / 1e3:.2f}", f"{1e6 * k / (rho * c):.4f}")
    return (
        key,
        water,
        protein,
        fat,
        f"{food.freezes_at:g}",
        *properties,
        food.source if key == food.name else food.name,
    )
