"""`chartgen simulate`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from chartgen.cli.ending import owing
from chartgen.cli.printing import warn
from chartgen.cli.progress import showing_progress
from chartgen.cli.solve import assignments
from chartgen.publish.signals import held

if TYPE_CHECKING:
    from chartgen.models.library.product.run import Run


_COMBASE_ROWS = 201


@click.command()
@click.argument("values", nargs=-1, metavar="NAME=VALUE...")
@click.option("-o", "--output", metavar="FILE", type=click.Path(dir_okay=False, path_type=Path), help="Write it there.")
@click.option("--combase", is_flag=True, help="Give only hours and °C at `position`, as ComBase takes them.")
def simulate(values: Sequence[str], output: Path | None, combase: bool) -> None:
    """Print a product's history as CSV, in SI with °C. The values are those of the product model.

    \b
    chartgen simulate shape=sphere diameter=70mm food=peach initial=28C fluid=spray medium=1C time=40min
    """
    with owing([output] if output else []) as owed:
        from chartgen.models.library.product.process.medium_log import MediumLog
        from chartgen.models.library.product.run import run
        from chartgen.publish.files import write_all

        with showing_progress("simulating"):
            result = run(assignments(values))
        warn(result.warnings)
        text = _for_combase(result) if combase else _as_csv(result)
        if output:
            logs = [value.path for value in result.given.values() if isinstance(value, MediumLog)]
            with held():
                write_all({output: text.encode()}, logs)
                owed.clear()
    click.echo(output or text.rstrip())
    for note in result.notes:
        click.echo(note, err=True)


def _for_combase(result: "Run") -> str:
    """Hours and °C in even steps, with no headings."""
    import numpy as np

    history = result.history
    times = np.linspace(0, history.time[-1], _COMBASE_ROWS)
    temperatures = np.interp(times, history.time, history.temperature(str(result.given.get("position", "slowest"))))
    return "".join(f"{time / 3600:.6g},{degrees:.2f}\n" for time, degrees in zip(times, temperatures, strict=True))


def _as_csv(result: "Run") -> str:
    import numpy as np

    history = result.history
    columns = {
        "time [s]": history.time,
        "medium [°C]": history.medium,
        "center [°C]": history.center,
        "mean [°C]": history.mean,
        "surface [°C]": history.surface,
        "heat [J/kg]": history.heat,
        "weight_loss": history.weight_loss,
    }
    if (position := result.given.get("position")) is not None:
        columns["temperature [°C]"] = history.temperature(str(position))
    known = {name: column for name, column in columns.items() if not np.isnan(column).all()}
    rows = (",".join(f"{number + 0.0:.10g}" for number in row) for row in zip(*known.values(), strict=True))
    return "\n".join([",".join(known), *rows]) + "\n"
