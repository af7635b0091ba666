"""The manual's examples and links. docs/architecture.md gives the conventions."""

import doctest
import re
import shlex
import shutil
import sys
from pathlib import Path
from textwrap import dedent

import pytest

from chartgen.cli import main
from chartgen.models import built_in_names, library
from chartgen.spec.schema import json_schema
from tools import manual, reference

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = r"^```(?P<language>\w+)\n(?P<code>(?s:.*?))^```$"
EXAMPLE = re.compile(
    rf"{FENCED}|^(?P<commands> {{4,}}chartgen .*\n(?: {{4}}.*\n)*)(?P<output>(?:\n(?! +chartgen )(?: {{4}}.*\n)+)*)",
    re.M,
)
SUFFIXES = {"yaml": "yaml", "python": "py", "csv": "csv", "toml": "toml", "po": "po"}


def read(page):
    return page.read_text(encoding="utf-8")


def pages_with(pattern):
    return [pytest.param(page, id=page.stem) for page in PAGES if re.search(pattern, read(page), re.M)]


@pytest.fixture
def clone(workdir, monkeypatch):
    """A current folder with the examples, and a model library that a page can add to."""
    shutil.copytree(ROOT / "examples", "examples")
    added = workdir / "chartgen/models/library"
    added.mkdir(parents=True)
    monkeypatch.setattr(library, "__path__", [*library.__path__, str(added)])
    yield
    for file in added.glob("*.py"):
        sys.modules.pop(f"{library.__name__}.{file.stem}", None)
        vars(library).pop(file.stem, None)


def file_named_before(example):
    paragraph = example.string[: example.start()].rstrip().rpartition("\n\n")[2]
    names = re.findall(rf"`([\w/-]+\.{SUFFIXES[example['language']]})`", paragraph)
    return names[-1] if names else None


def run_block(example, run_cli):
    name, code = file_named_before(example), example["code"]
    if example["language"] == "yaml":
        name = name or "spec.yaml"
        Path(name).write_text(code, encoding="utf-8")
        result = run_cli("check", name)
        assert (result.exit_code, result.stderr) == (0, ""), code
    elif name:
        Path(name).write_text(code, encoding="utf-8")
    else:
        result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(code, {}, "manual", None, 0))
        assert result.attempted
        assert not result.failed, code


def run_commands(example, run_cli):
    printed = ""
    for line in example["commands"].replace("\\\n", " ").splitlines():
        program, command, *arguments = shlex.split(line, comments=True)
        assert program == "chartgen", line
        if command in ("atlas", "studio") or {"--all", "--watch"} & set(arguments):
            main.commands[command].make_context(command, arguments)
            continue
        result = run_cli(command, *arguments)
        assert (result.exit_code, result.stderr) == (0, ""), line
        printed += result.stdout
    if shown := dedent(example["output"]).lstrip("\n"):
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


@pytest.mark.usefixtures("clone")
@pytest.mark.parametrize("page", pages_with(r"^```|^ {4,}chartgen "))
def test_the_examples_do_what_the_page_says(page, run_cli):
    examples = list(EXAMPLE.finditer(read(page)))
    assert examples
    for example in examples:
        (run_commands if example["commands"] else run_block)(example, run_cli)


def prose(page):
    return re.sub(FENCED, "", read(page), flags=re.M)


def anchors(page):
    """As GitHub makes them from the headings."""
    found = []
    for heading in re.findall(r"^#+ (.*)", prose(page), re.M):
        found.append(re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-"))
    return {f"{name}-{found[:at].count(name)}" if name in found[:at] else name for at, name in enumerate(found)}


def links(page):
    """The file and the anchor of each relative link."""
    for link in re.findall(r'(?:\]\(|src=")([^)"\s]+)', prose(page)):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            yield (page.parent / path).resolve() if path else page, anchor


@pytest.mark.parametrize("page", pages_with(r"\]\("))
def test_links_lead_to_a_file_and_a_heading(page):
    broken = [
        f"{target}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_readme_leads_to_every_page():
    assert set(PAGES[1:]) - {target for target, _ in links(PAGES[0])} == set()


def test_each_generated_part_has_one_place_in_the_manual():
    placeholders = [name for page in PAGES for name in manual.PLACEHOLDER.findall(read(page))]
    assert sorted(placeholders) == sorted(manual.GENERATORS)


def test_the_reference_has_every_key_of_every_section():
    schema = json_schema()
    written = dict(re.findall(r"^### (\w+)\n(.*?)(?=^### |\Z)", reference.keys(), re.M | re.S))
    for name, section in {"Spec": schema, **schema["$defs"]}.items():
        assert [key for key in section["properties"] if f"`{key}`" not in written[name]] == []


def test_the_reference_has_the_phrases_the_functions_and_the_variables():
    assert "| `predicted` | Predicted values." in reference.phrases()
    assert "`besselj`" in reference.functions()
    assert re.findall("^### Model `(.*)`", reference.variables(), re.M) == list(built_in_names())
