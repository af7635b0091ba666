"""Print the tables and warnings of the commands."""

from collections.abc import Iterable, Sequence

import click


def echo_columns(rows: Sequence[Sequence[str]]) -> None:
    """Print rows of cells, with each column as wide as its widest cell."""
    columns = zip(*rows, strict=True)
    widths = [max(map(len, column)) for column in columns]
    for row in rows:
        click.echo("  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip())


def warn(warnings: Iterable[str]) -> None:
    for warning in warnings:
        click.echo(f"warning: {warning}", err=True)
