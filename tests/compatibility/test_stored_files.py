"""Files other than hand-written specs that users keep, and the outputs that their scripts pick up."""

import re
import shutil
import urllib.request
from pathlib import Path

import pytest
from pypdf import PdfReader
from pytest import approx

import chartgen
from tools.browser import running_studio

STORED = Path(__file__).parent / "stored"


def text_of(pdf):
    return " ".join(PdfReader(pdf).pages[0].extract_text().split())


def test_the_spec_that_fit_wrote(run_cli):
    """The log was that of a lump with h = 30 W/(m² K)."""
    assert run_cli("render", STORED / "lump-chart.yaml", "-f", "pdf,txt").exit_code == 0
    assert Path("lump-chart.txt").read_text(encoding="utf-8").strip()
    question = {"thickness": "10 mm", "medium": "2 C"}
    assert chartgen.solve(STORED / "lump-chart.yaml", "f", **question) == approx(600 * 2.3026, rel=0.01)


def test_a_users_catalog(run_cli):
    shutil.copy(STORED / "dutch.po", "dutch.po")
    Path("sheet.yaml").write_text(f"extends: '{STORED / 'lump-chart.yaml'}'\npage: {{language: dutch.po}}\n")
    assert run_cli("render", "sheet.yaml", "-f", "pdf").exit_code == 0
    assert all(words in text_of("sheet.pdf") for words in ("Zo leest u", "Geldt alleen", "Voorbeeld:"))


@pytest.mark.parametrize("code", ["es", "de", "fr", "pt"])
def test_a_built_in_language(run_cli, code):
    assert run_cli("render", Path(__file__).parent / "specs" / "table.yaml", "--language", code).exit_code == 0
    assert "1,5" in text_of("table.pdf")


def test_a_table_as_a_model():
    model = {"data": str(STORED / "trials.csv"), "answer": "volume"}
    assert chartgen.solve(model, "volume", side="1.5 m", depth="2 m") == approx(3, rel=0.01)


def test_the_studio_prints_its_whole_address(tmp_path):
    with running_studio(tmp_path) as address:
        assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\S*", address)
        browser = urllib.request.build_opener(urllib.request.ProxyHandler({}), urllib.request.HTTPCookieProcessor())
        with browser.open(address) as page:
            assert b"<html" in page.read()
