"""What a scene was computed with, for a phone sheet that asks the same questions at other values."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from chartgen.scene.chart.panel import PanelBuilder

if TYPE_CHECKING:  # a chart need not wait for this import
    from chartgen.scene.nomogram.build import Built


@dataclass(frozen=True, eq=False)
class Workings:
    """The plans and vocabularies behind a chart or a nomogram. A table and a card have none."""

    panel_builders: tuple[PanelBuilder, ...] = ()
    nomogram: "Built | None" = None
