"""The front and the appendix of a report, folded tables, and the summary of one screen."""

import math
import re
from dataclasses import replace

import openpyxl
import pytest
from jobs import DATA, DH350, error, unit

import dimarea
from dimarea.report import html
from dimarea.report.document import Document, Plot, table
from dimarea.report.folding import folded_pieces, in_ranges
from dimarea.report.layout import split
from dimarea.report.text import one_screen, section_text

EXAMPLES = {
    "area": (lambda: dimarea.effective_area(DATA / "dh350/job.toml"), {"budget"}, "profiles"),
    "gas": (lambda: dimarea.effective_area(DATA / "gas/job.toml"), {"budget", "operating_budget"}, "profiles"),
    "traces": (lambda: dimarea.effective_area(DATA / "traces/job.toml"), {"budget", "link"}, "profiles"),
    "distortion": (
        lambda: dimarea.effective_area(DATA / "distortion/job.toml"),
        {"budget", "lambda_budget", "distortion"},
        "distorted_gap",
    ),
    "cross-float": (
        lambda: dimarea.cross_float(DATA / "oil-500mpa/job.toml"),
        {"budget", "lambda_budget", "technical_data"},
        "area",
    ),
    "pressure": (
        lambda: dimarea.generated_pressure(DATA / "cg3/pressure.toml"),
        {"pressures", "budget"},
        "uncertainty",
    ),
    "methods": (lambda: dimarea.compare_methods([DATA / "dh350/job.toml"]), {"deviations"}, "deviations_1"),
    "comparison": (lambda: dimarea.compare(DATA / "comparisons/ccl-k1.csv"), {"equivalence"}, "equivalence"),
    "key comparison": (lambda: dimarea.compare(DATA / "key-comparison/results.csv"), {"deviations"}, "deviations"),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_what_is_signed_comes_first_and_nothing_is_lost(name):
    calculate, tables, figure = EXAMPLES[name]
    document = calculate()._document
    front, appendix = split(document)
    plots = [item.key for item in front if isinstance(item, Plot)]
    assert figure in plots and len(plots) <= 2
    assert tables <= {item.key for item in front if not isinstance(item, Plot)}
    placed = [id(item) for item in (*front, *appendix) if item.key != "left_out"]
    assert sorted(placed) == sorted(map(id, (*document.sections, *document.plots)))
    lines = one_screen(document).splitlines()
    assert len(lines) <= 45 and max(map(len, lines)) <= 100 and "--full" in lines[-1]


def test_negligible_lines_are_folded_for_the_eye_alone(tmp_path):
    """Errors of 0.3 and 0.4 nm that act alike add in quadrature to 0.5 nm, a hundredth of the line of 50 nm."""
    errors = [error(f"{size} nm", name=name) for name, size in (("large", 50), ("dust", 0.3), ("wear", 0.4))]
    result = dimarea.effective_area(unit(*DH350, *errors))
    shown = result._document.sections[0].shortened()
    sizes = dict(zip(shown.frame["component"], shown.frame["u (mm²)"], strict=True))
    assert sizes["2 negligible lines together"] == pytest.approx(sizes["large"] / 100)
    assert sizes.pop("combined") == pytest.approx(math.hypot(*sizes.values()))
    assert shown.notes[0].endswith("wear; dust.")
    result.to_excel(tmp_path / "tables.xlsx")
    assert {"dust", "wear"} < {row[0] for row in openpyxl.load_workbook(tmp_path / "tables.xlsx")["budget"].values}
    assert {"dust", "wear"} < set(result.tables()["budget"]["component"])


@pytest.mark.parametrize(
    ("names", "short"),
    [
        ("P 1 2 3 4 7 8 10", "P 1–4 7 8 10"),
        ("M08 M09 M10 N11", "M08–M10 N11"),
        ("1 2a 3 5 4", "1 2a 3 5 4"),
        ("", ""),
    ],
)
def test_pieces_in_ranges(names, short):
    assert in_ranges(names) == short


def test_rows_with_the_same_load_share_a_line():
    loads = table("loads", "", {"row": [3, 4, 5, 6], "pieces": ["1 2 3", "1", "1 2 3", "1"], "trim (g)": [0, 0, 0, 2]})
    assert folded_pieces(loads).shortened().cells(9)[1] == [["3, 5", "1–3", "0"], ["4", "1", "0"], ["6", "1", "2"]]


def test_warnings_push_tables_to_the_appendix_and_a_long_table_is_there_again():
    sections = [table(key, key, {"n": range(rows)}) for key, rows in (("long", 100), ("second", 20))]
    document = Document("title", ["result"], sections, front=("long", "second"))
    assert [[item.key for item in part] for part in split(document)] == [["long", "second"], ["long"]]
    warned = replace(document, warnings=[f"warning {i}" for i in range(40)])
    front, appendix = html.page(warned).split('<h1 class="appendix">')
    assert front.count("<li>warning") == 40 and "… 76 more" in front and "<h2>second" not in front
    assert ">99</td>" in appendix and "<h2>second" in appendix


def test_a_wide_table_wraps_its_words_and_keeps_its_numbers():
    columns = {f"a rather long header {i}": ([1234.5678], ".4f") for i in range(7)}
    lines = section_text(table("wide", "Wide", columns)).splitlines()
    assert max(map(len, lines)) <= 100 and lines[-1].split() == ["1234.5678"] * 7


def test_the_command_is_short_but_hides_no_warning_and_nothing_left_out(run):
    job = DATA / "cmm-to-pressure/test.toml", "--monte-carlo", 1000, "--seed", 1
    short, full = run("area", *job), run("area", *job, "--full")
    assert "Monte Carlo of A0" in short.out and "The piston as measured" not in short.out
    assert "The piston as measured" in full.out and "--full" not in full.out
    short, full = (run("methods", DATA / "euromet-740/taper.toml", *flag) for flag in ((), ("--full",)))
    assert short.err == full.err and short.err.count("Warning:") == 3
    assert re.search(r"roundness.csv: no piston roundness in row\(s\) 2, 3", run("area", DATA / "dh350/job.toml").out)
