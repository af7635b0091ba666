"""The public Python functions that span several stages."""

import os
import warnings
from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from chartgen.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def figure(spec: str | os.PathLike[str] | Mapping[str, Any]) -> "Figure":
    """Draw a sheet from a built-in id, the path of a spec, or a spec as a dict.

    Bad input raises a ValueError that lists every problem. A label that finds no room gives a UserWarning.
    """
    from chartgen.publish.pipeline import compose
    from chartgen.render.figure import draw
    from chartgen.spec.builtins import find_source
    from chartgen.spec.load import load_spec

    if not isinstance(spec, str | os.PathLike | Mapping):
        raise InputError(f"a spec is a built-in id, a path or a dict, not {type(spec).__name__}")
    source: Path | Mapping[str, Any] = spec if isinstance(spec, Mapping) else find_source(os.fspath(spec)).path
    composed = compose(load_spec(source))
    for message in (*composed.warnings, *composed.faults):
        warnings.warn(message, stacklevel=2)
    return draw(composed.sheet)
