"""The manual's examples, links and length. docs/developing.md gives the conventions."""

import doctest
import re
import shlex
import shutil
import sys
from collections import Counter
from pathlib import Path
from textwrap import dedent

import pytest

from chartgen.cli import main
from chartgen.models import built_in_names, library
from chartgen.spec.schema import json_schema
from tools import manual, reference

ROOT = Path(__file__).parents[1]
DOCS = ROOT / "docs"
GUIDES = sorted(DOCS.glob("guides/*.md"))
PAGES = [ROOT / "README.md", ROOT / "figures/README.md", *sorted(DOCS.rglob("*.md"))]
MOST_WORDS_IN_GUIDES = 10_000
MOST_BYTES_IN_A_PICTURE = 80_000

FENCED = r"^```(?P<language>\w+)\n(?P<code>(?s:.*?))^```$"
COMMANDS = r"^(?P<commands> {4,}chartgen .*\n(?: {4}.*\n)*)"
OUTPUT = r"(?P<output>(?:\n(?! +chartgen )(?: {4}.*\n)+)*)"
EXAMPLE = re.compile(f"{FENCED}|{COMMANDS}{OUTPUT}", re.M)
SUFFIXES = {"yaml": "yaml", "python": "py", "csv": "csv", "toml": "toml", "po": "po"}


def read(page):
    return page.read_text(encoding="utf-8")


def name_of(page):
    return page.relative_to(ROOT).as_posix()


def pages_with(pattern):
    return [page for page in PAGES if re.search(pattern, read(page), re.M)]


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


def warnings_of(result):
    """All of standard error, except the line that the first simulation on a machine prints."""
    return [line for line in result.stderr.splitlines() if not line.startswith("Compiling the solver.")]


def run_block(example, run_cli):
    name = file_named_before(example)
    code = example["code"]
    if example["language"] == "yaml":
        name = name or "spec.yaml"
        Path(name).write_text(code, encoding="utf-8")
        # `render` warns of all that `check` finds, so one of the two is enough.
        if f"    chartgen render {name}" not in example.string[example.end() :]:
            result = run_cli("check", name)
            assert (result.exit_code, warnings_of(result)) == (0, []), code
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
        assert (result.exit_code, warnings_of(result)) == (0, []), line
        printed += result.stdout
    if shown := dedent(example["output"]).lstrip("\n"):
        assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed


@pytest.mark.usefixtures("clone")
@pytest.mark.parametrize("page", pages_with(r"^```|^ {4,}chartgen "), ids=name_of)
def test_the_examples_do_what_the_page_says(page, run_cli):
    examples = list(EXAMPLE.finditer(read(page)))
    assert examples
    for example in examples:
        if example["commands"]:
            run_commands(example, run_cli)
        else:
            run_block(example, run_cli)


def prose(page):
    return re.sub(FENCED, "", read(page), flags=re.M)


def anchors(page):
    """Yield the anchors that GitHub makes from the headings. It numbers a heading that repeats."""
    times_seen = Counter()
    for heading in re.findall(r"^#+ (.*)", prose(page), re.M):
        name = re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
        yield f"{name}-{times_seen[name]}" if times_seen[name] else name
        times_seen[name] += 1


def links(page):
    """Yield the file and the anchor of each relative link."""
    for link in re.findall(r'(?:\]\(|src="|href=")([^)"\s]+)', prose(page)):
        if "://" not in link:
            path, _, anchor = link.partition("#")
            target = (page.parent / path).resolve() if path else page
            yield target, anchor


def linked_files(page):
    return {target for target, _ in links(page)}


@pytest.mark.parametrize("page", pages_with(r"\]\("), ids=name_of)
def test_links_lead_to_a_file_and_a_heading(page):
    broken = [
        f"{target}#{anchor}"
        for target, anchor in links(page)
        if not target.exists() or (anchor and anchor not in anchors(target))
    ]
    assert broken == []


def test_the_readme_leads_to_the_index_and_the_index_to_every_page():
    index = DOCS / "index.md"
    assert index in linked_files(ROOT / "README.md")
    assert set(PAGES) - linked_files(index) == {index}


def test_the_menu_of_the_site_has_every_page():
    in_menu = {(ROOT / f"{name}.md").resolve() for name in re.findall(r"docs/[\w./-]+", manual.menu())}
    assert in_menu == set(PAGES) - {ROOT / "README.md"}


def test_the_guides_are_short():
    pages = [*GUIDES, DOCS / "glossary.md", DOCS / "index.md"]
    assert sum(len(read(page).split()) for page in pages) < MOST_WORDS_IN_GUIDES


def test_each_guide_has_a_picture():
    assert [guide.name for guide in GUIDES if not re.search(r"^!\[.+\]\(.+\.png\)$", read(guide), re.M)] == []


def test_each_picture_is_small_and_is_used():
    used = {target for page in PAGES for target in linked_files(page)}
    for picture in DOCS.glob("pictures/*"):
        assert picture in used
        assert picture.stat().st_size < MOST_BYTES_IN_A_PICTURE, picture.name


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
