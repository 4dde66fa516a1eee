"""F. Habiboellah, Effective Area Calculations (2007), and values computed separately from its tables."""

from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from jobs import DATA, DH350, TAPER, area, error, example, lines, nmi, ppm, printed, unit

import dimarea


@pytest.fixture(scope="module")
def dh350():
    return dimarea.effective_area(DATA / "dh350/job.toml")


def test_dh350_is_within_003_ppm_of_ptbs_published_area(dh350):
    assert dh350.A0.value == pytest.approx(980.52712, rel=0.03e-6)


def test_computed_area_under_each_rule(dh350):
    computed = {
        "trapezium": "980.5271388", "linear": "980.5274519", "spline": "980.5266264", "pchip": "980.5271587",
        "mean-radius": "980.5434639",
    }  # fmt: skip
    assert dict(dh350.methods) == {rule: printed(value) for rule, value in computed.items()}


def test_published_mean_radius_model_of_section_3_5(dh350):
    assert 980.5434 <= dh350.methods["mean-radius"] < 980.5435  # the thesis cuts it off
    # It prints 0.0305 mm² with n = 15 for 13 rows. The rows give 0.0312 (computed).
    assert dh350.to_dict()["former_models"]["mean_radius_U"] == printed("0.0312")


def test_even_spacing_explains_the_thesis_own_area():
    assert area(unit(np.linspace(0, 40, 13), *DH350[1:])).value == printed("980.5296")


def test_table_3_1_as_printed():
    assert area(Path(__file__).with_name("radii-as-printed.txt")).value == printed("980.5271388")


def test_taper_against_its_closed_form():
    closed_form = np.pi * 17.5 * (17.5 + 2 * 0.5e-3 * 1e-3 / 1.5e-3)
    assert closed_form == printed("962.149402076")
    for rule in ("linear", "spline", "pchip"):
        assert area(unit(*TAPER), quadrature=rule).value == pytest.approx(closed_form, rel=1e-14)


def test_computed_sums_of_sensitivities(dh350):
    sums = dh350.sensitivities().groupby(["of", "part"]).sum()
    assert sums["radius", "piston"] == printed("52.10445")
    # The separately computed 58.89857 is one too high in its last digit, as exact arithmetic shows.
    z, piston, cylinder = ([Fraction(str(value)) for value in column] for column in DH350)

    def over_pi(shift):
        ends = zip([z[0], *z], [*z[1:], z[-1]], piston, cylinder, strict=False)
        terms = [((above - below) / (big + shift - r) ** 3, r + big + shift) for below, above, r, big in ends]
        return piston[0] * (sum(w * both for w, both in terms) / sum(w for w, _ in terms) - piston[0])

    step = Fraction(1, 10**15)
    exact = np.pi * float((over_pi(step) - over_pi(-step)) / (2 * step))
    assert exact == printed("58.89856")
    assert sums["radius", "cylinder"] == pytest.approx(exact, rel=1e-11)


def test_computed_budget():
    job = example("dh350/job.toml")
    for name in ("piston", "cylinder"):
        job[name]["roundness_correlation"] = "random"  # as the thesis takes it
    found = lines(area(job))
    assert found.pop("discretisation") > 0
    computed = {
        "piston size": "0.00260522", "cylinder size": "0.00441739",
        "piston roundness": "0.00054088", "cylinder roundness": "0.00033906",
    }  # fmt: skip
    assert found == {name: printed(value) for name, value in computed.items()}


def test_computed_budget_of_a_cmm_model():
    probe = {"name": "probe", "on": "opposite", "of": "diameter", "U": "60 nm", "k": 2, "correlation": "systematic"}
    job = unit(
        *DH350,
        probe,
        error("0.3 ppm", of="diameter", name="wavelength"),
        error("30 nm", of="diameter", name="mirror"),
        error("14 nm", correlation="random", name="reading", dof=12),
        error("10 nm", "cylinder", "10 mm", name="drift"),
    )
    computed = {
        "probe": "0.00010191", "wavelength": "0.00058832", "mirror": "0.00166505", "reading": "0.00044690",
        "drift": "0.00043022",
    }  # fmt: skip
    assert lines(area(job)) == {name: printed(value) for name, value in computed.items()}


def test_computed_effect_of_correlation(dh350):
    shared = [component | {"id": "one"} for component in nmi("systematic")]
    alternatives = dh350.to_dict()["u_by_correlation"]
    for name, components, computed in (
        ("all independent", nmi("random"), "2.197"),
        ("common within each part", nmi("systematic"), "5.230"),
        ("all common", shared, "7.162"),
    ):
        assert ppm(area(unit(*DH350, *components))) == printed(computed)
        assert alternatives[name]["sizes"] / dh350.A0.value * 1e6 == printed(computed)


def test_computed_repeats_of_table_5_3():
    job = example("diameter-model/job.toml")
    top = dimarea.effective_area(job).tables()["cylinder"].iloc[-1]
    assert top["height (mm)"] == pytest.approx(38.1)
    assert top["radius (mm)"] == printed("17.667382")
    assert top["repeatability (nm)"] == printed("7.84")
    assert top["dof"] == 4


def test_shifting_the_radii_agrees_with_the_computed_sums_of_sensitivities(dh350):
    piston, cylinder = np.hypot(50e-6, 151e-6 / 12**0.5), np.hypot(75e-6, 68e-6 / 12**0.5)
    first_order = np.hypot(52.10445 * piston, 58.89857 * cylinder)
    assert dh350.to_dict()["former_models"]["shifted_radii_u"] == pytest.approx(first_order, rel=2e-3)


@pytest.mark.parametrize(
    ("correlation", "shift", "u", "digits"), [("random", -0.75, 2.42, (0,)), ("systematic", -0.02, 5.24, (1, 2))]
)
def test_computed_non_linearity(correlation, shift, u, digits):
    result = dimarea.effective_area(unit(*DH350, *nmi(correlation)), monte_carlo=10**6, seed=1)
    checked, per_million = result.monte_carlo, 1e6 / result.A0.value
    # Half the last printed digit, and three standard errors of 10⁶ trials.
    assert (checked.mean - result.A0.value) * per_million == pytest.approx(shift, abs=0.005 + 3e-3 * u)
    assert checked.u * per_million == pytest.approx(u, abs=0.005 + 3e-3 * u)
    assert checked.digits in digits


def test_published_table_6_2():
    result = dimarea.compare(DATA / "comparisons/euromet-740-methods.csv", reference="lab:PTB").to_dict()
    found = {each["name"]: [lab["d_ppm"] for lab in each["labs"]] for each in result["artefacts"]}
    assert found["Nmi-DH350"] == [0, printed("2.9"), printed("16.5")]
    assert found["SMU-PG04"] == [0, printed("7.9"), printed("-9.5")]
