"""`chartgen solve`."""

import json
import math
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import click

from chartgen.cli.printing import echo_columns, warn
from chartgen.cli.progress import showing_progress
from chartgen.errors import InputError, quoted

if TYPE_CHECKING:
    from chartgen.models.asking.answer import Answer


@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("model")
@click.argument("values", nargs=-1, metavar="NAME=VALUE...")
@click.option("--find", multiple=True, required=True, metavar="NAME[:UNIT]", help="What to compute; may be repeated.")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, in SI with °C unless --find names a unit.")
def solve(model: str, values: Sequence[str], find: Sequence[str], as_json: bool) -> None:
    """Compute the number that a chart would give. MODEL is a name, or a spec whose `given` holds too.

    \b
    chartgen solve conduction shape=slab bi=1 theta=0.1 --find fo
    """
    from chartgen.models.asking.answer import answer
    from chartgen.spec.questions import model_and_given

    with showing_progress("solving"):
        own_model, fixed = model_and_given(model)
        result = answer(own_model, assignments(values), find, fixed)
        notes = list(result.notes())
    warn(result.solution.remarks)
    if as_json:
        _print_json(result)
        for note in notes:
            click.echo(note, err=True)
    else:
        _print_text(result)
        for note in notes:
            click.echo(f"\n{note}")


def _print_json(result: "Answer") -> None:
    entries = {}
    for name, value, unit in result.in_si():
        entries[name] = {"value": value if math.isfinite(value) else str(value), "unit": unit}  # JSON has no infinity
    click.echo(json.dumps(entries))


def _print_text(result: "Answer") -> None:
    """The answers, and below them the values on the way there. Adding 0.0 turns -0 into 0."""
    from chartgen.units.rounding import four_digits

    rows = []
    for name, value, unit in result.as_typed():
        safe_way = result.solution.rounding.get(name, 0)
        rows.append((name, "=", f"{four_digits(value + 0.0, safe_way)} {unit}"))
    echo_columns(rows)
    workings = [f"{symbol} = {four_digits(value + 0.0)} {unit}".strip() for symbol, value, unit in result.workings()]
    if workings:
        click.echo(f"\n{', '.join(workings)}")


def assignments(words: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Pairs of a name and its value. Words without "=" join the value before them, as in `thickness=25 mm`."""
    pairs: list[list[str]] = []
    for word in words:
        if word.startswith("--"):
            raise click.NoSuchOption(word, possibilities=["--find", "--json"])
        if "=" in word:
            pairs.append(word.split("=", 1))
        elif pairs:
            pairs[-1][1] += f" {word}"
        else:
            raise InputError(f"expected name=value, found {quoted(word)}")
    return ((name, value) for name, value in pairs)
