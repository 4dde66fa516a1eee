"""The pressure equation, against cg-3's formulas written out with GTC, and against closed forms."""

import GTC
import numpy as np
import pytest
from jobs import DATA, example, lines, refused

import dimarea

MASSES = {
    "piece": ["P", "1", "2", "3"],
    "mass (kg)": [0.5, 5, 2, 1],
    "u mass (mg)": [1, 4, 3, 2],
    "density (kg/m^3)": [14000, 7920, 7920, 7920],
}


def job(observations=None, /, **keys):
    balance = {
        "A0": "10 mm^2",
        "lambda": "0 /MPa",
        "density": "8000 kg/m^3",
        "temperature": "20 degC",
        **keys.pop("balance", {}),
    }
    loads = {} if "pressures" in keys else {"observations": observations or {"load (kg)": [10.0]}}
    return {"gravity": "9.8 m/s^2", "air_density": "1.2 kg/m^3", "balance": balance, **loads, **keys}


def pressures(made):
    return list(dimarea.generated_pressure(made).quantities.values())


def test_every_term_and_the_covariance_between_points_agree_with_gtc():
    stated = {
        "A0": (10e-6, 1e-10, "m^2"), "lambda": (1e-12, 1e-13, "/Pa"), "lambda2": (2e-20, 1e-20, "/Pa^2"),
        "expansion": (9e-6, 5e-7, "/K"), "temperature": (295.0, 0.05, "K"), "submerged_volume": (3e-7, 1e-8, "m^3"),
        "circumference": (0.011, 1e-4, "m"), "tilt": (1e-3, 2e-4, "rad"), "tare": (0.01, 1e-6, "kg"),
        "gravity": (9.81, 1e-5, "m/s^2"), "air_density": (1.18, 0.005, "kg/m^3"), "height_difference": (0.2, 1e-3, "m"),
        "density": (915.0, 5.0, "kg/m^3"), "surface_tension": (0.031, 0.002, "N/m"), "bulk_modulus": (1.5e9, 1e8, "Pa"),
    }  # fmt: skip
    keys = [(key, {"value": f"{value} {unit}", "u": f"{u} {unit}"}) for key, (value, u, unit) in stated.items()]
    balance = dict(keys[:9]) | {"masses": MASSES, "mass_correlation": 0.36, "trim_density": "2700 kg/m^3"}
    loads = {"pieces": ["P 1", "P 1-3"], "trim (g)": [0.0, 2.0]}
    found = pressures(job(loads, balance=balance, **dict(keys[9:12]), fluid=dict(keys[12:])))

    x = {key: GTC.ureal(value, u) for key, (value, u, _) in stated.items()}
    common, air, g = GTC.ureal(0, 0.6), x["air_density"], x["gravity"]
    pieces = [
        (m + u * 1e-6 * (common + GTC.ureal(0, 0.8))) * (1 - air / rho)
        for _, m, u, rho in zip(*MASSES.values(), strict=True)
    ]
    expected = []
    for load in (sum(pieces[:2]), sum(pieces) + 0.002 * (1 - air / 2700)):
        p = 0
        for _ in range(8):
            excess = x["density"] / (1 - p / x["bulk_modulus"]) - air
            force = (load + x["tare"] - x["submerged_volume"] * excess) * g + x["surface_tension"] * x["circumference"]
            area = (
                x["A0"]
                * (1 + x["lambda"] * p + x["lambda2"] * p * p)
                * (1 + x["expansion"] * (x["temperature"] - 293.15))
            )
            p = force * GTC.cos(x["tilt"]) / area
        expected.append(p + excess * g * x["height_difference"])
    assert [p.value for p in found] == pytest.approx([p.x for p in expected], rel=1e-13)
    covariance = [[GTC.get_covariance(a, b) for a in expected] for b in expected]
    assert dimarea.covariance(*found) == pytest.approx(np.array(covariance), rel=1e-9)


def test_absolute_mode_with_a_gas_column():
    made = job(
        mode="absolute",
        air_density=None,
        height_difference="1 m",
        fluid={"name": "argon"},
        balance={"residual_pressure": "2 Pa"},
    )
    at_piston = 10 * 9.8 / 10e-6 + 2
    assert pressures(made)[0].value == pytest.approx(
        at_piston * (1 + 0.039948 * 9.8 / (8.314462618 * 293.15)), rel=1e-13
    )


def test_conventional_masses_agree_with_cg3_and_hide_their_density():
    balance = {"mass_type": "conventional", "density": {"value": "7800 kg/m^3", "u": "100 kg/m^3"}}
    found = pressures(job(air_density="1.1 kg/m^3", balance=balance))[0]
    assert found.value == pytest.approx(9.8e6 * (1 - 1.2 / 8000 + 0.1 / 7800), rel=1e-9)  # (3.1a), to first order
    assert pressures(job(balance=balance))[0].u < 1e-9  # in conventional air the density cannot matter


@pytest.mark.parametrize("balance", [{}, {"masses": MASSES, "always": "P"}])
def test_the_load_for_a_pressure_gives_that_pressure(balance):
    made = job(pressures=["1 MPa", "6.5 MPa"], balance={"lambda": "1e-4 /MPa", **balance})
    points = dimarea.generated_pressure(made).to_dict()["points"]
    needed = [p * 10 * (1 + 1e-4 * p) / 9.8 for p in (1, 6.5)]
    if balance:
        assert [point["pieces"] for point in points] == [["P"], ["P", "1", "3"]]
        needed = [needed[0] - 0.5 * (1 - 1.2 / 14000), needed[1] - 0.5 * (1 - 1.2 / 14000) - 6 * (1 - 1.2 / 7920)]
    assert [point.get("trim_kg") or point["load_kg"] for point in points] == pytest.approx(
        np.array(needed) / 0.99985, rel=1e-11
    )
    assert [point["pressure"]["value"] for point in points] == pytest.approx([1e6, 6.5e6], rel=1e-13)


def test_gravity_and_air_cancel_by_themselves():
    data = dimarea.simulate_cross_float().job
    for side in ("reference", "test"):
        data[side] |= {"density": "8000 kg/m^3", "tare": "0 kg"}
    data |= {"gravity": {"value": "9.81 m/s^2", "u": "10 ppm"}, "air_density": {"value": "1.2 kg/m^3", "u": "5 %"}}
    budget = lines(dimarea.cross_float(data).A0)
    assert budget["gravity"] / 30.6 < 1e-12 and budget["air density"] / 30.6 < 1e-12


def test_air_outside_the_formulas_range_gets_a_warning():
    ambient = {"air_density": None, "air_pressure": "100 kPa", "humidity": "50 %"}
    for temperature, expected in (("20 degC", False), ("31 degC", True)):
        warnings = dimarea.generated_pressure(job(**ambient, air_temperature=temperature)).warnings
        assert any("CIPM-2007" in warning for warning in warnings) == expected


def test_monte_carlo_of_pressures():
    points = dimarea.generated_pressure(DATA / "cg3/pressure.toml", monte_carlo=100_000, seed=1).to_dict()["points"]
    assert [p["monte_carlo"]["u"] for p in points] == pytest.approx([p["pressure"]["u"] for p in points], rel=0.01)


@pytest.mark.parametrize(
    ("made", "words"),
    [
        (
            job({"pieces": ["P 9"], "trim (g)": [0]}, balance={"masses": MASSES}),
            "row 1, column 'pieces': unknown mass piece '9'",
        ),
        (job({"pieces": ["P 1 1"]}, balance={"masses": MASSES}), "listed twice"),
        (job(air_density=None), "needs the air's buoyancy"),
        (job(height_difference="10 mm"), "needs the fluid"),
        (job(balance={"density": None}), "key 'balance.density'"),
        (job(balance={"temperature": "23 degC"}), "key 'balance.expansion'"),
        (job(balance={"lambda": "1e-6 /Pa"}), "far too large"),
        (job(pressures=["1 kPa"], balance={"masses": MASSES, "always": "P"}), "less than the piston"),
        (example("cg3/pressure.toml") | {"gravity": "981 m/s^2"}, "gravity on Earth"),
    ],
)
def test_bad_jobs(made, words):
    assert words in refused(dimarea.generated_pressure, made)


@pytest.mark.parametrize(
    ("table", "kilograms"),
    [
        ("pieces,trim (g)\nP 1,1\nP 2,\nP 1 2,\n,2000\nMeasured on Monday,\n", [5.501, 2.5, 7.5, 2]),
        ("pieces\nP 1\nP\n", [5.5, 0.5]),
    ],
)
def test_rows_with_little_in_them_still_count(tmp_path, table, kilograms):
    (tmp_path / "loads.csv").write_text(table)
    trim = [{"name": "trim", "of": "trim", "u": "1 mg", "correlation": "random"}] * ("trim" in table)
    made = job(tmp_path / "loads.csv", air_density="0 kg/m^3", balance={"masses": MASSES}, component=trim)
    assert [p.value for p in pressures(made)] == pytest.approx(np.array(kilograms) * 9.8e5, rel=1e-13)


def test_a_column_that_might_matter_is_not_left_out_in_silence():
    result = dimarea.generated_pressure(job({"load (kg)": [10.0], "head (mm)": [1000], "operator": ["A"]}))
    assert [warning for warning in result.warnings if "left out" in warning and "head" not in warning] == []
    assert any("'head (mm)' has no meaning here" in warning for warning in result.warnings)
    both = {"load (kg)": [10.0], "u load (mg)": [1], "U load (mg)": [2], "k": [2]}
    assert "more than one column" in refused(dimarea.generated_pressure, job(both))


def test_a_header_can_say_that_loads_are_conventional():
    expected = pressures(job(balance={"mass_type": "conventional", "density": "2700 kg/m^3"}))[0].value
    assert pressures(job({"conventional mass (kg)": [10.0]}, balance={"density": "2700 kg/m^3"}))[0].value == expected


def test_a_heavy_piece_gives_way_if_that_saves_trim():
    masses = {"piece": list("PABCD"), "mass (kg)": [1, 5, 2, 2, 2]}
    made = job(pressures=["6.86 MPa"], balance={"masses": masses, "always": "P"})
    assert dimarea.generated_pressure(made).to_dict()["points"][0]["pieces"] == list("PBCD")


def test_a_tilt_below_its_uncertainty_is_flagged():
    """For a normal Θ about 0, the mean of cos Θ is exp(−u²/2): 2 ppm below 1 at 2 mrad."""

    def warnings(value, u):
        result = dimarea.generated_pressure(job(balance={"tilt": {"value": value, "u": u}}))
        return " ".join(warning for warning in result.warnings if "tilt" in warning)

    assert "misses an effect of about 2 ppm" in warnings("0 mrad", "2 mrad")
    assert warnings("3 mrad", "2 mrad") == warnings("0 mrad", "0.1 mrad") == ""
