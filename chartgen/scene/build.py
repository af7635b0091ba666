"""Build a whole scene: its panels or its table, and the words around them."""

import re
from dataclasses import replace
from string import ascii_lowercase, ascii_uppercase

from chartgen.completion import completed
from chartgen.errors import listing
from chartgen.markup import lowered, plain
from chartgen.models.model import Usage
from chartgen.scene.data import Scene
from chartgen.scene.panel import PanelBuilder
from chartgen.scene.steps import reading_steps
from chartgen.scene.surroundings import as_far_as_shown, stated_conditions, surroundings
from chartgen.scene.table import build_table
from chartgen.scene.unused import refuse_unknown_names, refuse_unused
from chartgen.scene.vocabulary import Vocabulary
from chartgen.spec.idle_keys import idle_keys
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located, settings
from chartgen.spec.table import Table

_LETTERED = re.compile(r"(?:\(([a-zA-Z])\)|([a-zA-Z])[.)](?= ))[.:]? *")


def build_scene(loaded: LoadedSpec) -> Scene:
    """Raises SpecError if the spec asks for something that its model cannot give."""
    loaded = completed(loaded).loaded
    if loaded.spec.scales:
        scene = _nomogram(loaded)
    else:
        scene = _table(loaded, loaded.spec.table) if loaded.spec.table else _chart(loaded)
    scene = replace(scene, warnings=(*idle_keys(loaded), *scene.warnings))
    return as_far_as_shown(scene, loaded.spec)


def _nomogram(loaded: LoadedSpec) -> Scene:
    from chartgen.scene.nomogram.build import build_nomogram  # a chart need not wait for its import

    nomogram, words, use, inputs, answer, doubts = build_nomogram(loaded)
    refuse_unused(loaded, (), loaded.spec.given, [use])
    refuse_unknown_names(loaded, loaded.spec, (), [words])
    title = f"{words.title(answer)} from {listing(lowered(words.title(name)) for name in inputs)}"
    scene = surroundings(loaded, words, [words], title)
    doubts = [f"part of the ranges is outside the valid range: {doubt}" for doubt in doubts]
    heading = words.say("valid_range")
    valid_range = " ".join([scene.footer.get(heading, ""), *(plain(f"P{doubt[1:]}.") for doubt in doubts)]).strip()
    footer = {**scene.footer, **({heading: valid_range} if valid_range else {})}
    return replace(scene, nomogram=nomogram, footer=footer, warnings=(*scene.warnings, *doubts))


def _table(loaded: LoadedSpec, table: Table) -> Scene:
    columns, words, uses = build_table(loaded, table)
    refuse_unused(loaded, (), loaded.spec.given, [use for group in uses for use in group])
    for index, (column, group) in enumerate(zip(table.columns, uses, strict=True)):
        refuse_unused(loaded, ("table", "columns", index), column.given, group)
    refuse_unknown_names(loaded, loaded.spec, (), [words])
    title = f"{words.title(table.columns[0].var)} by {lowered(words.title(table.rows.var))}"
    names = dict.fromkeys(column.var for column in (table.rows, *table.columns))
    definitions = "; ".join(words.defined(name) for name in names if words.model.by_name[name].definition)
    scene = surroundings(loaded, words, [words], title)
    return replace(
        scene, table=columns, footer={**scene.footer, **({"Definitions": f"{definitions}."} if definitions else {})}
    )


def _chart(loaded: LoadedSpec) -> Scene:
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
        warnings += [f"panel {tag}: {warning}" if tag else warning for warning in builder.warnings]

    refuse_unused(loaded, (), spec.given, [use for builder in builders for use in builder.uses])
    first = builders[0]
    vocabularies = [words for builder in builders for words in builder.vocabularies.values()]
    refuse_unknown_names(loaded, spec, (), vocabularies)
    title = f"{first.words.title(first.setting.y.var)} against {lowered(first.words.title(first.setting.x.var))}"
    scene = surroundings(
        loaded, _sheet_vocabulary(builders), [b.words for b in builders], title, conditions, vocabularies
    )
    family = next((planned.variable.name for planned in first.planned if planned.variable), None)
    steps = reading_steps(first.words.say, first.words, panels, family) if first.words.plain else ()
    return replace(scene, panels=tuple(panels), steps=steps, warnings=(*loaded.warnings, *scene.warnings, *warnings))


def _sheet_vocabulary(builders: list[PanelBuilder]) -> Vocabulary:
    """The words that hold for all the panels together."""
    display, spec = builders[0].words.display, builders[0].setting.loaded.spec
    usages = [builder.words.usage for builder in builders if builder.setting.model is display.model]
    shown, cases = frozenset().union(*(u.shown for u in usages)), [case for u in usages for case in u.cases]
    ends = {name: [end for usage in usages for end in usage.spans.get(name, ())] for name in shown}
    spans = {name: (min(found), max(found)) for name, found in sorted(ends.items()) if found}
    return Vocabulary(spec, display, Usage(shown, cases, display.printed, spans))
