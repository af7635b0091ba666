"""The wheel works away from the checkout, and the pins cover all that make installs."""

import os
import subprocess
import sys
import tomllib
import zipfile
from importlib import metadata
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from pypdf import PdfReader

from chartgen.spec.builtins import builtins

ROOT = Path(__file__).parents[1]
# What pip's launcher does, and a proof that no editable install of the checkout answered.
LAUNCHER = """
import os, chartgen
from importlib.metadata import distributions
site = os.environ["PYTHONPATH"]
assert chartgen.__file__.startswith(site), chartgen.__file__
(wheel,) = distributions(path=[site])
wheel.entry_points["chartgen"].load()()
"""


@pytest.fixture(scope="module")
def unpacked(tmp_path_factory):
    dist, site = tmp_path_factory.mktemp("dist"), tmp_path_factory.mktemp("site")
    subprocess.run([sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", dist], cwd=ROOT, check=True)
    (wheel,) = dist.glob("*.whl")
    with zipfile.ZipFile(wheel) as archive:
        archive.extractall(site)
    return site


@pytest.fixture
def installed_chartgen(unpacked, tmp_path):
    def run(*arguments):
        environment = os.environ | {"PYTHONPATH": str(unpacked), "PYTHONUTF8": "1"}
        command = [sys.executable, "-c", LAUNCHER, *arguments]
        return subprocess.check_output(command, cwd=tmp_path, env=environment, encoding="utf-8")

    return run


def test_the_wheel_lists_every_built_in(installed_chartgen):
    assert [line.split()[0] for line in installed_chartgen("list").splitlines()] == list(builtins())


def test_the_wheel_renders_a_built_in_that_extends_a_base(installed_chartgen, tmp_path):
    source = builtins()["pflug/fig03"]
    installed_chartgen("render", source.name)
    assert source.title() in PdfReader(tmp_path / f"{source.name}.pdf").pages[0].extract_text()
    assert (tmp_path / f"{source.name}.svg").is_file()


def test_the_wheel_holds_only_the_package(unpacked):
    assert [path.name for path in unpacked.iterdir() if path.suffix != ".dist-info"] == ["chartgen"]
    assert (unpacked / "chartgen" / "py.typed").is_file()
    catalogs = {path.name for path in (unpacked / "chartgen" / "language" / "catalogs").iterdir()}
    assert catalogs == {"chartgen.pot", "es.po", "de.po", "fr.po", "pt.po"}
    assert (unpacked / "chartgen" / "studio" / "static" / "index.html").is_file()
    pictures = unpacked / "chartgen" / "_figures"
    assert {path.suffix for path in pictures.rglob("*.*")} == {".png", ".yaml"}
    assert all((pictures / f"{name}.png").is_file() for name in builtins())


@pytest.mark.skipif(sys.platform == "win32", reason="the pins are for the systems that run make")
def test_every_dependency_is_pinned_to_a_version_that_is_allowed():
    lines = (ROOT / "constraints.txt").read_text(encoding="utf-8").splitlines()
    pairs = (line.split("==") for line in lines if not line.startswith("#"))
    pins = {canonicalize_name(name): version for name, version in pairs}
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # The tests run without the packages of the site, so what those need in turn cannot be followed.
    for needed in map(Requirement, project["optional-dependencies"]["docs"]):
        assert pins[canonicalize_name(needed.name)] in needed.specifier
    pending, seen = {*project["dependencies"], *project["optional-dependencies"]["test"]}, set()
    while pending:
        seen.add(text := pending.pop())
        needed = Requirement(text)
        if needed.marker is None or needed.marker.evaluate({"extra": ""}):
            assert canonicalize_name(needed.name) in pins
            assert pins[canonicalize_name(needed.name)] in needed.specifier, text
            pending |= set(metadata.requires(needed.name) or []) - seen
