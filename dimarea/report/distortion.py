"""What finite elements add to an area's report."""

from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING

import numpy as np

from dimarea.dimensional import area as dimensional
from dimarea.dimensional.elastic.result import Distortion
from dimarea.report import area as area_report
from dimarea.report.common import area_statement, at_temperature, budget_section, stated
from dimarea.report.document import Document, Plot, Section, table
from dimarea.report.plotting import DARK, MID, PALE, legend
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.models import inputs_of
from dimarea.uncertainty.uncertain import stack

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SHOWN = 1e12  # from 1/Pa to 1e-6/MPa
_OF_RIGID, _RIGID = ("area_by_pressure", "area_by_position", "gap_pressure", "operating_area"), ", for rigid parts"
_FRONT = (
    "budget",
    "monte_carlo",
    "lambda_budget",
    "distortion",
    "figure:distorted_gap",
    "distorted_budget",
    "operating_budget",
    "link",
    "surface",
    "figure:lambda",
)
_METHOD = (
    "For the distorted area, piston and cylinder are linear, isotropic, axisymmetric bodies of quadratic finite "
    "elements, loaded by the pressure in the gap, which is solved together with the gap. The cylinder is a plain tube "
    "as long as the engagement. Shoulders, sleeves, clamping forces, rotation and heating by the flow are not "
    "modelled. No measured λ has tested this model."
)


def document(name: str, area: dimensional.Area, result: Distortion, coverage: Coverage) -> Document:
    rigid = area_report.document(name, area, None, coverage)
    sections = [_of_distorted_gap(each, result) if each.key == "fall_rate" else each for each in rigid.sections]
    sections = [replace(each, title=each.title + _RIGID) if each.key in _OF_RIGID else each for each in sections]
    keys = [each.key for each in sections]
    place = keys.index("fall_rate" if "fall_rate" in keys else "former")
    sections[place:place] = _sections(area, result)
    caption = f"The gap and the pressure in it at {_megapascals(result)}, against the gap without load."
    plots = [
        Plot("distorted_gap", caption, partial(_profiles, result), 3.6),
        Plot("lambda", "λ against the applied pressure, with Lamé's estimate.", partial(_coefficient, result), 2.6),
    ]
    equation = "With distortion  A = (π/P) ∫ r R (−dp),    (ρ/η) h³ dp/dx = constant"
    return replace(
        rigid,
        statement=[*rigid.statement, *_statement(area, result, coverage)],
        sections=sections,
        plots=[*map(_of_rigid_parts, rigid.plots), *plots],
        equation=[*rigid.equation, equation],
        method=[*rigid.method, _METHOD],
        front=_FRONT,
    )


def _of_rigid_parts(plot: Plot) -> Plot:
    return replace(plot, caption=f"{plot.caption.removesuffix('.')}{_RIGID}.") if plot.key in _OF_RIGID else plot


def _megapascals(result: Distortion) -> str:
    return f"P = {result.pressure / 1e6:.6g} MPa"


def _statement(area: dimensional.Area, result: Distortion, coverage: Coverage) -> list[str]:
    temperature, profiles = at_temperature(area.model.unit.reference_temperature), result.profiles
    areas = [f"Distorted area = {float(result.area) * 1e6:.10g} mm²{temperature}"]
    coefficient = f"λ = {float(result.coefficient) * _SHOWN:.4f}e-6/MPa"
    if area.complete:
        areas = area_statement("Distorted area", result.area, coverage, temperature)
        coefficient = stated("λ", result.coefficient.scaled(1e6), "1/MPa", coverage)
    summed = ", as a first-order sum with rarefied flow" if result.first_order_sum else ""
    return [
        f"With distortion at {_megapascals(result)} (finite elements{summed}):",
        *areas,
        f"{coefficient}, relative to {'the operating area' if result.of_operating else 'A0'}: calculated, not measured",
        f"The smallest gap under load is {profiles.gap.min() * 1e6:.3f} µm, at "
        f"{profiles.heights[np.argmin(profiles.gap)] * 1e3:.4g} mm.",
    ]


def _mounting(result: Distortion) -> str:
    mounting, seal = result.model.mounting, result.model.mounting.seal_radius
    before, beyond = mounting.overhang or (0.0, 0.0)
    face = (
        f"P acts on its inlet face out to a radius of {float(seal) * 1e3:g} mm"
        if seal
        else "no pressure acts on its inlet face"
    )
    jacket = "There is no jacket pressure"
    if fraction := float(mounting.jacket_fraction):
        jacket = f"The jacket pressure is {fraction:g} P"
    elif pressure := float(mounting.jacket_pressure):
        jacket = f"The jacket pressure is {pressure / 1e6:g} MPa above the outlet pressure"
    if span := mounting.jacket_span:
        jacket += f", from {float(span[0]) * 1e3:g} to {float(span[1]) * 1e3:g} mm"
    return (
        f"The piston juts out {before * 1e3:g} mm at the inlet and {beyond * 1e3:g} mm at the outlet. The cylinder's "
        f"support is {mounting.support}, and {face}. {jacket}."
    )


def _fluid(result: Distortion) -> str:
    fluid = result.model.fluid
    viscosity = "follows the stated law" if fluid.viscosity_scale else "is constant"
    density = "follows the bulk modulus" if fluid.bulk_modulus else "is sebacate's" if fluid.density else "is constant"
    return f"The viscosity {viscosity}, and the density {'is that of an ideal gas' if fluid.gas else density}."


def _budget(area: dimensional.Area, result: Distortion) -> Section:
    notes = []
    if (product := float(area.area.u[0] * result.coefficient.u[0])) > 0:
        covariance = float(stack([area.area, result.coefficient]).covariance()[0, 1])
        notes.append(f"The correlation between A0 and λ is {covariance / product:+.3f}. A saved result keeps it.")
    model = result.model
    constants, jacket = model.constants, (model.mounting.jacket_fraction, model.mounting.jacket_pressure)
    groups = {
        "the moduli": (constants.piston_modulus, constants.cylinder_modulus),
        "Poisson's ratios": (constants.piston_poisson, constants.cylinder_poisson),
        "the fluid's law": model.fluid,
        "the seal": model.mounting.seal_radius,
        "the jacket": tuple(x for x in jacket if float(x)),
        "the model's assumptions (`factor`)": model.constants.factor,
    }
    given = {name: inputs_of(each) for name, each in groups.items()}
    if exact := [name for name, inputs in given.items() if inputs and not any(x.terms for x in inputs)]:
        notes.append(f"No uncertainty was stated for these inputs, so the budget has none: {'; '.join(exact)}.")
    if area.model.surfaces:
        notes.append(
            "The distortion is that of the mean profiles. What lobes, bends and the piston's position do to the area "
            "and the leak is taken to be the same as without load."
        )
    section = budget_section("lambda_budget", "Budget of λ", result.coefficient.scaled(1e6), "1/MPa", relative=False)
    return replace(section, notes=notes)


def _sections(area: dimensional.Area, result: Distortion) -> list[Section]:
    used, sweep, profiles = result.model.mounting.support, result.table, result.profiles
    rows = {
        f"finite elements, {used} support (used)": float(result.coefficient),
        "… its elastic share": result.elastic_share,
        "… its flow share": result.flow_share,
        **{f"with a {name} support": value for name, value in result.supports.items() if name != used},
        "Lamé's estimate, without jacket or seal": result.lame,
    }
    shares = {"calculation": list(rows), "λ (1e-6/MPa)": (np.array(list(rows.values())) * _SHOWN, ".4f")}
    closes = "A dash marks a gap that closes." if np.isnan(list(rows.values())).any() else ""
    against = {
        "P (MPa)": sweep.pressure / 1e6,
        "λ (1e-6/MPa)": (sweep.coefficient * _SHOWN, ".4f"),
        "flow share": ((sweep.coefficient - sweep.elastic_share) * _SHOWN, ".4f"),
        "area (mm²)": (sweep.area * 1e6, "#.9g"),
        "least gap (µm)": (sweep.gap * 1e6, ".3f"),
        "at (mm)": (sweep.height * 1e3, ".4g"),
    }
    if np.isfinite(sweep.fall_rate).any():
        against["fall (µm/s)"] = (sweep.fall_rate * 1e6, "#.4g")
    along = {
        "height (mm)": (profiles.heights * 1e3, ".3f"),
        "above the outlet (MPa)": profiles.pressure / 1e6,
        "gap without load (µm)": (profiles.rigid_gap * 1e6, ".4f"),
        "gap (µm)": (profiles.gap * 1e6, ".4f"),
    }
    return [
        table("distortion", f"Distortion at {_megapascals(result)}", shares, _mounting(result), _fluid(result), closes),
        _budget(area, result),
        table("lambda_by_pressure", "Distortion against the applied pressure", against),
        budget_section("distorted_budget", "Budget of the distorted area", result.area.scaled(1e6), "mm^2", False),
        table("distorted_gap", "The distorted gap", along, in_summary=False),
    ]


def _of_distorted_gap(section: Section, result: Distortion) -> Section:
    note = f"The rate is that of the distorted gap at {_megapascals(result)}. The uniform gaps are those without load."
    return replace(section, notes=[*section.notes, note])


def _profiles(result: Distortion, made: "Figure") -> None:
    upper, lower = made.subplots(2, 1, sharex=True)
    profiles = result.profiles
    heights = profiles.heights * 1e3
    upper.plot(heights, profiles.gap * 1e6, color=DARK, label="under load")
    upper.plot(heights, profiles.rigid_gap * 1e6, "--", color=MID, label="without load")
    upper.set(ylabel="gap (µm)", ylim=(0, 1.1e6 * max(profiles.gap.max(), profiles.rigid_gap.max())))
    legend(upper)
    lower.plot(heights, profiles.pressure / 1e6, color=DARK)
    lower.set(xlabel="height (mm)", ylabel="above the outlet (MPa)")


def _coefficient(result: Distortion, made: "Figure") -> None:
    axes, sweep = made.subplots(), result.table
    pressure = sweep.pressure / 1e6
    axes.plot(pressure, sweep.coefficient * _SHOWN, "o-", color=DARK, label="λ")
    axes.plot(pressure, sweep.elastic_share * _SHOWN, "s--", color=MID, mfc="white", label="its elastic share")
    axes.axhline(result.lame * _SHOWN, color="black", ls=":", lw=1, label="Lamé")
    value, bar = float(result.coefficient) * _SHOWN, 2 * result.coefficient.u[0] * _SHOWN
    axes.errorbar(result.pressure / 1e6, value, bar, fmt="D", color=DARK, mfc=PALE, label="stated λ ± 2u")
    axes.set(xlabel="applied pressure (MPa)", ylabel="λ (10⁻⁶/MPa)")
    legend(axes)
