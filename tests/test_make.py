"""What make rebuilds, in a copy of the project that has three small figures."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

pytestmark = pytest.mark.skipif(not shutil.which("make"), reason="needs make")

ROOT = Path(__file__).parents[1]
SPECS = {
    "lag/_base.yaml": """\
chartgen: 1
model: first-term
given: {shape: slab}
x: {var: bi, range: [1, 10]}
y: {var: j, range: [0, 2]}
layers: [{curves: {var: position, values: [0, 1]}}]
""",
    "lag/parent.yaml": "extends: _base.yaml\ntitle: Parent\n",
    "lag/child.yaml": "extends: parent.yaml\ntitle: Child\n",
    "other/alone.yaml": """\
chartgen: 1
title: Alone
model: tabulated
x: {var: depth, range: [0, 1]}
y: {var: j, range: [0, 2]}
layers: [{curves: {var: bi, values: [1, 5]}}]
checks: [{at: {bi: 5, depth: 0}, expect: {j: 9}}]
""",
}
MODEL_WITH_DATA = """\
from dataclasses import replace
from pathlib import Path

from chartgen.models.library import parabolic

MODEL = replace(parabolic.MODEL, name="tabulated", summary=Path(__file__).with_suffix(".txt").read_text())
"""
# Plays both the system's Python and the environment's, and logs what it is asked to do.
FAKE_PYTHON = """\
#!/bin/sh
echo "$*" >> calls
case "$*" in
*"-m venv"*) rm -rf .venv; mkdir -p .venv/bin; ln -s "$0" .venv/bin/python ;;
*"-m pip"*) test ! -e offline ;;
esac
"""
LAG = {"lag/parent", "lag/child"}
ALONE = {"other/alone"}


class Project:
    def __init__(self, root):
        self.root = root

    def make(self, *arguments, ready_python=sys.executable, status=0):
        # Under `make test`, the outer make's flags would reach this one.
        environment = {name: value for name, value in os.environ.items() if not name.startswith(("MAKE", "MFLAGS"))}
        command = ["make", f"READY_PYTHON={ready_python}", *arguments]
        run = subprocess.run(command, cwd=self.root, env=environment, capture_output=True, text=True)
        assert run.returncode == status, run.stdout + run.stderr
        return run

    def would_draw(self, goal="figures"):
        drawn = re.findall(r"tools\.draw (\S+)", self.make("--dry-run", goal).stdout)
        assert len(drawn) == len(set(drawn))
        return set(drawn)

    def files(self, folder=""):
        return [path for path in (self.root / folder).rglob("*") if path.is_file()]

    def let_time_pass(self):
        """Ages every file, since some versions of make see only whole seconds."""
        for path in self.root.rglob("*"):
            if not path.is_symlink():
                then = path.stat().st_mtime_ns - 10 * 10**9
                os.utime(path, ns=(then, then))

    def touch(self, name):
        assert (self.root / name).exists()
        (self.root / name).touch()


@pytest.fixture(scope="module")
def first_build(tmp_path_factory):
    root = tmp_path_factory.mktemp("built")
    for folder in ("chartgen", "tools"):
        shutil.copytree(ROOT / folder, root / folder, ignore=shutil.ignore_patterns("*.nbi", "*.nbc"))
    files = {name: (ROOT / name).read_text(encoding="utf-8") for name in ("Makefile", "constraints.txt")}
    files |= {f"specs/{name}": text for name, text in SPECS.items()}
    files |= {
        "pyproject.toml": "",
        "tests/test_nothing.py": "",
        "figures/groups.yaml": "other: {heading: Listed first, not_drawn: {Figure 1: a photograph}}",
        "chartgen/models/library/tabulated.py": MODEL_WITH_DATA,
        "chartgen/models/library/tabulated.txt": "Data that a model reads as it is imported",
    }
    for name, text in files.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    project = Project(root)
    run = project.make("figures")
    project.let_time_pass()
    return root, run


@pytest.fixture
def project(first_build, tmp_path):
    return Project(shutil.copytree(first_build[0], tmp_path / "a project"))


@pytest.fixture
def make_with_fake_python(project):
    """Runs make with its own .venv, and returns the steps that it took."""
    python, calls = project.root.parent / "python", project.root / "calls"
    python.write_text(FAKE_PYTHON)
    python.chmod(0o755)
    os.utime(python, (1, 1))

    def make(*goals, status=0):
        calls.write_text("")
        project.make(f"PYTHON={python}", *goals, ready_python="", status=status)
        project.let_time_pass()
        return re.findall(r"-m venv|--editable \S+|-m pytest|-m sphinx|-m tools\.gallery", calls.read_text())

    return make


def test_each_figure_is_drawn_once_in_four_formats(first_build):
    root, run = first_build
    assert sorted(re.findall(r"tools\.draw (\S+)", run.stdout)) == sorted(LAG | ALONE)
    assert {path.name for path in root.glob("figures/other/*")} == {"alone.pdf", "alone.svg", "alone.csv", "alone.png"}


def test_warnings_are_printed(first_build):
    assert "warning: check failed: j is 0.375" in first_build[1].stderr


def test_a_second_run_has_nothing_to_do(project):
    project.make("--question", "figures")


@pytest.mark.parametrize(
    ("changed", "affected"),
    [
        ("specs/lag/child.yaml", {"lag/child"}),
        ("specs/lag/parent.yaml", LAG),
        ("specs/lag/_base.yaml", LAG),
        ("chartgen/models/library/first_term.py", LAG),
        ("chartgen/physics/first_term.py", LAG),
        ("chartgen/physics/parabolic.py", ALONE),
        ("chartgen/models/library/tabulated.txt", ALONE),
        ("chartgen/layout/page.py", LAG | ALONE),
        ("tools/draw.py", LAG | ALONE),
        ("constraints.txt", LAG | ALONE),
        ("chartgen/models/library/conduction.py", set()),
        ("chartgen/cli/__init__.py", set()),
        ("tests/test_nothing.py", set()),
        ("figures/groups.yaml", set()),
    ],
)
def test_a_change_redraws_only_what_it_affects(project, changed, affected):
    project.touch(changed)
    assert project.would_draw() == affected


@pytest.mark.parametrize(
    "deleted",
    [*(f"figures/lag/child.{suffix}" for suffix in ("pdf", "svg", "csv", "png")), "build/inputs/lag/child.mk"],
)
def test_a_deleted_output_is_redrawn(project, deleted):
    (project.root / deleted).unlink()
    assert project.would_draw() == {"lag/child"}


@pytest.mark.parametrize(
    ("goal", "drawn"),
    [
        ("lag", LAG),
        ("other", ALONE),
        *((f"figures/lag/child.{suffix}", {"lag/child"}) for suffix in ("pdf", "svg", "csv")),
    ],
)
def test_a_group_or_a_file_is_a_goal(project, goal, drawn):
    project.touch("constraints.txt")
    assert project.would_draw(goal) == drawn


def test_a_new_group_needs_no_edit(project):
    (project.root / "specs/fresh").mkdir()
    (project.root / "specs/fresh/one.yaml").write_text("extends: lag/child\n")
    assert project.would_draw("fresh") == project.would_draw() == {"fresh/one"}
    assert "fresh lag other" in project.make("help").stdout


def test_a_deleted_source_is_a_reason_to_redraw(project):
    (project.root / "chartgen/physics/parabolic.py").unlink()
    assert project.would_draw() == ALONE


def test_a_renamed_base_fails_until_its_spec_follows_and_then_gives_the_same_bytes(project):
    before = {path: path.read_bytes() for path in project.files("figures")}
    (project.root / "specs/lag/_base.yaml").rename(project.root / "specs/lag/_new name.yaml")
    assert 'cannot extend "_base.yaml"' in project.make("figures/lag/parent.pdf", status=2).stderr

    (project.root / "specs/lag/parent.yaml").write_text("extends: _new name.yaml\ntitle: Parent\n")
    project.make("figures/lag/parent.pdf")
    assert project.would_draw() == {"lag/child"}
    assert {path: path.read_bytes() for path in project.files("figures")} == before


def test_the_gallery_has_described_groups_first_and_forgets_a_deleted_spec(project):
    page = project.root / "figures/README.md"
    assert re.findall("^## (.*)", page.read_text("utf-8"), re.MULTILINE) == ["Listed first", "lag"]
    assert "- Figure 1: a photograph" in page.read_text("utf-8")
    (project.root / "specs/lag/child.yaml").unlink()
    project.make("figures")
    assert re.findall("<b>(.*)</b>", page.read_text("utf-8")) == ["Alone", "Parent"]


def test_the_atlas_is_bound_again_only_after_a_change(project):
    project.make("atlas")
    assert (project.root / "build/atlas.pdf").read_bytes().startswith(b"%PDF")
    project.let_time_pass()
    project.make("--question", "atlas")
    project.touch("specs/lag/_base.yaml")
    project.make("--question", "atlas", status=1)


def test_clean_keeps_what_is_committed(project):
    project.make("clean")
    assert not (project.root / "build").exists()
    kept = {path.relative_to(project.root / "figures").as_posix() for path in project.files("figures")}
    assert kept == {"README.md", "groups.yaml", *(f"{id_}.png" for id_ in LAG | ALONE)}


def test_the_environment_grows_as_needed_and_follows_the_pins(project, make_with_fake_python):
    assert make_with_fake_python("figures") == ["-m venv", "--editable ."]
    assert make_with_fake_python("test") == ["--editable .[test]", "-m pytest"]
    assert make_with_fake_python("test") == ["-m pytest"]
    project.touch("constraints.txt")
    assert make_with_fake_python("test") == ["--editable .", "--editable .[test]", "-m pytest"]


def test_the_site_installs_its_own_packages(make_with_fake_python):
    assert make_with_fake_python("site") == ["-m venv", "--editable .", "--editable .[docs]", "-m sphinx"]


def test_a_half_made_environment_is_made_again(project, make_with_fake_python):
    (project.root / "offline").touch()
    make_with_fake_python("figures", status=2)
    (project.root / "offline").unlink()
    assert make_with_fake_python("figures") == ["-m venv", "--editable ."]
    (project.root / ".venv/bin/python").unlink()
    assert make_with_fake_python("figures") == ["-m venv", "--editable ."]


def test_two_goals_at_once_make_one_environment_and_test_last(project, make_with_fake_python):
    project.touch("figures/groups.yaml")
    first, second, *either_order, last = make_with_fake_python("JOBS=4", "test", "figures")
    assert (first, second, last) == ("-m venv", "--editable .", "-m pytest")
    assert sorted(either_order) == ["--editable .[test]", "-m tools.gallery"]
