"""What the page's controls do. The expected results are the command's, or a closed form."""

import inspect
import io
import math
import re
import shlex
import tomllib

import openpyxl
import pytest
from jobs import DATA
from pages import blank

import dimarea
from dimarea.web import comparison, forms, work

# Straight parts, for which Dadson's integral is π r R.
STRAIGHT = math.pi * 5 * 5.001
TABLE = "z (mm),piston radius (mm),bore radius (mm)\n0,5,5.001\n10,5,5.001\n20,5,5.001\n"
JOB = """piston.radii = "t.csv"
cylinder.radii = "t.csv"
component = [{ name = "probe", on = "both", of = "radius", u = "30 nm", correlation = "systematic" }]
"""
_, *_CERTIFICATE = (DATA / "cmm-to-pressure/test.toml").read_text(encoding="utf-8").partition("[certificate]")
CERTIFIED = {"t.csv": TABLE, "a.toml": JOB + "".join(_CERTIFICATE)}


@pytest.fixture
def page():
    return blank()


def folder(name):
    return {path.name: path.read_bytes() for path in (DATA / name).iterdir() if path.suffix != ".md" and path.is_file()}


def area(page):
    return page.saved()["quantities"]["A0"]["value"]


def column(header, value):
    return f"z (mm),{header}\n" + "".join(f"{z},{value}\n" for z in (0, 10, 20))


@pytest.mark.parametrize(
    ("example", "job"),
    [
        ("dh350", "job.toml"),
        ("key-comparison", "results.compare.txt"),
        ("cmm-to-pressure", "crossfloat.toml"),
        ("cmm-to-pressure", "adjust.toml"),
        ("cg3", "pressure.toml"),
    ],
)
def test_the_download_gives_the_same_by_the_command_and_when_dropped_again(page, run, tmp_path, example, job):
    saved = page.do("example", text=example).do("job", text=job).saved()
    assert not page.text("warnings").count("Not used")
    archive, command = page.get("job"), page.text("command")
    for name, content in page.job_files().items():
        (tmp_path / name).write_bytes(content)
    assert run(*shlex.split(command)[1:], "--json").json() == saved
    assert page.do("clear").drop({"again.zip": archive}).saved() == saved


def test_an_unedited_job_keeps_its_bytes_and_an_edited_one_its_keys(page):
    files = folder("diameter-model")
    page.drop({f"unit/{name}": content for name, content in files.items()})
    assert page.job_files() == files
    before = tomllib.loads(files["job.toml"].decode())
    assert page.do("set", ["name"], before["name"]).job_files() == files
    assert tomllib.loads(page.do("set", ["lab"], "PTB").job_files()["job.toml"].decode()) == {**before, "lab": "PTB"}
    assert page.do("undo").job_files() == files


@pytest.mark.parametrize("path", sorted(DATA.glob("*/*.toml")), ids=lambda path: f"{path.parent.name}/{path.name}")
def test_a_form_shows_every_value_of_a_job_and_takes_it_back(path):
    own = work.Work({"job.toml": path.read_bytes()}, "job.toml")
    given, rebuilt = own.read(), {}
    for place in forms.form_of(own.kind.keys, given).places():
        if isinstance(place, forms.Form) and place.many:
            for _ in place.forms:
                forms.add_entry(rebuilt, place.path)
        elif isinstance(place, forms.Field) and place.text:
            assert not place.stray
            forms.put(own.kind.keys, rebuilt, place.path, place.text)

    def as_text(value):
        if isinstance(value, dict):
            return {key: as_text(each) for key, each in value.items()}
        return [as_text(each) for each in value] if isinstance(value, list) else str(value)

    assert as_text(rebuilt) == as_text(given)


def test_an_unknown_key_is_shown_refused_and_removable(page):
    page.drop({"t.csv": TABLE, "a.toml": 'colour = 1\n[piston]\nradii = "t.csv"\n[cylinder]\nradii = "t.csv"'})
    assert "Unknown key" in page.text("at-colour-error")
    assert area(page.do("set", ["colour"])) == pytest.approx(STRAIGHT, rel=1e-12)


def test_a_bad_entry_stays_and_the_old_result_goes(page):
    old = [page.do("example", text="dh350").link(what) for what in ("report", "save", "xlsx", "job")]
    page.do("set", ["component", 1, "u"], "75 kg")
    page.html = page.client.get("/").text
    assert 'value="75 kg"' in page.html and "kg" in page.text("at-component-1-size-error")
    assert "980.527" not in page.html and "get-report" not in page.html
    assert [page.client.get(link).status_code for link in old] == [410] * 4
    page.do("set", ["component", 0, "u"], "fifty")
    assert "fifty" in page.text("at-component-0-size-error") and "kg" in page.text("at-component-1-size-error")


def test_an_edit_from_a_page_that_is_out_of_date_is_not_made(page):
    page.do("example", text="dh350").do("set", ["component", 0], revision="0")
    assert "out of date" in page.text("notices") and "piston size" in page.text("findings")


def test_a_line_is_echoed_as_it_is_understood(page):
    page.drop({"t.csv": TABLE, "a.toml": JOB}).do("restate", ["component", 0], "half_width")
    assert "17.32 nm (rectangular) in the radii of both parts" in page.text("at-component-0-echo")  # 30/√3
    page.do("restate", ["component", 0], "U")
    assert page.text("at-component-0-k-error")
    assert "15 nm (normal)" in page.do("set", ["component", 0, "k"], "2").text("at-component-0-echo")


def test_a_budget_file_keeps_two_units_correlated(page):
    page.drop({"a.csv": TABLE}).do("line", ["component"])
    line = {"on": "both", "of": "radius", "u": "1 ppm", "correlation": "systematic", "id": "our-cmm/scale"}
    for key, text in line.items():
        page.do("set", ["component", 0, key], text)
    first, budget = page.get("save"), page.get("budget")
    page.do("clear").drop({"b.csv": TABLE.replace("5", "8")}).drop({"budget.toml": budget})
    assert "in place of 1" in page.drop({"budget.toml": budget}).text("notices")
    with dimarea.from_memory({"a.json": first, "b.json": page.get("save")}):
        a, b = (dimarea.load_result(name).A0 for name in ("a.json", "b.json"))
    # Both areas are 2 ppm uncertain by the one scale error.
    assert dimarea.covariance(a, b)[0, 1] == pytest.approx(4e-12 * a.value * b.value, rel=1e-6)


def test_a_missing_unit_is_chosen_over_its_column(page):
    page.drop({"t.csv": "z,r,R\n0,5,5.001\n10,5,5.001\n20,5,5.001\n"})
    assert "Choose it over the column" in page.text("refusal") and 'class="refused">r<' in page.html
    for index in range(3):
        page.do("unit", ["table", 0, index], "mm")
    assert area(page) == pytest.approx(STRAIGHT, rel=1e-12)


def test_a_column_is_left_out(page):
    piston = "z (mm),piston radius 1 (mm),piston radius 2 (mm)\n0,5,4.9\n10,5,4.9\n20,5,4.9\n"
    page.drop({"a.csv": piston, "b.csv": column("bore radius (mm)", 5.001)})
    assert "2 columns are read together as piston radius" in page.html
    assert area(page.do("role", ["table", 0, 2], "")) == pytest.approx(STRAIGHT, rel=1e-12)


def test_tables_that_name_no_part_are_not_guessed_at(page):
    page.drop({"a.csv": column("diameter (mm)", 10.002), "b.csv": column("diameter (mm)", 10)})
    assert "tick what it is used for" in page.text("refusal")
    page.do("use", ["table", 0, "cylinder", "diameters"], "yes").do("use", ["table", 1, "piston", "diameters"], "yes")
    assert area(page) == pytest.approx(STRAIGHT, rel=1e-12)


def test_a_sheet_for_each_part(page):
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, size in (("Zylinder", 10.002), ("Kolben", 10)):
        sheet = book.create_sheet(name)
        for row in (["Höhe (mm)", "Durchmesser (mm)"], [0, size], [10, size], [20, size]):
            sheet.append(row)
    book.save(stream)
    assert area(page.drop({"unit.xlsx": stream.getvalue()})) == pytest.approx(STRAIGHT, rel=1e-12)


def test_no_table_is_dropped_in_silence(page):
    page.drop({"a.csv": TABLE}).drop({"b.csv": TABLE.replace("5", "8")})
    assert "Not used in this result: b.csv" in page.text("warnings")
    page.drop({"form.csv": column("piston roundness (um)", 0.1).replace("10,0.1", "10,O.1")})
    assert "form.csv, row 3" in page.text("refusal") and 'class="refused">O.1<' in page.html


def test_a_job_with_files_never_takes_an_earlier_table(page):
    files = folder("dh350")
    page.drop(files).drop({name: content for name, content in files.items() if name != "roundness.csv"})
    assert "not among those that were given" in page.text("refusal")


def test_a_comparison_from_pasted_cells(page, run, tmp_path):
    page.do("paste", text="lab\tGröße (nm)\tu (nm)\nA\t10\t3\nB\t20\t4\nC x\t90\t4\n")
    assert "Choose the role over" in page.text("refusal")
    page.do("role", ["table", 0, 1], "value").do("set", ["exclude"], "C x")
    (reference,) = page.saved()["quantities"].values()
    assert reference["value"] == pytest.approx((10 / 9 + 20 / 16) / (1 / 9 + 1 / 16))
    assert "no laboratory 'D'" in page.do("set", ["exclude"], "D").text("at-exclude-error")


def test_a_comparison_has_a_field_for_each_argument():
    assert set(comparison.KEYS.by_name) == set(inspect.signature(dimarea.compare).parameters)


def test_monte_carlo_is_repeatable_and_ends_with_an_edit(page):
    saved = page.drop({"t.csv": TABLE, "job.toml": JOB}).do("simulate", text="100000").saved()
    seed = int(re.fullmatch(r"dimarea area job.toml --monte-carlo 100000 --seed (\d+)", page.text("command"))[1])
    with dimarea.from_memory(page.job_files()):
        assert dimarea.effective_area("job.toml", monte_carlo=100_000, seed=seed).to_dict() == saved
    assert "monte-carlo" not in page.do("set", ["lab"], "NMi").text("command")


def test_the_limit_on_files(page):
    page.drop({"a.csv": TABLE}).drop({f"{i}.csv": TABLE for i in range(work.MOST_FILES)})
    assert "holds at most" in page.text("notices") and list(page.job_files()) == ["job.toml", "a.csv"]


@pytest.mark.parametrize(
    "job",
    [
        "piston = 3",
        "component = 3",
        "[component]\nname = 1",
        "[[piston]]\nradii = 1",
        '[piston]\nradii = { file = "t.csv", columns = 3, decimal = 2 }',
        '[piston]\nradii = { file = "t.csv", columns = { nothing = [1] }, units = { height = [] }, sheet = 2 }',
        '[piston]\nradii = ["t.csv", 2]\noffset = [{ value = 1 }]',
        "[[component]]\nname = []\non = 2\nu = {}\nU = 1\ncorrelation = [1]",
        'name = "unclosed',
    ],
)
def test_a_malformed_job_is_refused_and_can_be_mended(page, job):
    assert page.drop({"t.csv": TABLE, "a.toml": f'lab = "x"\n{job}'}).text("refusal")
    mended = '[piston]\nradii = "t.csv"\n[cylinder]\nradii = "t.csv"'
    assert area(page.do("text", ["a.toml"], mended)) == pytest.approx(STRAIGHT, rel=1e-12)


def test_a_stopped_monte_carlo_leaves_the_result_without_it(page):
    plain = page.do("example", text="traces").saved()
    page.do("simulate", text="1000000", wait=False)
    assert page.text("simulate") == "Stop" and "get-report" not in page.html
    assert page.do("stop").saved() == plain and "stopped" in page.text("notices")


def test_both_parts_from_one_export_of_a_measuring_machine(page):
    header = "partnb id idsymbol x y z nx ny nz diameter diameter2 angle ioSign form unit"
    rows = [header.split()]
    for side, (name, size) in enumerate((("Kolben", 10), ("Zylinder", 10.002))):
        rows += [
            [1, f"{name}{z}", "Circle", 0, 0, z, 0, 0, 1, f"{size:.5f}", "", 0, side, "", "mm"] for z in (0, 9, 20)
        ]
    page.drop({"a_fet.txt": "".join("\t".join(map(str, row)) + "\n" for row in [*rows, ["END"]])})
    assert "the field “select”" in page.text("refusal")
    page.do("set", ["table", 0, "select"], "Zylinder*").do("again", ["table", 0]).do(
        "set", ["table", 1, "select"], "Kolben*"
    )
    assert re.findall(r'-select"[^>]* value="(.*?)"', page.html) == ["Zylinder*", "Kolben*"]
    assert area(page) == pytest.approx(STRAIGHT, rel=1e-12)


def test_a_certificate_is_filled_in_and_downloaded(page):
    page.drop(CERTIFIED)
    page.do("set", ["certificate", "start"], "2001-02-03")
    assert b"start = 2001-02-03" in page.job_files()["a.toml"] and b">2001-02-03<" in page.get("dcc")
    refused = page.client.get(page.do("set", ["certificate", "customer"]).link("dcc"))
    assert refused.status_code == 409 and "customer" in refused.text
    assert 'value="soon"' in page.do("set", ["certificate", "end"], "soon").html
    assert page.text("at-certificate-end-error")


def test_a_certificate_with_its_result_serves_as_a_saved_result(page):
    page.drop(CERTIFIED)
    plain, with_result = page.get("dcc"), page.get("dcc_with_result")
    other = page.do("text", ["t.csv"], TABLE.replace("5.001", "5.002")).do("set", ["lab"], "B").get("save")
    page.do("clear").drop({"a.xml": with_result, "b.json": other})
    assert "a digital certificate" in page.html and not page.text("refusal") and "Not used" not in page.text("warnings")
    assert "Digital certificate with the result" in page.drop({"a.xml": plain}).text("refusal")


def test_a_gtc_archive_comes_with_its_warnings(page):
    answer = page.client.get(page.drop({"t.csv": TABLE}).link("gtc"))
    assert b"gtc/json" in answer.data and "incomplete" in answer.headers["Dimarea-Warnings"]


def test_a_figure_is_of_the_kind_that_was_chosen_last(page):
    page.drop({"t.csv": TABLE, "a.toml": JOB}).do("restate", ["component", 0], "U")
    page.do("size", ["component", 0, "size"], "0,08 µm").do("set", ["component", 0, "k"], "2")
    # π r R changes by π (r + R) for the same change of both radii.
    assert page.saved()["quantities"]["A0"]["u"] == pytest.approx(math.pi * 10.001 * 40e-6, rel=1e-6)
