import doctest
import re
from pathlib import Path

import pytest

from chartgen.publish.batch import DONE, check
from chartgen.spec.builtins import Source

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(language):
    return [
        pytest.param(block, id=f"{page.stem}-{count}")
        for page in PAGES
        for count, block in enumerate(re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.S))
    ]


@pytest.mark.parametrize("spec", blocks("yaml"))
def test_specs_in_the_manual_pass_the_check(spec, tmp_path):
    (tmp_path / "spec.yaml").write_text(spec, encoding="utf-8")
    report = check(Source(tmp_path / "spec.yaml", "spec"))
    assert (report.status, list(report.messages)) == (DONE, [])


@pytest.mark.parametrize("code", blocks("python"))
def test_python_in_the_manual_prints_what_it_says(code):
    result = doctest.DocTestRunner().run(doctest.DocTestParser().get_doctest(code, {}, "manual", None, 0))
    assert result.attempted
    assert not result.failed
