"""Tables that are corrected on the page, or dropped again. The parts are straight, so Dadson's integral is π r R."""

import io
import math
import re
import tomllib

import openpyxl
import pytest
from pages import blank

STRAIGHT = math.pi * 5 * 5.001


def area(page):
    return page.saved()["quantities"]["A0"]["value"]


def workbook(**sheets):
    """Each sheet has the same value at three heights, under each header."""
    book, stream = openpyxl.Workbook(), io.BytesIO()
    for name, columns in sheets.items():
        sheet = book.create_sheet(name)
        for row in (["Höhe (mm)", *columns], *([z, *columns.values()] for z in (0, 10, 20))):
            sheet.append(row)
    book.save(stream)
    return {"unit.xlsx": stream.getvalue()}


PISTON, BORE = {"Durchmesser (mm)": 10}, {"Durchmesser (mm)": 10.002}


def test_a_wrong_unit_in_the_header_of_a_text_table_is_changed_with_its_repeats():
    header = "z (mm);piston radius 1 (mm);piston radius 2 (mm);bore radius (mm)\r\n"
    rows = "".join(f"{z};5000;5000;5,001\r\n" for z in (0, 10, 20))
    page = blank().drop({"t.csv": header + rows}).do("role", ["table", 0, 1], "piston radius")
    page.do("role", ["table", 0, 2], "piston radius").do("unit", ["table", 0, 1], "µm")
    assert "Correct your own file too" in page.text("notices")
    assert area(page) == pytest.approx(STRAIGHT, rel=1e-12)
    assert (
        page.job_files()["t.csv"].decode()
        == "z (mm);piston radius 1 (µm);piston radius 2 (µm);bore radius (mm)\r\n" + rows
    )


def test_a_wrong_unit_in_a_comparison():
    page = blank().do("paste", text="lab\tvalue (nm)\tu (mm)\nA\t10\t3\nB\t20\t4\n").do("unit", ["table", 0, 2], "nm")
    (reference,) = page.saved()["quantities"].values()
    assert reference["u"] == pytest.approx((1 / 9 + 1 / 16) ** -0.5)


def test_a_wrong_unit_in_a_workbook_is_refused_until_the_advice_is_followed():
    page = blank().drop(workbook(Kolben={"Durchmesser (mm)": 10000}, Zylinder=BORE)).do("unit", ["table", 0, 1], "µm")
    assert "write µm for mm there, save the file and drop it here again" in page.text("refusal")
    page.drop(workbook(Kolben={"Durchmesser (µm)": 10000}, Zylinder=BORE))
    assert area(page) == pytest.approx(STRAIGHT, rel=1e-12)


def test_what_a_workbook_gains_is_used():
    page = blank().drop(workbook(Kolben=PISTON, Zylinder=BORE))
    assert not re.search("other sheets: [^.]*(Kolben|Zylinder)", page.html)
    roundness = {"Rundheit (µm)": 0.1}
    page.drop(workbook(Kolben=PISTON | roundness, Zylinder=BORE, Mehr=roundness))
    piston = tomllib.loads(page.job_files()["job.toml"].decode())["piston"]
    assert piston["roundness"]["sheet"] == "Kolben" and "unit.xlsx (sheet Mehr)" in page.text("warnings")


def test_the_next_unit_does_not_bear_the_name_of_the_last():
    table = "z (mm),piston radius (mm),bore radius (mm)\n0,5,5.001\n10,5,5.001\n20,5,5.001\n"
    page = blank().drop({"PC-7.csv": table})
    assert page.saved()["name"] == "PC-7"
    assert page.do("remove", [0]).drop({"PC-8.csv": table}).saved()["name"] == "PC-8"
