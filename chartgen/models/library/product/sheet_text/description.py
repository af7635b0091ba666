"""What a sheet of the `product` model says about itself. A wall chart has an operator's words, and no symbols."""

from collections.abc import Iterator
from dataclasses import replace

from chartgen.language import listed, phrase, printed
from chartgen.markup import plain
from chartgen.models.library import _bodies
from chartgen.models.library.product.positions import SLOWEST
from chartgen.models.library.product.sheet_text.facts import LIQUIDS, Facts
from chartgen.models.library.product.sheet_text.implied import implied_conditions
from chartgen.models.library.product.sheet_text.notes import notes
from chartgen.models.model import Body, Description, Model, Term, Usage
from chartgen.physics import food, media
from chartgen.simulation.body import SIZES

_SKETCH_LABELS = ("full", "second", "third")  # the keys of a body's sizes on its sketch, in order


def describe(model: Model, usage: Usage) -> Description:
    if not usage.values("shape"):
        return _describe_without_a_body(Facts(model, usage))
    facts = Facts(model, _with_the_center_for_the_slowest(usage))
    place = _place(facts, is_slowest=usage.only("position") == SLOWEST)
    return Description(
        subtitle=_wall_subtitle(facts) if usage.plain else _subtitle(facts),
        source=phrase("source.simulation" if facts.is_simulated else "source.series"),
        assumptions=" ".join(_wall_assumptions(facts) if usage.plain else _assumptions(facts)),
        valid_range=" ".join(_valid_range(facts)),
        terms=_terms(facts, place),
        titles=_titles(facts, place),
        bodies=tuple(_sketched(facts, body) for body in _bodies.bodies(facts.usage)),
        notes=notes(facts),
        targets=_targets(facts),
        implied=implied_conditions(facts) if usage.plain else {},
    )


def _describe_without_a_body(facts: Facts) -> Description:
    """Describe a chart of a food's properties, or of a surface coefficient."""
    return Description(
        subtitle="",
        source="",
        assumptions="",
        valid_range=" ".join(_valid_range(facts)) if facts.foods else "",
        terms=_terms(facts, "point"),
        notes=notes(facts),
    )


def _with_the_center_for_the_slowest(usage: Usage) -> Usage:
    """The sketch and the symbols know only fixed positions."""
    cases = [{**case, "position": 0.0} if case.get("position") == SLOWEST else case for case in usage.cases]
    return replace(usage, cases=cases)


def _place(facts: Facts, *, is_slowest: bool) -> str:
    """Return the word for where the sheet's temperature is taken, or "point" if that has no name."""
    place = _bodies.place_of(facts.usage)
    if place == "center" and facts.is_on_insulation:
        return "bottom"
    if is_slowest and facts.has_unequal_faces:
        return "slowest"
    if place == "center" and facts.usage.plain:
        return "core"
    return place


def _terms(facts: Facts, place: str) -> dict[str, Term]:
    terms = _bodies.terms(facts.usage, with_units=False)
    for shape in facts.shapes:
        for size in SIZES[shape]:
            terms[size] = Term(facts.model.by_name[size].symbol, phrase(f"term.{size}"))
    if place in ("bottom", "slowest"):
        terms["temperature"] = Term("T_0", phrase(f"term.{place}"))
    if facts.is_on_insulation and "can" not in facts.shapes:
        terms["half_size"] = replace(terms["half_size"], meaning=phrase("term.thickness"))
        terms["distance"] = replace(terms["distance"], meaning=phrase("term.above_the_bottom"))
    return terms


def _targets(facts: Facts) -> dict[str, str]:
    """Return the target that the title of the time names, if the whole sheet has just one."""
    target = facts.usage.only("temperature")
    if target is None or "temperature" in facts.usage.shown:
        return {}
    return {"time": facts.usage.show("temperature", target)}


def _titles(facts: Facts, place: str) -> dict[str, str]:
    """Return the titles that this sheet can make more exact than the variables' own."""
    usage = facts.usage
    temperature_title = phrase(f"title.temperature.{place}")
    titles = {"temperature": temperature_title, "theta": temperature_title}
    if usage.plain:
        titles["theta"] = phrase("title.share_to_come")
        if [_kind_of_piece(facts, shape) for shape in facts.shapes] == ["disk"]:
            titles["height"] = phrase("title.thickness_of_a_disk")
    if place != "point" and (target := _targets(facts).get("time")):
        titles["time"] = phrase(f"title.time.{place}", target=target)

    only_fluid = facts.fluids[0] if len(facts.fluids) == 1 else None
    if only_fluid and (usage.plain or only_fluid != "air"):
        titles["medium"] = phrase(f"title.medium.{only_fluid}")
    elif usage.plain:
        titles["medium"] = phrase("title.medium.heating" if facts.heats else "title.medium.cooling")
    if only_fluid in LIQUIDS:
        titles["fluid_speed"] = phrase(f"title.speed.{only_fluid}")

    if basis := usage.only("lethality_basis"):
        titles["lethality"] = phrase("title.lethality", basis=str(basis).upper())
    if facts.heats:
        titles["load"] = phrase("title.heating_load")
    return titles


def _sketched(facts: Facts, body: Body) -> Body:
    """Label a body with its full sizes in place of its half size, and show how its faces are treated."""
    labels = {key: label for key, label in body.labels.items() if key != "length"}
    for key, size in zip(_SKETCH_LABELS, SIZES[body.shape], strict=False):
        labels[key] = f"$<{size}>$"
    if facts.is_on_insulation:
        faces = "one"
    elif facts.has_unequal_faces:
        faces = "unequal"
    else:
        faces = "both"
    aspect = facts.aspect if facts.usage.plain and body.shape == "can" else None
    return replace(body, labels=labels, faces=faces, heated=facts.heats, aspect=aspect)


def _kind_of_process(facts: Facts) -> str:
    if facts.has("stages"):
        return "stages"
    return "log" if facts.has("medium_log") else "sudden"


def _subtitle(facts: Facts) -> str:
    body = listed((phrase(f"body.{shape}") for shape in facts.shapes), "or")
    if len(facts.foods) == 1:
        [only_food] = facts.foods
        phrase_id = "body.of_a_composition" if only_food.is_described else "body.of_a_food"
        body = phrase(phrase_id, body=body, food=plain(printed(only_food)))
    if facts.is_on_insulation:
        faces = "insulated"
    elif "one" in facts.faces:
        faces = "insulated_or_not"
    elif facts.shapes == ["slab"] and not facts.has_unequal_faces:
        faces = "both"
    else:
        faces = "all"
    return phrase(f"subtitle.{_kind_of_process(facts)}.{faces}", body=body)


def _kind_of_piece(facts: Facts, shape: str) -> str:
    """Return an operator's word for a shape. `can` is any short cylinder, so only a known can is called one."""
    if shape == "slab" and facts.is_on_insulation:
        return "pan"
    if shape != "can" or facts.has("can_size"):
        return shape
    return "disk" if facts.is_flat else "short_cylinder"


def _wall_subtitle(facts: Facts) -> str:
    usage = facts.usage
    pieces = _pieces(facts)
    treatment = f"{_direction(facts)}.{_exposure(facts)}"
    initial = usage.only("initial")
    if initial is None:
        subtitle = phrase(f"wall.subtitle.{treatment}", pieces=pieces)
    else:
        show = usage.in_both or usage.show
        subtitle = phrase(f"wall.subtitle.started.{treatment}", pieces=pieces, start=show("initial", initial))
    if rule := usage.only("rule"):
        return phrase("wall.subtitle.with_rule", subtitle=subtitle, rule=plain(printed(rule)))
    return subtitle


def _pieces(facts: Facts) -> str:
    """Name what an operator handles: the containers if they are rigid, or else the pieces, and their food."""
    if facts.containers and "film" not in facts.containers:
        names = [phrase(f"container.{name}") for name in facts.containers]
    else:
        names = [phrase(f"pieces.{_kind_of_piece(facts, shape)}") for shape in facts.shapes]
    pieces = listed(names, "or")
    if len(facts.foods) == 1 and not facts.foods[0].is_described:
        return phrase("pieces.of_a_food", pieces=pieces, food=plain(printed(facts.foods[0])))
    return pieces


def _direction(facts: Facts) -> str:
    if facts.heats is None:
        return "heated_and_cooled"
    return "heated" if facts.heats else "cooled"


def _exposure(facts: Facts) -> str:
    """Return the key of the words that say how the medium reaches the product."""
    if facts.has("stages"):
        return "stages"
    if facts.is_on_insulation:
        return "top"
    if facts.has_unequal_faces:
        return "unequal"
    return "both" if facts.shapes == ["slab"] else "all"


def _assumptions(facts: Facts) -> Iterator[str]:
    if facts.is_simulated:
        yield phrase(f"assumptions.{_kind_of_process(facts)}")
        yield phrase("assumptions.food" if facts.foods else "assumptions.constants")
    elif all(len(SIZES[shape]) == 1 for shape in facts.shapes):
        yield phrase("assumptions.series.one_dimension")
    elif "one" in facts.faces:
        yield phrase("assumptions.series.open_faces")
    else:
        yield phrase("assumptions.series.all_round")
    if not facts.may_evaporate and (facts.foods or "air" in facts.fluids):
        yield phrase("assumptions.no_evaporation")


def _wall_assumptions(facts: Facts) -> Iterator[str]:
    yield phrase(f"wall.assumptions.{_kind_of_process(facts)}")
    if facts.shapes in (["slab"], ["cylinder"]):
        yield phrase(f"wall.assumptions.pieces.{facts.shapes[0]}")
    ignored = ["stirring"] if facts.foods else ["freezing", "stirring"]
    if not facts.may_evaporate:
        ignored.append("evaporation")
    yield phrase(f"wall.assumptions.no.{'_'.join(ignored)}")


def _valid_range(facts: Facts) -> Iterator[str]:
    show = facts.usage.show
    estimates_h_in_air = "air" in facts.estimated_fluids
    if facts.foods and facts.usage.plain:  # a curve is broken where it leaves the range, so its numbers can go
        yield phrase("wall.valid")
    elif facts.foods:
        yield phrase("valid.food", coldest=show("temperature", food.COLDEST), hottest=show("temperature", food.HOTTEST))
    elif facts.may_evaporate:
        yield phrase("valid.wet_constants")
    elif estimates_h_in_air:
        yield phrase("valid.any_time")
    else:
        yield phrase("valid.anything")
    if not facts.foods and facts.coldest < 0:
        yield phrase("valid.freezing_ignored", zero=show("temperature", 0.0))
    if estimates_h_in_air and not facts.usage.plain:
        air = media.FLUIDS["air"]
        yield phrase(
            "valid.air",
            fastest=show("air_speed", air.fastest),
            coldest=show("medium", air.known_from),
            hottest=show("medium", air.known_to),
        )
