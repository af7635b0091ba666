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


DECAY = {
    "chartgen": 1,
    "model": "conduction",
    "given": {"shape": "sphere"},
    "x": {"var": "fo", "range": [0.5, 1]},
    "y": {"var": "theta", "range": [0.01, 1], "scale": "log"},
    "layers": [{"curves": {"var": "bi", "values": [1, 2]}}],
}


def test_plot_draws_curves_and_labels_in_data_coordinates_beneath_the_users_own():
    ax = Figure().add_subplot()
    chartgen.plot(DECAY, ax)
    fo, theta = ax.lines[0].get_data()
    assert theta == pytest.approx(4 / np.pi * np.exp(-(np.pi**2) / 4 * fo), rel=1e-4)  # the first term, at Bi = 1
    (label,) = (text for text in ax.texts if text.get_text() == "1")
    x, y = label.get_position()
    assert y == pytest.approx(4 / np.pi * np.exp(-(np.pi**2) / 4 * x), rel=0.2)
    assert (ax.get_yscale(), label.get_transform()) == ("log", ax.transData)
    assert max(artist.get_zorder() for artist in (*ax.lines, *ax.texts)) < ax.scatter([0.7], [0.1]).get_zorder()


@pytest.mark.parametrize("figure_id", ["heisler/slab-center", "pflug/fig06", "own/moody"])
def test_what_plot_draws_can_be_saved(figure_id):
    figure, buffer = Figure(figsize=(10, 7)), io.BytesIO()
    assert chartgen.plot(figure_id, figure.add_subplot()).texts
    figure.savefig(buffer, format="png")
    assert buffer.getvalue().startswith(b"\x89PNG")


def test_plot_takes_one_chart():
    with pytest.raises(ValueError, match="use `figure`"):
        chartgen.plot("nomograms/slab-center", Figure().add_subplot())


def test_a_figure_shows_itself_in_a_notebook():
    assert chartgen.figure(DECAY)._repr_png_().startswith(b"\x89PNG")


def test_arrays_broadcast_and_may_hold_words():
    found = chartgen.solve("conduction", "theta", shape=["slab", "sphere"], bi=np.array([[1], [2]]), fo=0.4)
    assert found == pytest.approx(np.array([chartgen.theta(shape, [1, 2], 0.4) for shape in ("slab", "sphere")]).T)


def test_an_array_has_nan_and_a_warning_where_there_is_no_answer():
    with pytest.warns(UserWarning, match="1 of the answers are NaN, as at temperature = 1 °C"):
        found = chartgen.solve(
            "cooling-line", "time:min", f="60 min", j=1, initial="102 C", medium="2 C", temperature=["12 C", "1 C"]
        )
    assert found == pytest.approx([60, np.nan], nan_ok=True)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"bi": [1, 2], "fo": [1, 2, 3]}, "do not broadcast"),
        ({"bi": [1, -2], "fo": 1}, "bi must be"),
        ({"bi": [], "fo": 1}, "empty array"),
    ],
)
def test_bad_arrays(given, message):
    with pytest.raises(ValueError, match=message):
        chartgen.solve("conduction", "theta", shape="slab", **given)
