import re
import zipfile
from datetime import date, datetime, time, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from openpyxl import Workbook

import chartgen
from chartgen.errors import InputError
from chartgen.logs.log import Options
from chartgen.logs.read import read


@pytest.fixture(scope="module")
def log(tmp_path_factory):
    path = tmp_path_factory.mktemp("logs") / "log.csv"

    def read_content(content, **options):
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read(path, Options(**options))

    return read_content


# Each holds 20.5, 10 and -0.5 °C, a minute apart.
LAYOUTS = {
    "events": '\ufeff"Title: a"\r\n"#","Date Time, GMT-04:00","Temp, °C (LGR S/N: 1)","RH, %","Host Connected"\r\n'
    "1,03/25/19 11:59:00 PM,20.5,50,\r\n2,03/25/19 11:59:30 PM,,,Logged\r\n"
    "3,03/26/19 12:00:00 AM,10,51,\r\n4,03/26/19 12:01:00 AM,-0.5,52,\r\n",
    "comma clash": "#,Date-Time,Temperature (°C),RH (%),Dew Point (°C),Host Connected\n"
    "1,03/25/2019 10:00:00,20,50,40,10,6,05,\n2,03/25/2019 10:00:20,,,,Logged,,,\n"
    "3,03/25/2019 10:01:00,10,00,41,00,-2,10,\n4,03/25/2019 10:02:00,-0,50,42,00,-9,00,\n",
    "comma clash, elapsed": "Time (s),T (°C)\n0,20,5\n60,10\n120,-0,5",
    "unit column": "Time\tTemperature\tUnit\n1:00:00 PM\t68.9\tF\n1:01:00 PM\t50\tF\n1:02:00 PM\t31.1\tF".encode(
        "utf-16"
    ),
    "preamble": "Part: X\r\nHigh alarm: 85 °C\r\n\r\nmin,Value\r\n0,20.5\n1,10\n2,-0.5".encode("latin-1"),
    "numbers in the preamble": "Lot,Line\n77,3\nTime (s),T (°C)\n0,20.5\n60,10\n120,-0.5",
    "units row": "Time;Core\nmin;°C\n0;20,5\n1;10\n2;−0,5",
    "units in cells, no header": "0 min,20.5 °C\n1 min,50F\n2 min,-0.5°C",
    "quotes": '"Time\n(s)","T (°C)"\n"0","20,5"\n"60","10"\n"120","-0,5"',
    "blanks": "Date Time Temp (°C)\n2024-01-01  10:00  20.5\n2024-01-01  10:01  10\n2024-01-01  10:02  -0.5",
    "blanks, one heading": "Timestamp T(°C)\n2024-01-01 10:00 20.5\n2024-01-01 10:01 10\n2024-01-01 10:02 -0.5",
    "blanks, units as headings": "min °C\n0 20.5\n1 10\n2 -0.5",
    "sep": "sep=;\nt (s);T (K)\n0;293,65\n60;283,15\n120;272,65",
    "serial in a heading": "s,Probe ID,Door temp SN 7 (°C)\n0,7,20.5\n60,7,10\n120,7,-0.5",
    "newest first": "s,°C\n120,-0.5\n60,10\n0,20.5",
    "summaries": "s,°C\n0,20.5\n60,10\ns,°C\n120,-0.5\n,\nMin,-0.5\nMax,20.5\nAvg,10",
    "no probes": "No.,s,Setpoint °C,Core °C,High limit °C,Battery,Serial\n"
    "1,0,2,20.5,8,3.1,77\n2,60,2,10,8,3.1,77\n3,120,2,-0.5,8,3,77",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layouts(log, name):
    found = log(LAYOUTS[name])
    assert found.time.tolist() == [0, 60, 120]
    assert found.temperature == pytest.approx([20.5, 10, -0.5])


def with_times(times, heading="Time"):
    return f"{heading};T (°C)\n" + "".join(f"{cell};{50 - i}.5\n" for i, cell in enumerate(times.split("|")))


@pytest.mark.parametrize(
    ("times", "options", "seconds", "warning"),
    [
        ("0:00:00|12:30:00|25:00:00", {}, [0, 45000, 90000], ""),
        ("00:00|00:30|61:00", {"time_unit": "min"}, [0, 30, 3660], ""),
        ("59:00|59:30|1:00:00", {}, [0, 30, 60], ""),
        ("23:50|00:00|00:10", {"time_unit": "h"}, [0, 600, 1200], ""),
        ("23:40|23:50|00:00|00:10", {}, [0, 600, 1200, 1800], "time of day"),
        ("12:59:00|1:00:00|1:01:00", {}, [0, 60, 120], ""),
        ("2024-10-27T02:59:00+02:00|2024-10-27T02:00:00+01:00|2024-10-27T01:01:00.5Z", {}, [0, 60, 120.5], ""),
        ("31-Jan-24 23:00|1 February 2024 00:00|Feb 1, 2024 1:00 AM", {}, [0, 3600, 7200], ""),
        ("1700000000000|1700000000500", {}, [0, 0.5], ""),
        ("45000.5|45000.50069444", {}, [0, 60], ""),
        ("22.05.06 23:00|22.05.07 00:00", {}, [0, 3600], ""),
        ("05/06/2022 23:00|06/06/2022 00:00", {}, [0, 3600], ""),
        ("05/06/2022 23:00|05/07/2022 00:00", {}, [0, 3600], ""),
        ("01/02/2024|01/03/2024", {"dates": "dmy"}, [0, 29 * 86400], ""),
        ("0|600|1,200|1,800", {"time_unit": "s"}, [0, 600, 1200, 1800], ""),
        ("9:00:00|9:00:00|9:01:00|9:01:00|9:02:00", {}, [0, 30, 60, 90, 120], "spread evenly"),
        ("2024-10-27 02:40|2024-10-27 02:50|2024-10-27 02:00", {}, [0, 600, 1200], "goes back"),
        ("2024-03-31 01:30|2024-03-31 01:40|2024-03-31 01:50|2024-03-31 03:00", {}, [0, 600, 1200, 1800], "skips"),
        ("2024-03-05 09:30|2024-03-05 09:40|2024-03-05 09:50|2024-03-05 11:00", {}, [0, 600, 1200, 5400], "a gap"),
        ("9:00:00|9:61:00|9:02:00", {}, [0, 120], "no readable time"),
    ],
)
def test_times(log, times, options, seconds, warning):
    found = log(with_times(times), **options)
    assert found.time.tolist() == seconds
    assert [warning in message for message in found.warnings] == [True] * bool(warning)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("s,Temp\n0,1\n1,2", {}, ":1: .*--unit C"),
        ("s,Temp (K)\n0,21\n1,22", {}, ":1: .*--unit C"),
        ("s,T °F\n0,1\n1,2", {"unit": "C"}, ":1: the file says °F, but --unit says °C"),
        ("s,Core °C,Air °C\n0,1,2\n1,2,3", {}, ':1: .*--column: 2 ."Core °C". or 3'),
        ("s,Core °C\n0,1\n1,2", {"medium_column": "air"}, "matches no column; give --medium-column"),
        ("0,1\n5,2", {"unit": "C"}, "--time-unit s"),
        (with_times("0|1", "Time (min)"), {"time_unit": "s"}, "in min, but --time-unit says s"),
        (with_times("00:00|00:30"), {}, "--time-unit min for mm:ss"),
        (with_times("01/02/2024|01/03/2024"), {}, ":3: .*--dates dmy or --dates mdy"),
        (with_times("13/02/2024|14/02/2024"), {"dates": "mdy"}, ":2: .*give --dates dmy"),
        (with_times("0|10|20|5|15", "s"), {}, ":5: the time runs backward"),
        ("Time,T °C,RH\n9:00:00,17,97,53\n9:01:00,17,53,24", {}, ":2: .*decimal marks"),
        ("", {}, "found no rows"),
        (b"PK\x03\x04broken", {}, "not a readable xlsx"),
        pytest.param("0,1\n" * 2_002_000, {}, "2 million rows", id="too long"),
    ],
)
def test_doubts(log, content, options, message):
    with pytest.raises(InputError, match=message):
        log(content, **options)


@pytest.mark.parametrize("marker", ["---", "OL", "NaN", "-888.88", "9999", "999.9", "-127", "1e999", "", "20,5"])
def test_a_lost_reading_is_skipped_with_a_warning(log, marker):
    found = log(f"s,°C\n0,20.5\n1,{marker}\n2,19.5\n3,19\n4,18")
    assert found.time.tolist() == [0, 2, 3, 4]
    assert re.search(r":3: skipped 1 row", found.warnings[0])


def test_a_lost_first_reading_is_no_preamble(log):
    assert ":1: skipped 1 row" in log("0 s,OL\n1 s,20 °C\n2 s,19 °C").warnings[0]


def test_a_furnace_may_pass_through_a_sentinel(log):
    assert log("s,°C\n0,990\n1,999\n2,1005").temperature.tolist() == [990, 999, 1005]


def test_the_medium_leaves_one_probe(log):
    found = log("Date,Time,Core °F,Air\n25.1.24,9:00,50,32\n25.1.24,9:01,41,---", medium_column=4)
    assert (found.probe, found.unit.label, found.began) == ("Core °F", "°F", datetime(2024, 1, 25, 9))
    assert found.medium == pytest.approx([0, float("nan")], nan_ok=True)


@pytest.mark.parametrize(
    "stamps",
    [
        [[datetime(2024, 1, 1, 23, 59)], [datetime(2024, 1, 2)]],
        [[date(2024, 1, 1), time(23, 59)], [date(2024, 1, 2), time(0)]],
        [[timedelta(minutes=1439)], [timedelta(days=1)]],
    ],
)
def test_workbooks(tmp_path, stamps):
    book = Workbook()
    book.active.append(["About this log"])
    sheet = book.create_sheet("Data")
    for row in ([*["Date", "Time"][-len(stamps[0]) :], "°C"], [*stamps[0], 20.5], [*stamps[1], 10]):
        sheet.append(row)
    book.save(tmp_path / "log.xlsx")
    assert [array.tolist() for array in chartgen.read_log(tmp_path / "log.xlsx")] == [[0, 60], [20.5, 10]]


def test_a_zip_bomb_is_not_unpacked(tmp_path):
    with zipfile.ZipFile(tmp_path / "log.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(20_000_000))
    with pytest.raises(InputError, match="unpacks to 20 MB"):
        chartgen.read_log(tmp_path / "log.xlsx")


def test_python_names_keywords_and_warns(tmp_path):
    (tmp_path / "log.csv").write_text("0,212\n1,OL\n2,32")
    with pytest.raises(ValueError, match='unit="F"'):
        chartgen.read_log(tmp_path / "log.csv")
    with pytest.warns(UserWarning, match='log.csv:2: .*"OL"'):
        found = chartgen.read_log(tmp_path / "log.csv", unit="F", time_unit="min")
    assert (found.time.tolist(), found.temperature.tolist()) == ([0, 120], [100, 0])


SEEDS = [text for text in LAYOUTS.values() if isinstance(text, str)] + [with_times("23:50|0:00|0:10")]
SCRAPS = [*',;\t\n" :.-/09\0²٣ſK', "", "1e99", "°F", "PM", "1/2/03", "Jan", "Time", "9" * 30, "\n\n", "12:00"]


@settings(max_examples=500, derandomize=True, deadline=None, database=None)
@given(
    st.sampled_from(SEEDS),
    st.lists(st.tuples(st.integers(0, 300), st.integers(0, 8), st.sampled_from(SCRAPS)), max_size=6),
    st.sampled_from([{}, {"unit": "C", "time_unit": "s"}, {"column": 2, "dates": "ymd"}, {"medium_column": 3}]),
)
def test_a_damaged_log_is_read_or_refused(log, text, edits, options):
    for place, length, scrap in edits:
        place %= len(text) + 1
        text = text[:place] + scrap + text[place + length :]
    try:
        found = log(text, **options)
    except InputError:
        return
    assert found.time[0] == 0
    assert (found.time[1:] >= found.time[:-1]).all()
    assert len(found.time) == len(found.temperature) == (found.temperature > -273.15).sum()
