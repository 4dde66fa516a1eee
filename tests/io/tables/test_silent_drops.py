"""What people type beside their readings is used, refused or named. Straight parts have the area π r R."""

import math

import openpyxl
import pytest
from jobs import error, refused

import dimarea
from dimarea.io.text.headings import heading

Z = range(0, 40, 5)
AREA = math.pi * 20 * 20.002 / 4


@pytest.fixture
def evaluate(tmp_path):
    def evaluate(header, row, above=(), below=(), key="diameters", **keys):
        """`row` has the cells after the height, or is a function of the height that gives them."""
        rows = [f"{z};{row(z) if callable(row) else row}" for z in Z]
        (tmp_path / "t.csv").write_text("\n".join([*above, f"z (mm);{header}", *rows, *below]), encoding="utf-8")
        cylinder = {"diameters": {"z (mm)": list(Z), "diameter (mm)": [20.002] * len(Z)}}
        piston = {key: str(tmp_path / "t.csv"), **keys}
        return dimarea.effective_area({"piston": piston, "cylinder": cylinder, "component": [error("20 nm")]})

    return evaluate


def said(result):
    return " ".join(result.warnings)


@pytest.mark.parametrize(
    "header",
    ["deviation / 10 nm", "deviation x10 (µm)", "deviation in 0,1 µm", "deviation (1/10 µm)", "deviation (µm/1e1)"],
)
def test_a_written_out_factor_is_refused_and_its_hint_is_right(evaluate, header):
    assert "two ways" in refused(lambda: evaluate(header, 5, nominal="19.9995 mm"))
    assert evaluate("deviation (1e-1 µm)", 5, nominal="19.9995 mm").A0.value == pytest.approx(AREA, rel=1e-12)


def test_only_factors_are_taken_for_factors():
    assert (heading("U / x1000 %").unit, heading("diameter x1000 mm").unit) == ("%", "mm")
    assert math.isnan(heading("U / x1000 %").factor)
    for label in ("diameter X 10° (mm)", "D 100/280° (mm)", "d 12/10/2026 (mm)", "max 10 (mm)", "d / mm"):
        assert heading(label).factor == 1, label


def test_a_radial_deviation_is_none_of_the_diameter(evaluate):
    assert "Use `radii`" in refused(lambda: evaluate("radial deviation (µm)", 0.25, nominal="19.9995 mm"))
    found = evaluate("radial deviation (µm)", 0.25, key="radii", nominal="9.99975 mm")
    assert found.A0.value == pytest.approx(AREA, rel=1e-12)


@pytest.mark.parametrize(
    ("header", "warning"),
    [
        ("deviation (nominal - measured) (µm)", "may say the reverse"),
        ("-deviation (µm)", "may say the reverse"),
        ("deviation 0.1 µm", "'0.1' in the header had no effect"),
        ("deviation (measured - nominal) (µm)", ""),
    ],
)
def test_a_doubtful_deviation_is_named(evaluate, header, warning):
    found = said(evaluate(header, 0.5, nominal="19.9995 mm"))
    assert warning in found if warning else not found


@pytest.mark.parametrize(
    ("header", "row", "warning"),
    [
        ("diameter (mm);", "20.0000;20.0002", "which has no header"),
        ("diameter (mm);Wiederholung (mm)", "20.0000;20.0002", "seems to hold readings"),
        ("d 0° (mm);90° (mm)", "20.0000;20.0002", "seems to hold readings"),
        ("d (mm);t", "20.0000;21.3", "call it 't (°C)'"),
        ("d (mm);offset (µm)", "20.0000;0.1", "not added"),
        ("d (mm);remark", lambda z: "20.0000;" + "dust, do not use" * (z == 10), "Every row was used"),
        ("d (mm);remark", lambda z: "20.0000;" + "mean" * (z == 10), "row 4: 'mean' was taken for a summary"),
    ],
)
def test_what_is_left_out_is_named(evaluate, header, row, warning):
    assert warning in said(evaluate(header, row))


@pytest.mark.parametrize(("yes", "no"), [("ja", "nein"), ("WAHR", "FALSCH"), ("VRAI", "FAUX"), ("✓", "no")])
def test_answers_beside_sizes_are_known_as_in_other_tables(evaluate, yes, no):
    assert "Every row was used" in said(evaluate("d (mm);gültig", lambda z: f"20.0000;{no if z == 10 else yes}"))
    assert not evaluate("d (mm);valid;exclude", f"20.0000;{yes};{no}").warnings


def test_sound_extras_draw_no_warning(evaluate):
    header = "d (mm);mean (mm);nominal (mm);bore diameter (mm);force (N);remark"
    found = evaluate(header, "20.0000;20.0000;20;20.002;0.1;no outlier", below=["17.5;20.0000;;;;mean", "At 20 °C"])
    assert not found.warnings


def test_a_temperature_in_a_footnote_is_named(evaluate):
    assert "Correcting from 23 °C" in said(evaluate("d (mm)", "20.0000", below=["", "Measured at 23 °C"]))


@pytest.mark.parametrize(
    ("header", "title", "doubted"),
    [("d", "Corrected sizes", True), ("d", "Sizes at 20 °C", True), ("d20", "", True), ("d", "Not corrected", False)],
)
def test_sizes_that_seem_corrected_are_not_corrected_again(evaluate, header, title, doubted):
    found = evaluate(f"{header} (mm);t (°C)", "20.0000;21.0", above=[title], expansion="11e-6 /K")
    assert ("would change A0 by -11 ppm" in said(found)) == doubted
    assert found.A0.value == pytest.approx(AREA if doubted else AREA / (1 + 11e-6), rel=1e-9)
    found = evaluate(f"{header} (mm);t (°C)", "20.0000;21.0", above=[title], expansion="11e-6 /K", temperature="21 °C")
    assert found.A0.value == pytest.approx(AREA / (1 + 11e-6), rel=1e-9)


def test_a_factor_in_a_title_is_not_dropped(evaluate):
    found = evaluate("deviation", 0.5, above=["deviations in um"], nominal="19.9995 mm")
    assert found.A0.value == pytest.approx(AREA, rel=1e-12)
    assert "as um, but" in said(evaluate("deviation (nm)", 0.5, above=["deviations in um"], nominal="19.9995 mm"))
    for title in ("deviations in µm", "nominal diameter in mm"):
        assert not evaluate("deviation (um)", 0.5, above=[title], nominal="19.9995 mm").warnings
    tenths = ["deviations in um/10"]
    assert "unit is missing" in refused(lambda: evaluate("deviation", 5, above=tenths, nominal="19.9995 mm"))


def under(height, size):
    piston = {f"{height} (mm)": list(Z), f"{size} (mm)": [20.0] * len(Z)}
    cylinder = {"z (mm)": list(Z), "d (mm)": [20.002] * len(Z)}
    parts = {"piston": {"diameters": piston}, "cylinder": {"diameters": cylinder}}
    return dimarea.effective_area(parts | {"component": [error("20 nm")]})


@pytest.mark.parametrize("height", ["40 - z", "40-z", "L - z", "z - z0", "-z", "z + 5", "height - 5"])
def test_arithmetic_on_the_heights_is_named(height):
    assert f"'{height}' in the header had no effect" in said(under(height, "d"))


@pytest.mark.parametrize("size", ["d+5", "diameter + 5"])
def test_a_sum_in_the_header_of_the_sizes_is_named(size):
    assert f"'{size}' in the header had no effect" in said(under("z", size))


@pytest.mark.parametrize(
    ("height", "size"),
    [("z-position", "d-1"), ("Position - Z", "diameter - run 1"), ("height 0-35", "d at +20 °C"), ("z", "d / 1e+0")],
)
def test_a_dash_or_a_sign_alone_is_no_arithmetic(height, size):
    assert not under(height, size).warnings


def test_signs_in_a_header_are_named(evaluate):
    assert "'¹' in the header had no effect" in said(evaluate("diameter¹ (mm)", "20.0000"))
    halves = {"z (mm)": list(Z), "roundness ± (um)": [0.05] * len(Z)}
    assert "'±' in the header had no effect" in said(evaluate("d (mm)", "20.0000", roundness=halves))
    doubled = {"z (mm)": [0] * 4, "angle (deg)": [0, 90, 180, 270], "diameter deviation (um)": [0.1, -0.1] * 2}
    assert "halve" in refused(lambda: evaluate("d (mm)", "20.0000", roundness=doubled))


def test_inspect_shows_what_is_left_out_and_its_hints_work(run, tmp_path):
    path = tmp_path / "t.csv"
    path.write_text("z (mm);d (mm);t (°C);valid\n0;20.0;21;yes\n5;20.0;21;no\n", encoding="utf-8")
    shown = " ".join(run("inspect", path).out.split())
    assert "'valid' was left out" in shown
    assert "'t (°C)' corrects each reading only if" in shown
    path.write_text("z (mm);średnica (mm)\n0;20.0\n5;20.0\n", encoding="utf-8")
    assert 'give --columns "diameter=HEADER" if it holds diameters' in " ".join(run("inspect", path).err.split())
    assert "Rows used: 2" in run("inspect", path, "--columns", "diameter=średnica").out


def test_init_takes_both_parts_and_their_roundness_from_one_export(run, tmp_path):
    path, job = tmp_path / "a_fet.txt", tmp_path / "job.toml"
    rows = ["planid partnb id type idsymbol x y z diameter form"]
    for name, x, size in (("Bore", 90, 20.002), ("Kolben", 0, 20.0)):
        rows += [f"demo 1 {name}{z} Circle Circle {x} 0 {z} {size:.5f} 0.00005" for z in Z]
    path.write_text("\n".join([*rows, "END"]).replace(" ", "\t"), encoding="utf-8")
    init = ("init", path, "--unit", "mm", "-o", job)
    assert "--select once for each" in " ".join(run(*init).err.split())
    both = ("--select", "Bore*", "--select", "Kolben*")
    assert "'Ring*' matches no circle" in run(*init, *both, "--select", "Ring*").err
    run(*init, *both)
    found = dimarea.effective_area(job)
    assert found.A0.value == pytest.approx(AREA, rel=1e-12)
    assert sum("roundness" in line.name for line in found.A0.budget) == 2


@pytest.mark.parametrize(("cell", "named"), [("B4", True), ("B1", False), ("D4", False), ("B20", False)])
def test_a_struck_reading_is_named(tmp_path, cell, named):
    book = openpyxl.Workbook()
    book.active.append(["z (mm)", "piston diameter (mm)", "bore diameter (mm)", "operator"])
    for z in Z:
        book.active.append([z, 20.0, 20.002, "A"])
    book.active[cell].font = openpyxl.styles.Font(strike=True)
    book.save(tmp_path / "t.xlsx")
    found = dimarea.effective_area(tmp_path / "t.xlsx")
    assert found.A0.value == pytest.approx(AREA, rel=1e-12)
    assert ("struck through" in said(found)) == named
