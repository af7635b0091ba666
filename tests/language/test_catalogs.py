"""The built-in catalogs are up to date, and a user's is read, checked, watched and kept."""

import ast
from pathlib import Path

import pytest

from chartgen.errors import SpecError
from chartgen.language import phrase, speaking
from chartgen.language.catalog import TEMPLATE, read_language
from chartgen.language.english import FOLDER, phrases
from chartgen.publish.inputs import catalog_of, inputs_of
from chartgen.publish.lettering import measure_for
from chartgen.publish.watch import Watcher
from chartgen.spec.builtins import Source
from chartgen.spec.load import load_spec
from tools import catalogs

pytestmark = pytest.mark.xdist_group("language")

SPAN = "span", "{low} to {high}"


def test_the_catalogs_are_up_to_date():
    stale = [path.name for path, text in catalogs.files().items() if path.read_text(encoding="utf-8") != text]
    assert stale == [], "run `make catalogs`"


def test_every_phrase_that_the_code_names_exists():
    sources = (path.read_text(encoding="utf-8") for path in FOLDER.parent.rglob("*.py"))
    calls = (node for text in sources if "phrase(" in text for node in ast.walk(ast.parse(text)))
    first = (node.args[0] for node in calls if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "phrase")
    assert {node.value for node in first if isinstance(node, ast.Constant)} - set(phrases()) == set()


def test_a_catalog_is_seen_from_its_spec_and_says_once_what_it_lacks(run_cli, write_spec, write_catalog):
    write_catalog((*SPAN, "{low} tot {high}"), name="line/own.po")
    spec = write_spec("line/a.yaml", add="page: {language: own.po}")
    with speaking(load_spec(spec).language):
        assert (phrase("span", low=1, high=2), phrase("atlas.contents")) == ("1 tot 2", "Contents")
    assert Path("line/own.po") in inputs_of(spec)
    result, total = run_cli("check", spec), TEMPLATE.read_text(encoding="utf-8").count("\nmsgctxt ")
    assert result.exit_code == 0
    [warning] = result.stderr.splitlines()
    assert f"own.po lacks {total - 1} of the {total} texts" in warning


def test_a_catalog_falls_back_to_the_built_in_one_of_its_language(write_catalog):
    own, built_in = read_language(write_catalog((*SPAN, "{low} - {high}"), code="pt_BR")), read_language("pt")
    assert own.texts == {**built_in.texts, SPAN: "{low} - {high}"}
    assert (own.code, own.decimal_mark) == ("pt", ",")


@pytest.mark.parametrize(
    ("translation", "message"),
    [
        ("{laag} tot {high}", "own.po:6:1: {laag} is not filled in here"),
        ("tot {high}", "own.po:6:1: the translation lacks {low}"),
        ("{low} $tot {high}", "own.po:6:1: a formula in the translation lacks its closing $"),
        ('{low} "tot" {high}', "own.po:7:1: expected msgctxt, msgid or msgstr with a text in straight quotes"),
    ],
)
def test_a_fault_in_a_catalog_is_located(translation, message, write_spec, write_catalog, refusal):
    [line] = refusal(write_spec(add=f"page: {{language: {write_catalog((*SPAN, translation))}}}"))
    assert line.startswith(message)


@pytest.mark.parametrize(
    ("typed", "message"),
    [("klingon", 'a.yaml:9:18: unknown language "klingon"'), ("no.po", "a.yaml:9:18: no.po: cannot read the file")],
)
def test_an_unknown_language_is_located(typed, message, write_spec, refusal):
    assert refusal(write_spec(add=f"page: {{language: {typed}}}"))[0].startswith(message)


def test_a_catalog_must_name_its_language(write_catalog):
    with pytest.raises(SpecError, match="names no language"):
        read_language(write_catalog(code=""))


def test_a_letter_that_the_fonts_lack_is_located(write_spec, write_catalog):
    loaded = load_spec(write_spec(), {"language": write_catalog((*SPAN, "{low}至{high}"), code="zh")})
    with pytest.raises(SpecError, match=r"own\.po:6:1: .*page: \{font: FILE\}"):
        measure_for(loaded)


def test_the_catalog_of_the_flag_is_watched(write_spec, write_catalog):
    sources, watcher = [Source(write_spec(), "a")], Watcher(catalog_of(write_catalog()))
    assert (watcher.due(sources), watcher.due(sources)) == (sources, [])
    write_catalog((*SPAN, "{low} tot {high}"))
    assert watcher.due(sources) + watcher.due(sources) == sources


def test_the_command_writes_a_catalog_that_can_be_used_and_replaces_none(run_cli):
    assert run_cli("language", "nl", "-o", "own.po").exit_code == 0
    assert (read_language("own.po").code, read_language("own.po").texts) == ("nl", {})
    assert "exists already" in run_cli("language", "de", "-o", "own.po").stderr
    assert run_cli("language", "pt-br", "-o", "own.po", "--force").exit_code == 0
    assert "Language: pt_BR" in Path("own.po").read_text(encoding="utf-8")
    assert "unknown language" in run_cli("language", "klingon", "-o", "other.po").stderr
    assert "ends in .po" in run_cli("language", "-o", "a.yaml").stderr
