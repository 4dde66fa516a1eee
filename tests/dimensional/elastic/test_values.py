"""The coupled solution against closed forms, and against values that two separately written solvers agree on."""

import numpy as np
import pytest
from distorted import CARBIDE, coefficient, oil
from jobs import DH350, gas, unit

import dimarea
from dimarea.dimensional.elastic import coupling
from dimarea.dimensional.elastic.assembly import assemble, values_of
from dimarea.dimensional.elastic.bodies import Cylinder, Mesh, Piston, cylinder_compliance, piston_compliance
from dimarea.dimensional.elastic.cells import Cells
from dimarea.dimensional.model.measurement import prepare
from dimarea.io.jobs.area import open_job, read_unit
from dimarea.io.jobs.elastic import read_finite_elements
from dimarea.io.jobs.operation import read_elastic, read_operation

# λ in 1e-6/MPa and the fall rate in µm/s, at 20, 100, 400 and 500 MPa. Those with three come from a coarser mesh.
CASES = {
    "straight": ({}, [0.71445, 0.71446, 0.71448, 0.71439], [0.62323, 2.9711, 6.6963, 6.6825]),
    "narrowing": ({"gap": (0.7, 0.3)}, [0.68037, 0.73700, 0.78962, 0.79210], [0.44501, 2.2140, 5.2942, 5.3184]),
    "widening": ({"gap": (0.3, 0.7)}, [1.12460, 0.98116, 0.79130, 0.76909], [0.47398, 2.6925, 7.1848, 7.3081]),
    "jacket": ({"jacket": 0.25}, [-0.08722, -0.08704, -0.06591, -0.05120], [0.55531, 1.8027, 1.6686, 1.3719]),
    "span": ({"jacket": 0.25, "jacket_span": ["5 mm", "20 mm"]}, [0.2263, 0.2121, 0.2084], [0.582, 2.203, 2.860]),
    "seal": ({"seal_radius": "6 mm"}, [0.7805, 0.7299, 0.4666], [0.630, 3.072, 7.038]),
    "clamped": ({"support": "clamped"}, [0.7105, 0.7093, 0.7082], [0.623, 2.962, 6.602]),
}


@pytest.mark.parametrize("case", CASES)
def test_oil_units(case):
    keys, coefficients, rates = CASES[case]
    result = dimarea.effective_area(oil(400, pressures=(20, 100, 400, 500)[: len(rates)], **keys))
    fields = result.to_dict()["distortion"]
    within, share = (0.002, 0.003) if len(rates) == 4 else (0.005, 0.005)
    assert np.multiply(fields["by_pressure"]["lambda"], 1e6) == pytest.approx(coefficients, abs=within)
    assert fields["by_pressure"]["fall_rate_um_s"] == pytest.approx(rates, rel=share)
    stated = result.quantities["lambda"].value
    assert stated * 1e6 == pytest.approx(coefficients[2], abs=within)
    assert result.quantities["fall_rate"].value == pytest.approx(rates[2], rel=share)
    assert result.distorted_area.value == pytest.approx(result.A0.value * (1 + stated * 400), rel=1e-12)
    assert result.operating_area.value == pytest.approx(result.A0.value, rel=1e-12)
    assert fields["lame"] * 1e6 == pytest.approx(0.71446, abs=1e-5)
    assert fields["elastic_share"] + fields["flow_share"] == pytest.approx(stated)
    assert (abs(fields["flow_share"]) > 1e-10) == ("gap" in keys)  # in a straight gap, p's course cannot matter
    if case == "straight":
        assert fields["by_support"]["clamped"] * 1e6 == pytest.approx(CASES["clamped"][1][2], abs=0.005)


def dh350(operation):
    mounting = {"model": "finite-elements", "outer_radius": "30 mm", "piston_overhang": ["0 mm", "10 mm"]}
    return dimarea.effective_area(unit(*DH350, quadrature="linear", operation=operation, elastic=CARBIDE | mounting))


@pytest.mark.parametrize(
    ("inlet", "outlet", "distorted", "rigid", "rate"),
    [(450e3, 100e3, 980.528742, 980.528098, 1.1629), (350e3, 0.0, 980.531101, 980.530414, 0.95863)],
)
def test_a_gas_unit(inlet, outlet, distorted, rigid, rate):
    result = dh350(gas("viscous", inlet, outlet))
    assert result.distorted_area.value == pytest.approx(distorted, rel=1e-8)
    assert result.operating_area.value == pytest.approx(rigid, rel=1e-8)
    assert result.quantities["fall_rate"].value == pytest.approx(rate, rel=1e-3)
    base = result.A0.value if outlet else rigid
    assert result.quantities["lambda"].value * 0.35 == pytest.approx(distorted / base - 1, abs=1e-8)
    assert result.to_dict()["distortion"]["by_pressure"]["area"][-1] == pytest.approx(distorted, rel=1e-8)


def test_rarefied_flow_is_a_marked_first_order_sum():
    operation = gas("rarefied", 350e3, 0.0)
    result = dh350(operation)
    rigid = dimarea.effective_area(unit(*DH350, quadrature="linear", operation=operation))
    assert result.distorted_area.value - rigid.operating_area.value == pytest.approx(980.531101 - 980.530414, abs=2e-6)
    viscous = dimarea.effective_area(unit(*DH350, quadrature="linear", operation=gas("viscous", 350e3, 0.0)))
    rates = [each.quantities["fall_rate"].value for each in (result, rigid, viscous)]
    assert rates[0] - rates[1] == pytest.approx(0.95863 - rates[2], abs=1e-4)
    assert "first-order sum" in result.warnings[-1] and result.to_dict()["distortion"]["first_order_sum"]


def test_even_loads_give_lames_displacements():
    """A rod under even pressure shrinks by (1 − 2ν) r. Lamé's tube has the others, with a free length."""
    mesh, bore, outside, nu = Mesh(16, 10), 2e-3, 6e-3, 0.3
    inside, jacket = np.append(np.ones(17), 0), np.append(np.zeros(17), 1)
    rod = piston_compliance(Piston(bore, 0.02, nu, (4e-3, 0.0)), mesh)
    assert rod @ inside == pytest.approx(-(1 - 2 * nu) * bore, rel=1e-6)
    wall = outside**2 - bore**2
    for support in ("free", "roller"):
        tube = cylinder_compliance(Cylinder(bore, 0.02, nu, outside, bore, 0.0, 0.02, support), mesh)
        assert tube @ inside == pytest.approx(bore * ((outside**2 + bore**2) / wall + nu), rel=1e-4)
        assert tube @ jacket == pytest.approx(-2 * bore * outside**2 / wall, rel=1e-4)
        immersed = cylinder_compliance(Cylinder(bore, 0.02, nu, outside, outside, 0.0, 0.02, support), mesh)
        assert immersed @ (inside + jacket) == pytest.approx(-(1 - 2 * nu) * bore, rel=1e-6)


def test_rigid_parts_give_dadsons_area_and_leak():
    stiff = {"piston_modulus": "1e12 GPa", "cylinder_modulus": "1e12 GPa"}
    job = oil(5, gap=(0.7, 0.3), operation={"fluid": "oil", "viscosity_exponent": 0}, **stiff)
    result = dimarea.effective_area(job)
    assert result.distorted_area.value == pytest.approx(result.A0.value, rel=1e-12)
    resistance = 25e-3 * (0.7e-6 + 0.3e-6) / (2 * (0.7e-6 * 0.3e-6) ** 2)
    expected = 5e6 / (6 * 21.554e-3 * 1.25e-3 * resistance)
    assert result.quantities["fall_rate"].value == pytest.approx(expected * 1e6, rel=1e-7)


def test_a_compressible_liquid_in_a_rigid_gap():
    """With ρ = 1/(1 − p/K), Φ(P)/ρ(P) = −(K − P) ln(1 − P/K)."""
    stiff = {"piston_modulus": "1e12 GPa", "cylinder_modulus": "1e12 GPa"}
    job = oil(400, operation={"fluid": "oil", "viscosity_exponent": 0, "bulk_modulus": "2 GPa"}, **stiff)
    expected = -1.6e9 * np.log(0.8) * 0.5e-6**3 / (6 * 21.554e-3 * 1.25e-3 * 25e-3)
    assert dimarea.effective_area(job).quantities["fall_rate"].value == pytest.approx(expected * 1e6, rel=1e-6)


def test_convergence_is_of_second_order():
    job = open_job(oil(400, gap=(0.7, 0.3)), {}, {})
    operation, shape = read_operation(job), prepare(read_unit(job)).shape()
    elastic, results = read_finite_elements(job, operation, read_elastic(job)), []
    for mesh in (Mesh(32, 10), Mesh(64, 10), Mesh(128, 10)):
        assembly = values_of(assemble(elastic, operation, Cells(shape, "linear", mesh.nodes(), False), mesh))
        state = coupling.solve(assembly)
        results.append([sum(coupling.area_changes(assembly, state)), coupling.fall_rate(assembly, state)])
    first, second = np.diff(results, axis=0)
    assert np.log2(first / second) == pytest.approx(2, abs=0.25)


def test_an_inlet_at_the_top_mirrors_the_unit():
    keys = {"jacket": 0.2, "piston_overhang": ["0 mm", "5 mm"], "seal_radius": "4 mm"}
    upright = oil(100, gap=(0.7, 0.3), jacket_span=["2 mm", "12 mm"], **keys)
    turned = oil(100, gap=(0.3, 0.7), jacket_span=["113 mm", "123 mm"], operation={"inlet": "top"}, **keys)
    for name in ("piston", "cylinder"):
        turned[name]["offset"] = "100 mm"
    assert coefficient(turned) == pytest.approx(coefficient(upright), abs=1e-7)


def test_only_the_engagement_counts():
    longer = oil(100) | unit([-25, 0, 25, 30], [1.25] * 4, [1.252, 1.2507, 1.2503, 1.2501], quadrature="linear")
    assert coefficient(longer | {"engagement": ["0 mm", "25 mm"]}) == pytest.approx(0.73700, abs=0.002)


def test_a_fixed_jacket_pressure_equals_that_fraction():
    assert coefficient(oil(400, jacket="100 MPa")) == pytest.approx(CASES["jacket"][1][2], abs=0.002)


def test_noise_on_a_dense_trace_averages_out():
    """Sampling 10 nm of noise at the nodes alone would move λ at this pressure by some 0.01e-6/MPa."""
    z = np.linspace(0, 25, 20_001)
    bore = 1.2507 - 0.4e-3 * z / 25 + np.random.default_rng(1).normal(0, 10e-6, len(z))
    assert coefficient(oil(100) | unit(z, np.full(len(z), 1.25), bore)) == pytest.approx(0.73700, abs=0.002)
