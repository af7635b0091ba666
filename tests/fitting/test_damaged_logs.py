"""No damage to a failing log makes it pass, and harmless damage leaves a passing log its verdict.

The logs are the first two terms of a cooling core. Whether one fails is known from how it is made.
"""

import math
import random
from dataclasses import dataclass, replace
from datetime import datetime, timedelta

import pytest

from chartgen.errors import InputError
from chartgen.fitting.judging.trial import Trial
from chartgen.fitting.judging.verdict import judge
from chartgen.logs.log import Options
from chartgen.logs.read import read
from chartgen.models.compounds.cooling_rules import read_rule

SEEDS = 40
AIR = 2.0
MONDAY = datetime(2026, 6, 1, 9)
MARKERS = ["", "---", "OL", "ERR", "NaN", "#N/A", "Err 3", "-270.0", "-127", "999.9", "-9999", "3276.7"]
FLAGS = ["{}*", "*{}", "{} (alarm)", "{} H", "HI {}", "{}!", "({})", ">{}", "~{}", "{}?", "{},1"]


@dataclass(frozen=True)
class Row:
    minute: float
    celsius: float
    text: str | None = None  # in place of the reading
    stamp: str | None = None  # in place of the time


def cooling(rng, tau, step, minutes=600):
    """From 72 °C, with a time constant of `tau` min."""
    noise, lag = rng.choice([0, 0.05, 0.1]), rng.choice([0, 0.25])

    def core(minute):
        return AIR + 70 * ((1 + lag) * math.exp(-minute / tau) - lag * math.exp(-5 * minute / tau))

    return [Row(minute, core(minute) + rng.gauss(0, noise)) for minute in range(0, minutes + 1, step)]


def too_slow(rng):
    """135 to 70 °F takes 1.06 time constants and 135 to 41 °F takes 2.9, against 120 and 360 min."""
    return cooling(rng, rng.uniform(130, 175), rng.choice([2, 5, 10, 15]), 720)


def quick(rng):
    return cooling(rng, rng.uniform(25, 55), rng.choice([1, 2, 5, 10]))


def warms_again(rng):
    """Quick, but 8 K warmer for an hour or more after the sixth hour."""
    start = rng.uniform(400, 480)
    end = rng.choice([start + rng.uniform(60, 100), math.inf])
    return [replace(row, celsius=row.celsius + 8) if start < row.minute < end else row for row in quick(rng)]


def pulled(rows, rng):
    out = rng.uniform(0.1, 0.9) * next(row.minute for row in rows if row.celsius < 22)
    level, minutes = rng.choice([AIR, AIR, 0, -40]), rng.choice([1e-6, 1e-6, 5, 15, 25])
    steady = rng.random() < 0.5

    def still_in(minute):
        share = max(minute - out, 0) / minutes
        return max(1 - share, 0) if steady else math.exp(-4 * share)

    return [replace(row, celsius=level + (row.celsius - level) * still_in(row.minute)) for row in rows]


def spoil(row, rng):
    kind = rng.choice(["marker", "flag", "time"])
    if kind == "time":
        return replace(row, stamp=rng.choice(["", "########", "2026-06-01 25:61:00"]))
    return replace(row, text=rng.choice(MARKERS if kind == "marker" else FLAGS).format(f"{row.celsius:.1f}"))


def warm_rows_spoiled(rows, rng):
    seed = rng.random()
    alike = rng.random() < 0.7
    return [
        spoil(row, random.Random(seed) if alike else rng) if row.minute > 300 and row.celsius > 5 else row
        for row in rows
    ]


def rows_spoiled(rows, rng):
    return [spoil(row, rng) if rng.random() < 0.2 else row for row in rows]


def first_rows_lost(rows, rng):
    count = rng.randint(1, 12)
    return [replace(row, text="OL") for row in rows[:count]] + rows[count:]


def clock_stalls(rows, rng):
    """It stands for an hour, and stays an hour behind."""
    start = rng.choice([row.minute for row in rows if 25 < row.celsius < 52])
    return [replace(row, minute=row.minute - min(max(row.minute - start, 0), 60)) for row in rows]


def as_text(rows, began=MONDAY):
    lines = ["Time,Core (°C)"]
    for row in rows:
        stamp = f"{began + timedelta(minutes=row.minute):%Y-%m-%d %H:%M:%S}" if row.stamp is None else row.stamp
        lines.append(f"{stamp},{f'{row.celsius:.1f}' if row.text is None else row.text}")
    return "\n".join(lines)


@pytest.fixture
def verdict(tmp_path):
    def judged(text, rule="fda", trial=None, **options):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        return judge(read_rule(rule), read(tmp_path / "log.csv", Options(**options)), trial or Trial(medium=AIR))

    return judged


def passes(verdict, text, rng, **options):
    try:
        return verdict(text, trial=Trial(medium=rng.choice([AIR, None])), **options).outcome == "meets"
    except InputError:
        return False


@pytest.mark.parametrize(
    ("failing", "damages"),
    [
        (too_slow, [pulled]),
        (too_slow, [pulled, rows_spoiled]),
        (too_slow, [rows_spoiled, first_rows_lost]),
        (too_slow, [clock_stalls]),
        (warms_again, [warm_rows_spoiled]),
        (warms_again, [warm_rows_spoiled, rows_spoiled]),
    ],
)
def test_a_damaged_failing_log_never_passes(verdict, failing, damages):
    for seed in range(SEEDS):
        rng = random.Random(seed)
        rows = failing(rng)
        assert verdict(as_text(rows)).outcome == "fails", seed
        for damage in damages:
            rows = damage(rows, rng)
        assert not passes(verdict, as_text(rows), rng), seed


# The last minute before the clocks change, in North America, Europe and Australia:
SPRING = [datetime(2026, 3, 8, 1, 59), datetime(2026, 3, 29, 1, 59), datetime(2026, 10, 4, 1, 59)]
AUTUMN = [datetime(2026, 11, 1, 1, 59), datetime(2026, 10, 25, 2, 59), datetime(2026, 4, 5, 2, 59)]


def with_an_hour_lost(rows, night, clock_moves=0):
    """The hour is lost early in the first leg. `clock_moves` is in minutes."""
    last = next(row.minute for row in rows if row.celsius < 50)
    before = [row for row in rows if row.minute <= last]
    after = [replace(row, minute=row.minute + clock_moves) for row in rows if row.minute > last + 60]
    return as_text(before + after, night - timedelta(minutes=last))


@pytest.mark.parametrize(("nights", "clock_moves"), [(SPRING, 0), (SPRING, 60), (AUTUMN, 0), (AUTUMN, -60)])
def test_a_gap_at_a_change_of_the_clocks_never_passes(verdict, nights, clock_moves):
    for seed in range(SEEDS // 2):
        rng = random.Random(seed)
        rows = cooling(rng, rng.uniform(116, 125), rng.choice([1, 2, 5]))
        assert verdict(as_text(rows)).outcome == "fails", seed
        assert not passes(verdict, with_an_hour_lost(rows, rng.choice(nights), clock_moves), rng), seed


def test_a_failing_run_never_passes_on_its_neighbors_times(verdict):
    for seed in range(SEEDS):
        rng = random.Random(seed)
        runs = [as_text(quick(rng)).splitlines(), as_text(too_slow(rng)).splitlines()]
        if time_is_last := rng.random() < 0.3:
            runs = [[",".join(line.split(",")[::-1]) for line in run] for run in runs]
        length = max(map(len, runs))
        text = "\n".join(map(",".join, zip(*(run + [","] * (length - len(run)) for run in runs), strict=True)))
        outcomes = [verdict(text, column=column - time_is_last).outcome for column in (2, 4)]
        assert outcomes == ["meets", "fails"], seed


@pytest.mark.parametrize("rule", ["fda", "usda-appendix-b", "eu-meat"])
def test_harmless_damage_leaves_a_pass(verdict, rule):
    for seed in range(SEEDS):
        rng = random.Random(seed)
        rows = quick(rng)
        for at in rng.sample(range(len(rows) - 1, 8, -3), 4):
            rows[at] = spoil(rows[at], rng)
        lines = as_text(rows, rng.choice([MONDAY, SPRING[0] - timedelta(hours=1)])).splitlines()
        at = rng.randrange(1, len(lines))
        lines.insert(at, rng.choice(["", ",", lines[at], lines[0]]))
        lines += rng.choice([[], ["", "Max,72.0", "Min,2.0"], ["End of file"], ["Number of readings,61"]])
        found = verdict("\n".join(lines), rule, Trial(medium=rng.choice([AIR, None])))
        assert found.outcome == "meets", (seed, found.reason)


@pytest.mark.parametrize("shape", ["slab", "sphere", "can"])
@pytest.mark.parametrize("bi", [0.3, 3, 100])
def test_a_real_core_is_not_taken_for_a_probe_that_fell_out(curve, shape, bi):
    rule = read_rule("60 C to 10 C within 100 h")
    for rows, (medium, down_to) in [(12, (2, 0.02)), (40, (-30, 0.35)), (100, (4, 0.001)), (1500, (0, 0.05))]:
        log = curve(shape, bi, medium=medium, rows=rows, down_to=down_to).log
        slower = replace(log, time=3 * log.time)  # a piece of 85 mm
        assert [judge(rule, slower, Trial(medium=known)).outcome for known in (medium, None)] == ["meets"] * 2, rows


def test_the_clock_change_option_settles_a_missing_hour(verdict):
    text = with_an_hour_lost(cooling(random.Random(0), 116, 5), SPRING[0])
    rule = "135 F to 70 F within 2 h"
    assert "--clock-change yes or --clock-change no" in verdict(text, rule).reason
    trial = Trial(medium=AIR, probe_stayed_in=True)  # without the hour, the readings drop in one step
    outcomes = [verdict(text, rule, trial, clock_change=answer).outcome for answer in ("yes", "no")]
    assert outcomes == ["meets", "fails"]


def test_a_steady_clock_on_the_night_that_summer_time_ends_raises_no_doubt(verdict):
    assert verdict(as_text(cooling(random.Random(1), 90, 5), AUTUMN[0] - timedelta(hours=1))).outcome == "meets"


def test_a_probe_that_falls_out_after_the_rule_is_met_does_no_harm(verdict):
    rows = [replace(row, celsius=-18) if row.minute > 400 else row for row in quick(random.Random(0))]
    assert verdict(as_text(rows)).outcome == "meets"


def test_end_settles_a_probe_that_was_unplugged(verdict):
    rows = [replace(row, text="OL") if row.minute > 400 else row for row in quick(random.Random(0))]
    assert "give end" in verdict(as_text(rows)).reason
    assert verdict(as_text(rows), trial=Trial(end=400 * 60)).outcome == "meets"


def test_lost_first_readings_do_not_shorten_a_clock_that_runs_from_the_start(verdict):
    text = "Time (min),Core (C)\n0,{}\n60,{}\n120,12\n180,8\n240,6\n300,4.5"
    outcomes = [verdict(text.format(*first), "to 5 C within 4 h").outcome for first in [(25, 17), ("OL", "")]]
    assert outcomes == ["fails", "unjudged"]


def test_a_guessed_unit_passes_nothing(verdict):
    text = "Alarm: 50 °F\nTime (h),Core\n0,38\n4,27\n8,19\n12,14"
    assert "--unit C or --unit F" in verdict(text, "eu-meat").reason
    assert [verdict(text, "eu-meat", unit=unit).outcome for unit in "FC"] == ["meets", "unjudged"]


def test_a_files_name_hides_nothing_that_was_assumed(tmp_path):
    text = with_an_hour_lost(cooling(random.Random(0), 116, 5), SPRING[0]) + "\n2026-03-09 09:00:00,OL"

    def assumed(name):
        (tmp_path / name).write_text(text, encoding="utf-8")
        clauses = judge(read_rule("fda"), read(tmp_path / name, Options()), Trial()).assumed
        return [clause.replace(name, "") for clause in clauses]

    assert assumed("skipped-lot.csv") == assumed("lot.csv")
    assert sum("OL" in clause for clause in assumed("lot.csv")) == 1
