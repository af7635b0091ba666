"""The conditions that a spec leaves unsaid, and that a wall sheet must print since its curves depend on them."""

from collections.abc import Iterator

from chartgen.language import phrase
from chartgen.models.library.product.sheet_text.facts import Facts
from chartgen.simulation.grid import FACES


def implied_conditions(facts: Facts) -> Iterator[tuple[str, str]]:
    """Each with its caption."""
    has_packaging = any(leg.numbers.get("packaging", 0) != 0 for leg in facts.legs)
    describes_the_surface = has_packaging or any(map(facts.has, ("container", *FACES)))
    if facts.estimated_fluids and not describes_the_surface:  # a stated h has the pack in it
        may_be_canned = facts.shapes == ["can"] and not facts.is_flat
        pack = "bare" if facts.may_evaporate else "bare_or_canned" if may_be_canned else "bare_or_film"
        yield phrase("implied.pack"), phrase(f"implied.{pack}")
    if facts.assumes_the_humidity:
        yield phrase("implied.humidity"), phrase("implied.usual_humidity")
    is_on_a_rack = any(container != "film" for container in facts.containers) and not facts.has("bottom")
    is_on_a_rack &= "one" not in facts.faces and "plate" not in facts.fluids
    yield phrase("implied.loading"), phrase("implied.on_a_rack" if is_on_a_rack else "implied.apart")
