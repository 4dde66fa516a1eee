"""Exports of circles and roundness results. The samples are synthetic, written from the layouts alone."""

import random
import re
from dataclasses import FrozenInstanceError

import numpy as np
import pytest
from jobs import FAULTS, area, lines, part, refused

import dimarea
from dimarea.io.tables.inspection import ColumnUse, inspect_file

HEIGHTS = (0, 15, 30)
# For straight parts, Dadson's integral is pi r R to 1 part in 1e8.
STRAIGHT = pytest.approx(np.pi * 10 * 10.001, rel=1e-8)
BORE = part(HEIGHTS, [10.001] * 3)


def job(path, **options):
    return {"piston": {"diameters": {"file": path, **options}}, "cylinder": BORE, "discretisation": False}


def saved(folder, text, name="export.txt", encoding="utf-8"):
    (folder / name).write_bytes(text.encode(encoding))
    return folder / name


def fet(direction=(0, 0, 1), uses=("D", "R"), names=("P",), diameters=(20, 20, 20)):
    header = "partnb id idsymbol x y z nx ny nz diameter diameter2 angle ioSign form unit"
    rows = [header.split()]
    for side, name in enumerate(names):
        for i, (height, size) in enumerate(zip(HEIGHTS, diameters, strict=True)):
            centre = [f"{height * n:.7f}" for n in direction]
            rest = [*direction, f"{size + 0.002 * side:.7f}", "", 0, side, "0.0001", "mm"]
            rows += [[1, f'{name}{i}("{name}{i}_{use}")', "Circle", *centre, *rest] for use in uses]
    return "".join("\t".join(map(str, row)) + "\r\n" for row in [*rows, [1, "Top", "Plane", 0, 0, 0], ["END"]])


def qif(unit="mm", factor=0.001, points_at=11):
    """A piston along Y, probed with a ball of 1 mm radius, and a circle that was not measured."""
    items, circles, sets, k = [], [], [], 1e-3 / factor
    for i, y in enumerate((*HEIGHTS, 40)):
        mode = "Checked" if y < 40 else "Set"
        items.append(
            f'<CircleFeatureItem id="1{i}"><FeatureName>Kolben Ø{i}</FeatureName>'
            f"<DeterminationMode><{mode}/></DeterminationMode></CircleFeatureItem>\n"
        )
        circles.append(
            f'<CircleFeatureMeasurement id="2{i}"><FeatureItemId>1{i}</FeatureItemId>\n'
            f"<PointList><WholePointSetId>3{i}</WholePointSetId></PointList><Location>0 {y * k} 0</Location>\n"
            f"<Normal>0 -1 0</Normal><Diameter>{(20 if y < 40 else 19) * k}</Diameter><Form>{1e-4 * k}</Form>"
            "</CircleFeatureMeasurement>\n"
        )
        r = points_at * k
        sets.append(
            f'<MeasuredPointSet id="3{i}"><Points>{r} {y * k} 0 0 {y * k} {r} {-r} {y * k} 0</Points>\n'
            f"<Compensated>false</Compensated><ProbeRadius>{k}</ProbeRadius></MeasuredPointSet>\n"
        )
    return (
        '<?xml version="1.0"?>\n<QIFDocument xmlns="http://qifstandards.org/xsd/qif3" versionQIF="3.0.0">\n'
        f"<FileUnits><PrimaryUnits><LinearUnit><UnitName>{unit}</UnitName><UnitConversion><Factor>{factor}</Factor>"
        f"</UnitConversion></LinearUnit></PrimaryUnits></FileUnits>\n<Features><FeatureItems>{''.join(items)}"
        '</FeatureItems></Features><Results><MeasurementResultsSet><MeasurementResults id="9"><MeasuredFeatures>\n'
        f"{''.join(circles)}</MeasuredFeatures><MeasuredPointSets>{''.join(sets)}</MeasuredPointSets>"
        "</MeasurementResults></MeasurementResultsSet></Results></QIFDocument>"
    )


def roundness(height="15.000 mm", value="0.100µm"):
    rows = ["Parameter LSCI,Roundness(RONt),Peak(RONp),Valley(RONv)", f",{value},0.060µm,0.040µm", "-" * 30]
    rows += ["Extracted line,Filter Setting,Z Position", f"Rotation-Outer,Gaussian 50UPR,{height}", "-" * 30]
    return "\r\n".join(["-" * 30, *rows])


def warned(source):
    return " ".join(dimarea.effective_area(source).warnings)


@pytest.mark.parametrize(
    ("case", "right", "warning"),
    [
        ("calypso-fet/job.toml", 314.19068, ""),
        ("calypso-fet/job2.toml", 314.19068, "'angle' is no direction"),
        ("calypso-axis/job.toml", 314.17642, "lie along Y"),
        ("calypso-axis/right.toml", 314.17642, ""),
    ],
)
def test_the_cases(case, right, warning):
    """The first is pi r R. The second is Dadson's integral by the trapezium rule, done apart below."""
    result = dimarea.effective_area(FAULTS / "tables" / case)
    assert result.A0.value == pytest.approx(right, abs=5e-6)
    assert [warning in text for text in result.warnings if ".txt" in text] == [True] * bool(warning)


def test_the_axis_case_by_hand():
    bore = np.array([10.0015, 10.0005, 10.001])
    weights = np.array([0.5, 1, 0.5]) / (bore - 10) ** 3
    assert np.pi * 10 * (weights @ bore) / weights.sum() == pytest.approx(314.17642, abs=5e-6)


@pytest.mark.parametrize("direction", [(1, 0, 0), (0, 1, 0), (0, 0, 1), (0, 0.6, 0.8)])
def test_features_lie_along_any_axis(tmp_path, direction):
    path = saved(tmp_path, fet(direction))
    assert area(job(path)).value == STRAIGHT
    assert [float(cells[0]) for _, cells in inspect_file(str(path), {}).rows] == pytest.approx(HEIGHTS)
    assert ("tilted" in warned(job(path))) == (1 not in direction)


def test_a_circle_that_is_listed_twice_is_no_repeat(tmp_path):
    assert inspect_file(str(saved(tmp_path, fet())), {}).rows_used.startswith("3 ")
    unnamed = re.sub(r"P.\(.*?\)", "", fet())
    assert inspect_file(str(saved(tmp_path, unnamed)), {}).rows_used.startswith("3 ")
    path = saved(tmp_path, re.sub(r'(_R"\).*)20.0000000', r"\g<1>20.0001000", fet()))
    assert "two evaluations" in refused(area, job(path, select="P*"))
    assert area(job(path, select='P*_D")')).value == STRAIGHT


def test_a_job_may_name_the_columns_of_a_feature_export(tmp_path):
    options = {"unit": "mm", "columns": {"height": "z", "diameter": "diameter"}}
    text = fet(uses="D").replace("P0", "Top")
    assert area(job(saved(tmp_path, text), **options)).value == STRAIGHT
    trimmed = job(saved(tmp_path, text[: text.index("1\tTop\tPlane")].replace("angle", "spare")), **options)
    assert area(trimmed).value == STRAIGHT and "read as a plain table" in warned(trimmed)


def test_two_parts_are_never_averaged(tmp_path):
    path = saved(tmp_path, fet(names=("P", "B")))
    assert "more than one part" in refused(area, job(path, unit="mm"))
    assert "inner and outer" in refused(area, job(path, select="*"))
    assert area(job(path, select="P*")).value == STRAIGHT
    path = saved(tmp_path, fet(names=("C1", "C2")).replace("ioSign", "other"))
    assert "at one height" in refused(area, job(path, unit="mm"))


def test_parts_side_by_side_are_not_taken_for_an_axis(tmp_path):
    text = fet((2, 0, 0)).replace("nx\tny\tnz", "a\tb\tc")
    assert "centres lie along X" in refused(area, job(saved(tmp_path, text), axis="Z"))


@pytest.mark.parametrize(("unit", "factor"), [("mm", 0.001), ("Zoll", 0.0254), ("meter", 1)])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_qif_circles(tmp_path, unit, factor, encoding):
    assert area(job(saved(tmp_path, qif(unit, factor), "a.qif", encoding))).value == STRAIGHT


def test_every_export_of_roundness_gives_the_budget_of_a_typed_table(tmp_path):
    def budget(source):
        return lines(area({"piston": part(HEIGHTS, [10] * 3, roundness=source), "cylinder": BORE}))

    typed = budget({"height (mm)": HEIGHTS, "roundness (nm)": [100] * 3})
    results = [saved(tmp_path, roundness(f"{z:.3f}mm"), f"{z}.txt", "latin-1") for z in HEIGHTS]
    assert any(typed.values())
    for source in (results, saved(tmp_path, fet()), saved(tmp_path, qif(), "a.qif")):
        assert budget(source) == pytest.approx(typed)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (qif(points_at=10), "probe's centres"),
        (qif().replace("CircleFeatureMeasurement", "CylinderFeatureMeasurement"), "4 set(s) of probe centres"),
        (qif("inch", 0.001), "contradicts"),
        (qif().replace("<Diameter>", '<Diameter linearUnit="inch">'), "unit of its own"),
        (qif().replace("20.0<", "20,0<"), "no number for its diameter"),
        (qif().replace("3.0.0", "2.1.0"), "QIF 2.1.0"),
        (qif()[:-30], "cut short"),
        (qif().replace("<QIFD", '<!DOCTYPE a [<!ENTITY b "c">]><QIFD', 1), "DOCTYPE"),
        ('<Inspection xmlns="urn:PiWeb"/>', "PiWeb"),
        ("K0100 2\r\nK1001 Piston\r\nK2002/1 Diameter\r\n", "Q-DAS"),
        ("<report><d>20</d></report>", "XML that begins with <report>"),
        ("<!DOCTYPE html><html></html>", "web page"),
        (fet()[:-5], "cut short"),
        (fet().replace("\t", ";"), "as Calypso wrote it"),
        (roundness().replace(",", ";"), "as ROUNDPAK wrote it"),
        (roundness(value="0,100µm"), "decimal points"),
        (roundness(height="15,000mm"), "decimal points"),
        (roundness().replace("\r\n,0.1", "\r\n0.1"), "Roundness(RONt)"),
        (roundness().replace("Z Position", "Other"), "Z Position"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_cause(tmp_path, text, cause):
    assert cause in refused(area, job(saved(tmp_path, text), unit="mm"))


def test_inspect_lists_every_circle_and_its_advice_works(run, tmp_path):
    path = saved(tmp_path, fet(names=("P", "B")).replace("\tmm", ""))
    done = run("inspect", path)
    out = " ".join(done.out.split())
    assert done.status == 0 and 'B2("B2_R")' in out and "1 feature(s) of type 'Plane'" in out
    pattern = re.search(r"--select .*? such as '(.*?)'", out)[1]
    done = run("inspect", path, "--select", pattern)
    assert done.status and "--unit" in done.err and "job" not in done.err
    assert "Rows used: 3" in run("inspect", path, "--select", pattern, "--unit", "mm").out
    assert "0.1" in run("inspect", saved(tmp_path, roundness())).out


def test_inspect_names_columns_with_its_own_flag(run, tmp_path):
    path = saved(tmp_path, "Wo (mm),piston radius (mm)\n0,10\n5,10.0001\n")
    advice = run("inspect", path).err
    assert '--columns "height=HEADER"' in advice and "job" not in advice
    assert "Rows used: 2" in run("inspect", path, "--columns", "height=Wo").out
    path = saved(tmp_path, "Wer,Zahl (mm2),u (mm2)\nA,980.1,0.1\nB,980.2,0.1\n")
    assert "comparison results" in run("inspect", path, "--columns", "lab=Wer", "--columns", "value=Zahl").out


def test_an_inspection_is_frozen_data_even_of_a_refused_table(tmp_path):
    path = saved(tmp_path, "height (mm),piston radius (mm),operator\n0,10,A\n5,10.0001,B\n")
    found = inspect_file(str(path), {"select": "P*"})
    assert found.columns[1:] == (ColumnUse("piston radius (mm)", "piston radius", "mm"), ColumnUse("operator", "", ""))
    assert found.rows == ((2, ("0", "10", "A")), (3, ("5", "10.0001", "B")))
    assert "--select and --axis had no effect" in found.warnings[0]
    with pytest.raises(FrozenInstanceError):
        found.kind = ""
    found = inspect_file(str(saved(tmp_path, "height (mm),piston radius (mm)\n0,ten\n5,10\n")), {})
    assert "row 2" in found.problem and found.rows[0] == (2, ("0", "ten"))


STRAYS = [
    "",
    "\t",
    ",",
    "\n",
    "\r",
    '"',
    "<",
    "0",
    "-1",
    "1e29",
    "1e-320",
    "1e999",
    "nan",
    "1 000",
    "µm",
    "END",
    "[",
    "*",
]


def damaged(text, rng):
    pieces = re.findall(r"[0-9.]+|\w+|\W", text)
    for _ in range(rng.randint(1, 4)):
        numbers = [i for i, piece in enumerate(pieces) if piece[:1].isdigit()]
        i = rng.choice(numbers) if numbers and rng.random() < 0.6 else rng.randrange(len(pieces))
        pieces[i : i + rng.choice([1, 1, 1, 0, 9])] = [rng.choice([rng.choice(STRAYS), rng.choice(pieces)])]
    return "".join(pieces)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", ["fet", "chr", "qif", "roundness"])
def test_damaged_exports_give_a_table_or_a_message(tmp_path, kind, trials=80):
    characteristics = (FAULTS / "tables/calypso-axis/a_chr.txt").read_text()
    text = {"fet": fet(), "chr": characteristics, "qif": qif(), "roundness": roundness()}[kind]
    rng, outcomes = random.Random(15), set()
    for _ in range(trials):
        flags = {"select": rng.choice([None, "*", "[PK]*"]), "axis": rng.choice([None, None, "Y", "Z"])}
        found = inspect_file(str(saved(tmp_path, damaged(text, rng))), flags)
        message = found.problem or found.choice
        assert "export.txt" in message if message else found.rows and found.rows_used
        outcomes.add(bool(message))
    assert outcomes == {True, False}
