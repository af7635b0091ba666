"""Build a whole scene: its panels or its table, and the words around them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase

from chartgen.completion import completed
from chartgen.errors import warning_at
from chartgen.language import in_a_sentence, listed, phrase, translated
from chartgen.markup import plain
from chartgen.models.model import Usage
from chartgen.scene.chart.panel import PanelBuilder
from chartgen.scene.data import Panel, Scene
from chartgen.scene.table import compute_table, printed_columns
from chartgen.scene.unused import refuse_unknown_names, refuse_unused
from chartgen.scene.wall.card import build_cards
from chartgen.scene.wall.conditions import Own
from chartgen.scene.wall.steps import reading_steps
from chartgen.scene.wall.table import for_the_wall
from chartgen.scene.wall.verdicts import (
    judging_step,
    last_step,
    limits_of_panels,
    passing_side,
    remarks_on_a_reading,
    rules_on,
)
from chartgen.scene.words.surroundings import as_far_as_shown, stated_conditions, surroundings, with_remarks
from chartgen.scene.words.vocabulary import Vocabulary
from chartgen.scene.workings import Workings
from chartgen.spec.idle_keys import idle_keys
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located, settings
from chartgen.spec.table import Table

_LETTERED = re.compile(r"(?:\(([a-zA-Z])\)|([a-zA-Z])[.)](?= ))[.:]? *")


def build_scene(loaded: LoadedSpec) -> Scene:
    """Compute the curves and words of a sheet. Raises SpecError if the spec asks for what its model cannot give."""
    scene, _ = build_scene_and_workings(loaded)
    return scene


def build_scene_and_workings(loaded: LoadedSpec) -> tuple[Scene, Workings]:
    """Return the scene of `build_scene`, and beside it what the scene was computed with."""
    loaded = completed(loaded).loaded
    if loaded.spec.scales:
        scene, workings = _nomogram(loaded)
    elif loaded.spec.table:
        scene, workings = _table(loaded, loaded.spec.table), Workings()
    elif loaded.spec.card:
        scene, workings = build_cards(loaded, loaded.spec.card), Workings()
    else:
        scene, workings = _chart(loaded)
    scene = replace(scene, warnings=(*idle_keys(loaded), *scene.warnings))
    return as_far_as_shown(scene, loaded.spec), workings


def _nomogram(loaded: LoadedSpec) -> tuple[Scene, Workings]:
    from chartgen.scene.nomogram.build import build_nomogram  # a chart need not wait for its import

    built = build_nomogram(loaded)
    nomogram, words, use, inputs, answer, cautions, _ = built
    refuse_unused(loaded, (), loaded.spec.given, [use])
    refuse_unknown_names(loaded, loaded.spec, (), [words])
    names = listed(in_a_sentence(words.title(name)) for name in inputs)
    title = phrase("default_title.nomogram", answer=words.title(answer), inputs=names)
    scene = surroundings(loaded, words, [words], title)
    if words.plain and (side := "green" if nomogram.zones else passing_side(words, use.plan, answer)):
        scene = replace(scene, steps=(judging_step(words.say, side, remarks_on_a_reading(side)),))
    remarks = [phrase("sheet.partly_outside", reason=plain(translated(caution, "caution"))) for caution in cautions]
    warnings = [
        warning_at(("scales",), f"part of the ranges is outside the valid range: {caution}") for caution in cautions
    ]
    scene = with_remarks(scene, words.say("valid_range"), remarks)
    return replace(scene, nomogram=nomogram, warnings=(*scene.warnings, *warnings)), Workings(nomogram=built)


def _table(loaded: LoadedSpec, table: Table) -> Scene:
    computed, words = compute_table(loaded, table)
    refuse_unused(loaded, (), loaded.spec.given, [use for column in computed for use in column.uses])
    for column in computed:
        refuse_unused(loaded, ("table", "columns", column.index), column.spec.given, column.uses)
    refuse_unknown_names(loaded, loaded.spec, (), [words])
    answer, rows = words.title(table.columns[0].var), in_a_sentence(words.title(table.rows.var))
    with located(loaded, ("table",)):
        columns = printed_columns(words, table, computed)
    names = dict.fromkeys(column.var for column in (table.rows, *table.columns))
    defined = [words.defined(name) for name in names if words.model.by_name[name].definition and not words.plain]
    scene = surroundings(loaded, words, [words], phrase("default_title.table", column=answer, rows=rows))
    scene = replace(scene, table=columns)
    if words.plain:
        return for_the_wall(scene, words, table, computed)
    return with_remarks(scene, phrase("sheet.definitions"), [f"{'; '.join(defined)}."] if defined else [])


def _chart(loaded: LoadedSpec) -> tuple[Scene, Workings]:
    spec, paper = loaded.spec, loaded.spec.page.paper
    builders = [PanelBuilder(setting, (paper.width, paper.height)) for setting in settings(loaded)]
    panels, conditions, warnings = [], [], []
    letters = iter(ascii_uppercase)
    for index, builder in enumerate(builders):
        tag = heading = ""
        if spec.panels:
            own = builder.setting.own
            tag = f"({ascii_lowercase[index]})"
            with located(loaded, (*builder.setting.path, "title")):
                heading = builder.words.fill(own.title) if own.title else builder.words.conditions(own.given)
            if lettered := _LETTERED.match(heading):  # the author's own letter
                tag, heading = f"({lettered[1] or lettered[2]})", heading[lettered.end() :]
            if own.title and (extra := stated_conditions(builder.words, own.given)):
                conditions.append(f"{tag}\xa0{extra}")
        panels.append(builder.build(str(index + 1), tag, heading, next(letters) if builder.setting.enlarge else ""))
        for warning in builder.warnings:
            warnings.append(replace(warning, message=f"panel {tag}: {warning.message}") if tag else warning)

    refuse_unused(loaded, (), spec.given, [use for builder in builders for use in builder.uses])
    first = builders[0]
    vocabularies = [words for builder in builders for words in builder.vocabularies.values()]
    refuse_unknown_names(loaded, spec, (), vocabularies)
    x, y = first.words.title(first.setting.x.var), first.words.title(first.setting.y.var)
    title = phrase("default_title.chart", y=y, x=in_a_sentence(x))
    has_one_rule = len(rules_on(vocabularies)) == 1 and all(panel.verdicts for panel in panels)
    own_values = [own for pair in zip(builders, panels, strict=True) for own in _own_values(*pair, has_one_rule)]
    words = _sheet_vocabulary(builders)
    scene = surroundings(loaded, words, [b.words for b in builders], title, conditions, vocabularies, own_values)
    if words.plain:
        family = next((planned.variable.name for planned in first.planned if planned.variable), None)
        steps = (*reading_steps(words.say, first.words, panels, family), *last_step(words.say, panels))
        scene = replace(scene, steps=steps, limits=limits_of_panels(panels) or scene.limits)
    scene = replace(scene, panels=tuple(panels), warnings=(*loaded.warnings, *scene.warnings, *warnings))
    return scene, Workings(panel_builders=tuple(builders))


def _own_values(builder: PanelBuilder, panel: Panel, has_one_rule: bool) -> Iterator[Own]:
    """Those of a panel and its layers, unless a label is made of them."""
    if not builder.words.plain:
        return
    if panel.tag:
        yield Own(f"{panel.tag} {panel.heading}", builder.words, builder.setting.own.given)
    for planned in builder.planned:
        layer, words = planned.layer, builder.vocabulary(planned.call.model)
        if name := getattr(layer, "label", None) or layer.legend:
            yield Own(f"{panel.tag} {words.fill(name)}".strip(), words, layer.given)
        elif layer.legend is not None or planned.variable:
            yield Own(panel.tag, words, layer.given)
    for layer_spec in builder.setting.layers:
        limit = builder.words.model.limit
        if layer_spec.limit and limit:
            unsaid = {name: value for name, value in layer_spec.limit.items() if name != limit.rule or not has_one_rule}
            yield Own(panel.tag, builder.words, unsaid)


def _sheet_vocabulary(builders: list[PanelBuilder]) -> Vocabulary:
    """The words that hold for all the panels together."""
    display, spec = builders[0].words.display, builders[0].setting.loaded.spec
    usages = [builder.words.usage for builder in builders if builder.setting.model is display.model]
    shown, cases = frozenset().union(*(u.shown for u in usages)), [case for u in usages for case in u.cases]
    ends = {name: [end for usage in usages for end in usage.spans.get(name, ())] for name in shown}
    spans = {name: (min(found), max(found)) for name, found in sorted(ends.items()) if found}
    return Vocabulary(spec, display, Usage(shown, cases, display.printed, spans))
