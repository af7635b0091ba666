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
from chartgen.models import built_in_names, load_model
from chartgen.models.compounds.cooling_rules import built_in_rules
from chartgen.models.foods.tables import short_names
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
_UNINFLECTED = 'A name is filled in as it stands, with its capital and no article. You may write "Measure: {name}".'


class Entry(NamedTuple):
    context: str
    english: str
    comment: str = ""


def entries() -> Iterator[Entry]:
    """Every text that a sheet may print in its own language. One text may come several times."""
    for key, text in PHRASES.items():
        has_a_name = "{name}" in text or ("{first}" in text and key != "from_to")
        yield Entry(f"wording.{key}", text, _UNINFLECTED if has_a_name else "")
    comments = dict(_comments_on_phrases())
    for key, text in phrases().items():
        yield Entry(key, text, comments.get(key) or comments.get(key.rpartition(".")[0], ""))
    yield from _of_the_models()
    for rule, _ in built_in_rules().values():
        comments_on_texts = ("The name of a cooling rule.", "A citation, which may stay.", "A condition of a rule.")
        yield from (Entry("rule", *pair) for pair in zip(rule.texts, comments_on_texts, strict=True) if pair[0])
    yield from (Entry("food", name, "A food, as it is written within a sentence.") for name in short_names())
    yield from _of_the_specs()


def _comments_on_phrases() -> Iterator[tuple[str, str]]:
    """A comment right above a table or a key in `phrases/` is for the translator, by that table's or key's id."""
    for path in sorted(FOLDER.glob("phrases/*.toml")):
        table, comment = "", list[str]()
        for line in path.read_text(encoding="utf-8").splitlines():
            if line.startswith("#"):
                comment.append(line.lstrip("# "))
                continue
            if heading := re.fullmatch(r"\[(.*)\]", line):
                table = heading[1]
            if line and comment:
                yield table if heading else f"{table}.{line.partition(' =')[0]}".lstrip("."), " ".join(comment)
            comment = []


def _of_the_models() -> Iterator[Entry]:
    models = [load_model(name) for name in built_in_names()]
    variables = [variable for model in models for variable in model.variables]
    yield from (Entry("variable", one.title, "A title, as of an axis.") for one in variables)
    for variable in variables:
        words = (word for word in variable.words if not re.search(r"\d", word))  # such as f0 or a catalog's number
        yield from (Entry("word", word, f"A choice for: {variable.title}") for word in words)
    cautions = [caution.message for model in models for caution in model.cautions]
    cautions += [text for key, text in messages().items() if key.startswith("caution.")]
    yield from (Entry("caution", text, "Why a result is outside the valid range.") for text in cautions)


def _of_the_specs() -> Iterator[Entry]:
    groups = dict.fromkeys(name.partition("/")[0] for name in builtins())
    yield from (Entry("group", group.capitalize(), "A heading in an atlas. A person's name stays.") for group in groups)
    sources = (source for name, source in builtins().items() if name.partition("/")[0] in TRANSLATED_GROUPS)
    for file in (file for source in sources for file in lineage(read_file(source.path))):
        assert file.path
        name = file.path.relative_to(SPECS).with_suffix("").as_posix()
        for path, node in texts_of(file.root):
            yield Entry(CONTEXT, node.value, f"{name}: {'.'.join(step for step in path if isinstance(step, str))}")


def files() -> dict[Path, str]:
    """The template and the catalogs, as they should be."""
    wanted: dict[tuple[str, str], Entry] = {}
    for entry in entries():
        wanted.setdefault((entry.context, str(entry.english)), entry)
    written = {TEMPLATE: _HEADER.format(origin="", code="") + _body(wanted, [])}
    for code in BUILT_IN[1:]:
        earlier = [one for one in parsed(path_of(code)) if one.id and one.string] if path_of(code).exists() else []
        written[path_of(code)] = _HEADER.format(origin=_ORIGIN, code=code) + _body(wanted, earlier)
    return written


def _body(wanted: dict[tuple[str, str], Entry], earlier: list[Message]) -> str:
    known = {(message.context or "", str(message.id)): message for message in earlier}
    unused = {key: message for key, message in known.items() if key not in wanted}
    catalog = Catalog()
    for (context, english), entry in wanted.items():
        message = catalog.add(english, "", context=context, auto_comments=[entry.comment] if entry.comment else [])
        message.flags.clear()  # Babel takes "85 % is" for a format, which a translator's tools would then enforce
        if found := known.get((context, english)) or _nearest(context, english, unused):
            message.string, message.user_comments = found.string, found.user_comments
            if found.fuzzy or found.id != english:
                message.flags.add("fuzzy")
    content = io.BytesIO()
    write_po(content, catalog, width=0, omit_header=True)
    return content.getvalue().decode().rstrip() + "\n"


def _nearest(context: str, english: str, unused: dict[tuple[str, str], Message]) -> Message | None:
    near = get_close_matches(english, [text for its_context, text in unused if its_context == context], n=1, cutoff=0.5)
    return unused[context, near[0]] if near else None


def main() -> None:
    for path, text in files().items():
        path.write_bytes(text.encode())
        entries_in_it = [message for message in parsed(path) if message.id]
        left = sum(message.fuzzy or not message.string for message in entries_in_it)
        print(f"{path.name}: {len(entries_in_it)} texts, {left} to translate")


if __name__ == "__main__":
    main()
