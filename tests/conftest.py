"""Fixtures for the tests that use chartgen as a user does."""

from pathlib import Path

import pytest
from click.testing import CliRunner

from chartgen.cli import main
from chartgen.errors import SpecError
from chartgen.spec.load import load_spec
from tools.browser import find_browser, running_browser

SMALL_SPEC = """\
chartgen: 1
title: Small
model: conduction
given: {shape: slab, position: center}
x: {var: fo, range: [0, 2]}
y: {var: theta, range: [0, 1]}
layers:
  - curves: {var: bi, values: [1, 5]}
"""


@pytest.fixture
def workdir(tmp_path, monkeypatch):
    """An empty current folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def small_spec():
    """The text of a valid spec of eight lines."""
    return SMALL_SPEC


@pytest.fixture
def write_spec(workdir):
    """Write the small spec, or another text, with parts replaced and lines added."""

    def write(name="a.yaml", *, text=SMALL_SPEC, swap=None, add=""):
        for old, new in (swap or {}).items():
            assert old in text
            text = text.replace(old, new, 1)
        path = Path(name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes((text + add).encode())
        return path

    return write


@pytest.fixture
def refusal():
    """The lines of the error with which a spec is refused."""

    def lines(source):
        with pytest.raises(SpecError) as caught:
            load_spec(source)
        return str(caught.value).splitlines()

    return lines


@pytest.fixture
def run_cli(workdir):
    return lambda *arguments: CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture
def files_in():
    """The files below a folder, hidden ones too, by their relative paths."""

    def listed(folder):
        return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())

    return listed


@pytest.fixture(scope="session")
def browser():
    """Tests that use it belong to the xdist group "browser", so that only one is started."""
    if not find_browser():
        pytest.skip("there is no Chromium, so the studio and the phone sheet are not tested in a browser")
    with running_browser() as running:
        yield running
