"""The phone sheet as a file, and in a browser against `chartgen.solve`."""

import re

import numpy as np
import pytest
from pytest import approx

import chartgen
from chartgen.publish.batch import Render
from chartgen.scene.wall.digits import by_the_clock, rough_time
from chartgen.spec.builtins import Source, builtins

in_a_browser = pytest.mark.xdist_group("browser")

# A fixed h and no freezing keep these quick.
BODY = """chartgen: 1
model: product
page: {size: A3, theme: wall}
given:
  shape: slab
  conductivity: 0.5 W/mK
  density: 1050 kg/m3
  specific_heat: 3600 J/kgK
  h: 30 W/m2K
  initial: 72 °C
"""
GIVEN = dict(re.findall(r"^  (\w+): (.*)$", BODY, re.MULTILINE))
TARGET = "  position: slowest\n  temperature: 5 °C\n"
JUDGED = f"""{BODY}{TARGET}
x: {{var: thickness, unit: mm, range: [20, 100]}}
y: {{var: time, unit: h, range: [0, 10]}}
layers:
  - curves: {{var: medium, unit: °C, values: [0, 3]}}
  - limit: fda
  - example: {{thickness: 40 mm, medium: 0 °C}}
"""
LIMIT = f"""{BODY}  rule: fda
x: {{var: medium, unit: °C, range: [0, 2]}}
y: {{var: thickness, unit: mm, range: [0, 120]}}
"""
TABLE = f"""{BODY}{TARGET}
table:
  rows: {{var: thickness, unit: mm, values: [30, 150]}}
  across: {{var: medium, unit: °C, values: [0, 3]}}
  columns: [{{var: time}}]
  limit: fda
"""
SHAPES = """chartgen: 1
model: conduction
given: {bi: 2}
x: {var: fo, range: [0, 3]}
y: {var: theta, range: [0.01, 1], scale: log}
layers:
  - curves: {var: shape, values: [slab, sphere]}
"""


def equation(text, names, rest):
    variables = ", ".join(f"{name}: {{name: Value {name}}}" for name in names)
    return f"chartgen: 1\nmodel:\n  equations: ['{text}']\n  variables: {{{variables}}}\n{rest}"


def curve(text):
    return equation(text, "xy", "x: {var: x, range: [0, 10]}\ny: {var: y, range: [0, 30]}\n")


def rendered(spec, folder):
    path = folder / "sheet.yaml"
    path.write_text(spec, encoding="utf-8")
    report = Render(folder, ["html"])(Source(name="sheet", path=path))
    return report.files[folder / "sheet.html"], report.messages


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    return rendered(JUDGED, tmp_path_factory.mktemp("judged"))[0]


@pytest.fixture
def phone(browser, tmp_path):
    """Opens a spec or a finished file. The page may ask for nothing else, and may raise no error."""
    contexts, faults, path = [], [], tmp_path / "sheet.html"

    def opened(sheet, scripts=True):
        path.write_bytes(sheet if isinstance(sheet, bytes) else rendered(sheet, tmp_path)[0])
        size = {"width": 360, "height": 740}
        contexts.append(browser.new_context(viewport=size, has_touch=True, java_script_enabled=scripts))
        page = contexts[-1].new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda request: request.url == path.as_uri() or faults.append(request.url))
        page.goto(path.as_uri())
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


def answers(page, rows):
    """The lines of the answer, after each row of values is typed in."""
    script = """rows => rows.map(row => {
        row.forEach((text, n) => {
            const entry = document.getElementById("field-" + n);
            entry.value = text;
            entry.dispatchEvent(new Event("input", {bubbles: true}));
        });
        const lines = [...document.querySelectorAll(".answer p, .fault:not(:empty)")];
        return Object.fromEntries(lines.map(line => [line.className, line.textContent.replaceAll("\\u00a0", " ")]));
    })"""
    return page.evaluate(script, [[str(value) for value in row] for row in rows])


def finer(answer):
    return float(answer["finer"].split()[1].replace("−", "-"))


def test_the_same_spec_gives_the_same_small_file(judged, tmp_path):
    assert rendered(JUDGED, tmp_path) == (judged, [])
    assert len(judged) < 300_000


def test_too_many_inputs_leave_the_sheet_and_a_warning(tmp_path, monkeypatch):
    monkeypatch.setattr("chartgen.scene.answers.refining._MOST_INPUTS", 0)
    page, messages = rendered(SHAPES, tmp_path)
    assert "takes no inputs" in messages[-1]
    assert b"This page takes no values" in page
    assert b'id="reader"' not in page


def test_curves_with_nothing_between_them_are_a_choice(tmp_path):
    coils = builtins()["ganni/fig08"]
    report = Render(tmp_path, ["html"])(coils)
    assert report.messages == []
    assert next(iter(report.files.values())).count(b"<option") == 5


@in_a_browser
def test_answers_agree_with_solve_and_no_verdict_is_false(phone, judged):
    def solved(find, thickness, medium, **more):
        return chartgen.solve("product", find, **GIVEN, thickness=(thickness, "mm"), medium=(medium, "°C"), **more)

    random = np.random.default_rng(0)
    border = chartgen.solve("product", "thickness:mm", **GIVEN, medium="1.3 °C", rule="fda")
    beside = border * np.array([0.97, 0.9999, 1.0001, 1.03])
    thickness = np.append(random.uniform(20, 80, 16), beside).round(4)
    medium = np.append(random.uniform(0, 3, 16), [1.3] * 4).round(2)
    found = answers(phone(judged), zip(thickness, medium, strict=True))
    hours = solved("time:h", thickness, medium, position="slowest", temperature="5 °C")
    assert [finer(one) for one in found] == approx(hours, rel=0.005)
    assert [one["verdict"] for one in found[-4:]] == ["PASS", "NO VERDICT", "NO VERDICT", "FAIL"]
    for one, use in zip(found, solved("rule_use", thickness, medium, rule="fda"), strict=True):
        assert one["verdict"] in ("PASS" if use <= 1 else "FAIL", "NO VERDICT")


@in_a_browser
def test_it_works_by_touch_refuses_bad_input_and_rounds_as_the_sheet_does(phone, judged):
    page = phone(judged)
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    heights = page.eval_on_selector_all("#reader input, button", "all => all.map(one => one.offsetHeight)")
    assert min(heights) >= 44
    before = page.inner_text(".finer"), page.get_attribute(".trace .line", "d")
    page.tap(".more")
    assert page.input_value("#field-0") == "42"
    assert page.inner_text(".finer") != before[0]
    assert page.get_attribute(".trace .line", "d") != before[1]

    comma, point, *bad = answers(
        page, [("40,5", 1), ("40.5", 1), (19.9, 1), (40, 3.1), ("", 1), ("4o", 1), (40, "1,000")]
    )
    assert comma == point
    assert point["verdict"] == "PASS"
    assert {(one["verdict"], one["value"]) for one in bad} == {("NO VERDICT", "")}
    assert bad[0]["fault"] == "This sheet holds only from 20 mm to 100 mm."
    assert all(one["fault"] for one in bad)
    assert page.get_attribute(".trace .line", "d") == ""

    times = [(seconds, toward) for seconds in np.geomspace(10, 2e5, 200).tolist() for toward in (-1, 0)]
    on_the_page = page.evaluate("times => times.map(time => byTheClock(roughTime(...time), true))", times)
    assert on_the_page == [by_the_clock(rough_time(*time)) for time in times]


@in_a_browser
def test_a_limit_is_on_the_safe_side(phone):
    medium = [0.13, 0.9, 1.77]
    limits = chartgen.solve("product", "thickness:mm", **GIVEN, medium=(medium, "°C"), rule="fda")
    for one, limit in zip(answers(phone(LIMIT), [[value] for value in medium]), limits, strict=True):
        assert one["caption"] == "Thickness: no more than"
        assert 0.995 * limit < finer(one) <= limit
        assert one["value"] == f"{int(limit)} mm"


@in_a_browser
def test_nothing_passes_outside_the_valid_range(phone, monkeypatch):
    def cautions(model, outcome):
        return {"it is too thin": outcome.numbers("thickness") < 0.03}

    monkeypatch.setattr("chartgen.scene.answers.asking.cautions", cautions)
    one_curve = JUDGED.replace("values: [0, 3]", "values: [0]")
    thin, thicker = answers(phone(one_curve), [[29.9], [35]])
    assert (thin["verdict"], thicker["verdict"]) == ("NO VERDICT", "PASS")
    assert "outside its valid range: it is too thin" in thin["remark"]


@in_a_browser
def test_a_word_is_a_choice_and_an_answer_off_the_sheet_is_refused(phone):
    page, times = phone(SHAPES), [0.003, 0.07, 0.9]
    page.select_option("select", label="sphere")
    *found, beyond = answers(page, [[fo] for fo in (*times, 2.5)])
    expected = chartgen.solve("conduction", "theta", shape="sphere", bi=2, fo=times)
    assert [finer(one) for one in found] == approx(expected, rel=0.005)
    assert (beyond["value"], beyond["remark"]) == ("", "There is no answer here, because it lies outside the sheet.")


@in_a_browser
def test_a_kink_is_followed_and_a_gap_is_refused(phone):
    x = np.linspace(0, 10, 301).round(3)
    found = answers(phone(curve("y = 1 + 3 * abs(x - 6.13) + sqrt(x - 1.1)")), x[:, None])
    assert {one["value"] for one in found[:33]} == {""}
    expected = 1 + 3 * abs(x[34:] - 6.13) + np.sqrt(x[34:] - 1.1)
    assert [finer(one) for one in found[34:]] == approx(expected, rel=0.005)


@in_a_browser
def test_a_nomogram_answers_and_its_straightedge_lies_on_the_printed_one(phone):
    scales = "scales: [{var: a, range: [1, 10]}, {var: c}, {var: b, range: [2, 8]}]\nexample: {a: 3, b: 7}\n"
    page = phone(equation("c = a * b", "abc", scales))
    box = "one => { const box = one.getBBox(); return [box.x, box.y, box.width, box.height] }"
    printed = page.eval_on_selector("#worked-line", box)
    assert page.eval_on_selector(".trace .line", box) == approx(printed, abs=3)
    assert finer(answers(page, [(4.4, 2.7)])[0]) == approx(4.4 * 2.7, rel=0.005)


@in_a_browser
def test_a_table_shows_the_chosen_box_alone(phone):
    page = phone(TABLE)
    assert page.locator(".answer:visible").inner_text().startswith("PASS")
    page.select_option("#choice-0", index=1)
    assert page.locator(".answer:visible .verdict").inner_text() == "FAIL"
    assert page.locator(".answer:visible .value").count() == 0


@in_a_browser
def test_without_scripts_it_shows_the_sheet_its_conditions_and_its_warning(phone, judged):
    page = phone(judged, scripts=False)
    assert page.locator(".sheet svg").bounding_box()["width"] > 300
    shown = page.inner_text("body")
    assert all(words in shown for words in ("Confirm with a probe", "Use this chart only if", "Scripts are turned off"))
    assert "Your values" not in shown


@in_a_browser
def test_it_speaks_the_language_of_the_sheet_and_shows_a_users_text_as_typed(phone, tmp_path):
    catalog = tmp_path / "de.po"
    catalog.write_text(
        'msgid ""\nmsgstr "Language: de\\nContent-Type: text/plain; charset=UTF-8\\n"\n\n'
        'msgctxt "phone.finer"\nmsgid "Computed: {value}"\nmsgstr "Berechnet: {value}"\n',
        encoding="utf-8",
    )
    odd = '</script><b id="b"> & co'
    words = f"title: '{odd}'\nnames: {{x: '{odd}', y: '{odd}'}}\npage: {{language: '{catalog}'}}\n"
    page = phone(curve("y = 2 * x") + words)
    assert page.get_attribute("html", "lang") == "de"
    (answer,) = answers(page, [["1,25"]])
    assert (answer["finer"], answer["caption"]) == ("Berechnet: 2,5", odd)
    assert page.title() == page.inner_text("h1") == page.inner_text("#label-0") == odd
    assert page.locator("#b").count() == 0
