"""`python -m tools.catalogs` writes the template of the English texts, and brings the built-in catalogs up to date.

A translation whose English has changed is kept, but marked as fuzzy. A sheet does not use it until that mark is gone.
"""

import io
import re
from collections.abc import Iterator
from difflib import get_close_matches
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Catalog, Message
from babel.messages.pofile import write_po

from chartgen.language.catalog import BUILT_IN, TEMPLATE, parsed, path_of
from chartgen.language.english import FOLDER, messages, phrases
from chartgen.language.titles import SAMPLE, SAMPLE_CONTEXT
from chartgen.models import built_in_names, load_model
from chartgen.models.compounds.cooling_rules import built_in_rules
from chartgen.models.foods.tables import short_names
from chartgen.models.variable import Variable
from chartgen.spec.builtins import SPECS, builtins
from chartgen.spec.inherit import lineage, read_file
from chartgen.spec.translation import CONTEXT, texts_of
from chartgen.spec.wording import PHRASES

TRANSLATED_GROUPS = ("heisler", "nomograms", "wall")
_HEADER = """\
# The texts of chartgen's sheets. Put each translation after msgstr, and leave msgctxt and msgid as they are.
# Keep each {{name}} and each <name>: chartgen fills them in. Between two $ stands mathematics.
{origin}msgid ""
msgstr ""
"Project-Id-Version: chartgen\\n"
"Language: {code}\\n"
"MIME-Version: 1.0\\n"
"Content-Type: text/plain; charset=UTF-8\\n"
"Content-Transfer-Encoding: 8bit\\n"

"""
_ORIGIN = "# A language model made these translations. No native speaker has reviewed them.\n"
_UNINFLECTED = 'A name is filled in with no article and no ending. You may write "Measure: {name}".'
_ON_CAPITALS = '"Air speed" inside a sentence. If you start it with a small letter, all titles there get one.'
_LEAST_LIKENESS = 0.5  # of a changed English text to its old form, for the old translation to be kept as fuzzy

Key = tuple[str, str]
"""A text's context and its English, which together identify it in a catalog."""


class Entry(NamedTuple):
    context: str
    english: str
    comment: str = ""  # for the translator


def entries() -> Iterator[Entry]:
    """Yield every text that a sheet may print in its own language. One text may come several times."""
    yield Entry(SAMPLE_CONTEXT, SAMPLE, _ON_CAPITALS)
    yield from _wording_entries()
    yield from _phrase_entries()
    yield from _model_entries()
    yield from _rule_entries()
    for name in short_names():
        yield Entry("food", name, "A food, as it is written within a sentence.")
    yield from _group_entries()
    yield from _spec_entries()


def _wording_entries() -> Iterator[Entry]:
    for key, text in PHRASES.items():
        has_a_name = "{name}" in text or ("{first}" in text and key != "from_to")
        yield Entry(f"wording.{key}", text, _UNINFLECTED if has_a_name else "")


def _phrase_entries() -> Iterator[Entry]:
    """Yield the phrases, each with its own comment or else that of its table."""
    comments: dict[str, str] = {}
    for path in sorted(FOLDER.glob("phrases/*.toml")):
        comments |= _comments_in(path)
    for phrase_id, text in phrases().items():
        table_id = phrase_id.rpartition(".")[0]
        yield Entry(phrase_id, text, comments.get(phrase_id) or comments.get(table_id, ""))


def _comments_in(toml_file: Path) -> dict[str, str]:
    """Return the comments that stand right above a table or a key, by the id of that table or key."""
    comments = {}
    table_id = ""
    comment_lines: list[str] = []
    for line in toml_file.read_text(encoding="utf-8").splitlines():
        if line.startswith("#"):
            comment_lines.append(line.lstrip("# "))
            continue
        if heading := re.fullmatch(r"\[(.*)\]", line):
            table_id = heading[1]
            line_id = table_id
        else:
            key = line.partition(" =")[0]
            line_id = f"{table_id}.{key}" if table_id else key
        if line and comment_lines:
            comments[line_id] = " ".join(comment_lines)
        comment_lines = []
    return comments


def _model_entries() -> Iterator[Entry]:
    """Yield the variables' titles, the words that variables can take, and the cautions."""
    variables: list[Variable] = []
    cautions: list[str] = []
    for name in built_in_names():
        model = load_model(name)
        variables += model.variables
        cautions += [caution.message for caution in model.cautions]
    cautions += [text for key, text in messages().items() if key.startswith("caution.")]

    for variable in variables:
        yield Entry("variable", variable.title, "A title, as of an axis.")
    for variable in variables:
        for word in variable.words:
            is_a_code = re.search(r"\d", word)  # such as f0 or a catalog's number
            if not is_a_code:
                yield Entry("word", word, f"A choice for: {variable.title}")
    for caution_text in cautions:
        yield Entry("caution", caution_text, "Why a result is outside the valid range.")


def _rule_entries() -> Iterator[Entry]:
    comments = ("The name of a cooling rule.", "A citation, which may stay.", "A condition of a rule.")
    for rule, _other_names in built_in_rules().values():
        for text, comment in zip(rule.texts, comments, strict=True):
            if text:
                yield Entry("rule", text, comment)


def _group_entries() -> Iterator[Entry]:
    for figure_id in builtins():
        yield Entry("group", _group_of(figure_id).capitalize(), "A heading in an atlas. A person's name stays.")


def _spec_entries() -> Iterator[Entry]:
    """Yield the texts in the translated groups' specs and their bases. The comment says where each stands."""
    for figure_id, source in builtins().items():
        if _group_of(figure_id) not in TRANSLATED_GROUPS:
            continue
        for file in lineage(read_file(source.path)):
            assert file.path
            file_id = file.path.relative_to(SPECS).with_suffix("").as_posix()
            for key_path, node in texts_of(file.root):
                keys = ".".join(step for step in key_path if isinstance(step, str))
                yield Entry(CONTEXT, node.value, f"{file_id}: {keys}")


def _group_of(figure_id: str) -> str:
    return figure_id.partition("/")[0]


def files() -> dict[Path, str]:
    """Return the text that the template and each built-in catalog should have."""
    wanted: dict[Key, Entry] = {}
    for entry in entries():
        wanted.setdefault((entry.context, str(entry.english)), entry)
    texts = {TEMPLATE: _HEADER.format(origin="", code="") + _body(wanted, {})}
    for code in BUILT_IN:
        if code != "en":
            path = path_of(code)
            texts[path] = _HEADER.format(origin=_ORIGIN, code=code) + _body(wanted, _translations_in(path))
    return texts


def _translations_in(path: Path) -> dict[Key, Message]:
    if not path.exists():
        return {}
    translated = [message for message in parsed(path) if message.id and message.string]
    return {(message.context or "", str(message.id)): message for message in translated}


def _body(wanted: dict[Key, Entry], translations: dict[Key, Message]) -> str:
    """Return the wanted entries in the PO format, with such translations as there are."""
    unused = {key: message for key, message in translations.items() if key not in wanted}
    catalog = Catalog()
    for (context, english), entry in wanted.items():
        message = catalog.add(english, "", context=context, auto_comments=[entry.comment] if entry.comment else [])
        message.flags.clear()  # Babel takes "85 % is" for a format, which a translator's tools would then enforce
        earlier = translations.get((context, english)) or _most_similar(context, english, unused)
        if earlier:
            message.string = earlier.string
            message.user_comments = earlier.user_comments
            if earlier.fuzzy or earlier.id != english:
                message.flags.add("fuzzy")
    content = io.BytesIO()
    write_po(content, catalog, width=0, omit_header=True)
    return content.getvalue().decode().rstrip() + "\n"


def _most_similar(context: str, english: str, unused: dict[Key, Message]) -> Message | None:
    """Return the unused translation in this context whose English is most like the given text."""
    candidates = [text for its_context, text in unused if its_context == context]
    matches = get_close_matches(english, candidates, n=1, cutoff=_LEAST_LIKENESS)
    return unused[context, matches[0]] if matches else None


def main() -> None:
    for path, text in files().items():
        path.write_bytes(text.encode())
        written = [message for message in parsed(path) if message.id]
        untranslated = [message for message in written if message.fuzzy or not message.string]
        print(f"{path.name}: {len(written)} texts, {len(untranslated)} to translate")


if __name__ == "__main__":
    main()
