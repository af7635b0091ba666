"""`list`, `new`, `models` and `schema`."""

import json
import re
from pathlib import Path

import pytest

from chartgen.completion import completed
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec

SPECS = Path(__file__).parents[2] / "specs"
FIGURES = {path.relative_to(SPECS).with_suffix("").as_posix(): path for path in sorted(SPECS.glob("*/[!_]*.yaml"))}


def test_list_gives_each_id_and_its_title(run_cli):
    rows = [line.split(maxsplit=1) for line in run_cli("list").stdout.splitlines()]
    assert rows == [[name, load_spec(path).root.data()["title"]] for name, path in FIGURES.items()]
    assert ["heisler/slab-center", "Slab, center temperature"] in rows


@pytest.mark.parametrize("name", FIGURES)
def test_new_writes_the_same_spec_in_one_readable_file(run_cli, name):
    assert run_cli("new", name, "mine.yaml").exit_code == 0
    text, original = Path("mine.yaml").read_text("utf-8"), FIGURES[name].read_text("utf-8")
    copy, whole = load_spec(Path("mine.yaml")).spec, completed(load_spec(FIGURES[name])).loaded.spec
    assert fingerprint(copy) == fingerprint(whole)
    assert dict(copy) | {"model": None} == dict(whole) | {"extends": None, "model": None}
    assert text.startswith(re.match(r"(#.*\n)+", original)[0] + "chartgen: 1\ntitle: ")
    assert all(comment in text for comment in re.findall("# .*", original))
    assert not re.search(r"# What the .* share| $", text, re.MULTILINE)
    keys = re.findall(r"^(model|x|y|layers|footer|checks):", text, re.MULTILINE)
    assert keys == sorted(keys, key=["model", "x", "y", "layers", "footer", "checks"].index)


def test_new_replaces_a_file_only_when_told_to(run_cli):
    Path("mine.yaml").write_text("mine")
    result = run_cli("new", "pflug/fig02", "mine.yaml")
    assert (result.exit_code, Path("mine.yaml").read_text()) == (2, "mine")
    assert "--force" in result.stderr
    assert run_cli("new", "pflug/fig02", "mine.yaml", "--force").exit_code == 0
    assert "chartgen: 1" in Path("mine.yaml").read_text("utf-8")


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["new", "pflug/fig2", "a.yaml"], 'did you mean "pflug/fig02"?'),
        (["new", "pflug", "a.yaml"], '"pflug/fig0'),
        (["new", "pflug/fig02", "", "--force"], "folder"),
        (["models", "conducton"], 'did you mean "conduction"?'),
    ],
)
def test_bad_arguments(run_cli, files_in, arguments, words):
    result = run_cli(*arguments)
    assert (result.exit_code, result.stdout, files_in(".")) == (2, "", [])
    assert words in result.stderr


def test_models_shows_all_or_one_with_valid_ranges(run_cli):
    everything, one = run_cli("models").stdout, run_cli("models", "Conduction").stdout
    assert {"conduction", "first-term", "parabolic"} <= set(re.findall(r"^(\S+):", everything, re.MULTILINE))
    assert re.findall(r"^(\S+):", one, re.MULTILINE) == ["conduction"]
    assert re.search(r"theta .* from 0 to 1\n", one)
    assert re.search(r"shape .* slab, cylinder or sphere\n", one)


def test_schema_describes_every_key_and_its_references_resolve(run_cli):
    text = run_cli("schema").stdout
    schema = json.loads(text)
    assert set(re.findall(r'"#/\$defs/(\w+)"', text)) == set(schema["$defs"])
    for section in (schema, *schema["$defs"].values()):
        assert section["additionalProperties"] is False
        assert all(rule["description"] for rule in section["properties"].values())


def test_schema_asks_less_of_a_spec_that_extends_another(run_cli):
    schema = json.loads(run_cli("schema").stdout)
    assert "required" not in schema | schema["$defs"]["Axis"]
    assert (schema["if"], schema["else"]["required"]) == ({"required": ["extends"]}, ["chartgen"])
    assert schema["else"]["properties"]["x"] == {"required": ["var"]}
    assert {"type": "null"} in schema["properties"]["checks"]["anyOf"]
