"""Build a whole scene: its panels, and the words around them."""

from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase

from chartgen.markup import Markup
from chartgen.models.model import Usage
from chartgen.scene.data import Scene, Sketch
from chartgen.scene.panel import PanelBuilder
from chartgen.scene.setting import located, settings
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec.load import LoadedSpec

_RECOMPUTED = "Recomputed from the equations; not traced from a printed figure."


def build_scene(loaded: LoadedSpec) -> Scene:
    """Raises SpecError if the spec asks for something that its model cannot give."""
    spec, paper = loaded.spec, loaded.spec.page.paper
    builders = [PanelBuilder(setting, (paper.width, paper.height)) for setting in settings(loaded)]
    first = builders[0]
    panels, conditions = [], [_conditions(first.words, spec.given)]
    letters = iter(ascii_uppercase)
    for index, builder in enumerate(builders):
        tag = heading = ""
        if spec.panels:
            own = builder.setting.own
            tag = f"({ascii_lowercase[index]})"
            with located(loaded, (*builder.setting.path, "title")):
                heading = builder.words.fill(own.title) if own.title else builder.words.conditions(own.given)
            if own.title and (extra := _conditions(builder.words, own.given)):
                conditions.append(f"{tag}\xa0{extra}")
        panels.append(builder.build(str(index + 1), tag, heading, next(letters) if builder.setting.enlarge else ""))

    words = _sheet_vocabulary(builders)

    def text(own: Markup | None, default: Markup, *path: str | int) -> Markup:
        with located(loaded, path):
            return words.fill(default if own is None else own)

    x, y = first.words.title(first.setting.x.var), first.words.title(first.setting.y.var)
    title = text(spec.title, f"{y} against {x if x.split()[-1:] == ['number'] else x[:1].lower() + x[1:]}", "title")
    subtitle = text(spec.subtitle, words.description.subtitle, "subtitle")
    footer = {"Conditions": " ".join(filter(None, conditions))}
    for key in ("source", "assumptions", "valid_range"):
        footer[key.replace("_", " ").capitalize()] = text(
            getattr(spec.footer, key), getattr(words.description, key), "footer", key
        )
    footer["Source"] = f"{footer['Source']} {_RECOMPUTED}".strip()
    footer["Notes"] = " ".join(text(note, "", "notes", index) for index, note in enumerate(spec.notes))
    sketches = _sketches([builder.words for builder in builders]) if spec.sketch else ()
    footer["Symbols"] = _glossary([*(words for builder in builders for words in builder.vocabularies.values()), words])
    warnings = (
        f"panel {panel.tag}: {warning}" if panel.tag else warning
        for panel, builder in zip(panels, builders, strict=True)
        for warning in builder.warnings
    )
    footer = {heading: words for heading, words in footer.items() if words}
    return Scene(title, subtitle, tuple(panels), spec.columns, sketches, footer, tuple(warnings))


def _conditions(words: Vocabulary, given: dict[str, float | str]) -> Markup:
    """Words such as the shape show in the titles and the sketch already; numbers show nowhere else."""
    given = {name: value for name, value in given.items() if name in words.model.by_name}
    if all(words.word(name, value) for name, value in given.items()):
        return ""
    return f"{words.conditions(given)}."


def _sheet_vocabulary(builders: list[PanelBuilder]) -> Vocabulary:
    """The words that hold for all the panels together."""
    model, spec = builders[0].setting.model, builders[0].setting.loaded.spec
    usages = [builder.usage(model) for builder in builders if builder.setting.model is model]
    usage = Usage(frozenset().union(*(u.shown for u in usages)), [case for u in usages for case in u.cases])
    return Vocabulary(model, model.describe(usage), spec.symbols, spec.names)


def _sketches(vocabularies: list[Vocabulary]) -> tuple[Sketch, ...]:
    """One for each shape, with the points of all the panels."""
    sketches: dict[str, Sketch] = {}
    for words in vocabularies:
        for body in words.description.bodies:
            earlier = sketches.get(body.shape)
            points = {} if body.point is None else {body.point: words.fill("$<temperature>$")}
            if earlier and not body.coordinate:
                sketches[body.shape] = (
                    earlier if earlier.coordinate else replace(earlier, points={**earlier.points, **points})
                )
            else:
                labels = {key: words.fill(text) for key, text in body.labels.items()}
                sketches[body.shape] = Sketch(body.shape, points, body.coordinate, labels)
    return tuple(sketches.values())


def _glossary(vocabularies: list[Vocabulary]) -> Markup:
    """A symbol that means different things in different panels takes the longest, which covers them all."""
    meanings: dict[Markup, set[str]] = {}
    for words in vocabularies:
        for symbol, meaning in words.glossary().items():
            meanings.setdefault(symbol, set()).add(meaning)
    entries = [f"{symbol} {max(sorted(found), key=len)}" for symbol, found in meanings.items()]
    unbroken = (entry.replace(" ", "\xa0") if len(entry) < 50 else entry for entry in entries)
    return f"{'; '.join(unbroken)}." if entries else ""
