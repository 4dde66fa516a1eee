"""Seeded tests of the reader: random dialects read back, and damaged files give a table or our own error."""

import contextlib
import json
import random

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from jobs import DATA
from shapes import random_unit

import dimarea

UNITS = {"mm": 1, "µm": 1e3, "um": 1e3, "nm": 1e6, "m": 1e-3, "inch": 1 / 25.4}


@pytest.mark.slow
@settings(max_examples=150)
@given(
    seed=st.integers(0, 2**32),
    separator=st.sampled_from([",", ";", "\t", "   "]),
    comma=st.booleans(),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    newline=st.sampled_from(["\n", "\r\n"]),
    style=st.sampled_from(["{} ({})", "{} [{}]", "{}/{}", "{}_{}", "{} in {}"]),
    names=st.sampled_from([("z", "r", "R", 1), ("Height", "Piston Ø", "Bore Ø", 2), ("x", "d", "D", 2)]),
    units=st.lists(st.sampled_from(list(UNITS)), min_size=3, max_size=3),
    order=st.permutations(range(3)),
    form=st.sampled_from(["{:.13f}", "{:.15e}"]),
    title=st.sampled_from(["", "Unit 7", "# note", "Piston, cylinder; height 40"]),
    footer=st.sampled_from(["", "Mean", "end of data"]),
    count=st.sampled_from([5, 30, 600]),
)
def test_random_profiles_in_random_dialects(
    tmp_path_factory, seed, separator, comma, encoding, newline, style, names, units, order, form, title, footer, count
):
    (_, piston), (_, cylinder) = random_unit(seed, (count, count))
    truth = np.column_stack([np.linspace(0, 40, count).round(4), piston, cylinder])
    numbers = truth * [1, names[3], names[3]] * [UNITS[unit] for unit in units]
    rows = [[form.format(x).replace(".", "," if comma else ".") for x in row] for row in numbers]
    rows = [[f'"{cell}"' if separator in cell else cell for cell in row] for row in rows]
    random.Random(seed).shuffle(rows)
    header = [style.format(name, unit) for name, unit in zip(names, units, strict=False)]
    text = newline.join([title, *(separator.join(row[i] for i in order) for row in (header, *rows)), footer])
    path = tmp_path_factory.mktemp("dialect") / "table.txt"
    path.write_bytes(text.encode(encoding))
    assert dimarea.effective_area(path).radii().to_numpy() == pytest.approx(truth, rel=1e-11, abs=1e-8)


PIECES = [
    *(bytes([c]) for c in b',;\t "\'\n\r#-.0e()[]/=\0\xff\xb5'), b"1e999", b"nan", b"Mean", b"\xef\xbb\xbf", b"\n\n",
    b"sep=", b"(mm)", b"9" * 400, b"1e-300", b"true", b"{}", b"[]", b'""', b"null",
]  # fmt: skip


def damaged(data, rng):
    for _ in range(rng.randint(1, 4)):
        start = rng.randrange(len(data) + 1) if rng.random() < 0.7 else rng.randrange(min(len(data), 80) + 1)
        end = start + rng.choice([0, 0, 1, 1, 3, 20, len(data) * (rng.random() < 0.2)])
        data = data[:start] + rng.choice([b"", rng.choice(PIECES), data[max(start - 30, 0) : start]]) + data[end:]
    return data


CASES = {
    "table": ("dh350", "radii.csv", lambda: dimarea.effective_area("radii.csv")),
    "area job": ("gas", "job.toml", lambda: dimarea.effective_area("job.toml")),
    "repeats": ("diameter-model", "cylinder-diameters.csv", lambda: dimarea.effective_area("job.toml")),
    "diameters": ("traces", "piston-diameters.csv", lambda: dimarea.effective_area("job.toml")),
    "comparison": ("comparisons", "synthetic.csv", lambda: dimarea.compare("synthetic.csv")),
    "correlation": (
        "comparisons",
        "correlation.csv",
        lambda: dimarea.compare("synthetic.csv", correlation="correlation.csv"),
    ),
    "observations": ("oil-500mpa", "observations.csv", lambda: dimarea.cross_float("job.toml")),
    "masses": ("oil-500mpa", "test-masses.csv", lambda: dimarea.cross_float("job.toml")),
    "cross-float job": ("oil-500mpa", "job.toml", lambda: dimarea.cross_float("job.toml")),
    "pressure job": ("cg3", "pressure.toml", lambda: dimarea.generated_pressure("pressure.toml")),
}


@pytest.mark.slow
@pytest.mark.parametrize("case", CASES)
def test_damaged_files_give_a_result_or_our_own_error(run, tmp_path, case, count=120):
    example, name, calculate = CASES[case]
    run("example", example, ".")
    rng, original, results = random.Random(1), (DATA / example / name).read_bytes(), 0
    for _ in range(count * (10 if case == "table" else 1)):
        (tmp_path / name).write_bytes(damaged(original, rng))
        with contextlib.suppress(dimarea.InputError):
            result = calculate()
            results += bool(str(result) and json.dumps(result.to_dict(), allow_nan=False))
    assert results > 0
