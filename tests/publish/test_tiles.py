"""Tiles, read back from the PDF and put together by their marks, as a person would."""

import re
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pytest
from click.testing import CliRunner
from pypdf import PdfReader
from pypdf.generic import ContentStream
from scipy.spatial import KDTree

from chartgen.cli import main

ROOT = Path(__file__).parents[2]
MM = 25.4 / 72


def paths_of(stream, resources, reader, matrix=None, clip=None):
    """Every path, in mm on the page, with the corners of the rectangle that clips it."""
    matrix, stack, path = np.diag([MM, MM, 1]) if matrix is None else matrix, [], []
    for operands, operator in ContentStream(stream, reader).operations:
        if operator == b"q":
            stack.append((matrix, clip))
        elif operator == b"Q":
            matrix, clip = stack.pop()
        elif operator == b"cm":
            matrix = np.column_stack([np.array(operands, float).reshape(3, 2), [0, 0, 1]]) @ matrix
        elif operator == b"re":
            x, y, width, height = map(float, operands)
            rectangle = ([[x, y, 1], [x + width, y + height, 1]] @ matrix)[:, :2]
        elif operator == b"W":
            clip = rectangle
        elif operator == b"Do":
            form = resources["/XObject"][operands[0]]
            yield from paths_of(form, form["/Resources"], reader, matrix, clip)
        if path and operator != b"l":
            yield (np.array(path, float) @ matrix)[:, :2], clip
            path = []
        if operator in (b"m", b"l"):
            path.append([*operands, 1])


@dataclass
class Tile:
    size: np.ndarray
    window: np.ndarray
    chart: np.ndarray  # all of the sheet's points, whether they show or not
    marks: np.ndarray
    circles: np.ndarray
    text: str

    @classmethod
    def read(cls, page):
        paths = list(paths_of(page["/Contents"], page["/Resources"], page.pdf))
        marks = [path for path, clip in paths if clip is None]
        circles = [(path.min(axis=0) + path.max(axis=0)) / 2 for path in marks if len(path) > 12]
        chart = np.concatenate([path for path, clip in paths if clip is not None])
        window = next(clip for _, clip in paths if clip is not None)
        size = np.array(page.mediabox[2:], float) * MM
        return cls(size, window, chart, np.concatenate(marks), np.array(circles), page.extract_text())

    def pair(self, axis, last):
        """The two circles of one seam: beyond the chart, and at its first or last end along `axis`."""
        across = self.circles[:, 1 - axis]
        beyond = self.circles[(across < self.window[0, 1 - axis]) | (across > self.window[1, 1 - axis])]
        pair = beyond[(beyond[:, axis] > self.window[:, axis].mean()) == last]
        assert len(pair) == 2
        return pair[pair[:, 1 - axis].argsort()]


@pytest.fixture(scope="module", params=[("A1", "A4", 15, (210, 297)), ("A3", "Letter", 4, (279.4, 215.9))], ids=str)
def printed(request, tmp_path_factory):
    paper, tile, count, size = request.param
    folder = tmp_path_factory.mktemp("tiles")
    options = ["--theme", "print", "--paper", paper, "--tile", tile, "-f", "pdf", "-o", str(folder)]
    assert CliRunner().invoke(main, ["render", str(ROOT / "examples/chiller.yaml"), *options]).exit_code == 0
    tiles = {}
    for page in map(Tile.read, PdfReader(folder / "chiller-tiles.pdf").pages):
        row, column = map(int, re.search(r"Row (\d+) of \d+, column (\d+)", page.text).groups())
        tiles[row - 1, column - 1] = page
        assert page.size == pytest.approx(size, abs=0.01)
    assert len(tiles) == count
    return folder, tiles


def assembled(tiles):
    """How far each page is moved so that its circles lie on those of both its earlier neighbors."""
    moves = {}
    for (row, column), tile in sorted(tiles.items()):
        found = []
        for other, axis, last in (((row, column - 1), 0, True), ((row - 1, column), 1, False)):
            if other in tiles:
                found += list(moves[other] + tiles[other].pair(axis, last) - tile.pair(axis, not last))
        moves[row, column] = found[0] if found else np.zeros(2)
        assert np.ptp(found or [0], axis=0).max() < 0.01
    return moves


def test_tiles_joined_by_their_marks_are_the_whole_sheet_within_a_tenth_of_a_millimeter(printed):
    folder, tiles = printed
    (page,) = PdfReader(folder / "chiller.pdf").pages
    size = np.array(page.mediabox[2:], float) * MM
    sheet = np.concatenate([path for path, _ in paths_of(page["/Contents"], page["/Resources"], page.pdf)])
    moves = assembled(tiles)
    windows = np.array([tile.window + moves[place] for place, tile in tiles.items()])
    corner = windows[:, 0].min(axis=0)
    for place, tile in tiles.items():
        assert np.abs(tile.chart + moves[place] - corner - sheet).max() < 0.1

    assert windows[:, 1].max(axis=0) - corner == pytest.approx(size, abs=0.1)
    # Each spot still shows if every page loses 4 mm all round, so neighbors overlap by twice that.
    spots = np.stack(np.meshgrid(*(np.arange(4.5, side - 4.5) for side in size)), axis=-1).reshape(-1, 2) + corner
    shown = sum(((spots > low + 4) & (spots < high - 4)).all(axis=1) for low, high in windows)
    assert shown.min() >= 1


def test_everything_is_printable_and_no_mark_lies_on_the_chart(printed):
    for tile in printed[1].values():
        ink = np.concatenate([tile.marks, tile.window])
        assert min(ink.min(), (tile.size - ink).min()) > 6.35
        assert not ((tile.marks > tile.window[0] + 0.01) & (tile.marks < tile.window[1] - 0.01)).all(axis=1).any()
        assert KDTree(tile.circles).query(tile.circles, k=2)[0][:, 1].min() > 5


def test_each_page_says_where_it_belongs_and_how_to_print(printed):
    tiles = printed[1]
    rows, columns = np.max(list(tiles), axis=0) + 1
    for (row, column), tile in tiles.items():
        assert f"{'ABCDE'[row]}{column + 1}" in tile.text
        assert f"Row {row + 1} of {rows}, column {column + 1} of {columns}" in tile.text
        assert "Print at 100 %" in tile.text


def test_the_sheet_is_stored_once_and_as_vectors(printed):
    tiled, whole = printed[0] / "chiller-tiles.pdf", printed[0] / "chiller.pdf"
    assert tiled.stat().st_size < whole.stat().st_size + 90_000
    assert not re.search(rb"/Subtype\s*/(Image|Type3)", tiled.read_bytes())


def test_tiles_are_the_same_bytes_whatever_else_is_written(run_cli, write_spec, files_in):
    path = write_spec(add="page: {size: A5}")
    run_cli("render", path, "--tile", "A4", "-o", "one")
    run_cli("render", path, "--tile", "a4", "-o", "two", "-f", "csv")
    assert files_in("two") == ["a-tiles.pdf", "a.csv"]
    assert Path("one/a-tiles.pdf").read_bytes() == Path("two/a-tiles.pdf").read_bytes()


def test_too_many_tiles_are_refused_before_anything_is_computed(write_spec, files_in):
    path = write_spec(add="page: {size: 5 x 5 m}").resolve()
    command = [sys.executable, "-X", "importtime", "-m", "chartgen", "render", path, "--tile", "A4", "-o", path.parent]
    run = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (run.returncode, files_in(".")) == (2, ["a.yaml"])
    assert re.search(r"a\.yaml:9:14: this paper needs \d+ tiles, over the limit of 400", run.stderr)
    assert not re.search(r"matplotlib|pypdf|chartgen\.scene", run.stderr)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["A-Tiles.yaml", "--tile", "A4"], "would both be written as A-Tiles"),
        (["--tile", "A9"], "--tile: unknown paper"),
    ],
)
def test_bad_requests_write_nothing(run_cli, write_spec, files_in, arguments, message):
    write_spec("A-Tiles.yaml")
    result = run_cli("render", write_spec(), *arguments, "-o", "out")
    assert (result.exit_code, files_in("out")) == (2, [])
    assert message in result.stderr


def test_the_sheet_is_not_written_without_its_tiles(run_cli, write_spec, files_in):
    Path("a-tiles.pdf").mkdir()
    result = run_cli("render", write_spec(), "--tile", "A3", "-f", "pdf")
    assert (result.exit_code, files_in(".")) == (2, ["a.yaml"])
