"""The conditions that a spec leaves unsaid, and that a wall sheet must print since its curves depend on them."""

from chartgen.language import phrase
from chartgen.models.library.product.sheet_text.facts import Facts
from chartgen.simulation.grid import FACES


def implied_conditions(facts: Facts) -> dict[str, str]:
    """Return the text of each condition by its caption."""
    conditions = {}
    if facts.estimated_fluids and not _describes_the_surface(facts):  # a stated h has the pack in it
        conditions[phrase("implied.pack")] = _pack(facts)
    if facts.assumes_the_humidity:
        conditions[phrase("implied.humidity")] = phrase("implied.usual_humidity")
    conditions[phrase("implied.loading")] = phrase("implied.on_a_rack" if _is_on_a_rack(facts) else "implied.apart")
    return conditions


def _describes_the_surface(facts: Facts) -> bool:
    has_packaging = any(leg.numbers.get("packaging", 0) != 0 for leg in facts.legs)
    return has_packaging or any(facts.has(name) for name in ("container", *FACES))


def _pack(facts: Facts) -> str:
    if facts.may_evaporate:
        return phrase("implied.bare")
    if facts.shapes == ["can"] and not facts.is_flat:
        return phrase("implied.bare_or_canned")
    return phrase("implied.bare_or_film")


def _is_on_a_rack(facts: Facts) -> bool:
    """Tell whether the curves assume that the medium flows under a rigid container."""
    has_a_rigid_container = any(container != "film" for container in facts.containers)
    bottom_is_described = facts.has("bottom") or "one" in facts.faces or "plate" in facts.fluids
    return has_a_rigid_container and not bottom_is_described
