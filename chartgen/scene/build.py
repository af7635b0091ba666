"""Build a whole scene: its panels, its table, its cards or its nomogram, and the words around them."""

from dataclasses import replace

from chartgen.completion import completed
from chartgen.errors import warning_at
from chartgen.language import in_a_sentence, listed, phrase, translated
from chartgen.markup import plain
from chartgen.scene.chart.build import build_chart
from chartgen.scene.data import Scene
from chartgen.scene.table.build import build_table
from chartgen.scene.unused import refuse_unknown_names, refuse_unused
from chartgen.scene.wall.card import build_cards
from chartgen.scene.wall.verdicts import judging_step, passing_side, remarks_on_a_reading
from chartgen.scene.words.surroundings import as_far_as_shown, surroundings, with_remarks
from chartgen.scene.workings import Workings
from chartgen.spec.idle_keys import idle_keys
from chartgen.spec.load import LoadedSpec


def build_scene(loaded: LoadedSpec) -> Scene:
    """Compute the curves and words of a sheet. Raises SpecError if the spec asks for what its model cannot give."""
    scene, _ = build_scene_and_workings(loaded)
    return scene


def build_scene_and_workings(loaded: LoadedSpec) -> tuple[Scene, Workings]:
    """Return the scene of `build_scene`, and beside it what the scene was computed with."""
    loaded = completed(loaded).loaded
    spec = loaded.spec
    workings = Workings()
    if spec.scales:
        scene, workings = _nomogram(loaded)
    elif spec.table:
        scene = build_table(loaded, spec.table)
    elif spec.card:
        scene = build_cards(loaded, spec.card)
    else:
        scene, builders = build_chart(loaded)
        workings = Workings(panel_builders=tuple(builders))
    scene = replace(scene, warnings=(*idle_keys(loaded), *scene.warnings))
    return as_far_as_shown(scene, spec), workings


def _nomogram(loaded: LoadedSpec) -> tuple[Scene, Workings]:
    from chartgen.scene.nomogram.build import build_nomogram  # a chart need not wait for its import

    built = build_nomogram(loaded)
    words = built.words
    refuse_unused(loaded, (), loaded.spec.given, [built.use])
    refuse_unknown_names(loaded, loaded.spec, (), [words])
    inputs = listed(in_a_sentence(words.title(name)) for name in built.inputs)
    title = phrase("default_title.nomogram", answer=words.title(built.answer), inputs=inputs)
    scene = replace(surroundings(loaded, words, [words], title), nomogram=built.nomogram)
    if words.plain:
        side = "green" if built.nomogram.zones else passing_side(words, built.use.plan, built.answer)
        if side:
            scene = replace(scene, steps=(judging_step(words.say, side, remarks_on_a_reading(side)),))
    for caution in built.cautions:
        remark = phrase("sheet.partly_outside", reason=plain(translated(caution, "caution")))
        scene = with_remarks(scene, words.say("valid_range"), [remark])
        warning = warning_at(("scales",), f"part of the ranges is outside the valid range: {caution}")
        scene = replace(scene, warnings=(*scene.warnings, warning))
    return scene, Workings(nomogram=built)
