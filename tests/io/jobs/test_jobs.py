"""Job files as Notepad saves them, and values as people type them."""

import pytest
from jobs import DATA, DH350, area, error, refused, unit

from dimarea.io.jobs.job import Job
from dimarea.io.jobs.keys.common import EVERY_JOB
from dimarea.io.jobs.keys.kinds import Group, Value
from dimarea.io.text import units

JOB = 'name = "Maß Ø35"\n[piston]\nradii = "tables\\radii.csv"\n[cylinder]\nradii = \'tables\\radii.csv\'\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_notepad(run, tmp_path, encoding):
    run("example", "dh350", "tables")
    (tmp_path / "job.toml").write_bytes(JOB.replace("\n", "\r\n").encode(encoding))
    result = run("area", "job.toml", "--json").json()
    assert (result["name"], result["A0"]["value"]) == ("Maß Ø35", area(DATA / "dh350/radii.csv").value)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("name = “DH350”", "line 1: not valid TOML"),
        ("name = “DH350”", "curly quotation marks"),
        ("\n[piston]\noffset = 2 mm", "line 3"),
        ("a = " + "[" * 5000, "nested deeper"),
        ("a" + ".a" * 5000 + " = 1", "nested deeper"),
        ("#" * 1_000_001, "limit of 1 MB"),
        ('quadratur = "linear"', "key 'quadratur': unknown key. Did you mean 'quadrature'?"),
        ('[piston]\nradii = "none.csv"', "key 'piston.radii'"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_jobs(tmp_path, text, words):
    (tmp_path / "job.toml").write_text(text, encoding="utf-8")
    assert words in refused(area, tmp_path / "job.toml")


def typed(value, kind):
    keys = Group("job", "", (*EVERY_JOB, Value("x", "", kind, uncertain=True)))
    return Job({"x": value}, keys, {}).uncertain("x", "x")


@pytest.mark.parametrize(
    ("text", "kind", "si"),
    [
        ("0,5 µm", units.LENGTH, 0.5e-6),
        ("17,6663 mm", units.LENGTH, 17.6663e-3),
        ("17.666 3 mm", units.LENGTH, 17.6663e-3),
        ("−2mm", units.LENGTH, -2e-3),
        ("1e3 μin", units.LENGTH, 25.4e-6),
        ("101 325 Pa", units.PRESSURE, 101325),
        ("1013.25 mbar", units.PRESSURE, 101325),
        ("20 °C", units.TEMPERATURE, 293.15),
        ("20ºC", units.TEMPERATURE, 293.15),
        ("20 C", units.TEMPERATURE, 293.15),
        ("68 degF", units.TEMPERATURE, 293.15),
        ("4.5e-6 /°C", units.EXPANSION, 4.5e-6),
        ("4.5e-6 1/K", units.EXPANSION, 4.5e-6),
        ("4,5e-6 K⁻¹", units.EXPANSION, 4.5e-6),
        ("4.5 ppm/degC", units.EXPANSION, 4.5e-6),
        ("4.5 um/(m K)", units.EXPANSION, 4.5e-6),
        ("980.5 mm2", units.AREA, 980.5e-6),
        ("9.805 cm²", units.AREA, 980.5e-6),
        ("17.6 µPa·s", units.VISCOSITY, 17.6e-6),
        ("21 mPa s", units.VISCOSITY, 0.021),
        ("0.7 ppm/MPa", units.DISTORTION, 0.7e-12),
        ("9.81 m s-2", units.GRAVITY, 9.81),
        ("2 arcmin", units.ANGLE, 5.817764173e-4),
    ],
)
def test_typed_values(text, kind, si):
    assert float(typed(text, kind)) == pytest.approx(si, rel=1e-9, abs=0)


def test_an_uncertainty_in_degrees_is_a_difference():
    assert typed({"value": "20 degC", "u": "0.02 degC"}, units.TEMPERATURE).u[0] == pytest.approx(0.02)


@pytest.mark.parametrize(
    ("value", "words"),
    [
        (5, "unit is missing"),
        ("5", "unit is missing"),
        ("5 kg", "not a unit of length"),
        ("5 mil", "ambiguous"),
        ("17,666 mm", "ambiguous"),
        ("5 * 3 mm", "not a unit"),
        ("five mm", "not a number"),
        ("-5 nm", "negative"),
        ("5 deg", "not a unit of length"),
    ],
)
def test_bad_values(value, words):
    message = refused(area, unit(*DH350, error(value)))
    assert "key 'component[1].u'" in message and words in message
