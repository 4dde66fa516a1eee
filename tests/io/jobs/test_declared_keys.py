"""Schemas and messages follow from the declared keys."""

import tomllib

import jsonschema
import pytest
from jobs import DATA, DH350, ROOT, area, example, refused, unit

import dimarea
from dimarea.io.jobs.keys.schema import JOBS, job_schema

FILES = [*sorted(DATA.glob("*/*.toml")), *sorted(ROOT.glob("tests/frozen/*/*.toml"))]


def kind_of(job):
    marks = {"piston": "area-job", "balance": "pressure-job", "unit": "adjust-job"}
    return next((kind for key, kind in marks.items() if key in job), "crossfloat-job")


def misspellings(content):
    """The job with each key in turn misspelt, at any depth."""
    if isinstance(content, dict):
        for key, value in content.items():
            yield {(name + "x" if name == key else name): item for name, item in content.items()}
            yield from (content | {key: changed} for changed in misspellings(value))
    elif isinstance(content, list):
        for i, value in enumerate(content):
            yield from ([*content[:i], changed, *content[i + 1 :]] for changed in misspellings(value))


@pytest.mark.parametrize("kind", JOBS)
def test_the_command_prints_a_valid_schema(run, kind):
    schema = run("schema", kind).json()
    jsonschema.Draft202012Validator.check_schema(schema)
    assert schema == job_schema(kind)


def test_the_default_schema_is_that_of_results(run):
    assert run("schema").json() == run("schema", "result").json()
    assert "quantities" in run("schema").json()["properties"]


@pytest.mark.parametrize("path", FILES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_job_fits_its_schema_and_no_misspelling_of_it_does(path):
    job = tomllib.loads(path.read_text(encoding="utf-8"))
    validator = jsonschema.Draft202012Validator(job_schema(kind_of(job)))
    validator.validate(job)
    assert not any(validator.is_valid(misspelt) for misspelt in misspellings(job))


@pytest.mark.parametrize(
    "change", [{"quadrature": "lineer"}, {"extrapolate": "yes"}, {"coverage_probability": 95}, {"engagement": [2, 38]}]
)
def test_schema_and_reader_refuse_the_same_bad_values(change):
    job = tomllib.loads((DATA / "dh350/job.toml").read_text(encoding="utf-8")) | change
    assert not jsonschema.Draft202012Validator(job_schema("area-job")).is_valid(job)
    assert f"key '{next(iter(change))}'" in refused(area, example("dh350/job.toml") | change)


def test_a_range_and_a_missing_key_have_their_declared_words():
    assert "20 K is not a laboratory temperature" in refused(area, unit(*DH350, reference_temperature="20 K"))
    assert 'name = "probe constant"' in refused(area, unit(*DH350, {"on": "both", "of": "radius", "u": "1 nm"}))
    assert "[cylinder] table is missing" in refused(area, unit(*DH350) | {"cylinder": None})
    assert "has no Monte Carlo" in refused(dimarea.adjust_areas, {"monte_carlo": 1000})
