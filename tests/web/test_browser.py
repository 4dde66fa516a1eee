"""The page in real Chromium, worked by its labels. Every test also checks that no request leaves the server."""

import csv
import json
import zipfile

import openpyxl
import pytest
from browsing import NoBrowser, chromium, settled, with_plots
from jobs import DATA
from serving import origin

pytest.importorskip("playwright", reason="Playwright is not installed")

PTB = 980.52712  # mm², Sabuga's area of DH350, from Habiboellah (2007)
with (DATA / "dh350/radii.csv").open() as stream:
    RADII = [list(map(float, row)) for row in list(csv.reader(stream))[1:]]


@pytest.fixture(scope="module")
def browser():
    try:
        with chromium() as own:
            yield own
    except NoBrowser as error:
        pytest.skip(str(error))


@pytest.fixture(scope="module")
def tab(browser, address):
    """One for all tests. Plots cost more than all else, so only a test that asks for them gets them."""
    requests, faults = [], []
    with browser.new_context(viewport={"width": 1280, "height": 760}) as context:
        context.on("request", lambda request: requests.append(request.url))
        page = context.new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        yield page, requests, faults


@pytest.fixture
def page(tab, address):
    page, requests, faults = tab
    requests.clear()
    faults.clear()
    page.unroute_all()
    page.route("**/plot/**", lambda route: route.fulfill(status=204))
    if page.url != address:
        page.goto(address)
    while page.is_enabled("#clear"):  # twice, if another test has used the server meanwhile
        page.evaluate("document.getElementById('clear').click()")
        settled(page)
    yield page
    assert not faults and requests and all(url.startswith(f"{origin(address)}/") for url in requests)


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()
    settled(page)


def download(page, name, folder):
    with page.expect_download() as coming:
        page.get_by_role("link", name=name).click()
    coming.value.save_as(path := folder / coming.value.suggested_filename)
    return path


def choose(page, path):
    page.get_by_label("Choose files").set_input_files(path)
    settled(page)


def test_a_german_workbook_to_a_report_and_a_job(page, run, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Messprotokoll"], [], ["Höhe (mm)", "Kolben Durchmesser (mm)", "Zylinder Durchmesser (mm)"]):
        book.active.append(row)
    for height, piston, cylinder in RADII:
        book.active.append([height, 2 * piston, 2 * cylinder])
    book.save(tmp_path / "Messung.xlsx")
    choose(page, tmp_path / "Messung.xlsx")
    for number, (part, size) in enumerate((("piston", "50 nm"), ("cylinder", "75 nm")), 1):
        press(page, "Add a line")
        page.keyboard.type(f"Maß {number}")
        line = page.get_by_role("group", name=f"Line {number}")
        line.get_by_label("Acts on").select_option(label=f"the {part}")
        line.get_by_label("An error of the").select_option(label="radii")
        line.get_by_label("Along the part").select_option(label="the same at every height")
        line.get_by_label("Uncertainty").fill(size)
        page.keyboard.press("Enter")
        settled(page)
        assert f"{size} (normal) in the radii of the {part}" in line.inner_text()
    assert "A0 = (980.527 ± 0.010) mm²" in page.inner_text("#statement")
    page.unroute_all()
    page.reload()
    with_plots(page)
    assert download(page, "Report", tmp_path).name == "Messung.html"
    report = (tmp_path / "Messung.html").read_text(encoding="utf-8")
    assert "A0 = (980.527 ± 0.010) mm²" in report and "Maß 2" in report
    saved = json.loads(download(page, "Saved result", tmp_path).read_text(encoding="utf-8"))
    assert saved["quantities"]["A0"]["value"] == pytest.approx(PTB, rel=0.03e-6)
    with zipfile.ZipFile(download(page, "Job and tables", tmp_path)) as archive:
        archive.extractall(tmp_path / "unpacked")
    again = run("area", tmp_path / "unpacked/job.toml", "--json").json()
    assert again["quantities"] == saved["quantities"]
    assert {**again, "inputs": None} == {**saved, "inputs": None}


def test_a_wrong_column_is_mended_in_the_grid(page):
    """The header gives the role to the drawing's radius, and none to the measured one."""
    rows = [f"{height}\t17.666\t{piston}\t{cylinder}".replace(".", ",") for height, piston, cylinder in RADII]
    page.get_by_text("Paste cells").click()
    page.get_by_label("The cells").fill("\n".join(["z (mm)\tpiston radius (mm)\tK7 (mm)\tbore radius (mm)", *rows]))
    press(page, "Add as a table")
    assert "A0 = 980.5" in page.inner_text("#statement") and "980.527" not in page.inner_text("#statement")
    page.get_by_label("Role of K7 (mm)").focus()
    page.get_by_label("Role of K7 (mm)").select_option("piston radius")
    settled(page)
    assert "A0 = 980.5271" in page.inner_text("#statement")
    assert page.get_by_label("Role of piston radius (mm)").input_value() == ""
    assert page.evaluate("document.activeElement.ariaLabel") == "Role of K7 (mm)"


def test_markup_stays_text(page):
    markup = "<img src=x onerror=alert(1)><b id=made>\"'"
    table = f"z (mm);piston radius (mm);bore radius (mm);{markup[:-2]}\n0;5;5.0012;<script>\n9;5;5.0022;{{{{7*7}}}}\n"
    drop = """([name, text]) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([text], name));
        document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true, cancelable: true}));
    }"""
    page.evaluate(drop, [f"{markup[:-2]}.csv", table])
    page.wait_for_selector("#statement")
    page.get_by_text("General").click()
    page.get_by_label("Name", exact=True).fill(markup)
    page.keyboard.press("Enter")
    settled(page)
    for _ in range(2):  # as updated in place, and as loaded
        assert markup in page.inner_text("#statement")
        assert all(text in page.inner_text("#at-tables") for text in (f"{markup[:-2]}.csv", "<script>", "{{7*7}}"))
        assert page.locator("#made, img:not([data-src]), body script").count() == 0
        page.reload()


def test_the_keyboard_a_bad_entry_and_a_reload(page):
    press(page, "Open example")
    size = page.get_by_role("group", name="Line 1").get_by_label("Uncertainty")
    size.fill("50 kg")
    assert "stale" in page.get_attribute("body", "class")
    page.keyboard.press("Tab")
    settled(page)
    assert page.evaluate("document.activeElement.labels[0].textContent") == "Along the part it is"
    assert size.get_attribute("aria-invalid") and not page.get_by_role("link", name="Report").count()
    page.get_by_role("link", name="Go there").press("Enter")
    page.keyboard.press("Control+a")
    page.keyboard.type("60 nm")
    page.reload()
    page.get_by_text("A standard uncertainty of 60 nm").wait_for()
    assert size.input_value() == "60 nm"
    unlabelled = "all => all.filter(each => !each.labels.length && !each.ariaLabel).map(each => each.id)"
    assert page.eval_on_selector_all("input, select, textarea", unlabelled) == []
    ids = page.eval_on_selector_all("[id]", "all => all.map(each => each.id)")
    assert len(ids) == len(set(ids))


def test_a_long_monte_carlo_shows_its_progress_and_stops(page):
    press(page, "Open example")
    page.get_by_text("General").click()
    page.get_by_label("Monte Carlo trials").fill("10000000")
    page.keyboard.press("Enter")
    page.get_by_text("trials of 10,000,000").wait_for()
    assert not page.get_by_role("link", name="Report").count()
    press(page, "Stop")
    assert "stopped" in page.inner_text("#refusal")
    press(page, "Undo")
    press(page, "Check by Monte Carlo")
    assert page.inner_text("#findings").startswith("Monte Carlo")


def test_edits_that_are_quicker_than_their_answers(page):
    press(page, "Open example")
    edit = """(edits) => edits.forEach(([id, text]) => {
        const control = document.getElementById(`at-component-${id}`);
        if (!text) return control.click();
        control.value = text;
        control.dispatchEvent(new Event("change", {bubbles: true}));
    })"""
    page.evaluate(edit, [["0-stated", "half_width"], ["0-size", "30 nm"]])
    settled(page)
    assert "17.32 nm (rectangular)" in page.inner_text("#at-component-0-echo")  # 30/√3
    lines = page.locator(".line").count()
    page.evaluate(edit, [["0-remove", ""], ["0-size", "1 nm"]])  # which must not reach the line that moves up
    settled(page)
    assert page.locator(".line").count() == lines - 1 and "out of date" in page.inner_text("#notices")
    assert page.input_value("#at-component-0-size") == "75 nm"
