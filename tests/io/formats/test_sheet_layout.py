"""Merged, hidden and filtered cells. The expected result is that of the same table written out in full."""

import openpyxl
import pytest
import xlwt
from jobs import DH350, area, lines, refused

import dimarea

HEADER = ["height (mm)", "piston radius (mm)", "cylinder radius (mm)"]


@pytest.fixture(params=["xlsx", "xls"])
def sheet(request, tmp_path):
    """Writes a workbook. Rows and columns count from 0, and a merged cell is (top, bottom, column)."""

    def xls(rows, merged, hidden_rows, hidden_columns):
        book = xlwt.Workbook()
        book.add_sheet("notes")
        page = book.add_sheet("data", cell_overwrite_ok=True)
        for i, row in enumerate(rows):
            for j, value in enumerate(row):
                page.write(i, j, value)
        for top, bottom, column in merged:
            page.write_merge(top, bottom, column, column, rows[top][column])
        for line in (*map(page.row, hidden_rows), *map(page.col, hidden_columns)):
            line.hidden = True
        return book

    def xlsx(rows, merged, hidden_rows, hidden_columns):
        book = openpyxl.Workbook()
        page = book.create_sheet("data")
        for row in rows:
            page.append(row)
        for top, bottom, column in merged:
            page.merge_cells(start_row=top + 1, end_row=bottom + 1, start_column=column + 1, end_column=column + 1)
        for i in hidden_rows:
            page.row_dimensions[i + 1].hidden = True
        for j in hidden_columns:
            page.column_dimensions["ABCDEF"[j]].hidden = True
        return book

    def write(rows, merged=(), hidden_rows=(), hidden_columns=()):
        path = tmp_path / f"book.{request.param}"
        {"xls": xls, "xlsx": xlsx}[request.param](rows, merged, hidden_rows, hidden_columns).save(path)
        return path

    return write


def test_a_merged_height_holds_for_its_repeats_and_a_merged_reading_counts_once(sheet):
    rows = [row for z, r, big in DH350.T.tolist() for row in ([z, r, big], [z, None, big + 2e-5])]
    full = area(sheet([HEADER, *rows]))
    merged = area(sheet([HEADER, *rows], [(i, i + 1, j) for i in range(1, 27, 2) for j in (0, 1)]))
    assert merged.value == pytest.approx(full.value, rel=1e-12)
    assert lines(merged) == pytest.approx(lines(full)) and "piston repeatability" not in lines(merged)


def test_an_empty_height_that_is_not_merged_is_refused(sheet):
    rows = [HEADER, *DH350.T.tolist()]
    rows[4][0] = None
    assert "row 5, column 'height (mm)': the height is missing" in refused(area, sheet(rows, [(6, 7, 0)]))


def test_a_merged_trim_mass_is_on_for_every_point_and_a_tall_row_is_one_point(sheet):
    def pressures(path):
        balance = {"A0": "10 mm^2", "lambda": "0 /MPa", "density": "8000 kg/m^3"}
        job = {"gravity": "9.8 m/s^2", "air_density": "1.2 kg/m^3", "balance": balance, "observations": path}
        return [quantity.value for quantity in dimarea.generated_pressure(job).quantities.values()]

    rows = [["load (kg)", "trim (g)", "comment"], [5, 20, ""], [10, 20, ""], [15, 30, "first line"]]
    full = pressures(sheet(rows))
    assert len(full) == 3
    assert pressures(sheet([*rows, [None, None, "second line"]], [(1, 2, 1), (3, 4, 0), (3, 4, 1)])) == full


def test_merged_artefact_names(sheet):
    rows = [["artefact", "lab", "value", "u"], ["X", "A", 1, 1], ["X", "B", 3, 1], ["Y", "A", 5, 1], ["Y", "B", 9, 1]]
    full = dimarea.compare(sheet(rows)).quantities
    merged = dimarea.compare(sheet(rows, [(1, 2, 0), (3, 4, 0)])).quantities
    assert {key: q.value for key, q in merged.items()} == {key: q.value for key, q in full.items()} != {}


def test_hidden_rows_and_columns_are_named_if_they_are_used(sheet):
    rows = [["DH350"], [*HEADER, "operator"], *DH350.T.tolist(), ["Mean", 17.6663, 17.667]]
    plain = dimarea.effective_area(sheet(rows))
    assert dimarea.effective_area(sheet(rows, hidden_rows=[0, 15], hidden_columns=[3])).warnings == plain.warnings
    result = dimarea.effective_area(sheet(rows, hidden_rows=[4, 5], hidden_columns=[1]))
    assert result.A0.value == plain.A0.value
    assert "row(s) 5, 6 and column(s) 'piston radius (mm)' are hidden or filtered out" in result.warnings[0]
