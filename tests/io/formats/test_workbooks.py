"""Cell formats, hidden sheets and .ods files. The right values are the numbers that the sheets show."""

import io
import random
import re
import zipfile
from pathlib import Path

import openpyxl
import pytest
import xlwt

import dimarea
from dimarea.errors import InputError
from dimarea.io.formats.workbook import read_workbook
from dimarea.io.tables.comparison_columns import vocabulary

CASES = Path(__file__).parents[2] / "faults/tables/workbooks"
SPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{"datastyle" if name == "number" else name}:1.0"'
    for name in ("office", "table", "text", "style", "number")
)


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def content(rows, styles="", more=""):
    return (
        f"<office:document-content {SPACES}><office:automatic-styles>{styles}</office:automatic-styles><office:body>"
        f'<office:spreadsheet><table:table table:name="data" table:style-name="ta1">{rows}</table:table>{more}'
        "</office:spreadsheet></office:body></office:document-content>"
    )


def ods(*arguments):
    return zipped({"content.xml": content(*arguments)})


def cell(value, extra="", kind="float"):
    if isinstance(value, str):
        return f'<table:table-cell office:value-type="string" {extra}><text:p>{value}</text:p></table:table-cell>'
    return f'<table:table-cell office:value-type="{kind}" office:value="{value}" {extra}/>'


def row(*cells, extra=""):
    cells = [each if str(each).startswith("<") else cell(each) for each in cells]
    blanks = '<table:table-cell table:number-columns-repeated="16000"/>'
    return f"<table:table-row {extra}>{''.join(cells)}{blanks}</table:table-row>"


def excel(suffix, rows, code):
    """A workbook whose last column has a format."""
    data = io.BytesIO()
    if suffix == "xls":
        book = xlwt.Workbook()
        sheet, style = book.add_sheet("data"), xlwt.easyxf(num_format_str=code)
        for i, cells in enumerate(rows):
            for j, value in enumerate(cells):
                sheet.write(i, j, value, *[style][: j == len(cells) - 1])
    else:
        book = openpyxl.Workbook()
        for i, cells in enumerate(rows, 1):
            book.active.append(cells)
            book.active.cell(i, len(cells)).number_format = code
    book.save(data)
    return data.getvalue()


def grid(data):
    return read_workbook(data, "book", vocabulary, None)


@pytest.mark.parametrize("name", ["pct", "pct_literal", "pct_rel", "ppmfmt_nounit"])
def test_a_relative_uncertainty_in_any_format(name):
    """u is 3, 4 and 5 ppm, so the weighted mean has 1/√(Σ 1/u²), and U is 0.0042 mm²."""
    result = dimarea.compare(CASES / f"{name}.xlsx")
    expected = 980.53e-6 * (3**-2 + 4**-2 + 5**-2) ** -0.5
    assert result.to_dict()["artefacts"][0]["reference"]["u"] == pytest.approx(expected, rel=1e-4)
    assert not any("format" in warning for warning in result.warnings)


def test_a_hidden_sheet_is_not_used_in_silence(run):
    done = run("area", CASES / "hidden_sheet.xlsx")
    assert "old (wrong)" in done.err and "hidden" in done.err
    assert "hidden" not in run("area", CASES / "hidden_sheet.xlsx", "--sheet", "old (wrong)").err


def test_another_sheets_width_does_not_matter():
    assert dimarea.effective_area(CASES / "wide_other_sheet.xlsx").A0.value == pytest.approx(980.53, abs=0.01)


@pytest.mark.parametrize("suffix", ["xlsx", "xls"])
@pytest.mark.parametrize(
    ("label", "code", "value", "text", "doubt"),
    [
        ("u", "0.0%", 0.25, "25%", ""),
        ("u", r"0.0\%", 0.25, "0.25%", ""),
        ("u", "0.0_%", 0.25, "0.25", ""),
        ("u", '"±"0.0" ppm"', 3, "3 ppm", ""),
        ("u", r"0.0\ \µ\m;[Red]\-0.0\ \µ\m", -3, "-3 µm", ""),
        ("u", '0.0" nm";-0.0" nm";"-"', 0, "0 nm", ""),
        ("u (mm)", '0.000\\ 00" mm"', 3, "3", ""),
        ("u (mm)", '0.0" µm"', 3, "3 µm", ""),
        ("u (°C)", '0.0"°"', 3, "3", ""),
        ("u (mol/L)", '0.0" mol/L"', 3, "3", ""),
        ("u", "#,##0.00_);(#,##0.00)", -1500, "-1500", ""),
        ("u", "0.00E+00", 1500, "1500", ""),
        ("u", '[>=1000]0.0," kPa";0" Pa"', 1500, "1.5 kPa", ""),
        ("u", '[>=1000]0.0," kPa";0" Pa"', 150, "150 Pa", ""),
        ("u (Pa)", '0.0," kPa"', 1500, "1500", ""),
        ("u (kPa)", '0.0," kPa"', 1500, "1.5 kPa", ""),
        ("u (kPa)", "#,##0.0,", 1500, "1500", "divided by 1000"),
        ("u (Pa)", '0.0,"K"', 1500, "1500", "divided by 1000"),
        ("u", '0.0" x 10-6"', 3, "3", "adds 'x 10-6'"),
        ("u (k=2)", '"-"0.0', 3, "3", "adds '-'"),
        ("u", ";;;", 3, "3", "hides the number"),
    ],
)
def test_what_a_format_says(suffix, label, code, value, text, doubt):
    read = grid(excel(suffix, [["lab", "value", label], ["A", 1, value]], code))
    assert read.rows == [(2, ["A", "1", text])]
    assert [doubt in warning for _, warning in read.warnings] == [True] * bool(doubt)


@pytest.mark.parametrize(("last", "warned"), [("u (mm2)", True), ("visits", False)])
def test_other_text_in_a_format_matters_only_in_a_column_that_is_used(tmp_path, last, warned):
    rows = [["lab", "value (mm2)", last], ["A", 980.5, 3], ["B", 980.6, 4]]
    (tmp_path / "a.xlsx").write_bytes(excel("xlsx", rows, '0" or so"'))
    assert any("adds 'or so'" in warning for warning in dimarea.compare(tmp_path / "a.xlsx").warnings) == warned


STYLES = (
    '<number:number-style style:name="N1"><number:number/><number:text> ppm</number:text></number:number-style>'
    '<number:number-style style:name="N2"><number:number/><number:text> %</number:text></number:number-style>'
    '<number:percentage-style style:name="N3"><number:number/><number:text> %</number:text></number:percentage-style>'
    '<number:number-style style:name="N4"><number:number number:display-factor="1000"/></number:number-style>'
    '<number:number-style style:name="N5"><number:text>-</number:text><number:number/>'
    '<style:map style:condition="value()&gt;=0" style:apply-style-name="N1"/></number:number-style>'
    '<style:style style:name="child" style:family="table-cell" style:parent-style-name="ce1"/>'
) + "".join(
    f'<style:style style:name="ce{i}" style:family="table-cell" style:data-style-name="N{i}"/>' for i in range(1, 6)
)
HEADER = row("lab", "value", "u")
COVERED = "<table:covered-table-cell/>"
SAMPLE = (
    '<table:table-column table:number-columns-repeated="2"/>'
    '<table:table-column table:visibility="collapse" table:default-cell-style-name="ce1"/>'
    + row(extra='table:number-rows-repeated="2"')
    + f"<table:table-header-rows>{HEADER}</table:table-header-rows>"
    + row(cell("A<text:s/><text:span>1</text:span>", 'table:number-rows-spanned="2"'), 1.125, 3)
    + row(COVERED, cell(4, 'table:number-columns-repeated="2"'), extra='table:visibility="filter"')
    + row("B", 5, cell(0.5, 'table:style-name="plain"', "percentage"), extra='table:number-rows-repeated="2"')
    + row(extra='table:number-rows-repeated="1048000"')
)


def test_ods_rows_columns_and_layout():
    read = grid(ods(SAMPLE, STYLES))
    assert (read.form, read.header) == ("OpenDocument sheet 'data'", (3, ["lab", "value", "u"]))
    assert read.unmerged([0, 1, 2], []) == [
        (4, ["A 1", "1.1250", "3 ppm"]),
        (5, ["A 1", "4", "4 ppm"]),
        (6, ["B", "5", "50%"]),
        (7, ["B", "5", "50%"]),
    ]
    assert (read.layout.hidden_rows, read.layout.hidden_columns, read.warnings) == ({5}, (range(2, 3),), ())


@pytest.mark.parametrize(
    ("last", "text", "doubt"),
    [
        (cell(3, 'table:style-name="child"'), "3 ppm", ""),
        (cell(3, 'table:style-name="ce2"'), "3%", ""),
        (cell(3, 'table:style-name="ce3"', "percentage"), "300%", ""),
        (cell(3, 'table:style-name="ce4"'), "3", "divided by 1000"),
        (cell(3, 'table:style-name="ce5"'), "3 ppm", ""),
        (cell(3).replace("table-cell", "covered-table-cell"), "", "covers a value"),
        ('<table:table-cell table:formula="of:=1+1"/>', "=formula without a saved value", ""),
        (cell(0, 'table:formula="of:=1/0"')[:-2] + "><text:p>#DIV/0!</text:p></table:table-cell>", "#DIV/0!", ""),
        (cell("3").replace("<text:p>", "<office:annotation><text:p>7</text:p></office:annotation><text:p>"), "3", ""),
    ],
)
def test_ods_cells(last, text, doubt):
    read = grid(ods(HEADER + row("A", 1, last), STYLES))
    assert read.rows == [(2, ["A", "1", text])]
    assert [doubt in warning for _, warning in read.warnings] == [True] * bool(doubt)


def test_an_ods_area_from_a_hidden_sheet(tmp_path):
    """Straight parts have A0 = π (r² + R²)/2, to the square of the gap."""
    rows = row("z (mm)", "piston radius (mm)", "cylinder radius (mm)") + row(0, 17.5, 17.501) + row(9, 17.5, 17.501)
    hidden = '<style:style style:name="ta1"><style:table-properties table:display="false"/></style:style>'
    (tmp_path / "a.ods").write_bytes(ods(rows, hidden, '<table:table table:name="notes"/>'))
    result = dimarea.effective_area(tmp_path / "a.ods", decimal=",")
    assert result.A0.value == pytest.approx(3.141592653589793 * (17.5**2 + 17.501**2) / 2, rel=1e-8)
    assert "'data' is hidden, but was used, and not 'notes'" in result.warnings[0]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (row("A", 1, 2, extra='table:number-rows-repeated="900000000"'), "5,000,000 rows"),
        (row("A", cell(1, 'table:number-columns-repeated="900000000"')), "2,000 columns"),
        (row("A", 1, 2, extra='table:number-rows-repeated="-1"'), "cannot be opened"),
    ],
)
def test_ods_limits(rows, message):
    with pytest.raises(InputError, match=message):
        grid(ods(HEADER + rows))


def test_a_doctype_is_refused():
    doctype = '<!DOCTYPE a [<!ENTITY b "c">]>'
    with zipfile.ZipFile(CASES / "pct.xlsx") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    members["xl/worksheets/sheet1.xml"] = doctype + "<worksheet/>"
    for data in (zipped(members), zipped({"content.xml": (doctype + content(SAMPLE)).encode("utf-16")})):
        with pytest.raises(InputError, match="DOCTYPE"):
            grid(data)


def test_any_ods_gives_a_table_or_our_own_error():
    rng, outcomes = random.Random(15), set()
    pieces = re.findall(r'"[^"]*"|[^"]+', content(SAMPLE, STYLES))
    odd = ['""', '"0"', '"-1"', '"nan"', '"1e999"', f'"{"9" * 30}"', '"99999999"', '"child"', '"date"', ""]
    for trial in range(400):
        changed = list(pieces)
        for _ in range(rng.randint(1, 3)):
            changed[rng.randrange(11, len(changed), 2)] = rng.choice([*odd, *rng.sample(pieces[1::2], 9)])
        data = bytearray(zipped({"content.xml": "".join(changed).replace('"1048000"', '"9"')}))
        if trial % 5 == 0:
            data[rng.randrange(-90, 40)] = rng.randrange(256)
        try:
            read = grid(bytes(data))
            outcomes.add(all(len(cells) == len(read.header[1]) for _, cells in read.unmerged([0, 1], [])))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
