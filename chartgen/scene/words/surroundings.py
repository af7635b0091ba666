"""The words and sketches around any kind of sheet."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from chartgen.errors import Diagnostic, warning_at
from chartgen.markup import Markup, unmarked
from chartgen.models.value import Value
from chartgen.scene.data import Fact, Scene
from chartgen.scene.wall.conditions import OwnValues, large_conditions, small_conditions
from chartgen.scene.wall.verdicts import limits_of_rules, rules_on
from chartgen.scene.words.sketches import sketches_of
from chartgen.scene.words.text import join_parts, unbreakable
from chartgen.scene.words.title_block import with_title_block
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.load import LoadedSpec
from chartgen.spec.schema import Spec
from chartgen.spec.setting import located, shared_with
from chartgen.spec.wording import Wording

_LONGEST_UNBROKEN_ENTRY = 49  # letters, in the list of symbols


def surroundings(
    loaded: LoadedSpec,
    words: Vocabulary,
    sketched: Sequence[Vocabulary],
    default_title: Markup,
    conditions: Sequence[Markup] = (),
    others: Sequence[Vocabulary] = (),
    own_values: Sequence[OwnValues] = (),
) -> Scene:
    """Return a scene with its titles, sketches, conditions and footer, but with no panels or table yet.

    Call it once all else is worded: the footer explains the symbols that `words` and the `others` have printed.
    `conditions` are those of single panels for the footer, and `own_values` those for a wall sheet.
    """
    spec = loaded.spec
    texts = _Texts(loaded, words)
    title = texts.stated_or(spec.title, default_title, "title")
    subtitle = texts.stated_or(spec.subtitle, words.description.subtitle, "subtitle")
    rules = rules_on([words, *others])

    footer = {}
    large: tuple[Fact, ...] = ()
    if not words.plain:
        footer["conditions"] = texts.paragraph(
            "conditions", join_parts(" ", stated_conditions(words, spec.given), *conditions)
        )
    elif spec.footer.conditions is None:
        footer["conditions"] = small_conditions(words, spec.given)
        large = large_conditions(words, spec.given, own_values, rules, subtitle)
    elif stated := texts.paragraph("conditions", ""):
        large = (Fact("", stated),)

    footer |= texts.paragraphs_of_the_model()
    warning = texts.stated_or(spec.warning, "", "warning")
    notes = [texts.stated_or(note, "", "notes", index) for index, note in enumerate(spec.notes)]
    if not words.plain:  # a wall sheet has a place of its own for the warning
        notes.insert(0, warning)
    footer["notes"] = " ".join(notes).strip()
    sketches = sketches_of(sketched) if spec.sketch else ()
    footer["symbols"] = _glossary([*others, words])

    scene = Scene(
        title=title,
        subtitle=subtitle,
        sketches=sketches,
        footer={words.say(key): text for key, text in footer.items() if text},
        columns=spec.columns,
        conditions=large,
        limits=limits_of_rules(words, rules) if words.plain else None,
        warning=warning,
        warnings=tuple(_warnings_of_the_model(words)),
    )
    return with_title_block(scene, loaded, words)


@dataclass(frozen=True)
class _Texts:
    """Chooses between a spec's own texts and the defaults, and fills in their symbols."""

    loaded: LoadedSpec
    words: Vocabulary

    def stated_or(self, stated: Markup | None, default: Markup, *path: str | int) -> Markup:
        with located(self.loaded, path):
            return self.words.fill(default if stated is None else stated)

    def paragraph(self, key: str, default: Markup) -> Markup:
        return self.stated_or(getattr(self.loaded.spec.footer, key, None), default, "footer", key)

    def paragraphs_of_the_model(self) -> dict[str, Markup]:
        """Return the footer's paragraphs that describe the model, by the key of each heading's phrase."""
        description = self.words.description
        defaults = {heading.lower(): note for heading, note in description.notes.items()}
        defaults["source"] = description.source
        defaults["assumptions"] = description.assumptions
        defaults["valid_range"] = description.valid_range
        paragraphs = {key: self.paragraph(key, default) for key, default in defaults.items()}
        if description.is_recomputed:
            paragraphs["source"] = f"{paragraphs['source']} {self.words.say('recomputed')}".strip()
        return paragraphs


def with_remarks(scene: Scene, heading: Markup, remarks: Sequence[Markup]) -> Scene:
    """Add sentences to a paragraph of the footer."""
    if not remarks:
        return scene
    paragraph = " ".join([scene.footer.get(heading, ""), *remarks]).strip()
    return replace(scene, footer={**scene.footer, heading: paragraph})


def as_far_as_shown(scene: Scene, spec: Spec) -> Scene:
    """Remove the parts that the page leaves out. Their words stay in the caption, and a warning stays on the sheet."""
    page = spec.page
    scene = replace(scene, name=scene.title, caption=_caption(scene))
    if not page.shows(page.title):
        scene = replace(scene, title="", subtitle="")
    if not page.shows(page.footer):
        notes_heading = Wording(spec.wording)("notes")
        scene = replace(scene, footer={notes_heading: scene.warning} if scene.warning else {})
    if page.theme == "figure" and "sketch" not in spec.model_fields_set:
        scene = replace(scene, sketches=())
    return scene


def _caption(scene: Scene) -> str:
    """Return all the words around the plots as plain sentences."""
    parts = [scene.title, scene.subtitle]
    for panel in scene.panels:
        parts += [f"{panel.tag} {example.caption}".strip() for example in panel.examples]
    parts += [f"{fact.caption}: {fact.value}" if fact.caption else fact.value for fact in scene.conditions]
    parts += [f"{heading}: {text}" for heading, text in scene.footer.items()]
    plain_parts = [unmarked(part).replace("\xa0", " ") for part in parts if part]
    return " ".join(f"{part.rstrip('.')}." for part in plain_parts)


def stated_conditions(words: Vocabulary, given: Mapping[str, Value]) -> Markup:
    """Write the sentence that states the fixed values, or "" if none is a number.

    Numbers show nowhere else. A word such as the shape is left out where the subtitle or a title already has it.
    """
    given = shared_with(words.model, given)
    numbers = [name for name, value in given.items() if not words.word(name, value)]
    if not numbers:
        return ""
    titles = [words.title(name) for name in (*numbers, *words.usage.shown) if name in words.model.by_name]
    printed_words = set(re.findall(r"\w+", " ".join([words.description.subtitle, *titles]).lower()))
    to_state = {}
    for name, value in given.items():
        word = words.word(name, value)
        if not word or word.lower() not in printed_words:
            to_state[name] = value
    return f"{words.conditions(to_state, defined=True)}."


def _glossary(vocabularies: Sequence[Vocabulary]) -> Markup:
    """List the printed symbols. One with several meanings takes the longest, which covers them all."""
    meanings: dict[Markup, set[str]] = defaultdict(set)
    for words in vocabularies:
        for symbol, meaning in words.glossary().items():
            meanings[symbol].add(meaning)
    entries = []
    for symbol, its_meanings in meanings.items():
        entry = f"{symbol} {max(sorted(its_meanings), key=len)}"
        entries.append(unbreakable(entry) if len(entry) <= _LONGEST_UNBROKEN_ENTRY else entry)
    return f"{'; '.join(entries)}." if entries else ""


def _warnings_of_the_model(words: Vocabulary) -> list[Diagnostic]:
    messages: list[str] = []
    for case in words.usage.cases:
        messages += words.model.warn(case)
    return [warning_at((), message) for message in dict.fromkeys(messages)]
