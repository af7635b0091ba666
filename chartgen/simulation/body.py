"""A product's shape and size."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

SIZES = {
    "slab": ("thickness",),
    "cylinder": ("diameter",),
    "sphere": ("diameter",),
    "can": ("diameter", "height"),
    "brick": ("thickness", "width", "length"),
    "ellipsoid": ("thickness", "width", "length"),
}
"""For each shape, the names of its full sizes."""
# The size that runs from the bottom to the top. The other shapes have only sides.
UPRIGHT = {"slab": "thickness", "can": "height", "brick": "thickness"}
# A slab and a long cylinder have no end, and so no volume.
_VOLUME_FACTORS = {"sphere": math.pi / 6, "can": math.pi / 4, "brick": 1.0, "ellipsoid": math.pi / 6}
WITH_A_VOLUME = tuple(_VOLUME_FACTORS)


@dataclass(frozen=True)
class Body:
    """A product's shape and size."""

    shape: str
    sizes: tuple[float, ...]  # full sizes in m, in the order of SIZES
    on_insulation: bool = False  # no heat crosses the bottom, and positions count from there

    @property
    def half_sizes(self) -> tuple[float, ...]:
        """The distance in m that heat has to cross along each size."""
        sizes_by_name = zip(SIZES[self.shape], self.sizes, strict=True)
        return tuple(size * half_share(self.shape, name, self.on_insulation) for name, size in sizes_by_name)


def half_share(shape: str, size: str, on_insulation: bool) -> float:
    """Return the share of a full size that heat has to cross: half of it, or all of it above an insulated bottom.

    Parameters:
        shape: a name in `SIZES`.
        size: the name of one of its sizes.
        on_insulation: whether no heat crosses the bottom.
    """
    return 1.0 if on_insulation and UPRIGHT.get(shape) == size else 0.5


def faces_of(shape: str) -> tuple[str, ...]:
    """Return which of "top", "bottom" and "sides" a shape has."""
    if shape == "slab":
        return ("top", "bottom")
    if shape in UPRIGHT:
        return ("top", "bottom", "sides")
    return ("sides",)


def size_powers(shape: str) -> tuple[int, ...]:
    """Return the power with which each of a shape's sizes enters its volume."""
    return {"sphere": (3,), "can": (2, 1)}.get(shape, (1, 1, 1))


def volume(shape: str, sizes: Sequence[Any]) -> Any:
    """Return the volume in m³.

    Parameters:
        shape: a name in `WITH_A_VOLUME`.
        sizes: the full sizes in m, in the order of `SIZES`. They may be arrays.

    >>> print(f"{volume('can', [0.1, 0.2]):.6f}")
    0.001571
    """
    factors = [size**power for size, power in zip(sizes, size_powers(shape), strict=True)]
    return _VOLUME_FACTORS[shape] * math.prod(factors)
