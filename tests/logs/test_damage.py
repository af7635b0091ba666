"""Whatever is done to a file, the readers give a sound result or an InputError, and do so in good time."""

import random
from pathlib import Path

import numpy as np
import pytest

from chartgen.errors import InputError
from chartgen.logs import headings
from chartgen.logs.log import Options
from chartgen.logs.number_table import read_number_table
from chartgen.logs.read import read, read_probes

pytestmark = pytest.mark.filterwarnings("error")

TEXTS = [path.read_text("utf-8", "replace") for path in sorted(Path(__file__).with_name("files").iterdir())]
TEXTS += ["0,20.5\n60,10\n120,5\n", "x (m),y (s)\n1,2\n3,4\n", "name;x;y\nMin;1;2\nb;3;4\n"]
SCRAPS = ["", "\n" * 60, ",", ";", '"', "Total,", "1e99", "9" * 30, "°F", "12:00", "Time", ",21" * 40]


@pytest.fixture
def saved(tmp_path):
    def save(text):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        return tmp_path / "log.csv"

    return save


def damaged(seed):
    rng = random.Random(seed)
    text = rng.choice(TEXTS)
    for _ in range(rng.randint(1, 3)):
        place = rng.choice([len(text), rng.randint(0, len(text))])
        text = text[:place] + rng.choice(SCRAPS) + text[place + rng.choice([0, 3, 10_000]) :]
    return text


def test_a_damaged_file_is_read_or_refused(saved):
    for seed in range(150):
        path = saved(damaged(seed))
        try:
            logs = read_probes(path, Options(unit="C", time_unit="s", every_probe=True), [])
        except InputError:
            logs = []
        for log in logs:
            assert np.isfinite([log.time, log.temperature]).all(), seed
            assert (np.diff(log.time) >= 0).all(), seed
        try:
            table = read_number_table(path)
        except InputError:
            continue
        assert len(table.lines) > 0, seed


@pytest.mark.parametrize("foot", ["", "time,core temp\n"])
def test_many_empty_lines_may_end_a_log_without_headings(saved, foot):
    path = saved("0,20.5\n60,10\n120,5\n" + foot + "\n" * 200)
    assert read(path, Options(unit="C", time_unit="s")).temperature.tolist() == [20.5, 10, 5]


def test_a_table_of_summaries_has_no_rows(saved):
    with pytest.raises(InputError, match=r"log\.csv"):
        read_number_table(saved("name,x,y\nMin,1,2\nMax,3,4\n"))


@pytest.mark.parametrize("heading", ["Probe {} (°C)", "Probe {}"])
def test_the_work_grows_only_in_proportion_to_the_number_of_probes(saved, monkeypatch, heading):
    calls = []

    def counted(function):
        def wrapper(*arguments):
            calls.append(function)
            return function(*arguments)

        return wrapper

    for name in ("says", "scales", "is_unit"):
        monkeypatch.setattr(headings, name, counted(getattr(headings, name)))

    def work(probes):
        calls.clear()
        lines = ["Time (s),Air (°C)," + ",".join(map(heading.format, range(probes)))]
        lines += [f"{60 * row},2.0" + f",{70 - row}.5" * probes for row in range(10)]
        assert len(read_probes(saved("\n".join(lines)), Options(every_probe=True), [])) == probes
        return len(calls)

    assert work(80) < 5 * work(20)
