"""The studio as a user meets it."""

import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

import chartgen
from chartgen.studio.folder import Folder

pytestmark = pytest.mark.xdist_group("browser")
expect.set_options(timeout=60_000)

ROOT = Path(__file__).parents[2]
SLAB = {"shape": "slab", "position": "center"}


@pytest.fixture
def page(browser, studio):
    """It must ask no other host for anything, and no script of it may fail."""
    page, faults = browser.new_page(viewport={"width": 1024, "height": 768}), []
    page.set_default_timeout(60_000)
    page.on("pageerror", faults.append)
    page.on("request", lambda one: one.url.startswith((studio.address, "blob:")) or faults.append(one.url))
    yield page
    page.close()
    assert faults == []


@pytest.fixture
def opened(page, studio, small_spec, request):
    """The small spec, under a name of the test's own."""
    path = studio.folder / f"{request.node.name}.yaml"
    path.write_text(f"# Mine\n{small_spec}")
    page.goto(f"{studio.address}#spec={path.name}")
    expect(page.locator("#paper")).to_be_visible()
    return path


def sheet_says(page, words):
    expect(page.locator("#sheet")).to_have_attribute("alt", re.compile(re.escape(words)))


def test_from_nothing_to_a_printed_wall_chart(page, studio):
    page.goto(studio.address)
    page.get_by_role("button", name="Chill How long").click()
    page.get_by_role("combobox", name="Food").fill("pota")
    page.get_by_role("option", name="potato", exact=True).click()
    page.get_by_role("radio", name="Ball").check()
    page.get_by_label("Temperature at the start").fill("60")
    sheet_says(page, "For round pieces (potato), put in at 60 °C")
    unlabeled = page.evaluate(
        "() => [...document.querySelectorAll('#form :is(input, select, textarea)')].filter(c => !c.labels.length)"
    )
    assert unlabeled == []
    assert page.evaluate("() => document.documentElement.scrollWidth") == 1024
    with page.expect_download() as download:
        page.get_by_role("button", name="Download PDF").click()
    assert Path(download.value.path()).read_bytes().startswith(b"%PDF")


def test_the_form_and_the_yaml_follow_each_other_and_undo_goes_back(page, opened):
    page.get_by_label("Title", exact=True).fill("<img src=x onerror=alert(1)>")
    sheet_says(page, "<img src=x onerror=alert(1)>")
    page.get_by_role("tab", name="YAML").click()
    text = page.get_by_label("The spec as YAML")
    expect(text).to_have_value(re.compile("^# Mine\n.*\ntitle: <img src=x"))
    text.fill(text.input_value().replace("[1, 5]", "[2, 3, 4]"))
    page.get_by_role("tab", name="Form").click()
    expect(page.get_by_label("Values")).to_have_value("2, 3, 4")
    page.keyboard.press("Control+z")
    page.keyboard.press("Control+z")
    expect(page.get_by_label("Title", exact=True)).to_have_value("Small")
    expect(page.locator("#file-state")).to_have_text("saved")


def test_an_error_stands_at_its_field_and_its_line_and_the_sheet_stays(page, opened):
    field = page.get_by_label("From, to").first
    field.fill("2, 0")
    expect(field).to_have_accessible_description(re.compile("from the lower number to the higher"))
    expect(page.locator("#colored .error")).to_contain_text("x: {var: fo")
    sheet_says(page, "Small")


def test_typing_outlasts_a_reload_and_is_saved_only_when_asked(page, opened, studio):
    before = opened.read_text()
    page.get_by_label("Title", exact=True).press_sequentially("er", delay=0)
    page.reload()
    expect(page.get_by_label("Title", exact=True)).to_have_value(re.compile("erSmall|Smaller"))
    sheet_says(page, "er")
    assert (opened.read_text(), "er" in Folder(studio.folder).open(opened.name).text) == (before, True)
    opened.write_text(f"{before}# Theirs\n")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_role("dialog")).to_contain_text("has changed on disk")
    assert opened.read_text().endswith("# Theirs\n")
    page.get_by_role("button", name="Replace it").click()
    expect(page.locator("#file-state")).to_have_text("saved")
    assert "Theirs" not in opened.read_text()


def test_the_pointer_reads_a_value_off_a_curve(page, opened):
    page.locator("#desk").focus()
    readout = page.locator("#readout")
    for _ in range(12):
        page.keyboard.press("Shift+ArrowUp")
        if "on the curve 1" in readout.inner_text():
            break
    fo, theta = map(float, re.findall(r": ([\d.]+)", readout.inner_text()))
    assert theta == pytest.approx(chartgen.solve("conduction", "theta", **SLAB, bi=1, fo=fo), abs=0.003)


def test_the_straightedge_of_a_nomogram_can_be_dragged(page, studio):
    shutil.copy(ROOT / "specs" / "own" / "duct.yaml", studio.folder)
    page.goto(f"{studio.address}#spec=duct.yaml")
    handle = page.locator(".handle").first
    handle.hover()
    box = handle.bounding_box()
    page.mouse.down()
    page.mouse.move(box["x"] + box["width"] / 2, box["y"] - 40)
    read = {name: float(value) for name, value in re.findall(r"(\w+): ([\d.]+)", page.locator("#readout").inner_text())}
    assert read["diameter"] > 210
    assert read["flow"] == pytest.approx(3600 * 3.1416 / 4 * (read["diameter"] / 1000) ** 2 * read["speed"], rel=0.015)


def drop(page, studio, path):
    page.goto(studio.address)
    with page.expect_file_chooser() as chooser:
        page.get_by_role("button", name="From a log").click()
    chooser.value.set_files(path)


def test_a_log_is_settled_judged_and_made_a_chart(page, studio, tmp_path, run_cli, workdir):
    log = tmp_path / "batch.csv"
    log.write_text("Time (min),Core\n" + "".join(f"{t},{2 + 70 * 0.985**t:.1f}\n" for t in range(0, 300, 5)))
    drop(page, studio, log)
    page.locator("#findings").get_by_role("button", name="°C").click()
    page.get_by_label("if it was not logged").fill("2 °C")
    page.get_by_label("Cooling rule to meet").select_option("fda")
    expect(page.locator(".verdict.meets")).to_contain_text("Meets")
    with page.expect_download() as download:
        page.get_by_role("button", name="Download the record").click()
    run_cli("fit", log, "rule=fda", "medium=2 °C", "--unit", "C", "-o", "out")
    assert Path(download.value.path()).read_bytes() == (workdir / "out" / "batch-record.pdf").read_bytes()
    page.get_by_label("Cooling rule to meet").select_option("uk-cook-chill")
    expect(page.locator(".verdict.fails")).to_contain_text("Does not meet")
    page.get_by_role("button", name="Make a wall chart").click()
    sheet_says(page, "batch.csv")


def test_a_table_of_trials_becomes_a_chart(page, studio):
    drop(page, studio, ROOT / "specs" / "own" / "belt.csv")
    page.get_by_role("button", name="Chart the trials").click()
    sheet_says(page, "rows of belt.csv")


def test_the_arrow_keys_change_no_axis_until_the_field_is_left(page, opened):
    page.get_by_label("Along the bottom").focus()
    for key in ("ArrowUp", "ArrowUp", "ArrowDown", "ArrowDown", "Tab"):
        page.keyboard.press(key)
    page.get_by_label("Title", exact=True).fill("Kept")
    sheet_says(page, "Kept")
    expect(page.get_by_label("From, to").first).to_have_value("0, 2")


def test_the_pointer_says_where_a_curve_is_outside_the_valid_range(page, studio):
    (studio.folder / "too-hot.yaml").write_text(
        "chartgen: 1\n"
        "model: food\n"
        "given: {food: potato}\n"
        "x: {var: temperature, unit: C, range: [140, 200]}\n"
        "y: {var: conductivity, unit: W/mK, range: [0, 1.2]}\n"
        "layers: [{curve: {}}]\n"
    )
    page.goto(f"{studio.address}#spec=too-hot.yaml")
    expect(page.locator("#paper")).to_be_visible()
    page.locator("#desk").focus()
    readings = []
    for key in ["Shift+ArrowUp"] * 4 + ["Shift+ArrowDown"] * 8:
        page.keyboard.press(key)
        readings.append(page.locator("#readout").inner_text())
    assert any("outside the valid range" in reading for reading in readings), readings


def test_unticking_the_last_probe_leaves_none_ticked_and_no_verdict(page, studio):
    rows = "".join(f"{t},{2 + 70 * 0.985**t:.1f},{2 + 70 * 0.98**t:.1f}\n" for t in range(0, 300, 5))
    (studio.folder / "two.csv").write_text(f"Time (min),Core 1 (C),Core 2 (C)\n{rows}")
    page.goto(f"{studio.address}#log=two.csv&rule=fda")
    expect(page.locator(".verdict.meets")).to_be_visible()
    page.get_by_role("checkbox", name="Core 1").uncheck()
    page.get_by_role("checkbox", name="Core 2").uncheck()
    expect(page.locator(".verdict.unjudged")).to_contain_text("No probe is ticked")
    expect(page.locator("#log-columns input:checked")).to_have_count(0)
    page.get_by_role("checkbox", name="Core 2").check()
    expect(page.locator(".verdict.meets")).to_be_visible()
    expect(page.locator("#log-columns input:checked")).to_have_count(1)


def test_a_narrow_window_shows_both_the_sheet_and_the_form(page, opened):
    page.set_viewport_size({"width": 390, "height": 800})
    expect(page.get_by_role("tab", name="Form")).to_be_in_viewport()
    assert page.locator("#desk").bounding_box()["width"] == 390
    assert page.evaluate("() => document.documentElement.scrollWidth") == 390
