"""The words and sketches around any kind of sheet."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from chartgen.errors import Diagnostic, warning_at
from chartgen.markup import Markup, unmarked
from chartgen.models.model import Body, Usage
from chartgen.models.value import Value
from chartgen.scene.data import Fact, Scene, Sketch
from chartgen.scene.wall.conditions import Own, large_conditions, small_conditions
from chartgen.scene.wall.verdicts import limits_of_rules, rules_on
from chartgen.scene.words.title_block import with_title_block
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.load import LoadedSpec
from chartgen.spec.schema import Spec
from chartgen.spec.setting import located, shared_with
from chartgen.spec.wording import Wording

_POINTS: dict[float | str, str] = {0.0: "core", 1.0: "surface", "corner": "surface"}
_FLOWS = {True: "heated", False: "cooled", None: "exchanged"}


def surroundings(
    loaded: LoadedSpec,
    words: Vocabulary,
    sketched: Sequence[Vocabulary],
    default_title: Markup,
    conditions: Sequence[Markup] = (),
    others: Sequence[Vocabulary] = (),
    own_values: Sequence[Own] = (),
) -> Scene:
    """A scene with nothing in it yet. The footer explains the symbols that `words` and the `others` have printed."""
    spec = loaded.spec

    def text(own: Markup | None, default: Markup, *path: str | int) -> Markup:
        with located(loaded, path):
            return words.fill(default if own is None else own)

    title = text(spec.title, default_title, "title")
    subtitle = text(spec.subtitle, words.description.subtitle, "subtitle")
    say = words.say
    large: tuple[Fact, ...] = ()
    rules = rules_on([words, *others])
    if not words.plain:
        stated = " ".join(filter(None, [stated_conditions(words, spec.given), *conditions]))
        footer = {"conditions": text(spec.footer.conditions, stated, "footer", "conditions")}
    elif spec.footer.conditions is None:
        footer = {"conditions": small_conditions(words, spec.given)}
        large = large_conditions(words, spec.given, own_values, rules, subtitle)
    else:
        footer, stated = {}, text(spec.footer.conditions, "", "footer", "conditions")
        large = (Fact("", stated),) if stated else ()
    told = {heading.lower(): note for heading, note in words.description.notes.items()}
    told |= {key: getattr(words.description, key) for key in ("source", "assumptions", "valid_range")}
    footer |= {key: text(getattr(spec.footer, key, None), default, "footer", key) for key, default in told.items()}
    if words.description.is_recomputed:
        footer["source"] = f"{footer['source']} {say('recomputed')}".strip()
    warning = text(spec.warning, "", "warning")
    notes = (text(note, "", "notes", index) for index, note in enumerate(spec.notes))
    footer["notes"] = " ".join([warning * (not words.plain), *notes]).strip()
    sketches = _sketches(sketched) if spec.sketch else ()
    footer["symbols"] = _glossary([*others, words])
    scene = Scene(
        *(title, subtitle, sketches, {say(key): text for key, text in footer.items() if text}, spec.columns),
        conditions=large,
        limits=limits_of_rules(words, rules) if words.plain else None,
        warning=warning,
        warnings=tuple(_warnings_of_the_model(words)),
    )
    return with_title_block(scene, loaded, words)


def with_remarks(scene: Scene, heading: Markup, remarks: Sequence[Markup]) -> Scene:
    """Add sentences to a paragraph of the footer."""
    if not remarks:
        return scene
    return replace(scene, footer={**scene.footer, heading: " ".join([scene.footer.get(heading, ""), *remarks]).strip()})


def as_far_as_shown(scene: Scene, spec: Spec) -> Scene:
    """Without the parts that the page leaves out. Their words are in its caption, and a warning always stays."""
    page, parts = spec.page, [scene.title, scene.subtitle]
    parts += [f"{panel.tag} {example.caption}".strip() for panel in scene.panels for example in panel.examples]
    parts += [f"{fact.caption}: {fact.value}".removeprefix(": ") for fact in scene.conditions]
    parts += [f"{heading}: {text}" for heading, text in scene.footer.items()]
    sentences = (unmarked(part).replace("\xa0", " ").rstrip(".") + "." for part in parts if part)
    scene = replace(scene, name=scene.title, caption=" ".join(sentences))
    if not page.shows(page.title):
        scene = replace(scene, title="", subtitle="")
    if not page.shows(page.footer):
        scene = replace(scene, footer={Wording(spec.wording)("notes"): scene.warning} if scene.warning else {})
    if page.theme == "figure" and "sketch" not in spec.model_fields_set:
        scene = replace(scene, sketches=())
    return scene


def stated_conditions(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    """Words such as the shape show in the titles and the sketch already; numbers show nowhere else."""
    given = shared_with(words.model, given)
    numbers = {name: value for name, value in given.items() if not words.word(name, value)}
    if not numbers:
        return ""
    titles = (words.title(name) for name in (*numbers, *words.usage.shown) if name in words.model.by_name)
    said = set(re.findall(r"\w+", " ".join([words.description.subtitle, *titles]).lower()))
    unsaid = {n: value for n, value in given.items() if n in numbers or str(words.word(n, value)).lower() not in said}
    return f"{words.conditions(unsaid, defined=True)}."


def _sketches(vocabularies: Sequence[Vocabulary]) -> tuple[Sketch, ...]:
    """One for each shape, with the points of all the panels."""
    sketches: dict[str, Sketch] = {}
    for words in vocabularies:
        for body in words.description.bodies:
            if words.plain:
                sketches.setdefault(body.shape, _in_plain_words(words, body))
                continue
            earlier = sketches.get(body.shape)
            if earlier and earlier.coordinate:
                continue
            points = {} if body.point is None else {body.point: words.fill("$<temperature>$")}
            aspect, places = body.aspect or _aspect(words.usage), body.places
            if earlier and not body.coordinate:
                points, places = {**earlier.points, **points}, {**earlier.places, **places}
                aspect = aspect if aspect == earlier.aspect else None
                sketches[body.shape] = replace(earlier, points=points, aspect=aspect, places=places)
            else:
                labels = {key: words.fill(text) for key, text in body.labels.items()}
                sketch = Sketch(body.shape, points, body.coordinate, labels, body.faces)
                sketches[body.shape] = replace(sketch, aspect=aspect, places=places, on_belt=body.on_belt)
    return tuple(sketches.values())


def _aspect(usage: Usage) -> float | None:
    height, diameter = usage.only("height"), usage.only("diameter")
    return height / diameter if isinstance(height, float) and isinstance(diameter, float) and diameter else None


def _in_plain_words(words: Vocabulary, body: Body) -> Sketch:
    faces = body.faces
    labels = {}
    for key, label in body.labels.items():
        size = label.strip("$<>")
        if key in ("full", "second", "third"):
            labels[key] = words.short_title(size) if size in words.model.by_name else words.fill(label)
    heated = _is_heated(words.usage) if body.heated is None else body.heated
    exposed = faces if body.shape == "slab" or faces == "one" else "all"
    labels["flow"] = words.say("unequal_faces" if faces == "unequal" else f"{_FLOWS[heated]}_{exposed}")
    name = "bottom" if (body.point, faces) == (0.0, "one") else _POINTS.get(body.point or 0.0, "point")
    points = {} if body.point is None or body.coordinate else {body.point: words.say(name)}
    return Sketch(body.shape, points, "", labels, faces, heated, body.aspect or _aspect(words.usage))


def _is_heated(usage: Usage) -> bool | None:
    """Whether the medium is warmer than the start. None if the sheet has both cases, or does not say."""

    def temperatures(name: str) -> list[float]:
        fixed = [value for value in usage.values(name) if isinstance(value, float)]
        return [*fixed, *usage.spans.get(name, ())]

    rises = [medium - start for medium in temperatures("medium") for start in temperatures("initial")]
    warms, cools = any(rise > 0 for rise in rises), any(rise < 0 for rise in rises)
    return None if warms == cools else warms


def _glossary(vocabularies: Sequence[Vocabulary]) -> Markup:
    """A symbol that means different things in different panels takes the longest, which covers them all."""
    meanings: dict[Markup, set[str]] = {}
    for words in vocabularies:
        for symbol, meaning in words.glossary().items():
            meanings.setdefault(symbol, set()).add(meaning)
    entries = [f"{symbol} {max(sorted(found), key=len)}" for symbol, found in meanings.items()]
    unbroken = (entry.replace(" ", "\xa0") if len(entry) < 50 else entry for entry in entries)
    return f"{'; '.join(unbroken)}." if entries else ""


def _warnings_of_the_model(words: Vocabulary) -> list[Diagnostic]:
    messages = dict.fromkeys(message for case in words.usage.cases for message in words.model.warn(case))
    return [warning_at((), message) for message in messages]
