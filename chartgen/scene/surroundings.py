"""The words and sketches around any kind of sheet."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from chartgen.markup import Markup
from chartgen.models.variable import Value
from chartgen.scene.data import Scene, Sketch
from chartgen.scene.setting import located, shared_with
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec.load import LoadedSpec

_RECOMPUTED = "Recomputed from the equations; not traced from a printed figure."


def surroundings(
    loaded: LoadedSpec,
    words: Vocabulary,
    sketched: Sequence[Vocabulary],
    default_title: Markup,
    conditions: Sequence[Markup] = (),
    others: Sequence[Vocabulary] = (),
) -> Scene:
    """A scene with nothing in it yet. The footer explains the symbols that `words` and the `others` have printed."""
    spec = loaded.spec

    def text(own: Markup | None, default: Markup, *path: str | int) -> Markup:
        with located(loaded, path):
            return words.fill(default if own is None else own)

    title = text(spec.title, default_title, "title")
    subtitle = text(spec.subtitle, words.description.subtitle, "subtitle")
    footer = {"Conditions": " ".join(filter(None, [stated_conditions(words, spec.given), *conditions]))}
    for key in ("source", "assumptions", "valid_range"):
        heading = key.replace("_", " ").capitalize()
        footer[heading] = text(getattr(spec.footer, key), getattr(words.description, key), "footer", key)
    footer["Source"] = f"{footer['Source']} {_RECOMPUTED}".strip()
    footer["Notes"] = " ".join(text(note, "", "notes", index) for index, note in enumerate(spec.notes))
    sketches = _sketches(sketched) if spec.sketch else ()
    footer["Symbols"] = _glossary([*others, words])
    return Scene(title, subtitle, sketches, {heading: text for heading, text in footer.items() if text}, spec.columns)


def stated_conditions(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    """Words such as the shape show in the titles and the sketch already; numbers show nowhere else."""
    given = shared_with(words.model, given)
    return (
        ""
        if all(words.word(name, value) for name, value in given.items())
        else f"{words.conditions(given, defined=True)}."
    )


def _sketches(vocabularies: Sequence[Vocabulary]) -> tuple[Sketch, ...]:
    """One for each shape, with the points of all the panels."""
    sketches: dict[str, Sketch] = {}
    for words in vocabularies:
        for body in words.description.bodies:
            earlier = sketches.get(body.shape)
            if earlier and earlier.coordinate:
                continue
            points = {} if body.point is None else {body.point: words.fill("$<temperature>$")}
            if earlier and not body.coordinate:
                sketches[body.shape] = replace(earlier, points={**earlier.points, **points})
            else:
                labels = {key: words.fill(text) for key, text in body.labels.items()}
                sketches[body.shape] = Sketch(body.shape, points, body.coordinate, labels)
    return tuple(sketches.values())


def _glossary(vocabularies: Sequence[Vocabulary]) -> Markup:
    """A symbol that means different things in different panels takes the longest, which covers them all."""
    meanings: dict[Markup, set[str]] = {}
    for words in vocabularies:
        for symbol, meaning in words.glossary().items():
            meanings.setdefault(symbol, set()).add(meaning)
    entries = [f"{symbol} {max(sorted(found), key=len)}" for symbol, found in meanings.items()]
    unbroken = (entry.replace(" ", "\xa0") if len(entry) < 50 else entry for entry in entries)
    return f"{'; '.join(unbroken)}." if entries else ""
