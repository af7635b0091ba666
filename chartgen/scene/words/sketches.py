"""The sketches of a sheet's bodies: their shapes, their marked points and their labels."""

from collections.abc import Sequence
from dataclasses import replace

from chartgen.models.model import Body, Usage
from chartgen.scene.data import Sketch
from chartgen.scene.words.vocabulary import Vocabulary

_SIZE_LABELS = ("full", "second", "third")  # the keys of a body's whole lengths


def sketches_of(vocabularies: Sequence[Vocabulary]) -> tuple[Sketch, ...]:
    """Return one sketch for each shape, with the points of all the panels."""
    sketches: dict[str, Sketch] = {}
    for words in vocabularies:
        for body in words.description.bodies:
            earlier = sketches.get(body.shape)
            if words.plain:
                sketches.setdefault(body.shape, _in_plain_words(words, body))
            elif earlier is None:
                sketches[body.shape] = _with_symbols(words, body)
            elif not earlier.coordinate:  # a coordinate stands for every point, so that sketch stays as it is
                sketches[body.shape] = _with_symbols(words, body) if body.coordinate else _merged(earlier, words, body)
    return tuple(sketches.values())


def _with_symbols(words: Vocabulary, body: Body) -> Sketch:
    return Sketch(
        shape=body.shape,
        points=_marked_point(words, body),
        coordinate=body.coordinate,
        labels={key: words.fill(text) for key, text in body.labels.items()},
        faces=body.faces,
        aspect=_aspect(body, words.usage),
        places=body.places,
        on_belt=body.on_belt,
    )


def _merged(sketch: Sketch, words: Vocabulary, body: Body) -> Sketch:
    """Add the points of another panel's body to a sketch of the same shape."""
    aspect = _aspect(body, words.usage)
    return replace(
        sketch,
        points={**sketch.points, **_marked_point(words, body)},
        aspect=aspect if aspect == sketch.aspect else None,
        places={**sketch.places, **body.places},
    )


def _marked_point(words: Vocabulary, body: Body) -> dict[float | str, str]:
    return {} if body.point is None else {body.point: words.fill("$<temperature>$")}


def _aspect(body: Body, usage: Usage) -> float | None:
    """Return a can's height over its diameter, if the sheet has only one."""
    if body.aspect:
        return body.aspect
    height, diameter = usage.only("height"), usage.only("diameter")
    if isinstance(height, float) and isinstance(diameter, float) and diameter:
        return height / diameter
    return None


def _in_plain_words(words: Vocabulary, body: Body) -> Sketch:
    labels = {}
    for key, label in body.labels.items():
        if key in _SIZE_LABELS:
            size = label.strip("$<>")
            labels[key] = words.short_title(size) if size in words.model.by_name else words.fill(label)
    heated = _is_heated(words.usage) if body.heated is None else body.heated
    labels["flow"] = words.say(_phrase_for_the_flow(body, heated))
    points = {}
    if body.point is not None and not body.coordinate:
        points[body.point] = words.say(_phrase_for_the_point(body))
    return Sketch(body.shape, points, "", labels, body.faces, heated, _aspect(body, words.usage))


def _phrase_for_the_flow(body: Body, heated: bool | None) -> str:
    if body.faces == "unequal":
        return "unequal_faces"
    direction = {True: "heated", False: "cooled", None: "exchanged"}[heated]
    exposed = body.faces if body.shape == "slab" or body.faces == "one" else "all"
    return f"{direction}_{exposed}"


def _phrase_for_the_point(body: Body) -> str:
    if body.point == 0.0:
        return "bottom" if body.faces == "one" else "core"
    return "surface" if body.point in (1.0, "corner") else "point"


def _is_heated(usage: Usage) -> bool | None:
    """Tell whether the medium is warmer than the start. None if the sheet has both cases, or does not say."""
    media, starts = _temperatures(usage, "medium"), _temperatures(usage, "initial")
    if not (media and starts):
        return None
    warms = max(media) > min(starts)
    cools = min(media) < max(starts)
    return None if warms == cools else warms


def _temperatures(usage: Usage, name: str) -> list[float]:
    """Return a temperature's fixed values, and the ends of its axis."""
    fixed = [value for value in usage.values(name) if isinstance(value, float)]
    return [*fixed, *usage.spans.get(name, ())]
