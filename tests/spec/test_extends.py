import pytest

from chartgen.spec.load import load_spec
from chartgen.spec.template import self_contained


def test_mappings_merge_and_lists_are_replaced(write_spec):
    write_spec("_base.yaml")
    own = "extends: _base.yaml\ngiven: {shape: sphere}\nx: {range: [0, 9]}\nlayers: [{curve: {}}]"
    spec = load_spec(write_spec(text=own)).spec
    assert (spec.title, spec.x.var, spec.x.range) == ("Small", "fo", [0, 9])
    assert spec.given == {"shape": "sphere", "position": 0}
    assert [layer.kind for layer in spec.layers] == ["curve"]


def test_null_removes_a_key(write_spec):
    write_spec("_base.yaml")
    spec = load_spec(write_spec(text="extends: _base.yaml\ntitle: null\ngiven: {position: ~}")).spec
    assert (spec.title, spec.given) == (None, {"shape": "slab"})


def test_each_base_is_found_from_the_file_that_names_it(write_spec):
    write_spec("common/_root.yaml")
    write_spec("common/_middle.yaml", text="extends: _root.yaml\nsubtitle: Middle")
    spec = load_spec(write_spec("own/a.yaml", text=r"extends: ..\common\_middle.yaml")).spec
    assert (spec.title, spec.subtitle) == ("Small", "Middle")


def test_a_built_in_id_is_a_base():
    spec = load_spec({"extends": "Heisler/Sphere-Centre", "title": "Mine"}).spec
    assert (spec.title, spec.given["shape"]) == ("Mine", "sphere")


def test_an_error_is_located_in_the_file_that_has_it(write_spec, refusal):
    write_spec("_base.yaml", swap={"slab": "slap"})
    lines = refusal(write_spec(text="extends: _base.yaml\ngiven: {position: 7}"))
    assert [line.split(": ")[0] for line in lines] == ["_base.yaml:4:16", "a.yaml:2:19"]


@pytest.mark.parametrize(
    ("base", "start", "words"),
    [
        ("a.yaml", "a.yaml:1:10", "circle"),
        ("_back.yaml", "_back.yaml:1:10", "circle"),
        ("_lost.yaml", "a.yaml:1:10", "no such file"),
        ("heisler/slab-centr", "a.yaml:1:10", 'did you mean "heisler/slab-center"?'),
        ("[_back.yaml]", "a.yaml:1:10", "name one spec file"),
    ],
)
def test_a_base_that_cannot_be_used(write_spec, refusal, base, start, words):
    write_spec("_back.yaml", text="extends: ./a.yaml")
    (line,) = refusal(write_spec(text=f"extends: {base}"))
    assert line.startswith(start)
    assert words in line


def test_flattening_merges_in_the_order_of_a_sheet_and_keeps_comments(write_spec):
    base = (
        "# Shared.\nchartgen: 1\nsubtitle: Gone\n# Why y.\ny:\n  var: theta  # the answer\n  scale: log\n"
        "x: {var: fo, range: [0, 1]}  # time\n"
    )
    write_spec("_base.yaml", text=base)
    own = "# Mine.\nextends: _base.yaml\ny: {range: [0, 1], scale: null}\n# Wider.\nx: {range: [0, 2]}\nsubtitle:\n"
    assert self_contained(write_spec(text=own)) == (
        "# Mine.\nchartgen: 1\n# Wider.\nx: {var: fo, range: [0, 2]}  # time\n"
        "# Why y.\ny:\n  var: theta  # the answer\n  range: [0, 1]\n"
    )
