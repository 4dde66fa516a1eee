"""Headers and stray columns in tables of loads and masses. The expected pressure is m·g/A."""

import re

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jobs import refused

import dimarea
from dimarea.errors import InputError
from dimarea.io.formats.options import Options
from dimarea.io.tables import mass_sets, observations
from dimarea.io.tables.inputs import Inputs

PER_KG = 9.8 / 10e-6
MASSES = {"piece": ["P", "1"], "mass (kg)": [0.5, 5.0]}


def job(loads, **balance):
    balance |= {"A0": "10 mm^2", "lambda": "0 /MPa", "density": "8000 kg/m^3", "temperature": "20 degC"}
    return {"gravity": "9.8 m/s^2", "air_density": "0 kg/m^3", "balance": balance, "observations": loads}


def points(columns, **keys):
    table = Inputs().table(columns, observations.vocabulary, Options(), "points")
    return observations.read_observations(table, False, **keys), table.reading.unseen()


def masses(columns):
    table = Inputs().table(columns, mass_sets.vocabulary, Options(), "masses")
    return mass_sets.read_masses(table, "", "", 1.0).masses, table.reading.unseen()


@pytest.mark.parametrize(
    ("header", "cell"),
    [("U (mg, k=2)", 100), ("u rel (1e-6)", 10), ("u (k=1) / 10-3 g", 50), ("u rel", 1e-5), ("mass u (ppb)", 1e4)],
)
def test_the_uncertainty_of_a_mass(header, cell):
    found, warnings = masses({"piece": ["1"], "conventional mass at 20 °C (kg)": [5.0], header: [cell]})
    assert (found.u, warnings) == (pytest.approx([50e-6]), [])


@pytest.mark.parametrize(
    ("header", "cells"), [("t", [20, 23]), ("checked", ["yes", "no"]), ("loop", [1, 2]), ("u extra", [1, 2])]
)
def test_a_column_that_could_count_draws_a_warning(header, cells):
    loads = {"load (kg)": [1.0, 2.0], "u load (mg)": [1, 1], "operator": ["A", "B"], "run": [1, 2]}
    for read, table in ((points, loads), (masses, MASSES | {"u (mg)": [1, 1]})):
        assert read(table)[1] == []
        (warning,) = read(table | {header: cells})[1]
        assert f"'{header}' has no meaning" in warning


def test_an_area_at_another_temperature_than_the_reference_draws_a_warning():
    table = {"pressure (MPa)": [1.0], "area at 20 °C (mm2)": [10.0]}
    assert points(table)[1] == []
    assert "'20 °C' in the header had no effect" in points(table, reference_temperature=296.15)[1][0]


def test_following_the_hints():
    table = {"pressure (MPa)": [1.0, 2.0]}
    for header, cells in (("uncertainty (kPa)", [0.01, 0.02]), ("uncertainty, rel (1e-6)", [10, 10])):
        hint = re.search(r"name it '(.*)' if standard, or '(.*)' if", refused(points, table | {header: cells}))
        for name, k in zip(hint.groups(), (1, 2), strict=True):
            found, warnings = points(table | {name: cells})
            assert (found.columns["reference pressure"].u * k, warnings) == (pytest.approx([10, 20]), [])
    name = re.search(r"name it '(.*?)'", refused(masses, MASSES | {"uncertainty (g)": [1, 2]}))[1]
    assert masses(MASSES | {name: [1, 2]})[0].u == pytest.approx([1e-3, 2e-3])
    assert "'series'" in points(table | {"loop": [1, 2]})[1][0]
    assert list(points(table | {"series": [1, 2]})[0].procedure.series) == ["1", "2"]
    assert "'test temperature'" in points(table | {"t (°C)": [20, 23]})[1][0]
    warm = points(table | {"test temperature (°C)": [20, 23]})[0].columns["test temperature"]
    assert warm.value == pytest.approx([293.15, 296.15])


def workbook(path, rows, form):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for (cell,) in book.active.iter_rows(min_row=2, max_col=1):
        cell.number_format = form
    book.save(path)
    return str(path)


@pytest.mark.parametrize("set_format", ['0" g"', "General"])
@pytest.mark.parametrize("load_format", ['0" g"', "General"])
def test_a_piece_whose_cell_shows_a_unit(tmp_path, set_format, load_format):
    pieces = workbook(tmp_path / "set.xlsx", [["piece", "mass (kg)"], [100, 0.1001], [200, 0.2]], set_format)
    loads = workbook(tmp_path / "loads.xlsx", [["pieces", "trim (g)"], [100, 0], ["100 200", 0]], load_format)
    found = dimarea.generated_pressure(job(loads, masses=pieces)).quantities.values()
    assert [p.value for p in found] == pytest.approx([0.1001 * PER_KG, 0.3001 * PER_KG], rel=1e-12)


def test_a_mass_does_not_pass_for_the_number_of_another_piece():
    assert "unknown mass piece" in refused(dimarea.generated_pressure, job({"pieces": ["1 kg"]}, masses=MASSES))
    both = {"piece": ["1 g", "1 kg"], "mass (kg)": [0.001, 1.0]}
    found = dimarea.generated_pressure(job({"pieces": ["1 kg", "1kg 1g"]}, masses=both)).quantities.values()
    assert [p.value for p in found] == pytest.approx([PER_KG, 1.001 * PER_KG], rel=1e-12)


@settings(max_examples=150)
@given(
    unit=st.sampled_from([("mg", 50), ("kg", 50e-6), ("ppm", 10), ("1e-3 g", 50), ("10^-6", 10)]),
    k=st.sampled_from([("u", "", 1), ("u", "k=1", 1), ("U", "k=2", 2)]),
    stray=st.sampled_from(["", "", "2σ", "x1000", "Type A", "at 23 °C", "per mille", "90°"]),
    order=st.permutations(range(3)),
    between=st.sampled_from([", ", ") ("]),
    of_set=st.booleans(),
)
def test_any_header_gives_the_right_number_or_a_message(unit, k, stray, order, between, of_set):
    header = f"{k[0]} mass ({between.join(filter(None, [(unit[0], k[1], stray)[i] for i in order]))})"
    table = {"mass (kg)": [5.0], header: [unit[1] * k[2]]}
    try:
        found, warnings = masses(table | {"piece": ["P"]}) if of_set else points(table)
    except InputError:
        assert stray, header
    else:
        assert (found if of_set else found.columns["balance load"]).u == pytest.approx([50e-6]), header
        assert bool(warnings) == bool(stray), header
