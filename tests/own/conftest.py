"""Fixtures for specs with a model of their own."""

import csv
import io
import json
from pathlib import Path
from textwrap import dedent

import numpy as np
import pytest

from chartgen.publish.pipeline import compose, encode
from chartgen.spec.load import load_spec


@pytest.fixture
def spec_of(workdir):
    def write(text):
        Path("own.yaml").write_text("chartgen: 1\n" + dedent(text).lstrip("\n"), encoding="utf-8")
        return Path("own.yaml")

    return write


@pytest.fixture
def equations(spec_of):
    """A spec whose first equation starts at line 4, column 7."""

    def write(*lines, variables="{}", rest=""):
        listed = "".join(f"    - {line}\n" for line in lines)
        return spec_of(f"model:\n  equations:\n{listed}  variables: {variables}\n{rest}")

    return write


@pytest.fixture
def solved(run_cli):
    def solve(spec, find, *given):
        result = run_cli("solve", spec, *given, "--find", find, "--json")
        assert result.exit_code == 0, result.stderr
        return next(iter(json.loads(result.stdout).values()))["value"]

    return solve


@pytest.fixture
def error_of(run_cli):
    def error(*arguments):
        result = run_cli(*arguments)
        assert result.exit_code == 2, result.output
        return result.stderr

    return error


@pytest.fixture
def drawn():
    """The columns of a sheet's CSV."""

    def columns(path):
        text = encode(compose(load_spec(path)).sheet, ["csv"])["csv"].decode()
        rows = list(csv.DictReader(io.StringIO(text)))
        return {name.split(" [")[0]: np.array([float(row[name] or "nan") for row in rows]) for name in rows[0]}

    return columns
