"""What a sheet of the `product` model says about itself. A wall chart has an operator's words, and no symbols."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from chartgen.language import listed, phrase, printed
from chartgen.markup import plain
from chartgen.models.library import _bodies, _material
from chartgen.models.library.product.formulas.answers import SLOWEST
from chartgen.models.library.product.sheet_text.facts import Facts
from chartgen.models.library.product.sheet_text.implied import implied_conditions
from chartgen.models.library.product.sheet_text.notes import notes
from chartgen.models.model import Body, Description, Model, Term, Usage
from chartgen.models.value import Value
from chartgen.physics import food, media
from chartgen.simulation.body import SIZES

_PLACES: Mapping[Value | None, str] = {0.0: "center", 1.0: "surface", "corner": "corner", "mean": "mean"}


def describe(model: Model, usage: Usage) -> Description:
    if not usage.values("shape"):  # a food's properties or a surface's coefficient, with no body
        facts = Facts(model, usage)
        return Description(
            "", "", "", " ".join(_valid_range(facts)) if facts.foods else "", _terms(facts, "point"), notes=notes(facts)
        )
    is_slowest = usage.only("position") == SLOWEST
    cases = [{**case, "position": 0.0} if case.get("position") == SLOWEST else case for case in usage.cases]
    facts = Facts(model, replace(usage, cases=cases))
    place = _PLACES.get(facts.usage.only("position"), "point")
    if place == "center" and facts.faces == ["one"]:
        place = "bottom"
    elif is_slowest and facts.has_unequal_faces:
        place = "slowest"
    elif place == "center" and usage.plain:
        place = "core"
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
        implied=dict(implied_conditions(facts)) if usage.plain else {},
    )


def _terms(facts: Facts, place: str) -> dict[str, Term]:
    terms = _material.without_units(_bodies.terms(facts.usage))
    sizes = (size for shape in facts.shapes for size in SIZES[shape])
    terms |= {size: Term(facts.model.by_name[size].symbol, phrase(f"term.{size}")) for size in sizes}
    if place in ("bottom", "slowest"):
        terms["temperature"] = Term("T_0", phrase(f"term.{place}"))
    if facts.faces == ["one"] and "can" not in facts.shapes:
        terms["half_size"] = replace(terms["half_size"], meaning=phrase("term.thickness"))
        terms["distance"] = replace(terms["distance"], meaning=phrase("term.above_the_bottom"))
    return terms


def _targets(facts: Facts) -> dict[str, str]:
    usage = facts.usage
    target = usage.only("temperature")
    return {} if target is None or "temperature" in usage.shown else {"time": usage.show("temperature", target)}


def _titles(facts: Facts, place: str) -> dict[str, str]:
    usage = facts.usage
    titles = dict.fromkeys(("temperature", "theta"), phrase(f"title.temperature.{place}"))
    if usage.plain:
        titles["theta"] = phrase("title.share_to_come")
    if usage.plain and [_kind_of_piece(facts, shape) for shape in facts.shapes] == ["disk"]:
        titles["height"] = phrase("title.thickness_of_a_disk")
    if place != "point" and (target := _targets(facts).get("time")):
        titles["time"] = phrase(f"title.time.{place}", target=target)
    if len(facts.fluids) == 1 and (usage.plain or facts.fluids != ["air"]):
        titles["medium"] = phrase(f"title.medium.{facts.fluids[0]}")
    elif usage.plain:
        titles["medium"] = phrase("title.medium.heating" if facts.heats else "title.medium.cooling")
    if facts.fluids in (["water"], ["brine"]):
        titles["fluid_speed"] = phrase(f"title.speed.{facts.fluids[0]}")
    if basis := usage.only("lethality_basis"):
        titles["lethality"] = phrase("title.lethality", basis=str(basis).upper())
    if facts.heats:
        titles["load"] = phrase("title.heating_load")
    return titles


def _sketched(facts: Facts, body: Body) -> Body:
    labels = {key: label for key, label in body.labels.items() if key != "length"}
    sizes = zip(("full", "second", "third"), SIZES[body.shape], strict=False)
    faces = "one" if facts.faces == ["one"] else "unequal" if facts.has_unequal_faces else "both"
    labels |= {key: f"$<{size}>$" for key, size in sizes}
    aspect = facts.aspect if facts.usage.plain and body.shape == "can" else None
    return replace(body, labels=labels, faces=faces, heated=facts.heats, aspect=aspect)


def _process(facts: Facts) -> str:
    return "stages" if facts.has("stages") else "log" if facts.has("medium_log") else "sudden"


def _subtitle(facts: Facts) -> str:
    body = listed((phrase(f"body.{shape}") for shape in facts.shapes), "or")
    if len(facts.foods) == 1:
        only = facts.foods[0]
        body = phrase(
            "body.of_a_composition" if only.is_described else "body.of_a_food", body=body, food=plain(printed(only))
        )
    if "one" in facts.faces:
        faces = "insulated" if facts.faces == ["one"] else "insulated_or_not"
    else:
        faces = "both" if facts.shapes == ["slab"] and not facts.has_unequal_faces else "all"
    return phrase(f"subtitle.{_process(facts)}.{faces}", body=body)


def _kind_of_piece(facts: Facts, shape: str) -> str:
    """The shape `can` is any short cylinder, so it is called a can only where it is known to be one."""
    if shape == "slab" and facts.faces == ["one"]:
        return "pan"
    if shape != "can" or facts.has("can_size"):
        return shape
    return "disk" if facts.is_flat else "short_cylinder"


def _wall_subtitle(facts: Facts) -> str:
    usage, has_one_face = facts.usage, facts.faces == ["one"]
    if facts.containers and "film" not in facts.containers:
        names = [f"container.{name}" for name in facts.containers]
    else:
        names = [f"pieces.{_kind_of_piece(facts, shape)}" for shape in facts.shapes]
    pieces = listed(map(phrase, names), "or")
    if len(facts.foods) == 1 and not facts.foods[0].is_described:
        pieces = phrase("pieces.of_a_food", pieces=pieces, food=plain(printed(facts.foods[0])))
    if facts.has("stages"):
        how = "stages"
    elif has_one_face:
        how = "top"
    else:
        how = "unequal" if facts.has_unequal_faces else "both" if facts.shapes == ["slab"] else "all"
    way = {True: "heated", False: "cooled", None: "heated_and_cooled"}[facts.heats]
    if (initial := usage.only("initial")) is None:
        text = phrase(f"wall.subtitle.{way}.{how}", pieces=pieces)
    else:
        start = (usage.in_both or usage.show)("initial", initial)
        text = phrase(f"wall.subtitle.started.{way}.{how}", pieces=pieces, start=start)
    rule = usage.only("rule")
    return phrase("wall.subtitle.with_rule", subtitle=text, rule=plain(printed(rule))) if rule else text


def _assumptions(facts: Facts) -> Iterator[str]:
    if not facts.is_simulated:
        is_flat_or_round = all(len(SIZES[shape]) == 1 for shape in facts.shapes)
        kind = "one_dimension" if is_flat_or_round else "open_faces" if "one" in facts.faces else "all_round"
        yield phrase(f"assumptions.series.{kind}")
    else:
        yield phrase(f"assumptions.{_process(facts)}")
        yield phrase("assumptions.food" if facts.foods else "assumptions.constants")
    if not facts.may_evaporate and (facts.foods or "air" in facts.fluids):
        yield phrase("assumptions.no_evaporation")


def _wall_assumptions(facts: Facts) -> Iterator[str]:
    yield phrase(f"wall.assumptions.{_process(facts)}")
    if facts.shapes in (["slab"], ["cylinder"]):
        yield phrase(f"wall.assumptions.pieces.{facts.shapes[0]}")
    absent = ["stirring"]
    if not facts.foods:
        absent.insert(0, "freezing")
    if not facts.may_evaporate:
        absent.append("evaporation")
    yield phrase(f"wall.assumptions.no.{'_'.join(absent)}")


def _valid_range(facts: Facts) -> Iterator[str]:
    show, has_air = facts.usage.show, "air" in facts.estimated_fluids
    if facts.foods and facts.usage.plain:  # a curve is broken where it leaves the range, so its numbers can go
        yield phrase("wall.valid")
    elif facts.foods:
        yield phrase("valid.food", coldest=show("temperature", food.COLDEST), hottest=show("temperature", food.HOTTEST))
    else:
        yield phrase(
            "valid.wet_constants" if facts.may_evaporate else "valid.any_time" if has_air else "valid.anything"
        )
        if facts.coldest < 0:
            yield phrase("valid.freezing_ignored", zero=show("temperature", 0.0))
    if has_air and not facts.usage.plain:
        air = media.FLUIDS["air"]
        coldest, hottest = show("medium", air.known_from), show("medium", air.known_to)
        yield phrase("valid.air", fastest=show("air_speed", air.fastest), coldest=coldest, hottest=hottest)
