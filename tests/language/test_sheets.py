"""In a made-up language, no English and no decimal point is left on a sheet, and a user's text is untouched."""

from pathlib import Path

import pytest
from matplotlib.figure import Figure
from pypdf import PdfReader

import chartgen
from chartgen.language import Language, listed, printed, say, speaking, whole_number
from chartgen.language.catalog import read_language
from chartgen.markup import unmarked
from chartgen.models import built_in_names, load_model
from chartgen.models.asking.display import Display
from chartgen.models.compounds.cooling_rules import built_in_rules, read_rule
from chartgen.models.foods.reading import read_food
from chartgen.models.model import Usage
from chartgen.publish.pipeline import compose, encode
from chartgen.spec.builtins import builtins
from chartgen.spec.fingerprint import fingerprint
from chartgen.spec.load import load_spec

pytestmark = pytest.mark.xdist_group("language")

COMMA = Language("de", decimal_mark=",")


@pytest.fixture(scope="module")
def language(made_up):
    return read_language(made_up)


def text_of(pdf):
    return " ".join(word for page in PdfReader(pdf).pages for word in page.extract_text().split())


@pytest.mark.parametrize("name", ["heisler/slab-center", "nomograms/plank-freezing", "wall/ham-cooling"])
def test_a_built_in_sheet_is_translated_whole(name, made_up, english_in):
    composed = compose(load_spec(builtins()[name].path, {"language": made_up}))
    assert english_in(" ".join([*(text.words for text in composed.sheet.texts), composed.sheet.caption])) == set()
    assert not composed.warnings


@pytest.mark.parametrize("name", sorted(set(built_in_names()) - {"product"}))
def test_every_model_describes_itself_in_the_language(name, language, english_in):
    model = load_model(name)
    typed = {"shape": "slab", "process": "chill", "food": "water: 80.5 %, fat: 19.5 %", "friction": 0.01}
    case = {key: model.by_name[key].read(value) for key, value in typed.items() if key in model.by_name}
    with speaking(language):
        told = model.describe(Usage(frozenset(), [case], Display(model).printed))
        texts = [told.subtitle, told.source, told.assumptions, told.valid_range, *told.titles.values()]
        texts += [term.meaning for term in told.terms.values()] + [one.printed_title for one in model.variables]
    assert english_in(" ".join(part for text in texts for part in text.split("$")[::2])) == set()


def test_rules_and_foods_are_translated_unless_they_are_a_users(language, english_in):
    with speaking(language):
        for rule, _ in built_in_rules().values():
            assert english_in(rule.statement("{:.0f} °C".format, "{:.0f} s".format)) == set()
        assert printed(read_food("ham")) == "hám"
        assert printed(read_food({"name": "ham", "water": "100 %"})) == "ham"
        assert printed(read_rule("FDA Food Code: to 5 °C within 2 h")) == "FDA Food Code"
        assert (str(read_food("ham")), say("span", low=1, high=2)) == ("ham", "1 to 2")


def test_a_users_text_stays_though_it_equals_that_of_the_base(made_up, write_spec):
    stages = "[{name: shower, fluid: spray, medium: 15 °C, duration: 20 min}, {name: brine, fluid: brine}]"
    own = f"extends: wall/ham-cooling\ntitle: Chilling time\nnotes: [1.5 m]\ngiven: {{stages: {stages}}}\n"
    loaded = load_spec(write_spec(text=own), {"language": made_up})
    assert (loaded.spec.title, loaded.spec.notes, loaded.spec.warning[:6]) == ("Chilling time", ["1.5 m"], "Dó nót")
    with speaking(loaded.language):
        assert loaded.model.by_name["brine.medium"].printed_title == "Brine témpérátúré"


def test_a_users_equation_keeps_its_names_and_takes_the_comma(made_up):
    model = {"equations": ["y = max(1.5, 2 * x)"], "variables": {"x": {"name": "Time"}, "y": {"name": "Height"}}}
    spec = {"chartgen": 1, "model": model, "x": {"var": "x", "range": [0, 2]}, "y": {"var": "y", "range": [0, 4]}}
    sheet = compose(load_spec(spec, {"language": made_up})).sheet
    assert "max(1,5; 2·x)" in sheet.caption
    assert {"Time", "Height"} <= {text.words.partition(",")[0] for text in sheet.texts}
    assert "1.5" in encode(sheet, ["csv"])["csv"].decode()


@pytest.mark.parametrize("name", ["wall/ham-cooling", "nomograms/plank-freezing"])
def test_the_fingerprint_is_the_same_in_every_language(name, made_up):
    english, other = (load_spec(builtins()[name].path, {"language": typed}) for typed in ("en", made_up))
    with speaking(other.language):
        assert fingerprint(other.spec) == fingerprint(english.spec)
    assert unmarked(other.spec.title) != unmarked(english.spec.title)


def test_commas_between_numbers_are_never_ambiguous():
    with speaking(COMMA):
        assert listed(["0,5", "1", "2"]) == "0,5; 1 and 2"
        assert printed(whole_number(1200)) == "1\xa0200"


def test_tiles_and_an_atlas_are_translated(run_cli, write_spec, made_up, english_in):
    spec = write_spec("1.yaml", swap={"Small": "X"})
    assert run_cli("render", spec, "-f", "pdf", "--tile", "A5", "--language", made_up).stderr == ""
    assert run_cli("atlas", spec, "-o", "atlas.pdf", "--language", made_up).stderr == ""
    for name in ("1.pdf", "1-tiles.pdf", "atlas.pdf"):
        assert PdfReader(name).root_object["/Lang"] == "nl"
        assert english_in(text_of(name)) == set()


def test_a_plot_is_translated(write_spec, made_up, english_in):
    ax = chartgen.plot(write_spec(add=f"page: {{language: '{made_up}'}}"), Figure().subplots())
    assert english_in(" ".join(label.get_text() for label in [*ax.get_xticklabels(), *ax.get_yticklabels()])) == set()
    assert "Fóúríér" in ax.get_xlabel()


def test_a_fit_writes_its_files_in_the_language_and_reports_in_english(run_cli, made_up, english_in):
    readings = [f"{minute},{2 + 68 * 10 ** (-minute / 200):.1f}" for minute in range(0, 400, 5)]
    readings[30:36] = [f"{minute}," for minute in range(150, 180, 5)]
    Path("1.csv").write_text("\n".join(["t (min),T (°C)", *readings]), encoding="utf-8")
    result = run_cli("fit", "1.csv", "medium=2 °C", "rule=usda", "z=7.5 K", "reference_temperature=70 °C",
                     "--find", "f", "--find", "lethality", "-o", "out", "--language", made_up)  # fmt: skip
    assert "skipped 6 rows with no reading" in result.stdout
    assert "took" in result.stdout
    for name in ("1-fit.pdf", "1-record.pdf"):
        text = text_of(f"out/{name}")
        assert "Skíppéd 6 róws" in text
        assert english_in(text) == set()
    chart = load_spec(Path("out/1-chart.yaml"))
    assert (chart.language.code, chart.spec.title) == ("nl", "Chíllíng tímé")


def test_the_record_of_a_prediction_is_translated(run_cli, made_up, english_in):
    Path("1.csv").write_text("\n".join(["t (min),T (°C)", *(f"{m},1.5" for m in range(0, 300, 10))]), encoding="utf-8")
    product = ["shape=slab", "thickness=40.5 mm", "food=ham", "initial=70 °C", "air_speed=2.5 m/s", "rule=fda"]
    run_cli("fit", "1.csv", *product, "--predict", "-o", "out", "--language", made_up)
    assert english_in(text_of("out/1-record.pdf")) == set()
