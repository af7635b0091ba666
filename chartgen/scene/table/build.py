"""Build the scene of a table."""

from dataclasses import replace

from chartgen.language import in_a_sentence, phrase
from chartgen.scene.data import Scene
from chartgen.scene.table.computing import compute_table
from chartgen.scene.table.printing import printed_columns
from chartgen.scene.unused import refuse_unknown_names, refuse_unused
from chartgen.scene.wall.table import for_the_wall
from chartgen.scene.words.surroundings import surroundings, with_remarks
from chartgen.spec.load import LoadedSpec
from chartgen.spec.setting import located
from chartgen.spec.table import Table


def build_table(loaded: LoadedSpec, table: Table) -> Scene:
    computed, words = compute_table(loaded, table)
    refuse_unused(loaded, (), loaded.spec.given, [use for column in computed for use in column.uses])
    for column in computed:
        refuse_unused(loaded, ("table", "columns", column.index), column.spec.given, column.uses)
    refuse_unknown_names(loaded, loaded.spec, (), [words])

    first_column = words.title(table.columns[0].var)
    title = phrase("default_title.table", column=first_column, rows=in_a_sentence(words.title(table.rows.var)))
    with located(loaded, ("table",)):
        columns = printed_columns(words, table, computed)
    definitions = []
    if not words.plain:  # before the footer, which explains their symbols
        names = dict.fromkeys(column.var for column in (table.rows, *table.columns))
        definitions = [words.defined(name) for name in names if words.model.by_name[name].definition]

    scene = replace(surroundings(loaded, words, [words], title), table=columns)
    if words.plain:
        return for_the_wall(scene, words, table, computed)
    if definitions:
        return with_remarks(scene, phrase("sheet.definitions"), [f"{'; '.join(definitions)}."])
    return scene
