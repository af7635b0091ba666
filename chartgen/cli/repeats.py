"""Refuse an option that takes one value and is given several. Left alone, click would keep the last without a word."""

import os
from collections.abc import Sequence
from pathlib import Path

import click

from chartgen.errors import SeveralErrors, keyword, listing, quoted


def refuse_conflicting_options(command: click.Command, arguments: Sequence[str]) -> None:
    """The same value may be repeated. An option that is declared with `multiple=True` takes any number."""
    options = [option for option in command.params if isinstance(option, click.Option) and not option.is_flag]
    errors = []
    for option, values in zip(options, _all_values(options, arguments), strict=True):
        distinct = {_meaning(option, value): value for value in values}
        if len(distinct) > 1 and not option.multiple:
            name = max(option.opts, key=len)
            errors.append(f"{name} takes one value, but is given {listing(map(quoted, distinct.values()))}; keep one")
    if errors:
        raise SeveralErrors.of(errors)


def _all_values(options: Sequence[click.Option], arguments: Sequence[str]) -> list[Sequence[str]]:
    """What is typed for each option. click reads it, so `-oDIR`, `--output=DIR` and `--` mean what they always do."""
    repeatable: list[click.Parameter] = [
        click.Option([*option.opts, f"option_{index}"], multiple=True) for index, option in enumerate(options)
    ]
    reader = click.Command(None, params=repeatable, add_help_option=False)
    # Any other slip is left for the real command to report.
    context = reader.make_context(None, list(arguments), ignore_unknown_options=True, resilient_parsing=True)
    return [context.params[f"option_{index}"] or () for index in range(len(options))]


def _meaning(option: click.Option, typed: str) -> str:
    """What two spellings of one value have in common, such as `out` and `./out/`, or `A3` and `a3`."""
    if isinstance(option.type, click.Path):
        return os.path.normcase(Path(typed).absolute())
    return keyword(typed)
