"""`chartgen.figure`."""

import io
import subprocess
import sys

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from pypdf import PdfReader

import chartgen

SPEC = {
    "chartgen": 1,
    "title": "Small",
    "model": "conduction",
    "given": {"shape": "slab", "position": 0},
    "x": {"var": "fo", "range": (0, 2.0), "reverse": False},
    "y": {"var": "theta", "range": range(2)},
    "layers": [{"curves": {"var": "bi", "values": np.array([1, 5])}}],
}


def pdf_of(figure):
    figure.savefig(buffer := io.BytesIO(), format="pdf", metadata={"CreationDate": None})
    return buffer.getvalue()


def test_an_id_gives_an_a4_figure():
    figure = chartgen.figure("doornbos/fig05")
    assert isinstance(figure, Figure)
    assert figure.get_size_inches() * 25.4 == pytest.approx([297, 210])
    assert "The generalized j of a slab" in PdfReader(io.BytesIO(pdf_of(figure))).pages[0].extract_text()


def test_a_path_a_string_and_a_dict_give_the_same_figure(write_spec):
    path = write_spec()
    assert pdf_of(chartgen.figure(path)) == pdf_of(chartgen.figure(str(path))) == pdf_of(chartgen.figure(SPEC))


def test_drawing_and_saving_leave_the_users_settings():
    with matplotlib.rc_context({"font.size": 31, "pdf.fonttype": 3}):
        before = dict(dict.items(matplotlib.rcParams))  # reading `backend` the usual way would choose one
        pdf_of(chartgen.figure(SPEC))
        assert dict(dict.items(matplotlib.rcParams)) == before


def test_the_first_use_changes_no_global_state():
    script = """
import sys, matplotlib
from matplotlib.font_manager import fontManager
state = lambda: (list(dict.items(matplotlib.rcParams)), len(fontManager.ttflist))
before = state()
import chartgen
chartgen.figure("doornbos/fig05")
print(state() == before, "matplotlib.pyplot" in sys.modules)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "False"]


@pytest.mark.parametrize(
    ("spec", "words"),
    [
        (None, "not NoneType"),
        ("heisler", "stands for 12 specs"),
        ("lost.yaml", "no such file"),
        (SPEC | {"Title": "Again"}, '"title" is set twice'),
        (SPEC | {"given": {"position": float("nan")}}, "given.position: "),
        (SPEC | {"x": {"var": "fo", "range": [0, True]}}, r"x\.range\.1: fo: expected a number"),
    ],
)
def test_bad_input_is_a_value_error(spec, words):
    with pytest.raises(ValueError, match=words):
        chartgen.figure(spec)


def test_what_is_not_drawn_gives_a_warning_at_the_callers_line():
    outside = {"markers": {"points": [{"at": {"fo": 9, "theta": 0.5}}]}}
    with pytest.warns(UserWarning, match="outside the axes") as caught:
        chartgen.figure(SPEC | {"layers": [*SPEC["layers"], outside]})
    assert caught[0].filename == __file__
