"""The footer's notes: the properties, the surface, freezing and the rule."""

from collections.abc import Iterable, Iterator

from chartgen.language import listed, phrase, printed, with_decimal_mark
from chartgen.markup import plain
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.compounds.organism import Organism
from chartgen.models.foods.food import Food
from chartgen.models.library.product.formulas import verdict
from chartgen.models.library.product.formulas.microbes import BASES
from chartgen.models.library.product.formulas.properties import CONDUCTIVITY_UNCERTAINTY, PROPERTIES
from chartgen.models.library.product.process.parts import SPEEDS
from chartgen.models.library.product.questions import TOTALS
from chartgen.models.library.product.sheet_text.facts import Facts
from chartgen.physics.media import FLUIDS
from chartgen.simulation import exchange, process


def notes(facts: Facts) -> dict[str, str]:
    found = _for_the_floor(facts) if facts.usage.plain else _for_the_desk(facts)
    found |= {"Rule": [*_rules(facts)], "Microbes": [*_microbes(facts)]}
    return {heading: " ".join(sentences) for heading, sentences in found.items()}


def _for_the_desk(facts: Facts) -> dict[str, list[str]]:
    return {
        "Properties": [*_properties(facts), *_sources_of_properties(facts)] if facts.foods else [],
        "Surface": [*_coefficient(facts), *_covering(facts)],
        "Freezing": [phrase("freezing.method")] if facts.may_freeze else [],
    }


def _for_the_floor(facts: Facts) -> dict[str, list[str]]:
    """Only what bears on whether the sheet holds. The same spec in the print theme has the rest."""
    surface = [phrase(f"container.note.{name}") for name in facts.containers]
    if shares := _h_uncertainties(facts):
        surface.insert(0, phrase("wall.surface.uncertainty", shares=_percentages(shares)))
    own_foods = [food for food in facts.foods if not (food.source or food.is_described)]
    properties = [*_sources_of_properties(facts), *map(_composition, own_foods)]
    return {"Properties": properties, "Surface": [*surface, *_still_liquids(facts)], "Freezing": []}


def _composition(food: Food) -> str:
    water, fat = (f"{100 * share:.0f} %" for share in (food.composition.water, food.composition.fat))
    return phrase("wall.composition", food=plain(food.name), water=water, fat=fat)


def _percentages(shares: Iterable[float]) -> str:
    return listed((with_decimal_mark(f"{100 * share:g} %") for share in sorted(set(shares))), "or")


def _properties(facts: Facts) -> Iterator[str]:
    stated = []
    for name in (*PROPERTIES, "freezing_point") if facts.shapes else ():  # with no body, they are what is drawn
        if values := facts.computed(name):
            is_assumed = name == "freezing_point" and any(food.freezing_point is None for food in facts.foods)
            origin = "given" if facts.has(name) else "assumed" if is_assumed else "estimated"
            stated.append(
                phrase(f"properties.{origin}", name=phrase(f"properties.{name}"), value=facts.span(name, values))
            )
    at = [round(t, 1) for t in facts.computed("property_temperature")]
    if at and stated:
        yield phrase("properties.at", temperature=facts.span("property_temperature", at), values="; ".join(stated))
    elif stated:
        yield phrase("properties.unfrozen", values="; ".join(stated))


def _sources_of_properties(facts: Facts) -> Iterator[str]:
    if sources := [food.source for food in facts.foods if food.source]:
        yield phrase("properties.source", sources=listed(dict.fromkeys(sources), "or"))
    if len(sources) < len(facts.foods):
        yield phrase("properties.own_source")


def _h_uncertainties(facts: Facts) -> list[float]:
    if "h_uncertainty" in facts.usage.shown:
        return [share for share in facts.numbers("h_uncertainty") if share]
    stated = [leg.numbers["h_uncertainty"] for leg in facts.legs if "h_uncertainty" in leg.numbers]
    usual = [] if facts.has("h_uncertainty") else [FLUIDS[fluid].uncertainty for fluid in facts.estimated_fluids]
    return [share for share in (*stated, *usual) if share > 0]


def _coefficient(facts: Facts) -> Iterator[str]:
    moving = [fluid for fluid in facts.estimated_fluids if FLUIDS[fluid].takes_speed]
    bodies = listed(dict.fromkeys(phrase(f"correlation.{exchange.CORRELATED_AS[s]}") for s in facts.shapes), "or")
    if "air" in moving:
        emissivity = facts.span("emissivity", facts.numbers("emissivity") or [process.EMISSIVITY])
        yield phrase("surface.air", bodies=bodies, emissivity=emissivity)
    if liquids := [phrase(f"fluid.{fluid}") for fluid in moving if fluid != "air"]:
        yield phrase("surface.liquid", liquids=listed(liquids, "or"), bodies=bodies)
    yield from _still_liquids(facts)
    if moving and "slab" in facts.shapes and not facts.has("flow_length"):
        message_id = "surface.air_along" if moving == ["air"] else "surface.flow_along"
        yield phrase(message_id, length=facts.span("flow_length", [exchange.SLAB_LENGTH]))
    for fluid in facts.estimated_fluids:
        if typical := FLUIDS[fluid].typical_h:
            yield phrase(f"surface.typical.{fluid}", h=facts.span("h", [typical]), source=FLUIDS[fluid].source)
    if shares := _h_uncertainties(facts):
        yield phrase("surface.uncertainty", shares=_percentages(shares))


def _still_liquids(facts: Facts) -> Iterator[str]:
    has_no_speed = (leg for leg in facts.legs if leg.estimates_h and not set(SPEEDS).intersection(leg.numbers))
    if any(leg.fluid in ("water", "brine") for leg in has_no_speed):
        yield phrase("surface.still")


def _covering(facts: Facts) -> Iterator[str]:
    yield from (phrase(f"container.note.{name}") for name in facts.containers)
    if any(facts.numbers("packaging")):
        yield phrase("surface.packaging", resistance=facts.span("packaging", facts.numbers("packaging")))
    if facts.may_evaporate:
        yield phrase("surface.evaporation")
        if facts.assumes_the_humidity:
            is_hot = max(facts.media, default=0) > 30
            yield phrase("surface.usual_humidity_when_hot" if is_hot else "surface.usual_humidity")


def _rules(facts: Facts) -> Iterator[str]:
    rules = [rule for rule in facts.usage.values("rule") if isinstance(rule, CoolingRule)]
    yield from (plain(verdict.statement(rule, facts.usage.show)) for rule in rules)
    if not rules:
        return
    if facts.usage.plain:
        yield phrase("wall.rule.with_margins" if _h_uncertainties(facts) or facts.foods else "rule.worst_point")
        return
    yield phrase("rule.low_h" if _h_uncertainties(facts) else "rule.worst_point")
    is_estimated = facts.foods and not (facts.has("conductivity") or facts.has("diffusivity"))
    shares = facts.numbers("conductivity_uncertainty") or ([CONDUCTIVITY_UNCERTAINTY] if is_estimated else [])
    if any(shares):
        yield phrase("rule.low_conductivity", shares=_percentages(shares))


def _microbes(facts: Facts) -> Iterator[str]:
    usage = facts.usage
    if facts.has("lethality") or facts.has("log_reduction"):
        yield phrase("microbes.lethality")
        for basis in map(str, usage.values("lethality_basis")):
            reference, z = usage.show("temperature", BASES[basis][0]), usage.show("z", BASES[basis][1])
            yield phrase("microbes.basis", basis=basis.upper(), reference=reference, z=z)
    for organism in (one for one in usage.values("organism") if isinstance(one, Organism)):
        yield phrase("microbes.growth", name=plain(printed(organism)), citation=plain(organism.citation.rstrip(".")))
    if any(map(facts.has, TOTALS)) and (_h_uncertainties(facts) or facts.foods):
        yield phrase("microbes.required" if any(map(usage.values, TOTALS)) else "microbes.predicted")
