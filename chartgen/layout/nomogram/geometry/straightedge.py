"""Where a straightedge through (x1, y1) and (x2, y2) passes.

The functions work elementwise, and take complex numbers too, so that `least_squares` can differentiate them.
"""

from typing import Any


def height_at(x: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """Return the y of the straightedge at x."""
    return y1 + (y2 - y1) * (x - x1) / (x2 - x1)


def miss(x: Any, y: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """Return the signed distance of the point (x, y) from the straightedge."""
    run, rise = x2 - x1, y2 - y1
    return (run * (y - y1) - rise * (x - x1)) / (run**2 + rise**2) ** 0.5


def slip(dx: Any, dy: Any, x: Any, y: Any, x1: Any, y1: Any, x2: Any, y2: Any) -> Any:
    """Return how many steps of (dx, dy) lead from the point (x, y) to the straightedge.

    If (x, y) is the true answer and (dx, dy) is its scale's tangent, this is the error in the s that is read.
    """
    run, rise = x2 - x1, y2 - y1
    return (run * (y - y1) - rise * (x - x1)) / (rise * dx - run * dy)
