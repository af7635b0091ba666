"""The footer's notes: the properties, the surface, freezing, the rule and the microbes.

Most functions here yield whole sentences, or none where they have nothing to say.
"""

from collections.abc import Iterable, Iterator

from chartgen.language import listed, phrase, printed, with_decimal_mark
from chartgen.markup import plain
from chartgen.models.compounds.cooling_rules import CoolingRule
from chartgen.models.compounds.organism import Organism
from chartgen.models.foods.food import Food
from chartgen.models.library.product import verdict_text
from chartgen.models.library.product.formulas.microbes import BASES
from chartgen.models.library.product.formulas.properties import CONDUCTIVITY_UNCERTAINTY, PROPERTIES
from chartgen.models.library.product.process.parts import has_a_speed
from chartgen.models.library.product.questions import TOTALS
from chartgen.models.library.product.sheet_text.facts import LIQUIDS, Facts
from chartgen.physics.media import FLUIDS
from chartgen.simulation import exchange, process

_HOT_AIR = 30  # °C; about where the usual humidity starts to fall


def notes(facts: Facts) -> dict[str, str]:
    """Return the text of each note by its heading."""
    by_heading = _wall_notes(facts) if facts.usage.plain else _print_notes(facts)
    by_heading["Rule"] = list(_rules(facts))
    by_heading["Microbes"] = list(_microbes(facts))
    return {heading: " ".join(sentences) for heading, sentences in by_heading.items()}


def _print_notes(facts: Facts) -> dict[str, list[str]]:
    return {
        "Properties": [*_properties(facts), *_sources_of_properties(facts)] if facts.foods else [],
        "Surface": [*_coefficient(facts), *_covering(facts)],
        "Freezing": [phrase("freezing.method")] if facts.may_freeze else [],
    }


def _wall_notes(facts: Facts) -> dict[str, list[str]]:
    """Return only the notes that bear on whether the sheet holds. The same spec in the print theme has the rest."""
    properties = list(_sources_of_properties(facts))
    for food in facts.foods:
        if not (food.source or food.is_described):
            properties.append(_composition(food))
    surface = []
    if shares := _h_uncertainties(facts):
        surface.append(phrase("wall.surface.uncertainty", shares=_percentages(shares)))
    surface += _containers(facts)
    surface += _still_liquids(facts)
    return {"Properties": properties, "Surface": surface, "Freezing": []}


def _composition(food: Food) -> str:
    water = f"{100 * food.composition.water:.0f} %"
    fat = f"{100 * food.composition.fat:.0f} %"
    return phrase("wall.composition", food=plain(food.name), water=water, fat=fat)


def _percentages(shares: Iterable[float]) -> str:
    return listed((with_decimal_mark(f"{100 * share:g} %") for share in sorted(set(shares))), "or")


def _properties(facts: Facts) -> Iterator[str]:
    if not facts.shapes:  # with no body, the properties are what is drawn
        return
    entries = []
    for name in (*PROPERTIES, "freezing_point"):
        is_an_answer = name in facts.usage.shown and not facts.numbers(name)  # then the sheet itself gives it
        if not is_an_answer and (values := facts.computed(name)):
            title = phrase(f"properties.{name}")
            entries.append(phrase(f"properties.{_origin(facts, name)}", name=title, value=facts.span(name, values)))
    if not entries:
        return
    if temperatures := [round(temperature, 1) for temperature in facts.computed("property_temperature")]:
        span = facts.span("property_temperature", temperatures)
        yield phrase("properties.at", temperature=span, values="; ".join(entries))
    else:
        yield phrase("properties.unfrozen", values="; ".join(entries))


def _origin(facts: Facts, name: str) -> str:
    """Tell whether a property is "given", "assumed" or "estimated"."""
    if facts.has(name):
        return "given"
    if name == "freezing_point" and any(food.freezing_point is None for food in facts.foods):
        return "assumed"
    return "estimated"


def _sources_of_properties(facts: Facts) -> Iterator[str]:
    if sources := [food.source for food in facts.foods if food.source]:
        yield phrase("properties.source", sources=listed(dict.fromkeys(sources), "or"))
    if len(sources) < len(facts.foods):
        yield phrase("properties.own_source")


def _h_uncertainties(facts: Facts) -> list[float]:
    """Return the uncertainties of h on the sheet that are not zero."""
    if "h_uncertainty" in facts.usage.shown:
        return [share for share in facts.numbers("h_uncertainty") if share]
    shares = [leg.numbers["h_uncertainty"] for leg in facts.legs if "h_uncertainty" in leg.numbers]
    if not facts.has("h_uncertainty"):
        shares += [FLUIDS[fluid].uncertainty for fluid in facts.estimated_fluids]
    return [share for share in shares if share > 0]


def _has_margins(facts: Facts) -> bool:
    """Tell whether h or the conductivity is uncertain, so that a limit is judged at the worst end of it."""
    return bool(_h_uncertainties(facts) or facts.foods)


def _coefficient(facts: Facts) -> Iterator[str]:
    """Yield how h is estimated, and how uncertain it is."""
    flowing = [fluid for fluid in facts.estimated_fluids if FLUIDS[fluid].takes_speed]
    correlations = dict.fromkeys(phrase(f"correlation.{exchange.CORRELATED_AS[shape]}") for shape in facts.shapes)
    bodies = listed(correlations, "or")
    if "air" in flowing:
        emissivity = facts.span("emissivity", facts.numbers("emissivity") or [process.EMISSIVITY])
        yield phrase("surface.air", bodies=bodies, emissivity=emissivity)
    if liquids := [phrase(f"fluid.{fluid}") for fluid in flowing if fluid != "air"]:
        yield phrase("surface.liquid", liquids=listed(liquids, "or"), bodies=bodies)
    yield from _still_liquids(facts)
    if flowing and "slab" in facts.shapes and not facts.has("flow_length"):
        phrase_id = "surface.air_along" if flowing == ["air"] else "surface.flow_along"
        yield phrase(phrase_id, length=facts.span("flow_length", [exchange.SLAB_LENGTH]))
    for fluid in facts.estimated_fluids:
        if typical_h := FLUIDS[fluid].typical_h:
            yield phrase(f"surface.typical.{fluid}", h=facts.span("h", [typical_h]), source=FLUIDS[fluid].source)
    if shares := _h_uncertainties(facts):
        yield phrase("surface.uncertainty", shares=_percentages(shares))


def _still_liquids(facts: Facts) -> Iterator[str]:
    if any(leg.fluid in LIQUIDS and leg.estimates_h and not has_a_speed(leg.numbers) for leg in facts.legs):
        yield phrase("surface.still")


def _containers(facts: Facts) -> Iterator[str]:
    for name in facts.containers:
        yield phrase(f"container.note.{name}")


def _covering(facts: Facts) -> Iterator[str]:
    """Yield what lies on the surface: a container, packaging or water."""
    yield from _containers(facts)
    resistances = facts.numbers("packaging")
    if any(resistances):
        yield phrase("surface.packaging", resistance=facts.span("packaging", resistances))
    if facts.may_evaporate:
        yield phrase("surface.evaporation")
    if facts.assumes_the_humidity:
        is_hot = max(facts.media, default=0) > _HOT_AIR
        yield phrase("surface.usual_humidity_when_hot" if is_hot else "surface.usual_humidity")


def _rules(facts: Facts) -> Iterator[str]:
    """Yield the text of each cooling rule, and the margins with which the rules are judged."""
    rules = [rule for rule in facts.usage.values("rule") if isinstance(rule, CoolingRule)]
    if not rules:
        return
    for rule in rules:
        yield plain(verdict_text.statement(rule, facts.usage.show))
    if facts.usage.plain:
        yield phrase("wall.rule.with_margins" if _has_margins(facts) else "rule.worst_point")
        return
    yield phrase("rule.low_h" if _h_uncertainties(facts) else "rule.worst_point")
    shares = _conductivity_uncertainties(facts)
    if any(shares):
        yield phrase("rule.low_conductivity", shares=_percentages(shares))


def _conductivity_uncertainties(facts: Facts) -> list[float]:
    if stated := facts.numbers("conductivity_uncertainty"):
        return stated
    is_estimated = facts.foods and not (facts.has("conductivity") or facts.has("diffusivity"))
    return [CONDUCTIVITY_UNCERTAINTY] if is_estimated else []


def _microbes(facts: Facts) -> Iterator[str]:
    usage = facts.usage
    if facts.has("lethality") or facts.has("log_reduction"):
        yield phrase("microbes.lethality")
        for name in map(str, usage.values("lethality_basis")):
            reference = usage.show("temperature", BASES[name].reference)
            yield phrase("microbes.basis", basis=name.upper(), reference=reference, z=usage.show("z", BASES[name].z))
    for organism in usage.values("organism"):
        if isinstance(organism, Organism):
            citation = plain(organism.citation.rstrip("."))
            yield phrase("microbes.growth", name=plain(printed(organism)), citation=citation)
    if any(facts.has(name) for name in TOTALS) and _has_margins(facts):
        is_required = any(usage.values(name) for name in TOTALS)
        yield phrase("microbes.required" if is_required else "microbes.predicted")
