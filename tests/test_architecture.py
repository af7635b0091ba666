"""The one-way flow from stage to stage, and the imports that fast paths must not pay for."""

import ast
import subprocess
import sys
from functools import cache
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest

from chartgen.spec.builtins import builtins

ROOT = Path(__file__).parents[1]
PACKAGE = ROOT / "chartgen"
STAGES = [
    "errors",
    "activity",
    "tex",
    "markup",
    "text_file",
    "language",
    "physics",
    "simulation",
    "papers",
    "units",
    "logs",
    "models",
    "spec",
    "completion",
    "verify",
    "fitting",
    "scene",
    "layout",
    "render",
    "publish",
    "studio",
    "api",
    "cli",
]
ORDER = [*STAGES, "__init__", "__main__"]


def stage_of(path):
    return path.relative_to(PACKAGE).parts[0].removesuffix(".py")


def imported_names(code, package, *, with_type_checking=True):
    """The absolute, dotted name of everything that the code imports, at any depth."""
    names, pending = set(), [ast.parse(code)]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.Import):
            names |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            module = resolve_name("." * node.level + (node.module or ""), package)
            names |= {f"{module}.{alias.name}" for alias in node.names}
        elif isinstance(node, ast.If) and not with_type_checking and ast.unparse(node.test) == "TYPE_CHECKING":
            pending += node.orelse
        else:
            pending += ast.iter_child_nodes(node)
    return names


@cache
def imports(**options):
    """A (file, imported name split at its dots) for every import in the package."""
    return [
        (path, name.split("."))
        for path in sorted(PACKAGE.rglob("*.py"))
        for name in imported_names(path.read_bytes(), ".".join(path.relative_to(ROOT).parent.parts), **options)
    ]


def modules_loaded_by(*arguments):
    script = (
        "import atexit, sys; from chartgen.cli import main;"
        "atexit.register(lambda: print(*sys.modules, file=sys.stderr)); main()"
    )
    run = subprocess.run([sys.executable, "-c", script, *arguments], cwd=ROOT, capture_output=True, text=True)
    assert run.returncode == 0, run.stderr
    return set(run.stderr.split())


def test_the_scan_finds_relative_nested_and_typing_imports():
    code = "from .. import cli\ndef f():\n from .a import b\nif TYPE_CHECKING:\n import c.d\nelse:\n import e"
    at_run_time = {"chartgen.cli", "chartgen.spec.a.b", "e"}
    assert imported_names(code, "chartgen.spec") == at_run_time | {"c.d"}
    assert imported_names(code, "chartgen.spec", with_type_checking=False) == at_run_time


def test_every_stage_has_a_place_in_the_order():
    assert {stage_of(path) for path in PACKAGE.rglob("*.py")} == set(ORDER)


def test_a_stage_imports_only_from_those_before_it():
    backward = []
    for path, name in imports():
        if name[0] == "chartgen":
            stage = name[1] if name[1:] and name[1] in ORDER else "__init__"
            if ORDER.index(stage) > ORDER.index(stage_of(path)):
                backward.append((path, name))
    assert backward == []


def test_no_modules_import_each_other_in_a_circle():
    def name_of(path):
        return ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")

    needs = {name_of(path): set() for path in PACKAGE.rglob("*.py")}
    for path, name in imports():
        module = ".".join(name) if ".".join(name) in needs else ".".join(name[:-1])
        if module in needs:
            needs[name_of(path)].add(module)
    assert "chartgen.errors" in needs["chartgen.api"]
    TopologicalSorter(needs).prepare()  # raises CycleError, which lists the circle


def test_physics_imports_only_numpy_scipy_and_the_standard_library():
    outside = {
        name[0] for path, name in imports() if stage_of(path) == "physics" and name[:2] != ["chartgen", "physics"]
    }
    assert outside - sys.stdlib_module_names == {"numpy", "scipy"}


def test_only_the_models_of_their_figures_import_the_papers_methods():
    users = {path.relative_to(PACKAGE).parts for path, name in imports() if name[:2] == ["chartgen", "papers"]}
    outside = [parts for parts in users if parts[0] != "papers"]
    assert outside
    assert all(parts[:2] == ("models", "library") and "product" not in parts[2] for parts in outside)


def test_only_render_imports_matplotlib():
    users = {stage_of(path) for path, name in imports(with_type_checking=False) if name[0] == "matplotlib"}
    assert users == {"render"}


def test_no_source_file_names_a_figure():
    sources = {path: path.read_text(encoding="utf-8") for path in [*PACKAGE.rglob("*.py"), *ROOT.glob("tools/*.py")]}
    assert [(path, id_) for id_ in builtins() for path, text in sources.items() if id_ in text] == []


def test_a_dimensionless_chart_loads_neither_scipy_optimize_nor_pint_nor_babel(tmp_path):
    # A cylinder needs scipy.special, which must not bring the rest along.
    loaded = modules_loaded_by("render", "heisler/cylinder-heat", "-o", tmp_path)
    assert {"pypdf", "scipy.special"} <= loaded
    assert not loaded & {"matplotlib", "fontTools.subset"}
    assert not loaded & {"scipy.optimize", "pint", "babel", "segno", "resvg_py", "chartgen.render.logo"}


@pytest.mark.parametrize("command", ["--help", "list"])
def test_quick_commands_load_neither_numpy_nor_matplotlib(command):
    loaded = modules_loaded_by(command)
    assert "click" in loaded
    assert not loaded & {"numpy", "matplotlib"}


def test_the_binder_uses_nothing_private_of_pypdf():
    """Any release of pypdf may drop a private name."""
    tree = ast.parse((PACKAGE / "publish" / "binder.py").read_bytes())
    used = [node for node in ast.walk(tree) if isinstance(node, ast.Attribute) and ast.unparse(node.value) != "self"]
    assert used
    assert [ast.unparse(node) for node in used if node.attr.startswith("_")] == []
