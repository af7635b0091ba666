"""`chartgen solve`."""

import json
import math
from collections.abc import Iterator, Sequence

import click

from chartgen.cli.catalog import echo_columns
from chartgen.errors import InputError, quoted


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
    from chartgen.units.rounding import four_digits

    own_model, fixed = model_and_given(model)
    result = answer(own_model, assignments(values), find, fixed)
    for remark in result.solution.remarks:
        click.echo(f"warning: {remark}", err=True)
    if as_json:
        # JSON has no infinity.
        entries = {name: {"value": v if math.isfinite(v) else str(v), "unit": u} for name, v, u in result.in_si()}
        click.echo(json.dumps(entries))
        for note in result.notes():
            click.echo(note, err=True)
        return
    ways = result.solution.rounding
    echo_columns(
        [(name, "=", f"{four_digits(v + 0.0, ways.get(name, 0))} {unit}") for name, v, unit in result.as_typed()]
    )
    if checks := [f"{symbol} = {four_digits(value + 0.0)} {unit}".strip() for symbol, value, unit in result.workings()]:
        click.echo(f"\n{', '.join(checks)}")
    for note in result.notes():
        click.echo(f"\n{note}")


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
