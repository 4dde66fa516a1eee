"""Rounding, and reports in which users' names stay text."""

import base64
import os
import re
import shutil
import subprocess

import matplotlib
import numpy as np
import openpyxl
import pytest
from jobs import DATA, DH350, error, unit

import dimarea
from dimarea.report.rounding import interval, percentages

NAME = "=1+1 <script>x</script> $\\frac{$ [bold] \x1b[2J"


@pytest.mark.parametrize(
    ("value", "half_width", "unit", "text"),
    [
        (980.5271388, 0.01037, "mm^2", "(980.527 ± 0.010) mm²"),
        (980.5271388, 0.00996, "mm^2", "(980.527 ± 0.010) mm²"),
        (12345.6, 234.0, "Pa", "(12350 ± 230) Pa"),
        (-0.0001, 1.25, "nm", "(0.0 ± 1.2) nm"),
        (7.551e-7, 1.03e-7, "1/MPa", "(0.76 ± 0.10)e-6 /MPa"),
    ],
)
def test_two_digits_of_uncertainty_and_the_value_to_match(value, half_width, unit, text):
    assert interval(value, half_width, unit) == text


def test_shares_add_up():
    assert percentages([1 / 3] * 3) == [33.4, 33.3, 33.3]


def named():
    return [
        dimarea.effective_area(unit(*DH350, error("30 nm", name=NAME), name=NAME)),
        dimarea.compare({"artefact": [NAME] * 2, "lab": [NAME, "$a$"], "value ($_$)": [1, 2], "u": [1, 1]}),
    ]


@pytest.mark.parametrize("result", named(), ids=["area", "compare"])
def test_names_stay_text(result, tmp_path):
    result.report(tmp_path / "report.html")
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    for html in (page, result._repr_html_()):
        assert "<script" not in html and "&lt;script&gt;" in html
    plots = b"".join(map(base64.b64decode, re.findall(r"base64,([^\"]+)", page))).decode()
    assert "<script" not in plots and "&lt;script&gt;" in plots
    assert "[bold]" in str(result) and "\x1b" not in str(result)
    result.to_excel(tmp_path / "tables.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "tables.xlsx") for row in sheet.rows for cell in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=1+1")} == {"s"}


def test_the_workbook_holds_the_tables_at_full_precision(tmp_path):
    result = dimarea.effective_area(DATA / "dh350/job.toml")
    result.to_excel(tmp_path / "tables.xlsx")
    book = openpyxl.load_workbook(tmp_path / "tables.xlsx")
    assert book.sheetnames == ["result", *result.tables()]
    assert book["rules"]["B2"].value == pytest.approx(result.A0.value, rel=1e-15)


def test_figures_leave_the_users_settings_alone():
    with matplotlib.rc_context({"font.size": 31, "text.usetex": True}):
        before = dict(matplotlib.rcParams)
        figures = dimarea.effective_area(DATA / "gas/job.toml", monte_carlo=1000).figures()
        assert dict(matplotlib.rcParams) == before
    assert {"profiles", "weight", "budget", "rules", "correlation", "gap_pressure", "monte_carlo"} <= set(figures)


def test_a_report_stays_small_with_many_points(tmp_path):
    z, noise = np.linspace(0, 40, 10**5), np.random.default_rng(1).normal(0, 5e-6, (2, 10**5))
    job = unit(z, 17.5 + noise[0], 17.501 + noise[1], error("5 nm", correlation="2 mm"))
    dimarea.effective_area(job).report(tmp_path / "report.html")
    assert (tmp_path / "report.html").stat().st_size < 600_000


BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
PROBE = """<iframe src="report.html" width="673" height="900" onload="
const page = this.contentDocument, images = [...page.images];
const wide = [page.documentElement, ...page.querySelectorAll('.scroll')].filter(e => e.scrollWidth > e.clientWidth);
document.title = `${images.filter(i => i.naturalWidth).length} of ${images.length} drawn, ${wide.length} too wide`
"></iframe>"""


@pytest.mark.slow
@pytest.mark.skipif(BROWSER is None, reason="needs Chromium or Chrome on the PATH")
def test_in_a_browser(tmp_path):
    result = dimarea.effective_area(DATA / "traces/job.toml")
    result.report(tmp_path / "report.html")
    assert not re.search(r"https?:|<script|<link", (tmp_path / "report.html").read_text(encoding="utf-8"))
    (tmp_path / "probe.html").write_text(PROBE)
    flags = [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync", "--allow-file-access-from-files",
        "--host-resolver-rules=MAP * ~NOTFOUND", f"--user-data-dir={tmp_path / 'profile'}",
        *(["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []),
    ]  # fmt: skip

    def browse(action, page):
        return subprocess.run([BROWSER, *flags, action, (tmp_path / page).as_uri()], capture_output=True, timeout=120)

    count = len(result.figures())
    assert f"<title>{count} of {count} drawn, 0 too wide" in browse("--dump-dom", "probe.html").stdout.decode()
    page = (tmp_path / "report.html").read_text(encoding="utf-8")
    (tmp_path / "front.html").write_text(page[: page.index("<h2>Method")], encoding="utf-8")
    browse(f"--print-to-pdf={tmp_path / 'front.pdf'}", "front.html")
    printed = (tmp_path / "front.pdf").read_bytes()
    assert len(re.findall(rb"/Type /Page\b", printed)) == 3  # the appendix's title begins the third
    size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", printed)
    assert [float(side) * 25.4 / 72 for side in size.groups()] == pytest.approx([210, 297], abs=0.5)
