"""A made-up language, in which every vowel has an accent and the decimal mark is a comma."""

import re

import pytest
from babel.messages.pofile import write_po

from chartgen.language.catalog import TEMPLATE, parsed

ACCENTS = str.maketrans("aeiouyAEIOUY", "áéíóúýÁÉÍÓÚÝ")
# Units, functions, and the names in citations that are no part of a phrase.
NEUTRAL = {"min", "fpm", "cfm", "ton", "Btu", "log", "exp", "max", "USDA", "ASHRAE", "Earle", "Bennett"}


def accented(english):
    parts = re.split(r"(\{\w+\}|\$[^$]*\$)", english)
    parts[::2] = [re.sub(r"(?<=\d)\.(?=\d)", ",", part.translate(ACCENTS)) for part in parts[::2]]
    return "".join(parts)


@pytest.fixture(scope="session")
def made_up(tmp_path_factory):
    """The path of its catalog."""
    catalog, path = parsed(TEMPLATE), tmp_path_factory.mktemp("language") / "made-up.po"
    catalog.locale = "nl"
    for message in catalog:
        if message.id:
            message.string = accented(message.id)
    with path.open("wb") as file:
        write_po(file, catalog, width=0)
    return str(path)


@pytest.fixture
def english_in():
    """The words of a text that have a vowel with no accent, and its numbers with a decimal point."""

    def found(text):
        text = re.sub(r"ch[aá]rtg[eé]n\s[\d.]+|[0-9a-f]{64}", "", text)  # its version, and a checksum
        words = {word for word in re.findall(r"[^\W\d_]{3,}|\b(?:at|by|of|on|or|to)\b", text) if word != accented(word)}
        return (words - NEUTRAL) | set(re.findall(r"\d+\.\d+", text))

    return found


@pytest.fixture
def write_catalog(workdir):
    """Write a catalog with these entries of context, English and translation. The first is on lines 5 to 7."""

    def write(*entries, code="nl", name="own.po"):
        body = "".join(f'msgctxt "{a}"\nmsgid "{b}"\nmsgstr "{c}"\n\n' for a, b, c in entries)
        (workdir / name).parent.mkdir(exist_ok=True)
        (workdir / name).write_text(f'msgid ""\nmsgstr ""\n"Language: {code}\\n"\n\n{body}', encoding="utf-8")
        return name

    return write
