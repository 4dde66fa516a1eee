"""Tables as laboratories save them: each ordinary form gives the clean file's area, each ambiguous one a refusal."""

import zipfile

import numpy as np
import openpyxl
import pytest
import xlwt
from jobs import DATA, DH350, area, lines, refused

import dimarea

CLEAN = (DATA / "dh350/radii.csv").read_text()
HEADER, *ROWS = CLEAN.splitlines()
CELLS = [row.split(",") for row in ROWS]
SAME = pytest.approx(area(DATA / "dh350/radii.csv").value, rel=1e-12)


@pytest.fixture
def saved(tmp_path):
    def write(content, name="table.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return write


def table(header=HEADER, row="{0},{1},{2}", scale=(1, 1, 1)):
    """DH350 under a header, with each row's three numbers put into a template."""
    numbers = CELLS if scale == (1, 1, 1) else [[repr(float(x)) for x in each] for each in DH350.T * scale]
    return "\n".join([header, *(row.format(*cells) for cells in numbers), ""])


def both(entry, key="radii", **keys):
    return {"piston": {key: entry, **keys}, "cylinder": {key: entry, **keys}}


GERMAN = CLEAN.replace(",", ";").replace(".", ",")
SYMBOLS = table("Höhe z (mm),Ø piston (µm),Ø bore (µm),t (°C)", "{0},{1},{2},20", (1, 2e3, 2e3))
FORMS = {
    "semicolon": CLEAN.replace(",", ";"),
    "tab": CLEAN.replace(",", "\t"),
    "aligned spaces": table("height (mm)   piston radius (mm)   cylinder radius (mm)", "{0:>8} {1:>16} {2:>20}"),
    "single spaces": CLEAN.replace(",", " "),
    "single spaces, symbols": table("z/mm r/mm R/mm", "{0} {1} {2}"),
    "single spaces, brackets": table("z (mm) r (mm) R (mm)", "{0} {1} {2}"),
    "twice the radius": table("h (mm),2r (mm),2·R (mm)", scale=(1, 2, 2)),
    "outside and inside": table("Distance from bottom [mm],Piston OD [mm],Cylinder ID [mm]", scale=(1, 2, 2)),
    "full-width characters": table("z （mm）,r （mm）,R （mm）").replace("17.", "１７．"),
    "worded footers": table("point," + HEADER, "P,{0},{1},{2}") + "Overall mean,20.5,17.66633,17.66732\n",
    "nominal footer": CLEAN + "Nominal,17.666,17.667\n",
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR": CLEAN.replace("\n", "\r"),
    "sep line": "sep=;\n" + GERMAN,
    **{name: SYMBOLS.encode(name) for name in ("utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252")},
    "decimal comma": GERMAN,
    "quoted decimal comma": table(row='"{0}","{1}","{2}"').replace(".", ","),
    "grouped digits": table(row="{0},{1:.6} {1[6]}{1[7]},{2:.6}\u202f{2[6]}{2[7]}"),
    "grouped digits, aligned": table(HEADER.replace(",", "  "), "{0:<8}{1:.6} {1[6]}{1[7]}   {2:.6} {2[6]}{2[7]}"),
    "grouped thousands": table(
        "z (mm);r (um);R (um)", "{0};17.{1[3]}{1[4]}{1[5]},{1[6]}{1[7]};17 {2[3]}{2[4]}{2[5]},{2[6]}{2[7]}"
    ),
    "minus sign": "\n".join([HEADER, *(f"{float(z) - 50:.1f},{r},{big}".replace("-", "−") for z, r, big in CELLS)]),
    "exponents and spaces": table(row=" {0} , {1}E+00 ,\u00a0{2}e0 "),
    "Excel's text wrappers": table(row='{0},\'{1},="{2}"'),
    "title and notes": "Piston and cylinder, radius by height\nDate,2007-05-01\nTemperature,20.0\n\n" + CLEAN,
    "comments": '# a 5" unit\n'
    + CLEAN.replace("\n15.5", "\n# 12.0,17.1,17.9\n15.5").replace("17.66745", "17.66745 # top"),
    "commented header": "# " + CLEAN,
    "empty rows and columns": table(
        ",height (mm),,piston radius (mm),cylinder radius (mm),", ",{0},,{1},{2},\n,,,,,\n"
    ),
    "units row": table("height,piston radius,cylinder radius\n[mm],(mm),mm"),
    "merged header": table(",Piston,Cylinder\nheight (mm),radius (mm),radius (mm)"),
    "rows under the table": CLEAN + "Mean,17.66633,17.66732\nSD,0.00001,0.0003\n\nMeasured on the CMM, 2007\n",
    "labelled mean row": table("point," + HEADER, "P,{0},{1},{2}") + "Mean,20.3,17.66633,17.66732\n",
    "unlabelled mean row": CLEAN + ",17.66633,17.66732\n",
    "summary columns": table(
        HEADER + ",mean radius (mm),σ (mm),gap (mm),u(r) (nm)", "{0},{1},{2},17.6668,0.001,0.002,5"
    ),
    "upper case": table("HEIGHT (MM),PISTON RADIUS (MM),BORE RADIUS (MM)"),
    "symbols": table("x [mm],R [mm],r [mm]", "{0},{2},{1}"),
    "diameter symbols": table("position/mm,d_mm,D in mm", scale=(1, 2, 2)),
    "dia": table("z_mm,piston_dia_mm,CylinderDia_mm", scale=(1, 2, 2)),
    "Greek mu and um": table("z (m),r (μm),R (um)", scale=(1e-3, 1e3, 1e3)),
    "nm and inch": table("z (in),r (nm),R (inch)", scale=(1 / 25.4, 1e6, 1 / 25.4)),
    "microinch": table("z (mm),r (µin),R (uin)", scale=(1, 1e6 / 25.4, 1e6 / 25.4)),
    "descending": "\n".join([HEADER, *ROWS[::-1]]),
    "shuffled": "\n".join([HEADER, *np.random.default_rng(1).permutation(ROWS)]),
    "repeats as rows": table(row="{0},{1},-\n{0},{1},{2}\n{0},no data,{2}"),
    "repeats as columns": table("z (mm),r1 (mm),r2 (mm),r3 (mm),R1 (mm),R2 (mm)", "{0},{1},n/a,{1},{2},"),
    "a column of parts": table("part,height (mm),radius (mm)", "Piston,{0},{1}\nbore,{0},{2}"),
    "other columns": table("#,operator,date," + HEADER + ",comment", '7,AB,2007-05-01,{0},{1},{2},"max, checked"'),
}


@pytest.mark.parametrize("form", FORMS)
def test_ordinary_forms(saved, form):
    assert area(saved(FORMS[form])).value == SAME


def test_the_summary_says_what_was_left_out(saved):
    result = dimarea.effective_area(saved(FORMS["summary columns"] + "Mean,1,2\n"))
    text, read = " ".join(str(result).split()), result.tables()["reading"].iloc[0]
    assert read["rows used"] == "13 (rows 2 to 14)" and "piston radius (mm)" in read["columns used"]
    assert ": column(s) 'mean radius (mm)', 'σ (mm)', 'gap (mm)', 'u(r) (nm)'; row 15 ('Mean')" in text


def test_repeats_give_the_same_type_a_as_rows_or_columns(saved):
    columns = table("z (mm),r (mm),R 1 (mm),R 2 (mm),R mean (mm)", "{0},{1},{2}1,{2}5,{2}3")
    rows = table("z (mm),r (mm),R (mm),run", "{0},{1},{2}1,A\n{0},,{2}5,B")
    assert lines(area(saved(columns))) == pytest.approx(lines(area(saved(rows))))
    assert lines(area(saved(rows)))["cylinder repeatability"] > 0


def workbook(path, sheets):
    if path.suffix == ".xls":
        book = xlwt.Workbook()
        for name, rows in sheets.items():
            sheet = book.add_sheet(name)
            for i, row in enumerate(rows):
                for j, value in enumerate(row):
                    sheet.write(i, j, value)
    else:
        book = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
    book.save(path)
    return path


SHEET = [["DH350"], [], HEADER.split(","), *([float(z), r.replace(".", ","), float(big)] for z, r, big in CELLS)]


@pytest.mark.parametrize("name", ["book.xlsx", "book.xls"])
def test_workbooks(tmp_path, name):
    assert area(workbook(tmp_path / name, {"notes": [["see data"]], "data": SHEET})).value == SAME
    two = workbook(tmp_path / name, {"2006": SHEET[:-3], "2007": SHEET})
    assert "several sheets" in refused(area, two)
    assert area(two, sheet="2007").value == area(both({"file": two, "sheet": "2007"})).value == SAME


def test_formulas_need_their_saved_values(tmp_path):
    rows = [*SHEET[:-1], [40.0, 17.66632, "=35.3349/2"]]
    path = workbook(tmp_path / "book.xlsx", {"data": rows})
    assert "row 16, column 'cylinder radius (mm)': '=formula without a saved value'" in refused(area, path)
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(tmp_path / "calculated.xlsx", "w") as new:
        for name in old.namelist():
            content = old.read(name).replace(b"<v />", b"<v></v>").replace(b"<v/>", b"<v></v>")
            new.writestr(name, content.replace(b"<v></v>", b"<v>17.66745</v>"))
    assert area(tmp_path / "calculated.xlsx").value == SAME


def test_deviations_from_a_nominal_size(saved):
    rows = [f"{z},{(2 * r - 35.333) * 1e3:.2f},{(2 * big - 35.333) * 1e3:.2f}" for z, r, big in DH350.T]
    path = saved("\n".join(["height (mm),piston deviation (um),cylinder deviation (um)", *rows]))
    assert area(both(path, "diameters", nominal="35.333 mm")).value == SAME
    assert "give the piston's `nominal`" in refused(area, both(path, "diameters"))
    assert "too large for a deviation" in refused(area, both(saved(CLEAN), nominal="17.666 mm"))


def test_a_table_with_its_own_nominal_size(saved):
    rows = [f"{z},17.667,{big},{(big - 17.667) * 1e3:.2f}" for z, _, big in DH350.T]
    path = saved("\n".join(["z (mm),Nominal (mm),Actual (mm),Dev. from nominal (um)", *rows]))
    job = {"piston": {"radii": DATA / "dh350/radii.csv"}}
    for nominal in (None, "17.667 mm"):
        assert area(job | {"cylinder": {"radii": path, "nominal": nominal}}).value == SAME
    assert "not the job's `nominal`" in refused(area, job | {"cylinder": {"radii": path, "nominal": "17.6675 mm"}})


def test_the_job_can_name_columns_unit_decimal_mark_and_encoding(saved):
    path = saved(table("Высота\tПоршень\tЦилиндр", "{0}\t{1}\t{2}").replace(".", ",").encode("cp1251"))
    options = {"file": path, "unit": "mm", "decimal": ",", "encoding": "cp1251"}
    job = {
        name: {"radii": options | {"columns": {"height": "Высота", "radius": column}}}
        for name, column in (("piston", "Поршень"), ("cylinder", "Цилиндр"))
    }
    assert area(job).value == SAME


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (table("height (mm),piston radius,cylinder radius (mm)"), "row 1, column 'piston radius': the unit is missing"),
        (table("height (mm),piston radius (kg),bore radius (mm)"), "'kg' is not a unit of length"),
        (table("height (mm),piston radius (mil),bore radius (mm)"), "'mil' is ambiguous"),
        (table("height (mm),piston (mm),cylinder (mm)"), "column 'piston (mm)': is this a radius or a diameter?"),
        (table("height (mm),radius 1 (mm),radius 2 (mm)"), "do not say which is the piston"),
        (table(HEADER + ",piston radius corrected (mm)", "{0},{1},{2},{1}"), "more than one column"),
        (table(HEADER + ",piston radius (mm)", "{0},{1},{2},{1}"), "more than one column"),
        (table(HEADER + ",z (mm)", "{0},{1},{2},{0}"), "more than one column could be the height"),
        (table("z (mm),piston radius 2006 (mm),piston radius 2007 (mm),R (mm)", "{0},{1},{1},{2}"), "more than one"),
        (table("height (mm),piston mean radius (mm),cylinder radius (mm)"), "none is the piston's"),
        (table("z (mm),piston radius x2 (mm),bore radius x2 (mm)", scale=(1, 2, 2)), "no column of the piston's"),
        (table("z (mm),r (mm),R 20 °C (mm),R 23 °C (mm)", "{0},{1},{2},{2}"), "more than one column"),
        (table("z (mm),r (mm) at 23 °C,R (mm) at 23 °C"), "not at the reference temperature"),
        (table("serial," + HEADER, "A,{0},{1},{2}\nB,{0},{1},{2}"), "more than one piston"),
        (table(HEADER + "\nmm,um,mm"), "contradicts the header"),
        (CLEAN.replace("17.66697", "17.6669T"), "row 7, column 'cylinder radius (mm)': '17.6669T' is text"),
        (CLEAN.replace("17.66697", "#DIV/0!"), "'#DIV/0!' is text"),
        (CLEAN.replace("\n15.5", "\n#VALUE!"), "row 7, column 'height (mm)'"),
        (CLEAN.replace("17.66697", "inf"), "'inf' is text"),
        (CLEAN.replace("40.0", "top"), "row 14, column 'height (mm)': 'top' is text"),
        (CLEAN.replace("40.0", "4O.0"), "row 14, column 'height (mm)'"),
        (CLEAN.replace("\n15.5", "\n"), "row 7, column 'height (mm)': the height is missing"),
        (CLEAN.replace(",17.66697", ""), "row 7, column 'cylinder radius (mm)': the row is ragged"),
        (CLEAN.replace(".", ","), "decimal commas, separate the columns with semicolons"),
        (CLEAN.replace("17.66697", '"17.66697'), "row 7: a quotation mark is not closed"),
        (CLEAN + "\n" + CLEAN, "row 16"),
        ("z (mm)\tr (um)\tR (um)\n0\t17,666\t17,667\n40\t17,666\t17,668", "'17,666' is ambiguous"),
        (CLEAN.replace("17.66697", "1766697"), "row 7 (height 15.5 mm)"),
        (HEADER, "no rows of numbers"),
        ("", "the file is empty"),
        (b"%PDF-1.4\0\1\2", "not a text file"),
        (b"PK\3\4 damaged", "cannot be opened as an Excel workbook"),
    ],
    ids=lambda value: value if isinstance(value, str) and "\n" not in value else "",
)
def test_ambiguous_forms_are_refused(saved, content, words):
    message = refused(area, saved(content))
    assert "table.csv" in message and words in message


def test_the_key_must_agree_with_the_header(saved):
    assert "the header says radius but the job's key is `diameters`" in refused(area, both(saved(CLEAN), "diameters"))


@pytest.mark.parametrize("fault", [None, "short", "text", "blank", "footer", "comma"])
def test_a_long_table_is_read_as_carefully_as_a_short_one(saved, fault):
    z = np.linspace(0, 40, 2001)
    rows = [f"{x:.2f};17.50000;{17.5005 + x / 80_000:.8f}" for x in z]
    rows[1000] = {"short": "20.00;17.5", "text": "20.00;x;17.50075", "blank": "\n" + rows[1000]}.get(fault, rows[1000])
    text = "\n".join([HEADER.replace(",", ";"), *rows, "Mean;17.5;17.50075" * (fault == "footer")])
    path = saved(text.replace(".", ",") if fault == "comma" else text)
    if fault in ("short", "text"):
        assert "row 1002" in refused(area, path)
    else:
        assert area(path, quadrature="linear").value == pytest.approx(np.pi * 17.5 * (17.5 + 2 / 3e3), rel=1e-12)


@pytest.mark.slow
@pytest.mark.parametrize("place", [40, 41, 42, 10_000, 19_960])
def test_odd_rows_anywhere_in_a_table_that_threads_share(saved, place):
    """The same taper, whose area is in closed form. Rows 40 to 19,960 are the ones that pandas is given."""
    rows = [f"{x:.3f},17.50000,{17.5005 + x / 80_000:.9f}" for x in np.linspace(0, 40, 20_001)]

    def with_row(row):
        return saved("\n".join([HEADER, *rows[:place], row, *rows[place + 1 :]]))

    for row in (rows[place] + ",1", rows[place].rpartition(",")[0]):
        assert f"row {place + 2}," in refused(area, with_row(row))
    for row in (rows[place], '"' + rows[place].replace(",", '","') + '"', rows[place].rpartition(",")[0] + ",-"):
        found = area(with_row(row), quadrature="linear").value
        assert found == pytest.approx(np.pi * 17.5 * (17.5 + 2 / 3e3), rel=1e-12)


def test_limits(saved, tmp_path):
    assert "5,000,000 rows" in refused(area, saved(HEADER + "\n1,2,3" * 5_001_000))
    assert "2,000 columns" in refused(area, saved(HEADER + ",a" * 3_000 + "\n1,2,3"))
    assert "longer than 100,000" in refused(area, saved("x" * 300_000))
    with saved("").open("r+b") as stream:
        stream.truncate(201_000_000)
    assert "limit of 200 MB" in refused(area, tmp_path / "table.csv")
    with zipfile.ZipFile(tmp_path / "packed.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(101_000_000))
    assert "unpacks to more than" in refused(area, tmp_path / "packed.xlsx")
