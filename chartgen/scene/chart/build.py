"""Build the scene of a chart: its panels, and the words that hold for all of them."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase

from chartgen.errors import Diagnostic
from chartgen.language import in_a_sentence, phrase
from chartgen.markup import Markup
from chartgen.models.model import Usage
from chartgen.scene.chart.panel import PanelBuilder
from chartgen.scene.data import Panel, Scene
from chartgen.scene.unused import refuse_unknown_names, refuse_unused
from chartgen.scene.wall.conditions import OwnValues
from chartgen.scene.wall.steps import reading_steps
from chartgen.scene.wall.verdicts import last_step, limits_of_panels, rules_on
from chartgen.scene.words.surroundings import stated_conditions, surroundings
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located, settings

_OWN_LETTER = re.compile(r"(?:\(([a-zA-Z])\)|([a-zA-Z])[.)](?= ))[.:]? *")  # as in "(a) Slab", "a) Slab" or "A. Slab"


def build_chart(loaded: LoadedSpec) -> tuple[Scene, list[PanelBuilder]]:
    """Return the scene, and the builder of each of its panels."""
    spec, paper = loaded.spec, loaded.spec.page.paper
    builders = [PanelBuilder(setting, (paper.width, paper.height)) for setting in settings(loaded)]
    panels = list(_panels(builders))
    conditions = list(_conditions_of_titled_panels(builders, panels))

    refuse_unused(loaded, (), spec.given, [use for builder in builders for use in builder.uses])
    vocabularies = [words for builder in builders for words in builder.vocabularies.values()]
    refuse_unknown_names(loaded, spec, (), vocabularies)

    title = _default_title(builders[0])
    words = _sheet_vocabulary(builders)
    own_values: list[OwnValues] = []
    if words.plain:
        has_one_rule = len(rules_on(vocabularies)) == 1 and all(panel.verdicts for panel in panels)
        for builder, panel in zip(builders, panels, strict=True):
            own_values += _own_values(builder, panel, has_one_rule)
    sketched = [builder.words for builder in builders]
    scene = surroundings(loaded, words, sketched, title, conditions, vocabularies, own_values)
    warnings = (*loaded.warnings, *scene.warnings, *_warnings(builders, panels))
    scene = replace(scene, panels=tuple(panels), warnings=warnings)
    if words.plain:
        scene = _for_the_wall(scene, words, builders[0])
    return scene, builders


def _panels(builders: Sequence[PanelBuilder]) -> Iterator[Panel]:
    enlargement_names = iter(ascii_uppercase)
    for index, builder in enumerate(builders):
        tag, heading = _tag_and_heading(builder, index)
        enlargement_name = next(enlargement_names) if builder.setting.enlarge else ""
        yield builder.build(str(index + 1), tag, heading, enlargement_name)


def _tag_and_heading(builder: PanelBuilder, index: int) -> tuple[str, Markup]:
    """Return a panel's letter, such as "(a)", and its title or else its own values. A lone panel has neither."""
    setting, words = builder.setting, builder.words
    if not setting.loaded.spec.panels:
        return "", ""
    with located(setting.loaded, (*setting.path, "title")):
        heading = words.fill(setting.own.title) if setting.own.title else words.conditions(setting.own.given)
    if lettered := _OWN_LETTER.match(heading):
        return f"({lettered[1] or lettered[2]})", heading[lettered.end() :]
    return f"({ascii_lowercase[index]})", heading


def _conditions_of_titled_panels(builders: Sequence[PanelBuilder], panels: Sequence[Panel]) -> Iterator[Markup]:
    """Word the values of each panel whose title has taken their place in its heading."""
    for builder, panel in zip(builders, panels, strict=True):
        own = builder.setting.own
        if panel.tag and own.title and (conditions := stated_conditions(builder.words, own.given)):
            yield f"{panel.tag}\xa0{conditions}"


def _warnings(builders: Sequence[PanelBuilder], panels: Sequence[Panel]) -> Iterator[Diagnostic]:
    for builder, panel in zip(builders, panels, strict=True):
        for warning in builder.warnings:
            yield replace(warning, message=f"panel {panel.tag}: {warning.message}") if panel.tag else warning


def _default_title(builder: PanelBuilder) -> Markup:
    x = builder.words.title(builder.setting.x.var)
    y = builder.words.title(builder.setting.y.var)
    return phrase("default_title.chart", y=y, x=in_a_sentence(x))


def _sheet_vocabulary(builders: Sequence[PanelBuilder]) -> Vocabulary:
    """Return the words that hold for all the panels of the first one's model together."""
    display = builders[0].words.display
    of_that_model = [builder for builder in builders if builder.setting.model is display.model]
    usages = [builder.words.usage for builder in of_that_model]
    results = [result for builder in of_that_model for result in builder.results]
    shown = frozenset(name for usage in usages for name in usage.shown)
    cases = [case for usage in usages for case in usage.cases]
    spans = {}
    for name in sorted(shown):
        if ends := [end for usage in usages for end in usage.spans.get(name, ())]:
            spans[name] = (min(ends), max(ends))
    of_the_sheet = Usage(shown, cases, display.printed, spans, results=results)
    return Vocabulary(builders[0].setting.loaded.spec, display, of_the_sheet)


def _own_values(builder: PanelBuilder, panel: Panel, has_one_rule: bool) -> Iterator[OwnValues]:
    """Yield the values of a panel and its layers that a wall sheet must state large.

    A lone curve with no label is left out, since its values are its label. So is a rule that holds for the whole sheet.
    """
    if panel.tag:
        yield OwnValues(f"{panel.tag} {panel.heading}", builder.words, builder.setting.own.given)
    for planned in builder.planned:
        layer, words = planned.layer, builder.vocabulary(planned.call.model)
        if name := getattr(layer, "label", None) or layer.legend:
            yield OwnValues(f"{panel.tag} {words.fill(name)}".strip(), words, layer.given)
        elif layer.legend is not None or planned.variable:
            yield OwnValues(panel.tag, words, layer.given)
    limit = builder.words.model.limit
    for any_layer in builder.setting.layers:
        if any_layer.limit and limit:
            values = dict(any_layer.limit)
            if has_one_rule:
                values.pop(limit.rule, None)
            yield OwnValues(panel.tag, builder.words, values)


def _for_the_wall(scene: Scene, words: Vocabulary, first: PanelBuilder) -> Scene:
    """Add the steps that tell how to read the chart, and its limits in words."""
    family = next((planned.variable.name for planned in first.planned if planned.variable), None)
    steps = reading_steps(words.say, first.words, scene.panels, family)
    if judging := last_step(words.say, scene.panels):
        steps.append(judging)
    return replace(scene, steps=tuple(steps), limits=limits_of_panels(scene.panels) or scene.limits)
