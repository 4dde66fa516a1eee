"""What an area result says."""

from dataclasses import replace

import numpy as np

from dimarea.dimensional.area import Area
from dimarea.dimensional.measured.parts import Part
from dimarea.dimensional.model.checks import straightness_mismatch
from dimarea.dimensional.model.own_errors import at_heights
from dimarea.dimensional.operation.result import OperatingResult
from dimarea.report import area_plots, traces, whole_gap
from dimarea.report.common import area_statement, at_temperature, budget_section, monte_carlo_section, stated
from dimarea.report.document import Document, Section, table
from dimarea.report.rounding import interval, ppm, significant
from dimarea.uncertainty.budget import Coverage
from dimarea.uncertainty.uncertain import Uncertain

_RULES = {
    "trapezium": "Both integrals use the trapezium rule on the measured heights.",
    "linear": "The radii are joined by straight lines, and the integrals taken to rounding error.",
    "spline": "The radii are joined by a not-a-knot cubic spline, and the integrals taken to rounding error.",
    "pchip": "The radii are joined by a shape-preserving cubic, and the integrals taken to rounding error.",
}
_FLOWS = {
    "liquid": "p = p₁ − (p₁ − p₂) I",
    "viscous": "p² = p₁² − (p₁² − p₂²) I",
    "rarefied": "h² G(δ) dp/dx = constant,   δ = p h / (η v)",
}
_FRONT = (
    "budget",
    "monte_carlo",
    "operating_budget",
    "operating_monte_carlo",
    "figure:profiles",
    "link",
    "surface",
    "fall_rate",
    "correlation",
    "rules",
)


def document(name: str, result: Area, distortion: Uncertain | None, coverage: Coverage) -> Document:
    unit, operating = result.model.unit, result.operating
    budget = budget_section("budget", "Budget of A0", result.area.scaled(1e6), "mm^2")
    sections = [replace(budget, notes=[note for part in (unit.piston, unit.cylinder) for note in _treatment(part)])]
    if result.monte_carlo:
        in_mm2 = result.area.scaled(1e6)
        sections.append(monte_carlo_section("monte_carlo", "Monte Carlo of A0", result.monte_carlo, in_mm2, "mm^2"))
    sections += [_rules(result), *_alternatives(result), *whole_gap.sections(result), *traces.sections(result)]
    if operating:
        sections += _in_operation(operating, coverage)
    if distortion is not None and distortion.terms:
        sections.append(budget_section("lambda_budget", "Budget of Lamé's λ", distortion.scaled(1e6), "1/MPa", False))
    sections += [_former(result), *(_sizes(result, part) for part in (unit.piston, unit.cylinder))]
    equation = ["A0 = π r₀ (⟨r + R⟩ − r₀),    ⟨f⟩ = ∫ f h⁻³ dx / ∫ h⁻³ dx,    u² = C V Cᵀ"]
    method = [
        "Dadson's zero-pressure area, as given by F. Habiboellah, Effective Area Calculations (2007). The piston "
        "radius is r, the bore radius R and the gap h = R − r; r₀ is r where the engagement starts. The parts are "
        f"taken as rigid and coaxial. {_RULES[unit.rule]}",
        "C holds the exact derivatives of A0 with respect to every measured radius and height, and V their "
        "covariance. Discretisation is estimated from the differences between the rules.",
    ]
    if result.model.surfaces:
        method.append(traces.METHOD if result.whole_gap else f"{traces.METHOD} {traces.SPREAD}")
    if result.whole_gap:
        equation += whole_gap.EQUATION
        method.append(whole_gap.METHOD)
    if operating:
        equation += ["In operation  ⟨f⟩ = ∫ f (−dp) / (p₁ − p₂),  with", _FLOWS[operating.operation.kind]]
        method.append(
            "I is the share of ∫ h⁻³ dx upstream, v the most probable molecular speed, and G the plane Poiseuille flow "
            "rate (linearised BGK equation, diffuse walls). The operating area is stated at the reference temperature "
            "and without distortion."
        )
    statement = _statement(result, distortion, coverage)
    second = "gap_unrolled" if result.whole_gap else "operating_area" if operating else "weight"
    plots, front = area_plots.plots(result), [*_FRONT, f"figure:{second}"]
    return Document(f"Effective area: {name}", statement, sections, plots, equation, method, front=front)


def _statement(result: Area, distortion: Uncertain | None, coverage: Coverage) -> list[str]:
    unit, gap, (low, high) = result.model.unit, result.gap, result.shape.span()
    temperature = at_temperature(unit.reference_temperature)

    def lines(symbol: str, area: Uncertain) -> list[str]:
        if result.complete:
            return area_statement(symbol, area, coverage, temperature)
        return [f"{symbol} = {float(area) * 1e6:.10g} mm²{temperature}"]

    statement = lines("A0", result.area)
    if not result.complete:
        which = "for one part" if any(u.any() for u in result.model.stated.values()) else "for the sizes"
        statement.append(
            f"No measurement uncertainty was stated {which}, so the budget is incomplete and U is not given."
        )
    if result.operating:
        statement += [
            f"In operation ({_conditions(result.operating)}):",
            *lines("Operating area", result.operating.area),
        ]
    if distortion is not None:
        statement.append(
            stated("λ", distortion.scaled(1e6), "1/MPa", coverage)
            + (
                ": Lamé's estimate, not a measurement"
                if distortion.terms
                else ": Lamé's estimate, with no uncertainty stated"
            )
        )
    of_profiles = ""
    if result.whole_gap:
        of_profiles = " between the mean profiles"
        rarefied = result.operating and result.operating.operation.kind == "rarefied"
        statement.append(
            "The flow was solved over the whole surface, and averaged over the piston's angle."
            + (" The effect of rarefaction is added to it as a first-order sum." if rarefied else "")
        )
    return [
        *statement,
        f"The {unit.rule} rule was used from {low * 1e3:g} to {high * 1e3:g} mm. The smallest gap{of_profiles} is "
        f"{gap.smallest * 1e6:.3f} µm, at {gap.height * 1e3:.4g} mm, and the mean gap is {gap.mean * 1e6:.3f} µm.",
    ]


def _treatment(part: Part) -> list[str]:
    """How a part's readings were taken, where the budget does not show it."""
    notes, sizes = [], part.sizes
    if part.mirror is not None:
        notes.append(
            f"The {part.name} was measured upside down: each height z was taken as {part.mirror * 1e3:g} mm − z."
        )
    if sizes.type_a and sizes.type_a.by_run is not None:
        runs = sizes.type_a.by_run.shape[1]
        notes.append(f"The {part.name}'s repeatability is taken from the scatter between its {runs} complete runs.")
    elif sizes.type_a:
        notes.append(f"The {part.name}'s repeated readings are taken as independent from height to height.")
    if sizes.directions and sizes.directions.spread.any():
        notes.append(
            f"The {part.name}'s radii differ by up to {sizes.directions.spread.max() * 1e9:.0f} nm between directions. "
            "That difference is treated as form and not as repeatability, and the mean radius is used."
        )
    elif part.least_squares_circles:
        notes.append(f"The {part.name}'s sizes are least-squares circles, so its roundness adds no error.")
    elif not (part.roundness or part.traces):
        notes.append(f"No `roundness` was given for the {part.name}, so u includes nothing for its ovality.")
    return notes


def _conditions(operating: OperatingResult) -> str:
    operation = operating.operation
    inlet, outlet = float(operation.conditions.inlet_pressure) / 1e3, float(operation.conditions.outlet_pressure) / 1e3
    flow = "" if operation.kind == "liquid" else f", {operation.kind} flow"
    end = "top" if operation.from_top else "bottom"
    return f"{operation.fluid}{flow}, {inlet:g} kPa at the {end} to {outlet:g} kPa"


def _rules(result: Area) -> Section:
    chosen = result.model.unit.rule
    values = np.array([*result.methods.values(), result.mean_radius.area], dtype=float)
    columns = {
        "rule": [
            *(f"{name} (used)" if name == chosen else name for name in result.methods),
            "mean-radius (comparison)",
        ],
        "A0 (mm²)": (values * 1e6, "#.10g"),
        "difference (ppm)": ((values / float(result.area) - 1) * 1e6, "+.2f"),
    }
    if result.operating:
        columns["operating area (mm²)"] = (np.array([*result.operating.methods.values(), None], float) * 1e6, "#.10g")
    return table("rules", "The rules side by side", columns)


def _alternatives(result: Area) -> list[Section]:
    if not result.alternatives:
        return []
    own, total = np.array(list(result.alternatives.values())).T / float(result.area) * 1e6
    columns = {
        "errors of the sizes": list(result.alternatives),
        "their u (ppm)": (own, ".2f"),
        "with the other lines (ppm)": (total, ".2f"),
    }
    note = 'Only the row "as stated" is the result. The others show how much u depends on the stated correlations.'
    return [table("correlation", "What u would be under other correlations", columns, note)]


def _former(result: Area) -> Section:
    model = result.mean_radius
    notes = [
        f"NMi's mean-radius model gives {model.area * 1e6:.7g} mm² with U = {significant(model.expanded * 1e6, 3)} mm² "
        f"(k = 2). That U comes from {model.straightness * 1e9:.0f} nm for straightness, {model.roundness * 1e9:.0f} "
        f"nm for roundness and {model.size * 1e9:.0f} nm for size."
    ]
    if not result.complete:
        notes = [f"NMi's mean-radius model gives {model.area * 1e6:.7g} mm²."]
    elif result.shifted_radii:
        once, twice = (ppm(u, float(result.area)) for u in result.shifted_radii)
        notes.append(
            f"Shifting the radii by their uncertainty gives u = {once}, or {twice} if each part is counted twice, "
            "as in Habiboellah's Table 5.2."
        )
    for part in (result.model.unit.piston, result.model.unit.cylinder):
        if (mismatch := straightness_mismatch(part)) is not None:
            notes.append(
                f"The {part.name}'s stated straightness agrees with its sizes within "
                f"{np.nanmax(np.abs(mismatch)) * 1e9:.0f} nm. The integral already follows that shape, so "
                "straightness has no line in the budget."
            )
    return Section("former", "For comparison only", notes=notes)


def _sizes(result: Area, part: Part) -> Section:
    sizes = part.sizes
    columns: dict[str, object] = {"height (mm)": sizes.heights * 1e3}
    if sizes.angles is not None:
        columns["angle (deg)"] = np.degrees(sizes.angles)
    columns["radius (mm)"] = (sizes.values * 1e3, ".7f")
    columns["stated u (nm)"] = (result.model.stated[part.name] * 1e9, ".1f")
    if sizes.type_a:
        columns |= {"repeatability (nm)": (sizes.type_a.u * 1e9, ".2f"), "dof": sizes.type_a.dof}
    if sizes.directions:
        columns["between directions (nm)"] = (sizes.directions.spread * 1e9, ".0f")
    if not part.traces:
        for name, form in (("roundness", part.roundness), ("straightness", part.straightness)):
            if form:
                columns[f"{name} (nm)"] = (at_heights(form, sizes.heights) * 1e9, ".0f")
        columns["∂A0/∂radius (mm)"] = (result.gradient.radii[part.name == "cylinder"] * 1e3, ".4f")
    return table(part.name, f"The {part.name} as measured", columns, in_summary=False)


def _in_operation(operating: OperatingResult, coverage: Coverage) -> list[Section]:
    area, sweeps = operating.area.scaled(1e6), operating.sweeps
    sections = [budget_section("operating_budget", "Budget of the operating area", area, "mm^2")]
    if operating.monte_carlo:
        title = "Monte Carlo of the operating area"
        sections.append(monte_carlo_section("operating_monte_carlo", title, operating.monte_carlo, area, "mm^2"))
    for key, title, heading, scale, (x, areas) in (
        ("area_by_pressure", "Operating area against pressure", "inlet pressure (kPa)", 1e-3, sweeps.by_pressure),
        ("area_by_position", "Operating area against floating position", "piston raised (mm)", 1e3, sweeps.by_position),
    ):
        change = (areas / float(operating.area) - 1) * 1e6
        columns = {heading: x * scale, "area (mm²)": (areas * 1e6, "#.10g"), "difference (ppm)": (change, "+.2f")}
        sections.append(table(key, title, columns))
    if abs(operating.warm_change) > 1e-8 * float(operating.area):
        note = (
            "The gap at the fluid's temperature would change this area by "
            f"{ppm(operating.warm_change, float(operating.area))}"
            ", in addition to the parts' expansion. This change is included in neither the area nor its budget."
        )
        sections[0] = replace(sections[0], notes=[note])
    heights, pressure = sweeps.even_pressure
    columns = {"height (mm)": heights * 1e3, "pressure (kPa)": (pressure / 1e3, ".3f")}
    sections.append(table("gap_pressure", "Pressure along the gap", columns, in_summary=False))
    if rate := operating.fall_rate:
        notes = [
            stated("Predicted fall rate", rate.predicted.scaled(1e6), "um/s", coverage) + ", for a centred piston. "
            "A piston that lies against the bore falls up to 2.5 times as fast.",
            stated("The uniform gap that leaks as much as the measured one", rate.gap.scaled(1e6), "um", coverage),
        ]
        if rate.measured is not None and rate.implied_gap is not None:
            difference = (rate.implied_gap - rate.gap).scaled(1e9)
            notes += [
                stated("Measured fall rate", rate.measured.scaled(1e6), "um/s", coverage),
                stated(
                    "The uniform gap that the measured fall rate implies", rate.implied_gap.scaled(1e6), "um", coverage
                ),
                f"The second gap minus the first is {interval(float(difference), 2 * difference.u[0], 'nm')} (k = 2).",
            ]
        if not operating.operation.conditions.viscosity.terms:
            notes.append("No uncertainty of the viscosity was stated, so none is included.")
        sections.append(Section("fall_rate", "Fall rate", notes=notes))
    return sections
