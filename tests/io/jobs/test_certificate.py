"""[certificate] labels a result and changes nothing else in it."""

import json
import shutil
from datetime import date, datetime
from pathlib import Path

import jsonschema
import openpyxl
import pytest

import dimarea
from dimarea.io.saved.versions import result_schema

DATA = Path(__file__).parents[3] / "data"
TABLE = """
[certificate]
number = "=1+1"
# a remark
item = "<b>Unit</b> & Söhne – 7"
country = "de"
start = 2026-03-16
end = "17.3.2026"
"""
SAVED = {
    "number": "=1+1",
    "country": "DE",
    "item": "<b>Unit</b> & Söhne – 7",
    "start": "2026-03-16",
    "end": "2026-03-17",
}
SIZES = {"height (mm)": [0, 40], "piston radius (mm)": [17.5, 17.5], "bore radius (mm)": [17.5005, 17.501]}


def labelled(**certificate):
    job = {"piston": {"radii": SIZES}, "cylinder": {"radii": SIZES}, "certificate": certificate}
    return dimarea.effective_area(job).to_dict().get("certificate")


@pytest.mark.parametrize("place", ["last", "before the first table"])
@pytest.mark.parametrize(
    ("calculate", "name"),
    [
        (dimarea.effective_area, "dh350/job.toml"),
        (dimarea.cross_float, "oil-500mpa/job.toml"),
        (dimarea.generated_pressure, "cg3/pressure.toml"),
    ],
)
def test_the_table_leaves_every_error_as_it_was(calculate, name, place, tmp_path):
    job = shutil.copytree((DATA / name).parent, tmp_path / "job") / Path(name).name
    before, text = calculate(job).to_dict(), job.read_text("utf-8")
    job.write_text(text + TABLE if place == "last" else text.replace("\n[", TABLE + "\n[", 1), "utf-8")
    after = calculate(job).to_dict()
    assert "certificate" not in before
    assert after["certificate"] == SAVED
    assert (after["errors"], after["quantities"]) == (before["errors"], before["quantities"])
    jsonschema.validate(after, json.loads(result_schema()))


def test_an_inline_table_stays_fully_correlated(tmp_path):
    job = shutil.copytree(DATA / "dh350", tmp_path / "job") / "job.toml"
    before = dimarea.effective_area(job)
    job.write_text('certificate = { number = "1" }\n' + job.read_text("utf-8"), "utf-8")
    shared = dimarea.covariance(dimarea.effective_area(job).A0, before.A0)[0, 1]
    assert shared / before.A0.u**2 == pytest.approx(1, abs=1e-12)


def test_it_heads_the_report_and_the_workbook_as_text(tmp_path):
    job = shutil.copytree(DATA / "dh350", tmp_path / "job") / "job.toml"
    job.write_text(job.read_text("utf-8") + TABLE, "utf-8")
    result = dimarea.effective_area(job)
    page = result._repr_html_()
    assert page.index("&lt;b&gt;Unit&lt;/b&gt; &amp; Söhne – 7") < page.index("980.527")
    assert "2026-03-16 to 2026-03-17" in page
    assert "Customer" not in page
    result.to_excel(tmp_path / "a.xlsx")
    assert openpyxl.load_workbook(tmp_path / "a.xlsx")["result"]["A2"].value == "Certificate number: =1+1"


@pytest.mark.parametrize("day", [date(2026, 3, 4), datetime(2026, 3, 4, 9), "2026-03-04", "04.03.2026", " 4. 3. 2026"])
def test_dates(day):
    assert labelled(start=day, end=day, item=" ") == {"start": "2026-03-04", "end": "2026-03-04"}


@pytest.mark.parametrize(
    ("entries", "message"),
    [
        ({"start": "03/04/2026"}, "certificate.start.*one date"),
        ({"start": "30.02.2026"}, "one date"),
        ({"start": "04.03.26"}, "one date"),
        ({"end": 2026}, "one date"),
        ({"start": "2026-03-04", "end": "03.03.2026"}, "certificate.end.*before the start"),
        ({"country": "UK"}, 'Write "GB"'),
        ({"customer_country": "Germany"}, 'Write "DE"'),
        ({"country": "XY"}, "ISO 3166"),
        ({"serial": 17}, "must be text"),
        ({"serail": "17"}, "unknown key.*serial"),
    ],
)
def test_refusals(entries, message):
    with pytest.raises(dimarea.InputError, match=message):
        labelled(**entries)
