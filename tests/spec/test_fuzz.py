"""However a good spec is damaged, the result is a sheet or a located error, never another exception."""

import os
import re
from functools import cache
from pathlib import Path

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from chartgen.errors import SpecError
from chartgen.publish.pipeline import compose
from chartgen.scene.checks import failed_checks
from chartgen.spec.builtins import builtins
from chartgen.spec.load import load_spec
from chartgen.spec.template import self_contained

EXAMPLE = Path(__file__).parents[2] / "examples" / "heisler.yaml"
SIGNS = [*"[]{}:,-#&*!|>'\"%@`?\\\t\n \xa0“”$<", "", "<<: ", "&a ", "*a", "---\n", "\n  ", "\0", "%YAML 9\n"]
VALUES = [
    *("0", "-1", "1e-30", "1e-320", "1e30", "1e999", "0.999999999", "inf", "nan", "true", "null", "''", "[]", "{}"),
    *("mean", "surface", "sphere", "log", "bi", "fo", "theta", "position", "shape", "first-term", "parabolic", "漢"),
]
FUZZ = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
SCALE = int(os.environ.get("FUZZ_SCALE", "1"))  # for a longer run by hand


@cache
def seeds():
    paths = [EXAMPLE, *(source.path for source in builtins().values())]
    return [re.sub(r"(?m)(^| +)#.*", "", self_contained(path)) for path in paths]


def damaged(random, text, pattern, replacements, times):
    for _ in range(times):
        spot = random.choice(list(re.finditer(pattern, text)))
        text = text[: spot.start()] + random.choice(replacements) + text[spot.end() :]
    return text


def assert_located(error):
    assert error.diagnostics
    assert all(diagnostic.place.line and "\n" not in diagnostic.message for diagnostic in error.diagnostics)


@settings(FUZZ, max_examples=150 * SCALE)
@given(random=st.randoms(use_true_random=True))
def test_damaged_syntax(write_spec, random):
    text = damaged(random, random.choice(seeds()), r"\w+|\W", SIGNS + VALUES, random.randint(1, 3))
    try:
        load_spec(write_spec(text=text))
    except SpecError as error:
        assert_located(error)


@settings(FUZZ, max_examples=50 * SCALE)
@given(random=st.randoms(use_true_random=True))
def test_odd_values(write_spec, random):
    text = re.sub(
        r"(values: \[[^,\]]+,[^,\]]+)[^\]]*|\n +key: .*", r"\1", random.choice(seeds())
    )  # two curves are quick
    text = damaged(random, text, r"(?<=[ \[])[\w.-]+(?=[,\]}])", VALUES, 1)
    try:
        loaded = load_spec(write_spec(text=text))
        compose(loaded)
        failed_checks(loaded)
    except SpecError as error:
        assert_located(error)
