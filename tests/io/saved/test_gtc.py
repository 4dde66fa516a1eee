"""GTC loads our archives, and its own arithmetic on them agrees with dimarea's."""

import gc
import json
import math
import os
import re
import shlex
import shutil
import subprocess
import sys
import warnings
from pathlib import Path

import GTC
import jsonschema
import numpy as np
import pytest
from GTC import persistence
from hypothesis import given
from hypothesis import strategies as st
from jobs import DATA, ROOT, error, example, unit

import dimarea
from dimarea.io.saved import gtc
from dimarea.io.saved.gtc_leaves import lasting_id, leaves
from dimarea.io.saved.writer import Stated
from dimarea.uncertainty.sources import Source
from dimarea.uncertainty.uncertain import Term, Uncertain

FROZEN = ROOT / "tests/frozen"
HEIGHTS = np.linspace(0, 40, 21)
OTHER_HEIGHTS = np.array([-3.7, 0, 1 / 3, 4, 9.99, 10, 17.3, 22, 31.4159, 40, 52])


@pytest.fixture(autouse=True)
def forgotten():
    """GTC remembers every leaf that is alive, and the tests give one id several degrees of freedom."""
    GTC.context._context._registered_leaf_nodes.clear()
    GTC.context._context._registered_intermediate_nodes.clear()


@pytest.fixture
def export(tmp_path):
    """A result's archive as GTC loads it. A warning, ours or GTC's about a legacy format, is an error."""

    def through_file(result, warns=None):
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            if warns:
                with pytest.warns(UserWarning, match=warns):
                    result.to_gtc(tmp_path / "gtc.json")
            else:
                result.to_gtc(tmp_path / "gtc.json")
            return persistence.loads_json((tmp_path / "gtc.json").read_text())

    return through_file


def area(z, *components, taper=1e-5, **keys):
    return dimarea.effective_area(unit(z, 17.5 + taper * z / 40, 17.501 + 0 * z, *components, **keys))


def assert_alike(theirs, ours):
    """Multiplying makes GTC work out u and dof from the leaves, instead of repeating what the archive states."""
    for x, quantity in zip(theirs, ours, strict=True):
        assert x.x == quantity.value
        for each in (x, x * 2 / 2):
            assert each.u == pytest.approx(quantity.u, rel=1e-9, abs=0)
            assert not quantity.u or each.df == pytest.approx(quantity.dof, rel=1e-8)
    scale = np.array([quantity.u or 1 for quantity in ours])
    found = np.array([[GTC.get_covariance(a, b) for b in theirs] for a in theirs])
    assert np.abs((found - dimarea.covariance(*ours)) / np.outer(scale, scale)).max() < 1e-9


def assert_kept(export, *results):
    pairs = [
        (archive[name.replace(" ", "_")], quantity)
        for result, archive in [(result, export(result)) for result in results]
        for name, quantity in result.quantities.items()
    ]
    assert_alike(*zip(*pairs, strict=True))


def correlation(first, second):
    return dimarea.covariance(first.A0, second.A0)[0, 1] / first.A0.u / second.A0.u


@pytest.mark.parametrize("dof", [{}, {"dof": 7}])
@pytest.mark.parametrize("kind", ["systematic", "random", "0.3 mm", "10 mm", "50 m"])
def test_two_units_at_different_heights(export, kind, dof):
    shared = error("50 nm", correlation=kind, id="cmm", **dof)
    own = error("5 nm", correlation="4 mm", name="own", dof=3)
    first, second = area(HEIGHTS, shared, own), area(OTHER_HEIGHTS, shared, own, taper=3e-4)
    assert 0.05 < correlation(first, second) < 1
    assert_kept(export, first, second)


@pytest.mark.parametrize("kind", ["systematic", "random", "10 mm"])
def test_one_component_keeps_its_degrees_of_freedom_in_any_sum(export, kind):
    """By Welch–Satterthwaite, whatever depends on one component alone has that component's dof."""
    shared = error("50 nm", correlation=kind, id="cmm", dof=7)
    first, second = (export(area(z, shared))["A0"] for z in (HEIGHTS, OTHER_HEIGHTS))
    assert [(2 * first).df, (first + second).df, (first - 0.5 * second).df] == pytest.approx([7, 7, 7])
    # GTC's own archive of a further result keeps that too.
    again = persistence.Archive()
    again.add(total=GTC.result(first + second))
    text, u = persistence.dumps_json(again), (first + second).u
    del again, first, second
    gc.collect()
    total = 2 * persistence.loads_json(text)["total"]
    assert (total.u, total.df) == pytest.approx((2 * u, 7))


@given(
    st.lists(st.floats(-0.2, 0.2), min_size=1, max_size=6, unique=True),
    st.lists(st.integers(-200, 200), min_size=1, max_size=6, unique=True),
    st.sampled_from([1e-4, 2.5e-3, 0.01, 0.3, 1e3]),
)
def test_the_tree_gives_the_exponential_correlation(odd, millimetres, length):
    def expanded(heights):
        source = Source("a", "a", positions=heights, length=length)
        return {leaf.uid: weight for leaf, weight in leaves(source, np.eye(len(heights)))}

    a, b = np.sort(odd), np.sort(millimetres) * 1e-3
    for x, y in ((a, a), (a, b), (b, b)):
        first, second = expanded(x), expanded(y)
        found = sum((np.outer(first[uid], second[uid]) for uid in first if uid in second), np.zeros((len(x), len(y))))
        assert found == pytest.approx(np.exp(-np.abs(x[:, None] - y) / length), abs=1e-12 / length + 1e-13)


def test_a_matrix(export, tmp_path):
    z = np.linspace(0, 40, 5)
    np.savetxt(tmp_path / "matrix.csv", 0.6 ** np.abs(np.subtract.outer(range(5), range(5))), delimiter=",")
    shared = error("50 nm", "piston", id="cmm", dof=5, correlation_matrix=tmp_path / "matrix.csv")
    del shared["correlation"]
    own = error("20 nm", "cylinder")
    first, second = area(z, shared, own), area(z, shared, own, taper=3e-4)
    assert 0.3 < correlation(first, second) < 0.9
    assert_kept(export, first, second)


@pytest.fixture
def frozen(tmp_path):
    return Path(shutil.copytree(FROZEN / "version-1", tmp_path / "frozen"))


@pytest.mark.parametrize("added", ["# A comment\n", '[certificate]\nnumber = "2026-17"\n'])
def test_a_rerun_with_other_comments_or_labels_is_the_same_result(export, frozen, added):
    first = dimarea.effective_area(frozen / "area.toml")
    with (frozen / "area.toml").open("a") as job:
        job.write(added)
    second = dimarea.effective_area(frozen / "area.toml")
    assert_kept(export, first, second)
    assert (export(first)["A0"] - export(second)["A0"]).u < 1e-9 * first.A0.u


@pytest.mark.parametrize("keys", [{"name": "Another job"}, {"name": "Another job", "quadrature": "trapezium"}])
def test_two_jobs_share_the_errors_of_their_measurements(export, tmp_path, keys):
    job = example("traces/job.toml")
    first, second = dimarea.effective_area(job | {"lab": "A"}), dimarea.effective_area(job | keys | {"lab": "B"})
    assert 0.5 < correlation(first, second) < 0.9
    # In a comparison the two are merged, and each such error has the ids of both.
    assert_kept(export, first, second, dimarea.compare([first, second]), dimarea.compare([second, first]))


def test_a_chain_exported_by_separate_processes(export, tmp_path, monkeypatch):
    shutil.copytree(DATA / "cmm-to-pressure", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    dimarea.effective_area("reference.toml").save("reference.json")
    dimarea.effective_area("test.toml").save("test.json")
    commands = {"reference": "area", "crossfloat": "crossfloat"}
    running = [
        subprocess.Popen(
            [
                sys.executable,
                "-c",
                "from dimarea.cli import main; main()",
                command,
                f"{job}.toml",
                "--gtc",
                f"{job}.gtc",
            ],
            env=os.environ | {"PYTHONHASHSEED": str(seed), "PYTHONPATH": str(ROOT)},
            stdout=subprocess.DEVNULL,
        )
        for seed, (job, command) in enumerate(commands.items())
    ]
    dimarea.cross_float("crossfloat.toml").save("crossfloat.json")
    test, pressure = dimarea.load_result("test.json"), dimarea.generated_pressure("pressure.toml")
    adjusted = dimarea.adjust_areas("adjust.toml")
    assert [process.wait() for process in running] == [0, 0]
    pairs = [(export(test)["A0"], test.A0), (export(pressure)["pressure_1"], pressure.quantities["pressure 1"])]
    pairs += [(export(adjusted)[name.replace(" ", "_")], each) for name, each in adjusted.quantities.items()]
    for job in commands:
        archive, saved = persistence.loads_json(Path(f"{job}.gtc").read_text()), dimarea.load_result(f"{job}.json")
        pairs += [(archive[name.replace(" ", "_")], each) for name, each in saved.quantities.items()]
    assert correlation(dimarea.load_result("reference.json"), dimarea.load_result("crossfloat.json")) > 0.3
    assert_alike(*zip(*pairs, strict=True))


def test_a_unit_exported_by_another_process(export, tmp_path):
    shared = [error("50 nm", correlation=kind, id=kind, dof=7) for kind in ("systematic", "random", "10 mm")]
    first, second = area(HEIGHTS, *shared), area(OTHER_HEIGHTS, *shared, error("20 nm", name="own"))
    first.save(tmp_path / "saved.json")
    script = "import dimarea; dimarea.load_result('saved.json').to_gtc('apart.json')"
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, env=os.environ | {"PYTHONPATH": str(ROOT)}, check=True)
    apart = persistence.loads_json((tmp_path / "apart.json").read_text())
    assert_alike([apart["A0"], export(second)["A0"]], [first.A0, second.A0])


def test_fresh_and_loaded_results_give_one_quantity(export, frozen):
    fresh = dimarea.effective_area(frozen / "area.toml")
    fresh.save(frozen / "saved.json")
    assert_kept(export, fresh, dimarea.load_result(frozen / "saved.json"))


@pytest.mark.parametrize("rerun", [False, True])
def test_frozen_results_stay_correlated_with_what_used_them(export, frozen, rerun):
    results = [dimarea.load_result(frozen / f"{kind}.json") for kind in ("area", "pressure", "adjust", "crossfloat")]
    if rerun:  # a cross-float of today, on the frozen area
        results[1:] = [dimarea.cross_float(frozen / "crossfloat.toml")]
    pairs = [
        (archive[name.replace(" ", "_")], quantity)
        for result, archive in [(result, export(result, "early version")) for result in results]
        for name, quantity in result.quantities.items()
    ]
    assert_alike(*zip(*pairs, strict=True))


def test_a_frozen_result_warns_that_a_rerun_is_independent(export):
    old = dimarea.load_result(FROZEN / "version-1-part-id/y2021.json")
    share = 100 * sum(line.share for line in old.A0.budget if line.name != "scale")
    theirs = export(old, f"{share:.3g} % of the variance of 'A0'.*independent of a new run")["A0"]
    rerun = dimarea.effective_area(FROZEN / "version-1-part-id/y2021.toml")
    scale = next(line.contribution for line in old.A0.budget if line.name == "scale")
    assert GTC.get_covariance(theirs, export(rerun)["A0"]) == pytest.approx(scale**2, rel=1e-6)


@pytest.mark.parametrize(
    ("ids", "lasting"),
    [
        (["cmm"], "cmm"),
        (["#f/component[1]"], "#f/component[1]"),
        (["#f/component[1]", "#k/component[1]", "#f2/component[1]"], "#k/component[1]"),
        (["#f/piston.offset", "#k/piston.offset", "#f2/piston.offset"], "#k/piston.offset"),
        (["#f/piston bow", "#k/piston bow", "#m/piston bow", "#f2/piston bow", "#k2/piston bow"], "#m/piston bow"),
        (["#f/form", "#k/form", "#m+n/form"], "#m+n/form"),
        (["P7/piston roundness", "#t/P7/piston roundness"], "P7/piston roundness"),
    ],
)
def test_which_id_makes_the_uid(ids, lasting):
    assert lasting_id(Source(ids[0], "name", aliases=tuple(ids[1:]))) == lasting


def archive_of(*sources):
    x = Uncertain(np.ones(1), tuple(Term(source, np.ones((1, source.size))) for source in sources))
    return gtc.archive({"x y": Stated(x, "mm^2")}, {}, ())


def test_the_recipe_is_frozen():
    """Archives that users hold have these. The hashes are the first 12 bytes of SHA-256, as by sha256sum."""
    systematic = int("433cd8deb860220ebb1bd422", 16)  # ["cmm/probe"]
    random = int("9aa1f1c05ccfe7899d3363dd", 16)  # ["cmm/noise", "piston", 0.0]
    head = int("3367181e788046d9da1628d7", 16)  # ["cmm/noise", "ensemble"]
    tree = int("5bafd878011feae1293325b6", 16)  # ["cmm/drift", "piston", 0.01]
    document = json.loads(
        archive_of(
            Source("cmm/probe", "any name", dof=9),
            Source("cmm/noise", "any name", dof=4, positions=np.array([-0.0, 0.5]), part="piston"),
            Source("cmm/drift", "any name", positions=np.array([-0.5, 0.03]), length=0.01, part="piston"),
        ).content
    )
    nodes = document["leaf_nodes"]
    assert {uid: (leaf["label"], leaf["df"], leaf.get("ensemble")) for uid, leaf in nodes.items()} == {
        f"({systematic}, 0)": ("cmm/probe", 9, None),
        f"({head}, 0)": ("cmm/noise ensemble", 4, [f"({head}, 0)"]),
        f"({random}, 0)": ("cmm/noise piston at 0.0", 4, [f"({head}, 0)"]),
        f"({random}, {0x3FE0000000000000})": ("cmm/noise piston at 0.5", 4, [f"({head}, 0)"]),
        f"({tree}, 999999999999)": ("cmm/drift piston near -0.5", None, None),
        f"({tree}, 1999999999999)": ("cmm/drift piston near -1.0", None, None),
        **{
            f"({tree}, {2 * millimetres * 10**9})": (f"cmm/drift piston near {millimetres / 1e3}", None, None)
            for millimetres in (0, 20, 30, 50, 100, 200, 500, 1000)
        },
    }
    assert all(leaf["u"] == 1 and leaf["independent"] == ("ensemble" not in leaf) for leaf in nodes.values())
    assert document["tagged_real"]["x_y"]["label"] == "x y [mm^2]"


def test_the_file_fits_gtcs_schema_with_ascending_uids(frozen):
    dimarea.effective_area(frozen / "area.toml").to_gtc(frozen / "gtc.json")
    text = (frozen / "gtc.json").read_text(encoding="ascii")
    assert '"version": "' in text
    document = json.loads(text)
    jsonschema.validate(document, json.loads((Path(GTC.__file__).parent / "schema/gtc_v_1_5_0.json").read_text()))
    for key in ("u_components", "d_components"):
        uids = [tuple(map(int, re.findall(r"\d+", uid))) for uid in document["tagged_real"]["A0"][key]["index"]]
        assert len(uids) > 10 and uids == sorted(set(uids))


def test_one_id_under_two_names_loads(export):
    assert_kept(export, *(area(HEIGHTS, error("50 nm", id="Maßstab", name=name)) for name in ("scale", "laser")))


def test_one_id_with_two_dofs_is_refused_by_gtc_and_not_uncoupled(export):
    first = export(area(HEIGHTS, error("50 nm", id="cmm", dof=5)))
    with pytest.raises(RuntimeError, match="in use already"):
        export(area(HEIGHTS, error("50 nm", id="cmm", dof=9)))
    assert first["A0"].df == pytest.approx(5)


def test_an_ensemble_grows_in_proportion_and_warns_when_gtc_would_be_slow():
    def of(count):
        return archive_of(Source("noise", "noise", dof=4, positions=np.arange(float(count))))

    small, large = of(600), of(6000)
    assert len(large.content) < 10.1 * len(small.content) and not small.warnings
    assert "6000 errors that share their degrees of freedom" in large.warnings[0]
    x = persistence.loads_json(small.content.decode())["x_y"] / 2
    assert (x.u, x.df) == pytest.approx((math.sqrt(600) / 2, 4))


def test_too_large_an_archive_is_refused_and_nothing_is_written(run, monkeypatch):
    monkeypatch.setattr(gtc, "_MOST_BYTES", 1e3)
    outcome = run("area", DATA / "traces/job.toml", "--gtc", "gtc.json", "--save", "saved.json")
    assert outcome.status and "has 120 points" in outcome.err and not list(Path.cwd().iterdir())


def test_knapp_hartung(export):
    result = dimarea.compare(DATA / "comparisons/ccqm-k25.csv", reference="dersimonian-laird")
    ((name, quantity),) = result.quantities.items()
    x = export(result, "Knapp–Hartung.*keeps its 4 degrees of freedom")[name.replace(" ", "_")]
    assert (x.df, (2 * x).u) == pytest.approx((4, 2 * quantity.u))  # five laboratories


def test_an_incomplete_uncertainty_is_named(export, run):
    export(area(HEIGHTS), "incomplete")
    assert "GTC archive cannot say so" in run("area", DATA / "dh350/radii.csv", "--gtc", "gtc.json").err
    bare = area(HEIGHTS, discretisation=True, lab="A", taper=3e-4, quadrature="trapezium")
    export(dimarea.compare([bare, area(HEIGHTS, error("50 nm"), lab="B")]), "incomplete")
    job = example("cg3/pressure.toml")
    job["balance"]["A0"] = "4.9 mm^2"
    del job["balance"]["A0_lambda_correlation"]
    export(dimarea.generated_pressure(job), "incomplete")


def test_a_reference_value_without_an_uncertainty_is_named(export):
    result = dimarea.compare(DATA / "comparisons/euromet-740-methods.csv", reference="lab:PTB")
    assert all(x.u == 0 for x in export(result, "GTC will take the value as exact").values())


def test_names_that_would_share_a_tag_are_refused():
    table = {
        "artefact": ["a b", "a b", "a_b", "a_b"],
        "lab": ["A", "B"] * 2,
        "value (mm2)": [1.0] * 4,
        "u (mm2)": [0.1] * 4,
    }
    with pytest.raises(dimarea.InputError, match="would have one tag"):
        dimarea.compare(table).to_gtc("never.json")


def test_an_input_is_not_overwritten(frozen, run):
    with pytest.raises(dimarea.InputError, match="is an input"):
        dimarea.load_result(frozen / "area.json").to_gtc(frozen / "area.json")
    assert "is an input" in run("crossfloat", frozen / "crossfloat.toml", "--gtc", frozen / "area.json").err
    assert "two outputs" in run("area", frozen / "area.toml", "--gtc", "a.json", "--save", "a.json").err


def test_an_archive_is_not_taken_for_a_saved_result(frozen, run):
    run("area", frozen / "area.toml", "--gtc", frozen / "area.json")
    for command in (
        ("crossfloat", frozen / "crossfloat.toml"),
        ("compare", frozen / "area.json", frozen / "crossfloat.json"),
    ):
        outcome = run(*command)
        assert outcome.status and "area.json: this is a GTC archive" in outcome.err
    with pytest.raises(dimarea.InputError, match="GTC archive"):
        dimarea.load_result(frozen / "area.json")


@pytest.mark.slow
@pytest.mark.parametrize("page", sorted(DATA.glob("*/README.md")), ids=lambda page: page.parent.name)
def test_every_example(page, run, tmp_path):
    shutil.copytree(page.parent, tmp_path, dirs_exist_ok=True)
    for line in re.findall(r"^dimarea (?!methods)(.*)", page.read_text(encoding="utf-8"), re.M):
        command = shlex.split(re.sub(r" --(report|monte-carlo|seed|dcc) \S+", "", line))
        outcome = run(*command, "--json", "--gtc", "gtc.json")
        assert outcome.status == 0 and Path("gtc.json").stat().st_size < 1e6
        Path("as-saved.json").write_text(outcome.out)
        ours, archive = dimarea.load_result("as-saved.json"), persistence.loads_json(Path("gtc.json").read_text())
        assert list(archive.keys()) == [name.replace(" ", "_") for name in ours.quantities]
        if "Knapp–Hartung" not in outcome.err:
            assert_alike(list(archive.values())[:8], list(ours.quantities.values())[:8])
        assert "early version" not in outcome.err
