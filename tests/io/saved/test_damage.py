"""Saved files in which one value is wrong."""

import json
import random
import shutil
from pathlib import Path

import pytest

import dimarea
from dimarea.errors import InputError

FROZEN = Path(__file__).parents[2] / "frozen/version-1"
ODD = ["9" * 5000, "9" * 400, "9" * 99, "1e999", "NaN", "-1", "0", "true", "null", '"text"', "[]", "[[1]]", '{"a": 1}']


def places(value, path=()):
    """Every value's path, with only the first of each list."""
    items = value.items() if isinstance(value, dict) else enumerate(value[:1]) if isinstance(value, list) else ()
    for key, item in items:
        yield (*path, key)
        yield from places(item, (*path, key))


def damaged(name, path, text, folder=FROZEN):
    inner = document = json.loads((folder / name).read_text(encoding="utf-8"))
    for key in path[:-1]:
        inner = inner[key]
    inner[path[-1]] = "@@"
    return json.dumps(document).replace('"@@"', text)


@pytest.mark.parametrize(
    ("path", "text", "message"),
    [
        (["version"], "9" * 5000, "not valid JSON"),
        (["quantities", "A0", "value"], "9" * 400, "quantities.A0.value"),
        (["complete"], '"false"', "complete"),
        (["warnings"], "[1]", r"warnings\[0\]"),
        (["errors", 0, "aliases"], '"abc"', "aliases"),
        (["errors", 0, "id"], "null", r"errors\[0\].id"),
        (["lab"], "[]", "lab"),
        (["reference_temperature", "value"], "9" * 99, "damaged"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_wrong_type_is_refused_by_its_key(tmp_path, path, text, message):
    (tmp_path / "a.json").write_text(damaged("area.json", path, text))
    with pytest.raises(InputError, match=message):
        dimarea.load_result(tmp_path / "a.json")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "use", "job"),
    [
        ("area.json", dimarea.adjust_areas, "adjust.toml"),
        ("crossfloat.json", dimarea.generated_pressure, "pressure.toml"),
    ],
)
def test_any_damage_gives_a_result_or_our_own_error(tmp_path, name, use, job):
    shutil.copytree(FROZEN, tmp_path, dirs_exist_ok=True)
    rng, paths, refused = random.Random(15), list(places(json.loads((FROZEN / name).read_bytes()))), 0
    for path in rng.sample(paths, 30):
        (tmp_path / name).write_text(damaged(name, path, rng.choice(ODD)))
        try:
            assert str(use(tmp_path / job))
        except InputError:
            refused += 1
    assert 0 < refused < 30


def test_degrees_of_freedom_may_be_vast(tmp_path):
    (tmp_path / "a.json").write_text(damaged("area.json", ["errors", 0, "dof"], "1e200"))
    assert dimarea.load_result(tmp_path / "a.json").A0.u == dimarea.load_result(FROZEN / "area.json").A0.u
