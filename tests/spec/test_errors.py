"""An error gives its place, its cause and how to mend it."""

from pathlib import Path

import pytest

from chartgen.spec.load import load_spec


def test_all_the_errors_come_at_once_in_the_order_of_the_file(write_spec, refusal):
    slips = {"title": "titel", "slab": "slap", "var: theta": "var: thetta", "[1, 5]": "[1, -5]"}
    assert refusal(write_spec(swap=slips)) == [
        'a.yaml:2:1: unknown key "titel"; did you mean "title"?',
        'a.yaml:4:16: unknown shape "slap"; did you mean "slab"?',
        'a.yaml:6:10: the conduction model has no variable "thetta"; did you mean "theta"?',
        'a.yaml:8:35: bi must be a number from 0 to infinity, not "-5"',
    ]


def test_a_slip_does_not_hide_the_faults_of_its_neighbors(write_spec, refusal):
    path = write_spec(swap={"[0, 2]": "[0, 2], breaks: [3], scal: log", "[1, 5]": "[1, 1], style: dashd"})
    assert [line.split(": ")[0] for line in refusal(path)] == [
        f"a.yaml:{place}" for place in ("5:29", "5:42", "8:35", "8:46")
    ]


@pytest.mark.parametrize(
    ("old", "new", "place", "words"),
    [
        ("chartgen: 1", "chartgen: 2", "1:11", "upgrade"),
        ("chartgen: 1\n", "", "1:1", '"chartgen" is missing'),
        ("model: conduction\n", "", "1:1", '"model" is missing'),
        ("x: {var: fo, range: [0, 2]}\n", "", "1:1", '"x" is missing'),
        ("layers:", "layer:", "7:1", 'did you mean "layers"?'),
        ("conduction", "conducton", "3:8", 'did you mean "conduction"?'),
        ("shape:", "shap:", "4:9", 'did you mean "shape"?'),
        ("center", "1.5", "4:32", "from 0 to 1"),
        ("position: center", "surface", "4:22", "not a key with a value"),
        ("position: center", "position:surface", "4:22", "space after each colon"),
        ("position: center", "position: 0,5", "4:34", "point in decimals"),
        ("position: center", "SHAPE: sphere", "4:22", "already set on line 4"),
        ("var: fo", "var: shape", "5:10", "cannot be an axis"),
        ("range: [0, 2]", "rang: [0, 2]", "5:14", 'did you mean "range"?'),
        ("[0, 2]", "[0, .nan]", "5:25", "expected a number"),
        ("[0, 2]", "[0, true]", "5:25", "expected a number"),
        ("[0, 2]", "[no, 2]", "5:22", "expected a number"),
        ("[0, 2]", "[0, .inf]", "5:25", "finite"),
        ("[0, 2]", "[0, 1e300]", "5:14", "1e30"),
        ("[0, 2]", "[2, 0]", "5:14", "reverse: true"),
        ("[0, 2]", "[2, 2]", "5:14", "must differ"),
        ("[0, 2]", "[2]", "5:14", "two numbers"),
        ("[0, 2]", "[-1, 2]", "5:14", "cannot start at -1"),
        ("[0, 2]", "[0, 2], scale: log", "5:14", "above 0"),
        ("[0, 2]", "[0, 2], shares: [1, 2]", "5:29", "one share for each"),
        ("[0, 2]", "[0, 2], breaks: [1], shares: [1, 99]", "5:42", "4 %"),
        ("[0, 2]", "[0, 2], title: Time, scaled", "5:42", "quotes round text that holds a comma"),
        ("[1, 5]", "[]", "8:23", "at least 1"),
        ("[1, 5]", "[1, NaN]", "8:35", "expected a number"),
        ("[1, 5]", "[0,5, 2]", "8:32", "Write 0.5 or 0, 5"),
        ("[1, 5]", "[0,05]", "8:32", "Write 0.05"),
        ("[1, 5]", "[1, 5], key: [2]", "8:45", "one of the values"),
        ("[1, 5]}\n", "[1, 5]}\n    curve: {}\n", "8:5", 'its own "- "'),
        ("[1, 5]}", "[1, 5]", "8:13", "not closed"),
        ("Small", "Slab: center", "2:12", "in quotes"),
        ("Small", "Run #2", "2:11", "starts a comment"),
        ("Small", r'"C:\data"', "2:8", "single quotes"),
        ("Small", r'"\alpha"', "2:8", "single quotes"),
        ("Small", r'"\ud800"', "2:8", "cannot be printed"),
        ("Small", "{math: $x}", "2:1", "not closed"),
        ("Small", "*other", "2:8", "no complete anchor"),
        ("Small", "!!python/name:os.getcwd", "2:8", "data only"),
        ("Small", "!include b.yaml", "2:8", "data only"),
        ("Small", "A\x07", "2:9", "U+0007"),
        ("chartgen: 1", "```yaml\nchartgen: 1", "1:1", "remove the lines"),
    ],
)
def test_one_slip_gives_one_located_error(write_spec, refusal, old, new, place, words):
    (line,) = refusal(write_spec(swap={old: new}))
    assert line.startswith(f"a.yaml:{place}: ")
    assert words in line
    assert line.count("a.yaml") == 1


@pytest.mark.parametrize(
    ("added", "expected"),
    [
        ("title: Again", '9:1: "title" is already set on line 2'),
        ("sketch: maybe", '9:9: expected true or false, found "maybe"'),
        ("columns: 1.5", '9:10: expected a whole number from 1 to 24, found "1.5"'),
        ("columns: 0", '9:10: expected a whole number from 1 to 24, found "0"'),
        ("notes: One", '9:8: expected a list such as [a, b], found "One"'),
        ("notes: [“a, b”]", '9:9: YAML does not know curly quotes; use straight ones (")'),
        (
            "page: {size: 10 x 10 cm}",
            '9:14: the paper "10 x 10 cm" is too small: each side needs 140 mm, or 50 mm with `theme: figure`',
        ),
        ("checks: [{at: {fo: 1}, expect: {fo: 1}}]", "9:37: fo must be a number that is not also set in `at`"),
        ("---\ntitle: Next", "10:1: a second document starts here; a file holds one spec"),
    ],
)
def test_a_bad_added_line(write_spec, refusal, added, expected):
    assert refusal(write_spec(add=added)) == [f"a.yaml:{expected}"]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "the file is empty"),
        (b"# nothing yet\n", "the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "U+001A"),
        (bytes(range(128, 256)), "save it as UTF-8"),
        (b"- a\n- b\n", 'starts with "chartgen: 1"'),
        (b"time,temperature\n0,20\n", 'starts with "chartgen: 1"'),
    ],
)
def test_a_file_that_is_no_spec(workdir, refusal, content, words):
    Path("a.yaml").write_bytes(content)
    (line,) = refusal(Path("a.yaml"))
    assert line.startswith("a.yaml:")
    assert words in line


def test_a_folder_is_no_spec(workdir, refusal):
    Path("a.yaml").mkdir()
    assert refusal(Path("a.yaml")) == ["a.yaml: this is not a file"]


def test_each_panel_needs_its_axes_from_somewhere(write_spec, refusal):
    path = write_spec(swap={"x: {var: fo, range: [0, 2]}": "panels: [{x: {var: fo, range: [0, 2]}}, {title: B}]"})
    assert refusal(path) == ['a.yaml:5:41: "x" is missing']


def every_key():
    lines = {"model": "conduction", "given": {"fo": 1}, "y": "theta", "legend": "L", "style": "dashed"}
    axis = {"var": "fo", "scale": "log", "range": [1, 3], "breaks": [2], "shares": [1, 2], "reverse": True}
    return {
        **{"chartgen": 1, "title": "T", "subtitle": "S", "model": "conduction", "given": {"shape": "slab"}},
        **{"symbols": {"fo": "F"}, "names": {"fo": "N"}, "columns": 1, "notes": ["N"], "sketch": False},
        **{"x": axis, "y": {"var": "theta", "range": [0, 1], "title": "Y"}, "panels": [{"title": "P"}]},
        "layers": [
            {"curves": {"var": "bi", "values": [1], "key": [1], "labels": [{"value": 1, "x": 2, "text": "T"}]}},
            {"curve": {"label": "L", **lines}},
            {"markers": {"points": [{"at": {"fo": 1}, "label": "L"}], "marker": "square"}},
            {"note": {"text": "T", "at": {"fo": 1}}},
        ],
        "enlarge": {"x": [1, 2], "y": [0, 1], "y_scale": "linear", "title": "E"},
        "footer": {"source": "S", "assumptions": "A", "valid_range": "V"},
        "checks": [{"model": "conduction", "at": {"fo": 1}, "expect": {"theta": 1}, "tolerance": 1}],
        "page": {"size": "A4", "orientation": "portrait", "theme": "mono"},
    }


def slots(data, path=()):
    for key, value in data.items() if isinstance(data, dict) else enumerate(data):
        yield data, key, (*path, key)
        if isinstance(value, dict | list):
            yield from slots(value, (*path, key))


@pytest.mark.parametrize("wrong", ["word", [[1]], {"odd": [1]}], ids=["word", "list", "mapping"])
def test_a_wrong_type_in_any_field_is_named_in_our_own_words(refusal, wrong):
    data = every_key()
    load_spec(data)
    for parent, key, path in list(slots(data)):
        right = parent[key]
        if wrong == "word" and not isinstance(right, dict | list):
            continue
        parent[key] = wrong
        lines = refusal(data)
        parent[key] = right
        assert any(line.startswith(f"<spec>: {'.'.join(map(str, path))}") for line in lines), path
        assert not any("Input should" in line for line in lines), path
