"""`render --watch`. A script takes the place of the pause between two looks, so nothing here depends on a clock."""

import signal
from pathlib import Path

import pytest

from chartgen.cli import watching
from chartgen.publish import batch
from chartgen.publish.signals import Stopped
from chartgen.publish.watch import PATIENCE


def looks(count=PATIENCE + 1):
    yield from range(count)


@pytest.fixture
def watch(run_cli, monkeypatch):
    """Each `yield` of the script lets the command look once. Its end is a Ctrl-C."""

    def run(script, *specs):
        def pause(_):
            if next(script, "end") == "end":
                raise Stopped(signal.SIGINT)

        monkeypatch.setattr(watching, "sleep", pause)
        result = run_cli("render", *specs, "--watch", "-f", "csv", "-j1")
        assert result.exit_code == 0
        return result

    return run


@pytest.fixture
def drawn(monkeypatch):
    """Nothing is drawn; this gives the names that would have been, since it was last asked."""
    names = []
    monkeypatch.setattr(batch.Render, "__call__", lambda _, source: names.append(source.name) or batch.Report(0))
    return lambda: [names.pop(0) for _ in list(names)]


def test_a_broken_spec_keeps_the_last_good_file_until_it_is_mended(watch, write_spec):
    def script():
        good = Path("a.csv").read_text()
        write_spec(swap={"slab": "slabb"})
        yield from looks()
        assert Path("a.csv").read_text() == good
        write_spec(swap={"slab": "sphere"})
        yield from looks()
        assert Path("a.csv").read_text() != good

    result = watch(script(), write_spec())
    assert (result.stdout, result.stderr.count("a.yaml:4:16: ")) == ("a.csv\na.csv\n", 1)


def test_only_the_specs_that_use_a_saved_file_are_drawn(watch, write_spec, drawn):
    write_spec("s/a.yaml", text="extends: _base.yaml"), write_spec("s/b.yaml", text="extends: heisler/slab-center")
    write_spec("s/_base.yaml", text="extends: ../common/_root.yaml")

    def script():
        assert drawn() == ["a", "b"]
        for name, text, expected in [
            ("s/notes.txt", "words", []),
            ("common/_root.yaml", "page: {font: own.ttc#Family}", ["a"]),  # a base that was missing
            ("common/own.ttc", "a font", ["a"]),
            ("s/_base.yaml", "broken: [", ["a"]),
            ("s/_base.yaml", "extends: a.yaml", ["a"]),
            ("s/b.yaml", "title: B", ["b"]),
            ("s/more/c.yaml", "title: C", ["more/c"]),
        ]:
            write_spec(name, text=text)
            yield from looks()
            assert drawn() == expected, name

    watch(script(), "s")


def test_a_save_in_steps_is_drawn_once_and_without_complaint(watch, write_spec, drawn):
    def script():
        drawn()
        Path("a.yaml").rename("a.yaml~")
        yield from looks(3)
        write_spec(text="")
        yield from looks(3)
        write_spec(text="chartgen: 1\nmod")
        yield
        write_spec("new.tmp").replace("a.yaml")
        yield from looks()
        assert drawn() == ["a"]

    assert watch(script(), write_spec()).stderr == "watching for changes; Ctrl-C ends\n"


def test_a_save_during_the_drawing_is_not_missed(watch, write_spec, monkeypatch):
    def draw(_, source):
        text = source.path.read_text()
        if text == "first":
            source.path.write_text("second")
        return batch.Report(0, [text])

    monkeypatch.setattr(batch.Render, "__call__", draw)
    assert watch(looks(), write_spec(text="first")).stdout == "first\nsecond\n"


def test_a_lasting_error_is_said_once_and_stops_no_other_spec(watch, write_spec, drawn):
    def script():
        drawn()
        Path("a.yaml").unlink()
        write_spec("s/b.yaml"), write_spec("s/b.yml"), write_spec("s/c.yaml")
        yield from looks(3 * PATIENCE)
        assert drawn() == ["c"]

    Path("s").mkdir()
    errors = watch(script(), write_spec(), "s").stderr
    assert [errors.count(words) for words in ("no such file", "would both be written", "holds no spec")] == [1, 1, 1]


def test_a_mistyped_name_is_not_watched(run_cli):
    result = run_cli("render", "lost.yaml", "--watch")
    assert (result.exit_code, result.stderr) == (2, "lost.yaml: there is no such file\n")
